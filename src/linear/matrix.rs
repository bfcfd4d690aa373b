//! Sparse matrices, stored by rows.

/// A matrix whose entries that are not stored are exactly zero.
#[derive(Clone, Debug)]
pub(crate) struct SparseMatrix<T> {
    width: usize,
    /// Where each row starts in the two lists below, and where the last one ends.
    starts: Vec<usize>,
    columns: Vec<usize>,
    values: Vec<T>,
}

impl<T> Default for SparseMatrix<T> {
    fn default() -> Self {
        Self {
            width: 0,
            starts: Vec::new(),
            columns: Vec::new(),
            values: Vec::new(),
        }
    }
}

impl<T: Copy> SparseMatrix<T> {
    /// From each row's `(column, value)` pairs.
    pub fn from_rows<R>(width: usize, rows: impl IntoIterator<Item = R>) -> Self
    where
        R: IntoIterator<Item = (usize, T)>,
    {
        let mut matrix = Self::default();
        matrix.clear(width);
        for row in rows {
            row.into_iter()
                .for_each(|(column, value)| matrix.push(column, value));
            matrix.end_row();
        }
        matrix
    }

    /// Removes every row, and keeps the memory.
    pub fn clear(&mut self, width: usize) {
        self.width = width;
        self.starts.clear();
        self.starts.push(0);
        self.columns.clear();
        self.values.clear();
    }

    /// Adds an entry to the row under construction, after [`SparseMatrix::clear`].
    pub fn push(&mut self, column: usize, value: T) {
        self.columns.push(column);
        self.values.push(value);
    }

    pub fn end_row(&mut self) {
        self.starts.push(self.values.len());
    }

    pub fn rows(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    pub fn columns(&self) -> usize {
        self.width
    }

    /// Where a row's entries are in [`SparseMatrix::values`].
    pub fn span(&self, row: usize) -> std::ops::Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    pub fn row_columns(&self, row: usize) -> &[usize] {
        &self.columns[self.span(row)]
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, T)> + Clone {
        let values = self.values[self.span(row)].iter().copied();
        self.row_columns(row).iter().copied().zip(values)
    }

    pub fn get(&self, row: usize, column: usize) -> Option<T> {
        self.row(row)
            .find_map(|(j, value)| (j == column).then_some(value))
    }

    /// The stored entries, row after row.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    pub fn map<U>(&self, function: impl FnMut(T) -> U) -> SparseMatrix<U> {
        SparseMatrix {
            width: self.width,
            starts: self.starts.clone(),
            columns: self.columns.clone(),
            values: self.values.iter().copied().map(function).collect(),
        }
    }
}

//! The columns and rows of a table of cases.

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub name: String,
    /// Whether it is only copied to the output.
    pub is_note: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub line: usize,
    /// One for each column. A value is a constant in `.eqs` syntax.
    pub cells: Vec<String>,
}

//! The vectors and matrices of Minibex, worked out entry by entry.

use std::ops::Range;

use super::lowering::Lowering;
use super::value::{Element, Quantity, SCALAR, Size, mismatch};
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::tree::Arithmetic;

impl Lowering<'_> {
    /// The value whose entries `entry` gives by row and column.
    pub fn tabulate(
        &mut self,
        size @ (rows, columns): Size,
        span: Span,
        mut entry: impl FnMut(&mut Self, usize, usize) -> Result<Element>,
    ) -> Result<Quantity> {
        if size == SCALAR {
            return entry(self, 0, 0).map(Quantity::Scalar);
        }
        self.foresee(rows.saturating_mul(columns), span)?;
        let entries = (0..rows * columns).map(|at| {
            self.spend(1, span)?;
            entry(self, at / columns, at % columns)
        });
        Ok(Quantity::Matrix(size, entries.collect::<Result<_>>()?))
    }

    pub fn map(
        &mut self,
        value: &Quantity,
        span: Span,
        mut change: impl FnMut(&mut Self, Element) -> Result<Element>,
    ) -> Result<Quantity> {
        self.tabulate(value.size(), span, |this, i, j| {
            change(this, value.at(i, j))
        })
    }

    /// An operator on two values of any size.
    pub fn combine(
        &mut self,
        op: Arithmetic,
        a: &Quantity,
        b: &Quantity,
        span: Span,
    ) -> Result<Quantity> {
        use Arithmetic::*;
        let size = match (op, a.size(), b.size()) {
            (_, SCALAR, SCALAR) => SCALAR,
            (Add | Subtract, left, right) if left == right => left,
            (Multiply, SCALAR, size) | (Multiply | Divide, size, SCALAR) => size,
            (Multiply, (_, columns), (rows, _)) if columns == rows => {
                return self.product(a, b, span);
            }
            // Ibex transposes a column on the left, so that `x*y` is a dot product.
            (Multiply, (length, 1), (rows, _)) if length == rows => {
                let row = self.transpose(a, span)?;
                return self.product(&row, b, span);
            }
            (_, left, right) => return Err(mismatch(left, right, span)),
        };
        self.tabulate(size, span, |this, i, j| {
            this.arithmetic(op, a.at(i, j), b.at(i, j), span)
        })
    }

    fn product(&mut self, a: &Quantity, b: &Quantity, span: Span) -> Result<Quantity> {
        let ((rows, inner), (_, columns)) = (a.size(), b.size());
        self.foresee((rows * inner).saturating_mul(2 * columns), span)?;
        self.tabulate((rows, columns), span, |this, i, j| {
            let mut sum = this.arithmetic(Arithmetic::Multiply, a.at(i, 0), b.at(0, j), span)?;
            for k in 1..inner {
                this.spend(2, span)?;
                let term = this.arithmetic(Arithmetic::Multiply, a.at(i, k), b.at(k, j), span)?;
                sum = this.arithmetic(Arithmetic::Add, sum, term, span)?;
            }
            Ok(sum)
        })
    }

    /// The cross product of two rows or columns of three entries. It is a column, as in Ibex.
    pub fn cross(&mut self, a: &Quantity, b: &Quantity, span: Span) -> Result<Quantity> {
        let mut sizes = [a.size(), b.size()].into_iter();
        if let Some(size) = sizes.find(|(rows, columns)| rows * columns != 3) {
            return Err(mismatch(size, (3, 1), span));
        }
        let at = |vector: &Quantity, k: usize| vector.at(k % vector.size().0, k % vector.size().1);
        self.tabulate((3, 1), span, |this, i, _| {
            let plus = this.arithmetic(Arithmetic::Multiply, at(a, i + 1), at(b, i + 2), span)?;
            let minus = this.arithmetic(Arithmetic::Multiply, at(a, i + 2), at(b, i + 1), span)?;
            this.arithmetic(Arithmetic::Subtract, plus, minus, span)
        })
    }

    pub fn transpose(&mut self, value: &Quantity, span: Span) -> Result<Quantity> {
        let (rows, columns) = value.size();
        self.tabulate((columns, rows), span, |_, i, j| Ok(value.at(j, i)))
    }

    /// The blocks one below the other.
    pub fn column(&mut self, blocks: &[Quantity], span: Span) -> Result<Quantity> {
        let (_, columns) = blocks[0].size();
        let mut entries = Vec::new();
        for block in blocks {
            let (rows, own_columns) = block.size();
            if own_columns != columns {
                return Err(mismatch(blocks[0].size(), block.size(), span));
            }
            self.spend(rows * columns, span)?;
            entries.extend((0..rows * columns).map(|at| block.at(at / columns, at % columns)));
        }
        Ok(Quantity::Matrix(
            (entries.len() / columns, columns),
            entries.into(),
        ))
    }

    /// The blocks side by side.
    pub fn row(&mut self, blocks: &[Quantity], span: Span) -> Result<Quantity> {
        let first = blocks[0].size();
        if let Some(other) = blocks.iter().find(|block| block.size().0 != first.0) {
            return Err(mismatch(first, other.size(), span));
        }
        let turned = blocks.iter().map(|block| self.transpose(block, span));
        let turned = turned.collect::<Result<Vec<_>>>()?;
        let column = self.column(&turned, span)?;
        self.transpose(&column, span)
    }

    /// The part of `value` at `indices`, which count from `first`. A single index picks rows,
    /// unless there is only one row.
    pub fn select(
        &mut self,
        value: &Quantity,
        indices: &[Quantity],
        first: u8,
        span: Span,
    ) -> Result<Quantity> {
        let (rows, columns) = value.size();
        let mut pick = |index: &Quantity, length| self.positions(index, length, first, span);
        let (rows, columns) = match indices {
            [index] if rows > 1 => (pick(index, rows)?, 0..columns),
            [index] => (0..1, pick(index, columns)?),
            [row, column] => (pick(row, rows)?, pick(column, columns)?),
            _ => return Err(span.error("there are too many indices", "give one or two")),
        };
        self.tabulate((rows.len(), columns.len()), span, |_, i, j| {
            Ok(value.at(rows.start + i, columns.start + j))
        })
    }

    fn positions(
        &mut self,
        index: &Quantity,
        length: usize,
        first: u8,
        span: Span,
    ) -> Result<Range<usize>> {
        let (start, end) = match index.scalar(span)? {
            Element::Slice(None) => return Ok(0..length),
            Element::Slice(Some((start, end))) => (Element::Node(start), Element::Node(end)),
            single => (single, single),
        };
        let (start, end) = (self.integer(start, span)?, self.integer(end, span)?);
        let (first, last) = (i64::from(first), i64::from(first) + length as i64 - 1);
        if let Some(outside) = [start, end]
            .into_iter()
            .find(|i| !(first..=last).contains(i))
        {
            let problem = format!("the index {outside} is not between {first} and {last}");
            return Err(span.error(problem, "`x(i)` counts from 1, and `x[i]` from 0"));
        }
        if start > end {
            let problem = format!("the range {start}:{end} runs backwards");
            return Err(span.error(problem, "put the lower end first"));
        }
        Ok((start - first) as usize..(end - first + 1) as usize)
    }
}

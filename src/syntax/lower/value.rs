//! What an expression can evaluate to, and conversions to what its place needs.

use std::rc::Rc;

use super::lowering::Lowering;
use crate::expr::NodeId;
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;
use crate::syntax::limits::MAX_INDEX;
use crate::system::Parameter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Node(NodeId),
    Infinity {
        is_negative: bool,
    },
    /// An interval. A bound that is `None` is infinite.
    Range(Option<NodeId>, Option<NodeId>),
    /// An interval such as `[inf, inf]`. The error waits until it can name what has this range.
    Empty,
    /// `i:j` as an index, or `:` if there are no ends.
    Slice(Option<(NodeId, NodeId)>),
}

/// Rows and columns.
pub(super) type Size = (usize, usize);

pub(super) const SCALAR: Size = (1, 1);

#[derive(Clone, Debug)]
pub(super) enum Quantity {
    Scalar(Element),
    /// More than one entry, row after row.
    Matrix(Size, Rc<[Element]>),
}

impl Quantity {
    pub fn node(id: NodeId) -> Self {
        Self::Scalar(Element::Node(id))
    }

    pub fn size(&self) -> Size {
        match self {
            Self::Scalar(_) => SCALAR,
            Self::Matrix(size, _) => *size,
        }
    }

    /// A scalar stands for every entry.
    pub fn at(&self, row: usize, column: usize) -> Element {
        match self {
            Self::Scalar(entry) => *entry,
            Self::Matrix((_, columns), entries) => entries[row * columns + column],
        }
    }

    pub fn scalar(&self, span: Span) -> Result<Element> {
        match self {
            Self::Scalar(entry) => Ok(*entry),
            Self::Matrix(size, _) => Err(mismatch(*size, SCALAR, span)),
        }
    }

    /// Fails unless this is a scalar or has the given size.
    pub fn check_fits(&self, size: Size, span: Span) -> Result<()> {
        match self {
            Self::Matrix(own, _) if *own != size => Err(mismatch(*own, size, span)),
            _ => Ok(()),
        }
    }
}

pub(super) fn mismatch(found: Size, wanted: Size, span: Span) -> Diagnostic {
    span.error(
        format!(
            "the sizes {}x{} and {}x{} do not match",
            found.0, found.1, wanted.0, wanted.1
        ),
        "`(a; b)` is a column, `(a, b)` is a row, and `x(i)` is one entry",
    )
}

impl Lowering<'_> {
    /// An entry as an operand of arithmetic. In Minibex and RealPaver an interval is one too: an
    /// unknown constant, which is another at each place.
    pub fn node(&mut self, entry: Element, span: Span) -> Result<NodeId> {
        match entry {
            Element::Node(id) => Ok(id),
            Element::Range(..) if self.format == Format::Eqs => Err(span.error(
                "an interval cannot stand for a number",
                "declare `const c in [a, b]` and use `c`, or write `expression in [a, b]`",
            )),
            Element::Range(..) | Element::Empty => match self.finite_range(entry, span)? {
                (lower, upper) if lower == upper => Ok(lower),
                bounds => {
                    let mut name = format!("c{}", self.draft.parameters.len() + 1);
                    while self.scope.is_declared_anywhere(&name) {
                        name.push('_');
                    }
                    self.parameter(name, bounds, false, span)
                }
            },
            Element::Infinity { .. } => Err(span.error(
                "infinity is not a number",
                "it can only be a bound of an interval",
            )),
            Element::Slice(_) => Err(span.error("`:` can only be an index", "give a number here")),
        }
    }

    pub fn scalar_node(&mut self, value: &Quantity, span: Span) -> Result<NodeId> {
        self.node(value.scalar(span)?, span)
    }

    pub fn integer(&mut self, entry: Element, span: Span) -> Result<i64> {
        let id = self.node(entry, span)?;
        let Some(number) = self.draft.graph.as_number(id).filter(|x| x.is_int()) else {
            if self.draft.graph.is_complex_constant(id) {
                let advice = "put `for i in 1..n:` before the statement, or declare `const i = 1`";
                return Err(span.error("`i` has no value as an index here", advice));
            }
            let problem = "an index, a size or an end of a range must be a constant integer";
            return Err(span.error(problem, "use integers, constants and indices of loops"));
        };
        let integer = i64::try_from(number.numerator()).ok();
        (integer.filter(|i| (-MAX_INDEX..=MAX_INDEX).contains(i))).ok_or_else(|| {
            let problem = format!("an index must lie between -{MAX_INDEX} and {MAX_INDEX}");
            span.error(problem, "use a shorter range")
        })
    }

    /// `[lower, upper]`
    pub fn interval(&mut self, lower: Element, upper: Element, span: Span) -> Result<Element> {
        let lower = match lower {
            Element::Infinity { is_negative: true } => Some(None),
            Element::Infinity { .. } => None,
            finite => Some(self.range(finite, span)?.0),
        };
        let upper = match upper {
            Element::Infinity { is_negative: false } => Some(None),
            Element::Infinity { .. } => None,
            finite => Some(self.range(finite, span)?.1),
        };
        Ok(lower.zip(upper).map_or(Element::Empty, |(lower, upper)| {
            Element::Range(lower, upper)
        }))
    }

    /// An entry as a set of numbers. Outside `.eqs`, interval constants give their intervals.
    pub fn range(
        &mut self,
        entry: Element,
        span: Span,
    ) -> Result<(Option<NodeId>, Option<NodeId>)> {
        let id = match entry {
            Element::Range(lower, upper) => return Ok((lower, upper)),
            Element::Empty => {
                let advice = "put the lower bound first; infinity itself is not a value";
                return Err(span.error("this interval is empty", advice));
            }
            _ => self.node(entry, span)?,
        };
        if self.format != Format::Eqs
            && !self.draft.graph.is_constant(id)
            && let Some([lower, upper]) = self.extent(id, span)?
        {
            return Ok((Some(lower), Some(upper)));
        }
        Ok((Some(id), Some(id)))
    }

    /// The bounds of a fixed but unknown value.
    pub fn finite_range(&mut self, entry: Element, span: Span) -> Result<(NodeId, NodeId)> {
        let (Some(lower), Some(upper)) = self.range(entry, span)? else {
            let problem = "an unbounded interval is not supported as a constant";
            return Err(span.error(problem, "give finite bounds, or write an inequality"));
        };
        self.check_order(lower, upper, span)?;
        Ok((lower, upper))
    }

    pub fn check_order(&mut self, lower: NodeId, upper: NodeId, span: Span) -> Result<()> {
        self.spend_on_enclosure(lower, span)?;
        self.spend_on_enclosure(upper, span)?;
        if self.draft.graph.exceeds(lower, upper) {
            let problem = "this interval is reversed, so it is empty";
            return Err(span.error(problem, "put the lower bound first"));
        }
        Ok(())
    }

    pub fn parameter(
        &mut self,
        name: String,
        (lower, upper): (NodeId, NodeId),
        is_settable: bool,
        span: Span,
    ) -> Result<NodeId> {
        self.spend(name.len(), span)?;
        self.origins.parameters.push(span);
        Ok(self.draft.declare_parameter(Parameter {
            name,
            lower,
            upper,
            is_settable,
        }))
    }
}

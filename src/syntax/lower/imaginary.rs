//! The imaginary unit, which is `sqrt(-1)` in the graph, and domains with two ranges.

use super::lowering::Lowering;
use super::value::{Element, Quantity};
use crate::expr::NodeId;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::format::Format;
use crate::syntax::tree::{Arithmetic, Expression, Op, Step};
use crate::system::{Domain, place};

pub(super) fn is_unit(name: &str) -> bool {
    matches!(name, "i" | "I")
}

impl Lowering<'_> {
    /// Whether `name` is the imaginary unit: the file must give it no other meaning anywhere.
    pub fn means_unit(&self, name: &str) -> bool {
        self.format == Format::Eqs && is_unit(name) && !self.scope.is_taken(name)
    }

    pub fn imaginary_unit(&mut self, span: Span) -> NodeId {
        let text = self.text;
        let first_use = || format!("`{}` at {}", span.of(text), place(text, span.start()));
        self.draft.imaginary.first_use.get_or_insert_with(first_use);
        self.draft.graph.imaginary_unit()
    }

    /// `2j`, where `suffix` is the letter.
    pub fn imaginary_number(&mut self, size: &Quantity, suffix: Span) -> Result<Quantity> {
        let letter = suffix.of(self.text);
        if self.scope.is_taken(letter) {
            let problem = format!("an operator is missing between the number and `{letter}`");
            return Err(suffix.error(problem, format!("write `*` for a product: `2*{letter}`")));
        }
        let (size, unit) = (self.scalar_node(size, suffix)?, self.imaginary_unit(suffix));
        Ok(Quantity::node(self.draft.graph.mul(size, unit)))
    }

    /// The real and the imaginary range, if `domain` is `[a, b] + [c, d]*i` or `[a, b] + i*[c, d]`.
    pub fn rectangle(&mut self, domain: &Expression) -> Result<Option<(Quantity, Domain)>> {
        const PLUS: Op = Op::Arithmetic(Arithmetic::Add);
        const TIMES: Op = Op::Arithmetic(Arithmetic::Multiply);
        let [terms @ .., Step { op: TIMES, .. }, Step { op: PLUS, .. }] = &*domain.steps else {
            return Ok(None);
        };
        let Some(end) = terms.iter().position(|step| step.op == Op::Interval) else {
            return Ok(None);
        };
        let (real, product) = terms.split_at(end + 1);
        let is_unit = |step: &Step| step.op == Op::Name && self.means_unit(step.span.of(self.text));
        let (imaginary, unit) = match product {
            [range @ .., unit] | [unit, range @ ..] if is_unit(unit) => (range, unit.span),
            _ => return Ok(None),
        };
        // Each part must be one whole interval, and not the start of a longer expression.
        let is_whole = |part: &[Step]| {
            part.split_last().is_some_and(|(last, bounds)| {
                last.op == Op::Interval
                    && bounds
                        .iter()
                        .all(|it| last.span.cover(it.span) == last.span)
            })
        };
        if !is_whole(real) || !is_whole(imaginary) {
            return Ok(None);
        }
        self.imaginary_unit(unit);
        let heights: Element = self.run(imaginary)?.scalar(domain.span)?;
        let (lower, upper) = self.range(heights, domain.span)?;
        Ok(Some((self.run(real)?, Domain::Range(lower, upper))))
    }
}

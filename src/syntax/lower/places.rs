//! Noting the places in the text that warnings will name.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lowering::Lowering;
use super::value::{Element, Quantity};
use crate::base::Warning;
use crate::expr::NodeId;
use crate::syntax::diagnostic::Span;
use crate::syntax::tree::{Arithmetic, Op, Step};
use crate::system::{Source, place};

#[derive(Default)]
pub(super) struct Places {
    /// The first text of each operation that may be undefined.
    operations: FxHashMap<NodeId, Range<usize>>,
    /// The start of each `e` that was read as Euler's number and is not the base of a power.
    pub lone_eulers: BTreeSet<usize>,
}

impl Lowering<'_> {
    /// Notes a step that was carried out, given the texts of its operands, and returns its own.
    pub fn note(
        &mut self,
        step: Step,
        operands: &[Span],
        term: &[Step],
        result: &Quantity,
    ) -> Span {
        let parts = operands.iter().chain(term.iter().map(|step| &step.span));
        let whole = parts.fold(step.span, |whole, &part| whole.cover(part));
        let is_power = match step.op {
            Op::Arithmetic(Arithmetic::Power) => true,
            Op::Call(_) => step.span.of(self.text).eq_ignore_ascii_case("pow"),
            Op::Arithmetic(Arithmetic::Divide) => false,
            _ => return whole,
        };
        if is_power && operands[0].of(self.text) == "e" {
            self.places.lone_eulers.remove(&operands[0].start());
        }
        if let Quantity::Scalar(Element::Node(id)) = *result
            && !self.draft.graph.is_total(id)
        {
            let range = whole.start()..whole.end();
            self.places.operations.entry(id).or_insert(range);
        }
        whole
    }

    /// Hands what was noted over to the draft.
    pub fn record_places(&mut self) {
        let Places {
            operations,
            lone_eulers,
        } = std::mem::take(&mut self.places);
        if !operations.is_empty() {
            let text = self.text.to_owned();
            self.draft.source = Arc::new(Source { text, operations });
        }
        if let Some(&start) = lone_eulers.first() {
            let message = format!(
                "`e` at {} is not declared, so it is Euler's number, 2.718...: declare it if it \
                 is something else, or write `exp(1)`",
                place(self.text, start)
            );
            (self.draft.warnings).push(Warning::new("undeclared-e", message));
        }
    }
}

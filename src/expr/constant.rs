//! Enclosures of constant expressions.

use allroots_codegen::{Decoration, Error, Kernel, Kernels, Settings, TapeBuilder};
use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, NodeId};
use super::record::record_check;
use crate::interval::{Interval, enclose_rational};

impl Graph {
    /// An interval that holds the value of `id`, if that is a constant and certainly defined.
    pub fn enclose(&self, id: NodeId) -> Option<Interval> {
        if !self.is_constant(id) {
            return None;
        }
        if let Some(number) = self.as_number(id) {
            return Some(enclose_rational(number));
        }
        // One run would not repay machine code, and the caller may have forbidden it.
        let kernel = self.kernel_of_fixed(&[id], Kernels::Interpreter.into());
        let mut frame = kernel.ok()?.frame();
        (frame.run() >= Decoration::Defined).then(|| Interval(frame.outputs()[0]))
    }

    /// A kernel from the parameters to the values of `roots`, which have no variable.
    /// Its decoration says whether they are defined.
    pub fn kernel_of_fixed(&self, roots: &[NodeId], settings: Settings) -> Result<Kernel, Error> {
        let mut tape = TapeBuilder::default();
        let mut values = FxHashMap::default();
        for id in self.reachable(roots.iter().copied()) {
            let value = match self[id] {
                Node::Parameter(index) => tape.input(index as usize),
                node => {
                    record_check(&mut tape, node, |operand| values[&operand]);
                    self.record(&mut tape, id, |operand| values[&operand])
                }
            };
            values.insert(id, value);
        }
        let outputs: Vec<_> = roots.iter().map(|root| values[root]).collect();
        Kernel::new(tape.finish(&outputs), settings)
    }

    /// Whether the constant `a` is certainly greater than the constant `b`.
    pub fn exceeds(&self, a: NodeId, b: NodeId) -> bool {
        match (self.as_number(a), self.as_number(b)) {
            (Some(a), Some(b)) => a > b,
            _ => (self.enclose(a).zip(self.enclose(b))).is_some_and(|(a, b)| a.lo() > b.hi()),
        }
    }
}

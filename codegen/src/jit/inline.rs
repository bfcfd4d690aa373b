//! A kernel as straight-line code, with its values in registers.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Function, InstBuilder};

use super::callout;
use super::emitter::{Emitter, Target};
use super::vectors::Vector;
use crate::elementary::arithmetic;
use crate::tape::layout::Tape;
use crate::tape::op::Op;
use crate::tape::pair::Pair;

/// `callee` gives the address of what an operation calls, if it calls.
pub(super) fn inline_kernel(
    tape: &Tape,
    target: Target,
    callee: impl Fn(Op) -> Option<usize>,
) -> Function {
    let (emitter, [frame, _]) = Emitter::for_kernel(target);
    let offset = |slot: usize| (slot * size_of::<Pair>()) as i32;
    let mut flags = emitter.no_flags();

    // Inputs and constants are loaded at each use, which spares the allocator long live ranges.
    let mut computed: Vec<Option<Vector>> = vec![None; tape.frame().len()];
    for step in tape.steps() {
        let fetch =
            |slot: usize| computed[slot].unwrap_or_else(|| emitter.load(frame, offset(slot)));
        let [a, b, c] = step.operands;
        let first = fetch(a);
        let operands = [
            first,
            if b == a { first } else { fetch(b) },
            if c == a { first } else { fetch(c) },
        ];
        let constant = |address| emitter.at_end(|at| at.ins().iconst(I64, address as i64));
        let results = match (step.op, callee(step.op).map(constant)) {
            (Op::CallOut(_), Some(callout)) => {
                let [range, reported] = emitter.call_out(
                    constant(callout::entry()),
                    callout,
                    [operands[0], operands[1]],
                );
                flags = flags | reported;
                [Some(range), None]
            }
            (_, Some(routine)) => emitter.call(routine, operands).map(Some),
            (Op::StopIfEmpty, None) => {
                emitter.return_if_empty(flags.value);
                [None; 2]
            }
            (op, None) => [arithmetic::apply(op, operands, &mut flags), None],
        };
        for (slot, result) in step.results.into_iter().zip(results) {
            computed[slot] = result;
            if let Some(output) = result.filter(|_| tape.outputs().contains(&slot)) {
                emitter.store(output, frame, offset(slot));
            }
        }
    }
    emitter.return_decoration(flags.value);
    emitter.finish()
}

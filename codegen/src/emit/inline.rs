//! A kernel as straight-line code, with its values in registers.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Function, InstBuilder};

use super::emitter::Emitter;
use super::lanes::Lanes;
use super::{Target, arithmetic};
use crate::{Op, Pair, Routine, Tape};

/// `address_of` gives the code of each routine that the tape calls.
pub(crate) fn inline_kernel(
    tape: &Tape,
    target: Target,
    address_of: impl Fn(Routine) -> usize,
) -> Function {
    let (emitter, [frame, _]) = Emitter::for_kernel(target);
    let offset = |slot: usize| (slot * size_of::<Pair>()) as i32;
    let mut flags = emitter.splat(0.0);

    // Inputs and constants are loaded at each use, which spares the allocator long live ranges.
    let mut computed: Vec<Option<Lanes>> = vec![None; tape.frame().len()];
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
        let results = match step.op {
            Op::Call(routine) => {
                let address = emitter.at_end(|at| at.ins().iconst(I64, address_of(routine) as i64));
                emitter.call(address, operands).map(Some)
            }
            Op::StopIfEmpty => {
                emitter.return_if_empty(flags);
                [None; 2]
            }
            op => [arithmetic::apply(op, operands, &mut flags), None],
        };
        for (slot, result) in step.results.into_iter().zip(results) {
            computed[slot] = result;
            if let Some(output) = result.filter(|_| tape.outputs().contains(&slot)) {
                emitter.store(output, frame, offset(slot));
            }
        }
    }
    emitter.return_decoration(flags);
    emitter.finish()
}

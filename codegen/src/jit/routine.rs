//! A routine as a function that kernels call.

use cranelift_codegen::ir::Function;

use super::emitter::{Emitter, Target};
use crate::elementary::routine::{apply, if_unchanged};
use crate::tape::op::Routine;

pub(super) fn routine_function(routine: Routine, target: Target) -> Function {
    let (emitter, operands) = Emitter::for_routine(target);
    let [a, b, c] = operands.map(|value| emitter.lanes(value));
    if let Some(result) = if_unchanged(routine, c) {
        let is_unchanged = emitter.all(a.eq(b).value);
        emitter.leave_if(is_unchanged, || emitter.return_intervals([result; 2]));
    }
    emitter.return_intervals(apply(routine, [a, b, c]));
    emitter.finish()
}

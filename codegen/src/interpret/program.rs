//! A tape as runs of one operation, and the loops over them.

use std::sync::Arc;

use super::doubles::{Doubles, load, pair};
use crate::elementary::lanes::Lanes;
use crate::elementary::{arithmetic, routine};
use crate::tape::callout::{self, Callout};
use crate::tape::decoration::Decoration;
use crate::tape::layout::{Step, Tape};
use crate::tape::op::{Op, Routine};
use crate::tape::pair::Pair;

/// A step's slots, in few bytes so that a long tape stays in the cache.
#[derive(Clone, Copy)]
struct Slots {
    operands: [u32; 3],
    results: [u32; 2],
}

pub(crate) struct Program {
    /// Each run's operation and its number of steps.
    runs: Vec<(Op, usize)>,
    steps: Vec<Slots>,
    callouts: Vec<Arc<dyn Callout>>,
}

impl Program {
    pub fn new(tape: &Tape) -> Self {
        let steps = tape.steps_in_runs();
        let runs = steps.chunk_by(|a, b| a.op == b.op);
        let slots = |step: &Step| Slots {
            operands: step.operands.map(|slot| slot as u32),
            results: step.results.map(|slot| slot as u32),
        };
        Self {
            runs: runs.map(|run| (run[0].op, run.len())).collect(),
            steps: steps.iter().map(slots).collect(),
            callouts: tape.callouts().to_vec(),
        }
    }

    /// Runs on a frame of the tape that the program was made from.
    // Kept apart, so that it does not weigh on the path to generated code.
    #[inline(never)]
    pub fn run(&self, frame: &mut [Pair]) -> Decoration {
        let flags = load(Pair([0.0; 2]));
        let mut state = State { frame, flags };
        let mut rest = &self.steps[..];
        for &(op, length) in &self.runs {
            let steps;
            (steps, rest) = rest.split_at(length);
            // Naming the operation in each arm gives it a loop of its own.
            match op {
                Op::Copy => state.short(Op::Copy, steps),
                Op::Neg => state.short(Op::Neg, steps),
                Op::Add => state.short(Op::Add, steps),
                Op::Sub => state.short(Op::Sub, steps),
                Op::Mul => state.short(Op::Mul, steps),
                Op::Scale => state.short(Op::Scale, steps),
                Op::SignedMul => state.short(Op::SignedMul, steps),
                Op::Square => state.short(Op::Square, steps),
                Op::Recip => state.short(Op::Recip, steps),
                Op::Sqrt => state.short(Op::Sqrt, steps),
                Op::Abs => state.short(Op::Abs, steps),
                Op::Sign => state.short(Op::Sign, steps),
                Op::Min => state.short(Op::Min, steps),
                Op::Max => state.short(Op::Max, steps),
                Op::Hull => state.short(Op::Hull, steps),
                Op::Lower => state.short(Op::Lower, steps),
                Op::Mid => state.short(Op::Mid, steps),
                Op::IfNegative => state.short(Op::IfNegative, steps),
                Op::Meet => state.short(Op::Meet, steps),
                Op::SolveProduct => state.short(Op::SolveProduct, steps),
                Op::SolveAbs => state.short(Op::SolveAbs, steps),
                Op::CheckWithin => state.short(Op::CheckWithin, steps),
                Op::CheckNonzero => state.short(Op::CheckNonzero, steps),
                Op::CheckJump => state.short(Op::CheckJump, steps),
                Op::CheckKink => state.short(Op::CheckKink, steps),
                Op::StopIfEmpty if state.decoration() == Decoration::Empty => break,
                Op::StopIfEmpty => {}
                Op::Call(routine) => call(routine, steps, state.frame),
                Op::CallOut(index) => state.call_out(&*self.callouts[index as usize], steps),
            }
        }
        state.decoration()
    }
}

/// The sine and the cosine of one interval, as a kernel would give them.
pub fn sin_cos(x: Pair) -> [Pair; 2] {
    routine::apply(Routine::SinCos, [load(x); 3]).map(pair)
}

struct State<'a> {
    frame: &'a mut [Pair],
    /// The bits of the decorations so far, in either lane.
    flags: Lanes<Doubles>,
}

impl State<'_> {
    #[inline(always)]
    fn short(&mut self, op: Op, steps: &[Slots]) {
        for step in steps {
            let operands = operands(op, step, self.frame);
            if let Some(result) = arithmetic::apply(op, operands, &mut self.flags) {
                self.frame[step.results[0] as usize] = pair(result);
            }
        }
    }

    #[inline(always)]
    fn call_out(&mut self, callout: &dyn Callout, steps: &[Slots]) {
        for step in steps {
            let [a, b, _] = step.operands.map(|slot| self.frame[slot as usize]);
            let (range, decoration) = callout::enclose(callout, a, b);
            self.frame[step.results[0] as usize] = range;
            self.flags = self.flags | self.flags.bits([decoration.bits(); 2]);
        }
    }

    #[inline(always)]
    fn decoration(&self) -> Decoration {
        let [first, second] = pair(self.flags).0;
        Decoration::from_bits(first.to_bits() | second.to_bits())
    }
}

#[inline(never)]
fn call(routine: Routine, steps: &[Slots], frame: &mut [Pair]) {
    for step in steps {
        let [a, b, c] = operands(Op::Call(routine), step, frame);
        let [first, second] = match routine::if_unchanged(routine, c) {
            Some(result) if pair(a) == pair(b) => [result; 2],
            _ => routine::apply(routine, [a, b, c]),
        };
        frame[step.results[0] as usize] = pair(first);
        frame[step.results[1] as usize] = pair(second);
    }
}

/// Those that `op` does not read repeat the first, which spares checking their slots.
#[inline(always)]
fn operands(op: Op, step: &Slots, frame: &[Pair]) -> [Lanes<Doubles>; 3] {
    let read = |index: usize| load(frame[step.operands[index % op.operands()] as usize]);
    [read(0), read(1), read(2)]
}

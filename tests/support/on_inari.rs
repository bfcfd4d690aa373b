//! A tape interpreted on inari, the reference for IEEE 1788 intervals.

use allroots_codegen::{Op, Pair, Routine, Tape};
use inari::Interval;

pub fn to_inari(x: Pair) -> Interval {
    Interval::try_from((x.lo(), x.hi())).unwrap_or(Interval::ENTIRE)
}

/// Runs the steps that compute values. `frame` is laid out as the tape's.
pub fn run(tape: &Tape, frame: &mut [Interval]) {
    let between = |lo: f64, hi: f64| to_inari(Pair::new(lo, hi));
    for step in tape.steps() {
        let [a, b, c] = step.operands.map(|slot| frame[slot]);
        frame[step.results[0]] = match step.op {
            Op::Copy => a,
            Op::Neg => -a,
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul => a * b,
            Op::Scale => a * between(b.sup(), c.sup()),
            Op::SignedMul => {
                let at = |a: f64, b: f64| between(a, a) * between(b, b).abs();
                between(at(a.inf(), b.inf()).inf(), at(a.sup(), b.sup()).sup())
            }
            Op::Square => a.sqr(),
            Op::Recip => a.recip(),
            Op::Sqrt => a.sqrt(),
            Op::Abs => a.abs(),
            Op::Sign => a.sign(),
            Op::Min => a.min(b),
            Op::Max => a.max(b),
            Op::Hull => a.convex_hull(b),
            Op::Lower => between(a.inf(), a.inf().max(f64::MIN)),
            Op::IfNegative if a.sup() < 0.0 => b,
            Op::IfNegative => c,
            Op::Meet => a.intersection(b),
            Op::Call(routine) => {
                let [first, second] = call(routine, a);
                frame[step.results[1]] = second;
                first
            }
            Op::CheckWithin
            | Op::CheckNonzero
            | Op::CheckJump
            | Op::CheckKink
            | Op::StopIfEmpty => continue,
            Op::Mid | Op::SolveProduct | Op::SolveAbs | Op::CallOut(_) => {
                panic!("{:?} is not in an evaluation", step.op)
            }
        };
    }
}

#[cfg(feature = "mpfr")]
fn call(routine: Routine, a: Interval) -> [Interval; 2] {
    let one = to_inari(Pair::new(1.0, 1.0));
    match routine {
        Routine::SinCos => [a.sin(), a.cos()],
        Routine::Exp => [a.exp(); 2],
        Routine::ExpM1 => [a.exp() - one; 2],
        Routine::Log => [a.ln(); 2],
        Routine::Log1P => [(a + one).ln(); 2],
        Routine::Atan => [a.atan(); 2],
        _ => panic!("{routine:?} is not in an evaluation"),
    }
}

#[cfg(not(feature = "mpfr"))]
fn call(routine: Routine, _: Interval) -> [Interval; 2] {
    panic!("inari needs the feature `mpfr` for {routine:?}")
}

//! The kinds of node that select one of two values by the sign of a test, and their kernels.

use allroots_codegen::{TapeBuilder, Value};

use crate::functions::Unary;
use crate::interval::Interval;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Selector {
    /// An `if` that may jump where its test is zero.
    Jump,
    /// An `if` whose branches are proved to be equal there.
    Kink,
    /// An operand inside the `kept` branch of an `if` with the same test, and its stand-in.
    ///
    /// Where that branch is not taken, the `if` passes over all that comes of the guard. So there
    /// it may have any value at which its operation is defined, and it counts as no jump.
    Guard { kept: Branch, room: Room },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Branch {
    /// Where the test is negative.
    Then,
    Otherwise,
}

impl Branch {
    /// The values of `Then` and `Otherwise` with this branch's first, or the other way round.
    pub fn first<T>(self, [a, b]: [T; 2]) -> [T; 2] {
        match self {
            Self::Then => [a, b],
            Self::Otherwise => [b, a],
        }
    }
}

/// Where the operation that a guard serves is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Room {
    /// At some point of every interval that is more than a point.
    Dense,
    /// The same, within the ends of this function's domain.
    Of(Unary),
    /// At the stand-in.
    Unknown,
}

impl Room {
    /// The interval in which the operation is defined on a dense set, if one is known.
    pub fn range(self) -> Option<Interval> {
        match self {
            Self::Dense => Some(Interval::ENTIRE),
            Self::Of(it) => Some(it.definition().domain.range().unwrap_or(Interval::ENTIRE)),
            Self::Unknown => None,
        }
    }
}

impl Selector {
    pub(super) fn record(self, tape: &mut TapeBuilder, test: Value, values: [Value; 2]) -> Value {
        let either = match self {
            // The stand-in would hide that a branch is far from zero beside a jump.
            Self::Guard { kept, room } if let Some(range) = room.range() => {
                let [operand, _] = kept.first(values);
                let nearest = tape.clamp(operand, range.lo(), range.hi());
                let reach = tape.hull(operand, nearest);
                let margin = tape.range(-f64::MIN_POSITIVE, f64::MIN_POSITIVE);
                tape.add(reach, margin)
            }
            _ => tape.hull(values[0], values[1]),
        };
        by_sign(tape, test, values, either)
    }

    pub(super) fn record_check(self, tape: &mut TapeBuilder, test: Value) {
        let (zero, one) = (tape.point(0.0), tape.point(1.0));
        let distance = by_sign(tape, test, [one, one], zero);
        match self {
            Self::Jump => tape.check_jump(distance),
            Self::Kink => tape.check_kink(distance),
            Self::Guard { .. } => {}
        }
    }

    /// Records the test and the two values, narrowed to those that can give one in `result`.
    pub fn record_inverse(
        self,
        tape: &mut TapeBuilder,
        result: Value,
        mut test: Value,
        [a, b]: [Value; 2],
    ) -> [Value; 3] {
        let entire = tape.constant(Interval::ENTIRE.0);
        let [mut of_a, mut of_b] = [[result, entire], [entire, result]]
            .map(|when_certain| by_sign(tape, test, when_certain, entire));
        if let Self::Guard { kept, .. } = self {
            // It need not equal its stand-in, even where the test has since become certain.
            let ([operand, stand_in], [allowed, _]) =
                (kept.first([a, b]), kept.first([of_a, of_b]));
            let [a, b] = kept.first([tape.meet(operand, allowed), stand_in]);
            return [test, a, b];
        }
        // Where one branch cannot give the result, the other is taken.
        let sides = [
            (a, &mut of_b, (0.0, f64::INFINITY)),
            (b, &mut of_a, (f64::NEG_INFINITY, 0.0)),
        ];
        for (branch, of_other, (lo, hi)) in sides {
            let miss = tape.sub(branch, result);
            let miss = tape.abs(miss);
            let (is_impossible, other_side) = (tape.neg(miss), tape.range(lo, hi));
            let tests = tape.if_negative(is_impossible, other_side, entire);
            test = tape.meet(test, tests);
            *of_other = tape.if_negative(is_impossible, result, *of_other);
        }
        [test, tape.meet(a, of_a), tape.meet(b, of_b)]
    }
}

/// The first of `certain` if all of `test` is negative, the second if none is, and else `either`.
fn by_sign(tape: &mut TapeBuilder, test: Value, certain: [Value; 2], either: Value) -> Value {
    let least = tape.lower(test);
    let unless_negative = tape.if_negative(least, either, certain[1]);
    tape.if_negative(test, certain[0], unless_negative)
}

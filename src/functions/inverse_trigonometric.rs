//! The arcsine, arccosine and arctangent, and the angle of a point.

use std::f64::consts::SQRT_2;

use allroots_codegen::{Pair, TapeBuilder, Value};

use super::catalogue::Unary::Sqrt;
use super::definition::{BinaryDefinition, Spelling, UnaryDefinition, only_at};
use super::domain::{Domain, INF};
use crate::precise::{Enclosure, Precise};

pub(super) static ASIN: UnaryDefinition = UnaryDefinition {
    name: "asin",
    synonyms: &["arcsin"],
    minibex: Spelling::Same,
    domain: Domain::closed(-1.0, 1.0),
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| (1 - x.powi(2)).apply(Sqrt).recip(),
    enclose: asin,
    invert: |tape, it| it.by(tape, |tape, angle| tape.sin_cos(angle).0),
    precise: |x| x.monotone(|x| x.atan2(&other_leg(x)?)),
    slope: |x, _| other_leg(x)?.powi(-1),
    complex: None,
};

pub(super) static ACOS: UnaryDefinition = UnaryDefinition {
    name: "acos",
    synonyms: &["arccos"],
    minibex: Spelling::Same,
    domain: Domain::closed(-1.0, 1.0),
    half_turns: None,
    exact: only_at::<1, 0>,
    derivative: |x, _| (-(1 - x.powi(2)).apply(Sqrt)).recip(),
    enclose: acos,
    invert: |tape, it| it.by(tape, |tape, angle| tape.sin_cos(angle).1),
    precise: |x| x.monotone(|x| other_leg(x)?.atan2(x)),
    slope: |x, _| other_leg(x)?.negated().powi(-1),
    complex: None,
};

pub(super) static ATAN: UnaryDefinition = UnaryDefinition {
    name: "atan",
    synonyms: &["arctan"],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| (x.powi(2) + 1).recip(),
    enclose: TapeBuilder::atan,
    invert: |tape, it| it.by(tape, inverse_of_atan),
    precise: |x| Some(x.atan()),
    slope: |x, _| x.squared().plus_integer(1).powi(-1),
    complex: None,
};

/// `atan2(y, x)`, in (-pi, pi]. It is undefined at the origin, and jumps across the negative x axis.
pub(super) static ATAN2: BinaryDefinition = BinaryDefinition {
    name: "atan2",
    synonyms: &["arctan2"],
    order: None,
    is_total: false,
    check: |tape, y, x| {
        let [height, offset] = [y, x].map(|side| tape.abs(side));
        let from_origin = tape.add(height, offset);
        tape.check_nonzero(from_origin);
        let rightward = tape.clamp(x, 0.0, INF);
        let from_cut = tape.add(height, rightward);
        tape.check_jump(from_cut);
    },
    exact: |_, _| None,
    derivatives: [
        |y, x| x / (y.powi(2) + x.powi(2)),
        |y, x| -y / (y.powi(2) + x.powi(2)),
    ],
    enclose: atan2,
    invert: |tape, angle, y, x| {
        let [y_squared, x_squared] = [y, x].map(|side| tape.powi(side, 2));
        let sum = tape.add(y_squared, x_squared);
        let (radius, (sine, cosine)) = (tape.sqrt(sum), tape.sin_cos(angle));
        [(y, sine), (x, cosine)].map(|(side, direction)| {
            let allowed = tape.mul(radius, direction);
            tape.meet(side, allowed)
        })
    },
    precise: Precise::atan2,
    slopes: |y, x| {
        let is_off_the_cut = !y.holds_zero() || x.is_positive();
        let square = is_off_the_cut.then(|| x.squared().plus(&y.squared()))?;
        Some([x.over(&square)?, y.negated().over(&square)?])
    },
};

/// `sqrt(1 - x²)`, which does not cancel near 1 or -1, and is monotone on each side of 0.
fn other_leg(x: &Precise) -> Option<Precise> {
    let at = |size: &Precise| {
        size.negated()
            .plus_integer(1)
            .times(&size.plus_integer(1))
            .sqrt()
    };
    x.abs().monotone(at)
}

/// `sqrt(1 - x)` and `sqrt(1 + x)`.
fn roots_about_one(tape: &mut TapeBuilder, x: Value) -> [Value; 2] {
    [tape.neg(x), x].map(|side| {
        let shifted = tape.plus(side, 1.0);
        tape.sqrt(shifted)
    })
}

/// `2·atan(x/(1 + sqrt(1 - x²)))`
fn asin(tape: &mut TapeBuilder, x: Value) -> Value {
    let x = tape.clamp(x, -1.0, 1.0);
    let tangent = tape.monotone(x, |tape, x| {
        let [below, above] = roots_about_one(tape, x);
        let cosine = tape.mul(below, above);
        let divisor = tape.plus(cosine, 1.0);
        tape.div(x, divisor)
    });
    let half = tape.atan(tangent);
    tape.times(half, 2.0)
}

/// `4·atan(sqrt(1 - x)/(sqrt(2) + sqrt(1 + x)))`
fn acos(tape: &mut TapeBuilder, x: Value) -> Value {
    let x = tape.clamp(x, -1.0, 1.0);
    let [below, above] = roots_about_one(tape, x);
    let root_two = tape.around(SQRT_2);
    let divisor = tape.add(root_two, above);
    let tangent = tape.div(below, divisor);
    let quarter = tape.atan(tangent);
    tape.times(quarter, 4.0)
}

/// Each bound is found from its own end, as only the other may have reached a pole of `tan`.
fn inverse_of_atan(tape: &mut TapeBuilder, angle: Value) -> Value {
    let ends = [
        (tape.lower(angle), 0.0, INF),
        (tape.upper(angle), -INF, 0.0),
    ];
    let [from_below, from_above] = ends.map(|(end, lo, hi)| {
        let (sine, cosine) = tape.sin_cos(end);
        let (tangent, onward) = (tape.div(sine, cosine), tape.range(lo, hi));
        let ray = tape.add(tangent, onward);
        let (is_inside, entire) = (tape.neg(cosine), tape.constant(Pair::ENTIRE));
        tape.if_negative(is_inside, ray, entire)
    });
    tape.meet(from_below, from_above)
}

/// One formula for each open half-plane that can hold the box without the negative x-axis.
fn atan2(tape: &mut TapeBuilder, y: Value, x: Value) -> Value {
    let [slope, run] = [tape.div(y, x), tape.div(x, y)];
    let [from_x_axis, from_y_axis] = [slope, run].map(|t| tape.atan(t));
    let pi = tape.constant(Pair::PI);
    let [above, below] = [0.5, -0.5].map(|share| {
        let axis = tape.times(pi, share);
        tape.sub(axis, from_y_axis)
    });
    let mut angle = tape.range(-Pair::PI.hi(), Pair::PI.hi());
    for (test, value) in [(y, below), (tape.neg(y), above), (tape.neg(x), from_x_axis)] {
        angle = tape.if_negative(test, value, angle);
    }
    angle
}

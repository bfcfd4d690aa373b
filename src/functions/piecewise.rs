//! The absolute value, the sign, the minimum and the maximum.
//!
//! At a kink a derivative goes through `sign`, whose range over a box holds the slopes on both
//! sides, so that the mean-value form stays true there.

use allroots_codegen::{Pair, TapeBuilder, Value};
use dashu_base::Abs;
use dashu_ratio::RBig;

use super::catalogue::Unary::Sign;
use super::definition::{BinaryDefinition, Inversion, Spelling, UnaryDefinition};
use super::domain::{Break, Domain, INF};
use super::formula::Term;
use crate::precise::{Enclosure, Precise};

pub(super) static ABS: UnaryDefinition = UnaryDefinition {
    name: "abs",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE.with(Break::Kink, |_, x| x),
    half_turns: None,
    exact: |x| Some(x.clone().abs()),
    derivative: |x, _| x.apply(Sign),
    enclose: TapeBuilder::abs,
    invert: |tape, it| tape.solve_abs(it.result, it.x),
    precise: |x| Some(x.abs()),
    slope: |x, _| Some(either_sign(x)),
    complex: None,
};

pub(super) static SIGN: UnaryDefinition = UnaryDefinition {
    name: "sign",
    synonyms: &["sgn"],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE.with(Break::Jump, |_, x| x),
    half_turns: None,
    exact: |x| Some(RBig::from(x.numerator().signum())),
    derivative: |x, _| x.integer(0),
    enclose: TapeBuilder::sign,
    invert: inverse_of_sign,
    precise: |x| Some(x.sign()),
    slope: |x, _| (!x.holds_zero()).then_some(Precise::ZERO),
    complex: None,
};

pub(super) static MIN: BinaryDefinition = BinaryDefinition {
    name: "min",
    synonyms: &[],
    order: None,
    is_total: true,
    check: check_tie,
    exact: |a, b| Some(a.min(b).clone()),
    derivatives: [|a, b| step(b - a), |a, b| step(a - b)],
    enclose: TapeBuilder::min,
    invert: |tape, result, a, b| {
        let [result, a, b] = [result, a, b].map(|value| tape.neg(value));
        inverse_of_max(tape, result, a, b).map(|value| tape.neg(value))
    },
    precise: |a, b| Some(a.min(b)),
    slopes: |a, b| Some([precise_step(&b.minus(a)), precise_step(&a.minus(b))]),
};

pub(super) static MAX: BinaryDefinition = BinaryDefinition {
    name: "max",
    synonyms: &[],
    order: None,
    is_total: true,
    check: check_tie,
    exact: |a, b| Some(a.max(b).clone()),
    derivatives: [|a, b| step(a - b), |a, b| step(b - a)],
    enclose: TapeBuilder::max,
    invert: inverse_of_max,
    precise: |a, b| Some(a.max(b)),
    slopes: |a, b| Some([precise_step(&a.minus(b)), precise_step(&b.minus(a))]),
};

/// The sign, or both if `x` holds zero.
fn either_sign(x: &Precise) -> Precise {
    match x.holds_zero() {
        true => Precise::integer(1).symmetric(),
        false => x.sign(),
    }
}

/// 1 where `lead` is positive, and 0 where it is negative.
fn step(lead: Term) -> Term {
    (lead.apply(Sign) + 1) / 2
}

fn precise_step(lead: &Precise) -> Precise {
    either_sign(lead).plus_integer(1).shifted(-1)
}

fn check_tie(tape: &mut TapeBuilder, a: Value, b: Value) {
    let gap = tape.sub(a, b);
    tape.check_kink(gap);
}

/// Each operand is at most the maximum, and is the maximum if the other is too small to be.
fn inverse_of_max(tape: &mut TapeBuilder, result: Value, a: Value, b: Value) -> [Value; 2] {
    [(a, b), (b, a)].map(|(x, other)| {
        let any_less = tape.range(-INF, 0.0);
        let at_most = tape.add(result, any_less);
        let shortfall = tape.sub(other, result);
        let allowed = tape.if_negative(shortfall, result, at_most);
        tape.meet(x, allowed)
    })
}

/// The closure of the numbers whose sign is allowed.
fn inverse_of_sign(tape: &mut TapeBuilder, Inversion { x, result, .. }: Inversion) -> Value {
    let entire = tape.constant(Pair::ENTIRE);
    // A sign below 1 is at most 0, and one below 0 is -1; and likewise from the other side.
    let [(top, below), (bottom, above)] = [1.0, -1.0].map(|side| {
        let signed = tape.times(result, side);
        let excess = tape.plus(signed, -1.0);
        let [nonpositive, at_most_zero, minus_one] =
            [(-INF, 0.0), (-1.0, 0.0), (-1.0, -1.0)].map(|(lo, hi)| tape.range(lo, hi));
        let signs = tape.if_negative(excess, at_most_zero, entire);
        let signs = tape.if_negative(signed, minus_one, signs);
        let numbers = tape.if_negative(excess, nonpositive, entire);
        (tape.times(signs, side), tape.times(numbers, side))
    });
    let signs = tape.meet(top, bottom);
    tape.meet(result, signs);
    let allowed = tape.meet(below, above);
    tape.meet(x, allowed)
}

//! Rounding to an integer: down, up, and to the nearest with a tie away from zero.

use std::sync::{Arc, LazyLock};

use allroots_codegen::{Callout, Decoration, Pair, TapeBuilder, Value};
use dashu_ratio::RBig;

use super::catalogue::Unary::{Abs, Floor, Sign};
use super::definition::{Inversion, Spelling, UnaryDefinition};
use super::domain::{Break, Domain};
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// A number beyond 2^this is too long to be written out as an integer.
const MAX_WRITTEN_ORDER: isize = 1 << 16;

pub(super) static FLOOR: UnaryDefinition = UnaryDefinition {
    name: "floor",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE.with(Break::Jump, |tape, x| at_steps(tape, x, floor)),
    half_turns: None,
    exact: |x| Some(x.floor().into()),
    derivative: |x, _| x.integer(0),
    enclose: floor,
    invert: |tape, it| inverse(tape, it, [0.0, 1.0]),
    precise: precise_floor,
    slope: level_between_steps,
    complex: None,
};

pub(super) static CEIL: UnaryDefinition = UnaryDefinition {
    name: "ceil",
    synonyms: &["ceiling"],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE.with(Break::Jump, |tape, x| at_steps(tape, x, ceil)),
    half_turns: None,
    exact: |x| Some(x.ceil().into()),
    derivative: |x, _| x.integer(0),
    enclose: ceil,
    invert: |tape, it| inverse(tape, it, [-1.0, 0.0]),
    precise: |x| Some(precise_floor(&x.negated())?.negated()),
    slope: level_between_steps,
    complex: None,
};

pub(super) static ROUND: UnaryDefinition = UnaryDefinition {
    name: "round",
    synonyms: &[],
    minibex: Spelling::Formula(|x| x.apply(Sign) * (x.apply(Abs) + x.integer(1) / 2).apply(Floor)),
    domain: Domain::WHOLE_LINE.with(Break::Jump, |tape, x| at_steps(tape, x, round)),
    half_turns: None,
    exact: |x| Some(x.round().into()),
    derivative: |x, _| x.integer(0),
    enclose: round,
    invert: |tape, it| inverse(tape, it, [-0.5, 0.5]),
    precise: |x| {
        let half = Precise::integer(1).shifted(-1);
        x.odd_increasing(|size| precise_floor(&size.plus(&half)))
    },
    slope: level_between_steps,
    complex: None,
};

/// A function that never falls, and is exact on doubles.
#[derive(Debug)]
struct Rounding(fn(f64) -> f64);

impl Callout for Rounding {
    fn enclose(&self, x: Pair, _: Pair) -> (Pair, Decoration) {
        let range = Pair::new(self.0(x.lo()), self.0(x.hi()));
        (range, Decoration::Smooth)
    }
}

type Shared = LazyLock<Arc<dyn Callout>>;

fn floor(tape: &mut TapeBuilder, x: Value) -> Value {
    static DOWN: Shared = LazyLock::new(|| Arc::new(Rounding(f64::floor)));
    tape.call_out(&DOWN, x, x)
}

fn ceil(tape: &mut TapeBuilder, x: Value) -> Value {
    static UP: Shared = LazyLock::new(|| Arc::new(Rounding(f64::ceil)));
    tape.call_out(&UP, x, x)
}

fn round(tape: &mut TapeBuilder, x: Value) -> Value {
    static NEAREST: Shared = LazyLock::new(|| Arc::new(Rounding(f64::round)));
    tape.call_out(&NEAREST, x, x)
}

/// An interval that holds zero if `rounding` takes two values on `x`.
fn at_steps(
    tape: &mut TapeBuilder,
    x: Value,
    rounding: fn(&mut TapeBuilder, Value) -> Value,
) -> Value {
    let values = rounding(tape, x);
    let differences = tape.sub(values, values);
    tape.plus(differences, 1.0)
}

/// The numbers that are within `offsets` of an allowed integer.
fn inverse(tape: &mut TapeBuilder, known: Inversion, offsets: [f64; 2]) -> Value {
    let [up, down] = [ceil, floor].map(|rounding| rounding(tape, known.result));
    let (integers, offsets) = (tape.meet(up, down), tape.range(offsets[0], offsets[1]));
    let allowed = tape.add(integers, offsets);
    tape.meet(known.x, allowed)
}

fn precise_floor(x: &Precise) -> Option<Precise> {
    x.monotone(|x| match x.order() {
        ..0 => Some(Precise::integer(-i64::from(x.is_negative()))),
        0..MAX_WRITTEN_ORDER => {
            let integer = RBig::from(x.lower_rational().floor());
            Some(Precise::rational(&integer, x.bits()))
        }
        _ => None,
    })
}

fn level_between_steps(_: &Precise, values: &Precise) -> Option<Precise> {
    values.width().is_zero().then_some(Precise::ZERO)
}

//! The sine, cosine and tangent.

use allroots_codegen::{TapeBuilder, Value};

use super::catalogue::Unary::{Cos, Cosh, Sin, Sinh};
use super::definition::{Spelling, UnaryDefinition, only_at};
use super::domain::{Break, Domain};
use super::formula::{Term, complex_quotient};
use crate::precise::{Enclosure, Precise};

pub(super) static SIN: UnaryDefinition = UnaryDefinition {
    name: "sin",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: Some(2),
    exact: only_at::<0, 0>,
    derivative: |x, _| x.apply(Cos),
    enclose: |tape, x| tape.sin_cos(x).0,
    invert: |tape, it| tape.solve_sin(it.result, it.before, it.x),
    precise: |x| x.sin_cos().map(|[sine, _]| sine),
    slope: |x, _| Cos.over(x),
    complex: Some(complex_sin),
};

pub(super) static COS: UnaryDefinition = UnaryDefinition {
    name: "cos",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: Some(2),
    exact: only_at::<0, 1>,
    derivative: |x, _| -x.apply(Sin),
    enclose: |tape, x| tape.sin_cos(x).1,
    invert: |tape, it| tape.solve_cos(it.result, it.before, it.x),
    precise: |x| x.sin_cos().map(|[_, cosine]| cosine),
    slope: |x, _| Some(Sin.over(x)?.negated()),
    complex: Some(complex_cos),
};

pub(super) static TAN: UnaryDefinition = UnaryDefinition {
    name: "tan",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE.with(Break::Pole, |tape, x| tape.sin_cos(x).1),
    half_turns: Some(1),
    exact: only_at::<0, 0>,
    derivative: |_, tan| tan.powi(2) + 1,
    enclose: tan,
    invert: |tape, it| {
        let principal = tape.atan(it.result);
        tape.solve_modulo_pi(principal, it.x)
    },
    precise: precise_tan,
    slope: |_, tan| Some(tan.squared().plus_integer(1)),
    complex: Some(|x, y| complex_quotient(complex_sin(x, y), complex_cos(x, y))),
};

fn complex_sin<'a>(x: Term<'a>, y: Term<'a>) -> [Term<'a>; 2] {
    [x.apply(Sin) * y.apply(Cosh), x.apply(Cos) * y.apply(Sinh)]
}

fn complex_cos<'a>(x: Term<'a>, y: Term<'a>) -> [Term<'a>; 2] {
    [
        x.apply(Cos) * y.apply(Cosh),
        -(x.apply(Sin) * y.apply(Sinh)),
    ]
}

/// It rises between its poles.
fn tan(tape: &mut TapeBuilder, x: Value) -> Value {
    let between_poles = tape.monotone(x, |tape, x| {
        let (sine, cosine) = tape.sin_cos(x);
        tape.div(sine, cosine)
    });
    let cosine = tape.sin_cos(x).1;
    tape.unless_zero_in(cosine, between_poles)
}

fn precise_tan(x: &Precise) -> Option<Precise> {
    let quotient = |x: &Precise| x.sin_cos().and_then(|[sine, cosine]| sine.over(&cosine));
    let range = quotient(x)?;
    match x.is_narrow() {
        true => Some(range),
        false => x.monotone(quotient),
    }
}

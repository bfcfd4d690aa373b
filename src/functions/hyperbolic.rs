//! The hyperbolic functions and their inverses. No formula here cancels near zero.

use allroots_codegen::{TapeBuilder, Value};

use super::catalogue::Unary::{Atanh, Cos, Cosh, Sin, Sinh, Sqrt};
use super::definition::{Spelling, UnaryDefinition, only_at};
use super::domain::{Domain, INF};
use super::formula::{Term, complex_quotient};
use crate::precise::{Enclosure, Precise};

pub(super) static SINH: UnaryDefinition = UnaryDefinition {
    name: "sinh",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| x.apply(Cosh),
    enclose: sinh,
    invert: |tape, it| it.by(tape, asinh),
    precise: |x| precise_odd_part(x, Precise::exp_m1),
    slope: |x, _| Cosh.over(x),
    complex: Some(complex_sinh),
};

pub(super) static COSH: UnaryDefinition = UnaryDefinition {
    name: "cosh",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 1>,
    derivative: |x, _| x.apply(Sinh),
    enclose: cosh,
    invert: |tape, it| {
        let size = acosh(tape, it.result);
        tape.solve_abs(size, it.x)
    },
    precise: |x| {
        let at = |x: &Precise| Some(x.exp()?.plus(&x.negated().exp()?).shifted(-1));
        x.abs().monotone(at)
    },
    slope: |x, _| Sinh.over(x),
    complex: Some(complex_cosh),
};

pub(super) static TANH: UnaryDefinition = UnaryDefinition {
    name: "tanh",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| x.apply(Cosh).powi(2).recip(),
    enclose: tanh,
    invert: |tape, it| {
        // It never reaches 1 or -1.
        Atanh.record_check(tape, it.result);
        it.by(tape, atanh)
    },
    precise: |x| {
        x.odd_increasing(|x| {
            let decay = x.shifted(1).negated().exp_m1()?;
            decay.negated().over(&decay.plus_integer(2))
        })
    },
    slope: |_, tanh| Some(tanh.squared().negated().plus_integer(1)),
    complex: Some(|x, y| complex_quotient(complex_sinh(x, y), complex_cosh(x, y))),
};

pub(super) static ASINH: UnaryDefinition = UnaryDefinition {
    name: "asinh",
    synonyms: &["arcsinh", "arsinh"],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| (x.powi(2) + 1).apply(Sqrt).recip(),
    enclose: asinh,
    invert: |tape, it| it.by(tape, sinh),
    precise: |x| {
        x.odd_increasing(|x| {
            let divisor = x.squared().plus_integer(1).sqrt()?.plus_integer(1);
            x.plus(&x.squared().over(&divisor)?).log_1p()
        })
    },
    slope: |x, _| x.squared().plus_integer(1).sqrt()?.powi(-1),
    complex: None,
};

pub(super) static ACOSH: UnaryDefinition = UnaryDefinition {
    name: "acosh",
    synonyms: &["arccosh", "arcosh"],
    minibex: Spelling::Same,
    domain: Domain::closed(1.0, INF),
    half_turns: None,
    exact: only_at::<1, 0>,
    derivative: |x, _| (x.powi(2) - 1).apply(Sqrt).recip(),
    enclose: acosh,
    invert: |tape, it| it.by(tape, cosh),
    precise: |x| {
        x.monotone(|x| {
            let excess = x.plus_integer(-1);
            let root = excess.sqrt()?.times(&x.plus_integer(1).sqrt()?);
            excess.plus(&root).log_1p()
        })
    },
    slope: |x, _| x.squared().plus_integer(-1).sqrt()?.powi(-1),
    complex: None,
};

pub(super) static ATANH: UnaryDefinition = UnaryDefinition {
    name: "atanh",
    synonyms: &["arctanh", "artanh"],
    minibex: Spelling::Same,
    domain: Domain::open(-1.0, 1.0),
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| (1 - x.powi(2)).recip(),
    enclose: atanh,
    invert: |tape, it| it.by(tape, tanh),
    precise: |x| precise_odd_part(x, Precise::log_1p),
    slope: |x, _| x.squared().negated().plus_integer(1).powi(-1),
    complex: None,
};

fn complex_sinh<'a>(x: Term<'a>, y: Term<'a>) -> [Term<'a>; 2] {
    [x.apply(Sinh) * y.apply(Cos), x.apply(Cosh) * y.apply(Sin)]
}

fn complex_cosh<'a>(x: Term<'a>, y: Term<'a>) -> [Term<'a>; 2] {
    [x.apply(Cosh) * y.apply(Cos), x.apply(Sinh) * y.apply(Sin)]
}

/// `(f(x) - f(-x))/2`, for a rising `f`.
fn odd_part(tape: &mut TapeBuilder, x: Value, f: fn(&mut TapeBuilder, Value) -> Value) -> Value {
    let [right, left] = [x, tape.neg(x)].map(|side| f(tape, side));
    let difference = tape.sub(right, left);
    tape.times(difference, 0.5)
}

fn precise_odd_part(x: &Precise, f: fn(&Precise) -> Option<Precise>) -> Option<Precise> {
    x.monotone(|x| Some(f(x)?.minus(&f(&x.negated())?).shifted(-1)))
}

fn sinh(tape: &mut TapeBuilder, x: Value) -> Value {
    odd_part(tape, x, TapeBuilder::exp_m1)
}

fn atanh(tape: &mut TapeBuilder, x: Value) -> Value {
    odd_part(tape, x, TapeBuilder::log_1p)
}

/// `1 + 2·sinh(x/2)²`
fn cosh(tape: &mut TapeBuilder, x: Value) -> Value {
    let half = tape.times(x, 0.5);
    let sinh = sinh(tape, half);
    let square = tape.powi(sinh, 2);
    let excess = tape.times(square, 2.0);
    tape.plus(excess, 1.0)
}

/// `expm1(2x)/(expm1(2x) + 2)`
fn tanh(tape: &mut TapeBuilder, x: Value) -> Value {
    // No double lies between tanh(20) and 1, so a bound at 20 is a bound beyond it too.
    let x = tape.clamp(x, -20.0, 20.0);
    let value = tape.monotone(x, |tape, x| {
        let doubled = tape.times(x, 2.0);
        let growth = tape.exp_m1(doubled);
        let divisor = tape.plus(growth, 2.0);
        tape.div(growth, divisor)
    });
    tape.clamp(value, -1.0, 1.0)
}

/// `log1p(x + x·q)` for a positive `x`, with `q = x/(1 + sqrt(1 + x²))`
fn asinh(tape: &mut TapeBuilder, x: Value) -> Value {
    tape.odd_increasing(x, |tape, x| {
        // q rises to 1, and no double lies between the two once x is this large.
        let capped = tape.clamp(x, 0.0, 1e100);
        let square = tape.powi(capped, 2);
        let radicand = tape.plus(square, 1.0);
        let root = tape.sqrt(radicand);
        let divisor = tape.plus(root, 1.0);
        let q = tape.div(capped, divisor);
        let extra = tape.mul(x, q);
        let sum = tape.add(x, extra);
        tape.log_1p(sum)
    })
}

/// `log1p(x - 1 + sqrt(x - 1)·sqrt(x + 1))`
fn acosh(tape: &mut TapeBuilder, x: Value) -> Value {
    let x = tape.clamp(x, 1.0, INF);
    let sides = [tape.plus(x, -1.0), tape.plus(x, 1.0)];
    let [below, above] = sides.map(|side| tape.sqrt(side));
    let root = tape.mul(below, above);
    let sum = tape.add(sides[0], root);
    tape.log_1p(sum)
}

//! The exponential and the logarithms.

use std::f64::consts::{LN_2, LN_10};

use allroots_codegen::{TapeBuilder, Value};
use dashu_ratio::RBig;

use super::catalogue::Unary::{Cos, Exp, Expm1, Log, Log1p, Sin};
use super::definition::{Spelling, UnaryDefinition, only_at};
use super::domain::{Domain, INF};
use crate::precise::{Enclosure, Precise};

pub(super) static EXP: UnaryDefinition = UnaryDefinition {
    name: "exp",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 1>,
    derivative: |_, exp| exp,
    enclose: TapeBuilder::exp,
    invert: |tape, it| {
        // It never reaches 0.
        Log.record_check(tape, it.result);
        it.by(tape, TapeBuilder::log)
    },
    precise: Precise::exp,
    slope: |_, exp| Some(exp.clone()),
    complex: Some(|x, y| [x.apply(Exp) * y.apply(Cos), x.apply(Exp) * y.apply(Sin)]),
};

pub(super) static LOG: UnaryDefinition = UnaryDefinition {
    name: "log",
    synonyms: &["ln"],
    minibex: Spelling::Named("ln"),
    domain: Domain::open(0.0, INF),
    half_turns: None,
    exact: only_at::<1, 0>,
    derivative: |x, _| x.recip(),
    enclose: TapeBuilder::log,
    invert: |tape, it| it.by(tape, TapeBuilder::exp),
    precise: Precise::log,
    slope: |x, _| x.powi(-1),
    complex: None,
};

pub(super) static EXPM1: UnaryDefinition = UnaryDefinition {
    name: "expm1",
    synonyms: &[],
    minibex: Spelling::Formula(|x| x.apply(Exp) - 1),
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| x.apply(Exp),
    enclose: TapeBuilder::exp_m1,
    invert: |tape, it| {
        // It never reaches -1.
        Log1p.record_check(tape, it.result);
        it.by(tape, TapeBuilder::log_1p)
    },
    precise: Precise::exp_m1,
    slope: |x, _| x.exp(),
    complex: Some(|x, y| {
        let real = x.apply(Expm1) * y.apply(Cos) - 2 * (y / 2).apply(Sin).powi(2);
        [real, x.apply(Exp) * y.apply(Sin)]
    }),
};

pub(super) static LOG1P: UnaryDefinition = UnaryDefinition {
    name: "log1p",
    synonyms: &[],
    minibex: Spelling::Formula(|x| (1 + x).apply(Log)),
    domain: Domain::open(-1.0, INF),
    half_turns: None,
    exact: only_at::<0, 0>,
    derivative: |x, _| (1 + x).recip(),
    enclose: TapeBuilder::log_1p,
    invert: |tape, it| it.by(tape, TapeBuilder::exp_m1),
    precise: Precise::log_1p,
    slope: |x, _| x.plus_integer(1).powi(-1),
    complex: None,
};

pub(super) static LOG2: UnaryDefinition = logarithm::<2>("log2");
pub(super) static LOG10: UnaryDefinition = logarithm::<10>("log10");

/// The base is 2 or 10.
const fn logarithm<const BASE: u8>(name: &'static str) -> UnaryDefinition {
    UnaryDefinition {
        name,
        synonyms: &[],
        minibex: Spelling::Formula(|x| x.apply(Log) / x.integer(BASE.into()).apply(Log)),
        domain: Domain::open(0.0, INF),
        half_turns: None,
        exact: |x| {
            let guess = x.to_f64().value().log(BASE.into()).round();
            let is_exact = guess.is_finite() && RBig::from(BASE).pow(guess as isize) == *x;
            is_exact.then(|| RBig::from(guess as i64))
        },
        derivative: |x, _| (x.integer(BASE.into()).apply(Log) * x).recip(),
        enclose: |tape, x| {
            let (natural, divisor) = (tape.log(x), log_of_base(tape, BASE));
            tape.div(natural, divisor)
        },
        invert: |tape, it| {
            it.by(tape, |tape, exponent| {
                let factor = log_of_base(tape, BASE);
                let scaled = tape.mul(exponent, factor);
                tape.exp(scaled)
            })
        },
        precise: |x| x.log()?.over(&precise_log_of_base(x, BASE)?),
        slope: |x, _| x.times(&precise_log_of_base(x, BASE)?).powi(-1),
        complex: None,
    }
}

fn log_of_base(tape: &mut TapeBuilder, base: u8) -> Value {
    tape.around(if base == 2 { LN_2 } else { LN_10 })
}

/// At the precision of `x`.
fn precise_log_of_base(x: &Precise, base: u8) -> Option<Precise> {
    Precise::integer(base.into()).with_bits(x.bits()).log()
}

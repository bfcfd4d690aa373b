//! The square root and the real cube root.

use super::catalogue::Unary::{Abs, Sign};
use super::definition::{Spelling, UnaryDefinition};
use super::domain::{Break, Domain, INF};
use crate::interval::exact_root;
use crate::precise::{Enclosure, Precise};
use allroots_codegen::TapeBuilder;

pub(super) static SQRT: UnaryDefinition = UnaryDefinition {
    name: "sqrt",
    synonyms: &[],
    minibex: Spelling::Same,
    domain: Domain::closed(0.0, INF),
    half_turns: None,
    exact: |x| exact_root(x, 2),
    derivative: |_, root| (root + root).recip(),
    enclose: TapeBuilder::sqrt,
    invert: |tape, it| it.by(tape, |tape, root| tape.powi(root, 2)),
    precise: Precise::sqrt,
    slope: |_, root| root.shifted(1).powi(-1),
    complex: None,
};

pub(super) static CBRT: UnaryDefinition = UnaryDefinition {
    name: "cbrt",
    synonyms: &[],
    minibex: Spelling::Formula(|x| x.apply(Sign) * x.apply(Abs).pow(x.integer(1) / 3)),
    domain: Domain::WHOLE_LINE.with(Break::Jump, |_, x| x),
    half_turns: None,
    exact: |x| exact_root(x, 3),
    derivative: |_, root| (3 * root.powi(2)).recip(),
    enclose: |tape, x| {
        tape.odd_increasing(x, |tape, size| {
            let third = tape.around(1.0 / 3.0);
            tape.pow(size, third)
        })
    },
    invert: |tape, it| it.by(tape, |tape, root| tape.powi(root, 3)),
    precise: Precise::cbrt,
    slope: |_, root| root.squared().times_ratio(3, 1).powi(-1),
    complex: None,
};

//! What must be known of a function. No field has a default, so none can be forgotten.

use allroots_codegen::{TapeBuilder, Value};
use dashu_ratio::RBig;

use super::domain::Domain;
use super::formula::Term;
use crate::precise::Precise;

/// A function of one argument, `x`.
pub(crate) struct UnaryDefinition {
    /// It is part of a checkpoint's fingerprint, so it never changes.
    pub name: &'static str,
    pub synonyms: &'static [&'static str],
    pub minibex: Spelling,
    pub domain: Domain,
    /// Its period, if that is so many times pi.
    pub half_turns: Option<u8>,
    /// Its value at a rational, where that is known to be rational.
    pub exact: fn(&RBig) -> Option<RBig>,
    /// From `x` and the function's value. At a kink, its range must hold the slopes of both sides.
    pub derivative: for<'a> fn(Term<'a>, Term<'a>) -> Term<'a>,
    /// Records its range over the part of `x` that lies in its domain.
    pub enclose: fn(&mut TapeBuilder, Value) -> Value,
    /// Records `x`, narrowed to hold each point at which it is defined and has an allowed result.
    pub invert: fn(&mut TapeBuilder, Inversion) -> Value,
    /// Its range, or `None` unless it is defined on all of `x` and of a size that can be held.
    pub precise: fn(&Precise) -> Option<Precise>,
    /// The checker's own derivative, from `x` and the range there. It is `None` where the function
    /// may jump or be infinitely steep.
    pub slope: fn(&Precise, &Precise) -> Option<Precise>,
    /// The parts of its value at `x + iy`, defined exactly where that is.
    pub complex: Option<ComplexForm>,
}

type ComplexForm = for<'a> fn(Term<'a>, Term<'a>) -> [Term<'a>; 2];

/// A function of two arguments, `a` and `b`. The fields are as for one.
pub(crate) struct BinaryDefinition {
    pub name: &'static str,
    pub synonyms: &'static [&'static str],
    /// The operand that picks a member of a family, if one does.
    pub order: Option<Order>,
    /// Whether it is defined for all real arguments.
    pub is_total: bool,
    /// Lowers the run's decoration to that of the function on `a` and `b`.
    pub check: fn(&mut TapeBuilder, Value, Value),
    pub exact: fn(&RBig, &RBig) -> Option<RBig>,
    /// By `a` and by `b`.
    pub derivatives: [for<'a> fn(Term<'a>, Term<'a>) -> Term<'a>; 2],
    pub enclose: fn(&mut TapeBuilder, Value, Value) -> Value,
    /// From the allowed result, `a` and `b`.
    pub invert: fn(&mut TapeBuilder, Value, Value, Value) -> [Value; 2],
    pub precise: fn(&Precise, &Precise) -> Option<Precise>,
    pub slopes: fn(&Precise, &Precise) -> Option<[Precise; 2]>,
}

/// An operand that may hold no variable, and by which there is no derivative.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    pub position: usize,
    /// The least and the greatest value that a user may give.
    pub bounds: [i64; 2],
    pub is_integer: bool,
}

/// What is known when an operand is narrowed.
#[derive(Clone, Copy, Debug)]
pub struct Inversion {
    /// The operand.
    pub x: Value,
    /// The function's range over it.
    pub before: Value,
    /// The part of that range that is allowed. A costly inverse can be skipped if it is all.
    pub result: Value,
}

impl Inversion {
    /// The operand, within the range of an `inverse` function over the allowed results.
    pub(super) fn by(
        self,
        tape: &mut TapeBuilder,
        inverse: impl FnOnce(&mut TapeBuilder, Value) -> Value,
    ) -> Value {
        let allowed = inverse(tape, self.result);
        tape.meet(self.x, allowed)
    }
}

/// How another format writes a function.
#[derive(Clone, Copy)]
pub(crate) enum Spelling {
    Same,
    Named(&'static str),
    /// It has no such function, and no formula for it.
    Missing,
    /// An expression with the same values and the same domain.
    Formula(for<'a> fn(Term<'a>) -> Term<'a>),
}

/// For [`UnaryDefinition::exact`]: a function whose only rational point is `(x, y)`.
pub(super) fn only_at<const X: u8, const Y: u8>(x: &RBig) -> Option<RBig> {
    (*x == RBig::from(X)).then(|| RBig::from(Y))
}

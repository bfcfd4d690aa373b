//! Formulas that are written once with operators, and evaluated on any kind of value.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use allroots_codegen::{Pair, TapeBuilder, Value};

use super::catalogue::{Binary, Unary};

/// One step of a formula, on operands of type `T`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation<T> {
    Integer(i32),
    Pi,
    Neg(T),
    Add(T, T),
    Sub(T, T),
    Mul(T, T),
    Div(T, T),
    Powi(T, i32),
    Pow(T, T),
    Unary(Unary, T),
    Binary(Binary, T, T),
}

impl<T> Operation<T> {
    fn map<U>(self, mut f: impl FnMut(T) -> U) -> Operation<U> {
        use Operation::*;
        match self {
            Integer(k) => Integer(k),
            Pi => Pi,
            Neg(a) => Neg(f(a)),
            Add(a, b) => Add(f(a), f(b)),
            Sub(a, b) => Sub(f(a), f(b)),
            Mul(a, b) => Mul(f(a), f(b)),
            Div(a, b) => Div(f(a), f(b)),
            Powi(a, power) => Powi(f(a), power),
            Pow(a, b) => Pow(f(a), f(b)),
            Unary(function, a) => Unary(function, f(a)),
            Binary(function, a, b) => Binary(function, f(a), f(b)),
        }
    }
}

impl Operation<Value> {
    /// Records its values where it is defined. Nothing is checked.
    pub fn record(self, tape: &mut TapeBuilder) -> Value {
        match self {
            Self::Integer(k) => tape.point(k.into()),
            Self::Pi => tape.constant(Pair::PI),
            Self::Neg(a) => tape.neg(a),
            Self::Add(a, b) => tape.add(a, b),
            Self::Sub(a, b) => tape.sub(a, b),
            Self::Mul(a, b) => tape.mul(a, b),
            Self::Div(a, b) => tape.div(a, b),
            Self::Powi(a, power) => tape.powi(a, power),
            Self::Pow(a, b) => tape.pow(a, b),
            Self::Unary(function, a) => function.record(tape, a),
            Self::Binary(function, a, b) => function.record(tape, a, b),
        }
    }
}

/// A subexpression of a formula that is being written.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    /// The steps so far. An argument has none.
    steps: &'a RefCell<Vec<Option<Operation<usize>>>>,
    index: usize,
}

/// The results of `formula` on `arguments`, with each of its steps done by `apply`.
pub(crate) fn evaluate<T: Clone, const N: usize, const M: usize>(
    arguments: [T; N],
    formula: impl for<'a> FnOnce([Term<'a>; N]) -> [Term<'a>; M],
    mut apply: impl FnMut(Operation<T>) -> T,
) -> [T; M] {
    let steps = &RefCell::new(vec![None; N]);
    let results = formula(std::array::from_fn(|index| Term { steps, index }));
    let mut values = Vec::from(arguments);
    for step in steps.borrow().iter().flatten() {
        values.push(apply(step.map(|index| values[index].clone())));
    }
    results.map(|term| values[term.index].clone())
}

impl Term<'_> {
    fn then(self, step: Operation<usize>) -> Self {
        let mut steps = self.steps.borrow_mut();
        steps.push(Some(step));
        let index = steps.len() - 1;
        Self { index, ..self }
    }

    /// The number `k`, in the same formula.
    pub fn integer(self, k: i32) -> Self {
        self.then(Operation::Integer(k))
    }

    /// Pi, in the same formula.
    pub fn pi(self) -> Self {
        self.then(Operation::Pi)
    }

    pub fn powi(self, power: i32) -> Self {
        self.then(Operation::Powi(self.index, power))
    }

    pub fn recip(self) -> Self {
        self.powi(-1)
    }

    pub fn pow(self, exponent: Self) -> Self {
        self.then(Operation::Pow(self.index, exponent.index))
    }

    pub fn apply(self, function: Unary) -> Self {
        self.then(Operation::Unary(function, self.index))
    }

    /// `function(self, second)`
    pub fn apply_with(self, function: Binary, second: Self) -> Self {
        self.then(Operation::Binary(function, self.index, second.index))
    }
}

impl Neg for Term<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.then(Operation::Neg(self.index))
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl $trait for Term<'_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.then(Operation::$trait(self.index, other.index))
            }
        }

        impl $trait<i32> for Term<'_> {
            type Output = Self;

            fn $method(self, other: i32) -> Self {
                self.$method(self.integer(other))
            }
        }

        impl<'a> $trait<Term<'a>> for i32 {
            type Output = Term<'a>;

            fn $method(self, other: Term<'a>) -> Term<'a> {
                other.integer(self).$method(other)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

/// The quotient of two complex numbers, each given by its real and imaginary parts.
pub(super) fn complex_quotient<'a>([a, b]: [Term<'a>; 2], [c, d]: [Term<'a>; 2]) -> [Term<'a>; 2] {
    let (minus_d, norm) = (-d, c.powi(2) + d.powi(2));
    [(a * c - b * minus_d) / norm, (a * minus_d + b * c) / norm]
}

//! Two doubles in one register, with operators that emit the instruction.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Sub};

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64X2, I8X16, I64, I64X2};
use cranelift_codegen::ir::{Endianness, InstBuilder, MemFlagsData, Type, Value};

use super::emitter::Emitter;

pub(super) const SIGN_BIT: u64 = 1 << 63;

/// An `F64X2` value. A *mask* is one whose lanes are each all ones or all zeros.
#[derive(Clone, Copy)]
pub(super) struct Lanes<'e> {
    pub emitter: &'e Emitter,
    pub value: Value,
}

/// An operand: lanes, or a double that fills both.
pub(super) trait Operand<'e> {
    fn into_lanes(self, emitter: &'e Emitter) -> Lanes<'e>;
}

impl<'e> Operand<'e> for Lanes<'e> {
    fn into_lanes(self, _: &'e Emitter) -> Self {
        self
    }
}

impl<'e> Operand<'e> for f64 {
    fn into_lanes(self, emitter: &'e Emitter) -> Lanes<'e> {
        emitter.splat(self)
    }
}

fn bitcast(at: &mut FuncCursor, ty: Type, value: Value) -> Value {
    let order = MemFlagsData::new().with_endianness(Endianness::Little);
    at.ins().bitcast(ty, order, value)
}

impl<'e> Lanes<'e> {
    fn unary(self, append: impl FnOnce(&mut FuncCursor, Value) -> Value) -> Self {
        let value = self.emitter.at_end(|at| append(at, self.value));
        Self { value, ..self }
    }

    fn binary(
        self,
        other: impl Operand<'e>,
        append: impl FnOnce(&mut FuncCursor, Value, Value) -> Value,
    ) -> Self {
        let other = other.into_lanes(self.emitter).value;
        self.unary(|at, value| append(at, value, other))
    }

    fn on_integers(self, append: impl FnOnce(&mut FuncCursor, Value) -> Value) -> Self {
        self.unary(|at, value| {
            let integers = bitcast(at, I64X2, value);
            let result = append(at, integers);
            bitcast(at, F64X2, result)
        })
    }

    pub fn cast(self, ty: Type) -> Value {
        self.emitter.at_end(|at| bitcast(at, ty, self.value))
    }

    /// Two of the four lanes of `self` and `other`, counted from 0.
    pub fn shuffle(self, other: Self, picks: [u8; 2]) -> Self {
        let (a, b) = (self.cast(I8X16), other.cast(I8X16));
        let bytes: Vec<u8> = picks
            .iter()
            .flat_map(|lane| lane * 8..lane * 8 + 8)
            .collect();
        self.unary(|at, _| {
            let pattern = at.func.dfg.immediates.push(bytes.into());
            let shuffled = at.ins().shuffle(a, b, pattern);
            bitcast(at, F64X2, shuffled)
        })
    }

    pub fn swap(self) -> Self {
        self.shuffle(self, [1, 0])
    }

    pub fn splat_lane(self, lane: u8) -> Self {
        self.shuffle(self, [lane; 2])
    }

    /// Negates the first lane, which turns `(-lo, hi)` into `(lo, hi)` and back.
    pub fn flip_first(self) -> Self {
        self ^ self.emitter.bits([SIGN_BIT, 0])
    }

    pub fn keep_bits(self, bits: u64) -> Self {
        self & self.emitter.bits([bits; 2])
    }

    pub fn abs(self) -> Self {
        self.keep_bits(!SIGN_BIT)
    }

    pub fn sqrt(self) -> Self {
        self.unary(|at, x| at.ins().sqrt(x))
    }

    pub fn floor(self) -> Self {
        self.unary(|at, x| at.ins().floor(x))
    }

    /// The nearest integer, whatever the rounding mode.
    pub fn nearest(self) -> Self {
        self.unary(|at, x| at.ins().nearest(x))
    }

    /// `self·factor + term`, with one rounding or two.
    pub fn mul_add(self, factor: impl Operand<'e>, term: impl Operand<'e>) -> Self {
        if !self.emitter.target.fma {
            return self * factor + term;
        }
        let term = term.into_lanes(self.emitter).value;
        self.binary(factor, |at, x, y| at.ins().fma(x, y, term))
    }

    /// The polynomial with these coefficients, lowest power first, by Estrin's scheme.
    pub fn polynomial(self, coefficients: impl Iterator<Item = f64>) -> Self {
        let mut terms: Vec<Self> = coefficients.map(|c| self.emitter.splat(c)).collect();
        let mut power = self;
        while terms.len() > 1 {
            let combine = |pair: &[Self]| match *pair {
                [low, high] => power.mul_add(high, low),
                _ => pair[0],
            };
            terms = terms.chunks(2).map(combine).collect();
            power = power * power;
        }
        terms[0]
    }

    fn compare(self, condition: FloatCC, other: impl Operand<'e>) -> Self {
        self.binary(other, |at, a, b| {
            let mask = at.ins().fcmp(condition, a, b);
            bitcast(at, F64X2, mask)
        })
    }

    pub fn lt(self, other: impl Operand<'e>) -> Self {
        self.compare(FloatCC::LessThan, other)
    }

    pub fn le(self, other: impl Operand<'e>) -> Self {
        self.compare(FloatCC::LessThanOrEqual, other)
    }

    pub fn gt(self, other: impl Operand<'e>) -> Self {
        self.compare(FloatCC::GreaterThan, other)
    }

    pub fn ge(self, other: impl Operand<'e>) -> Self {
        self.compare(FloatCC::GreaterThanOrEqual, other)
    }

    pub fn eq(self, other: impl Operand<'e>) -> Self {
        self.compare(FloatCC::Equal, other)
    }

    /// Where this mask is set, `then`; elsewhere `otherwise`.
    pub fn select(self, then: impl Operand<'e>, otherwise: impl Operand<'e>) -> Self {
        let otherwise = otherwise.into_lanes(self.emitter).value;
        self.binary(then, |at, mask, then| {
            at.ins().bitselect(mask, then, otherwise)
        })
    }

    /// A scalar condition: whether this mask is set in both lanes.
    pub fn all(self) -> Value {
        let mask = self.cast(I64X2);
        self.emitter.at_end(|at| at.ins().vall_true(mask))
    }

    /// The greater lane by lane; `other` where either is NaN. It is one instruction on x86-64.
    pub fn max(self, other: impl Operand<'e>) -> Self {
        let other = other.into_lanes(self.emitter);
        other.lt(self).select(self, other)
    }

    /// The lesser lane by lane; `other` where either is NaN.
    pub fn min(self, other: impl Operand<'e>) -> Self {
        let other = other.into_lanes(self.emitter);
        self.lt(other).select(self, other)
    }

    /// Adds to each lane's bits as an integer.
    pub fn add_bits(self, term: u64) -> Self {
        let term = self.emitter.bits([term; 2]).cast(I64X2);
        self.on_integers(|at, x| at.ins().iadd(x, term))
    }

    pub fn shift_left(self, places: i64) -> Self {
        self.on_integers(|at, x| {
            let places = at.ins().iconst(I64, places);
            at.ins().ishl(x, places)
        })
    }

    pub fn shift_right(self, places: i64) -> Self {
        self.on_integers(|at, x| {
            let places = at.ins().iconst(I64, places);
            at.ins().ushr(x, places)
        })
    }

    /// For an integer below 2⁵¹ in size, a double whose low bits are that integer's.
    pub fn integer_bits(self) -> Self {
        self + (3_u64 << 51) as f64
    }
}

impl Neg for Lanes<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self ^ self.emitter.bits([SIGN_BIT; 2])
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<'e, T: Operand<'e>> $trait<T> for Lanes<'e> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                self.binary(other, |at, a, b| at.ins().$instruction(a, b))
            }
        }
    };
}

operator!(Add, add, fadd);
operator!(Sub, sub, fsub);
operator!(Mul, mul, fmul);
operator!(Div, div, fdiv);
operator!(BitAnd, bitand, band);
operator!(BitOr, bitor, bor);
operator!(BitXor, bitxor, bxor);

//! Two doubles on a [`Machine`], with operators.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Sub};

use super::machine::{Instruction, Machine};

pub(super) const SIGN_BIT: u64 = 1 << 63;

#[derive(Clone, Copy)]
pub(crate) struct Lanes<M: Machine> {
    pub machine: M,
    pub value: M::Vector,
}

/// An operand: lanes, or a double that fills both.
pub(crate) trait Operand<M: Machine> {
    fn on(self, machine: M) -> M::Vector;
}

impl<M: Machine> Operand<M> for Lanes<M> {
    #[inline(always)]
    fn on(self, _: M) -> M::Vector {
        self.value
    }
}

impl<M: Machine> Operand<M> for f64 {
    #[inline(always)]
    fn on(self, machine: M) -> M::Vector {
        machine.constant([self.to_bits(); 2])
    }
}

impl<M: Machine> Lanes<M> {
    #[inline(always)]
    fn with(self, value: M::Vector) -> Self {
        Self { value, ..self }
    }

    #[inline(always)]
    fn apply(self, instruction: Instruction, other: impl Operand<M>) -> Self {
        let other = other.on(self.machine);
        self.with(self.machine.apply(instruction, self.value, other))
    }

    /// A constant on the same machine.
    #[inline(always)]
    pub fn bits(self, bits: [u64; 2]) -> Self {
        self.with(self.machine.constant(bits))
    }

    /// A constant on the same machine.
    #[inline(always)]
    pub fn pair(self, first: f64, second: f64) -> Self {
        self.bits([first.to_bits(), second.to_bits()])
    }

    /// A constant on the same machine.
    #[inline(always)]
    pub fn splat(self, x: f64) -> Self {
        self.pair(x, x)
    }

    /// Two of the four lanes of `self` and `other`, counted from 0.
    #[inline(always)]
    pub fn shuffle(self, other: Self, picks: [u8; 2]) -> Self {
        self.with(self.machine.shuffle(self.value, other.value, picks))
    }

    #[inline(always)]
    pub fn swap(self) -> Self {
        self.shuffle(self, [1, 0])
    }

    #[inline(always)]
    pub fn splat_lane(self, lane: u8) -> Self {
        self.shuffle(self, [lane; 2])
    }

    /// Negates the first lane, which turns `(-lo, hi)` into `(lo, hi)` and back.
    #[inline(always)]
    pub fn flip_first(self) -> Self {
        self ^ self.bits([SIGN_BIT, 0])
    }

    #[inline(always)]
    pub fn keep_bits(self, bits: u64) -> Self {
        self & self.bits([bits; 2])
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.keep_bits(!SIGN_BIT)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.with(self.machine.sqrt(self.value))
    }

    #[inline(always)]
    pub fn floor(self) -> Self {
        self.with(self.machine.floor(self.value))
    }

    /// The nearest integer, whatever the rounding mode.
    #[inline(always)]
    pub fn nearest(self) -> Self {
        self.with(self.machine.nearest(self.value))
    }

    /// `self·factor + term`, with one rounding or two.
    #[inline(always)]
    pub fn mul_add(self, factor: impl Operand<M>, term: impl Operand<M>) -> Self {
        let (factor, term) = (factor.on(self.machine), term.on(self.machine));
        self.with(self.machine.mul_add(self.value, factor, term))
    }

    /// The polynomial with these coefficients, lowest power first, by Estrin's scheme.
    #[inline(always)]
    pub fn polynomial<const N: usize>(self, coefficients: [f64; N]) -> Self {
        let mut terms = [self; N];
        for (term, &coefficient) in terms.iter_mut().zip(&coefficients) {
            *term = self.splat(coefficient);
        }
        let mut power = self;
        for level in 0..const { N.next_power_of_two().ilog2() } {
            let stride = 1 << level;
            // The bounds are fixed, so that the interpreter's loops are unrolled.
            for pair in 0..N / 2 {
                let low = 2 * stride * pair;
                if low + stride < N {
                    terms[low] = power.mul_add(terms[low + stride], terms[low]);
                }
            }
            power = power * power;
        }
        terms[0]
    }

    #[inline(always)]
    pub fn lt(self, other: impl Operand<M>) -> Self {
        self.apply(Instruction::Less, other)
    }

    #[inline(always)]
    pub fn le(self, other: impl Operand<M>) -> Self {
        self.apply(Instruction::LessOrEqual, other)
    }

    #[inline(always)]
    pub fn gt(self, other: impl Operand<M>) -> Self {
        self.with(other.on(self.machine)).lt(self)
    }

    #[inline(always)]
    pub fn ge(self, other: impl Operand<M>) -> Self {
        self.with(other.on(self.machine)).le(self)
    }

    #[inline(always)]
    pub fn eq(self, other: impl Operand<M>) -> Self {
        self.apply(Instruction::Equal, other)
    }

    /// Where this mask is set, `then`; elsewhere `otherwise`.
    #[inline(always)]
    pub fn select(self, then: impl Operand<M>, otherwise: impl Operand<M>) -> Self {
        let (otherwise, then) = (otherwise.on(self.machine), then.on(self.machine));
        self.with(self.machine.select(self.value, then, otherwise))
    }

    /// The greater lane by lane; `other` where either is NaN.
    #[inline(always)]
    pub fn max(self, other: impl Operand<M>) -> Self {
        self.apply(Instruction::Max, other)
    }

    /// The lesser lane by lane; `other` where either is NaN.
    #[inline(always)]
    pub fn min(self, other: impl Operand<M>) -> Self {
        self.apply(Instruction::Min, other)
    }

    /// Adds the lanes' bits as integers.
    #[inline(always)]
    pub fn add_integers(self, other: Self) -> Self {
        self.apply(Instruction::AddIntegers, other)
    }

    /// Adds to each lane's bits as an integer.
    #[inline(always)]
    pub fn add_bits(self, term: u64) -> Self {
        self.add_integers(self.bits([term; 2]))
    }

    #[inline(always)]
    pub fn shift_left(self, places: u32) -> Self {
        self.with(self.machine.shift_left(self.value, places))
    }

    #[inline(always)]
    pub fn shift_right(self, places: u32) -> Self {
        self.with(self.machine.shift_right(self.value, places))
    }

    /// For an integer below 2⁵¹ in size, a double whose low bits are that integer's.
    #[inline(always)]
    pub fn integer_bits(self) -> Self {
        self + (3_u64 << 51) as f64
    }
}

impl<M: Machine> Neg for Lanes<M> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self ^ self.bits([SIGN_BIT; 2])
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<M: Machine, T: Operand<M>> $trait<T> for Lanes<M> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: T) -> Self {
                self.apply(Instruction::$instruction, other)
            }
        }
    };
}

operator!(Add, add, Add);
operator!(Sub, sub, Sub);
operator!(Mul, mul, Mul);
operator!(Div, div, Div);
operator!(BitAnd, bitand, And);
operator!(BitOr, bitor, Or);
operator!(BitXor, bitxor, Xor);

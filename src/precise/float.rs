//! Binary floats of any length, with directed rounding.
//!
//! Each operation is done on integers and rounded once, here.

use std::cmp::Ordering;
use std::ops::Neg;

use dashu_base::{BitTest, DivRemEuclid, FloatEncoding, Sign};
use dashu_int::IBig;
use dashu_ratio::RBig;

/// A float under 2^-this underflows, and one over 2^this counts as unbounded. A millionth power
/// of either still has an exponent that fits.
pub(super) const MAX_ORDER: isize = 1 << 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Toward {
    Down,
    Up,
}

impl Toward {
    /// Whether rounding takes a number of this sign away from zero.
    fn enlarges(self, sign: Sign) -> bool {
        (self == Self::Up) == (sign == Sign::Positive)
    }
}

/// `significand · 2^exponent`
#[derive(Clone, Debug)]
pub(super) struct Float {
    pub significand: IBig,
    pub exponent: isize,
}

impl Float {
    pub const ZERO: Self = Self {
        significand: IBig::ZERO,
        exponent: 0,
    };

    pub fn new(significand: impl Into<IBig>, exponent: isize) -> Self {
        let significand = significand.into();
        let exponent = if significand.is_zero() { 0 } else { exponent };
        Self {
            significand,
            exponent,
        }
    }

    /// The exact value of `x`, if it is finite.
    pub fn from_f64(x: f64) -> Option<Self> {
        let (significand, exponent) = x.decode().ok()?;
        Some(Self::new(significand, exponent.into()))
    }

    pub fn is_zero(&self) -> bool {
        self.significand.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.significand.sign() == Sign::Negative
    }

    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// The least `k` with `|self| < 2^k`. That of zero is below all others.
    pub fn order(&self) -> isize {
        match self.significand.bit_len() {
            0 => isize::MIN / 2,
            length => self.exponent + length as isize,
        }
    }

    /// The product with `2^power`.
    pub fn shifted(&self, power: isize) -> Self {
        Self::new(self.significand.clone(), self.exponent + power)
    }

    /// The next multiple of `2^exponent`.
    pub fn quantized(self, exponent: isize, toward: Toward) -> Self {
        let Ok(dropped @ 1..) = usize::try_from(exponent - self.exponent) else {
            return self;
        };
        // A right shift rounds down.
        match toward {
            Toward::Down => Self::new(self.significand >> dropped, exponent),
            Toward::Up => Self::new(-(-self.significand >> dropped), exponent),
        }
    }

    pub fn rounded(self, bits: usize, toward: Toward) -> Self {
        let last_place = (self.order() - bits as isize).max(-MAX_ORDER);
        self.quantized(last_place, toward)
    }

    pub fn add(&self, other: &Self, bits: usize, toward: Toward) -> Self {
        let (large, small) = if self.order() >= other.order() {
            (self, other)
        } else {
            (other, self)
        };
        // A term far below the last place only matters for its sign, so a bound stands in for it.
        let negligible = large.order() - bits as isize - 2;
        let sign = small.significand.sign();
        let sum = if small.order() > negligible && !small.is_zero() {
            large.exact_sum(small)
        } else if toward.enlarges(sign) && !small.is_zero() {
            large.exact_sum(&Self::new(small.significand.signum(), negligible))
        } else {
            large.clone()
        };
        sum.rounded(bits, toward)
    }

    fn exact_sum(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        Self::new(
            self.in_units_of(exponent) + other.in_units_of(exponent),
            exponent,
        )
    }

    fn in_units_of(&self, lower_exponent: isize) -> IBig {
        &self.significand << (self.exponent - lower_exponent) as usize
    }

    pub fn mul(&self, other: &Self, bits: usize, toward: Toward) -> Self {
        let product = &self.significand * &other.significand;
        Self::new(product, self.exponent + other.exponent).rounded(bits, toward)
    }

    /// `divisor` must be positive.
    pub fn div(&self, divisor: &Self, bits: usize, toward: Toward) -> Self {
        let room = bits + divisor.significand.bit_len();
        let (mut quotient, rest) = (&self.significand << room).div_rem_euclid(&divisor.significand);
        if toward == Toward::Up && !rest.is_zero() {
            quotient += IBig::ONE;
        }
        let exponent = self.exponent - divisor.exponent - room as isize;
        Self::new(quotient, exponent).rounded(bits, toward)
    }

    /// The `degree`-th root of a number that is not negative.
    pub fn root(&self, degree: usize, bits: usize, toward: Toward) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        let room = (degree * bits) as isize;
        let exponent = (self.exponent.min(self.order() - room)).div_euclid(degree as isize);
        let radicand = self.in_units_of(exponent * degree as isize);
        // The library's root is only a first guess: exact comparisons decide the bound.
        let mut root = radicand.nth_root(degree);
        while toward == Toward::Down && root.pow(degree) > radicand {
            root -= IBig::ONE;
        }
        while toward == Toward::Up && root.pow(degree) < radicand {
            root += IBig::ONE;
        }
        Self::new(root, exponent).rounded(bits, toward)
    }

    /// An integer within 1/2 of it. Its size grows with the exponent's.
    pub fn nearest_integer(&self) -> IBig {
        let halves = self.clone().quantized(-1, Toward::Down);
        (halves.in_units_of(-1) + IBig::ONE) >> 1
    }

    /// The next double, which is infinite where there is none.
    pub fn to_f64(&self, toward: Toward) -> f64 {
        const DIGITS: isize = f64::MANTISSA_DIGITS as isize;
        let last_place = (self.order() - DIGITS).max(f64::MIN_EXP as isize - DIGITS);
        let short = self.clone().quantized(last_place, toward);
        let sign = short.significand.sign();
        if short.order() > f64::MAX_EXP as isize {
            let is_infinite = toward.enlarges(sign);
            return sign * if is_infinite { f64::INFINITY } else { f64::MAX };
        }
        // The result is representable, and so is each half of its power of two: all is exact.
        let power_of_two = |k: isize| f64::from_bits(((k + 1023) as u64) << 52);
        let half = short.exponent / 2;
        short.significand.to_f64().value()
            * power_of_two(half)
            * power_of_two(short.exponent - half)
    }

    /// The exact value. Its size grows with the exponent's.
    pub fn to_rational(&self) -> RBig {
        RBig::from(self.significand.clone()) * RBig::from(2).pow(self.exponent)
    }
}

impl Neg for &Float {
    type Output = Float;

    fn neg(self) -> Float {
        Float::new(-&self.significand, self.exponent)
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = match self.is_negative() {
            true => other.order().cmp(&self.order()),
            false => self.order().cmp(&other.order()),
        };
        let by_digits = || {
            let exponent = self.exponent.min(other.exponent);
            self.in_units_of(exponent).cmp(&other.in_units_of(exponent))
        };
        let by_sign = other.is_negative().cmp(&self.is_negative());
        by_sign.then(by_size).then_with(by_digits)
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}

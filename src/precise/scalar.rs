//! The multiprecision interval, its set operations and its arithmetic.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::enclosure::{Enclosure, MatrixEntry};
use super::float::Toward::{Down, Up};
use super::float::{Float, MAX_ORDER};
use crate::interval::Interval;

/// The precision of a value that was made from an integer or from doubles.
const LEAST_BITS: usize = 64;

/// A closed, bounded, non-empty interval. Results round outward to the finer operand's precision.
#[derive(Clone, Debug)]
pub(crate) struct Precise {
    pub(super) lo: Float,
    pub(super) hi: Float,
    pub(super) bits: usize,
}

impl Precise {
    pub const ZERO: Self = Self::between(Float::ZERO, Float::ZERO, LEAST_BITS);

    pub(super) const fn between(lo: Float, hi: Float, bits: usize) -> Self {
        Self { lo, hi, bits }
    }

    pub(super) fn point(x: Float, bits: usize) -> Self {
        Self::between(x.clone(), x, bits)
    }

    pub fn integer(value: i64) -> Self {
        Self::point(Float::new(value, 0), LEAST_BITS)
    }

    pub fn rational(value: &RBig, bits: usize) -> Self {
        let numerator = Float::new(value.numerator().clone(), 0);
        if value.is_int() {
            return Self::point(numerator, bits);
        }
        let denominator = Float::new(value.denominator().clone(), 0);
        let [lo, hi] = [Down, Up].map(|toward| numerator.div(&denominator, bits, toward));
        Self::between(lo, hi, bits)
    }

    /// The same set as `x`, if that is bounded.
    pub fn from_doubles(x: Interval) -> Option<Self> {
        let (lo, hi) = (Float::from_f64(x.lo())?, Float::from_f64(x.hi())?);
        Some(Self::between(lo, hi, LEAST_BITS))
    }

    /// The same box at this precision, if it is bounded.
    pub fn box_of(sides: &[Interval], bits: usize) -> Option<Vec<Self>> {
        let side = |&x: &Interval| Some(Self::from_doubles(x)?.with_bits(bits));
        sides.iter().map(side).collect()
    }

    /// The narrowest interval of doubles that holds it.
    pub fn to_doubles(&self) -> Interval {
        Interval::between(self.lo.to_f64(Down), self.hi.to_f64(Up))
    }

    /// The lower bound, exactly. Its size grows with the exponent's.
    pub fn lower_rational(&self) -> RBig {
        self.lo.to_rational()
    }

    pub fn bits(&self) -> usize {
        self.bits
    }

    /// The same set, to be computed with at another precision.
    pub fn with_bits(&self, bits: usize) -> Self {
        Self::between(self.lo.clone(), self.hi.clone(), bits)
    }

    /// The same set at this precision, rounded outward.
    pub fn rounded(&self, bits: usize) -> Self {
        let lo = self.lo.clone().rounded(bits, Down);
        Self::between(lo, self.hi.clone().rounded(bits, Up), bits)
    }

    /// The quotient by a divisor that is known to be positive.
    pub(super) fn over_positive(&self, divisor: &Self) -> Self {
        debug_assert!(divisor.is_positive());
        let bits = self.bits.max(divisor.bits);
        let end = |is_larger: bool| if is_larger { &divisor.hi } else { &divisor.lo };
        let lo = self.lo.div(end(self.lo.is_positive()), bits, Down);
        Self::between(lo, self.hi.div(end(self.hi.is_negative()), bits, Up), bits)
    }

    pub fn lower(&self) -> Self {
        Self::point(self.lo.clone(), self.bits)
    }

    pub fn upper(&self) -> Self {
        Self::point(self.hi.clone(), self.bits)
    }

    /// One number, at least `hi - lo`.
    pub fn width(&self) -> Self {
        Self::point(self.hi.add(&-&self.lo, self.bits, Up), self.bits)
    }

    /// The product with `2^power`.
    pub fn shifted(&self, power: isize) -> Self {
        Self::between(self.lo.shifted(power), self.hi.shifted(power), self.bits)
    }

    /// The product with [-1, 1].
    pub fn symmetric(&self) -> Self {
        self.hull(&self.negated())
    }

    pub fn is_positive(&self) -> bool {
        self.lo.is_positive()
    }

    pub fn is_negative(&self) -> bool {
        self.hi.is_negative()
    }

    pub fn holds_zero(&self) -> bool {
        !self.is_positive() && !self.is_negative()
    }

    /// Whether no member exceeds any member of `other`.
    pub fn is_at_most(&self, other: &Self) -> bool {
        self.hi <= other.lo
    }

    /// Whether every member is less than every member of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        self.hi < other.lo
    }

    pub fn cmp_lower(&self, other: &Self) -> Ordering {
        self.lo.cmp(&other.lo)
    }

    pub fn is_within(&self, outer: &Self) -> bool {
        outer.lo <= self.lo && self.hi <= outer.hi
    }

    pub fn is_interior_to(&self, outer: &Self) -> bool {
        outer.lo < self.lo && self.hi < outer.hi
    }

    pub fn meets(&self, other: &Self) -> bool {
        !self.is_below(other) && !other.is_below(self)
    }

    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let (lo, hi) = ((&self.lo).max(&other.lo), (&self.hi).min(&other.hi));
        (lo <= hi).then(|| self.beside(other, lo, hi))
    }

    pub fn hull(&self, other: &Self) -> Self {
        self.beside(other, (&self.lo).min(&other.lo), (&self.hi).max(&other.hi))
    }

    pub fn max(&self, other: &Self) -> Self {
        self.beside(other, (&self.lo).max(&other.lo), (&self.hi).max(&other.hi))
    }

    pub fn min(&self, other: &Self) -> Self {
        self.beside(other, (&self.lo).min(&other.lo), (&self.hi).min(&other.hi))
    }

    pub fn abs(&self) -> Self {
        self.max(&self.negated()).max(&Self::ZERO)
    }

    /// How far it is inside the nearer end of `range`, which has a finite one, and each member
    /// moved to the nearest point of that range.
    pub fn clipped_to(&self, range: Interval) -> (Self, Self) {
        let end = |x: f64| Float::from_f64(x).map(|x| Self::point(x, LEAST_BITS));
        let (lo, hi) = (end(range.lo()), end(range.hi()));
        let margins =
            (lo.iter().map(|lo| self.minus(lo))).chain(hi.iter().map(|hi| hi.minus(self)));
        let raised = lo.iter().fold(self.clone(), |x, lo| x.max(lo));
        (
            margins.reduce(|a, b| a.min(&b)).unwrap_or(Self::ZERO),
            hi.iter().fold(raised, |x, hi| x.min(hi)),
        )
    }

    fn beside(&self, other: &Self, lo: &Float, hi: &Float) -> Self {
        Self::between(lo.clone(), hi.clone(), self.bits.max(other.bits))
    }
}

impl Enclosure for Precise {
    fn of(x: &Precise) -> Self {
        x.clone()
    }

    fn range(&self) -> Option<Precise> {
        self.is_bounded().then(|| self.clone())
    }

    fn is_bounded(&self) -> bool {
        self.order() <= MAX_ORDER
    }

    fn negated(&self) -> Self {
        Self::between(-&self.hi, -&self.lo, self.bits)
    }

    fn plus(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let lo = self.lo.add(&other.lo, bits, Down);
        Self::between(lo, self.hi.add(&other.hi, bits, Up), bits)
    }

    fn times(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        // The product with one number is least at one end and greatest at the other.
        let least = |x: &Float| match x.is_negative() {
            true => x.mul(&other.hi, bits, Down),
            false => x.mul(&other.lo, bits, Down),
        };
        let greatest = |x: &Float| match x.is_negative() {
            true => x.mul(&other.lo, bits, Up),
            false => x.mul(&other.hi, bits, Up),
        };
        let (lo, hi) = (&self.lo, &self.hi);
        if !other.lo.is_negative() {
            Self::between(least(lo), greatest(hi), bits)
        } else if !other.hi.is_positive() {
            Self::between(least(hi), greatest(lo), bits)
        } else {
            let top = greatest(lo).max(greatest(hi));
            Self::between(least(lo).min(least(hi)), top, bits)
        }
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_negative() {
            return self.negated().over(&divisor.negated());
        }
        divisor.is_positive().then(|| self.over_positive(divisor))
    }

    fn squared(&self) -> Self {
        let size = self.abs();
        size.times(&size)
    }
}

impl MatrixEntry for Precise {
    /// It is always a member.
    fn centre(&self) -> Self {
        let middle = self.lo.add(&self.hi, self.bits, Down).shifted(-1);
        Self::point(middle.max(self.lo.clone()), self.bits)
    }

    fn order(&self) -> isize {
        self.lo.order().max(self.hi.order())
    }

    fn is_zero(&self) -> bool {
        self.lo.is_zero() && self.hi.is_zero()
    }
}

//! The checker's intervals of doubles. They share no arithmetic with the search.

use std::marker::PhantomData;
use std::ops::{Add, Mul, Neg, Sub};

use crate::interval::Interval;

pub(super) const INF: f64 = f64::INFINITY;

/// A lower and an upper bound.
type Ends = [f64; 2];

/// Operations whose bounds are rounded outward to the next double.
pub(crate) trait Rounding: Copy {
    fn add(a: Ends, b: Ends) -> Ends;
    /// Zero times infinity is zero.
    fn mul(a: Ends, b: Ends) -> Ends;
    /// Of an interval that is not negative, nor zero alone.
    fn reciprocal(a: Ends) -> Ends;
    /// Of an interval that is not negative.
    fn sqrt(a: Ends) -> Ends;
}

/// Rounding to nearest, corrected by the sign of its error, which is found exactly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Doubles;

/// Below this size, an error may underflow, and is taken to be against us.
const TINY: f64 = 1e-290;

/// `rounded`, or the next double unless the exact result is known to be no greater.
#[inline]
fn upward(rounded: f64, is_enough: bool) -> f64 {
    if is_enough {
        rounded
    } else {
        rounded.next_up()
    }
}

#[inline]
fn add_up(a: f64, b: f64) -> f64 {
    let (sum, [larger, smaller]) = (a + b, if a.abs() < b.abs() { [b, a] } else { [a, b] });
    upward(sum, smaller <= sum - larger)
}

#[inline]
fn mul_up(a: f64, b: f64) -> f64 {
    let product = a * b;
    if a == 0.0 || b == 0.0 {
        return 0.0;
    }
    upward(
        product,
        product.abs() > TINY && a.mul_add(b, -product) <= 0.0,
    )
}

#[inline]
fn greatest_product([a, b]: Ends, [c, d]: Ends) -> f64 {
    if a >= 0.0 {
        mul_up(if d >= 0.0 { b } else { a }, d)
    } else if b <= 0.0 {
        mul_up(if c <= 0.0 { a } else { b }, c)
    } else {
        mul_up(a, c).max(mul_up(b, d))
    }
}

impl Rounding for Doubles {
    #[inline]
    fn add([a, b]: Ends, [c, d]: Ends) -> Ends {
        [-add_up(-a, -c), add_up(b, d)]
    }

    #[inline]
    fn mul([a, b]: Ends, other: Ends) -> Ends {
        [
            -greatest_product([-b, -a], other),
            greatest_product([a, b], other),
        ]
    }

    fn reciprocal([a, b]: Ends) -> Ends {
        let (lo, hi) = (1.0 / b, 1.0 / a.abs());
        [
            -upward(-lo, b == INF || mul_up(lo, b) <= 1.0),
            upward(hi, mul_up(-hi, a) <= -1.0),
        ]
    }

    fn sqrt([a, b]: Ends) -> Ends {
        let (lo, hi) = (a.sqrt(), b.sqrt());
        [
            -upward(-lo, mul_up(lo, lo) <= a),
            upward(hi, mul_up(-hi, hi) <= -b),
        ]
    }
}

#[cfg(not(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
)))]
pub(super) type Trusted = Doubles;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
pub(super) use with_inari::Inari as Trusted;

#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
mod with_inari {
    use super::{Ends, Rounding};

    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Inari;

    fn of([lo, hi]: Ends) -> inari::Interval {
        (lo, hi).try_into().unwrap_or(inari::Interval::ENTIRE)
    }

    fn ends(x: inari::Interval) -> Ends {
        [x.inf(), x.sup()]
    }

    impl Rounding for Inari {
        fn add(a: Ends, b: Ends) -> Ends {
            ends(of(a) + of(b))
        }

        fn mul(a: Ends, b: Ends) -> Ends {
            ends(of(a) * of(b))
        }

        fn reciprocal(a: Ends) -> Ends {
            ends(of(a).recip())
        }

        fn sqrt(a: Ends) -> Ends {
            ends(of(a).sqrt())
        }
    }
}

/// The reals from `lo` to `hi`. There is at least one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range<R> {
    pub lo: f64,
    pub hi: f64,
    rounding: PhantomData<R>,
}

impl<R: Rounding> Range<R> {
    pub const ZERO: Self = Self::at(0.0);
    pub const ONE: Self = Self::at(1.0);
    pub const ENTIRE: Self = Self::new([-INF, INF]);
    pub const POSITIVE: Self = Self::new([0.0, INF]);

    pub const fn new([lo, hi]: Ends) -> Self {
        Self {
            lo,
            hi,
            rounding: PhantomData,
        }
    }

    /// `x` must be finite.
    pub const fn at(x: f64) -> Self {
        Self::new([x, x])
    }

    pub fn of(x: Interval) -> Self {
        Self::new([x.lo(), x.hi()])
    }

    pub fn interval(self) -> Interval {
        Interval::new(self.lo, self.hi).unwrap_or(Interval::ENTIRE)
    }

    pub fn ends(self) -> Ends {
        [self.lo, self.hi]
    }

    pub fn has(self, x: f64) -> bool {
        self.lo <= x && x <= self.hi
    }

    pub fn is_bounded(self) -> bool {
        -INF < self.lo && self.hi < INF
    }

    /// A member near the middle, if it is bounded.
    pub fn centre(self) -> Self {
        Self::at(self.lo.midpoint(self.hi))
    }

    pub fn meet(self, other: Self) -> Option<Self> {
        let [lo, hi] = [self.lo.max(other.lo), self.hi.min(other.hi)];
        (lo <= hi).then_some(Self::new([lo, hi]))
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new([self.lo.min(other.lo), self.hi.max(other.hi)])
    }

    /// The hull of those parts of it that are in `a` or in `b`.
    pub fn meet_either(self, a: Option<Self>, b: Option<Self>) -> Option<Self> {
        [a, b]
            .into_iter()
            .filter_map(|it| self.meet(it?))
            .reduce(Self::hull)
    }

    pub fn abs(self) -> Self {
        Self::new([self.lo.max(-self.hi).max(0.0), self.hi.max(-self.lo)])
    }

    /// Of its part that is not negative.
    pub fn sqrt(self) -> Option<Self> {
        Some(Self::new(R::sqrt(self.meet(Self::POSITIVE)?.ends())))
    }

    /// The reciprocals of its negative members, and of its positive ones.
    pub fn reciprocals(self) -> [Option<Self>; 2] {
        let of_positive =
            |x: Self| (x.hi > 0.0).then(|| Self::new(R::reciprocal([x.lo.max(0.0), x.hi])));
        [of_positive(-self).map(Neg::neg), of_positive(self)]
    }

    /// The quotients by the members of `divisor` that are not zero.
    pub fn over(self, divisor: Self) -> Option<Self> {
        divisor
            .reciprocals()
            .into_iter()
            .flatten()
            .map(|it| self * it)
            .reduce(Self::hull)
    }

    /// The members whose product with some member of `factor` is in `product`.
    pub fn solving(self, factor: Self, product: Self) -> Option<Self> {
        if factor.has(0.0) && product.has(0.0) {
            return Some(self);
        }
        let [a, b] = factor.reciprocals().map(|it| Some(product * it?));
        self.meet_either(a, b)
    }

    pub fn powi(self, power: u32) -> Self {
        let of_size = |size: Self| {
            let step = |so_far: Self, bit: u32| match power >> bit & 1 {
                0 => so_far * so_far,
                _ => so_far * so_far * size,
            };
            power
                .checked_ilog2()
                .map_or(Self::ONE, |top| (0..top).rev().fold(size, step))
        };
        match (power % 2, self.lo >= 0.0, self.hi <= 0.0) {
            (0, ..) | (_, true, _) => of_size(self.abs()),
            (.., true) => -of_size(-self),
            _ => Self::new([
                -of_size(Self::new([0.0, -self.lo])).hi,
                of_size(Self::new([0.0, self.hi])).hi,
            ]),
        }
    }
}

impl<R: Rounding> Neg for Range<R> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new([-self.hi, -self.lo])
    }
}

impl<R: Rounding> Add for Range<R> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(R::add(self.ends(), other.ends()))
    }
}

impl<R: Rounding> Sub for Range<R> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<R: Rounding> Mul for Range<R> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(R::mul(self.ends(), other.ends()))
    }
}

//! Interval arithmetic under round-to-nearest: each bound is computed, then moved outward.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use wide::f64x2;

use super::scalar::{Interval, greater};

/// An upper bound of the sum that rounded to `x`.
///
/// `|x|·2⁻⁵²` is at least one unit in the last place of a normal `x`, and a subnormal sum is exact.
fn above_sum(x: f64) -> f64 {
    let x = greater(x, f64::MIN);
    x + x.abs() * f64::EPSILON
}

/// An upper bound of `a·b`, where zero times infinity is zero.
fn product_up(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 {
        0.0
    } else {
        above_sum(a * b) + f64::MIN_POSITIVE
    }
}

/// An upper bound of `a/b`, for `b > 0`.
fn quotient_up(a: f64, b: f64) -> f64 {
    if a == 0.0 {
        0.0
    } else {
        above_sum(a / b) + f64::MIN_POSITIVE
    }
}

/// Minus the least and the greatest product of two bounds, rounded to nearest.
///
/// One that is NaN is zero times infinity, so zero. Only the first is mended, as in the kernels: a
/// later NaN is passed over, and then another product is zero too, or both infinities occur.
#[inline]
fn corners(a: Interval, b: Interval) -> [f64; 2] {
    let (own, swapped) = (
        f64x2::from_array([-a.lo(), a.hi()]),
        f64x2::from_array([a.hi(), -a.lo()]),
    );
    let (lo, hi) = (f64x2::splat(b.lo()), f64x2::splat(b.hi()));
    let first = own * hi;
    let others = [swapped * -lo, own * lo, swapped * -hi];
    let greater = |most: f64x2, x: f64x2| most.simd_lt(x).select(x, most);
    (others
        .into_iter()
        .fold(first & first.simd_eq(first), greater))
    .to_array()
}

impl Interval {
    /// The sum of the products. It is rounded outward once, which is quicker than at every step.
    #[inline]
    pub(crate) fn dot(pairs: impl Iterator<Item = (Self, Self)>) -> Self {
        let (mut sums, mut sizes, mut count) = (f64x2::ZERO, f64x2::ZERO, 0.0);
        for (a, b) in pairs.filter(|&(a, b)| a != Self::ZERO && b != Self::ZERO) {
            let product = f64x2::from_array(corners(a, b));
            (sums, sizes, count) = (sums + product, sizes + product.abs(), count + 1.0);
        }
        // A sum of n products errs by less than n·2⁻⁵³ times the sum of their sizes, and underflow.
        let bounds = sums + (sizes * ((count + 1.0) * f64::EPSILON) + count * f64::MIN_POSITIVE);
        let [below, above] =
            (bounds.to_array()).map(|x| if x.is_nan() { f64::INFINITY } else { x });
        Self::between(-below, above)
    }

    /// The product with a double. It is the whole line if `factor` is not finite.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        if !factor.is_finite() {
            return Self::ENTIRE;
        }
        let (x, size) = (if factor < 0.0 { -self } else { self }, factor.abs());
        Self::between(-product_up(-x.lo(), size), product_up(x.hi(), size))
    }

    /// The hull of the `x` in `self` for which `factor·x` can lie in `product`.
    pub(crate) fn solving(self, factor: Self, product: Self) -> Option<Self> {
        if !factor.contains(0.0) {
            return self.intersection(product / factor);
        }
        if product.contains(0.0) {
            return Some(self);
        }
        // The solutions are two rays, one from each sign of the factor.
        let factor = if product.lo() > 0.0 { factor } else { -factor };
        let ray = |x: Self, largest_factor: f64| {
            if largest_factor == 0.0 {
                return None;
            }
            let start = -quotient_up(-product.mignitude(), largest_factor);
            x.intersection(Self::between(start, f64::INFINITY))
        };
        let above = ray(self, factor.hi());
        let below = ray(-self, -factor.lo()).map(Neg::neg);
        below.into_iter().chain(above).reduce(Self::hull)
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::between(-self.hi(), -self.lo())
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::between(
            -above_sum(-self.lo() - other.lo()),
            above_sum(self.hi() + other.hi()),
        )
    }
}

impl AddAssign for Interval {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        let [below, above] = corners(self, other).map(|x| above_sum(x) + f64::MIN_POSITIVE);
        Self::between(-below, above)
    }
}

/// The quotient is the whole line if the divisor holds zero.
impl Div for Interval {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        if divisor.contains(0.0) {
            return Self::ENTIRE;
        }
        let (x, divisor) = if divisor.lo() > 0.0 {
            (self, divisor)
        } else {
            (-self, -divisor)
        };
        let largest = |top: f64| {
            let bottom = if top > 0.0 {
                divisor.lo()
            } else {
                divisor.hi()
            };
            quotient_up(top, bottom)
        };
        Self::between(-largest(-x.lo()), largest(x.hi()))
    }
}

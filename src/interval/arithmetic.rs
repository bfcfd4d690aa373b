//! Interval arithmetic under round-to-nearest: each bound is computed, then moved outward.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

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

impl Interval {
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

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        // `greater` passes over the NaN of zero times infinity. That loses nothing: with neither
        // factor thin at zero, the other corners give zero or both infinities.
        let largest = |a: Self, b: Self| {
            let corners = [
                a.lo() * b.lo(),
                a.lo() * b.hi(),
                a.hi() * b.lo(),
                a.hi() * b.hi(),
            ];
            let rounded = corners.iter().fold(f64::MIN, |most, &x| greater(x, most));
            above_sum(rounded) + f64::MIN_POSITIVE
        };
        Self::between(-largest(-self, other), largest(self, other))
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

//! The interval type and its set operations.

use std::fmt;

use allroots_codegen::Pair;

/// A closed, non-empty interval of real numbers, which may be unbounded.
///
/// Its operators round outward, so that a result holds every exact value.
///
/// ```
/// use allroots::Interval;
///
/// let x = Interval::new(1.0, 2.0).unwrap();
/// assert!((x * x - x).contains(0.75));
/// assert_eq!(Interval::new(2.0, 1.0), None);
/// assert_eq!(x.to_string(), "[1, 2]");
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Interval(pub(crate) Pair);

impl Interval {
    /// The whole real line.
    pub const ENTIRE: Self = Self::between(f64::NEG_INFINITY, f64::INFINITY);
    pub(crate) const ZERO: Self = Self::between(0.0, 0.0);
    pub(crate) const ONE: Self = Self::between(1.0, 1.0);
    pub(crate) const PI: Self = Self(Pair::PI);

    /// The reals from `lo` to `hi`, or `None` if there are none or a bound is NaN.
    pub fn new(lo: f64, hi: f64) -> Option<Self> {
        (lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY).then(|| Self::between(lo, hi))
    }

    /// Like [`Interval::new`], for bounds that are known to be in order.
    pub(crate) const fn between(lo: f64, hi: f64) -> Self {
        debug_assert!(lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY);
        Self(Pair::new(lo, hi))
    }

    /// The double `x` alone. A failed computation (infinite or NaN) could stand for any real.
    pub(crate) const fn point(x: f64) -> Self {
        if x.is_finite() {
            Self::between(x, x)
        } else {
            Self::ENTIRE
        }
    }

    /// From `-radius` to `radius`; the whole line if `radius` is NaN.
    pub(crate) fn symmetric(radius: f64) -> Self {
        Self::new(-radius, radius).unwrap_or(Self::ENTIRE)
    }

    /// The lower bound.
    pub const fn lo(self) -> f64 {
        self.0.lo()
    }

    /// The upper bound.
    pub const fn hi(self) -> f64 {
        self.0.hi()
    }

    /// A finite member: the centre, or the member nearest zero if the interval is unbounded.
    pub fn mid(self) -> f64 {
        let centre = 0.5 * self.lo() + 0.5 * self.hi();
        let wanted = if centre.is_finite() { centre } else { 0.0 };
        wanted.max(self.lo()).min(self.hi()) + 0.0
    }

    /// `hi - lo`, rounded to nearest.
    pub fn width(self) -> f64 {
        self.hi() - self.lo()
    }

    /// Whether `x` is a member.
    pub fn contains(self, x: f64) -> bool {
        self.lo() <= x && x <= self.hi()
    }

    /// The largest absolute value.
    pub(crate) fn magnitude(self) -> f64 {
        greater(-self.lo(), self.hi())
    }

    /// The smallest absolute value.
    pub(crate) fn mignitude(self) -> f64 {
        greater(greater(self.lo(), -self.hi()), 0.0)
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.magnitude() < f64::INFINITY
    }

    pub(crate) fn is_within(self, outer: Self) -> bool {
        outer.lo() <= self.lo() && self.hi() <= outer.hi()
    }

    pub(crate) fn is_interior_to(self, outer: Self) -> bool {
        outer.lo() < self.lo() && self.hi() < outer.hi()
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.lo() <= other.hi() && other.lo() <= self.hi()
    }

    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let lo = greater(self.lo(), other.lo());
        let hi = lesser(self.hi(), other.hi());
        (lo <= hi).then(|| Self::between(lo, hi))
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self::between(
            lesser(self.lo(), other.lo()),
            greater(self.hi(), other.hi()),
        )
    }
}

/// The maximum in one instruction, where `f64::max` spends three on NaN. Given a NaN, it is `b`.
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{:?}, {:?}]", self.lo() + 0.0, self.hi() + 0.0)
    }
}

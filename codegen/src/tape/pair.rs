//! An interval as kernels hold it.

use std::f64::consts::PI;

/// An interval as `(-lo, hi)`, so that rounding both lanes upward rounds it outward.
///
/// Kernels expect `lo <= hi`, `lo < inf` and `hi > -inf`, and they keep that so unless they
/// report [`Decoration::Empty`](crate::Decoration::Empty). Other pairs give meaningless results,
/// but are safe.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(16))]
pub struct Pair(pub(crate) [f64; 2]);

impl Pair {
    /// The whole line.
    pub const ENTIRE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    /// The two doubles around pi.
    pub const PI: Self = Self::new(PI, PI.next_up());

    /// The interval from `lo` to `hi`.
    #[inline]
    pub const fn new(lo: f64, hi: f64) -> Self {
        Self([-lo, hi])
    }

    /// The lower bound.
    #[inline]
    pub const fn lo(self) -> f64 {
        -self.0[0]
    }

    /// The upper bound.
    #[inline]
    pub const fn hi(self) -> f64 {
        self.0[1]
    }

    /// Whether it is what kernels expect.
    pub(crate) fn is_interval(self) -> bool {
        self.lo() <= self.hi() && self.lo() < f64::INFINITY && self.hi() > f64::NEG_INFINITY
    }
}

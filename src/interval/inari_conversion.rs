//! Conversions to and from inari's IEEE 1788 intervals, on targets where inari compiles.

use super::scalar::Interval;
use crate::base::Error;

impl From<Interval> for inari::Interval {
    fn from(x: Interval) -> Self {
        // The bounds are in order, so the fallback is never taken.
        Self::try_from((x.lo(), x.hi())).unwrap_or(Self::ENTIRE)
    }
}

/// Fails on the empty interval.
impl TryFrom<inari::Interval> for Interval {
    type Error = Error;

    fn try_from(x: inari::Interval) -> Result<Self, Error> {
        Self::new(x.inf(), x.sup()).ok_or(Error::EmptyInterval)
    }
}

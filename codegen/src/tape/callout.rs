//! Functions that a tape leaves to Rust code.

use std::fmt::Debug;

use super::decoration::Decoration;
use super::pair::Pair;

/// A function of two intervals that is computed outside the kernel, in round-to-nearest.
///
/// A panic in it reaches the caller of [`Frame::run`](crate::Frame::run).
pub trait Callout: Debug + Send + Sync {
    /// Encloses the values that exist on `a` and `b`, neither of which is empty, and says how the
    /// function behaves there.
    fn enclose(&self, a: Pair, b: Pair) -> (Pair, Decoration);
}

/// Calls out so that neither side is given a pair that is no interval. A kernel has those once
/// its run is `Empty`.
pub(crate) fn enclose(callout: &dyn Callout, a: Pair, b: Pair) -> (Pair, Decoration) {
    if !(a.is_interval() && b.is_interval()) {
        return (Pair::ENTIRE, Decoration::Partial);
    }
    match callout.enclose(a, b) {
        (range, decoration) if range.is_interval() => (range, decoration),
        (_, decoration) => (Pair::ENTIRE, decoration),
    }
}

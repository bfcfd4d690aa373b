//! Bessel's functions and the modified ones, of any real order.

mod hankel;
mod power_series;
mod ranges;
mod values;

pub(super) use hankel::expansion;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Bessel {
    J,
    Y,
    I,
    K,
}

/// The greatest size of an order that a user may give.
pub(super) const MAX_ORDER: i64 = 1000;

/// Orders up to this are computed, which leaves room for those in derivatives.
const MAX_COMPUTED_ORDER: f64 = MAX_ORDER as f64 + 100.0;

impl Bessel {
    /// Whether it is finite at zero, and of an integer order has values below zero.
    pub fn is_of_first_kind(self) -> bool {
        matches!(self, Self::J | Self::I)
    }

    fn is_modified(self) -> bool {
        matches!(self, Self::I | Self::K)
    }
}

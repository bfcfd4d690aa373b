//! Boxes: one interval for each variable.

use super::scalar::Interval;

/// Set operations on boxes of equal dimension.
pub(crate) trait Boxed {
    fn centre(&self) -> Vec<f64>;
    fn is_bounded(&self) -> bool;
    fn is_within(&self, outer: &Self) -> bool;
    fn meets(&self, other: &Self) -> bool;
    /// Grows this box to hold `other` too.
    fn cover(&mut self, other: &Self);
    /// The least share of its width in `before` that any side has kept.
    fn least_share_of(&self, before: &Self) -> f64;
    /// The share of the volume of `before` that it has kept.
    fn share_of(&self, before: &Self) -> f64;
}

impl Boxed for [Interval] {
    fn centre(&self) -> Vec<f64> {
        self.iter().map(|x| x.mid()).collect()
    }

    fn is_bounded(&self) -> bool {
        self.iter().all(|x| x.is_bounded())
    }

    fn is_within(&self, outer: &Self) -> bool {
        self.iter().zip(outer).all(|(x, &y)| x.is_within(y))
    }

    fn meets(&self, other: &Self) -> bool {
        self.iter().zip(other).all(|(x, &y)| x.meets(y))
    }

    fn least_share_of(&self, before: &Self) -> f64 {
        let shares = self.iter().zip(before).map(|(x, &y)| x.share_of(y));
        shares.fold(1.0, f64::min)
    }

    fn share_of(&self, before: &Self) -> f64 {
        self.iter()
            .zip(before)
            .map(|(x, &y)| x.share_of(y))
            .product()
    }

    fn cover(&mut self, other: &Self) {
        for (x, &y) in self.iter_mut().zip(other) {
            *x = x.hull(y);
        }
    }
}

//! The gamma function, the logarithm of its size, and the derivatives of that.

mod bernoulli;
mod ranges;
mod taylor;
mod values;

pub(super) use ranges::holds_pole;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gamma;

/// Derivative `n + 1` of `log|gamma|`, for `n >= -1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Polygamma(pub i64);

impl Polygamma {
    pub const LGAMMA: Self = Self(-1);
    pub const DIGAMMA: Self = Self(0);

    fn derivative(self) -> Self {
        Self(self.0 + 1)
    }

    /// Between two poles it is convex if its order is odd, and else increasing.
    fn is_convex(self) -> bool {
        self.0 % 2 != 0
    }
}

//! What the interpreter and the linear algebra ask of an arithmetic.

use super::scalar::Precise;

/// A set of reals. The result of each operation holds every exact result on members.
pub(crate) trait Enclosure: Clone {
    /// Whether it knows how it depends on the variables, so that `x - x` is nearly zero.
    const CANCELS: bool = false;

    fn of(x: &Precise) -> Self;
    /// An interval that holds it, unless it has overflowed.
    fn range(&self) -> Option<Precise>;
    fn is_bounded(&self) -> bool;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// The quotient, unless the divisor may be zero.
    fn over(&self, divisor: &Self) -> Option<Self>;

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn squared(&self) -> Self {
        self.times(self)
    }

    /// An integer power, unless it may be a pole.
    fn powi(&self, power: i32) -> Option<Self> {
        let (one, size) = (Self::of(&Precise::integer(1)), power.unsigned_abs());
        let Some(top_bit) = size.checked_ilog2() else {
            return Some(one);
        };
        let base = if power < 0 {
            one.over(self)?
        } else {
            self.clone()
        };
        let step = |result: Self, bit: u32| match size >> bit & 1 {
            0 => result.squared(),
            _ => result.squared().times(&base),
        };
        Some((0..top_bit).rev().fold(base.clone(), step))
    }
}

/// An interval that can stand in a matrix.
pub(crate) trait MatrixEntry: Enclosure {
    /// One number near the middle.
    fn centre(&self) -> Self;
    /// About the base-2 logarithm of the magnitude, and very low for zero.
    fn order(&self) -> isize;
    /// Whether zero is the only member.
    fn is_zero(&self) -> bool;
}

/// The entries of a vector that may not be zero, by rising index.
pub(crate) type Sparse<T> = Vec<(u64, T)>;

/// The entries of both, with `combine` applied where they share an index.
pub(crate) fn merge<T>(a: Sparse<T>, b: Sparse<T>, combine: impl Fn(&T, &T) -> T) -> Sparse<T> {
    let mut merged = Vec::with_capacity(a.len() + b.len());
    let mut b = b.into_iter().peekable();
    for (index, x) in a {
        while let Some(earlier) = b.next_if(|(other, _)| *other < index) {
            merged.push(earlier);
        }
        match b.next_if(|(other, _)| *other == index) {
            Some((_, y)) => merged.push((index, combine(&x, &y))),
            None => merged.push((index, x)),
        }
    }
    merged.extend(b);
    merged
}

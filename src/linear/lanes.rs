//! Loops over doubles, two at a time.

use wide::{f64x2, u64x2};

/// The bits of a double that give way to its index.
const INDEX_BITS: u64 = (1 << 20) - 1;

/// A slice of even length, in pairs.
#[inline]
pub(super) fn pairs(values: &[f64]) -> impl Iterator<Item = f64x2> {
    values
        .as_chunks()
        .0
        .iter()
        .map(|&pair| f64x2::from_array(pair))
}

/// Replaces each of `values` by a function of it and of its like among `others`.
#[inline]
pub(super) fn update(values: &mut [f64], others: &[f64], new: impl Fn(f64x2, f64x2) -> f64x2) {
    for (pair, other) in values.as_chunks_mut().0.iter_mut().zip(pairs(others)) {
        *pair = new(f64x2::from_array(*pair), other).to_array();
    }
}

/// The index of the largest value and that value, to nine digits. If none is positive, the value
/// is below every normal number. Each value carries its index in its last bits, so that no branch
/// and no second register is needed to follow it.
#[inline]
pub(super) fn largest(values: impl Iterator<Item = f64x2>) -> (usize, f64) {
    let (mut most, mut indices) = (f64x2::ZERO, u64x2::from_array([0, 1]));
    for pair in values {
        let tagged = pair.to_bits() & u64x2::splat(!INDEX_BITS) | indices;
        most = f64x2::from_bits(tagged).fast_max(most);
        indices += u64x2::splat(2);
    }
    let [even, odd] = most.to_array();
    let most = if even > odd { even } else { odd };
    ((most.to_bits() & INDEX_BITS) as usize, most)
}

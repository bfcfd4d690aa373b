//! Bernoulli's numbers, and the series of Euler and Maclaurin that has them.

use std::sync::OnceLock;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::precise::{Enclosure, MatrixEntry, Precise};

/// `Σ B₂ₖ·gₖ` from `k = 1`, where `g₁` is `first` and
/// `gₖ₊₁ = gₖ·(s + 2k - 1)·(s + 2k)/((2k + 1)·(2k + 2)·z²)`.
///
/// It is the end of Stirling's series for `s = 0`, and else of that of `Σ (z + j)⁻ˢ`. For `z > 0`,
/// the rest of either is at most the first term that is left out.
pub(super) fn correction(first: Precise, s: i64, z: &Precise) -> Option<Precise> {
    let (bits, step) = (z.bits(), z.powi(-2)?);
    let last_place = first.order() - bits as isize;
    let numbers = even_numbers(bits / 6 + 8);
    let (mut total, mut factor) = (Precise::ZERO, first);
    for (k, number) in (1..).zip(numbers) {
        let term = factor.times(&Precise::rational(number, bits));
        if term.order() < last_place || k as usize == numbers.len() {
            return Some(total.plus(&term.symmetric()));
        }
        total = total.plus(&term);
        let (rise, fall) = ((s + 2 * k - 1) * (s + 2 * k), (2 * k + 1) * (2 * k + 2));
        factor = factor.times(&step).times_ratio(rise, fall);
    }
    None
}

/// At least `count` of B₂, B₄, and so on.
fn even_numbers(count: usize) -> &'static [RBig] {
    static TABLES: [OnceLock<Vec<RBig>>; usize::BITS as usize] = [const { OnceLock::new() }; _];
    let count = count.next_power_of_two();
    TABLES[count.ilog2() as usize].get_or_init(|| {
        let from_tangent = |(k, tangent): (usize, UBig)| {
            let power = UBig::ONE << (2 * k);
            let factor = IBig::from(2 * k) * if k % 2 == 1 { 1 } else { -1 };
            RBig::from_parts(factor * tangent, (&power - UBig::ONE) * power)
        };
        (1..).zip(tangents(count)).map(from_tangent).collect()
    })
}

/// The odd derivatives of the tangent at 0, by the recurrence of Knuth and Buckholtz.
fn tangents(count: usize) -> Vec<UBig> {
    let mut numbers = vec![UBig::ONE; count];
    for k in 1..count {
        numbers[k] = &numbers[k - 1] * k;
    }
    for k in 1..count {
        for j in k..count {
            numbers[j] = &numbers[j - 1] * (j - k) + &numbers[j] * (j - k + 2);
        }
    }
    numbers
}

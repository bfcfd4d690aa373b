//! The series about zero, with as many more bits as their terms cancel.

use super::Bessel::{self, I, J, K, Y};
use crate::functions::special::gamma::{Gamma, Polygamma};
use crate::functions::special::series::{
    MAX_TERMS, alternated, as_integer, integer, sin_cos_pi, size, sum, take_terms,
};
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// The function of one `order >= 0` at one `x > 0`, to about `bits`.
pub(super) fn series(kind: Bessel, order: &Precise, x: &Precise, bits: usize) -> Option<Precise> {
    let (nu, magnitude) = (size(order), size(x));
    if magnitude > MAX_TERMS as f64 {
        return None;
    }
    let lost = (0.8 * magnitude * magnitude / (nu + 1.0)).min(1.45 * magnitude) as usize;
    let fine = |lost: usize| x.with_bits(bits + lost);
    match (kind, as_integer(order)) {
        (I, _) => first_kind(I, order, &fine(0), bits),
        (J, _) => first_kind(J, order, &fine(lost), bits),
        (Y, Some(n)) => of_integer_order(Y, n, &fine(lost)),
        (K, Some(n)) => of_integer_order(K, n, &fine(2 * lost)),
        (Y | K, None) => {
            let [sine, _] = sin_cos_pi(&order.with_bits(64))?;
            let near_integer = sine.order().unsigned_abs().min(2 * bits + 1100);
            let cancelled = if kind == K { 2 * lost } else { lost };
            by_reflection(kind, order, &fine(cancelled + near_integer))
        }
    }
}

/// `±x²/4`, and the term past which the series of that order halves.
fn variable(kind: Bessel, order: &Precise, x: &Precise) -> (Precise, f64) {
    let square = x.squared().shifted(-2);
    let halves_from = 0.71 * size(x) + (-order.to_doubles().lo()).max(0.0) + 1.0;
    (
        alternated(square, (!kind.is_modified()).into()),
        halves_from,
    )
}

/// `(x/2)^order/gamma(order + 1)·Σ wᵏ/(k!·(order + 1)ₖ)`. The factor is taken to `bits`.
fn first_kind(kind: Bessel, order: &Precise, x: &Precise, bits: usize) -> Option<Precise> {
    let (order, (w, halves_from)) = (order.with_bits(x.bits()), variable(kind, order, x));
    let next = |term: &Precise, k| {
        let divisor = order.plus_integer(k).times(&Precise::integer(k));
        term.times(&w).over(&divisor)
    };
    let total = sum(integer(1, x.bits()), halves_from, next)?;
    let (half, order) = (x.shifted(-1).with_bits(bits), order.with_bits(bits));
    let power = match as_integer(&order) {
        Some(n) => half.powi(n as i32)?,
        None => half.pow(&order)?,
    };
    total
        .times(&power)
        .over(&Gamma.over(&order.plus_integer(1))?)
}

/// Y or K, from the functions of the first kind of both signs of the order.
fn by_reflection(kind: Bessel, order: &Precise, x: &Precise) -> Option<Precise> {
    let bits = x.bits();
    let [sine, cosine] = sin_cos_pi(&order.with_bits(bits))?;
    let plain = first_kind(kind, order, x, bits)?;
    let mirrored = first_kind(kind, &order.negated(), x, bits)?;
    let difference = match kind {
        Y => plain.times(&cosine).minus(&mirrored),
        _ => mirrored.minus(&plain).times(&Precise::pi(bits).shifted(-1)),
    };
    difference.over(&sine)
}

/// Y or K: a finite sum of negative powers, and a series with logarithms.
fn of_integer_order(kind: Bessel, n: i64, x: &Precise) -> Option<Precise> {
    let bits = x.bits();
    let (w, halves_from) = variable(kind, &Precise::ZERO, x);
    let half = x.shifted(-1);
    let leading = (half.powi(n as i32)?).over(&Gamma.over(&integer(n + 1, bits))?)?;

    let (mut singular, minus_w) = (Precise::ZERO, w.negated());
    let mut term = leading.powi(-1)?;
    for k in 0..n {
        term = match k {
            0 => term.times_ratio(1, n),
            _ => term.times(&minus_w).times_ratio(1, k * (n - k)),
        };
        singular = singular.plus(&term);
    }

    // Term k has the weight digamma(k + 1) + digamma(n + k + 1) - 2·log(x/2).
    let digamma = |k: i64| Polygamma::DIGAMMA.over(&integer(k, bits));
    let mut weight = digamma(1)?.plus(&digamma(n + 1)?);
    weight = weight.minus(&half.log()?.shifted(1));
    let mut regular = Precise::ZERO;
    let next = |term: &Precise, k| Some(term.times(&w).times_ratio(1, k * (n + k)));
    let left_out = take_terms(leading, halves_from, next, |term, k| {
        regular = regular.plus(&term.times(&weight));
        let step = integer(n + 2 * k + 2, bits).times_ratio(1, (k + 1) * (n + k + 1));
        weight = weight.plus(&step);
    })?;
    // The weights grow by at most 2 for each term, while the terms halve.
    let rest = left_out.times(&weight.abs().plus_integer(2)).shifted(1);
    regular = regular.plus(&rest.symmetric());

    match kind {
        Y => singular.plus(&regular).negated().over(&Precise::pi(bits)),
        _ => Some(singular.plus(&alternated(regular, n)).shifted(-1)),
    }
}

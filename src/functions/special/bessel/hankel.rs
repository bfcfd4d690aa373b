//! Hankel's expansions for a large argument, with bounds on the rest.

use super::Bessel::{self, I, J, K, Y};
use crate::functions::special::series::{MAX_TERMS, integer, size};
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// An argument is at most 2^this, as the phase needs that many bits of pi.
const MAX_ARGUMENT_ORDER: isize = 1 << 12;

/// The function of a narrow `order >= 0` at a narrow `x`, if the expansion gives about `bits` there.
pub(crate) fn expansion(
    kind: Bessel,
    order: &Precise,
    x: &Precise,
    bits: usize,
) -> Option<Precise> {
    let (nu, least) = (size(order), x.to_doubles().lo());
    // The least term is about exp(-2x). Below its order, J is far smaller than that.
    let from = match kind {
        Y | K => 0.5 * bits as f64,
        J => nu.max(0.5 * bits as f64),
        I => (8.0 * nu).max(bits as f64),
    };
    if least < from + 4.0 || x.order() > MAX_ARGUMENT_ORDER {
        return None;
    }
    // The greatest term is about exp(order²/2x).
    let lost = match kind {
        K => 0.0,
        J | Y => (0.73 * nu * nu / least).min(1.45 * least),
        I => 1.45 * nu * nu / least,
    };
    let ([a, b, c, d], rest) = sums(kind, order, &x.with_bits(bits + lost as usize))?;
    let with_rest = |sum: Precise| sum.plus(&rest).rounded(bits);
    let (x, pi) = (x.with_bits(bits), Precise::pi(bits));
    let scaled = match kind {
        K => {
            let total = with_rest(a.plus(&b).plus(&c).plus(&d));
            total.times(&x.negated().exp()?).times(&pi)
        }
        I => {
            // The part that decays is less than exp(-x) beside this one.
            let decaying = integer(1, bits).shifted(-(least.min(1e6) as isize));
            let total = a.minus(&b).plus(&c).minus(&d).plus(&decaying.symmetric());
            with_rest(total).times(&x.exp()?)
        }
        J | Y => {
            let fine = bits + x.order() as usize;
            let delay = order.with_bits(fine).shifted(1).plus_integer(1).shifted(-2);
            let [sine, cosine] = x.minus(&delay.times(&Precise::pi(fine))).sin_cos()?;
            let (p, q) = (with_rest(a.minus(&c)), with_rest(b.minus(&d)));
            let wave = match kind {
                J => p.times(&cosine).minus(&q.times(&sine)),
                _ => p.times(&sine).plus(&q.times(&cosine)),
            };
            wave.shifted(1)
        }
    };
    scaled.over(&pi.times(&x).shifted(1).sqrt()?)
}

/// The sums of the terms `aₖ/xᵏ` for each `k` modulo 4, and an interval that holds any rest.
///
/// With `m = |order² - 1/4|/x`, Olver bounds the rest by the first term left out times `2·exp(m)`,
/// or for I times `4·(k + 1)·exp(pi·m)`. Past the order, and but for I, the terms alone bound it.
fn sums(kind: Bessel, order: &Precise, x: &Precise) -> Option<([Precise; 4], Precise)> {
    let (bits, nu) = (x.bits(), size(order));
    let m = (nu * nu + 1.0) / x.to_doubles().lo();
    let doublings = |k: i64| match kind {
        I => (4.6 * m) as isize + 4 + MAX_TERMS.ilog2() as isize,
        _ if k as f64 > nu + 2.0 => 0,
        _ => (1.45 * m) as isize + 2,
    };
    let (square, divisor) = (order.with_bits(bits).squared().shifted(2), x.shifted(3));
    let mut sums = [const { Precise::ZERO }; 4];
    let (mut term, mut largest) = (integer(1, bits), 0);
    for k in 1..MAX_TERMS {
        let rise = term.times(&square.plus_integer(-(2 * k - 1).pow(2)));
        let next = rise.over(&divisor.times(&Precise::integer(k)))?;
        let is_negligible = term.order() + doublings(k - 1) < largest - bits as isize;
        if is_negligible || (k as f64 > nu + 3.0 && next.order() > term.order()) {
            let bound = term.abs().plus(&next.abs()).shifted(doublings(k - 1));
            return Some((sums, bound.symmetric()));
        }
        let sum = &mut sums[(k - 1) as usize % 4];
        (*sum, largest) = (sum.plus(&term), largest.max(term.order()));
        term = next;
    }
    None
}

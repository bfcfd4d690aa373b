//! Polynomials in one unknown, as coefficients from the constant one up, with no zero on top.

use dashu_base::{FloatEncoding, Gcd, RemEuclid, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::base::Stop;
use crate::interval::Interval;

/// A prime under 2³², modulo which most polynomials are soon seen to be square-free.
const PRIME: u64 = 4_294_967_291;

/// Euclid's algorithm on rationals is given up at a coefficient with this many digits.
const MAX_WORDS: usize = 64;

/// The most additions of words in isolating zeros. It trades time for how close they may be.
const MAX_ADDITIONS: usize = 500_000_000;

/// Square-free factors with no zero in common, each with its power, by Musser's algorithm.
pub(super) fn square_free(polynomial: &[RBig]) -> Option<Vec<(Vec<RBig>, u32)>> {
    if is_square_free_modulo_a_prime(&in_integers(polynomial)) {
        return Some(vec![(polynomial.to_vec(), 1)]);
    }
    let slope = polynomial
        .iter()
        .zip(0_u32..)
        .skip(1)
        .map(|(it, k)| it * RBig::from(k));
    let mut repeated = gcd(polynomial.to_vec(), slope.collect())?;
    let (mut distinct, mut factors) = (divided(polynomial, &repeated).0, Vec::new());
    for power in 1.. {
        if distinct.len() <= 1 {
            break;
        }
        let higher = gcd(distinct.clone(), repeated.clone())?;
        factors.push((divided(&distinct, &higher).0, power));
        (repeated, distinct) = (divided(&repeated, &higher).0, higher);
    }
    factors.retain(|(factor, _)| factor.len() > 1);
    Some(factors)
}

/// The quotient and the remainder.
fn divided(dividend: &[RBig], divisor: &[RBig]) -> (Vec<RBig>, Vec<RBig>) {
    let (mut rest, degree) = (dividend.to_vec(), divisor.len() - 1);
    let mut quotient = vec![RBig::ZERO; rest.len().saturating_sub(degree)];
    for k in (0..quotient.len()).rev() {
        quotient[k] = &rest[k + degree] / &divisor[degree];
        for (entry, by) in rest[k..].iter_mut().zip(divisor) {
            *entry -= &quotient[k] * by;
        }
    }
    while rest.pop_if(|it| it.is_zero()).is_some() {}
    (quotient, rest)
}

fn gcd(mut a: Vec<RBig>, mut b: Vec<RBig>) -> Option<Vec<RBig>> {
    while !b.is_empty() {
        let rest = in_integers(&divided(&a, &b).1);
        if rest.iter().any(|it| it.as_sign_words().1.len() > MAX_WORDS) {
            return None;
        }
        (a, b) = (b, rest.into_iter().map(RBig::from).collect());
    }
    Some(a)
}

/// A positive multiple whose coefficients are integers with no common factor.
pub(super) fn in_integers(polynomial: &[RBig]) -> Vec<IBig> {
    let multiple =
        |so_far: UBig, it: &RBig| it.denominator() / (&so_far).gcd(it.denominator()) * so_far;
    let multiple = RBig::from(polynomial.iter().fold(UBig::ONE, multiple));
    let integers = Vec::from_iter(
        polynomial
            .iter()
            .map(|it| (it * &multiple).numerator().clone()),
    );
    let nonzero = integers.iter().filter(|it| !it.is_zero());
    let divisor = nonzero.fold(UBig::ZERO, |so_far, it| it.gcd(so_far));
    integers
        .iter()
        .map(|it| it / IBig::from(divisor.clone()))
        .collect()
}

/// A repeated factor stays one modulo a prime that does not divide the top coefficient.
fn is_square_free_modulo_a_prime(polynomial: &[IBig]) -> bool {
    let residue = |it: &IBig| u64::try_from(it.rem_euclid(IBig::from(PRIME))).unwrap_or(0);
    let mut a = Vec::from_iter(polynomial.iter().map(residue));
    let mut b = Vec::from_iter(a.iter().zip(0..).skip(1).map(|(it, k)| it * k % PRIME));
    if b.last() == Some(&0) {
        return false;
    }
    while let Some(&top) = b.last() {
        while a.len() >= b.len() {
            let (lead, shift) = (a[a.len() - 1], a.len() - b.len());
            a.iter_mut().for_each(|it| *it = *it * top % PRIME);
            for (entry, by) in a[shift..].iter_mut().zip(&b) {
                *entry = (*entry + PRIME - lead * by % PRIME) % PRIME;
            }
            while a.pop_if(|it| *it == 0).is_some() {}
        }
        (a, b) = (b, a);
    }
    a.len() == 1
}

/// Intervals of a few doubles that hold all the zeros in a bounded `side` of a square-free
/// polynomial, by Descartes' rule of signs and bisection.
pub(super) fn zeros_in(polynomial: &[IBig], side: Interval, stop: &Stop) -> Option<Vec<Interval>> {
    let order = side.magnitude().max(1.0).log2().ceil() as usize + 1;
    let reach = Some(2_f64.powi(order as i32)).filter(|it| it.is_finite())?;
    // Each is the polynomial in `t` at `start + t·length`, for `t` from 0 to 1.
    let mut pending = Vec::from_iter([Sign::Negative, Sign::Positive].map(|sign| {
        let term = |(k, it): (usize, &IBig)| {
            (it << (k * order)) * if k % 2 == 1 { sign } else { Sign::Positive }
        };
        (
            Vec::from_iter(polynomial.iter().enumerate().map(term)),
            0.0,
            sign * reach,
        )
    }));
    let (mut zeros, mut additions) = (Vec::new(), 0);
    while additions < MAX_ADDITIONS && !stop.is_due() {
        let Some((local, start, length)) = pending.pop() else {
            zeros.dedup();
            return Some(zeros);
        };
        let span = Interval::point(start).hull(Interval::point(start + length));
        if !span.meets(side) {
            continue;
        }
        let words = local.iter().map(|it| 1 + it.as_sign_words().1.len());
        additions += local.len() * words.sum::<usize>();
        let at_ends = [span.lo(), span.hi()].map(|x| sign_at(polynomial, x));
        let reversed = Vec::from_iter(local.iter().rev().cloned());
        match sign_changes(&shifted_by_one(reversed)) {
            0 => zeros.extend(local[0].is_zero().then(|| Interval::point(start))),
            1 if at_ends[0] * at_ends[1] < 0 => zeros.push(bisected(polynomial, span)),
            _ if span.width() <= 8.0 * f64::EPSILON * span.magnitude() + 1e-300 => zeros.push(span),
            _ => {
                let left = Vec::from_iter(
                    local
                        .iter()
                        .enumerate()
                        .map(|(k, it)| it << (local.len() - k)),
                );
                let half = length / 2.0;
                pending.extend([
                    (shifted_by_one(left.clone()), start + half, half),
                    (left, start, half),
                ]);
            }
        }
    }
    None
}

/// `p(t + 1)`
fn shifted_by_one(mut polynomial: Vec<IBig>) -> Vec<IBig> {
    for first in 0..polynomial.len() {
        for k in (first + 1..polynomial.len()).rev() {
            let (below, above) = polynomial.split_at_mut(k);
            below[k - 1] += &above[0];
        }
    }
    polynomial
}

fn sign_changes(polynomial: &[IBig]) -> usize {
    let signs = Vec::from_iter(polynomial.iter().filter(|it| !it.is_zero()).map(IBig::sign));
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// -1, 0 or 1, at a finite `x`.
fn sign_at(polynomial: &[IBig], x: f64) -> i8 {
    let (digits, exponent) = x.decode().unwrap_or_default();
    let (digits, drop) = (
        IBig::from(digits) << exponent.max(0) as usize,
        -exponent.min(0) as usize,
    );
    let terms = polynomial.iter().rev().enumerate();
    let value = terms.fold(IBig::ZERO, |sum, (k, it)| {
        sum * &digits + (it << (k * drop))
    });
    i8::try_from(value.signum()).unwrap_or(0)
}

/// Neighbouring doubles around the one zero in `span`, across which the sign changes.
fn bisected(polynomial: &[IBig], span: Interval) -> Interval {
    let (mut lo, mut hi) = (span.lo(), span.hi());
    let below = sign_at(polynomial, lo);
    loop {
        let middle = lo.midpoint(hi);
        if middle <= lo || middle >= hi {
            return Interval::between(lo, hi);
        }
        *(if sign_at(polynomial, middle) == below {
            &mut lo
        } else {
            &mut hi
        }) = middle;
    }
}

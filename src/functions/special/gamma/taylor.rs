//! The pieces. Derivative `s` of `log|gamma|` is `(-1)ˢ·(s - 1)!·Σ (x + j)⁻ˢ`, for `s >= 2`.

use super::{Gamma, Polygamma};
use crate::functions::special::pieces::{Analytic, TERMS, Taylor, power_of, precise};
use crate::interval::Interval;
use crate::precise::{MatrixEntry, Precise};

/// `(2k)!/B₂ₖ`. The last is rounded towards zero, as it only bounds the rest.
const EULER_MACLAURIN: [f64; 6] = [12.0, -720.0, 30240.0, -1209600.0, 47900160.0, -1.8e9];

/// Cauchy's estimate for the gamma function is made on a circle of this many radii.
const CIRCLE: f64 = 8.0;

impl Analytic for Polygamma {
    fn identity(self) -> [u64; 3] {
        [self.0 as u64, 0, 0]
    }

    fn reach(self, x: f64) -> f64 {
        distance_to_pole(x) / (8.0 + 2.0 * self.0.max(0) as f64)
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        self.at_number(x)
    }

    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let (n, x) = (self.0, precise(centre)?);
        let exponent = -(n as isize + 1) * power_of(radius);
        let mut terms = vec![self.at_number(&x)?.shifted(-exponent).to_doubles()];
        if self == Self::LGAMMA {
            terms.push(Self::DIGAMMA.at_number(&x)?.to_doubles().scaled(radius));
        }
        // For term k, s is n + k + 1, and the factor is (s - 1)!/k!.
        let factor = |k: i64| match n {
            -1 => Interval::ONE / Interval::point(k as f64),
            _ => (1..=n).fold(Interval::ONE, |it, j| it.scaled((k + j) as f64)),
        };
        let first = terms.len() as i64;
        let sums = power_sums(n + first + 1, centre, radius);
        for (k, sum) in (first..TERMS as i64).zip(sums) {
            terms.push(alternated(factor(k) * sum, n + k + 1));
        }

        // With d the distance to a pole, Σ |x + j|⁻ˢ is at most (2 + 2d)/dˢ. These bounds halve.
        let (k, distance) = (TERMS as i64, Interval::point(distance_to_pole(centre)));
        let ratio = Interval::point(radius) / distance;
        let decay = ratio.scaled((n.max(0) + k + 1) as f64 / (k + 1) as f64);
        let bound = factor(k) * power(ratio, n + k + 1) * (distance + Interval::ONE).scaled(2.0);
        (decay.hi() < 0.49).then_some(Taylor {
            terms,
            rest: 2.0 * bound.hi(),
            exponent,
        })
    }
}

impl Analytic for Gamma {
    fn identity(self) -> [u64; 3] {
        [0; 3]
    }

    fn reach(self, x: f64) -> f64 {
        // The logarithm's slope is about log|x|, for which a power of two stands in.
        let steepness = power_of(x.abs() + 4.0) as f64;
        (distance_to_pole(x) / (2.0 * CIRCLE + 2.0)).min(1.0 / steepness)
    }

    fn value(self, x: &Precise) -> Option<Precise> {
        self.over(x)
    }

    /// The exponential of the logarithm's series.
    fn taylor(self, centre: f64, radius: f64) -> Option<Taylor> {
        let x = precise(centre)?;
        let (value, slope) = (self.over(&x)?, Polygamma::DIGAMMA.at_number(&x)?);
        let exponent = value.order();
        // The terms of the logarithm's derivative.
        let mut rates = vec![slope.to_doubles().scaled(radius)];
        let sums = (2..).zip(power_sums(2, centre, radius));
        rates.extend(sums.map(|(s, sum)| alternated(sum, s)));
        let mut terms = vec![value.shifted(-exponent).to_doubles()];
        for k in 1..TERMS {
            let products = rates.iter().zip(terms.iter().rev()).map(|(&a, &b)| a * b);
            terms.push(products.rev().reduce(|a, b| a + b)? / Interval::point(k as f64));
        }

        // On a circle that reaches at most halfway to a pole, the logarithm changes by at most this.
        let change = CIRCLE * rates[0].magnitude() + CIRCLE * CIRCLE * rates[1].magnitude();
        let doublings = (1.45 * change).ceil();
        let is_small = 2.0 * CIRCLE * radius <= distance_to_pole(centre) && doublings < 60.0;
        let last = power(Interval::point(1.0 / CIRCLE), TERMS as i64).hi();
        is_small.then(|| Taylor {
            terms,
            rest: 2.0 * last * (1_u64 << doublings as u32) as f64,
            exponent,
        })
    }
}

/// It is exact.
fn distance_to_pole(x: f64) -> f64 {
    if x > 0.0 { x } else { (x - x.round()).abs() }
}

fn alternated(x: Interval, power: i64) -> Interval {
    if power % 2 == 0 { x } else { -x }
}

fn power(x: Interval, n: i64) -> Interval {
    (1..n).fold(x, |product, _| product * x)
}

/// `Σ (radius/(x + j))ˢ`, for [`TERMS`] powers `s` from `first` on.
fn power_sums(first: i64, x: f64, radius: f64) -> Vec<Interval> {
    let sums = |from: Interval| positive_power_sums(first, from, radius);
    if x > 0.0 {
        return sums(Interval::point(x));
    }
    // The terms below zero are the difference of two sums over their sizes.
    let [x, floor, ceil] = [x, x.floor(), x.ceil()].map(Interval::point);
    let [above, below, beyond] = [x - floor, ceil - x, Interval::ONE - x].map(sums);
    let total = |k: usize| above[k] + alternated(below[k] - beyond[k], first + k as i64);
    (0..TERMS).map(total).collect()
}

fn positive_power_sums(first: i64, x: Interval, radius: f64) -> Vec<Interval> {
    let count = (24.0 + 4.0 * first as f64 - x.lo()).max(0.0) as u32;
    let powers = |z: Interval| {
        let ratio = Interval::point(radius) / z;
        std::iter::successors(Some(power(ratio, first)), move |&it| Some(it * ratio))
    };
    let raised = |j: u32| match j {
        0 => x,
        _ => x + Interval::point(j.into()),
    };
    let z = raised(count);
    let tails = (first..).zip(powers(z)).map(|(s, it)| it * tail(s, z));
    let mut sums = Vec::from_iter(tails.take(TERMS));
    for j in (0..count).rev() {
        for (sum, term) in sums.iter_mut().zip(powers(raised(j))) {
            *sum += term;
        }
    }
    sums
}

/// `zˢ·Σ (z + j)⁻ˢ`, by Euler and Maclaurin. The rest is at most the first term left out.
fn tail(s: i64, z: Interval) -> Interval {
    let s = s as f64;
    let (mut total, mut rising) = (Interval::point(0.5), Interval::point(s) / z);
    for (k, divisor) in (1..).zip(EULER_MACLAURIN) {
        let term = rising / Interval::point(divisor);
        total += match k == EULER_MACLAURIN.len() {
            true => Interval::symmetric(term.magnitude()),
            false => term,
        };
        let next = s + 2.0 * k as f64;
        rising = rising.scaled((next - 1.0) * next) / z / z;
    }
    total + z / Interval::point(s - 1.0)
}

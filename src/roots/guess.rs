//! A short cut to a few roots, for a search that wants no more.

use super::descent::Descent;
use super::prover::Prover;
use crate::interval::Interval;

/// Newton's method is tried from so many starts. More delay a search in which none succeeds.
const STARTS: usize = 64;

impl Prover<'_> {
    /// Proves the roots that Newton's method finds from points spread over the domain.
    pub fn guess_roots(&mut self) {
        let problem = self.problem;
        let domain = &problem.space.domain;
        let mut descent = Descent::until(&problem.stop);
        // Multiples of the golden ratio, modulo 1, are spread evenly.
        let mut shares =
            (1..).map(|k| (f64::from(k * k % 100_003) * 0.618_033_988_749_895).fract());
        for _ in (0..STARTS / domain.len().div_ceil(16)).take_while(|_| !problem.stop.is_due()) {
            let start: Vec<_> = domain
                .iter()
                .zip(&mut shares)
                .map(|(side, share)| side.cut_at(share))
                .collect();
            if let Some(zero) = descent.find_zero(&mut self.evaluator, domain, &start) {
                let around = |(j, &x): (usize, &f64)| {
                    let x = Interval::point(x);
                    (x + Interval::symmetric(1e-9 * problem.space.scale(j, x)))
                        .intersection(domain[j])
                        .unwrap_or(x)
                };
                self.certify(&zero.iter().enumerate().map(around).collect::<Vec<_>>());
            }
        }
    }
}

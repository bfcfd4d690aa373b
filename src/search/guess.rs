//! A short cut to a few roots, for a search that wants no more.

use super::descent::Descent;
use super::state::Search;
use crate::interval::Interval;

/// Newton's method is tried from so many starts. More delay a search in which none succeeds.
const STARTS: usize = 64;

impl Search<'_> {
    /// Proves the roots that Newton's method finds from points spread over the domain.
    pub fn guess_roots(&mut self) {
        let (domain, worker) = (&self.problem.domain, &mut self.workers[0]);
        let mut descent = Descent::default();
        // Multiples of the golden ratio, modulo 1, are spread evenly.
        let mut shares =
            (1..).map(|k| (f64::from(k * k % 100_003) * 0.618_033_988_749_895).fract());
        for _ in (0..STARTS / domain.len().div_ceil(16)).take_while(|_| !self.problem.stop.is_due())
        {
            let start: Vec<_> = domain
                .iter()
                .zip(&mut shares)
                .map(|(side, share)| side.cut_at(share))
                .collect();
            if let Some(zero) = descent.find_zero(&mut worker.evaluator, domain, &start) {
                let around = |(j, &x): (usize, &f64)| {
                    let x = Interval::point(x);
                    (x + Interval::symmetric(1e-9 * self.problem.scale(j, x)))
                        .intersection(domain[j])
                        .unwrap_or(x)
                };
                worker.certify(&zero.iter().enumerate().map(around).collect::<Vec<_>>());
            }
        }
        self.findings.absorb(&mut worker.findings);
    }
}

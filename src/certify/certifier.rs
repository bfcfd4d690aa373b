//! Finding a box around a likely root on which a proof goes through.
//!
//! The box is inflated until the root is well inside it, so it does not matter that the root lies
//! on a bisection plane or on the domain's edge.

use super::certified::{Certificate, Certified};
use super::count::{Count, Trial};
use super::fixed_point::{Side, interval_newton, krawczyk, maps_inside};
use super::rotation::MAX_ROTATED;
use crate::base::Stop;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::prune::Newton;

/// The S-M test has 2ⁿ minors. Up to this size it costs little beside the search for a root.
const MAX_STRONG_MONOTONE: usize = 6;

/// Krawczyk's test takes quadratic time even for a sparse system. Above this size the interval
/// Newton test, which is linear for a banded one, goes first.
const MAX_KRAWCZYK_FIRST: usize = 128;

/// Miranda's test is dense, so it takes cubic time, in which no limit is heeded.
const MAX_MIRANDA: usize = 256;

/// Rounds of Newton steps on a box that was proved as it came. Few need more than three.
const MAX_TIGHTENINGS: usize = 64;

/// Gives a root at exactly zero some room, and is far enough from underflow to be multiplied.
const SMALLEST_RADIUS: f64 = 1e-290;

/// How a box grows between attempts.
#[derive(Clone, Copy)]
struct Inflation {
    attempts: usize,
    /// Each radius is to be this many times the Newton step, and the spread.
    of_shift: f64,
    of_spread: f64,
}

/// V's minors survive only a small error in the Jacobian, and its faces need a central root.
const GENEROUS: Inflation = Inflation {
    attempts: 4,
    of_shift: 8.0,
    of_spread: 4096.0,
};

/// Just enough for a fixed point, for roots that are close together or have interval parameters.
const SPARING: Inflation = Inflation {
    attempts: 10,
    of_shift: 1.25,
    of_spread: 1.25,
};

pub(crate) struct Certifier<'s> {
    pub newton: Newton,
    chosen: Option<Certificate>,
    stop: &'s Stop,
}

impl<'s> Certifier<'s> {
    pub fn new(stop: &'s Stop) -> Self {
        Self {
            newton: Newton::until(stop),
            chosen: None,
            stop,
        }
    }

    /// Uses no certificate but `chosen`, if there is one and the system is not too large for it.
    pub fn with(self, chosen: Option<Certificate>) -> Self {
        Self { chosen, ..self }
    }

    /// Proves that a square system has exactly one solution in some box that holds `domain`.
    pub fn certify(&mut self, evaluator: &mut Evaluator, domain: &[Interval]) -> Option<Certified> {
        let n = domain.len();
        if evaluator.equations() != n || !domain.is_bounded() {
            return None;
        }
        let (region, certificate) = self.plans(n).find_map(|(certificate, inflation)| {
            let region = self.inflate(evaluator, domain, certificate, inflation)?;
            Some((region, certificate))
        })?;

        // Newton's steps lose no root, so they cannot find the region empty.
        let mut enclosure = region.clone();
        self.newton.converge(evaluator, &mut enclosure).ok()?;
        Some(Certified {
            enclosure,
            region,
            certificate,
            multiplicity: Some(1),
        })
    }

    /// The same for a box that no pruning has narrowed, on which Newton's method may start slowly.
    pub fn certify_wide(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
    ) -> Option<Certified> {
        let proof = self.certify(evaluator, domain)?;
        let enclosure = self.tightened(evaluator, &proof.enclosure);
        Some(Certified { enclosure, ..proof })
    }

    /// The paper's tests on `domain` itself, with no inflation and no scaling. The certificate is
    /// S-M unless another was chosen, and Krawczyk's where the system is too large for either.
    pub fn count(&mut self, evaluator: &mut Evaluator, domain: &[Interval]) -> Count<Certified> {
        let n = domain.len();
        if evaluator.equations() != n || !domain.is_bounded() {
            return Count::Unknown;
        }
        let over_box = evaluator.over_box(domain);
        if !over_box.has_slopes() || !self.newton.preconditioner.prepare(&over_box.jacobian) {
            return Count::Unknown;
        }
        let certificate = match self.chosen.unwrap_or(Certificate::StrongMonotone) {
            Certificate::IntervalNewton => Certificate::Krawczyk,
            wanted if n > most_variables(wanted) => Certificate::Krawczyk,
            wanted => wanted,
        };
        match self
            .trial(evaluator, domain, &vec![1.0; n])
            .count(certificate)
        {
            Count::One(()) => Count::One(Certified {
                enclosure: self.tightened(evaluator, domain),
                region: domain.to_vec(),
                certificate,
                multiplicity: Some(1),
            }),
            Count::Zero => Count::Zero,
            Count::AtMostOne => Count::AtMostOne,
            Count::Unknown => Count::Unknown,
        }
    }

    /// The certificates to try on a system of `n` variables, in order.
    fn plans(&self, n: usize) -> impl Iterator<Item = (Certificate, Inflation)> + use<> {
        use Certificate::{IntervalNewton, Krawczyk, StrongMonotone};
        let plans = match self.chosen.filter(|&chosen| n <= most_variables(chosen)) {
            Some(chosen) => vec![(chosen, GENEROUS), (chosen, SPARING)],
            None if n <= MAX_STRONG_MONOTONE => {
                vec![(StrongMonotone, GENEROUS), (Krawczyk, SPARING)]
            }
            None if n <= MAX_KRAWCZYK_FIRST => vec![(Krawczyk, GENEROUS), (Krawczyk, SPARING)],
            None => vec![
                (IntervalNewton, GENEROUS),
                (Krawczyk, GENEROUS),
                (Krawczyk, SPARING),
            ],
        };
        plans.into_iter()
    }

    /// A tight box around the one root in `region`. Newton's first steps on a large box are slow.
    fn tightened(&mut self, evaluator: &mut Evaluator, region: &[Interval]) -> Vec<Interval> {
        let mut enclosure = region.to_vec();
        for _ in 0..MAX_TIGHTENINGS {
            let before = enclosure.clone();
            if self.newton.converge(evaluator, &mut enclosure).is_err() || enclosure == before {
                return before;
            }
        }
        enclosure
    }

    /// Whether there is a simple solution at `point` or a short Newton step from it.
    pub fn is_near_simple_root(&mut self, evaluator: &mut Evaluator, point: &[f64]) -> bool {
        let domain: Vec<_> = point.iter().copied().map(Interval::point).collect();
        evaluator.equations() == point.len()
            && self
                .inflate(evaluator, &domain, Certificate::Krawczyk, SPARING)
                .is_some()
    }

    /// A box around `domain` on which the certificate holds.
    fn inflate(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &[Interval],
        certificate: Certificate,
        inflation: Inflation,
    ) -> Option<Vec<Interval>> {
        let centre = domain.centre();
        // A few units in the last place are lost in adding a step to the centre.
        let rounding = |x: f64| 4.0 * f64::EPSILON * x.abs() + SMALLEST_RADIUS;
        let start = |x: &Interval| inflation.of_shift * (0.5 * x.width() + rounding(x.mid()));
        let mut radii: Vec<f64> = domain.iter().map(start).collect();
        for _ in 0..inflation.attempts {
            let about = |(&centre, &radius)| Interval::point(centre) + Interval::symmetric(radius);
            let mut region: Vec<_> = centre.iter().zip(&radii).map(about).collect();
            region.cover(domain);
            let image = match certificate {
                Certificate::IntervalNewton => {
                    interval_newton(evaluator, &mut self.newton.elimination, &region, &centre)
                }
                _ => krawczyk(
                    evaluator,
                    &mut self.newton.preconditioner,
                    &region,
                    &centre,
                    self.stop,
                ),
            }?;
            let wanted = |side: &Side| {
                inflation.of_shift * side.shift.magnitude() + inflation.of_spread * side.spread
            };
            let holds = match certificate {
                Certificate::Krawczyk | Certificate::IntervalNewton => {
                    maps_inside(&image, &region, &centre)
                }
                _ => {
                    let is_roomy = image
                        .iter()
                        .zip(&radii)
                        .all(|(side, &r)| wanted(side) <= 2.0 * r);
                    is_roomy
                        && self
                            .trial(evaluator, &region, &cube_units(&region))
                            .count(certificate)
                            == Count::One(())
                }
            };
            if holds {
                return Some(region);
            }
            // Growing cannot help once the Jacobian's width alone carries every side outside.
            if image
                .iter()
                .zip(&radii)
                .all(|(side, &radius)| side.spread >= radius)
            {
                break;
            }
            for ((radius, side), &x) in radii.iter_mut().zip(&image).zip(&centre) {
                *radius = radius.max(wanted(side) + rounding(x));
            }
        }
        None
    }

    fn trial<'t>(
        &'t mut self,
        evaluator: &'t mut Evaluator,
        domain: &'t [Interval],
        units: &'t [f64],
    ) -> Trial<'t> {
        Trial {
            evaluator,
            preconditioner: &mut self.newton.preconditioner,
            domain,
            units,
            stop: self.stop,
        }
    }
}

/// The size above which a certificate is not attempted, even if it was chosen.
fn most_variables(certificate: Certificate) -> usize {
    match certificate {
        Certificate::StrongMonotone | Certificate::OppositeMonotone => MAX_ROTATED,
        Certificate::Miranda => MAX_MIRANDA,
        Certificate::Krawczyk | Certificate::IntervalNewton => usize::MAX,
        // These are for the retry alone.
        Certificate::Factor | Certificate::Exact => 0,
    }
}

/// Units in which the box is a cube. Their product is 1, which keeps the minors in range.
fn cube_units(region: &[Interval]) -> Vec<f64> {
    let mean = region.iter().map(|x| x.width().ln()).sum::<f64>() / region.len() as f64;
    let unit = mean.exp();
    region.iter().map(|x| x.width() / unit).collect()
}

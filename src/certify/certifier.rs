//! Finding a box around a likely root on which a proof goes through.
//!
//! The box is inflated until the root is well inside it, so it does not matter that the root lies
//! on a bisection plane or on the domain's edge.

use std::sync::OnceLock;

use super::existence::{Existence, existence};
use super::fixed_point::{Side, interval_newton, krawczyk, maps_inside};
use super::rotation::rotation;
use super::strong_monotone::is_strong_monotone;
use super::transformed::Transformed;
use super::{Certificate, Certified};
use crate::compile::Evaluator;
use crate::interval::{Boxed, Elimination, Interval, Preconditioner};
use crate::prune::{Newton, Stop};

/// The S-M test has 2ⁿ minors. Up to this size it costs little beside the search for a root.
const MAX_STRONG_MONOTONE: usize = 6;

/// Krawczyk's test takes quadratic time even for a sparse system. Above this size the interval
/// Newton test, which is linear for a banded one, goes first.
const MAX_KRAWCZYK_FIRST: usize = 128;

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
    preconditioner: Preconditioner,
    elimination: Elimination<Interval>,
    newton: Newton,
    stop: &'s Stop,
}

impl<'s> Certifier<'s> {
    pub fn new(stop: &'s Stop) -> Self {
        Self {
            preconditioner: Preconditioner::default(),
            elimination: Elimination::default(),
            newton: Newton::default(),
            stop,
        }
    }

    /// Proves that a square system has exactly one solution in some box that holds `domain`.
    pub fn certify(&mut self, evaluator: &mut Evaluator, domain: &[Interval]) -> Option<Certified> {
        let n = domain.len();
        if evaluator.equations() != n || !domain.is_bounded() {
            return None;
        }
        let plans = [
            (
                n <= MAX_STRONG_MONOTONE,
                Certificate::StrongMonotone,
                GENEROUS,
            ),
            (
                n > MAX_KRAWCZYK_FIRST,
                Certificate::IntervalNewton,
                GENEROUS,
            ),
            (n > MAX_STRONG_MONOTONE, Certificate::Krawczyk, GENEROUS),
            (true, Certificate::Krawczyk, SPARING),
        ];
        let (region, certificate) =
            plans
                .into_iter()
                .find_map(|(applies, certificate, inflation)| {
                    let region =
                        applies.then(|| self.inflate(evaluator, domain, certificate, inflation));
                    Some((region??, certificate))
                })?;

        // Newton's steps lose no root, so they cannot find the region empty.
        let mut enclosure = region.clone();
        self.newton.converge(evaluator, &mut enclosure).ok()?;
        Some(Certified {
            enclosure,
            region,
            certificate,
        })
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
                    interval_newton(evaluator, &mut self.elimination, &region, &centre)
                }
                _ => krawczyk(
                    evaluator,
                    &mut self.preconditioner,
                    &region,
                    &centre,
                    self.stop,
                ),
            }?;
            let wanted = |side: &Side| {
                inflation.of_shift * side.shift.magnitude() + inflation.of_spread * side.spread
            };
            let holds = match certificate {
                Certificate::StrongMonotone => {
                    let is_roomy = image
                        .iter()
                        .zip(&radii)
                        .all(|(side, &r)| wanted(side) <= 2.0 * r);
                    is_roomy && self.has_one_root_by_s_m(evaluator, &region)
                }
                _ => maps_inside(&image, &region, &centre),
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

    /// The paper's test on G = V·D⁻¹·C·F, where D scales the box to a cube and C is the
    /// approximate inverse that the preconditioner holds.
    fn has_one_root_by_s_m(&mut self, evaluator: &mut Evaluator, region: &[Interval]) -> bool {
        static ROTATIONS: [OnceLock<Vec<Vec<f64>>>; MAX_STRONG_MONOTONE] =
            [const { OnceLock::new() }; MAX_STRONG_MONOTONE];
        let n = region.len();
        let rotation = ROTATIONS[n - 1].get_or_init(|| rotation(n));

        // The common factor keeps the minors, which are products over the columns, in range.
        let unit = (region.iter().map(|x| x.width().ln()).sum::<f64>() / n as f64).exp();
        let mut matrix = vec![vec![0.0; n]; n];
        for (k, side) in region.iter().enumerate() {
            for &(j, weight) in self.preconditioner.weights(k) {
                for (row, turn) in matrix.iter_mut().zip(rotation) {
                    row[j] += turn[k] * weight * (unit / side.width());
                }
            }
        }
        Transformed::new(evaluator, &matrix, region).is_some_and(|mut system| {
            is_strong_monotone(&system.jacobian) && existence(&mut system, region) == Existence::One
        })
    }
}

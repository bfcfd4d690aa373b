//! A best guess and a reason for each undecided region. Neither is a proof.

use allroots_codegen::Decoration;

use super::clusters::Cluster;
use super::deflation::Deflation;
use super::descent::Descent;
use super::placement::Conditions;
use super::problem::Problem;
use crate::answer::{Reason, Region};
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::linear::Elimination;

/// Solutions that stay further apart than this share of their scale are not one multiple root.
const APART: f64 = 1e-4;

/// A region of at most this extent on an excluded family is a point where solutions branch off.
const BRANCH: f64 = 1e-2;

/// An unbounded region that starts further out than this owes its zeros to rounding.
const REMOTE: f64 = 1e6;

/// A guess that is nearer zero than this share of its region is zero.
const ZERO_SHARE: f64 = 1e-6;

/// The Jacobian counts as regular at a point if it is so within this share of the scale.
const NEARBY: f64 = 1e-11;

pub(super) struct Diagnoser<'p> {
    problem: &'p Problem<'p>,
    evaluator: Evaluator,
    conditions: Conditions<'p>,
    descent: Descent,
    deflation: Deflation<'p>,
}

impl<'p> Diagnoser<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            conditions: Conditions::new(problem, &problem.overdue),
            descent: Descent::until(&problem.overdue),
            deflation: Deflation::new(problem),
        }
    }

    /// `is_hurried` leaves out all that takes more than one evaluation.
    pub fn diagnose(&mut self, cluster: Cluster, is_hurried: bool) -> Region {
        let hull = &cluster.hull;
        let zeros = if is_hurried {
            Vec::new()
        } else {
            self.distant_zeros(&cluster)
        };
        let is_singular = zeros.iter().any(|(_, is_singular)| *is_singular);
        let is_spread = match &zeros[..] {
            [(a, _), (b, _)] => {
                self.distance(a, b) > APART && !self.is_regular_at(a) && !self.is_regular_at(b)
            }
            _ => false,
        };
        let decoration = self.evaluator.over_box(hull).decoration;
        let reason = match decoration {
            _ if !hull.is_bounded() && hull.iter().any(|side| side.mignitude() > REMOTE) => {
                Reason::Unbounded
            }
            _ if !is_singular && self.problem.is_in_a_tail(&cluster.samples[0]) => {
                Reason::Unbounded
            }
            // Far along a shared asymptote, rounding makes every point seem a multiple root.
            _ if self.problem.is_in_a_tail(hull) && self.problem.space.extent(hull) > 1.0 => {
                Reason::Unbounded
            }
            Decoration::Smooth if self.problem.is_spot_on_an_edge(hull, BRANCH) => Reason::Singular,
            _ if !is_hurried && hull.is_bounded() && self.problem.overflows_on(hull) => {
                Reason::Precision
            }
            _ if is_spread && self.is_only_noise(hull) => Reason::Precision,
            // It is the parameter that moves such a root.
            Decoration::Smooth
                if is_singular && hull.len() == 1 && self.problem.has_wide_spread() =>
            {
                Reason::Singular
            }
            _ if is_spread => Reason::NotIsolated,
            _ if !hull.is_bounded() => Reason::Unbounded,
            Decoration::Empty | Decoration::Partial => Reason::Undefined,
            _ if self.conditions.may_be_undefined(hull) => Reason::Undefined,
            Decoration::Defined | Decoration::Lipschitz => Reason::NotSmooth,
            Decoration::Smooth if self.evaluator.equations() > hull.len() => Reason::Overdetermined,
            Decoration::Smooth if is_singular || is_hurried => Reason::Singular,
            Decoration::Smooth => Reason::Precision,
        };
        let best = zeros
            .into_iter()
            .max_by_key(|(_, is_singular)| *is_singular);
        let mut point = best.map_or_else(|| hull.centre(), |(point, _)| point);
        for (x, side) in point.iter_mut().zip(hull) {
            if side.is_bounded() && side.contains(0.0) && x.abs() <= ZERO_SHARE * side.width() {
                *x = 0.0;
            }
        }
        let counted = match hull[..] {
            [side] if !is_hurried => self
                .problem
                .exact()
                .and_then(|it| it.count_in(side, &self.problem.overdue)),
            _ => None,
        };
        let (at_least, at_most) = counted.unwrap_or((0, None));
        Region {
            at_least,
            at_most,
            point,
            bounds: cluster.hull,
            reason,
        }
    }

    /// Up to two zeros that were far apart, each moved to a singular point if there is one.
    fn distant_zeros(&mut self, cluster: &Cluster) -> Vec<(Vec<f64>, bool)> {
        let mut zeros = Vec::new();
        for (sample, share) in cluster
            .samples
            .iter()
            .flat_map(|sample| [(sample, 0.3), (sample, 0.7)])
        {
            let start: Vec<_> = sample.iter().map(|side| side.cut_at(share)).collect();
            zeros.extend(
                self.descent
                    .find_zero(&mut self.evaluator, &cluster.hull, &start),
            );
        }
        let Some(first) = zeros.first() else {
            return Vec::new();
        };
        let furthest = zeros
            .iter()
            .max_by(|a, b| self.distance(first, a).total_cmp(&self.distance(first, b)));
        let refined = |zero: &Vec<f64>| {
            let singular = self
                .deflation
                .singular_point(&mut self.descent, &cluster.hull, zero);
            singular.map_or((zero.clone(), false), |point| (point, true))
        };
        [first].into_iter().chain(furthest).map(refined).collect()
    }

    /// Whether an interval on which doubles see only zeros has a point that is no solution.
    fn is_only_noise(&self, hull: &[Interval]) -> bool {
        let ([side], Some(exact)) = (hull, self.problem.exact()) else {
            return false;
        };
        let is_no_solution = |share| exact.rules_out(&[Interval::point(side.cut_at(share))]);
        [0.3, 0.5, 0.7].into_iter().all(is_no_solution)
    }

    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let between = |(&a, &b): (&f64, &f64)| Interval::point(a).hull(Interval::point(b));
        self.problem
            .space
            .extent(&a.iter().zip(b).map(between).collect::<Vec<_>>())
    }

    fn is_regular_at(&mut self, point: &[f64]) -> bool {
        let around = |(j, &x): (usize, &f64)| {
            let x = Interval::point(x);
            x + Interval::symmetric(NEARBY * self.problem.space.scale(j, x))
        };
        let around: Vec<_> = point.iter().enumerate().map(around).collect();
        let over_box = self.evaluator.over_box(&around);
        over_box.has_slopes()
            && Elimination::<Interval>::until(&self.problem.overdue).factor(&over_box.jacobian)
    }
}

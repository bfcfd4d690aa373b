//! A second try at undecided regions, in multiprecision and exact arithmetic, within a bounded effort.

use std::collections::VecDeque;

use allroots_codegen::Decoration;
use rustc_hash::FxHashSet;

use super::clusters::Cluster;
use super::findings::Findings;
use super::placement::Conditions;
use super::problem::Problem;
use crate::certify::{Certified, Isolator, Verdict};
use crate::compile::Evaluator;
use crate::exact::{ExactSystem, SimpleNumber};
use crate::interval::{Boxed, Interval};

/// The effort allowed for one region, in products of about a microsecond. It trades how soon a
/// multiple root is given up for how tight a knot of simple roots can be untied.
const EFFORT_PER_REGION: usize = 150_000;

/// The effort allowed for all regions together.
const EFFORT_IN_ALL: usize = 2 * EFFORT_PER_REGION;

/// Each region that is settled, and each root that is proved, earns this much more.
const REWARD: usize = EFFORT_PER_REGION;

/// A region on which doubles overflow or drown may be wide, and is seldom hopeless, so it gets this much
/// more. That is divided by the number of variables, with which hope falls.
const EFFORT_FOR_OVERFLOW: usize = 20 * EFFORT_PER_REGION;

/// So many exact points of a region may fail their proofs, as all on a curve of solutions do.
const MAX_FAILED_POINTS: usize = 3;

/// No reward takes the effort past this.
const MAX_EFFORT: usize = 100 * EFFORT_PER_REGION;

/// No side is cut below this share of the region's, though near zero doubles would allow it.
const FINEST_SHARE: f64 = 1e-20;

/// A box that cannot be cut is inflated this often, in search of one on which the proof holds.
const INFLATIONS: usize = 3;

/// Returns the clusters that stay undecided, and adds the solutions that it proves to `findings`.
pub(super) fn retry(
    problem: &Problem,
    clusters: Vec<Cluster>,
    findings: &mut Findings,
) -> Vec<Cluster> {
    let is_wanted = !clusters.is_empty() && !problem.stop.is_due();
    let Some(mut retry) = is_wanted.then(|| Retry::new(problem, findings)).flatten() else {
        return clusters;
    };
    let retried = clusters.into_iter().map(|cluster| retry.settle(cluster));
    retried.flatten().collect()
}

struct Retry<'p> {
    problem: &'p Problem<'p>,
    exact: &'p ExactSystem,
    evaluator: Evaluator,
    isolator: Isolator<'p>,
    conditions: Conditions<'p>,
    findings: &'p mut Findings,
    /// The effort at which the current region is given up, and at which all are.
    region_limit: usize,
    limit: usize,
    /// The exact points that have been tried in the current region, and how many have failed.
    tried: FxHashSet<Vec<SimpleNumber>>,
    failures: usize,
    /// The proofs at exact points, whose regions need no search.
    at_points: Vec<Certified>,
}

impl<'p> Retry<'p> {
    fn new(problem: &'p Problem<'p>, findings: &'p mut Findings) -> Option<Self> {
        let exact = problem.exact()?;
        Some(Self {
            problem,
            exact,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            isolator: Isolator::new(exact, &problem.overdue),
            conditions: Conditions::new(problem, &problem.overdue),
            findings,
            region_limit: 0,
            limit: EFFORT_IN_ALL,
            tried: FxHashSet::default(),
            failures: 0,
            at_points: Vec::new(),
        })
    }

    /// What is left of the cluster. One that yields no root stays as it was, or goes altogether.
    fn settle(&mut self, cluster: Cluster) -> Option<Cluster> {
        if !cluster.hull.is_bounded() || self.is_held_by_min_width(&cluster) {
            return Some(cluster);
        }
        self.region_limit = self.isolator.effort() + EFFORT_PER_REGION;
        (self.tried, self.failures, self.at_points) = Default::default();
        if self.problem.overflows_on(&cluster.hull) || self.problem.drowns_on(&cluster.hull) {
            self.allow(EFFORT_FOR_OVERFLOW / cluster.hull.len());
        }
        let known = self.findings.roots.len();
        let left = self.search(&cluster.hull);
        if left.is_empty() {
            self.allow(REWARD);
            None
        } else if self.findings.roots.len() > known {
            Some(Cluster::new(left))
        } else {
            Some(cluster)
        }
    }

    fn is_held_by_min_width(&self, cluster: &Cluster) -> bool {
        let least = self.problem.choices.min_width.filter(|&width| width > 0.0);
        let is_at = |sample: &Vec<Interval>, least| sample.iter().all(|x| x.width() <= least);
        least.is_some_and(|least| cluster.samples.iter().any(|sample| is_at(sample, least)))
    }

    /// Bisects breadth first, so that a multiple root does not starve the simple ones beside it.
    /// Returns the boxes that it could not settle.
    fn search(&mut self, hull: &[Interval]) -> Vec<Vec<Interval>> {
        let Some(mut queue) = self.parts_in_domain(hull) else {
            return vec![hull.to_vec()];
        };
        if let [side] = *hull
            && !self.problem.bounds[0].is_angle
            && self.may_go_on()
            && let Some(zeros) = self.exact.polynomial_zeros(side, &self.problem.stop)
        {
            queue = zeros
                .into_iter()
                .filter(|it| it.meets(side))
                .map(|it| vec![it])
                .collect();
        }
        let mut left = Vec::new();
        while self.may_go_on()
            && let Some(domain) = queue.pop_front()
        {
            if self.conditions.exclude(&domain) || self.is_settled(&domain) {
                continue;
            }
            let widest = widest_side(&domain, hull);
            let inflations = if widest.is_some() { 0 } else { INFLATIONS };
            match (self.examine(&domain, inflations), widest) {
                (Verdict::NoSolution, _) => {}
                (Verdict::AtMost(proof), _) => self.keep(proof, &domain),
                _ if self.is_a_mere_pole(&domain) || self.prove_exact_points(&domain) => {}
                (Verdict::Irregular | Verdict::Open { .. }, None) => left.push(domain),
                (Verdict::Irregular, Some(j)) => queue.extend(halves(domain, j)),
                (Verdict::Open { rest, .. }, Some(j))
                    if rest[j].width() < 0.5 * domain[j].width() =>
                {
                    queue.push_back(rest)
                }
                (Verdict::Open { rest, .. }, Some(j)) => queue.extend(halves(rest, j)),
            }
        }
        left.extend(queue);
        left
    }

    fn is_settled(&self, domain: &[Interval]) -> bool {
        self.at_points.iter().any(|proof| proof.is_alone_in(domain))
    }

    fn is_a_mere_pole(&mut self, domain: &[Interval]) -> bool {
        self.evaluator.over_box(domain).decoration <= Decoration::Partial
            && self.isolator.has_only_a_false_zero(domain)
    }

    /// Proves the roots at simple points of the box, and says whether that settles it.
    fn prove_exact_points(&mut self, domain: &[Interval]) -> bool {
        if self.failures >= MAX_FAILED_POINTS {
            return false;
        }
        for point in self
            .exact
            .likely_roots(domain, |it| self.tried.insert(it.to_vec()))
        {
            let is_forbidden = self.exact.forbids(&point, &self.problem.overdue);
            let Some(proof) = self.isolator.prove_at(point, domain) else {
                self.failures += 1;
                break;
            };
            // It is kept even from just outside the box, as its region will not be searched again.
            let enclosure = proof.enclosure().to_vec();
            self.at_points.push(proof.clone());
            if !is_forbidden {
                self.keep(proof, &enclosure);
            }
        }
        self.is_settled(domain)
    }

    /// The verdict on a box, or on a larger one if that settles it.
    fn examine(&mut self, domain: &[Interval], inflations: usize) -> Verdict {
        let (mut region, mut verdict) = (domain.to_vec(), self.isolator.examine(domain));
        for _ in 0..inflations {
            let Verdict::Open { image, .. } = &verdict else {
                break;
            };
            region.cover(image);
            verdict = self.isolator.examine(&region);
        }
        verdict
    }

    fn keep(&mut self, mut proof: Certified, domain: &[Interval]) {
        if proof.enclosure().meets(domain) {
            let place = self.conditions.place(&mut proof);
            self.findings.keep(proof, place);
            self.allow(REWARD);
        }
    }

    fn allow(&mut self, more: usize) {
        self.region_limit += more;
        self.limit = (self.limit + more).min(MAX_EFFORT);
    }

    fn may_go_on(&self) -> bool {
        self.isolator.effort() < self.region_limit.min(self.limit) && !self.problem.stop.is_due()
    }

    /// The hull's parts in the domain, unless they are very many. What has been merged across the
    /// end of an angle's turn goes back to its start, where the search may know its roots already.
    fn parts_in_domain(&self, hull: &[Interval]) -> Option<VecDeque<Vec<Interval>>> {
        const MAX_PARTS: usize = 64;
        let mut parts = vec![Vec::new()];
        for (&side, bounds) in hull.iter().zip(self.problem.bounds) {
            let turned = bounds.is_angle.then(|| side - Interval::PI.scaled(2.0));
            let places = [Some(side), turned].into_iter().flatten();
            let pieces = places.filter_map(|x| x.intersection(bounds.outer()));
            parts = pieces
                .flat_map(|piece| parts.iter().map(move |part| [part, &[piece][..]].concat()))
                .collect();
            if parts.len() > MAX_PARTS {
                return None;
            }
        }
        Some(parts.into())
    }
}

/// The side that has kept most of its width in `hull`, among those that can be cut.
fn widest_side(domain: &[Interval], hull: &[Interval]) -> Option<usize> {
    let share = |j: usize| domain[j].width() / hull[j].width();
    let can_be_cut = |&j: &usize| {
        share(j) > FINEST_SHARE && domain[j].width() > 4.0 * f64::EPSILON * domain[j].magnitude()
    };
    (0..domain.len())
        .filter(can_be_cut)
        .max_by(|&a, &b| share(a).total_cmp(&share(b)))
}

fn halves(domain: Vec<Interval>, j: usize) -> [Vec<Interval>; 2] {
    let (side, mut halves) = (domain[j], [domain.clone(), domain]);
    halves[0][j] = Interval::between(side.lo(), side.cut_at(0.5));
    halves[1][j] = Interval::between(side.cut_at(0.5), side.hi());
    halves
}

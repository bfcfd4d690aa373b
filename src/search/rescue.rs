//! A second try at undecided regions, in multiprecision and within a bounded effort.

use std::collections::VecDeque;

use super::clusters::Cluster;
use super::problem::Problem;
use super::roots::{Conditions, Standing};
use crate::certify::Certified;
use crate::certify::precise::{Isolator, Value, Verdict};
use crate::interval::{Boxed, Interval};

/// The effort allowed for one region, in products of about a microsecond. It trades how soon a
/// multiple root is given up for how tight a knot of simple roots can be untied.
const EFFORT_PER_REGION: usize = 150_000;

/// The effort allowed for all regions together.
const EFFORT_IN_ALL: usize = 2 * EFFORT_PER_REGION;

/// Each region that is settled, and each root that is proved, earns this much more.
const REWARD: usize = EFFORT_PER_REGION;

/// No reward takes the effort past this.
const MAX_EFFORT: usize = 100 * EFFORT_PER_REGION;

/// A system is left alone if a region's effort would not pay for this many boxes.
const FEWEST_BOXES: usize = 4;

/// No side is cut below this share of the region's, though near zero doubles would allow it.
const FINEST_SHARE: f64 = 1e-20;

/// A box that cannot be cut is inflated this often, in search of one on which the proof holds.
const INFLATIONS: usize = 3;

/// Returns the clusters that stay undecided, and adds the proofs that it finds to `proofs`.
pub(super) fn rescue(
    problem: &Problem,
    clusters: Vec<Cluster>,
    proofs: &mut Vec<Certified>,
) -> Vec<Cluster> {
    let is_wanted = !clusters.is_empty() && !problem.stop.is_due();
    let Some(mut rescue) = is_wanted.then(|| Rescue::new(problem, proofs)).flatten() else {
        return clusters;
    };
    let retried = clusters.into_iter().map(|cluster| rescue.retry(cluster));
    retried.flatten().collect()
}

struct Rescue<'p> {
    problem: &'p Problem<'p>,
    isolator: Isolator<'p>,
    conditions: Conditions<'p>,
    proofs: &'p mut Vec<Certified>,
    /// The effort at which the current region is given up, and at which all are.
    region_limit: usize,
    limit: usize,
}

impl<'p> Rescue<'p> {
    /// It is `None` if the system is too large, or has an interval that no precision would narrow.
    fn new(problem: &'p Problem<'p>, proofs: &'p mut Vec<Certified>) -> Option<Self> {
        let system = &problem.solver.system;
        let values = problem.options.exact_values(system)?;
        let isolator = Isolator::new(system.parts(), &values)?;
        let is_small =
            FEWEST_BOXES * isolator.least_effort(problem.domain.len()) <= EFFORT_PER_REGION;
        (is_small && !values.iter().any(Value::is_interval)).then(|| Self {
            problem,
            isolator,
            conditions: Conditions::new(problem),
            proofs,
            region_limit: 0,
            limit: EFFORT_IN_ALL,
        })
    }

    /// What is left of the cluster. One that yields no root stays as it was, or goes altogether.
    fn retry(&mut self, cluster: Cluster) -> Option<Cluster> {
        if !cluster.hull.is_bounded() || self.is_held_by_min_width(&cluster) {
            return Some(cluster);
        }
        self.region_limit = self.isolator.effort() + EFFORT_PER_REGION;
        let known = self.proofs.len();
        let left = self.search(&cluster.hull);
        if left.is_empty() {
            self.reward();
            None
        } else if self.proofs.len() > known {
            Some(Cluster::new(left))
        } else {
            Some(cluster)
        }
    }

    fn is_held_by_min_width(&self, cluster: &Cluster) -> bool {
        let least = self.problem.options.min_width.filter(|&width| width > 0.0);
        let is_at = |sample: &Vec<Interval>, least| sample.iter().all(|x| x.width() <= least);
        least.is_some_and(|least| cluster.samples.iter().any(|sample| is_at(sample, least)))
    }

    /// Bisects breadth first, so that a multiple root does not starve the simple ones beside it.
    /// Returns the boxes that it could not settle.
    fn search(&mut self, hull: &[Interval]) -> Vec<Vec<Interval>> {
        let Some(mut queue) = self.parts_in_domain(hull) else {
            return vec![hull.to_vec()];
        };
        let mut left = Vec::new();
        while self.may_go_on()
            && let Some(domain) = queue.pop_front()
        {
            if self.conditions.standing(&domain) == Standing::Outside {
                continue;
            }
            let widest = widest_side(&domain, hull);
            let inflations = if widest.is_some() { 0 } else { INFLATIONS };
            match (self.examine(&domain, inflations), widest) {
                (Verdict::NoSolution, _) => {}
                (Verdict::AtMost(proof), _) => self.keep(proof, &domain),
                (Verdict::Irregular, _) | (Verdict::Open { .. }, None) => left.push(domain),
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

    fn keep(&mut self, proof: Certified, domain: &[Interval]) {
        let enclosure = proof.enclosure();
        if enclosure.meets(domain) && self.conditions.standing(enclosure) != Standing::Outside {
            self.proofs.push(proof);
            self.reward();
        }
    }

    fn reward(&mut self) {
        self.region_limit += REWARD;
        self.limit = (self.limit + REWARD).min(MAX_EFFORT);
    }

    fn may_go_on(&self) -> bool {
        self.isolator.effort() < self.region_limit.min(self.limit) && !self.problem.stop.is_due()
    }

    /// The hull's parts in the domain, unless they are very many. What has been merged across the
    /// end of an angle's turn goes back to its start, where the search may know its roots already.
    fn parts_in_domain(&self, hull: &[Interval]) -> Option<VecDeque<Vec<Interval>>> {
        const MAX_PARTS: usize = 64;
        let mut parts = vec![Vec::new()];
        for (&side, bounds) in hull.iter().zip(&self.problem.solver.bounds) {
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
    halves[0][j] = Interval::between(side.lo(), side.mid());
    halves[1][j] = Interval::between(side.mid(), side.hi());
    halves
}

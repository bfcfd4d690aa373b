//! Rounds of deepening.
//!
//! A round searches its boxes depth first and parks the troubled ones. These are then clustered.
//! A cluster goes a little deeper in the next round, unless it has grown as a curve's or a
//! surface's does, and then it is given up as one region.

use std::mem::take;

use super::clusters::Cluster;
use super::findings::{Findings, RootTask, Trouble};
use super::problem::Problem;
use crate::interval::Boxed;
use crate::search::Frontier;

/// The bisections of a troubled box in one round. More overshoot the limit below.
const BISECTIONS_PER_ROUND: u32 = 3;

/// A cluster is given up once it has had this many boxes in all its rounds. It trades time for
/// how near a curve of solutions a simple root can be and still be proved.
const MAX_EFFORT: usize = 8000;

/// That holds for kernels up to this long, and falls in proportion for longer ones, to the effort for
/// a spot.
const SHORT_STEPS: usize = 40;

/// Each root that a round proves among troubled boxes earns them this much more effort, since a
/// knot of simple roots looks like a multiple one until it is untied.
const REWARD: usize = 100;

/// A cluster of at most this extent is one spot rather than a curve, and gets less effort.
/// So does a tail towards infinity, whose boxes are slow.
const SPOT: f64 = 1e-5;
const MAX_SPOT_EFFORT: usize = 1000;

/// Rounding blurs a spot more widely where solutions branch off an excluded family.
const EDGE_SPOT: f64 = 1e-3;

/// The effort where an interval parameter spreads the roots, so that no depth could tell them apart.
const MAX_SPREAD_EFFORT: usize = 400;

/// The effort for a cluster that the retry in multiprecision is better at.
const MAX_EFFORT_BEFORE_RETRY: usize = 200;

/// The effort for all vast tails together. It trades how soon infinity is given up for how hard a
/// system can be and still be solved completely.
const MAX_VAST_EFFORT: usize = 250;

/// Those limits hold for kernels up to this long, and fall in proportion for longer ones.
const ORDINARY_STEPS: usize = 300;

/// Where there are many clusters, each has the limit divided by the root of their number, or by this.
const MOST_SHARES: usize = 4;

/// The effort for a cluster of a tight cover, whose maker has already done the deep work.
const MAX_COVER_EFFORT: usize = 300;

/// A search of a cover takes about this many boxes at most, which bounds its time.
const MAX_COVER_BOXES: u64 = 14_000;

/// About how many boxes a troubled one becomes in a round.
const BOXES_PER_ROUND: u64 = 8;

#[derive(Debug, Default)]
pub(super) struct Rounds {
    pub given_up: Vec<Cluster>,
    /// How many proofs there were when this round began, unless it is the first.
    proofs_before: Option<usize>,
}

impl Rounds {
    /// Moves the parked boxes that deserve another round to the frontier, and gives up the rest.
    pub fn start(
        &mut self,
        problem: &Problem,
        findings: &mut Findings,
        frontier: &mut Frontier<Trouble>,
    ) {
        // The proofs of the first round were not among troubled boxes.
        let proofs = findings.roots.len();
        let before = self.proofs_before.replace(proofs).unwrap_or(proofs);
        let reward = REWARD * proofs.saturating_sub(before);
        let mut parked = take(&mut findings.parked);
        let in_tails = problem.tails.take_vast(&mut parked, |task| &task.domain);
        let mut clusters = problem.group(parked, |task| &task.domain);
        clusters.sort_by_key(Vec::len);
        if !in_tails.is_empty() {
            clusters.push(in_tails.into_iter().flatten().collect());
        }
        let count = clusters.len();
        for cluster in clusters {
            // The largest boxes go first, so that a cluster is refined evenly.
            let shallowest = cluster.iter().map(|task| task.depth).min().unwrap_or(0);
            let goal = shallowest + BISECTIONS_PER_ROUND;
            let due = cluster.iter().filter(|task| task.depth < goal).count();
            let before = cluster
                .iter()
                .map(|task| task.note.effort)
                .max()
                .unwrap_or(0);
            let effort = before.saturating_sub(reward) + due;
            if effort > max_effort(problem, &cluster, count)
                || !has_time_for(problem, frontier, due)
            {
                self.give_up(problem, cluster);
                continue;
            }
            for mut task in cluster {
                (task.note.allowance, task.note.effort) =
                    (Some(goal.saturating_sub(task.depth)), effort);
                if task.depth < goal {
                    frontier.tasks.push(task);
                } else {
                    findings.parked.push(task);
                }
            }
        }
    }

    fn give_up(&mut self, problem: &Problem, cluster: Vec<RootTask>) {
        let mut boxes = Vec::from_iter(cluster.into_iter().map(|task| task.domain));
        let mut regions = problem.tails.take_vast(&mut boxes, Vec::as_slice);
        regions.extend((!boxes.is_empty()).then_some(boxes));
        self.given_up.extend(regions.into_iter().map(Cluster::new));
    }
}

fn has_time_for(problem: &Problem, frontier: &Frontier<Trouble>, more_tasks: usize) -> bool {
    let planned = BOXES_PER_ROUND * (frontier.tasks.len() + more_tasks) as u64;
    !problem.is_of_a_cover() || frontier.examined + planned <= MAX_COVER_BOXES
}

fn max_effort(problem: &Problem, cluster: &[RootTask], clusters: usize) -> usize {
    if problem.is_of_a_cover() {
        return MAX_COVER_EFFORT;
    }
    let mut hull = cluster[0].domain.clone();
    cluster.iter().for_each(|task| hull.cover(&task.domain));
    let steps = problem.compiled.equations.jacobian.steps() as usize;
    let is_in_a_tail = problem.is_in_a_tail(&cluster[0].domain);
    let ordinary = if is_in_a_tail && problem.tails.are_vast {
        MAX_VAST_EFFORT
    } else if problem.has_wide_spread() {
        MAX_SPREAD_EFFORT
    } else if is_in_a_tail
        || problem.space.extent(&hull) <= SPOT
        || problem.is_spot_on_an_edge(&hull, EDGE_SPOT)
    {
        MAX_SPOT_EFFORT
    } else if problem.is_beyond_doubles(&hull) {
        MAX_EFFORT_BEFORE_RETRY
    } else {
        (MAX_EFFORT * SHORT_STEPS / steps.max(SHORT_STEPS)).max(MAX_SPOT_EFFORT)
    };
    ordinary * ORDINARY_STEPS
        / steps.clamp(ORDINARY_STEPS, 8 * ORDINARY_STEPS)
        / clusters.isqrt().min(MOST_SHARES)
}

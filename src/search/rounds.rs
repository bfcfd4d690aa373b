//! Rounds of deepening.
//!
//! A round searches its boxes depth first and parks the troubled ones. These are then clustered.
//! A cluster goes a little deeper in the next round, unless it has grown as a curve's or a
//! surface's does, and then it is given up as one region.

use std::mem::take;

use super::clusters::Cluster;
use super::state::Search;
use super::task::Task;
use crate::interval::Boxed;

/// The bisections of a troubled box in one round. More overshoot the limit below.
const BISECTIONS_PER_ROUND: u32 = 3;

/// A cluster is given up once it has had this many boxes in all its rounds. It trades time for
/// how near a curve of solutions a simple root can be and still be proved.
const MAX_EFFORT: usize = 8000;

/// Each root that a round proves among troubled boxes earns them this much more effort, since a
/// knot of simple roots looks like a multiple one until it is untied.
const REWARD: usize = 100;

/// A cluster of at most this extent is one spot rather than a curve, and gets less effort.
/// So does a tail towards infinity, whose boxes are slow.
const SPOT: f64 = 1e-5;
const MAX_SPOT_EFFORT: usize = 1000;

/// Those limits hold for kernels up to this long, and fall in proportion for longer ones.
const ORDINARY_STEPS: usize = 300;

/// The effort for a cluster of a tight cover, whose maker has already done the deep work.
const MAX_COVER_EFFORT: usize = 300;

/// A search of a cover takes about this many boxes at most, which bounds its time.
const MAX_COVER_BOXES: u64 = 14_000;

/// About how many boxes a troubled one becomes in a round.
const BOXES_PER_ROUND: u64 = 8;

impl Search<'_> {
    /// Moves the parked boxes that deserve another round to the frontier, and gives up the rest.
    pub fn start_round(&mut self) {
        let reward = REWARD * self.proofs_of_last_round();
        let parked = take(&mut self.findings.parked);
        let mut clusters = self.problem.group(parked, |task| &task.domain);
        clusters.sort_by_key(Vec::len);
        for cluster in clusters {
            // The largest boxes go first, so that a cluster is refined evenly.
            let shallowest = cluster.iter().map(|task| task.depth).min().unwrap_or(0);
            let goal = shallowest + BISECTIONS_PER_ROUND;
            let due = cluster.iter().filter(|task| task.depth < goal).count();
            let before = cluster.iter().map(|task| task.effort).max().unwrap_or(0);
            let effort = before.saturating_sub(reward) + due;
            if effort > self.max_effort(&cluster) || !self.has_time_for(due) {
                let boxes = cluster.into_iter().map(|task| task.domain);
                self.given_up.push(Cluster::new(boxes.collect()));
                continue;
            }
            for mut task in cluster {
                (task.allowance, task.effort) = (Some(goal.saturating_sub(task.depth)), effort);
                if task.depth < goal {
                    self.frontier.push(task);
                } else {
                    self.findings.parked.push(task);
                }
            }
        }
    }

    /// The proofs since the last call. Those of the first round were not among troubled boxes.
    fn proofs_of_last_round(&mut self) -> usize {
        let proofs = self.findings.roots.len();
        let before = self.proofs_before_round.replace(proofs);
        before.map_or(0, |before| proofs.saturating_sub(before))
    }

    fn has_time_for(&self, more_tasks: usize) -> bool {
        let planned = BOXES_PER_ROUND * (self.frontier.len() + more_tasks) as u64;
        self.problem.options.cover.is_none() || self.findings.boxes + planned <= MAX_COVER_BOXES
    }

    fn max_effort(&self, cluster: &[Task]) -> usize {
        if self.problem.options.cover.is_some() {
            return MAX_COVER_EFFORT;
        }
        let mut hull = cluster[0].domain.clone();
        cluster.iter().for_each(|task| hull.cover(&task.domain));
        let ordinary = if self.problem.extent(&hull) <= SPOT
            || self.problem.is_in_a_tail(&cluster[0].domain)
        {
            MAX_SPOT_EFFORT
        } else {
            MAX_EFFORT
        };
        let steps = self.problem.compiled.equations.jacobian.steps() as usize;
        ordinary * ORDINARY_STEPS / steps.clamp(ORDINARY_STEPS, 8 * ORDINARY_STEPS)
    }
}

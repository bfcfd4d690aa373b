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

/// A cluster of at most this extent is one spot rather than a curve, and gets less effort.
const SPOT: f64 = 1e-5;
const MAX_SPOT_EFFORT: usize = 1000;

/// Those limits hold for kernels up to this long, and fall in proportion for longer ones.
const ORDINARY_STEPS: usize = 300;

/// The effort for a cluster of a tight cover, whose maker has already done the deep work.
const MAX_COVER_EFFORT: usize = 300;

impl Search<'_> {
    /// Moves the parked boxes that deserve another round to the frontier, and gives up the rest.
    pub fn start_round(&mut self) {
        for cluster in self
            .problem
            .group(take(&mut self.findings.parked), |task| &task.domain)
        {
            // The largest boxes go first, so that a cluster is refined evenly.
            let shallowest = cluster.iter().map(|task| task.depth).min().unwrap_or(0);
            let is_due = |task: &Task| task.depth < shallowest + BISECTIONS_PER_ROUND;
            let before = cluster.iter().map(|task| task.effort).max().unwrap_or(0);
            let effort = before + cluster.iter().filter(|task| is_due(task)).count();
            if effort > self.max_effort(&cluster) {
                self.given_up.push(Cluster::new(
                    cluster.into_iter().map(|task| task.domain).collect(),
                ));
                continue;
            }
            for task in cluster {
                let queue = if is_due(&task) {
                    &mut self.frontier
                } else {
                    &mut self.findings.parked
                };
                let allowance =
                    Some((shallowest + BISECTIONS_PER_ROUND).saturating_sub(task.depth));
                queue.push(Task {
                    allowance,
                    effort,
                    ..task
                });
            }
        }
    }

    fn max_effort(&self, cluster: &[Task]) -> usize {
        if self.problem.options.cover.is_some() {
            return MAX_COVER_EFFORT;
        }
        let mut hull = cluster[0].domain.clone();
        cluster.iter().for_each(|task| hull.cover(&task.domain));
        let ordinary = if self.problem.extent(&hull) <= SPOT {
            MAX_SPOT_EFFORT
        } else {
            MAX_EFFORT
        };
        let steps = self.problem.compiled.equations.jacobian.steps() as usize;
        ordinary * ORDINARY_STEPS / steps.clamp(ORDINARY_STEPS, 8 * ORDINARY_STEPS)
    }
}

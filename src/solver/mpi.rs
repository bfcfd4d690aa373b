//! Solving on the ranks of an MPI job.

use super::compiled::Solver;
use super::options::Options;
use super::paver::Paver;
use super::tracer::Tracer;
use super::venue::Venue;
use crate::answer::{Answer, Curves, Paving};
use crate::base::Error;
use crate::checkpoint::Checkpoint;
use crate::cluster::MpiJob;

impl MpiJob {
    /// Searches on all ranks, each of which must call this with the same system and parameters.
    ///
    /// Rank 0 gets the answer, and it alone uses `checkpoint` and reports progress and roots.
    /// Unless `options` gives a number of threads, ranks that may run on the same cores divide them.
    /// A time limit or a cancellation on any rank stops them all.
    pub fn solve(
        &self,
        solver: &Solver,
        options: &Options,
        checkpoint: Option<&Checkpoint>,
    ) -> Result<Option<Answer>, Error> {
        solver.solve_at(self.venue(checkpoint), options)
    }

    /// Like [`MpiJob::solve`], for curves.
    pub fn trace(
        &self,
        tracer: &Tracer,
        options: &Options,
        checkpoint: Option<&Checkpoint>,
    ) -> Result<Option<Curves>, Error> {
        tracer.trace_at(self.venue(checkpoint), options)
    }

    /// Like [`MpiJob::solve`], for a region.
    pub fn pave(
        &self,
        paver: &Paver,
        options: &Options,
        checkpoint: Option<&Checkpoint>,
    ) -> Result<Option<Paving>, Error> {
        paver.pave_at(self.venue(checkpoint), options)
    }

    pub(crate) fn venue<'a>(&'a self, checkpoint: Option<&'a Checkpoint>) -> Venue<'a> {
        let job = Some(self);
        Venue { checkpoint, job }
    }
}

//! Where a search runs, and where it is saved.

use super::options::Options;
use crate::base::{Error, Limit};
use crate::checkpoint::Checkpoint;
#[cfg(feature = "mpi")]
use crate::cluster::MpiJob;
use crate::interval::Interval;
use crate::roots::{Portable, Problem};
use crate::search::{Search, Threads};

/// By default, on this process's threads, and nowhere.
#[derive(Clone, Copy, Default)]
pub(crate) struct Venue<'a> {
    pub checkpoint: Option<&'a Checkpoint>,
    #[cfg(feature = "mpi")]
    pub job: Option<&'a MpiJob>,
}

/// A search as it ended, and the limit that ended it. In an MPI job, only rank 0 has one.
type Ended<'p, P> = Option<(Search<'p, P>, Option<Limit>)>;

impl<'a> Venue<'a> {
    pub fn saved_in(checkpoint: Option<&'a Checkpoint>) -> Self {
        Self {
            checkpoint,
            #[cfg(feature = "mpi")]
            job: None,
        }
    }

    pub(super) fn adapted(self, options: &Options) -> Options {
        let mut options = options.clone();
        #[cfg(feature = "mpi")]
        if let Some(job) = self.job {
            options.controls.threads.get_or_insert(job.cores());
            // A report could not tell the boxes that were set aside from those still to be lent.
            options.choices.omitted.push(crate::prune::Step::Symmetry);
            options.choices.listener.take_if(|_| job.rank() != 0);
        }
        if let Some(checkpoint) = self.checkpoint {
            checkpoint.allow_time_to_advance(&mut options.controls);
        }
        options
    }

    /// The problem, if all who are to work on it have the same.
    pub(super) fn agreed<'p>(
        self,
        problem: Result<Problem<'p>, Error>,
    ) -> Result<Option<Problem<'p>>, Error> {
        #[cfg(feature = "mpi")]
        if let Some(job) = self.job {
            return job.agree_on(problem);
        }
        problem.map(Some)
    }

    /// Searches these boxes, or those of the checkpoint.
    pub(super) fn run<'p, P: Portable<'p>>(
        self,
        plan: impl Fn() -> P + Sync,
        boxes: Vec<Vec<Interval>>,
    ) -> Result<Ended<'p, P>, Error> {
        let open = || match self.checkpoint {
            Some(checkpoint) => checkpoint
                .open(plan(), boxes)
                .map(|(search, saver)| (search, Some(saver))),
            None => Ok((plan().search(boxes), None)),
        };
        #[cfg(feature = "mpi")]
        if let Some(job) = self.job {
            return job.search(&plan, open);
        }
        let (mut search, mut saver) = open()?;
        let limit = search.run(&mut Threads, saver.as_mut().map(|it| it as _))?;
        Ok(Some((search, limit)))
    }
}

/// The answer of a search that ran on this process alone.
pub(super) fn alone<T>(found: Result<Option<T>, Error>) -> Result<T, Error> {
    found.map(|it| it.expect("only the followers in an MPI job have no answer"))
}

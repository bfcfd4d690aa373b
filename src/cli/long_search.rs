//! `--checkpoint`, `--resume` and `--mpi`.

use std::path::PathBuf;
use std::time::Duration;

use super::output::{Failure, tell};
use super::progress::Bar;
use super::search::seconds;
use crate::base::Error;
use crate::checkpoint::Checkpoint;
use crate::solver::{Options, Venue};

#[derive(clap::Args)]
#[command(next_help_heading = "Long searches")]
#[command(group = clap::ArgGroup::new("saved").multiple(true))]
pub struct LongSearch {
    /// Save the search in this new file: at intervals, at a limit, on Ctrl-C and on SIGTERM
    #[arg(long, value_name = "FILE", group = "saved")]
    checkpoint: Option<PathBuf>,

    /// Go on from this checkpoint, and keep saving to it unless --checkpoint names another
    #[arg(long, value_name = "FILE", group = "saved")]
    resume: Option<PathBuf>,

    /// The time between saves [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "saved")]
    checkpoint_every: Option<Duration>,

    /// Search on all ranks of an MPI job, as in: mpirun -n 8 allroots solve FILE --mpi
    #[arg(long)]
    mpi: bool,
}

impl LongSearch {
    pub fn is_used(&self) -> bool {
        self.mpi || self.plan().is_some()
    }

    /// Searches where the flags say. In an MPI job, only rank 0 has an answer.
    pub fn run<T>(
        &self,
        options: &Options,
        search: impl FnOnce(Venue, &Options) -> Result<Option<T>, Error>,
    ) -> Result<Option<T>, Failure> {
        let (bar, plan) = (Bar::new(), self.plan());
        let options = bar.watch(options.clone());
        let found = match self.mpi {
            true => on_ranks(plan.as_ref(), |venue| search(venue, &options)),
            false => search(Venue::saved_in(plan.as_ref()), &options),
        };
        found.map_err(|error| match error {
            Error::Checkpoint(_) | Error::Mpi(_) => Failure::Input(error),
            _ => Failure::Usage(error),
        })
    }

    fn plan(&self) -> Option<Checkpoint> {
        let plan = match (&self.resume, &self.checkpoint) {
            (None, None) => return None,
            (None, Some(target)) => Checkpoint::create(target),
            (Some(source), None) => Checkpoint::resume(source),
            (Some(source), Some(target)) => Checkpoint::resume(source).save_to(target),
        };
        let interval = (self.checkpoint_every).unwrap_or(Checkpoint::DEFAULT_INTERVAL);
        let warn = |error: &_| tell(format_args!("warning: not saved: {error}"));
        Some(plan.every(interval).on_failure(warn))
    }
}

#[cfg(feature = "mpi")]
fn on_ranks<T>(
    checkpoint: Option<&Checkpoint>,
    search: impl FnOnce(Venue) -> Result<T, Error>,
) -> Result<T, Error> {
    search(crate::cluster::MpiJob::join()?.venue(checkpoint))
}

#[cfg(not(feature = "mpi"))]
fn on_ranks<T>(
    _: Option<&Checkpoint>,
    _: impl FnOnce(Venue) -> Result<T, Error>,
) -> Result<T, Error> {
    Err(Error::Invalid(
        "this allroots was built without MPI: install an MPI library and libclang (on Debian: \
         apt-get install libopenmpi-dev openmpi-bin libclang-dev), and build it again with \
         `cargo install --path . --features mpi`"
            .to_owned(),
    ))
}

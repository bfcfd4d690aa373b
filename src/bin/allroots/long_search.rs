//! `solve`'s `--checkpoint`, `--resume` and `--mpi`.

use std::path::PathBuf;
use std::time::Duration;

use allroots::{Answer, Checkpoint, Error, Options, Solver};

use crate::output::{Failure, tell};
use crate::progress::Bar;
use crate::solve::seconds;

#[derive(clap::Args)]
#[command(next_help_heading = "Long searches")]
#[group(conflicts_with_all = ["sweep", "params"])]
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
    /// Searches as the flags say. In an MPI job, only rank 0 has an answer.
    pub fn solve(&self, solver: &Solver, options: &Options) -> Result<Option<Answer>, Failure> {
        let bar = Bar::new();
        let options = bar.watch(options.clone());
        let found = match self.plan() {
            plan if self.mpi => solve_on_ranks(solver, &options, plan.as_ref()),
            Some(plan) => solver.solve_with_checkpoint(&options, &plan).map(Some),
            None => solver.solve_with(&options).map(Some),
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
fn solve_on_ranks(
    solver: &Solver,
    options: &Options,
    checkpoint: Option<&Checkpoint>,
) -> Result<Option<Answer>, Error> {
    allroots::MpiJob::join()?.solve(solver, options, checkpoint)
}

#[cfg(not(feature = "mpi"))]
fn solve_on_ranks(
    _: &Solver,
    _: &Options,
    _: Option<&Checkpoint>,
) -> Result<Option<Answer>, Error> {
    Err(Error::Invalid(
        "this allroots was built without MPI: install an MPI library and libclang (on Debian: \
         apt-get install libopenmpi-dev openmpi-bin libclang-dev), and build it again with \
         `cargo install --path . --features mpi`"
            .to_owned(),
    ))
}

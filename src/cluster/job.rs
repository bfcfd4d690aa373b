//! Joining an MPI job, and agreeing on the search before it starts.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::{fmt, fs, thread};

use mpi::Threading;
use mpi::environment::Universe;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives};

use super::floats::check_floats;
use super::follower::follow;
use super::leader::lead;
use super::post::{LEADER, Post};
use crate::base::{Error, Limit};
use crate::checkpoint::{Fingerprint, Saver};
use crate::roots::{Portable, Problem};
use crate::search::{Search, cores};

/// This process as one rank of an MPI job. MPI is shut down when this is dropped.
///
/// ```no_run
/// use allroots::{MpiJob, Options, Solver};
///
/// let solver = Solver::new(&"var x in [1, 1000]; tan(x) = x".parse()?)?;
/// if let Some(answer) = MpiJob::join()?.solve(&solver, &Options::new(), None)? {
///     println!("{answer}");
/// }
/// # Ok::<(), allroots::Error>(())
/// ```
pub struct MpiJob {
    world: SimpleCommunicator,
    /// This rank's share of the cores that it may run on.
    cores: usize,
    _universe: Universe,
}

/// What a rank says at the start if it is not ready.
const NOT_READY: u64 = 0;

impl MpiJob {
    /// Starts MPI. Every rank must call this, once, and on its main thread.
    pub fn join() -> Result<Self, Error> {
        let refuse = |reason: &str| Err(Error::Mpi(reason.to_owned()));
        let Some((universe, threading)) = mpi::initialize_with_threading(Threading::Funneled)
        else {
            return refuse("MPI has been started before: join once, and keep the job");
        };
        if threading < Threading::Funneled {
            return refuse("this MPI library allows no threads: use one with MPI_THREAD_FUNNELED");
        }
        let world = universe.world();
        Ok(Self {
            cores: share_of_cores(&world),
            world,
            _universe: universe,
        })
    }

    /// This process's number, from 0.
    pub fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    /// This rank's share of the cores.
    pub(crate) fn cores(&self) -> usize {
        self.cores
    }

    /// Searches on all ranks, which have agreed on the problem. Rank 0 opens the search, and gets it
    /// back with the limit that ended it.
    #[expect(clippy::type_complexity)]
    pub(crate) fn search<'p, 'c, P: Portable<'p>>(
        &self,
        plan: &(impl Fn() -> P + Sync),
        open: impl FnOnce() -> Result<(Search<'p, P>, Option<Saver<'c>>), Error>,
    ) -> Result<Option<(Search<'p, P>, Option<Limit>)>, Error> {
        let post = Post(&self.world);
        if self.rank() != LEADER {
            follow(plan(), || post.wait(), |it| post.send(LEADER, &it))?;
            return Ok(None);
        }
        let dismiss = |_: &Error| (1..post.ranks()).for_each(|rank| post.send(rank, &[]));
        let (mut search, saver) = open().inspect_err(dismiss)?;
        let limit = lead(post, plan, &mut search, saver)?;
        Ok(Some((search, limit)))
    }

    /// The problem, if every rank has the same one. If not, rank 0 and the first rank that is at
    /// fault get errors, and the rest keep quiet.
    pub(crate) fn agree_on<'p>(
        &self,
        own: Result<Problem<'p>, Error>,
    ) -> Result<Option<Problem<'p>>, Error> {
        let own = check_floats()
            .and(own)
            .and_then(|problem| Ok((Fingerprint::of(&problem)?, problem)));
        let password = own.as_ref().map_or(NOT_READY, |(it, _)| {
            hash((env!("CARGO_PKG_VERSION"), it.system, it.parameters)).max(NOT_READY + 1)
        });
        let passwords = gather(&self.world, password);
        let is_odd = |&it: &u64| it == NOT_READY || it != passwords[LEADER];
        match passwords.iter().position(is_odd) {
            None => Ok(Some(own?.1)),
            Some(odd) if odd == self.rank() => own.map(|_| None),
            Some(_) if self.rank() != LEADER => Ok(None),
            Some(odd) if passwords[odd] == NOT_READY => Err(Error::Mpi(format!(
                "rank {odd} cannot start the search: check that its options are valid, and that \
                 its MPI library does not change how the processor rounds"
            ))),
            Some(odd) => Err(Error::Mpi(format!(
                "rank {odd} has another system, other parameter values or another release of \
                 allroots than rank 0: give every rank the same"
            ))),
        }
    }
}

impl Drop for MpiJob {
    fn drop(&mut self) {
        // Shutting down waits for all ranks, and they would be waiting for this one.
        if thread::panicking() {
            self.world.abort(1);
        }
    }
}

impl fmt::Debug for MpiJob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MpiJob")
            .field("rank", &self.rank())
            .finish_non_exhaustive()
    }
}

/// This rank's cores, divided by the number of ranks on this machine that have the same ones.
fn share_of_cores(world: &SimpleCommunicator) -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let affinity = status.lines().find(|it| it.starts_with("Cpus_allowed:"));
    let place = hash((mpi::environment::processor_name().ok(), affinity));
    let places = gather(world, place);
    let sharers = places.iter().filter(|&&other| other == place).count();
    (cores() / sharers).max(1)
}

/// Every rank's word, on every rank.
fn gather(world: &SimpleCommunicator, word: u64) -> Vec<u64> {
    let mut words = vec![0; world.size() as usize];
    world.all_gather_into(&word, &mut words[..]);
    words
}

/// A hash that is the same in every process of one build.
fn hash(value: impl std::hash::Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

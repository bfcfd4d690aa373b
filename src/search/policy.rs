//! What the engine must be told.

use super::frontier::{Frontier, Task};
use crate::base::Limit;

/// What to do with a box. Each thread has its own, which keeps what it finds until it is collected.
pub(crate) trait Policy<Note>: Send {
    /// Settles a box or puts it off, or else returns two boxes that hold all that is sought in it.
    /// The second is searched first.
    fn work(&mut self, task: Task<Note>) -> Option<[Task<Note>; 2]>;

    /// How many results it holds.
    fn results(&self) -> usize;
}

/// What a search is for. Between sweeps, all that is sought lies in the frontier or in what the
/// plan has collected.
pub(crate) trait Plan {
    type Note: Default + Send;
    type Policy: Policy<Self::Note> + ?Sized;

    /// A policy for one more thread.
    fn policy(&self) -> Box<Self::Policy>;

    /// Takes over what a policy has found.
    fn collect(&mut self, policy: &mut Self::Policy);

    /// How many results it holds.
    fn results(&self) -> usize;

    /// How many of those are roots, for reports of progress.
    fn roots(&self) -> usize {
        self.results()
    }

    /// A sweep pauses once there are so many results.
    fn most_results(&self) -> usize;

    /// The boxes that it has put off.
    fn deferred(&self) -> &[Task<Self::Note>];

    /// Looks at the search between sweeps, with the calling thread's policy at hand. It may put
    /// boxes back on the frontier.
    fn review(&mut self, frontier: &mut Frontier<Self::Note>, policy: &mut Self::Policy) -> Review;
}

/// How a search stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Review {
    Unfinished,
    /// The frontier was empty, and has been filled again.
    NewRound,
    Finished,
    /// A limit of the plan's own is reached.
    Stopped(Limit),
}

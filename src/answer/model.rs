//! The three lists of an answer.

use std::fmt;
use std::time::Duration;

use super::postures::{Posture, Postures, Reach};
use super::reason::Reason;
use super::region::Region;
use super::root::Root;
use crate::base::{Limit, Warning};
use crate::interval::Interval;
use crate::parameters::Binding;
use crate::system::{Relation, System};

/// The result of a search. Every root of the system lies in a box of one of its three lists.
///
/// `Display` gives the text that the command line prints.
///
/// ```
/// use allroots::{Reason, Status};
///
/// let answer = allroots::solve(&"var x in [-1, 5]; sin(x)/x = 1 - x/4".parse()?)?;
/// assert_eq!(answer.status(), Status::Undecided);
/// assert_eq!(answer.undecided()[0].reason(), Reason::Undefined); // the hole at 0
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) variables: Vec<String>,
    pub(crate) parameters: Vec<Binding>,
    pub(crate) implied: usize,
    pub(crate) roots: Vec<Root>,
    pub(crate) undecided: Vec<Region>,
    pub(crate) pending: Vec<Vec<Interval>>,
    pub(crate) limit: Option<Limit>,
    pub(crate) stats: Stats,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) arm: Option<Box<Postures>>,
}

impl Answer {
    /// An answer of this system with nothing in its lists.
    pub(crate) fn empty(system: &System, parameters: Vec<Binding>) -> Self {
        let constraints = system.parts().constraints.iter();
        Self {
            parameters,
            implied: constraints
                .filter(|it| it.relation == Relation::Implied)
                .count(),
            ..Self::in_variables(system.variables())
        }
    }

    pub(crate) fn in_variables<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        Self {
            variables: names.map(str::to_owned).collect(),
            parameters: Vec::new(),
            implied: 0,
            arm: None,
            roots: Vec::new(),
            undecided: Vec::new(),
            pending: Vec::new(),
            limit: None,
            warnings: Vec::new(),
            stats: Stats::default(),
        }
    }

    /// Whether the roots are all that there is.
    pub fn status(&self) -> Status {
        if self.limit.is_some() {
            Status::Stopped
        } else if self.undecided.is_empty() {
            Status::Complete
        } else {
            Status::Undecided
        }
    }

    /// Whether it is proved that there is no root but those of [`Answer::roots`].
    pub fn is_complete(&self) -> bool {
        self.status() == Status::Complete
    }

    /// If the search ended with nothing undecided but [`Reason::Unbounded`] regions: a size that
    /// some coordinate of any other root must reach. Below it, the roots are all that there is.
    pub fn complete_below(&self) -> Option<f64> {
        let is_tail = |region: &Region| region.reason == Reason::Unbounded;
        if self.limit.is_some() || !self.undecided.iter().all(is_tail) {
            return None;
        }
        let distance = |region: &Region| {
            let sizes = region.bounds.iter().map(|side| side.mignitude());
            sizes.fold(0.0, f64::max)
        };
        let nearest = self.undecided.iter().map(distance).reduce(f64::min);
        nearest.filter(|&size| size > 0.0)
    }

    /// The variables' names, in the order of every point and box.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Each parameter's name, and an interval that holds the value it had.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = (&str, Interval)> {
        self.parameters
            .iter()
            .map(|binding| (&*binding.name, binding.range))
    }

    /// The proved roots, each once, sorted by their first coordinate and then by the next.
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }

    /// The regions in which a root could be neither proved nor ruled out.
    pub fn undecided(&self) -> &[Region] {
        &self.undecided
    }

    /// The boxes that were not searched, because a limit stopped the run.
    pub fn pending(&self) -> &[Vec<Interval>] {
        &self.pending
    }

    /// The limit that stopped the run, if one did.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }

    /// How many `implied` equations were taken on trust in ruling boxes out.
    pub fn implied_equations(&self) -> usize {
        self.implied
    }

    /// Reasons to think that the answer, though true, is not to the question that was meant.
    ///
    /// `Display` and the CSV leave them out.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// What the search cost.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}

impl Answer {
    /// The postures to send to a robot, each proved to be within its joint limits and within the
    /// tolerance of the pose. Only an arm's answer has any.
    pub fn postures(&self) -> &[Posture] {
        self.arm.as_ref().map_or(&[], |it| &it.postures)
    }

    /// Whether the pose can be reached within its tolerance, if this is an arm's answer.
    pub fn reach(&self) -> Option<Reach> {
        self.arm.as_ref().map(|it| it.reach)
    }

    /// Whether the arm has joints to spare, so that the postures are samples of infinitely many.
    pub fn has_samples(&self) -> bool {
        self.arm.as_ref().is_some_and(|it| it.samples)
    }

    /// If there is no posture, the nearest miss that was found. It is not proved to be the least.
    pub fn nearest_miss(&self) -> Option<&Posture> {
        self.arm.as_ref()?.nearest.as_ref()
    }

    /// For a pose that is out of reach, whether the arm would reach it if it had no joint limits.
    /// It is `None` unless one or the other is proved.
    pub fn limits_are_the_cause(&self) -> Option<bool> {
        self.arm.as_ref()?.limits_are_the_cause
    }
}

/// How far a search got.
///
/// ```
/// let answer = allroots::solve(&"var x in [-9, 9]; x^2 = -1".parse()?)?;
/// assert_eq!(answer.status(), allroots::Status::Complete);
/// assert!(answer.roots().is_empty());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// Every root is proved. That includes a proof that there is none.
    Complete,
    /// The search ended, and some regions are undecided.
    Undecided,
    /// A [`Limit`] stopped the search.
    Stopped,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Complete => "complete",
            Self::Undecided => "undecided",
            Self::Stopped => "stopped",
        })
    }
}

/// What a search cost.
///
/// ```
/// let stats = allroots::solve(&"var x in [1, 10]; tan(x) = x".parse()?)?.stats();
/// println!("{} boxes in {:?}", stats.boxes, stats.search_time);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// The boxes examined.
    pub boxes: u64,
    /// The time that [`Solver::new`](crate::Solver::new) took.
    pub compile_time: Duration,
    /// The time of the search, with that of compiling hot kernels again.
    pub search_time: Duration,
}

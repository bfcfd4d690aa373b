//! The three lists of an answer.

use std::fmt;
use std::time::Duration;

use super::Reason;
use crate::certify::{Certificate, Certified};
use crate::interval::{Boxed, Interval};

/// The result of a search. Every root of the system lies in a box of one of its three lists.
///
/// `Display` gives the text that the command line prints.
///
/// ```
/// use allroots::{Reason, Status};
///
/// let answer = allroots::solve(&"var x in [-1, 5]; tan(x) = x".parse()?)?;
/// assert_eq!(answer.status(), Status::Undecided);
/// assert!((answer.roots()[0].point()[0] - 4.493409457909064).abs() < 1e-14);
/// assert_eq!(answer.undecided()[0].reason(), Reason::Singular); // the triple root at 0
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
}

impl Answer {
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

    /// What the search cost.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}

/// How far a search got.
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

/// Why a search stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The time allowed ran out.
    Timeout,
    /// The caller cancelled it.
    Cancelled,
    /// It found as many roots as allowed.
    MaxRoots,
    /// It held so many undecided boxes that going on could exhaust memory.
    MaxUndecided,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Timeout => "timeout",
            Self::Cancelled => "cancelled",
            Self::MaxRoots => "max-roots",
            Self::MaxUndecided => "max-undecided",
        })
    }
}

/// A box that is proved to hold exactly one solution of the equations.
#[derive(Clone, Debug)]
pub struct Root {
    point: Vec<f64>,
    bounds: Vec<Interval>,
    certificate: Certificate,
    on_boundary: bool,
    pub(crate) digits: Option<Vec<String>>,
}

impl Root {
    pub(crate) fn new(proof: &Certified, on_boundary: bool) -> Self {
        Self::in_box(proof.enclosure().to_vec(), proof.certificate(), on_boundary)
    }

    /// The same solution after a change of coordinates, given a box that holds it there.
    #[cfg(feature = "urdf")]
    pub(crate) fn in_coordinates(&self, bounds: Vec<Interval>, on_boundary: bool) -> Self {
        Self::in_box(bounds, self.certificate, on_boundary)
    }

    fn in_box(bounds: Vec<Interval>, certificate: Certificate, on_boundary: bool) -> Self {
        let mut point = bounds.centre();
        for (x, side) in point.iter_mut().zip(&bounds) {
            if x.abs() <= 0.25 * side.width() {
                *x = 0.0;
            }
        }
        Self {
            point,
            bounds,
            certificate,
            on_boundary,
            digits: None,
        }
    }

    /// A point near the middle of the box.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The box.
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }

    /// Each coordinate as a decimal, once [`Verifier::refine`](crate::Verifier::refine) has run.
    ///
    /// It is off by less than one unit in its last digit. So `0e-40` is less than 1e-40 in size,
    /// which is all that can be proved of most zeros; a plain `0` is exact.
    pub fn digits(&self) -> Option<&[String]> {
        self.digits.as_deref()
    }

    /// The theorem that proves it.
    pub fn certificate(&self) -> Certificate {
        self.certificate
    }

    /// Whether the box reaches the domain's edge or that of a side condition, so that the
    /// solution may lie just outside.
    pub fn on_boundary(&self) -> bool {
        self.on_boundary
    }
}

/// A box in which a root is neither proved nor ruled out.
#[derive(Clone, Debug)]
pub struct Region {
    pub(crate) point: Vec<f64>,
    pub(crate) bounds: Vec<Interval>,
    pub(crate) reason: Reason,
}

impl Region {
    /// The best guess at a root in the box. It is not proved.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The box.
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }

    /// The likely cause. It is a diagnosis, not a proof.
    pub fn reason(&self) -> Reason {
        self.reason
    }
}

/// What a search cost.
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

/// A parameter's value in one search.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub name: String,
    pub range: Interval,
    /// The double whose shortest decimal is the value, if there is one.
    pub decimal: Option<f64>,
}

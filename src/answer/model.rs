//! The three lists of an answer.

use std::fmt;
use std::time::Duration;

use super::postures::{Posture, Postures, Reach};
use super::reason::Reason;
use crate::base::{Limit, Warning};
use crate::certify::{Certificate, Certified};
use crate::interval::{Boxed, Interval};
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

/// A box that is proved to hold exactly one solution of the equations.
///
/// ```
/// let answer = allroots::solve(&"var x in [0, 2]; x^2 = 2".parse()?)?;
/// let root = &answer.roots()[0];
/// assert!((root.point()[0] - 2_f64.sqrt()).abs() < 1e-14);
/// println!("x is in {}, by {}", root.bounds()[0], root.certificate());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Root {
    pub(super) point: Vec<f64>,
    pub(super) bounds: Vec<Interval>,
    /// The proof's region, where it is known.
    pub(super) unique_in: Option<Vec<Interval>>,
    pub(super) certificate: Certificate,
    pub(super) on_boundary: bool,
    pub(super) multiplicity: Option<u32>,
    pub(crate) digits: Option<Vec<String>>,
}

impl Root {
    pub(crate) fn new(proof: &Certified, on_boundary: bool) -> Self {
        Self {
            unique_in: Some(proof.region().to_vec()),
            multiplicity: proof.multiplicity(),
            ..Self::in_box(proof.enclosure().to_vec(), proof.certificate(), on_boundary)
        }
    }

    /// The same solution after a change of coordinates, given a box that holds it there.
    pub(crate) fn in_coordinates(&self, bounds: Vec<Interval>, on_boundary: bool) -> Self {
        Self {
            multiplicity: self.multiplicity,
            ..Self::in_box(bounds, self.certificate, on_boundary)
        }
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
            unique_in: None,
            certificate,
            on_boundary,
            digits: None,
            multiplicity: None,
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

    /// A box around [`Root::bounds`] in which the equations have no other solution.
    ///
    /// It is the box of the proof, not the largest such box, and may pass the domain's edge. For a
    /// posture of an arm, and for a root that was read back, it is [`Root::bounds`].
    pub fn unique_in(&self) -> &[Interval] {
        self.unique_in.as_deref().unwrap_or(&self.bounds)
    }

    /// Each coordinate as a decimal, once [`Verifier::refine`](crate::Verifier::refine) has run.
    ///
    /// It is off by less than one unit in its last digit. So `0e-40` is less than 1e-40 in size,
    /// which is all that can be proved of most zeros; a plain `0` is exact.
    pub fn digits(&self) -> Option<&[String]> {
        self.digits.as_deref()
    }

    /// How many times the root counts, where that is known: 1 for a simple root, and 2 for a
    /// tangency. A root at an infinite slope, or of more equations than unknowns, has none.
    pub fn multiplicity(&self) -> Option<u32> {
        self.multiplicity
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
///
/// ```
/// // Every point of the diagonal is a root.
/// let answer = allroots::solve(&"var x, y in [0, 1]; x = y; x^3 = y^3".parse()?)?;
/// assert!(answer.undecided()[0].bounds().iter().all(|side| side.contains(0.5)));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Region {
    pub(crate) point: Vec<f64>,
    pub(crate) bounds: Vec<Interval>,
    pub(crate) reason: Reason,
    pub(crate) at_least: usize,
    pub(crate) at_most: Option<usize>,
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

    /// So many solutions of the equations are proved to lie in the box, listed roots included.
    pub fn at_least(&self) -> usize {
        self.at_least
    }

    /// No more solutions than this lie in the box, if that is proved.
    pub fn at_most(&self) -> Option<usize> {
        self.at_most
    }

    /// The likely cause. It is a diagnosis, not a proof.
    pub fn reason(&self) -> Reason {
        self.reason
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

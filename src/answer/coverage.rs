//! What every answer about curves or regions has.

use std::fmt::{self, Formatter};

use super::digits::outward;
use super::model::{Answer, Stats, Status};
use super::reason::Reason;
use super::region::Region;
use super::verdict::{assumption, cause};
use crate::base::{Limit, Warning, counted};
use crate::interval::Interval;

/// How far a search for [`Curves`](crate::Curves) or a [`Paving`](crate::Paving) got. Both
/// dereference to this.
///
/// ```
/// use allroots::{Options, Status, Tracer};
///
/// let cross = Tracer::new(&"var x, y in [-1, 1]; x*y = 0".parse()?)?.trace(&Options::new())?;
/// assert_eq!(cross.status(), Status::Undecided);
/// assert!(cross.undecided()[0].bounds().iter().all(|side| side.contains(0.0)));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coverage(pub(crate) Answer);

impl Coverage {
    /// Whether the search ended, and left nothing undecided.
    pub fn status(&self) -> Status {
        self.0.status()
    }

    /// Whether that status is [`Status::Complete`].
    pub fn is_complete(&self) -> bool {
        self.0.is_complete()
    }

    /// The variables' names, in the order of every point and box.
    pub fn variables(&self) -> &[String] {
        self.0.variables()
    }

    /// The regions in which the solutions are not proved to be arcs, such as crossings.
    pub fn undecided(&self) -> &[Region] {
        self.0.undecided()
    }

    /// The boxes that were not searched, because a limit stopped the run.
    pub fn pending(&self) -> &[Vec<Interval>] {
        self.0.pending()
    }

    /// The limit that stopped the run, if one did.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit()
    }

    /// Reasons to think that the answer, though true, is not to the question that was meant.
    pub fn warnings(&self) -> &[Warning] {
        self.0.warnings()
    }

    /// What the search cost.
    pub fn stats(&self) -> Stats {
        self.0.stats()
    }

    pub(super) fn write_undecided(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, region) in self.undecided().iter().enumerate() {
            writeln!(f, "Undecided region {} ({})", index + 1, region.reason)?;
            for (name, &side) in self.variables().iter().zip(&region.bounds) {
                writeln!(f, "  {name} in {}", outward(side))?;
            }
            writeln!(
                f,
                "  {}\n",
                match region.reason {
                    Reason::Undefined => "A function has a pole or the edge of its domain here.",
                    Reason::NotSmooth => "A function has a kink, a jump or an infinite slope here.",
                    Reason::NotIsolated =>
                        "The solutions are no simple curve here: take out a repeated factor or a redundant equation, or use `pave`.",
                    _ => "Curves may cross, touch each other or an edge, or end here.",
                }
            )?;
        }
        Ok(())
    }

    /// Where any other solution lies, and why the search stopped.
    pub(super) fn write_rest(&self, f: &mut Formatter<'_>, if_none: &str) -> fmt::Result {
        let lists = [
            (self.pending().len(), "pending box"),
            (self.undecided().len(), "undecided region"),
        ];
        let rest = lists
            .into_iter()
            .filter(|it| it.0 > 0)
            .map(|(count, noun)| counted(count, noun));
        match &*Vec::from_iter(rest).join(" or the ") {
            "" => f.write_str(if_none)?,
            rest => write!(f, "Any other solution lies in the {rest}.")?,
        }
        self.limit()
            .map_or(Ok(()), |limit| write!(f, "\n{}", cause(limit)))?;
        f.write_str(&assumption(self.0.implied))
    }
}

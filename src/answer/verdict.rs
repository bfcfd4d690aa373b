//! The sentence that ends every report: what is proved, and where any other root must lie.

use std::fmt::{self, Formatter};

use super::digits::at_most;
use super::model::Answer;
use crate::base::{Limit, counted};

/// The words for what is sought.
#[derive(Clone, Copy)]
pub(crate) struct Wording {
    pub noun: &'static str,
    /// The sentence for a proof that there is none.
    pub none: &'static str,
    /// The sentence for a proof that there is no other.
    pub no_other: &'static str,
}

impl Wording {
    pub const ROOTS: Self = Self {
        noun: "root",
        none: "There is no root in the domain.",
        no_other: "There is no other root in the domain.",
    };
}

pub(crate) struct Verdict {
    pub(super) wording: Wording,
    pub(super) proved: usize,
    pub(super) scope: Scope,
    /// How many `implied` equations were assumed.
    pub(super) implied: usize,
}

/// What was searched, and what is left of it.
pub(super) enum Scope {
    One {
        undecided: usize,
        pending: usize,
        limit: Option<Limit>,
        complete_below: Option<f64>,
    },
    Cases {
        count: usize,
        incomplete: usize,
    },
    /// An arm's cases, with how many have a posture and how many are out of reach.
    Poses {
        count: usize,
        reached: usize,
        out_of_reach: usize,
    },
}

impl Answer {
    pub(crate) fn verdict(&self, wording: Wording) -> Verdict {
        Verdict {
            wording,
            proved: self.roots.len(),
            scope: Scope::One {
                undecided: self.undecided.len(),
                pending: self.pending.len(),
                limit: self.limit,
                complete_below: self.complete_below(),
            },
            implied: self.implied,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Wording {
            noun,
            none,
            no_other,
        } = self.wording;
        let proved = counted(self.proved, noun);
        match self.scope {
            Scope::One {
                undecided: 0,
                pending: 0,
                limit,
                ..
            } => {
                match self.proved {
                    0 => f.write_str(none)?,
                    _ => write!(f, "{proved} proved. {no_other}")?,
                }
                limit.map_or(Ok(()), |limit| write!(f, "\n{}", cause(limit)))?;
            }
            Scope::One {
                undecided,
                pending,
                limit,
                complete_below,
            } => {
                let regions = counted(undecided, "undecided region");
                let rest = match (pending, undecided) {
                    (0, 1..) => regions,
                    (_, 0) => counted(pending, "pending box"),
                    _ => format!("{} or the {regions}", counted(pending, "pending box")),
                };
                write!(f, "{proved} proved. Any other {noun} lies in the {rest}.")?;
                if let Some(size) = complete_below {
                    let size = at_most(size);
                    write!(
                        f,
                        "\nThe list is complete where every variable is below {size} in size."
                    )?;
                }
                limit.map_or(Ok(()), |limit| write!(f, "\n{}", cause(limit)))?;
            }
            Scope::Poses {
                count,
                reached,
                out_of_reach,
            } => {
                let (postures, poses) = (counted(self.proved, "posture"), counted(count, "pose"));
                write!(f, "{postures} proved for {reached} of {poses}.")?;
                if out_of_reach > 0 {
                    write!(f, " Out of reach: {out_of_reach}.")?;
                }
                if let unsettled @ 1.. = count - reached - out_of_reach {
                    write!(f, " Not settled: {unsettled}.")?;
                }
            }
            Scope::Cases { count, incomplete } => {
                write!(f, "{proved} proved in {}. ", counted(count, "case"))?;
                match incomplete {
                    0 => f.write_str("There is no other.")?,
                    _ => write!(f, "There may be others in {}.", counted(incomplete, "case"))?,
                }
            }
        }
        f.write_str(&assumption(self.implied))
    }
}

/// A line that names so many `implied` equations, if there are any.
pub(super) fn assumption(implied: usize) -> String {
    let equations = counted(implied, "implied equation");
    match implied {
        0 => String::new(),
        1 => format!("\nThis assumes that the {equations} follows from the others."),
        _ => format!("\nThis assumes that the {equations} follow from the others."),
    }
}

pub(super) fn cause(limit: Limit) -> &'static str {
    match limit {
        Limit::Timeout => "Stopped at the time limit: raise --timeout, or narrow the domain.",
        Limit::Cancelled => "Stopped on request.",
        Limit::MaxRoots => {
            "Stopped at the limit on the number of roots, of which there may be infinitely many: \
             raise --max-roots, or narrow the domain."
        }
        Limit::MaxBoxes => {
            "Stopped at the limit on the boxes kept: raise --width, or narrow the domain."
        }
        Limit::MaxUndecided => {
            "Stopped with too many undecided boxes: raise --min-width, or narrow the domain."
        }
    }
}

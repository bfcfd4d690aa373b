//! The limits that can stop a search.

use std::fmt;

/// Why a search stopped early.
///
/// ```
/// use allroots::{Limit, Options, Solver};
///
/// let solver = Solver::new(&"var x in [1, 1000]; sin(x) = 0".parse()?)?;
/// let answer = solver.solve_with(&Options::new().max_roots(3))?;
/// assert_eq!(answer.limit(), Some(Limit::MaxRoots));
/// # Ok::<(), allroots::Error>(())
/// ```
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
    /// A search for curves or a region kept as many boxes as it may.
    MaxBoxes,
}

impl Limit {
    pub(crate) const ALL: &[Self] = &[
        Self::Timeout,
        Self::Cancelled,
        Self::MaxRoots,
        Self::MaxUndecided,
        Self::MaxBoxes,
    ];
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Timeout => "timeout",
            Self::Cancelled => "cancelled",
            Self::MaxRoots => "max-roots",
            Self::MaxUndecided => "max-undecided",
            Self::MaxBoxes => "max-boxes",
        })
    }
}

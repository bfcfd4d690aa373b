//! Why a region stayed undecided.

use std::fmt;

/// The likely cause of an undecided region.
///
/// ```
/// let answer = allroots::solve(&"var x, y in [0, 1]; x = y; x^3 = y^3".parse()?)?;
/// let reason = answer.undecided()[0].reason();
/// assert_eq!(reason, allroots::Reason::NotIsolated);
/// println!("{reason}: {}", reason.advice());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// A multiple root, or roots that nearly coincide.
    Singular,
    /// A curve or a surface of solutions.
    NotIsolated,
    /// A kink, a jump or an infinite slope.
    NotSmooth,
    /// A pole, or the edge of a function's domain.
    Undefined,
    /// The region reaches to infinity.
    Unbounded,
    /// Doubles are too coarse, or an interval constant is too wide.
    Precision,
    /// There are more equations than unknowns.
    Overdetermined,
}

impl Reason {
    pub(super) const ALL: &[Self] = &[
        Self::Singular,
        Self::NotIsolated,
        Self::NotSmooth,
        Self::Undefined,
        Self::Unbounded,
        Self::Precision,
        Self::Overdetermined,
    ];

    /// What it means and what to try.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Singular => {
                "The Jacobian is singular here, as at a multiple root, but no factor or exact \
                 value proves one; solve for where a derivative is zero."
            }
            Self::NotIsolated => {
                "The solutions seem to form a curve or a surface, so some equation follows from \
                 the others here; fix a variable with `param`, or divide out a common factor."
            }
            Self::NotSmooth => {
                "A function has a kink, a jump or an infinite slope here; solve the smooth case \
                 on each side of it separately."
            }
            Self::Undefined => {
                "A function has a pole or the edge of its domain here; clear the denominator, or \
                 keep away from it with a side condition."
            }
            Self::Unbounded => {
                "Roots could not be ruled out all the way to infinity; give the variables finite \
                 bounds."
            }
            Self::Precision => {
                "Rounding, overflow, an interval constant or the smallest width allowed hides the \
                 equations' signs here; rewrite them to avoid cancellation, narrow the constant, \
                 or lower that width."
            }
            Self::Overdetermined => {
                "All equations nearly hold here, but with more equations than unknowns that \
                 cannot be proved; mark those that follow from the others as `implied`."
            }
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Singular => "singular",
            Self::NotIsolated => "not-isolated",
            Self::NotSmooth => "not-smooth",
            Self::Undefined => "undefined",
            Self::Unbounded => "unbounded",
            Self::Precision => "precision",
            Self::Overdetermined => "overdetermined",
        })
    }
}

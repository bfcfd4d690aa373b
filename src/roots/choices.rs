//! What a caller can choose about a search for roots.

use std::fmt;
use std::sync::Arc;

use crate::answer::Root;
use crate::base::Error;
use crate::certify::Certificate;
use crate::prune::Step;

/// The number of roots at which a search stops unless told otherwise.
pub(crate) const DEFAULT_MAX_ROOTS: usize = 100_000;

/// How a search rules boxes out. Every method keeps the same guarantee.
///
/// ```
/// use allroots::{Method, Options, Solver};
///
/// let solver = Solver::new(&"var x in [0, 1]; cos(x) = x".parse()?)?;
/// assert!(solver.solve_with(&Options::new().method(Method::Paper))?.is_complete());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Every pruning step while it pays, and proofs on boxes inflated around likely roots.
    #[default]
    Auto,
    /// Cheng and Wen's algorithm Realrootfinding, which is much slower. It is for comparison.
    Paper,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RootChoices {
    pub method: Method,
    pub certificate: Option<Certificate>,
    pub omitted: Vec<Step>,
    pub min_width: Option<f64>,
    pub max_roots: Option<usize>,
    pub listener: Option<Listener>,
}

/// Who is told of each root as it is proved.
#[derive(Clone)]
pub(crate) struct Listener(pub Arc<dyn Fn(&Root) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Listener")
    }
}

impl RootChoices {
    pub(super) fn check(&self) -> Result<(), Error> {
        let mistake = if self.max_roots == Some(0) {
            "the most roots to find must be at least 1"
        } else if (self.min_width).is_some_and(|width| !(0.0..f64::INFINITY).contains(&width)) {
            "the smallest width must be a finite number, 0 or more"
        } else {
            return Ok(());
        };
        Err(Error::Invalid(mistake.to_owned()))
    }
}

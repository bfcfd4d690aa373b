//! An undecided region.

use super::reason::Reason;
use crate::interval::Interval;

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

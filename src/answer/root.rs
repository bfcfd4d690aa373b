//! A proved root.

use crate::certify::{Certificate, Certified};
use crate::interval::{Boxed, Interval};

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

//! The curves on which a system with one equation too few holds.

use std::ops::Deref;

use serde::Serialize;

use super::coverage::Coverage;
use super::root::Root;
use crate::interval::Interval;

/// Every solution lies in a box of a curve, in an undecided region or in a pending box.
///
/// `Display` gives the text that `allroots trace` prints.
///
/// ```
/// use allroots::{Options, Tracer};
///
/// let circle = Tracer::new(&"x^2 + y^2 = 1".parse()?)?.trace(&Options::new())?;
/// assert!(circle.is_complete() && circle.curves()[0].is_closed());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curves {
    /// Its roots are the folds.
    pub(crate) coverage: Coverage,
    pub(crate) curves: Vec<Curve>,
    /// It is `None` unless the last variable was a parameter.
    pub(crate) counts: Option<Vec<RootCount>>,
    /// A whole turn of each variable that is an angle.
    pub(crate) turns: Vec<Option<f64>>,
}

impl Deref for Curves {
    type Target = Coverage;

    fn deref(&self) -> &Coverage {
        &self.coverage
    }
}

impl Curves {
    /// The curves. No two have a point in common.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// Over a parameter, the points at which a curve turns back in it, in its order.
    pub fn folds(&self) -> &[Root] {
        self.coverage.0.roots()
    }

    /// Over a parameter, how many roots there are between folds, ends and undecided regions.
    pub fn counts(&self) -> &[RootCount] {
        self.counts.as_deref().unwrap_or_default()
    }

    /// A curve's points as lines to draw: a new one starts where an angle passes the end of its turn.
    pub fn lines<'c>(&self, curve: &'c Curve) -> impl Iterator<Item = &'c [Vec<f64>]> {
        curve.points.chunk_by(|a, b| {
            let mut steps = a.iter().zip(b).zip(&self.turns);
            steps.all(|((a, b), turn)| turn.is_none_or(|turn| (a - b).abs() < turn / 2.0))
        })
    }

    /// The same answer with each variable multiplied by a unit.
    #[cfg(feature = "urdf")]
    pub(crate) fn in_units(mut self, units: &[Interval]) -> Self {
        let Coverage(answer) = &mut self.coverage;
        let (mut points, mut boxes) = (Vec::new(), Vec::from_iter(&mut answer.pending));
        for region in &mut answer.undecided {
            points.push(&mut region.point);
            boxes.push(&mut region.bounds);
        }
        for curve in &mut self.curves {
            points.extend(&mut curve.points);
            boxes.extend(&mut curve.boxes);
        }
        for (j, &unit) in units.iter().enumerate().filter(|it| *it.1 != Interval::ONE) {
            points.iter_mut().for_each(|it| it[j] *= unit.mid());
            boxes.iter_mut().for_each(|it| it[j] = it[j] * unit);
            self.turns[j] = self.turns[j].map(|it| it * unit.mid());
        }
        self
    }
}

/// Solutions that are proved to form one curve, which does not cross itself. It may pass the edge of
/// the domain or of a side condition by rounding.
///
/// ```
/// use allroots::{End, Options, Tracer};
///
/// let traced = Tracer::new(&"var x, y in [0, 1]; y = x^2 + 0.5".parse()?)?.trace(&Options::new())?;
/// let curve = &traced.curves()[0];
/// assert_eq!(curve.ends(), Some([End::Edge; 2]));
/// assert!(curve.points().iter().all(|it| (it[0] * it[0] + 0.5 - it[1]).abs() < 1e-9));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve {
    pub(crate) points: Vec<Vec<f64>>,
    pub(crate) boxes: Vec<Vec<Interval>>,
    pub(crate) ends: Option<[End; 2]>,
}

impl Curve {
    /// Whether it comes back to its start, with angles compared modulo 2π.
    pub fn is_closed(&self) -> bool {
        self.ends.is_none()
    }

    /// Why it starts and ends where it does, unless it is closed.
    pub fn ends(&self) -> Option<[End; 2]> {
        self.ends
    }

    /// Points of it, rounded to doubles, in order. A closed curve's last is its first.
    pub fn points(&self) -> &[Vec<f64>] {
        &self.points
    }

    /// Boxes that hold it, in order. In each, the solutions are proved to be a part of one arc.
    pub fn boxes(&self) -> &[Vec<Interval>] {
        &self.boxes
    }
}

/// Why a [`Curve`] goes no further.
///
/// ```
/// use allroots::{End, Options, Tracer};
///
/// let arch = Tracer::new(&"x^2 + y^2 = 1; y >= 0".parse()?)?.trace(&Options::new())?;
/// assert_eq!(arch.curves()[0].ends(), Some([End::Condition; 2]));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum End {
    /// It leaves the domain.
    Edge,
    /// A side condition fails beyond.
    Condition,
    /// It enters an undecided region or a pending box.
    Undecided,
}

/// For every value of a parameter in a range, the system has this many roots.
///
/// ```
/// use allroots::{Locus, Options, Tracer};
///
/// let locus: Locus = "var x in [-9, 9]; param a = 0; x^2 = a".parse()?;
/// let diagram = Tracer::new(&locus.over("a", -1.0..=1.0)?)?.trace(&Options::new())?;
/// assert!(diagram.counts().iter().map(|it| it.roots).eq([0, 2]));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RootCount {
    /// The values.
    pub range: Interval,
    /// The number of roots, all of them simple.
    pub roots: usize,
    /// Whether some are within rounding of an edge, and so may lie just outside the domain.
    pub on_boundary: bool,
}

//! The boxes that enclose a region, and their forms as text, JSON and CSV.

use std::fmt::{self, Formatter};
use std::io::{self, Write};
use std::ops::Deref;

use serde::{Serialize, Serializer};

use super::coverage::Coverage;
use super::csv::{Row, write_rows};
use super::digits::outward;
use super::json::{BoxEntry, Document, Number, Sides, bounds, write_line};
use crate::base::counted;
use crate::interval::{Boxed, Interval};

/// Every solution lies in an inner box, a boundary box or a pending one. No two overlap.
///
/// `Display` gives the text that `allroots pave` prints.
///
/// ```
/// use allroots::{Options, Paver};
///
/// let disc = Paver::new(&"x^2 + y^2 <= 1".parse()?, 0.01)?.pave(&Options::new())?;
/// assert!(disc.volume().contains(std::f64::consts::PI));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Paving {
    pub(crate) coverage: Coverage,
    pub(crate) inner: Vec<Vec<Interval>>,
    pub(crate) boundary: Vec<BoundaryBox>,
    pub(crate) volume: Interval,
}

/// A box of a [`Paving`] that is neither ruled out nor proved to be inside.
///
/// ```
/// use allroots::{Options, Paver};
///
/// let sphere = Paver::new(&"x^2 + y^2 + z^2 = 1".parse()?, 0.2)?.pave(&Options::new())?;
/// assert!(sphere.boundary().iter().any(|it| it.solution().is_some()));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BoundaryBox {
    pub(crate) bounds: Vec<Interval>,
    pub(crate) solution: Option<Vec<Interval>>,
}

impl BoundaryBox {
    /// The box.
    pub fn bounds(&self) -> &[Interval] {
        &self.bounds
    }

    /// With equations, a small box within it that is proved to hold a solution, if one was found.
    pub fn solution(&self) -> Option<&[Interval]> {
        self.solution.as_deref()
    }
}

impl Deref for Paving {
    type Target = Coverage;

    fn deref(&self) -> &Coverage {
        &self.coverage
    }
}

impl Paving {
    /// Boxes in which every point of the domain is proved to meet all the constraints.
    pub fn inner(&self) -> &[Vec<Interval>] {
        &self.inner
    }

    /// The other boxes that may hold a solution, none wider than was asked for.
    pub fn boundary(&self) -> &[BoundaryBox] {
        &self.boundary
    }

    /// Proved bounds on the volume of the solutions.
    pub fn volume(&self) -> Interval {
        self.volume
    }

    /// Writes one line of JSON, as `allroots pave --json` does.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        write_line(writer, self)
    }

    /// Writes CSV, as `allroots pave --csv` does.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let inner = self
            .inner
            .iter()
            .map(|it| Row::new("inner", &[], it).noted(true));
        let boundary = self.boundary.iter().map(|it| {
            let point = it.solution().map(Boxed::centre);
            Row::new("boundary", point.as_deref().unwrap_or_default(), &it.bounds)
                .noted(point.is_some())
        });
        write_rows(
            writer,
            &self.coverage.0,
            "has_solution",
            inner.chain(boundary),
        )
    }
}

#[derive(Serialize)]
struct Found<'a> {
    inner: Vec<BoxEntry<'a>>,
    boundary: Vec<BoundaryEntry<'a>>,
    volume: [Number; 2],
}

#[derive(Serialize)]
struct BoundaryEntry<'a> {
    r#box: Sides<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Sides<'a>>,
}

/// The fields are those of [`Paving::write_json`].
impl Serialize for Paving {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let boundary = self.boundary.iter().map(|it| BoundaryEntry {
            r#box: Sides(&it.bounds),
            solution: it.solution().map(Sides),
        });
        let found = Found {
            inner: self.inner.iter().map(|it| BoxEntry::of(it)).collect(),
            boundary: boundary.collect(),
            volume: bounds(self.volume),
        };
        Document::of(&self.coverage.0, found).serialize(serializer)
    }
}

impl fmt::Display for Paving {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.inner.is_empty() && self.boundary.is_empty() && self.is_complete() {
            return self.write_rest(f, "There is no solution in the domain.");
        }
        let (inner, boundary) = (
            counted(self.inner.len(), "inner box"),
            counted(self.boundary.len(), "boundary box"),
        );
        write!(f, "{inner} and {boundary}")?;
        if let crossed @ 1.. = self
            .boundary
            .iter()
            .filter_map(BoundaryBox::solution)
            .count()
        {
            write!(f, ", with a solution proved in {crossed}")?;
        }
        writeln!(f, ". The volume is in {}.", outward(self.volume))?;
        self.write_rest(f, "There is no solution outside them.")
    }
}

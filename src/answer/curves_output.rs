//! Curves as text, JSON and CSV.

use std::fmt::{self, Formatter};
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::csv::{Row, write_rows};
use super::curves::{Curve, Curves, End};
use super::digits::{above, rounded, supported};
use super::json::{Document, RootEntry, Sides, write_line};
use crate::base::{counted, write_columns};
use crate::interval::plain;

/// The digits of a number in the text, which is a summary, and the variables that it shows.
const DIGITS: usize = 7;
const FOLD_DIGITS: usize = 12;
const MAX_SHOWN: usize = 7;

#[derive(Serialize)]
struct Found<'a> {
    curves: Vec<CurveEntry<'a>>,
    folds: Vec<RootEntry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counts: Option<Vec<CountEntry>>,
}

#[derive(Serialize)]
struct CurveEntry<'a> {
    closed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    ends: Option<[End; 2]>,
    points: &'a [Vec<f64>],
    boxes: Vec<Sides<'a>>,
}

#[derive(Serialize)]
struct CountEntry {
    range: [f64; 2],
    roots: usize,
    on_boundary: bool,
}

/// The fields are those of [`Curves::write_json`].
impl Serialize for Curves {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let curves = self.curves.iter().map(|curve| CurveEntry {
            closed: curve.is_closed(),
            ends: curve.ends,
            points: &curve.points,
            boxes: curve.boxes.iter().map(|it| Sides(it)).collect(),
        });
        let counts = self.counts().iter().map(|it| CountEntry {
            range: [it.range.lo(), it.range.hi()],
            roots: it.roots,
            on_boundary: it.on_boundary,
        });
        let found = Found {
            curves: curves.collect(),
            folds: self.folds().iter().map(RootEntry::of).collect(),
            counts: self.counts.is_some().then(|| counts.collect()),
        };
        Document::of(&self.coverage.0, found).serialize(serializer)
    }
}

impl Curves {
    /// Writes one line of JSON, as `allroots trace --json` does.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        write_line(writer, self)
    }

    /// Writes CSV, as `allroots trace --csv` does.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let of_curves = self.curves.iter().zip(1..).flat_map(|(curve, number)| {
            let points = curve.points.iter().map(|it| Row::new("point", it, &[]));
            let boxes = curve.boxes.iter().map(|it| Row::new("box", &[], it));
            points.chain(boxes).map(move |row| row.noted(number))
        });
        let folds = self
            .folds()
            .iter()
            .map(|it| Row::new("fold", it.point(), it.bounds()));
        write_rows(writer, &self.coverage.0, "curve", of_curves.chain(folds))
    }

    /// The first few variables, and the last.
    fn shown(&self) -> impl Iterator<Item = usize> + Clone {
        let last = self.variables().len() - 1;
        (0..last.min(MAX_SHOWN - 1)).chain([last])
    }

    fn header(&self, noun: &str) -> Vec<String> {
        let names = self.shown().map(|j| self.variables()[j].clone());
        [noun.to_owned()].into_iter().chain(names).collect()
    }

    fn rows_of(&self, curve: &Curve, number: usize) -> Vec<Vec<String>> {
        let row = |label: String, point: &Vec<f64>, remark: &str| {
            let value = |j: usize| {
                if point[j].abs() < 1e-10 {
                    plain(0.0)
                } else {
                    plain(rounded(point[j], DIGITS))
                }
            };
            Vec::from_iter(
                [label]
                    .into_iter()
                    .chain(self.shown().map(value))
                    .chain([remark.to_owned()]),
            )
        };
        let place = |end| match end {
            End::Edge => "at the domain's edge",
            End::Condition => "at a side condition",
            End::Undecided => "undecided beyond",
        };
        let (first, last) = (&curve.points[0], &curve.points[curve.points.len() - 1]);
        match curve.ends {
            None => vec![row(format!("{number} through"), first, "closed")],
            Some([start, end]) => vec![
                row(format!("{number} from"), first, place(start)),
                row(format!("{number} to"), last, place(end)),
            ],
        }
    }

    fn tables(&self) -> [Vec<Vec<String>>; 3] {
        let mut curves = vec![[self.header("curve"), vec![String::new()]].concat()];
        curves.extend(
            self.curves
                .iter()
                .zip(1..)
                .flat_map(|(it, number)| self.rows_of(it, number)),
        );
        let mut folds = vec![self.header("fold")];
        for (fold, number) in self.folds().iter().zip(1_usize..) {
            let values = self
                .shown()
                .map(|j| supported(fold.bounds()[j], FOLD_DIGITS));
            folds.push([number.to_string()].into_iter().chain(values).collect());
        }
        let parameter = &self.variables()[self.variables().len() - 1];
        let mut counts = vec![vec![
            format!("{parameter} from"),
            "to".to_owned(),
            "roots".to_owned(),
        ]];
        for count in self.counts() {
            let ends = [
                above(count.range.lo(), FOLD_DIGITS),
                -above(-count.range.hi(), FOLD_DIGITS),
            ];
            let note = if count.on_boundary {
                " (some on the boundary)"
            } else {
                ""
            };
            counts.push(
                ends.map(plain)
                    .into_iter()
                    .chain([format!("{}{note}", count.roots)])
                    .collect(),
            );
        }
        [curves, folds, counts]
    }
}

impl fmt::Display for Curves {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for table in self.tables().iter().filter(|rows| rows.len() > 1) {
            write_columns(f, table)?;
            writeln!(f)?;
        }
        self.write_undecided(f)?;
        let curves = counted(self.curves.len(), "curve");
        match self.counts {
            _ if self.curves.is_empty() && self.is_complete() => {
                return self.write_rest(f, "There is no solution in the domain.");
            }
            Some(_) => write!(
                f,
                "{curves} and {} proved. ",
                counted(self.folds().len(), "fold")
            )?,
            None => write!(f, "{curves} proved. ")?,
        }
        self.write_rest(f, "There is no other solution in the domain.")
    }
}

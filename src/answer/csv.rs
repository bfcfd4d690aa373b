//! An answer as CSV: one row for each root, undecided region and pending box.

use std::io::{self, Write};

use super::model::Answer;
use super::postures::{Posture, Postures};
use crate::interval::{Interval, plain};

/// The columns that follow the others, where postures are listed.
const POSTURE_COLUMNS: [&str; 4] = ["miss_metres", "miss_radians", "exact", "free"];

impl Answer {
    /// Writes the answer as CSV, as `allroots solve --csv` does. A root that has
    /// [digits](crate::Root::digits) has them in place of its point.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(writer);
        for record in [self.csv_header()].into_iter().chain(self.csv_rows()) {
            table.write_record(record).map_err(into_io)?;
        }
        table.flush()
    }

    pub(crate) fn csv_header(&self) -> Vec<String> {
        self.header_with(
            &[
                &["certificate", "on_boundary", "reason"],
                self.posture_columns(),
            ]
            .concat(),
        )
    }

    fn header_with(&self, notes: &[&str]) -> Vec<String> {
        let names = self.variables.iter().map(|name| as_text(name));
        let bounds = names
            .clone()
            .flat_map(|name| [format!("{name} lo"), format!("{name} hi")]);
        let notes = notes.iter().map(|&it| it.to_owned());
        ["kind".to_owned()]
            .into_iter()
            .chain(names)
            .chain(bounds)
            .chain(notes)
            .collect()
    }

    fn requested_postures(&self) -> Option<&Postures> {
        self.arm.as_deref().filter(|it| it.is_requested)
    }

    fn posture_columns(&self) -> &[&str] {
        self.requested_postures().map_or(&[], |_| &POSTURE_COLUMNS)
    }

    pub(crate) fn csv_rows(&self) -> impl Iterator<Item = Vec<String>> {
        let none = String::new;
        let roots = self.roots.iter().map(move |root| {
            let notes = [
                root.certificate().to_string(),
                root.on_boundary().to_string(),
                none(),
            ];
            let point = (root.digits()).map_or_else(|| written(root.point()), <[_]>::to_vec);
            row("root", point, root.bounds(), notes)
        });
        let undecided = self.undecided.iter().map(move |region| {
            let notes = [none(), none(), region.reason.to_string()];
            row("undecided", written(&region.point), &region.bounds, notes)
        });
        let pending = self
            .pending
            .iter()
            .map(|bounds| row("pending", Vec::new(), bounds, Default::default()));
        let blanks = vec![none(); self.posture_columns().len()];
        let padded = move |row| [row, blanks.clone()].concat();
        let postures = self.requested_postures().into_iter().flat_map(|arm| {
            let postures = arm.postures.iter().map(|it| posture_row("posture", it));
            postures.chain(arm.nearest.iter().map(|it| posture_row("nearest", it)))
        });
        postures.chain(roots.chain(undecided).chain(pending).map(padded))
    }
}

/// A row of curves or of a paving. Its point or its box may be empty.
pub(super) struct Row<'a> {
    kind: &'static str,
    point: Vec<String>,
    bounds: &'a [Interval],
    note: String,
}

impl<'a> Row<'a> {
    pub fn new(kind: &'static str, point: &[f64], bounds: &'a [Interval]) -> Self {
        Self {
            kind,
            point: written(point),
            bounds,
            note: String::new(),
        }
    }

    pub fn noted(self, note: impl ToString) -> Self {
        Self {
            note: note.to_string(),
            ..self
        }
    }
}

/// Writes `rows`, whose notes have a `heading`, and then the answer's regions and pending boxes.
pub(super) fn write_rows<'a>(
    writer: impl Write,
    answer: &'a Answer,
    heading: &str,
    rows: impl Iterator<Item = Row<'a>>,
) -> io::Result<()> {
    let (mut table, n) = (csv::Writer::from_writer(writer), answer.variables.len());
    table
        .write_record(answer.header_with(&[heading]))
        .map_err(into_io)?;
    let undecided = answer
        .undecided
        .iter()
        .map(|it| Row::new("undecided", &it.point, &it.bounds));
    let pending = answer.pending.iter().map(|it| Row::new("pending", &[], it));
    for row in rows.chain(undecided).chain(pending) {
        let mut cells = [vec![row.kind.to_owned()], row.point].concat();
        cells.resize(1 + n, String::new());
        cells.extend(
            row.bounds
                .iter()
                .flat_map(|x| [plain(x.lo()), plain(x.hi())]),
        );
        cells.resize(1 + 3 * n, String::new());
        cells.push(row.note);
        table.write_record(cells).map_err(into_io)?;
    }
    table.flush()
}

fn posture_row(kind: &str, posture: &Posture) -> Vec<String> {
    let mut cells = vec![kind.to_owned()];
    cells.extend(written(&posture.point));
    // It has no bounds, and none of a root's three notes.
    cells.extend(vec![String::new(); 2 * posture.point.len() + 3]);
    cells.extend([posture.miss.metres, posture.miss.radians].map(plain));
    cells.extend([posture.exact, posture.free].map(|it| it.to_string()));
    cells
}

fn written(point: &[f64]) -> Vec<String> {
    point.iter().copied().map(plain).collect()
}

fn row(kind: &str, mut point: Vec<String>, bounds: &[Interval], notes: [String; 3]) -> Vec<String> {
    point.resize(bounds.len(), String::new());
    let bounds = bounds.iter().flat_map(|x| [plain(x.lo()), plain(x.hi())]);
    [kind.to_owned()]
        .into_iter()
        .chain(point)
        .chain(bounds)
        .chain(notes)
        .collect()
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
pub(super) fn as_text(name: &str) -> String {
    let is_formula = name
        .trim_start_matches(' ')
        .starts_with(['=', '+', '-', '@', '\t', '\r']);
    format!("{}{name}", if is_formula { "'" } else { "" })
}

/// Keeps the kind of an I/O error, by which a closed pipe is told from a full disk.
pub(super) fn into_io(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

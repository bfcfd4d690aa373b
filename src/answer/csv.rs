//! An answer as CSV: one row for each root, undecided region and pending box.

use std::io::{self, Write};

use super::Answer;
use super::digits::plain;
use crate::interval::Interval;

impl Answer {
    /// Writes the answer as CSV, as `allroots solve --csv` does.
    pub fn write_csv(&self, writer: impl Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(writer);
        for record in [self.csv_header()].into_iter().chain(self.csv_rows()) {
            table.write_record(record).map_err(into_io)?;
        }
        table.flush()
    }

    pub(crate) fn csv_header(&self) -> Vec<String> {
        let names = self.variables.iter().map(|name| as_text(name));
        let bounds = names
            .clone()
            .flat_map(|name| [format!("{name} lo"), format!("{name} hi")]);
        let notes = ["certificate", "on_boundary", "reason"].map(String::from);
        ["kind".to_owned()]
            .into_iter()
            .chain(names)
            .chain(bounds)
            .chain(notes)
            .collect()
    }

    pub(crate) fn csv_rows(&self) -> impl Iterator<Item = Vec<String>> {
        let none = String::new;
        let roots = self.roots.iter().map(move |root| {
            let notes = [
                root.certificate().to_string(),
                root.on_boundary().to_string(),
                none(),
            ];
            row("root", root.point(), root.bounds(), notes)
        });
        let undecided = self.undecided.iter().map(move |region| {
            let notes = [none(), none(), region.reason.to_string()];
            row("undecided", &region.point, &region.bounds, notes)
        });
        let pending = self
            .pending
            .iter()
            .map(|bounds| row("pending", &[], bounds, Default::default()));
        roots.chain(undecided).chain(pending)
    }
}

fn row(kind: &str, point: &[f64], bounds: &[Interval], notes: [String; 3]) -> Vec<String> {
    let point = (0..bounds.len()).map(|j| point.get(j).copied().map(plain).unwrap_or_default());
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

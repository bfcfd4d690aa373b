//! The answers to many cases as one table.

use std::fmt::{self, Formatter};
use std::io::{self, Write};

use super::Cases;
use super::cases::{Column, Row};
use crate::answer::csv::{as_text, into_io};
use crate::answer::digits::{MAX_DIGITS, outward, plain, rounded, supported};
use crate::answer::{Answer, Binding, Status};
use crate::words::{counted, write_columns};

/// The digits of a root in text. CSV and JSON have them all.
const DIGITS: usize = 9;

impl Cases {
    /// Writes the cases' answers as CSV: the rows of [`Answer::write_csv`], each after the number
    /// and the values of its case. A case that is proved to have no root has no row.
    pub fn write_csv(&self, answers: &[Answer], writer: impl Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(writer);
        let header = self.header().map(|heading| as_text(&heading));
        let header = header.chain(answers.iter().take(1).flat_map(Answer::csv_header));
        table.write_record(header).map_err(into_io)?;
        for (index, (row, answer)) in self.rows.iter().zip(answers).enumerate() {
            let guarded = |cell: String| match cell.parse().is_ok_and(f64::is_finite) {
                true => cell,
                false => as_text(&cell),
            };
            let case: Vec<_> = self.case(index, row, answer, plain).map(guarded).collect();
            for found in answer.csv_rows() {
                table
                    .write_record(case.iter().chain(&found))
                    .map_err(into_io)?;
            }
        }
        table.flush()
    }

    /// The cases' answers as a table for people to read.
    pub fn report<'a>(&'a self, answers: &'a [Answer]) -> impl fmt::Display + use<'a> {
        fmt::from_fn(move |f| {
            let variables = answers.iter().take(1).flat_map(|it| it.variables.clone());
            let header = self.header().chain(variables).chain(["result".to_owned()]);
            let mut lines = vec![header.collect()];
            for (index, (row, answer)) in self.rows.iter().zip(answers).enumerate() {
                let short = |x| plain(rounded(x, MAX_DIGITS));
                let case: Vec<_> = self.case(index, row, answer, short).collect();
                lines.extend(findings(answer).map(|found| [case.clone(), found].concat()));
            }
            write_columns(f, &lines)?;
            write_verdict(f, answers)
        })
    }

    fn header(&self) -> impl Iterator<Item = String> {
        let names = self.columns.iter().map(|column| column.name.clone());
        ["case".to_owned()].into_iter().chain(names)
    }

    /// A case's number and its cells, with each parameter's value worked out.
    fn case(
        &self,
        index: usize,
        row: &Row,
        answer: &Answer,
        written: impl Fn(f64) -> String,
    ) -> impl Iterator<Item = String> {
        let cell = move |(column, cell): (&Column, &String)| {
            let is_its_own = |binding: &&Binding| !column.is_note && binding.name == column.name;
            match answer.parameters.iter().find(is_its_own) {
                Some(binding) if !cell.starts_with('[') => {
                    written(binding.decimal.unwrap_or(binding.range.mid()))
                }
                _ => cell.clone(),
            }
        };
        let cells = self.columns.iter().zip(&row.cells).map(cell);
        [(index + 1).to_string()].into_iter().chain(cells)
    }
}

/// The variables' values and a word on them, for each root and region. There is at least one line.
fn findings(answer: &Answer) -> impl Iterator<Item = Vec<String>> {
    let roots = answer.roots().iter().map(|root| {
        let mut cells = match root.digits() {
            Some(digits) => digits.to_vec(),
            None => Vec::from_iter(root.bounds().iter().map(|&x| supported(x, DIGITS))),
        };
        cells.push(root.with_edge_note("proved"));
        cells
    });
    let regions = answer.undecided().iter().map(|region| {
        let ranges = region.bounds().iter().map(|&x| outward(x));
        ranges
            .chain([format!("undecided ({})", region.reason())])
            .collect()
    });
    let remark = match answer.status() {
        Status::Stopped => Some("stopped early"),
        Status::Complete if answer.roots().is_empty() => Some("none, proved"),
        _ => None,
    };
    let blanks = vec![String::new(); answer.variables().len()];
    let remark = remark.map(|remark| [blanks, vec![remark.to_owned()]].concat());
    roots.chain(regions).chain(remark)
}

fn write_verdict(f: &mut Formatter<'_>, answers: &[Answer]) -> fmt::Result {
    let roots = answers.iter().map(|answer| answer.roots().len()).sum();
    let (roots, cases) = (counted(roots, "root"), counted(answers.len(), "case"));
    write!(f, "\n{roots} proved in {cases}. ")?;
    match answers
        .iter()
        .filter(|answer| !answer.is_complete())
        .count()
    {
        0 => write!(f, "There is no other.")?,
        open => write!(f, "There may be others in {}.", counted(open, "case"))?,
    }
    if answers.iter().any(|answer| answer.implied_equations() > 0) {
        write!(
            f,
            "\nThis assumes that the implied equations follow from the others."
        )?;
    }
    Ok(())
}

//! The answers to many cases as one table.

use std::fmt;
use std::io::{self, Write};

use super::csv::{as_text, into_io};
use super::digits::{MAX_DIGITS, outward, rounded, supported};
use super::model::{Answer, Status};
use super::postures::{Postures, Reach};
use super::verdict::{Scope, Verdict, Wording};
use crate::base::continue_columns;
use crate::interval::plain;
use crate::parameters::Binding;
use crate::syntax::{Cases, Column};

/// The digits of a root in text. CSV and JSON have them all.
const DIGITS: usize = 9;

/// The table of [`Cases::write_csv`] or [`Cases::report`], written a few answers at a time, as
/// [`Options::stream`](crate::Options::stream) gives them.
///
/// ```
/// use allroots::{Cases, Options, Solver, Table};
///
/// let solver = Solver::new(&"var x in [0, 9]; param a = 1; x^2 = a".parse()?)?;
/// let cases = Cases::sweep("a", "1", "4", 4)?;
/// let mut table = Table::new(&cases);
/// Options::new().stream(
///     cases.len(),
///     |index, options| solver.solve_with(&cases.set(index, options)),
///     |answers| Ok(print!("{}", table.text(&answers))),
/// )?;
/// assert_eq!(table.verdict(), "4 roots proved in 4 cases. There is no other.");
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Debug)]
pub struct Table<'c> {
    cases: &'c Cases,
    /// The widths of the text's columns, which only grow.
    widths: Vec<usize>,
    written: usize,
    complete: usize,
    /// The roots, or for an arm the postures.
    proved: usize,
    /// For an arm, the poses that are reached and those that are out of reach.
    poses: Option<[usize; 2]>,
    implied: usize,
}

impl<'c> Table<'c> {
    /// A table with no answer yet.
    pub fn new(cases: &'c Cases) -> Self {
        Self {
            cases,
            widths: vec![cases.len().to_string().len()],
            written: 0,
            complete: 0,
            proved: 0,
            poses: None,
            implied: 0,
        }
    }

    /// Writes the next answers as CSV, after the header if they are the first.
    pub fn write_csv(&mut self, answers: &[Answer], writer: impl Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(writer);
        if self.written == 0 {
            let header = self.cases.header().map(|heading| as_text(&heading));
            let header = header.chain(answers.iter().take(1).flat_map(Answer::csv_header));
            table.write_record(header).map_err(into_io)?;
        }
        let guarded = |cell: String| match cell.parse().is_ok_and(f64::is_finite) {
            true => cell,
            false => as_text(&cell),
        };
        for answer in answers.iter().take(self.cases.len() - self.written) {
            let case = self.next_case(answer, plain);
            let case: Vec<_> = case.into_iter().map(guarded).collect();
            for found in answer.csv_rows() {
                table
                    .write_record(case.iter().chain(&found))
                    .map_err(into_io)?;
            }
        }
        table.flush()
    }

    /// The lines of text for the next answers, after the header if they are the first.
    pub fn text(&mut self, answers: &[Answer]) -> String {
        let mut lines = Vec::new();
        if self.written == 0 {
            let variables = answers.iter().take(1).flat_map(|it| it.variables.clone());
            let header = self.cases.header().chain(variables);
            lines.push(header.chain(["result".to_owned()]).collect());
        }
        for answer in answers.iter().take(self.cases.len() - self.written) {
            let case = self.next_case(answer, |x| plain(rounded(x, MAX_DIGITS)));
            let found = match &answer.arm {
                Some(arm) => postures(answer, arm),
                None => findings(answer).collect(),
            };
            lines.extend(
                found
                    .into_iter()
                    .map(|found| [case.clone(), found].concat()),
            );
        }
        let mut text = String::new();
        // Writing to a string cannot fail.
        _ = continue_columns(&mut text, &lines, &mut self.widths);
        text
    }

    /// What the answers so far prove of all the cases.
    pub fn verdict(&self) -> String {
        let count = self.cases.len();
        let verdict = Verdict {
            wording: Wording::ROOTS,
            proved: self.proved,
            scope: match self.poses {
                Some([reached, out_of_reach]) => Scope::Poses {
                    count,
                    reached,
                    out_of_reach,
                },
                None => Scope::Cases {
                    count,
                    incomplete: count - self.complete,
                },
            },
            implied: self.implied,
        };
        verdict.to_string()
    }

    /// Counts the answer, and gives the cells of its case.
    fn next_case(&mut self, answer: &Answer, written: impl Fn(f64) -> String) -> Vec<String> {
        let cells = self.cases.case(self.written, answer, written);
        self.written += 1;
        self.complete += usize::from(answer.is_complete());
        if let Some(arm) = &answer.arm {
            let [reached, out_of_reach] = self.poses.get_or_insert_default();
            *reached += usize::from(arm.reach == Reach::Reached);
            *out_of_reach += usize::from(arm.reach == Reach::OutOfReach);
            self.proved += arm.postures.len();
        } else {
            self.proved += answer.roots().len();
        }
        self.implied = answer.implied_equations();
        cells
    }
}

impl Cases {
    /// Writes the cases' answers as CSV: the rows of [`Answer::write_csv`], each after the number
    /// and the values of its case. A case that is proved to have no root has no row.
    pub fn write_csv(&self, answers: &[Answer], writer: impl Write) -> io::Result<()> {
        Table::new(self).write_csv(answers, writer)
    }

    /// The cases' answers as a table for people to read.
    pub fn report<'a>(&'a self, answers: &'a [Answer]) -> impl fmt::Display + use<'a> {
        fmt::from_fn(move |f| {
            let mut table = Table::new(self);
            write!(f, "{}\n{}", table.text(answers), table.verdict())
        })
    }

    fn header(&self) -> impl Iterator<Item = String> {
        let names = self.columns.iter().map(|column| column.name.clone());
        ["case".to_owned()].into_iter().chain(names)
    }

    /// A case's number and its cells, with each parameter's value worked out.
    fn case(&self, index: usize, answer: &Answer, written: impl Fn(f64) -> String) -> Vec<String> {
        let cell = move |(column, cell): (&Column, &String)| {
            let is_its_own = |binding: &&Binding| !column.is_note && binding.name == column.name;
            match answer.parameters.iter().find(is_its_own) {
                Some(binding) if !cell.starts_with('[') => {
                    written(binding.decimal.unwrap_or(binding.range.mid()))
                }
                _ => cell.clone(),
            }
        };
        let row = self.row(index);
        let cells = self.columns.iter().zip(&row.cells).map(cell);
        [(index + 1).to_string()].into_iter().chain(cells).collect()
    }
}

/// The joints' values and a word on them, for each posture or else for the nearest miss.
fn postures(answer: &Answer, arm: &Postures) -> Vec<Vec<String>> {
    let blanks = vec![String::new(); answer.variables().len()];
    let line = |remark: String| [blanks.clone(), vec![remark]].concat();
    let postures = arm.postures.iter();
    let mut lines = Vec::from_iter(postures.map(|it| it.cells(arm.tolerance, "proved")));
    let verdict = match (arm.reach, arm.limits_are_the_cause) {
        (Reach::Reached, _) => None,
        (Reach::OutOfReach, Some(true)) => Some("out of reach by the joint limits"),
        (Reach::OutOfReach, _) => Some("out of reach"),
        (Reach::Unsettled, _) => Some("none found"),
    };
    lines.extend(verdict.map(|verdict| match &arm.nearest {
        Some(nearest) => line(format!(
            "{verdict}; the nearest found is within {}",
            nearest.miss
        )),
        None => line(verdict.to_owned()),
    }));
    lines.extend(answer.limit().map(|_| line("stopped early".to_owned())));
    lines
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

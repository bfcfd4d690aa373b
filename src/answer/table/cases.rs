//! Many sets of values for the same names.

use std::fmt::Display;
use std::io::Read;

use super::sheet;
use crate::syntax::{parse_value, read_text};
use crate::{Error, Options};

/// A longer sweep is a slip of the keyboard, as every answer is kept in memory.
const MAX_SWEEP: usize = 1_000_000;

/// Values for some parameters, one set for each time that a system is to be solved.
///
/// ```
/// use allroots::{Cases, Options, Solver};
///
/// let solver = Solver::new(&"angle a; param h = 0; sin(a) = h".parse()?)?;
/// let cases = Cases::from_csv("H;Note\n0,5;low\n1,5;high\n".as_bytes(), "h.csv", ["h"])?;
/// let answers = solver.solve_each(&cases, &Options::new())?;
/// assert_eq!([answers[0].roots().len(), answers[1].roots().len()], [2, 0]);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cases {
    /// What messages call the file.
    pub(super) source: String,
    pub(super) columns: Vec<Column>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub name: String,
    /// Whether it is only copied to the output.
    pub is_note: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(super) line: usize,
    /// One for each column. A value is a constant in `.eqs` syntax.
    pub(super) cells: Vec<String>,
}

impl Cases {
    /// `count` evenly spaced values of one parameter, both ends among them. The ends are constants
    /// in `.eqs` syntax, such as `0.1` or `pi/2`, and the values between them are exact.
    ///
    /// ```
    /// assert_eq!(allroots::Cases::sweep("h", "0", "pi", 5)?.len(), 5);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn sweep(name: &str, from: &str, to: &str, count: usize) -> Result<Self, Error> {
        if !(1..=MAX_SWEEP).contains(&count) {
            let problem = format!("a sweep must have from 1 to {MAX_SWEEP} values");
            return Err(Error::Invalid(problem));
        }
        for end in [from, to] {
            let (_, lower, upper) = parse_value(end)?;
            if lower != upper {
                let problem = format!("a sweep cannot end at the range `{end}`: give one number");
                return Err(Error::Invalid(problem));
            }
        }
        let steps = count - 1;
        let value = |step| match step {
            0 => from.to_owned(),
            _ if step == steps => to.to_owned(),
            _ => format!("(({from})*{} + ({to})*{step})/{steps}", steps - step),
        };
        let row = |step| Row {
            line: step + 1,
            cells: vec![value(step)],
        };
        Ok(Self {
            source: "the sweep".to_owned(),
            columns: vec![Column {
                name: name.to_owned(),
                is_note: false,
            }],
            rows: (0..count).map(row).collect(),
        })
    }

    /// Reads CSV as spreadsheets save it. Its header has some of `names`, in any letter case.
    /// Columns of text are kept as notes. Messages call the input `source`.
    pub fn from_csv<'a>(
        reader: impl Read,
        source: &str,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, Error> {
        let text = read_text(reader).map_err(|error| format!("{error}: save the table as CSV"));
        let (columns, rows) = (text.and_then(|text| sheet::parse(&text, &Vec::from_iter(names))))
            .map_err(|fault| Error::Invalid(format!("{source}: {fault}")))?;
        Ok(Self {
            source: source.to_owned(),
            columns,
            rows,
        })
    }

    /// The number of cases, which is at least 1.
    #[expect(clippy::len_without_is_empty, reason = "there is always a case")]
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The names that have values.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let columns = self.columns.iter().filter(|column| !column.is_note);
        columns.map(|column| &*column.name)
    }

    /// For each case, `options` with its values set.
    pub fn options(&self, options: &Options) -> impl Iterator<Item = Options> {
        self.rows.iter().map(|row| self.set(row, options.clone()))
    }

    pub(crate) fn set(&self, row: &Row, options: Options) -> Options {
        (self.values(row)).fold(options, |options, (name, value)| {
            options.param_text(name, value)
        })
    }

    pub(crate) fn values<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = (&'a str, &'a str)> {
        let cells = self.columns.iter().zip(&row.cells);
        cells
            .filter(|(column, _)| !column.is_note)
            .map(|(column, cell)| (&*column.name, &**cell))
    }

    /// An error in the table, or in one row of it.
    #[cfg_attr(not(feature = "urdf"), expect(dead_code))]
    pub(crate) fn fault(&self, row: Option<&Row>, text: impl Display) -> Error {
        let line = row.map(|row| format!("line {}: ", row.line));
        Error::Invalid(format!(
            "{}: {}{text}",
            self.source,
            line.unwrap_or_default()
        ))
    }
}

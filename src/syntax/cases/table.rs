//! Many sets of values for the same names.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::Read;

use super::row::{Column, Row};
use super::sheet;
use crate::base::Error;
use crate::syntax::decode::read_text;
use crate::syntax::read::parse_value;

/// A longer sweep is a slip of the keyboard.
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
    source: String,
    pub(crate) columns: Vec<Column>,
    rows: Rows,
}

#[derive(Clone, Debug)]
enum Rows {
    Listed(Vec<Row>),
    /// Each row is made when it is needed.
    Swept {
        from: String,
        to: String,
        steps: usize,
    },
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
        check_ends(from, to, count)?;
        Ok(Self {
            source: "the sweep".to_owned(),
            columns: vec![Column {
                name: name.to_owned(),
                is_note: false,
            }],
            rows: Rows::Swept {
                from: from.to_owned(),
                to: to.to_owned(),
                steps: count - 1,
            },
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
            rows: Rows::Listed(rows),
        })
    }

    /// The number of cases, which is at least 1.
    #[expect(clippy::len_without_is_empty, reason = "there is always a case")]
    pub fn len(&self) -> usize {
        match &self.rows {
            Rows::Listed(rows) => rows.len(),
            Rows::Swept { steps, .. } => steps + 1,
        }
    }

    /// The names that have values.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let columns = self.columns.iter().filter(|column| !column.is_note);
        columns.map(|column| &*column.name)
    }

    pub(crate) fn row(&self, index: usize) -> Cow<'_, Row> {
        assert!(index < self.len(), "there is no case {index}");
        let value = match &self.rows {
            Rows::Listed(rows) => return Cow::Borrowed(&rows[index]),
            Rows::Swept { from, .. } if index == 0 => from.clone(),
            Rows::Swept { to, steps, .. } if index == *steps => to.clone(),
            Rows::Swept { from, to, steps } => {
                format!("(({from})*{} + ({to})*{index})/{steps}", steps - index)
            }
        };
        Cow::Owned(Row {
            line: index + 1,
            cells: vec![value],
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

fn check_ends(from: &str, to: &str, count: usize) -> Result<(), Error> {
    let value = |end: &str| {
        let (graph, lower, upper) = parse_value(end)?;
        if lower != upper {
            let problem = format!("a sweep cannot end at the range `{end}`: give one number");
            return Err(Error::Invalid(problem));
        }
        Ok(graph.enclose(lower))
    };
    if value(from)? != value(to)? && count == 1 {
        return Err(Error::Invalid(format!(
            "a sweep of 1 value cannot run from {from} to {to}: it is FROM:TO:COUNT, not \
             start:step:stop, so write 0:1:11 for steps of 0.1 from 0 to 1"
        )));
    }
    Ok(())
}

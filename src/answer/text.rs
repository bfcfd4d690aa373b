//! An answer for people to read.

use std::fmt::{self, Formatter};

use super::digits::{MAX_DIGITS, outward, rounded, supported};
use super::model::Answer;
use super::region::Region;
use super::root::Root;
use super::verdict::Wording;
use crate::base::{counted, write_columns};
use crate::interval::{Interval, plain};

/// With more variables, each root is a list instead of a row.
const MAX_COLUMNS: usize = 8;

/// With more variables, a row shows fewer digits, so that it fits a terminal.
const MAX_FULL_COLUMNS: usize = 4;
const SHORT_DIGITS: usize = 9;

/// More pending boxes are only counted.
const MAX_PENDING_SHOWN: usize = 10;

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_refined = self.roots.iter().any(|root| root.digits().is_some());
        if self.variables.len() <= MAX_COLUMNS && !is_refined {
            self.write_table(f)?;
        } else {
            self.write_lists(f, &self.variables, |root, j| self.in_full(root, j))?;
        }
        self.write_all_but_roots(f)
    }
}

impl Root {
    /// `remark`, and a warning if the solution may lie just outside the domain.
    pub(super) fn with_edge_note(&self, remark: impl fmt::Display) -> String {
        match self.on_boundary() {
            true => format!("{remark}, on the boundary"),
            false => remark.to_string(),
        }
    }

    fn proof(&self) -> String {
        match self.multiplicity() {
            Some(count @ 2..) => {
                self.with_edge_note(format_args!("{}, multiplicity {count}", self.certificate()))
            }
            _ => self.with_edge_note(self.certificate()),
        }
    }
}

impl Answer {
    /// One coordinate of a root, with all the digits that are proved.
    pub(crate) fn in_full(&self, root: &Root, variable: usize) -> String {
        match root.digits() {
            Some(digits) => digits[variable].clone(),
            None => self.coordinate(root.bounds()[variable], MAX_DIGITS),
        }
    }

    /// A box around zero is zero but for rounding, unless a wide parameter has spread it.
    fn coordinate(&self, x: Interval, digits: usize) -> String {
        let is_wide = |(_, range): (&str, Interval)| range.width() > 1e-12 * range.magnitude();
        if x.contains(0.0) && x.width() > 0.0 && self.parameters().any(is_wide) {
            outward(x)
        } else {
            supported(x, digits)
        }
    }

    fn write_table(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.roots.is_empty() {
            return Ok(());
        }
        let digits = if self.variables.len() <= MAX_FULL_COLUMNS {
            MAX_DIGITS
        } else {
            SHORT_DIGITS
        };
        let header = [
            &["root".to_owned()],
            &self.variables[..],
            &["proof".to_owned()],
        ]
        .concat();
        let row = |(index, root): (usize, &Root)| {
            let values = root.bounds().iter().map(|&x| self.coordinate(x, digits));
            [(index + 1).to_string()]
                .into_iter()
                .chain(values)
                .chain([root.proof()])
                .collect()
        };
        let mut rows = vec![header];
        rows.extend(self.roots.iter().enumerate().map(row));
        write_columns(f, &rows)?;
        writeln!(f)
    }

    /// Each root as a list of `names`, with the value that `value` gives for a name's index.
    pub(crate) fn write_lists(
        &self,
        f: &mut Formatter<'_>,
        names: &[impl fmt::Display],
        value: impl Fn(&Root, usize) -> String,
    ) -> fmt::Result {
        for (index, root) in self.roots.iter().enumerate() {
            writeln!(f, "Root {} ({})", index + 1, root.proof())?;
            for (j, name) in names.iter().enumerate() {
                writeln!(f, "  {name} = {}", value(root, j))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }

    pub(crate) fn write_all_but_roots(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, region) in self.undecided.iter().enumerate() {
            self.write_region(f, index, region)?;
        }
        self.write_pending(f)?;
        write!(f, "{}", self.verdict(Wording::ROOTS))
    }

    fn write_region(&self, f: &mut Formatter<'_>, index: usize, region: &Region) -> fmt::Result {
        writeln!(f, "Undecided region {} ({})", index + 1, region.reason)?;
        for ((name, &x), &guess) in self.variables.iter().zip(&region.bounds).zip(&region.point) {
            let guess = plain(rounded(guess, SHORT_DIGITS));
            writeln!(
                f,
                "  {name} in {}, best guess {guess} (not proved)",
                outward(x)
            )?;
        }
        match (region.at_least, region.at_most) {
            (0, None) => {}
            (0, Some(most)) => writeln!(
                f,
                "  Proved: it holds at most {}.",
                counted(most, "solution")
            )?,
            (least, None) => writeln!(
                f,
                "  Proved: it holds at least {}.",
                counted(least, "solution")
            )?,
            (least, Some(most)) => {
                writeln!(f, "  Proved: it holds from {least} to {most} solutions.")?
            }
        }
        if self.undecided[..index]
            .iter()
            .rev()
            .all(|earlier| earlier.reason != region.reason)
        {
            writeln!(f, "  {}", region.reason.advice())?;
        }
        if let Some(advice) = region.family_advice(&self.variables) {
            writeln!(f, "  {advice}")?;
        }
        writeln!(f)
    }

    fn write_pending(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.pending.is_empty() {
            return Ok(());
        }
        writeln!(f, "Pending, not searched yet")?;
        let side = |(name, &x): (&String, &Interval)| format!("{name} in {}", outward(x));
        for bounds in self.pending.iter().take(MAX_PENDING_SHOWN) {
            let sides: Vec<_> = self.variables.iter().zip(bounds).map(side).collect();
            writeln!(f, "  {}", sides.join(", "))?;
        }
        if let hidden @ 1.. = self.pending.len().saturating_sub(MAX_PENDING_SHOWN) {
            writeln!(f, "  and {hidden} more, which --json and --csv list")?;
        }
        writeln!(f)
    }
}

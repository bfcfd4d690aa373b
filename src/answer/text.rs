//! An answer for people to read.

use std::fmt::{self, Formatter};

use super::digits::{MAX_DIGITS, outward, plain, rounded, supported};
use super::{Answer, Limit, Region, Root};
use crate::interval::Interval;
use crate::words::{counted, write_columns};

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
        self.with_edge_note(self.certificate())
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
        self.write_verdict(f)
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
        if self.undecided[..index]
            .iter()
            .rev()
            .all(|earlier| earlier.reason != region.reason)
        {
            writeln!(f, "  {}", region.reason.advice())?;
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

    fn write_verdict(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let roots = counted(self.roots.len(), "root");
        let regions = counted(self.undecided.len(), "undecided region");
        match (self.limit, self.undecided.len()) {
            (None, 0) if self.roots.is_empty() => write!(f, "There is no root in the domain."),
            (None, 0) => write!(f, "{roots} proved. There is no other root in the domain."),
            (None, _) => write!(f, "{roots} proved. Any other root lies in the {regions}."),
            (Some(limit), undecided) => {
                let pending = counted(self.pending.len(), "pending box");
                let rest = if undecided == 0 {
                    pending
                } else {
                    format!("{pending} or the {regions}")
                };
                write!(
                    f,
                    "{roots} proved. Any other root lies in the {rest}.\n{}",
                    cause(limit)
                )
            }
        }?;
        match self.implied {
            0 => Ok(()),
            1 => write!(
                f,
                "\nThis assumes that the 1 implied equation follows from the others."
            ),
            count => write!(
                f,
                "\nThis assumes that the {count} implied equations follow from the others."
            ),
        }
    }
}

fn cause(limit: Limit) -> &'static str {
    match limit {
        Limit::Timeout => "Stopped at the time limit: raise --timeout, or narrow the domain.",
        Limit::Cancelled => "Stopped on request.",
        Limit::MaxRoots => {
            "Stopped at the limit on the number of roots, of which there may be infinitely many: \
             raise --max-roots, or narrow the domain."
        }
        Limit::MaxUndecided => {
            "Stopped with too many undecided boxes: raise --min-width, or narrow the domain."
        }
    }
}

//! What a check proved, and what it did not.

use std::fmt;

/// The record of an answer that passed. `Display` says exactly what was checked.
#[derive(Clone, Debug, Default)]
pub struct Verification {
    pub(super) roots: usize,
    /// How many of them inari's doubles sufficed to prove unique.
    pub(super) in_doubles: usize,
    pub(super) on_bounds: Vec<usize>,
    pub(super) on_boundary: Vec<usize>,
    pub(super) settings: Vec<String>,
}

/// More roots than this are counted and not named.
const MAX_NAMED: usize = 10;

impl Verification {
    /// The number of roots that were proved again.
    pub fn roots(&self) -> usize {
        self.roots
    }

    /// The roots, counted from 0, that seem to sit exactly on a bound of their box. Each is proved
    /// to lie in the box widened by one unit in the last place.
    pub fn on_bounds(&self) -> &[usize] {
        &self.on_bounds
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.roots {
            0 => writeln!(f, "The answer has no root to verify.")?,
            1 => writeln!(f, "1 root verified.")?,
            count => writeln!(f, "{count} roots verified.")?,
        }
        if self.roots > 0 {
            self.write_checks(f)?;
        }
        write!(f, "Not checked: that there is no other root.")
    }
}

impl Verification {
    fn write_checks(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "  Each box holds exactly one solution of the equations, and no two the same."
        )?;
        if !self.on_bounds.is_empty() {
            let roots = named(&self.on_bounds);
            let allowance = "Allowed one unit in the last place, for a solution on its box's bound";
            writeln!(f, "  {allowance}: {roots}.")?;
        }
        write!(f, "  Each is in the domain and meets the side conditions")?;
        if !self.on_boundary.is_empty() {
            let roots = named(&self.on_boundary);
            write!(
                f,
                ",\n  or is marked on the boundary and may lie just outside: {roots}"
            )?;
        }
        writeln!(f, ".")?;
        if !self.settings.is_empty() {
            let settings = self.settings.join(", ");
            writeln!(f, "  Checked for {settings}.")?;
        }
        let (coarse, fine) = (self.in_doubles, self.roots - self.in_doubles);
        writeln!(
            f,
            "  By Krawczyk's test on the equations as written: {coarse} with slopes on inari, \
             {fine} in multiprecision."
        )
    }
}

fn named(indices: &[usize]) -> String {
    let first = indices.iter().take(MAX_NAMED);
    let numbers: Vec<_> = first.map(|index| (index + 1).to_string()).collect();
    let numbers = numbers.join(", ");
    match indices.len() {
        1 => format!("root {numbers}"),
        ..=MAX_NAMED => format!("roots {numbers}"),
        count => format!("roots {numbers} and {} more", count - MAX_NAMED),
    }
}

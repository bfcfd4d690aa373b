//! What a check proved, and what it did not.

use std::fmt;

use super::exhaustive::Coverage;
use crate::answer::digits::outward;
use crate::base::counted;

/// The record of an answer that passed. `Display` says exactly what was checked.
///
/// ```
/// let system = "var x in [-2, 2]; x^2 = 2".parse()?;
/// let verification = allroots::Verifier::new(&system).verify(&allroots::solve(&system)?)?;
/// assert_eq!(verification.roots(), 2);
/// println!("{verification}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Verification {
    pub(super) roots: usize,
    /// How many of them inari's doubles sufficed to prove unique.
    pub(super) in_doubles: usize,
    /// How many of them were checked on factors or at exact points.
    pub(super) reduced: usize,
    pub(super) on_bounds: Vec<usize>,
    pub(super) on_boundary: Vec<usize>,
    pub(super) settings: Vec<String>,
    pub(super) proof: Option<Proved>,
}

/// What a proof showed, and what it took for granted.
#[derive(Clone, Debug)]
pub(super) struct Proved {
    pub coverage: Coverage,
    pub variables: Vec<String>,
    /// How many undecided regions and pending boxes the answer has.
    pub others: usize,
    pub implied: Vec<String>,
}

/// More roots than this are counted and not named.
const MAX_NAMED: usize = 10;

impl Verification {
    /// The number of roots that were proved again.
    pub fn roots(&self) -> usize {
        self.roots
    }

    /// Whether a proof showed that every root in the domain lies in a box of the answer, with no
    /// part left unchecked. That takes any `implied` equations for granted.
    pub fn is_exhaustive(&self) -> bool {
        self.proof
            .as_ref()
            .is_some_and(|it| it.coverage.unchecked == 0)
    }

    /// Whether a proof left a part unchecked that is not far out along an infinite side.
    #[cfg(feature = "cli")]
    pub(crate) fn has_near_gap(&self) -> bool {
        self.proof
            .as_ref()
            .is_some_and(|it| it.coverage.has_near_gap)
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
        if !self.settings.is_empty() {
            writeln!(f, "  Checked for {}.", self.settings.join(", "))?;
        }
        match &self.proof {
            Some(proof) => proof.fmt(f),
            None => write!(f, "Not checked: that there is no other root."),
        }
    }
}

impl fmt::Display for Proved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Coverage {
            steps,
            unchecked,
            named,
            ..
        } = &self.coverage;
        let scope = if *unchecked == 0 {
            ""
        } else {
            " part that was checked of the"
        };
        write!(
            f,
            "Proof of {} accepted: every root in the{scope} domain lies in a box of the answer",
            counted(*steps as usize, "step")
        )?;
        match (self.others, unchecked) {
            (0, 0) => f.write_str(", so there is no other root.")?,
            (0, _) => f.write_str(".")?,
            (others, _) => write!(
                f,
                ", which has {} undecided or pending.",
                counted(others, "box")
            )?,
        }
        for equation in &self.implied {
            write!(
                f,
                "\nAssumed to follow from the other equations: {equation}"
            )?;
        }
        for sides in named {
            let sides = self
                .variables
                .iter()
                .zip(sides)
                .map(|(name, &side)| format!("{name} in {}", outward(side)));
            write!(f, "\nNot checked: {}", Vec::from_iter(sides).join(", "))?;
        }
        match unchecked - named.len() {
            0 => Ok(()),
            more => write!(f, "\nNot checked: {} more", counted(more, "box")),
        }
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
        let (coarse, fine) = (self.in_doubles, self.roots - self.in_doubles - self.reduced);
        if self.reduced > 0 {
            writeln!(
                f,
                "  On factors or at exact points, by algebra that the solver shares: {}.",
                self.reduced
            )?;
        }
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

//! An arm's answer in a roboticist's words.

use std::collections::BTreeSet;
use std::fmt::{self, Formatter};

use crate::answer::{Answer, Postures, Reach, Reason, Region, Wording};
use crate::base::{counted, write_columns};

/// For an answer whose postures are its roots.
const POSTURES: Wording = Wording {
    noun: "posture",
    none: "There is no posture.",
    no_other: "There is no other within the joint limits.",
};

const EXACT_POSTURES: Wording = Wording {
    noun: "exact posture",
    none: "No posture reaches the pose exactly.",
    no_other: "No other is exact.",
};

/// A joint whose range in a region is wider than this, in radians or lengths, moves there.
const MOVING: f64 = 0.2;

pub(super) struct Report<'a> {
    pub answer: &'a Answer,
    /// What a radian, or a unit of length, is for each joint.
    pub units: Vec<f64>,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(arm) = &self.answer.arm else {
            return self.answer.fmt(f);
        };
        match arm.reach {
            Reach::Reached => self.write_reached(f, arm),
            Reach::OutOfReach | Reach::Unsettled => self.write_missed(f, arm),
        }
    }
}

impl Report<'_> {
    fn write_reached(&self, f: &mut Formatter<'_>, arm: &Postures) -> fmt::Result {
        let are_exact = arm.postures.iter().all(|it| it.exact);
        let if_exact = if are_exact { "" } else { "exact" };
        let rows = arm
            .postures
            .iter()
            .map(|it| it.cells(arm.tolerance, if_exact));
        self.write_table(f, (1..).map(|n: usize| n.to_string()).zip(rows))?;
        if are_exact && arm.postures.len() == self.answer.roots().len() {
            write!(f, "{}", self.answer.verdict(POSTURES))?;
            return self.write_explanations(f);
        }
        let postures = counted(arm.postures.len(), "posture");
        writeln!(
            f,
            "{postures} proved to be within {}.",
            arm.tolerance.in_full()
        )?;
        if arm.samples {
            return write!(f, "These are samples: the arm has joints to spare.");
        }
        write!(f, "{}", self.answer.verdict(EXACT_POSTURES))?;
        self.write_explanations(f)
    }

    fn write_missed(&self, f: &mut Formatter<'_>, arm: &Postures) -> fmt::Result {
        let tolerance = arm.tolerance.in_full();
        if arm.reach == Reach::OutOfReach {
            writeln!(
                f,
                "Out of reach: proved that no posture comes within {tolerance}."
            )?;
            f.write_str(match arm.limits_are_the_cause {
                Some(true) => "The joint limits are the cause: without them, one would.",
                Some(false) => "The joint limits are not the cause.",
                None => "None was found beyond the joint limits either.",
            })?;
        } else {
            writeln!(
                f,
                "No posture was found within {tolerance}, nor a proof that there is none."
            )?;
            write!(f, "{}", self.answer.verdict(EXACT_POSTURES))?;
        }
        let Some(nearest) = &arm.nearest else {
            return Ok(());
        };
        writeln!(f, "\n")?;
        self.write_table(
            f,
            [("nearest".to_owned(), nearest.cells(arm.tolerance, ""))],
        )?;
        write!(f, "That is the nearest miss that was found.")
    }

    fn write_table(
        &self,
        f: &mut Formatter<'_>,
        rows: impl IntoIterator<Item = (String, Vec<String>)>,
    ) -> fmt::Result {
        let mut lines = vec![[&["posture".to_owned()], self.answer.variables()].concat()];
        lines.extend(
            rows.into_iter()
                .map(|(label, cells)| [vec![label], cells].concat()),
        );
        write_columns(f, &lines)?;
        writeln!(f)
    }

    /// The undecided regions' bounds are of little use beside postures, so only their causes show.
    fn write_explanations(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let regions = self.answer.undecided().iter();
        let explanations = BTreeSet::from_iter(regions.map(|it| self.explanation(it)));
        explanations.iter().try_for_each(|it| write!(f, "\n{it}"))
    }

    fn explanation(&self, region: &Region) -> String {
        let names = self.answer.variables().iter();
        let sides = names.zip(region.bounds()).zip(&self.units);
        let moving = sides.filter(|&((_, x), unit)| x.width() > MOVING * unit);
        let moving: Vec<_> = moving.map(|((name, _), _)| name.as_str()).collect();
        match region.reason() {
            Reason::NotIsolated if !moving.is_empty() => format!(
                "The arm is at a singularity: it seems that {} can move while the tip stays still.",
                moving.join(", ")
            ),
            Reason::Overdetermined => {
                "The arm has too few joints for an exact hit to be proved.".to_owned()
            }
            _ => "The arm is at or very near a singularity, where postures merge.".to_owned(),
        }
    }
}

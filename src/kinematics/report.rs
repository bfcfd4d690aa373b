//! An arm's answer in a roboticist's words.

use std::fmt::{self, Formatter};

use crate::answer::digits::{outward, plain, rounded, supported};
use crate::words::{counted, write_columns};
use crate::{Answer, Limit, Reason, Region, Root};

/// Enough for any encoder, and few enough for six joints on a line. JSON and CSV have them all.
const DIGITS: usize = 9;

/// A joint whose range in a region is wider than this, in radians or lengths, moves there.
const MOVING: f64 = 0.2;

pub(super) struct Report<'a> {
    pub answer: &'a Answer,
    /// What a radian, or a unit of length, is for each joint.
    pub units: Vec<f64>,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_postures(f)?;
        for (index, region) in self.answer.undecided().iter().enumerate() {
            self.write_region(f, index, region)?;
        }
        self.write_verdict(f)
    }
}

impl Report<'_> {
    fn write_postures(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.answer.roots().is_empty() {
            return Ok(());
        }
        let row = |(index, root): (usize, &Root)| {
            let values = root.bounds().iter().map(|&x| supported(x, DIGITS));
            let note = root.on_boundary().then(|| "at a joint limit".to_owned());
            [(index + 1).to_string()]
                .into_iter()
                .chain(values)
                .chain(note)
                .collect()
        };
        let mut rows = vec![[&["posture".to_owned()], self.answer.variables()].concat()];
        rows.extend(self.answer.roots().iter().enumerate().map(row));
        write_columns(f, &rows)?;
        writeln!(f)
    }

    fn write_region(&self, f: &mut Formatter<'_>, index: usize, region: &Region) -> fmt::Result {
        writeln!(f, "Undecided region {} ({})", index + 1, region.reason())?;
        let sides = self.answer.variables().iter().zip(region.bounds());
        for ((name, &x), &guess) in sides.zip(region.point()) {
            let guess = plain(rounded(guess, DIGITS));
            writeln!(
                f,
                "  {name} in {}, best guess {guess} (not proved)",
                outward(x)
            )?;
        }
        writeln!(f, "  {}\n", self.explanation(region))
    }

    fn explanation(&self, region: &Region) -> String {
        let sides = self
            .answer
            .variables()
            .iter()
            .zip(region.bounds())
            .zip(&self.units);
        let moving = sides.filter(|&((_, x), unit)| x.width() > MOVING * unit);
        let moving: Vec<_> = moving.map(|((name, _), _)| name.as_str()).collect();
        match region.reason() {
            Reason::NotIsolated if !moving.is_empty() => format!(
                "The arm is at a singularity: it seems that {} can move while the tip stays \
                 still, as when two axes line up. Fix one of them, or move the pose a little.",
                moving.join(", ")
            ),
            Reason::Overdetermined => {
                "The tip comes within rounding of the pose here. The arm has \
                 too few free joints to correct every error, so an exact hit cannot be proved."
                    .to_owned()
            }
            _ => "The arm is at or very near a singularity, where postures merge, as with a \
                  stretched elbow or an aligned wrist. Move the pose a little to tell them apart."
                .to_owned(),
        }
    }

    fn write_verdict(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let postures = counted(self.answer.roots().len(), "posture");
        let regions = self.answer.undecided().len();
        let cause = match self.answer.limit() {
            None if regions > 0 => {
                let regions = counted(regions, "undecided region");
                return write!(f, "{postures} proved. Any other lies in the {regions}.");
            }
            None if self.answer.roots().is_empty() => {
                return write!(
                    f,
                    "Out of reach: proved for every posture within the joint limits."
                );
            }
            None => {
                return write!(
                    f,
                    "{postures} proved. There is no other within the joint limits."
                );
            }
            Some(Limit::Timeout) => "at the time limit",
            Some(Limit::Cancelled) => "on request",
            Some(Limit::MaxRoots) => "at the limit on their number",
            Some(Limit::MaxUndecided) => "with too many undecided boxes",
        };
        write!(
            f,
            "{postures} proved. There may be others: the search stopped {cause}."
        )
    }
}

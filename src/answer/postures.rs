//! What an arm's answer says of the tolerance around its pose.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::digits::{above, rounded};
use crate::interval::plain;

/// Enough for any encoder, and few enough for six joints on a line. JSON and CSV have them all.
const DIGITS: usize = 9;

/// A value that is smaller than this is shown as zero, unless all digits are shown.
const NEGLIGIBLE: f64 = 1e-10;

/// Rounding might take a posture out of a tolerance that is under this, or of which it leaves less
/// than this share.
const TIGHT: f64 = 1e-5;
const TIGHT_SHARE: f64 = 0.01;

/// How far a tool is from where it should be, or how far it may be.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Miss {
    /// The distance, in the robot's unit of length.
    pub metres: f64,
    /// The angle of the turn that is left. It is zero if only a position was asked for.
    pub radians: f64,
}

impl Miss {
    /// The tolerance of a pose that states none.
    pub const TOLERANCE: Self = Self {
        metres: 1e-4,
        radians: 1e-3,
    };

    #[cfg(feature = "urdf")]
    pub(crate) fn is_within(self, tolerance: Self) -> bool {
        self.metres <= tolerance.metres && self.radians <= tolerance.radians
    }

    /// With all its digits, as a tolerance must be shown: no rounding of it keeps every claim true.
    pub(crate) fn in_full(self) -> String {
        let shown = |x: f64| match x > 0.0 && x < 1e-4 {
            true => format!("{x:e}"),
            false => plain(x),
        };
        match self.radians > 0.0 {
            true => format!("{} m and {} rad", shown(self.metres), shown(self.radians)),
            false => format!("{} m", shown(self.metres)),
        }
    }
}

/// Two digits of each part, rounded up.
impl fmt::Display for Miss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [metres, radians] = [self.metres, self.radians].map(|x| above(x, 2));
        f.write_str(&Self { metres, radians }.in_full())
    }
}

/// Joint values that are proved to be within the limits, and to miss the pose by no more than
/// [`Posture::miss`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Posture {
    pub(crate) point: Vec<f64>,
    pub(crate) miss: Miss,
    pub(crate) exact: bool,
    pub(crate) free: bool,
    pub(crate) at_limit: bool,
}

impl Posture {
    /// A value for each free joint.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// A bound on the miss at exactly that point.
    pub fn miss(&self) -> Miss {
        self.miss
    }

    /// Whether it stands for one of the answer's proved roots.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// Whether joints were found to move here while the tool stays within the tolerance.
    pub fn is_free(&self) -> bool {
        self.free
    }

    /// Whether some joint is at one of its limits, to eight digits.
    pub fn is_at_a_limit(&self) -> bool {
        self.at_limit
    }

    /// Its values as text, and then a remark. They have all their digits where rounding might take
    /// them out of the limits or the tolerance.
    pub(crate) fn cells(&self, tolerance: Miss, if_exact: &str) -> Vec<String> {
        let is_tight = |miss: f64, tolerance: f64| {
            miss <= tolerance && (tolerance < TIGHT || tolerance - miss < TIGHT_SHARE * tolerance)
        };
        let needs_all_digits = self.at_limit
            || is_tight(self.miss.metres, tolerance.metres)
            || is_tight(self.miss.radians, tolerance.radians);
        let shown = |&x: &f64| match x.abs() {
            _ if needs_all_digits => plain(x),
            ..NEGLIGIBLE => plain(0.0),
            _ => plain(rounded(x, DIGITS)),
        };
        let mut remarks = vec![match self.exact {
            true => if_exact.to_owned(),
            false => format!("within {}", self.miss),
        }];
        remarks.extend(self.free.then(|| "free".to_owned()));
        remarks.extend(self.at_limit.then(|| "at a joint limit".to_owned()));
        remarks.retain(|it| !it.is_empty());
        let values = self.point.iter().map(shown);
        values.chain([remarks.join(", ")]).collect()
    }
}

/// Whether an arm can come within the tolerance of a pose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reach {
    /// There is a posture.
    Reached,
    /// It is proved that there is none.
    OutOfReach,
    /// None was found, and there is no such proof.
    Unsettled,
}

/// The part of an answer that only an arm's has, as it is in JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Postures {
    pub tolerance: Miss,
    pub reach: Reach,
    pub postures: Vec<Posture>,
    pub samples: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nearest: Option<Posture>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limits_are_the_cause: Option<bool>,
    /// Whether the caller stated the tolerance, and so knows of postures in CSV.
    #[serde(skip)]
    pub is_requested: bool,
}

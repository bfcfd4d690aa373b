//! Angles as they were given, and those that look like degrees where radians are read.

use std::f64::consts::PI;

use super::real::Numbers;
use crate::base::Warning;

/// A whole turn, with room for the ways in which people round it.
const WHOLE_TURN: f64 = 6.3;

#[derive(Clone, Copy, Debug)]
pub(super) enum Angle {
    Radians(f64),
    /// Exactly `times·pi/over`. `over` is positive.
    Pi {
        times: f64,
        over: f64,
    },
}

impl Angle {
    pub fn degrees(times: f64) -> Self {
        Self::Pi { times, over: 180.0 }
    }

    /// Reads the likes of `pi`, `-pi/2`, `3*pi/4` and `0.5*pi`.
    pub fn multiple_of_pi(text: &str) -> Option<Self> {
        let text = text.replace('π', "pi").replace('\u{2212}', "-");
        let (before, after) = text.split_once("pi")?;
        let times = match before.trim() {
            "" | "+" => 1.0,
            "-" => -1.0,
            factor => factor.trim_end_matches('*').trim_end().parse().ok()?,
        };
        let over: u32 = match after.trim() {
            "" => 1,
            divisor => divisor.strip_prefix('/')?.trim_start().parse().ok()?,
        };
        let over = f64::from(over);
        (over > 0.0).then_some(Self::Pi { times, over })
    }

    /// The number that says how large it is, in its own unit.
    pub fn number(self) -> f64 {
        let (Self::Radians(number) | Self::Pi { times: number, .. }) = self;
        number
    }

    pub fn scaled(self, factor: f64) -> Self {
        match self {
            Self::Radians(x) => Self::Radians(factor * x),
            Self::Pi { times, over } => Self::Pi {
                times: factor * times,
                over,
            },
        }
    }

    /// Rounded to a double.
    pub fn radians(self) -> f64 {
        match self {
            Self::Radians(x) => x,
            Self::Pi { times, over } => times / over * PI,
        }
    }

    pub fn value<N: Numbers>(self, numbers: &N) -> N::Real {
        match self {
            Self::Radians(x) => numbers.decimal(x),
            Self::Pi { times: 0.0, .. } => numbers.decimal(0.0),
            Self::Pi { times, over } => {
                numbers.decimal(times) / numbers.decimal(over) * numbers.pi()
            }
        }
    }

    pub fn looks_like_degrees(self) -> bool {
        matches!(self, Self::Radians(x) if x.abs() > WHOLE_TURN)
    }
}

/// Says that `subject`, which the caller gave, may have been meant in degrees.
pub(super) fn large_angle(subject: &str) -> Warning {
    let message = format!(
        "{subject} is more than a whole turn, as it is read in radians: if it is in degrees, say \
         so (--degrees)"
    );
    Warning::new("large-angle", message)
}

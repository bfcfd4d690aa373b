//! The values that a joint may take, in doubles.

use std::f64::consts::{PI, TAU};

use super::joint::Joint;

/// The multiples of the square roots of these, modulo 1, are spread evenly over a cube.
const PRIMES: [f64; 12] = [2., 3., 5., 7., 11., 13., 17., 19., 23., 29., 31., 37.];

/// An angle stays on its turn unless another is better by more than this rounding error.
const TIE: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Travel {
    pub lower: f64,
    pub upper: f64,
    /// Whether a value may be exchanged for one that is whole turns away.
    pub is_periodic: bool,
}

impl Travel {
    pub fn of(joint: &Joint) -> Self {
        let allowed = joint.allowed();
        Self {
            lower: allowed.map_or(0.0, |it| it.lo()),
            upper: allowed.map_or(0.0, |it| it.hi()),
            is_periodic: joint.is_periodic,
        }
    }

    pub fn without_limits(self) -> Self {
        Self {
            lower: f64::NEG_INFINITY,
            upper: f64::INFINITY,
            ..self
        }
    }

    pub fn without_turns(self) -> Self {
        Self {
            is_periodic: false,
            ..self
        }
    }

    /// Whether it has one, but for the digits of pi that a file leaves out.
    pub fn has_a_whole_turn(self) -> bool {
        self.is_periodic && self.upper - self.lower > TAU - 1e-5
    }

    /// `x` on the allowed turn that is nearest to `home`, or else the limit that is nearest to it.
    pub fn place(self, x: f64, home: f64) -> f64 {
        let clamp = |x: f64| x.clamp(self.lower, self.upper);
        if !self.is_periodic {
            return clamp(x);
        }
        let nearest = x + TAU * ((clamp(home) - x) / (TAU + TIE)).round();
        let other = nearest - TAU.copysign(nearest - clamp(nearest));
        match self.excess(other) + TIE < self.excess(nearest) {
            true => clamp(other),
            false => clamp(nearest),
        }
    }

    /// How far `x` is past a limit.
    pub fn excess(self, x: f64) -> f64 {
        (x - x.clamp(self.lower, self.upper)).abs()
    }

    /// The shortest way from one value to another, whatever the limits.
    pub fn way(self, from: f64, to: f64) -> f64 {
        match self.is_periodic {
            true => to - from - TAU * ((to - from) / TAU).round(),
            false => to - from,
        }
    }

    /// The value at this share of the travel, or of one turn if that is less.
    fn at(self, share: f64) -> f64 {
        let length = self.upper - self.lower;
        match length.is_infinite() || (self.is_periodic && length > TAU) {
            true => TAU * share - PI,
            false => self.lower + length * share,
        }
    }
}

/// Postures that are spread evenly over the travels, and the same in every run.
pub(super) fn scattered(travels: &[Travel]) -> impl Iterator<Item = Vec<f64>> {
    (1..).map(|count| {
        let value = |(joint, travel): (usize, &Travel)| {
            let lap = (1 + joint / PRIMES.len()) as f64;
            let stride = PRIMES[joint % PRIMES.len()].powf(0.5 / lap);
            travel.at((f64::from(count) * stride).fract())
        };
        travels.iter().enumerate().map(value).collect()
    })
}

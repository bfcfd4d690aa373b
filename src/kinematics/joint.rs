//! A joint that can be set by itself: its limits, and the turn at which its angle is reported.

use std::f64::consts::TAU;

use super::angle::Angle;
use super::frame::Motion;
use super::real::{Enclosures, Numbers, Real};
use crate::interval::Interval;

/// Limits this near to a whole turn are searched as one, so that a posture at their two ends is
/// found once.
const NEARLY_A_TURN: f64 = TAU - 1e-6;

/// How a joint follows the one that it mimics.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gear {
    pub multiplier: f64,
    pub offset: f64,
}

/// Bounds on what some gears make of a joint's value. No multiplier is zero.
#[derive(Clone, Debug)]
pub(super) struct JointLimit {
    pub bounds: [f64; 2],
    pub gears: Vec<Gear>,
}

#[derive(Clone, Debug)]
pub(super) struct Joint {
    pub name: String,
    pub motion: Motion,
    /// Its own, and those of the joints that mimic it.
    pub limits: Vec<JointLimit>,
    /// Their [`Joint::range`] in intervals, which every answer needs.
    ends: Option<[Interval; 2]>,
    /// Whether a whole turn leaves every link where it was.
    pub is_periodic: bool,
}

impl Gear {
    pub fn apply<N: Numbers>(self, numbers: &N, x: N::Real) -> N::Real {
        numbers.decimal(self.multiplier) * x + numbers.decimal(self.offset)
    }
}

impl JointLimit {
    fn range<N: Numbers>(&self, numbers: &N) -> [N::Real; 2] {
        let undo = |range: [N::Real; 2], gear: &Gear| {
            let [multiplier, offset] = [gear.multiplier, gear.offset].map(|x| numbers.decimal(x));
            let [a, b] = range.map(|x| (x - offset) / multiplier);
            if gear.multiplier > 0.0 {
                [a, b]
            } else {
                [b, a]
            }
        };
        let bounds = self.bounds.map(|x| numbers.decimal(x));
        self.gears.iter().rev().fold(bounds, undo)
    }
}

impl Joint {
    pub fn new(name: String, motion: Motion) -> Self {
        Self {
            name,
            motion,
            limits: Vec::new(),
            ends: None,
            is_periodic: motion == Motion::Turn,
        }
    }

    pub fn restrict(&mut self, limit: Option<JointLimit>) {
        self.limits.extend(limit);
        self.ends = self.range(&Enclosures);
    }

    /// The least and the greatest value that all limits allow, if there is a limit.
    pub fn range<N: Numbers>(&self, numbers: &N) -> Option<[N::Real; 2]> {
        let ranges = self.limits.iter().map(|limit| limit.range(numbers));
        ranges.reduce(|[a, b], [c, d]| [a.max(c), b.min(d)])
    }

    /// An interval that holds every allowed value, or `None` if the limits allow none.
    pub fn allowed(&self) -> Option<Interval> {
        match self.ends {
            Some([lower, upper]) => Interval::new(lower.lo(), upper.hi()),
            None => Some(Interval::ENTIRE),
        }
    }

    /// Whether `value`, in radians, is over a turn, and no limits show that the joint goes so far.
    pub fn looks_like_degrees(&self, value: f64) -> bool {
        let is_expected = |range: Interval| range.is_bounded() && range.contains(value);
        self.motion == Motion::Turn
            && Angle::Radians(value).looks_like_degrees()
            && !self.allowed().is_some_and(is_expected)
    }

    /// Whether it is searched over one turn, rather than between its limits.
    pub fn is_angle(&self) -> bool {
        self.is_periodic && self.allowed().is_some_and(|it| it.width() >= NEARLY_A_TURN)
    }

    /// Whether its limits allow every angle, so that a search of one turn needs no check of them.
    pub fn has_a_whole_turn(&self) -> bool {
        let is_wide = |[lower, upper]: [Interval; 2]| (upper - lower).lo() > TAU;
        self.is_periodic && self.ends.is_none_or(is_wide)
    }

    /// An interval that holds all that is searched.
    pub fn domain(&self) -> Interval {
        match self.is_angle() {
            true => Interval::PI.hull(-Interval::PI),
            false => self.allowed().unwrap_or(Interval::ENTIRE),
        }
    }

    /// A narrow `x` from the domain at the turn nearest zero that the limits allow, if any does.
    pub fn wound(&self, x: Interval) -> Option<Interval> {
        let allowed = self.allowed()?;
        if !self.is_angle() || x.meets(allowed) {
            return Some(x);
        }
        let turns = ((0_f64.clamp(allowed.lo(), allowed.hi()) - x.mid()) / TAU).round();
        let candidates = [-1.0, 0.0, 1.0].map(|more| x + Interval::PI.scaled(2.0 * (turns + more)));
        (candidates.into_iter())
            .filter(|candidate| candidate.meets(allowed))
            .min_by(|a, b| a.magnitude().total_cmp(&b.magnitude()))
    }

    /// An interval that holds each allowed member of `x` as [`Joint::wound`] would report it.
    pub fn wound_apart(&self, x: Interval) -> Interval {
        let Some(allowed) = self
            .allowed()
            .filter(|&it| self.is_angle() && !x.is_within(it))
        else {
            return x;
        };
        // The turn of the allowed values that is nearest zero, with room for rounding.
        let reach = Interval::PI.scaled(2.0).hi();
        let start = (-Interval::PI)
            .lo()
            .min((allowed.hi() - reach).next_down())
            .max(allowed.lo());
        let window = Interval::point(start) + Interval::between(0.0, reach + 1e-9);
        let turns = ((window.mid() - x.mid()) / TAU).round();
        let candidates = [-1.0, 0.0, 1.0].map(|more| x + Interval::PI.scaled(2.0 * (turns + more)));
        let parts = candidates
            .into_iter()
            .filter_map(|it| it.intersection(window));
        parts.reduce(Interval::hull).unwrap_or(x)
    }

    /// Whether `x` may be at a limit or beyond it.
    pub fn is_at_a_limit(&self, x: Interval) -> bool {
        self.ends
            .is_some_and(|[lower, upper]| x.lo() <= lower.hi() || x.hi() >= upper.lo())
    }
}

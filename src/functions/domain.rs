//! Where a function of one argument is defined, and where it is smooth.

use allroots_codegen::{TapeBuilder, Value};

use crate::interval::Interval;

pub(super) const INF: f64 = f64::INFINITY;

/// An interval, and the places inside it at which the function is not smooth.
#[derive(Clone, Copy)]
pub(crate) struct Domain {
    range: Interval,
    /// What happens at each finite end.
    at_ends: Break,
    inside: Option<(Break, Locator)>,
}

/// Records an interval that holds zero if its argument holds a break.
type Locator = fn(&mut TapeBuilder, Value) -> Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Break {
    /// The function is undefined.
    Pole,
    /// It is defined, and jumps or is infinitely steep.
    Jump,
    /// Its slope jumps.
    Kink,
}

impl Break {
    fn check(self, tape: &mut TapeBuilder, distance: Value) {
        match self {
            Self::Pole => tape.check_nonzero(distance),
            Self::Jump => tape.check_jump(distance),
            Self::Kink => tape.check_kink(distance),
        }
    }
}

impl Domain {
    pub(super) const WHOLE_LINE: Self = Self::closed(-INF, INF);

    /// With its finite ends, at which the function may be infinitely steep.
    pub(super) const fn closed(lo: f64, hi: f64) -> Self {
        Self {
            range: Interval::between(lo, hi),
            at_ends: Break::Jump,
            inside: None,
        }
    }

    /// Without its ends.
    pub(super) const fn open(lo: f64, hi: f64) -> Self {
        Self {
            at_ends: Break::Pole,
            ..Self::closed(lo, hi)
        }
    }

    pub(super) const fn with(self, kind: Break, at_zeros_of: Locator) -> Self {
        Self {
            inside: Some((kind, at_zeros_of)),
            ..self
        }
    }

    /// The interval with its ends, unless it is the whole line.
    pub fn range(self) -> Option<Interval> {
        (self.range != Interval::ENTIRE).then_some(self.range)
    }

    /// Whether the function is defined at every real number.
    pub fn is_total(self) -> bool {
        self.range().is_none() && !matches!(self.inside, Some((Break::Pole, _)))
    }

    /// Whether it is smooth at every real number.
    pub fn is_smooth(self) -> bool {
        self.range().is_none() && self.inside.is_none()
    }

    /// Whether it has a kink or a jump, or is infinitely steep, between its ends.
    pub fn is_rough_inside(self) -> bool {
        matches!(self.inside, Some((Break::Jump | Break::Kink, _)))
    }

    /// Whether the finite ends of [`Domain::range`] belong to it.
    pub fn has_its_ends(self) -> bool {
        self.at_ends != Break::Pole
    }

    /// Lowers the run's decoration to that of the function on `x`.
    pub(super) fn check(self, tape: &mut TapeBuilder, x: Value) {
        if let Some(range) = self.range() {
            tape.check_within(x, range.lo(), range.hi());
        }
        for (kind, distance) in self.breaks(tape, x) {
            kind.check(tape, distance);
        }
    }

    /// `slopes`, or the whole line unless the function is Lipschitz on all of `x`.
    pub(super) fn if_lipschitz(self, tape: &mut TapeBuilder, x: Value, slopes: Value) -> Value {
        let breaks = self.breaks(tape, x).into_iter();
        let steep = breaks.filter(|&(kind, _)| kind != Break::Kink);
        steep.fold(slopes, |slopes, (_, distance)| {
            tape.unless_zero_in(distance, slopes)
        })
    }

    /// Each kind of break, with an interval that holds zero if `x` reaches one or goes past an end.
    fn breaks(self, tape: &mut TapeBuilder, x: Value) -> Vec<(Break, Value)> {
        let ends = [self.range.lo(), self.range.hi()];
        let inside = tape.clamp(x, ends[0], ends[1]);
        let finite = ends.into_iter().filter(|end| end.is_finite());
        let mut breaks = Vec::from_iter(finite.map(|end| (self.at_ends, tape.plus(inside, -end))));
        breaks.extend(
            self.inside
                .map(|(kind, locate)| (kind, locate(tape, inside))),
        );
        breaks
    }
}

//! The stretch of the real line that a picture shows.

use crate::interval::Interval;

/// No axis reaches further, so that the difference of its ends is finite.
const FARTHEST: f64 = f64::MAX / 4.0;

/// An axis spans at least this share of its ends' size, and this much in all, so that its ticks
/// are distinct doubles.
const MIN_RELATIVE_SPAN: f64 = 1e-12;
const MIN_SPAN: f64 = 1e-300;

/// A domain so many times wider than what was found in it is not shown whole.
const MAX_EMPTINESS: f64 = 100.0;

/// The room left at each end of an axis that is fitted to marks, as a share of their span: little
/// where they are all that is drawn, and more where the curves through them are too.
const TIGHT_MARGIN: f64 = 0.05;
const WIDE_MARGIN: f64 = 0.5;

/// A named range, whose ends are finite and distinct.
#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub name: String,
    pub lo: f64,
    pub hi: f64,
}

impl Axis {
    pub fn new(name: &str, lo: f64, hi: f64) -> Self {
        let [lo, hi] = [lo, hi].map(|end| end.clamp(-FARTHEST, FARTHEST));
        let size = lo.abs().max(hi.abs());
        let is_too_short = hi - lo < MIN_SPAN.max(MIN_RELATIVE_SPAN * size);
        let margin = match is_too_short {
            true if size < MIN_SPAN => 1.0,
            true => WIDE_MARGIN * size,
            false => 0.0,
        };
        Self {
            name: name.to_owned(),
            lo: lo - margin,
            hi: hi + margin,
        }
    }

    /// Just more than the finite ends of `sides`, if there are any.
    pub fn around(name: &str, sides: impl IntoIterator<Item = Interval>) -> Option<Self> {
        let hull = hull_of_ends(sides)?;
        let margin = TIGHT_MARGIN * hull.width();
        Some(Self::new(name, hull.lo() - margin, hull.hi() + margin))
    }

    /// The domain, or the part of it around `found` if all of it would show nothing.
    pub fn of_domain(
        name: &str,
        domain: Interval,
        found: impl IntoIterator<Item = Interval>,
    ) -> Self {
        let focus = match hull_of_ends(found) {
            None if domain.is_bounded() => domain,
            hull => hull.unwrap_or(Interval::point(domain.mid())),
        };
        let size = focus.magnitude().max(1.0);
        if domain.is_bounded() && domain.width() <= MAX_EMPTINESS * size {
            return Self::new(name, domain.lo(), domain.hi());
        }
        let margin = WIDE_MARGIN * focus.width().max(size);
        let lo = (focus.lo() - margin).max(domain.lo());
        Self::new(name, lo, (focus.hi() + margin).min(domain.hi()))
    }

    /// Where `x` lies, from 0 at the lower end to 1 at the upper, or at the end that it is past.
    pub fn share_of(&self, x: f64) -> f64 {
        ((x - self.lo) / (self.hi - self.lo)).clamp(0.0, 1.0)
    }

    pub fn at_share(&self, share: f64) -> f64 {
        self.lo + share * (self.hi - self.lo)
    }

    pub fn range(&self) -> Interval {
        Interval::between(self.lo, self.hi)
    }
}

fn hull_of_ends(sides: impl IntoIterator<Item = Interval>) -> Option<Interval> {
    let ends = sides.into_iter().flat_map(|side| [side.lo(), side.hi()]);
    (ends.filter(|end| end.abs() < FARTHEST).map(Interval::point)).reduce(Interval::hull)
}

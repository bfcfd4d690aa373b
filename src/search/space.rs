//! The domain of a search, as the measure of how large a box is.

use crate::interval::Interval;

#[derive(Clone, Debug)]
pub(crate) struct Space {
    /// A box that holds the whole domain.
    pub domain: Vec<Interval>,
    /// No side is cut that is narrower than this.
    pub min_width: Option<f64>,
}

impl Space {
    /// The size against which a side's width is small or large: that of its members, but no less
    /// than 1, or than the domain's width if that is smaller. So no tolerance is absolute.
    pub fn scale(&self, variable: usize, side: Interval) -> f64 {
        let floor = self.domain[variable].width().clamp(f64::MIN_POSITIVE, 1.0);
        side.mignitude().max(floor)
    }

    pub fn scales(&self, domain: &[Interval]) -> Vec<f64> {
        let sides = domain.iter().enumerate();
        sides.map(|(j, &side)| self.scale(j, side)).collect()
    }

    /// The width of the box's widest side, relative to its scale.
    pub fn extent(&self, domain: &[Interval]) -> f64 {
        let relative = |(j, &side): (usize, &Interval)| side.width() / self.scale(j, side);
        domain.iter().enumerate().map(relative).fold(0.0, f64::max)
    }

    /// The box with each side extended both ways by a share of its scale.
    pub fn padded(&self, domain: &[Interval], share: f64) -> Vec<Interval> {
        let pad = |(j, &side): (usize, &Interval)| {
            side + Interval::symmetric(share * self.scale(j, side))
        };
        domain.iter().enumerate().map(pad).collect()
    }
}

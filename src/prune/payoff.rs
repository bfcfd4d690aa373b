//! Deciding how often a pruning step is worth its cost.
//!
//! Gains are in bits of volume and costs in kernel steps. No clock is read, so a run repeats.

use crate::interval::Interval;

/// The weight of the past in the running averages. It trades steadiness for quick adaptation.
const MEMORY: f64 = 0.9;

/// A step that never pays is still tried once in this many chances, as boxes change.
const MAX_PAUSE: f64 = 64.0;

/// The most that one step is credited with, which is also what discarding a box counts as.
/// One lucky step then cannot pay for many idle ones.
const MAX_GAIN: f64 = 4.0;

/// The recent record of one step.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Payoff {
    gain: f64,
    cost: f64,
    pause: u32,
}

impl Payoff {
    /// Whether to take this chance.
    pub fn is_due(&mut self) -> bool {
        let is_due = self.pause == 0;
        self.pause = self.pause.saturating_sub(1);
        is_due
    }

    /// Notes a step's result: the box `after`, or none. A bit is worth `price` steps.
    pub fn note(&mut self, before: &[Interval], after: Option<&[Interval]>, cost: f64, price: f64) {
        let most =
            crate::tune("MAXG", MAX_GAIN).max(crate::tune("MAXN", 1.0) * before.len() as f64);
        let kept = |after: &[Interval]| {
            after
                .iter()
                .zip(before)
                .map(|(x, &y)| x.share_of(y))
                .product::<f64>()
        };
        let gain = after.map_or(most, |after| (-kept(after).log2()).min(most));
        let memory = crate::tune("MEM", MEMORY);
        self.gain = memory * self.gain + gain;
        self.cost = memory * self.cost + cost;
        let shortfall = self.cost / (self.gain * price);
        self.pause = if shortfall <= 1.0 {
            0
        } else {
            (shortfall * shortfall).min(MAX_PAUSE) as u32
        };
    }
}

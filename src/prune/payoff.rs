//! Deciding how often a pruning step is worth its cost.
//!
//! Gains are in bits of volume and costs in kernel steps. No clock is read, so a run repeats.

/// The weight of the past in the running averages. It trades steadiness for quick adaptation.
const MEMORY: f64 = 0.9;

/// A step that never pays is still tried once in this many chances, as boxes change.
const MAX_PAUSE: f64 = 64.0;

/// The recent record of one step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Payoff {
    /// The cost that a bit is worth.
    price: f64,
    /// The most that one step is credited with, which is also what discarding a box counts as.
    /// One lucky step then cannot pay for many idle ones.
    max_gain: f64,
    gain: f64,
    cost: f64,
    pause: u32,
}

impl Payoff {
    pub fn new(price: f64, variables: usize) -> Self {
        Self {
            price,
            max_gain: variables.max(4) as f64,
            gain: 0.0,
            cost: 0.0,
            pause: 0,
        }
    }

    /// The same for a step that lets so many chances go by at first.
    pub fn after(self, pause: u32) -> Self {
        Self { pause, ..self }
    }

    /// Whether to take this chance.
    pub fn is_due(&mut self) -> bool {
        let is_due = self.pause == 0;
        self.pause = self.pause.saturating_sub(1);
        is_due
    }

    /// Notes that a step left this share of the box's volume.
    pub fn note(&mut self, kept: f64, cost: u64) {
        self.gain = MEMORY * self.gain + (-kept.log2()).min(self.max_gain);
        self.cost = MEMORY * self.cost + cost as f64;
        let shortfall = self.cost / (self.gain * self.price);
        self.pause = if shortfall <= 1.0 {
            0
        } else {
            (shortfall * shortfall).min(MAX_PAUSE) as u32
        };
    }
}

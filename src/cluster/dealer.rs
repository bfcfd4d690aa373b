//! Which rank gets which boxes, and for how long.

use std::collections::VecDeque;
use std::time::Duration;

/// The shift while there are boxes to spare. It trades messages for how long a rank that runs out
/// may have to wait, and for the work that is dropped at a limit.
const LONG_SHIFT: Duration = Duration::from_millis(100);

/// The shift while boxes are scarce, so that they are soon shared out again.
const SHORT_SHIFT: Duration = Duration::from_millis(4);

/// No more boxes are taken from the pool at once, since those left over travel at every shift.
const MAX_HAND: usize = 1024;

/// Boxes for a rank to work on, the last one first.
pub(super) struct Deal<T> {
    pub rank: usize,
    pub hand: Vec<T>,
    pub shift: Duration,
}

/// Keeps a pool of about one spare box for each rank, taken from the ranks that have several.
pub(super) struct Dealer<T> {
    ranks: usize,
    /// The ranks that have reported, with the boxes that they keep.
    waiting: VecDeque<(usize, Vec<T>)>,
}

impl<T> Dealer<T> {
    pub fn new(ranks: usize) -> Self {
        let waiting = (0..ranks).map(|rank| (rank, Vec::new())).collect();
        Self { ranks, waiting }
    }

    /// Notes that `rank` has ended its shift with the boxes `left`, of which the first are the
    /// largest. Some go to the pool. If any stay with the rank, the next deal is for it.
    pub fn take_back(&mut self, rank: usize, mut left: Vec<T>, pool: &mut Vec<T>) {
        let wanted = self.ranks.saturating_sub(pool.len());
        let spared = wanted.min(left.len() / 2);
        if spared > 0 {
            // Each box is about as large as all that follow it, so the rank keeps the first.
            pool.splice(..0, left.drain(1..=spared));
        }
        if left.is_empty() {
            self.waiting.push_back((rank, left));
        } else {
            self.waiting.push_front((rank, left));
        }
    }

    /// The next deal, if a rank is waiting and there are boxes for it.
    pub fn deal(&mut self, pool: &mut Vec<T>) -> Option<Deal<T>> {
        let can_work = |(_, kept): &mut (usize, Vec<T>)| !kept.is_empty() || !pool.is_empty();
        let (rank, mut hand) = self.waiting.pop_front_if(can_work)?;
        if hand.is_empty() {
            let share = pool.len().div_ceil(self.ranks).min(MAX_HAND);
            hand = pool.split_off(pool.len() - share);
        }
        let is_scarce = pool.len() <= self.waiting.len();
        let shift = if is_scarce { SHORT_SHIFT } else { LONG_SHIFT };
        Some(Deal { rank, hand, shift })
    }
}

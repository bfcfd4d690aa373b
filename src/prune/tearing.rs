//! Finding the few variables that settle the rest, by trying what a cut of each would gain.

use super::propagate::Propagator;
use crate::interval::Interval;

/// Another variable than the proposed one is cut if that gains this many more bits of volume.
const MARGIN: f64 = 1.0;

/// A side counts for this many bits at most, so that one that collapses cannot outweigh all others.
const MAX_BITS_PER_SIDE: f64 = 4.0;

/// No side is tried that is narrower than this share of its size.
const NARROW: f64 = 1e-10;

pub(super) struct Tearing {
    /// What a cut of each variable gained when it was last tried.
    gains: Vec<f64>,
    next: usize,
    half: Vec<Interval>,
}

impl Tearing {
    pub fn new(variables: usize) -> Self {
        Self {
            gains: vec![0.0; variables],
            next: 0,
            half: Vec::new(),
        }
    }

    /// The best to cut of the proposed variable, the best so far, and one more in turn.
    pub fn choose(
        &mut self,
        propagator: &mut Propagator,
        domain: &[Interval],
        proposed: usize,
    ) -> usize {
        self.next = (self.next + 1) % domain.len();
        let is_wide = |&j: &usize| domain[j].width() > NARROW * domain[j].magnitude().max(1.0);
        let favourite = (0..domain.len())
            .filter(is_wide)
            .max_by(|&a, &b| self.gains[a].total_cmp(&self.gains[b]));
        let mut best = (self.gain(propagator, domain, proposed) + MARGIN, proposed);
        for variable in favourite.into_iter().chain(Some(self.next).filter(is_wide)) {
            let gain = self.gain(propagator, domain, variable);
            if gain > best.0 {
                best = (gain, variable);
            }
        }
        best.1
    }

    /// The bits of volume that the larger half loses by propagation.
    fn gain(&mut self, propagator: &mut Propagator, domain: &[Interval], variable: usize) -> f64 {
        let (side, half) = (domain[variable], &mut self.half);
        let cut = side.cut_at(0.5);
        let bits = |(&after, &before): (&Interval, &Interval)| {
            (-after.share_of(before).log2()).min(MAX_BITS_PER_SIDE)
        };
        let [lower, upper] = [(side.lo(), cut), (cut, side.hi())].map(|(lo, hi)| {
            domain.clone_into(half);
            half[variable] = Interval::between(lo, hi);
            match propagator.narrow_after(variable, half) {
                Ok(()) => half.iter().zip(domain).map(bits).sum(),
                Err(_) => MAX_BITS_PER_SIDE * domain.len() as f64,
            }
        });
        self.gains[variable] = lower.min(upper);
        self.gains[variable]
    }
}

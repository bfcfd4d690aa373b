//! Shaving with constructive disjunction (3BCID, after Trombettoni and Chabert).
//!
//! One variable is cut into slices, and each slice is propagated by itself. Slices at the ends
//! that are refuted go, and every variable shrinks to the hull of what the others left of it.

use super::contractor::{Context, Contractor, Remainder, merits_another_pass};
use super::no_root::NoRoot;
use super::payoff::Payoff;
use super::propagate::Propagator;
use crate::base::{Stop, StopCheck};
use crate::interval::Interval;

/// Thinner slices are easier to refute and take more propagations. The more variables there are,
/// the less bisection can do instead, so the more slices pay.
const MIN_SLICES: usize = 4;
const MAX_SLICES: usize = 16;

/// Shaves each variable while that pays.
pub(super) struct Shaving {
    shaver: Shaver,
    /// Each variable with its own record, as often only a few are worth shaving.
    payoffs: Vec<(usize, Payoff)>,
    check: StopCheck,
}

impl Shaving {
    pub fn new(variables: Vec<usize>, payoff: Payoff, stop: &Stop) -> Self {
        Self {
            shaver: Shaver::default(),
            payoffs: variables.into_iter().map(|it| (it, payoff)).collect(),
            check: StopCheck::new(stop),
        }
    }
}

impl Contractor for Shaving {
    fn contract(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        // It waits until the cheaper steps have stalled.
        if merits_another_pass(domain, context.before_pass) {
            return Ok(Remainder::Open);
        }
        for &mut (variable, ref mut payoff) in &mut self.payoffs {
            if domain[variable].width() > 0.0 && payoff.is_due() {
                let start = context.propagator.work;
                let kept = self.shaver.shave(context.propagator, variable, domain);
                let work = context.propagator.work - start;
                payoff.note(kept.unwrap_or(0.0), work);
                kept?;
                if context.propagator.work > context.patience
                    || self.check.is_due_after(work as usize)
                {
                    break;
                }
            }
        }
        Ok(Remainder::Open)
    }
}

#[derive(Default)]
pub(super) struct Shaver {
    /// The variables that every surviving slice has narrowed, with the hull of the results.
    /// It is `None` until a slice survives. Working on these alone keeps sparse systems linear.
    hull: Option<Vec<(usize, Interval)>>,
    spare: Vec<(usize, Interval)>,
}

impl Shaver {
    /// Shaves one variable, and returns the share of the box's volume that is left.
    pub fn shave(
        &mut self,
        propagator: &mut Propagator,
        variable: usize,
        domain: &mut [Interval],
    ) -> Result<f64, NoRoot> {
        let whole = domain[variable];
        let slices = (domain.len() / 2).clamp(MIN_SLICES, MAX_SLICES);
        let cut = |index: usize| match index {
            0 => whole.lo(),
            _ if index == slices => whole.hi(),
            _ => whole.cut_at(index as f64 / slices as f64),
        };
        // The pieces tried must cover the variable, whatever rounding did to the cuts' order.
        let (mut lo, mut hi) = (whole.lo(), whole.hi());
        let (mut first, mut last) = (0, slices);
        let mut survives =
            |lo, hi| self.try_slice(propagator, variable, Interval::between(lo, hi), domain);
        while first < last {
            first += 1;
            let end = cut(first).max(lo);
            if survives(std::mem::replace(&mut lo, end), end) {
                break;
            }
        }
        while first < last {
            last -= 1;
            let start = if last == first {
                lo
            } else {
                cut(last).min(hi).max(lo)
            };
            if survives(start, std::mem::replace(&mut hi, start)) {
                break;
            }
        }
        if first < last {
            survives(lo, hi);
        }

        self.spare = self.hull.take().ok_or(NoRoot)?;
        let narrow = |&(index, range): &(usize, Interval)| {
            range.share_of(std::mem::replace(&mut domain[index], range))
        };
        Ok(self.spare.iter().map(narrow).product())
    }

    /// Whether the slice survives. The box is left as it was.
    fn try_slice(
        &mut self,
        propagator: &mut Propagator,
        variable: usize,
        slice: Interval,
        domain: &mut [Interval],
    ) -> bool {
        let whole = std::mem::replace(&mut domain[variable], slice);
        let survives = propagator.narrow_after(variable, domain).is_ok();
        match &mut self.hull {
            _ if !survives => {}
            Some(hull) => hull
                .iter_mut()
                .for_each(|(index, range)| *range = range.hull(domain[*index])),
            None => {
                let mut hull = std::mem::take(&mut self.spare);
                let changed = propagator.trail().iter().map(|&(index, _)| index);
                hull.clear();
                hull.extend(
                    changed
                        .chain([variable])
                        .map(|index| (index, domain[index])),
                );
                self.hull = Some(hull);
            }
        }
        for &(index, before) in propagator.trail().iter().rev() {
            domain[index] = before;
        }
        domain[variable] = whole;
        survives
    }
}

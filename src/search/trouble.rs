//! Telling the boxes that bisection will never settle from those that are merely hard.
//!
//! A box is *troubled* if there seems to be a solution near it that is not simple, or a pole or a
//! kink that pruning cannot remove, or if it is far out towards infinity. The verdict only decides
//! how the search spends its effort.

use allroots_codegen::Decoration;

use super::descent::Descent;
use super::problem::Problem;
use super::task::Task;
use super::worker::Worker;
use crate::interval::{Boxed, Interval};
use crate::prune::FAR;

/// With no trouble in sight, one box in this many is examined. It trades the cost to ordinary
/// problems for how soon a curve of solutions is noticed.
const LONGEST_PAUSE: u32 = 1024;

/// After trouble, this many boxes in a row must be clear before the pauses grow again.
const WARY_BOXES: u32 = 64;

/// A pole or a kink is lasting if it survives this many halvings for each variable.
const PROBE_DEPTH: u32 = 12;

/// Only a box of at most this extent is judged by a few of its points.
const SMALL: f64 = 1e-3;

/// Where the tail of an infinite side starts. It trades the time that a shared asymptote costs
/// for how far out a hard problem is still searched to the end.
const TAIL: f64 = 1e9;

/// A box of a tail is troubled once its extent is this small, or if the equations overflow on it.
const THIN: f64 = 0.05;

/// Decides which boxes are examined for trouble.
pub(super) struct Lookout {
    clear_in_a_row: u32,
    pause: u32,
    descent: Descent,
}

impl Default for Lookout {
    fn default() -> Self {
        Self {
            clear_in_a_row: 2 * WARY_BOXES,
            pause: LONGEST_PAUSE,
            descent: Descent::default(),
        }
    }
}

impl Lookout {
    pub fn alert(&mut self) {
        (self.clear_in_a_row, self.pause) = (0, 0);
    }

    fn note_clear(&mut self) {
        self.clear_in_a_row = self.clear_in_a_row.saturating_add(1);
        let doublings = self.clear_in_a_row.saturating_sub(WARY_BOXES) / 4;
        self.pause = 2_u32.saturating_pow(doublings).min(LONGEST_PAUSE) - 1;
    }
}

impl Worker<'_> {
    pub fn is_troubled(&mut self, task: &Task) -> bool {
        // The parts of a troubled box are not examined again until its allowance is spent.
        if matches!(task.allowance, Some(1..))
            || self.problem.options.cover.is_some()
            || self.is_hard_tail(&task.domain)
        {
            return true;
        }
        if task.allowance.is_none() && self.lookout.pause > 0 {
            self.lookout.pause -= 1;
            return false;
        }
        let is_troubled =
            self.has_lasting_flaw(&task.domain) || self.has_degenerate_zero(&task.domain);
        if is_troubled {
            self.lookout.alert();
        } else {
            self.lookout.note_clear();
        }
        is_troubled
    }

    fn is_hard_tail(&mut self, domain: &[Interval]) -> bool {
        self.problem.is_in_a_tail(domain)
            && (self.problem.extent(domain) <= THIN || self.is_flawed(domain))
    }

    fn has_degenerate_zero(&mut self, domain: &[Interval]) -> bool {
        // A box beside a multiple root is as hard to rule out as the one that holds it.
        let around = |&side: &Interval| side + Interval::symmetric(0.5 * side.width());
        let around: Vec<_> = domain.iter().map(around).collect();
        let start: Vec<_> = domain.iter().map(|side| side.cut_at(0.5)).collect();
        match self
            .lookout
            .descent
            .find_zero(&mut self.evaluator, &around, &start)
        {
            Some(zero) => !self
                .certifier
                .is_near_simple_root(&mut self.evaluator, &zero),
            None => false,
        }
    }

    /// Whether a dive finds a much smaller box, or a far one, that cannot be ruled out and on
    /// which the equations are still not smooth, or overflow.
    fn has_lasting_flaw(&mut self, domain: &[Interval]) -> bool {
        // A few cuts part what is far from the rest, which is then searched as usual.
        if !domain.is_bounded() || is_far(domain) {
            return is_far(domain) && self.is_flawed(domain);
        }
        let deepest = PROBE_DEPTH * domain.len().min(8) as u32;
        let mut stack = vec![Task::new(domain.to_vec())];
        for _ in 0..4 * deepest {
            let Some(mut task) = stack.pop() else {
                break;
            };
            if self.is_flawed(&task.domain)
                && self
                    .pruner
                    .narrow(&mut self.evaluator, &mut task.domain)
                    .is_ok()
            {
                match self.bisector.widest(&task.domain) {
                    Some(variable) if task.depth < deepest && !is_far(&task.domain) => {
                        stack.extend(task.halves(variable))
                    }
                    _ if self.is_flawed(&task.domain) => return true,
                    _ => {}
                }
            }
        }
        false
    }

    fn is_flawed(&mut self, domain: &[Interval]) -> bool {
        let over_box = self.evaluator.over_box(domain);
        let is_unknown = |value: &Interval| !value.is_bounded() && value.contains(0.0);
        over_box.decoration < Decoration::Smooth || over_box.values.iter().any(is_unknown)
    }

    /// Whether the box is small and, from corner to corner, rounding or overflow hides the sign of
    /// every equation, so that no part of it could be told from another.
    pub fn is_lost_in_rounding(&mut self, domain: &[Interval]) -> bool {
        self.problem.extent(domain) <= SMALL
            && [0.0, 0.382, 0.707, 1.0].into_iter().all(|share| {
                let point: Vec<_> = domain.iter().map(|side| side.cut_at(share)).collect();
                let values = self.evaluator.at_point(&point);
                values.is_some_and(|values| values.iter().all(|value| value.contains(0.0)))
            })
    }
}

/// Whether all of the box is so far out that only the test at infinity sees past an overflow.
fn is_far(domain: &[Interval]) -> bool {
    domain.iter().any(|side| side.mignitude() > FAR)
}

impl Problem<'_> {
    /// Whether the box lies far out along an infinite end of the domain. Such a tail may never be
    /// settled, as where two curves share an asymptote, so it gets a bounded effort.
    pub fn is_in_a_tail(&self, domain: &[Interval]) -> bool {
        let is_in_tail = |(side, whole): (&Interval, &Interval)| {
            let end = if side.lo() > 0.0 {
                whole.hi()
            } else {
                whole.lo()
            };
            end.is_infinite() && side.mignitude() > TAIL * whole.mignitude().max(1.0)
        };
        domain.iter().zip(&self.reach).any(is_in_tail)
    }
}

//! Telling the boxes that bisection will never settle from those that are merely hard.
//!
//! A box is *troubled* if there seems to be a solution near it that is not simple, or a pole or a
//! kink that pruning cannot remove, or if it is far out towards infinity. The verdict only decides
//! how the search spends its effort.

use allroots_codegen::Decoration;

use super::descent::Descent;
use super::findings::RootTask;
use super::problem::Problem;
use super::prover::Prover;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::prune::{FAR, Occasion, Pruner};
use crate::search::{Bisector, within_spread};

/// With no trouble in sight, one box in this many is examined. It trades the cost to ordinary
/// problems for how soon a curve of solutions is noticed.
const LONGEST_PAUSE: u32 = 1024;

/// After trouble, this many boxes in a row must be clear before the pauses grow again.
const WARY_BOXES: u32 = 64;

/// A pole or a kink is lasting if it survives this many halvings for each variable.
const PROBE_DEPTH: u32 = 12;

/// Only a box of at most this extent is judged by a few of its points.
const SMALL: f64 = 1e-3;

/// A box of at most this extent, and share of the domain, is troubled if no root is found near it
/// though it is not smooth, or a parameter spreads it; or if a multiple one is within that extent.
const MINUTE: f64 = 1e-6;
const CONTACT: f64 = 1e-2;

/// A box of a tail is troubled once its extent is this small, or if the equations overflow on it.
const THIN: f64 = 0.05;

/// A box that survives this near an excluded family is where other solutions branch off that.
const BRANCHING: f64 = 1e-4;

/// Examines boxes for trouble, more often the more it has found.
pub(super) struct TroubleDetector<'p> {
    problem: &'p Problem<'p>,
    bisector: Bisector<'p>,
    clear_in_a_row: u32,
    pause: u32,
    descent: Descent,
}

impl<'p> TroubleDetector<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            bisector: Bisector::new(&problem.space),
            clear_in_a_row: 2 * WARY_BOXES,
            pause: LONGEST_PAUSE,
            descent: Descent::until(&problem.overdue),
        }
    }

    pub fn alert(&mut self) {
        (self.clear_in_a_row, self.pause) = (0, 0);
    }

    fn note_clear(&mut self) {
        self.clear_in_a_row = self.clear_in_a_row.saturating_add(1);
        let doublings = self.clear_in_a_row.saturating_sub(WARY_BOXES) / 4;
        self.pause = 2_u32.saturating_pow(doublings).min(LONGEST_PAUSE) - 1;
    }

    pub fn is_troubled(
        &mut self,
        task: &RootTask,
        prover: &mut Prover,
        pruner: &mut Pruner,
    ) -> bool {
        // The parts of a troubled box are not examined again until its allowance is spent.
        if matches!(task.note.allowance, Some(1..))
            || self.problem.is_of_a_cover()
            || self.problem.is_spot_on_an_edge(&task.domain, BRANCHING)
            || self.is_hard_tail(&mut prover.evaluator, &task.domain)
        {
            return true;
        }
        if task.note.allowance.is_none() && self.pause > 0 {
            self.pause -= 1;
            return false;
        }
        let is_troubled = self.has_lasting_flaw(&mut prover.evaluator, pruner, &task.domain)
            || self.is_by_a_hard_zero(prover, &task.domain);
        if is_troubled {
            // Its factors may end the trouble, and the retry would want them anyway.
            self.problem.exact();
            self.alert();
        } else {
            self.note_clear();
        }
        is_troubled
    }

    fn is_hard_tail(&self, evaluator: &mut Evaluator, domain: &[Interval]) -> bool {
        let problem = self.problem;
        problem.is_in_a_tail(domain)
            && (problem.tails.are_vast
                || problem.space.extent(domain) <= THIN
                || is_flawed(evaluator, domain))
    }

    fn is_by_a_hard_zero(&mut self, prover: &mut Prover, domain: &[Interval]) -> bool {
        // A box beside a multiple root is as hard to rule out as the one that holds it.
        let around = |&side: &Interval| side + Interval::symmetric(0.5 * side.width());
        let mut zero = self.zero_in(prover, &Vec::from_iter(domain.iter().map(around)));
        if zero.is_none() && self.is_minute(domain) {
            if self.problem.has_spread() || is_flawed(&mut prover.evaluator, domain) {
                return true;
            }
            // Curves that touch closely run side by side for very many such boxes.
            zero = self.zero_in(prover, &self.problem.space.padded(domain, CONTACT));
        }
        zero.is_some_and(|it| !(prover.certifier).is_near_simple_root(&mut prover.evaluator, &it))
    }

    /// Whether the search has gone far deeper than a simple root takes it. Near zero, such a box
    /// may be large for its place.
    fn is_minute(&self, domain: &[Interval]) -> bool {
        let is_narrow =
            |side: &Interval| side.width() > 0.0 && side.width() <= SMALL * side.mignitude();
        let space = &self.problem.space;
        let is_deep =
            |(side, whole): (&Interval, &Interval)| side.width() <= MINUTE * whole.width();
        space.extent(domain) <= MINUTE
            && domain.iter().zip(&space.domain).all(is_deep)
            && domain.iter().any(is_narrow)
    }

    fn zero_in(&mut self, prover: &mut Prover, domain: &[Interval]) -> Option<Vec<f64>> {
        let start: Vec<_> = domain.iter().map(|side| side.cut_at(0.5)).collect();
        let zero = (self.descent).find_zero(&mut prover.evaluator, domain, &start)?;
        // Bisection soon parts the box from a zero that plainly fails a side condition.
        let spot = Vec::from_iter(zero.iter().copied().map(Interval::point));
        let spot = self.problem.space.padded(&spot, SMALL);
        (!prover.conditions.exclude(&spot)).then_some(zero)
    }

    /// Whether a dive finds a much smaller box, or a far one, that cannot be ruled out and on
    /// which the equations are still not smooth, or overflow.
    fn has_lasting_flaw(
        &mut self,
        evaluator: &mut Evaluator,
        pruner: &mut Pruner,
        domain: &[Interval],
    ) -> bool {
        // A few cuts part what is far from the rest, which is then searched as usual.
        if !domain.is_bounded() || is_far(domain) {
            return is_far(domain) && is_flawed(evaluator, domain);
        }
        let deepest = PROBE_DEPTH * domain.len().min(8) as u32;
        let mut stack = vec![RootTask::new(domain.to_vec())];
        for _ in 0..4 * deepest {
            let Some(mut task) = stack.pop().filter(|_| !self.problem.overdue.is_due()) else {
                break;
            };
            if is_flawed(evaluator, &task.domain)
                && pruner
                    .run(Occasion::Probe, evaluator, &mut task.domain)
                    .is_ok()
            {
                match self.bisector.widest(&task.domain) {
                    Some(variable) if task.depth < deepest && !is_far(&task.domain) => {
                        stack.extend(task.halves(variable))
                    }
                    _ if is_flawed(evaluator, &task.domain) => return true,
                    _ => {}
                }
            }
        }
        false
    }

    /// Whether no part of the box could be told from another: rounding or the parameters' spread
    /// blurs every side, or hides the sign of every equation from corner to corner.
    pub fn is_blurred(&self, evaluator: &mut Evaluator, domain: &[Interval]) -> bool {
        let is_small = self.problem.space.extent(domain) <= SMALL;
        let has_no_sign = |share: f64| {
            let point: Vec<_> = domain.iter().map(|side| side.cut_at(share)).collect();
            let values = evaluator.at_point(&point);
            values.is_some_and(|values| values.iter().all(|value| value.contains(0.0)))
        };
        is_small
            && ([0.0, 0.382, 0.707, 1.0].into_iter().all(has_no_sign)
                || !within_spread(evaluator, domain).contains(&false))
    }
}

/// Whether all of the box is so far out that only the test at infinity sees past an overflow.
fn is_far(domain: &[Interval]) -> bool {
    domain.iter().any(|side| side.mignitude() > FAR)
}

fn is_flawed(evaluator: &mut Evaluator, domain: &[Interval]) -> bool {
    let over_box = evaluator.over_box(domain);
    let is_unknown = |value: &Interval| !value.is_bounded() && value.contains(0.0);
    over_box.decoration < Decoration::Smooth || over_box.values.iter().any(is_unknown)
}

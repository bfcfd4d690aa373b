//! Narrowing a solution's box far below the spacing of doubles, with slopes in doubles.
//!
//! Where F is Lipschitz on a box that holds a solution x and a point c, `F(c) = J·(c - x)` for some
//! J in the Jacobian's enclosure. Only `F(c)` needs multiprecision, and a step gains some 40 bits.

use crate::base::Stop;
use crate::compile::Evaluator;
use crate::interval::Interval;
use crate::linear::Elimination;
use crate::precise::{Enclosure, MatrixEntry, Precise};

/// More steps are only wanted by an ill-conditioned solution.
const MAX_STEPS: usize = 4;

pub(super) struct Corrector {
    evaluator: Evaluator,
    elimination: Elimination<Interval>,
}

impl Corrector {
    pub fn new(evaluator: Evaluator, stop: &Stop) -> Self {
        let elimination = Elimination::until(stop);
        Self {
            evaluator,
            elimination,
        }
    }

    /// Narrows `fine`, which holds a solution and lies in `bounds`, until it `is_enough` or no step
    /// can be taken. `values_at` gives the equations' values at a point.
    pub fn narrow(
        &mut self,
        bounds: &[Interval],
        fine: &mut [Precise],
        values_at: impl Fn(&[Precise]) -> Option<Vec<Precise>>,
        is_enough: impl Fn(&[Precise]) -> bool,
    ) -> Option<()> {
        let over_box = self.evaluator.over_box(bounds);
        (over_box.has_slopes() && self.elimination.factor(&over_box.jacobian)).then_some(())?;
        let mut steps = Vec::new();
        for _ in 0..MAX_STEPS {
            if is_enough(fine) {
                break;
            }
            // A solution on an edge is often at zero, where the values are cheap and exact.
            let point = |side: &Precise| match side.holds_zero() {
                true => Precise::ZERO.with_bits(side.bits()),
                false => side.centre(),
            };
            let centre = Vec::from_iter(fine.iter().map(point));
            let values = Vec::from_iter(values_at(&centre)?.iter().map(Precise::to_doubles));
            self.elimination.solve(&values, &mut steps);
            for ((side, centre), &step) in fine.iter_mut().zip(centre).zip(&steps) {
                *side = side.intersection(&centre.minus(&Precise::from_doubles(step)?))?;
            }
        }
        Some(())
    }
}

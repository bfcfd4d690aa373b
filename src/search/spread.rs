//! The variables that an interval parameter, or rounding, leaves no reason to cut.
//!
//! Such a parameter spreads a root, and every slice of that spread holds a root for one of its
//! values. So a cut inside it only doubles the work that the other variables still need.

use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};

/// A smear of up to this many times an equation's spread is counted as within it.
const MARGIN: f64 = 2.0;

/// A side that is this narrow beside its members is a few doubles wide.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Passes over the equations. Each hands a spread on to at least one more variable.
const MAX_PASSES: usize = 16;

/// For each variable, whether its side is about as narrow as the parameters allow.
///
/// An equation's spread is the width of its value at the centre, and the smears of the variables
/// found so far. If its largest other smear is within that, this variable is the next.
pub(crate) fn within_spread(evaluator: &mut Evaluator, domain: &[Interval]) -> Vec<bool> {
    let is_rounding = |side: &Interval| side.width() <= ROUNDING * side.mignitude();
    let mut is_within = Vec::from_iter(domain.iter().map(is_rounding));
    let Some((values, over_box)) = evaluator.mean_value_form(domain, &domain.centre()) else {
        return is_within;
    };
    // An equation limits one variable only.
    let mut unused = Vec::from_iter(0..values.len());
    for _ in 0..MAX_PASSES {
        let before = unused.len();
        unused.retain(|&i| {
            let (mut spread, mut largest) = (values[i].width(), (0.0, None));
            for (j, slope) in over_box.jacobian.row(i) {
                let smear = slope.magnitude() * domain[j].width();
                if is_within[j] {
                    spread += smear;
                } else if smear > largest.0 {
                    largest = (smear, Some(j));
                }
            }
            let limited = largest.1.filter(|_| largest.0 <= MARGIN * spread);
            limited.inspect(|&j| is_within[j] = true).is_none()
        });
        if unused.len() == before {
            break;
        }
    }
    is_within
}

//! Whether a few linear inequalities with integer coefficients have a real solution.

use std::array::from_fn;

use dashu_base::Gcd;
use rustc_hash::FxHashMap;

pub(super) const MAX_UNKNOWNS: usize = 8;

/// An inequality with larger numbers is dropped, so that combining two cannot overflow.
const MAX_SLOPE: i64 = 1 << 15;
const MAX_BOUND: i64 = 1 << 45;

pub(super) type Slopes = [i64; MAX_UNKNOWNS];

/// Inequalities `slopes·x <= bound`, with the least bound for each direction.
#[derive(Clone, Default)]
pub(super) struct Inequalities {
    bounds: FxHashMap<Slopes, i64>,
    is_contradictory: bool,
}

impl Inequalities {
    /// Adds this inequality, or a weaker one.
    pub fn add(&mut self, slopes: Slopes, bound: i64) {
        let sizes = slopes.iter().map(|slope| slope.unsigned_abs());
        let Some(divisor) = sizes.filter(|&size| size != 0).reduce(Gcd::gcd) else {
            self.is_contradictory |= bound < 0;
            return;
        };
        let divisor = divisor as i64;
        let slopes = slopes.map(|slope| slope / divisor);
        let bound = -(-bound).div_euclid(divisor);
        if bound.abs() <= MAX_BOUND && slopes.iter().all(|slope| slope.abs() <= MAX_SLOPE) {
            let least = self.bounds.entry(slopes).or_insert(bound);
            *least = bound.min(*least);
        }
    }

    /// Whether Fourier-Motzkin elimination shows that there is no solution. Each inequality that it
    /// writes is taken from `allowance`, and it gives up when that is spent.
    pub fn are_refuted(mut self, allowance: &mut usize) -> bool {
        for j in 0..MAX_UNKNOWNS {
            if self.is_contradictory {
                break;
            }
            let with_unknown = self.bounds.extract_if(|slopes, _| slopes[j] != 0);
            let (above, below): (Vec<_>, Vec<_>) = with_unknown.partition(|row| row.0[j] > 0);
            *allowance = allowance.saturating_sub((above.len() + 1) * (below.len() + 1));
            if *allowance == 0 {
                return false;
            }
            for (upper, of_upper) in &above {
                for (lower, of_lower) in &below {
                    let (a, b) = (-lower[j], upper[j]);
                    let slopes = from_fn(|k| a * upper[k] + b * lower[k]);
                    self.add(slopes, a * of_upper + b * of_lower);
                }
            }
        }
        self.is_contradictory
    }
}

//! Naming a simple family of solutions, which a strict side condition would leave out.

use super::reason::Reason;
use super::region::Region;

/// Coordinates of a region's point that differ by less than this share of their size are equal.
const EQUAL: f64 = 1e-7;

/// A region's boxes stray from its solutions by up to about this share of its size.
const STRAY: f64 = 0.05;

/// With more variables, no pairs are compared.
const MAX_PAIRED: usize = 100;

impl Region {
    /// Advice on a curve or a surface on which a variable seems to be 0, or two to be equal.
    pub(super) fn family_advice(&self, names: &[String]) -> Option<String> {
        if self.reason != Reason::NotIsolated {
            return None;
        }
        let zero = (0..names.len()).find(|&j| self.seems_zero(j));
        let (left, right) = match zero {
            Some(j) => (&*names[j], "0"),
            None if names.len() > MAX_PAIRED => return None,
            None => {
                let mut pairs = (0..names.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
                let (i, j) = pairs.find(|&(i, j)| self.seem_equal(i, j))?;
                (&*names[i], &*names[j])
            }
        };
        Some(format!(
            "They seem to have {left} = {right}; to leave those out, add the side condition \
             `{left} > {right}` or `{left} < {right}`."
        ))
    }

    fn seems_zero(&self, j: usize) -> bool {
        let widths = self.bounds.iter().map(|side| side.width());
        let size = widths.fold(0.0, f64::max).min(1.0);
        self.point[j].abs() <= EQUAL * size && self.bounds[j].magnitude() <= STRAY * size
    }

    fn seem_equal(&self, i: usize, j: usize) -> bool {
        let (a, b) = (self.bounds[i], self.bounds[j]);
        let is_near = |x: f64, y: f64| x == y || (x - y).abs() <= STRAY * a.width().min(b.width());
        (self.point[i] - self.point[j]).abs() <= EQUAL * self.point[i].abs()
            && is_near(a.lo(), b.lo())
            && is_near(a.hi(), b.hi())
    }
}

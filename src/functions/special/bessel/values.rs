//! In multiprecision. The series cancel, so they are summed at single numbers, and the shape of
//! the function carries their values across an interval of orders or of arguments.

use super::Bessel::{self, I, J, K, Y};
use super::MAX_COMPUTED_ORDER;
use super::hankel::expansion;
use super::power_series::series;
use crate::functions::special::series::{
    alternated, as_integer, integer, is_one_number, refined, sin_cos_pi, size, solution_near,
};
use crate::precise::{Enclosure, MatrixEntry, Precise};

impl Bessel {
    pub fn over(self, order: &Precise, x: &Precise) -> Option<Precise> {
        let bits = x.bits().max(order.bits());
        let (order, x) = (order.with_bits(bits), x.with_bits(bits));
        if size(&order) > MAX_COMPUTED_ORDER {
            return None;
        } else if Precise::ZERO.is_at_most(&x) {
            return self.of_any_order(&order, &x);
        }
        let n = as_integer(&order).filter(|_| self.is_of_first_kind())?;
        let of_size = self.of_any_order(&order, &x.abs())?;
        let left = alternated(of_size.clone(), n);
        Some(match x.is_negative() {
            true => left,
            false => left.hull(&of_size),
        })
    }

    /// Its slopes in `x`, unless it may be infinitely steep.
    pub fn slope(self, order: &Precise, x: &Precise) -> Option<Precise> {
        if x.holds_zero() && as_integer(order).is_none() {
            return None;
        }
        let order = order.with_bits(x.bits().max(order.bits()));
        let [below, above] = [-1, 1].map(|step| self.over(&order.plus_integer(step), x));
        let twice = match self {
            J | Y => below?.minus(&above?),
            I => below?.plus(&above?),
            K => below?.plus(&above?).negated(),
        };
        Some(twice.shifted(-1))
    }

    /// For `x >= 0`. A negative order is reflected.
    fn of_any_order(self, order: &Precise, x: &Precise) -> Option<Precise> {
        if self == K || Precise::ZERO.is_at_most(order) {
            return self.across_arguments(&order.abs(), x);
        }
        let mirrored = order.negated().max(&Precise::ZERO);
        let [sine, cosine] = sin_cos_pi(&mirrored)?;
        let part = |weight: Precise, kind: Self| match weight.is_zero() {
            true => Some(weight),
            false => Some(weight.times(&kind.across_arguments(&mirrored, x)?)),
        };
        let reflected = match self {
            J => part(cosine, J)?.minus(&part(sine, Y)?),
            Y => part(sine, J)?.plus(&part(cosine, Y)?),
            _ => {
                let weight = sine.shifted(1).over(&Precise::pi(x.bits()))?;
                part(Precise::integer(1), I)?.plus(&part(weight, K)?)
            }
        };
        match order.is_negative() {
            true => Some(reflected),
            false => Some(reflected.hull(&self.across_arguments(&order.max(&Precise::ZERO), x)?)),
        }
    }

    /// For `order >= 0` and `x >= 0`.
    fn across_arguments(self, order: &Precise, x: &Precise) -> Option<Precise> {
        let is_monotone = self.is_modified()
            || x.is_at_most(order)
            || ((self == Y || order.is_zero()) && x.is_at_most(&Precise::integer(1)));
        if is_one_number(x) {
            return self.across_orders(order, x);
        } else if is_monotone {
            return x.monotone(|x| self.across_orders(order, x));
        }
        let centre = x.centre();
        let near = order.plus_integer(1).over(x).and_then(|ratio| {
            let rate = ratio.plus_integer(1).upper();
            solution_near(&x.minus(&centre), &rate, || self.start(order, &centre))
        });
        near.or_else(|| (self == J).then(|| integer(1, x.bits()).symmetric()))
    }

    /// The value and the slope at one `x > 0`, for `order >= 0`.
    pub(super) fn start(self, order: &Precise, x: &Precise) -> Option<[Precise; 2]> {
        let value = self.across_orders(order, x)?;
        let raised = order.with_bits(2 * x.bits()).plus_integer(1);
        let next = alternated(self.across_orders(&raised, x)?, (self != I).into());
        let slope = value.times(order).over(x)?.plus(&next);
        Some([value, slope])
    }

    /// At one `x >= 0`, for `order >= 0`.
    ///
    /// I and K are monotone in the order, and so are J and Y where it is at least `x`. Where it is
    /// less, Schläfli's integrals bound their slope in the order by `5·(1 + 1/x)`.
    pub(super) fn across_orders(self, order: &Precise, x: &Precise) -> Option<Precise> {
        let at_least = self.at_numbers(&order.lower(), x)?;
        if is_one_number(order) {
            return Some(at_least);
        }
        let mut range = at_least.clone();
        if !self.is_modified() && order.lower().is_below(x) {
            let steepness = x.powi(-1)?.plus_integer(1).times_ratio(5, 1);
            range = at_least.plus(&steepness.times(&order.width()).symmetric());
        }
        if self.is_modified() || x.is_below(&order.upper()) {
            range = range.hull(&self.at_numbers(&order.upper(), x)?);
        }
        Some(range)
    }

    fn at_numbers(self, order: &Precise, x: &Precise) -> Option<Precise> {
        if x.is_zero() {
            let value = integer(order.is_zero().into(), x.bits());
            return self.is_of_first_kind().then_some(value);
        }
        refined(x.bits(), |bits| {
            expansion(self, order, x, bits).or_else(|| series(self, order, x, bits))
        })
    }
}

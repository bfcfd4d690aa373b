//! Values with their slopes, by the chain rule.

use crate::expr::Selector;
use crate::functions::{Binary, Unary};
use crate::precise::{Enclosure, MatrixEntry, Precise, Sparse, merge};

/// A function of an argument narrower than 2^this is taken as linear in it, with a range of slopes.
/// Over a wider one, that loses more than it lets cancel.
const NEARLY_LINEAR_ORDER: isize = -8;

/// An expression's values over a box, and its slopes in the variables there.
#[derive(Clone)]
pub(crate) struct Jet<T> {
    pub value: T,
    pub slopes: Sparse<T>,
}

impl<T: Enclosure> Jet<T> {
    pub(super) fn constant(value: T) -> Self {
        let slopes = Vec::new();
        Self { value, slopes }
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.value.is_bounded() && self.slopes.iter().all(|(_, slope)| slope.is_bounded())
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            value: self.value.negated(),
            slopes: self.map_slopes(T::negated),
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self {
            value: self.value.plus(&other.value),
            slopes: merge(self.slopes.clone(), other.slopes.clone(), T::plus),
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self {
            value: self.value.times(&other.value),
            slopes: self.combined(&other.value, other, &self.value),
        }
    }

    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        let value = self.value.over(&divisor.value)?;
        let reciprocal = divisor.value.powi(-1)?;
        let slopes = self.combined(&reciprocal, divisor, &value.times(&reciprocal).negated());
        Some(Self { value, slopes })
    }

    pub(super) fn powi(&self, power: i32) -> Option<Self> {
        let factor = T::of(&Precise::integer(power.into()));
        self.chained(self.value.powi(power)?, || match power {
            0 => Some(factor),
            _ => Some(self.value.powi(power - 1)?.times(&factor)),
        })
    }

    pub(super) fn apply(&self, function: Unary, bits: usize) -> Option<Self> {
        let x = self.argument(bits)?;
        let value = function.over(&x)?;
        let slope = || (function.definition().slope)(&x, &value);
        let is_nearly_linear = T::CANCELS && x.width().order() < NEARLY_LINEAR_ORDER;
        if is_nearly_linear && let Some(slope) = slope() {
            // By the mean value theorem, which keeps the dependence on the argument.
            let (centre, slope) = (x.centre(), T::of(&slope));
            let change = self.value.minus(&T::of(&centre)).times(&slope);
            return self.chained(T::of(&function.over(&centre)?).plus(&change), || {
                Some(slope)
            });
        }
        self.chained(T::of(&value), || Some(T::of(&slope()?)))
    }

    pub(super) fn pow(&self, other: &Self, bits: usize) -> Option<Self> {
        let (base, exponent) = (self.argument(bits)?, other.argument(bits)?);
        let value = base.pow(&exponent)?;
        self.chained_with(other, &value, || {
            let in_base = exponent.times(&value).over(&base)?;
            Some([in_base, value.times(&base.log()?)])
        })
    }

    pub(super) fn apply_with(&self, function: Binary, other: &Self, bits: usize) -> Option<Self> {
        let (a, b) = (self.argument(bits)?, other.argument(bits)?);
        let slopes = || (function.definition().slopes)(&a, &b);
        self.chained_with(other, &function.over(&a, &b)?, slopes)
    }

    /// Where either may be the larger, each slope lies between the two operands' slopes. That is
    /// sharper than the chain rule, which loses that their weights add up to 1.
    pub(super) fn max(&self, other: &Self) -> Option<Self> {
        let (a, b) = (self.value.range()?, other.value.range()?);
        if b.is_below(&a) {
            return Some(self.clone());
        } else if a.is_below(&b) {
            return Some(other.clone());
        }
        self.either(other, &a.max(&b))
    }

    /// `a` where this is negative, and `b` elsewhere.
    pub(super) fn select(&self, kind: Selector, [a, b]: [&Self; 2]) -> Option<Self> {
        let test = self.value.range()?;
        if test.is_negative() {
            return Some(a.clone());
        } else if Precise::ZERO.is_at_most(&test) {
            return Some(b.clone());
        }
        let both = a.value.range()?.hull(&b.value.range()?);
        match kind {
            Selector::Jump if !self.slopes.is_empty() => None,
            Selector::Guard { kept, room } => {
                let [operand, _] = kept.first([a, b]);
                // An operand outside its range must not pass for a sign that nothing is defined.
                let values = operand.value.range()?.to_doubles();
                match room.range().is_some_and(|range| values.is_within(range)) {
                    true => Some(operand.clone()),
                    false => a.either(b, &both),
                }
            }
            _ => a.either(b, &both),
        }
    }

    /// A continuous function with these `values`, which at each point is one of the two.
    fn either(&self, other: &Self, values: &Precise) -> Option<Self> {
        let slope = |jet: &Self, j: u64| match jet.slopes.binary_search_by_key(&j, |it| it.0) {
            Ok(place) => jet.slopes[place].1.range(),
            Err(_) => Some(Precise::ZERO),
        };
        let either =
            |&(j, _): &(u64, T)| Some((j, T::of(&slope(self, j)?.hull(&slope(other, j)?))));
        Some(Self {
            value: T::of(values),
            slopes: self
                .plus(other)
                .slopes
                .iter()
                .map(either)
                .collect::<Option<_>>()?,
        })
    }

    fn argument(&self, bits: usize) -> Option<Precise> {
        Some(self.value.range()?.with_bits(bits))
    }

    /// A function of `self`. Of a constant, it need have no slope.
    fn chained(&self, value: T, slope: impl FnOnce() -> Option<T>) -> Option<Self> {
        if self.slopes.is_empty() {
            return Some(Self::constant(value));
        }
        let factor = slope()?;
        let slopes = self.map_slopes(|slope| slope.times(&factor));
        Some(Self { value, slopes })
    }

    /// A function of `self` and `other`. Of constants, it need have no slopes.
    fn chained_with(
        &self,
        other: &Self,
        value: &Precise,
        slopes: impl FnOnce() -> Option<[Precise; 2]>,
    ) -> Option<Self> {
        let value = T::of(value);
        if self.slopes.is_empty() && other.slopes.is_empty() {
            return Some(Self::constant(value));
        }
        let [first, second] = slopes()?.map(|slope| T::of(&slope));
        let slopes = self.combined(&first, other, &second);
        Some(Self { value, slopes })
    }

    /// The slopes of `weight·self + other_weight·other`, with the weights held still.
    fn combined(&self, weight: &T, other: &Self, other_weight: &T) -> Sparse<T> {
        let first = self.map_slopes(|slope| slope.times(weight));
        let second = other.map_slopes(|slope| slope.times(other_weight));
        merge(first, second, T::plus)
    }

    fn map_slopes(&self, change: impl Fn(&T) -> T) -> Sparse<T> {
        self.slopes.iter().map(|(j, x)| (*j, change(x))).collect()
    }
}

//! Polynomials about a box's centre, in which terms cancel before they are bounded.
//!
//! Plain interval arithmetic overestimates by the size of the terms, at any precision. Wilkinson's
//! expanded polynomial would need boxes narrower than a double's last place.

use std::cell::Cell;

use super::enclosure::{Enclosure, Sparse, merge};
use super::scalar::Precise;

/// A monomial's powers take a byte each of its index, so this many variables are expanded.
const MAX_EXPANDED: usize = 8;

/// A product of higher degree, or of more pairs of terms, is taken of the factors' ranges instead.
/// They trade tightness for bounded time.
const MAX_DEGREE: u32 = 127;
const MAX_PAIRS: usize = 1200;

/// A polynomial in one number of [-1, 1] for each variable. At each point of the box, the value
/// that it stands for lies in the polynomial's interval value there.
#[derive(Clone, Debug)]
pub(crate) struct Expansion<'a> {
    terms: Sparse<Precise>,
    degree: u32,
    /// How many more pairs of terms may be multiplied. Once they are spent, ranges are multiplied.
    allowance: Option<&'a Cell<usize>>,
}

impl<'a> Expansion<'a> {
    /// The variables over a box.
    pub fn variables(domain: &[Precise], allowance: &'a Cell<usize>) -> Vec<Self> {
        let expand = |(j, side): (usize, &Precise)| {
            if j >= MAX_EXPANDED {
                return Self::of(side);
            }
            let centre = side.lower().plus(&side.upper()).shifted(-1);
            let radius = side.upper().minus(&side.lower()).shifted(-1);
            Self {
                terms: vec![(0, centre), (1 << (8 * j), radius)],
                degree: 1,
                allowance: Some(allowance),
            }
        };
        domain.iter().enumerate().map(expand).collect()
    }

    fn bound(&self) -> Precise {
        const ODD_POWERS: u64 = 0x0101_0101_0101_0101;
        let range = |(powers, coefficient): &(u64, Precise)| match powers {
            0 => coefficient.clone(),
            _ if powers & ODD_POWERS == 0 => coefficient.hull(&Precise::ZERO),
            _ => coefficient.symmetric(),
        };
        let ranges = self.terms.iter().map(range);
        ranges.fold(Precise::ZERO, |sum, term| sum.plus(&term))
    }

    fn map(&self, change: impl Fn(&(u64, Precise)) -> (u64, Precise)) -> Self {
        Self {
            terms: self.terms.iter().map(change).collect(),
            ..*self
        }
    }
}

impl Enclosure for Expansion<'_> {
    const CANCELS: bool = true;

    fn of(x: &Precise) -> Self {
        Self {
            terms: vec![(0, x.clone())],
            degree: 0,
            allowance: None,
        }
    }

    fn range(&self) -> Option<Precise> {
        self.bound().range()
    }

    fn is_bounded(&self) -> bool {
        self.terms.iter().all(|(_, x)| x.is_bounded())
    }

    fn negated(&self) -> Self {
        self.map(|(powers, x)| (*powers, x.negated()))
    }

    fn plus(&self, other: &Self) -> Self {
        Self {
            terms: merge(self.terms.clone(), other.terms.clone(), Precise::plus),
            degree: self.degree.max(other.degree),
            allowance: self.allowance.or(other.allowance),
        }
    }

    fn times(&self, other: &Self) -> Self {
        let degree = self.degree + other.degree;
        let pairs = self.terms.len() * other.terms.len();
        let allowance = self.allowance.or(other.allowance);
        let left = allowance.map_or(MAX_PAIRS, Cell::get);
        if degree > MAX_DEGREE || pairs > left.min(MAX_PAIRS) {
            return Self::of(&self.bound().times(&other.bound()));
        }
        if let Some(allowance) = allowance {
            allowance.set(left - pairs);
        }
        let by_term = |(a, x): &(u64, Precise)| self.map(|(b, y)| (a + b, x.times(y))).terms;
        let products = other.terms.iter().map(by_term);
        let terms = products.fold(Vec::new(), |sum, next| merge(sum, next, Precise::plus));
        Self {
            terms,
            degree,
            allowance,
        }
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        let reciprocal = Precise::integer(1).over(&divisor.range()?)?;
        Some(self.times(&Self::of(&reciprocal)))
    }
}

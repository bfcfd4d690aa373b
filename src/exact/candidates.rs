//! The simple numbers in an interval: small rationals, short decimals and multiples of pi.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::expr::{Graph, NodeId};
use crate::interval::{Interval, decimal_of};
use crate::precise::{Enclosure, Precise};

/// The largest denominators of a rational and of a multiple of pi, and the most digits of a decimal.
const MAX_DENOMINATOR: u32 = 1_000_000;
const MAX_DENOMINATOR_OF_PI: u32 = 360;
const MAX_DIGITS: usize = 9;

/// The most points of one box that are tried.
const MAX_POINTS: usize = 81;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SimpleNumber {
    factor: RBig,
    is_times_pi: bool,
}

impl SimpleNumber {
    pub(super) fn enclose(&self, bits: usize) -> Precise {
        let factor = Precise::rational(&self.factor, bits);
        match self.is_times_pi {
            true => factor.times(&Precise::pi(bits)),
            false => factor,
        }
    }

    pub fn to_node(&self, graph: &mut Graph) -> NodeId {
        let (factor, pi) = (graph.number(self.factor.clone()), graph.pi());
        match self.is_times_pi {
            true => graph.mul(factor, pi),
            false => factor,
        }
    }
}

/// Points with simple coordinates, in the box or within rounding of it.
pub(crate) fn simple_points(bounds: &[Interval]) -> Vec<Vec<SimpleNumber>> {
    let mut points = vec![Vec::new()];
    for &side in bounds {
        let numbers = simple_numbers(side);
        let extended = |point: &Vec<SimpleNumber>, number: &SimpleNumber| {
            [point, &[number.clone()][..]].concat()
        };
        let all = points
            .iter()
            .flat_map(|point| numbers.iter().map(move |it| extended(point, it)));
        points = all.take(MAX_POINTS).collect();
    }
    points
}

fn simple_numbers(side: Interval) -> Vec<SimpleNumber> {
    let number = |factor, is_times_pi| SimpleNumber {
        factor,
        is_times_pi,
    };
    if side.contains(0.0) {
        return vec![number(RBig::ZERO, false)];
    }
    let rounded = |digits: usize| format!("{:.digits$e}", side.mid()).parse().ok();
    let decimal = (0..MAX_DIGITS)
        .filter_map(rounded)
        .find(|&x| side.contains(x));
    let mut numbers =
        Vec::from_iter(simplest_in(side, MAX_DENOMINATOR).map(|it| number(it, false)));
    numbers.extend(decimal.and_then(decimal_of).map(|it| number(it, false)));
    numbers.dedup();
    numbers
        .extend(simplest_in(side / Interval::PI, MAX_DENOMINATOR_OF_PI).map(|it| number(it, true)));
    numbers
}

fn simplest_in(side: Interval, max_denominator: u32) -> Option<RBig> {
    let [lo, hi] = [side.lo().next_down(), side.hi().next_up()].map(|x| RBig::try_from(x).ok());
    Some(RBig::simplest_in(lo?, hi?)).filter(|it| *it.denominator() <= UBig::from(max_denominator))
}

//! Narrowing an argument to where a function can have an allowed value, by its ranges alone.

use super::family::Family;
use crate::interval::Interval;

/// Each end is located by this many bisections. It trades pieces that are made for boxes.
const BISECTIONS: usize = 6;

/// A stretch this many times longer than its distance from zero is cut by its logarithm.
const VAST: f64 = 64.0;

/// So many such cuts take any stretch of doubles below that.
const MAX_VAST_CUTS: usize = 10;

/// A part of `x` that holds each point with a value in `allowed`, unless there is none.
pub(super) fn narrowed(
    family: Family,
    order: Interval,
    x: Interval,
    allowed: Interval,
) -> Option<Interval> {
    let is_excluded = |part: Interval| match family.range(order, part).intersection(allowed) {
        Some(Interval::ZERO) => family.has_no_zero(order, part),
        Some(value) => family.only_tends_to(value),
        None => true,
    };
    // Closing in on a zero at the origin by bisection would make pieces at every scale.
    let least = Interval::symmetric(0_f64.next_up());
    let beside = Interval::between(least.hi(), x.magnitude().max(least.hi()));
    if allowed == Interval::ZERO && x.lo() == 0.0 && family.has_no_zero(order, beside) {
        return x.intersection(least).filter(|&it| !is_excluded(it));
    }
    if is_excluded(x) {
        return None;
    } else if family.range(order, x).is_within(allowed) {
        return Some(x);
    }
    let lo = raised_end(x, is_excluded);
    let hi = -raised_end(-Interval::between(lo, x.hi()), |part| is_excluded(-part));
    Some(Interval::between(lo, hi))
}

/// A lower end, below which all of `x` is excluded.
fn raised_end(x: Interval, is_excluded: impl Fn(Interval) -> bool) -> f64 {
    let (mut lo, mut hi, mut bisections) = (x.lo(), x.hi(), 0);
    for _ in 0..BISECTIONS + MAX_VAST_CUTS {
        let stretch = Interval::between(lo, hi);
        let is_vast = stretch.width() > VAST * (1.0 + stretch.mignitude());
        let cut = match is_vast {
            true => {
                let [a, b] = [lo, hi].map(|end| end.clamp(-1e300, 1e300).asinh());
                a.midpoint(b).sinh()
            }
            false => stretch.mid(),
        };
        bisections += usize::from(!is_vast);
        if bisections > BISECTIONS || !(lo < cut && cut < hi) {
            break;
        }
        match is_excluded(Interval::between(lo, cut)) {
            true => lo = cut,
            false => hi = cut,
        }
    }
    lo
}

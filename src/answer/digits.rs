//! Numbers as text that claims no more than is known.

use dashu_ratio::RBig;

use crate::interval::plain;
use crate::interval::{Interval, decimal_of};

/// Every decimal of this many digits survives a trip through a double.
pub(super) const MAX_DIGITS: usize = 15;

/// A value may lose this many digits to rounding and still be printed without trailing zeros.
const FEW_DIGITS: usize = 4;

/// The double nearest to `x` rounded to so many significant digits.
pub(crate) fn rounded(x: f64, digits: usize) -> f64 {
    let parsed = format!("{x:.*e}", digits - 1).parse().ok();
    parsed.filter(|y: &f64| y.is_finite()).unwrap_or(x)
}

/// The digits, up to `most`, that all of `x` rounds to; or its bounds if there are none.
pub(crate) fn supported(x: Interval, most: usize) -> String {
    if x.contains(0.0) && x.magnitude() < 1e-10 {
        return "0".to_owned();
    }
    let agreed = (1..=most).rev().find_map(|digits| {
        let lo = rounded(x.lo(), digits);
        (lo == rounded(x.hi(), digits)).then_some((lo, digits))
    });
    match agreed {
        Some((value, digits)) if digits + FEW_DIGITS >= most => plain(value),
        // Dropping the trailing zeros of so few digits could pass a wide box off as exact.
        Some((value, digits)) if digits > FEW_DIGITS => format!("{value:.*e}", digits - 1),
        _ => outward(x),
    }
}

/// The bounds, rounded outward to enough digits to show the width.
pub(crate) fn outward(x: Interval) -> String {
    let hidden = (x.magnitude() / x.width())
        .log10()
        .clamp(0.0, MAX_DIGITS as f64);
    let digits = (hidden as usize + 4).min(MAX_DIGITS);
    format!(
        "[{}, {}]",
        plain(-above(-x.lo(), digits)),
        plain(above(x.hi(), digits))
    )
}

/// `x` rounded down to a few digits.
pub(super) fn at_most(x: f64) -> String {
    format!("{:e}", -above(-x, FEW_DIGITS))
}

/// A double of about so many digits whose shortest decimal is at least `x`.
pub(super) fn above(x: f64, digits: usize) -> f64 {
    let Ok(exact) = RBig::try_from(x) else {
        return x;
    };
    let unit = 10_f64.powf(x.abs().log10().floor() + 1.0 - digits as f64);
    let mut bound = rounded(x, digits);
    while decimal_of(bound).is_some_and(|decimal| decimal < exact) {
        bound = rounded(bound + unit, digits).max(bound.next_up());
    }
    bound
}

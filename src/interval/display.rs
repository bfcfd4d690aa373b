//! An interval as text.

use std::fmt::{self, Display, Formatter};

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::scalar::Interval;

/// `[lo, hi]`, with the shortest decimals that read back as its bounds. With a precision, they are
/// rounded outward to so many places, so that the text holds the interval.
///
/// ```
/// let x = allroots::Interval::new(0.126, 0.131).unwrap();
/// assert_eq!(format!("{x} is in {x:.2}"), "[0.126, 0.131] is in [0.12, 0.14]");
/// ```
impl Display for Interval {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let [lo, hi] =
            [(self.lo(), Sign::Negative), (self.hi(), Sign::Positive)].map(|(bound, direction)| {
                match (f.precision(), RBig::try_from(bound)) {
                    (Some(places), Ok(exact)) => rounded(exact, places, direction),
                    _ => plain(bound),
                }
            });
        let text = format!("[{lo}, {hi}]");
        // `Formatter::pad` would take the precision for a length.
        let room = f.width().unwrap_or(0).saturating_sub(text.len());
        let before = match f.align() {
            Some(fmt::Alignment::Left) => 0,
            Some(fmt::Alignment::Center) => room / 2,
            Some(fmt::Alignment::Right) | None => room,
        };
        let fill = |count| f.fill().to_string().repeat(count);
        let (before, after) = (fill(before), fill(room - before));
        write!(f, "{before}{text}{after}")
    }
}

/// The shortest text for `x`, with an exponent if it is very large or small.
pub(crate) fn plain(x: f64) -> String {
    if x == 0.0 || (1e-5..1e15).contains(&x.abs()) {
        format!("{}", x + 0.0)
    } else {
        format!("{x:e}")
    }
}

fn rounded(x: RBig, places: usize, direction: Sign) -> String {
    let scaled = x * RBig::from(UBig::from(10_u8).pow(places));
    let units = match direction {
        Sign::Negative => scaled.floor(),
        Sign::Positive => scaled.ceil(),
    };
    let sign = if units < 0.into() { "-" } else { "" };
    let digits = units.unsigned_abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    match digits.split_at(digits.len() - places) {
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole}.{fraction}"),
    }
}

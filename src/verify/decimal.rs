//! A coordinate as a decimal that is off by less than one unit in its last digit.

use dashu_base::{Abs, BitTest};
use dashu_ratio::RBig;

use super::error::Flaw;
use super::root::Checker;
use crate::precise::{MatrixEntry, Precise};

/// Enclosures are this many bits finer than the last digit, so that it is nearly always the
/// correctly rounded one.
const GUARD_BITS: isize = 32;

/// The order of the smallest double.
const LEAST_ORDER: isize = -1074;

/// A number under 10^this is written with an exponent.
const LEAST_PLAIN_POWER: isize = -5;

/// Refinement may use this many bits beyond the digits', for cancellation and for tiny numbers.
const SPARE_BITS: usize = 2400;

/// The coordinates of the one solution in `bounds`.
pub(super) fn decimals(
    checker: &Checker,
    bounds: &[Precise],
    digits: Digits,
) -> Result<Vec<String>, Flaw> {
    let is_enough = |x: &[Precise]| x.iter().zip(bounds).all(|(x, side)| digits.are_in(x, side));
    let max_bits = digits.bits() as usize + SPARE_BITS;
    let proof = checker.refine(bounds, max_bits, |x, _, _| is_enough(x))?;
    let sides = proof.enclosure.iter().zip(bounds);
    if !sides.clone().all(|(x, side)| x.meets(side)) {
        Err(Flaw::NoSolution)
    } else if !is_enough(&proof.enclosure) {
        Err(Flaw::NotRefined)
    } else {
        Ok(sides.map(|(x, side)| digits.write(x, side)).collect())
    }
}

/// A number of significant digits.
#[derive(Clone, Copy)]
pub(super) struct Digits(pub usize);

impl Digits {
    /// The bits that an enclosure's ends must share. Ten bits are more than three digits.
    fn bits(self) -> isize {
        (self.0 as isize * 10).div_euclid(3) + GUARD_BITS
    }

    /// Whether `x`, which was refined from `side`, is narrow enough to be written.
    fn are_in(self, x: &Precise, side: &Precise) -> bool {
        match x.holds_zero() {
            true => x.order() <= -(self.zero_places(side) * 10).div_euclid(3) - GUARD_BITS,
            false => x.width().order() <= x.order() - self.bits(),
        }
    }

    /// The decimal for an `x` that the digits [are in](Digits::are_in).
    fn write(self, x: &Precise, side: &Precise) -> String {
        // A number that is too small to be written out is zero to any number of places.
        if x.is_zero() {
            return "0".to_owned();
        } else if x.holds_zero() || x.order() < LEAST_ORDER - 2 * self.bits() {
            return format!("0e-{}", self.zero_places(side));
        }
        let (digits, power) = self.round(&x.lower_rational().abs());
        let sign = if x.is_negative() { "-" } else { "" };
        let point_after = |count: usize| match digits.split_at(count) {
            (whole, "") => whole.to_owned(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        if (0..self.0 as isize).contains(&power) {
            format!("{sign}{}", point_after(power as usize + 1))
        } else if (LEAST_PLAIN_POWER..0).contains(&power) {
            format!("{sign}0.{}{digits}", "0".repeat(power.unsigned_abs() - 1))
        } else {
            format!("{sign}{}e{power}", point_after(1))
        }
    }

    /// No refinement tells zero from a tiny number. It is sought to as many decimal places as
    /// there are digits, past those that the side in doubles shows.
    fn zero_places(self, side: &Precise) -> isize {
        self.0 as isize - side.order().clamp(LEAST_ORDER, 0) * 3 / 10
    }

    /// The digits of a positive number, and the power of ten of the first.
    fn round(self, x: &RBig) -> (String, isize) {
        let order = x.numerator().bit_len() as f64 - x.denominator().bit_len() as f64;
        let mut power = (order * std::f64::consts::LOG10_2) as isize - 2;
        loop {
            let scaled = x * RBig::from(10).pow(self.0 as isize - 1 - power);
            let digits = scaled.round().to_string();
            if digits.len() <= self.0 {
                return (digits, power);
            }
            power += 1;
        }
    }
}

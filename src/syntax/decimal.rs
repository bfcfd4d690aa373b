//! Between the digits of a number and its exact value.

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::diagnostic::{Result, Span};
use super::limits::{MAX_DECIMAL_EXPONENT, MAX_DIGITS};

/// A number is printed with an exponent if it would otherwise be padded with more zeros.
const MAX_PADDING: i64 = 6;

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn superscript_digit(c: char) -> Option<char> {
    let value = SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c)?;
    char::from_digit(value as u32, 10)
}

/// The value of a number or a superscript that the lexer found at `span`.
pub(super) fn value_of(literal: &str, span: Span) -> Result<RBig> {
    if let Some(digits) = literal.strip_prefix('#') {
        return double_of(digits).ok_or_else(|| {
            let advice = "in Minibex `#` starts the bits of a double, and `//` starts a comment";
            span.error("this is not a finite, unsigned double", advice)
        });
    }
    let plain = |c| match c {
        '−' | '⁻' => '-',
        '⁺' => '+',
        c => superscript_digit(c).unwrap_or(c),
    };
    let literal: String = literal.chars().map(plain).collect();
    let magnitude = magnitude_of(literal.trim_start_matches(['+', '-']), span)?;
    Ok(if literal.starts_with('-') {
        -magnitude
    } else {
        magnitude
    })
}

fn double_of(hexadecimal: &str) -> Option<RBig> {
    let double = f64::from_bits(u64::from_str_radix(hexadecimal, 16).ok()?);
    RBig::try_from(double)
        .ok()
        .filter(|_| double.is_sign_positive())
}

fn magnitude_of(literal: &str, span: Span) -> Result<RBig> {
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let padded = [whole, fraction].concat();
    let digits = padded.trim_matches('0');
    if digits.len() > MAX_DIGITS {
        let problem = format!("this number has more than {MAX_DIGITS} digits");
        return Err(span.error(problem, "round it"));
    }
    let Ok(significand) = digits.parse::<UBig>() else {
        return Ok(RBig::ZERO);
    };
    let leading_zeros = padded.len() - padded.trim_start_matches('0').len();
    let first_place = (exponent.parse::<i32>().ok())
        .map(|exponent| i64::from(exponent) + whole.len() as i64 - leading_zeros as i64 - 1)
        .filter(|place| place.abs() <= MAX_DECIMAL_EXPONENT);
    let Some(first_place) = first_place else {
        let limit = MAX_DECIMAL_EXPONENT;
        let problem = format!("this number's exponent is not between -{limit} and {limit}");
        return Err(span.error(problem, "rescale the problem; an infinite bound is `inf`"));
    };
    let last_place = first_place + 1 - digits.len() as i64;
    let scale = UBig::from(10u8).pow(last_place.unsigned_abs() as usize);
    Ok(if last_place < 0 {
        RBig::from_parts(significand.into(), scale)
    } else {
        RBig::from(significand * scale)
    })
}

/// `value` as a decimal if it has a finite one, and else as a fraction.
pub(super) fn text_of(value: &RBig) -> String {
    let sign = if value.sign() == Sign::Negative {
        "-"
    } else {
        ""
    };
    let (numerator, denominator) = (value.numerator().unsigned_abs(), value.denominator());
    let mut rest = denominator.clone();
    let mut count_factors = |prime: u8| rest.remove(&prime.into()).unwrap_or(0);
    let places = count_factors(2).max(count_factors(5));
    if rest.is_one() {
        let digits = numerator * UBig::from(10u8).pow(places) / denominator;
        format!("{sign}{}", decimal(&digits, places))
    } else {
        format!(
            "{sign}{}/{}",
            decimal(&numerator, 0),
            decimal(denominator, 0)
        )
    }
}

/// `digits` divided by ten to the power `places`.
fn decimal(digits: &UBig, places: usize) -> String {
    let padded = digits.to_string();
    let significant = padded.trim_end_matches('0');
    let whole = padded.len() as i64 - places as i64;
    let padding = (whole - significant.len() as i64).max(1 - whole);
    if padding > MAX_PADDING {
        let (first, rest) = significant.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{first}{point}{rest}e{}", whole - 1)
    } else if places == 0 {
        padded
    } else if whole > 0 {
        let (whole, fraction) = padded.split_at(whole as usize);
        format!("{whole}.{fraction}")
    } else {
        format!("0.{padded:0>places$}")
    }
}

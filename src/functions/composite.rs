//! Functions that are short formulas in others, with the same values and the same domain.
//!
//! An expression holds the formula, so all that is known of its parts is known of them.

use dashu_ratio::RBig;

use super::catalogue::Unary::{Cos, Cosh, Floor, Sin, Sinh, Sqrt, Tan, Tanh};
use super::formula::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Composite {
    Cot,
    Sec,
    Csc,
    Coth,
    Sech,
    Csch,
    Sind,
    Cosd,
    Tand,
    Hypot,
    Mod,
}

impl Composite {
    pub const NAMED: [(&str, Self); 11] = [
        ("cot", Self::Cot),
        ("sec", Self::Sec),
        ("csc", Self::Csc),
        ("coth", Self::Coth),
        ("sech", Self::Sech),
        ("csch", Self::Csch),
        ("sind", Self::Sind),
        ("cosd", Self::Cosd),
        ("tand", Self::Tand),
        ("hypot", Self::Hypot),
        ("mod", Self::Mod),
    ];

    pub fn arguments(self) -> usize {
        match self {
            Self::Hypot | Self::Mod => 2,
            _ => 1,
        }
    }

    /// A function of one argument passes over `y`.
    pub fn formula<'a>(self, x: Term<'a>, y: Term<'a>) -> Term<'a> {
        let radians = || x.pi() / 180 * x;
        match self {
            Self::Cot => x.apply(Cos) / x.apply(Sin),
            Self::Sec => 1 / x.apply(Cos),
            Self::Csc => 1 / x.apply(Sin),
            Self::Coth => 1 / x.apply(Tanh),
            Self::Sech => 1 / x.apply(Cosh),
            Self::Csch => 1 / x.apply(Sinh),
            Self::Sind => radians().apply(Sin),
            Self::Cosd => radians().apply(Cos),
            Self::Tand => radians().apply(Tan),
            Self::Hypot => (x.powi(2) + y.powi(2)).apply(Sqrt),
            Self::Mod => x - y * (x / y).apply(Floor),
        }
    }

    /// Its value at `x` as a quotient of integers, where the formula would hide that it is one.
    /// At a pole the divisor is 0. By Niven's theorem there are no other such angles.
    pub fn exact_quotient(self, x: &RBig) -> Option<[i8; 2]> {
        let turn = RBig::from(360);
        let reduced = x - RBig::from((x / &turn).floor()) * turn;
        let degrees = u16::try_from(reduced.numerator()).ok();
        let degrees = degrees.filter(|_| reduced.is_int())?;
        match (self, degrees % 180) {
            (Self::Sind, _) => exact_sine(degrees),
            (Self::Cosd, _) => exact_sine((degrees + 90) % 360),
            (Self::Tand, 0) => Some([0, 1]),
            (Self::Tand, 45) => Some([1, 1]),
            (Self::Tand, 90) => Some([1, 0]),
            (Self::Tand, 135) => Some([-1, 1]),
            _ => None,
        }
    }
}

fn exact_sine(degrees: u16) -> Option<[i8; 2]> {
    let sign = if degrees < 180 { 1 } else { -1 };
    match degrees % 180 {
        0 => Some([0, 1]),
        30 | 150 => Some([sign, 2]),
        90 => Some([sign, 1]),
        _ => None,
    }
}

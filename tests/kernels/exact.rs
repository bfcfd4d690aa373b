//! The operations, and their values at hundreds of bits.

use std::cell::RefCell;

use allroots::{Binary, Unary};
use astro_float::{BigFloat, Consts, RoundingMode};

pub const NEAREST: RoundingMode = RoundingMode::ToEven;

/// Arguments beyond this overflow the reference's exponent, or take it too long.
const MAX_EXPONENTIAL_ARGUMENT: f64 = 1e5;

/// The functions that other libraries have too. Every function, these among them, is also tested
/// against its own definition in multiprecision, in `src/functions/tests.rs`.
pub const ELEMENTARY: [Unary; 20] = {
    use Unary::*;
    [
        Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Exp, Log, Log2,
        Log10, Sqrt, Cbrt, Abs, Sign,
    ]
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Powi(i32),
    Unary(Unary),
    Binary(Binary),
}

pub enum Exact {
    Value(BigFloat),
    Undefined,
    /// Defined, but out of the reference's reach.
    Unknown,
}

pub fn big(x: f64) -> BigFloat {
    // Going through a normal number avoids the reference's own handling of subnormal ones.
    const LIFT: f64 = (1_u64 << 60) as f64;
    if x != 0.0 && x.abs() < f64::MIN_POSITIVE {
        return big(x * LIFT).div(&big(LIFT), 64, NEAREST);
    }
    BigFloat::from_f64(x, 64)
}

pub fn is_between(lo: f64, x: &BigFloat, hi: f64) -> bool {
    (lo == f64::NEG_INFINITY || big(lo) <= *x) && (hi == f64::INFINITY || *x <= big(hi))
}

impl Operation {
    pub fn all() -> Vec<Self> {
        let arithmetic = [Self::Add, Self::Sub, Self::Mul, Self::Div, Self::Pow];
        let powers = [-3, -2, -1, 0, 2, 3, 4, 7, 10].map(Self::Powi);
        [
            &arithmetic[..],
            &powers,
            &ELEMENTARY.map(Self::Unary),
            &[Binary::Atan2, Binary::Min, Binary::Max].map(Self::Binary),
        ]
        .concat()
    }

    pub fn exact(self, a: &BigFloat, b: &BigFloat, bits: usize) -> Exact {
        thread_local!(static CONSTANTS: RefCell<Consts> = RefCell::new(Consts::new().unwrap()));
        if !self.is_defined(a, b) {
            return Exact::Undefined;
        }
        match CONSTANTS.with_borrow_mut(|constants| self.value(a, b, bits, constants)) {
            Some(value) if value.exponent().is_some_and(|e| e.abs() < 200_000) => {
                Exact::Value(value)
            }
            _ => Exact::Unknown,
        }
    }

    fn is_defined(self, a: &BigFloat, b: &BigFloat) -> bool {
        let (zero, one) = (big(0.0), big(1.0));
        match self {
            Self::Div => !b.is_zero(),
            Self::Pow => *a > zero || a.is_zero() && *b > zero,
            Self::Powi(..0) => !a.is_zero(),
            Self::Unary(Unary::Asin | Unary::Acos) => a.abs() <= one,
            Self::Unary(Unary::Atanh) => a.abs() < one,
            Self::Unary(Unary::Acosh) => *a >= one,
            Self::Unary(Unary::Log | Unary::Log2 | Unary::Log10) => *a > zero,
            Self::Unary(Unary::Sqrt) => a.is_zero() || *a > zero,
            Self::Binary(Binary::Atan2) => !(a.is_zero() && b.is_zero()),
            _ => true,
        }
    }

    fn value(self, a: &BigFloat, b: &BigFloat, p: usize, cc: &mut Consts) -> Option<BigFloat> {
        let moderate = |x: BigFloat| (x.abs() < big(MAX_EXPONENTIAL_ARGUMENT)).then_some(x);
        let reducible = |x: &BigFloat| (x.exponent()? <= 1024).then(|| x.clone());
        Some(match self {
            Self::Add => a.add(b, p, NEAREST),
            Self::Sub => a.sub(b, p, NEAREST),
            Self::Mul => a.mul(b, p, NEAREST),
            Self::Div => a.div(b, p, NEAREST),
            Self::Pow if a.is_zero() => big(0.0),
            Self::Pow => moderate(a.ln(p, NEAREST, cc).mul(b, p, NEAREST))?.exp(p, NEAREST, cc),
            Self::Powi(power) => {
                let positive =
                    (0..power.abs()).fold(big(1.0), |so_far, _| so_far.mul(a, p, NEAREST));
                if power < 0 {
                    positive.reciprocal(p, NEAREST)
                } else {
                    positive
                }
            }
            Self::Binary(Binary::Min) => a.min(b),
            Self::Binary(Binary::Max) => a.max(b),
            Self::Binary(Binary::Atan2) => {
                let side = big(if *a < big(0.0) && !a.is_zero() {
                    -1.0
                } else {
                    1.0
                });
                let half_turn = cc.pi(p, NEAREST).mul(&side, p, NEAREST);
                if b.is_zero() {
                    return Some(half_turn.div(&big(2.0), p, NEAREST));
                }
                let principal = a.div(b, p, NEAREST).atan(p, NEAREST, cc);
                if b.is_negative() {
                    principal.add(&half_turn, p, NEAREST)
                } else {
                    principal
                }
            }
            #[allow(unreachable_patterns)]
            Self::Binary(function) => unreachable!("{function:?} is not elementary"),
            Self::Unary(function) => match function {
                Unary::Sin => reducible(a)?.sin(p, NEAREST, cc),
                Unary::Cos => reducible(a)?.cos(p, NEAREST, cc),
                Unary::Tan => reducible(a)?.tan(p, NEAREST, cc),
                Unary::Asin => a.asin(p, NEAREST, cc),
                Unary::Acos => a.acos(p, NEAREST, cc),
                Unary::Atan => a.atan(p, NEAREST, cc),
                Unary::Sinh => moderate(a.clone())?.sinh(p, NEAREST, cc),
                Unary::Cosh => moderate(a.clone())?.cosh(p, NEAREST, cc),
                Unary::Tanh => moderate(a.clone())?.tanh(p, NEAREST, cc),
                Unary::Asinh => a.asinh(p, NEAREST, cc),
                Unary::Acosh => a.acosh(p, NEAREST, cc),
                Unary::Atanh => a.atanh(p, NEAREST, cc),
                Unary::Exp => moderate(a.clone())?.exp(p, NEAREST, cc),
                Unary::Log => a.ln(p, NEAREST, cc),
                Unary::Log2 => a.ln(p, NEAREST, cc).div(&cc.ln_2(p, NEAREST), p, NEAREST),
                Unary::Log10 => a.ln(p, NEAREST, cc).div(&cc.ln_10(p, NEAREST), p, NEAREST),
                Unary::Sqrt | Unary::Cbrt | Unary::Sign if a.is_zero() => big(0.0),
                Unary::Sqrt => a.sqrt(p, NEAREST),
                Unary::Cbrt => a.cbrt(p, NEAREST),
                Unary::Abs => a.abs(),
                Unary::Sign => big(if a.is_negative() { -1.0 } else { 1.0 }),
                #[allow(unreachable_patterns)]
                _ => unreachable!("{function:?} is not elementary"),
            },
        })
    }
}

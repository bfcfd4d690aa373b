//! The kinds of number that geometry is done in: exact expressions, intervals, and doubles.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use crate::functions::Unary;
use crate::interval::{Interval, enclose_decimal};
use crate::system::{Builder, Expr};
use allroots_codegen::{Kernel, Kernels, TapeBuilder, sin_cos};

pub(super) trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn cos_sin(self) -> [Self; 2];
    fn sqrt(self) -> Self;
    fn min(self, other: Self) -> Self;

    fn max(self, other: Self) -> Self {
        -(-self).min(-other)
    }

    fn abs(self) -> Self {
        self.max(-self)
    }
}

/// Where the constants of one kind of number come from.
pub(super) trait Numbers {
    type Real: Real;

    /// The shortest decimal of a finite `x`.
    fn decimal(&self, x: f64) -> Self::Real;
    fn pi(&self) -> Self::Real;

    /// The same, for a kind of number in which a looser bound on it is quicker.
    fn around(&self, x: f64) -> Self::Real {
        self.decimal(x)
    }

    fn degrees(&self, x: f64) -> Self::Real {
        self.decimal(x) / self.decimal(180.0) * self.pi()
    }
}

/// Rounded to nearest, for guesses.
pub(super) struct Doubles;

impl Numbers for Doubles {
    type Real = f64;

    fn decimal(&self, x: f64) -> f64 {
        x
    }

    fn pi(&self) -> f64 {
        std::f64::consts::PI
    }
}

impl Real for f64 {
    fn cos_sin(self) -> [Self; 2] {
        let (sin, cos) = self.sin_cos();
        [cos, sin]
    }

    fn sqrt(self) -> Self {
        self.sqrt()
    }

    fn min(self, other: Self) -> Self {
        self.min(other)
    }
}

pub(super) struct Enclosures;

impl Numbers for Enclosures {
    type Real = Interval;

    fn decimal(&self, x: f64) -> Interval {
        if f64::from(x as i32) == x {
            return Interval::point(x + 0.0);
        }
        enclose_decimal(x).unwrap_or(Interval::ENTIRE)
    }

    fn around(&self, x: f64) -> Interval {
        match x {
            0.0 => Interval::ZERO,
            _ => Interval::new(x.next_down(), x.next_up()).unwrap_or(Interval::ENTIRE),
        }
    }

    fn pi(&self) -> Interval {
        Interval::PI
    }
}

impl Real for Interval {
    fn cos_sin(self) -> [Self; 2] {
        let [sin, cos] = sin_cos(self.0).map(Self);
        [cos, sin]
    }

    /// Of the part that is not negative. IEEE 754 rounds a square root correctly.
    fn sqrt(self) -> Self {
        let [lo, hi] = [self.lo(), self.hi()].map(|x| x.max(0.0).sqrt());
        match self {
            Self::ZERO | Self::ONE => self,
            _ => Self::between(lo.next_down().max(0.0), hi.next_up()),
        }
    }

    fn min(self, other: Self) -> Self {
        Self::between(self.lo().min(other.lo()), self.hi().min(other.hi()))
    }
}

/// Of a sine that is known to be from 0 to 1.
pub(super) fn arcsine(sine: Interval) -> Interval {
    // A kernel's error is bounded, where the maths library's is not.
    static KERNEL: LazyLock<Option<Kernel>> = LazyLock::new(|| {
        let mut tape = TapeBuilder::default();
        let argument = tape.input(0);
        let angle = Unary::Asin.record(&mut tape, argument);
        Kernel::new(tape.finish(&[angle]), Kernels::Interpreter.into()).ok()
    });
    KERNEL.as_ref().map_or(Interval::ENTIRE, |kernel| {
        let mut frame = kernel.frame();
        frame.inputs()[0] = sine.min(Interval::ONE).0;
        frame.run();
        Interval(frame.outputs()[0])
    })
}

/// An expression that knows when it is a small integer, so that the zeros and ones which fill
/// most frames leave no trace in the equations. All that it drops is defined everywhere.
#[derive(Clone, Copy)]
pub(super) struct Exact {
    pub expr: Expr,
    integer: Option<i8>,
}

impl Exact {
    pub fn is_zero(self) -> bool {
        self.integer == Some(0)
    }

    fn new(expr: Expr, integer: Option<i8>) -> Self {
        Self { expr, integer }
    }
}

impl From<Expr> for Exact {
    fn from(expr: Expr) -> Self {
        Self::new(expr, None)
    }
}

impl Numbers for Builder {
    type Real = Exact;

    fn decimal(&self, x: f64) -> Exact {
        let integer = Some(x as i8).filter(|&integer| f64::from(integer) == x);
        Exact::new(self.constant(x), integer)
    }

    fn pi(&self) -> Exact {
        Builder::pi(self).into()
    }
}

impl Real for Exact {
    fn cos_sin(self) -> [Self; 2] {
        [(self.expr.cos(), 1), (self.expr.sin(), 0)]
            .map(|(expr, at_zero)| Self::new(expr, self.is_zero().then_some(at_zero)))
    }

    fn sqrt(self) -> Self {
        Self::new(self.expr.sqrt(), self.integer.filter(|&x| x == 1))
    }

    fn min(self, other: Self) -> Self {
        self.expr.min(other.expr).into()
    }
}

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.expr, self.integer.and_then(i8::checked_neg))
    }
}

impl Add for Exact {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self.integer, other.integer) {
            (Some(0), _) => other,
            (_, Some(0)) => self,
            (Some(a), Some(b)) => Self::new(self.expr + other.expr, a.checked_add(b)),
            _ => (self.expr + other.expr).into(),
        }
    }
}

impl Sub for Exact {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        match (self.integer, other.integer) {
            (None, None) => (self.expr - other.expr).into(),
            _ => self + -other,
        }
    }
}

impl Mul for Exact {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self.integer, other.integer) {
            (Some(0), _) | (_, Some(1)) => self,
            (_, Some(0)) | (Some(1), _) => other,
            (Some(-1), _) => -other,
            (_, Some(-1)) => -self,
            _ => (self.expr * other.expr).into(),
        }
    }
}

impl Div for Exact {
    type Output = Self;

    /// The divisor must not be zero.
    fn div(self, divisor: Self) -> Self {
        match (self.integer, divisor.integer) {
            (Some(0), _) | (_, Some(1 | -1)) => self * divisor,
            _ => (self.expr / divisor.expr).into(),
        }
    }
}

//! Building nodes. Operations on rationals are done exactly; all else stays as it was written.

use dashu_base::{Abs, BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Binary, Graph, Node, NodeId, Unary};

/// The largest absolute value of a constant exponent.
pub(crate) const MAX_EXPONENT: i32 = 1_000_000;

/// Rationals are folded while they fit this many bits; past it, the operation stays in the
/// graph. It trades exact cancellation among huge constants for bounded time and memory.
const MAX_FOLDED_BITS: usize = 4096;

/// Why a power was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PowerError {
    #[error("a constant exponent must lie between -{MAX_EXPONENT} and {MAX_EXPONENT}")]
    TooLarge,
    #[error(
        "cannot tell whether this exponent is an integer, which decides whether the base may \
         be negative; write it as a number, or write the power as `exp(y*log(x))`"
    )]
    NearlyInteger,
    #[error("this exponent may be undefined; write it as a number")]
    Undefined,
}

impl Graph {
    pub fn neg(&mut self, a: NodeId) -> NodeId {
        self.insert(Node::Neg(a))
    }

    pub fn add(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.insert(Node::Add(a, b))
    }

    pub fn sub(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.insert(Node::Sub(a, b))
    }

    pub fn mul(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.insert(Node::Mul(a, b))
    }

    pub fn div(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.insert(Node::Div(a, b))
    }

    pub fn powi(&mut self, base: NodeId, power: i32) -> NodeId {
        self.insert(Node::Powi(base, power))
    }

    pub fn unary(&mut self, function: Unary, a: NodeId) -> NodeId {
        self.insert(Node::Unary(function, a))
    }

    pub fn binary(&mut self, function: Binary, a: NodeId, b: NodeId) -> NodeId {
        self.insert(Node::Binary(function, a, b))
    }

    /// `base^exponent`: an integer power where the exponent is a constant integer.
    pub fn pow(&mut self, base: NodeId, exponent: NodeId) -> Result<NodeId, PowerError> {
        if let Some(value) = self.as_number(exponent) {
            if value.clone().abs() > RBig::from(MAX_EXPONENT) {
                return Err(PowerError::TooLarge);
            }
            if let (true, Ok(power)) = (value.is_int(), i32::try_from(value.numerator())) {
                return Ok(self.powi(base, power));
            }
        } else if self.is_constant(exponent) {
            let range = self.enclose(exponent).ok_or(PowerError::Undefined)?;
            if range.magnitude() > f64::from(MAX_EXPONENT) {
                return Err(PowerError::TooLarge);
            }
            let base_is_positive = self.enclose(base).is_some_and(|base| base.lo() > 0.0);
            if range.lo().ceil() <= range.hi() && !base_is_positive {
                return Err(PowerError::NearlyInteger);
            }
        }
        Ok(self.insert(Node::Pow(base, exponent)))
    }

    /// Adds `node`, or its value if that is a rational.
    pub fn insert(&mut self, node: Node) -> NodeId {
        match self.rational_value(node) {
            Some(value) => self.number(value),
            None => self.intern(node),
        }
    }

    fn rational_value(&self, node: Node) -> Option<RBig> {
        let small = |id| self.as_number(id).filter(|x| bits(x) <= MAX_FOLDED_BITS);
        match node {
            Node::Neg(a) => Some(-self.as_number(a)?.clone()),
            Node::Add(a, b) => Some(small(a)? + small(b)?),
            Node::Sub(a, b) => Some(small(a)? - small(b)?),
            Node::Mul(a, b) => Some(small(a)? * small(b)?),
            Node::Div(a, b) => Some(small(a)? / small(b).filter(|b| !b.is_zero())?),
            Node::Powi(a, power) => integer_power(small(a)?, power),
            Node::Pow(a, b) => rational_power(small(a)?, small(b)?),
            Node::Unary(function, a) => special_value(function, small(a)?),
            Node::Binary(Binary::Min, a, b) => Some(small(a)?.min(small(b)?).clone()),
            Node::Binary(Binary::Max, a, b) => Some(small(a)?.max(small(b)?).clone()),
            _ => None,
        }
    }
}

fn bits(x: &RBig) -> usize {
    x.numerator().bit_len().max(x.denominator().bit_len())
}

fn integer_power(base: &RBig, power: i32) -> Option<RBig> {
    let size = (bits(base) - 1).saturating_mul(power.unsigned_abs() as usize);
    let is_pole = base.is_zero() && power < 0;
    (size <= MAX_FOLDED_BITS && !is_pole).then(|| base.pow(power as isize))
}

fn rational_power(base: &RBig, exponent: &RBig) -> Option<RBig> {
    if base.is_zero() || base.sign() == Sign::Negative {
        return (base.is_zero() && *exponent > RBig::ZERO).then_some(RBig::ZERO);
    }
    let root = exact_root(base, u8::try_from(exponent.denominator()).ok()?.into())?;
    integer_power(&root, i32::try_from(exponent.numerator()).ok()?)
}

/// The real `degree`-th root of `x`, if it is rational.
fn exact_root(x: &RBig, degree: usize) -> Option<RBig> {
    let numerator = x.numerator().unsigned_abs().nth_root(degree);
    let root = RBig::from_parts(
        IBig::from_parts(x.sign(), numerator),
        x.denominator().nth_root(degree),
    );
    (root.pow(degree as isize) == *x).then_some(root)
}

/// The logarithm of `x`, if it is an integer.
fn exact_logarithm(x: &RBig, base: u8) -> Option<RBig> {
    let guess = x.to_f64().value().log(base.into()).round();
    let is_exact = guess.is_finite() && RBig::from(base).pow(guess as isize) == *x;
    is_exact.then(|| RBig::from(guess as i64))
}

/// The value of `function` at the arguments where it is rational.
fn special_value(function: Unary, x: &RBig) -> Option<RBig> {
    use Unary::*;
    match function {
        Abs => Some(x.clone().abs()),
        Sign => Some(RBig::from(x.numerator().signum())),
        Sqrt => exact_root(x, 2),
        Cbrt => exact_root(x, 3),
        Log2 => exact_logarithm(x, 2),
        Log10 => exact_logarithm(x, 10),
        Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh => x.is_zero().then_some(RBig::ZERO),
        Cos | Cosh | Exp => x.is_zero().then_some(RBig::ONE),
        Acos | Acosh | Log => x.is_one().then_some(RBig::ZERO),
    }
}

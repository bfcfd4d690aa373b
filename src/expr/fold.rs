//! Building nodes. Operations on rationals are done exactly; all else stays as it was written.

use dashu_base::{Abs, BitTest, Sign};
use dashu_ratio::RBig;

use super::graph::{Graph, Node, NodeId};
use crate::functions::{Binary, Composite, Operation, Term, Unary, evaluate};
use crate::interval::exact_root;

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

    /// A function of one argument passes over the second.
    pub fn composite(&mut self, function: Composite, arguments: [NodeId; 2]) -> NodeId {
        match self
            .as_number(arguments[0])
            .and_then(|x| function.exact_quotient(x))
        {
            Some(parts) => {
                let [dividend, divisor] = parts.map(|part| self.number(part));
                self.div(dividend, divisor)
            }
            None => self.substitute(arguments, |[x, y]| [function.formula(x, y)])[0],
        }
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
        } else if self.is_constant(exponent) && !self.is_complex_constant(exponent) {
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

    /// The results of a formula on these arguments.
    pub fn substitute<const N: usize, const M: usize>(
        &mut self,
        arguments: [NodeId; N],
        formula: impl for<'a> FnOnce([Term<'a>; N]) -> [Term<'a>; M],
    ) -> [NodeId; M] {
        evaluate(arguments, formula, |step| match step {
            Operation::Integer(k) => self.number(k),
            Operation::Pi => self.pi(),
            Operation::Neg(a) => self.neg(a),
            Operation::Add(a, b) => self.add(a, b),
            Operation::Sub(a, b) => self.sub(a, b),
            Operation::Mul(a, b) => self.mul(a, b),
            Operation::Div(a, b) => self.div(a, b),
            Operation::Powi(a, power) => self.powi(a, power),
            Operation::Pow(a, b) => self.insert(Node::Pow(a, b)),
            Operation::Unary(function, a) => self.unary(function, a),
            Operation::Binary(function, a, b) => self.binary(function, a, b),
        })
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
            Node::Unary(function, a) => (function.definition().exact)(small(a)?),
            Node::Binary(function, a, b) => (function.definition().exact)(small(a)?, small(b)?),
            _ => None,
        }
    }
}

pub(super) fn bits(x: &RBig) -> usize {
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

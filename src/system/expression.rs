//! Expressions for building a system in Rust, with operators.
//!
//! An [`Expr`] is a small handle that can be copied freely. The nodes live in a draft that its
//! builder keeps in this thread's table, where operators can reach it.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;

use super::model::Draft;
use crate::expr::{Graph, NodeId};
use crate::functions::{Binary, Composite, Unary};
use crate::interval::decimal_of;

thread_local! {
    static DRAFTS: RefCell<FxHashMap<Owner, Building>> = RefCell::default();
}

/// A draft, and the first mistake that was made in it.
#[derive(Default)]
pub(super) struct Building {
    pub draft: Draft,
    pub mistake: Option<String>,
}

/// Names one builder's draft. It cannot leave its thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Owner(u64, PhantomData<*const ()>);

impl Owner {
    pub fn new() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let owner = Self(NEXT.fetch_add(1, Ordering::Relaxed), PhantomData);
        _ = DRAFTS.try_with(|drafts| drafts.borrow_mut().insert(owner, Building::default()));
        owner
    }

    pub fn release(self) {
        _ = DRAFTS.try_with(|drafts| drafts.borrow_mut().remove(&self));
    }

    /// Works on the draft, unless its builder is gone.
    pub fn with<R>(self, work: impl FnOnce(&mut Building) -> R) -> Option<R> {
        let work = |drafts: &RefCell<FxHashMap<_, _>>| drafts.borrow_mut().get_mut(&self).map(work);
        DRAFTS.try_with(work).ok().flatten()
    }

    /// An expression made from these operands, or a spoilt one, whose mistake is then noted.
    pub fn make<const N: usize>(
        self,
        operands: [Expr; N],
        make: impl FnOnce(&mut Draft, [NodeId; N]) -> Result<NodeId, String>,
    ) -> Expr {
        let node = self.with(|building| {
            let nodes = operands.map(|operand| operand.node_in(self, &mut building.draft.graph));
            let nodes: Result<Vec<_>, _> = nodes.into_iter().collect();
            let made = nodes
                .and_then(|nodes| make(&mut building.draft, std::array::from_fn(|i| nodes[i])));
            made.map_err(|mistake| building.mistake.get_or_insert(mistake))
                .ok()
        });
        Expr(
            node.flatten()
                .map_or(Kind::Spoilt, |node| Kind::Node(self, node)),
        )
    }
}

/// An expression in the variables and parameters of one [`Builder`](crate::Builder).
///
/// It is `Copy`, and mixes with `f64` in `+ - * /`. A double means its shortest decimal, so `0.1`
/// is one tenth. Nothing here fails: a mistake, such as a NaN or an expression from another
/// builder, is reported by [`Builder::build`](crate::Builder::build).
///
/// ```
/// let mut system = allroots::System::builder();
/// let x = system.var("x", -4.0, 4.0);
/// system.equation(x.exp() - 2.0 * x.powi(2) - 0.1);
/// assert_eq!(allroots::solve(&system.build()?)?.roots().len(), 3);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Expr(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    Node(Owner, NodeId),
    /// A number that has not met a builder yet.
    Number(f64),
    Spoilt,
}

impl From<f64> for Expr {
    fn from(number: f64) -> Self {
        Self(Kind::Number(number))
    }
}

impl Expr {
    pub(super) fn as_infinity(self) -> Option<f64> {
        match self.0 {
            Kind::Number(number) if number.is_infinite() => Some(number),
            _ => None,
        }
    }

    fn node_in(self, builder: Owner, graph: &mut Graph) -> Result<NodeId, String> {
        match self.0 {
            Kind::Node(owner, node) if owner == builder => Ok(node),
            Kind::Number(number) => (decimal_of(number).map(|value| graph.number(value)))
                .ok_or_else(|| format!("{number} is not a real number: use a finite one")),
            _ => Err(
                "an expression does not belong to this builder: make it from this \
                      builder's variables, parameters or constants"
                    .to_owned(),
            ),
        }
    }

    fn combine<const N: usize>(
        operands: [Self; N],
        make: impl FnOnce(&mut Graph, [NodeId; N]) -> Result<NodeId, String>,
    ) -> Self {
        let owner = operands.iter().find_map(|operand| match operand.0 {
            Kind::Node(owner, _) => Some(owner),
            _ => None,
        });
        let made =
            |owner: Owner| owner.make(operands, |draft, nodes| make(&mut draft.graph, nodes));
        owner.map_or(Self(Kind::Spoilt), made)
    }

    fn unary(self, function: Unary) -> Self {
        Self::combine([self], |graph, [a]| Ok(graph.unary(function, a)))
    }

    fn binary(self, function: Binary, other: Self) -> Self {
        Self::combine([self, other], |graph, [a, b]| {
            Ok(graph.binary(function, a, b))
        })
    }

    fn composite(self, function: Composite, other: Self) -> Self {
        Self::combine([self, other], |graph, it| Ok(graph.composite(function, it)))
    }

    /// `then` where this is less than `other`, and `otherwise` elsewhere. It is defined wherever
    /// the branch that is taken is.
    ///
    /// ```
    /// let mut system = allroots::System::builder();
    /// let x = system.var("x", -9.0, 9.0);
    /// system.equation(x.if_less(0.0, x + 3.0, x.sqrt() - 2.0));
    /// assert_eq!(allroots::solve(&system.build()?)?.roots().len(), 2);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn if_less(
        self,
        other: impl Into<Self>,
        then: impl Into<Self>,
        otherwise: impl Into<Self>,
    ) -> Self {
        let operands = [self, other.into(), then.into(), otherwise.into()];
        Self::combine(operands, |graph, [x, y, a, b]| {
            Ok(graph.if_less([x, y], [a, b]))
        })
    }

    /// The distance of the point `(self, other)` from the origin.
    pub fn hypot(self, other: impl Into<Self>) -> Self {
        self.composite(Composite::Hypot, other.into())
    }

    /// The remainder that has the sign of the divisor, which is not 0.
    pub fn modulo(self, divisor: impl Into<Self>) -> Self {
        self.composite(Composite::Mod, divisor.into())
    }

    /// An integer power, of any base.
    pub fn powi(self, power: i32) -> Self {
        self.pow(f64::from(power))
    }

    /// A power. Unless the exponent is a constant integer, it needs a positive base, or 0 with a
    /// positive exponent.
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        Self::combine([self, exponent.into()], |graph, [base, exponent]| {
            graph.pow(base, exponent).map_err(|error| error.to_string())
        })
    }

    /// The angle of the point `(x, self)`, in (-pi, pi]. It is undefined at the origin.
    pub fn atan2(self, x: impl Into<Self>) -> Self {
        self.binary(Binary::Atan2, x.into())
    }

    /// Bessel's J at `self`. The order is a constant or a parameter.
    pub fn besselj(self, order: impl Into<Self>) -> Self {
        order.into().binary(Binary::BesselJ, self)
    }

    /// Bessel's Y at `self`. The order is a constant or a parameter.
    pub fn bessely(self, order: impl Into<Self>) -> Self {
        order.into().binary(Binary::BesselY, self)
    }

    /// The modified Bessel function I at `self`. The order is a constant or a parameter.
    pub fn besseli(self, order: impl Into<Self>) -> Self {
        order.into().binary(Binary::BesselI, self)
    }

    /// The modified Bessel function K at `self`. The order is a constant or a parameter.
    pub fn besselk(self, order: impl Into<Self>) -> Self {
        order.into().binary(Binary::BesselK, self)
    }

    /// That derivative of `digamma` at `self`. The order is a constant or a parameter.
    pub fn polygamma(self, order: impl Into<Self>) -> Self {
        order.into().binary(Binary::Polygamma, self)
    }

    /// Lambert's W, on branch 0 or -1.
    pub fn lambertw(self, branch: i32) -> Self {
        self.binary(Binary::LambertW, f64::from(branch).into())
    }

    /// The lesser of the two.
    pub fn min(self, other: impl Into<Self>) -> Self {
        self.binary(Binary::Min, other.into())
    }

    /// The greater of the two.
    pub fn max(self, other: impl Into<Self>) -> Self {
        self.binary(Binary::Max, other.into())
    }
}

macro_rules! functions {
    ($($method:ident $function:ident $doc:literal)*) => {
        impl Expr {
            $(
                #[doc = $doc]
                pub fn $method(self) -> Self {
                    self.unary(Unary::$function)
                }
            )*
        }
    };
}

functions! {
    sin Sin "The sine."
    cos Cos "The cosine."
    tan Tan "The tangent, where the cosine is not zero."
    asin Asin "The arcsine, on [-1, 1]."
    acos Acos "The arccosine, on [-1, 1]."
    atan Atan "The arctangent."
    sinh Sinh "The hyperbolic sine."
    cosh Cosh "The hyperbolic cosine."
    tanh Tanh "The hyperbolic tangent."
    asinh Asinh "The inverse hyperbolic sine."
    acosh Acosh "The inverse hyperbolic cosine, from 1 on."
    atanh Atanh "The inverse hyperbolic tangent, on (-1, 1)."
    exp Exp "The exponential."
    ln Log "The natural logarithm, of a positive number."
    log2 Log2 "The logarithm to base 2, of a positive number."
    log10 Log10 "The logarithm to base 10, of a positive number."
    sqrt Sqrt "The square root, from 0 on."
    cbrt Cbrt "The real cube root."
    abs Abs "The absolute value."
    sign Sign "The sign: -1, 0 or 1."
    exp_m1 Expm1 "`exp(x) - 1`, which is accurate near 0."
    ln_1p Log1p "`ln(1 + x)`, above -1, which is accurate near 0."
    floor Floor "The greatest integer that is not above it."
    ceil Ceil "The least integer that is not below it."
    round Round "The nearest integer, with a tie away from zero."
    erf Erf "The error function."
    erfc Erfc "`1 - erf`, which keeps its relative accuracy."
    normcdf NormCdf "The standard normal distribution function."
    gamma Gamma "The gamma function, but for its poles at 0, -1, -2 and so on."
    lgamma Lgamma "The logarithm of the gamma function's absolute value."
    digamma Digamma "The derivative of `lgamma`."
    airyai AiryAi "Airy's function Ai."
    airybi AiryBi "Airy's function Bi."
    airyaiprime AiryAiPrime "The derivative of Ai."
    airybiprime AiryBiPrime "The derivative of Bi."
    ellipk EllipK "The complete elliptic integral K, of a parameter below 1."
    ellipe EllipE "The complete elliptic integral E, of a parameter up to 1."
    sinc Sinc "`sin(x)/x`, and 1 at 0."
}

macro_rules! composites {
    ($($method:ident $function:ident $doc:literal)*) => {
        impl Expr {
            $(
                #[doc = $doc]
                pub fn $method(self) -> Self {
                    self.composite(Composite::$function, self)
                }
            )*
        }
    };
}

composites! {
    cot Cot "The cotangent, where the sine is not zero."
    sec Sec "The secant, where the cosine is not zero."
    csc Csc "The cosecant, where the sine is not zero."
    coth Coth "The hyperbolic cotangent, except at 0."
    sech Sech "The hyperbolic secant."
    csch Csch "The hyperbolic cosecant, except at 0."
    sind Sind "The sine of an angle in degrees."
    cosd Cosd "The cosine of an angle in degrees."
    tand Tand "The tangent of an angle in degrees, where its cosine is not zero."
}

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        Self::combine([self], |graph, [a]| Ok(graph.neg(a)))
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl<T: Into<Expr>> $trait<T> for Expr {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                Self::combine(
                    [self, other.into()],
                    |graph, [a, b]| Ok(graph.$method(a, b)),
                )
            }
        }

        impl $trait<Expr> for f64 {
            type Output = Expr;

            fn $method(self, other: Expr) -> Expr {
                Expr::from(self).$method(other)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl std::iter::Sum for Expr {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or(0.0.into())
    }
}

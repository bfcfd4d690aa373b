//! Expressions for building a system in Rust, with operators.
//!
//! An [`Expr`] is a small handle that can be copied freely. The nodes live in a draft that its
//! builder keeps in this thread's table, where operators can reach it.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;

use super::Draft;
use crate::expr::{Binary, Graph, NodeId, Unary};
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

//! Slopes that pass through a vast exponential and come back to an ordinary size.
//!
//! The chain rule takes the slope of `log(1 + exp(u))` as `exp(u)/(1 + exp(u))`, whose range grows
//! as `exp` of the box's width. So from such an exponential on, each value `v` also has its *rates*:
//! the `r` for which its slopes are `v·r` at each point. These have no such factor.

use rustc_hash::FxHashMap;

use super::jet::Jet;
use crate::expr::{Node, NodeId};
use crate::functions::{Binary, Unary};
use crate::precise::{Enclosure, MatrixEntry, Precise, Sparse, merge};

/// An exponential is vast above 2^this. Smaller ones are left to doubles, and so cost nothing here.
const VAST_ORDER: isize = 256;

type Jets<T> = FxHashMap<NodeId, Jet<T>>;

/// The rates of the nodes that a vast exponential scales.
pub(super) struct Rates<T>(FxHashMap<NodeId, Sparse<T>>);

impl<T: Enclosure> Rates<T> {
    pub fn new() -> Self {
        Self(FxHashMap::default())
    }

    /// Notes the node's rates, or replaces its slopes by sharper ones if it undoes an exponential.
    /// `jets` has its operands.
    pub fn follow(&mut self, id: NodeId, node: Node, jet: &mut Jet<T>, jets: &Jets<T>) {
        if jet.slopes.is_empty() {
            return;
        }
        if let Node::Unary(Unary::Exp, u) = node {
            if jet.value.range().is_some_and(|it| it.order() > VAST_ORDER) {
                self.0.insert(id, jets[&u].slopes.clone());
            }
        } else if node.operands().any(|it| self.0.contains_key(&it)) {
            if let Some(slopes) = self.slopes_of_logarithm(node, &jet.value, jets) {
                jet.slopes = slopes;
            } else if let Some(rates) = self.of_arithmetic(node, jets) {
                self.0.insert(id, rates);
            }
        }
    }

    /// The slopes of `f(v)` are the rates of `v` times `v·f'(v)`.
    fn slopes_of_logarithm(&self, node: Node, value: &T, jets: &Jets<T>) -> Option<Sparse<T>> {
        let one = integer::<T>(1);
        let (v, factor) = match node {
            Node::Unary(Unary::Log, v) => (v, one),
            Node::Unary(Unary::Log1p, v) => (v, one.minus(&share(&jets[&v].value)?)),
            Node::Binary(Binary::LambertW, v, _) => (v, one.minus(&share(value)?)),
            _ => return None,
        };
        Some(scaled(self.0.get(&v)?, &factor))
    }

    fn of_arithmetic(&self, node: Node, jets: &Jets<T>) -> Option<Sparse<T>> {
        let weighted = |id: NodeId, weight: &T| match (self.0.get(&id), &jets[&id]) {
            (Some(rates), _) => Some(scaled(rates, weight)),
            (None, jet) if jet.slopes.is_empty() => Some(Vec::new()),
            (None, jet) => Some(scaled(&jet.slopes, &weight.over(&jet.value)?)),
        };
        let both = |a, first: T, b, second: T| {
            Some(merge(weighted(a, &first)?, weighted(b, &second)?, T::plus))
        };
        let sum = |a, b, sign| {
            let ratio = jets[&b].value.over(&jets[&a].value)?;
            let first = share(&ratio.times(&integer(sign)))?;
            let second = integer::<T>(1).minus(&first);
            both(a, first, b, second)
        };
        match node {
            Node::Neg(a) => weighted(a, &integer(1)),
            Node::Powi(a, power) => weighted(a, &integer(power.into())),
            Node::Mul(a, b) => both(a, integer(1), b, integer(1)),
            Node::Div(a, b) => both(a, integer(1), b, integer(-1)),
            Node::Add(a, b) => sum(a, b, 1),
            Node::Sub(a, b) => sum(a, b, -1),
            _ => None,
        }
    }
}

/// `1/(1 + x)`
fn share<T: Enclosure>(x: &T) -> Option<T> {
    integer::<T>(1).over(&x.plus(&integer(1)))
}

fn integer<T: Enclosure>(n: i64) -> T {
    T::of(&Precise::integer(n))
}

fn scaled<T: Enclosure>(rates: &Sparse<T>, factor: &T) -> Sparse<T> {
    rates.iter().map(|(j, x)| (*j, x.times(factor))).collect()
}

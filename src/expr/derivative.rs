//! Symbolic differentiation, into the same graph.
//!
//! A derivative is right where its function is smooth, and may be defined elsewhere too.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, NodeId};
use super::selector::Selector;
use crate::functions::Unary;

type Gradient = Vec<(usize, NodeId)>;

impl Graph {
    /// The partial derivatives of `root` that are not plainly zero, by ascending variable.
    pub fn gradient(&mut self, root: NodeId) -> Gradient {
        let order = self.reachable([root]);
        let mut of_choices = FxHashMap::default();
        for &id in &order {
            if let Node::Select(Selector::Jump | Selector::Kink, test, a, b) = self[id] {
                let gradient = self.gradient_of_choice(test, [a, b], &of_choices);
                of_choices.insert(id, gradient);
            }
        }
        self.accumulate(root, order, &of_choices)
    }

    /// Each partial is a choice itself, so at a kink it ranges just between those of the branches.
    fn gradient_of_choice(
        &mut self,
        test: NodeId,
        branches: [NodeId; 2],
        of_inner: &FxHashMap<NodeId, Gradient>,
    ) -> Gradient {
        let (mut pairs, zero) = (BTreeMap::new(), self.number(0));
        for (side, branch) in branches.into_iter().enumerate() {
            for (variable, partial) in self.accumulate(branch, self.reachable([branch]), of_inner) {
                pairs.entry(variable).or_insert([zero; 2])[side] = partial;
            }
        }
        let mut choose = |[a, b]: [NodeId; 2]| match a == b {
            true => a,
            false => self.insert(Node::Select(Selector::Jump, test, a, b)),
        };
        Vec::from_iter(pairs.into_iter().map(|(j, pair)| (j, choose(pair))))
    }

    /// Reverse accumulation over the nodes of `root`: one pass, however many variables there are.
    fn accumulate(
        &mut self,
        root: NodeId,
        order: Vec<NodeId>,
        of_choices: &FxHashMap<NodeId, Gradient>,
    ) -> Gradient {
        let mut adjoints = FxHashMap::from_iter([(root, self.number(1))]);
        let mut gradient = Vec::new();
        for id in order.into_iter().rev() {
            let Some(adjoint) = adjoints.remove(&id) else {
                continue;
            };
            if let Node::Variable(index) = self[id] {
                gradient.push((index as usize, adjoint));
            }
            let partials = match of_choices.get(&id) {
                Some(known) => Vec::from_iter(known.iter().map(|&(j, it)| (self.variable(j), it))),
                None => self.partials(id),
            };
            for (operand, partial) in partials {
                let share = self.product(adjoint, partial);
                let total = match adjoints.get(&operand) {
                    Some(&so_far) => self.add(so_far, share),
                    None => share,
                };
                adjoints.insert(operand, total);
            }
        }
        gradient.sort_unstable();
        gradient
    }

    /// Each operand of `id` that has a variable, with the derivative by it.
    fn partials(&mut self, id: NodeId) -> Vec<(NodeId, NodeId)> {
        let operands = match self[id] {
            Node::Select(Selector::Guard { kept, .. }, _, a, b) => {
                let ([operand, _], one) = (kept.first([a, b]), self.number(1));
                return Vec::from_iter(self.has_variable(operand).then_some((operand, one)));
            }
            node => node.operands().enumerate(),
        };
        let with_partial = |(position, operand)| {
            (self.has_variable(operand)).then(|| (operand, self.partial(id, position)))
        };
        operands.filter_map(with_partial).collect()
    }

    /// The derivative of `root` in a `direction`, which has an expression for each variable.
    pub fn derivative_along(&mut self, root: NodeId, direction: &[NodeId]) -> NodeId {
        let mut terms = Vec::new();
        for (j, partial) in self.gradient(root) {
            if self.as_number(direction[j]).is_none_or(|it| !it.is_zero()) {
                terms.push(self.product(partial, direction[j]));
            }
        }
        self.sum(terms)
    }

    /// `a·b`, without a factor of 1.
    pub fn product(&mut self, a: NodeId, b: NodeId) -> NodeId {
        let is_one = |id| self.as_number(id).is_some_and(|x| x.is_one());
        match (is_one(a), is_one(b)) {
            (true, _) => b,
            (_, true) => a,
            _ => self.mul(a, b),
        }
    }

    /// `base^power`, without a power of 1.
    pub fn raised(&mut self, base: NodeId, power: i32) -> NodeId {
        if power == 1 {
            base
        } else {
            self.powi(base, power)
        }
    }

    /// The derivative of the operation `id` by its operand at `position`.
    pub fn partial(&mut self, id: NodeId, position: usize) -> NodeId {
        let is_first = position == 0;
        match self[id] {
            Node::Number(_) | Node::Pi | Node::Variable(_) | Node::Parameter(_) => self.number(0),
            Node::Powi(_, 0) => self.number(0),
            Node::Add(..) | Node::Powi(_, 1) => self.number(1),
            Node::Sub(..) if is_first => self.number(1),
            Node::Sub(..) | Node::Neg(_) => self.number(-1),
            Node::Mul(_, b) if is_first => b,
            Node::Mul(a, _) => a,
            Node::Div(_, b) if is_first => self.powi(b, -1),
            Node::Div(a, b) => {
                let (negated, inverse_square) = (self.neg(a), self.powi(b, -2));
                self.product(negated, inverse_square)
            }
            Node::Powi(a, power) => {
                let (factor, lower) = (self.number(power), self.raised(a, power - 1));
                self.mul(factor, lower)
            }
            Node::Pow(a, b) if is_first => {
                let minus_one = self.number(-1);
                let lower = self.add(b, minus_one);
                let power = self.insert(Node::Pow(a, lower));
                self.mul(b, power)
            }
            Node::Pow(a, _) => {
                let logarithm = self.unary(Unary::Log, a);
                self.mul(id, logarithm)
            }
            Node::Unary(function, a) => {
                let derivative = function.definition().derivative;
                self.substitute([a, id], |[x, value]| [derivative(x, value)])[0]
            }
            Node::Binary(function, a, b) => {
                let derivative = function.definition().derivatives[position];
                self.substitute([a, b], |[a, b]| [derivative(a, b)])[0]
            }
            Node::Select(_, test, ..) => {
                let [a, b] = [1, 2].map(|branch| self.number(u8::from(position == branch)));
                self.insert(Node::Select(Selector::Jump, test, a, b))
            }
        }
    }
}

//! Symbolic differentiation, into the same graph.
//!
//! A derivative is right where its function is smooth, and may be defined elsewhere too.
//! At a kink of `abs`, `min` or `max` it goes through `sign`, whose range over a box holds the
//! slopes on both sides, so that the mean-value form stays true there.

use rustc_hash::FxHashMap;

use super::{Binary, Graph, Node, NodeId, Unary};

impl Graph {
    /// The partial derivatives of `root` that are not plainly zero, by ascending variable.
    ///
    /// This is reverse accumulation, so it takes one pass however many variables there are.
    pub fn gradient(&mut self, root: NodeId) -> Vec<(usize, NodeId)> {
        let mut adjoints = FxHashMap::from_iter([(root, self.number(1))]);
        let mut gradient = Vec::new();
        for id in self.reachable([root]).into_iter().rev() {
            let Some(adjoint) = adjoints.remove(&id) else {
                continue;
            };
            if let Node::Variable(index) = self[id] {
                gradient.push((index as usize, adjoint));
            }
            for (position, operand) in self[id].operands().enumerate() {
                if !self.has_variable(operand) {
                    continue;
                }
                let partial = self.partial(id, position);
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
                let lower = self.shifted(b, -1);
                let power = self.insert(Node::Pow(a, lower));
                self.mul(b, power)
            }
            Node::Pow(a, _) => {
                let logarithm = self.unary(Unary::Log, a);
                self.mul(id, logarithm)
            }
            Node::Unary(function, a) => self.unary_derivative(function, a, id),
            Node::Binary(function, a, b) => self.binary_partial(function, a, b, is_first),
        }
    }

    fn unary_derivative(&mut self, function: Unary, a: NodeId, value: NodeId) -> NodeId {
        use Unary::*;
        let reciprocal = match function {
            Sin => return self.unary(Cos, a),
            Cos => {
                let sine = self.unary(Sin, a);
                return self.neg(sine);
            }
            Tan => return self.quadratic(1, 1, value),
            Sinh => return self.unary(Cosh, a),
            Cosh => return self.unary(Sinh, a),
            Exp => return value,
            Abs => return self.unary(Sign, a),
            Sign => return self.number(0),
            Asin => self.root_of_quadratic(1, -1, a),
            Acos => {
                let root = self.root_of_quadratic(1, -1, a);
                self.neg(root)
            }
            Atan => self.quadratic(1, 1, a),
            Tanh => {
                let cosh = self.unary(Cosh, a);
                self.powi(cosh, 2)
            }
            Asinh => self.root_of_quadratic(1, 1, a),
            Acosh => self.root_of_quadratic(-1, 1, a),
            Atanh => self.quadratic(1, -1, a),
            Log => a,
            Log2 | Log10 => {
                let base = self.number(if function == Log2 { 2 } else { 10 });
                let factor = self.unary(Log, base);
                self.mul(factor, a)
            }
            Sqrt => self.add(value, value),
            Cbrt => {
                let (three, square) = (self.number(3), self.powi(value, 2));
                self.mul(three, square)
            }
        };
        self.powi(reciprocal, -1)
    }

    fn binary_partial(&mut self, function: Binary, a: NodeId, b: NodeId, is_first: bool) -> NodeId {
        let (own, other) = if is_first { (a, b) } else { (b, a) };
        let lead = match function {
            Binary::Max => self.sub(own, other),
            Binary::Min => self.sub(other, own),
            Binary::Atan2 => {
                let [a_squared, b_squared] = [a, b].map(|side| self.powi(side, 2));
                let radius_squared = self.add(a_squared, b_squared);
                let across = if is_first { b } else { self.neg(a) };
                return self.div(across, radius_squared);
            }
        };
        let sign = self.unary(Unary::Sign, lead);
        let (doubled, two) = (self.shifted(sign, 1), self.number(2));
        self.div(doubled, two)
    }

    fn shifted(&mut self, a: NodeId, by: i32) -> NodeId {
        let by = self.number(by);
        self.add(a, by)
    }

    /// `constant + sign·a²`
    fn quadratic(&mut self, constant: i32, sign: i32, a: NodeId) -> NodeId {
        let (sign, square) = (self.number(sign), self.powi(a, 2));
        let term = self.product(sign, square);
        self.shifted(term, constant)
    }

    fn root_of_quadratic(&mut self, constant: i32, sign: i32, a: NodeId) -> NodeId {
        let radicand = self.quadratic(constant, sign, a);
        self.unary(Unary::Sqrt, radicand)
    }
}

//! Rewriting expressions as sums of terms, so that they overestimate less and share more.
//!
//! Like terms are collected, repeated factors become powers, and coefficients move to the front.
//! Products of sums are not multiplied out. The value and the domain stay exactly the same:
//! nothing is divided out, and a term is dropped only if it is defined everywhere.

use dashu_ratio::RBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::fold::MAX_EXPONENT;
use super::graph::{Graph, Node, NodeId};
use crate::functions::Unary;

/// A product with more factors becomes one factor itself, which keeps the pass linear.
const MAX_FACTORS: usize = 16;

/// How the terms of a sum are put together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// One by one, so that equations share their monomials.
    Terms,
    /// With common factors taken out, so that each occurs less often.
    Horner,
}

/// A coefficient without variables, times positive powers of factors in ascending order.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub coefficient: NodeId,
    pub factors: Vec<(NodeId, i32)>,
}

impl Graph {
    /// Expressions with the same values and domains as `roots`.
    pub fn simplify(&mut self, roots: &[NodeId], form: Form) -> Vec<NodeId> {
        let order = self.reachable(roots.iter().copied());
        let mut pass = Pass::new(self, form, &order, roots);
        for id in order {
            if pass.graph.has_variable(id) && !pass.inside_sums.contains(&id) {
                let term = pass.rewrite(id);
                pass.done.insert(id, term);
            }
        }
        roots.iter().map(|&root| pass.node(root)).collect()
    }

    pub(super) fn term_node(&mut self, term: &Term) -> NodeId {
        let powers: Vec<_> = (term.factors.iter())
            .map(|&(factor, power)| self.raised(factor, power))
            .collect();
        let Some(monomial) = powers.into_iter().reduce(|a, b| self.mul(a, b)) else {
            return term.coefficient;
        };
        if self.as_number(term.coefficient) == Some(&RBig::NEG_ONE) {
            self.neg(monomial)
        } else {
            self.product(term.coefficient, monomial)
        }
    }

    /// The sum as a balanced tree, whose additions can run side by side.
    pub fn sum(&mut self, mut terms: Vec<NodeId>) -> NodeId {
        while terms.len() > 1 {
            let pairs = terms.chunks(2).map(|pair| match *pair {
                [a, b] => self.add(a, b),
                _ => pair[0],
            });
            terms = pairs.collect();
        }
        terms.pop().unwrap_or_else(|| self.number(0))
    }
}

struct Pass<'g> {
    graph: &'g mut Graph,
    form: Form,
    one: NodeId,
    /// These are opened up into their terms. A shared sum stays whole, as a factor.
    inside_sums: FxHashSet<NodeId>,
    done: FxHashMap<NodeId, Term>,
}

impl<'g> Pass<'g> {
    fn new(graph: &'g mut Graph, form: Form, order: &[NodeId], roots: &[NodeId]) -> Self {
        Self {
            one: graph.number(1),
            inside_sums: graph.inside_sums(order, roots),
            graph,
            form,
            done: FxHashMap::default(),
        }
    }

    fn term(&self, id: NodeId) -> Term {
        self.done.get(&id).cloned().unwrap_or(Term {
            coefficient: id,
            factors: Vec::new(),
        })
    }

    fn node(&mut self, id: NodeId) -> NodeId {
        self.done
            .get(&id)
            .map_or(id, |term| self.graph.term_node(term))
    }

    /// A rewritten expression as a term of its own.
    fn factor(&self, id: NodeId) -> Term {
        let (coefficient, factors) = if self.graph.has_variable(id) {
            (self.one, vec![(id, 1)])
        } else {
            (id, Vec::new())
        };
        Term {
            coefficient,
            factors,
        }
    }

    fn rewrite(&mut self, id: NodeId) -> Term {
        if self.graph.is_linear(id) {
            return self.rewrite_sum(id);
        }
        match self.graph[id] {
            Node::Mul(a, b) => self.multiply(self.term(a), self.term(b)),
            Node::Powi(a, 0) if self.graph.is_total(a) => self.factor(self.one),
            Node::Powi(a, power @ 1..) if !self.done[&a].factors.is_empty() => Term {
                coefficient: self.one,
                factors: vec![(self.node(a), power)],
            },
            Node::Unary(function @ (Unary::Sin | Unary::Cos), a) => self.rewrite_wave(function, a),
            // The linear relaxation and the test at infinity know `exp`, and the kernel is the same.
            Node::Pow(a, b) if self.graph.enclose(a).is_some_and(|base| base.lo() > 0.0) => {
                let (rate, exponent) = (self.graph.unary(Unary::Log, a), self.node(b));
                let scaled = self.graph.mul(rate, exponent);
                let power = self.graph.unary(Unary::Exp, scaled);
                self.factor(power)
            }
            node => {
                let node = node.map(|operand| self.node(operand));
                let rebuilt = self.graph.insert(node);
                self.factor(rebuilt)
            }
        }
    }

    /// Makes `sin(y - x)` and `sin(x - y)` one node.
    fn rewrite_wave(&mut self, function: Unary, argument: NodeId) -> Term {
        let mut argument = self.node(argument);
        let mut sign = self.one;
        if let Node::Add(first, second) = self.graph[argument]
            && let Node::Neg(negated) = self.graph[first]
        {
            let other = match self.graph[second] {
                Node::Neg(inner) => inner,
                _ => self.graph.neg(second),
            };
            argument = self.graph.add(negated, other);
            sign = self
                .graph
                .number(if function == Unary::Sin { -1 } else { 1 });
        }
        let wave = self.graph.unary(function, argument);
        self.multiply(self.factor(sign), self.factor(wave))
    }

    fn multiply(&mut self, a: Term, b: Term) -> Term {
        let mut factors = [a.factors, b.factors].concat();
        factors.sort_unstable();
        factors.dedup_by(|next, kept| {
            let merges = next.0 == kept.0 && next.1 + kept.1 <= MAX_EXPONENT;
            kept.1 += if merges { next.1 } else { 0 };
            merges
        });
        let mut product = Term {
            coefficient: self.one,
            factors,
        };
        if product.factors.len() > MAX_FACTORS {
            let whole = self.graph.term_node(&product);
            product = self.factor(whole);
        }
        product.coefficient = self.graph.product(a.coefficient, b.coefficient);
        product
    }

    fn rewrite_sum(&mut self, id: NodeId) -> Term {
        let mut terms = self.terms_of(id);
        terms.sort_by(|a, b| {
            (a.factors.is_empty(), &a.factors).cmp(&(b.factors.is_empty(), &b.factors))
        });
        terms.dedup_by(|next, kept| {
            let is_like = next.factors == kept.factors;
            if is_like {
                kept.coefficient = self.graph.add(kept.coefficient, next.coefficient);
            }
            is_like
        });
        terms.retain(|term| {
            let is_zero = self
                .graph
                .as_number(term.coefficient)
                .is_some_and(RBig::is_zero);
            !is_zero || !term.factors.iter().all(|&(id, _)| self.graph.is_total(id))
        });
        if terms.len() == 1 {
            return terms.swap_remove(0);
        }
        let sum = match self.form {
            Form::Horner => self.graph.horner(terms),
            Form::Terms => {
                let nodes = terms
                    .iter()
                    .map(|term| self.graph.term_node(term))
                    .collect();
                self.graph.sum(nodes)
            }
        };
        self.factor(sum)
    }

    /// The terms of the linear operation `root` and of the linear operations inside it.
    fn terms_of(&mut self, root: NodeId) -> Vec<Term> {
        let minus_one = self.graph.number(-1);
        let mut terms = Vec::new();
        let mut pending = vec![(root, self.one)];
        while let Some((id, scale)) = pending.pop() {
            if id != root && !self.inside_sums.contains(&id) {
                let mut term = self.term(id);
                term.coefficient = self.graph.product(scale, term.coefficient);
                terms.push(term);
                continue;
            }
            let graph = &mut *self.graph;
            match graph[id] {
                Node::Add(a, b) => pending.extend([(a, scale), (b, scale)]),
                Node::Sub(a, b) => {
                    pending.extend([(a, scale), (b, graph.product(scale, minus_one))])
                }
                Node::Neg(a) => pending.push((a, graph.product(scale, minus_one))),
                Node::Div(a, b) => pending.push((a, graph.div(scale, b))),
                Node::Mul(a, b) if graph.has_variable(a) => {
                    pending.push((a, graph.product(scale, b)))
                }
                Node::Mul(a, b) => pending.push((b, graph.product(scale, a))),
                node => unreachable!("{node:?} is not linear"),
            }
        }
        terms
    }
}

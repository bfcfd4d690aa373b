//! Each operation as a linear function of its operands, plus a bounded error.
//!
//! Every identity here holds at each point where the operands lie in their ranges and the
//! operation is defined. None needs it to be smooth on the whole box.

mod functions;

use allroots_codegen::{TapeBuilder, Value};
use rustc_hash::FxHashMap;

use self::functions::Wave;
use super::narrowing::Ranges;
use crate::expr::{Graph, Node, NodeId};

/// A quantity in the linear model. Its place in [`LinearForms::forms`] is its handle.
pub(super) enum Form {
    /// The variable at this input.
    Variable(usize),
    /// An unknown in this range: an operation's error, or a constant if `is_error` is false.
    Unknown { range: Value, is_error: bool },
    /// A sum of earlier forms, each times some member of an interval.
    Sum(Vec<(usize, Value)>),
}

/// A form, and the range of the quantity that it stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Quantity {
    pub form: usize,
    range: Value,
}

pub(super) struct LinearForms<'a> {
    pub tape: &'a mut TapeBuilder,
    pub forms: Vec<Form>,
    graph: &'a Graph,
    ranges: &'a Ranges,
    of_node: FxHashMap<NodeId, usize>,
    products: FxHashMap<(usize, usize), Quantity>,
    waves: FxHashMap<usize, Wave>,
}

impl<'a> LinearForms<'a> {
    pub fn new(tape: &'a mut TapeBuilder, graph: &'a Graph, ranges: &'a Ranges) -> Self {
        Self {
            tape,
            forms: Vec::new(),
            graph,
            ranges,
            of_node: FxHashMap::default(),
            products: FxHashMap::default(),
            waves: FxHashMap::default(),
        }
    }

    pub fn add_variable(&mut self, id: NodeId, input: usize) {
        let form = self.push(Form::Variable(input));
        self.of_node.insert(id, form);
    }

    /// The form of a node that was added, or of one without a variable.
    pub fn quantity(&mut self, id: NodeId) -> Quantity {
        let range = self.ranges[&id];
        let known = self.of_node.get(&id).copied();
        Quantity {
            form: known.unwrap_or_else(|| self.constant(range)),
            range,
        }
    }

    /// Adds an operation, after its operands.
    pub fn add_operation(&mut self, id: NodeId) {
        let (one, minus_one) = (self.tape.point(1.0), self.tape.point(-1.0));
        let (graph, range) = (self.graph, self.ranges[&id]);
        let form = match graph[id] {
            Node::Variable(_) => return,
            Node::Neg(a) => self.combination(&[(a, minus_one)]),
            Node::Add(a, b) => self.combination(&[(a, one), (b, one)]),
            Node::Sub(a, b) => self.combination(&[(a, one), (b, minus_one)]),
            Node::Mul(a, b) if !graph.has_variable(a) => self.combination(&[(b, self.ranges[&a])]),
            Node::Mul(a, b) if !graph.has_variable(b) => self.combination(&[(a, self.ranges[&b])]),
            Node::Mul(a, b) => {
                let (a, b) = (self.quantity(a), self.quantity(b));
                self.product(a, b).form
            }
            Node::Div(a, b) => {
                let (a, b) = (self.quantity(a), self.quantity(b));
                self.quotient(a, b, range)
            }
            Node::Powi(a, power) if power != 0 => {
                let base = self.quantity(a);
                let positive = self.power(base, power.unsigned_abs());
                if power > 0 {
                    positive.form
                } else {
                    let form = self.constant(one);
                    self.quotient(Quantity { form, range: one }, positive, range)
                }
            }
            Node::Pow(a, b) if !graph.has_variable(b) => {
                let (a, exponent) = (self.quantity(a), self.ranges[&b]);
                let (lower, base) = (self.tape.plus(exponent, -1.0), a.range);
                let power = self.tape.pow(base, lower);
                let slopes = self.tape.mul(exponent, power);
                let slopes = self.tape.unless_zero_in(base, slopes);
                self.mean_value(a, slopes, range, |tape, x| tape.pow(x, exponent))
            }
            Node::Unary(function, a) => {
                let a = self.quantity(a);
                self.unary(function, a, range)
            }
            Node::Binary(function, a, b) if let Some(order) = function.definition().order => {
                let (operands, position) = ([self.ranges[&a], self.ranges[&b]], 1 - order.position);
                let slopes = function.record_slopes(self.tape, operands, position);
                let argument = self.quantity([a, b][position]);
                self.mean_value(argument, slopes, range, |tape, x| {
                    let mut operands = operands;
                    operands[position] = x;
                    function.record(tape, operands[0], operands[1])
                })
            }
            _ => self.error(range),
        };
        self.of_node.insert(id, form);
    }

    fn push(&mut self, form: Form) -> usize {
        self.forms.push(form);
        self.forms.len() - 1
    }

    fn constant(&mut self, range: Value) -> usize {
        let is_error = false;
        self.push(Form::Unknown { range, is_error })
    }

    fn error(&mut self, range: Value) -> usize {
        let is_error = true;
        self.push(Form::Unknown { range, is_error })
    }

    fn combination(&mut self, terms: &[(NodeId, Value)]) -> usize {
        let terms = terms
            .iter()
            .map(|&(id, weight)| (self.quantity(id).form, weight));
        let sum = Form::Sum(terms.collect());
        self.push(sum)
    }

    /// The `terms` plus an error in `range`.
    fn with_error(&mut self, terms: &[(usize, Value)], range: Value) -> usize {
        let error = (self.error(range), self.tape.point(1.0));
        self.push(Form::Sum([terms, &[error]].concat()))
    }

    /// A point of the range, and the range about it.
    fn centred(&mut self, a: Quantity) -> (Value, Value) {
        let centre = self.tape.mid(a.range);
        (centre, self.tape.sub(a.range, centre))
    }

    /// `a·b = n·a + m·b + ((a - m)(b - n) - m·n)`
    fn product(&mut self, a: Quantity, b: Quantity) -> Quantity {
        if let Some(&known) = self.products.get(&(a.form, b.form)) {
            return known;
        }
        let ((m, about_m), (n, about_n)) = (self.centred(a), self.centred(b));
        let (terms, curvature, range) = if a == b {
            let terms = vec![(a.form, self.tape.add(m, m))];
            (
                terms,
                self.tape.powi(about_m, 2),
                self.tape.powi(a.range, 2),
            )
        } else {
            let terms = vec![(a.form, n), (b.form, m)];
            (
                terms,
                self.tape.mul(about_m, about_n),
                self.tape.mul(a.range, b.range),
            )
        };
        let at_centre = self.tape.mul(m, n);
        let error = self.tape.sub(curvature, at_centre);
        let form = self.with_error(&terms, error);
        self.products
            .insert((a.form, b.form), Quantity { form, range });
        Quantity { form, range }
    }

    /// By squaring and multiplying, so that the powers of one base share their errors.
    fn power(&mut self, base: Quantity, power: u32) -> Quantity {
        (0..power.ilog2()).rev().fold(base, |so_far, bit| {
            let mut next = self.product(so_far, so_far);
            if power >> bit & 1 == 1 {
                next = self.product(next, base);
                next.range = self.tape.powi(base.range, (power >> bit) as i32);
            }
            next
        })
    }

    /// With `q = a/b`: `q = (a - p·b + (p·n - (q - p)(b - n)))/n`, for any `p` and `n != 0`.
    fn quotient(&mut self, a: Quantity, b: Quantity, range: Value) -> usize {
        let (n, about_n) = self.centred(b);
        let p = self.tape.mid(range);
        let about_p = self.tape.sub(range, p);
        let inverse = self.tape.recip(n);
        let inverse = self.tape.unless_zero_in(n, inverse);
        let ratio = self.tape.mul(p, inverse);
        let curvature = self.tape.mul(about_p, about_n);
        let curvature = self.tape.mul(curvature, inverse);
        let (error, by_b) = (self.tape.sub(p, curvature), self.tape.neg(ratio));
        let error = self.tape.unless_zero_in(n, error);
        self.or_flat(&[(a.form, inverse), (b.form, by_b)], error, range)
    }

    /// The `terms` plus `error`, or just an error in `range` where that is the narrower.
    fn or_flat(&mut self, terms: &[(usize, Value)], error: Value, range: Value) -> usize {
        let [of_error, of_range] = [error, range].map(|x| self.tape.sub(x, x));
        let of_range = self.tape.upper(of_range);
        let is_better = self.tape.sub(of_error, of_range);
        let zero = self.tape.point(0.0);
        let keep = |&(form, slope): &_| (form, self.tape.if_negative(is_better, slope, zero));
        let terms: Vec<_> = terms.iter().map(keep).collect();
        let error = self.tape.if_negative(is_better, error, range);
        self.with_error(&terms, error)
    }
}

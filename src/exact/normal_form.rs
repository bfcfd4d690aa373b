//! An expression as one quotient of polynomials in its variables and functions.
//!
//! Wherever the expression is defined, so is its form, the denominator is not zero, and the two are
//! equal. The form may be defined elsewhere too. What is too large to expand stays one unknown.

use dashu_base::{Abs, Sign};
use dashu_int::UBig;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::polynomial::{Monomial, Polynomial};
use crate::expr::{Graph, Node, NodeId};
use crate::functions::Unary;

/// The pairs of terms that may be multiplied for all forms together, and the terms and the degree
/// that one may have. They trade the identities that are seen for bounded time.
const MAX_PRODUCTS: usize = 100_000;
const MAX_SIZE: usize = 600;
const MAX_DEGREE: u32 = 127;

/// No more divisors than this are sought in a numerator.
const MAX_DIVISORS: usize = 32;

/// The primes that are taken out of a square root, so that equal roots look alike.
const PRIMES: [u8; 8] = [2, 3, 5, 7, 11, 13, 17, 19];

#[derive(Clone, Debug)]
pub(super) struct Fraction {
    pub numerator: Polynomial,
    /// It is 1 if it is constant.
    pub denominator: Polynomial,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        let denominator = Polynomial::constant(1);
        Self {
            numerator,
            denominator,
        }
    }
}

impl Fraction {
    fn constant(value: impl Into<RBig>) -> Self {
        Polynomial::constant(value).into()
    }

    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        self.denominator.as_constant().map(|_| &self.numerator)
    }

    fn negated(&self) -> Self {
        Self {
            numerator: self.numerator.scaled(&RBig::NEG_ONE),
            denominator: self.denominator.clone(),
        }
    }

    fn reciprocal(&self) -> Option<Self> {
        match self.numerator.as_constant() {
            Some(value) => {
                (!value.is_zero()).then(|| self.denominator.scaled(&(RBig::ONE / value)).into())
            }
            None => Some(Self {
                numerator: self.denominator.clone(),
                denominator: self.numerator.clone(),
            }),
        }
    }
}

pub(super) struct Normalizer<'g> {
    pub graph: &'g mut Graph,
    known: FxHashMap<NodeId, Fraction>,
    /// Polynomials that are not zero where all that has been seen is defined.
    divisors: Vec<Polynomial>,
    products_left: usize,
}

impl<'g> Normalizer<'g> {
    pub fn new(graph: &'g mut Graph) -> Self {
        Self {
            graph,
            known: FxHashMap::default(),
            divisors: Vec::new(),
            products_left: MAX_PRODUCTS,
        }
    }

    pub fn form(&mut self, root: NodeId) -> Fraction {
        for id in self.graph.reachable([root]) {
            if !self.known.contains_key(&id) {
                let form = self.operation(id);
                self.known
                    .insert(id, form.unwrap_or_else(|| Polynomial::atom(id).into()));
            }
        }
        self.known[&root].clone()
    }

    /// The polynomial without its factors that are divisors, which a common denominator leaves in it.
    pub fn without_divisors(&self, mut polynomial: Polynomial) -> Polynomial {
        for divisor in self.divisors.iter().take(MAX_DIVISORS) {
            while !polynomial.is_zero()
                && let Some(quotient) = polynomial.exactly_over(divisor)
            {
                polynomial = quotient;
            }
        }
        polynomial
    }

    /// Notes each factor of a divisor as it was written.
    fn note_divisor(&mut self, divisor: NodeId) {
        let mut pending = vec![divisor];
        for _ in 0..MAX_DIVISORS {
            match pending.pop().map(|id| (id, self.graph[id])) {
                Some((_, Node::Mul(a, b))) => pending.extend([a, b]),
                Some((_, Node::Neg(a) | Node::Powi(a, 1..))) => pending.push(a),
                Some((id, _)) => self.note_nonzero(self.known[&id].numerator.clone()),
                None => break,
            }
        }
    }

    fn note_nonzero(&mut self, polynomial: Polynomial) {
        let (content, rest) = polynomial.without_content();
        for factor in content.into_keys().map(Polynomial::atom).chain([rest]) {
            if factor.as_constant().is_none() && !self.divisors.contains(&factor) {
                self.divisors.push(factor);
            }
        }
    }

    /// Whether the expression is shown to be zero wherever it is defined.
    pub fn is_zero(&mut self, root: NodeId) -> bool {
        self.form(root).numerator.is_zero()
    }

    fn operation(&mut self, id: NodeId) -> Option<Fraction> {
        let node = self.graph[id];
        let operands = Vec::from_iter(node.operands().map(|it| self.known[&it].clone()));
        if let Node::Div(_, divisor) | Node::Powi(divisor, ..0) = node {
            self.note_divisor(divisor);
        }
        match (node, &operands[..]) {
            (Node::Number(_), _) => Some(Fraction::constant(self.graph.as_number(id)?.clone())),
            (Node::Neg(_), [a]) => Some(a.negated()),
            (Node::Add(..), [a, b]) => self.sum(a, b),
            (Node::Sub(..), [a, b]) => self.sum(a, &b.negated()),
            (Node::Mul(..), [a, b]) => self.product(a, b),
            (Node::Div(..), [a, b]) => self.product(a, &b.reciprocal()?),
            (Node::Powi(_, power), [a]) => self.power(a, power),
            (Node::Unary(function, _), [a]) => self.function(function, a),
            (Node::Pow(..) | Node::Binary(..), _) => {
                let rebuilt = node.map(|it| self.node_of(&self.known[&it].clone()));
                Some(self.atom(rebuilt))
            }
            _ => None,
        }
    }

    fn node_of(&mut self, form: &Fraction) -> NodeId {
        let numerator = form.numerator.to_node(self.graph);
        if form.as_polynomial().is_some() {
            return numerator;
        }
        let denominator = form.denominator.to_node(self.graph);
        self.graph.div(numerator, denominator)
    }

    /// The operation as an unknown, or its value if that is rational.
    fn atom(&mut self, node: Node) -> Fraction {
        let id = self.graph.insert(node);
        match self.graph.as_number(id) {
            Some(value) => Fraction::constant(value.clone()),
            None => Polynomial::atom(id).into(),
        }
    }

    fn times(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.products_left = self.products_left.checked_sub(a.size() * b.size())?;
        let radicand = |id: NodeId| match self.graph[id] {
            Node::Unary(Unary::Sqrt, square) => self.graph.as_number(square).cloned(),
            _ => None,
        };
        Some(a.times(b, radicand)).filter(|it| it.size() <= MAX_SIZE && it.degree() <= MAX_DEGREE)
    }

    fn quotient(&mut self, numerator: Polynomial, denominator: Polynomial) -> Option<Fraction> {
        match denominator.as_constant() {
            _ if numerator.size() > MAX_SIZE => None,
            Some(value) => {
                (!value.is_zero()).then(|| numerator.scaled(&(RBig::ONE / value)).into())
            }
            None => Some(Fraction {
                numerator,
                denominator,
            }),
        }
    }

    pub fn sum(&mut self, a: &Fraction, b: &Fraction) -> Option<Fraction> {
        if a.denominator == b.denominator {
            return self.quotient(a.numerator.plus(&b.numerator), a.denominator.clone());
        }
        let left = self.times(&a.numerator, &b.denominator)?;
        let right = self.times(&b.numerator, &a.denominator)?;
        let denominator = self.times(&a.denominator, &b.denominator)?;
        self.quotient(left.plus(&right), denominator)
    }

    fn product(&mut self, a: &Fraction, b: &Fraction) -> Option<Fraction> {
        let numerator = self.times(&a.numerator, &b.numerator)?;
        let denominator = self.times(&a.denominator, &b.denominator)?;
        self.quotient(numerator, denominator)
    }

    fn power(&mut self, base: &Fraction, power: i32) -> Option<Fraction> {
        let base = if power < 0 {
            base.reciprocal()?
        } else {
            base.clone()
        };
        let count = Some(power.unsigned_abs()).filter(|&it| it <= MAX_DEGREE)?;
        (0..count).try_fold(Fraction::constant(1), |so_far, _| {
            self.product(&so_far, &base)
        })
    }

    fn function(&mut self, function: Unary, a: &Fraction) -> Option<Fraction> {
        let constant = a.as_polynomial().and_then(Polynomial::as_constant);
        match function {
            Unary::Exp => self.exponential(a),
            Unary::Sinh | Unary::Cosh => {
                let (rising, falling) = (self.exponential(a)?, self.exponential(&a.negated())?);
                let second = if function == Unary::Sinh {
                    falling.negated()
                } else {
                    falling
                };
                let twice = self.sum(&rising, &second)?;
                self.product(&twice, &Fraction::constant(RBig::ONE / RBig::from(2)))
            }
            Unary::Tan => self.ratio(Unary::Sin, Unary::Cos, a),
            Unary::Tanh => self.ratio(Unary::Sinh, Unary::Cosh, a),
            Unary::Sin | Unary::Cos if let Some(twelfths) = self.in_twelfths_of_pi(a) => {
                self.sine(twelfths + if function == Unary::Cos { 6 } else { 0 })
            }
            Unary::Sqrt if let Some(value) = constant.filter(|it| *it > RBig::ZERO) => {
                self.square_root(&value)
            }
            _ => {
                let argument = self.node_of(a);
                Some(self.atom(Node::Unary(function, argument)))
            }
        }
    }

    fn ratio(&mut self, above: Unary, below: Unary, a: &Fraction) -> Option<Fraction> {
        let (above, below) = (self.function(above, a)?, self.function(below, a)?);
        self.note_nonzero(below.numerator.clone());
        self.product(&above, &below.reciprocal()?)
    }

    /// A product of powers, one for each term, so that `exp(2*x + 1)` is `exp(x)^2*exp(1)`.
    fn exponential(&mut self, exponent: &Fraction) -> Option<Fraction> {
        let mut product = Fraction::constant(1);
        for (monomial, value) in &exponent.numerator.0 {
            let small = i32::try_from(value.numerator())
                .ok()
                .filter(|it| it.unsigned_abs() <= 8);
            let power = small.unwrap_or(if value.sign() == Sign::Negative {
                -1
            } else {
                1
            });
            let argument = self.node_of(&Fraction {
                numerator: Polynomial::from_iter([(monomial.clone(), value / RBig::from(power))]),
                denominator: exponent.denominator.clone(),
            });
            let base = self.atom(Node::Unary(Unary::Exp, argument));
            let factor = self.power(&base, power)?;
            product = self.product(&product, &factor)?;
        }
        Some(product)
    }

    /// `k` modulo 24, if the angle is `k·pi/12` and a multiple of pi/6 or of pi/4.
    fn in_twelfths_of_pi(&mut self, angle: &Fraction) -> Option<u8> {
        let (terms, pi) = (
            &angle.as_polynomial()?.0,
            Monomial::from([(self.graph.pi(), 1)]),
        );
        let count = terms.get(&pi).filter(|_| terms.len() == 1)? * RBig::from(12);
        let count = i64::try_from(count.numerator())
            .ok()
            .filter(|_| count.is_int())?;
        Some(count.rem_euclid(24) as u8).filter(|it| it % 2 == 0 || it % 3 == 0)
    }

    /// The sine of so many twelfths of pi.
    fn sine(&mut self, twelfths: u8) -> Option<Fraction> {
        let quarters_of_square = match (twelfths % 12).min(12 - twelfths % 12) {
            0 => return Some(Fraction::constant(0)),
            2 => 1,
            3 => 2,
            4 => 3,
            6 => 4,
            _ => return None,
        };
        let size = self.square_root(&(RBig::from(quarters_of_square) / RBig::from(4)))?;
        Some(if twelfths % 24 > 12 {
            size.negated()
        } else {
            size
        })
    }

    /// Of a positive rational: `sqrt(p/q) = sqrt(p·q)/q`, with a root for each small prime.
    fn square_root(&mut self, value: &RBig) -> Option<Fraction> {
        let mut rest = UBig::try_from(value.numerator().abs()).ok()? * value.denominator();
        let mut radicands = Vec::new();
        for prime in PRIMES {
            while &rest % prime == 0 {
                rest /= prime;
                radicands.push(UBig::from(prime));
            }
        }
        let mut root = Fraction::constant(RBig::ONE / RBig::from(value.denominator().clone()));
        for radicand in radicands.into_iter().chain([rest]) {
            let radicand = self.graph.number(radicand);
            let factor = self.atom(Node::Unary(Unary::Sqrt, radicand));
            root = self.product(&root, &factor)?;
        }
        Some(root)
    }
}

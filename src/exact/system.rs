//! A system's equations with the values of its parameters put in, and their factors.

use std::cell::Cell;

use super::candidates::{SimpleNumber, simple_points};
use super::factors::{Factor, factors};
use super::independent::independent;
use super::point::{ExactRoot, PointTest};
use super::univariate::zeros_in;
use crate::base::Stop;
use crate::expr::{Graph, Node, NodeId, Splitter};
use crate::functions::Unary;
use crate::interpret::{ExactValue, Interpreter};
use crate::interval::Interval;
use crate::precise::{Enclosure, Expansion, Precise};
use crate::system::{Constraint, Draft, MAX_NODES, Relation, Unsplit};

/// The working precision, beside that which the cancellation of long coefficients takes.
const BITS: usize = 256;
const MAX_BITS: usize = 4096;

/// The products that expanding a factor over one box may take. It trades time for sharpness.
pub(super) const EXPANSION_EFFORT: usize = 20_000;

/// An equation's factors, each as its one real part or its two complex ones.
type Factors = Vec<(Vec<NodeId>, Factor)>;

pub(crate) struct ExactSystem {
    /// The system's graph, and all that was derived from it.
    pub graph: Graph,
    /// Each equation as an expression that is to be zero.
    pub equations: Vec<NodeId>,
    /// The factors of each equation, or of each complex one. Surplus equations that follow linearly
    /// from the others have no entry.
    factors: Vec<Factors>,
    /// Expressions that are not zero at any root: divisors, and strict conditions as differences.
    pub(super) never_zero: Vec<NodeId>,
    pub(super) is_complex: bool,
    /// The precision that suits it.
    pub bits: usize,
}

/// Which factors of the equations can be zero on a box.
pub(crate) enum Vanishing {
    /// Some equation has none, so there is no solution.
    None,
    /// Each has one. Where the equations are defined, these have the same solutions, and a simple
    /// one of these has this multiplicity.
    OneEach(Vec<NodeId>, Option<u32>),
    Several,
}

impl ExactSystem {
    /// It is `None` if a parameter is an interval.
    pub fn new(system: &Draft, values: &[ExactValue]) -> Option<Self> {
        let mut graph = system.graph.clone();
        let values: Vec<_> = values
            .iter()
            .map(|it| it.copy_into(&mut graph))
            .collect::<Option<_>>()?;
        let differences = Vec::from_iter(system.equations().map(|it| graph.sub(it.lhs, it.rhs)));
        let equations = with_values(&mut graph, &differences, |k| Some(values[k]));
        let of_complex = system
            .is_complex
            .then(|| complex_factors(&mut graph, &system.unsplit, &values));
        let factors = of_complex.flatten().unwrap_or_else(|| {
            let variables = system.variables.len();
            let square = (equations.len() > variables)
                .then(|| independent(&mut graph, &equations))
                .flatten()
                .filter(|it| it.len() == variables);
            let of_equation = |&equation: &NodeId| {
                let all = factors(&mut graph, equation, true).into_iter();
                Vec::from_iter(all.map(|it| (vec![it.node], it)))
            };
            square
                .as_ref()
                .unwrap_or(&equations)
                .iter()
                .map(of_equation)
                .collect()
        });
        let is_strict = |it: &&Constraint| matches!(it.relation, Relation::Below | Relation::Above);
        let strict = system.constraints.iter().filter(is_strict);
        let strict = Vec::from_iter(strict.map(|it| graph.sub(it.lhs, it.rhs)));
        let mut never_zero = with_values(&mut graph, &strict, |k| Some(values[k]));
        never_zero.extend(divisors(&mut graph, &equations));
        let polynomials = factors
            .iter()
            .flatten()
            .filter_map(|(_, it)| it.polynomial.as_ref());
        let words = polynomials
            .flatten()
            .map(|it| it.as_sign_words().1.len())
            .max();
        Some(Self {
            bits: (BITS + 64 * words.unwrap_or(1).saturating_sub(1)).min(MAX_BITS),
            graph,
            equations,
            factors,
            never_zero,
            is_complex: system.is_complex,
        })
    }

    /// For each equation that is not its own one factor, the parts of each of its factors.
    pub fn factored(&self) -> impl Iterator<Item = Vec<&[NodeId]>> {
        let is_new = |(parts, _): &(Vec<NodeId>, _)| !self.equations.contains(&parts[0]);
        let equations = self.factors.iter().filter(move |it| it.iter().all(is_new));
        equations.map(|factors| factors.iter().map(|(parts, _)| &parts[..]).collect())
    }

    /// Whether the equations as written are defined wherever in the box all `factors` are zero.
    pub fn is_defined_at_zeros(&self, factors: &[NodeId], domain: &[Precise]) -> bool {
        let is_defined = |graph: &Graph, nodes: &[NodeId], domain: &[Precise]| {
            let values = Interpreter::of_nodes(graph, nodes).values(domain, &[], self.bits);
            values.is_some()
        };
        is_defined(&self.graph, &self.equations, domain) || {
            // A factor may be all that stands under a root. Its value is given as a variable's, as
            // the number 0 would be folded into what may have a larger domain.
            let mut graph = self.graph.clone();
            let zero = graph.variable(domain.len());
            let is_a_factor = |node| factors.iter().any(|&it| self.graph[it] == node);
            let rests = graph.replace_leaves(&self.equations, |it| is_a_factor(it).then_some(zero));
            is_defined(
                &graph,
                &[&rests, factors].concat(),
                &[domain, &[Precise::ZERO]].concat(),
            )
        }
    }

    /// Whether multiprecision cannot tell any of `nodes` from zero at the point.
    pub(super) fn may_be_zeros(&self, nodes: &[NodeId], point: &[SimpleNumber]) -> bool {
        let at = Vec::from_iter(point.iter().map(|it| it.enclose(self.bits)));
        let values = Interpreter::of_nodes(&self.graph, nodes).where_defined(&at, &[], self.bits);
        (values.0).is_some_and(|values| values.iter().all(Precise::holds_zero))
    }

    /// Also adds the products that it took to `effort`.
    pub fn vanishing_on(&self, domain: &[Precise], effort: &mut usize) -> Vanishing {
        let (mut chosen, mut multiplicity, mut is_one_each) = (Vec::new(), Some(1_u32), true);
        for factors in &self.factors {
            let is_single = factors.len() == 1;
            let may_vanish =
                |(parts, _): &&(Vec<NodeId>, _)| self.may_vanish(parts, domain, !is_single, effort);
            match factors.iter().filter(may_vanish).collect::<Vec<_>>()[..] {
                [] => return Vanishing::None,
                [(parts, factor)] => {
                    chosen.extend(parts);
                    multiplicity = multiplicity
                        .zip(factor.power)
                        .and_then(|(a, b)| a.checked_mul(b));
                }
                _ => is_one_each = false,
            }
        }
        match is_one_each {
            true => Vanishing::OneEach(chosen, multiplicity),
            false => Vanishing::Several,
        }
    }

    /// Whether some equation is shown to have no zero in the box.
    pub fn rules_out(&self, domain: &[Interval]) -> bool {
        let sides = Precise::box_of(domain, self.bits);
        sides.is_some_and(|it| matches!(self.vanishing_on(&it, &mut 0), Vanishing::None))
    }

    /// Whether all `parts` may be zero at a point of the box where they are defined.
    fn may_vanish(
        &self,
        parts: &[NodeId],
        domain: &[Precise],
        is_thorough: bool,
        effort: &mut usize,
    ) -> bool {
        let parts = Interpreter::of_nodes(&self.graph, parts);
        *effort += parts.cost();
        let (values, edges) = parts.where_defined(domain, &[], self.bits);
        if edges.iter().flatten().any(Precise::is_negative)
            || values.iter().flatten().any(|it| !it.holds_zero())
        {
            return false;
        } else if !is_thorough {
            return true;
        }
        let allowance = Cell::new(EXPANSION_EFFORT);
        let values = parts.values(&Expansion::variables(domain, &allowance), &[], self.bits);
        *effort += parts.cost() + EXPANSION_EFFORT - allowance.get();
        let mut ranges = values.iter().flatten().filter_map(Expansion::range);
        ranges.all(|it| it.holds_zero())
    }

    /// Whether [`ExactSystem::polynomial_zeros`] applies.
    pub fn has_a_polynomial(&self) -> bool {
        let is_polynomial = |(_, factor): &(_, Factor)| factor.polynomial.is_some();
        self.factors.iter().any(|it| it.iter().all(is_polynomial))
    }

    /// Tiny intervals that hold every solution in `side`, if some equation is a polynomial in the
    /// only variable, or a quotient of two.
    pub fn polynomial_zeros(&self, side: Interval, stop: &Stop) -> Option<Vec<Interval>> {
        self.factors.iter().find_map(|factors| {
            let zeros = factors
                .iter()
                .map(|(_, it)| zeros_in(it.polynomial.as_ref()?, side, stop));
            Some(zeros.collect::<Option<Vec<_>>>()?.concat())
        })
    }

    /// The simple points of a box at which multiprecision cannot tell the equations from zero.
    pub fn likely_roots(
        &self,
        bounds: &[Interval],
        mut is_new: impl FnMut(&[SimpleNumber]) -> bool,
    ) -> Vec<Vec<SimpleNumber>> {
        let is_likely = |point: &Vec<SimpleNumber>| self.may_be_zeros(&self.equations, point);
        let points = simple_points(bounds).into_iter();
        points.filter(|it| is_new(it)).filter(is_likely).collect()
    }

    /// Proves that `point` is a solution, and the only one in as much of `bounds` as it can.
    pub fn prove_at(
        &self,
        point: Vec<SimpleNumber>,
        bounds: &[Interval],
        stop: &Stop,
    ) -> Option<ExactRoot> {
        PointTest::new(&self.graph, &self.equations, &point, stop).prove(
            point,
            bounds,
            self.is_complex,
        )
    }
}

/// What the equations divide by. It is nothing if they choose, as a branch need not be defined.
fn divisors(graph: &mut Graph, equations: &[NodeId]) -> Vec<NodeId> {
    let nodes = graph.reachable(equations.iter().copied());
    if nodes.iter().any(|&id| graph[id].is_choice()) {
        return Vec::new();
    }
    let divisor = |id: NodeId| match graph[id] {
        Node::Div(_, divisor) | Node::Powi(divisor, ..0) => Some(divisor),
        Node::Unary(Unary::Tan, angle) => Some(graph.unary(Unary::Cos, angle)),
        _ => None,
    };
    nodes.into_iter().filter_map(divisor).collect()
}

fn with_values(
    graph: &mut Graph,
    nodes: &[NodeId],
    value: impl Fn(usize) -> Option<NodeId>,
) -> Vec<NodeId> {
    graph.replace_leaves(nodes, |leaf| match leaf {
        Node::Parameter(k) => value(k as usize),
        _ => None,
    })
}

/// A complex equation is factored before it is split, as its two parts have no factors in common.
fn complex_factors(
    graph: &mut Graph,
    unsplit: &Unsplit,
    values: &[NodeId],
) -> Option<Vec<Factors>> {
    let is_real = |k: usize| unsplit.imaginary_parts.iter().all(|it| it.0 != k);
    let equations = with_values(graph, &unsplit.equations, |k| is_real(k).then(|| values[k]));
    let all = Vec::from_iter(equations.into_iter().map(|it| factors(graph, it, false)));
    let mut splitter = Splitter::new(graph);
    for &(parameter, imaginary) in &unsplit.imaginary_parts {
        splitter.add_imaginary_part(parameter, imaginary);
    }
    let mut split = |factor: Factor| {
        let parts = splitter.split(factor.node, MAX_NODES).ok()?;
        let parts = Vec::from_iter([parts.re].into_iter().chain(parts.im));
        Some((
            with_values(splitter.graph, &parts, |k| Some(values[k])),
            factor,
        ))
    };
    all.into_iter()
        .map(|it| it.into_iter().map(&mut split).collect())
        .collect()
}

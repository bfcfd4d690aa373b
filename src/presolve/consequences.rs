//! Sums of multiples of the equations in which much cancels.

use std::collections::{BTreeMap, BTreeSet};

use dashu_base::Gcd;
use dashu_ratio::RBig;

use super::echelon::{Echelon, TooLong};
use super::expansion::{Expander, Monomial, Polynomial};
use super::substitution::substituted;
use super::sum::{node_of, terms_of};
use crate::expr::{Graph, Node, NodeId};
use crate::functions::Unary;

/// The equations are multiplied by monomials up to this degree, in so many factors at most.
const MAX_DEGREE: usize = 4;
const MAX_FACTORS: usize = 6;

/// The highest power of one exponential as which another is written.
const MAX_POWER: u32 = 16;

/// Expressions that are zero at every root.
#[derive(Default)]
pub(super) struct Consequences {
    pub equations: Vec<NodeId>,
    /// Variables that occur only linearly, and without which these equations settle the others.
    pub eliminated: Vec<usize>,
}

/// A polynomial, and the first factor that it may yet be multiplied by, so that no product recurs.
type Multiple = (Polynomial, usize);

impl Consequences {
    pub fn of(graph: &mut Graph, equations: &[NodeId], variables: usize) -> Self {
        // Multiplying out would part the branches of an `if` from their guards.
        if graph
            .reachable(equations.iter().copied())
            .iter()
            .any(|&id| graph[id].is_choice())
        {
            return Self::default();
        }
        let mut expander = Expander::new(graph);
        // Surplus equations would only raise the degree.
        let (square, surplus) = equations.split_at(equations.len().min(variables));
        let Some(mut equations) = expander.expand(square, None) else {
            return Self::default();
        };
        relate_exponentials(&mut expander.graph, &mut equations);
        let with_names_written_out = |expander: &mut Expander| {
            let (equations, names) = substituted(expander, &equations)?;
            let (found, linear) = without_linear_variables(&mut expander.graph, &equations)?;
            Some((found, [linear, names].concat()))
        };
        let (found, mut eliminated) = without_linear_variables(&mut expander.graph, &equations)
            .or_else(|| with_names_written_out(&mut expander))
            .unwrap_or_else(|| {
                (
                    separable_sums(&expander.graph, &equations).unwrap_or_default(),
                    Vec::new(),
                )
            });
        let equations = found.iter().map(|it| expander.node(it)).collect();
        *graph = expander.graph;
        if !eliminated.is_empty() {
            // It may be a surplus equation that settles a variable.
            let nonlinear = nonlinear_variables(graph, surplus);
            eliminated.retain(|it| !nonlinear.contains(it));
        }
        Self {
            equations,
            eliminated,
        }
    }
}

/// Consequences that settle the variables that do not occur only linearly, and those that do.
fn without_linear_variables(
    graph: &mut Graph,
    equations: &[Polynomial],
) -> Option<(Vec<Polynomial>, Vec<usize>)> {
    let linear = linear_variables(graph, equations);
    let wanted = equations.len().saturating_sub(linear.len()).max(1);
    let found = without(&linear, equations, wanted).ok()??;
    Some((found, graph.variables_of(linear)))
}

/// The variables on which their own slope in one of the equations depends.
fn nonlinear_variables(graph: &mut Graph, equations: &[NodeId]) -> BTreeSet<usize> {
    let slopes = Vec::from_iter(equations.iter().flat_map(|&it| graph.gradient(it)));
    let if_curved = |(index, slope)| {
        graph
            .variables_of([slope])
            .contains(&index)
            .then_some(index)
    };
    slopes.into_iter().filter_map(if_curved).collect()
}

fn monomials(equations: &[Polynomial]) -> impl Iterator<Item = &Monomial> + Clone {
    equations.iter().flat_map(|it| it.0.keys())
}

fn factors(equations: &[Polynomial]) -> BTreeSet<NodeId> {
    monomials(equations)
        .flat_map(Monomial::keys)
        .copied()
        .collect()
}

/// Writes `exp(2*x)` and `exp(3*x)` as powers of `exp(x)`.
fn relate_exponentials(graph: &mut Graph, equations: &mut [Polynomial]) {
    let mut families = BTreeMap::<NodeId, Vec<(NodeId, RBig)>>::new();
    for factor in factors(equations)
        .into_iter()
        .filter(|&id| graph.has_variable(id))
    {
        if let Node::Unary(Unary::Exp, exponent) = graph[factor]
            && let Ok([(term, rate)]) =
                <[_; 1]>::try_from(Vec::from_iter(terms_of(graph, exponent)))
        {
            families.entry(term).or_default().push((factor, rate));
        }
    }
    let mut powers = BTreeMap::new();
    for (term, members) in families {
        let rates = members.iter().map(|(_, rate)| rate.clone());
        let unit = rates.fold(members[0].1.clone(), common_measure) * members[0].1.sign();
        let power = |rate: &RBig| {
            i32::try_from((rate / &unit).numerator())
                .ok()
                .filter(|it| it.unsigned_abs() <= MAX_POWER)
        };
        let exponent = node_of(graph, [(term, unit.clone())]);
        let base = graph.unary(Unary::Exp, exponent);
        let as_powers = members
            .iter()
            .map(|(factor, rate)| Some((*factor, (base, power(rate)?))));
        powers.extend(as_powers.collect::<Option<Vec<_>>>().unwrap_or_default());
    }
    for equation in equations {
        for (monomial, coefficient) in std::mem::take(&mut equation.0) {
            let mut related = Monomial::new();
            for (factor, power) in monomial {
                let (base, times) = powers.get(&factor).copied().unwrap_or((factor, 1));
                *related.entry(base).or_default() += times * power;
            }
            related.retain(|_, power| *power != 0);
            equation.add_term(related, coefficient);
        }
    }
}

/// The greatest positive rational of which both are whole multiples.
fn common_measure(a: RBig, b: RBig) -> RBig {
    let numerator = (a.numerator() * b.denominator()).gcd(b.numerator() * a.denominator());
    RBig::from_parts(numerator.into(), a.denominator() * b.denominator())
}

/// Variables in which all equations are linear together.
fn linear_variables(graph: &mut Graph, equations: &[Polynomial]) -> BTreeSet<NodeId> {
    let functions = factors(equations)
        .into_iter()
        .filter(|&id| !matches!(graph[id], Node::Variable(_)));
    let in_functions = graph.variables_of(functions);
    let mut linear = BTreeSet::new();
    let all = graph.variables_of(factors(equations));
    for index in all.into_iter().filter(|it| !in_functions.contains(it)) {
        let variable = graph.variable(index);
        let is_alone = |monomial: &Monomial| {
            monomial[&variable] == 1 && !monomial.keys().any(|it| linear.contains(it))
        };
        if monomials(equations)
            .filter(|it| it.contains_key(&variable))
            .all(is_alone)
        {
            linear.insert(variable);
        }
    }
    linear
}

/// At least `wanted` consequences that have none of the `linear` variables, by Macaulay's matrix:
/// the equations are multiplied by ever higher powers of what those are multiplied by. They are
/// only of use if they are no longer than the equations.
fn without(
    linear: &BTreeSet<NodeId>,
    equations: &[Polynomial],
    wanted: usize,
) -> Result<Option<Vec<Polynomial>>, TooLong> {
    let weight = |monomial: &Monomial| monomial.keys().filter(|it| linear.contains(it)).count();
    let beside = monomials(equations)
        .filter(|it| weight(it) > 0)
        .flat_map(Monomial::keys);
    let factors = &BTreeSet::from_iter(beside.copied()) - linear;
    if linear.len() < 2 || !(1..=MAX_FACTORS).contains(&factors.len()) {
        return Ok(None);
    }
    let mut rows = Vec::from_iter(equations.iter().map(|it| (it.clone(), 0)));
    let (mut matrix, mut basis) = (Echelon::new(weight), Echelon::new(|_| 0));
    let (mut known, mut count) = (Vec::new(), 0);
    for _ in 0..=MAX_DEGREE {
        // Multiples of earlier consequences go first, so that they do not count as new.
        known = multiples(&known, &factors);
        for (row, _) in &known {
            matrix.insert(row)?;
        }
        for (row, _) in &rows {
            if let Some(found) = matrix.insert(row)? {
                count += basis.insert(&found)?.iter().count();
                known.push((found, 0));
            }
        }
        if count >= wanted {
            let terms = |all: &[Polynomial]| monomials(all).count();
            return Ok(Some(basis.reduced()?).filter(|found| terms(found) <= terms(equations)));
        }
        rows = multiples(&rows, &factors);
    }
    Ok(None)
}

fn multiples(rows: &[Multiple], factors: &BTreeSet<NodeId>) -> Vec<Multiple> {
    let times = |row: &Polynomial, factor: NodeId| {
        let term = |(mut monomial, coefficient): (Monomial, RBig)| {
            *monomial.entry(factor).or_default() += 1;
            monomial.retain(|_, power| *power != 0);
            (monomial, coefficient)
        };
        Polynomial(row.0.clone().into_iter().map(term).collect())
    };
    let mut products = Vec::new();
    for (row, first) in rows {
        let later = factors.iter().enumerate().skip(*first);
        products.extend(later.map(|(index, &factor)| (times(row, factor), index)));
    }
    products
}

/// Sums of the equations in which all terms that have several variables cancel.
fn separable_sums(graph: &Graph, equations: &[Polynomial]) -> Result<Vec<Polynomial>, TooLong> {
    let is_mixed = |monomial: &Monomial| graph.variables_of(monomial.keys().copied()).len() > 1;
    let (separable, mixed): (Vec<_>, Vec<_>) =
        equations.iter().partition(|it| !it.0.keys().any(is_mixed));
    let mut echelon = Echelon::new(|monomial| usize::from(is_mixed(monomial)));
    for equation in separable {
        echelon.insert(equation)?;
    }
    mixed
        .into_iter()
        .filter_map(|it| echelon.insert(it).transpose())
        .collect()
}

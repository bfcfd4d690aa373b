//! Deflation (Leykin, Verschelde and Zhao), which the paper's remark 6 suggests.
//!
//! At a multiple root of F, the Jacobian has a null vector λ. So the root extends to one of
//! F = 0, J·λ = 0, h·λ = 1, and its multiplicity there is lower. Newton's method on that system
//! finds the point to more digits. It is a guess, not a proof.

use allroots_codegen::Decoration;
use dashu_ratio::RBig;

use super::descent::Descent;
use super::problem::Problem;
use crate::compile::{Equations, Evaluator};
use crate::expr::Graph;
use crate::interval::Interval;

/// Each deflation doubles the variables. These trade the cost for roots of higher multiplicity.
const MAX_LEVELS: usize = 4;
const MAX_NODES: usize = 20_000;

/// How large a null vector's entries may become, given `h·λ = 1`.
const MAX_ENTRY: f64 = 100.0;

pub(super) struct Deflation<'p> {
    problem: &'p Problem<'p>,
    /// The last system made, and its graph.
    last: Option<(Graph, Equations)>,
    levels: Vec<Evaluator>,
}

impl<'p> Deflation<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            last: None,
            levels: Vec::new(),
        }
    }

    /// A point of `domain` at which the equations vanish and the Jacobian is singular.
    pub fn singular_point(
        &mut self,
        descent: &mut Descent,
        domain: &[Interval],
        start: &[f64],
    ) -> Option<Vec<f64>> {
        let (mut extended, mut point) = (domain.to_vec(), start.to_vec());
        let mut best = None;
        for level in 0..MAX_LEVELS {
            let Some(evaluator) = self.level(level) else {
                break;
            };
            let n = point.len();
            extended.resize(2 * n, Interval::symmetric(MAX_ENTRY));
            point.resize(2 * n, 1.0 / n as f64);
            let Some(zero) = descent.find_best_zero(evaluator, &extended, &point) else {
                break;
            };
            best = Some(zero[..domain.len()].to_vec());
            point = zero;
        }
        best
    }

    fn level(&mut self, level: usize) -> Option<&mut Evaluator> {
        if level == self.levels.len() {
            let compiled = self.problem.compiled;
            let original = || (compiled.graph.clone(), compiled.equations.clone());
            let (graph, equations) = self.last.get_or_insert_with(original);
            if graph.len() > MAX_NODES {
                return None;
            }
            *equations = deflated(graph, equations, self.problem)?;
            self.levels.push(Evaluator::new(
                equations,
                &self.problem.parameters,
                Decoration::Smooth,
            ));
        }
        self.levels.get_mut(level)
    }
}

fn deflated(graph: &mut Graph, equations: &Equations, problem: &Problem) -> Option<Equations> {
    let n = equations.partials.columns();
    let times_null_vector = |graph: &mut Graph, row: Vec<(usize, _)>| {
        let term = |(j, factor)| {
            let entry = graph.variable(n + j);
            graph.mul(factor, entry)
        };
        let terms = row.into_iter().map(term).collect();
        graph.sum(terms)
    };
    let mut nodes = equations.nodes.clone();
    for i in 0..equations.nodes.len() {
        nodes.push(times_null_vector(
            graph,
            equations.partials.row(i).collect(),
        ));
    }
    // Weights with no simple relation, so that a null vector is unlikely to be normal to them.
    let weight = |j: usize| RBig::from(97 + (j + 1) * 61 % 89) / RBig::from(128);
    let weights = (0..n).map(|j| (j, graph.number(weight(j)))).collect();
    let (length, one) = (times_null_vector(graph, weights), graph.number(1));
    nodes.push(graph.sub(length, one));
    Equations::new(
        graph,
        &nodes,
        nodes.clone(),
        2 * n,
        problem.compiled.settings,
    )
    .ok()
}

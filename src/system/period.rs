//! Seeing that the equations have period 2·pi in each angle.
//!
//! A subexpression *drifts* by `k` in an angle if adding one turn to the angle adds `k` turns to
//! its value. Drifts add and scale, `sin` and `cos` absorb whole ones and `tan` halves, and every
//! other operation needs operands that do not drift.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::model::{Domain, Draft};
use crate::expr::{Graph, Node, NodeId};

/// The non-zero drifts by angle, or an angle in which there is no constant drift.
type Drifts = Result<BTreeMap<usize, RBig>, usize>;

/// A subexpression that drifts in more angles than this counts as having no constant drift,
/// which keeps the check linear.
const MAX_DRIFTING_ANGLES: usize = 64;

/// The first equation whose period cannot be seen, and the angle at fault, both by index.
pub(super) fn first_aperiodic(draft: &Draft) -> Option<(usize, usize)> {
    let is_angle = |index: usize| draft.variables[index].domain == Domain::Angle;
    if !(0..draft.variables.len()).any(is_angle) {
        return None;
    }
    let equations = (draft.constraints.iter().enumerate())
        .filter(|(_, constraint)| !constraint.relation.is_side_condition());
    let sides = equations.clone().flat_map(|(_, eq)| [eq.lhs, eq.rhs]);
    let mut known = FxHashMap::default();
    for id in draft.graph.reachable(sides) {
        let drifts = match draft.graph[id] {
            Node::Variable(index) if is_angle(index as usize) => {
                Ok(BTreeMap::from([(index as usize, RBig::ONE)]))
            }
            node => drifts_of(&draft.graph, node, &known),
        };
        known.insert(id, drifts);
    }
    equations.into_iter().find_map(|(index, eq)| {
        let difference = drifts_of(&draft.graph, Node::Sub(eq.lhs, eq.rhs), &known);
        let angle = absorbed(&difference, RBig::is_zero).err()?;
        Some((index, angle))
    })
}

fn drifts_of(graph: &Graph, node: Node, known: &FxHashMap<NodeId, Drifts>) -> Drifts {
    let nonzero = |id| graph.as_number(id).filter(|x| !x.is_zero());
    let combination = |terms: &[(NodeId, RBig)]| -> Drifts {
        let mut sum = BTreeMap::<usize, RBig>::new();
        for (id, factor) in terms {
            for (&angle, drift) in known[id].as_ref().map_err(|&angle| angle)? {
                *sum.entry(angle).or_default() += drift * factor;
            }
        }
        sum.retain(|_, drift| !drift.is_zero());
        sum.keys()
            .nth(MAX_DRIFTING_ANGLES)
            .copied()
            .map_or(Ok(sum), Err)
    };
    match node {
        Node::Neg(a) => combination(&[(a, RBig::NEG_ONE)]),
        Node::Add(a, b) => combination(&[(a, RBig::ONE), (b, RBig::ONE)]),
        Node::Sub(a, b) => combination(&[(a, RBig::ONE), (b, RBig::NEG_ONE)]),
        Node::Mul(a, b) if let Some(factor) = nonzero(a) => combination(&[(b, factor.clone())]),
        Node::Mul(a, b) if let Some(factor) = nonzero(b) => combination(&[(a, factor.clone())]),
        Node::Div(a, b) if let Some(by) = nonzero(b) => combination(&[(a, RBig::ONE / by)]),
        Node::Unary(function, a) if let Some(period) = function.definition().half_turns => {
            absorbed(&known[&a], |drift| {
                ((drift + drift) / RBig::from(period)).is_int()
            })
        }
        _ => {
            (node.operands()).try_fold(BTreeMap::new(), |_, a| absorbed(&known[&a], RBig::is_zero))
        }
    }
}

/// The drifts of a function that is unchanged by every drift that `absorbs` accepts.
fn absorbed(argument: &Drifts, absorbs: impl Fn(&RBig) -> bool) -> Drifts {
    let drifts = argument.as_ref().map_err(|&angle| angle)?;
    match drifts.iter().find(|(_, drift)| !absorbs(drift)) {
        Some((&angle, _)) => Err(angle),
        None => Ok(BTreeMap::new()),
    }
}

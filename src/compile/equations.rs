//! The kernels for a list of equations and their Jacobian.

use allroots_codegen::Settings;

use super::bordered::Bordered;
use super::program::Program;
use super::recorder::Recorder;
use crate::base::Error;
use crate::expr::{Form, Graph, NodeId};
use crate::linear::SparseMatrix;

#[derive(Clone)]
pub(crate) struct Equations {
    /// Each equation, as an expression that is to be zero.
    pub nodes: Vec<NodeId>,
    pub partials: SparseMatrix<NodeId>,
    /// The values, as sharp as possible, for use at points.
    pub values: Program,
    /// The values and then the partial derivatives.
    pub jacobian: Program,
    pub bordered: Option<Bordered>,
}

impl Equations {
    /// `nodes` are the simplified forms of `as_written`.
    pub fn new(
        graph: &mut Graph,
        as_written: &[NodeId],
        nodes: Vec<NodeId>,
        variables: usize,
        settings: Settings,
    ) -> Result<Self, Error> {
        let partials = partials(graph, &nodes, variables);
        Ok(Self {
            values: sharpest(graph, as_written, &nodes, settings)?,
            jacobian: evaluation(graph, &nodes, partials.values(), settings)?,
            bordered: Bordered::new(graph, &nodes, &partials, settings),
            nodes,
            partials,
        })
    }
}

fn partials(graph: &mut Graph, equations: &[NodeId], variables: usize) -> SparseMatrix<NodeId> {
    let gradients = equations.iter().map(|&equation| graph.gradient(equation));
    let mut partials = SparseMatrix::from_rows(variables, gradients);
    let simplified = graph.simplify(partials.values(), Form::Horner);
    partials.values_mut().copy_from_slice(&simplified);
    partials
}

/// A program whose outputs are `checked` and then `unchecked`.
pub(crate) fn evaluation(
    graph: &Graph,
    checked: &[NodeId],
    unchecked: &[NodeId],
    settings: Settings,
) -> Result<Program, Error> {
    let recorder = Recorder::new(graph, checked, unchecked, settings)?;
    let outputs = recorder.values_of(&[checked, unchecked].concat());
    Ok(recorder.finish(&outputs)?)
}

/// A program that intersects two forms of each expression. The author's order of operations may
/// have been chosen to round well, and the simplified one may have lost a cancellation.
fn sharpest(
    graph: &Graph,
    as_written: &[NodeId],
    simplified: &[NodeId],
    settings: Settings,
) -> Result<Program, Error> {
    let mut recorder = Recorder::new(graph, simplified, as_written, settings)?;
    let pairs = recorder
        .values_of(as_written)
        .into_iter()
        .zip(recorder.values_of(simplified));
    let outputs: Vec<_> = pairs.map(|(a, b)| recorder.tape.meet(a, b)).collect();
    Ok(recorder.finish(&outputs)?)
}

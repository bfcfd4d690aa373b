//! The DAG, node by node as it was written, on any arithmetic, with forward differentiation.

use rustc_hash::FxHashMap;

use super::jet::Jet;
use super::rates::Rates;
use crate::base::Stop;
use crate::expr::{Graph, Node, NodeId};
use crate::functions::Binary;
use crate::precise::{Enclosure, Precise};
use crate::system::Draft;

/// An elementary function costs about as much as this many products.
const COST_OF_FUNCTION: usize = 100;

/// Evaluates some expressions. It gives `None` unless each operation is defined on the whole box.
pub(crate) struct Interpreter<'g> {
    graph: &'g Graph,
    /// Each is a node, less another if there is one.
    outputs: Vec<(NodeId, Option<NodeId>)>,
    nodes: Vec<NodeId>,
    /// After this node, another's jet can be dropped.
    last_user: FxHashMap<NodeId, NodeId>,
    stop: Option<&'g Stop>,
}

impl<'g> Interpreter<'g> {
    pub fn new(graph: &'g Graph, outputs: Vec<(NodeId, Option<NodeId>)>) -> Self {
        let sides = || outputs.iter().flat_map(|&(a, b)| [Some(a), b]).flatten();
        let nodes = graph.reachable(sides());
        let uses = |&user: &NodeId| graph[user].operands().map(move |operand| (operand, user));
        let mut last_user: FxHashMap<_, _> = nodes.iter().flat_map(uses).collect();
        sides().for_each(|side| _ = last_user.remove(&side));
        Self {
            graph,
            outputs,
            nodes,
            last_user,
            stop: None,
        }
    }

    /// It then also gives `None` once `stop` is due, as one run at thousands of digits takes seconds.
    pub fn until(self, stop: &'g Stop) -> Self {
        Self {
            stop: Some(stop),
            ..self
        }
    }

    pub fn of_nodes(graph: &'g Graph, nodes: &[NodeId]) -> Self {
        Self::new(graph, nodes.iter().map(|&node| (node, None)).collect())
    }

    /// For each equation that counts, its left side less its right.
    pub fn of_equations(system: &'g Draft) -> Self {
        let sides = system.equations().map(|it| (it.lhs, Some(it.rhs)));
        Self::new(&system.graph, sides.collect())
    }

    /// The rough cost of [`Interpreter::values`], in products.
    pub fn cost(&self) -> usize {
        let is_function = |id: &&NodeId| {
            matches!(
                self.graph[**id],
                Node::Unary(..) | Node::Binary(..) | Node::Pow(..)
            )
        };
        let functions = self.nodes.iter().filter(is_function).count();
        self.nodes.len() + functions * COST_OF_FUNCTION
    }

    pub fn values<T: Enclosure>(
        &self,
        variables: &[T],
        parameters: &[Precise],
        bits: usize,
    ) -> Option<Vec<T>> {
        let variable = |j: usize| Jet::constant(variables[j].clone());
        let jets = self.run(variable, |_, _| {}, parameters, bits)?;
        Some(jets.into_iter().map(|jet| jet.value).collect())
    }

    /// It also gives `None` unless the outputs are Lipschitz on the box. Their slopes then hold
    /// Clarke's generalised Jacobian, for which the mean value theorem holds.
    pub fn jets<T: Enclosure>(
        &self,
        variables: &[T],
        parameters: &[Precise],
        bits: usize,
    ) -> Option<Vec<Jet<T>>> {
        let variable = |j: usize| Jet {
            value: variables[j].clone(),
            slopes: vec![(j as u64, T::of(&Precise::integer(1).with_bits(bits)))],
        };
        self.run(variable, |_, _| {}, parameters, bits)
    }

    /// The values at those points of the box at which all is defined; and for each operation whose
    /// domain has ends, how far inside them its operand is, if evaluation got that far.
    pub fn where_defined(
        &self,
        variables: &[Precise],
        parameters: &[Precise],
        bits: usize,
    ) -> (Option<Vec<Precise>>, Vec<Option<Precise>>) {
        let mut edges = Vec::new();
        let restrict = |node: Node, jets: &mut FxHashMap<NodeId, Jet<Precise>>| {
            if let Some((operand, range)) = node.operand_range()
                && let Some(Jet { value, .. }) = jets.get_mut(&operand)
            {
                let (margin, inside) = value.with_bits(bits).clipped_to(range);
                edges.push(Some(margin));
                *value = inside;
            }
        };
        let variable = |j: usize| Jet::constant(variables[j].with_bits(bits));
        let jets = self.run(variable, restrict, parameters, bits);
        let ranges = self.nodes.iter().map(|&id| self.graph[id].operand_range());
        edges.resize(ranges.flatten().count(), None);
        let values = jets.map(|jets| jets.into_iter().map(|jet| jet.value).collect());
        (values, edges)
    }

    /// `prepare` sees each operation, and may narrow its operands, before it is evaluated.
    fn run<T: Enclosure>(
        &self,
        variable: impl Fn(usize) -> Jet<T>,
        mut prepare: impl FnMut(Node, &mut FxHashMap<NodeId, Jet<T>>),
        parameters: &[Precise],
        bits: usize,
    ) -> Option<Vec<Jet<T>>> {
        let constant = |x: &Precise| Jet::constant(T::of(x));
        let mut jets: FxHashMap<NodeId, Jet<T>> = FxHashMap::default();
        let mut rates = Rates::new();
        for &id in &self.nodes {
            prepare(self.graph[id], &mut jets);
            let mut jet = match self.graph[id] {
                Node::Number(_) => constant(&Precise::rational(self.graph.as_number(id)?, bits)),
                Node::Pi => constant(&Precise::pi(bits)),
                Node::Variable(j) => variable(j as usize),
                Node::Parameter(k) => constant(&parameters[k as usize]),
                Node::Neg(a) => jets[&a].negated(),
                Node::Add(a, b) => jets[&a].plus(&jets[&b]),
                Node::Sub(a, b) => jets[&a].plus(&jets[&b].negated()),
                Node::Mul(a, b) => jets[&a].times(&jets[&b]),
                Node::Div(a, b) => jets[&a].over(&jets[&b])?,
                Node::Powi(a, power) => jets[&a].powi(power)?,
                Node::Pow(a, b) => jets[&a].pow(&jets[&b], bits)?,
                Node::Unary(function, a) => jets[&a].apply(function, bits)?,
                Node::Binary(Binary::Max, a, b) => jets[&a].max(&jets[&b])?,
                Node::Binary(Binary::Min, a, b) => {
                    jets[&a].negated().max(&jets[&b].negated())?.negated()
                }
                Node::Binary(function, a, b) => jets[&a].apply_with(function, &jets[&b], bits)?,
                Node::Select(kind, test, a, b) => {
                    jets[&test].select(kind, [&jets[&a], &jets[&b]])?
                }
            };
            rates.follow(id, self.graph[id], &mut jet, &jets);
            if !jet.is_bounded() || self.stop.is_some_and(Stop::is_due) {
                return None;
            }
            for operand in self.graph[id].operands() {
                if self.last_user.get(&operand) == Some(&id) {
                    jets.remove(&operand);
                }
            }
            jets.insert(id, jet);
        }
        let output = |(a, b): &(NodeId, Option<NodeId>)| match b {
            Some(b) => jets[a].plus(&jets[b].negated()),
            None => jets[a].clone(),
        };
        Some(self.outputs.iter().map(output).collect())
    }
}

//! The real and imaginary parts of expressions in complex unknowns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::complex_arithmetic::{Arithmetic, Complex};
use super::graph::{Graph, Node, NodeId};

/// Splits expressions, within their own graph. Variable `j` has the parts `2j` and `2j + 1`.
pub(crate) struct Splitter<'g> {
    pub graph: &'g mut Graph,
    done: FxHashMap<NodeId, Complex>,
    /// The nodes with no variable, no complex parameter and no imaginary unit in them.
    written_real: FxHashSet<NodeId>,
}

impl<'g> Splitter<'g> {
    pub fn new(graph: &'g mut Graph) -> Self {
        Self {
            graph,
            done: FxHashMap::default(),
            written_real: FxHashSet::default(),
        }
    }

    /// Makes a parameter complex. Its own index is that of its real part.
    pub fn add_imaginary_part(&mut self, parameter: usize, imaginary: usize) {
        let [re, im] = [parameter, imaginary].map(|index| self.graph.parameter(index));
        self.done.insert(re, Complex::new(re, im));
    }

    /// The parts of a constant.
    pub fn number(&mut self, id: NodeId) -> Result<[NodeId; 2], String> {
        let Complex { re, im } = self.split(id, usize::MAX)?;
        Ok([re, im.unwrap_or_else(|| self.graph.number(0))])
    }

    /// It gives up once the graph has `max_nodes`.
    pub fn split(&mut self, root: NodeId, max_nodes: usize) -> Result<Complex, String> {
        for id in self.graph.reachable([root]) {
            if self.graph.len() > max_nodes {
                return Err(format!(
                    "it takes more than {max_nodes} operations; split the system"
                ));
            } else if !self.done.contains_key(&id) {
                let parts = self.node(id)?;
                self.done.insert(id, parts);
            }
        }
        Ok(self.done[&root])
    }

    fn node(&mut self, id: NodeId) -> Result<Complex, String> {
        let node = self.graph[id];
        let is_written_real = !self.graph.has_variable(id)
            && !self.graph.is_imaginary_unit(id)
            && node.operands().all(|it| self.written_real.contains(&it));
        if !is_written_real {
            return self.operation(node);
        }
        self.written_real.insert(id);
        let graph = &*self.graph;
        let is_plain = |it: NodeId| self.done[&it].im.is_none();
        let may_leave_the_reals = node.operand_range().is_some() && graph.enclose(id).is_none();
        if !may_leave_the_reals && node.operands().all(is_plain) {
            return Ok(Complex::real(id));
        }
        // A function with no complex form still has its real one, unless that is plainly undefined.
        let may_be_real = !graph.is_constant(id) || graph.enclose(id).is_some();
        match self.operation(node) {
            Err(_) if may_be_real => Ok(Complex::real(id)),
            outcome => outcome,
        }
    }

    fn operation(&mut self, node: Node) -> Result<Complex, String> {
        let operands: Vec<_> = node.operands().map(|id| self.done[&id]).collect();
        let mut complex = Arithmetic(self.graph);
        let lacking = |name: &str| {
            format!(
                "`{name}` has no complex form here; rewrite it with powers, quotients, sqrt, \
                 exp, log, sin, cos, tan, sinh, cosh and tanh"
            )
        };
        Ok(match (node, &operands[..]) {
            (Node::Variable(index), _) => {
                let [re, im] = [0, 1].map(|part| complex.0.variable(2 * index as usize + part));
                Complex::new(re, im)
            }
            (Node::Neg(_), &[z]) => complex.neg(z),
            (Node::Add(..), &[z, w]) => complex.add(z, w),
            (Node::Sub(..), &[z, w]) => complex.sub(z, w),
            (Node::Mul(..), &[z, w]) => complex.mul(z, w),
            (Node::Div(..), &[z, w]) => complex.div(z, w),
            (Node::Powi(_, exponent), &[z]) => complex.powi(z, exponent),
            (Node::Pow(..), &[z, w]) => complex.pow(z, w),
            (Node::Unary(function, _), &[z]) => {
                (complex.unary(function, z)).ok_or_else(|| lacking(function.name()))?
            }
            (Node::Binary(function, ..), _) => return Err(lacking(function.name())),
            _ => return Err(lacking("if")),
        })
    }
}

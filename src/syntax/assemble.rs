//! A system from a list of steps, as the Python package records them while a function runs.
//!
//! A step applies a short formula, such as `a*b` or `sin(a)`, to earlier values. Each distinct
//! formula is read once, so it may use every function of the format, and is then copied into the DAG.

use allroots_codegen::{Decoration, Kernels};
use rustc_hash::FxHashMap;

use super::format::Format;
use super::{lower, parse};
use crate::base::Error;
use crate::expr::{Graph, Node, NodeId};
use crate::interval::{Interval, decimal_of};
use crate::system::{Constraint, Draft, MAX_NODES, Relation, System};

/// What a formula calls its operands.
const OPERANDS: &str = "a, b, c, d";

/// These guard the operations inside their branches, so they cannot be copied as other formulas are.
const IF_LESS: &str = "if(a < b, c, d)";
const IF_EQUAL: &str = "if(a == b, c, d)";

/// Puts a system together step by step. Values are numbered in order: the variables, the
/// parameters, and then the result of each step.
#[doc(hidden)]
pub struct Assembler {
    draft: Draft,
    values: Vec<NodeId>,
    formulas: FxHashMap<String, Formula>,
}

struct Formula {
    graph: Graph,
    /// Those that the result needs.
    nodes: Vec<NodeId>,
    result: NodeId,
}

impl Assembler {
    /// Starts from the `var`, `angle` and `param` statements of a text.
    pub fn new(declarations: &str) -> Result<Self, Error> {
        let mut draft = read(declarations)?;
        let (variables, parameters) = (draft.variables.len(), draft.parameters.len());
        let mut values = Vec::from_iter((0..variables).map(|i| draft.graph.variable(i)));
        values.extend((0..parameters).map(|i| draft.graph.parameter(i)));
        Ok(Self {
            draft,
            values,
            formulas: FxHashMap::default(),
        })
    }

    /// A step whose value is the shortest decimal of a double.
    pub fn number(&mut self, number: f64) -> Result<(), Error> {
        let exact = decimal_of(number)
            .ok_or_else(|| Error::Invalid(format!("{number} is not a real number")))?;
        self.values.push(self.draft.graph.number(exact));
        Ok(())
    }

    /// A step whose value is that of a formula in `a`, `b`, `c` and `d`, which are `operands`.
    pub fn apply(&mut self, formula: &str, operands: &[usize]) -> Result<(), Error> {
        let operands = operands.iter().map(|&index| value(&self.values, index));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let result = match (formula, &operands[..]) {
            (IF_LESS, &[a, b, c, d]) => self.draft.graph.if_less([a, b], [c, d]),
            (IF_EQUAL, &[a, b, c, d]) => self.draft.graph.if_equal([a, b], [c, d]),
            _ => self.substitute(formula, &operands)?,
        };
        self.values.push(result);
        if self.draft.graph.len() > MAX_NODES {
            let problem = format!("there are more than {MAX_NODES} operations: split the system");
            return Err(Error::Invalid(problem));
        }
        Ok(())
    }

    fn substitute(&mut self, formula: &str, operands: &[NodeId]) -> Result<NodeId, Error> {
        if !self.formulas.contains_key(formula) {
            self.formulas
                .insert(formula.to_owned(), Formula::read(formula)?);
        }
        let Formula {
            graph,
            nodes,
            result,
        } = &self.formulas[formula];
        let operand = |_: &mut Graph, index| value(operands, index);
        Ok(copy(graph, nodes, &mut self.draft.graph, operand)?[result])
    }

    /// A side condition between two values. The relation is `<` if it `is_strict`, and else `<=`.
    pub fn require_order(
        &mut self,
        [less, more]: [usize; 2],
        is_strict: bool,
    ) -> Result<(), Error> {
        self.draft.constraints.push(Constraint {
            lhs: value(&self.values, less)?,
            relation: if is_strict {
                Relation::Below
            } else {
                Relation::AtMost
            },
            rhs: value(&self.values, more)?,
        });
        Ok(())
    }

    /// The system in which each of these values is zero. A locus may have fewer than unknowns.
    pub fn finish(mut self, zeros: &[usize], is_locus: bool) -> Result<System, Error> {
        self.draft.is_locus = is_locus;
        let rhs = self.draft.graph.number(0);
        for &zero in zeros {
            self.draft.constraints.push(Constraint {
                lhs: value(&self.values, zero)?,
                relation: Relation::Equal,
                rhs,
            });
        }
        (self.draft.finish()).map_err(|fault| Error::Invalid(fault.to_string()))
    }
}

impl Formula {
    fn read(formula: &str) -> Result<Self, Error> {
        let draft = read(&format!("{formula} = 0\nvar {OPERANDS} in [-inf, inf]"))?;
        let result = value(&Vec::from_iter(draft.equations().map(|it| it.lhs)), 0)?;
        Ok(Self {
            result,
            nodes: draft.graph.reachable([result]),
            graph: draft.graph,
        })
    }
}

impl System {
    /// The number of distinct operations and numbers.
    #[doc(hidden)]
    pub fn operations(&self) -> usize {
        self.parts().graph.len()
    }

    /// The range of each variable, and then of each parameter.
    #[doc(hidden)]
    pub fn ranges(&self) -> Vec<Interval> {
        let parts = self.parts();
        let variables = parts.bounds().into_iter().map(|bounds| bounds.inner());
        let parameters = (parts.parameters.iter())
            .map(|it| (parts.enclose_bound(it.lower)).hull(parts.enclose_bound(it.upper)));
        variables.chain(parameters).collect()
    }

    /// The equations' left sides over each box of the variables and the parameters. Nothing is
    /// simplified, so their widths reflect the rounding errors of the same steps in doubles.
    #[doc(hidden)]
    pub fn enclose_as_written(
        &self,
        boxes: &[Vec<Interval>],
    ) -> Result<Vec<(Decoration, Vec<Interval>)>, Error> {
        let parts = self.parts();
        let sides = Vec::from_iter(parts.equations().map(|it| it.lhs));
        let nodes = parts.graph.reachable(sides.iter().copied());
        // A kernel of fixed values takes parameters, so the variables become further ones.
        let mut fixed = Graph::default();
        let as_parameter = |to: &mut Graph, index| Ok(to.parameter(parts.parameters.len() + index));
        let copies = copy(&parts.graph, &nodes, &mut fixed, as_parameter)?;
        let sides = Vec::from_iter(sides.iter().map(|side| copies[side]));
        let kernel = fixed.kernel_of_fixed(&sides, Kernels::Interpreter.into())?;
        let mut frame = kernel.frame();
        let enclose = |sides: &Vec<Interval>| {
            let (variables, parameters) = sides.split_at(parts.variables.len().min(sides.len()));
            let given = parameters.iter().chain(variables);
            for (input, side) in frame.inputs().iter_mut().zip(given) {
                *input = side.0;
            }
            match frame.run() {
                decoration if decoration < Decoration::Defined => (decoration, Vec::new()),
                decoration => (
                    decoration,
                    frame.outputs().iter().map(|&it| Interval(it)).collect(),
                ),
            }
        };
        Ok(boxes.iter().map(enclose).collect())
    }
}

fn read(text: &str) -> Result<Draft, Error> {
    let draft = parse::statements(text, Format::Eqs).and_then(|it| lower::draft(text, &it));
    Ok(draft.map_err(|fault| fault.in_file("<system>", text))?)
}

fn value(values: &[NodeId], index: usize) -> Result<NodeId, Error> {
    let found = values.get(index).copied();
    found.ok_or_else(|| Error::Invalid("a step uses a value that no earlier step has".to_owned()))
}

/// Copies `nodes` into another graph, with other expressions for the variables.
fn copy(
    from: &Graph,
    nodes: &[NodeId],
    to: &mut Graph,
    variable: impl Fn(&mut Graph, usize) -> Result<NodeId, Error>,
) -> Result<FxHashMap<NodeId, NodeId>, Error> {
    let mut copies = FxHashMap::default();
    for &id in nodes {
        let copy = match (from.as_number(id), from[id].map(|it| copies[&it])) {
            (Some(number), _) => to.number(number.clone()),
            (_, Node::Variable(index)) => variable(to, index as usize)?,
            // An exponent may have become a whole number, which allows a negative base.
            (_, Node::Pow(base, exponent)) => {
                (to.pow(base, exponent)).map_err(|error| Error::Invalid(error.to_string()))?
            }
            (_, node) => to.insert(node),
        };
        copies.insert(id, copy);
    }
    Ok(copies)
}

//! From a system in complex unknowns to a real one of twice the size.

use rustc_hash::FxHashMap;

use super::arithmetic::{Arithmetic, Complex};
use crate::Error;
use crate::expr::{Graph, Node, NodeId, Unary};
use crate::system::{Constraint, Domain, Draft, MAX_NODES, System, Variable};

impl System {
    /// The real system whose roots are this one's complex roots.
    ///
    /// Each variable `z` becomes `re(z)` and then `im(z)`, both with its domain. Constants and
    /// parameters stay real. Variables may stand in polynomials, quotients, `exp`, `sin`, `cos`,
    /// `tan`, `sinh`, `cosh`, `tanh`, and the exponent of a positive constant. Any other function
    /// of a variable is an error, and so is an angle or a side condition.
    ///
    /// ```
    /// let system: allroots::System = "var z in [-2, 2]; z^2 + 1 = 0".parse()?;
    /// let answer = allroots::solve(&system.split_complex()?)?;
    /// assert_eq!(answer.variables(), ["re(z)", "im(z)"]);
    /// assert!(answer.roots()[1].bounds()[1].contains(1.0));
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn split_complex(&self) -> Result<System, Error> {
        let original = self.parts();
        let mut draft = Draft {
            graph: original.graph.clone(),
            parameters: original.parameters.clone(),
            is_complex: true,
            ..Draft::default()
        };
        for variable in &original.variables {
            draft.variables.extend(parts_of(variable)?);
        }
        let mut splitter = Splitter {
            graph: &mut draft.graph,
            done: FxHashMap::default(),
        };
        for (index, constraint) in original.constraints.iter().enumerate() {
            let parts = splitter.constraint(constraint).map_err(|problem| {
                let number = index + 1;
                Error::Invalid(format!(
                    "cannot split constraint {number} into real and imaginary parts: {problem}"
                ))
            })?;
            draft.constraints.extend(parts);
        }
        draft
            .finish()
            .map_err(|fault| Error::Invalid(fault.to_string()))
    }
}

fn parts_of(Variable { name, domain }: &Variable) -> Result<[Variable; 2], Error> {
    if *domain == Domain::Angle {
        return Err(Error::Invalid(format!(
            "the angle `{name}` cannot be complex: declare it with `var` and a range for both parts"
        )));
    }
    Ok(["re", "im"].map(|part| Variable {
        name: format!("{part}({name})"),
        domain: *domain,
    }))
}

struct Splitter<'g> {
    graph: &'g mut Graph,
    /// The parts of each node of the original system that has a variable.
    done: FxHashMap<NodeId, Complex>,
}

impl Splitter<'_> {
    fn constraint(&mut self, constraint: &Constraint) -> Result<Vec<Constraint>, String> {
        let &Constraint { lhs, relation, rhs } = constraint;
        if relation.is_side_condition() {
            return Err("complex numbers have no order; remove the side condition".to_owned());
        }
        for id in self.graph.reachable([lhs, rhs]) {
            if self.graph.len() > MAX_NODES {
                return Err(format!(
                    "it takes more than {MAX_NODES} operations; split the system"
                ));
            } else if !self.graph.has_variable(id) {
                self.check_real(id)?;
            } else if !self.done.contains_key(&id) {
                let parts = self.operation(self.graph[id])?;
                self.done.insert(id, parts);
            }
        }
        let (lhs, rhs) = (self.parts(lhs), self.parts(rhs));
        let difference = Arithmetic(self.graph).sub(lhs, rhs);
        let rhs = self.graph.number(0);
        let parts = [difference.re].into_iter().chain(difference.im);
        Ok(parts.map(|lhs| Constraint { lhs, relation, rhs }).collect())
    }

    /// Refuses the likes of `sqrt(-1)`, which would be undefined and leave no root.
    fn check_real(&self, id: NodeId) -> Result<(), String> {
        let name = match self.graph[id] {
            Node::Unary(function, _) if !function.is_total() => function.name(),
            Node::Pow(..) => "^",
            _ => return Ok(()),
        };
        if self.graph.is_constant(id) && self.graph.enclose(id).is_none() {
            return Err(format!(
                "`{name}` of this constant is not real; for the imaginary unit, add \
                 `var i in [-0.5, 2]; i^2 = -1`"
            ));
        }
        Ok(())
    }

    fn parts(&self, id: NodeId) -> Complex {
        self.done.get(&id).copied().unwrap_or(Complex::real(id))
    }

    fn operation(&mut self, node: Node) -> Result<Complex, String> {
        let operands: Vec<_> = node.operands().map(|id| self.parts(id)).collect();
        let mut complex = Arithmetic(self.graph);
        let (result, name) = match (node, &operands[..]) {
            (Node::Variable(index), _) => {
                let [re, im] = [0, 1].map(|part| complex.0.variable(2 * index as usize + part));
                return Ok(Complex::new(re, im));
            }
            (Node::Neg(_), &[z]) => return Ok(complex.neg(z)),
            (Node::Add(..), &[z, w]) => return Ok(complex.add(z, w)),
            (Node::Sub(..), &[z, w]) => return Ok(complex.sub(z, w)),
            (Node::Mul(..), &[z, w]) => return Ok(complex.mul(z, w)),
            (Node::Div(..), &[z, w]) => return Ok(complex.div(z, w)),
            (Node::Powi(_, exponent), &[z]) => return Ok(complex.powi(z, exponent)),
            (Node::Pow(base, _), &[_, w])
                if complex.0.enclose(base).is_some_and(|x| x.lo() > 0.0) =>
            {
                let log = Complex::real(complex.0.unary(Unary::Log, base));
                let exponent = complex.mul(log, w);
                (complex.unary(Unary::Exp, exponent), "`^`".to_owned())
            }
            (Node::Unary(function, _), &[z]) => {
                (complex.unary(function, z), format!("`{}`", function.name()))
            }
            (Node::Binary(function, ..), _) => (None, format!("`{}`", function.name())),
            _ => (
                None,
                "`^` with an exponent that is not an integer".to_owned(),
            ),
        };
        result.ok_or_else(|| {
            format!(
                "{name} has a branch cut or is not analytic; rewrite it with polynomials, \
                 quotients, exp, sin, cos, tan, sinh, cosh and tanh"
            )
        })
    }
}

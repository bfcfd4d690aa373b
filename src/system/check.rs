//! The checks that turn a draft into a system.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::model::{Constraint, Domain, Draft, Parameter, System};
use super::period::first_aperiodic;
use crate::base::counted;
use crate::expr::{Node, NodeId};
use crate::interval::Interval;

pub(crate) const MAX_VARIABLES: usize = 20_000;
/// The most distinct operations and numbers in a system.
pub(crate) const MAX_NODES: usize = 1_000_000;

/// What is wrong with a draft, and where, so that a reader can point into its source.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}: {advice}")]
pub(crate) struct Fault {
    pub place: Place,
    pub problem: String,
    pub advice: String,
}

/// A part of a draft, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Variable(usize),
    Parameter(usize),
    Constraint(usize),
    Whole,
}

fn fault(place: Place, problem: impl Into<String>, advice: impl Into<String>) -> Result<(), Fault> {
    Err(Fault {
        place,
        problem: problem.into(),
        advice: advice.into(),
    })
}

impl Draft {
    pub fn finish(self) -> Result<System, Fault> {
        self.check_size()?;
        self.check_names()?;
        self.check_ranges()?;
        self.check_orders()?;
        match self.is_locus {
            true => self.check_has_a_constraint()?,
            false => self.check_use().and_then(|()| self.check_counts())?,
        }
        self.check_periods()?;
        Ok(System(Arc::new(self)))
    }

    fn check_size(&self) -> Result<(), Fault> {
        if self.variables.is_empty() {
            let advice = "declare each unknown, as in `var x in [0, 1]`";
            return fault(Place::Whole, "there is no variable", advice);
        }
        if self.variables.len() > MAX_VARIABLES {
            let problem = format!("there are more than {MAX_VARIABLES} variables");
            return fault(Place::Variable(MAX_VARIABLES), problem, "split the system");
        }
        if self.graph.len() > MAX_NODES {
            let problem = format!("there are more than {MAX_NODES} operations");
            return fault(Place::Whole, problem, "split the system");
        }
        Ok(())
    }

    fn check_names(&self) -> Result<(), Fault> {
        let variables = self.variables.iter().enumerate();
        let parameters = self.parameters.iter().enumerate();
        let names = (variables.map(|(i, v)| (Place::Variable(i), &v.name)))
            .chain(parameters.map(|(i, p)| (Place::Parameter(i), &p.name)));
        let mut seen = FxHashSet::default();
        for (place, name) in names {
            if !seen.insert(name) {
                let problem = format!("`{name}` is declared twice");
                return fault(place, problem, "rename or remove one of the two");
            }
        }
        Ok(())
    }

    fn check_ranges(&self) -> Result<(), Fault> {
        for (i, variable) in self.variables.iter().enumerate() {
            if let Domain::Range(lower, upper) = variable.domain {
                self.check_range(Place::Variable(i), &variable.name, lower, upper)?;
            }
        }
        for (&i, &heights) in &self.imaginary.ranges {
            if let Domain::Range(lower, upper) = heights {
                self.check_range(Place::Variable(i), &self.variables[i].name, lower, upper)?;
            }
        }
        for (i, parameter) in self.parameters.iter().enumerate() {
            if self.is_complex_number(parameter) {
                continue;
            }
            let (lower, upper) = (Some(parameter.lower), Some(parameter.upper));
            self.check_range(Place::Parameter(i), &parameter.name, lower, upper)?;
        }
        Ok(())
    }

    /// Whether the parameter's value is one constant that is written with the imaginary unit.
    pub fn is_complex_number(&self, Parameter { lower, upper, .. }: &Parameter) -> bool {
        lower == upper && self.graph.is_complex_constant(*lower)
    }

    fn check_range(
        &self,
        place: Place,
        name: &str,
        lower: Option<NodeId>,
        upper: Option<NodeId>,
    ) -> Result<(), Fault> {
        let graph = &self.graph;
        for bound in lower.into_iter().chain(upper) {
            if !graph.is_constant(bound) && matches!(place, Place::Parameter(_)) {
                let problem = format!("the value of `{name}` is not constant");
                let advice = "use numbers here, or declare it with `let` so that it follows others";
                return fault(place, problem, advice);
            } else if !graph.is_constant(bound) {
                let problem = format!("a bound of `{name}` is not constant");
                let advice = "use numbers here, and state the rest as a side condition";
                return fault(place, problem, advice);
            }
            if graph.enclose(bound).is_none() {
                let problem = format!("a bound of `{name}` is undefined");
                let advice = "look for a division by zero or an argument out of range";
                return fault(place, problem, advice);
            }
        }
        if lower
            .zip(upper)
            .is_some_and(|(lower, upper)| graph.exceeds(lower, upper))
        {
            let problem = format!("the range of `{name}` is reversed, so it is empty");
            return fault(place, problem, "put the lower bound first");
        }
        Ok(())
    }

    fn check_orders(&self) -> Result<(), Fault> {
        let is_faulty = |id: &NodeId| self.order_fault(*id).is_some();
        let sides = self.constraints.iter().flat_map(|it| [it.lhs, it.rhs]);
        let Some(id) = self.graph.reachable(sides).into_iter().find(is_faulty) else {
            return Ok(());
        };
        let reaches = |it: &Constraint| self.graph.reachable([it.lhs, it.rhs]).contains(&id);
        let place = self.constraints.iter().position(reaches);
        let (problem, advice) = self.order_fault(id).unwrap_or_default();
        fault(
            place.map_or(Place::Whole, Place::Constraint),
            problem,
            advice,
        )
    }

    /// What is wrong with the order of the function at `id`, and what to do.
    fn order_fault(&self, id: NodeId) -> Option<(String, String)> {
        let Node::Binary(function, a, b) = self.graph[id] else {
            return None;
        };
        let (rule, name) = (function.definition().order?, function.name());
        let (order, [lo, hi]) = ([a, b][rule.position], rule.bounds);
        let place = ["first", "second"][rule.position];
        let kind = if rule.is_integer {
            "an integer"
        } else {
            "a number"
        };
        let advice = format!("give {kind} from {lo} to {hi}, as a constant or a parameter");
        let is_refused = |value: Interval| {
            let is_fraction = rule.is_integer && value.hi().floor() < value.lo();
            is_fraction || value.hi() < lo as f64 || value.lo() > hi as f64
        };
        let problem = if self.graph.has_variable(order) {
            "depends on a variable"
        } else if self.graph.is_constant(order) && self.graph.enclose(order).is_some_and(is_refused)
        {
            "is not supported"
        } else {
            return None;
        };
        Some((
            format!("the {place} argument of `{name}` {problem}"),
            advice,
        ))
    }

    fn check_has_a_constraint(&self) -> Result<(), Fault> {
        match self.constraints.is_empty() {
            true => fault(
                Place::Whole,
                "there is no equation or inequality",
                "add one, as in `x^2 <= 1`",
            ),
            false => Ok(()),
        }
    }

    /// The advice to use another command, if there are fewer equations than unknowns.
    pub fn other_command(&self) -> &'static str {
        match (self.equations().count(), self.variables.len()) {
            (equations, unknowns) if equations >= unknowns => "",
            (equations @ 1.., unknowns) if equations + 1 == unknowns => {
                "; for the curves of solutions, use `allroots trace`"
            }
            _ => "; for the region of solutions, use `allroots pave`",
        }
    }

    fn check_use(&self) -> Result<(), Fault> {
        let mut is_used = vec![false; self.variables.len()];
        let sides = self.equations().flat_map(|eq| [eq.lhs, eq.rhs]);
        for id in self.graph.reachable(sides) {
            if let Node::Variable(index) = self.graph[id] {
                is_used[index as usize] = true;
            }
        }
        let Some(unused) = is_used.iter().position(|used| !used) else {
            return Ok(());
        };
        let name = &self.variables[unused].name;
        let problem = format!("the variable `{name}` is in no equation");
        let advice = format!(
            "{}; use it or remove it{}",
            self.counts(),
            self.other_command()
        );
        fault(Place::Variable(unused), problem, advice)
    }

    fn check_counts(&self) -> Result<(), Fault> {
        if self.equations().count() >= self.variables.len() {
            return Ok(());
        }
        let last = self.variables.len() - 1;
        let name = &self.variables[last].name;
        let problem = format!("{}, so the roots are not isolated", self.counts());
        let advice = format!(
            "add an equation, or fix a variable by declaring it as `param {name} = VALUE` instead{}",
            self.other_command()
        );
        fault(Place::Variable(last), problem, advice)
    }

    fn counts(&self) -> String {
        format!(
            "the system has {} for {}",
            counted(self.equations().count(), "equation"),
            counted(self.variables.len(), "unknown"),
        )
    }

    fn check_periods(&self) -> Result<(), Fault> {
        let Some((constraint, variable)) = first_aperiodic(self) else {
            return Ok(());
        };
        let name = &self.variables[variable].name;
        fault(
            Place::Constraint(constraint),
            format!("cannot see that this equation has period 2*pi in the angle `{name}`"),
            format!("declare it as `var {name} in [-pi, pi]` instead"),
        )
    }
}

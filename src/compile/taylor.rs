//! The higher derivatives of an equation in one variable.

use super::compiled::Compiled;
use super::equations::evaluation;
use super::program::Program;
use crate::expr::Form;

/// The highest derivative. It trades the cost of a box for the width at which one can be ruled
/// out under heavy cancellation.
const MAX_ORDER: usize = 8;

/// Differentiating stops once the graph has this many nodes.
const MAX_NODES: usize = 4000;

impl Compiled {
    /// A program for the first equation's Taylor coefficients, `f`, `f'`, `f''/2` and so on.
    /// It is `None` unless there is one variable. All are checked, so a smooth run shows that
    /// every derivative exists.
    pub fn taylor_coefficients(&self) -> Option<&Program> {
        let compile = || {
            let mut graph = self.graph.clone();
            let mut coefficients = vec![self.equations.nodes[0]];
            for order in 1..=MAX_ORDER {
                if graph.len() > MAX_NODES {
                    break;
                }
                let gradient = graph.gradient(coefficients[order - 1]);
                let derivative = gradient
                    .first()
                    .map_or_else(|| graph.number(0), |&(_, node)| node);
                let divisor = graph.number(order);
                let coefficient = graph.div(derivative, divisor);
                coefficients.extend(graph.simplify(&[coefficient], Form::Horner));
            }
            let program = evaluation(&graph, &coefficients, &[], self.settings);
            program.ok().filter(|_| coefficients.len() > 2)
        };
        self.taylor
            .get_or_init(|| (self.variables == 1).then(compile).flatten())
            .as_ref()
    }
}

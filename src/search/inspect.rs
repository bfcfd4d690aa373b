//! Showing what the solver made of a system.

use std::fmt::Write;

use super::Solver;
use crate::compile::Program;
use crate::syntax::print_expressions;

impl Solver {
    /// The system as it was understood, the simplified equations with their Jacobian, and each
    /// kernel's Cranelift IR. It is meant for people, and its layout may change.
    pub fn inspect(&self) -> String {
        let mut text = format!(
            "# System\n{}\n# Equations and Jacobian\n{}",
            self.system,
            self.jacobian()
        );
        for (name, program) in self.programs() {
            let (steps, ir) = (program.steps(), program.kernel.ir());
            _ = write!(
                text,
                "\n# Kernel: {name}, {steps} interval operations\n{ir}"
            );
        }
        text
    }

    fn jacobian(&self) -> String {
        let mut draft = self.system.parts().clone();
        draft.graph = self.compiled.graph.clone();
        let equations = &self.compiled.equations;
        let mut lines = Vec::new();
        for (i, &node) in equations.nodes.iter().enumerate() {
            lines.push((format!("f{}", i + 1), node));
            let label = |j: usize| format!("df{}/d{}", i + 1, draft.variables[j].name);
            lines.extend(
                equations
                    .partials
                    .row(i)
                    .map(|(j, partial)| (label(j), partial)),
            );
        }
        print_expressions(&draft, &lines)
    }

    fn programs(&self) -> impl Iterator<Item = (&str, &Program)> {
        let compiled = &self.compiled;
        let evaluations = [
            ("functions", &compiled.equations.values),
            ("functions and Jacobian", &compiled.equations.jacobian),
            ("side conditions", &compiled.conditions),
        ];
        let contractions = compiled.blocks.iter().map(|block| ("contraction", block));
        let relaxation = compiled
            .relaxation
            .iter()
            .map(|it| ("linear relaxation", &it.program));
        let all = evaluations
            .into_iter()
            .chain(contractions)
            .chain(relaxation);
        all.filter(|(_, program)| program.steps() > 0)
    }
}

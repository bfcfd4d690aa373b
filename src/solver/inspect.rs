//! Showing what the solver made of a system.

use std::fmt::Write;

use super::compiled::Solver;
use crate::compile::Program;
use crate::roots::{Mirror, Model};
use crate::syntax::print_expressions;
use crate::system::{Domain, Variable};

impl Solver {
    /// The system as it was understood, the simplified equations with their Jacobian, what
    /// the presolver finds, and each kernel's Cranelift IR. It is meant for people, and its layout may change.
    pub fn inspect(&self) -> String {
        let mut text = format!(
            "# System\n{}\n# Equations and Jacobian\n{}\n# Presolved, if the search lasts\n{}",
            self.model.system,
            self.jacobian(),
            self.presolved()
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
        let mut draft = self.model.system.parts().clone();
        draft.graph = self.model.compiled.graph.clone();
        let equations = &self.model.compiled.equations;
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

    fn presolved(&self) -> String {
        let Model {
            system,
            compiled,
            declared,
            ..
        } = &self.model;
        let parameters = Vec::from_iter(declared.iter().map(|it| it.range));
        let mut text = self.rewriting().unwrap_or_default();
        if let Some(Mirror { symmetry, .. }) = Mirror::new(system, compiled, &parameters) {
            for generator in symmetry.describe(system.parts()) {
                _ = writeln!(text, "symmetric under {generator}");
            }
        }
        match text.is_empty() {
            true => "nothing was found\n".to_owned(),
            false => text,
        }
    }

    fn rewriting(&self) -> Option<String> {
        let rewriting = self.model.compiled.rewriting()?;
        let mut draft = self.model.system.parts().clone();
        let linear = rewriting
            .eliminated
            .iter()
            .map(|&it| &*draft.variables[it].name);
        let linear = Vec::from_iter(linear).join(", ");
        let mut lines = Vec::from_iter(
            rewriting
                .consequences
                .iter()
                .map(|&it| ("0".to_owned(), it)),
        );
        let parts = rewriting.parts.iter().map(|it| ("part", it.function));
        for (stem, node) in rewriting
            .definitions
            .iter()
            .map(|&it| ("shared", it))
            .chain(rewriting.differences.iter().map(|&it| ("difference", it)))
            .chain(parts)
        {
            let name = format!("{stem}_{}", draft.variables.len() + 1);
            let domain = Domain::Range(None, None);
            lines.push((name.clone(), node));
            draft.variables.push(Variable { name, domain });
        }
        draft.graph = rewriting.graph;
        let mut text = print_expressions(&draft, &lines);
        if !linear.is_empty() {
            _ = writeln!(text, "not bisected, as they occur linearly: {linear}");
        }
        Some(text)
    }

    fn programs(&self) -> impl Iterator<Item = (&str, &Program)> {
        let compiled = &self.model.compiled;
        let evaluations = [
            ("functions", &compiled.equations.values),
            ("functions and Jacobian", &compiled.equations.jacobian),
            ("side conditions", &compiled.conditions),
        ];
        let contractions = compiled
            .contraction
            .blocks
            .iter()
            .map(|block| ("contraction", block));
        let relaxation = compiled
            .contraction
            .relaxation
            .iter()
            .filter_map(|it| it.get())
            .map(|it| ("linear relaxation", &it.program));
        let all = evaluations
            .into_iter()
            .chain(contractions)
            .chain(relaxation);
        all.filter(|(_, program)| program.steps() > 0)
    }
}

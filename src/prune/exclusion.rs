//! The paper's Exclusion test: a box has no root if some equation's range over it lacks zero.

use allroots_codegen::Decoration;

use crate::compile::{Compiled, Runner};
use crate::interval::Interval;

pub(crate) struct Exclusion(Runner);

impl Exclusion {
    pub fn new(compiled: &Compiled, parameters: &[Interval]) -> Self {
        Self(compiled.equations.values.runner(parameters))
    }

    pub fn excludes(&mut self, domain: &[Interval]) -> bool {
        self.0.run(domain) == Decoration::Empty || self.0.outputs(0).any(|x| !x.contains(0.0))
    }
}

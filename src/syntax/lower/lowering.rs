//! The state of one reading. The files beside this one each add a group of its methods.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::diff::Argument;
use super::places::Places;
use super::scope::Scope;
use crate::expr::NodeId;
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;
use crate::system::{Draft, Place, System};

pub(super) struct Lowering<'a> {
    pub text: &'a str,
    pub format: Format,
    pub draft: Draft,
    pub origins: Origins,
    pub places: Places,
    pub scope: Scope<'a>,
    pub budget: Budget,
    /// The numbers read so far, so that a loop converts its digits once.
    pub literals: FxHashMap<&'a str, NodeId>,
    /// The placeholders of the calls that are under way.
    pub arguments: FxHashMap<NodeId, Argument>,
}

/// Where in the text each part of the draft came from.
#[derive(Default)]
pub(super) struct Origins {
    pub variables: Vec<Span>,
    pub parameters: Vec<Span>,
    pub constraints: Vec<Span>,
}

impl<'a> Lowering<'a> {
    pub fn new(text: &'a str, format: Format, scope: Scope<'a>) -> Self {
        Self {
            text,
            format,
            draft: Draft::default(),
            origins: Origins::default(),
            places: Places::default(),
            scope,
            budget: Budget::default(),
            literals: FxHashMap::default(),
            arguments: FxHashMap::default(),
        }
    }

    pub fn finish(mut self, is_locus: bool) -> Result<System> {
        self.draft.is_locus = is_locus;
        self.record_places();
        let origins = self.origins;
        self.draft.finish().map_err(|fault| Diagnostic {
            span: match fault.place {
                Place::Variable(index) => origins.variables.get(index).copied(),
                Place::Parameter(index) => origins.parameters.get(index).copied(),
                Place::Constraint(index) => origins.constraints.get(index).copied(),
                Place::Whole => None,
            },
            problem: fault.problem,
            advice: fault.advice,
        })
    }
}

//! Bounds on the work of expanding a file, which a few lines of loops or functions could
//! otherwise make endless.

use dashu_base::BitTest;

use super::lowering::Lowering;
use crate::expr::NodeId;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::limits::{MAX_DEPTH, MAX_STEPS};
use crate::system::MAX_NODES;

/// Arithmetic on a long number costs about one step for this many of its bits.
const BITS_PER_STEP: usize = 32;

/// Looking up a literal costs about one step for this many of its bytes.
const BYTES_PER_STEP: usize = 256;

/// The steps that enclosing one operation of a constant expression costs.
const STEPS_PER_ENCLOSURE: usize = 16;

/// The steps that rewriting one operation costs, as for `if` or `diff`.
const STEPS_PER_REWRITING: usize = 8;

#[derive(Default)]
pub(super) struct Budget {
    steps: usize,
    depth: usize,
}

impl Lowering<'_> {
    /// Fails if `steps` more would be too many, without spending them.
    pub fn foresee(&self, steps: usize, span: Span) -> Result<()> {
        let problem = if self.draft.graph.len() > MAX_NODES {
            format!("the system has more than {MAX_NODES} operations")
        } else if self.budget.steps.saturating_add(steps) > MAX_STEPS {
            format!("expanding the file takes more than {MAX_STEPS} steps")
        } else {
            return Ok(());
        };
        Err(span.error(
            problem,
            "use shorter loops and numbers, or split the system",
        ))
    }

    pub fn spend(&mut self, steps: usize, span: Span) -> Result<()> {
        self.foresee(steps, span)?;
        self.budget.steps += steps;
        Ok(())
    }

    /// Pays for hashing a long literal.
    pub fn spend_on_text(&mut self, text: &str, span: Span) -> Result<()> {
        self.spend(text.len() / BYTES_PER_STEP, span)
    }

    /// Pays for the length of `id`, if it is a number.
    pub fn spend_on_digits(&mut self, id: NodeId, span: Span) -> Result<NodeId> {
        if let Some(number) = self.draft.graph.as_number(id) {
            let bits = number.numerator().bit_len() + number.denominator().bit_len();
            self.spend(bits / BITS_PER_STEP, span)?;
        }
        Ok(id)
    }

    /// Pays for an enclosure of `id`, which visits all of it if it is constant.
    pub fn spend_on_enclosure(&mut self, id: NodeId, span: Span) -> Result<()> {
        let graph = &self.draft.graph;
        if graph.is_constant(id) {
            for part in graph.reachable([id]) {
                self.spend(STEPS_PER_ENCLOSURE, span)?;
                self.spend_on_digits(part, span)?;
            }
        }
        Ok(())
    }

    /// Pays for a pass that makes some new nodes for each one of `roots`.
    pub fn spend_on_rewriting(&mut self, roots: &[NodeId], span: Span) -> Result<()> {
        let nodes = self.draft.graph.reachable(roots.iter().copied());
        self.spend(STEPS_PER_REWRITING * nodes.len(), span)
    }

    /// Runs `work` one level deeper in loops, sums and calls.
    pub fn nested<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.budget.depth == MAX_DEPTH {
            let problem = format!("loops, sums and calls are nested more than {MAX_DEPTH} deep");
            return Err(span.error(problem, "flatten them; a function cannot call itself"));
        }
        self.budget.depth += 1;
        let outcome = work(self);
        self.budget.depth -= 1;
        outcome
    }

    pub fn is_nested(&self) -> bool {
        self.budget.depth > 0
    }
}

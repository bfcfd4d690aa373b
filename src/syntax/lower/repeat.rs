//! Expanding loops and sums.

use super::lowering::Lowering;
use super::value::Quantity;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::format::Format;
use crate::syntax::tree::{Arithmetic, Loop, Step};

/// The steps that one round of a loop or a sum costs, beside those of its body.
const STEPS_PER_ROUND: usize = 4;

impl<'a> Lowering<'a> {
    pub fn unroll(&mut self, repetition: &'a Loop) -> Result<()> {
        let first = self.evaluate_integer(&repetition.first)?;
        let last = self.evaluate_integer(&repetition.last)?;
        self.repeat(repetition.index, (first, last), |this| {
            (repetition.body.iter()).try_for_each(|statement| this.statement(statement))
        })
    }

    pub fn sum(&mut self, index: Span, ends: &[Quantity], term: &[Step]) -> Result<Quantity> {
        let first = self.integer(ends[0].scalar(index)?, index)?;
        let last = self.integer(ends[1].scalar(index)?, index)?;
        let mut total = None;
        self.repeat(index, (first, last), |this| {
            let term = this.run(term)?;
            total = Some(match &total {
                Some(total) => this.combine(Arithmetic::Add, total, &term, index)?,
                None => term,
            });
            Ok(())
        })?;
        Ok(total.unwrap_or_else(|| Quantity::node(self.draft.graph.number(0))))
    }

    /// Runs `body` with the name at `index` standing for each integer from `first` to `last`.
    fn repeat(
        &mut self,
        index: Span,
        (first, last): (i64, i64),
        mut body: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let Ok(count) = usize::try_from(last - first + 1) else {
            if self.format != Format::Eqs {
                return Ok(());
            }
            let problem = format!("the range {first}..{last} runs backwards");
            return Err(index.error(problem, "put the lower end first; `n..n-1` is empty"));
        };
        self.foresee(count.saturating_mul(STEPS_PER_ROUND), index)?;
        self.check_not_reserved(index)?;
        self.nested(index, |this| {
            let outer = this.scope.locals.len();
            for i in first..=last {
                this.spend(STEPS_PER_ROUND, index)?;
                let value = Quantity::node(this.draft.graph.number(i));
                (this.scope.locals).define(index.of(this.text), value, index)?;
                body(this)?;
                this.scope.locals.truncate(outer);
            }
            Ok(())
        })
    }
}

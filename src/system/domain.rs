//! The same system in another domain.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::model::{Domain, System};
use crate::base::Error;
use crate::interval::decimal_of;

impl System {
    /// This system with new ranges for the named variables.
    ///
    /// A bound means its shortest decimal, and may be infinite. An angle that is given a range
    /// becomes an ordinary variable. [`Solver::with_domain`](crate::Solver::with_domain) does the
    /// same without compiling again.
    ///
    /// ```
    /// let system: allroots::System = "var x in [-2, 2]; x^2 = 2".parse()?;
    /// let positive = system.with_domain([("x", 0.0..=f64::INFINITY)])?;
    /// assert_eq!(allroots::solve(&positive)?.roots().len(), 1);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn with_domain<'n>(
        &self,
        ranges: impl IntoIterator<Item = (&'n str, RangeInclusive<f64>)>,
    ) -> Result<Self, Error> {
        let indices = FxHashMap::from_iter(self.variables().zip(0..));
        let mut draft = self.parts().clone();
        for (name, range) in ranges {
            let &index = indices.get(name).ok_or_else(|| no_variable(name))?;
            let mut bound = |value: f64, open_end: f64| match decimal_of(value) {
                Some(exact) => Ok(Some(draft.graph.number(exact))),
                None if value == open_end => Ok(None),
                None => Err(no_range(name, &range)),
            };
            let lower = bound(*range.start(), f64::NEG_INFINITY)?;
            let upper = bound(*range.end(), f64::INFINITY)?;
            draft.variables[index].domain = Domain::Range(lower, upper);
        }
        // It is about the range that both parts of a complex variable were given.
        draft.warnings.retain(|it| it.code() != "off-real-axis");
        let system = draft.finish();
        system.map_err(|fault| Error::Invalid(fault.to_string()))
    }
}

fn no_variable(name: &str) -> Error {
    Error::Invalid(format!(
        "there is no variable `{name}`: take a name from `System::variables`"
    ))
}

fn no_range(name: &str, range: &RangeInclusive<f64>) -> Error {
    Error::Invalid(format!(
        "the range {range:?} of `{name}` has no real number: give a lower bound and an upper one"
    ))
}

//! Solving one system for many parameter values.

use super::compiled::Solver;
use super::options::Options;
use crate::answer::Answer;
use crate::base::Error;
use crate::syntax::Cases;

impl Solver {
    /// Solves every case, side by side, and gives the answers in the cases' order.
    ///
    /// The time limit and the reports of progress in `options` are for all of them together.
    /// [`Options::stream`] hands the answers on as they finish, and does not keep them.
    ///
    /// ```
    /// use allroots::{Cases, Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [-2, 2]; param a = 0; x^2 = a".parse()?)?;
    /// let answers = solver.solve_each(&Cases::sweep("a", "-1", "3", 3)?, &Options::new())?;
    /// let counts: Vec<_> = answers.iter().map(|answer| answer.roots().len()).collect();
    /// assert_eq!(counts, [0, 2, 2]);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn solve_each(&self, cases: &Cases, options: &Options) -> Result<Vec<Answer>, Error> {
        options.share_among(cases.len(), |index, options| {
            self.solve_with(&cases.set(index, options))
        })
    }
}

impl Cases {
    /// For each case, `options` with its values set.
    pub fn options(&self, options: &Options) -> impl Iterator<Item = Options> {
        (0..self.len()).map(|index| self.set(index, options.clone()))
    }

    /// `options` with the values of one case set. Cases count from 0.
    ///
    /// # Panics
    ///
    /// If there is no such case.
    pub fn set(&self, index: usize, options: Options) -> Options {
        (self.values(&self.row(index))).fold(options, |options, (name, value)| {
            options.param_text(name, value)
        })
    }
}

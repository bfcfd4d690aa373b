//! The entry point for writing proofs.

use std::io::Write;

use super::compiled::Solver;
use super::options::Options;
use crate::answer::Answer;
use crate::base::Error;
use crate::roots::Start;
use crate::verify::{Listed, VerifyError};
use crate::witness::write_proof;

impl Solver {
    /// Writes a proof that every root lies in a box of `answer`, which this solver gave under these
    /// options. [`Verifier::verify_proof`](crate::Verifier::verify_proof) checks it.
    ///
    /// If the options' time limit or flag stops this, the answer gets the boxes that are left as
    /// pending ones, so that the proof holds all the same.
    ///
    /// ```
    /// use allroots::{Options, Solver, Verifier};
    /// use std::io::Cursor;
    ///
    /// let system = "var x in [-9, 9]; sin(x) = x/4".parse()?;
    /// let (solver, mut proof) = (Solver::new(&system)?, Vec::new());
    /// let mut answer = solver.solve()?;
    /// solver.write_proof(&mut answer, &Options::new(), &mut proof)?;
    /// assert!(Verifier::new(&system).verify_proof(&answer, Cursor::new(proof))?.is_exhaustive());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_proof(
        &self,
        answer: &mut Answer,
        options: &Options,
        output: impl Write,
    ) -> Result<(), Error> {
        let (problem, system) = (self.problem(options, Start::WholeDomain)?, self.system());
        let values = options
            .settings
            .exact_values(system)
            .ok_or(VerifyError::Setting);
        let listed = values.and_then(|values| Listed::of(system, values, answer));
        let listed =
            listed.map_err(|error| Error::Invalid(format!("cannot write a proof: {error}")))?;
        let late = write_proof(&problem, &listed, answer, output);
        let late =
            late.map_err(|error| Error::Invalid(format!("cannot write the proof: {error}")))?;
        if !late.is_empty() {
            answer.pending.extend(late);
            answer.limit = answer.limit.or(problem.stop.limit());
        }
        Ok(())
    }
}

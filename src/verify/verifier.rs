//! The checker's entry points.

use std::io::{Read, Seek};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use super::claim::Claim;
use super::decimal::{Digits, decimals};
use super::distinct::first_repeat;
use super::error::{Flaw, MAX_DIGITS, MAX_VARIABLES, VerifyError};
use super::exhaustive::{self, Listed};
use super::krawczyk::Arithmetic;
use super::proof::FIRST_BITS;
use super::report::{Proved, Verification};
use super::root::Checker;
use crate::answer::Answer;
use crate::base::Stop;
use crate::interpret::ExactValue;
use crate::parameters::ParameterSettings;
use crate::syntax::print_expression;
use crate::system::{Relation, System};

/// Proves an answer's roots again without the compiled kernels, and refines them.
///
/// ```
/// use allroots::Verifier;
///
/// let system = "var x in [0, 1]; cos(x) = x".parse()?;
/// let answer = allroots::solve(&system)?;
/// let verifier = Verifier::new(&system);
/// assert_eq!(verifier.verify(&answer)?.roots(), 1);
///
/// let answer = verifier.refine(answer, 30)?;
/// assert_eq!(answer.roots()[0].digits().unwrap(), ["0.739085133215160641655312087674"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Verifier {
    system: System,
    settings: ParameterSettings,
    stop: Stop,
}

impl Verifier {
    /// The most digits that [`Verifier::refine`] proves.
    pub const MAX_DIGITS: usize = MAX_DIGITS;

    /// The most variables in a root that is checked or refined. Memory grows with their square.
    pub const MAX_VARIABLES: usize = MAX_VARIABLES;

    /// A verifier of this system's answers.
    pub fn new(system: &System) -> Self {
        Self {
            system: system.clone(),
            settings: ParameterSettings::default(),
            stop: Stop::default(),
        }
    }

    /// With these values of parameters, and this flag to cancel it.
    pub(crate) fn with(
        mut self,
        settings: ParameterSettings,
        cancel: Option<Arc<AtomicBool>>,
    ) -> Self {
        (self.settings, self.stop.cancel) = (settings, cancel);
        self
    }

    /// Gives up at this time, with [`VerifyError::Cancelled`].
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.stop.deadline = Some(deadline);
        self
    }

    /// Proves that each root's box holds exactly one solution, that no two hold the same, and that
    /// each is in the domain unless it is marked on the boundary. It does not prove that there is
    /// no other root. Parameters have the values that the answer records.
    pub fn verify(&self, answer: &Answer) -> Result<Verification, VerifyError> {
        self.check(&Claim::of(answer))
    }

    /// Like [`Verifier::verify`], for an answer as [`Answer::write_json`] writes it.
    ///
    /// ```
    /// use allroots::{Flaw, Verifier, VerifyError};
    ///
    /// let verifier = Verifier::new(&"var x in [0, 2]; x^2 = 2".parse()?);
    /// let json = r#"{"format": 1, "variables": ["x"], "roots": [{"box": [[1.40, 1.41]]}]}"#;
    /// let error = verifier.verify_json(json.as_bytes()).unwrap_err();
    /// assert_eq!(error, VerifyError::Root { index: 0, flaw: Flaw::NoSolution });
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn verify_json(&self, json: impl Read) -> Result<Verification, VerifyError> {
        self.check(&Claim::read(json)?)
    }

    /// Verifies the roots, and checks a proof from [`Solver::write_proof`](crate::Solver::write_proof)
    /// that there is no other, on all cores. [`Verification::is_exhaustive`] says whether that covers
    /// the whole domain.
    pub fn verify_proof(
        &self,
        answer: &Answer,
        proof: impl Read + Seek,
    ) -> Result<Verification, VerifyError> {
        self.check_with(Claim::of(answer), proof)
    }

    /// Like [`Verifier::verify_proof`], for an answer as [`Answer::write_json`] writes it.
    pub fn verify_json_proof(
        &self,
        json: impl Read,
        proof: impl Read + Seek,
    ) -> Result<Verification, VerifyError> {
        self.check_with(Claim::read(json)?, proof)
    }

    /// Gives each root so many proved significant [digits](crate::Root::digits). If the search set
    /// parameters, pass its [options](Verifier::options) first.
    pub fn refine(&self, mut answer: Answer, digits: usize) -> Result<Answer, VerifyError> {
        if !(1..=Self::MAX_DIGITS).contains(&digits) {
            return Err(VerifyError::Digits);
        }
        let (claim, stop) = (Claim::of(&answer), self.stop.clone());
        claim.check_fit(&self.system)?;
        let checker = Checker::new(self.system.parts(), self.exact_values(&answer)?, &stop);
        for (index, bounds) in claim.boxes()?.iter().enumerate() {
            let decimals = checker.on_root(&claim.roots[index], bounds, |it| {
                decimals(it, bounds, Digits(digits))
            });
            answer.roots[index].digits = Some(self.of_root(index, decimals)?);
        }
        Ok(answer)
    }

    /// The parameters' values as the options give them, or else the system.
    fn given_values(&self) -> Result<Vec<ExactValue>, VerifyError> {
        let values = self.settings.exact_values(&self.system);
        values.ok_or(VerifyError::Setting)
    }

    /// The given values, each of which must be one number, and fit what the answer records.
    fn exact_values(&self, answer: &Answer) -> Result<Vec<ExactValue>, VerifyError> {
        let values = self.given_values()?;
        for (value, binding) in values.iter().zip(&answer.parameters) {
            let range = value.enclose(FIRST_BITS).map(|x| x.to_doubles());
            if value.is_interval() {
                return Err(VerifyError::IntervalParameter(binding.name.clone()));
            } else if !range.is_some_and(|range| range.meets(binding.range)) {
                let advice = "its parameters have other values; pass the options of its search";
                return Err(VerifyError::OtherSystem(advice.to_owned()));
            }
        }
        Ok(values)
    }

    fn check(&self, claim: &Claim) -> Result<Verification, VerifyError> {
        claim.check_fit(&self.system)?;
        let (boxes, stop) = (claim.boxes()?, self.stop.clone());
        let mut values = self.given_values()?;
        let settings = claim.set(&self.system, &mut values)?;
        let checker = Checker::new(self.system.parts(), values, &stop);
        let mut report = Verification {
            roots: boxes.len(),
            settings,
            ..Verification::default()
        };
        let (mut enclosures, mut failure) = (Vec::new(), Ok(()));
        for (index, (bounds, root)) in boxes.iter().zip(&claim.roots).enumerate() {
            match self.of_root(
                index,
                checker.on_root(root, bounds, |it| it.check(bounds, root.on_boundary)),
            ) {
                Ok(checked) => {
                    report.reduced += usize::from(root.is_reduced());
                    report.in_doubles += usize::from(
                        !root.is_reduced() && checked.arithmetic == Arithmetic::Doubles,
                    );
                    report
                        .on_bounds
                        .extend(checked.is_on_bound.then_some(index));
                    report.on_boundary.extend(root.on_boundary.then_some(index));
                    enclosures.push(checked.enclosure);
                }
                Err(error) => {
                    failure = Err(error);
                    break;
                }
            }
        }
        // A repeat among the roots that passed comes before the root that did not.
        if let Some((earlier, index)) = first_repeat(&checker, &boxes, &enclosures) {
            self.of_root(index, Err(Flaw::SameAs(earlier)))?;
        }
        failure.map(|()| report)
    }

    fn check_with(
        &self,
        claim: Claim,
        proof: impl Read + Seek,
    ) -> Result<Verification, VerifyError> {
        let (system, mut values) = (self.system.parts(), self.given_values()?);
        claim.check_fit(&self.system)?;
        claim.boxes()?;
        claim.set(&self.system, &mut values)?;
        let listed = Listed::new(system, values, claim.clone())?;
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        let coverage = exhaustive::check(&listed, proof, threads, &self.stop);
        let coverage = coverage.map_err(|flaw| match self.stop.is_due() {
            true => VerifyError::Cancelled,
            false => VerifyError::Proof(flaw),
        })?;
        let implied = system
            .constraints
            .iter()
            .filter(|it| it.relation == Relation::Implied);
        let implied = implied.map(|it| {
            [it.lhs, it.rhs]
                .map(|side| print_expression(system, side))
                .join(" = ")
        });
        let proof = Some(Proved {
            coverage,
            variables: self.system.variables().map(str::to_owned).collect(),
            others: listed.others.len(),
            implied: implied.collect(),
        });
        Ok(Verification {
            proof,
            ..self.check(&claim)?
        })
    }

    /// Names the root that has a flaw. Once the work is cancelled, nothing is held against it.
    fn of_root<T>(&self, index: usize, outcome: Result<T, Flaw>) -> Result<T, VerifyError> {
        match self.stop.is_due() {
            true => Err(VerifyError::Cancelled),
            false => outcome.map_err(|flaw| VerifyError::Root { index, flaw }),
        }
    }
}

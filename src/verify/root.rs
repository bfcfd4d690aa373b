//! The check of one root: exactly one solution, in its box, and in the domain.

use std::cell::OnceCell;

use super::claim::ClaimedRoot;
use super::domain::{Limits, Place};
use super::error::Flaw;
use super::krawczyk::{Arithmetic, Equations};
use super::proof::{FIRST_BITS, Proof};
use super::reduced::{reduced, with_equations};
use crate::base::Stop;
use crate::exact::ExactSystem;
use crate::interpret::{ExactValue, Interpreter};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};
use crate::system::Draft;

/// The precision at which a solution is taken to sit on its box's bound. It resolves the last
/// place of every double, zero included.
const MAX_BITS: usize = 2048;

/// A root on the boundary may be this many bits away from the domain, counted from its size or 1.
const ROUNDING_BITS: isize = 26;

/// What was proved of one root.
pub(super) struct Checked {
    /// It holds the solution for every value of the parameters.
    pub enclosure: Vec<Precise>,
    /// Whether the solution is shown only to be within a unit in the last place of the box.
    pub is_on_bound: bool,
    /// The sharpest that uniqueness took.
    pub arithmetic: Arithmetic,
}

/// A system with values for its parameters.
pub(super) struct Checker<'s> {
    pub system: &'s Draft,
    /// Made when first wanted.
    exact: OnceCell<Option<ExactSystem>>,
    pub residuals: Interpreter<'s>,
    pub limits: Limits<'s>,
    pub values: Vec<ExactValue>,
    pub stop: &'s Stop,
}

impl<'s> Checker<'s> {
    pub fn new(system: &'s Draft, values: Vec<ExactValue>, stop: &'s Stop) -> Self {
        Self {
            system,
            exact: OnceCell::new(),
            residuals: Interpreter::of_equations(system).until(stop),
            limits: Limits::new(system),
            values,
            stop,
        }
    }

    /// Does `work` with a checker of equations of which the root is a simple solution, and holds the
    /// root to the multiplicity that it claims.
    pub fn on_root<T>(
        &self,
        root: &ClaimedRoot,
        bounds: &[Precise],
        work: impl Fn(&Checker) -> Result<T, Flaw>,
    ) -> Result<T, Flaw> {
        let (outcome, multiplicity) = if root.is_reduced() {
            let (system, multiplicity) = self.reduced_on(root, bounds)?;
            let checker = Checker::new(&system, self.values.clone(), self.stop);
            // A factor's zero may be just outside the box, where the equation may be undefined.
            if !root.is_at_a_point() && checker.check(bounds, root.on_boundary)?.is_on_bound {
                self.reduced_on(root, &one_place_wider(bounds))?;
            }
            (work(&checker)?, multiplicity)
        } else {
            // An interval around a parameter hides that `sqrt(p - 0.1)` is defined for `p = 0.1`.
            let with_exact_values = |flaw| {
                let is_worth_it = flaw == Flaw::NotUnique && !self.values.is_empty();
                let exact = is_worth_it.then(|| self.exact()).flatten().ok_or(flaw)?;
                let system =
                    with_equations(self.system, exact.graph.clone(), exact.equations.clone());
                work(&Checker::new(&system, self.values.clone(), self.stop))
            };
            (work(self).or_else(with_exact_values)?, Some(1))
        };
        match root.multiplicity {
            claimed @ Some(_) if claimed != multiplicity => Err(Flaw::Multiplicity),
            _ => Ok(outcome),
        }
    }

    /// Equations with the same solutions in `bounds`, of which the root is a simple one.
    pub fn reduced_on(
        &self,
        root: &ClaimedRoot,
        bounds: &[Precise],
    ) -> Result<(Draft, Option<u32>), Flaw> {
        let exact = self.exact().ok_or(Flaw::NotUnique)?;
        reduced(self.system, exact, bounds, root.is_at_a_point(), self.stop)
    }

    fn exact(&self) -> Option<&ExactSystem> {
        let make = || ExactSystem::new(self.system, &self.values);
        self.exact.get_or_init(make).as_ref()
    }

    /// A root `on_boundary` may be outside the domain by rounding, or by an interval parameter.
    pub fn check(&self, bounds: &[Precise], on_boundary: bool) -> Result<Checked, Flaw> {
        let parameters = self.parameters(FIRST_BITS)?;
        if self.limits.place(bounds, &parameters, FIRST_BITS) == Place::Outside
            || !self.limits.is_in_turn(bounds, FIRST_BITS)
        {
            return Err(Flaw::OutsideDomain);
        }
        let flaw = |x: &[Precise], outer: &[Precise], parameters: &[Precise], bits| {
            if !x.iter().zip(bounds).all(|(x, side)| x.meets(side)) {
                Some(Flaw::NoSolution)
            } else if !x.iter().zip(outer).all(|(x, side)| x.is_within(side)) {
                Some(Flaw::NotEnclosed)
            } else {
                let is_inside =
                    on_boundary || self.limits.place(x, parameters, bits) == Place::Inside;
                (!is_inside).then_some(Flaw::OutsideDomain)
            }
        };
        let strictly = |x: &[Precise], values: &[Precise], bits| flaw(x, bounds, values, bits);
        if self.values.iter().any(ExactValue::is_interval) {
            let leniently = |x: &[Precise], values: &[Precise], bits| {
                flaw(x, &one_place_wider(bounds), values, bits)
            };
            return match self.check_in_parts(bounds, strictly) {
                Err(Flaw::NotEnclosed) => self.check_in_parts(bounds, leniently),
                outcome => outcome,
            };
        }
        let is_settled = |x: &[Precise], values: &[Precise], bits| match strictly(x, values, bits) {
            None => !on_boundary || x.iter().all(|x| x.width().order() < rounding_order(x)),
            flaw => flaw == Some(Flaw::NoSolution),
        };
        let proof = self.refine(bounds, MAX_BITS, is_settled)?;
        let parameters = self.parameters(proof.bits)?;
        let with_rounding =
            |x: &Precise| x.plus(&Precise::integer(1).shifted(rounding_order(x)).symmetric());
        let nearby: Vec<_> = proof.enclosure.iter().map(with_rounding).collect();
        if on_boundary && self.limits.place(&nearby, &parameters, proof.bits) == Place::Outside {
            return Err(Flaw::OutsideDomain);
        }
        match flaw(
            &proof.enclosure,
            &one_place_wider(bounds),
            &parameters,
            proof.bits,
        ) {
            Some(flaw) => Err(flaw),
            None => Ok(Checked::new(proof.enclosure, bounds, proof.arithmetic)),
        }
    }

    /// As tight an enclosure of the one solution near `bounds` as is ever sought.
    pub fn tightest(&self, bounds: &[Precise]) -> Result<Vec<Precise>, Flaw> {
        Ok(self.refine(bounds, MAX_BITS, |_, _, _| false)?.enclosure)
    }

    /// Proves the one solution near `bounds`, and narrows it until its enclosure `is_enough`, for
    /// given parameters and precision, or the precision is at its limit.
    pub fn refine(
        &self,
        bounds: &[Precise],
        max_bits: usize,
        is_enough: impl Fn(&[Precise], &[Precise], usize) -> bool,
    ) -> Result<Proof, Flaw> {
        let mut parameters = self.parameters(FIRST_BITS)?;
        let proof = Proof::around(self.equations(&parameters), bounds);
        let mut proof = proof.ok_or(Flaw::NotUnique)?;
        loop {
            let bits = proof.bits;
            let is_enough = |x: &[Precise]| is_enough(x, &parameters, bits);
            if proof.narrow(self.equations(&parameters), is_enough)
                || bits >= max_bits
                || self.stop.is_due()
            {
                return Ok(proof);
            }
            let bits = (2 * bits).min(max_bits);
            parameters = self.parameters(bits)?;
            proof.sharpen(self.equations(&parameters), bits);
        }
    }

    pub fn parameters(&self, bits: usize) -> Result<Vec<Precise>, Flaw> {
        let enclosures = self.values.iter().map(|value| value.enclose(bits));
        enclosures.collect::<Option<_>>().ok_or(Flaw::NotUnique)
    }

    pub fn equations<'e>(&'e self, parameters: &'e [Precise]) -> Equations<'e> {
        Equations {
            residuals: &self.residuals,
            parameters,
            stop: self.stop,
        }
    }
}

impl Checked {
    pub fn new(enclosure: Vec<Precise>, bounds: &[Precise], arithmetic: Arithmetic) -> Self {
        Self {
            is_on_bound: !enclosure.iter().zip(bounds).all(|(x, y)| x.is_within(y)),
            enclosure,
            arithmetic,
        }
    }
}

fn rounding_order(x: &Precise) -> isize {
    x.order().max(0) - ROUNDING_BITS
}

/// The box with each bound moved outward to the next double.
fn one_place_wider(bounds: &[Precise]) -> Vec<Precise> {
    let widen = |side: &Precise| {
        let doubles = side.to_doubles();
        let wider = Interval::new(doubles.lo().next_down(), doubles.hi().next_up());
        wider
            .and_then(Precise::from_doubles)
            .unwrap_or(side.clone())
    };
    bounds.iter().map(widen).collect()
}

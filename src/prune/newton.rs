//! The interval Newton step.
//!
//! Where F is Lipschitz on a box with centre c, each root x in it satisfies F(c) + J·(x - c) = 0
//! for some real matrix J within the Jacobian's enclosure: the mean-value theorem, row by row.

use super::contractor::{Context, Contractor, Remainder, Urgency};
use super::no_root::NoRoot;
use crate::base::{Stop, StopCheck};
use crate::compile::{Compiled, Evaluation, Evaluator};
use crate::interval::{Boxed, Interval};
use crate::linear::{Elimination, Preconditioner};

/// Up to this many variables the system is preconditioned, which takes quadratic time even if it
/// is sparse. Above it, interval elimination goes first unless the system is dense: it is linear for
/// a banded one.
const MAX_ALWAYS_PRECONDITIONED: usize = 24;

/// Above this many variables, preconditioning is kept for small boxes.
const MAX_OFTEN_PRECONDITIONED: usize = 256;

/// A box is small if no side is wider than this share of its size, or of 1.
const SMALL: f64 = 1e-4;

/// A step goes on being repeated while some side keeps less than this share of its width.
const REPEATING_SHARE: f64 = 0.7;

/// Quadratic convergence needs far fewer steps; the rest chase a root at zero into underflow.
const MAX_STEPS: usize = 16;

/// The Jacobian seems regular if the trace of `|I - C·J|²` is below this.
const MAX_COUPLING: f64 = 0.5;

/// A box that has shrunk to this share on every side is probably closing in on a root.
const CLOSING_SHARE: f64 = 0.3;

/// What a step saw of the Jacobian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jacobian {
    /// It seems regular on the whole box, which then holds one root at most. This is no proof.
    Regular,
    Unclear,
}

#[derive(Default)]
pub(crate) struct Newton {
    /// These two are scratch space, which others may use between steps.
    pub preconditioner: Preconditioner,
    pub elimination: Elimination<Interval>,
    centre: Vec<f64>,
    steps: Vec<Interval>,
    /// `|I - C·J|`, by rows.
    deviations: Vec<f64>,
    before: Vec<Interval>,
    /// Whether rounding is all that the last step left of the box.
    has_converged: bool,
    check: StopCheck,
}

impl Newton {
    /// One that cuts a step on a large system short once `stop` is due.
    pub fn until(stop: &Stop) -> Self {
        Self {
            preconditioner: Preconditioner::until(stop),
            elimination: Elimination::until(stop),
            check: StopCheck::new(stop),
            ..Self::default()
        }
    }

    /// Steps while the Jacobian seems regular and the box keeps shrinking.
    pub fn converge(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Jacobian, NoRoot> {
        for _ in 0..MAX_STEPS {
            self.before.clear();
            self.before.extend_from_slice(domain);
            if self.step(evaluator, domain)? == Jacobian::Unclear {
                return Ok(Jacobian::Unclear);
            }
            if self.has_converged || domain.least_share_of(&self.before) > REPEATING_SHARE {
                break;
            }
        }
        Ok(Jacobian::Regular)
    }

    pub fn step(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Jacobian, NoRoot> {
        let n = domain.len();
        self.has_converged = false;
        self.centre.clear();
        self.centre.extend(domain.iter().map(|x| x.mid()));
        let is_dense = n <= MAX_OFTEN_PRECONDITIONED && !evaluator.is_sparse();
        let eliminates = (n > MAX_ALWAYS_PRECONDITIONED && !is_dense) || !domain.is_bounded();
        let whole = eliminates.then(|| domain.to_vec());
        if eliminates && self.step_by_elimination(evaluator, domain)? == Jacobian::Regular {
            return Ok(Jacobian::Regular);
        }

        // Elimination can overestimate without bound where preconditioning would not.
        let is_affordable = n <= MAX_OFTEN_PRECONDITIONED || domain.iter().all(|&x| is_small(x));
        let whole = whole.as_deref().unwrap_or(domain);
        let form = is_affordable.then(|| evaluator.mean_value_form(whole, &self.centre));
        let Some((values, Evaluation { jacobian, .. })) = form.flatten() else {
            return Ok(Jacobian::Unclear);
        };
        if !self.preconditioner.prepare(jacobian) {
            return Ok(Jacobian::Unclear);
        }
        // Hansen and Sengupta's step. Earlier rows may move a side off its centre, which is fine:
        // the equations hold on the box that the Jacobian was evaluated on.
        self.deviations.clear();
        let (mut coupling, mut has_converged) = (0.0, true);
        for i in 0..n {
            if self.check.is_due_after(n * n) {
                return Ok(Jacobian::Unclear);
            }
            let row = self.preconditioner.row(i, jacobian, values);
            domain[i] = row.solve_for(i, domain, &self.centre).ok_or(NoRoot)?;
            has_converged &= is_rounding(domain[i], row.value);
            if n <= MAX_OFTEN_PRECONDITIONED {
                self.deviations
                    .extend(row.deviations(i).map(Interval::magnitude));
                let both_ways = |j: usize| self.deviations[i * n + j] * self.deviations[j * n + i];
                coupling += both_ways(i) + 2.0 * (0..i).map(both_ways).sum::<f64>();
            }
        }
        self.has_converged = has_converged;
        // The trace of |I - C·J|² estimates its squared spectral radius in any units. In one
        // variable it is that.
        Ok(if coupling < if n == 1 { 1.0 } else { MAX_COUPLING } {
            Jacobian::Regular
        } else {
            Jacobian::Unclear
        })
    }

    fn step_by_elimination(
        &mut self,
        evaluator: &mut Evaluator,
        domain: &mut [Interval],
    ) -> Result<Jacobian, NoRoot> {
        let (centre, steps) = (&self.centre, &mut self.steps);
        if evaluator
            .solve_for_steps(domain, centre, &mut self.elimination, steps)
            .is_none()
        {
            return Ok(Jacobian::Unclear);
        }
        let mut found = Jacobian::Regular;
        for ((x, &centre), &step) in domain.iter_mut().zip(centre).zip(&*steps) {
            let allowed = Interval::point(centre) - step;
            if allowed.width() > 2.0 * x.width() && !is_small(allowed) {
                found = Jacobian::Unclear;
            }
            *x = x.intersection(allowed).ok_or(NoRoot)?;
        }
        Ok(found)
    }
}

/// Newton's steps as a contractor.
pub(super) struct NewtonStep {
    newton: Newton,
    cost: u64,
    runs: u64,
}

impl NewtonStep {
    pub fn new(compiled: &Compiled, stop: &Stop) -> Self {
        let (n, equations) = (compiled.variables as u64, &compiled.equations);
        let entries = equations.partials.values().len() as u64;
        Self {
            newton: Newton::until(stop),
            cost: equations.values.steps() + n.min(24) * (2 * entries + 20 * n),
            runs: 0,
        }
    }
}

impl Contractor for NewtonStep {
    fn contract(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        self.runs += 1;
        Ok(match self.newton.converge(context.evaluator, domain)? {
            Jacobian::Regular => Remainder::NearRoot,
            Jacobian::Unclear => Remainder::Open,
        })
    }

    fn work(&self) -> u64 {
        self.runs * self.cost
    }

    fn urgency(&mut self, context: &mut Context, domain: &[Interval]) -> Urgency {
        let has_closed_in =
            |(x, &was): (&Interval, _)| x.share_of(was) < CLOSING_SHARE || x.width() == 0.0;
        match domain.iter().zip(context.before_pass).all(has_closed_in) {
            true => Urgency::Now,
            false => Urgency::IfItPays,
        }
    }
}

/// Whether a side is about as narrow as rounding lets a step make it. After a long step, the
/// rounding at the new centre may be far less.
fn is_rounding(side: Interval, step: Interval) -> bool {
    let rounding = step.width() + 4.0 * f64::EPSILON * side.magnitude();
    side.width() <= 1.25 * rounding && step.magnitude() <= SMALL * side.mignitude()
}

fn is_small(x: Interval) -> bool {
    x.is_bounded() && x.width() <= SMALL * x.magnitude().max(1.0)
}

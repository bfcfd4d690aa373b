//! One thread's means of evaluating the equations and their Jacobian.

use allroots_codegen::Decoration;

use super::equations::Equations;
use super::program::Runner;
use crate::base::Error;
use crate::interval::Interval;
use crate::linear::{Elimination, SparseMatrix};

/// The compiled equations and their Jacobian, from [`Solver::evaluator`](crate::Solver::evaluator).
///
/// It owns its scratch space, so each thread needs a clone of its own.
///
/// ```
/// use allroots::{Decoration, Interval, Options, Solver};
///
/// let solver = Solver::new(&"var x in [0, 9]; sqrt(x) = 2".parse()?)?;
/// let mut evaluator = solver.evaluator(&Options::new())?;
/// let found = evaluator.evaluate(&[Interval::new(1.0, 9.0).unwrap()])?;
/// assert_eq!(found.decoration(), Decoration::Smooth);
/// assert!(found.values()[0].contains(0.0));
/// assert!(found.partial(0, 0).unwrap().contains(0.25));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone)]
pub struct Evaluator {
    values_runner: Runner,
    jacobian_runner: Runner,
    best: Decoration,
    /// The point of the last [`Evaluator::at_point`], as a box, and the values there.
    point: Vec<Interval>,
    at_point: Vec<Interval>,
    /// The last box of [`Evaluator::over_box`], and what was found on it.
    domain: Vec<Interval>,
    evaluation: Evaluation,
    /// The Jacobian's [`Bordered`](super::bordered::Bordered) form, if it has one.
    bordered: Option<Box<(Runner, SparseMatrix<Interval>)>>,
}

/// Enclosures of `lhs - rhs` for each equation over a box, and of its partial derivatives.
///
/// Implied equations and side conditions are left out.
///
/// ```
/// use allroots::{Interval, Options, Solver};
///
/// let solver = Solver::new(&"var x in [0, 9]; x^2 = 2".parse()?)?;
/// let mut evaluator = solver.evaluator(&Options::new())?;
/// let evaluation = evaluator.evaluate(&[Interval::new(3.0, 3.0).unwrap()])?;
/// assert!(evaluation.values()[0].contains(7.0));
/// assert!(evaluation.partial(0, 0).unwrap().contains(6.0));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub(crate) decoration: Decoration,
    pub(crate) values: Vec<Interval>,
    pub(crate) jacobian: SparseMatrix<Interval>,
}

impl Evaluation {
    /// Whether the equations are defined and smooth on the box. The derivatives bound the
    /// equations' slopes only if this is [`Decoration::Lipschitz`] or better.
    pub fn decoration(&self) -> Decoration {
        self.decoration
    }

    /// Each equation's range over the points of the box at which all are defined.
    pub fn values(&self) -> &[Interval] {
        &self.values
    }

    /// The range of one partial derivative, or `None` if an index is out of range.
    pub fn partial(&self, equation: usize, variable: usize) -> Option<Interval> {
        let exists = equation < self.values.len() && variable < self.jacobian.columns();
        exists.then(|| {
            self.jacobian
                .get(equation, variable)
                .unwrap_or(Interval::ZERO)
        })
    }

    /// `(equation, variable, range)` for each partial derivative that is not plainly zero.
    pub fn partials(&self) -> impl Iterator<Item = (usize, usize, Interval)> {
        let row = |i| self.jacobian.row(i).map(move |(j, range)| (i, j, range));
        (0..self.values.len()).flat_map(row)
    }

    /// Whether the mean-value theorem applies on the box.
    pub(crate) fn has_slopes(&self) -> bool {
        self.decoration >= Decoration::Lipschitz
    }
}

impl Evaluator {
    /// No box is given a decoration above `best`.
    pub(crate) fn new(equations: &Equations, parameters: &[Interval], best: Decoration) -> Self {
        let unknown = |length| vec![Interval::ENTIRE; length];
        Self {
            values_runner: equations.values.runner(parameters),
            jacobian_runner: equations.jacobian.runner(parameters),
            best,
            point: unknown(equations.partials.columns()),
            at_point: unknown(equations.nodes.len()),
            domain: Vec::new(),
            bordered: equations.bordered.as_ref().map(|it| {
                Box::new((
                    it.program.runner(parameters),
                    it.partials.map(|_| Interval::ENTIRE),
                ))
            }),
            evaluation: Evaluation {
                decoration: Decoration::Partial,
                values: unknown(equations.nodes.len()),
                jacobian: equations.partials.map(|_| Interval::ENTIRE),
            },
        }
    }

    /// Evaluates the equations and their Jacobian over a box: one interval for each variable.
    pub fn evaluate(&mut self, domain: &[Interval]) -> Result<&Evaluation, Error> {
        let (given, wanted) = (domain.len(), self.point.len());
        if given != wanted {
            return Err(Error::Invalid(format!(
                "the box has {given} intervals: give one for each of the {wanted} variables"
            )));
        }
        Ok(self.over_box(domain))
    }

    pub(crate) fn equations(&self) -> usize {
        self.at_point.len()
    }

    /// Like [`Evaluator::evaluate`]. Asking again for the same box costs nothing.
    pub(crate) fn over_box(&mut self, domain: &[Interval]) -> &Evaluation {
        if self.domain != domain {
            self.domain.clear();
            self.domain.extend_from_slice(domain);
            let (runner, found) = (&mut self.jacobian_runner, &mut self.evaluation);
            found.decoration = runner.run(domain).min(self.best);
            let targets = found.values.iter_mut().chain(found.jacobian.values_mut());
            targets
                .zip(runner.outputs(0))
                .for_each(|(target, x)| *target = x);
        }
        &self.evaluation
    }

    /// The equations' values at a point, or `None` if they may be undefined there.
    pub(crate) fn at_point(&mut self, point: &[f64]) -> Option<&[Interval]> {
        for (slot, &x) in self.point.iter_mut().zip(point) {
            *slot = Interval::point(x);
        }
        if self.values_runner.run(&self.point).min(self.best) < Decoration::Defined {
            return None;
        }
        self.at_point.clear();
        self.at_point.extend(self.values_runner.outputs(0));
        Some(&self.at_point)
    }

    /// Whether the Jacobian is sparse, or has a form that is.
    pub(crate) fn is_sparse(&self) -> bool {
        let n = self.point.len();
        self.bordered.is_some() || 2 * self.evaluation.jacobian.values().len() <= n * n
    }

    /// Encloses `J⁻¹·F(centre)` in `steps`, for every `J` that the mean-value theorem can give on
    /// `domain`. That it succeeds shows them all to be regular.
    pub(crate) fn solve_for_steps(
        &mut self,
        domain: &[Interval],
        centre: &[f64],
        elimination: &mut Elimination<Interval>,
        steps: &mut Vec<Interval>,
    ) -> Option<()> {
        self.mean_value_form(domain, centre)?;
        let mut matrix = &self.evaluation.jacobian;
        if let Some((runner, bordered)) = self.bordered.as_deref_mut() {
            runner.run(domain);
            let entries = bordered.values_mut().iter_mut().zip(runner.outputs(0));
            entries.for_each(|(entry, x)| *entry = x);
            matrix = bordered;
        }
        let mut values = self.at_point.clone();
        values.resize(matrix.rows(), Interval::ZERO);
        elimination.factor(matrix).then(|| {
            elimination.solve(&values, steps);
            steps.truncate(domain.len());
        })
    }

    /// What the mean-value form about `centre`, a point of `domain`, is made of: the values
    /// there and the Jacobian over the box. It is `None` where that form would be false.
    pub(crate) fn mean_value_form(
        &mut self,
        domain: &[Interval],
        centre: &[f64],
    ) -> Option<(&[Interval], &Evaluation)> {
        if !self.over_box(domain).has_slopes() {
            return None;
        }
        self.at_point(centre)?;
        Some((&self.at_point, &self.evaluation))
    }
}

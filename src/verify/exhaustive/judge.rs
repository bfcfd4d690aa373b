//! Whether one step of a proof holds on its box.

use std::f64::consts::{PI, TAU};

use super::format::{Bound, Leaf, Step, Weights};
use super::linear::Line;
use super::propagate::Ranges;
use super::range::{INF, Range, Rounding};
use super::tape::{BITS, Tape, constant};
use crate::answer::Answer;
use crate::base::Stop;
use crate::interpret::ExactValue;
use crate::interval::{Boxed, Interval};
use crate::linear::{Reduction, SparseMatrix};
use crate::system::{Domain, Draft, Relation, System};
use crate::verify::claim::{Claim, ClaimedRoot};
use crate::verify::error::VerifyError;
use crate::verify::root::Checker;

/// Steps of the power method, in search of a norm in which the Jacobian is nearly constant.
const POWER_STEPS: usize = 8;

/// A system and the boxes of its answer.
pub(crate) struct Listed<'s> {
    pub system: &'s Draft,
    values: Vec<ExactValue>,
    tape: Tape,
    claimed: Vec<ClaimedRoot>,
    /// Each is a unit in the last place wider than listed, and so holds its solution.
    pub roots: Vec<Vec<Interval>>,
    /// The undecided regions, and then the pending boxes.
    pub others: Vec<Vec<Interval>>,
}

/// One thread's means of judging steps.
pub(crate) struct Judge<'a, R> {
    listed: &'a Listed<'a>,
    checker: Checker<'a>,
    ranges: Ranges<'a, R>,
    /// They are made when first wanted after each propagation.
    lines: Vec<Line<R>>,
    weights: Vec<Option<Range<R>>>,
}

impl<'s> Listed<'s> {
    /// `values` are the parameters', unless the answer records others.
    pub fn of(
        system: &'s System,
        mut values: Vec<ExactValue>,
        answer: &Answer,
    ) -> Result<Self, VerifyError> {
        let claim = Claim::of(answer);
        claim.check_fit(system)?;
        claim.set(system, &mut values)?;
        Self::new(system.parts(), values, claim)
    }

    pub(in crate::verify) fn new(
        system: &'s Draft,
        values: Vec<ExactValue>,
        claim: Claim,
    ) -> Result<Self, VerifyError> {
        let parameters: Option<Vec<_>> = values.iter().map(|it| it.enclose(BITS)).collect();
        let wider = |&[lo, hi]: &[f64; 2]| {
            Interval::new(lo.next_down(), hi.next_up()).unwrap_or(Interval::ENTIRE)
        };
        Ok(Self {
            system,
            values,
            tape: Tape::new(system, &parameters.ok_or(VerifyError::Setting)?),
            roots: claim
                .roots
                .iter()
                .map(|it| it.r#box.iter().map(wider).collect())
                .collect(),
            others: claim.other_boxes()?,
            claimed: claim.roots,
        })
    }

    /// The box at the top of the tree, which holds the domain.
    pub fn domain(&self) -> Vec<Interval> {
        let end =
            |end: Option<_>| end.map_or(Interval::ENTIRE, |id| constant(self.system, id, &[]));
        let side = |domain| match domain {
            Domain::Angle => Interval::new(-PI.next_up(), PI.next_up()),
            Domain::Range(lower, upper) => Interval::new(end(lower).lo(), end(upper).hi()),
        };
        self.system
            .variables
            .iter()
            .map(|it| side(it.domain).unwrap_or(Interval::ENTIRE))
            .collect()
    }

    /// A box that holds `moved`, with each angle on the turn that is nearest to `fixed`.
    pub fn turned<R: Rounding>(&self, moved: &[Interval], fixed: &[Interval]) -> Vec<Interval> {
        let side = |j: usize| {
            let turns = ((fixed[j].mid() - moved[j].mid()) / TAU).round();
            let is_turned = self.system.variables[j].domain == Domain::Angle && turns.is_finite();
            let shift = Range::<R>::at(if is_turned { turns } else { 0.0 })
                * Range::new([TAU, TAU.next_up()]);
            (Range::of(moved[j]) + shift).interval()
        };
        (0..moved.len()).map(side).collect()
    }
}

impl<'a, R: Rounding> Judge<'a, R> {
    pub fn new(listed: &'a Listed<'a>, stop: &'a Stop) -> Self {
        Self {
            listed,
            checker: Checker::new(listed.system, listed.values.clone(), stop),
            ranges: Ranges::new(&listed.tape),
            lines: Vec::new(),
            weights: Vec::new(),
        }
    }

    /// The roots must have been verified. A box of which nothing is claimed fails only if it is
    /// proved to hold a root that the answer lacks.
    pub fn holds(&mut self, step: &Step, domain: &[Interval]) -> bool {
        match step {
            Step::Cut(..) => true,
            Step::Shrink(bounds) => {
                self.propagate(domain).is_none() || bounds.iter().all(|it| self.is_bound(it))
            }
            Step::Leaf(Leaf::Empty(weights)) => {
                self.propagate(domain).is_none() || self.solve(weights, 0).is_none()
            }
            Step::Leaf(Leaf::EmptyBySigns) => self.ranges.is_empty_by_signs(domain, &[]),
            Step::Leaf(Leaf::EmptyPrecisely) => self.checker.excludes(domain),
            Step::Leaf(Leaf::Root(index)) => self.is_alone(*index as usize, domain, true),
            Step::Leaf(Leaf::Listed(index)) => {
                let listed = self.listed.others.get(*index as usize);
                listed.is_some_and(|it| {
                    domain.is_within(it) || self.listed.turned::<R>(domain, it).is_within(it)
                })
            }
            Step::Leaf(Leaf::Unchecked) => self.checker.root_near(domain).is_none_or(|root| {
                let mut all = self.listed.roots.iter().chain(&self.listed.others);
                all.any(|it| root.meets(it) || self.listed.turned::<R>(&root, it).meets(it))
            }),
        }
    }

    /// Starts on a box. It is `None` if that has no root.
    pub fn propagate(&mut self, domain: &[Interval]) -> Option<()> {
        self.lines.clear();
        self.ranges.propagate(domain)
    }

    /// What is known of a variable at the roots of that box.
    pub fn side(&self, variable: usize) -> Interval {
        self.ranges.values[variable].interval()
    }

    /// The same, by a sum of the constraints. It is `None` if that shows that there is no root.
    pub fn solve(&mut self, weights: &Weights, variable: usize) -> Option<Interval> {
        if weights.is_empty() {
            return Some(self.side(variable));
        }
        self.draw_lines();
        let constraints = &self.listed.tape.constraints;
        let terms = weights
            .iter()
            .map(|&(index, weight)| (constraints[index as usize], Range::at(weight.into())));
        let allowed = terms
            .clone()
            .fold(Range::ZERO, |sum, ((_, relation), weight)| {
                sum + weight * Range::allowed_by(relation)
            });
        let mut rest = allowed - self.accumulate(terms.map(|((place, _), weight)| (place, weight)));
        let slope = self.weights[variable].take().unwrap_or(Range::ZERO);
        for (weight, &side) in self.weights[..self.listed.system.variables.len()]
            .iter()
            .zip(&self.ranges.values)
        {
            rest = weight.map_or(rest, |weight| rest - weight * side);
        }
        self.ranges.values[variable]
            .solving(slope, rest)
            .map(Range::interval)
    }

    /// One constraint as `Σ weight·term = 0`, for the author of a proof. Each term has its place, its
    /// weight and its range: first the variables, then the rests of operations, then what is allowed.
    pub fn terms_of(
        &mut self,
        constraint: usize,
    ) -> impl Iterator<Item = (usize, Interval, Interval)> {
        let (place, relation) = self.listed.tape.constraints[constraint];
        self.draw_lines();
        self.accumulate([(place, Range::ONE)].into_iter());
        let sides = self.ranges.values[..self.listed.system.variables.len()]
            .iter()
            .copied();
        let ranges = sides
            .clone()
            .chain(self.lines.iter().skip(sides.len()).map(|it| it.rest));
        let terms = self.weights.iter().zip(ranges).enumerate();
        let terms = terms.filter_map(|(place, (weight, range))| {
            Some((place, (*weight)?.interval(), range.interval()))
        });
        terms.chain([(
            self.lines.len() + constraint,
            -Interval::ONE,
            Range::<R>::allowed_by(relation).interval(),
        )])
    }

    fn draw_lines(&mut self) {
        if self.lines.is_empty() {
            self.ranges.lines(&mut self.lines);
        }
    }

    /// Takes a bound that has been shown as known.
    pub fn assume(&mut self, bound: &Bound) {
        let side = &mut self.ranges.values[bound.variable as usize];
        let allowed = Range::new(if bound.is_upper {
            [-INF, bound.value]
        } else {
            [bound.value, INF]
        });
        *side = side.meet(allowed).unwrap_or(*side);
    }

    fn is_bound(&mut self, bound: &Bound) -> bool {
        let side = self.solve(&bound.weights, bound.variable as usize);
        self.assume(bound);
        side.is_none_or(|it| {
            if bound.is_upper {
                it.hi() <= bound.value
            } else {
                it.lo() >= bound.value
            }
        })
    }

    fn accumulate(&mut self, terms: impl Iterator<Item = (usize, Range<R>)>) -> Range<R> {
        self.weights.clear();
        self.weights.resize(self.lines.len(), None);
        for (place, weight) in terms {
            self.weights[place] = Some(self.weights[place].map_or(weight, |it| it + weight));
        }
        self.ranges.accumulate(&self.lines, &mut self.weights)
    }

    /// Whether `domain` lies in a listed root's box, or a box around both has one solution at most.
    /// Where doubles do not show that, multiprecision is tried if it `may_be_slow`.
    pub fn is_alone(&mut self, root: usize, domain: &[Interval], may_be_slow: bool) -> bool {
        let Some(bounds) = self.listed.roots.get(root) else {
            return false;
        };
        let mut both = self.listed.turned::<R>(bounds, domain);
        both.cover(domain);
        let claimed = &self.listed.claimed[root];
        let is_listed =
            |(side, &[lo, hi]): (&Interval, &[f64; 2])| lo <= side.lo() && side.hi() <= hi;
        let is_plain = domain.iter().zip(&claimed.r#box).all(is_listed)
            || (!claimed.is_reduced() && self.is_regular(&both).is_some());
        is_plain || (may_be_slow && self.checker.is_alone(claimed, &both))
    }

    /// If `|I - C·J|·u < u` for some `C` and some positive `u`, then every matrix in `J` is regular,
    /// and by the mean-value theorem no two points have the same values.
    fn is_regular(&mut self, domain: &[Interval]) -> Option<()> {
        self.ranges.forward(domain, &[])?;
        self.ranges.tangents(&mut self.lines);
        let (mut jacobian, n) = (Vec::new(), domain.len());
        for &(place, _) in self
            .listed
            .tape
            .constraints
            .iter()
            .filter(|it| it.1 == Relation::Equal)
        {
            self.accumulate([(place, Range::ONE)].into_iter())
                .is_bounded()
                .then_some(())?;
            let entries = self.weights[..n].iter().enumerate();
            jacobian.push(Vec::from_iter(
                entries.filter_map(|(j, it)| Some((j, (*it)?.interval()))),
            ));
        }
        let jacobian = Some(SparseMatrix::from_rows(n, jacobian)).filter(|it| it.rows() == n)?;
        let Reduction {
            pivots, inverse, ..
        } = Reduction::new(&jacobian, &vec![1.0; n])?;
        let mut deviations = vec![vec![Range::<R>::ZERO; n]; n];
        (0..n).for_each(|i| deviations[i][i] = Range::ONE);
        for (&i, weights) in pivots.iter().zip(&inverse) {
            for (k, &weight) in weights.iter().enumerate() {
                jacobian.row(k).for_each(|(j, slope)| {
                    deviations[i][j] = deviations[i][j] - Range::at(weight) * Range::of(slope)
                });
            }
        }
        let mut norm = Vec::from_iter(domain.iter().map(|it| it.width().clamp(1e-200, 1e200)));
        (0..POWER_STEPS).find_map(|_| {
            let size = |row: &Vec<Range<R>>| {
                row.iter()
                    .zip(&norm)
                    .fold(Range::ZERO, |sum, (it, &u)| sum + it.abs() * Range::at(u))
                    .hi
            };
            let image = Vec::from_iter(deviations.iter().map(size));
            let shrinks = image.iter().zip(&norm).all(|(image, u)| image < u);
            norm = image
                .iter()
                .zip(&norm)
                .map(|(image, u)| (image + u / 8.0).min(1e200))
                .collect();
            shrinks.then_some(())
        })
    }
}

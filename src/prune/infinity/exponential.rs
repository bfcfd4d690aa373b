//! Ruling out boxes on which exponentials overflow or underflow.
//!
//! One of them, `exp(u)`, is taken as the scale: `s = exp(|u|)`. Any other, `exp(v)`, is `s` to the
//! power `v/|u|`. So the dominant one is factored out of a sum, as the dominant power is elsewhere.

use super::cones::{AtInfinity, MAX_TRIED_ALONE, is_near};
use super::growth::{Growth, LOGARITHM_ROOT, short_above};
use crate::base::Stop;
use crate::compile::Compiled;
use crate::expr::{Node, NodeId};
use crate::functions::Unary;
use crate::interval::Interval;
use crate::prune::contractor::{Context, Contractor, Remainder};
use crate::prune::no_root::NoRoot;

/// Exponents of less than this size are left to the compiled steps.
const LARGE: f64 = 100.0;

/// How many exponentials are tried as the scale. It trades time for sums of very many.
const MAX_LEADERS: usize = 8;

/// A value this small may owe its sign to underflow.
const UNDERFLOW: f64 = 1e-150;

/// The test as a contractor, for a box whose trouble may be the range of doubles.
pub(in crate::prune) struct Exponentials<'c>(AtInfinity<'c>);

impl<'c> Exponentials<'c> {
    pub fn new(compiled: &'c Compiled, parameters: &'c [Interval], stop: &Stop) -> Self {
        Self(AtInfinity::new(compiled, parameters, stop))
    }
}

impl Contractor for Exponentials<'_> {
    fn contract(
        &mut self,
        context: &mut Context,
        domain: &mut [Interval],
    ) -> Result<Remainder, NoRoot> {
        let is_in_range = |value: &Interval| value.is_bounded() && value.magnitude() > UNDERFLOW;
        if !is_near(domain)
            || !context
                .evaluator
                .over_box(domain)
                .values
                .iter()
                .all(is_in_range)
        {
            self.0.check_exponentials(domain)?;
        }
        Ok(Remainder::Open)
    }
}

/// The node `exp(u)`, and the growth of `u`.
#[derive(Clone, Copy)]
struct Exponential {
    node: NodeId,
    exponent: Growth,
}

impl AtInfinity<'_> {
    pub fn check_exponentials(&mut self, domain: &[Interval]) -> Result<(), NoRoot> {
        self.start_afresh();
        let is_exp = |&id: &NodeId| matches!(self.compiled.graph[id], Node::Unary(Unary::Exp, _));
        if !self.order.iter().any(is_exp) {
            return Ok(());
        }
        let as_ranges = self.exponentials(domain, None)?;
        if !as_ranges.iter().any(Exponential::is_large) {
            return Ok(());
        }
        self.try_leaders(domain, &as_ranges, None)?;
        let apart_from_zero = (0..domain.len()).filter(|&j| domain[j].mignitude() >= 1.0);
        for variable in apart_from_zero.take(MAX_TRIED_ALONE) {
            let as_powers = self.exponentials(domain, Some(variable))?;
            self.try_leaders(domain, &as_powers, Some(variable))?;
        }
        Ok(())
    }

    /// Every exponential, with its exponent in powers of `variable`, whose size is 1 or more.
    fn exponentials(
        &mut self,
        domain: &[Interval],
        variable: Option<usize>,
    ) -> Result<Vec<Exponential>, NoRoot> {
        let side = variable.map_or(Interval::ONE, |j| domain[j]);
        self.calculator
            .set_scale(Interval::between(side.mignitude(), side.magnitude()));
        self.start_afresh();
        let direction = Interval::point(side.lo().signum());
        if !self.evaluate(domain, variable.as_slice(), &[direction]) {
            return Err(NoRoot);
        }
        let exponential = |&node: &NodeId| match self.compiled.graph[node] {
            Node::Unary(Unary::Exp, u) => Some(Exponential {
                node,
                exponent: self.values[u.index()],
            }),
            _ => None,
        };
        Ok(self.order.iter().filter_map(exponential).collect())
    }

    fn try_leaders(
        &mut self,
        domain: &[Interval],
        all: &[Exponential],
        variable: Option<usize>,
    ) -> Result<(), NoRoot> {
        let is_variable = |id: &NodeId| match self.compiled.graph[*id] {
            Node::Variable(index) => Some(index as usize) == variable,
            _ => false,
        };
        let variable = self.order.iter().copied().find(is_variable).zip(variable);
        for leader in all.iter().filter(|it| it.is_large()).take(MAX_LEADERS) {
            self.calculator.set_scale(leader.scale());
            self.start_afresh();
            for other in all {
                (self.balance).assume(other.node, other.in_powers_of(leader));
            }
            if !self.evaluate(domain, &[], &[]) {
                return Err(NoRoot);
            }
            // A range shows that a variable is large, and this that it is not too large.
            if let Some((node, j)) = variable {
                self.balance.assume(node, leader.bound_on(domain[j]));
                if !self.evaluate(domain, &[], &[]) {
                    return Err(NoRoot);
                }
            }
        }
        Ok(())
    }
}

impl Exponential {
    fn is_large(&self) -> bool {
        self.exponent.range.mignitude() >= LARGE
    }

    /// The sign of `u`, and `|u|`, if it is large.
    fn sign_and_size(&self) -> (f64, Growth) {
        match self.exponent.range.lo() > 0.0 {
            true => (1.0, self.exponent),
            false => (-1.0, -self.exponent),
        }
    }

    /// A range of `s`, which is at least `2^|u|`.
    fn scale(&self) -> Interval {
        let bits = self.exponent.range.mignitude().min(1000.0) as i32;
        Interval::between(2_f64.powi(bits), f64::INFINITY)
    }

    /// Its growth where `leader` sets the scale: exact for the leader, and else an upper bound.
    fn in_powers_of(&self, leader: &Self) -> Option<Growth> {
        let (sign, size) = leader.sign_and_size();
        if self.node == leader.node {
            return Some(Growth::term(Interval::ONE, sign));
        }
        let by_ranges = (self.exponent.range / size.range).hi();
        let by_powers = match self.exponent.over(size) {
            Some(ratio) if ratio.power == 0.0 => ratio.factor.hi(),
            Some(ratio) if ratio.power < 0.0 => ratio.factor.hi().max(0.0),
            _ => f64::INFINITY,
        };
        let power = short_above(by_ranges.min(by_powers))?;
        Some(Growth::term(Interval::between(0.0, 1.0), power))
    }

    /// If `|u| >= m·|x|` for the variable `x`, then `|x| <= log(s)/m <= k·s^(1/k)/m`.
    fn bound_on(&self, side: Interval) -> Option<Growth> {
        let size = self.sign_and_size().1;
        (size.power >= 1.0 && size.factor.lo() > 0.0).then(|| {
            let factor = Interval::between(0.0, LOGARITHM_ROOT) / size.factor;
            Growth::term(factor.scaled(side.lo().signum()), 1.0 / LOGARITHM_ROOT)
        })
    }
}

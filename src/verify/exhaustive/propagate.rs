//! For each operation, a range that holds its value at every root in a box. `None` says that there
//! is no root.

use std::f64::consts::{FRAC_PI_2, PI};

use super::range::{INF, Range, Rounding};
use super::tape::{BITS, Op, Tape};
use crate::functions::{Binary, Unary};
use crate::interval::Interval;
use crate::precise::Precise;
use crate::system::Relation;

/// The most divisors whose signs are taken case by case.
const MAX_DIVISORS: usize = 4;

pub(super) struct Ranges<'t, R> {
    pub tape: &'t Tape,
    pub values: Vec<Range<R>>,
    /// The same before the constraints were applied.
    unconstrained: Vec<Range<R>>,
    /// For each function of one operand, the last that it was given, and its value there.
    last: Vec<Option<[Range<R>; 2]>>,
}

impl<R: Rounding> Range<R> {
    pub(super) fn precise(self) -> Option<Precise> {
        Some(Precise::from_doubles(self.interval())?.with_bits(BITS / 2))
    }

    /// The values that a constraint allows, with the edge of a strict one.
    pub(super) fn allowed_by(relation: Relation) -> Self {
        match relation {
            Relation::Equal | Relation::Implied => Self::ZERO,
            Relation::AtLeast | Relation::Above => Self::POSITIVE,
            Relation::AtMost | Relation::Below => -Self::POSITIVE,
        }
    }

    fn or_entire(value: Option<Precise>) -> Self {
        value.map_or(Self::ENTIRE, |it| Self::of(it.to_doubles()))
    }

    fn domain_of(function: Unary) -> Self {
        function
            .definition()
            .domain
            .range()
            .map_or(Self::ENTIRE, Self::of)
    }
}

impl<'t, R: Rounding> Ranges<'t, R> {
    pub fn new(tape: &'t Tape) -> Self {
        Self {
            tape,
            values: Vec::new(),
            unconstrained: Vec::new(),
            last: vec![None; tape.ops.len()],
        }
    }

    /// One pass forward and one backward.
    pub fn propagate(&mut self, domain: &[Interval]) -> Option<()> {
        self.forward(domain, &[])?;
        self.backward()
    }

    /// Whether propagation finds no root with either sign of each divisor that may have both.
    pub fn is_empty_by_signs(&mut self, domain: &[Interval], signs: &[(usize, Range<R>)]) -> bool {
        if self
            .forward(domain, signs)
            .and_then(|()| self.backward())
            .is_none()
        {
            return true;
        }
        let mut divisors = self.tape.ops.iter().filter_map(|&op| match op {
            Op::Div(_, b) if self.unconstrained[b].lo < 0.0 && self.unconstrained[b].hi > 0.0 => {
                Some(b)
            }
            _ => None,
        });
        let Some(divisor) = divisors.next().filter(|_| signs.len() < MAX_DIVISORS) else {
            return false;
        };
        [Range::POSITIVE, -Range::POSITIVE]
            .into_iter()
            .all(|sign| self.is_empty_by_signs(domain, &[signs, &[(divisor, sign)]].concat()))
    }

    /// The ranges over the points of the box at which all is defined, and the operations at some
    /// places have these `signs`.
    pub fn forward(&mut self, domain: &[Interval], signs: &[(usize, Range<R>)]) -> Option<()> {
        self.values.clear();
        for (place, &op) in self.tape.ops.iter().enumerate() {
            let value = match (op, self.last[place]) {
                (Op::Variable, _) => Range::of(domain[place]),
                (Op::Unary(_, a), Some([given, value]))
                    if given.ends() == self.values[a].ends() =>
                {
                    value
                }
                _ => self.value_of(op)?,
            };
            if let Op::Unary(_, a) = op {
                self.last[place] = Some([self.values[a], value]);
            }
            let mut signs = signs.iter().filter(|it| it.0 == place);
            self.values
                .push(signs.try_fold(value, |value, it| value.meet(it.1))?);
        }
        Some(())
    }

    fn value_of(&self, op: Op) -> Option<Range<R>> {
        let x = &self.values;
        Some(match op {
            Op::Constant(value) => Range::of(value),
            Op::Variable => Range::ENTIRE,
            Op::Neg(a) => -x[a],
            Op::Add(a, b) => x[a] + x[b],
            Op::Sub(a, b) => x[a] - x[b],
            Op::Mul(a, b) => x[a] * x[b],
            Op::Div(a, b) => x[a].over(x[b])?,
            Op::Powi(a, power) => x[a].powi(power),
            Op::Pow(a, b) => x[a].pow(x[b])?,
            Op::Unary(Unary::Sin, a) => x[a].sine(0),
            Op::Unary(Unary::Cos, a) => x[a].sine(1),
            Op::Unary(Unary::Exp, a) => x[a].exp(),
            Op::Unary(Unary::Log, a) => x[a].log().filter(|_| x[a].hi > 0.0)?,
            Op::Unary(Unary::Sqrt, a) => x[a].sqrt()?,
            Op::Unary(Unary::Abs, a) => x[a].abs(),
            Op::Unary(function, a) => {
                let inside = x[a].meet(Range::domain_of(function))?;
                Range::or_entire(inside.precise().and_then(|it| function.over(&it)))
            }
            Op::Binary(function, a, b) => {
                let operands = x[a].precise().zip(x[b].precise());
                let value = Range::or_entire(operands.and_then(|(a, b)| function.over(&a, &b)));
                let limit = if function == Binary::Atan2 {
                    PI.next_up()
                } else {
                    INF
                };
                value.meet(Range::new([-limit, limit]))?
            }
            Op::Select(test, a, _) if x[test].hi < 0.0 => x[a],
            Op::Select(test, _, b) if x[test].lo >= 0.0 => x[b],
            Op::Select(_, a, b) => x[a].hull(x[b]),
        })
    }

    fn backward(&mut self) -> Option<()> {
        self.unconstrained.clone_from(&self.values);
        for &(place, relation) in &self.tape.constraints {
            let met = self.narrow(place, Range::allowed_by(relation))?;
            if matches!(relation, Relation::Above | Relation::Below) && met.ends() == [0.0; 2] {
                return None;
            }
        }
        for (place, &op) in self.tape.ops.iter().enumerate().rev() {
            if let Op::Unary(function, a) = op {
                self.narrow(a, Range::domain_of(function))?;
            }
            if self.values[place].ends() != self.unconstrained[place].ends() {
                self.invert(op, self.values[place])?;
            }
        }
        Some(())
    }

    fn narrow(&mut self, place: usize, allowed: Range<R>) -> Option<Range<R>> {
        self.values[place] = self.values[place].meet(allowed)?;
        Some(self.values[place])
    }

    /// Narrows the operands to those that can give a value in `result`.
    fn invert(&mut self, op: Op, result: Range<R>) -> Option<()> {
        let x = &self.values;
        let either_sign = |a: usize, size: Range<R>| x[a].meet_either(Some(-size), Some(size));
        let allowed = match op {
            Op::Neg(_) => [-result, result],
            Op::Add(a, b) => [result - x[b], result - x[a]],
            Op::Sub(a, b) => [result + x[b], x[a] - result],
            Op::Mul(a, b) => [x[a].solving(x[b], result)?, x[b].solving(x[a], result)?],
            Op::Div(a, b) => [result * x[b], x[b].solving(result, x[a])?],
            Op::Powi(a, 2) => [either_sign(a, result.sqrt()?)?; 2],
            Op::Powi(a, power @ 3..) => {
                let root = |size: Range<R>| size.pow(Range::ONE.over(Range::at(power.into()))?);
                let below = if power % 2 == 0 { result } else { -result };
                [x[a].meet_either(root(below).map(|it| -it), root(result))?; 2]
            }
            Op::Pow(_, b) if !x[b].has(0.0) => [result.pow(Range::ONE.over(x[b])?)?, x[b]],
            Op::Unary(Unary::Exp, _) => [result.log()?; 2],
            Op::Unary(Unary::Log, _) => [result.exp(); 2],
            Op::Unary(Unary::Sqrt, _) => [result.powi(2); 2],
            Op::Unary(Unary::Abs, a) => [either_sign(a, result)?; 2],
            // A function that jumps has no value between the two sides.
            Op::Unary(Unary::Floor | Unary::Ceil | Unary::Round | Unary::Sign, _) => {
                return (result.lo.ceil() <= result.hi).then_some(());
            }
            Op::Binary(Binary::Atan2, y, a) if x[a].hi < 0.0 => {
                let slope = x[y].over(x[a])?.abs();
                let size = Range::new([(Range::at(PI) - slope).lo.max(FRAC_PI_2), INF]);
                return result.meet_either(Some(-size), Some(size)).map(drop);
            }
            Op::Select(test, a, b) => match (
                result.meet(x[a]).filter(|_| x[test].lo < 0.0),
                result.meet(x[b]).filter(|_| x[test].hi >= 0.0),
            ) {
                (None, None) => return None,
                (Some(value), None) => [value, x[b]],
                (None, Some(value)) => [x[a], value],
                _ => return Some(()),
            },
            _ => return Some(()),
        };
        let mut operands = op.operands().into_iter().flatten().zip(allowed);
        operands.try_for_each(|(place, allowed)| self.narrow(place, allowed).map(drop))
    }
}

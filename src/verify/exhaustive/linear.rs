//! Each operation as a linear function of its operands, and sums of constraints as linear functions
//! of the variables.

use super::propagate::Ranges;
use super::range::{Range, Rounding};
use super::tape::Op;
use crate::functions::Unary;
use crate::precise::Precise;

/// At each point that counts, a value is `Σ slope·operand + rest`, for some members of these.
#[derive(Clone, Copy)]
pub(super) struct Line<R> {
    slopes: [Range<R>; 2],
    pub rest: Range<R>,
}

impl<R: Rounding> Line<R> {
    fn new(slopes: [Range<R>; 2], rest: Range<R>) -> Self {
        Self { slopes, rest }
    }

    fn level(value: Range<R>) -> Self {
        Self::new([Range::ZERO; 2], value)
    }
}

impl<R: Rounding> Ranges<'_, R> {
    /// A line for each operation, which holds wherever the values are in their ranges.
    pub fn lines(&self, lines: &mut Vec<Line<R>>) {
        let line = |(&op, &value): (&Op, &Range<R>)| {
            let is_sharp = |line: &Line<R>| line.rest.hi - line.rest.lo <= value.hi - value.lo;
            let line = self
                .exact_line(op)
                .or_else(|| self.curved_line(op, value).filter(is_sharp));
            line.unwrap_or(Line::level(value))
        };
        lines.clear();
        lines.extend(self.tape.ops.iter().zip(&self.values).map(line));
    }

    /// The same with each operation's slopes and no rest, for the Jacobian. An operation that may be
    /// undefined, jump or be infinitely steep has an unbounded rest.
    pub fn tangents(&self, lines: &mut Vec<Line<R>>) {
        let line = |&op: &Op| match self.slopes(op) {
            Some(slopes) => Line::new(slopes, Range::ZERO),
            None => Line::level(Range::ENTIRE),
        };
        lines.clear();
        lines.extend(self.tape.ops.iter().map(line));
    }

    /// Turns a weight for each operation into one for each variable, by reverse accumulation, and
    /// returns the rest of their weighted sum.
    pub fn accumulate(&self, lines: &[Line<R>], weights: &mut [Option<Range<R>>]) -> Range<R> {
        let mut rest = Range::ZERO;
        for (place, (&op, line)) in self.tape.ops.iter().zip(lines).enumerate().rev() {
            let Some(weight) = weights[place].filter(|_| !matches!(op, Op::Variable)) else {
                continue;
            };
            if line.rest.ends() != [0.0; 2] {
                rest = rest + weight * line.rest;
            }
            for (operand, slope) in op.operands().into_iter().flatten().zip(line.slopes) {
                let share = match slope.ends() {
                    [0.0, 0.0] => continue,
                    [1.0, 1.0] => weight,
                    [-1.0, -1.0] => -weight,
                    _ => weight * slope,
                };
                weights[operand] = Some(weights[operand].map_or(share, |it| it + share));
            }
        }
        rest
    }

    fn exact_line(&self, op: Op) -> Option<Line<R>> {
        let (x, one, zero) = (&self.values, Range::ONE, Range::ZERO);
        let is_constant = |place: usize| matches!(self.tape.ops[place], Op::Constant(_));
        let slopes = match op {
            Op::Neg(_) => [-one, zero],
            Op::Add(..) => [one, one],
            Op::Sub(..) => [one, -one],
            Op::Mul(a, _) if is_constant(a) => [zero, x[a]],
            Op::Mul(_, b) if is_constant(b) => [x[b], zero],
            Op::Div(_, b) if is_constant(b) && !x[b].has(0.0) => [one.over(x[b])?, zero],
            Op::Select(test, ..) if x[test].hi < 0.0 => [one, zero],
            Op::Select(test, ..) if x[test].lo >= 0.0 => [zero, one],
            _ => return None,
        };
        Some(Line::new(slopes, zero))
    }

    fn curved_line(&self, op: Op, value: Range<R>) -> Option<Line<R>> {
        let operands = op
            .operands()
            .map(|it| it.map_or(Range::ZERO, |it| self.values[it]));
        let [a, b] = Some(operands).filter(|it| it.iter().all(|x| x.is_bounded()))?;
        let [c, d] = [a.centre(), b.centre()];
        match op {
            Op::Constant(_) | Op::Variable | Op::Select(..) => None,
            Op::Mul(..) => Some(Line::new([d, c], (a - c) * (b - d) - c * d)),
            // The line of `a = value·b`, solved for the value.
            Op::Div(..) if value.is_bounded() => {
                let (e, inverse) = (value.centre(), Range::ONE.over(d)?);
                Some(Line::new(
                    [inverse, -e * inverse],
                    (e * d - (value - e) * (b - d)) * inverse,
                ))
            }
            _ if let Some(derivatives) = derivatives(op, a, b) => Some(taylor_line(a, derivatives)),
            // The mean-value form, about the middle of the slopes.
            _ => {
                let [s, t] = self
                    .slopes(op)
                    .filter(|it| it.iter().all(|x| x.is_bounded()))?;
                let (u, v) = (s.centre(), t.centre());
                // There is no slope by an order, so the value is taken over all of its range.
                let [c, d] = match order_position(op) {
                    Some(0) => [a, d],
                    Some(_) => [c, b],
                    None => [c, d],
                };
                let rest =
                    value_at(op, c, d)? - u * c - v * d + (s - u) * (a - c) + (t - v) * (b - d);
                Some(Line::new([u, v], rest))
            }
        }
    }

    /// It is `None` unless the operation is defined and Lipschitz on its operands' ranges.
    fn slopes(&self, op: Op) -> Option<[Range<R>; 2]> {
        if let Some(line) = self.exact_line(op) {
            return Some(line.slopes);
        }
        let [a, b] = op
            .operands()
            .map(|it| it.map_or(Range::ZERO, |it| self.values[it]));
        let only = |slope| Some([slope, Range::ZERO]);
        let of = |slope: Precise| Range::of(slope.to_doubles());
        match op {
            Op::Constant(_) | Op::Variable | Op::Powi(_, 0) => only(Range::ZERO),
            Op::Mul(..) => Some([b, a]),
            Op::Div(..) if !b.has(0.0) => Some([Range::ONE.over(b)?, -a.over(b.powi(2))?]),
            Op::Powi(_, power) => only(Range::at(power.into()) * a.powi(power - 1)),
            Op::Pow(..) if a.lo > 0.0 => Some([b * a.pow(b - Range::ONE)?, a.pow(b)? * a.log()?]),
            Op::Unary(Unary::Sin, _) => only(a.sine(1)),
            Op::Unary(Unary::Cos, _) => only(a.sine(2)),
            Op::Unary(Unary::Exp, _) => only(a.exp()),
            Op::Unary(function, _) => {
                let a = a.precise()?;
                only(of((function.definition().slope)(&a, &function.over(&a)?)?))
            }
            Op::Binary(function, ..) => {
                let (a, b) = (a.precise()?, b.precise()?);
                Some(
                    function
                        .over(&a, &b)
                        .and((function.definition().slopes)(&a, &b))?
                        .map(of),
                )
            }
            _ => None,
        }
    }
}

fn order_position(op: Op) -> Option<usize> {
    match op {
        Op::Binary(function, ..) => Some(function.definition().order?.position),
        _ => None,
    }
}

fn value_at<R: Rounding>(op: Op, a: Range<R>, b: Range<R>) -> Option<Range<R>> {
    let value = match op {
        Op::Pow(..) => return a.pow(b),
        Op::Unary(function, _) => function.over(&a.precise()?),
        Op::Binary(function, ..) => function.over(&a.precise()?, &b.precise()?),
        _ => None,
    };
    Some(Range::of(value?.to_doubles()))
}

/// The value and two derivatives at the centre of `x`, and the third over `x`, where they are known.
fn derivatives<R: Rounding>(op: Op, x: Range<R>, exponent: Range<R>) -> Option<[Range<R>; 4]> {
    let (c, whole) = (x.centre(), |k: u32| Range::at(k.into()));
    // Those of a power, given `x^(p - k)` for each `k`.
    let of_power = |p: Range<R>, lowered: &dyn Fn(Range<R>, u32) -> Option<Range<R>>| {
        let (second, third) = (p * (p - whole(1)), p - whole(2));
        Some([
            lowered(c, 0)?,
            p * lowered(c, 1)?,
            second * lowered(c, 2)?,
            second * third * lowered(x, 3)?,
        ])
    };
    match op {
        Op::Powi(_, power) => of_power(whole(power), &|x, k| Some(x.powi(power.saturating_sub(k)))),
        Op::Unary(Unary::Sqrt, _) if x.lo > 0.0 => of_power(Range::at(0.5), &|x, k| match k {
            0 => x.sqrt(),
            _ => Range::ONE.over(x.sqrt()?.powi(2 * k - 1)),
        }),
        Op::Pow(..) if x.lo > 0.0 && exponent.hi - exponent.lo < 1e-12 => {
            of_power(exponent, &|x, k| x.pow(exponent - whole(k)))
        }
        Op::Unary(function @ (Unary::Sin | Unary::Cos), _) => {
            let [value, slope] =
                [0, 1].map(|k| Range::sine_at(c.lo, k + i64::from(function == Unary::Cos)));
            let third = -slope + (x - c) * Range::new([-1.0, 1.0]);
            Some([value, slope, -value, third.meet(Range::new([-1.0, 1.0]))?])
        }
        Op::Unary(Unary::Exp, _) => Some(c.exp()).map(|value| [value, value, value, x.exp()]),
        Op::Unary(Unary::Log, _) if x.lo > 0.0 => {
            let inverse = Range::ONE.over(c)?;
            Some([
                c.log()?,
                inverse,
                -inverse.powi(2),
                whole(2).over(x.powi(3))?,
            ])
        }
        _ => None,
    }
    .filter(|it| it.iter().all(|x| x.is_bounded()))
}

/// By Taylor's theorem, with Chebyshev's bound: where `|d| <= r`, `d³` is within `r³/4` of `¾·r²·d`.
fn taylor_line<R: Rounding>(x: Range<R>, [value, first, second, third]: [Range<R>; 4]) -> Line<R> {
    let (c, cubic) = (
        x.centre(),
        third * Range::new([(1.0_f64 / 6.0).next_down(), (1.0_f64 / 6.0).next_up()]),
    );
    let (d, k) = (x - c, cubic.centre());
    let r = Range::new([0.0, d.abs().hi]);
    let square = Range::new([r.hi.min(f64::MAX), r.hi]).powi(2);
    let slope = first + k * square * Range::at(0.75);
    let error = k * square * r * Range::new([-0.25, 0.25]) + (cubic - k) * d.powi(3);
    Line::new(
        [slope, Range::ZERO],
        value - slope * c + second * d.powi(2) * Range::at(0.5) + error,
    )
}

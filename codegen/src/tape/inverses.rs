//! Narrowing an operation's operands, given where its result must lie.
//!
//! Each method keeps every point at which the operation is defined and its result is in `result`,
//! and makes the run `Empty` if it finds that there is none. `before` is the operation's value on
//! the operands, and `result` lies within it: a costly inverse is skipped where they are equal.

use std::f64::consts::{LN_2, LN_10};

use super::{Binary, Op, Routine, TapeBuilder, Unary, Value};
use crate::Pair;

const INF: f64 = f64::INFINITY;

impl TapeBuilder {
    /// Narrows `x`, given that `x·factor` is in `result`.
    pub fn solve_product(&mut self, result: Value, factor: Value, x: Value) -> Value {
        match self.as_constant(factor) {
            Some((lo, hi)) if (lo > 0.0 || hi < 0.0) && lo.is_normal() && hi.is_normal() => {
                let inverse = self.range((1.0 / hi).next_down(), (1.0 / lo).next_up());
                let quotient = self.mul(result, inverse);
                self.meet(x, quotient)
            }
            _ => self.step(Op::SolveProduct, [result, factor, x]),
        }
    }

    pub fn solve_powi(&mut self, result: Value, before: Value, x: Value, power: i32) -> Value {
        let size = power.unsigned_abs();
        let [result, before] = if power < 0 {
            // Solving, unlike dividing, keeps the gap where `result` holds zero.
            let (one, positive) = (self.point(1.0), self.powi(x, power.saturating_neg()));
            [self.solve_product(one, result, positive), positive]
        } else {
            [result, before]
        };
        let root = match size {
            0 => return x,
            1 => result,
            2 => self.step(Op::Sqrt, [result]),
            _ => {
                let exponent = self.point(1.0 / f64::from(size));
                self.call(Routine::Root, [result, before, exponent])
            }
        };
        if size.is_multiple_of(2) {
            self.step(Op::SolveAbs, [root, x])
        } else {
            self.meet(x, root)
        }
    }

    /// Narrows the base and the exponent of [`TapeBuilder::pow`].
    pub fn solve_pow(&mut self, result: Value, base: Value, exponent: Value) -> [Value; 2] {
        // log(result) = exponent·log(base), unless the result and the base are both zero.
        let base = self.within(base, 0.0, INF);
        let [log_result, log_base] = [result, base].map(|a| self.call(Routine::Log, [a]));
        let (is_positive, entire) = (self.neg(result), self.constant(Pair::ENTIRE));

        let logarithm = self.other_factor(log_result, exponent);
        let (of_positive, zero) = (self.call(Routine::Exp, [logarithm]), self.point(0.0));
        let or_zero = self.hull(of_positive, zero);
        let bases = self.if_negative(is_positive, of_positive, or_zero);

        let of_positive = self.other_factor(log_result, log_base);
        let exponents = self.if_negative(is_positive, of_positive, entire);
        [self.meet(base, bases), self.meet(exponent, exponents)]
    }

    /// `product/factor`, or the whole line if the factor can be zero.
    fn other_factor(&mut self, product: Value, factor: Value) -> Value {
        let quotient = self.div(product, factor);
        self.unless_zero_in(factor, quotient)
    }

    pub fn solve_unary(
        &mut self,
        function: Unary,
        result: Value,
        before: Value,
        x: Value,
    ) -> Value {
        use Unary::*;
        let allowed = match function {
            Sin => self.call(Routine::SolveSin, [result, before, x]),
            Cos => self.call(Routine::SolveCos, [result, before, x]),
            Tan => {
                let principal = self.unary(Atan, result);
                self.call(Routine::SolveModuloPi, [principal, x])
            }
            Asin => self.unary(Sin, result),
            Acos => self.unary(Cos, result),
            Atan => self.inverse_of_atan(result),
            Sinh => self.unary(Asinh, result),
            Cosh => {
                let size = self.unary(Acosh, result);
                return self.step(Op::SolveAbs, [size, x]);
            }
            Tanh => self.inverse_on_open_range(Atanh, result),
            Asinh => self.unary(Sinh, result),
            Acosh => self.unary(Cosh, result),
            Atanh => self.unary(Tanh, result),
            Exp => self.inverse_on_open_range(Log, result),
            Log => self.unary(Exp, result),
            Log2 => self.power_of(LN_2, result),
            Log10 => self.power_of(LN_10, result),
            Sqrt => self.powi(result, 2),
            Cbrt => self.powi(result, 3),
            Abs => return self.step(Op::SolveAbs, [result, x]),
            Sign => self.inverse_of_sign(result),
        };
        self.meet(x, allowed)
    }

    pub fn solve_binary(
        &mut self,
        function: Binary,
        result: Value,
        a: Value,
        b: Value,
    ) -> [Value; 2] {
        match function {
            Binary::Max => [(a, b), (b, a)].map(|(x, other)| self.solve_max(result, x, other)),
            Binary::Min => {
                let negated = [result, a, b].map(|value| self.neg(value));
                let solved = self.solve_binary(Binary::Max, negated[0], negated[1], negated[2]);
                solved.map(|value| self.neg(value))
            }
            Binary::Atan2 => {
                let [a_squared, b_squared] = [a, b].map(|side| self.powi(side, 2));
                let sum = self.add(a_squared, b_squared);
                let radius = self.step(Op::Sqrt, [sum]);
                let (sine, cosine) = self.sin_cos(result);
                [(a, sine), (b, cosine)].map(|(side, direction)| {
                    let allowed = self.mul(radius, direction);
                    self.meet(side, allowed)
                })
            }
        }
    }

    fn within(&mut self, a: Value, lo: f64, hi: f64) -> Value {
        let range = self.range(lo, hi);
        self.meet(a, range)
    }

    /// `x` is at most the maximum, and it is the maximum if `other` is too small to be.
    fn solve_max(&mut self, result: Value, x: Value, other: Value) -> Value {
        let any_less = self.range(-INF, 0.0);
        let at_most = self.add(result, any_less);
        let shortfall = self.sub(other, result);
        let allowed = self.if_negative(shortfall, result, at_most);
        self.meet(x, allowed)
    }

    /// The inverse of a function that never reaches the ends of its range, as `exp` never is 0.
    fn inverse_on_open_range(&mut self, inverse: Unary, result: Value) -> Value {
        self.check_unary(inverse, result);
        self.unary(inverse, result)
    }

    /// Each bound is found from its own end, as only the other may have reached a pole of `tan`.
    fn inverse_of_atan(&mut self, result: Value) -> Value {
        let ends = [
            (self.lower(result), 0.0, INF),
            (self.upper(result), -INF, 0.0),
        ];
        let [from_below, from_above] = ends.map(|(end, lo, hi)| {
            let (sine, cosine) = self.sin_cos(end);
            let (tangent, onward) = (self.div(sine, cosine), self.range(lo, hi));
            let ray = self.add(tangent, onward);
            let (is_inside, entire) = (self.neg(cosine), self.constant(Pair::ENTIRE));
            self.if_negative(is_inside, ray, entire)
        });
        self.meet(from_below, from_above)
    }

    fn power_of(&mut self, log_of_base: f64, exponent: Value) -> Value {
        let factor = self.around(log_of_base);
        let scaled = self.mul(exponent, factor);
        self.unary(Unary::Exp, scaled)
    }

    /// The closure of the numbers whose sign is in `result`.
    fn inverse_of_sign(&mut self, result: Value) -> Value {
        let entire = self.constant(Pair::ENTIRE);
        // A sign below 1 is at most 0, and one below 0 is -1; and likewise from the other side.
        let [(top, below), (bottom, above)] = [1.0, -1.0].map(|side| {
            let signed = self.times(result, side);
            let excess = self.plus(signed, -1.0);
            let [nonpositive, at_most_zero, minus_one] =
                [(-INF, 0.0), (-1.0, 0.0), (-1.0, -1.0)].map(|(lo, hi)| self.range(lo, hi));
            let signs = self.if_negative(excess, at_most_zero, entire);
            let signs = self.if_negative(signed, minus_one, signs);
            let numbers = self.if_negative(excess, nonpositive, entire);
            (self.times(signs, side), self.times(numbers, side))
        });
        let signs = self.meet(top, bottom);
        self.meet(result, signs);
        self.meet(below, above)
    }
}

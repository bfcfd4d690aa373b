//! Narrowing an operation's operands, given where its result must lie.
//!
//! Each method keeps every point at which the operation is defined and its result is in `result`,
//! and makes the run `Empty` if it finds that there is none. `before` is the operation's value on
//! the operands, and `result` lies within it: a costly inverse is skipped where they are equal.

use super::builder::{TapeBuilder, Value};
use super::op::{Op, Routine};
use super::pair::Pair;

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

    /// Narrows `x`, given that its absolute value is in `result`.
    pub fn solve_abs(&mut self, result: Value, x: Value) -> Value {
        self.step(Op::SolveAbs, [result, x])
    }

    pub fn solve_sin(&mut self, result: Value, before: Value, x: Value) -> Value {
        let allowed = self.call(Routine::SolveSin, [result, before, x]);
        self.meet(x, allowed)
    }

    pub fn solve_cos(&mut self, result: Value, before: Value, x: Value) -> Value {
        let allowed = self.call(Routine::SolveCos, [result, before, x]);
        self.meet(x, allowed)
    }

    /// Narrows `x`, given that it is in `principal` plus a multiple of pi.
    pub fn solve_modulo_pi(&mut self, principal: Value, x: Value) -> Value {
        let allowed = self.call(Routine::SolveModuloPi, [principal, x]);
        self.meet(x, allowed)
    }

    /// The part of `a` between `lo` and `hi`.
    pub fn within(&mut self, a: Value, lo: f64, hi: f64) -> Value {
        let range = self.range(lo, hi);
        self.meet(a, range)
    }
}

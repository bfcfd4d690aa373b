//! The elementary functions, composed of primitives.
//!
//! Each encloses the values on the part of its argument that lies in its domain, and reports
//! nothing; `domains` does that. The formulas avoid cancellation, and either move the same way in
//! every occurrence of the argument or are applied to its two bounds, so they do not overestimate.

use std::f64::consts::{LN_2, LN_10, SQRT_2};

use super::{Binary, Op, Routine, TapeBuilder, Unary, Value};
use crate::Pair;

impl TapeBuilder {
    pub fn unary(&mut self, function: Unary, a: Value) -> Value {
        match function {
            Unary::Sin => self.sin_cos(a).0,
            Unary::Cos => self.sin_cos(a).1,
            Unary::Tan => self.tan(a),
            Unary::Asin => self.asin(a),
            Unary::Acos => self.acos(a),
            Unary::Atan => self.call(Routine::Atan, [a]),
            Unary::Sinh => self.odd_part(Routine::ExpM1, a),
            Unary::Cosh => self.cosh(a),
            Unary::Tanh => self.tanh(a),
            Unary::Asinh => self.odd_increasing(a, Self::asinh_of_positive),
            Unary::Acosh => self.acosh(a),
            Unary::Atanh => self.odd_part(Routine::Log1P, a),
            Unary::Exp => self.call(Routine::Exp, [a]),
            Unary::Log => self.call(Routine::Log, [a]),
            Unary::Log2 => self.logarithm(a, LN_2),
            Unary::Log10 => self.logarithm(a, LN_10),
            Unary::Sqrt => self.step(Op::Sqrt, [a]),
            Unary::Cbrt => self.odd_increasing(a, Self::cbrt_of_positive),
            Unary::Abs => self.step(Op::Abs, [a]),
            Unary::Sign => self.step(Op::Sign, [a]),
        }
    }

    pub fn binary(&mut self, function: Binary, a: Value, b: Value) -> Value {
        match function {
            Binary::Atan2 => self.atan2(a, b),
            Binary::Min => self.step(Op::Min, [a, b]),
            Binary::Max => self.step(Op::Max, [a, b]),
        }
    }

    pub fn powi(&mut self, base: Value, power: i32) -> Value {
        let positive = match power.unsigned_abs() {
            0 => self.point(1.0),
            2 => self.step(Op::Square, [base]),
            size if size % 2 == 1 => self.signed_power(base, size),
            size => {
                let half = self.signed_power(base, size / 2);
                self.step(Op::Square, [half])
            }
        };
        if power < 0 {
            self.recip(positive)
        } else {
            positive
        }
    }

    /// `sign(x)·|x|^power`, by squaring and multiplying.
    fn signed_power(&mut self, x: Value, power: u32) -> Value {
        (0..power.ilog2()).rev().fold(x, |so_far, bit| {
            let doubled = self.step(Op::SignedMul, [so_far, so_far]);
            if power >> bit & 1 == 1 {
                self.step(Op::SignedMul, [doubled, x])
            } else {
                doubled
            }
        })
    }

    /// `base^exponent`, for a positive base, or 0 with a positive exponent.
    pub fn pow(&mut self, base: Value, exponent: Value) -> Value {
        let logarithm = self.call(Routine::Log, [base]);
        let scaled = self.mul(exponent, logarithm);
        self.call(Routine::Exp, [scaled])
    }

    /// The real number that the double `nearest` was rounded from.
    pub(super) fn around(&mut self, nearest: f64) -> Value {
        self.range(nearest.next_down(), nearest.next_up())
    }

    /// Each member, moved to the nearest point between `lo` and `hi`.
    pub(super) fn clamp(&mut self, a: Value, lo: f64, hi: f64) -> Value {
        let mut bounded = a;
        for (op, bound) in [(Op::Max, lo), (Op::Min, hi)] {
            if bound.is_finite() {
                let bound = self.point(bound);
                bounded = self.step(op, [bounded, bound]);
            }
        }
        bounded
    }

    /// The image of `a` under a monotone function, from its values at the two bounds.
    fn monotone(&mut self, a: Value, function: impl Fn(&mut Self, Value) -> Value) -> Value {
        let [lo, hi] = [self.lower(a), self.upper(a)].map(|bound| function(self, bound));
        self.hull(lo, hi)
    }

    fn odd_increasing(&mut self, a: Value, of_positive: fn(&mut Self, Value) -> Value) -> Value {
        self.monotone(a, |tape, x| {
            let size = tape.step(Op::Abs, [x]);
            let size = of_positive(tape, size);
            let sign = tape.step(Op::Sign, [x]);
            tape.mul(sign, size)
        })
    }

    /// `(f(x) - f(-x))/2`: the sinh of `expm1`, and the atanh of `log1p`.
    fn odd_part(&mut self, f: Routine, x: Value) -> Value {
        let [right, left] = [x, self.neg(x)].map(|side| self.call(f, [side]));
        let difference = self.sub(right, left);
        self.times(difference, 0.5)
    }

    /// `sqrt(1 - x)` and `sqrt(1 + x)`.
    fn roots_about_one(&mut self, x: Value) -> [Value; 2] {
        [self.neg(x), x].map(|side| {
            let shifted = self.plus(side, 1.0);
            self.step(Op::Sqrt, [shifted])
        })
    }

    fn tan(&mut self, a: Value) -> Value {
        let between_poles = self.monotone(a, |tape, x| {
            let (sine, cosine) = tape.sin_cos(x);
            tape.div(sine, cosine)
        });
        let cosine = self.sin_cos(a).1;
        self.unless_zero_in(cosine, between_poles)
    }

    /// `2·atan(x/(1 + sqrt(1 - x²)))`
    fn asin(&mut self, a: Value) -> Value {
        let a = self.clamp(a, -1.0, 1.0);
        let tangent = self.monotone(a, |tape, x| {
            let [below, above] = tape.roots_about_one(x);
            let cosine = tape.mul(below, above);
            let divisor = tape.plus(cosine, 1.0);
            tape.div(x, divisor)
        });
        let half = self.call(Routine::Atan, [tangent]);
        self.times(half, 2.0)
    }

    /// `4·atan(sqrt(1 - x)/(sqrt(2) + sqrt(1 + x)))`
    fn acos(&mut self, a: Value) -> Value {
        let a = self.clamp(a, -1.0, 1.0);
        let [below, above] = self.roots_about_one(a);
        let root_two = self.around(SQRT_2);
        let divisor = self.add(root_two, above);
        let tangent = self.div(below, divisor);
        let quarter = self.call(Routine::Atan, [tangent]);
        self.times(quarter, 4.0)
    }

    /// `1 + 2·sinh(x/2)²`
    fn cosh(&mut self, a: Value) -> Value {
        let half = self.times(a, 0.5);
        let sinh = self.odd_part(Routine::ExpM1, half);
        let square = self.step(Op::Square, [sinh]);
        let excess = self.times(square, 2.0);
        self.plus(excess, 1.0)
    }

    /// `expm1(2x)/(expm1(2x) + 2)`
    fn tanh(&mut self, a: Value) -> Value {
        // No double lies between tanh(20) and 1, so a bound at 20 is a bound beyond it too.
        let a = self.clamp(a, -20.0, 20.0);
        let value = self.monotone(a, |tape, x| {
            let doubled = tape.times(x, 2.0);
            let growth = tape.call(Routine::ExpM1, [doubled]);
            let divisor = tape.plus(growth, 2.0);
            tape.div(growth, divisor)
        });
        self.clamp(value, -1.0, 1.0)
    }

    /// `log1p(x + x·q)`, with `q = x/(1 + sqrt(1 + x²))`
    fn asinh_of_positive(&mut self, x: Value) -> Value {
        // q rises to 1, and no double lies between the two once x is this large.
        let capped = self.clamp(x, 0.0, 1e100);
        let square = self.step(Op::Square, [capped]);
        let radicand = self.plus(square, 1.0);
        let root = self.step(Op::Sqrt, [radicand]);
        let divisor = self.plus(root, 1.0);
        let q = self.div(capped, divisor);
        let extra = self.mul(x, q);
        let sum = self.add(x, extra);
        self.call(Routine::Log1P, [sum])
    }

    /// `log1p(x - 1 + sqrt(x - 1)·sqrt(x + 1))`
    fn acosh(&mut self, a: Value) -> Value {
        let a = self.clamp(a, 1.0, f64::INFINITY);
        let sides = [self.plus(a, -1.0), self.plus(a, 1.0)];
        let [below, above] = sides.map(|side| self.step(Op::Sqrt, [side]));
        let root = self.mul(below, above);
        let sum = self.add(sides[0], root);
        self.call(Routine::Log1P, [sum])
    }

    fn logarithm(&mut self, a: Value, log_of_base: f64) -> Value {
        let natural = self.call(Routine::Log, [a]);
        let divisor = self.around(log_of_base);
        self.div(natural, divisor)
    }

    fn cbrt_of_positive(&mut self, x: Value) -> Value {
        let third = self.around(1.0 / 3.0);
        self.pow(x, third)
    }

    /// One formula for each open half-plane that can hold the box without the negative x-axis.
    fn atan2(&mut self, y: Value, x: Value) -> Value {
        let [slope, run] = [self.div(y, x), self.div(x, y)];
        let [from_x_axis, from_y_axis] = [slope, run].map(|t| self.call(Routine::Atan, [t]));
        let pi = self.constant(Pair::PI);
        let [above, below] = [0.5, -0.5].map(|share| {
            let axis = self.times(pi, share);
            self.sub(axis, from_y_axis)
        });
        let mut angle = self.range(-Pair::PI.hi(), Pair::PI.hi());
        for (test, value) in [(y, below), (self.neg(y), above), (self.neg(x), from_x_axis)] {
            angle = self.if_negative(test, value, angle);
        }
        angle
    }
}

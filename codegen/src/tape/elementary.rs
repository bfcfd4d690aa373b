//! The primitive functions, powers, and ways to compose others of them.
//!
//! Each encloses the values on the part of its argument that lies in its domain, and reports
//! nothing; `domains` does that.

use super::builder::{TapeBuilder, Value};
use super::op::{Op, Routine};

impl TapeBuilder {
    pub fn exp(&mut self, a: Value) -> Value {
        self.call(Routine::Exp, [a])
    }

    /// `exp(a) - 1`
    pub fn exp_m1(&mut self, a: Value) -> Value {
        self.call(Routine::ExpM1, [a])
    }

    pub fn log(&mut self, a: Value) -> Value {
        self.call(Routine::Log, [a])
    }

    /// `log(1 + a)`
    pub fn log_1p(&mut self, a: Value) -> Value {
        self.call(Routine::Log1P, [a])
    }

    pub fn atan(&mut self, a: Value) -> Value {
        self.call(Routine::Atan, [a])
    }

    pub fn sqrt(&mut self, a: Value) -> Value {
        self.step(Op::Sqrt, [a])
    }

    pub fn abs(&mut self, a: Value) -> Value {
        self.step(Op::Abs, [a])
    }

    pub fn sign(&mut self, a: Value) -> Value {
        self.step(Op::Sign, [a])
    }

    pub fn min(&mut self, a: Value, b: Value) -> Value {
        self.step(Op::Min, [a, b])
    }

    pub fn max(&mut self, a: Value, b: Value) -> Value {
        self.step(Op::Max, [a, b])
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
    pub fn around(&mut self, nearest: f64) -> Value {
        self.range(nearest.next_down(), nearest.next_up())
    }

    /// Each member, moved to the nearest point between `lo` and `hi`.
    pub fn clamp(&mut self, a: Value, lo: f64, hi: f64) -> Value {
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
    pub fn monotone(&mut self, a: Value, function: impl Fn(&mut Self, Value) -> Value) -> Value {
        let [lo, hi] = [self.lower(a), self.upper(a)].map(|bound| function(self, bound));
        self.hull(lo, hi)
    }

    /// The same for an odd function, given its values at numbers that are not negative.
    pub fn odd_increasing(
        &mut self,
        a: Value,
        of_positive: fn(&mut Self, Value) -> Value,
    ) -> Value {
        self.monotone(a, |tape, x| {
            let size = tape.step(Op::Abs, [x]);
            let size = of_positive(tape, size);
            let sign = tape.step(Op::Sign, [x]);
            tape.mul(sign, size)
        })
    }
}

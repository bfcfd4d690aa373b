//! Reporting where an operation is undefined or not smooth, by lowering the run's decoration.

use super::builder::{TapeBuilder, Value};
use super::op::Op;

const INF: f64 = f64::INFINITY;

impl TapeBuilder {
    /// The operation is undefined unless `a` is between `lo` and `hi`.
    pub fn check_within(&mut self, a: Value, lo: f64, hi: f64) {
        let domain = self.range(lo, hi);
        self.step(Op::CheckWithin, [a, domain]);
    }

    /// It is undefined where `a` is zero.
    pub fn check_nonzero(&mut self, a: Value) {
        self.step(Op::CheckNonzero, [a]);
    }

    /// It may jump or be infinitely steep where `a` is zero.
    pub fn check_jump(&mut self, a: Value) {
        self.step(Op::CheckJump, [a]);
    }

    /// It may have a kink where `a` is zero.
    pub fn check_kink(&mut self, a: Value) {
        self.step(Op::CheckKink, [a]);
    }

    /// It is [`TapeBuilder::pow`].
    pub fn check_pow(&mut self, base: Value, exponent: Value) {
        self.check_within(base, 0.0, INF);
        let [base, exponent] = [base, exponent].map(|a| self.clamp(a, 0.0, INF));
        self.check_jump(base);
        let either = self.add(base, exponent);
        self.check_nonzero(either);
    }
}

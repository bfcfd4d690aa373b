//! Reporting where each function is undefined or not smooth.

use super::{Binary, Op, TapeBuilder, Unary, Value};

const INF: f64 = f64::INFINITY;

impl TapeBuilder {
    /// Lowers the run's decoration to that of `function` on `a`.
    pub fn check_unary(&mut self, function: Unary, a: Value) {
        use Unary::*;
        match function {
            Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | Exp => {}
            Tan => {
                let cosine = self.sin_cos(a).1;
                self.check_nonzero(cosine);
            }
            Asin | Acos => self.check_domain(a, -1.0, 1.0, Op::CheckJump),
            Atanh => self.check_domain(a, -1.0, 1.0, Op::CheckNonzero),
            Acosh => self.check_domain(a, 1.0, INF, Op::CheckJump),
            Log | Log2 | Log10 => self.check_domain(a, 0.0, INF, Op::CheckNonzero),
            Sqrt => self.check_domain(a, 0.0, INF, Op::CheckJump),
            Cbrt | Sign => _ = self.step(Op::CheckJump, [a]),
            Abs => _ = self.step(Op::CheckKink, [a]),
        }
    }

    /// Lowers the run's decoration to that of `function` on `a` and `b`.
    pub fn check_binary(&mut self, function: Binary, a: Value, b: Value) {
        match function {
            Binary::Min | Binary::Max => {
                let gap = self.sub(a, b);
                self.step(Op::CheckKink, [gap]);
            }
            Binary::Atan2 => {
                let [height, offset] = [a, b].map(|side| self.step(Op::Abs, [side]));
                let from_origin = self.add(height, offset);
                self.check_nonzero(from_origin);
                let rightward = self.clamp(b, 0.0, INF);
                let from_cut = self.add(height, rightward);
                self.step(Op::CheckJump, [from_cut]);
            }
        }
    }

    /// Lowers the run's decoration to that of [`TapeBuilder::pow`].
    pub fn check_pow(&mut self, base: Value, exponent: Value) {
        self.check_domain(base, 0.0, INF, Op::CheckJump);
        let [base, exponent] = [base, exponent].map(|a| self.clamp(a, 0.0, INF));
        let either = self.add(base, exponent);
        self.check_nonzero(either);
    }

    /// Lowers the run's decoration to that of a division by `a`.
    pub fn check_nonzero(&mut self, a: Value) {
        self.step(Op::CheckNonzero, [a]);
    }

    /// Checks that `a` is between `lo` and `hi`, and its distance from each finite one by `at_end`.
    fn check_domain(&mut self, a: Value, lo: f64, hi: f64, at_end: Op) {
        let domain = self.range(lo, hi);
        self.step(Op::CheckWithin, [a, domain]);
        let inside = self.clamp(a, lo, hi);
        for end in [lo, hi].into_iter().filter(|end| end.is_finite()) {
            let distance = self.plus(inside, -end);
            self.step(at_end, [distance]);
        }
    }
}

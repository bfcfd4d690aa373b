//! Arithmetic on orders of growth: each value as `sᵖ` times an interval, for all large `s`.
//!
//! It factors the dominant power out of a sum, where plain intervals see `inf - inf`.

use std::ops::Neg;

use allroots_codegen::{Frame, Kernel, Pair, TapeBuilder, Value};
use rustc_hash::FxHashMap;

use crate::compile::Compiled;
use crate::expr::{Node, NodeId};
use crate::functions::{Binary, Unary};
use crate::interval::Interval;

const INF: f64 = f64::INFINITY;

/// `exp(t)`, `sinh(t)` and `cosh(t)` are at least `(t/k)ᵏ` for `t >= 0` and odd `k`.
/// This `k` outgrows ordinary polynomials, and its bound does not underflow.
const EXPONENTIAL_DEGREE: f64 = 31.0;

/// `log(s)` is at most `k·s^(1/k)`.
pub(super) const LOGARITHM_ROOT: f64 = 64.0;

/// A value that lies in `range`, and in `sᵖ·factor` where `p` is `power`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth {
    pub range: Interval,
    pub power: f64,
    pub factor: Interval,
}

impl Growth {
    pub fn plain(range: Interval) -> Self {
        Self {
            range,
            power: 0.0,
            factor: range,
        }
    }

    /// `factor·sᵖ`, of any range.
    pub fn term(factor: Interval, power: f64) -> Self {
        Self {
            range: Interval::ENTIRE,
            power,
            factor,
        }
    }

    /// Whether it grows or shrinks as exactly its power.
    pub fn is_sharp(self) -> bool {
        self.power != 0.0 && self.factor.is_bounded() && !self.factor.contains(0.0)
    }

    /// The quotient, if the divisor cannot be zero.
    pub fn over(self, divisor: Self) -> Option<Self> {
        let power = self.power - divisor.power;
        (is_short(power) && !divisor.factor.contains(0.0)).then(|| Self {
            range: self.range / divisor.range,
            power,
            factor: self.factor / divisor.factor,
        })
    }
}

impl Neg for Growth {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            range: -self.range,
            power: self.power,
            factor: -self.factor,
        }
    }
}

/// Whether a power is so short a binary fraction that its sum or product with another is exact.
fn is_short(power: f64) -> bool {
    power.abs() < 65536.0 && (power * 1024.0).fract() == 0.0
}

/// A short power that is at least `power`, if there is one.
pub(super) fn short_above(power: f64) -> Option<f64> {
    Some((power.max(-1024.0) * 1024.0).ceil() / 1024.0).filter(|&power| is_short(power))
}

/// Evaluates single operations, each through a small kernel of its own.
pub(super) struct Calculator<'c> {
    compiled: &'c Compiled,
    /// By node, and `None` for a real power.
    frames: FxHashMap<Option<NodeId>, Option<Frame>>,
    /// The range of `s`, which is at least 1.
    scale: Interval,
    /// The powers of `s` that have been asked for, by the bits of the exponent.
    powers: FxHashMap<u64, Interval>,
}

impl<'c> Calculator<'c> {
    pub fn new(compiled: &'c Compiled) -> Self {
        Self {
            compiled,
            frames: FxHashMap::default(),
            scale: Interval::ONE,
            powers: FxHashMap::default(),
        }
    }

    pub fn set_scale(&mut self, scale: Interval) {
        self.scale = scale;
        self.powers.clear();
    }

    /// The operation of node `id` on two operands, or else the real power.
    fn run(&mut self, id: Option<NodeId>, operands: [Interval; 2]) -> Interval {
        let graph = &self.compiled.graph;
        let compile = || {
            let mut tape = TapeBuilder::default();
            let inputs: [Value; 2] = [tape.input(0), tape.input(1)];
            let input =
                |id, operand| inputs[usize::from(graph[id].operands().next() != Some(operand))];
            let result = match id {
                Some(id) => graph.record(&mut tape, id, |operand| input(id, operand)),
                None => tape.pow(inputs[0], inputs[1]),
            };
            Kernel::new(tape.finish(&[result]), self.compiled.settings)
                .ok()
                .map(|kernel| kernel.frame())
        };
        Interval(
            self.frames
                .entry(id)
                .or_insert_with(compile)
                .as_mut()
                .map_or(Pair::ENTIRE, |frame| {
                    frame.inputs().copy_from_slice(&operands.map(|x| x.0));
                    frame.run();
                    frame.outputs()[0]
                }),
        )
    }

    fn pow(&mut self, base: Interval, power: f64) -> Interval {
        self.run(None, [base, Interval::point(power)])
    }

    /// `x·sᵖ`
    fn raised(&mut self, x: Interval, power: f64) -> Interval {
        if power == 0.0 {
            return x;
        }
        let known = self.powers.get(&power.to_bits()).copied();
        x * known.unwrap_or_else(|| {
            let of_scale = self.pow(self.scale, power);
            self.powers.insert(power.to_bits(), of_scale);
            of_scale
        })
    }

    /// `a + b`, which keeps the power of a shrinking `b` if `a` is zero.
    pub fn sum(&mut self, a: Growth, b: Growth) -> Growth {
        if a.range == Interval::ZERO {
            return b;
        }
        let (power, [of_a, of_b]) = self.in_one_power(a, b);
        Growth {
            range: a.range + b.range,
            power,
            factor: of_a + of_b,
        }
    }

    /// The higher of the two powers, and each value's factor with it.
    fn in_one_power(&mut self, a: Growth, b: Growth) -> (f64, [Interval; 2]) {
        let power = a.power.max(b.power);
        let factors = [a, b].map(|x| self.raised(x.factor, x.power - power));
        (power, factors)
    }

    /// The growth of an operation at the points where it is defined; `None` if there is none.
    pub fn apply(&mut self, id: NodeId, [a, b]: [Growth; 2]) -> Option<Growth> {
        let range = self.run(Some(id), [a.range, b.range]);
        let Some((power, factor)) = self
            .leading_term(id, a, b)
            .filter(|&(power, _)| is_short(power))
        else {
            return Some(Growth::plain(range));
        };
        let range = range.intersection(self.raised(factor, power))?;
        let says_more = power < 0.0 || factor.is_bounded() || !factor.contains(0.0);
        Some(if says_more && power != 0.0 {
            Growth {
                range,
                power,
                factor,
            }
        } else {
            Growth::plain(range)
        })
    }

    fn leading_term(&mut self, id: NodeId, a: Growth, b: Growth) -> Option<(f64, Interval)> {
        let power = match self.compiled.graph[id] {
            Node::Add(..)
            | Node::Sub(..)
            | Node::Binary(Binary::Atan2 | Binary::Min | Binary::Max, ..) => {
                return self.common_term(id, a, b);
            }
            Node::Neg(_) | Node::Unary(Unary::Abs, _) => a.power,
            Node::Mul(..) => a.power + b.power,
            Node::Div(..) => a.power - b.power,
            Node::Powi(_, power) => a.power * f64::from(power),
            Node::Unary(Unary::Sqrt, _) => a.power / 2.0,
            Node::Pow(..) if b.range.width() == 0.0 && is_short(b.range.lo()) => {
                return Some((
                    a.power * b.range.lo(),
                    self.run(Some(id), [a.factor, b.range]),
                ));
            }
            Node::Unary(function, _) => return self.transcendental_term(id, function, a),
            _ => return None,
        };
        Some((power, self.run(Some(id), [a.factor, b.factor])))
    }

    /// For an operation that commutes with scaling both operands, or in `atan2`'s case ignores it.
    fn common_term(&mut self, id: NodeId, a: Growth, b: Growth) -> Option<(f64, Interval)> {
        let (power, factors) = self.in_one_power(a, b);
        let is_angle = matches!(self.compiled.graph[id], Node::Binary(Binary::Atan2, ..));
        Some((
            if is_angle { 0.0 } else { power },
            self.run(Some(id), factors),
        ))
    }

    fn transcendental_term(
        &mut self,
        id: NodeId,
        function: Unary,
        a: Growth,
    ) -> Option<(f64, Interval)> {
        if a.power <= 0.0 || a.factor.contains(0.0) {
            return None;
        }
        if function == Unary::Log {
            let of_scale = Interval::between(0.0, LOGARITHM_ROOT).scaled(a.power);
            let of_factor = self.run(Some(id), [a.factor; 2]) * Interval::between(0.0, 1.0);
            return Some((1.0 / LOGARITHM_ROOT, of_scale + of_factor));
        }
        let rate = Interval::point(a.factor.mignitude()) / Interval::point(EXPONENTIAL_DEGREE);
        let at_least = Interval::between(self.pow(rate, EXPONENTIAL_DEGREE).lo(), INF);
        let power = a.power * EXPONENTIAL_DEGREE;
        match (function, a.factor.lo() > 0.0) {
            (Unary::Exp | Unary::Sinh, true) | (Unary::Cosh, _) => Some((power, at_least)),
            (Unary::Sinh, false) => Some((power, -at_least)),
            (Unary::Exp, false) => Some((-power, Interval::ONE / at_least)),
            _ => None,
        }
    }
}

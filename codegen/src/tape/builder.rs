//! Recording a tape. An operation that was recorded before is not recorded again.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::callout::Callout;
use super::op::{Op, Routine};
use super::pair::Pair;

/// A handle to a value of the [`TapeBuilder`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    Input(usize),
    /// The bits of the lower and of the upper bound.
    Constant(u64, u64),
    /// Operands that the operation does not read repeat one that it does.
    Step(Op, [Value; 3]),
    /// The second result of a call.
    Second(Value),
}

/// Records operations, to become a [`Tape`](crate::Tape).
#[derive(Debug, Default)]
pub struct TapeBuilder {
    pub(super) entries: Vec<Entry>,
    pub(super) callouts: Vec<Arc<dyn Callout>>,
    known: FxHashMap<Entry, Value>,
}

impl TapeBuilder {
    /// The number of values so far.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// Makes room for so many more values.
    pub fn reserve(&mut self, more: usize) {
        self.entries.reserve(more);
        self.known.reserve(more);
    }

    fn record(&mut self, entry: Entry) -> Value {
        *self.known.entry(entry).or_insert_with(|| {
            self.entries.push(entry);
            Value(self.entries.len() as u32 - 1)
        })
    }

    pub(super) fn step<const N: usize>(&mut self, op: Op, operands: [Value; N]) -> Value {
        self.record(Entry::Step(op, std::array::from_fn(|i| operands[i % N])))
    }

    pub(super) fn call<const N: usize>(&mut self, routine: Routine, operands: [Value; N]) -> Value {
        self.step(Op::Call(routine), operands)
    }

    pub fn input(&mut self, index: usize) -> Value {
        self.record(Entry::Input(index))
    }

    pub fn constant(&mut self, value: Pair) -> Value {
        let bits = |bound: f64| (bound + 0.0).to_bits();
        self.record(Entry::Constant(bits(value.lo()), bits(value.hi())))
    }

    pub fn range(&mut self, lo: f64, hi: f64) -> Value {
        self.constant(Pair::new(lo, hi))
    }

    pub fn point(&mut self, x: f64) -> Value {
        self.range(x, x)
    }

    /// The bounds of `a`, if it is a constant.
    pub fn as_constant(&self, a: Value) -> Option<(f64, f64)> {
        match self.entries[a.0 as usize] {
            Entry::Constant(lo, hi) => Some((f64::from_bits(lo), f64::from_bits(hi))),
            _ => None,
        }
    }

    fn is(&self, a: Value, x: f64) -> bool {
        self.as_constant(a) == Some((x, x))
    }

    fn as_negation(&self, a: Value) -> Option<Value> {
        match self.entries[a.0 as usize] {
            Entry::Step(Op::Neg, [inner, ..]) => Some(inner),
            _ => None,
        }
    }

    pub fn neg(&mut self, a: Value) -> Value {
        match (self.as_constant(a), self.as_negation(a)) {
            (Some((lo, hi)), _) => self.range(-hi, -lo),
            (_, Some(inner)) => inner,
            _ => self.step(Op::Neg, [a]),
        }
    }

    pub fn add(&mut self, a: Value, b: Value) -> Value {
        match (self.as_negation(a), self.as_negation(b)) {
            _ if self.is(a, 0.0) => b,
            _ if self.is(b, 0.0) => a,
            (_, Some(b)) => self.step(Op::Sub, [a, b]),
            (Some(a), _) => self.step(Op::Sub, [b, a]),
            _ => self.step(Op::Add, [a.min(b), a.max(b)]),
        }
    }

    pub fn sub(&mut self, a: Value, b: Value) -> Value {
        let negated = self.neg(b);
        self.add(a, negated)
    }

    pub fn mul(&mut self, a: Value, b: Value) -> Value {
        let (a, b) = (a.min(b), a.max(b));
        if self.is(a, 1.0) {
            return b;
        }
        let scaled = self.scale(a, b).or_else(|| self.scale(b, a));
        scaled.unwrap_or_else(|| self.step(Op::Mul, [a, b]))
    }

    /// `a·factor`, if the factor is a constant that allows a cheaper way than [`Op::Mul`].
    fn scale(&mut self, a: Value, factor: Value) -> Option<Value> {
        let (lo, hi) = self.as_constant(factor)?;
        if (lo, hi) == (0.0, 0.0) {
            Some(factor)
        } else if (lo, hi) == (1.0, 1.0) {
            Some(a)
        } else if hi < 0.0 {
            let size = self.neg(factor);
            let product = self.scale(a, size)?;
            Some(self.neg(product))
        } else if lo > 0.0 && hi.is_finite() {
            let [lo, hi] = [lo, hi].map(|bound| self.range(-bound, bound));
            Some(self.step(Op::Scale, [a, lo, hi]))
        } else {
            None
        }
    }

    /// `a·factor`, for the double `factor` exactly.
    pub fn times(&mut self, a: Value, factor: f64) -> Value {
        let factor = self.point(factor);
        self.mul(a, factor)
    }

    /// `a + term`, for the double `term` exactly.
    pub fn plus(&mut self, a: Value, term: f64) -> Value {
        let term = self.point(term);
        self.add(a, term)
    }

    pub fn recip(&mut self, a: Value) -> Value {
        self.step(Op::Recip, [a])
    }

    pub fn div(&mut self, a: Value, b: Value) -> Value {
        let reciprocal = self.recip(b);
        self.mul(a, reciprocal)
    }

    pub fn hull(&mut self, a: Value, b: Value) -> Value {
        self.step(Op::Hull, [a, b])
    }

    /// The lower bound alone.
    pub fn lower(&mut self, a: Value) -> Value {
        self.step(Op::Lower, [a])
    }

    /// The upper bound alone.
    pub fn upper(&mut self, a: Value) -> Value {
        let negated = self.neg(a);
        let bound = self.lower(negated);
        self.neg(bound)
    }

    /// One finite member: the centre if there is one.
    pub fn mid(&mut self, a: Value) -> Value {
        self.step(Op::Mid, [a])
    }

    /// `then` if all of `test` is negative, else `otherwise`.
    pub fn if_negative(&mut self, test: Value, then: Value, otherwise: Value) -> Value {
        self.step(Op::IfNegative, [test, then, otherwise])
    }

    /// `value`, or the whole line if `test` holds zero.
    pub fn unless_zero_in(&mut self, test: Value, value: Value) -> Value {
        let size = self.step(Op::Abs, [test]);
        let (is_nonzero, entire) = (self.neg(size), self.constant(Pair::ENTIRE));
        self.if_negative(is_nonzero, value, entire)
    }

    /// The intersection. The run is `Empty` if there is none.
    pub fn meet(&mut self, a: Value, b: Value) -> Value {
        self.step(Op::Meet, [a, b])
    }

    /// Lets the run end here, once `after` is computed, if it is `Empty` by then.
    pub fn stop_if_empty(&mut self, after: Value) {
        self.step(Op::StopIfEmpty, [after]);
    }

    /// The value of `callout`, whose decoration joins the run's. So it runs even if the value is
    /// not used. Clones of one `Arc` count as one callout.
    pub fn call_out(&mut self, callout: &Arc<dyn Callout>, a: Value, b: Value) -> Value {
        let known = (self.callouts.iter()).position(|other| Arc::ptr_eq(other, callout));
        let index = known.unwrap_or_else(|| {
            self.callouts.push(Arc::clone(callout));
            self.callouts.len() - 1
        });
        self.step(Op::CallOut(index as u32), [a, b])
    }

    pub fn sin_cos(&mut self, a: Value) -> (Value, Value) {
        let sine = self.call(Routine::SinCos, [a]);
        (sine, self.record(Entry::Second(sine)))
    }
}

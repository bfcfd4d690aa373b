//! The special functions on a tape, as steps that call out to Rust.

use std::sync::{Arc, Mutex, PoisonError};

use allroots_codegen::{Callout, Decoration, Pair, TapeBuilder, Value};

use super::family::Family;
use super::gamma::holds_pole;
use super::narrow::narrowed;
use crate::interval::Interval;

/// Where the order is not known as the tape is recorded, an argument is halved up to this often.
const HALVINGS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    /// Of an order and an argument.
    Range(Family),
    /// Of an order and an argument. It gives only a decoration.
    Check(Family),
    /// Of an order and an argument. It is zero unless the function is smooth there.
    Smoothness(Family),
    /// Of an argument and the allowed values, for this order.
    Narrow(Family, Interval),
    /// Of an argument. It holds zero if that holds a pole of the gamma function.
    Poles,
}

impl Callout for Step {
    fn enclose(&self, a: Pair, b: Pair) -> (Pair, Decoration) {
        let (a, b) = (Interval(a), Interval(b));
        let smooth = |range: Interval| (range.0, Decoration::Smooth);
        match *self {
            Self::Range(family) => smooth(family.range(a, b)),
            Self::Check(family) => (Pair::ENTIRE, family.decoration(a, b)),
            Self::Smoothness(family) => match family.decoration(a, b) {
                Decoration::Smooth => smooth(Interval::ONE),
                _ => smooth(Interval::ZERO),
            },
            Self::Narrow(family, order) => {
                narrowed(family, order, a, b).map_or((a.0, Decoration::Empty), smooth)
            }
            Self::Poles if !holds_pole(a) => smooth(Interval::ONE),
            Self::Poles if a.lo() == a.hi() => smooth(Interval::ZERO),
            Self::Poles => smooth(Interval::ENTIRE),
        }
    }
}

impl Step {
    /// Equal steps share one callout, so that a tape takes none twice on the same operands.
    /// Narrowings are not kept, as their orders are without number.
    fn record(self, tape: &mut TapeBuilder, a: Value, b: Value) -> Value {
        static SHARED: Mutex<Vec<(Step, Arc<dyn Callout>)>> = Mutex::new(Vec::new());
        let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, callout)) = shared.iter().find(|(step, _)| *step == self) {
            return tape.call_out(callout, a, b);
        }
        let callout: Arc<dyn Callout> = Arc::new(self);
        if !matches!(self, Self::Narrow(..)) {
            shared.push((self, Arc::clone(&callout)));
        }
        tape.call_out(&callout, a, b)
    }
}

pub(super) fn locate_poles(tape: &mut TapeBuilder, x: Value) -> Value {
    Step::Poles.record(tape, x, x)
}

impl Family {
    pub fn record(self, tape: &mut TapeBuilder, order: Value, x: Value) -> Value {
        Step::Range(self).record(tape, order, x)
    }

    pub fn record_check(self, tape: &mut TapeBuilder, order: Value, x: Value) {
        Step::Check(self).record(tape, order, x);
    }

    pub fn record_smoothness(self, tape: &mut TapeBuilder, order: Value, x: Value) -> Value {
        Step::Smoothness(self).record(tape, order, x)
    }

    /// Records `x`, narrowed to hold each point with an allowed value.
    pub fn record_inverse(
        self,
        tape: &mut TapeBuilder,
        allowed: Value,
        order: Value,
        x: Value,
    ) -> Value {
        // A callout has two operands, so it can narrow only if it carries the order itself.
        if let Some((lo, hi)) = tape.as_constant(order) {
            return Step::Narrow(self, Interval::between(lo, hi)).record(tape, x, allowed);
        }
        (0..HALVINGS).fold(x, |x, _| {
            let middle = tape.mid(x);
            let (left, right) = (tape.min(x, middle), tape.max(x, middle));
            let [left_miss, right_miss] = [left, right].map(|half| {
                let range = self.record(tape, order, half);
                let difference = tape.sub(range, allowed);
                let distance = tape.abs(difference);
                tape.neg(distance)
            });
            let kept = tape.if_negative(right_miss, left, x);
            tape.if_negative(left_miss, right, kept)
        })
    }
}

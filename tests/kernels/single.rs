//! Kernels of a single operation.

use allroots_codegen::{Decoration, Frame, Kernel, Pair, Settings, TapeBuilder, Value};

use crate::draw::all_settings;
use crate::exact::Operation;

/// Records an operation with its check.
pub fn record(tape: &mut TapeBuilder, operation: Operation, a: Value, b: Value) -> Value {
    match operation {
        Operation::Div => tape.check_nonzero(b),
        Operation::Pow => tape.check_pow(a, b),
        Operation::Powi(..0) => tape.check_nonzero(a),
        Operation::Unary(function) => function.record_check(tape, a),
        Operation::Binary(function) => function.record_check(tape, a, b),
        _ => {}
    }
    match operation {
        Operation::Add => tape.add(a, b),
        Operation::Sub => tape.sub(a, b),
        Operation::Mul => tape.mul(a, b),
        Operation::Div => tape.div(a, b),
        Operation::Pow => tape.pow(a, b),
        Operation::Powi(power) => tape.powi(a, power),
        Operation::Unary(function) => function.record(tape, a),
        Operation::Binary(function) => function.record(tape, a, b),
    }
}

/// One tape of three inputs, compiled in every way.
pub struct Variants(Vec<(Settings, Frame)>);

impl Variants {
    pub fn new(outputs: impl FnOnce(&mut TapeBuilder, [Value; 3]) -> Vec<Value>) -> Self {
        let mut tape = TapeBuilder::default();
        let inputs = [0, 1, 2].map(|index| tape.input(index));
        let outputs = outputs(&mut tape, inputs);
        let tape = tape.finish(&outputs);
        let compile = |settings| {
            (
                settings,
                Kernel::new(tape.clone(), settings).unwrap().frame(),
            )
        };
        Self(all_settings().into_iter().map(compile).collect())
    }

    pub fn of(operation: Operation) -> Self {
        Self::new(|tape, [a, b, _]| vec![record(tape, operation, a, b)])
    }

    pub fn run(&mut self, inputs: &[(f64, f64)]) -> Vec<(Settings, Decoration, Vec<Pair>)> {
        let run = |(settings, frame): &mut (Settings, Frame)| {
            for (slot, &(lo, hi)) in frame.inputs().iter_mut().zip(inputs) {
                *slot = Pair::new(lo, hi);
            }
            (*settings, frame.run(), frame.outputs().to_vec())
        };
        self.0.iter_mut().map(run).collect()
    }
}

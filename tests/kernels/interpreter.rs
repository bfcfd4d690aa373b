//! What the interpreter promises beyond the bounds that every kernel gives.

use allroots::Unary;
use allroots_codegen::{Kernel, Kernels, Pair, Rounding, Settings, TapeBuilder};
use fastrand::Rng;

use crate::draw::{bounds_around, double};
use crate::exact::Operation;
use crate::single::record;

fn kernel(operation: Operation, settings: Settings) -> Kernel {
    let mut tape = TapeBuilder::default();
    let [a, b] = [0, 1].map(|index| tape.input(index));
    let value = record(&mut tape, operation, a, b);
    Kernel::new(tape.finish(&[value]), settings).unwrap()
}

#[test]
fn interpreter_gives_what_machine_code_does_under_its_rounding() {
    let alike = Settings {
        rounding: Rounding::WidenedIfInexact,
        fma: false,
        ..Kernels::Jit.into()
    };
    let mut rng = Rng::with_seed(8);
    for operation in Operation::all() {
        let mut frames = [Kernels::Interpreter.into(), alike].map(|s| kernel(operation, s).frame());
        for _ in 0..3000 {
            let inputs = [double(&mut rng), double(&mut rng)]
                .map(|x| bounds_around(&mut rng, x))
                .map(|(lo, hi)| Pair::new(lo, hi));
            let [ours, theirs] = frames.each_mut().map(|frame| {
                frame.inputs().copy_from_slice(&inputs);
                let decoration = frame.run();
                let is_meant = decoration > allroots::Decoration::Empty;
                (decoration, is_meant.then(|| frame.outputs()[0]))
            });
            assert_eq!(ours, theirs, "{operation:?} on {inputs:?}");
        }
    }
}

#[test]
fn interpreter_keeps_exact_results_exact() {
    let root = Operation::Unary(Unary::Sqrt);
    let cases = [
        (Operation::Add, [(0.1, 1.0), (-0.1, 2.0)], (0.0, 3.0)),
        (Operation::Sub, [(1.0, 1.0), (0.25, 1.0)], (0.0, 0.75)),
        (Operation::Mul, [(0.0, 3.0), (-1.5, 2.0)], (-4.5, 6.0)),
        (Operation::Mul, [(0.0, 0.0), (0.1, 0.7)], (0.0, 0.0)),
        (Operation::Div, [(1.0, 3.0), (0.5, 4.0)], (0.25, 6.0)),
        (Operation::Powi(3), [(-1.0, 3.0); 2], (-1.0, 27.0)),
        (root, [(0.0, 2.25); 2], (0.0, 1.5)),
    ];
    for (operation, inputs, (lo, hi)) in cases {
        let mut frame = kernel(operation, Kernels::Interpreter.into()).frame();
        (frame.inputs()).copy_from_slice(&inputs.map(|(lo, hi)| Pair::new(lo, hi)));
        frame.run();
        assert_eq!(frame.outputs(), [Pair::new(lo, hi)], "{operation:?}");
    }
}

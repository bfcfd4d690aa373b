//! Each operation by itself: its bounds, its decoration and its inverse.

use allroots::{Binary, Unary};
use allroots_codegen::{Decoration, Kernel, Pair, Settings, TapeBuilder, Value};
use fastrand::Rng;

use crate::draw::{bounds_around, double};
use crate::exact::{Exact, Operation, big, is_between};
use crate::single::{Variants, record};

const BITS: usize = 256;

#[test]
fn each_operation_holds_its_exact_value_and_says_where_it_has_none() {
    let mut rng = Rng::with_seed(1);
    for operation in Operation::all() {
        let mut variants = Variants::of(operation);
        let mut compared = 0;
        for _ in 0..400 {
            let point = [double(&mut rng), double(&mut rng)];
            let exact = operation.exact(&big(point[0]), &big(point[1]), BITS);
            compared += usize::from(matches!(exact, Exact::Value(_)));
            for round in 0..4 {
                let inputs = point.map(|x| {
                    if round == 0 {
                        (x, x)
                    } else {
                        bounds_around(&mut rng, x)
                    }
                });
                for (settings, decoration, outputs) in variants.run(&inputs) {
                    let is_right = match &exact {
                        Exact::Undefined => decoration <= Decoration::Partial,
                        Exact::Unknown => decoration > Decoration::Empty,
                        Exact::Value(value) => {
                            decoration > Decoration::Empty
                                && is_between(outputs[0].lo(), value, outputs[0].hi())
                        }
                    };
                    assert!(
                        is_right,
                        "{operation:?} at {point:?} in {inputs:?}: {decoration:?} {outputs:?} {settings:?}"
                    );
                }
            }
        }
        assert!(compared > 50, "{operation:?} had only {compared} values");
    }
}

#[test]
fn functions_of_a_point_are_sharp_even_near_zero() {
    let mut rng = Rng::with_seed(2);
    for function in crate::exact::ELEMENTARY {
        let mut variants = Variants::of(Operation::Unary(function));
        for _ in 0..200 {
            let size = if rng.bool() {
                rng.f64()
            } else {
                10_f64.powf(-12.0 * rng.f64())
            };
            let x = size + if function == Unary::Acosh { 1.0 } else { 0.0 };
            for (settings, _, outputs) in variants.run(&[(x, x)]) {
                let (lo, hi) = (outputs[0].lo(), outputs[0].hi());
                assert!(
                    hi.is_finite() && (0.0..=1e-13 * hi.abs()).contains(&(hi - lo)),
                    "{function:?}({x:e}) is {outputs:?} {settings:?}"
                );
            }
        }
    }
}

/// The operands of `operation`, narrowed to those whose result can be in `allowed`.
fn narrowed(tape: &mut TapeBuilder, operation: Operation, inputs: [Value; 3]) -> Vec<Value> {
    let [a, b, allowed] = inputs;
    let before = record(tape, operation, a, b);
    let result = tape.meet(before, allowed);
    match operation {
        Operation::Add => {
            let (for_a, for_b) = (tape.sub(result, b), tape.sub(result, a));
            vec![tape.meet(a, for_a), tape.meet(b, for_b)]
        }
        Operation::Sub => {
            let (for_a, for_b) = (tape.add(result, b), tape.sub(a, result));
            vec![tape.meet(a, for_a), tape.meet(b, for_b)]
        }
        Operation::Mul => vec![
            tape.solve_product(result, b, a),
            tape.solve_product(result, a, b),
        ],
        Operation::Div => {
            let for_a = tape.mul(result, b);
            vec![tape.meet(a, for_a), tape.solve_product(a, result, b)]
        }
        Operation::Pow => tape.solve_pow(result, a, b).to_vec(),
        Operation::Powi(power) => vec![tape.solve_powi(result, before, a, power)],
        Operation::Unary(function) => vec![function.record_inverse(
            tape,
            allroots::Inversion {
                x: a,
                before,
                result,
            },
        )],
        Operation::Binary(function) => function.record_inverse(tape, result, a, b).to_vec(),
    }
}

#[test]
fn each_inverse_narrows_and_keeps_the_points_that_give_an_allowed_result() {
    let mut rng = Rng::with_seed(3);
    for operation in Operation::all() {
        let mut forward = Variants::of(operation);
        let mut backward = Variants::new(|tape, inputs| narrowed(tape, operation, inputs));
        // For each operand. An inverse that did nothing would lose no point.
        let mut narrowings = Vec::new();
        for _ in 0..3000 {
            let point = [double(&mut rng), double(&mut rng)];
            let (_, decoration, value) = forward.run(&point.map(|x| (x, x))).pop().unwrap();
            if decoration < Decoration::Defined {
                continue;
            }
            let finite = |x: f64| x.clamp(f64::MIN, f64::MAX);
            let (below, above) = (
                bounds_around(&mut rng, finite(value[0].lo())).0,
                bounds_around(&mut rng, finite(value[0].hi())).1,
            );
            let [a, b] = point.map(|x| bounds_around(&mut rng, x));
            let inputs = [a, b, (below.min(value[0].lo()), above.max(value[0].hi()))];
            for (settings, decoration, outputs) in backward.run(&inputs) {
                let is_kept = outputs
                    .iter()
                    .zip(point)
                    .all(|(side, x)| side.lo() <= x && x <= side.hi());
                assert!(
                    decoration > Decoration::Empty && is_kept,
                    "{operation:?} lost {point:?} from {inputs:?}: {decoration:?} {outputs:?} {settings:?}"
                );
                narrowings.resize(outputs.len(), 0);
                for ((count, side), (lo, hi)) in narrowings.iter_mut().zip(outputs).zip(inputs) {
                    *count += usize::from(side.lo() > lo || side.hi() < hi);
                }
            }
        }
        let least = if operation == Operation::Powi(0) {
            0
        } else {
            100
        };
        assert!(
            narrowings.iter().min() >= Some(&least),
            "{operation:?} narrowed only {narrowings:?} times"
        );
    }
}

#[test]
fn decorations_tell_kinks_from_jumps_and_poles() {
    use Decoration::*;
    let unary = |function, lo, hi| (Operation::Unary(function), [(lo, hi), (0.0, 0.0)]);
    let cases = [
        (unary(Unary::Abs, -1.0, 1.0), Lipschitz),
        (unary(Unary::Abs, 0.5, 1.0), Smooth),
        (unary(Unary::Sign, -1.0, 0.0), Defined),
        (unary(Unary::Sqrt, 0.0, 1.0), Defined),
        (unary(Unary::Sqrt, -1.0, 1.0), Partial),
        (unary(Unary::Sqrt, -2.0, -1.0), Empty),
        (unary(Unary::Cbrt, -1.0, 1.0), Defined),
        (unary(Unary::Log, 0.0, 1.0), Partial),
        (unary(Unary::Log, -1.0, 0.0), Empty),
        (unary(Unary::Tan, 1.5, 1.6), Partial),
        (unary(Unary::Tan, 1.6, 4.7), Smooth),
        (unary(Unary::Asin, 0.0, 1.0), Defined),
        (unary(Unary::Acosh, 1.0, 2.0), Defined),
        (unary(Unary::Atanh, -1.0, 0.0), Partial),
        (
            (Operation::Binary(Binary::Max), [(0.0, 2.0), (1.0, 3.0)]),
            Lipschitz,
        ),
        (
            (
                Operation::Binary(Binary::Atan2),
                [(-1.0, 1.0), (-2.0, -1.0)],
            ),
            Defined,
        ),
        (
            (Operation::Binary(Binary::Atan2), [(-1.0, 1.0), (1.0, 2.0)]),
            Smooth,
        ),
        ((Operation::Pow, [(0.0, 1.0), (0.5, 1.5)]), Defined),
        ((Operation::Pow, [(0.0, 0.0), (-1.0, 0.0)]), Empty),
        ((Operation::Div, [(1.0, 2.0), (0.0, 0.0)]), Empty),
    ];
    for ((operation, inputs), expected) in cases {
        for (settings, decoration, _) in Variants::of(operation).run(&inputs) {
            assert_eq!(
                decoration, expected,
                "{operation:?} on {inputs:?} {settings:?}"
            );
        }
    }
}

/// Cranelift's optimiser would fold this sum in round-to-nearest, to exactly 1.
#[test]
fn constants_are_not_folded_in_round_to_nearest() {
    let mut variants = Variants::new(|tape, _| {
        let one = tape.point(1.0);
        vec![tape.plus(one, 1e-30), tape.plus(one, -1e-30)]
    });
    for (settings, _, outputs) in variants.run(&[]) {
        assert!(
            outputs[0].hi() > 1.0 && outputs[1].lo() < 1.0,
            "{outputs:?} {settings:?}"
        );
    }
}

#[test]
fn hot_kernel_is_compiled_again_and_gives_the_same_bits() {
    let mut tape = TapeBuilder::default();
    let x = tape.input(0);
    let y = Unary::Tanh.record(&mut tape, x);
    let settings = Settings {
        inline_after: 2,
        ..Settings::default()
    };
    let kernel = Kernel::new(tape.finish(&[y]), settings).unwrap();
    let mut frame = kernel.frame();
    frame.inputs()[0] = Pair::new(0.3, 0.7);
    let runs = [(); 3].map(|()| (frame.run(), frame.outputs()[0], kernel.is_inline()));
    assert_eq!(
        runs.map(|(_, _, is_inline)| is_inline),
        [false, false, true]
    );
    assert_eq!(runs[0].1, runs[2].1);
}

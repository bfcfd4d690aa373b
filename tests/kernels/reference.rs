//! The kernels against inari, and with the feature `mpfr` against MPFR through it.

use allroots::Interval;
use allroots::{Binary, Unary};
use allroots_codegen::{Decoration, Kernel, Pair, Rounding, TapeBuilder};
use fastrand::Rng;

use crate::draw::{all_settings, bounds_around, double};
use crate::exact::Operation;
use crate::expressions::Dag;
use crate::on_inari::{run, to_inari};
use crate::single::record;

/// Whether `ours` holds `theirs`. A bound that is NaN holds nothing, nor do crossed ones.
fn holds(ours: Pair, theirs: inari::Interval) -> bool {
    ours.lo() <= theirs.inf() && theirs.sup() <= ours.hi()
}

/// inari's bounds are the tightest there are. With upward rounding, ours are the same.
#[test]
fn random_arithmetic_tape_has_inaris_bounds() {
    use Operation::{Add, Div, Mul, Powi, Sub};
    let others = [
        Operation::Unary(Unary::Abs),
        Operation::Unary(Unary::Sign),
        Operation::Binary(Binary::Min),
        Operation::Binary(Binary::Max),
    ];
    let operations = [&[Add, Sub, Mul, Div, Powi(2), Powi(-1)][..], &others].concat();
    let (mut rng, mut compared) = (Rng::with_seed(6), 0);
    for settings in all_settings().into_iter().cycle().take(480) {
        let dag = Dag::draw(&mut rng, &operations);
        let mut tape = TapeBuilder::default();
        let mut nodes = vec![tape.input(0), tape.input(1)];
        while nodes.len() < Dag::LEAVES {
            let constant = double(&mut rng);
            nodes.push(tape.range(constant, constant.next_up()));
        }
        for &(operation, a, b) in &dag.0 {
            nodes.push(record(&mut tape, operation, nodes[a], nodes[b]));
        }
        let tape = tape.finish(&nodes[Dag::LEAVES..]);
        let mut frame = Kernel::new(tape.clone(), settings).unwrap().frame();
        for _ in 0..50 {
            let inputs = [double(&mut rng), double(&mut rng)]
                .map(|x| bounds_around(&mut rng, x))
                .map(|(lo, hi)| Pair::new(lo, hi));
            frame.inputs().copy_from_slice(&inputs);
            let mut theirs: Vec<_> = inputs
                .iter()
                .chain(&tape.frame()[2..])
                .copied()
                .map(to_inari)
                .collect();
            run(&tape, &mut theirs);
            if frame.run() == Decoration::Empty {
                continue;
            }
            for (&ours, &theirs) in frame.outputs().iter().zip(&theirs[tape.outputs()]) {
                let agrees = match settings.rounding {
                    Rounding::Upward => ours == Pair::new(theirs.inf(), theirs.sup()),
                    Rounding::Widened | Rounding::WidenedIfInexact => holds(ours, theirs),
                };
                assert!(
                    agrees,
                    "{dag:?} on {inputs:?}: {ours:?} for {theirs:?} {settings:?}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 100_000, "only {compared} comparisons");
}

#[cfg(feature = "mpfr")]
#[test]
fn each_function_holds_mpfrs_range() {
    let mut rng = Rng::with_seed(7);
    for function in crate::exact::ELEMENTARY {
        let mut variants = crate::single::Variants::of(Operation::Unary(function));
        let mut compared = 0;
        for _ in 0..10_000 {
            let x = double(&mut rng);
            let (lo, hi) = bounds_around(&mut rng, x);
            let range = by_mpfr(function, to_inari(Pair::new(lo, hi)));
            if range.is_empty() {
                continue;
            }
            compared += 1;
            for (settings, decoration, outputs) in variants.run(&[(lo, hi)]) {
                assert!(
                    decoration > Decoration::Empty && holds(outputs[0], range),
                    "{function:?}([{lo:e}, {hi:e}]): {outputs:?} for {range:?} {settings:?}"
                );
            }
        }
        assert!(compared > 1000, "{function:?} had only {compared} ranges");
    }
}

#[cfg(feature = "mpfr")]
fn by_mpfr(function: Unary, x: inari::Interval) -> inari::Interval {
    match function {
        Unary::Sin => x.sin(),
        Unary::Cos => x.cos(),
        Unary::Tan => tightest_tan(x),
        Unary::Asin => x.asin(),
        Unary::Acos => x.acos(),
        Unary::Atan => x.atan(),
        Unary::Sinh => x.sinh(),
        Unary::Cosh => x.cosh(),
        Unary::Tanh => x.tanh(),
        Unary::Asinh => x.asinh(),
        Unary::Acosh => x.acosh(),
        Unary::Atanh => x.atanh(),
        Unary::Exp => x.exp(),
        Unary::Log => x.ln(),
        Unary::Log2 => x.log2(),
        Unary::Log10 => x.log10(),
        Unary::Sqrt => x.sqrt(),
        Unary::Cbrt => increasing(x, rug::Float::cbrt_round),
        Unary::Abs => x.abs(),
        Unary::Sign => x.sign(),
        #[allow(unreachable_patterns)]
        _ => unreachable!("{function:?} is not elementary"),
    }
}

/// inari's `tan` sees a pole wherever its enclosure of pi cannot rule one out. The cosine can.
#[cfg(feature = "mpfr")]
fn tightest_tan(x: inari::Interval) -> inari::Interval {
    if x.cos().contains(0.0) {
        return x.tan();
    }
    increasing(x, rug::Float::tan_round)
}

/// The range of a function of MPFR's that increases on `x`.
#[cfg(feature = "mpfr")]
fn increasing(
    x: inari::Interval,
    function: fn(&mut rug::Float, rug::float::Round) -> std::cmp::Ordering,
) -> inari::Interval {
    use rug::float::Round;
    let bound = |end: f64, round| {
        let mut value = rug::Float::with_val(f64::MANTISSA_DIGITS, end);
        function(&mut value, round);
        value.to_f64_round(round)
    };
    let (lo, hi) = (bound(x.inf(), Round::Down), bound(x.sup(), Round::Up));
    to_inari(Pair::new(lo, hi))
}

#[test]
fn intervals_convert_to_and_from_inari() {
    let ours = Interval::new(-1.5, f64::INFINITY).unwrap();
    let theirs = inari::Interval::from(ours);
    assert_eq!((theirs.inf(), theirs.sup()), (-1.5, f64::INFINITY));
    assert_eq!(Interval::try_from(theirs).unwrap(), ours);
    assert!(Interval::try_from(inari::Interval::EMPTY).is_err());
}

//! The cost of one enclosure of each special function, once its pieces are made.

use std::hint::black_box;

use allroots::{Binary, Unary};
use allroots_codegen::{Kernel, Pair, Settings, TapeBuilder, Value};
use criterion::{Criterion, criterion_group, criterion_main};

fn measure(
    criterion: &mut Criterion,
    name: &str,
    x: f64,
    record: impl FnOnce(&mut TapeBuilder, Value) -> Value,
) {
    let mut tape = TapeBuilder::default();
    let input = tape.input(0);
    let output = record(&mut tape, input);
    let kernel = Kernel::new(tape.finish(&[output]), Settings::default()).unwrap();
    let mut frame = kernel.frame();
    frame.inputs()[0] = Pair::new(x, x);
    criterion.bench_function(name, |bencher| bencher.iter(|| black_box(frame.run())));
}

fn enclosures(criterion: &mut Criterion) {
    use Binary::{BesselI, BesselJ, BesselK, BesselY, LambertW};
    use Unary::{AiryAi, AiryBi, Digamma, EllipE, EllipK, Erf, Erfc, Gamma, Lgamma, NormCdf};
    for function in [Erf, Erfc, NormCdf, Gamma, Lgamma, Digamma, AiryAi, AiryBi] {
        measure(criterion, function.name(), 3.7, |tape, x| {
            function.record(tape, x)
        });
    }
    for function in [EllipK, EllipE] {
        measure(criterion, function.name(), 0.7, |tape, x| {
            function.record(tape, x)
        });
    }
    for function in [BesselJ, BesselY, BesselI, BesselK] {
        measure(criterion, function.name(), 3.7, |tape, x| {
            let order = tape.point(2.0);
            function.record(tape, order, x)
        });
    }
    measure(criterion, "lambertw", 3.7, |tape, x| {
        let branch = tape.point(0.0);
        LambertW.record(tape, x, branch)
    });
}

criterion_group!(benches, enclosures);
criterion_main!(benches);

//! The elbow's function-and-Jacobian kernel, beside the same tape interpreted on inari.
//!
//! `sin` and `cos` are left out of both sides, as inari's need MPFR. Their cost is timed apart.

#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
#[path = "../tests/support/on_inari.rs"]
mod on_inari;

use std::hint::black_box;

use allroots::Solver;
use allroots_codegen::{Allocator, Kernel, Kernels, Pair, Rounding, Settings, Tape};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, criterion_group, criterion_main};

const SIDE: Pair = Pair::new(0.1, 0.11);

fn elbow(criterion: &mut Criterion) {
    let system = include_str!("../examples/elbow.eqs").parse().unwrap();
    let whole = Solver::new(&system).unwrap().jacobian_tape().clone();
    let arithmetic = whole.clone().without_calls(Pair::new(0.58, 0.64));
    let inline = Settings {
        inline_after: 0,
        ..Settings::default()
    };

    let mut group = criterion.benchmark_group("elbow");
    for (name, settings) in [
        ("inline", inline),
        (
            "inline, single pass",
            Settings {
                allocator: Allocator::SinglePass,
                ..inline
            },
        ),
        (
            "inline, widened",
            Settings {
                rounding: Rounding::Widened,
                ..inline
            },
        ),
        (
            "threaded",
            Settings {
                inline_after: u32::MAX,
                ..inline
            },
        ),
        ("interpreter", Kernels::Interpreter.into()),
    ] {
        time_kernel(&mut group, name, &arithmetic, settings);
    }
    time_kernel(&mut group, "inline, with sin and cos", &whole, inline);
    time_kernel(
        &mut group,
        "interpreter, with sin and cos",
        &whole,
        Kernels::Interpreter.into(),
    );
    #[cfg(any(
        target_arch = "aarch64",
        all(target_feature = "avx", target_feature = "fma")
    ))]
    group.bench_function("inari", |bencher| {
        let mut frame: Vec<_> = arithmetic
            .frame()
            .iter()
            .copied()
            .map(on_inari::to_inari)
            .collect();
        frame[arithmetic.inputs()].fill(on_inari::to_inari(SIDE));
        bencher.iter(|| on_inari::run(&arithmetic, black_box(&mut frame)));
    });
    group.finish();
}

fn time_kernel(group: &mut BenchmarkGroup<WallTime>, name: &str, tape: &Tape, settings: Settings) {
    let mut frame = Kernel::new(tape.clone(), settings).unwrap().frame();
    frame.inputs().fill(SIDE);
    group.bench_function(name, |bencher| bencher.iter(|| black_box(&mut frame).run()));
}

criterion_group!(benches, elbow);
criterion_main!(benches);

//! Whole runs on one thread, what each pruning step contributes, how costs grow with size, and
//! small solves that are compiled already.

use std::time::Duration;

use allroots::{Answer, Options, Solver, Step};
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};

/// Reads, compiles and solves.
fn run(text: &str, options: &Options) -> Answer {
    let solver = Solver::new(&text.parse().unwrap()).unwrap();
    solver.solve_with(&options.clone().threads(1)).unwrap()
}

/// Broyden's banded function, in which each equation has seven neighbouring variables.
fn banded(n: usize) -> String {
    let equation = |i: usize| {
        let band = (i.saturating_sub(5).max(1)..=n.min(i + 1)).filter(|&j| j != i);
        let terms: String = band.map(|j| format!(" - x[{j}]*(1 + x[{j}])")).collect();
        format!("1 + x[{i}]*(2 + 5*x[{i}]^2){terms} = 0\n")
    };
    format!(
        "var x[1..{n}] in [-100, 100]\n{}",
        (1..=n).map(equation).collect::<String>()
    )
}

fn steps(criterion: &mut Criterion) {
    let problems = [
        ("elbow", include_str!("../examples/elbow.eqs").to_owned()),
        (
            "six-revolute",
            include_str!("../examples/six-revolute.eqs").to_owned(),
        ),
        ("banded-16", banded(16)),
    ];
    let strategies = [
        ("all steps", Options::new()),
        ("no shaving", Options::new().without(Step::Shaving)),
        ("no relaxation", Options::new().without(Step::Relaxation)),
        (
            "neither",
            Options::new()
                .without(Step::Shaving)
                .without(Step::Relaxation),
        ),
    ];
    for (problem, text) in &problems {
        let mut group = criterion.benchmark_group(*problem);
        for (strategy, options) in &strategies {
            println!(
                "{problem}, {strategy}: {} boxes",
                run(text, options).stats().boxes
            );
            group.bench_function(*strategy, |bencher| bencher.iter(|| run(text, options)));
        }
    }
}

fn growth(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("growth");
    for n in [1000, 10_000] {
        let text = banded(n);
        let compile = || Solver::new(&text.parse().unwrap()).unwrap();
        group.bench_function(BenchmarkId::new("read and compile", n), |bencher| {
            bencher.iter(compile)
        });
    }
    for n in [300, 1000] {
        let text = banded(n);
        println!(
            "banded-{n}: {} boxes",
            run(&text, &Options::new()).stats().boxes
        );
        group.bench_function(BenchmarkId::new("solve", n), |bencher| {
            bencher.iter(|| run(&text, &Options::new()))
        });
    }
}

/// The problems of `small.py`.
fn small(criterion: &mut Criterion) {
    let kepler = "var E in [0, 2*pi]; param mean = 0; param e = 0; E - e*sin(E) = mean";
    let two_links = "angle a, b; param x = 0; param y = 0
        cos(a) + 0.8*cos(a + b) = x; sin(a) + 0.8*sin(a + b) = y";
    let problems = [
        ("kepler", kepler, [("mean", 1.0), ("e", 0.3)]),
        ("two links", two_links, [("x", 0.9), ("y", 0.7)]),
    ];
    for (name, text, values) in problems {
        let solver = Solver::new(&text.parse().unwrap()).unwrap();
        let set = |options: Options, &(name, value): &(&str, f64)| options.param(name, value);
        let solve = || solver.solve_with(&values.iter().fold(Options::new(), set));
        criterion.bench_function(name, |bencher| bencher.iter(solve));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = steps, growth, small
}
criterion_main!(benches);

//! The checker's arithmetic is true, and no proof of a false claim passes.

use std::io::Cursor;

use fastrand::Rng;

use super::format::{Leaf, Reader, Step, Writer};
use super::range::{Doubles, Range, Rounding, Trusted};
use crate::answer::Answer;
use crate::base::Stop;
use crate::interval::Interval;
use crate::precise::{Enclosure, Precise};
use crate::solver::{Options, Solver};
use crate::system::System;
use crate::testing::{bounds_around, double};
use crate::verify::{Verifier, VerifyError};

const WAVES: &str = "var x, y in [-2, 2]; x^2 + y^2 = 1.3; y = sin(3*x) + x*y/4";

fn holds_every_exact_result<R: Rounding>() {
    let mut rng = Rng::with_seed(22);
    for _ in 0..3000 {
        let mut draw = || {
            if rng.bool() {
                double(&mut rng)
            } else {
                20.0 * rng.f64() - 10.0
            }
        };
        let points = [draw(), draw()];
        let [x, y] = points.map(|it| {
            Precise::from_doubles(Interval::point(it))
                .unwrap()
                .with_bits(192)
        });
        let [a, b] = points.map(|it| Range::<R>::new(bounds_around(&mut rng, it).into()));
        let waves = x.sin_cos().filter(|_| points[0].abs() < 1e20);
        let results = [
            (Some(a + b), Some(x.plus(&y))),
            (Some(a * b), Some(x.times(&y))),
            (a.over(b), x.over(&y)),
            (Some(a.powi(3)), x.powi(3)),
            (Some(a.powi(6)), x.powi(6)),
            (a.sqrt(), x.sqrt()),
            (Some(a.exp()), x.exp()),
            (a.log(), x.log()),
            (a.pow(b), x.pow(&y)),
            (Some(a.sine(0)), waves.clone().map(|it| it[0].clone())),
            (Some(a.sine(1)), waves.map(|it| it[1].clone())),
        ];
        for (index, (range, exact)) in results.into_iter().enumerate() {
            let Some(exact) = exact else { continue };
            let end = |x: f64| Precise::from_doubles(Interval::point(x));
            let [lo, hi] = range.expect("it is defined at a member").ends();
            let is_outside = end(lo).is_some_and(|it| exact.is_below(&it))
                || end(hi).is_some_and(|it| it.is_below(&exact));
            assert!(
                lo <= hi && !is_outside,
                "operation {index} at {points:?} in {a:?}, {b:?}: {lo}, {hi}",
                a = a.ends(),
                b = b.ends()
            );
        }
    }
}

#[test]
fn arithmetic_holds_every_exact_result() {
    holds_every_exact_result::<Doubles>();
    holds_every_exact_result::<Trusted>();
}

fn proved(text: &str) -> (System, Answer, Vec<Step>) {
    let system: System = text.parse().unwrap();
    let (solver, mut bytes) = (Solver::new(&system).unwrap(), Vec::new());
    let mut answer = solver.solve().unwrap();
    solver
        .write_proof(&mut answer, &Options::new(), &mut bytes)
        .unwrap();
    let mut reader = Reader::open(Cursor::new(bytes), system.parts(), &Stop::default()).unwrap();
    let steps =
        std::iter::from_fn(|| (!reader.is_at_end()).then(|| reader.step().unwrap())).collect();
    (system, answer, steps)
}

/// The steps, with a true fingerprint and checksum.
fn forged(system: &System, steps: &[Step]) -> Cursor<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut writer = Writer::new(&mut bytes, system.parts());
    steps.iter().for_each(|step| writer.write(step).unwrap());
    writer.finish().unwrap();
    Cursor::new(bytes)
}

fn passes(system: &System, answer: &Answer, steps: &[Step]) -> bool {
    match Verifier::new(system).verify_proof(answer, forged(system, steps)) {
        Ok(verdict) => verdict.is_exhaustive(),
        Err(VerifyError::Proof(_)) => false,
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn each_kind_of_change_to_a_proof_is_noticed() {
    let (system, answer, steps) = proved(WAVES);
    assert!(passes(&system, &answer, &steps));
    let fails_after = |change: &dyn Fn(&mut Vec<Step>)| {
        let mut steps = steps.clone();
        change(&mut steps);
        !passes(&system, &answer, &steps)
    };
    let first = |is_wanted: fn(&Step) -> bool| steps.iter().position(is_wanted).unwrap();
    assert!(fails_after(
        &|it| _ = it.remove(first(|step| matches!(step, Step::Leaf(_))))
    ));
    assert!(fails_after(&|it| {
        if let Step::Cut(_, value) = &mut it[first(|step| matches!(step, Step::Cut(..)))] {
            *value += 0.9;
        }
    }));
    assert!(fails_after(&|it| {
        let bounds = it.iter_mut().filter_map(|step| {
            if let Step::Shrink(bounds) = step {
                Some(bounds)
            } else {
                None
            }
        });
        for bound in bounds.flatten().filter(|it| it.weights.len() > 1) {
            bound.weights[0].1 *= -1.0;
        }
    }));

    let mut lacking = answer.clone();
    lacking.roots.pop();
    assert!(!passes(&system, &lacking, &steps));
    // This system has roots, so that the empty answer of the first is false.
    let (_, none, steps) = proved("var x, y in [-2, 2]; x^2 + y^2 = 1; x*y = 0.51");
    let other = "var x, y in [-2, 2]; x^2 + y^2 = 1; x*y = 0.49"
        .parse()
        .unwrap();
    assert!(!passes(&other, &none, &steps));
}

#[test]
fn no_mutation_proves_an_answer_that_lacks_a_root() {
    let mut rng = Rng::with_seed(1);
    for text in [
        WAVES,
        "angle a; var x in [0.1, 3]; x*tan(a) = 1; log(x) + cos(a)/x = 0.9",
    ] {
        let (system, mut answer, steps) = proved(text);
        let lost = Step::Leaf(Leaf::Root(answer.roots.len() as u32 - 1));
        answer.roots.pop();
        for _ in 0..300 {
            let mut mutated = steps.clone();
            for step in &mut mutated {
                let weight = |index| (index, 2.0 * rng.f32() - 1.0);
                let leaves = [
                    Leaf::Empty((0..2).map(weight).collect()),
                    Leaf::EmptyBySigns,
                    Leaf::EmptyPrecisely,
                    Leaf::Root(rng.u32(..3)),
                    Leaf::Listed(0),
                ];
                match step {
                    _ if *step == lost => *step = Step::Leaf(rng.choice(leaves).unwrap()),
                    _ if rng.u8(..40) > 0 => {}
                    Step::Cut(_, value) => *value += 0.1 * (rng.f64() - 0.5),
                    Step::Shrink(bounds) => bounds[0].value += 0.1 * (rng.f64() - 0.5),
                    Step::Leaf(leaf) => *leaf = rng.choice(leaves).unwrap(),
                }
            }
            assert!(!passes(&system, &answer, &mutated), "{mutated:?}");
        }
    }
}

#[test]
fn width_of_an_order_is_not_dropped() {
    let (_, none, _) = proved("var x in [0, 1]; x = 2");
    let one_leaf = [Step::Leaf(Leaf::Empty(vec![(0, 1.0)]))];
    // The first zero of J0 is 2.4048.
    for (orders, is_empty) in [("[0, 0.04]", false), ("[0.3, 0.31]", true)] {
        let text = format!("var x in [2.39, 2.42]; const v in {orders}; besselj(v, x) + x = x");
        assert_eq!(passes(&text.parse().unwrap(), &none, &one_leaf), is_empty);
    }
}

#[test]
#[cfg(feature = "cli")]
fn only_a_gap_towards_an_infinite_end_is_far() {
    let (_, none, _) = proved("var x in [0, 1]; x = 2");
    let [gap, empty] = [Leaf::Unchecked, Leaf::Empty(vec![(0, 1.0)])].map(Step::Leaf);
    let system = "var x in [-1e12, inf]; x = -1e13".parse().unwrap();
    for (steps, is_far) in [
        ([Step::Cut(0, -1e9), gap.clone(), empty.clone()], false),
        ([Step::Cut(0, 1e9), empty, gap], true),
    ] {
        let verdict = Verifier::new(&system).verify_proof(&none, forged(&system, &steps));
        assert_eq!(verdict.unwrap().has_near_gap(), !is_far);
    }
}

//! No pruning step removes a planted root.

use allroots_codegen::{Binary, Settings, Unary};
use fastrand::Rng;

use super::infinity::Infinity;
use super::propagate::Propagator;
use super::relax::Relaxer;
use super::shave::Shaver;
use super::taylor::Taylor;
use super::{Newton, NoRoot};
use crate::compile::Compiled;
use crate::interval::{Boxed, Interval};
use crate::testing::{all_settings, bounds_around, compiled, double};

/// Random equations `fᵢ(x) = pᵢ`. A point is a root for some parameters in its values' enclosures.
fn random_system(rng: &mut Rng, variables: usize, settings: Settings) -> Option<Compiled> {
    let mut text = format!("var x[1..{variables}] in [-inf, inf]\n");
    let mut names: Vec<_> = (1..=variables).map(|j| format!("x[{j}]")).collect();
    for k in 0..3 + 2 * variables {
        let [a, b] = [(); 2].map(|()| names[rng.usize(..names.len())].clone());
        let expression = match rng.u8(..12) {
            0 | 1 => format!("{a} + {} * {b}", f64::from(rng.i8(..)) / 10.0),
            2 | 3 => format!("{a} * {b}"),
            4 => format!("{a} / {b}"),
            5 => format!(
                "{a} ^ {}",
                ["2", "3", "5", "6", "-1", "-2", "1.5", "-0.3", &b][rng.usize(..9)]
            ),
            6 => format!("{}({a}, {b})", Binary::ALL[rng.usize(..3)].name()),
            7 | 8 => format!("{}({a} - 0.3*{b})", ["sin", "cos", "exp"][rng.usize(..3)]),
            _ => format!("{}({a})", Unary::ALL[rng.usize(..Unary::ALL.len())].name()),
        };
        text += &format!("let t{k} = {expression}\n");
        names.push(format!("t{k}"));
    }
    for i in 1..=variables {
        let [a, b] = [(); 2].map(|()| &names[rng.usize(variables..names.len())]);
        text += &format!("param p{i} = 0; {a} - 0.7*{b} + 0.1*x[{i}] = p{i}\n");
    }
    Compiled::new(&text.parse().ok()?, settings).ok()
}

/// Applies `step` to boxes around planted roots, and returns how many of them it narrowed.
fn narrowed_by(
    sizes: &[usize],
    draw: fn(&mut Rng) -> f64,
    step: impl Fn(&Compiled, &[Interval], &mut [Interval]) -> Result<(), NoRoot>,
) -> usize {
    let (mut rng, mut narrowed) = (Rng::with_seed(1), 0);
    for (case, settings) in all_settings().into_iter().cycle().take(192).enumerate() {
        let n = sizes[rng.usize(..sizes.len())];
        // Compiling straight-line code is slow in a debug build, so only the first cases do.
        let inline_after = if case < 32 {
            settings.inline_after
        } else {
            u32::MAX
        };
        let Some(compiled) = random_system(
            &mut rng,
            n,
            Settings {
                inline_after,
                ..settings
            },
        ) else {
            continue;
        };
        let mut evaluator = compiled.evaluator(&vec![Interval::ZERO; n]);
        for _ in 0..60 {
            let root: Vec<_> = (0..n).map(|_| draw(&mut rng)).collect();
            let Some(parameters) = evaluator.at_point(&root) else {
                continue;
            };
            let around = |&x: &f64| bounds_around(&mut rng, x);
            let before: Vec<_> = root
                .iter()
                .map(around)
                .map(|(lo, hi)| Interval::between(lo, hi))
                .collect();
            let mut domain = before.clone();
            let outcome = step(&compiled, parameters, &mut domain);
            assert!(
                outcome.is_ok() && domain.iter().zip(&root).all(|(side, &x)| side.contains(x)),
                "case {case} lost {root:?} from {before:?}: {outcome:?} {domain:?}"
            );
            assert!(domain.is_within(&before));
            narrowed += usize::from(domain != before);
        }
    }
    narrowed
}

fn mostly_ordinary(rng: &mut Rng) -> f64 {
    if rng.u8(..4) == 0 {
        double(rng)
    } else {
        3.0 * rng.f64() - 1.0
    }
}

#[test]
fn propagation_keeps_every_root() {
    let narrowed = narrowed_by(
        &[1, 2, 3, 10],
        mostly_ordinary,
        |compiled, parameters, domain| Propagator::new(compiled, parameters).narrow(domain),
    );
    assert!(narrowed > 2000, "{narrowed}");
}

#[test]
fn shaving_keeps_every_root() {
    let narrowed = narrowed_by(
        &[1, 2, 3, 10],
        mostly_ordinary,
        |compiled, parameters, domain| {
            let (mut shaver, mut propagator) =
                (Shaver::default(), Propagator::new(compiled, parameters));
            (0..domain.len()).try_for_each(|variable| {
                shaver.shave(&mut propagator, variable, domain).map(|_| ())
            })
        },
    );
    assert!(narrowed > 2000, "{narrowed}");
}

#[test]
fn linear_relaxation_keeps_every_root() {
    let narrowed = narrowed_by(
        &[1, 2, 3, 5],
        mostly_ordinary,
        |compiled, parameters, domain| {
            // Repeating it brings the box down to where rounding decides.
            let mut relaxer = Relaxer::new(compiled.relaxation.as_ref().unwrap(), parameters);
            (0..6).try_for_each(|_| relaxer.narrow(domain))
        },
    );
    assert!(narrowed > 2000, "{narrowed}");
}

#[test]
fn newtons_step_keeps_every_root() {
    let narrowed = narrowed_by(
        &[1, 2, 3],
        mostly_ordinary,
        |compiled, parameters, domain| {
            let mut evaluator = compiled.evaluator(parameters);
            Newton::default()
                .converge(&mut evaluator, domain)
                .map(|_| ())
        },
    );
    assert!(narrowed > 1000, "{narrowed}");
}

#[test]
fn taylor_form_keeps_every_root() {
    let narrowed = narrowed_by(&[1], mostly_ordinary, |compiled, parameters, domain| {
        let mut taylor = Taylor::new(compiled, parameters);
        taylor.start();
        taylor.narrow(domain)
    });
    assert!(narrowed > 1000, "{narrowed}");
}

#[test]
fn test_at_infinity_keeps_every_far_root() {
    let far =
        |rng: &mut Rng| 10_f64.powf(18.0 * rng.f64()) * if rng.u8(..4) == 0 { -1.0 } else { 1.0 };
    narrowed_by(&[1, 1, 2, 3], far, |compiled, parameters, domain| {
        let outward = |side: &Interval| side.hull(side.scaled(1e300));
        Infinity::new(compiled, parameters).check(&domain.iter().map(outward).collect::<Vec<_>>())
    });
}

#[test]
fn test_at_infinity_sees_the_dominant_term() {
    let ray = Interval::between(1e3, f64::INFINITY);
    for (equations, outcome) in [
        ("x^2 = y; y^2 = x", Err(NoRoot)),
        ("exp(x) = x^5; y = x", Err(NoRoot)),
        ("x*exp(-x) = 0.1; y = x", Err(NoRoot)),
        ("x = 3*log(x); y = x", Err(NoRoot)),
        ("y = x^2; y = x^3 - x", Err(NoRoot)),
        ("y = exp(x); y = 3*x^2", Err(NoRoot)),
        ("x^2 = y^2; x = y + 1/x", Ok(())),
    ] {
        let compiled = compiled(&format!("var x, y in [-inf, inf]; {equations}"));
        assert_eq!(
            Infinity::new(&compiled, &[]).check(&[ray.scaled(1e3); 2]),
            outcome,
            "{equations}"
        );
    }
}

/// Sums and products of `x`, `y` and `z`.
fn random_polynomial(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return ["x", "y", "z", "y", "z", "2", "(-0.7)"][rng.usize(..7)].to_owned();
    }
    let [a, b] = [(); 2].map(|()| random_polynomial(rng, depth - 1));
    format!("({a} {} {b})", ["+", "-", "*"][rng.usize(..3)])
}

#[test]
fn dominant_balance_keeps_a_curve_that_runs_to_infinity() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let [y, z] = [(); 2].map(|()| {
            let (factor, power, offset) = (rng.i8(-3..4), rng.i8(-3..4), rng.i8(-1..2));
            format!("({factor}.5*x^({power}) + {offset})")
        });
        let mut equations = [("y", &y), ("z", &z)].map(|(name, value)| match rng.u8(..5) {
            0 => format!("{name} = {value}"),
            1 => format!("{value} = {name}"),
            2 => format!("-{name} + {value} = 0"),
            3 => format!("(x^2 + 1)*(x - {name}) = (x^2 + 1)*(x - {value})"),
            _ => format!("x*({name} - 1) = x*{value} - x"),
        });
        rng.shuffle(&mut equations);
        let polynomial = random_polynomial(&mut rng, 2);
        let on_curve = polynomial.replace('y', &y).replace('z', &z);
        let text = format!(
            "var x, y, z in [-inf, inf]; {}; {polynomial} + y = {on_curve} + {y}",
            equations.join("; ")
        );
        let ray = Interval::between(1e20, f64::INFINITY);
        for x in [ray, -ray] {
            let domain = [x, Interval::ENTIRE, Interval::ENTIRE];
            let outcome = Infinity::new(&compiled(&text), &[]).check(&domain);
            assert_eq!(outcome, Ok(()), "{text} on {x:?}");
        }
    }
}

#[test]
fn test_of_exponentials_keeps_a_root_at_which_they_overflow_or_underflow() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..600 {
        let root = f64::from(rng.i32(2..2000) * if rng.bool() { 1 } else { -1 });
        let rate = f64::from(rng.i8(-40..40)) / 10.0;
        // Each of these is `exp(rate*root)` at the root.
        let [a, b, c] = [(); 3].map(|()| {
            let (power, slope) = (rng.i8(-2..3), f64::from(rng.i8(-20..20)) / 10.0);
            match rng.u8(..4) {
                0 => format!("exp({rate}*x)"),
                1 => format!("exp({rate}*x/3)^2*exp({rate}*x/3)"),
                2 => format!("exp({rate}*x^2/({root}))"),
                _ => format!("(x/({root}))^({power})*exp({rate}*x + {slope}*(x - {root}))"),
            }
        });
        let degree = rng.u8(20..);
        let equation = match rng.u8(..4) {
            0 => format!("2*{a} + 3*{b} = 5*{c} + x - {root}"),
            1 => format!("{a}/({b} + {c}) = x/(2*{root})"),
            2 => format!("x*{a} = {root}*{b}"),
            _ => format!("exp({degree}*log(({root})^2)*x/({root})) = x^(2*{degree})"),
        };
        let compiled = compiled(&format!("var x in [-inf, inf]; {equation}"));
        for [inward, outward] in [[1.0, 1.0], [0.999, 1.001], [0.6, 3.0], [0.9, f64::MAX]] {
            let ends = [inward, outward].map(|share| root * share);
            let side = Interval::between(ends[0].min(ends[1]), ends[0].max(ends[1]));
            let outcome = Infinity::new(&compiled, &[]).check_exponentials(&[side]);
            assert_eq!(outcome, Ok(()), "{equation} on {side:?}");
        }
    }
}

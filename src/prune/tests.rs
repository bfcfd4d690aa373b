//! No pruning step removes a planted root.

use super::infinity::{AtInfinity, Magnitudes};
use super::newton::Newton;
use super::no_root::NoRoot;
use super::off_edge::OffEdge;
use super::propagate::Propagator;
use super::pruner::Pruner;
use super::relax::Relaxer;
use super::shave::Shaver;
use super::strategy::Setup;
use super::taylor::Taylor;
use crate::base::Stop;
use crate::compile::Compiled;
use crate::functions::{Binary, Unary};
use crate::interval::{Boxed, Interval};
use crate::testing::{all_settings, bounds_around, compiled, double};
use allroots_codegen::Settings;
use fastrand::Rng;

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
        |compiled, parameters, domain| {
            Propagator::new(&compiled.contraction, parameters, &Stop::default()).narrow(domain)
        },
    );
    assert!(narrowed > 2000, "{narrowed}");
}

#[test]
fn propagation_through_a_long_sum_is_sharp() {
    let equation = "; a - 2*b + 3*c - 4*d + 5*e = 8.5";
    let compiled = compiled(&format!(
        "var a, b, c, d, e in [0, 1]{}",
        equation.repeat(5)
    ));
    let mut domain = [Interval::between(0.0, 1.0); 5];
    let mut propagator = Propagator::new(&compiled.contraction, &[], &Stop::default());
    assert!(propagator.narrow(&mut domain).is_ok());
    for (side, coefficient) in domain.iter().zip(1..) {
        assert!((side.width() - 0.5 / f64::from(coefficient)).abs() < 1e-12);
    }
}

#[test]
fn shaving_keeps_every_root() {
    let narrowed = narrowed_by(
        &[1, 2, 3, 10],
        mostly_ordinary,
        |compiled, parameters, domain| {
            let (mut shaver, mut propagator) = (
                Shaver::default(),
                Propagator::new(&compiled.contraction, parameters, &Stop::default()),
            );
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
            let mut relaxer = Relaxer::new(
                compiled.contraction.relaxation.as_ref().unwrap(),
                parameters,
                &Stop::default(),
            );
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
        let mut taylor = Taylor::new(compiled, parameters).unwrap();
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
        AtInfinity::new(compiled, parameters, &Stop::default())
            .check(&domain.iter().map(outward).collect::<Vec<_>>())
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
            AtInfinity::new(&compiled, &[], &Stop::default()).check(&[ray.scaled(1e3); 2]),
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
            let outcome = AtInfinity::new(&compiled(&text), &[], &Stop::default()).check(&domain);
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
            let outcome =
                AtInfinity::new(&compiled, &[], &Stop::default()).check_exponentials(&[side]);
            assert_eq!(outcome, Ok(()), "{equation} on {side:?}");
        }
    }
}

#[test]
fn orders_of_magnitude_keep_every_root() {
    let mut rng = Rng::with_seed(1);
    let mut ruled_out = 0;
    for _ in 0..150 {
        let root = [(); 3].map(|()| format!("{}e{}", rng.i8(-3..4), rng.i8(-30..60)));
        let equations = ["x", "y", "z"].map(|name| {
            let sum = format!("{} + {name}/(y^2 + 1)", random_polynomial(&mut rng, 3));
            let values = ["x", "y", "z"].iter().zip(&root);
            let at_root = values.fold(sum.clone(), |text, (name, value)| {
                text.replace(name, &format!("({value})"))
            });
            format!("{sum} = {at_root}")
        });
        let compiled = compiled(&format!(
            "var x, y, z in [-inf, inf]; {}",
            equations.join("; ")
        ));
        let mut magnitudes = Magnitudes::new(&compiled, &[]).unwrap();
        for _ in 0..20 {
            let domain = root.each_ref().map(|text| {
                let x = Interval::point(text.parse().unwrap());
                let inward = [0.999, 1e-9, 0.0, -1.0][rng.usize(..4)];
                let outward = [1.001, 1e9, f64::MAX][rng.usize(..3)];
                x.scaled(inward).hull(x.scaled(outward))
            });
            assert_eq!(magnitudes.check(&domain), Ok(()), "{equations:?}");
            let elsewhere = domain.map(|side| side.scaled(1e30));
            ruled_out += usize::from(magnitudes.check(&elsewhere).is_err());
        }
    }
    assert!(ruled_out > 50, "{ruled_out}");
}

#[test]
fn slopes_to_an_edge_keep_every_root_off_it() {
    let mut rng = Rng::with_seed(1);
    let mut ruled_out = 0;
    for _ in 0..100 {
        // The function of `x` is made to take the same value at both coordinates of the root.
        let root = [rng.i8(-9..0), rng.i8(1..9)].map(|k| f64::from(k) / 4.0);
        let polynomial = random_polynomial(&mut rng, 2).replace(['y', 'z'], "sin(x)");
        let at = |x: &str| format!("({polynomial} + 1/(x - 0.1))").replace('x', &format!("({x})"));
        let [a, b] = root.map(|x| x.to_string());
        let slope = format!("({} - {})/({a} - {b})", at(&a), at(&b));
        let equation = format!("{} - {} = {slope}*(x - y)", at("x"), at("y"));
        let compiled = compiled(&format!("var x, y in [-9, 9]; {equation}; y = {b}; x < y"));
        let mut off_edge = OffEdge::new(&compiled, &[]).unwrap();
        let mut evaluator = compiled.evaluator(&[]);
        for radius in [0.0, 1e-9, 0.01, 1.0] {
            let around = |x| Interval::point(x) + Interval::symmetric(radius);
            let outcome = off_edge.check(&mut evaluator, &root.map(around));
            assert_eq!(outcome, Ok(()), "{equation}");
            let on_edge = [around(root[1]); 2];
            ruled_out += usize::from(off_edge.check(&mut evaluator, &on_edge).is_err());
        }
    }
    assert!(ruled_out > 200, "{ruled_out}");
}

#[test]
fn presolved_system_keeps_every_root() {
    let mut rng = Rng::with_seed(19);
    for equations in [
        "for i in 1..6: x[i]^3 - 2*x[i] + sin(3*x[i])/i + sum(j in 1..6, i*x[j]/7) = p[i]",
        "for i in 1..6: x[i]*sqrt(x[i]) - abs(x[i] - 1) + 1/(x[i] - 2) + x[1] = p[i]",
        "for i in 1..6: sum(j in 1..3, x[j]*exp(-i*x[j + 3]/2)) = p[i]",
        "for i in 1..5: (x[i] - x[i+1])^3 + exp(x[i] - x[i+1]) + sin(2*x[i+1] - 2*x[i]) = p[i]; x[6] = p[6]",
        "for i in 1..6: sin(x[i]) + sum(j in 1..6, sin(x[i] - x[j])) = p[i]",
    ] {
        let compiled = compiled(&format!(
            "var x[1..6] in [-9, 9]; for i in 1..6: param p[i] = 0\n{equations}"
        ));
        let presolved = compiled.presolved().expect(equations);
        let (mut at_zero, mut narrowed) = (compiled.evaluator(&[Interval::ZERO; 6]), 0);
        for _ in 0..150 {
            let root = [(); 6].map(|()| 3.0 * rng.f64());
            let parameters = at_zero.at_point(&root).unwrap();
            let (factorization, stop) = (&Default::default(), &Stop::default());
            let setup = Setup {
                compiled: &compiled,
                parameters,
                factorization,
                omitted: &[],
                stop,
            };
            let reach = rng.choice([1e-9, 0.1, 1.0, 5.0]).unwrap();
            let before =
                root.map(|x| Interval::between(x - reach * rng.f64(), x + reach * rng.f64()));
            let (mut pruner, mut domain) = (Pruner::of(setup, presolved), before);
            assert!(
                pruner
                    .prune(&mut compiled.evaluator(parameters), &mut domain)
                    .is_ok()
            );
            assert!(
                domain.iter().zip(root).all(|(side, x)| side.contains(x)),
                "{equations}: {root:?}"
            );
            assert!(
                pruner
                    .gaps(&domain)
                    .iter()
                    .all(|&(j, gap)| !gap.contains(root[j]))
            );
            narrowed += usize::from(domain != before);
        }
        assert!(narrowed > 50, "{equations}: {narrowed}");
    }
}

//! Random systems whose roots are known by construction.

#[allow(dead_code, reason = "only the settings are used here")]
#[path = "../support/draw.rs"]
mod draw;

use allroots::Solver;
use fastrand::Rng;

use crate::support::holds;

/// Each `uⱼ = xⱼ + xⱼ₋₁` is to take one of a few values, and the equations that say so are
/// mixed by an invertible matrix and bent by functions that vanish only at zero.
fn planted(rng: &mut Rng) -> (String, Vec<Vec<f64>>) {
    let n = rng.usize(1..=4);
    let mut text = format!("var x[0..{n}] in [-20, 20]; x[0] = 0\n");
    let mut roots = vec![vec![0]];
    for j in 1..=n {
        let mut hundredths: Vec<i32> = (0..rng.usize(1..=3)).map(|_| rng.i32(-300..300)).collect();
        hundredths.sort_unstable();
        hundredths.dedup();
        let factor = |&value: &i32| {
            let function = ["", "", "sinh", "atan", "asinh"][rng.usize(..5)];
            format!("{function}(x[{j}] + x[{}] - {value}/100)", j - 1)
        };
        let factors: Vec<_> = hundredths.iter().map(factor).collect();
        text += &format!("let p{j} = {}\n", factors.join("*"));
        let extended = |root: &Vec<i32>| -> Vec<_> {
            hundredths
                .iter()
                .map(|value| [&root[..], &[value - root[j - 1]]].concat())
                .collect()
        };
        roots = roots.iter().flat_map(extended).collect();
    }
    for i in 1..=n {
        let weight = |j: usize| if j == i { 4 } else { rng.i8(-1..=1) };
        let terms: Vec<_> = (1..=n)
            .map(weight)
            .zip(1..)
            .map(|(weight, j)| format!("{weight}*p{j}"))
            .collect();
        text += &format!("({})*(2 + cos(x[{i}])) = 0\n", terms.join(" + "));
    }
    let point = |root: Vec<i32>| root.into_iter().map(|x| f64::from(x) / 100.0).collect();
    (text, roots.into_iter().map(point).collect())
}

#[test]
fn system_built_from_planted_roots_yields_exactly_those() {
    let mut rng = Rng::with_seed(1);
    for settings in draw::all_settings().into_iter().cycle().take(48) {
        let (text, roots) = planted(&mut rng);
        let answer = Solver::with_settings(&text.parse().unwrap(), settings)
            .unwrap()
            .solve()
            .unwrap();
        assert!(
            answer.is_complete() && answer.roots().len() == roots.len(),
            "{text}{answer}"
        );
        for (found, root) in answer.roots().iter().zip(&roots) {
            assert!(
                holds(found.bounds(), root),
                "{text}{root:?} is not in {found:?}"
            );
        }
    }
}

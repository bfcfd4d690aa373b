//! The paper's method, the choice of certificate, and complex roots.

mod certificates;
#[cfg(feature = "cli")]
mod command;
mod complex;
mod method;

use allroots::{Answer, Options, Solver};

fn solve(text: &str, options: Options) -> Answer {
    let solver = Solver::new(&text.parse().unwrap()).unwrap();
    solver.solve_with(&options.threads(1)).unwrap()
}

/// Whether some proved root is within rounding of `point`.
fn has_root(answer: &Answer, point: &[f64]) -> bool {
    let is_near = |found: &[f64]| found.iter().zip(point).all(|(x, y)| (x - y).abs() < 1e-9);
    answer.roots().iter().any(|root| is_near(root.point()))
}

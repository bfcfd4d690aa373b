//! Solving one compiled system in other domains.

use allroots::{Answer, Checkpoint, Options, Solver, Verifier};

use crate::support::{ARM, solver};

const INF: f64 = f64::INFINITY;

fn with_x_in(solver: &Solver, lo: f64, hi: f64) -> Solver {
    solver.with_domain([("x", lo..=hi)]).unwrap()
}

fn codes(answer: &Answer) -> Vec<&str> {
    answer.warnings().iter().map(|it| it.code()).collect()
}

#[test]
fn the_answer_is_that_of_a_system_written_with_the_domain() {
    let equations = [
        "sin(x) = 0.3",
        "x^3 = 0.01*x",
        "sqrt(x) = 2",
        "tan(x) = x; x <= 9",
        "log(3 - x) = -1",
    ];
    for equation in equations {
        let first = solver(&format!("var x in [1, 2]; {equation}"));
        first.solve().unwrap();
        for (lo, hi) in [(-20.0, 20.0), (0.1, 4.0), (-0.1, 0.1), (4.0, 4.0)] {
            let written = solver(&format!("var x in [{lo}, {hi}]; {equation}"));
            let [moved, written] = [with_x_in(&first, lo, hi), written]
                .map(|it| it.solve_with(&Options::new().threads(1)).unwrap());
            assert_eq!(moved.to_string(), written.to_string(), "{equation}");
            assert_eq!(codes(&moved), codes(&written), "{equation}");
        }
    }
}

#[test]
fn a_root_is_placed_by_the_decimal_of_the_new_bound() {
    let beside_a_tenth = solver("var x in [-1, 1]; x = 0.1 - 1e-30");
    let count = |lo, hi| {
        let answer = with_x_in(&beside_a_tenth, lo, hi).solve().unwrap();
        assert!(answer.is_complete());
        answer.roots().len()
    };
    assert_eq!([count(0.1, 1.0), count(0.0, 0.1)], [0, 1]);
}

#[test]
fn bounds_may_be_infinite_and_an_angle_may_have_many_turns() {
    let parabola = with_x_in(&solver("var x in [0, 1]; x^2 = 1e20"), -INF, INF);
    assert_eq!(parabola.solve().unwrap().roots().len(), 2);

    let arm = solver(ARM);
    let wide = arm.with_domain([("a", -8.0..=8.0), ("b", 0.0..=3.0)]);
    assert_eq!(wide.unwrap().solve().unwrap().roots().len(), 3);
    assert_eq!(arm.solve().unwrap().roots().len(), 2);
}

#[test]
fn the_warning_of_an_undefined_operation_follows_the_domain() {
    let wide = solver("var x in [-1, 9]; sqrt(x) = 2");
    assert_eq!(codes(&wide.solve().unwrap()), ["undefined"]);
    let narrow = with_x_in(&wide, 1.0, 9.0);
    assert!(narrow.solve().unwrap().warnings().is_empty());
    let wide_again = with_x_in(&narrow, -5.0, 9.0);
    assert_eq!(codes(&wide_again.solve().unwrap()), ["undefined"]);
}

#[test]
fn the_verifier_and_checkpoints_know_the_domain() {
    let first = solver("var x in [0, 2]; x^2 = 2");
    let moved = with_x_in(&first, -2.0, 0.0);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved");
    let solve = |solver: &Solver, it| solver.solve_with_checkpoint(&Options::new(), &it);

    let answer = solve(&moved, Checkpoint::create(&path)).unwrap();
    assert!(Verifier::new(moved.system()).verify(&answer).is_ok());
    assert!(Verifier::new(first.system()).verify(&answer).is_err());
    assert!(solve(&first, Checkpoint::resume(&path)).is_err());
    let written = solver("var x in [-2, 0]; x^2 = 2");
    assert!(solve(&written, Checkpoint::resume(&path)).is_ok());
    assert!(moved.inspect().contains("var x in [-2, 0]"));
}

#[test]
fn a_range_that_makes_no_sense_is_refused() {
    let first = solver("var x in [0, 2]; param a = 2; x^2 = a");
    for (name, lo, hi, said) in [
        ("a", 0.0, 1.0, "no variable `a`"),
        ("x", 2.0, 1.0, "reversed"),
        ("x", f64::NAN, 1.0, "no real number"),
        ("x", INF, INF, "no real number"),
    ] {
        let error = first.with_domain([(name, lo..=hi)]).unwrap_err();
        assert!(error.to_string().contains(said), "{error}");
    }
}

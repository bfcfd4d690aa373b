//! Systems of which only a part is searched, and their near misses.

use allroots::{Answer, Checkpoint, Interval, Limit, Options, Solver};

use crate::support::*;

/// Six like units, each coupled to all the others. It is symmetric under every permutation, and
/// under a change of all signs.
const UNITS: &str = "var x[1..6] in [-2, 2]
    for i in 1..6: 3*sin(2*x[i]) - x[i] + 0.4*sum(j in 1..6, sin(2*(x[j] - x[i]))) = 0";

fn symmetries(text: &str) -> usize {
    let all = Solver::new(&text.parse().unwrap()).unwrap().inspect();
    all.matches("symmetric under").count()
}

fn one_thread() -> Options {
    Options::new().threads(1)
}

#[track_caller]
fn assert_same_roots(found: &Answer, plain: &Answer) {
    assert!(found.is_complete() && plain.is_complete(), "{found}");
    assert_eq!(found.roots().len(), plain.roots().len());
    assert_none_lost(found, plain);
}

#[track_caller]
fn assert_none_lost(found: &Answer, plain: &Answer) {
    let holds = |sides: &[Interval], point: &[f64]| {
        let mut pairs = sides.iter().zip(point);
        pairs.all(|(side, x)| side.lo() - 1e-9 <= *x && *x <= side.hi() + 1e-9)
    };
    let boxes = (found.roots().iter().map(|it| it.bounds()))
        .chain(found.undecided().iter().map(|it| it.bounds()))
        .chain(found.pending().iter().map(Vec::as_slice));
    for root in plain.roots() {
        assert!(
            boxes.clone().any(|it| holds(it, root.point())),
            "{root:?} is lost"
        );
    }
}

#[test]
fn only_what_takes_every_root_to_a_root_is_a_symmetry() {
    let circle = "x^2 + y^2 = 2";
    for (rest, count) in [
        ("var x, y in [-2, 2]; x*y = 0.3", 1),
        ("var x, y in [-2, 2]; x^2*y^2 = 0.3", 2),
        ("var x, y in [0, 2]; x*y = 0.3; x + y > 1", 1),
        ("var x, y in [0, 2]; x*y = 0.3; x < y", 0),
        ("var x, y in [0, 2]; x*y + 1e-30*x = 0.3", 0),
        ("var x in [0, 2], y in [0, 2 + 1e-30]; x*y = 0.3", 0),
        ("var x, y in [0, 2]; x*y + 0*log(x - 1) = 0.3", 0),
        ("var x, y in [0, 2]; x*y*(x - 1)/(x - 1) = 0.3", 0),
        ("var x, y in [0, 2]; param a = 0; x*y + a*x = 0.3", 0),
    ] {
        let found = symmetries(&format!("{rest}; {circle}"));
        assert!(found >= count && (found > 0) == (count > 0), "{rest}");
    }
}

#[test]
fn part_of_the_domain_gives_every_root() {
    let plain = solve_with(UNITS, &one_thread().presolve(false));
    let found = solve_with(UNITS, &one_thread());
    assert_same_roots(&found, &plain);
    assert!(3 * found.stats().boxes < 2 * plain.stats().boxes);
    assert_same_roots(&solve_with(UNITS, &Options::new().threads(3)), &plain);

    let (folder, half) = (tempfile::tempdir().unwrap(), plain.roots().len() / 2);
    let (solver, path) = (
        Solver::new(&UNITS.parse().unwrap()).unwrap(),
        folder.path().join("c"),
    );
    let stopped =
        solver.solve_with_checkpoint(&one_thread().max_roots(half), &Checkpoint::create(&path));
    let stopped = stopped.unwrap();
    assert_eq!(stopped.limit(), Some(Limit::MaxRoots));
    assert_none_lost(&stopped, &plain);
    let resumed =
        solver.solve_with_checkpoint(&one_thread().presolve(false), &Checkpoint::resume(&path));
    assert_same_roots(&resumed.unwrap(), &plain);
}

#[test]
fn images_of_undecided_regions_are_searched() {
    let coarse = solve_with(UNITS, &one_thread().min_width(0.4));
    assert!(coarse.limit().is_none() && !coarse.undecided().is_empty());
    assert_none_lost(&coarse, &solve(UNITS));
}

//! Roots handed over as they are proved.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

use allroots::{Answer, Checkpoint, Error, Limit, Options, Root};

use crate::support::{ARM, ENDLESS, solver};

/// Checks that the listener gets the answer's roots, each once, and returns their number.
fn heard(options: Options, solve: impl FnOnce(&Options) -> Result<Answer, Error>) -> usize {
    let (sender, roots) = mpsc::channel();
    let answer = solve(&options.on_root(move |root| _ = sender.send(root.clone()))).unwrap();
    let roots = Vec::from_iter(roots.try_iter());
    assert_eq!(roots.len(), answer.roots().len());
    for root in answer.roots() {
        let is_same = |other: &&Root| {
            let mut sides = root.bounds().iter().zip(other.bounds());
            sides.all(|(a, b)| a.lo() <= b.hi() && b.lo() <= a.hi())
        };
        assert_eq!(roots.iter().filter(is_same).count(), 1, "{root:?}");
    }
    roots.len()
}

#[test]
fn each_root_is_handed_over_once() {
    for (system, count) in [
        (ARM, 2),
        ("var x, y in [-8, 8]; sin(pi*x) = 0; sin(pi*y) = 0", 289),
        ("angle a, b; sin(a) = 0; sin(2*b) = 0", 8),
        ("var x in [0, 2]; x^2 - 2*x + 1 = 1e-24", 2),
        ("var x in [0, 3]; param a in [1, 1.1]; x^2 = a", 1),
        ("var x in [-9, 9]; cos(x) = 0; x > 0", 3),
    ] {
        let solver = solver(system);
        for options in [1, 3].map(|threads| Options::new().threads(threads)) {
            assert_eq!(
                heard(options, |it| solver.solve_with(it)),
                count,
                "{system}"
            );
        }
    }
}

#[test]
fn no_more_are_handed_over_than_were_asked_for() {
    let solver = solver(ENDLESS);
    for most in [1, 5, 300] {
        let options = Options::new().max_roots(most).threads(2);
        assert_eq!(heard(options, |it| solver.solve_with(it)), most);
    }
}

#[test]
fn roots_come_while_the_search_runs() {
    let flag = Arc::new(AtomicBool::new(false));
    let options = (Options::new().max_roots(usize::MAX))
        .cancel_on(Arc::clone(&flag))
        .on_root(move |_| flag.store(true, Ordering::Relaxed));
    let answer = solver(ENDLESS).solve_with(&options).unwrap();
    assert_eq!(answer.limit(), Some(Limit::Cancelled));
}

#[test]
fn a_resumed_search_hands_over_the_saved_roots_too() {
    let solver = solver("var x in [1, 100]; sin(x) = 0");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved");
    let start = |it: &Options| solver.solve_with_checkpoint(it, &Checkpoint::create(&path));
    assert_eq!(heard(Options::new().max_roots(20), start), 20);
    let resume = |it: &Options| solver.solve_with_checkpoint(it, &Checkpoint::resume(&path));
    assert_eq!(heard(Options::new(), resume), 31);
}

#[cfg(feature = "urdf")]
#[test]
fn postures_are_handed_over_in_the_callers_units() {
    use allroots::kinematics::{Pose, Robot};

    let robot = Robot::from_file("examples/arm.urdf").unwrap();
    let arm = robot.arm().degrees().build().unwrap();
    let matrix = arm
        .forward(&[20.0, 15.0, 100.0, 10.0, 60.0, -30.0])
        .unwrap();
    let pose = Pose::from_matrix(matrix).unwrap();
    assert!(heard(Options::new(), |it| arm.solve_with(&pose, it)) > 0);
}

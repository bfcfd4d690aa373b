//! Paving regions.

use std::f64::consts::PI;

use allroots::{Checkpoint, Interval, Limit, Options, Paver, Paving};

fn paver(text: &str, width: f64) -> Paver {
    Paver::new(&text.parse().unwrap(), width).unwrap()
}

fn pave(text: &str, width: f64) -> Paving {
    paver(text, width).pave(&Options::new()).unwrap()
}

#[test]
fn disc_has_the_volume_pi() {
    let disc = pave("var x, y in [-2, 2]; x^2 + y^2 <= 1", 0.002);
    assert!(disc.is_complete() && disc.volume().contains(PI) && disc.volume().width() < 0.05);
    assert!(
        disc.boundary()
            .iter()
            .flat_map(|it| it.bounds())
            .all(|it| it.width() <= 0.002)
    );
}

#[test]
fn inner_boxes_hold_only_solutions_and_all_boxes_hold_every_one() {
    let paving = pave("var x, y in [-3, 3]; log(x + 2) > sin(3*y); x*y <= 1", 0.05);
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        let [x, y] = [(); 2].map(|()| 6.0 * random.f64() - 3.0);
        let holds = |sides: &[Interval]| sides[0].contains(x) && sides[1].contains(y);
        let is_inner = paving.inner().iter().any(|it| holds(it));
        match (x + 2.0).ln() > (3.0 * y).sin() && x * y <= 1.0 {
            true => assert!(is_inner || paving.boundary().iter().any(|it| holds(it.bounds()))),
            false => assert!(!is_inner, "{x}, {y}"),
        }
    }
}

#[test]
fn box_of_a_surface_says_where_a_solution_is() {
    let cap = pave("x^2 + y^2 + z^2 = 1; z >= 0.5", 0.1);
    let solutions = Vec::from_iter(cap.boundary().iter().filter_map(|it| it.solution()));
    assert!(cap.inner().is_empty() && 2 * solutions.len() > cap.boundary().len());
    for sides in solutions {
        let radius = sides.iter().map(|it| it.mid()).fold(0.0, f64::hypot);
        assert!((radius - 1.0).abs() < 0.01 && sides[2].lo() >= 0.5);
    }
}

#[test]
fn limit_on_the_boxes_gives_a_coarser_true_answer() {
    let ball = pave("var x[1..8] in [-1, 1]; sum(i in 1..8, x[i]^2) <= 1", 1e-3);
    assert_eq!(ball.limit(), Some(Limit::MaxBoxes));
    assert!(ball.volume().contains(PI.powi(4) / 24.0) && ball.volume().hi() < 100.0);
}

#[test]
fn checkpoint_is_for_one_width() {
    let folder = tempfile::tempdir().unwrap();
    let (path, options) = (folder.path().join("checkpoint"), Options::new());
    let at = |width, checkpoint| {
        paver("x^2 + y^2 <= 1", width).pave_with_checkpoint(&options, &checkpoint)
    };
    let first = at(0.05, Checkpoint::create(&path)).unwrap();
    assert_eq!(
        at(0.05, Checkpoint::resume(&path)).unwrap().volume(),
        first.volume()
    );
    assert!(at(0.5, Checkpoint::resume(&path)).is_err());
}

#[test]
fn box_that_an_equation_makes_flat_has_its_solution() {
    let plane = pave("var x, y, z in [-1, 1]; z = 0.5", 0.25);
    assert!(plane.boundary().len() >= 64);
    for it in plane.boundary() {
        let (sides, solution) = (it.bounds(), it.solution().unwrap());
        assert!(solution[2].contains(0.5) && sides[2].width() < 1e-9);
        assert!(sides[2].lo() <= solution[2].lo() && solution[2].hi() <= sides[2].hi());
    }
}

//! Assertions about answers.

use allroots::{Answer, Interval, Options, Reason, Solver};

pub fn solve(text: &str) -> Answer {
    solve_with(text, &Options::new())
}

pub fn solve_with(text: &str, options: &Options) -> Answer {
    Solver::new(&text.parse().unwrap())
        .unwrap()
        .solve_with(options)
        .unwrap()
}

/// Whether the box holds a point that `point` is the rounding of.
pub fn holds(bounds: &[Interval], point: &[f64]) -> bool {
    let holds =
        |(side, x): (&Interval, &f64)| side.lo() <= x.next_up() && x.next_down() <= side.hi();
    bounds.iter().zip(point).all(holds)
}

/// The proved roots are these, in this order.
#[track_caller]
pub fn assert_proved<const N: usize>(answer: &Answer, roots: &[[f64; N]]) {
    assert_eq!(answer.roots().len(), roots.len(), "{answer}");
    for (found, root) in answer.roots().iter().zip(roots) {
        assert!(holds(found.bounds(), root), "{root:?} is not in {found:?}");
    }
}

/// These are proved to be all the roots.
#[track_caller]
pub fn assert_roots<const N: usize>(text: &str, roots: &[[f64; N]]) -> Answer {
    let answer = solve(text);
    assert!(answer.is_complete(), "{answer}");
    assert_proved(&answer, roots);
    answer
}

/// There are proved to be exactly this many roots.
#[track_caller]
pub fn assert_root_count(text: &str, count: usize) {
    let answer = solve(text);
    assert!(
        answer.is_complete() && answer.roots().len() == count,
        "{text}: {answer}"
    );
}

#[track_caller]
pub fn assert_no_root(text: &str) {
    assert_roots::<0>(text, &[]);
}

/// The search ends with one undecided region, which has this reason and holds this point.
#[track_caller]
pub fn assert_one_region(text: &str, reason: Reason, point: &[f64]) -> Answer {
    let answer = solve(text);
    assert_eq!(
        (answer.limit(), answer.undecided().len()),
        (None, 1),
        "{answer}"
    );
    let region = &answer.undecided()[0];
    assert!(
        region.reason() == reason && holds(region.bounds(), point),
        "{answer}"
    );
    answer
}

/// Whether the point is in a box of one of the three lists.
pub fn is_accounted_for(answer: &Answer, point: &[f64]) -> bool {
    let roots = answer.roots().iter().map(|root| root.bounds());
    let undecided = answer.undecided().iter().map(|region| region.bounds());
    let pending = answer.pending().iter().map(Vec::as_slice);
    roots
        .chain(undecided)
        .chain(pending)
        .any(|bounds| holds(bounds, point))
}

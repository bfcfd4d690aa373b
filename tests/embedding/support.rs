//! Systems that several tests solve.

use allroots::{Answer, Interval, Solver};

/// Two postures for each reach between 0.2 and 1.8.
pub const ARM: &str = "angle a, b; param reach = 1.2
    cos(a) + 0.8*cos(a + b) = reach; sin(a) + 0.8*sin(a + b) = 0";

/// Its roots are the pairs of multiples of pi, of which there are too many to find.
pub const ENDLESS: &str = "var x, y in [1, 1e7]; sin(x) = 0; sin(y) = 0";

pub fn solver(text: &str) -> Solver {
    Solver::new(&text.parse().unwrap()).unwrap()
}

/// Whether a box of any of the three lists holds the point, to within that point's own error.
pub fn covers(answer: &Answer, point: &[f64]) -> bool {
    let roots = answer.roots().iter().map(|root| root.bounds());
    let undecided = answer.undecided().iter().map(|region| region.bounds());
    let mut boxes = (roots.chain(undecided)).chain(answer.pending().iter().map(Vec::as_slice));
    let holds = |(side, &x): (&Interval, &f64)| side.lo() - 1e-6 < x && x < side.hi() + 1e-6;
    boxes.any(|sides| sides.iter().zip(point).all(holds))
}

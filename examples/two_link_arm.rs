//! Embedding the solver: compile an arm once, then find every posture for several targets.
//!
//!     cargo run --release --example two_link_arm

use allroots::{Error, Options, Solver, System};

fn main() -> Result<(), Error> {
    let mut arm = System::builder();
    let (shoulder, elbow) = (arm.angle("shoulder"), arm.angle("elbow"));
    let (x, y) = (arm.param("x", 0.0), arm.param("y", 0.0));
    arm.equation(shoulder.cos() + 0.8 * (shoulder + elbow).cos() - x);
    arm.equation(shoulder.sin() + 0.8 * (shoulder + elbow).sin() - y);
    let solver = Solver::new(&arm.build()?)?;

    // Within reach, at full stretch, and out of reach.
    for (x, y) in [(1.2, 0.5), (1.8, 0.0), (2.0, 0.5)] {
        let answer = solver.solve_with(&Options::new().param("x", x).param("y", y))?;
        println!("target ({x}, {y}): {}", answer.status());
        for root in answer.roots() {
            println!("  posture {:.6?}", root.point());
        }
        for region in answer.undecided() {
            println!("  {} near {:.6?}", region.reason(), region.point());
        }
    }
    Ok(())
}

//! The time that a compiled arm takes for a regular pose, for each kind of arm.
//!
//! `cargo run --release --example arm_times`

use std::time::{Duration, Instant};

use allroots::kinematics::{Arm, Pose, Robot};
use allroots::{Error, Options};

const POSES: usize = 51;

/// Each kind, with a row of `a,alpha,d` for each joint.
const ARMS: [(&str, &str); 4] = [
    (
        "spherical wrist",
        "0,90,0 0.43,0,0 0.02,-90,0.15 0,90,0.43 0,-90,0 0,0,0.06",
    ),
    (
        "three parallel axes",
        "0,90,0.09 -0.42,0,0 -0.39,0,0 0,90,0.11 0,-90,0.09 0,0,0.08",
    ),
    (
        "offset wrist",
        "0,90,0.28 0.41,180,0 0,90,-0.01 0,60,-0.25 0,60,-0.08 0,180,-0.2",
    ),
    (
        "general",
        "0.1,70,0.3 0.4,20,0.1 0.1,-80,0.05 0.05,65,0.35 0.04,-100,0.07 0.02,0,0.1",
    ),
];

fn main() -> Result<(), Error> {
    for (kind, rows) in ARMS {
        let table = format!("standard\na,alpha (deg),d\n{}", rows.replace(' ', "\n"));
        let arm = table.parse::<Robot>()?.arm().build()?;
        println!("{kind:20} {:.2?}", median_time(&arm)?);
    }
    Ok(())
}

fn median_time(arm: &Arm) -> Result<Duration, Error> {
    let (mut random, options) = (fastrand::Rng::with_seed(1), Options::new().threads(1));
    let mut times = Vec::new();
    for _ in 0..POSES {
        let posture = [(); 6].map(|()| 6.0 * random.f64() - 3.0);
        let pose = Pose::from_matrix(arm.forward(&posture)?)?;
        let start = Instant::now();
        arm.solve_with(&pose, &options)?;
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[POSES / 2])
}

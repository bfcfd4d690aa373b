//! Small robots, and forward kinematics that shares nothing with the library's.

use std::array::from_fn;
use std::f64::consts::TAU;

use allroots::kinematics::Robot;
use allroots::{Answer, Interval};

pub type Matrix = [[f64; 4]; 4];

/// A chain of joints `j1`, `j2`, … from the link `l0`, each given by its type and its elements.
pub fn urdf(joints: &[(&str, impl AsRef<str>)]) -> String {
    let joint = |(parent, (kind, inside)): (usize, &(&str, _))| {
        let (n, inside): (_, &str) = (parent + 1, AsRef::as_ref(inside));
        format!(
            "<link name='l{n}'/><joint name='j{n}' type='{kind}'>\
             <parent link='l{parent}'/><child link='l{n}'/>{inside}</joint>\n"
        )
    };
    let joints: String = joints.iter().enumerate().map(joint).collect();
    format!("<robot name='test'><link name='l0'/>\n{joints}</robot>")
}

pub fn robot(joints: &[(&str, impl AsRef<str>)]) -> Robot {
    urdf(joints).parse().unwrap()
}

pub fn product(a: Matrix, b: Matrix) -> Matrix {
    from_fn(|i| from_fn(|j| (0..4).map(|k| a[i][k] * b[k][j]).sum()))
}

pub fn translation(offset: [f64; 3]) -> Matrix {
    from_fn(|i| {
        from_fn(|j| {
            if j == 3 && i < 3 {
                offset[i]
            } else {
                f64::from(i == j)
            }
        })
    })
}

/// Rodrigues' formula, for a unit axis.
pub fn rotation(axis @ [x, y, z]: [f64; 3], angle: f64) -> Matrix {
    let cross = [[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]];
    let entry = |i: usize, j: usize| {
        let along = axis[i] * axis[j];
        along + (f64::from(i == j) - along) * angle.cos() + cross[i][j] * angle.sin()
    };
    from_fn(|i| {
        from_fn(|j| {
            if i < 3 && j < 3 {
                entry(i, j)
            } else {
                f64::from(i == j)
            }
        })
    })
}

/// The distance and the angle between two poses.
pub fn miss(a: Matrix, b: Matrix) -> [f64; 2] {
    let gap = |j: usize| (0..3).map(|i| a[i][j] - b[i][j]).fold(0.0, f64::hypot);
    let chord = (0..3).map(gap).fold(0.0, f64::hypot);
    [gap(3), 2.0 * (chord / 8_f64.sqrt()).asin()]
}

/// Whether the box holds the posture at some turn, give or take the rounding of its pose.
pub fn holds(bounds: &[Interval], posture: &[f64]) -> bool {
    let is_near = |side: &Interval, x: f64| side.lo() - 1e-7 <= x && x <= side.hi() + 1e-7;
    let is_held = |(side, x): (_, &f64)| [0.0, TAU, -TAU].iter().any(|it| is_near(side, x + it));
    bounds.iter().zip(posture).all(is_held)
}

pub fn times_proved(answer: &Answer, posture: &[f64]) -> usize {
    let roots = answer.roots().iter();
    roots.filter(|root| holds(root.bounds(), posture)).count()
}

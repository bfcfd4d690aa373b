//! Where a body, a frame or a site is, in each of MJCF's five ways to give an orientation.

use std::array::from_fn;

use super::settings::{Layers, Settings};
use crate::kinematics::angle::Angle;
use crate::kinematics::pose::Pose;

const ORIENTATIONS: [&str; 5] = ["quat", "euler", "axisangle", "xyaxes", "zaxis"];

/// MuJoCo takes a `zaxis` whose sine with the z axis is less than this to be along it.
const POLE: f64 = 1e-7;

/// A shorter vector has no direction.
const SHORTEST: f64 = 1e-7;

type Vector = [f64; 3];

/// The offsets that lead to the element from its parent.
pub(super) fn placement(layers: &Layers, settings: &Settings) -> Result<Vec<Pose>, String> {
    let position = layers.numbers("pos")?.unwrap_or_default();
    Ok([vec![translation(position)?], turns(layers, settings)?].concat())
}

pub(super) fn translation(position: Vector) -> Result<Pose, String> {
    Pose::from_position(position).map_err(|error| error.to_string())
}

/// It is exact about a coordinate axis, and else goes by a quaternion in doubles.
pub(super) fn turn(axis: Vector, angle: Angle) -> Result<Pose, String> {
    let axis = unit(axis)?;
    if axis.iter().filter(|&&x| x == 0.0).count() == 2 {
        let rpy = axis.map(|share| angle.scaled(share.round()));
        return Pose::from_angles([0.0; 3], rpy).map_err(|error| error.to_string());
    }
    let (sin, cos) = (0.5 * angle.radians()).sin_cos();
    quaternion([cos, sin * axis[0], sin * axis[1], sin * axis[2]])
}

pub(super) fn unit(vector: Vector) -> Result<Vector, String> {
    match dot(vector, vector).sqrt() {
        ..SHORTEST => Err("an axis has no length: give it a direction".to_owned()),
        length => Ok(vector.map(|x| x / length)),
    }
}

fn turns(layers: &Layers, settings: &Settings) -> Result<Vec<Pose>, String> {
    let mut ways = (layers.0.iter()).map(|node| {
        Vec::from_iter(
            ORIENTATIONS
                .into_iter()
                .filter(|&it| node.has_attribute(it)),
        )
    });
    let way = match ways.find(|it| !it.is_empty()).as_deref() {
        Some(&[way]) => way,
        Some([a, b, ..]) => return Err(format!("it has both `{a}` and `{b}`: keep only one")),
        _ => return Ok(Vec::new()),
    };
    let turn = match way {
        "euler" => return euler(layers.numbers(way)?.unwrap_or_default(), settings),
        "quat" => quaternion(layers.numbers(way)?.unwrap_or_default()),
        "axisangle" => {
            let [x, y, z, angle] = layers.numbers(way)?.unwrap_or_default();
            turn([x, y, z], settings.angle(angle))
        }
        "xyaxes" => {
            let [a, b, c, d, e, f] = layers.numbers(way)?.unwrap_or_default();
            from_xy_axes([a, b, c], [d, e, f])
        }
        _ => from_z_axis(layers.numbers(way)?.unwrap_or_default()),
    };
    Ok(vec![turn?])
}

/// A small letter turns about an axis that has moved with the frame, and a capital about a fixed one.
fn euler(angles: [f64; 3], settings: &Settings) -> Result<Vec<Pose>, String> {
    let mut turns = Vec::new();
    for (letter, angle) in settings.euler_sequence.chars().zip(angles) {
        let axis = ['x', 'y', 'z'].map(|it| f64::from(it.eq_ignore_ascii_case(&letter)));
        let index = if letter.is_lowercase() {
            turns.len()
        } else {
            0
        };
        turns.insert(index, turn(axis, settings.angle(angle))?);
    }
    Ok(turns)
}

fn quaternion([w, x, y, z]: [f64; 4]) -> Result<Pose, String> {
    if [w, x, y, z].iter().all(|it| it.abs() < SHORTEST) {
        return Err("the quaternion has no length: write no turn as 1 0 0 0".to_owned());
    }
    Ok(Pose::of_any_quaternion([x, y, z, w]))
}

fn from_xy_axes(x: Vector, y: Vector) -> Result<Pose, String> {
    let x = unit(x)?;
    let y = unit(from_fn(|i| y[i] - dot(x, y) * x[i]))?;
    let z: Vector = from_fn(|i| x[(i + 1) % 3] * y[(i + 2) % 3] - x[(i + 2) % 3] * y[(i + 1) % 3]);
    Pose::from_rotation([0.0; 3], from_fn(|i| [x[i], y[i], z[i]])).map_err(|it| it.to_string())
}

/// The least turn that takes the z axis there. To its opposite, that is the one about x.
fn from_z_axis(direction: Vector) -> Result<Pose, String> {
    let [x, y, z] = unit(direction)?;
    match x.hypot(y) {
        ..POLE => turn(
            [1.0, 0.0, 0.0],
            Angle::degrees(if z < 0.0 { 180.0 } else { 0.0 }),
        ),
        sin if z < 0.0 => quaternion([sin, -y / sin * (1.0 - z), x / sin * (1.0 - z), 0.0]),
        _ => quaternion([1.0 + z, -y, x, 0.0]),
    }
}

fn dot(a: Vector, b: Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

//! A position and an orientation, kept as the numbers that were given.

use std::array::from_fn;
use std::f64::consts::PI;

use super::angle::Angle;
use super::frame::{Frame, Vector};
use super::real::{Enclosures, Numbers, Real};
use super::task::Task;
use crate::answer::Miss;
use crate::base::Error;

/// No length or angle is larger, so that their products stay far from overflow.
pub(super) const LARGEST: f64 = 1e18;

pub(super) const RPY: [&str; 3] = ["roll", "pitch", "yaw"];

/// How far a quaternion's length may be from 1. It lets `0.7 0 0 0.7` pass, and not a slip.
const QUATERNION_TOLERANCE: f64 = 0.05;

/// How far a matrix's entry may be from a rotation's. It lets four printed decimals pass.
const MATRIX_TOLERANCE: f64 = 1e-3;

/// A sine or a cosine below this is a rounding error, whose sign means nothing.
const NOISE: f64 = 1e-14;

/// A finer tolerance is lost in the rounding of a proof.
const FINEST_TOLERANCE: f64 = 1e-12;

/// A shorter vector has no direction.
const SHORTEST_DIRECTION: f64 = 1e-12;

/// Where the tip is to be, as seen from the base. Each number means its shortest decimal.
///
/// ```
/// use allroots::kinematics::Pose;
///
/// let down = Pose::from_rpy_degrees([0.4, 0.0, 0.2], [180.0, 0.0, 0.0])?;
/// assert!((down.matrix()[2][2] + 1.0).abs() < 1e-14);
/// assert!(Pose::from_quaternion([0.4, 0.0, 0.2], [0.0; 4]).is_err());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    position: [f64; 3],
    orientation: Orientation,
    pub(super) tolerance: Option<Miss>,
}

#[derive(Clone, Copy, Debug)]
enum Orientation {
    /// Roll, pitch and yaw.
    Angles([Angle; 3]),
    /// x, y, z and w, of any length but 0.
    Quaternion([f64; 4]),
    /// Where the tool's axis is to point, of any length but 0.
    Direction([f64; 3]),
}

impl Pose {
    pub(super) const IDENTITY: Self = Self {
        tolerance: None,
        position: [0.0; 3],
        orientation: Orientation::Angles([Angle::Radians(0.0); 3]),
    };

    /// A position with the base's own orientation, as for an arm that only places its tip.
    pub fn from_position(position: [f64; 3]) -> Result<Self, Error> {
        Self::from_rpy(position, [0.0; 3])
    }

    /// A position, and a direction of any length for the axis of an arm that was built with
    /// [`ArmBuilder::tool_axis`](super::ArmBuilder::tool_axis).
    pub fn from_direction(position: [f64; 3], direction: [f64; 3]) -> Result<Self, Error> {
        check_direction("the direction", direction)?;
        Self::new(position, Orientation::Direction(direction))
    }

    /// The same pose, to be reached within this distance and this angle in place of
    /// [`Miss::TOLERANCE`]. Its answer then lists the postures in CSV too.
    pub fn within(mut self, metres: f64, radians: f64) -> Result<Self, Error> {
        if let Some(x) = [metres, radians]
            .into_iter()
            .find(|x| !(FINEST_TOLERANCE..=LARGEST).contains(x))
        {
            return Err(Error::Invalid(format!(
                "{x} is no tolerance: use a number from {FINEST_TOLERANCE:e} to {LARGEST:e}"
            )));
        }
        self.tolerance = Some(Miss { metres, radians });
        Ok(self)
    }

    /// Roll, pitch and yaw in radians, about the base's x, y and z axes in that order, as in URDF.
    pub fn from_rpy(position: [f64; 3], rpy: [f64; 3]) -> Result<Self, Error> {
        Self::from_angles(position, rpy.map(Angle::Radians))
    }

    /// Roll, pitch and yaw in degrees, so that 90 is exactly a right angle.
    pub fn from_rpy_degrees(position: [f64; 3], rpy: [f64; 3]) -> Result<Self, Error> {
        Self::from_angles(position, rpy.map(Angle::degrees))
    }

    /// A quaternion in the order x, y, z, w. Its length must be near 1, and is divided out exactly.
    pub fn from_quaternion(position: [f64; 3], xyzw: [f64; 4]) -> Result<Self, Error> {
        check(&xyzw)?;
        let length = xyzw.into_iter().fold(0.0, f64::hypot);
        if (length - 1.0).abs() > QUATERNION_TOLERANCE {
            return Err(Error::Invalid(format!(
                "the quaternion has length {length:.3}: give a unit quaternion, as x y z w"
            )));
        }
        Self::new(position, Orientation::Quaternion(xyzw))
    }

    /// A rotation matrix, by rows.
    ///
    /// Doubles are seldom exactly orthonormal, and no posture reaches a matrix that is not. So
    /// what is proved is about the exact rotation of a quaternion that is read off the matrix. It
    /// differs from the matrix by a few times the matrix's own error, and [`Pose::matrix`] shows
    /// it. A matrix of zeros and ones is kept exactly, and one that is off by 0.001 is refused.
    pub fn from_rotation(position: [f64; 3], rows: [[f64; 3]; 3]) -> Result<Self, Error> {
        check(rows.as_flattened())?;
        let pose = Self::new(position, Orientation::Quaternion(quaternion_of(rows)))?;
        let exact = pose.matrix();
        let is_near = |i: usize, j: usize| (exact[i][j] - rows[i][j]).abs() < MATRIX_TOLERANCE;
        if (0..3).all(|i| (0..3).all(|j| is_near(i, j))) {
            return Ok(pose);
        }
        let problem = "the matrix is not a rotation: give orthonormal rows with determinant 1";
        Err(Error::Invalid(problem.to_owned()))
    }

    /// A homogeneous matrix, by rows. [`Pose::from_rotation`] says what is then proved.
    pub fn from_matrix(rows: [[f64; 4]; 4]) -> Result<Self, Error> {
        let is_near = |(x, wanted): (&f64, f64)| (x - wanted).abs() < MATRIX_TOLERANCE;
        if !rows[3].iter().zip([0.0, 0.0, 0.0, 1.0]).all(is_near) {
            let problem =
                "the matrix's last row is not 0 0 0 1: put the position in its last column";
            return Err(Error::Invalid(problem.to_owned()));
        }
        Self::from_rotation(
            from_fn(|i| rows[i][3]),
            from_fn(|i| from_fn(|j| rows[i][j])),
        )
    }

    /// The position, as it was given.
    pub fn position(&self) -> [f64; 3] {
        self.position
    }

    /// The homogeneous matrix, by rows, rounded to doubles.
    pub fn matrix(&self) -> [[f64; 4]; 4] {
        self.frame(&Enclosures).matrix()
    }

    /// Roll, pitch and yaw in radians, rounded to doubles. Where the pitch is a right angle, so that
    /// roll and yaw turn about one axis, the yaw is 0.
    pub fn rpy(&self) -> [f64; 3] {
        let [[a, b, c, _], [d, e, f, _], [g, ..], _] = self.matrix();
        let level = a.hypot(d);
        let yaw = if level < NOISE { 0.0 } else { d.atan2(a) };
        // The roll is what is left after this yaw, so that it makes up for the yaw's error.
        let (sin, cos) = yaw.sin_cos();
        let roll = (sin * c - cos * f).atan2(cos * e - sin * b);
        [roll, (-g).atan2(level), yaw].map(|x| if x < NOISE - PI { PI } else { x })
    }

    /// The unit quaternion x, y, z, w in doubles, whose w is not negative but for rounding.
    pub fn quaternion(&self) -> [f64; 4] {
        let rows = self.matrix();
        let xyzw = quaternion_of(from_fn(|i| from_fn(|j| rows[i][j])));
        let length = xyzw.into_iter().fold(0.0, f64::hypot);
        let sign = if xyzw[3] < -NOISE { -1.0 } else { 1.0 };
        xyzw.map(|x| sign * x / length)
    }

    /// A turn by a quaternion of any length but 0.
    pub(super) fn of_any_quaternion(xyzw: [f64; 4]) -> Self {
        Self {
            orientation: Orientation::Quaternion(xyzw),
            ..Self::IDENTITY
        }
    }

    pub(super) fn is_identity(&self) -> bool {
        let turn = match self.orientation {
            Orientation::Angles(rpy) => rpy.map(Angle::number),
            Orientation::Quaternion([x, y, z, _]) => [x, y, z],
            Orientation::Direction([x, y, z]) => [x, y, z.min(0.0)],
        };
        self.position == [0.0; 3] && turn == [0.0; 3]
    }

    pub(super) fn from_angles(position: [f64; 3], rpy: [Angle; 3]) -> Result<Self, Error> {
        check(&rpy.map(Angle::number))?;
        Self::new(position, Orientation::Angles(rpy))
    }

    /// The name of the first angle that is in radians and looks like degrees.
    pub(super) fn large_angle(&self) -> Option<&'static str> {
        let Orientation::Angles(rpy) = self.orientation else {
            return None;
        };
        let index = rpy.into_iter().position(Angle::looks_like_degrees)?;
        Some(RPY[index])
    }

    fn new(position: [f64; 3], orientation: Orientation) -> Result<Self, Error> {
        check(&position)?;
        Ok(Self {
            position,
            orientation,
            tolerance: None,
        })
    }

    /// Refuses a direction where a whole orientation is needed.
    pub(super) fn check_for(&self, task: Task) -> Result<(), Error> {
        if let (Orientation::Direction(_), Task::Pose) = (self.orientation, task) {
            let problem =
                "the pose has only a direction: give the arm a tool axis to point that way";
            return Err(Error::Invalid(problem.to_owned()));
        }
        Ok(())
    }

    /// Where the [`Task::tool`] is to be.
    pub(super) fn goal<N: Numbers>(&self, numbers: &N, task: Task) -> Frame<N::Real> {
        match self.orientation {
            Orientation::Direction(_) => self.frame(numbers),
            _ => task.tool(numbers, self.frame(numbers)),
        }
    }

    pub(super) fn frame<N: Numbers>(&self, numbers: &N) -> Frame<N::Real> {
        let axes = match self.orientation {
            Orientation::Angles(rpy) => axes_of_rpy(numbers, rpy.map(|it| it.value(numbers))),
            Orientation::Quaternion(xyzw) => axes_of_quaternion(numbers, xyzw),
            Orientation::Direction(direction) => Frame::along(numbers, direction).axes,
        };
        let origin = Vector::new(numbers, self.position);
        Frame { axes, origin }
    }
}

pub(super) fn check(numbers: &[f64]) -> Result<(), Error> {
    match numbers.iter().find(|x| x.is_nan() || x.abs() > LARGEST) {
        Some(x) => Err(Error::Invalid(format!(
            "{x:e} is no length or angle: use a number between -{LARGEST:e} and {LARGEST:e}"
        ))),
        None => Ok(()),
    }
}

pub(super) fn check_direction(subject: &str, direction: [f64; 3]) -> Result<(), Error> {
    check(&direction)?;
    if direction.iter().all(|x| x.abs() < SHORTEST_DIRECTION) {
        return Err(Error::Invalid(format!(
            "{subject} has no length: give a vector, such as 0 0 1"
        )));
    }
    Ok(())
}

fn axes_of_rpy<N: Numbers>(numbers: &N, rpy: [N::Real; 3]) -> [Vector<N::Real>; 3] {
    let turn = |frame: Frame<_>, axis: usize| frame.turned(axis, rpy[axis].cos_sin());
    (0..3).rev().fold(Frame::identity(numbers), turn).axes
}

/// A quaternion `(v, w)` turns `a` to `a + 2·v × (v × a + w·a)/(v·v + w²)`.
fn axes_of_quaternion<N: Numbers>(numbers: &N, [x, y, z, w]: [f64; 4]) -> [Vector<N::Real>; 3] {
    let (v, w) = (Vector::new(numbers, [x, y, z]), numbers.decimal(w));
    let scale = numbers.decimal(2.0) / (v.dot(v) + w * w);
    (Frame::identity(numbers).axes).map(|a| a + v.cross(v.cross(a) + a * w) * scale)
}

/// Shepperd's method: each row below is a multiple of the quaternion, and the one with the largest
/// diagonal entry is at least 1 long.
fn quaternion_of([[a, b, c], [d, e, f], [g, h, i]]: [[f64; 3]; 3]) -> [f64; 4] {
    let multiples = [
        [1.0 + a - e - i, b + d, c + g, h - f],
        [b + d, 1.0 - a + e - i, f + h, c - g],
        [c + g, f + h, 1.0 - a - e + i, d - b],
        [h - f, c - g, d - b, 1.0 + a + e + i],
    ];
    let longest = (0..4).max_by(|&j, &k| multiples[j][j].total_cmp(&multiples[k][k]));
    multiples[longest.unwrap_or_default()]
}

//! A position and an orientation, kept as the numbers that were given.

use std::array::from_fn;

use super::frame::{Frame, Vector};
use super::real::{Enclosures, Numbers, Real};
use crate::Error;

/// No length or angle is larger, so that their products stay far from overflow.
pub(super) const LARGEST: f64 = 1e18;

/// How far a quaternion's length may be from 1. It lets `0.7 0 0 0.7` pass, and not a slip.
const QUATERNION_TOLERANCE: f64 = 0.05;

/// How far a matrix's entry may be from a rotation's. It lets four printed decimals pass.
const MATRIX_TOLERANCE: f64 = 1e-3;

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
}

#[derive(Clone, Copy, Debug)]
enum Orientation {
    Radians([f64; 3]),
    Degrees([f64; 3]),
    /// x, y, z and w, of any length but 0.
    Quaternion([f64; 4]),
}

impl Pose {
    /// A position with the base's own orientation, as for an arm that only places its tip.
    pub fn from_position(position: [f64; 3]) -> Result<Self, Error> {
        Self::from_rpy(position, [0.0; 3])
    }

    /// Roll, pitch and yaw in radians, about the base's x, y and z axes in that order, as in URDF.
    pub fn from_rpy(position: [f64; 3], rpy: [f64; 3]) -> Result<Self, Error> {
        check(&rpy)?;
        Self::new(position, Orientation::Radians(rpy))
    }

    /// Roll, pitch and yaw in degrees, so that 90 is exactly a right angle.
    pub fn from_rpy_degrees(position: [f64; 3], rpy: [f64; 3]) -> Result<Self, Error> {
        check(&rpy)?;
        Self::new(position, Orientation::Degrees(rpy))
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

    /// The homogeneous matrix, by rows, rounded to doubles.
    pub fn matrix(&self) -> [[f64; 4]; 4] {
        self.frame(&Enclosures).matrix()
    }

    fn new(position: [f64; 3], orientation: Orientation) -> Result<Self, Error> {
        check(&position)?;
        Ok(Self {
            position,
            orientation,
        })
    }

    pub(super) fn frame<N: Numbers>(&self, numbers: &N) -> Frame<N::Real> {
        let axes = match self.orientation {
            Orientation::Radians(rpy) => axes_of_rpy(numbers, rpy.map(|x| numbers.decimal(x))),
            Orientation::Degrees(rpy) => axes_of_rpy(numbers, rpy.map(|x| numbers.degrees(x))),
            Orientation::Quaternion(xyzw) => axes_of_quaternion(numbers, xyzw),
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

//! Vectors and rigid motions, in any kind of number.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::real::{Numbers, Real};
use crate::interval::Interval;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vector<R>(pub [R; 3]);

impl<R: Real> Vector<R> {
    pub fn new(numbers: &impl Numbers<Real = R>, decimals: [f64; 3]) -> Self {
        Self(decimals.map(|x| numbers.decimal(x)))
    }

    pub fn dot(self, other: Self) -> R {
        let ([a, b, c], [x, y, z]) = (self.0, other.0);
        a * x + b * y + c * z
    }

    pub fn length(self) -> R {
        self.dot(self).sqrt()
    }

    pub fn cross(self, other: Self) -> Self {
        let ([a, b, c], [x, y, z]) = (self.0, other.0);
        Self([b * z - c * y, c * x - a * z, a * y - b * x])
    }

    /// Turned about the z axis by the angle with this cosine and sine.
    pub fn turned(self, [cos, sin]: [R; 2]) -> Self {
        let [x, y, z] = self.0;
        Self([cos * x - sin * y, sin * x + cos * y, z])
    }
}

impl<R: Real> Add for Vector<R> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl<R: Real> Sub for Vector<R> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] - other.0[i]))
    }
}

impl<R: Real> Mul<R> for Vector<R> {
    type Output = Self;

    fn mul(self, factor: R) -> Self {
        Self(self.0.map(|x| factor * x))
    }
}

/// What a joint does along its axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Turn,
    Slide,
}

/// A right-handed orthonormal frame, or the rigid motion that leads to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame<R> {
    /// The columns of the rotation matrix.
    pub axes: [Vector<R>; 3],
    pub origin: Vector<R>,
}

impl<R: Real> Frame<R> {
    pub fn identity(numbers: &impl Numbers<Real = R>) -> Self {
        Self {
            axes: from_fn(|i| Vector::new(numbers, from_fn(|j| f64::from(i == j)))),
            origin: Vector::new(numbers, [0.0; 3]),
        }
    }

    /// A frame at the origin whose z axis has the direction of `axis`, which is not zero.
    pub fn along(numbers: &impl Numbers<Real = R>, axis: [f64; 3]) -> Self {
        let (one, sign) = (numbers.decimal(1.0), numbers.decimal(axis[2].signum()));
        let axis = Vector::new(numbers, axis);
        let unit = axis * (one / axis.dot(axis).sqrt());
        let [x, y, z] = unit.0;
        // Where the x axis goes under the shortest turn from the nearer pole to `unit`.
        let lean = x / (one + sign * z);
        let across = Vector([one - lean * x, -(lean * y), -(sign * x)]);
        Self {
            axes: [across, unit.cross(across), unit],
            ..Self::identity(numbers)
        }
    }

    pub fn rotate(&self, vector: Vector<R>) -> Vector<R> {
        let [x, y, z] = vector.0;
        self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    /// The frame that is `inner` as seen from this one.
    pub fn then(&self, inner: &Self) -> Self {
        Self {
            axes: inner.axes.map(|axis| self.rotate(axis)),
            origin: self.origin + self.rotate(inner.origin),
        }
    }

    pub fn inverse(&self) -> Self {
        Self {
            axes: from_fn(|i| Vector(self.axes.map(|axis| axis.0[i]))),
            origin: Vector(self.axes.map(|axis| -axis.dot(self.origin))),
        }
    }

    /// Turned about one of its own axes.
    pub fn turned(mut self, axis: usize, [cos, sin]: [R; 2]) -> Self {
        let (i, j) = ((axis + 1) % 3, (axis + 2) % 3);
        let (a, b) = (self.axes[i], self.axes[j]);
        (self.axes[i], self.axes[j]) = (a * cos + b * sin, b * cos - a * sin);
        self
    }

    /// Moved along its own z axis.
    pub fn moved(mut self, motion: Motion, amount: R) -> Self {
        match motion {
            Motion::Turn => return self.turned(2, amount.cos_sin()),
            Motion::Slide => self.origin = self.origin + self.axes[2] * amount,
        }
        self
    }

    /// Undoes [`Frame::moved`].
    pub fn moved_back(self, motion: Motion, amount: R) -> Self {
        match motion {
            Motion::Turn => {
                let [cos, sin] = amount.cos_sin();
                self.turned(2, [cos, -sin])
            }
            Motion::Slide => self.moved(motion, -amount),
        }
    }

    /// The three axes and then the origin.
    pub fn entries(&self) -> impl Iterator<Item = R> + use<R> {
        let [x, y, z] = self.axes;
        [x, y, z, self.origin].into_iter().flat_map(|it| it.0)
    }
}

impl Frame<Interval> {
    /// The homogeneous matrix, by rows, rounded to doubles.
    pub fn matrix(&self) -> [[f64; 4]; 4] {
        let [x, y, z] = self.axes;
        from_fn(|i| match i {
            3 => [0.0, 0.0, 0.0, 1.0],
            _ => [x, y, z, self.origin].map(|column| column.0[i].mid()),
        })
    }
}

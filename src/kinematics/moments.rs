//! Raghavan and Roth's fourteen quantities of a point `p` and a direction `l`.
//!
//! A rigid motion maps them affinely. So, after any chain of joints, they are affine in each
//! turning joint's cosine and sine, and in each sliding joint's travel and its square.

use super::frame::{Frame, Motion, Vector};
use super::real::{Numbers, Real};

pub(super) const MOMENTS: usize = 14;

#[derive(Clone, Copy)]
pub(super) struct Moments<R> {
    p: Vector<R>,
    l: Vector<R>,
    p_dot_p: R,
    p_dot_l: R,
    p_cross_l: Vector<R>,
    /// `(p·p)·l - 2·(p·l)·p`
    mirrored: Vector<R>,
}

impl<R: Real> Moments<R> {
    pub fn of_z_axis(numbers: &impl Numbers<Real = R>) -> Self {
        let (zero, none) = (numbers.decimal(0.0), Vector::new(numbers, [0.0; 3]));
        Self {
            p: none,
            l: Vector::new(numbers, [0.0, 0.0, 1.0]),
            p_dot_p: zero,
            p_dot_l: zero,
            p_cross_l: none,
            mirrored: none,
        }
    }

    /// As seen from outside `frame`.
    pub fn carried(self, frame: &Frame<R>) -> Self {
        let t = frame.origin;
        let Self {
            p,
            l,
            p_dot_p,
            p_dot_l,
            p_cross_l,
            mirrored,
        } = self.rotated(|vector| frame.rotate(vector));
        let (t_dot_t, moved_p_dot_l) = (t.dot(t), p_dot_l + t.dot(l));
        let half = t.cross(p_cross_l) + t * moved_p_dot_l;
        Self {
            p: p + t,
            l,
            p_dot_p: p_dot_p + t.dot(p + p) + t_dot_t,
            p_dot_l: moved_p_dot_l,
            p_cross_l: p_cross_l + t.cross(l),
            mirrored: mirrored + l * t_dot_t - (half + half),
        }
    }

    /// Moved along the z axis.
    pub fn moved(self, motion: Motion, amount: R) -> Self {
        match motion {
            Motion::Turn => self.moved_by(motion, amount.cos_sin()),
            Motion::Slide => self.moved_by(motion, [amount, amount * amount]),
        }
    }

    /// Moved along the z axis, as an affine function of `terms`: a turn's cosine and sine, or a
    /// slide's travel and its square.
    pub fn moved_by(self, motion: Motion, terms: [R; 2]) -> Self {
        if motion == Motion::Turn {
            return self.rotated(|vector| vector.turned(terms));
        }
        let ([d, dd], twice) = (terms, terms[0] + terms[0]);
        let ([px, py, pz], [lx, ly, lz]) = (self.p.0, self.l.0);
        let ([cx, cy, cz], [mx, my, mz]) = (self.p_cross_l.0, self.mirrored.0);
        Self {
            p: Vector([px, py, pz + d]),
            l: self.l,
            p_dot_p: self.p_dot_p + twice * pz + dd,
            p_dot_l: self.p_dot_l + d * lz,
            p_cross_l: Vector([cx - d * ly, cy + d * lx, cz]),
            mirrored: Vector([
                mx + twice * cy + dd * lx,
                my - twice * cx + dd * ly,
                mz - twice * self.p_dot_l - dd * lz,
            ]),
        }
    }

    fn rotated(self, rotate: impl Fn(Vector<R>) -> Vector<R>) -> Self {
        Self {
            p: rotate(self.p),
            l: rotate(self.l),
            p_cross_l: rotate(self.p_cross_l),
            mirrored: rotate(self.mirrored),
            ..self
        }
    }

    /// The point and then the direction.
    pub fn line(&self) -> [R; 6] {
        let ([x, y, z], [u, v, w]) = (self.p.0, self.l.0);
        [x, y, z, u, v, w]
    }

    /// Those that a motion along the z axis leaves as they are. They settle the line but for that.
    pub fn invariants(&self, motion: Motion) -> [R; 6] {
        let ([x, y, z, u, v, w], twist) = (self.line(), self.p_cross_l.0[2]);
        match motion {
            Motion::Turn => [z, w, twist, self.p_dot_p, self.p_dot_l, self.mirrored.0[2]],
            Motion::Slide => [x, y, u, v, w, twist],
        }
    }

    pub fn entries(&self) -> [R; MOMENTS] {
        let vectors = [self.p.0, self.l.0, self.p_cross_l.0, self.mirrored.0];
        std::array::from_fn(|index| match index {
            0 => self.p_dot_p,
            1 => self.p_dot_l,
            _ => vectors.as_flattened()[index - 2],
        })
    }
}

impl Moments<f64> {
    /// How much each can change, if a point within `reach` of the origin moves by `shift`, and the
    /// direction by `turn`.
    pub fn greatest_change(reach: f64, shift: f64, turn: f64) -> Self {
        let (of_square, of_product) = (shift * (2.0 * reach + shift), shift + reach * turn);
        Self {
            p: Vector([shift; 3]),
            l: Vector([turn; 3]),
            p_dot_p: of_square,
            p_dot_l: of_product,
            p_cross_l: Vector([of_product; 3]),
            mirrored: Vector([of_square + reach * reach * turn; 3]),
        }
    }
}

//! The system G = W·F on a box, for a constant matrix W.
//!
//! If G's Jacobian is regular on the box then so is W, and G has the same roots as F.

use allroots_codegen::Decoration;

use super::rotation::{opposite_rotation, turned_inverse};
use super::strong_monotone::Square;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::linear::{Preconditioner, SparseMatrix};

/// A Newton step on a face counts as progress if some side keeps less than this share.
const PROGRESS_SHARE: f64 = 0.9;

pub(super) struct Transformed<'a> {
    evaluator: &'a mut Evaluator,
    /// W, or an enclosure of it. On a face it has fewer rows than columns.
    matrix: Vec<Vec<Interval>>,
    /// G's Jacobian over the whole box.
    pub jacobian: Square,
    /// A point of the box, and G there.
    centre: Vec<f64>,
    at_centre: Vec<Interval>,
}

/// The sign that a function has on all of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Negative,
    Positive,
}

impl<'a> Transformed<'a> {
    /// `None` unless F is continuously differentiable on the box, as the paper's theorems need.
    pub fn new(
        evaluator: &'a mut Evaluator,
        matrix: Vec<Vec<Interval>>,
        domain: &[Interval],
    ) -> Option<Self> {
        let centre = domain.centre();
        let (values, over_box) = evaluator.mean_value_form(domain, &centre)?;
        if over_box.decoration != Decoration::Smooth {
            return None;
        }
        let jacobian = matrix
            .iter()
            .map(|weights| combined_rows(weights, &over_box.jacobian))
            .collect();
        let at_centre = matrix
            .iter()
            .map(|weights| combined(weights, values))
            .collect();
        Some(Self {
            evaluator,
            matrix,
            jacobian,
            centre,
            at_centre,
        })
    }

    /// The leading equations on `face`, as many as it has `free` variables, preconditioned again
    /// and turned by U. The new W is enclosed, so that it combines exactly those equations.
    pub fn turned_on(
        &mut self,
        face: &[Interval],
        free: &[usize],
        units: &[f64],
    ) -> Option<Transformed<'_>> {
        let mut preconditioner = Preconditioner::default();
        if !preconditioner.prepare(&sparse(&self.jacobian_in(free))) {
            return None;
        }
        let units: Vec<_> = free.iter().map(|&j| units[j]).collect();
        let turn = turned_inverse(opposite_rotation(free.len()), &units, &mut preconditioner);
        let leading = sparse(&self.matrix[..free.len()]);
        let product = turn.iter().map(|weights| combined_rows(weights, &leading));
        Transformed::new(self.evaluator, product.collect(), face)
    }

    /// The Jacobian of the leading equations, in as many `free` variables.
    pub fn jacobian_in(&self, free: &[usize]) -> Square {
        let columns = |row: &Vec<Interval>| free.iter().map(|&j| row[j]).collect();
        self.jacobian[..free.len()].iter().map(columns).collect()
    }

    /// The sign of `g[i]` on `part` of the box, by the mean-value form alone. It runs no kernel.
    pub fn rough_sign(&self, i: usize, part: &[Interval]) -> Option<Sign> {
        let range = self.at_centre[i] + self.change(i, &self.centre, part);
        (!range.contains(0.0)).then(|| {
            if range.lo() > 0.0 {
                Sign::Positive
            } else {
                Sign::Negative
            }
        })
    }

    /// The sign of `g[i]` on `part` of the box, from the vertices at which it is least and
    /// greatest (the paper's vertex lemma). In a variable in which it is not monotone, the
    /// mean-value form takes over.
    pub fn sign(&mut self, i: usize, part: &[Interval]) -> Option<Sign> {
        self.rough_sign(i, part).or_else(|| {
            [(Sign::Positive, 1.0), (Sign::Negative, -1.0)]
                .into_iter()
                .find_map(|(sign, side)| {
                    let worst = |(x, slope): (&Interval, &Interval)| match slope.scaled(side) {
                        slope if slope.lo() > 0.0 => x.lo(),
                        slope if slope.hi() < 0.0 => x.hi(),
                        _ => x.mid(),
                    };
                    let vertex: Vec<_> = part.iter().zip(&self.jacobian[i]).map(worst).collect();
                    let at_vertex = combined(&self.matrix[i], self.evaluator.at_point(&vertex)?);
                    let range = at_vertex + self.change(i, &vertex, part);
                    (range.scaled(side).lo() > 0.0).then_some(sign)
                })
        })
    }

    /// How far `g[i]` on `part` can be from its value at the point `from`.
    fn change(&self, i: usize, from: &[f64], part: &[Interval]) -> Interval {
        let terms = self.jacobian[i].iter().zip(part).zip(from);
        Interval::dot(terms.map(|((&slope, &x), &from)| (slope, x - Interval::point(from))))
    }

    /// One interval Newton step on `face`, for as many leading equations as it has `free`
    /// variables. It keeps their roots, and returns whether the face shrank.
    pub fn refine(&mut self, face: &mut [Interval], free: &[usize]) -> bool {
        let centre = face.centre();
        let Some((values, over_face)) = self.evaluator.mean_value_form(face, &centre) else {
            return false;
        };
        let leading = &self.matrix[..free.len()];
        let values: Vec<_> = leading
            .iter()
            .map(|weights| combined(weights, values))
            .collect();
        let rows = leading.iter().map(|weights| {
            let row = combined_rows(weights, &over_face.jacobian);
            free.iter().map(move |&j| row[j]).enumerate()
        });
        let jacobian = SparseMatrix::from_rows(free.len(), rows);
        let mut preconditioner = Preconditioner::default();
        if !preconditioner.prepare(&jacobian) {
            return false;
        }
        let (before, centre): (Vec<_>, Vec<_>) = free.iter().map(|&j| (face[j], centre[j])).unzip();
        let mut sides = before.clone();
        for (i, &j) in free.iter().enumerate() {
            let row = preconditioner.row(i, &jacobian, &values);
            sides[i] = row.solve_for(i, &sides, &centre).unwrap_or(sides[i]);
            face[j] = sides[i];
        }
        sides.least_share_of(&before) < PROGRESS_SHARE
    }
}

/// There must be a row.
pub(super) fn sparse(rows: &[Vec<Interval>]) -> SparseMatrix<Interval> {
    let entries = rows.iter().map(|row| row.iter().copied().enumerate());
    SparseMatrix::from_rows(rows[0].len(), entries)
}

fn combined(weights: &[Interval], values: &[Interval]) -> Interval {
    Interval::dot(values.iter().copied().zip(weights.iter().copied()))
}

fn combined_rows(weights: &[Interval], matrix: &SparseMatrix<Interval>) -> Vec<Interval> {
    let mut sum = vec![Interval::ZERO; matrix.columns()];
    for (k, &weight) in weights.iter().enumerate() {
        matrix
            .row(k)
            .for_each(|(j, entry)| sum[j] += entry * weight);
    }
    sum
}

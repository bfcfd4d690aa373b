//! Sparse Gaussian elimination, in doubles or in intervals.
//!
//! In intervals, each step holds the step of every real matrix inside. So if no pivot holds zero,
//! all those matrices have full rank, and a solution holds all of theirs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Div, Mul, Sub};

use super::matrix::SparseMatrix;
use crate::base::{Stop, StopCheck};
use crate::interval::Interval;

/// A row with more entries is eliminated last, so that it does not fill in the others.
const DENSE_ROW: usize = 64;

pub(crate) trait Pivotable:
    Copy + PartialEq + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    const ZERO: Self;

    fn from_interval(x: Interval) -> Self;

    /// How far it is from zero.
    fn clearance(self) -> f64;
}

impl Pivotable for f64 {
    const ZERO: Self = 0.0;

    fn from_interval(x: Interval) -> Self {
        x.mid()
    }

    fn clearance(self) -> f64 {
        self.abs()
    }
}

impl Pivotable for Interval {
    const ZERO: Self = Self::ZERO;

    fn from_interval(x: Interval) -> Self {
        x
    }

    fn clearance(self) -> f64 {
        self.mignitude()
    }
}

#[derive(Clone, Copy, Debug)]
struct Pivot<T> {
    row: usize,
    column: usize,
    value: T,
}

/// The factors of as many rows of a matrix as it has columns. Its memory is reused.
#[derive(Clone, Debug)]
pub(crate) struct Elimination<T> {
    pivots: Vec<Pivot<T>>,
    /// For each pivot, the multiples of earlier pivots' rows that were taken from its row.
    lower: SparseMatrix<T>,
    /// For each pivot, the rest of its row.
    upper: SparseMatrix<T>,
    /// For each column, its pivot once it has one.
    pivot_of: Vec<Option<usize>>,
    /// The row being eliminated, by column.
    row: Vec<Option<T>>,
    to_eliminate: BinaryHeap<Reverse<usize>>,
    multiples: Vec<(usize, T)>,
    remaining: Vec<usize>,
    work: Vec<T>,
    check: StopCheck,
}

impl<T> Default for Elimination<T> {
    fn default() -> Self {
        Self {
            pivots: Vec::new(),
            lower: SparseMatrix::default(),
            upper: SparseMatrix::default(),
            pivot_of: Vec::new(),
            row: Vec::new(),
            to_eliminate: BinaryHeap::new(),
            multiples: Vec::new(),
            remaining: Vec::new(),
            work: Vec::new(),
            check: StopCheck::default(),
        }
    }
}

impl<T: Pivotable> Elimination<T> {
    /// One that fails to factor a large matrix once `stop` is due.
    pub fn until(stop: &Stop) -> Self {
        Self {
            check: StopCheck::new(stop),
            ..Self::default()
        }
    }

    /// Factors the matrix, or in doubles its midpoint. False if it finds too few pivots.
    pub fn factor(&mut self, matrix: &SparseMatrix<Interval>) -> bool {
        let n = matrix.columns();
        self.pivots.clear();
        self.lower.clear(n);
        self.upper.clear(n);
        self.pivot_of.clear();
        self.pivot_of.resize(n, None);
        self.row.resize(n, None);

        let rows = |dense| {
            (0..matrix.rows()).filter(move |&i| (matrix.span(i).len() > DENSE_ROW) == dense)
        };
        for (done, i) in rows(false).chain(rows(true)).enumerate() {
            if self.pivots.len() == n || self.pivots.len() + matrix.rows() - done < n {
                break;
            }
            self.eliminate(matrix, i);
            let work = (self.multiples.len() + 1) * n;
            self.take_pivot(i);
            if self.check.is_due_after(work) {
                return false;
            }
        }
        self.pivots.len() == n
    }

    fn eliminate(&mut self, matrix: &SparseMatrix<Interval>, i: usize) {
        let (pivot_of, remaining) = (&self.pivot_of, &mut self.remaining);
        let mut note = |column: usize, heap: &mut BinaryHeap<_>| match pivot_of[column] {
            Some(pivot) => heap.push(Reverse(pivot)),
            None => remaining.push(column),
        };
        for (column, value) in matrix.row(i) {
            self.row[column] = Some(T::from_interval(value));
            note(column, &mut self.to_eliminate);
        }
        self.multiples.clear();
        while let Some(Reverse(k)) = self.to_eliminate.pop() {
            let pivot = self.pivots[k];
            let Some(entry) = self.row[pivot.column].take().filter(|&x| x != T::ZERO) else {
                continue;
            };
            let multiple = entry / pivot.value;
            self.multiples.push((k, multiple));
            for (column, value) in self.upper.row(k) {
                let entry = self.row[column].get_or_insert_with(|| {
                    note(column, &mut self.to_eliminate);
                    T::ZERO
                });
                *entry = *entry - multiple * value;
            }
        }
    }

    /// Keeps the eliminated row, on its largest entry, unless all of them can be zero.
    fn take_pivot(&mut self, row: usize) {
        let clearance = |&column: &usize| self.row[column].map_or(0.0, T::clearance);
        let largest = self
            .remaining
            .iter()
            .copied()
            .max_by(|a, b| clearance(a).total_cmp(&clearance(b)));
        let chosen = largest.filter(|column| clearance(column) > 0.0);
        for column in self.remaining.drain(..) {
            match self.row[column].take() {
                Some(value) if chosen == Some(column) => {
                    self.pivot_of[column] = Some(self.pivots.len());
                    self.pivots.push(Pivot { row, column, value });
                }
                Some(value) if chosen.is_some() => self.upper.push(column, value),
                _ => {}
            }
        }
        if chosen.is_some() {
            self.multiples
                .iter()
                .for_each(|&(k, multiple)| self.lower.push(k, multiple));
            self.lower.end_row();
            self.upper.end_row();
        }
    }

    /// Solves `matrix·x = right`, after [`Elimination::factor`] has succeeded.
    pub fn solve(&mut self, right: &[Interval], x: &mut Vec<T>) {
        let less = |start: T, known: &[T], terms: &mut dyn Iterator<Item = (usize, T)>| {
            terms.fold(start, |rest, (index, factor)| rest - factor * known[index])
        };
        self.work.clear();
        for (k, pivot) in self.pivots.iter().enumerate() {
            let reduced = less(
                T::from_interval(right[pivot.row]),
                &self.work,
                &mut self.lower.row(k),
            );
            self.work.push(reduced);
        }
        x.resize(self.pivots.len(), T::ZERO);
        for (k, pivot) in self.pivots.iter().enumerate().rev() {
            x[pivot.column] = less(self.work[k], x, &mut self.upper.row(k)) / pivot.value;
        }
    }
}

impl Elimination<f64> {
    /// Row `column` of an approximate inverse, as `(row of the matrix, weight)` without zeros.
    pub fn inverse_row(&mut self, column: usize, weights: &mut Vec<(usize, f64)>) {
        let rest = &mut self.work;
        rest.clear();
        rest.resize(self.pivots.len(), 0.0);
        rest[column] = 1.0;
        weights.clear();
        // Subnormal weights are dropped: they are slow, and any matrix will do.
        for (k, pivot) in self.pivots.iter().enumerate() {
            let weight = rest[pivot.column] / pivot.value;
            weights.push((pivot.row, weight));
            if weight.is_normal() {
                self.upper
                    .row(k)
                    .for_each(|(j, value)| rest[j] -= weight * value);
            }
        }
        for k in (0..weights.len()).rev() {
            let weight = weights[k].1;
            if weight.is_normal() {
                self.lower
                    .row(k)
                    .for_each(|(j, multiple)| weights[j].1 -= weight * multiple);
            }
        }
        weights.retain(|(_, weight)| weight.is_normal());
    }
}

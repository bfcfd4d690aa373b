//! Bounding variables by linear rows with interval coefficients.
//!
//! The rows become `s = A·z` in doubles, with `z` in [-1, 1] and bounds on `s` that are
//! wide enough for every root. A simplex proposes combinations of these rows. Any combination
//! is true, so each is evaluated afresh with a bound on its rounding, as Neumaier and Shcherbina
//! do, and only that result is used.

use wide::f64x2;

use super::no_root::NoRoot;
use crate::base::Stop;
use crate::interval::Interval;
use crate::linear::{Push, Simplex};

/// A bound is left alone once a feasible point is this near it, out of a width of 2.
/// It trades small gains for fewer pivots.
const NEAR: f64 = 0.25;

/// A column's range is within `centre + radius·[-1, 1]`.
#[derive(Clone, Copy)]
struct Scale {
    centre: f64,
    radius: f64,
}

/// Rows with multipliers, whose sum seems to bound a column.
pub(crate) struct Proposal {
    pub column: usize,
    pub weights: Vec<(usize, f64)>,
}

pub(crate) struct Polytope {
    scales: Vec<Scale>,
    /// What is known of each `z`.
    ranges: Vec<Interval>,
    /// `A`, by rows. The sizes of a row's entries add up to at most 1, but for rounding.
    rows: Vec<f64>,
    bounds: Vec<[f64; 2]>,
    simplex: Simplex,
    /// For each variable, the greatest `-z` and `z` of the feasible points so far, or 1 once tried.
    reached: Vec<[f64; 2]>,
    unimposed: Vec<usize>,
    scratch: Vec<f64>,
    /// A bound on the relative error of any sum of products here, twice over.
    slack: f64,
    /// The number that each row was given, and the factor by which it was scaled.
    origins: Vec<(usize, f64)>,
    /// The sums that were used, if they are wanted.
    pub proposals: Option<Vec<Proposal>>,
}

impl Polytope {
    pub fn until(stop: &Stop) -> Self {
        Self {
            scales: Vec::new(),
            ranges: Vec::new(),
            rows: Vec::new(),
            bounds: Vec::new(),
            simplex: Simplex::until(stop),
            reached: Vec::new(),
            unimposed: Vec::new(),
            scratch: Vec::new(),
            slack: 0.0,
            origins: Vec::new(),
            proposals: None,
        }
    }

    /// The products so far.
    pub fn work(&self) -> u64 {
        self.simplex.work
    }

    /// Starts again, with the ranges of the columns, for at most so many rows.
    pub fn start(&mut self, columns: impl Iterator<Item = Interval>, rows: usize) {
        self.scales.clear();
        self.scales.extend(columns.map(|range| {
            let centre = range.mid();
            let radius =
                (range.hi() - centre).max(centre - range.lo()) * (1.0 + 2.0 * f64::EPSILON);
            Scale { centre, radius }
        }));
        self.slack = (self.scales.len() + rows + 8) as f64 * f64::EPSILON;
        self.ranges.clear();
        self.ranges
            .resize(self.scales.len(), Interval::between(-1.0, 1.0));
        self.rows.clear();
        self.bounds.clear();
        self.origins.clear();
    }

    /// Takes `Σ coefficient·column + rest = 0`, and keeps it if it is finite and cuts the box.
    pub fn add_row(
        &mut self,
        number: usize,
        terms: impl Iterator<Item = (usize, Interval)>,
        rest: Interval,
    ) -> Result<(), NoRoot> {
        let (columns, slack) = (self.scales.len(), self.slack);
        let start = self.rows.len();
        self.rows.resize(start + columns, 0.0);
        let row = &mut self.rows[start..];
        let (mut offset, mut error, mut size) = (0.0, f64::MIN_POSITIVE, 0.0);
        for (j, coefficient) in terms {
            if coefficient == Interval::ZERO {
                continue;
            }
            let Scale { centre, radius } = self.scales[j];
            let slope = coefficient.hi();
            let doubt = coefficient.width() + slack * slope.abs() + f64::MIN_POSITIVE;
            row[j] = slope * radius;
            size += row[j].abs();
            offset += slope * centre;
            error += doubt * (centre.abs() + radius);
        }
        let sum = -(rest + Interval::point(offset) + Interval::symmetric(error * (1.0 + slack)));
        if sum.mignitude() > size * (1.0 + slack) {
            let alone = || Proposal {
                column: 0,
                weights: vec![(number, 1.0)],
            };
            self.proposals.iter_mut().for_each(|it| it.push(alone()));
            return Err(NoRoot);
        }
        let factor = 1.0 / (size * (1.0 + slack));
        let allowed = sum.scaled(factor) + Interval::symmetric(slack);
        if factor.is_normal() && (allowed.lo() > -1.0 || allowed.hi() < 1.0) {
            row.iter_mut().for_each(|entry| *entry *= factor);
            self.origins.push((number, factor));
            self.bounds
                .push([allowed.lo().max(-1.0), allowed.hi().min(1.0)]);
        } else {
            self.rows.truncate(start);
        }
        Ok(())
    }

    /// Narrows the first so many columns.
    pub fn narrow(&mut self, variables: usize) -> Result<(), NoRoot> {
        if self.bounds.is_empty() {
            return Ok(());
        }
        self.simplex.start(&self.rows, self.scales.len());
        match self.find_feasible_point()? {
            true => self.tighten(variables),
            false => Ok(()),
        }
    }

    /// What is known of a column, if there is a row.
    pub fn range(&self, column: usize) -> Option<Interval> {
        let Scale { centre, radius } = self.scales[column];
        (!self.bounds.is_empty())
            .then(|| self.ranges[column].scaled(radius) + Interval::point(centre))
    }

    /// Imposes the rows, the most violated first. False if that fails with no proof of why.
    fn find_feasible_point(&mut self) -> Result<bool, NoRoot> {
        self.unimposed.clear();
        self.unimposed.extend(0..self.bounds.len());
        loop {
            let (mut most, mut worst) = (0.0, 0);
            self.unimposed.retain(|&i| {
                let (value, [lo, hi]) = (self.simplex.free_value(i), self.bounds[i]);
                let violation = (lo - value).max(value - hi);
                if violation <= 0.0 {
                    self.simplex.impose(i, self.bounds[i]);
                } else if violation > most {
                    (most, worst) = (violation, i);
                }
                violation > 0.0
            });
            if most == 0.0 {
                return Ok(true);
            }
            self.unimposed.retain(|&i| i != worst);
            if let Push::Blocked(row) = self.simplex.impose(worst, self.bounds[worst]) {
                self.check(row, 0)?;
                return Ok(false);
            }
        }
    }

    /// Pushes each variable to its nearer end, and in a second round to the other. That takes
    /// fewer pivots than crossing the polytope for each.
    fn tighten(&mut self, variables: usize) -> Result<(), NoRoot> {
        self.reached.clear();
        self.reached.resize(variables, [-1.0; 2]);
        self.note_point();
        for j in (0..variables).chain(0..variables) {
            let end = match self.reached[j].map(|reached| reached < 1.0 - NEAR) {
                [false, false] => continue,
                [true, true] => usize::from(self.simplex.value(j) > 0.0),
                [_, is_upper] => usize::from(is_upper),
            };
            self.reached[j][end] = 1.0;
            if let Push::Blocked(row) = self.simplex.approach(j, [-1.0, 1.0][end], NEAR) {
                self.check(row, j)?;
            }
            self.note_point();
        }
        Ok(())
    }

    fn note_point(&mut self) {
        for (j, reached) in self.reached.iter_mut().enumerate() {
            let z = self.simplex.value(j);
            *reached = f64x2::from_array(*reached)
                .fast_max([-z, z].into())
                .to_array();
        }
    }

    /// Forms `Σ yᵢ·sᵢ = Σ gⱼ·zⱼ` with the weights `y` of a tableau row, and solves it for `z[k]`.
    fn check(&mut self, tableau_row: usize, k: usize) -> Result<(), NoRoot> {
        if let Some(proposals) = &mut self.proposals {
            let unscaled =
                |(i, weight): (usize, f64)| (self.origins[i].0, weight * self.origins[i].1);
            let weights = self
                .simplex
                .multipliers(tableau_row)
                .map(unscaled)
                .collect();
            proposals.push(Proposal { column: k, weights });
        }
        let columns = self.scales.len();
        self.scratch.clear();
        self.scratch.resize(columns, 0.0);
        let (mut lo, mut hi, mut size) = (0.0, 0.0, 0.0);
        let mut add = |weight: f64, [from, to]: [f64; 2]| {
            let (a, b) = (weight * from, weight * to);
            let (least, most) = if a < b { (a, b) } else { (b, a) };
            (lo, hi, size) = (lo + least, hi + most, size + weight.abs());
        };
        for (i, weight) in self.simplex.multipliers(tableau_row) {
            let row = &self.rows[i * columns..][..columns];
            self.scratch
                .iter_mut()
                .zip(row)
                .for_each(|(g, a)| *g += weight * a);
            add(weight, self.bounds[i]);
        }
        let slope = std::mem::take(&mut self.scratch[k]);
        for (&g, z) in self.scratch.iter().zip(&self.ranges) {
            add(-g, [z.lo(), z.hi()]);
        }
        self.simplex.work += (columns * (self.bounds.len() + 8)) as u64;

        // Every s, z and row is at most 1 in size, so `size` bounds all that was summed.
        let error = Interval::symmetric(2.0 * self.slack * size + f64::MIN_POSITIVE);
        if let Some(product) = Interval::new(lo, hi).filter(|_| slope.is_finite()) {
            let solved = self.ranges[k].solving(Interval::point(slope), product + error);
            self.ranges[k] = solved.ok_or(NoRoot)?;
        }
        Ok(())
    }
}

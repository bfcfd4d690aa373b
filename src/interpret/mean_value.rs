//! The equations' mean value form over a box, and what follows from it.

use crate::base::Stop;
use crate::interval::Interval;
use crate::precise::{Enclosure, Precise, Sparse, approximate_inverse};

/// `F(B) ⊆ F(c) + J·(B - c)`, where F is Lipschitz on the box B, and J holds its slopes there.
pub(crate) struct MeanValueForm {
    pub centre: Vec<Precise>,
    pub values: Vec<Precise>,
    pub jacobian: Vec<Sparse<Precise>>,
    pub offsets: Vec<Precise>,
}

impl MeanValueForm {
    /// What the equations, one by one, leave of a part of B. It is `None` if they leave nothing.
    pub fn narrow(&self, part: &[Interval]) -> Option<Vec<Interval>> {
        let mut offsets = self.offsets.clone();
        for ((offset, &side), centre) in offsets.iter_mut().zip(part).zip(&self.centre) {
            if let Some(side) = Precise::from_doubles(side) {
                *offset = side.minus(centre);
            }
        }
        for (value, row) in self.values.iter().zip(&self.jacobian) {
            let sum_without = |offsets: &[Precise], skipped: Option<u64>| {
                let terms = row.iter().filter(|(j, _)| Some(*j) != skipped);
                let changes = terms.map(|(j, slope)| slope.times(&offsets[*j as usize]));
                changes.fold(value.clone(), |sum, change| sum.plus(&change))
            };
            if !sum_without(&offsets, None).holds_zero() {
                return None;
            }
            for (j, slope) in row {
                if let Some(solved) = sum_without(&offsets, Some(*j)).negated().over(slope) {
                    offsets[*j as usize] = offsets[*j as usize].intersection(&solved)?;
                }
            }
        }
        let sides = offsets.iter().zip(&self.centre).zip(part);
        sides
            .map(|((offset, c), side)| side.intersection(c.plus(offset).to_doubles()))
            .collect()
    }

    /// `c - C·F(c) - (C·J - I)(B - c)`, if the system is square and has a preconditioner `C`.
    pub fn krawczyk(&self, stop: &Stop) -> Option<Vec<Precise>> {
        let n = self.centre.len();
        let square = Some(&self.jacobian).filter(|rows| rows.len() == n)?;
        let side = |(i, weights): (usize, &Vec<Precise>)| {
            let mut image = self.centre[i].clone();
            let mut deviations = vec![Precise::ZERO; n];
            deviations[i] = Precise::integer(-1);
            for ((weight, row), value) in weights.iter().zip(square).zip(&self.values) {
                image = image.minus(&weight.times(value));
                for (j, slope) in row {
                    deviations[*j as usize] = deviations[*j as usize].plus(&weight.times(slope));
                }
            }
            let spreads = deviations
                .iter()
                .zip(&self.offsets)
                .map(|(x, y)| x.times(y));
            (!stop.is_due()).then(|| spreads.fold(image, |sum, x| sum.minus(&x)))
        };
        let inverse = approximate_inverse(square, || stop.is_due())?;
        inverse.iter().enumerate().map(side).collect()
    }
}

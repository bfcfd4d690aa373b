//! What multiprecision shows of a box of a proof, where doubles show nothing.

use super::claim::ClaimedRoot;
use super::domain::Place;
use super::proof::Proof;
use super::root::Checker;
use crate::interpret::MeanValueForm;
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

const BITS: usize = 256;

/// Krawczyk's steps, after each of which a box may be found empty.
const STEPS: usize = 4;

impl Checker<'_> {
    /// Whether a box that holds this root has no other solution.
    pub fn is_alone(&self, root: &ClaimedRoot, domain: &[Interval]) -> bool {
        let Some(sides) = Precise::box_of(domain, BITS) else {
            return false;
        };
        match root.is_reduced() {
            true => self.reduced_on(root, &sides).is_ok_and(|(system, _)| {
                Checker::new(&system, self.values.clone(), self.stop)
                    .only_solution(&sides)
                    .is_some()
            }),
            false => self.only_solution(&sides).is_some(),
        }
    }

    /// A box around a root, if one is proved at or near `domain`.
    pub fn root_near(&self, domain: &[Interval]) -> Option<Vec<Interval>> {
        let solution = self.only_solution(&Precise::box_of(domain, BITS)?)?;
        let place = self
            .limits
            .place(&solution, &self.parameters(BITS).ok()?, BITS);
        (place == Place::Inside).then(|| solution.iter().map(Precise::to_doubles).collect())
    }

    /// An enclosure of the one solution in some box that holds `sides`.
    fn only_solution(&self, sides: &[Precise]) -> Option<Vec<Precise>> {
        let parameters = self
            .parameters(BITS)
            .ok()
            .filter(|_| self.system.equations().count() == sides.len())?;
        Some(Proof::around(self.equations(&parameters), sides)?.enclosure)
    }

    /// Whether the box has no root, by the values and the mean-value form of the equations.
    pub fn excludes(&self, domain: &[Interval]) -> bool {
        let (Some(mut sides), Ok(parameters)) =
            (Precise::box_of(domain, BITS), self.parameters(BITS))
        else {
            return false;
        };
        for _ in 0..STEPS {
            let values = self.residuals.where_defined(&sides, &parameters, BITS).0;
            if values.iter().flatten().any(|it| !it.holds_zero())
                || self.limits.place(&sides, &parameters, BITS) == Place::Outside
            {
                return true;
            }
            let Some(form) = self.mean_value_form(&sides, &parameters) else {
                return false;
            };
            if form.narrow(domain).is_none() {
                return true;
            }
            let Some(image) = form.krawczyk(self.stop) else {
                return false;
            };
            match sides
                .iter()
                .zip(&image)
                .map(|(x, y)| x.intersection(y))
                .collect()
            {
                Some(narrowed) => sides = narrowed,
                None => return true,
            }
        }
        false
    }

    fn mean_value_form(&self, sides: &[Precise], parameters: &[Precise]) -> Option<MeanValueForm> {
        let centre = Vec::from_iter(sides.iter().map(Precise::centre));
        let jets = self.residuals.jets(sides, parameters, BITS)?;
        Some(MeanValueForm {
            values: self.residuals.values(&centre, parameters, BITS)?,
            jacobian: jets.into_iter().map(|it| it.slopes).collect(),
            offsets: sides.iter().zip(&centre).map(|(x, c)| x.minus(c)).collect(),
            centre,
        })
    }
}

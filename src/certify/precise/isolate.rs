//! Ruling a box out, or proving its one solution, where doubles are too short or the Jacobian is
//! singular.
//!
//! The boxes are still of doubles. Only the equations are evaluated more finely, and by factors.

use super::refiner::{NoForm, Refiner, least_effort};
use crate::base::Stop;
use crate::certify::certified::{Certificate, Certified};
use crate::exact::{ExactSystem, SimpleNumber, Vanishing};
use crate::interpret::Interpreter;
use crate::interval::Interval;
use crate::precise::Precise;
use crate::system::Draft;

/// A box grows by this share of its width before the test, so that a root on a cut is inside it.
const PADDING: f64 = 0.125;

/// What a box was found to hold.
pub(crate) enum Verdict {
    NoSolution,
    /// No solution but this one, which may lie just outside.
    AtMost(Certified),
    /// Nothing is decided, but every solution in the box is in `rest`. A proof may yet go through
    /// on a box that holds `image`.
    Open {
        rest: Vec<Interval>,
        image: Vec<Interval>,
    },
    /// A function may be undefined in the box, jump, or be infinitely steep; or several factors of
    /// one equation may be zero there.
    Irregular,
}

pub(crate) struct Isolator<'s> {
    system: &'s ExactSystem,
    stop: &'s Stop,
    effort: usize,
}

impl<'s> Isolator<'s> {
    pub fn new(system: &'s ExactSystem, stop: &'s Stop) -> Self {
        Self {
            system,
            stop,
            effort: 0,
        }
    }

    /// The least work that one box of this system takes, roughly in products.
    pub fn least_effort(system: &Draft) -> usize {
        least_effort(&Interpreter::of_equations(system), system.variables.len())
    }

    /// The work done so far.
    pub fn effort(&self) -> usize {
        self.effort
    }

    /// Proves that `point` is a solution, and the only one in as much of `bounds` as it can.
    pub fn prove_at(&mut self, point: Vec<SimpleNumber>, bounds: &[Interval]) -> Option<Certified> {
        let root = self.system.prove_at(point, bounds, self.stop)?;
        Some(Certified {
            enclosure: root.enclosure,
            region: root.region,
            certificate: Certificate::Exact,
            multiplicity: root.multiplicity,
        })
    }

    /// Whether the factors' one zero in the box is at a pole, where a common denominator put it.
    pub fn has_only_a_false_zero(&mut self, domain: &[Interval]) -> bool {
        let sides = Precise::box_of(domain, self.system.bits);
        match sides.map(|it| self.system.vanishing_on(&it, &mut self.effort)) {
            Some(Vanishing::OneEach(factors, _)) => self
                .system
                .has_only_a_false_zero(&factors, domain, self.stop),
            _ => false,
        }
    }

    /// If Krawczyk's operator maps a box into its interior, the box holds exactly one solution
    /// (Neumaier, *Interval Methods for Systems of Equations*, section 5.1). It is applied to the
    /// one factor of each equation that can be zero there.
    pub fn examine(&mut self, domain: &[Interval]) -> Verdict {
        let pad = |&side: &Interval| {
            let padded = side + Interval::symmetric(PADDING * side.width());
            padded + Interval::symmetric(f64::MIN_POSITIVE)
        };
        let (system, region) = (self.system, Vec::from_iter(domain.iter().map(pad)));
        let Some(sides) = Precise::box_of(&region, system.bits) else {
            return Verdict::Irregular;
        };
        let (factors, multiplicity) = match system.vanishing_on(&sides, &mut self.effort) {
            Vanishing::None => return Verdict::NoSolution,
            Vanishing::Several => return self.unless_ruled_out(domain),
            Vanishing::OneEach(factors, multiplicity) => (factors, multiplicity),
        };
        let refiner = Refiner {
            equations: &Interpreter::of_nodes(&system.graph, &factors).until(self.stop),
            parameters: &[],
            bits: system.bits,
            stop: self.stop,
        };
        let form = match refiner.mean_value_form(&sides, &mut self.effort) {
            Ok(form) => form,
            Err(NoForm::NoSolution) => return Verdict::NoSolution,
            Err(NoForm::Irregular) => return self.unless_ruled_out(domain),
        };
        let Some(narrowed) = form.narrow(domain) else {
            return Verdict::NoSolution;
        };
        let Some(fine_image) = form.krawczyk(self.stop) else {
            return Verdict::Open {
                rest: narrowed,
                image: region,
            };
        };
        let image = in_doubles(&fine_image);
        if !fine_image
            .iter()
            .zip(&sides)
            .all(|(x, y)| x.is_interior_to(y))
        {
            let rest = narrowed
                .iter()
                .zip(&image)
                .map(|(x, &y)| x.intersection(y))
                .collect();
            return Option::map_or(rest, Verdict::NoSolution, |rest| Verdict::Open {
                rest,
                image,
            });
        }
        let is_tight = |x: Interval| x.hi() <= x.lo().next_up().next_up();
        let enclosure =
            in_doubles(&refiner.refined(fine_image, |x| in_doubles(x).into_iter().all(is_tight)));
        // A zero of a factor is a solution only where the whole equation is defined.
        match Precise::box_of(&enclosure, system.bits)
            .is_some_and(|it| system.is_defined_at_zeros(&factors, &it))
        {
            true => Verdict::AtMost(Certified {
                enclosure,
                region,
                certificate: if factors == system.equations {
                    Certificate::Krawczyk
                } else {
                    Certificate::Factor
                },
                multiplicity,
            }),
            false => match domain
                .iter()
                .zip(&enclosure)
                .map(|(x, &y)| x.intersection(y))
                .collect()
            {
                Some(rest) => Verdict::Open {
                    rest,
                    image: enclosure,
                },
                None => Verdict::NoSolution,
            },
        }
    }

    /// The verdict on a box whose padding may be what reaches the trouble.
    fn unless_ruled_out(&mut self, domain: &[Interval]) -> Verdict {
        let sides = Precise::box_of(domain, self.system.bits);
        match sides.map(|it| self.system.vanishing_on(&it, &mut self.effort)) {
            Some(Vanishing::None) => Verdict::NoSolution,
            _ => Verdict::Irregular,
        }
    }
}

fn in_doubles(sides: &[Precise]) -> Vec<Interval> {
    sides.iter().map(Precise::to_doubles).collect()
}

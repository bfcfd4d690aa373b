//! Ruling a box out, or proving its one solution, where doubles are too short.
//!
//! The boxes are still of doubles. Only the equations are evaluated more finely.

use super::Interpreter;
use crate::certify::{Certificate, Certified};
use crate::interval::precise::{Enclosure, Entry, Expansion, Precise, Sparse, approximate_inverse};
use crate::interval::{Boxed, Interval};
use crate::system::Draft;

/// The working precision. It trades time for how much cancellation can be seen through.
const BITS: usize = 256;

/// A box grows by this share of its width before the test, so that a root on a cut is inside it.
const PADDING: f64 = 0.125;

/// The most steps spent on narrowing a proved root. Most need five.
const MAX_NARROWINGS: usize = 64;

/// What a box was found to hold.
pub(crate) enum Verdict {
    NoSolution,
    /// No solution but this one, which may lie just outside.
    AtMost(Certified),
    /// Nothing is decided, but every solution in the box is in this other one too.
    Within(Vec<Interval>),
    /// A function may be undefined in the box, jump, or be infinitely steep.
    Irregular,
}

/// What a box's image under Krawczyk's operator shows.
enum Image {
    Empty,
    Box(Vec<Interval>),
    Unknown,
}

pub(crate) struct Isolator<'s> {
    equations: Interpreter<'s>,
    parameters: Vec<Precise>,
    effort: usize,
}

impl<'s> Isolator<'s> {
    pub fn new(system: &'s Draft, parameters: &[super::Value]) -> Option<Self> {
        let parameters = parameters.iter().map(|value| value.enclose(BITS));
        Some(Self {
            equations: Interpreter::of_equations(system),
            parameters: parameters.collect::<Option<_>>()?,
            effort: 0,
        })
    }

    /// The work done so far, roughly in products.
    pub fn effort(&self) -> usize {
        self.effort
    }

    /// The least work that one box takes.
    pub fn least_effort(&self, variables: usize) -> usize {
        self.effort_of_box(variables, 1)
    }

    fn effort_of_box(&self, variables: usize, terms: usize) -> usize {
        let (arithmetic, functions) = self.equations.costs();
        arithmetic * (2 + terms * variables.min(3)) + 3 * functions + 3 * variables.pow(3)
    }

    /// If Krawczyk's operator maps a box into its interior, the box holds exactly one solution
    /// (Neumaier, *Interval Methods for Systems of Equations*, section 5.1).
    pub fn examine(&mut self, domain: &[Interval]) -> Verdict {
        let pad = |&side: &Interval| {
            let padded = side + Interval::symmetric(PADDING * side.width());
            padded + Interval::symmetric(f64::MIN_POSITIVE)
        };
        let region: Vec<_> = domain.iter().map(pad).collect();
        let is_inside =
            |image: &[Interval]| image.iter().zip(&region).all(|(x, &y)| x.is_interior_to(y));
        match self.image(&region) {
            None => Verdict::Irregular,
            Some(Image::Empty) => Verdict::NoSolution,
            Some(Image::Unknown) => Verdict::Within(domain.to_vec()),
            Some(Image::Box(image)) if is_inside(&image) => Verdict::AtMost(Certified {
                enclosure: self.narrowed(image),
                region,
                certificate: Certificate::Krawczyk,
            }),
            Some(Image::Box(image)) if image.meets(domain) => Verdict::Within(image),
            Some(Image::Box(_)) => Verdict::NoSolution,
        }
    }

    /// Each image holds every solution of its box, so none is lost.
    fn narrowed(&mut self, mut enclosure: Vec<Interval>) -> Vec<Interval> {
        for _ in 0..MAX_NARROWINGS {
            let is_tight = enclosure
                .iter()
                .all(|x| x.hi() <= x.lo().next_up().next_up());
            let Some(Image::Box(image)) = (!is_tight).then(|| self.image(&enclosure)).flatten()
            else {
                break;
            };
            let before = enclosure.clone();
            for (side, image) in enclosure.iter_mut().zip(image) {
                *side = side.intersection(image).unwrap_or(*side);
            }
            if enclosure == before {
                break;
            }
        }
        enclosure
    }

    /// It is `None` if the equations are not Lipschitz on the box.
    fn image(&mut self, domain: &[Interval]) -> Option<Image> {
        let side = |&x: &Interval| Some(Precise::from_doubles(x)?.with_bits(BITS));
        let domain: Vec<_> = domain.iter().map(side).collect::<Option<_>>()?;
        let jets = (self.equations).jets(&Expansion::variables(&domain), &self.parameters, BITS);
        let terms = jets.iter().flatten().map(|jet| jet.value.size()).max();
        self.effort += self.effort_of_box(domain.len(), terms.unwrap_or(1));

        let mut jacobian: Vec<Sparse<Precise>> = Vec::new();
        for jet in jets? {
            if !jet.value.range()?.holds_zero() {
                return Some(Image::Empty);
            }
            let row = jet.slopes.iter().map(|(j, x)| Some((*j, x.range()?)));
            jacobian.push(row.collect::<Option<_>>()?);
        }
        let centre: Vec<_> = domain.iter().map(Precise::centre).collect();
        let form = MeanValueForm {
            values: self.equations.values(&centre, &self.parameters, BITS)?,
            offsets: domain
                .iter()
                .zip(&centre)
                .map(|(x, c)| x.minus(c))
                .collect(),
            centre,
            jacobian,
        };
        Some(if form.excludes_zero() {
            Image::Empty
        } else {
            form.krawczyk().map_or(Image::Unknown, Image::Box)
        })
    }
}

/// `F(B) ⊆ F(c) + J·(B - c)`
struct MeanValueForm {
    centre: Vec<Precise>,
    values: Vec<Precise>,
    jacobian: Vec<Sparse<Precise>>,
    offsets: Vec<Precise>,
}

impl MeanValueForm {
    fn excludes_zero(&self) -> bool {
        self.values.iter().zip(&self.jacobian).any(|(value, row)| {
            let changes = row.iter().map(|(j, x)| x.times(&self.offsets[*j as usize]));
            !changes
                .fold(value.clone(), |sum, x| sum.plus(&x))
                .holds_zero()
        })
    }

    /// `c - C·F(c) - (C·J - I)(B - c)`, if the system is square and has a preconditioner `C`.
    fn krawczyk(&self) -> Option<Vec<Interval>> {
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
            spreads.fold(image, |sum, x| sum.minus(&x)).to_doubles()
        };
        let inverse = approximate_inverse(square, || false)?;
        Some(inverse.iter().enumerate().map(side).collect())
    }
}

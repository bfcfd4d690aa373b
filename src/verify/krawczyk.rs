//! Krawczyk's operator, `K(X) = c - C·F(c) - (C·J - I)(X - c)`, where `c` is the centre of `X`.
//!
//! Let F be Lipschitz on a box B, J hold its slopes there, and C be any matrix. For a box X in B,
//! every solution in X lies in K(X); and if K(X) is interior to X, then X holds exactly one
//! (Neumaier, *Interval Methods for Systems of Equations*, section 5.1).

use std::cell::Cell;

use crate::base::Stop;
use crate::interpret::Interpreter;
use crate::precise::{Enclosure, Expansion, MatrixEntry, Precise, Sparse, approximate_inverse};

/// The products that one expanded Jacobian may take. It trades time for sharpness.
const EXPANSION_EFFORT: usize = 500_000;

/// The equations, and what they are to be solved for.
#[derive(Clone, Copy)]
pub(super) struct Equations<'e> {
    pub residuals: &'e Interpreter<'e>,
    pub parameters: &'e [Precise],
    pub stop: &'e Stop,
}

/// How J is enclosed. F(c) is always taken in multiprecision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Arithmetic {
    /// inari's, which not every build has.
    Doubles,
    Precise,
    /// Multiprecision, with polynomials expanded about the box's centre.
    Expanded,
}

/// C and `C·J - I`, for one box B.
pub(super) struct Krawczyk(Box<dyn Correction>);

impl Krawczyk {
    /// It is `None` if F may not be Lipschitz on `region`, or no C is found.
    pub fn new(
        equations: Equations,
        region: &[Precise],
        arithmetic: Arithmetic,
        bits: usize,
    ) -> Option<Self> {
        let region: Vec<_> = region.iter().map(|side| side.with_bits(bits)).collect();
        match arithmetic {
            #[cfg(any(
                target_arch = "aarch64",
                all(target_feature = "avx", target_feature = "fma")
            ))]
            Arithmetic::Doubles => {
                let region: Vec<_> = region.iter().map(inari::Interval::of).collect();
                Self::with::<_, inari::Interval>(equations, &region, bits)
            }
            Arithmetic::Precise => Self::with::<_, Precise>(equations, &region, bits),
            Arithmetic::Expanded => {
                let allowance = Cell::new(EXPANSION_EFFORT);
                let region = Expansion::variables(&region, &allowance);
                Self::with::<_, Precise>(equations, &region, bits)
            }
            #[allow(unreachable_patterns, reason = "it is reached where there is no inari")]
            Arithmetic::Doubles => None,
        }
    }

    /// Evaluates on `E`, and multiplies matrices on `T`.
    fn with<E, T>(equations: Equations, region: &[E], bits: usize) -> Option<Self>
    where
        E: Enclosure,
        T: MatrixEntry + 'static,
    {
        let jets = (equations.residuals).jets(region, equations.parameters, bits)?;
        let entry = |(j, slope): &(u64, E)| Some((*j, T::of(&slope.range()?)));
        let rows = jets
            .iter()
            .map(|jet| jet.slopes.iter().map(entry).collect());
        let jacobian: Vec<Sparse<T>> = rows.collect::<Option<_>>()?;
        let inverse = approximate_inverse(&jacobian, || equations.stop.is_due())?;
        let rows = inverse.iter().enumerate();
        let deviation = rows.map(|(i, weights)| {
            (!equations.stop.is_due()).then(|| deviation(i, weights, &jacobian))
        });
        let deviation = deviation.collect::<Option<_>>()?;
        Some(Self(Box::new(Matrices { inverse, deviation })))
    }

    /// K(X), for a box in B.
    pub fn image(&self, equations: Equations, x: &[Precise], bits: usize) -> Option<Vec<Precise>> {
        let centre: Vec<_> = x.iter().map(|x| x.with_bits(bits).centre()).collect();
        let offsets: Vec<_> = x.iter().zip(&centre).map(|(x, c)| x.minus(c)).collect();
        let values = (equations.residuals).values(&centre, equations.parameters, bits)?;

        // The correction is linear. Scaling it keeps a tiny one from underflowing in doubles.
        let terms = values.iter().chain(&offsets).filter(|x| !x.is_zero());
        let unit = terms.map(MatrixEntry::order).max().unwrap_or(0).min(0);
        let scaled = |v: &[Precise]| v.iter().map(|x| x.shifted(-unit)).collect::<Vec<_>>();
        let correction = self.0.apply(&scaled(&values), &scaled(&offsets))?;
        let image = centre.iter().zip(correction);
        Some(image.map(|(c, x)| c.minus(&x.shifted(unit))).collect())
    }
}

/// Row `i` of `C·J - I`, from that row of C.
fn deviation<T: MatrixEntry>(i: usize, weights: &[T], jacobian: &[Sparse<T>]) -> Vec<T> {
    let mut sums = vec![T::of(&Precise::ZERO); weights.len()];
    sums[i] = T::of(&Precise::integer(-1));
    for (weight, row) in weights.iter().zip(jacobian).filter(|(c, _)| !c.is_zero()) {
        for (j, slope) in row {
            sums[*j as usize] = sums[*j as usize].plus(&weight.times(slope));
        }
    }
    sums
}

trait Correction {
    /// `C·values + (C·J - I)·offsets`, unless it overflows.
    fn apply(&self, values: &[Precise], offsets: &[Precise]) -> Option<Vec<Precise>>;
}

struct Matrices<T> {
    inverse: Vec<Vec<T>>,
    deviation: Vec<Vec<T>>,
}

impl<T: MatrixEntry> Correction for Matrices<T> {
    fn apply(&self, values: &[Precise], offsets: &[Precise]) -> Option<Vec<Precise>> {
        let vector: Vec<_> = values.iter().chain(offsets).map(T::of).collect();
        let side = |(left, right): (&Vec<T>, &Vec<T>)| {
            let pairs = left.iter().chain(right).zip(&vector);
            let terms = pairs.filter(|(a, _)| !a.is_zero()).map(|(a, x)| a.times(x));
            let sum = terms.fold(T::of(&Precise::ZERO), |sum, term| sum.plus(&term));
            sum.range()
        };
        self.inverse.iter().zip(&self.deviation).map(side).collect()
    }
}

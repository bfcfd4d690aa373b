//! Krawczyk's and Newton's interval operators.
//!
//! Let F be Lipschitz on a bounded box B with centre c, and J hold its slopes there. If either
//! operator maps B into its interior, then F has exactly one root in B (Neumaier, *Interval Methods
//! for Systems of Equations*, section 5.1). Kinks do no harm, unlike for the S-M test.

use crate::base::Stop;
use crate::compile::Evaluator;
use crate::interval::Interval;
use crate::linear::{Elimination, Preconditioner};

/// Beyond this row, one takes long enough for the clock to be read at each.
const FIRST_SLOW_ROW: usize = 16;

/// One side of an operator's image, less the centre: `shift + [-spread, spread]`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    /// The Newton step from the centre, with its rounding.
    pub shift: Interval,
    /// What the Jacobian's width adds.
    pub spread: f64,
}

impl Side {
    fn about(self, centre: f64) -> Interval {
        Interval::point(centre) + self.shift + Interval::symmetric(self.spread)
    }
}

/// Whether the image lies in the interior of the box.
pub(super) fn maps_inside(image: &[Side], domain: &[Interval], centre: &[f64]) -> bool {
    image
        .iter()
        .zip(domain)
        .zip(centre)
        .all(|((side, &x), &centre)| x.is_bounded() && side.about(centre).is_interior_to(x))
}

/// Whether the image, which holds every root in the box, lies outside it.
pub(super) fn misses(image: &[Side], domain: &[Interval], centre: &[f64]) -> bool {
    let mut sides = image.iter().zip(domain).zip(centre);
    sides.any(|((side, &x), &centre)| !side.about(centre).meets(x))
}

/// `c - C·F(c) + (I - C·J)(B - c)`. It leaves `C` in the preconditioner.
pub(super) fn krawczyk(
    evaluator: &mut Evaluator,
    preconditioner: &mut Preconditioner,
    domain: &[Interval],
    centre: &[f64],
    stop: &Stop,
) -> Option<Vec<Side>> {
    let (values, over_box) = evaluator.mean_value_form(domain, centre)?;
    if !preconditioner.prepare(&over_box.jacobian) {
        return None;
    }
    let about = |(&x, &centre): (&Interval, &f64)| x - Interval::point(centre);
    let offsets: Vec<_> = domain.iter().zip(centre).map(about).collect();
    let side = |i: usize| {
        if i >= FIRST_SLOW_ROW && stop.is_due() {
            return None;
        }
        let row = preconditioner.row(i, &over_box.jacobian, values);
        let spread = Interval::dot(row.deviations(i).zip(offsets.iter().copied()));
        Some(Side {
            shift: -row.value,
            spread: spread.magnitude(),
        })
    };
    (0..domain.len()).map(side).collect()
}

/// `c - J⁻¹·F(c)`, by interval elimination, whose success shows that every matrix in J is regular.
pub(super) fn interval_newton(
    evaluator: &mut Evaluator,
    elimination: &mut Elimination<Interval>,
    domain: &[Interval],
    centre: &[f64],
) -> Option<Vec<Side>> {
    let mut steps = Vec::new();
    evaluator.solve_for_steps(domain, centre, elimination, &mut steps)?;
    Some(
        steps
            .into_iter()
            .map(|step| Side {
                shift: -step,
                spread: 0.0,
            })
            .collect(),
    )
}

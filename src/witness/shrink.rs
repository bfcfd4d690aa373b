//! The step that rules a box out, or cuts parts off it.

use crate::interval::Interval;
use crate::prune::{Polytope, Proposal};
use crate::verify::{Bound, Doubles, Judge, Leaf, Step, Weights};

/// A bound is written if it cuts off this share of a side. It trades cuts for the proof's length.
const WORTHWHILE: f64 = 0.08;

/// A bound is eased by this share of what it cuts off, so that other arithmetic confirms it too.
const EASING: f64 = 1e-9;

/// The simplex has a dense tableau, with so many more columns for each variable.
const MAX_VARIABLES: usize = 256;
const SHARED_PER_VARIABLE: usize = 4;

/// A [`Leaf::Empty`] or a [`Step::Shrink`], which may have no bound.
pub(super) fn shrink(
    judge: &mut Judge<Doubles>,
    polytope: &mut Polytope,
    constraints: usize,
    domain: &[Interval],
) -> Step {
    if judge.propagate(domain).is_none() {
        return Step::Leaf(Leaf::Empty(Weights::new()));
    }
    let is_refuted = is_refuted(judge, polytope, constraints, domain.len());
    let proposals = polytope.proposals.take().unwrap_or_default();
    // Most often the last sum refutes the box with no help from those before it.
    if let Some(last) = proposals.last().filter(|_| is_refuted).map(weights_of)
        && judge.solve(&last, 0).is_none()
    {
        return Step::Leaf(Leaf::Empty(last));
    }
    let (mut bounds, mut left) = (Vec::new(), domain.to_vec());
    let by_sums = proposals.iter().map(|it| (it.column, weights_of(it)));
    for (variable, weights) in by_sums.chain((0..domain.len()).map(|it| (it, Weights::new()))) {
        let side = left[variable];
        // A sum that refutes what is left refutes all but any one end of it.
        let allowed = judge
            .solve(&weights, variable)
            .unwrap_or(Interval::point(side.mid()));
        for is_upper in [false, true] {
            let (old, new) = if is_upper {
                (side.hi(), allowed.hi())
            } else {
                (side.lo(), allowed.lo())
            };
            let gain = (old - new).abs();
            if gain > WORTHWHILE * side.width().min(f64::MAX) && bounds.len() < 2 * domain.len() {
                let value = if gain.is_finite() {
                    new + (old - new) * EASING
                } else {
                    new
                };
                let bound = Bound {
                    variable: variable as u32,
                    is_upper,
                    value,
                    weights: weights.clone(),
                };
                let Some(side) = bound
                    .applied_to(left[variable])
                    .filter(|_| value.is_finite())
                else {
                    continue;
                };
                judge.assume(&bound);
                left[variable] = side;
                bounds.push(bound);
                if !weights.is_empty() {
                    break;
                }
            }
        }
    }
    Step::Shrink(bounds)
}

/// Whether the checker's linear forms seem to rule the box out. The polytope gets their proposals.
fn is_refuted(
    judge: &mut Judge<Doubles>,
    polytope: &mut Polytope,
    constraints: usize,
    variables: usize,
) -> bool {
    if variables > MAX_VARIABLES {
        return false;
    }
    let is_needed =
        |term: &(usize, Interval, Interval)| term.0 < variables || term.2 != Interval::ZERO;
    let rows = Vec::from_iter(
        (0..constraints).map(|it| Vec::from_iter(judge.terms_of(it).filter(is_needed))),
    );
    // A rest that several rows have is a column too, so that it can cancel.
    let mut rests = Vec::from_iter(
        rows.iter()
            .flatten()
            .filter(|it| it.0 >= variables && it.2.is_bounded()),
    );
    rests.sort_unstable_by_key(|it| it.0);
    let uses = rests
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|uses| uses.len() > 1);
    let mut shared = Vec::from_iter(uses.map(|uses| {
        (
            uses.iter()
                .map(|it| it.1.magnitude() * it.2.width())
                .sum::<f64>(),
            uses[0].0,
            uses[0].2,
        )
    }));
    shared.sort_by(|a, b| b.0.total_cmp(&a.0));
    shared.truncate(SHARED_PER_VARIABLE * variables);

    polytope.start(
        (0..variables)
            .map(|it| judge.side(it))
            .chain(shared.iter().map(|it| it.2)),
        constraints,
    );
    polytope.proposals = Some(Vec::new());
    let column = |place: usize| {
        if place < variables {
            Some(place)
        } else {
            Some(variables + shared.iter().position(|it| it.1 == place)?)
        }
    };
    let added = rows.iter().enumerate().try_for_each(|(number, row)| {
        let rest = row
            .iter()
            .filter(|it| column(it.0).is_none())
            .fold(Interval::ZERO, |sum, it| sum + it.1 * it.2);
        polytope.add_row(
            number,
            row.iter().filter_map(|it| Some((column(it.0)?, it.1))),
            rest,
        )
    });
    added.and_then(|()| polytope.narrow(variables)).is_err()
}

/// The multipliers, scaled so that the largest is 1.
fn weights_of(proposal: &Proposal) -> Weights {
    let largest = proposal
        .weights
        .iter()
        .fold(0.0, |most, it| it.1.abs().max(most));
    let scaled = proposal
        .weights
        .iter()
        .map(|&(index, weight)| (index as u32, (weight / largest) as f32));
    scaled.filter(|it| it.1.is_normal()).collect()
}

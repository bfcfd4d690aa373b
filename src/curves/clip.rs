//! Cutting a path back to the domain and the side conditions.

use super::gradients::Gradients;
use super::join::Path;
use super::leg::Leg;
use super::turns::images_in;
use crate::answer::End;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::roots::Problem;
use crate::survey::{Conditions, Truth};

/// An edge is within rounding if it is this share of the scale away.
pub(super) const ROUNDING: f64 = 1e-12;

/// A doubtful stretch of this extent can be where the curve meets an edge.
const CROSSING: f64 = 1e-9;

/// A run that is no longer than this, and nowhere clear of the edges, may only graze the domain.
const GRAZING: f64 = 1e-4;

/// The most stretches of one leg that are examined.
const MAX_STRETCHES: usize = 2000;

/// A part of a path that is in the domain and meets the side conditions, but for rounding.
pub(super) struct Run<'a> {
    pub legs: Vec<Leg<'a>>,
    /// It is `None` if the run is closed.
    pub ends: Option<[End; 2]>,
    /// The boxes of its stretches that may lie outside.
    pub on_edges: Vec<Vec<Interval>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    Inside,
    OnAnEdge,
    Beyond(End),
}

const DOUBTFUL: Place = Place::Beyond(End::Undecided);

pub(super) struct Clipper<'p> {
    problem: &'p Problem<'p>,
    evaluator: Evaluator,
    conditions: Conditions,
    gradients: Gradients<'p>,
    /// Boxes with the solutions that are in no run, and not proved to be outside.
    pub undecided: Vec<Vec<Interval>>,
}

impl<'p> Clipper<'p> {
    pub fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            conditions: Conditions::new(problem),
            gradients: Gradients::new(problem),
            undecided: Vec::new(),
        }
    }

    pub fn runs<'a>(&mut self, path: Path<'a>) -> Vec<Run<'a>> {
        let mut parts = Vec::from_iter(path.legs.into_iter().flat_map(|leg| self.parts(leg)));
        self.settle_crossings(&mut parts, path.is_closed);
        let beyond = |place: Place| match place {
            Place::Beyond(end) => Some(end),
            _ => None,
        };
        let mut before = End::Undecided;
        if path.is_closed {
            let Some(gap) = parts.iter().position(|it| beyond(it.1).is_some()) else {
                return Vec::from_iter(self.run(parts, None));
            };
            before = beyond(parts[gap].1).unwrap_or(before);
            parts.rotate_left(gap + 1);
        }
        let (mut runs, mut inside) = (Vec::new(), Vec::new());
        for (leg, place) in parts {
            let Some(after) = beyond(place) else {
                inside.push((leg, place));
                continue;
            };
            runs.extend(self.run(std::mem::take(&mut inside), Some([before, after])));
            self.undecided
                .extend((place == DOUBTFUL).then_some(leg.sides));
            before = after;
        }
        runs.extend(self.run(inside, Some([before, End::Undecided])));
        runs
    }

    fn run<'a>(&mut self, parts: Vec<(Leg<'a>, Place)>, ends: Option<[End; 2]>) -> Option<Run<'a>> {
        let mut hull = parts.first()?.0.sides.clone();
        parts.iter().for_each(|it| hull.cover(&it.0.sides));
        let is_clear = parts.iter().any(|it| it.1 == Place::Inside);
        // Near a singular point there are scraps between the boxes that were left.
        let is_a_scrap = ends == Some([End::Undecided; 2]);
        if (is_a_scrap || !is_clear) && self.problem.space.extent(&hull) <= GRAZING {
            self.undecided.push(hull);
            return None;
        }
        let on_edges = parts.iter().filter(|it| it.1 == Place::OnAnEdge);
        let on_edges = on_edges.map(|it| it.0.sides.clone()).collect();
        let mut legs = Vec::from_iter(parts.into_iter().map(|it| it.0));
        legs.dedup_by(|next, kept| kept.absorb(next));
        Some(Run {
            legs,
            ends,
            on_edges,
        })
    }

    /// A short doubtful stretch between a part that is inside and one that is not belongs to the first.
    fn settle_crossings(&self, parts: &mut [(Leg, Place)], is_closed: bool) {
        let count = parts.len();
        let is_short = |(leg, place): &(Leg, Place)| {
            *place == DOUBTFUL && self.problem.space.extent(&leg.sides) <= CROSSING
        };
        let next_settled = |index: usize, is_ahead: bool| {
            let onward = (1..count).map_while(|distance| match is_ahead {
                _ if is_closed => {
                    Some((index + if is_ahead { distance } else { count - distance }) % count)
                }
                true => Some(index + distance).filter(|&it| it < count),
                false => index.checked_sub(distance),
            });
            onward
                .map(|it| &parts[it])
                .find(|it| !is_short(it))
                .map(|it| it.1)
        };
        let is_crossing = |&index: &usize| {
            let beside = [false, true].map(|is_ahead| next_settled(index, is_ahead));
            beside
                .iter()
                .any(|it| matches!(it, Some(Place::Inside | Place::OnAnEdge)))
                && beside
                    .iter()
                    .any(|it| matches!(it, Some(Place::Beyond(End::Edge | End::Condition))))
        };
        let short = (0..count).filter(|&it| is_short(&parts[it]));
        for index in Vec::from_iter(short.filter(is_crossing)) {
            parts[index].1 = Place::OnAnEdge;
        }
    }

    /// The leg in parts, each with another place than the one before.
    fn parts<'a>(&mut self, leg: Leg<'a>) -> Vec<(Leg<'a>, Place)> {
        let space = &self.problem.space;
        let mut parts = leg.subdivided(MAX_STRETCHES, |part| {
            let place = self.place_of_arc(part);
            let (span, axis) = (part.span(), part.piece.axis());
            let is_long = span.width() > 0.25 * ROUNDING * space.scale(axis, span)
                || space.extent(&part.sides) > 0.25 * CROSSING;
            (place, place == DOUBTFUL && is_long)
        });
        parts.dedup_by(|next, kept| next.1 == kept.1 && kept.0.absorb(&next.0));
        parts
    }

    /// Whether a box is proved to be inside, whatever the bounds of the last variable.
    pub fn holds_all_but_the_last(&mut self, sides: &[Interval]) -> bool {
        let Problem { space, bounds, .. } = self.problem;
        let mut others = sides.iter().zip(*bounds).rev().skip(1);
        others.all(|(side, it)| it.is_angle || side.is_within(it.inner()))
            && (images_in(&space.domain, sides, bounds).iter())
                .all(|image| self.conditions.on(image) == Truth::Everywhere)
    }

    /// Also narrows the leg's box.
    fn place_of_arc(&mut self, leg: &mut Leg) -> Place {
        let slopes = leg.tighten(&mut self.evaluator);
        match (self.place(&leg.sides), slopes) {
            (DOUBTFUL, Some(slopes)) => {
                let values = self.gradients.along(leg, &slopes, &mut self.evaluator);
                self.place_given(&leg.sides, &values.unwrap_or_default())
            }
            (place, _) => place,
        }
    }

    pub fn place(&mut self, sides: &[Interval]) -> Place {
        self.place_given(sides, &[])
    }

    /// Of the solutions in a box, at which the side conditions may be known to have these `values`.
    fn place_given(&mut self, sides: &[Interval], values: &[Interval]) -> Place {
        let (space, bounds) = (&self.problem.space, self.problem.bounds);
        let mut truth = Truth::Everywhere;
        for (j, (&side, bounds)) in sides
            .iter()
            .zip(bounds)
            .enumerate()
            .filter(|it| !it.1.1.is_angle)
        {
            let slack = Interval::symmetric(ROUNDING * space.scale(j, side));
            truth = truth.min(match side {
                _ if !side.meets(bounds.outer()) => return Place::Beyond(End::Edge),
                _ if !bounds.is_reached_by(side) => Truth::Everywhere,
                _ if side.is_within(bounds.outer() + slack) => Truth::Nearly,
                _ => Truth::Unknown,
            });
        }
        // A side condition can tell an angle's turns apart.
        let of_image = |image: &Vec<Interval>| match self.conditions.on(image) {
            Truth::Unknown => {
                let values = if image == sides { values } else { &[] };
                let slacks = self.gradients.least_changes(image, ROUNDING);
                self.conditions.nearly_on(image, values, &slacks)
            }
            truth => truth,
        };
        let images = images_in(&space.domain, sides, bounds);
        let of_images = Vec::from_iter(images.iter().map(of_image));
        match of_images.iter().copied().fold(truth, Truth::min) {
            _ if of_images.iter().all(|&it| it == Truth::Nowhere) => Place::Beyond(End::Condition),
            Truth::Everywhere => Place::Inside,
            Truth::Nearly => Place::OnAnEdge,
            Truth::Unknown | Truth::Nowhere => DOUBTFUL,
        }
    }
}

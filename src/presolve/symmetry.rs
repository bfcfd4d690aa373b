//! Exchanges of variables, and changes of their signs, that take every root to a root.
//!
//! Candidates are found in doubles, and each is then proved on the expressions. Of the images of a
//! root, the one that is last in dictionary order meets all the [`Symmetry::orders`]. So a box that
//! breaks one of those holds only images of roots that are found elsewhere.

use std::collections::BTreeSet;

use super::invariance::{Invariance, Signed};
use crate::interval::Interval;
use crate::system::Draft;

/// With more variables, the candidates are too many to try.
const MAX_VARIABLES: usize = 64;

/// Two points seem to be images of each other if their marks agree to this share.
const AGREEMENT: f64 = 1e-9;

pub(crate) struct Symmetry {
    /// They generate a group. Each says, for each variable, what takes its place.
    generators: Vec<Vec<Signed>>,
    /// Each is a variable and one that it is to be at least: its image under some member of the
    /// group that leaves all earlier variables alone.
    orders: Vec<(usize, Signed)>,
}

impl Symmetry {
    /// `mark` gives a number that is the same at a point and at its images, or `None` once it has
    /// been asked too often. The result is `None` if there is no symmetry.
    pub fn find(system: &Draft, mark: impl FnMut(&[f64]) -> Option<f64>) -> Option<Self> {
        let n = Some(system.variables.len()).filter(|&n| n <= MAX_VARIABLES)?;
        let mut finder = Finder::new(system, mark)?;
        let mut found = Self {
            generators: Vec::new(),
            orders: Vec::new(),
        };
        // From the last variable back, so that all generators so far leave the earlier ones alone.
        for variable in (0..n).rev() {
            let unmoved = Vec::from_iter((0..variable).map(Signed::plain));
            let mut orbit = found.orbit(variable);
            for start in finder.continuations(&unmoved) {
                if !orbit.contains(&start[variable])
                    && let Some(generator) = finder.complete(start)
                {
                    found.generators.push(generator);
                    orbit = found.orbit(variable);
                }
            }
            orbit.remove(&Signed::plain(variable));
            (found.orders).extend(orbit.into_iter().map(|image| (variable, image)));
        }
        (!found.generators.is_empty()).then_some(found)
    }

    fn orbit(&self, variable: usize) -> BTreeSet<Signed> {
        let (mut orbit, mut pending) = (BTreeSet::new(), vec![Signed::plain(variable)]);
        while let Some(member) = pending.pop() {
            if orbit.insert(member) {
                pending.extend(self.generators.iter().map(|it| member.under(it)));
            }
        }
        orbit
    }

    /// Whether every point of the box has an image that comes later.
    pub fn mirrors(&self, domain: &[Interval]) -> bool {
        let is_broken = |&(j, image): &(usize, Signed)| domain[j].hi() < image.of(domain).lo();
        self.orders.iter().any(is_broken)
    }

    /// How many generators there are, which is at least one.
    pub fn generators(&self) -> usize {
        self.generators.len()
    }

    pub fn image(&self, generator: usize, domain: &[Interval]) -> Vec<Interval> {
        self.generators[generator]
            .iter()
            .map(|it| it.of(domain))
            .collect()
    }

    /// Each generator in words, as in `x -> y, y -> -x`.
    pub fn describe(&self, system: &Draft) -> impl Iterator<Item = String> {
        let name = |index: usize| &system.variables[index].name;
        self.generators.iter().map(move |generator| {
            let moved = (0..)
                .zip(generator)
                .filter(|&(j, &it)| it != Signed::plain(j));
            let words = moved.map(|(j, it)| {
                let sign = if it.is_negated { "-" } else { "" };
                format!("{} -> {sign}{}", name(j), name(it.variable))
            });
            Vec::from_iter(words).join(", ")
        })
    }
}

/// Backtracking over what takes the place of each variable in turn.
struct Finder<'s, M> {
    invariance: Invariance<'s>,
    mark: M,
    /// A point that every candidate leaves where it is, and one that has no symmetry.
    rest: Vec<f64>,
    generic: Vec<f64>,
    /// For each count, the mark of the point that has so many generic coordinates first.
    wanted: Vec<f64>,
    /// Whether the effort is spent, or the marks have misled.
    is_over: bool,
}

impl<'s, M: FnMut(&[f64]) -> Option<f64>> Finder<'s, M> {
    fn new(system: &'s Draft, mut mark: M) -> Option<Self> {
        let invariance = Invariance::new(system);
        let (mut rest, mut generic) = (Vec::new(), Vec::new());
        for (j, bounds) in system.bounds().into_iter().enumerate() {
            let side = bounds.outer();
            let near =
                Interval::point(0_f64.clamp(side.lo(), side.hi())) + Interval::symmetric(1.0);
            let side = side.intersection(near)?;
            let at_rest = if invariance.may_negate(j) {
                0.0
            } else {
                side.cut_at(0.3)
            };
            rest.push(at_rest);
            generic.push(side.cut_at(0.6 + 0.3 * (0.5 + 0.618_034 * j as f64).fract()));
        }
        let wanted = (0..=rest.len()).map(|k| mark(&[&generic[..k], &rest[k..]].concat()));
        Some(Self {
            wanted: wanted.collect::<Option<_>>()?,
            invariance,
            mark,
            rest,
            generic,
            is_over: false,
        })
    }

    /// The ways to go on by one variable. That which leaves it alone comes last.
    fn continuations(&self, start: &[Signed]) -> Vec<Vec<Signed>> {
        let mut images = self.invariance.possible_images(start.len());
        images.retain(|image| start.iter().all(|it| it.variable != image.variable));
        images.sort_by_key(|&image| image == Signed::plain(start.len()));
        images
            .into_iter()
            .map(|it| [start, &[it]].concat())
            .collect()
    }

    /// A proved symmetry that starts so.
    fn complete(&mut self, start: Vec<Signed>) -> Option<Vec<Signed>> {
        let mut pending = vec![start];
        while let Some(start) = pending.pop().filter(|_| !self.is_over) {
            if !self.seems_right(&start) {
                continue;
            } else if start.len() < self.rest.len() {
                pending.extend(self.continuations(&start));
            } else if self.invariance.holds_under(&start) {
                return Some(start);
            } else {
                self.is_over = true;
            }
        }
        None
    }

    fn seems_right(&mut self, start: &[Signed]) -> bool {
        let mut point = self.rest.clone();
        for (image, &x) in start.iter().zip(&self.generic) {
            point[image.variable] = if image.is_negated { -x } else { x };
        }
        let (found, wanted) = ((self.mark)(&point), self.wanted[start.len()]);
        self.is_over |= found.is_none();
        found.is_some_and(|it| (it - wanted).abs() <= AGREEMENT * (1.0 + wanted.abs()))
    }
}

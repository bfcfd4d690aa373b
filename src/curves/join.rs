//! Joining pieces into paths.
//!
//! A solution that lies in a piece's region is on that piece's arc. So if the end of one arc is
//! enclosed inside another piece, the path goes on there. A path that cannot go on holds every arc
//! that it touches, so two paths have no point in common.

use super::leg::Leg;
use super::turns::{images_in, nearest_to};
use crate::certify::{Piece, Stretch};
use crate::compile::Evaluator;
use crate::interval::{BoxTree, Boxed, Interval};
use crate::roots::Problem;

/// A piece is tested at this share of its length, which no round number is likely to be.
const PROBE: f64 = 0.4877;

/// Legs, each of which starts where the one before it ends.
pub(super) struct Path<'a> {
    pub legs: Vec<Leg<'a>>,
    pub is_closed: bool,
}

/// A piece, and whether it is followed up its axis.
type Course = (usize, bool);

pub(super) struct Joiner<'a> {
    problem: &'a Problem<'a>,
    evaluator: Evaluator,
    pieces: &'a [Piece],
    tree: BoxTree<'a, Piece>,
    /// The part of each piece's axis that a path has followed.
    followed: Vec<Option<Interval>>,
    /// The regions of pieces that touch the end of a path, and are not proved to go on from there.
    pub strays: Vec<Vec<Interval>>,
}

impl AsRef<[Interval]> for Piece {
    fn as_ref(&self) -> &[Interval] {
        self.region()
    }
}

impl<'a> Joiner<'a> {
    pub fn new(problem: &'a Problem<'a>, pieces: &'a [Piece]) -> Self {
        Self {
            problem,
            evaluator: problem.compiled.evaluator(&problem.parameters),
            pieces,
            tree: BoxTree::new(pieces),
            followed: vec![None; pieces.len()],
            strays: Vec::new(),
        }
    }

    /// The path that holds a piece, unless an earlier one does.
    pub fn path_through(&mut self, start: usize) -> Option<Path<'a>> {
        let piece = &self.pieces[start];
        let (span, region) = (piece.region()[piece.axis()], piece.region());
        if self.followed[start].is_some() {
            return None;
        }
        let probe = piece.stretch(
            &mut self.evaluator,
            Interval::point(span.cut_at(PROBE)),
            region,
        );
        if self
            .holders(&probe.sides)
            .iter()
            .any(|&(index, value)| self.has_followed(index, value))
        {
            return None;
        }
        self.followed[start] = Some(span);
        let ahead = self.follow((start, true));
        if ahead.is_closed {
            return Some(ahead);
        }
        let behind = self
            .follow((start, false))
            .legs
            .into_iter()
            .rev()
            .map(Leg::reversed);
        let legs = behind
            .chain([Leg::new(piece, [span.lo(), span.hi()])])
            .chain(ahead.legs);
        Some(Path {
            legs: legs.collect(),
            is_closed: false,
        })
    }

    /// The path from the end of a piece on, which is closed if it comes back there.
    fn follow(&mut self, start: Course) -> Path<'a> {
        let (mut course, mut legs) = (start, Vec::new());
        let goal = self.end_of(start).sides;
        let is_closed = loop {
            let Some((next, entry)) = self
                .next_after(course, start)
                .filter(|_| !self.problem.overdue.is_due())
            else {
                break false;
            };
            let (piece, is_up) = (&self.pieces[next.0], next.1);
            let (axis, region) = (piece.axis(), piece.region());
            let goal = nearest_to(region, &goal, self.problem.bounds);
            let [from, to] = if is_up {
                [entry, goal[axis]]
            } else {
                [-entry, -goal[axis]]
            };
            let is_home = next == start || (goal.is_within(region) && from.hi() < to.lo());
            let exit = if is_home && next != start {
                goal[axis]
            } else {
                region[axis]
            };
            let ends = match is_up {
                true => [entry.lo(), exit.hi()],
                false => [entry.hi(), exit.lo()],
            };
            let leg = Leg::new(piece, ends);
            if !is_home && self.has_followed(next.0, leg.span()) {
                break false;
            }
            let followed = &mut self.followed[next.0];
            *followed = Some(followed.map_or(leg.span(), |it| it.hull(leg.span())));
            legs.push(leg);
            if is_home {
                break true;
            }
            course = next;
        };
        if !is_closed && !self.problem.overdue.is_due() {
            let end = self.end_of(course).sides;
            let others = self.touching(&end).into_iter().filter(|&it| it != course.0);
            self.strays
                .extend(others.map(|it| self.pieces[it].region().to_vec()));
        }
        Path { legs, is_closed }
    }

    fn has_followed(&self, index: usize, span: Interval) -> bool {
        self.followed[index].is_some_and(|it| it.meets(span))
    }

    /// The course that leads furthest on from the end of this one, or else `home` if that leads on
    /// at all; and where on its axis it is entered.
    fn next_after(&mut self, course: Course, home: Course) -> Option<(Course, Interval)> {
        let end = self.end_of(course);
        let slopes = end.slopes?;
        let onward = self
            .holders(&end.sides)
            .into_iter()
            .filter_map(|(index, entry)| {
                let piece = &self.pieces[index];
                let (slope, span) = (slopes[piece.axis()], piece.region()[piece.axis()]);
                let is_up = (slope.lo() > 0.0) == course.1;
                let left = if is_up {
                    span.hi() - entry.hi()
                } else {
                    entry.lo() - span.lo()
                };
                let distance = if (index, is_up) == home {
                    f64::INFINITY
                } else {
                    left / slope.magnitude()
                };
                (!slope.contains(0.0)).then_some((distance, (index, is_up), entry))
            });
        let (_, next, entry) = onward.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((next, entry))
    }

    fn end_of(&mut self, (index, is_up): Course) -> Stretch {
        let piece = &self.pieces[index];
        let span = piece.region()[piece.axis()];
        Leg::new(piece, [span.lo(), span.hi()]).end(&mut self.evaluator, usize::from(is_up))
    }

    fn touching(&self, point: &[Interval]) -> Vec<usize> {
        let images = images_in(self.tree.hull(), point, self.problem.bounds);
        images
            .iter()
            .flat_map(|it| self.tree.touching(it))
            .collect()
    }

    /// The pieces that have a small box in their interior, each with that box's side on its axis.
    fn holders(&self, point: &[Interval]) -> Vec<(usize, Interval)> {
        let holding = self.touching(point).into_iter().filter_map(|index| {
            let piece = &self.pieces[index];
            let point = nearest_to(piece.region(), point, self.problem.bounds);
            let is_inside = point
                .iter()
                .zip(piece.region())
                .all(|(x, &y)| x.is_interior_to(y));
            is_inside.then_some((index, point[piece.axis()]))
        });
        holding.collect()
    }
}

//! Ruling out a wide box of postures by a distance that its joints can change only so much.
//!
//! Let `X` be fixed in the tool and `Y` in the base. Away from the box's centre, `X` moves to
//! `T₁⋯Tₙ·X`, where `Tᵢ` is a motion about axis `i` as that lies at the centre. Rigid motions keep
//! distances, so for any cut `m` its distance from `Y` is that of `Tₘ₊₁⋯Tₙ·X` from `Tₘ⁻¹⋯T₁⁻¹·Y`.
//! Each motion shifts a point by at most its chord times its lever. With `X` at the wrist and `Y`
//! at the shoulder, most levers are zero. The same holds of two directions.

use super::frame::{Frame, Motion, Vector};
use super::real::{Doubles, Enclosures, Numbers, Real};
use super::stance::{Axis, Stance};
use super::task::Task;
use crate::answer::Miss;
use crate::interval::Interval;

/// Marks are put on this many axes at each end of the arm.
const MARKED_AXES: usize = 4;

/// Axes whose sine has a smaller square are parallel, and have no nearest points.
const PARALLEL: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Point,
    Direction,
}

/// A distance to test. Any choice gives a valid proof.
pub(super) struct LeverTest {
    kind: Kind,
    /// `X`, in the tool's frame, and `Y`, in the base's.
    mark: [f64; 3],
    anchor: [f64; 3],
    cut: usize,
    /// The distance's error at the centre, over the most that the box can change it.
    pub promise: f64,
    /// The drive that can change it most.
    pub strongest: usize,
}

/// An arm at the centre of a box, and its goal.
pub(super) struct Centred<'a, R> {
    pub stance: Stance<R>,
    /// How far each drive can move from there.
    pub radii: Vec<R>,
    pub goal: &'a Frame<R>,
    pub task: Task,
    pub tolerance: Miss,
}

impl<R: Real> Centred<'_, R> {
    /// The most that each drive can shift a point or a direction.
    fn shifts(&self, numbers: &impl Numbers<Real = R>, kind: Kind, at: Vector<R>) -> Vec<R> {
        let (zero, diameter) = (numbers.decimal(0.0), numbers.decimal(2.0));
        let shift = |(axis, &radius): (&Axis<R>, &R)| match (axis.motion, kind) {
            (Motion::Turn, Kind::Point) => radius.min(diameter) * axis.velocity(at).length(),
            (Motion::Turn, _) => radius.min(diameter) * axis.direction.cross(at).length(),
            (Motion::Slide, Kind::Point) => radius,
            (Motion::Slide, _) => zero,
        };
        self.stance
            .axes
            .iter()
            .zip(&self.radii)
            .map(shift)
            .collect()
    }

    /// Where a mark is, where the goal wants it, and how far from there the tolerance lets it be.
    fn follow(
        &self,
        numbers: &impl Numbers<Real = R>,
        kind: Kind,
        mark: Vector<R>,
    ) -> ([Vector<R>; 2], R) {
        let turned = numbers.around(self.tolerance.radians) * mark.length();
        let frames = [&self.stance.tool, self.goal];
        match kind {
            Kind::Direction => (frames.map(|it| it.rotate(mark)), turned),
            Kind::Point => (
                frames.map(|it| it.origin + it.rotate(mark)),
                turned + numbers.around(self.tolerance.metres),
            ),
        }
    }
}

impl Centred<'_, Interval> {
    /// Whether the test proves that no posture of the box is within the tolerance.
    pub fn fails(&self, test: &LeverTest) -> bool {
        let [mark, anchor] = [test.mark, test.anchor].map(|it| Vector(it.map(Interval::point)));
        let ([actual, wanted], play) = self.follow(&Enclosures, test.kind, mark);
        let [near, far] = [anchor, actual].map(|at| self.shifts(&Enclosures, test.kind, at));
        let shifts = near[..test.cut].iter().chain(&far[test.cut..]);
        let error = (actual - anchor).length() - (wanted - anchor).length();
        error.mignitude() > shifts.fold(play, |sum, &shift| sum + shift).hi()
    }
}

impl Centred<'_, f64> {
    /// Tests between the places where neighbouring axes come closest, and between their directions.
    pub fn lever_tests(&self) -> Vec<LeverTest> {
        let (axes, tool) = (&self.stance.axes, &self.stance.tool);
        let (first, last) = (
            axes.iter().take(MARKED_AXES),
            axes.iter().rev().take(MARKED_AXES),
        );
        let foot = |(neighbour, axis)| nearest_point(axis, neighbour);
        let mut tests = Vec::new();

        let anchors = first.clone().zip(first.clone().skip(1)).map(foot);
        let marks = last.clone().zip(last.clone().skip(1)).map(foot);
        let marks = marks.map(|it| it - tool.origin).chain([Vector([0.0; 3])]);
        self.add_tests(
            Kind::Point,
            anchors.chain([axes[0].point]),
            marks,
            &mut tests,
        );

        let anchors = first.take(2).map(|it| it.direction);
        let marks = last
            .take(2)
            .map(|it| it.direction)
            .chain([tool.axes[0], tool.axes[2]]);
        self.add_tests(Kind::Direction, anchors, marks, &mut tests);
        tests
    }

    fn add_tests(
        &self,
        kind: Kind,
        anchors: impl Iterator<Item = Vector<f64>>,
        marks: impl Iterator<Item = Vector<f64>>,
        tests: &mut Vec<LeverTest>,
    ) {
        let with_shifts = |at| (at, self.shifts(&Doubles, kind, at));
        let anchors = Vec::from_iter(anchors.map(with_shifts));
        for offset in marks {
            // The goal says nothing of a mark's parts along the axes that the task leaves free.
            let mut mark = [0.0; 3];
            for &k in self.task.axes() {
                mark[k] = self.stance.tool.axes[k].dot(offset);
            }
            let ([actual, wanted], play) = self.follow(&Doubles, kind, Vector(mark));
            let far = self.shifts(&Doubles, kind, actual);
            for (anchor, near) in anchors.iter().chain([&with_shifts(wanted)]) {
                let error = ((actual - *anchor).length() - (wanted - *anchor).length()).abs();
                if error <= play {
                    continue;
                }
                let cut = best_cut(near, &far);
                let shifts = near[..cut].iter().chain(&far[cut..]);
                let strongest = shifts.clone().enumerate().max_by(|a, b| a.1.total_cmp(b.1));
                tests.push(LeverTest {
                    kind,
                    mark,
                    anchor: anchor.0,
                    cut,
                    promise: (error - play) / shifts.sum::<f64>(),
                    strongest: strongest.map_or(0, |(drive, _)| drive),
                });
            }
        }
    }
}

/// The cut with the least sum of `near` before it and `far` after it.
fn best_cut(near: &[f64], far: &[f64]) -> usize {
    let (mut best, mut change) = ((0, 0.0), 0.0);
    for (index, (near, far)) in near.iter().zip(far).enumerate() {
        change += near - far;
        if change < best.1 {
            best = (index + 1, change);
        }
    }
    best.0
}

/// The point of `axis` that is nearest to `other`.
fn nearest_point(axis: &Axis<f64>, other: &Axis<f64>) -> Vector<f64> {
    let (gap, normal) = (
        other.point - axis.point,
        axis.direction.cross(other.direction),
    );
    let along = match normal.dot(normal) {
        ..PARALLEL => gap.dot(axis.direction),
        square => gap.cross(other.direction).dot(normal) / square,
    };
    axis.point + axis.direction * along
}

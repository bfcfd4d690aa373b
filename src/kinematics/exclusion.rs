//! Proving that no posture comes within the tolerance of a goal, by bisection.
//!
//! It serves any number of joints and every task. Each test is chosen in doubles, and then made in
//! interval arithmetic.

use super::chain::Linkage;
use super::fit::Fit;
use super::frame::Frame;
use super::lever::{Centred, LeverTest};
use super::real::{Doubles, Enclosures, Numbers, Real};
use super::stance::{Axis, Stance};
use crate::answer::Miss;
use crate::base::Stop;
use crate::interval::{Boxed, Interval};

/// The boxes for a first attempt, which cuts only the joints that the most promising test wants.
/// It settles a goal that is barely too far, and never ends on one that needs two tests.
const NARROW_BOXES: u64 = 1500;

/// No side is cut below this width.
const FINEST: f64 = 1e-9;

/// The clock is read once for this many boxes.
const BOXES_PER_LOOK: u64 = 64;

pub(super) struct Exclusion<'a> {
    /// Its unit is the tolerance.
    pub fit: Fit<'a>,
    pub linkage: &'a Linkage<Interval>,
    pub goal: &'a Frame<Interval>,
    pub stop: &'a Stop,
}

pub(super) enum Outcome {
    /// No posture of the domain is within the tolerance.
    Excluded,
    /// The search ended near this posture.
    Open(Vec<f64>),
}

enum Verdict {
    Empty,
    Cut(usize),
    Hopeless,
}

impl Exclusion<'_> {
    /// Examines at most about `budget` boxes.
    pub fn search(&self, domain: &[Interval], budget: u64) -> Outcome {
        match self.bisect(domain, NARROW_BOXES, false) {
            Outcome::Excluded => Outcome::Excluded,
            Outcome::Open(_) => self.bisect(domain, budget, true),
        }
    }

    fn bisect(&self, domain: &[Interval], budget: u64, is_even: bool) -> Outcome {
        let (mut stack, mut examined) = (vec![domain.to_vec()], 0_u64);
        while let Some(mut sides) = stack.pop() {
            let is_late = examined.is_multiple_of(BOXES_PER_LOOK) && self.stop.is_due();
            examined += 1;
            match self.examine(&sides, is_even) {
                Verdict::Empty => {}
                Verdict::Cut(joint) if !is_late && examined < budget => {
                    let side = sides[joint];
                    sides[joint] = Interval::between(side.lo(), side.mid());
                    stack.push(sides.clone());
                    sides[joint] = Interval::between(side.mid(), side.hi());
                    stack.push(sides);
                }
                _ => return Outcome::Open(sides.centre()),
            }
        }
        Outcome::Excluded
    }

    fn examine(&self, sides: &[Interval], is_even: bool) -> Verdict {
        let centre = sides.centre();
        let exact_centre = Vec::from_iter(centre.iter().copied().map(Interval::point));
        let radius = |(&side, &centre): (&Interval, &Interval)| (side - centre).magnitude();
        let radii = Vec::from_iter(sides.iter().zip(&exact_centre).map(radius));
        let rough = self.centred(&Doubles, self.fit.linkage, self.fit.goal, &centre, &radii);
        let exact = || self.centred(&Enclosures, self.linkage, self.goal, &exact_centre, &radii);

        let tests = rough.lever_tests();
        let best = tests.iter().max_by(|a, b| a.promise.total_cmp(&b.promise));
        if best.is_some_and(|test| test.promise > 1.0 && exact().fails(test)) {
            return Verdict::Empty;
        }
        let unit = Miss {
            metres: 1.0,
            radians: 1.0,
        };
        let trial = Fit { unit, ..self.fit }.of_stance(&rough.stance, centre);
        let wrench = rough.separating_wrench(&trial, &radii);
        if wrench.is_some_and(|wrench| exact().is_separated_by(wrench, &radii)) {
            return Verdict::Empty;
        }

        // With no test left, the centre is within the tolerance, or very nearly.
        let widest = radii
            .iter()
            .copied()
            .filter(|it| it.is_finite())
            .fold(0.0, f64::max);
        let choice = |test: &LeverTest| {
            let joint = rough.stance.axes[test.strongest].joint;
            let evenness = if is_even { radii[joint] / widest } else { 1.0 };
            let can_be_cut = (FINEST..f64::INFINITY).contains(&radii[joint]);
            can_be_cut.then(|| (test.promise * evenness.sqrt(), joint))
        };
        let best = tests
            .iter()
            .filter_map(choice)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        best.map_or(Verdict::Hopeless, |(_, joint)| Verdict::Cut(joint))
    }

    fn centred<'g, N: Numbers>(
        &self,
        numbers: &N,
        linkage: &Linkage<N::Real>,
        goal: &'g Frame<N::Real>,
        centre: &[N::Real],
        radii: &[f64],
    ) -> Centred<'g, N::Real> {
        let stance = Stance::new(numbers, linkage, centre);
        let radius = |axis: &Axis<N::Real>| axis.ratio.abs() * numbers.around(radii[axis.joint]);
        Centred {
            radii: stance.axes.iter().map(radius).collect(),
            stance,
            goal,
            task: self.fit.task,
            tolerance: self.fit.unit,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinematics::chain::{Chain, Drive, Piece, Source};
    use crate::kinematics::frame::{Motion, Vector};
    use crate::kinematics::joint::Gear;
    use crate::kinematics::pose::Pose;
    use crate::kinematics::task::Task;

    const TOLERANCE: Miss = Miss {
        metres: 1e-2,
        radians: 2e-2,
    };

    fn vector(random: &mut fastrand::Rng) -> [f64; 3] {
        [(); 3].map(|()| 2.0 * random.f64() - 1.0)
    }

    /// The last drive mimics the first joint.
    fn random_chain(random: &mut fastrand::Rng, joints: usize) -> Chain {
        let mut chain = Chain::default();
        for index in 0..=joints {
            let gear = Gear {
                multiplier: -1.5,
                offset: 0.3,
            };
            let drive = Drive {
                motion: if random.u8(..5) == 0 {
                    Motion::Slide
                } else {
                    Motion::Turn
                },
                source: Source::Free(index % joints),
                gears: Vec::from_iter((index == joints).then_some(gear)),
            };
            let offset = Pose::from_rpy(vector(random), vector(random)).unwrap();
            (chain.pieces).extend([Piece::Axis(vector(random), drive), Piece::Offset(offset)]);
        }
        chain
    }

    #[test]
    fn a_box_is_ruled_out_only_if_no_corner_is_within_the_tolerance() {
        let mut random = fastrand::Rng::with_seed(16);
        let mut ruled_out = 0;
        for task in [Task::Pose, Task::Position, Task::Direction([0.0, 1.0, 2.0])].repeat(200) {
            let joints = random.usize(1..=7);
            let chain = random_chain(&mut random, joints);
            let (rough, exact) = (
                chain.linkage_for(&Doubles, task),
                chain.linkage_for(&Enclosures, task),
            );
            let posture = Vec::from_iter((0..joints).map(|_| 6.0 * random.f64() - 3.0));
            let point = Vec::from_iter(posture.iter().copied().map(Interval::point));
            let push = Vector(vector(&mut random));
            let push = push * (0.999 * TOLERANCE.metres / push.length());
            let turn = 0.999 * TOLERANCE.radians;

            let mut goal = rough
                .outward(&Doubles, &posture, joints + 1)
                .turned(0, turn.cos_sin());
            goal.origin = goal.origin + push;
            let exact_goal = exact.outward(&Enclosures, &point, joints + 1);
            let mut exact_goal = exact_goal.turned(0, Interval::point(turn).cos_sin());
            exact_goal.origin = exact_goal.origin + Vector(push.0.map(Interval::point));
            let exclusion = Exclusion {
                fit: Fit {
                    linkage: &rough,
                    task,
                    goal: &goal,
                    unit: TOLERANCE,
                    travels: &[],
                    home: &[],
                },
                linkage: &exact,
                goal: &exact_goal,
                stop: &Stop::default(),
            };
            let is_empty = |sides: &[_]| matches!(exclusion.examine(sides, true), Verdict::Empty);
            for size in [1e-3, 1e-2, 0.1, 0.5, 3.0] {
                let mut side =
                    |&x: &Interval| x.hull(x + Interval::point(size * vector(&mut random)[0]));
                let sides = Vec::from_iter(point.iter().map(&mut side));
                assert!(!is_empty(&sides));
                let beside = Vec::from_iter(sides.iter().map(|&x| x + Interval::point(0.3)));
                ruled_out += usize::from(is_empty(&beside));
            }
        }
        assert!(ruled_out > 1200, "{ruled_out}");
    }
}

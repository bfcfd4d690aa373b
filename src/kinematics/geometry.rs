//! An arm in the forms that the search for postures needs, made once.

use super::chain::{Chain, Linkage};
use super::fit::Fit;
use super::frame::{Frame, Motion};
use super::joint::Joint;
use super::miss::Dial;
use super::real::{Doubles, Enclosures};
use super::task::Task;
use super::travel::{Travel, scattered};
use crate::answer::Miss;
use crate::interval::Interval;

/// An arm is redundant if it can move with its tool still at each of so many postures.
const PROBES: usize = 8;

pub(super) struct Geometry {
    pub task: Task,
    /// Both end in the tool's frame.
    pub exact: Linkage<Interval>,
    pub rough: Linkage<f64>,
    pub dials: Vec<Dial>,
    pub travels: Vec<Travel>,
    /// A box that holds every allowed posture, at some turn.
    pub domain: Vec<Interval>,
    /// A miss in which position and orientation count alike, for an arm of this size.
    pub scale: Miss,
    pub is_redundant: bool,
}

impl Geometry {
    pub fn new(chain: &Chain, task: Task, in_degrees: bool) -> Self {
        let dial = |joint: &Joint| match joint.motion {
            Motion::Turn if in_degrees => Dial::new(joint, Interval::point(180.0) / Interval::PI),
            _ => Dial::new(joint, Interval::ONE),
        };
        let rough = chain.linkage_for(&Doubles, task);
        let size: f64 = rough.links[1..].iter().map(|it| it.origin.length()).sum();
        let mut geometry = Self {
            task,
            exact: chain.linkage_for(&Enclosures, task),
            rough,
            dials: chain.joints.iter().map(dial).collect(),
            travels: chain.joints.iter().map(Travel::of).collect(),
            domain: chain.joints.iter().map(Joint::domain).collect(),
            scale: Miss {
                metres: if size > 1e-9 { 0.3 * size } else { 1.0 },
                radians: 1.0,
            },
            is_redundant: false,
        };
        geometry.is_redundant = chain.joints.len() > task.settled() || geometry.is_always_free();
        geometry
    }

    pub fn fit<'a>(&'a self, goal: &'a Frame<f64>, unit: Miss, home: &'a [f64]) -> Fit<'a> {
        Fit {
            linkage: &self.rough,
            task: self.task,
            travels: &self.travels,
            goal,
            unit,
            home,
        }
    }

    fn is_always_free(&self) -> bool {
        scattered(&self.travels).take(PROBES).all(|posture| {
            let goal = (self.rough).outward(&Doubles, &posture, self.rough.drives.len());
            let fit = self.fit(&goal, Miss::TOLERANCE, &posture);
            fit.is_free(&fit.at(posture.clone()))
        })
    }
}

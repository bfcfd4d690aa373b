//! The system whose roots are an arm's postures.

use std::array::from_fn;
use std::f64::consts::PI;

use super::chain::{Chain, Linkage};
use super::frame::{Frame, Motion, Vector};
use super::joint::Joint;
use super::moments::Moments;
use super::pose::Pose;
use super::real::{Exact, Numbers, Real};
use super::robot::listed;
use super::task::Task;
use crate::base::Error;
use crate::system::{Builder, Locus, System};

/// The parameter for one of the goal's [`Frame::entries`].
pub(super) fn goal_parameter(entry: usize) -> String {
    // No name from an XML file can hold this character, so no joint has the same.
    format!("\0{entry}")
}

struct Equations {
    system: Builder,
    posture: Vec<Exact>,
    linkage: Linkage<Exact>,
}

impl Chain {
    /// Refuses a task that leaves some joint free wherever the goal is, so that no root is isolated.
    pub fn check_is_settled_by(&self, task: Task) -> Result<(), Error> {
        let (count, settled) = (self.joints.len(), task.settled());
        if count > settled {
            return Err(Error::Invalid(format!(
                "the arm has {count} free joints and the task settles {settled}: fix {} of {} \
                 (--fix JOINT=VALUE), or choose an earlier tip (--tip)",
                count - settled,
                listed(self.joints.iter().map(|joint| &*joint.name))
            )));
        }
        if let [.., joint] = &self.joints[..]
            && task == Task::Position
            && self.is_tip_on_last_axis()
        {
            return Err(Error::Invalid(format!(
                "the tip lies on the axis of joint `{}`, so no position settles that joint: fix \
                 it (--fix JOINT=VALUE), or choose another tip (--tip)",
                joint.name
            )));
        }
        Ok(())
    }

    fn is_tip_on_last_axis(&self) -> bool {
        let Linkage { links, drives } = self.linkage(&System::builder());
        let [x, y, _] = links[drives.len()].origin.0;
        let last_turns = drives.last().is_some_and(|it| it.motion == Motion::Turn);
        drives.len() == self.joints.len() && last_turns && x.is_zero() && y.is_zero()
    }

    /// The system for any goal, whose entries are its parameters. They must hold a rotation.
    pub fn system(&self, task: Task) -> Result<System, Error> {
        let mut equations = Equations::new(self, task, Joint::is_angle);
        let mut entry = |index| equations.system.param(&goal_parameter(index), 0.0).into();
        let [x, y, z, origin] = from_fn(|column| Vector(from_fn(|row| entry(3 * column + row))));
        let axes = [x, y, z];
        equations.reach(task, Frame { axes, origin });
        equations.system.build()
    }

    /// The system for one goal, in exact numbers, with the equations that the sieve works on.
    pub fn system_for(&self, task: Task, pose: &Pose) -> Result<System, Error> {
        self.check_is_settled_by(task)?;
        self.equations_for(task, pose, Joint::has_a_whole_turn)
            .build()
    }

    /// The same for an arm with one joint to spare. A joint is an angle if its limits allow all
    /// values from -pi to pi.
    pub fn locus_for(&self, task: Task, pose: &Pose) -> Result<Locus, Error> {
        let (count, settled) = (self.joints.len(), task.settled());
        if count != settled + 1 {
            let advice = if count > settled {
                "fix some (--fix JOINT=VALUE)"
            } else {
                "it has none to spare"
            };
            return Err(Error::Invalid(format!(
                "the arm has {count} free joints and the task settles {settled}, and a self-motion needs exactly one more: {advice}"
            )));
        }
        let is_angle = |joint: &Joint| {
            joint.has_a_whole_turn()
                && joint
                    .allowed()
                    .is_some_and(|it| it.contains(-PI) && it.contains(PI))
        };
        self.equations_for(task, pose, is_angle).build_locus()
    }

    fn equations_for(&self, task: Task, pose: &Pose, is_angle: fn(&Joint) -> bool) -> Builder {
        let mut equations = Equations::new(self, task, is_angle);
        let goal = pose.goal(&equations.system, task);
        equations.reach(task, goal);
        if task == Task::Pose {
            equations.imply_moments(goal);
        }
        equations.system
    }
}

impl Equations {
    fn new(chain: &Chain, task: Task, is_angle: fn(&Joint) -> bool) -> Self {
        let mut system = System::builder();
        let declare = |joint: &Joint| match joint.range(&system) {
            Some([lower, upper]) if !is_angle(joint) => {
                system.var(&joint.name, lower.expr, upper.expr).into()
            }
            _ => system.angle(&joint.name).into(),
        };
        Self {
            posture: chain.joints.iter().map(declare).collect(),
            linkage: chain.linkage_for(&system, task),
            system,
        }
    }

    fn reach(&mut self, task: Task, goal: Frame<Exact>) {
        match task {
            Task::Pose => self.reach_pose(goal),
            Task::Position => _ = self.reach_position(goal.origin),
            Task::Direction(_) => self.reach_direction(goal),
        }
    }

    /// The two halves of the arm meet, which keeps each product short.
    ///
    /// If a rotation by θ about `u` leads from the axes `a` to the axes `b`, then `Σ aᵢ × bᵢ` is
    /// `2·sin(θ)·u` and `Σ aᵢ · bᵢ` is `1 + 2·cos(θ)`. So the first is zero and the second
    /// positive only where the axes are the same.
    fn reach_pose(&mut self, goal: Frame<Exact>) {
        let half = self.linkage.drives.len() / 2;
        let a = self.linkage.outward(&self.system, &self.posture, half);
        let b = self.linkage.inward(&self.system, &self.posture, half, goal);
        let [x, y, z] = from_fn(|i| a.axes[i].cross(b.axes[i]));
        for gap in [a.origin - b.origin, x + y + z]
            .into_iter()
            .flat_map(|it| it.0)
        {
            self.system.equation(gap.expr);
        }
        let [x, y, z] = from_fn(|i| a.axes[i].dot(b.axes[i]));
        self.system.at_least((x + y + z).expr, 1.0);
        // These pay on wide boxes, and the sieve leaves none.
        if self.linkage.has_gears() {
            for gap in (0..3).flat_map(|i| (a.axes[i] - b.axes[i]).0) {
                self.system.implied(gap.expr);
            }
        }
        self.imply_last_angle(goal);
    }

    /// The last joint's cosine and sine, each alone on its side, so that narrow ranges for the
    /// other joints give one for it at once.
    fn imply_last_angle(&mut self, goal: Frame<Exact>) {
        let Some(last) = self
            .linkage
            .drives
            .last()
            .filter(|it| it.motion == Motion::Turn)
        else {
            return;
        };
        let count = self.linkage.drives.len();
        let before = self.linkage.outward(&self.system, &self.posture, count - 1);
        let after = goal.then(&self.linkage.links[count].inverse());
        let turn = last.amount(&self.system, &self.posture).cos_sin();
        for (value, axis) in turn.into_iter().zip(before.axes) {
            self.system.implied((value - axis.dot(after.axes[0])).expr);
        }
    }

    /// Returns the tool's frame.
    fn reach_position(&mut self, goal: Vector<Exact>) -> Frame<Exact> {
        let count = self.linkage.drives.len();
        let tool = self.linkage.outward(&self.system, &self.posture, count);
        for gap in (tool.origin - goal).0 {
            self.system.equation(gap.expr);
        }
        tool
    }

    /// The tool's z axis is at right angles to the goal's x and y axes, and not against its z axis.
    fn reach_direction(&mut self, goal: Frame<Exact>) {
        let tool = self.reach_position(goal.origin);
        let [x, y, z] = goal.axes.map(|axis| axis.dot(tool.axes[2]).expr);
        self.system.equation(x);
        self.system.equation(y);
        self.system.at_least(z, 0.0);
        // These tie the last link's start to the goal, whatever its own joint does.
        let count = self.linkage.drives.len();
        let before = self.linkage.outward(&self.system, &self.posture, count - 1);
        let last = self.linkage.links[count];
        if self.linkage.drives[count - 1].motion == Motion::Turn {
            let along = before.axes[2];
            let height = along.dot(goal.origin - before.origin) - last.origin.0[2];
            let slant = along.dot(goal.axes[2]) - last.axes[2].0[2];
            self.system.implied(height.expr);
            self.system.implied(slant.expr);
        }
    }

    /// The last axis has the same moments, whether it is reached from the base or from the goal.
    fn imply_moments(&mut self, goal: Frame<Exact>) {
        let Linkage { links, drives } = &self.linkage;
        let (system, last) = (&self.system, drives.len() - 1);
        if drives[last].motion == Motion::Slide {
            return;
        }
        let moved = |line: Moments<Exact>, index: usize, sign: f64| {
            let amount = system.decimal(sign) * drives[index].amount(system, &self.posture);
            line.moved(drives[index].motion, amount)
        };
        let axis = Moments::of_z_axis(system);
        let far = (last / 2..last)
            .rev()
            .fold(axis, |line, i| moved(line.carried(&links[i + 1]), i, 1.0));
        let at_goal = axis.carried(
            &links[0]
                .inverse()
                .then(&goal)
                .then(&links[last + 1].inverse()),
        );
        let near = (0..last / 2).fold(at_goal, |line, i| {
            moved(line, i, -1.0).carried(&links[i + 1].inverse())
        });
        for (near, far) in near.entries().into_iter().zip(far.entries()) {
            self.system.implied((near - far).expr);
        }
    }
}

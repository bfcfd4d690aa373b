//! Choosing an arm from a robot: its two ends, the joints that are held, and its task.

use allroots_codegen::Kernels;
use urdf_rs::JointType;

use super::angle::large_angle;
use super::arm::Arm;
use super::chain::{Chain, Drive, Piece, Source};
use super::element::Element;
use super::frame::Motion;
use super::joint::{Gear, Joint, JointLimit};
use super::pose::{check, check_direction};
use super::real::Enclosures;
use super::robot::{Robot, Step, listed};
use super::task::Task;
use crate::base::{Error, Warning};

/// A longer chain is refused, which bounds the time to compile it.
const MAX_JOINTS: usize = 256;

/// More joints than this that each mimic the next are taken for a circle.
const MAX_GEARS: usize = 16;

/// A shorter axis has no direction.
const SHORTEST_AXIS: f64 = 1e-12;

/// The choices that make an [`Arm`] of a [`Robot`]. [`Robot::arm`] starts one.
///
/// ```
/// use allroots::kinematics::{Pose, Robot};
///
/// let robot = Robot::from_file("examples/arm.urdf")?;
/// let arm = robot.arm().tip("wrist").fix("forearm_roll", 0.0).position_only().build()?;
/// assert_eq!(arm.joints().len(), 3);
/// assert!(arm.solve(&Pose::from_position([9.0, 0.0, 0.0])?)?.roots().is_empty());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ArmBuilder<'r> {
    robot: &'r Robot,
    base: Option<String>,
    tip: Option<String>,
    held: Vec<(String, f64)>,
    task: Task,
    in_degrees: bool,
    kernels: Kernels,
}

impl Robot {
    /// Starts on the arm from the root link to the end of the only branch that moves.
    pub fn arm(&self) -> ArmBuilder<'_> {
        ArmBuilder {
            robot: self,
            base: None,
            tip: None,
            held: Vec::new(),
            task: Task::Pose,
            in_degrees: false,
            kernels: Kernels::Auto,
        }
    }
}

impl<'r> ArmBuilder<'r> {
    /// The link from which poses are seen.
    pub fn base(mut self, link: &str) -> Self {
        self.base = Some(link.to_owned());
        self
    }

    /// The link that is to reach the poses.
    pub fn tip(mut self, link: &str) -> Self {
        self.tip = Some(link.to_owned());
        self
    }

    /// Holds a joint at a value within its limits.
    pub fn fix(mut self, joint: &str, value: f64) -> Self {
        self.held.retain(|(name, _)| name != joint);
        self.held.push((joint.to_owned(), value));
        self
    }

    /// Asks only for the tip's position, which three joints settle.
    pub fn position_only(mut self) -> Self {
        self.task = Task::Position;
        self
    }

    /// Asks for the tip's position, and for the direction of this axis of its frame, which five
    /// joints settle. The tool may spin about that axis.
    pub fn tool_axis(mut self, axis: [f64; 3]) -> Self {
        self.task = Task::Direction(axis);
        self
    }

    /// Takes and gives the values of turning joints in degrees.
    pub fn degrees(mut self) -> Self {
        self.in_degrees = true;
        self
    }

    /// Chooses between machine code and the interpreter.
    pub fn kernels(mut self, kernels: Kernels) -> Self {
        self.kernels = kernels;
        self
    }

    /// Checks the choices, and compiles the arm.
    pub fn build(&self) -> Result<Arm, Error> {
        if let Task::Direction(axis) = self.task {
            check_direction("the tool's axis", axis)?;
        }
        let steps = self.robot.path(self.base.as_deref(), self.tip.as_deref())?;
        if steps.len() > MAX_JOINTS {
            return Err(self.robot.fault(format!(
                "the arm has more than {MAX_JOINTS} joints: choose a base and a tip nearer together"
            )));
        }
        let mut chain = Chain::default();
        let mut joints = Vec::new();
        for step in &steps {
            let drive = self.drive(step.joint, &mut joints)?;
            let (origin, axis) = (step.joint.origin, step.joint.axis);
            if step.is_upward {
                (chain.pieces).extend(drive.map(|drive| Piece::Axis(axis.map(|x| -x), drive)));
                chain.pieces.push(Piece::InverseOffset(origin));
            } else {
                chain.pieces.push(Piece::Offset(origin));
                (chain.pieces).extend(drive.map(|drive| Piece::Axis(axis, drive)));
            }
        }
        self.check_joints(&joints)?;
        let warnings = self.warnings(&steps, &joints);
        joints.retain(|joint| self.held_at(&joint.name, joint.motion).is_none());
        if joints.is_empty() {
            return Err(self.robot.fault(
                "no joint between the base and the tip is free: choose other links, or fix fewer",
            ));
        }
        chain.joints = joints;
        Arm::new(chain, self.task, self.in_degrees, self.kernels, warnings)
    }

    /// Joints that are not part of the arm cannot change its answers, so nothing is said of them.
    fn warnings(&self, steps: &[Step], leaders: &[Joint]) -> Vec<Warning> {
        let is_used = |name: &str| {
            steps.iter().any(|it| it.joint.name == name) || leaders.iter().any(|it| it.name == name)
        };
        let mut warnings = self.robot.warnings(is_used);
        for joint in leaders {
            if let Some(Source::Held(value)) = self.held_at(&joint.name, joint.motion)
                && joint.looks_like_degrees(value)
            {
                let subject = format!("the angle at which `{}` is fixed", joint.name);
                warnings.push(large_angle(&subject));
            }
        }
        warnings
    }

    fn held_at(&self, joint: &str, motion: Motion) -> Option<Source> {
        let &(_, value) = self.held.iter().find(|(name, _)| name == joint)?;
        Some(match motion {
            Motion::Turn if self.in_degrees => Source::HeldInDegrees(value),
            _ => Source::Held(value),
        })
    }

    /// What moves `element`, if anything does. The joint behind it is noted in `joints`.
    fn drive(&self, element: &'r Element, joints: &mut Vec<Joint>) -> Result<Option<Drive>, Error> {
        let Some(motion) = self.motion(element)? else {
            return Ok(None);
        };
        let (leader, gears) = self.leader(element)?;
        let is_engaged = gears.iter().all(|gear| gear.multiplier != 0.0);
        let Some(leading) = self.motion(leader)?.filter(|_| is_engaged) else {
            let source = Source::Held(0.0);
            return Ok(Some(Drive {
                motion,
                source,
                gears,
            }));
        };

        let index = joints.iter().position(|joint| joint.name == leader.name);
        let index = index.unwrap_or_else(|| {
            let mut joint = Joint::new(leader.name.clone(), leading);
            joint.restrict(limit(leader, &[]));
            joints.push(joint);
            joints.len() - 1
        });
        let is_whole = |gear: &Gear| gear.multiplier.fract() == 0.0;
        joints[index].is_periodic &= motion == Motion::Turn && gears.iter().all(is_whole);
        if !gears.is_empty() {
            joints[index].restrict(limit(element, &gears));
        }
        let is_free = |joint: &&Joint| self.held_at(&joint.name, joint.motion).is_none();
        let free = Source::Free(joints[..index].iter().filter(is_free).count());
        let source = self.held_at(&leader.name, leading).unwrap_or(free);
        Ok(Some(Drive {
            motion,
            source,
            gears,
        }))
    }

    fn motion(&self, joint: &Element) -> Result<Option<Motion>, Error> {
        let refuse = |problem| Err(self.robot.fault_in(joint, problem));
        let motion = match joint.kind {
            JointType::Fixed => return Ok(None),
            JointType::Revolute | JointType::Continuous => Motion::Turn,
            JointType::Prismatic => Motion::Slide,
            JointType::Floating | JointType::Planar | JointType::Spherical => {
                return refuse(
                    "is floating, planar or spherical: choose a base (--base) beyond it, or write \
                     it as revolute and prismatic joints",
                );
            }
        };
        let needs_limits = joint.kind != JointType::Continuous && joint.mimic.is_none();
        match joint.limits {
            _ if joint.axis.iter().all(|x| x.abs() < SHORTEST_AXIS) => {
                refuse("has an axis of no length: give it a direction, as in <axis xyz=\"0 0 1\"/>")
            }
            None if needs_limits => {
                refuse("has no limits: add <limit lower=\"…\" upper=\"…\"/>, spelt just so")
            }
            Some([lower, upper]) if !(lower..=upper).contains(&lower) => {
                refuse("has limits that allow no value: put the lower one first")
            }
            _ => Ok(Some(motion)),
        }
    }

    /// The joint that `follower` mimics in the end, and the gears from that one to it.
    fn leader(&self, follower: &'r Element) -> Result<(&'r Element, Vec<Gear>), Error> {
        let (mut joint, mut gears) = (follower, Vec::new());
        while let Some(mimic) = &joint.mimic {
            let leader = self.robot.joints.iter().find(|it| it.name == mimic.joint);
            joint = leader.filter(|_| gears.len() < MAX_GEARS).ok_or_else(|| {
                let problem = format!(
                    "mimics `{}`, which is missing or leads back to it: name a joint that moves \
                     by itself",
                    mimic.joint
                );
                self.robot.fault_in(joint, problem)
            })?;
            let (multiplier, offset) =
                (mimic.multiplier.unwrap_or(1.0), mimic.offset.unwrap_or(0.0));
            gears.insert(0, Gear { multiplier, offset });
        }
        Ok((joint, gears))
    }

    fn check_joints(&self, joints: &[Joint]) -> Result<(), Error> {
        for (name, value) in &self.held {
            check(&[*value])?;
            if joints.iter().all(|joint| joint.name != *name) {
                return Err(self.robot.fault(format!(
                    "the arm has no joint `{name}` that moves by itself: fix one of {}",
                    names(joints)
                )));
            }
        }
        for joint in joints {
            let held = self.held_at(&joint.name, joint.motion);
            let problem = match (joint.allowed(), held) {
                (None, _) => "has no value within its limits and those of the joints that mimic \
                              it: widen them"
                    .to_owned(),
                (Some(allowed), Some(held)) if !held.value(&Enclosures, &[]).meets(allowed) => {
                    let (scale, unit) = match joint.motion {
                        Motion::Turn if self.in_degrees => (1_f64.to_degrees(), " degrees"),
                        Motion::Turn => (1.0, " radians, or give it in degrees (--degrees)"),
                        Motion::Slide => (1.0, ""),
                    };
                    let (lower, upper) = (scale * allowed.lo(), scale * allowed.hi());
                    format!(
                        "is fixed outside its limits: keep it from {lower:.6} to {upper:.6}{unit}"
                    )
                }
                (Some(allowed), None) if !joint.is_periodic && !allowed.is_bounded() => {
                    "turns without end, and a joint that mimics it does not repeat with it: make \
                     it revolute, with limits"
                        .to_owned()
                }
                _ => continue,
            };
            return Err(self
                .robot
                .fault(format!("joint `{}` {problem}", joint.name)));
        }
        Ok(())
    }
}

fn limit(element: &Element, gears: &[Gear]) -> Option<JointLimit> {
    element.limits.map(|bounds| JointLimit {
        bounds,
        gears: gears.to_vec(),
    })
}

fn names(joints: &[Joint]) -> String {
    listed(joints.iter().map(|joint| &*joint.name))
}

//! A random arm is put in a random posture, which must be among the answers for its pose.

use std::f64::consts::FRAC_PI_2;

use allroots::kinematics::{Arm, Pose};
use allroots::{Options, Reach};
use proptest::array::{uniform3, uniform6};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Matrix, miss, product, robot, rotation, times_proved, translation};

#[derive(Clone, Debug)]
struct Joint {
    kind: &'static str,
    xyz: [f64; 3],
    rpy: [f64; 3],
    axis: [f64; 3],
    value: f64,
    /// How far the limits lie below and above the value.
    room: [f64; 2],
}

impl Joint {
    fn elements(&self) -> String {
        let [xyz, rpy, axis] =
            [self.xyz, self.rpy, self.axis].map(|[x, y, z]| format!("{x} {y} {z}"));
        let (lower, upper) = (self.value - self.room[0], self.value + self.room[1]);
        format!(
            "<origin xyz='{xyz}' rpy='{rpy}'/><axis xyz='{axis}'/>\
             <limit lower='{lower}' upper='{upper}'/>"
        )
    }

    fn transform(&self, value: f64) -> Matrix {
        let length = self.axis.into_iter().fold(0.0, f64::hypot);
        let unit = self.axis.map(|x| x / length);
        let about = |k: usize| rotation([0, 1, 2].map(|i| f64::from(i == k)), self.rpy[k]);
        let motion = match self.kind {
            "prismatic" => translation(unit.map(|x| x * value)),
            _ => rotation(unit, value),
        };
        [about(2), about(1), about(0), motion]
            .into_iter()
            .fold(translation(self.xyz), product)
    }
}

fn joint() -> impl Strategy<Value = Joint> {
    let kind = prop_oneof![3 => Just("revolute"), 3 => Just("continuous"), 1 => Just("prismatic")];
    let geometry = (
        uniform3(-0.5..0.5),
        uniform3(-3.0..3.0),
        uniform3(-1.0..1.0),
    );
    let joint = |(kind, (xyz, rpy, axis), value, room)| Joint {
        kind,
        xyz,
        rpy,
        axis,
        value,
        room,
    };
    (kind, geometry, -3.1..3.1, [0.01..4.5, 0.01..4.5]).prop_map(joint)
}

/// A joint as on a real arm, with its axis along a coordinate axis, at a multiple of a right angle.
/// Arms of these are often at a singularity.
fn square_joint() -> impl Strategy<Value = Joint> {
    let squared = |(joint, along, axis, quarters): (Joint, usize, usize, i32)| Joint {
        xyz: [0, 1, 2].map(|i| if i == along { joint.xyz[i] } else { 0.0 }),
        rpy: [0.0; 3],
        axis: [0, 1, 2].map(|i| f64::from(i == axis)),
        value: f64::from(quarters) * FRAC_PI_2,
        ..joint
    };
    (joint(), 0..4_usize, 0..3_usize, -1..=1).prop_map(squared)
}

fn any_arm() -> impl Strategy<Value = Vec<Joint>> {
    prop_oneof![vec(joint(), 3..=8), vec(square_joint(), 3..=8)]
}

fn arm_of(joints: &[Joint]) -> Arm {
    let elements = Vec::from_iter(joints.iter().map(|it| (it.kind, it.elements())));
    robot(&elements).arm().build().unwrap()
}

fn forward(joints: &[Joint], posture: &[f64]) -> Matrix {
    let transforms = joints
        .iter()
        .zip(posture)
        .map(|(joint, &x)| joint.transform(x));
    transforms.fold(translation([0.0; 3]), product)
}

/// Options for a test of postures alone, which need no thorough search for roots.
fn briefly() -> Options {
    Options::new().threads(1).min_width(0.5)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        // A shrunk arm has axes of no length, and so fails for another reason.
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    })]

    #[test]
    fn near_returns_a_posture_from_its_pose_in_four_digits(joints in any_arm()) {
        let planted = Vec::from_iter(joints.iter().map(|joint| joint.value));
        let typed = forward(&joints, &planted).map(|row| row.map(|x| (x * 1e4).round() / 1e4));
        let pose = Pose::from_matrix(typed)?;
        let answer = arm_of(&joints).solve_near(&pose, &planted, &briefly())?;

        prop_assert_eq!(answer.reach(), Some(Reach::Reached));
        let first = answer.postures()[0].point();
        prop_assert!(first.iter().zip(&planted).all(|(a, b)| (a - b).abs() < 0.1), "{first:?}");
        for posture in answer.postures() {
            let [metres, radians] = miss(forward(&joints, posture.point()), pose.matrix());
            let bound = posture.miss();
            prop_assert!(metres <= bound.metres + 1e-14 && bound.metres <= 1e-4);
            prop_assert!(radians <= bound.radians + 1e-14 && bound.radians <= 1e-3);
            for (joint, x) in joints.iter().zip(posture.point()) {
                let allowed = joint.value - joint.room[0]..=joint.value + joint.room[1];
                prop_assert!(joint.kind == "continuous" || allowed.contains(x));
            }
        }
    }

    #[test]
    fn a_planted_posture_is_proved_once_and_every_posture_reaches_the_pose(
        joints in uniform6(joint()),
    ) {
        // With more slides, too few joints are left to set the orientation.
        prop_assume!(joints.iter().filter(|joint| joint.kind == "prismatic").count() <= 3);
        let planted = joints.each_ref().map(|joint| joint.value);
        let goal = forward(&joints, &planted);
        let robot = robot(&joints.each_ref().map(|joint| (joint.kind, joint.elements())));
        let answer = robot.arm().build()?.solve_with(&Pose::from_matrix(goal)?, &Options::new().threads(1))?;

        prop_assert!(answer.is_complete());
        prop_assert_eq!(times_proved(&answer, &planted), 1);
        for root in answer.roots() {
            let reached = forward(&joints, root.point());
            let mut entries = reached.as_flattened().iter().zip(goal.as_flattened());
            prop_assert!(entries.all(|(a, b)| (a - b).abs() < 1e-9));
            for (joint, x) in joints.iter().zip(root.point()) {
                let allowed = -joint.room[0]..=joint.room[1];
                prop_assert!(joint.kind == "continuous" || allowed.contains(&(x - joint.value)));
            }
        }
    }
}

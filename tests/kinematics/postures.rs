//! Which postures are reported, and how.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use allroots::kinematics::{Arm, Pose, Robot};
use allroots::{Answer, Reason, Status};

use crate::support::{holds, robot, times_proved};

pub const POSTURE: [f64; 6] = [0.3, -0.4, 0.9, 0.2, 0.7, -1.1];

/// The example arm, with each `from` in its file replaced by `to`.
pub fn edited(edits: &[(&str, &str)]) -> Robot {
    let text = include_str!("../../examples/arm.urdf").to_owned();
    let edit = |text: String, (from, to): &(&str, &str)| {
        assert!(text.contains(from));
        text.replace(from, to)
    };
    edits.iter().fold(text, edit).parse().unwrap()
}

pub fn example() -> Arm {
    edited(&[]).arm().build().unwrap()
}

fn solve_at(arm: &Arm, posture: &[f64]) -> Answer {
    let pose = Pose::from_matrix(arm.forward(posture).unwrap()).unwrap();
    arm.solve(&pose).unwrap()
}

pub fn with_elbow_limits(limits: &str) -> Arm {
    let robot = edited(&[(r#"lower="-2.7" upper="2.7""#, limits)]);
    robot.arm().build().unwrap()
}

#[test]
fn a_distant_pose_is_proved_out_of_reach() {
    let answer = example()
        .solve(&Pose::from_position([2.0, 0.0, 0.0]).unwrap())
        .unwrap();
    assert!(answer.is_complete() && answer.roots().is_empty());
}

#[test]
fn an_angle_is_at_the_turn_nearest_zero_that_its_limits_allow() {
    for (limits, elbow) in [
        ("lower='-9' upper='9'", 0.9),
        ("lower='1' upper='20'", 0.9 + TAU),
        ("lower='-20' upper='0'", 0.9 - TAU),
        ("lower='6' upper='8'", 0.9 + TAU),
    ] {
        let answer = solve_at(&with_elbow_limits(limits), &POSTURE);
        let root = answer
            .roots()
            .iter()
            .find(|it| holds(it.bounds(), &POSTURE));
        assert!((root.unwrap().point()[2] - elbow).abs() < 1e-9, "{limits}");
    }
}

#[test]
fn a_posture_at_both_ends_of_a_turn_is_reported_once() {
    let arm = with_elbow_limits("lower='-3.141592653589793' upper='3.141592653589793'");
    let posture = [PI, -0.4, PI, 0.2, 0.7, PI];
    assert_eq!(times_proved(&solve_at(&arm, &posture), &posture), 1);
}

#[test]
fn an_aligned_wrist_is_a_curve_of_postures_that_names_its_joints() {
    let arm = edited(&[("0 0.06 0.08", "0 0 0.08")])
        .arm()
        .build()
        .unwrap();
    let posture = [0.3, -0.4, 0.9, 0.2, 0.0, -1.1];
    let answer = solve_at(&arm, &posture);
    let region = answer
        .undecided()
        .iter()
        .find(|it| holds(it.bounds(), &posture));
    assert_eq!(region.unwrap().reason(), Reason::NotIsolated);
    assert!(
        arm.report(&answer)
            .to_string()
            .contains("forearm_roll, tool_roll can move")
    );
}

#[test]
fn a_nearly_aligned_wrist_is_still_proved() {
    let arm = edited(&[("0 0.06 0.08", "0 0 0.08")])
        .arm()
        .build()
        .unwrap();
    let posture = [0.3, -0.4, 0.9, 0.2, 1e-3, -1.1];
    let answer = solve_at(&arm, &posture);
    assert!(answer.is_complete());
    assert_eq!(times_proved(&answer, &posture), 1);
}

#[test]
fn a_curve_that_is_ruled_out_in_stretches_is_still_a_few_regions() {
    // With the wrist aligned, four axes are parallel.
    let joint = |origin: &str, axis: &str| {
        let inside = format!("<origin xyz='{origin}'/><axis xyz='{axis}'/>");
        ("continuous", inside)
    };
    let joints = [
        joint("0 0 0.09", "0 0 1"),
        joint("0 0.14 0", "0 1 0"),
        joint("0.42 -0.12 0", "0 1 0"),
        joint("0.39 0 0", "0 1 0"),
        joint("0 0.09 0", "0 0 -1"),
        joint("0 0 -0.09", "0 1 0"),
    ];
    let arm = robot(&joints).arm().build().unwrap();
    for wrist in [0.8e-6, 1e-6, 1.2e-6] {
        let posture = [0.3, -1.1, 1.4, 0.5, wrist, 0.7];
        let answer = solve_at(&arm, &posture);
        let regions = answer.undecided();
        let is_undecided = regions.iter().any(|it| holds(it.bounds(), &posture));
        assert!(is_undecided || times_proved(&answer, &posture) == 1);
        assert!(regions.len() <= 16, "{} regions", regions.len());
    }
}

#[test]
fn five_joints_give_an_overdetermined_region_or_a_proof_of_none() {
    let held_at = |value| edited(&[]).arm().fix("elbow", value).build().unwrap();
    let (whole, right, wrong) = (example(), held_at(0.9), held_at(0.5));
    // Rounding takes each pose just out of reach, which can be proved of some of them.
    let mut reasons = Vec::new();
    for waist in [0.1, 0.2, 0.3, 0.4, 0.5, 0.6] {
        let mut posture = POSTURE;
        posture[0] = waist;
        let pose = Pose::from_matrix(whole.forward(&posture).unwrap()).unwrap();
        let answer = right.solve(&pose).unwrap();
        reasons.extend(answer.undecided().iter().map(|it| it.reason()));
        assert_eq!(wrong.solve(&pose).unwrap().status(), Status::Complete);
    }
    reasons.dedup();
    assert_eq!(reasons, [Reason::Overdetermined]);
}

#[test]
fn a_mimic_joint_follows_its_leader_and_limits_it() {
    let solve = |upper: f64| {
        let follower = format!(
            "<axis xyz='0 1 0'/><limit lower='-9' upper='{upper}'/>\
             <mimic joint='j1' multiplier='-2' offset='0.5'/>"
        );
        let robot = robot(&[
            ("prismatic", "<limit lower='-9' upper='9'/>"),
            ("prismatic", &follower),
            (
                "prismatic",
                "<axis xyz='0 1 0'/><limit lower='-9' upper='9'/>",
            ),
            (
                "prismatic",
                "<axis xyz='0 0 1'/><limit lower='-9' upper='9'/>",
            ),
        ]);
        let arm = robot.arm().position_only().build().unwrap();
        arm.solve(&Pose::from_position([1.0, 2.0, 3.0]).unwrap())
            .unwrap()
    };
    assert_eq!(times_proved(&solve(9.0), &[1.0, 3.5, 3.0]), 1);
    assert!(solve(-2.0).roots().is_empty());
}

#[test]
fn the_base_may_be_beyond_the_tip() {
    let arm = edited(&[]).arm().base("tool").tip("base").build().unwrap();
    let mut reversed = POSTURE;
    reversed.reverse();
    let there = example().forward(&POSTURE).unwrap();
    let back = crate::support::product(there, arm.forward(&reversed).unwrap());
    assert!((0..3).all(|i| (back[i][i] - 1.0).abs() < 1e-12 && back[i][3].abs() < 1e-12));
    assert_eq!(times_proved(&solve_at(&arm, &reversed), &reversed), 1);
}

#[test]
fn a_rounded_right_angle_is_not_a_right_angle() {
    let origin = format!(
        "<origin rpy='0 0 {:.11}'/><limit lower='0' upper='2'/>",
        FRAC_PI_2
    );
    let arm = robot(&[("prismatic", origin)])
        .arm()
        .position_only()
        .build()
        .unwrap();
    let answer = arm
        .solve(&Pose::from_position([0.0, 1.0, 0.0]).unwrap())
        .unwrap();
    assert!(answer.is_complete() && answer.roots().is_empty());
}

#[test]
fn the_emitted_system_has_the_same_postures() {
    let (arm, pose) = (
        example(),
        Pose::from_rpy([0.4, 0.2, 0.3], [3.0, 0.2, 0.5]).unwrap(),
    );
    let text = arm.system(&pose).unwrap().to_string();
    let (sifted, plain) = (
        arm.solve(&pose).unwrap(),
        allroots::solve(&text.parse().unwrap()).unwrap(),
    );
    assert_eq!(sifted.roots().len(), plain.roots().len());
    assert!(
        plain
            .roots()
            .iter()
            .all(|root| times_proved(&sifted, root.point()) == 1)
    );
}

#[test]
fn a_mirror_is_not_a_rotation() {
    let mirror = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]];
    assert!(Pose::from_rotation([0.0; 3], mirror).is_err());
}

#[test]
fn emitted_system_keeps_limits_that_are_just_short_of_a_turn() {
    let limited = "<axis xyz='0 0 1'/><limit lower='-3.1415926' upper='3.1415926'/>";
    let robot = crate::support::robot(&[("revolute", limited), ("fixed", "<origin xyz='1 0 0'/>")]);
    let arm = robot.arm().position_only().build().unwrap();
    let behind = Pose::from_position([-1.0, 0.0, 0.0]).unwrap();
    let answer = allroots::solve(&arm.system(&behind).unwrap()).unwrap();
    assert!(
        answer.is_complete() && answer.roots().is_empty(),
        "{answer}"
    );
}

//! Postures within a tolerance, and proofs that there are none.

use allroots::kinematics::{Arm, Pose};
use allroots::{Answer, Options, Posture, Reach};

use crate::postures::{POSTURE, edited, example, with_elbow_limits};
use crate::support::robot;

fn pose_at(arm: &Arm, posture: &[f64]) -> Pose {
    Pose::from_matrix(arm.forward(posture).unwrap()).unwrap()
}

fn is_at(found: &Posture, posture: &[f64], error: f64) -> bool {
    found
        .point()
        .iter()
        .zip(posture)
        .all(|(a, b)| (a - b).abs() < error)
}

/// Two links of half a metre in the plane, with these limits on the elbow, reach along x.
fn planar_reach(limits: &str, x: f64) -> Answer {
    let elbow = format!("<origin xyz='0.5 0 0'/><axis xyz='0 0 1'/><limit {limits}/>");
    let robot = robot(&[
        ("continuous", "<axis xyz='0 0 1'/>"),
        ("revolute", &elbow),
        ("fixed", "<origin xyz='0.5 0 0'/>"),
    ]);
    let arm = robot.arm().position_only().build().unwrap();
    arm.solve(&Pose::from_position([x, 0.0, 0.0]).unwrap())
        .unwrap()
}

#[test]
fn each_root_of_a_regular_pose_is_one_exact_posture() {
    let answer = example().solve(&pose_at(&example(), &POSTURE)).unwrap();
    assert_eq!(answer.postures().len(), answer.roots().len());
    for (posture, root) in answer.postures().iter().zip(answer.roots()) {
        assert!(posture.is_exact() && !posture.is_free() && is_at(posture, root.point(), 1e-13));
        assert!(posture.miss().metres < 1e-11);
    }
}

#[test]
fn out_of_reach_begins_where_the_tolerance_ends() {
    let inside = planar_reach("lower='-3' upper='3'", 1.000_099);
    assert!(inside.is_complete() && inside.roots().is_empty());
    assert_eq!(inside.postures().len(), 1);

    let outside = planar_reach("lower='-3' upper='3'", 1.000_101);
    assert_eq!(outside.reach(), Some(Reach::OutOfReach));
    assert_eq!(outside.limits_are_the_cause(), Some(false));
    assert!((outside.nearest_miss().unwrap().miss().metres - 1.01e-4).abs() < 1e-9);
}

#[test]
fn limits_are_named_as_the_cause() {
    let answer = planar_reach("lower='1' upper='3'", 0.99);
    assert_eq!(answer.reach(), Some(Reach::OutOfReach));
    assert_eq!(answer.limits_are_the_cause(), Some(true));
    let nearest = answer.nearest_miss().unwrap();
    assert!(nearest.is_at_a_limit());
    assert!((nearest.miss().metres - (0.99 - 0.5_f64.cos())).abs() < 1e-6);
}

#[test]
fn a_branch_just_past_a_limit_is_given_at_the_limit() {
    let arm = with_elbow_limits("lower='-2.7' upper='0.89999'");
    let answer = arm.solve(&pose_at(&arm, &POSTURE)).unwrap();
    let found = answer
        .postures()
        .iter()
        .find(|it| is_at(it, &POSTURE, 1e-3));
    assert_eq!(
        found.map(|it| (it.point()[2], it.is_exact())),
        Some((0.89999, false))
    );
}

#[test]
fn a_branch_just_past_a_limit_is_given_though_a_root_lies_close_by() {
    let joint =
        |origin, axis, limits| format!("<origin xyz='{origin}'/><axis xyz='{axis}'/>{limits}");
    let first_limits = "<limit lower='-1.66' upper='1.336525'/>";
    let joints = [
        (
            "revolute",
            joint("-0.365 0.259 -0.0661", "0.43 0.86 -0.28", first_limits),
        ),
        (
            "continuous",
            joint("-0.127 -0.15 -0.356", "-0.21 -0.29 0.62", ""),
        ),
        (
            "continuous",
            joint("0.128 0.181 -0.0819", "0.56 0.77 0.81", ""),
        ),
        (
            "continuous",
            joint("-0.246 -0.32 0.262", "-0.65 -0.86 0.81", ""),
        ),
        (
            "continuous",
            joint("-0.176 -0.0439 0.0374", "0.91 -0.75 -0.59", ""),
        ),
        (
            "continuous",
            joint("-0.314 0.0305 -0.273", "-0.16 -0.78 -0.01", ""),
        ),
    ];
    let position = [-0.727_006_05, 0.999_144_55, -0.328_160_51];
    let pose = Pose::from_rpy(position, [-1.880_802_68, -0.954_268_94, 1.897_444_67]).unwrap();
    let answer = robot(&joints).arm().build().unwrap().solve(&pose).unwrap();
    let has = |is_exact, first: f64| {
        let is_it = |it: &Posture| it.is_exact() == is_exact && is_at(it, &[first], 1e-4);
        answer.postures().iter().any(is_it)
    };
    assert!(has(true, 1.331_265) && has(false, 1.336_525), "{answer}");
}

#[test]
fn a_regular_pose_takes_few_boxes() {
    let answer = example().solve(&pose_at(&example(), &POSTURE)).unwrap();
    assert!(answer.stats().boxes < 300, "{:?}", answer.stats());
}

#[test]
fn an_aligned_wrist_gives_the_member_nearest_to_near_or_else_to_zero() {
    let arm = edited(&[("0 0.06 0.08", "0 0 0.08")])
        .arm()
        .build()
        .unwrap();
    let with_rolls = |a, b| [0.3, -0.4, 0.9, a, 0.0, b];
    let pose = pose_at(&arm, &with_rolls(0.2, -1.2));
    let answer = arm.solve(&pose).unwrap();
    assert!(is_at(&answer.postures()[0], &with_rolls(-0.5, -0.5), 1e-5));
    let answer = arm
        .solve_near(&pose, &with_rolls(1.1, -1.9), &Options::new())
        .unwrap();
    let first = &answer.postures()[0];
    assert!(first.is_free() && is_at(first, &with_rolls(1.0, -2.0), 1e-5));
}

#[test]
fn five_joints_reach_a_position_and_a_direction_exactly() {
    let robot = edited(&[]);
    let arm = robot
        .arm()
        .fix("tool_roll", 0.0)
        .tool_axis([0.0, 0.0, 1.0])
        .build()
        .unwrap();
    let tip = arm.forward(&POSTURE[..5]).unwrap();
    let [direction, position] = [2, 3].map(|j| [0, 1, 2].map(|i| tip[i][j]));
    let pose = Pose::from_direction(position, direction).unwrap();
    let answer = arm.solve(&pose).unwrap();
    let mut postures = answer.postures().iter();
    assert!(postures.any(|it| it.is_exact() && is_at(it, &POSTURE, 1e-9)));
    assert!(example().solve(&pose).is_err());
}

#[test]
fn spare_joints_give_samples_or_a_proof_of_none() {
    let arm = edited(&[]).arm().position_only().build().unwrap();
    let at = |x| {
        arm.solve(&Pose::from_position([x, 0.2, 0.3]).unwrap())
            .unwrap()
    };
    let answer = at(0.4);
    assert!(answer.has_samples() && answer.postures().len() > 8 && !answer.is_complete());
    let answer = at(2.0);
    assert!(answer.reach() == Some(Reach::OutOfReach) && answer.is_complete());
}

#[test]
fn postures_survive_json() {
    let answer = planar_reach("lower='1' upper='3'", 0.99);
    let mut json = Vec::new();
    answer.write_json(&mut json).unwrap();
    let again = Answer::read_json(&json[..]).unwrap();
    assert_eq!(again.limits_are_the_cause(), Some(true));
    assert_eq!(
        again.nearest_miss().unwrap().point(),
        answer.nearest_miss().unwrap().point()
    );
}

#[test]
fn a_tolerance_is_positive_and_a_direction_has_a_length() {
    let pose = Pose::from_position([0.0; 3]).unwrap();
    assert!(
        [0.0, -1.0, f64::NAN]
            .iter()
            .all(|&x| pose.within(x, 1e-3).is_err())
    );
    assert!(Pose::from_direction([0.0; 3], [0.0; 3]).is_err());
}

#[test]
fn near_is_itself_the_first_posture_of_a_family_that_it_is_in() {
    let arm = edited(&[("0 0.06 0.08", "0 0 0.08")])
        .arm()
        .build()
        .unwrap();
    let pose = pose_at(&arm, &[0.3, -0.4, 0.9, 0.2, 0.0, -1.1]);
    let near = [0.3, -0.4, 0.9, 0.7, 2e-4, -1.6];
    let answer = arm.solve_near(&pose, &near, &Options::new()).unwrap();
    assert!(is_at(&answer.postures()[0], &near, 1e-9), "{answer}");
}

//! Robots and poses that are solved as the manual says, though another reading was likely meant.

use std::f64::consts::PI;

use allroots::kinematics::{Arm, Pose, Robot};
use allroots::{Cases, Error, Verifier, Warning};

use crate::support::{robot, urdf};

const PLACED: &str = "<origin xyz='0 0 1'/><axis xyz='0 0 1'/><limit lower='-7' upper='7'/>";

fn arm_of(text: &str) -> Arm {
    text.parse::<Robot>().unwrap().arm().build().unwrap()
}

fn told(warnings: &[Warning]) -> String {
    let line = |it: &Warning| format!("{}: {it}\n", it.code());
    warnings.iter().map(line).collect()
}

fn poses(row: &str, read: fn(&Cases) -> Result<Vec<Pose>, Error>) -> Result<Vec<Pose>, Error> {
    let table = format!("x,y,z,roll,pitch,yaw\n{row}");
    read(&Cases::from_csv(
        table.as_bytes(),
        "poses.csv",
        Pose::columns(),
    )?)
}

#[test]
fn what_a_joint_has_in_vain_is_named_in_every_answer() {
    for (inside, words) in [
        ("<origin XYZ='0 0 1'/>", "`XYZ` of <origin> is not URDF"),
        ("<origin ryp='0 0 1'/>", "did you mean `rpy`?"),
        ("<origin pos='0 0 1'/>", "`pos`"),
        ("<Origin xyz='0 0 1'/>", "did you mean `origin`?"),
        ("<orgin xyz='0 0 1'/>", "line 2: joint `j1`: <orgin>"),
        ("<pose>0 0 1 0 0 0</pose>", "<pose>"),
        ("<origin/><axis xyz='0 0 1'/><mimc joint='a'/>", "`mimic`"),
        ("<axis><xyz>0 0 1</xyz></axis>", "inside <axis>"),
        ("<axis/>", "the x axis is taken"),
        ("<axis xyz='0 0 1'/><axis xyz='0 1 0'/>", "after the first"),
        ("<origin rpy='0 0 90'/>", "large-angle"),
    ] {
        let arm = arm_of(&urdf(&[("continuous", inside)]));
        let answer = arm.solve(&Pose::from_position([9.0; 3]).unwrap()).unwrap();
        let told = told(answer.warnings());
        assert!(told.contains(words), "{inside}: {told}");
    }
}

#[test]
fn faults_of_the_whole_file_and_limits_in_degrees_are_named() {
    let good = urdf(&[("revolute", PLACED)]);
    let stray = "<Joint><parent link='l1'/></Joint></robot>";
    for (text, words) in [
        (format!("{good}\n\0"), "NUL"),
        (good.replace("</robot>", stray), "line 3: <Joint>"),
        (good.replace('7', "170"), "limits allow many turns"),
    ] {
        assert!(told(arm_of(&text).warnings()).contains(words), "{text}");
    }
}

#[test]
fn other_tools_additions_and_unused_joints_give_no_warning() {
    let additions = "<origin xyz='0 0 1' rpy='6.2832 0 0'/><axis xyz='0 0 1' rpy='0 0 0'/>\
        <limit lower='-999' upper='999' jerk='1' xmlns:d='d' d:lag='1'/><dynamics K='1'/>\
        <joint_properties damping='1'/><!-- note -->";
    let robot = robot(&[
        ("revolute", additions),
        ("fixed", "<axis/>"),
        ("continuous", "<orgin/>"),
    ]);
    assert_eq!(robot.arm().tip("l2").build().unwrap().warnings(), []);
}

#[test]
fn the_first_of_two_elements_counts() {
    let origins = "<origin xyz='0 0 1'/><origin xyz='0 0 2'/>";
    let arm = arm_of(&urdf(&[("continuous", origins)]));
    assert_eq!(arm.forward(&[0.0]).unwrap()[2][3], 1.0);
}

#[test]
fn radians_beyond_a_turn_are_named_wherever_they_are_given() {
    let robot = robot(&[("continuous", PLACED), ("revolute", PLACED)]);
    let held = |joint, value| robot.arm().fix(joint, value);
    let warned = |arm: Result<Arm, _>| told(arm.unwrap().warnings());
    assert!(warned(held("j1", 90.0).build()).contains("`j1` is fixed"));
    assert_eq!(warned(held("j1", 90.0).degrees().build()), "");
    assert_eq!(warned(held("j2", 6.9).build()), "");

    let arm = robot.arm().build().unwrap();
    let solve = |pose: Result<Pose, _>| arm.solve(&pose.unwrap()).unwrap();
    let answer = solve(Pose::from_rpy([9.0; 3], [0.0, -45.0, 0.0]));
    assert!(told(answer.warnings()).contains("large-angle: the pose's pitch"));
    let mut answer = solve(Pose::from_rpy_degrees([9.0; 3], [0.0, -45.0, 0.0]));
    arm.sort_by_distance(&mut answer, &[2.0 * PI, 6.9]).unwrap();
    assert_eq!(answer.warnings(), []);
    arm.sort_by_distance(&mut answer, &[0.0, 30.0]).unwrap();
    assert!(told(answer.warnings()).contains("angle for `j2`"));
}

#[test]
fn multiples_of_pi_in_a_table_are_exact() {
    let arm = Arm::from_urdf("examples/arm.urdf").unwrap();
    let system = |poses: Result<Vec<Pose>, _>| arm.system(&poses.unwrap()[0]).unwrap().to_string();
    assert_eq!(
        system(poses("0.4,0,0.3,-pi/2,3*pi/4,0.25 * π", Pose::from_cases)),
        system(poses("0.4,0,0.3,-90,135,45", Pose::from_cases_in_degrees))
    );
    assert!(poses("0,0,0,pi,0,0", Pose::from_cases_in_degrees).is_err());
    assert!(poses("0,0,0,1+pi,0,0", Pose::from_cases).is_err());
}

#[test]
fn an_answer_is_verified_against_its_printed_system_whatever_its_names() {
    let text = include_str!("../../examples/arm.urdf")
        .replace("\"waist\"", "\"joint-1\"")
        .replace("\"elbow\" type", "\"joint_1\" type")
        .replace("\"shoulder\" type", "\"2/sin\" type");
    let (arm, pose) = (
        arm_of(&text),
        Pose::from_rpy([0.4, 0.2, 0.3], [3.0, 0.0, 0.0]).unwrap(),
    );
    let system = arm.system(&pose).unwrap().to_string().parse().unwrap();
    let report = Verifier::new(&system).verify(&arm.solve(&pose).unwrap());
    assert!(report.unwrap().roots() > 0);
}

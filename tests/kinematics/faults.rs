//! Robots that cannot be solved, and what is said about them.

use allroots::kinematics::{Pose, Robot};

use crate::support::{robot, urdf};

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let arm = text.parse::<Robot>().and_then(|robot| robot.arm().build());
    let message = arm.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

/// A robot with two joints, and one more element.
fn with(element: &str) -> String {
    urdf(&[("continuous", ""); 2]).replace("</robot>", &format!("{element}</robot>"))
}

fn joint(parent: &str, child: &str) -> String {
    format!(
        "<joint name='more' type='fixed'><parent link='{parent}'/><child link='{child}'/></joint>"
    )
}

#[test]
fn a_xacro_file_is_to_be_expanded() {
    assert_refused(&with("<xacro:include filename='a'/>"), "expand it first");
    assert_refused(
        &urdf(&[("fixed", "<origin xyz='0 0 ${h}'/>")]),
        "expand it first",
    );
}

#[test]
fn broken_xml_is_located() {
    assert_refused("<robot>\n<link name='a'></robot>", "at 2:");
    assert_refused(&"<a>".repeat(100_000), "nested");
}

#[test]
fn a_missing_link_is_named_with_its_line() {
    assert_refused(
        &with(&joint("l2", "hand")),
        "line 4: joint `more` names the link `hand`",
    );
}

#[test]
fn a_closed_loop_is_refused() {
    assert_refused(&with(&joint("l0", "l2")), "closes a loop");
    assert_refused(&with(&joint("l2", "l0")), "closes a loop");
}

#[test]
fn a_faulty_joint_says_what_to_do() {
    for (kind, inside, words) in [
        ("floating", "", "choose a base"),
        ("revolute", "", "add <limit"),
        (
            "revolute",
            "<limit lower='1' upper='0'/>",
            "lower one first",
        ),
        (
            "revolute",
            "<limit lower='NaN' upper='0'/>",
            "allow no value",
        ),
        ("continuous", "<axis xyz='0 0 0'/>", "give it a direction"),
        (
            "continuous",
            "<origin xyz='0 inf 0'/>",
            "no length or angle",
        ),
        (
            "continuous",
            "<origin xyz='0,5 0 0'/>",
            "line 2: joint `j1`",
        ),
        ("continuous", "<mimic joint='j1'/>", "leads back"),
        ("fixed", "<origin rpy='0 0 pi'/>", "`pi` is not a number"),
        ("fixed", "<origin xyz='0 0 5 mm'/>", "`mm` is not a number"),
        ("fixed", "<origin xyz='0 - 0.2 1'/>", "`-` is not a number"),
        ("fixed", "<origin rpy='0 pi / 2 0'/>", "write pi as"),
        ("fixed", "<origin xyz='0 1'/>", "give 3"),
        ("continuous", "<axis xyz='0, 0, 1'/>", "only spaces"),
        ("revolute", "<limit lower='0' upper='90 deg'/>", "`deg`"),
    ] {
        assert_refused(&urdf(&[(kind, inside)]), words);
    }
}

#[test]
fn several_ends_are_listed() {
    let branch = format!("<link name='camera'/>{}", joint("l1", "camera"));
    assert_refused(&with(&branch), "from `camera`, `l2`");
}

#[test]
fn redundant_joints_are_named_and_counted_when_equations_are_wanted() {
    let arm = robot(&[("continuous", ""); 8]).arm().build().unwrap();
    let system = arm.system(&Pose::from_position([0.0; 3]).unwrap());
    let message = system.unwrap_err().to_string();
    assert!(message.contains("fix 2 of `j1`, `j2`"), "{message}");
}

#[test]
fn a_joint_is_not_fixed_outside_its_limits() {
    let robot = robot(&[("revolute", "<limit lower='0' upper='1'/>"); 2]);
    let message = robot.arm().fix("j1", 2.0).build().unwrap_err().to_string();
    assert!(message.contains("outside its limits"), "{message}");
}

#[test]
fn meshes_and_materials_do_not_matter() {
    let link = "<link name='art'><visual><geometry><mesh filename='$(find a)/b.stl'/></geometry>\
                <material/></visual><inertial/></link>";
    assert!(with(link).parse::<Robot>().unwrap().arm().build().is_ok());
}

#[test]
fn limit_without_bounds_does_not_lock_a_joint() {
    let slide = crate::support::robot(&[("prismatic", "<limit effort='1' velocity='1'/>")]);
    let error = slide.arm().position_only().build().unwrap_err().to_string();
    assert!(error.contains("has no limits"), "{error}");
}

#[test]
fn a_doctype_is_read_unless_it_has_definitions() {
    for doctype in ["<!DOCTYPE robot>", "<!DOCTYPE robot SYSTEM 'urdf.dtd'>"] {
        let robot: Robot = format!("{doctype}{}", with("")).parse().unwrap();
        assert_eq!(robot.links().len(), 3);
    }
    let doctype = "<!DOCTYPE robot [<!ENTITY h '0.5'>]>";
    assert_refused(&format!("{doctype}{}", with("")), "DOCTYPE has definitions");
}

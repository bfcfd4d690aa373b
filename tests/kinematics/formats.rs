//! Robots as Denavit-Hartenberg tables and as MJCF, and which link is the tip.

use std::f64::consts::FRAC_PI_2;
use std::fs;

use allroots::kinematics::{Pose, Robot};

use crate::support::{Matrix, product, rotation, times_proved, translation, urdf};

const X: [f64; 3] = [1.0, 0.0, 0.0];
const Y: [f64; 3] = [0.0, 1.0, 0.0];
const Z: [f64; 3] = [0.0, 0.0, 1.0];

#[track_caller]
fn assert_tip(robot: &Robot, posture: &[f64], factors: &[Matrix]) {
    let found = robot.arm().build().unwrap().forward(posture).unwrap();
    let wanted = factors.iter().copied().reduce(product).unwrap();
    for (a, b) in found.as_flattened().iter().zip(wanted.as_flattened()) {
        assert!((a - b).abs() < 1e-12, "{found:?} is not {wanted:?}");
    }
}

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let arm = text.parse::<Robot>().and_then(|robot| robot.arm().build());
    let message = arm.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

fn model(head: &str, bodies: &str) -> String {
    format!("<mujoco>{head}<worldbody>{bodies}</worldbody></mujoco>")
}

fn mjcf(head: &str, bodies: &str) -> Robot {
    model(head, bodies).parse().unwrap()
}

#[test]
fn the_two_conventions_order_a_rows_motions_differently() {
    let table = |title| {
        format!("{title}\na,alpha,d,theta\n0.3,-pi/2,0.2,0.1")
            .parse()
            .unwrap()
    };
    let along_x = product(translation([0.3, 0.0, 0.0]), rotation(X, -FRAC_PI_2));
    let along_z = product(translation([0.0, 0.0, 0.2]), rotation(Z, 0.6));
    assert_tip(&table("# standard"), &[0.5], &[along_z, along_x]);
    assert_tip(&table("Modified DH,,,"), &[0.5], &[along_x, along_z]);
}

#[test]
fn a_spreadsheets_table_has_units_and_decimal_commas() {
    let text = "standard\nJoint;Type;α [°];a [mm];d;min;max\n1;P;90;12,5;0;0;300\n;fixed;0;0;40";
    let factors = [
        translation([0.0125, 0.0, 0.2]),
        rotation(X, FRAC_PI_2),
        translation([0.0, 0.0, 0.04]),
    ];
    assert_tip(&text.parse().unwrap(), &[0.2], &factors);
}

#[test]
fn a_posture_at_a_limit_in_degrees_is_not_lost() {
    let rows = "1,0,0,0,90\n1,90,0,,\n1,0,0,,";
    let text = format!("standard\na,alpha (deg),d,lower,upper\n{rows}");
    let robot: Robot = text.parse().unwrap();
    let arm = robot.arm().position_only().build().unwrap();
    let answer = arm.solve(&Pose::from_position([-2.0, 1.0, 0.0]).unwrap());
    assert_eq!(
        times_proved(&answer.unwrap(), &[FRAC_PI_2, FRAC_PI_2, 0.0]),
        1
    );
}

#[test]
fn a_table_with_two_readings_or_none_is_refused() {
    for (text, words) in [
        ("a,alpha,d\n1,0,0", "which convention"),
        (
            "standard\na,alpha,d\n1,90,0",
            "line 3: `90` is more than a whole turn",
        ),
        ("standard\na,alpha (deg),d\n1,pi/2,0", "not in degrees"),
        (
            "standard\na (m),alpha,d (mm)\n1,0,0",
            "differ in their units",
        ),
        ("standard\na,alpha,d,theta\n1,0,0,q1", "`q1` under `theta`"),
        (
            "standard\na,alpha,d,beta\n1,0,0,0",
            "`beta` is not supported",
        ),
        (
            "standard\na,alpha,d,type\n1,0,0,screw",
            "`screw` is not supported",
        ),
        ("standard\na,alpha,d\n0,5,0,0", "more cells than headings"),
        ("standard\na,alpha,d\n\"1,200\",0,0", "not a number"),
        ("standard\na,alpha,d,lower\n1,0,0,-1", "`upper` is missing"),
    ] {
        assert_refused(text, words);
    }
    assert_refused(
        &format!("standard\na,alpha,d{}", "\n1,0,0".repeat(61)),
        "60 rows",
    );
}

#[test]
fn each_way_to_give_an_orientation_means_what_mujoco_means() {
    let quarter = |axis| rotation(axis, FRAC_PI_2);
    for (head, orientation, wanted) in [
        ("", "quat='2 0 2 0'", quarter(Y)),
        ("", "axisangle='0 -3 0 -90'", quarter(Y)),
        ("", "axisangle='3 0 4 90'", quarter([0.6, 0.0, 0.8])),
        ("", "xyaxes='0 2 0 -1 5 0'", quarter(Z)),
        ("", "zaxis='7 0 0'", quarter(Y)),
        ("", "zaxis='0 0 -1'", product(quarter(X), quarter(X))),
        ("", "zaxis='3 0 -4'", rotation(Y, 3_f64.atan2(-4.0))),
        ("", "euler='90 90 0'", product(quarter(X), quarter(Y))),
        (
            "eulerseq='XYZ'",
            "euler='90 90 0'",
            product(quarter(Y), quarter(X)),
        ),
        (
            "angle='radian' eulerseq='zyx'",
            "euler='1 0 0'",
            rotation(Z, 1.0),
        ),
    ] {
        let body = format!("<body {orientation}><joint/></body>");
        assert_tip(
            &mjcf(&format!("<compiler {head}/>"), &body),
            &[0.0],
            &[wanted],
        );
    }
}

#[test]
fn joints_take_their_classes_anchors_and_references() {
    let defaults = "<default><joint axis='0 1 0'/><default class='arm'><joint ref='90'/>\
                    <default class='lift'><joint type='slide' ref='1' range='0 2'/></default>\
                    </default></default>";
    let bodies = "<frame pos='0 0 1' childclass='arm'><body>\
                  <joint pos='1 0 0'/><joint class='lift'/><site name='tip' pos='0 0 2'/>\
                  </body></frame>";
    let factors = [
        translation([1.0, 0.0, 1.0]),
        rotation(Y, 0.4 - FRAC_PI_2),
        translation([-1.0, 0.5, 2.0]),
    ];
    for bodies in [bodies, &bodies.replace("childclass", "class")] {
        assert_tip(&mjcf(defaults, bodies), &[0.4, 1.5], &factors);
    }
}

const TWO_JOINTS: &str = "<body name='a'><joint name='p'/>\
                          <body name='b'><joint name='q' axis='1 0 0'/></body></body>";

#[test]
fn a_linear_equality_makes_one_joint_mimic_another() {
    let gear = "<equality><joint joint1='q' joint2='p' polycoef='0.1 -2 0 0 0'/></equality>";
    let factors = [rotation(Z, 0.3), rotation(X, -0.5)];
    assert_tip(&mjcf(gear, TWO_JOINTS), &[0.3], &factors);
}

#[test]
fn what_mjcf_has_beyond_a_serial_arm_is_refused_by_name() {
    let equality = |it: &str| model(&format!("<equality>{it}</equality>"), TWO_JOINTS);
    let body = |inside: &str| model("", &format!("<body>{inside}</body>"));
    for (text, words) in [
        (
            equality("<connect body1='b' anchor='0 0 0'/>"),
            "<connect> equality",
        ),
        (
            equality("<joint joint1='q' joint2='p' polycoef='0 1 1'/>"),
            "<joint> equality",
        ),
        (body("<joint type='ball'/>"), "is a ball joint"),
        (body("<freejoint/>"), "is a free joint"),
        (body("<joint type='slide'/>"), "give it a `range`"),
        (body("<joint class='lost'/>"), "no class `lost`"),
        (
            body("<replicate count='2'><body/></replicate>"),
            "<replicate> is not supported",
        ),
        (
            body("<joint/><site name='s' fromto='0 0 0 0 0 1'/>"),
            "`fromto`",
        ),
        (
            body("<body quat='1 0 0 0' euler='0 0 0'/>"),
            "both `quat` and `euler`",
        ),
        (
            model("<compiler coordinate='global'/>", ""),
            "\"global\" is not supported",
        ),
    ] {
        assert_refused(&text, words);
    }
}

#[test]
fn a_loop_off_the_arm_leaves_it_usable() {
    let robot = mjcf(
        "<equality><weld body1='a' body2='b'/></equality>",
        TWO_JOINTS,
    );
    assert_eq!(robot.arm().tip("a").build().unwrap().joints().len(), 1);
}

#[test]
fn a_misspelt_attribute_of_a_body_is_warned_of() {
    let arm = mjcf("", "<body xyz='0 0 1'><joint/></body>").arm().build();
    assert_eq!(arm.unwrap().warnings()[0].code(), "mjcf-ignored");
}

#[test]
fn includes_are_followed_and_their_faults_located() {
    let folder = tempfile::tempdir().unwrap();
    let read = |inside: &str| {
        let part = format!("<mujocoinclude>\n\n{inside}</mujocoinclude>");
        fs::write(folder.path().join("part.xml"), part).unwrap();
        let path = folder.path().join("main.xml");
        fs::write(&path, model("", "<include file='part.xml'/>")).unwrap();
        Robot::from_file(path).map_err(|error| error.to_string())
    };
    let robot = read("<body pos='1 2 3'><joint/></body>").unwrap();
    assert_tip(&robot, &[0.0], &[translation([1.0, 2.0, 3.0])]);
    for (inside, words) in [
        ("<body pos='1 2'/>", "line 3 of `part.xml`"),
        ("<include file='lost.xml'/>", "`lost.xml` is missing"),
        ("<include file='part.xml'/>", "includes itself"),
    ] {
        let message = read(inside).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn the_only_tool_frame_is_the_tip_among_several_ends() {
    let with_ends = |names: [&str; 2]| {
        let end = |(name, z)| {
            format!(
                "<link name='{name}'/><joint name='{name}' type='fixed'><origin xyz='0 0 {z}'/>\
                 <parent link='l1'/><child link='{name}'/></joint>"
            )
        };
        let ends: String = names.into_iter().zip(1..).map(end).collect();
        urdf(&[("continuous", "")]).replace("</robot>", &format!("{ends}</robot>"))
    };
    let robot = with_ends(["camera", "tool0"]).parse().unwrap();
    assert_tip(&robot, &[0.0], &[translation([0.0, 0.0, 2.0])]);
    assert_refused(&with_ends(["left_tool0", "right_tool0"]), "several ends");
}

#[test]
fn angles_give_back_their_pose_even_at_a_right_angle_of_pitch() {
    for pitch in [0.3, FRAC_PI_2, -FRAC_PI_2, FRAC_PI_2 - 1e-12] {
        let pose = Pose::from_rpy([0.0; 3], [0.7, pitch, -2.1]).unwrap();
        let by_angles = Pose::from_rpy([0.0; 3], pose.rpy());
        for again in [
            by_angles,
            Pose::from_quaternion([0.0; 3], pose.quaternion()),
        ] {
            let (a, b) = (pose.matrix(), again.unwrap().matrix());
            let mut pairs = a.as_flattened().iter().zip(b.as_flattened());
            assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-13), "{pitch}");
        }
    }
}

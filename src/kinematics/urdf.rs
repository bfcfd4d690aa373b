//! Reading the links and joints of a URDF file.
//!
//! urdf-rs reads one joint at a time, so that a fault has a line, and so that nothing else in the
//! file, such as a mesh or a material, can stand in the way.

mod parts;
mod remarks;

use std::array::from_fn;

use roxmltree::Node;
use urdf_rs::JointType;

use self::parts::{PARTS, check_numbers, numbers, parts_of};
use super::element::{Contents, Element, Remark};
use super::pose::{LARGEST, Pose, check};
use super::xml::{self, children};

/// The file's contents, or what is wrong and what to do.
pub(super) fn parse(text: &str) -> Result<Contents, String> {
    let mut remarks = Vec::new();
    if text.trim_end().ends_with('\0') {
        let remark = "the NUL bytes at its end are ignored: remove them";
        remarks.push(Remark::ignored(remark.to_owned()));
    }
    let text = text.trim_end_matches(|c: char| c == '\0' || c.is_whitespace());
    let text = xml::with_declaration_blanked(text);
    let document = xml::parse(&text).map_err(|fault| match text.contains("<xacro:") {
        true => XACRO.to_owned(),
        false => fault,
    })?;
    let robot = document.root_element();
    if robot.descendants().any(is_xacro) {
        return Err(XACRO.to_owned());
    }
    if robot.tag_name().name() != "robot" {
        return Err(format!(
            "the outermost element is <{}>, which is not supported: convert the model to URDF or MJCF",
            robot.tag_name().name()
        ));
    }

    let breaks: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line_of = |node: Node| 1 + breaks.partition_point(|&at| at < node.range().start);
    let name_of = |node: Node| {
        let (line, tag) = (line_of(node), node.tag_name().name());
        let name = node.attribute("name").map(str::to_owned);
        name.ok_or_else(|| format!("line {line}: a <{tag}> has no name: give it one"))
    };
    let read_joint = |node| {
        let (name, line) = (name_of(node)?, line_of(node));
        let place = format!("line {line}: joint `{name}`");
        let mut joint = joint(node, &name, &place).map_err(|fault| format!("{place}: {fault}"))?;
        joint.remarks = Vec::from_iter(remarks_on(&joint, node).map(|it| it.at(&place)));
        Ok::<_, String>(joint)
    };
    let links = children(robot, "link").map(name_of);
    let joints = children(robot, "joint").map(read_joint);
    let stray = |node| Some(remarks::on_stray_joint(node)?.at(format!("line {}", line_of(node))));
    remarks.extend(robot.children().filter_map(stray));
    Ok(Contents {
        links: links.collect::<Result<_, _>>()?,
        joints: joints.collect::<Result<_, _>>()?,
        remarks,
    })
}

const XACRO: &str = "this is a xacro file: give it the extension .xacro, or expand it first, with \
                     `xacro FILE > robot.urdf`";

/// Whether the text cannot be read until xacro has expanded it.
pub(super) fn needs_expansion(text: &str) -> bool {
    parse(text).is_err_and(|fault| fault == XACRO)
}

/// Expanded files often keep the namespace's declaration, so only its use counts.
fn is_xacro(node: Node) -> bool {
    let is_macro = (node.tag_name().namespace()).is_some_and(|uri| uri.contains("xacro"));
    let is_geometry = PARTS.iter().any(|part| node.has_tag_name(part.tag));
    let is_unexpanded = |value: &str| value.contains("${") || value.contains("$(");
    is_macro || is_geometry && node.attributes().any(|it| is_unexpanded(it.value()))
}

fn joint(node: Node, name: &str, place: &str) -> Result<Element, String> {
    check_numbers(node)?;
    let robot = urdf_rs::read_from_string(&alone(node)).map_err(|error| {
        format!(
            "{error}: it needs a type such as \"revolute\", a <parent link=\"…\"/> and a <child \
             link=\"…\"/>, and any <mimic> needs a `joint`"
        )
    })?;
    let joint = robot.joints.into_iter().next().ok_or("it cannot be read")?;

    // urdf-rs would round a quaternion to roll, pitch and yaw.
    let first = |tag| children(node, tag).next();
    let quaternion = first("origin").and_then(|origin| origin.attribute("quat_xyzw"));
    let origin = match quaternion.map(|text| numbers(text, 4)).transpose()? {
        Some(xyzw) => Pose::from_quaternion(*joint.origin.xyz, from_fn(|i| xyzw[i])),
        None => Pose::from_rpy(*joint.origin.xyz, *joint.origin.rpy),
    };
    let gearing = joint.mimic.iter().flat_map(|it| [it.multiplier, it.offset]);
    let numbers: Vec<_> = gearing.flatten().chain(*joint.axis.xyz).collect();
    check(&numbers).map_err(|error| error.to_string())?;
    // A <limit> with neither bound would lock the joint at 0, which no author means.
    let has_bound = |limit: Node| limit.has_attribute("lower") || limit.has_attribute("upper");
    let is_limited =
        joint.joint_type != JointType::Continuous && first("limit").is_some_and(has_bound);
    let limits = [joint.limit.lower, joint.limit.upper].map(|x| x.clamp(-LARGEST, LARGEST));
    Ok(Element {
        name: name.to_owned(),
        kind: joint.joint_type,
        parent: joint.parent.link,
        child: joint.child.link,
        origin: origin.map_err(|error| error.to_string())?,
        axis: *joint.axis.xyz,
        limits: is_limited.then_some(limits),
        mimic: joint.mimic,
        place: place.to_owned(),
        remarks: Vec::new(),
        refusal: None,
    })
}

fn remarks_on(joint: &Element, node: Node) -> impl Iterator<Item = Remark> {
    let mut remarks = remarks::on_joint(node, joint.kind != JointType::Fixed);
    if let Some(name) = joint.origin.large_angle() {
        remarks.push(Remark::large_angle(format!(
            "the {name} of its <origin> is more than a whole turn: URDF has angles in radians, so \
             convert it if it is in degrees"
        )));
    }
    if joint.kind == JointType::Revolute && joint.limits.is_some_and(look_like_degrees) {
        remarks.push(Remark::large_angle(
            "its limits allow many turns: URDF has angles in radians, so convert them if they are \
             in degrees"
                .to_owned(),
        ));
    }
    remarks.into_iter()
}

/// Some joints do make many turns, and a limit such as 100 or 999 stands for none.
fn look_like_degrees(limits: [f64; 2]) -> bool {
    let largest = limits[0].abs().max(limits[1].abs());
    let is_round = limits.iter().all(|limit| limit % 5.0 == 0.0);
    is_round && (30.0..=360.0).contains(&largest) && largest != 100.0
}

/// A URDF document with the geometry of this joint and nothing else.
fn alone(joint: Node) -> String {
    let attributes = |node: Node, names: &[&str]| -> String {
        let written = |name: &&str| {
            let value = node.attribute(*name)?.replace('&', "&amp;");
            let value = value.replace('<', "&lt;").replace('"', "&quot;");
            Some(format!(" {name}=\"{value}\""))
        };
        names.iter().filter_map(written).collect()
    };
    let parts = parts_of(joint).map(|(part, node)| {
        let given = attributes(node, &Vec::from_iter(part.names()));
        let required = match part.tag {
            "limit" => " velocity=\"0\"",
            "axis" if given.is_empty() => " xyz=\"1 0 0\"",
            _ => "",
        };
        format!("<{}{given}{required}/>", part.tag)
    });
    let (head, parts) = (
        attributes(joint, &["name", "type"]),
        parts.collect::<String>(),
    );
    format!("<robot><joint{head}>{parts}</joint></robot>")
}

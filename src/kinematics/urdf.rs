//! Reading the links and joints of a URDF file.
//!
//! urdf-rs reads one joint at a time, so that a fault has a line, and so that nothing else in the
//! file, such as a mesh or a material, can stand in the way.

use roxmltree::{Document, Node};
use urdf_rs::JointType;

use super::pose::{LARGEST, Pose, check};

/// Deeper elements are refused, as the XML parser recurses into them.
const MAX_DEPTH: usize = 100;

/// What the geometry needs of a joint's elements.
const PARTS: [(&str, &[&str]); 6] = [
    ("parent", &["link"]),
    ("child", &["link"]),
    ("origin", &["xyz", "rpy"]),
    ("axis", &["xyz"]),
    ("limit", &["lower", "upper"]),
    ("mimic", &["joint", "multiplier", "offset"]),
];

/// A joint as the file has it.
#[derive(Clone, Debug)]
pub(super) struct Element {
    pub name: String,
    pub kind: JointType,
    pub parent: String,
    pub child: String,
    pub origin: Pose,
    pub axis: [f64; 3],
    pub limits: Option<[f64; 2]>,
    pub mimic: Option<urdf_rs::Mimic>,
    pub line: usize,
}

/// The links' names and the joints, or what is wrong and what to do.
pub(super) fn parse(text: &str) -> Result<(Vec<String>, Vec<Element>), String> {
    let start = text.len() - text.trim_start().len();
    if depth(text) > MAX_DEPTH {
        return Err(format!(
            "elements are nested more than {MAX_DEPTH} deep: close each one that is opened"
        ));
    }
    // Nothing may come before an XML declaration, but blank lines often do.
    let is_declared = text[start..].starts_with("<?xml");
    let skipped = if is_declared { start } else { 0 };
    let document = Document::parse(&text[skipped..]).map_err(|error| {
        if text.contains("<xacro:") {
            return XACRO.to_owned();
        }
        format!("the XML is broken ({error}): mend it there, or export the URDF again")
    })?;
    let robot = document.root_element();
    if robot.descendants().any(is_xacro) {
        return Err(XACRO.to_owned());
    }
    if robot.tag_name().name() != "robot" {
        return Err(format!(
            "the outermost element is <{}>, not <robot>: convert the model to URDF",
            robot.tag_name().name()
        ));
    }

    let breaks: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line_of = |node: Node| 1 + breaks.partition_point(|&at| at < skipped + node.range().start);
    let name_of = |node: Node| {
        let (line, tag) = (line_of(node), node.tag_name().name());
        let name = node.attribute("name").map(str::to_owned);
        name.ok_or_else(|| format!("line {line}: a <{tag}> has no name: give it one"))
    };
    let read_joint = |node| {
        let (name, line) = (name_of(node)?, line_of(node));
        joint(node, &name, line).map_err(|fault| format!("line {line}: joint `{name}`: {fault}"))
    };
    let links = children(robot, "link").map(name_of);
    let joints = children(robot, "joint").map(read_joint);
    Ok((
        links.collect::<Result<_, _>>()?,
        joints.collect::<Result<_, _>>()?,
    ))
}

const XACRO: &str = "this is a xacro file: expand it first, with `xacro FILE > robot.urdf`";

/// Expanded files often keep the namespace's declaration, so only its use counts.
fn is_xacro(node: Node) -> bool {
    let is_macro = (node.tag_name().namespace()).is_some_and(|uri| uri.contains("xacro"));
    let is_geometry = PARTS.iter().any(|&(tag, _)| node.has_tag_name(tag));
    let is_unexpanded = |value: &str| value.contains("${") || value.contains("$(");
    is_macro || is_geometry && node.attributes().any(|it| is_unexpanded(it.value()))
}

/// How deep the elements are nested, if the text is well formed.
fn depth(text: &str) -> usize {
    let (mut rest, mut depth, mut deepest) = (text, 0_usize, 0);
    while let Some((_, tag)) = rest.split_once('<') {
        let unparsed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((_, end)) = unparsed.iter().find(|(start, _)| tag.starts_with(start)) {
            rest = tag.split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            match quote {
                None if matches!(c, '"' | '\'') => quote = Some(c),
                _ => quote = quote.filter(|&open| open != c),
            }
            quote.is_none() && c == '>'
        });
        let (inside, after) = tag.split_at(end.unwrap_or(tag.len()));
        if inside.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !inside.ends_with('/') {
            depth += 1;
        }
        (rest, deepest) = (after, deepest.max(depth));
    }
    deepest
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn joint(node: Node, name: &str, line: usize) -> Result<Element, String> {
    let robot = urdf_rs::read_from_string(&alone(node)).map_err(|error| {
        format!(
            "{error}: it needs a type, a <parent> and a <child>, and numbers as in xyz=\"0 0 0.5\""
        )
    })?;
    let joint = robot.joints.into_iter().next().ok_or("it cannot be read")?;

    // urdf-rs would round a quaternion to roll, pitch and yaw.
    let quaternion = children(node, "origin").find_map(|origin| origin.attribute("quat_xyzw"));
    let origin = match quaternion {
        Some(text) => Pose::from_quaternion(*joint.origin.xyz, four_numbers(text)?),
        None => Pose::from_rpy(*joint.origin.xyz, *joint.origin.rpy),
    };
    let gearing = joint.mimic.iter().flat_map(|it| [it.multiplier, it.offset]);
    let numbers: Vec<_> = gearing.flatten().chain(*joint.axis.xyz).collect();
    check(&numbers).map_err(|error| error.to_string())?;
    let is_limited = joint.joint_type != JointType::Continuous;
    let limits = [joint.limit.lower, joint.limit.upper].map(|x| x.clamp(-LARGEST, LARGEST));
    Ok(Element {
        name: name.to_owned(),
        kind: joint.joint_type,
        parent: joint.parent.link,
        child: joint.child.link,
        origin: origin.map_err(|error| error.to_string())?,
        axis: *joint.axis.xyz,
        limits: (is_limited && children(node, "limit").count() > 0).then_some(limits),
        mimic: joint.mimic,
        line,
    })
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
    let parts = PARTS.iter().flat_map(|&(tag, names)| {
        let required = if tag == "limit" {
            " velocity=\"0\""
        } else {
            ""
        };
        children(joint, tag)
            .map(move |part| format!("<{tag}{}{required}/>", attributes(part, names)))
    });
    let (head, parts) = (
        attributes(joint, &["name", "type"]),
        parts.collect::<String>(),
    );
    format!("<robot><joint{head}>{parts}</joint></robot>")
}

fn four_numbers(text: &str) -> Result<[f64; 4], String> {
    let numbers: Option<Vec<_>> = text.split_whitespace().map(|x| x.parse().ok()).collect();
    let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
    numbers.ok_or_else(|| "write quat_xyzw as four numbers".to_owned())
}

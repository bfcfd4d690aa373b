//! What a URDF file has that is not read as its author may have meant.
//!
//! Tools add elements of their own to joints, so an unknown one is remarked on only where it may
//! stand for some of the geometry. Names with a namespace are always another tool's.

use roxmltree::Node;

use super::parts::{PARTS, Part, parts_of};
use crate::kinematics::element::Remark;
use crate::kinematics::xml::children;

/// The elements of a joint that URDF defines and that say nothing of its geometry.
const UNREAD: [&str; 3] = ["calibration", "dynamics", "safety_controller"];

/// A remark on a child of `<robot>`, if it seems meant for a joint and is none.
pub(super) fn on_stray_joint(node: Node) -> Option<Remark> {
    let tag = plain_tag(node).filter(|&tag| tag != "joint" && resembles(tag, "joint"))?;
    children(node, "parent").next()?;
    Some(unknown(format!("<{tag}>"), Some("joint")))
}

pub(super) fn on_joint(joint: Node, moves: bool) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for name in plain_attributes(joint) {
        if is_geometric(name) || PARTS.iter().any(|part| part.tag == name) {
            remarks.push(Remark::ignored(format!(
                "the attribute `{name}` of <joint> is ignored: give the joint an element for it, \
                 as in <origin xyz=\"0 0 1\"/>"
            )));
        }
    }
    let lacks = |tag| children(joint, tag).next().is_none();
    let has_gap = lacks("origin") || moves && lacks("axis");
    remarks.extend(joint.children().filter_map(|it| on_element(it, has_gap)));
    let matters = |part: &Part| moves || !["axis", "limit", "mimic"].contains(&part.tag);
    for (part, node) in parts_of(joint).filter(|(part, _)| matters(part)) {
        remarks.extend(on_part(part, node));
        if children(joint, part.tag).count() > 1 {
            remarks.push(Remark::ignored(format!(
                "every <{}> after the first is ignored: keep only one",
                part.tag
            )));
        }
    }
    remarks
}

/// `has_gap` says whether the joint takes some of its geometry from defaults.
fn on_element(node: Node, has_gap: bool) -> Option<Remark> {
    let mut known = PARTS.iter().map(|part| part.tag);
    let tag = plain_tag(node)?;
    if known.clone().chain(UNREAD).any(|it| it == tag) {
        return None;
    }
    let meant = known.find(|it| resembles(tag, it));
    let has_geometry = plain_attributes(node).any(is_geometric);
    (meant.is_some() || has_geometry || has_gap).then(|| unknown(format!("<{tag}>"), meant))
}

fn on_part(part: &Part, node: Node) -> Vec<Remark> {
    let tag = part.tag;
    let known = || part.names().chain(part.unread.iter().copied());
    let mut remarks = Vec::new();
    for name in plain_attributes(node).filter(|&name| known().all(|it| it != name)) {
        let meant = known().find(|it| resembles(name, it));
        remarks.push(unknown(format!("the attribute `{name}` of <{tag}>"), meant));
    }
    let has_words = |it: Node| it.is_text() && it.text().is_some_and(|it| !it.trim().is_empty());
    let mut say = |text| remarks.push(Remark::ignored(text));
    if node
        .children()
        .any(|it| plain_tag(it).is_some() || has_words(it))
    {
        let names = Vec::from_iter(part.names()).join("`, `");
        say(format!(
            "what is inside <{tag}> is ignored: use its attributes `{names}`"
        ));
    }
    if tag == "axis" && !node.has_attribute("xyz") {
        say("<axis> has no `xyz`, so the x axis is taken: give its direction".to_owned());
    }
    if node.has_attribute("quat_xyzw") && node.has_attribute("rpy") {
        say(format!(
            "`rpy` is ignored beside `quat_xyzw` in <{tag}>: keep only one"
        ));
    }
    remarks
}

fn unknown(subject: String, meant: Option<&str>) -> Remark {
    let advice = match meant {
        Some(name) => format!("did you mean `{name}`?"),
        None => "correct or remove it".to_owned(),
    };
    Remark::ignored(format!("{subject} is not URDF, and is ignored: {advice}"))
}

fn is_geometric(attribute: &str) -> bool {
    ["xyz", "rpy", "quat_xyzw", "lower", "upper"].contains(&&*attribute.to_lowercase())
}

fn resembles(name: &str, known: &str) -> bool {
    let slips = known.len().div_ceil(4).min(2);
    name.len() <= 2 * known.len() && strsim::osa_distance(&name.to_lowercase(), known) <= slips
}

/// An element's tag, unless it is in another namespace than its parent.
fn plain_tag<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let is_plain = node.tag_name().namespace() == node.parent()?.tag_name().namespace();
    (node.is_element() && is_plain).then(|| node.tag_name().name())
}

fn plain_attributes<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    let attributes = node.attributes().filter(|it| it.namespace().is_none());
    attributes.map(|it| it.name())
}

//! What a body, a frame, a joint or a site has that is not MJCF, and may be a slip.

use roxmltree::Node;

use super::include::Places;
use crate::kinematics::element::Remark;

const PLACEMENT: &str = "name pos quat euler axisangle xyaxes zaxis";
const BODY: &str = "childclass mocap gravcomp sleep simple user";
const SITE: &str = "class type group material size fromto rgba user";
const JOINT: &str = "name class type group pos axis ref range limited margin armature damping \
    frictionloss stiffness springref springdamper solreflimit solimplimit solreffriction \
    solimpfriction actuatorfrclimited actuatorfrcrange actuatorgravcomp user";

/// The elements that a body or a frame may hold.
const INSIDE: &str = "body frame joint freejoint site inertial geom camera light plugin composite \
    flexcomp attach replicate";

pub(super) fn remarks_on(node: Node, places: &Places) -> Vec<Remark> {
    let tag = node.tag_name().name();
    let known: &[&str] = match tag {
        "joint" => &[JOINT],
        "site" => &[PLACEMENT, SITE],
        "frame" => &[PLACEMENT, BODY, "class"],
        _ => &[PLACEMENT, BODY],
    };
    let attributes = (node.attributes().map(|it| it.name()))
        .filter(|name| !is_among(known, name))
        .map(|name| (node, format!("the attribute `{name}` of <{tag}>")));
    let elements = (node.children().filter(Node::is_element))
        .filter(|it| !is_among(&[INSIDE], it.tag_name().name()))
        .map(|it| (it, format!("<{}>", it.tag_name().name())));
    let remark = |(node, subject)| Remark {
        code: "mjcf-ignored",
        text: format!(
            "{}: {subject} is unknown, and is ignored: correct or remove it",
            places.of(node)
        ),
    };
    attributes.chain(elements).map(remark).collect()
}

fn is_among(lists: &[&str], name: &str) -> bool {
    lists
        .iter()
        .flat_map(|it| it.split_whitespace())
        .any(|it| it == name)
}

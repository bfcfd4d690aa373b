//! The tree of bodies, as links and joints. Each body and each named site is a link.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};
use urdf_rs::JointType;

use super::include::Places;
use super::placement::{placement, translation, turn, unit};
use super::remarks::remarks_on;
use super::settings::{Layers, MAIN, Settings};
use crate::kinematics::element::{Contents, limits_in_radians};
use crate::kinematics::pose::Pose;
use crate::kinematics::xml::children;

pub(super) const WORLD: &str = "world";

pub(super) struct Bodies<'d> {
    pub settings: Settings<'d>,
    pub places: Places<'d>,
    pub contents: Contents,
    /// The `ref` of the joint with each index, in radians or as a length.
    pub references: FxHashMap<usize, f64>,
    pub mocaps: FxHashSet<String>,
    /// Of the whole model's bodies.
    names: FxHashSet<&'d str>,
    links: FxHashSet<String>,
}

impl<'d> Bodies<'d> {
    pub fn read(model: Node<'d, 'd>, places: Places<'d>) -> Result<Self, String> {
        let all = model.descendants().filter(|it| it.has_tag_name("body"));
        let mut bodies = Self {
            settings: Settings::new(model)?,
            places,
            contents: Contents::default(),
            references: FxHashMap::default(),
            mocaps: FxHashSet::default(),
            names: all.filter_map(|it| it.attribute("name")).collect(),
            links: FxHashSet::from_iter([WORLD.to_owned()]),
        };
        bodies.contents.links.push(WORLD.to_owned());
        for world in children(model, "worldbody") {
            bodies.add_children(world, WORLD, MAIN)?;
        }
        Ok(bodies)
    }

    /// A site may have the name of a body.
    pub fn link_of_site(&self, name: &str) -> String {
        match name == WORLD || self.names.contains(name) {
            true => format!("site:{name}"),
            false => name.to_owned(),
        }
    }

    /// The recursion is no deeper than the XML may be.
    fn add_children(
        &mut self,
        parent: Node<'d, 'd>,
        link: &str,
        class: &'d str,
    ) -> Result<(), String> {
        for node in parent.children().filter(Node::is_element) {
            let of_a_frame = node
                .attribute("class")
                .filter(|_| node.has_tag_name("frame"));
            let class = node.attribute("childclass").or(of_a_frame).unwrap_or(class);
            let inner = match node.tag_name().name() {
                "body" => Some(self.add_body(node, link, class)?),
                "frame" => Some(self.add_frame(node, link)?),
                "site" => self.add_site(node, link, class).map(|()| None)?,
                "attach" | "replicate" if adds_links(node) => {
                    return Err(format!(
                        "{} is not supported: write out what it adds, as MuJoCo does when it \
                         saves a model",
                        self.place(node)
                    ));
                }
                _ => None,
            };
            if let Some(link) = inner {
                self.add_children(node, &link, class)?;
            }
        }
        Ok(())
    }

    fn add_frame(&mut self, node: Node<'d, 'd>, parent: &str) -> Result<String, String> {
        let place = self.place(node);
        if node.children().any(is_joint) {
            return Err(format!(
                "{place} holds a joint, which is not supported: move it to the body"
            ));
        }
        self.contents.remarks.extend(remarks_on(node, &self.places));
        self.add_offsets(&Layers(vec![node]), parent, &place)
    }

    fn add_body(
        &mut self,
        node: Node<'d, 'd>,
        parent: &str,
        class: &str,
    ) -> Result<String, String> {
        let place = self.place(node);
        let mut link = self.add_offsets(&Layers(vec![node]), parent, &place)?;
        for joint in node.children().filter(|&it| is_joint(it)) {
            let place = self.place(joint);
            let added = self.add_joint(joint, &link, class, &place);
            link = added.map_err(|fault| format!("{place}: {fault}"))?;
        }
        let unnamed = || format!("unnamed_body_{}", self.links.len());
        let name = node.attribute("name").map_or_else(unnamed, str::to_owned);
        if node.attribute("mocap") == Some("true") {
            self.mocaps.insert(name.clone());
        }
        self.add_link(node, &link, &name).map(|()| name)
    }

    fn add_site(&mut self, node: Node<'d, 'd>, parent: &str, class: &str) -> Result<(), String> {
        let Some(name) = node.attribute("name") else {
            return Ok(());
        };
        let place = self.place(node);
        let layers = self.settings.layers(node, "site", class);
        let layers = layers.map_err(|fault| format!("{place}: {fault}"))?;
        let mut link = self.add_offsets(&layers, parent, &place)?;
        if layers.text("fromto").is_some() {
            let bolt = self.contents.hang(&link, Pose::IDENTITY, &place);
            let refusal = "is placed by `fromto`, which is not supported: give it a `pos`";
            bolt.refusal = Some(refusal.to_owned());
            link = bolt.child.clone();
        }
        self.add_link(node, &link, &self.link_of_site(name))
    }

    fn add_offsets(
        &mut self,
        layers: &Layers,
        parent: &str,
        place: &str,
    ) -> Result<String, String> {
        let offsets = placement(layers, &self.settings);
        let offsets = offsets.map_err(|fault| format!("{place}: {fault}"))?;
        Ok(self.contents.shift(parent, &offsets, place))
    }

    fn add_link(&mut self, node: Node, parent: &str, name: &str) -> Result<(), String> {
        let place = self.place(node);
        if !self.links.insert(name.to_owned()) {
            return Err(format!("{place} is declared twice: rename one of the two"));
        }
        self.contents.name(parent, name, &place).remarks = remarks_on(node, &self.places);
        Ok(())
    }

    /// A joint moves its body about the point `pos`, by its value less `ref`.
    fn add_joint(
        &mut self,
        node: Node<'d, 'd>,
        parent: &str,
        class: &str,
        place: &str,
    ) -> Result<String, String> {
        let layers = match node.has_tag_name("freejoint") {
            true => None,
            false => Some(self.settings.layers(node, "joint", class)?),
        };
        let kinds = ["hinge", "slide", "ball", "free"];
        let kind = layers
            .as_ref()
            .map_or(Ok("free"), |it| it.choice("type", &kinds))?;
        let unnamed = || format!("unnamed_joint_{}", self.references.len() + 1);
        let name = node.attribute("name").map_or_else(unnamed, str::to_owned);
        let Some(layers) = layers.filter(|_| kinds[..2].contains(&kind)) else {
            let joint = self.contents.hang(parent, Pose::IDENTITY, place);
            joint.kind = JointType::Floating;
            joint.refusal = Some(format!(
                "is a {kind} joint, which is not supported: choose a base (--base) beyond it, or \
                 write it as hinge and slide joints"
            ));
            return Ok(joint.child.clone());
        };

        let anchor = layers.numbers("pos")?.unwrap_or_default();
        let axis = layers.numbers("axis")?.unwrap_or([0.0, 0.0, 1.0]);
        let [reference] = layers.numbers("ref")?.unwrap_or_default();
        let range = self.range(&layers)?;
        let (kind, limits, reference, to_zero) = if kind == "slide" {
            let back = translation(unit(axis)?.map(|x| -reference * x))?;
            (JointType::Prismatic, range, reference, back)
        } else {
            let angle = self.settings.angle(reference);
            let in_radians = |it| {
                if self.settings.in_degrees {
                    limits_in_radians(it)
                } else {
                    it
                }
            };
            let kind = range.map_or(JointType::Continuous, |_| JointType::Revolute);
            (
                kind,
                range.map(in_radians),
                angle.radians(),
                turn(axis, angle.scaled(-1.0))?,
            )
        };

        let link = self
            .contents
            .shift(parent, &[translation(anchor)?, to_zero], place);
        self.references
            .insert(self.contents.joints.len(), reference);
        let joint = self.contents.hang(&link, Pose::IDENTITY, place);
        if kind == JointType::Prismatic && limits.is_none() {
            joint.refusal = Some("slides without limits: give it a `range`".to_owned());
        }
        (joint.name, joint.kind, joint.axis, joint.limits) = (name, kind, axis, limits);
        joint.remarks = remarks_on(node, &self.places);
        let link = joint.child.clone();
        Ok(self
            .contents
            .shift(&link, &[translation(anchor.map(|x| -x))?], place))
    }

    fn range(&self, joint: &Layers) -> Result<Option<[f64; 2]>, String> {
        let range = joint.numbers("range")?.filter(|&it| it != [0.0; 2]);
        match (joint.choice("limited", &["auto", "true", "false"])?, range) {
            ("false", _) | ("auto", None) => Ok(None),
            ("auto", _) if !self.settings.has_auto_limits => {
                Err("it has a `range`, and `autolimits` is off: say whether it is `limited`".into())
            }
            (_, None) => Err("it is `limited`, and has no `range`: give it one".into()),
            (_, range) => Ok(range),
        }
    }

    fn place(&self, node: Node) -> String {
        let (line, tag) = (self.places.of(node), node.tag_name().name());
        match node.attribute("name") {
            Some(name) => format!("{line}: {tag} `{name}`"),
            None => format!("{line}: <{tag}>"),
        }
    }
}

fn is_joint(node: Node) -> bool {
    node.has_tag_name("joint") || node.has_tag_name("freejoint")
}

fn adds_links(node: Node) -> bool {
    let mut tags = node.descendants().map(|it| it.tag_name().name());
    tags.any(|tag| ["attach", "body", "joint"].contains(&tag))
}

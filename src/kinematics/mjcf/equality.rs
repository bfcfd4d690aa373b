//! A model's equality constraints. One joint that is linear in another mimics it. Any other
//! constraint rules out the arms that it binds, and no others.

use std::iter::successors;

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};
use urdf_rs::{JointType, Mimic};

use super::bodies::{Bodies, WORLD};
use super::settings::MAIN;
use crate::kinematics::xml::children;

/// It bounds the time, as each constraint takes a walk through the tree.
const MAX_CONSTRAINTS: usize = 1000;

pub(super) fn apply<'d>(bodies: &mut Bodies<'d>, model: Node<'d, 'd>) -> Result<(), String> {
    let all = children(model, "equality").flat_map(|it| it.children());
    let constraints = Vec::from_iter(all.filter(Node::is_element));
    if constraints.len() > MAX_CONSTRAINTS {
        return Err(format!(
            "there are more than {MAX_CONSTRAINTS} equality constraints: give the arm's file alone"
        ));
    }
    let joints = bodies.contents.joints.iter().zip(0..);
    let mut binder = Binder {
        above: joints
            .clone()
            .map(|(it, index)| (it.child.clone(), index))
            .collect(),
        named: joints.map(|(it, index)| (it.name.clone(), index)).collect(),
        bodies,
        model,
    };
    for node in constraints {
        let place = binder.bodies.places.of(node);
        binder
            .bind(node, &place)
            .map_err(|fault| format!("{place}: {fault}"))?;
    }
    Ok(())
}

struct Binder<'b, 'd> {
    bodies: &'b mut Bodies<'d>,
    model: Node<'d, 'd>,
    /// The index of the joint that each link hangs from.
    above: FxHashMap<String, usize>,
    /// The index of each joint.
    named: FxHashMap<String, usize>,
}

impl<'d> Binder<'_, 'd> {
    fn bind(&mut self, node: Node<'d, 'd>, place: &str) -> Result<(), String> {
        let layers = self.bodies.settings.layers(node, "equality", MAIN)?;
        if layers.choice("active", &["true", "false"])? == "false" {
            return Ok(());
        }
        let tag = node.tag_name().name();
        let bound = match tag {
            "joint" => self.gear(node, &layers.list("polycoef")?.unwrap_or_default())?,
            "tendon" => self.along_tendons(node)?,
            _ => self.between_ends(node),
        };
        for index in bound {
            let joint = &mut self.bodies.contents.joints[index];
            if joint.kind != JointType::Fixed {
                joint.refusal = Some(format!(
                    "is bound by the <{tag}> equality at {place}, which is not supported: choose \
                     links that leave the joint out, or remove the constraint"
                ));
            }
        }
        Ok(())
    }

    /// `y - y0 = a0 + a1·(x - x0) + …`, where `x0` and `y0` are the joints' references. It gives the
    /// joints that are bound in some other way than by a gear.
    fn gear(&mut self, node: Node, given: &[f64]) -> Result<Vec<usize>, String> {
        let follower = self.joint(node.attribute("joint1").unwrap_or_default())?;
        let Some(leader) = node.attribute("joint2") else {
            return Ok(vec![follower]);
        };
        let both = [follower, self.joint(leader)?];
        let joints = &mut self.bodies.contents.joints;
        if given.iter().skip(2).any(|&a| a != 0.0) || joints[follower].mimic.is_some() {
            return Ok(both.to_vec());
        }
        let [y0, x0] = both.map(|it| *self.bodies.references.get(&it).unwrap_or(&0.0));
        let (a0, a1) = (given.first().unwrap_or(&0.0), given.get(1).unwrap_or(&1.0));
        joints[follower].mimic = Some(Mimic {
            joint: leader.to_owned(),
            multiplier: Some(*a1),
            offset: Some(y0 + a0 - a1 * x0),
        });
        Ok(Vec::new())
    }

    fn along_tendons(&self, node: Node) -> Result<Vec<usize>, String> {
        let names = ["tendon1", "tendon2"].map(|it| node.attribute(it));
        let tendons = children(self.model, "tendon").flat_map(|it| it.children());
        let is_named =
            |it: &Node| it.has_attribute("name") && names.contains(&it.attribute("name"));
        let parts = Vec::from_iter(tendons.filter(is_named).flat_map(|it| it.children()));
        let joints = parts.iter().filter_map(|it| it.attribute("joint"));
        let mut bound: Vec<_> = joints.map(|it| self.joint(it)).collect::<Result<_, _>>()?;
        let sites = parts.iter().filter_map(|it| it.attribute("site"));
        let links = Vec::from_iter(sites.map(|it| self.bodies.link_of_site(it)));
        bound.extend(links.windows(2).flat_map(|it| self.between(&it[0], &it[1])));
        Ok(bound)
    }

    /// A weld to a mocap body is how a simulation steers an arm, and is no part of the mechanism.
    fn between_ends(&self, node: Node) -> Vec<usize> {
        let end = |[body, site]: [&str; 2]| match node.attribute(site) {
            Some(site) => self.bodies.link_of_site(site),
            None => node.attribute(body).unwrap_or(WORLD).to_owned(),
        };
        let ends = [["body1", "site1"], ["body2", "site2"]].map(end);
        let joints = &self.bodies.contents.joints;
        let is_steered = |index: usize| self.bodies.mocaps.contains(&joints[index].child);
        match ends.iter().any(|end| self.way_up(end).any(is_steered)) {
            true => Vec::new(),
            false => self.between(&ends[0], &ends[1]),
        }
    }

    fn between(&self, a: &str, b: &str) -> Vec<usize> {
        let [a, b] = [a, b].map(|link| FxHashSet::from_iter(self.way_up(link)));
        a.symmetric_difference(&b).copied().collect()
    }

    fn way_up(&self, link: &str) -> impl Iterator<Item = usize> {
        let joints = &self.bodies.contents.joints;
        let next = |&index: &usize| self.above.get(&joints[index].parent).copied();
        successors(self.above.get(link).copied(), next)
    }

    fn joint(&self, name: &str) -> Result<usize, String> {
        let missing = || format!("there is no joint `{name}`: correct the name");
        self.named.get(name).copied().ok_or_else(missing)
    }
}

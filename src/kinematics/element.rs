//! What every reader makes of a robot's file: links, and the joints between them.

use std::fmt;

use urdf_rs::{JointType, Mimic};

use super::pose::Pose;

/// No name in a file holds this character, so it marks the links that a reader adds.
const UNNAMED: char = '\0';

/// What is read of a file.
#[derive(Default)]
pub(super) struct Contents {
    /// Those that have names.
    pub links: Vec<String>,
    pub joints: Vec<Element>,
    /// Those that are about no one joint.
    pub remarks: Vec<Remark>,
}

/// A joint in URDF's terms.
#[derive(Clone, Debug)]
pub(super) struct Element {
    pub name: String,
    pub kind: JointType,
    pub parent: String,
    pub child: String,
    pub origin: Pose,
    pub axis: [f64; 3],
    pub limits: Option<[f64; 2]>,
    pub mimic: Option<Mimic>,
    /// What messages call it, as in "line 4: joint `elbow`".
    pub place: String,
    pub remarks: Vec<Remark>,
    /// Why no arm can pass through it. The rest of the robot is still of use.
    pub refusal: Option<String>,
}

/// A warning that does not yet name its file.
#[derive(Clone, Debug)]
pub(super) struct Remark {
    pub code: &'static str,
    pub text: String,
}

impl Contents {
    /// Hangs a new link from `parent`, and gives the joint between them, which is fixed so far.
    pub fn hang(&mut self, parent: &str, origin: Pose, place: &str) -> &mut Element {
        let name = format!("{UNNAMED}{}", self.joints.len());
        self.joints.push_mut(Element {
            name: name.clone(),
            kind: JointType::Fixed,
            parent: parent.to_owned(),
            child: name,
            origin,
            axis: [0.0, 0.0, 1.0],
            limits: None,
            mimic: None,
            place: place.to_owned(),
            remarks: Vec::new(),
            refusal: None,
        })
    }

    /// The link that these offsets lead to from `parent`. They are kept apart, as their product in
    /// doubles would not be exact.
    pub fn shift(&mut self, parent: &str, offsets: &[Pose], place: &str) -> String {
        let offsets = offsets.iter().filter(|it| !it.is_identity());
        offsets.fold(parent.to_owned(), |link, &offset| {
            self.hang(&link, offset, place).child.clone()
        })
    }

    /// Adds a link with a name, just where `parent` is.
    pub fn name(&mut self, parent: &str, name: &str, place: &str) -> &mut Element {
        self.links.push(name.to_owned());
        let bolt = self.hang(parent, Pose::IDENTITY, place);
        bolt.child = name.to_owned();
        bolt
    }
}

impl Remark {
    pub fn ignored(text: String) -> Self {
        let code = "urdf-ignored";
        Self { code, text }
    }

    pub fn large_angle(text: String) -> Self {
        let code = "large-angle";
        Self { code, text }
    }

    pub fn at(self, place: impl fmt::Display) -> Self {
        let text = format!("{place}: {}", self.text);
        Self { text, ..self }
    }
}

pub(super) fn is_unnamed(link: &str) -> bool {
    link.starts_with(UNNAMED)
}

/// Limits in degrees as radians, rounded outward so that a posture at a limit is not lost.
pub(super) fn limits_in_radians([lower, upper]: [f64; 2]) -> [f64; 2] {
    let widened = |x: f64, side: f64| x.to_radians() + side * 1e-15 * x.to_radians().abs();
    [widened(lower, -1.0), widened(upper, 1.0)]
}

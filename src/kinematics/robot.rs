//! A robot's tree of links, and the way from one link to another.

use std::fmt::Display;
use std::fs::File;
use std::iter::successors;
use std::path::Path;
use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};
use urdf_rs::JointType;

use super::element::{Contents, Element, Remark, is_unnamed};
use super::{dh, mjcf, urdf, xacro};
use crate::base::{Error, Warning};
use crate::syntax::read_text;

/// A message lists no more names than this, and an arm no more remarks on its file.
const MAX_LISTED: usize = 24;

/// What ROS-Industrial and MuJoCo Menagerie call the frame that a tool is mounted on.
const TOOL_FRAMES: [&str; 2] = ["tool0", "attachment_site"];

/// The links and joints of a robot: URDF, xacro, MJCF, or a table of Denavit-Hartenberg parameters
/// in CSV. Meshes, masses and all else are ignored.
///
/// ```
/// use allroots::kinematics::Robot;
///
/// let robot = Robot::from_file("examples/arm.urdf")?;
/// assert_eq!(robot.links().next(), Some("base"));
/// assert!("<robot><link name='a'></robot>".parse::<Robot>().is_err());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Robot {
    /// What messages call the file.
    source: String,
    links: Vec<String>,
    pub(super) joints: Vec<Element>,
    remarks: Vec<Remark>,
    /// The joint that each link hangs from.
    above: FxHashMap<String, usize>,
}

/// A joint on the way from the base to the tip.
pub(super) struct Step<'r> {
    pub joint: &'r Element,
    /// Whether it is passed from its child to its parent.
    pub is_upward: bool,
}

impl Robot {
    /// Reads a robot's file, in the format that its content shows. A file named `.xacro` is given to
    /// the `xacro` program, which runs the Python expressions in it.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let source = path.display().to_string();
        let text = File::open(path).and_then(read_text).map_err(|error| {
            Error::Invalid(format!(
                "{source}: {error}: give the path of a robot's file"
            ))
        })?;
        Self::from_text(&Self::expand(&text, path)?, &source)
    }

    /// The `text` of the file at `path`, made to need no other file, for [`Robot::from_text`]: xacro
    /// is expanded, and MJCF has its includes spliced in.
    pub fn expand(text: &str, path: &Path) -> Result<String, Error> {
        let is_named_xacro = path.extension().is_some_and(|it| it == "xacro");
        let expanded = if is_named_xacro && urdf::needs_expansion(text) {
            xacro::expand(path)
        } else if mjcf::is_model(text) {
            mjcf::splice(text, path)
        } else {
            Ok(text.to_owned())
        };
        expanded.map_err(|fault| Error::Invalid(format!("{}: {fault}", path.display())))
    }

    /// The links' names, in the file's order.
    pub fn links(&self) -> impl ExactSizeIterator<Item = &str> {
        self.links.iter().map(String::as_str)
    }

    /// Reads the text of a robot's file, which errors and warnings call `source`.
    pub fn from_text(text: &str, source: &str) -> Result<Self, Error> {
        let parse = if dh::is_table(text, source) {
            dh::parse
        } else if mjcf::is_model(text) {
            mjcf::parse
        } else {
            urdf::parse
        };
        let Contents {
            links,
            joints,
            remarks,
        } = parse(text).map_err(|fault| Error::Invalid(format!("{source}: {fault}")))?;
        let children = joints.iter().map(|joint| joint.child.clone());
        let robot = Self {
            above: children.zip(0..).collect(),
            source: source.to_owned(),
            links,
            joints,
            remarks,
        };
        robot.check_joints()?;
        robot.check_loops()?;
        Ok(robot)
    }

    /// What was noticed in the file as a whole, and in the joints whose names are chosen.
    pub(super) fn warnings(&self, is_chosen: impl Fn(&str) -> bool) -> Vec<Warning> {
        let joints = self.joints.iter().filter(|joint| is_chosen(&joint.name));
        let remarks = self.remarks.iter().chain(joints.flat_map(|it| &it.remarks));
        let located = |it: &Remark| Warning::new(it.code, format!("{}: {}", self.source, it.text));
        remarks.take(MAX_LISTED).map(located).collect()
    }

    pub(super) fn fault(&self, text: impl Display) -> Error {
        Error::Invalid(format!("{}: {text}", self.source))
    }

    pub(super) fn fault_in(&self, joint: &Element, text: impl Display) -> Error {
        self.fault(format!("{} {text}", joint.place))
    }

    fn check_joints(&self) -> Result<(), Error> {
        let links: FxHashSet<_> = self.links.iter().collect();
        let mut names = FxHashSet::default();
        for (index, joint) in self.joints.iter().enumerate() {
            let ends = [&joint.parent, &joint.child];
            let is_missing = |link: &&String| !links.contains(link) && !is_unnamed(link);
            let problem = if let Some(link) = ends.into_iter().find(is_missing) {
                format!(
                    "names the link `{link}`, which is missing: correct the name, or add the link"
                )
            } else if !names.insert(&joint.name) {
                "is declared twice: rename or remove one of the two".to_owned()
            } else if self.above[&joint.child] != index {
                closed_loop(&joint.child)
            } else {
                continue;
            };
            return Err(self.fault_in(joint, problem));
        }
        Ok(())
    }

    fn check_loops(&self) -> Result<(), Error> {
        let mut first_walk = FxHashMap::default();
        for (walk, link) in self.links().enumerate() {
            for joint in self.joints_above(link) {
                match first_walk.insert(&joint.name, walk) {
                    Some(same) if same == walk => {
                        return Err(self.fault_in(joint, closed_loop(&joint.child)));
                    }
                    Some(_) => break,
                    None => {}
                }
            }
        }
        Ok(())
    }

    /// The joints from `link` up to its root.
    fn joints_above<'r>(&'r self, link: &str) -> impl Iterator<Item = &'r Element> + use<'r> {
        let above = |link: &str| self.above.get(link).map(|&index| &self.joints[index]);
        successors(above(link), move |joint| above(&joint.parent))
    }

    fn root_of<'r>(&'r self, link: &'r str) -> &'r str {
        let top = self.joints_above(link).last();
        top.map_or(link, |joint| &joint.parent)
    }

    /// The joints between two links. The base defaults to the root, and the tip to the end of the
    /// only branch that moves, or among several to the tool's frame.
    pub(super) fn path(
        &self,
        base: Option<&str>,
        tip: Option<&str>,
    ) -> Result<Vec<Step<'_>>, Error> {
        let is_unknown = |name: &&str| self.links().all(|link| link != *name);
        if let Some(name) = base.into_iter().chain(tip).find(is_unknown) {
            let links = listed(self.links());
            return Err(self.fault(format!("there is no link `{name}`: choose from {links}")));
        }
        let tip = tip.map_or_else(|| self.obvious_tip(base), Ok)?;
        let base = base.unwrap_or_else(|| self.root_of(tip));
        if self.root_of(base) != self.root_of(tip) {
            return Err(self.fault(format!(
                "no joints lead from `{base}` to `{tip}`: choose two links of one robot"
            )));
        }
        let [mut up, mut down] = [base, tip].map(|link| Vec::from_iter(self.joints_above(link)));
        while up
            .last()
            .zip(down.last())
            .is_some_and(|(a, b)| a.name == b.name)
        {
            up.pop();
            down.pop();
        }
        for joint in up.iter().chain(&down) {
            if let Some(refusal) = &joint.refusal {
                return Err(self.fault_in(joint, refusal));
            }
        }
        let steps = |is_upward| move |joint| Step { joint, is_upward };
        let down = down.into_iter().rev().map(steps(false));
        Ok(up.into_iter().map(steps(true)).chain(down).collect())
    }

    fn obvious_tip(&self, base: Option<&str>) -> Result<&str, Error> {
        let mut below = FxHashMap::<&str, Vec<&Element>>::default();
        for joint in &self.joints {
            below.entry(&joint.parent).or_default().push(joint);
        }
        let moves = |joint: &Element| joint.kind != JointType::Fixed;
        // A base that is bolted to its parent has the parent's branches too.
        let start = base.map(|base| {
            let bolts = self.joints_above(base).take_while(|joint| !moves(joint));
            bolts.last().map_or(base, |joint| &joint.parent)
        });
        let is_start =
            |link: &&str| start.map_or(!self.above.contains_key(*link), |it| it == *link);
        let starts: FxHashSet<_> = self.links().filter(is_start).collect();
        let mut open: Vec<_> = starts.into_iter().map(|link| (link, 0)).collect();
        let (mut ends, mut tools) = (Vec::new(), Vec::new());
        while let Some((link, count)) = open.pop() {
            if count > 0 && TOOL_FRAMES.iter().any(|name| link.ends_with(name)) {
                tools.push(link);
            }
            match below.get(link) {
                Some(joints) => open.extend(
                    (joints.iter()).map(|joint| (&*joint.child, count + usize::from(moves(joint)))),
                ),
                None if count > 0 && !is_unnamed(link) => ends.push(link),
                None => {}
            }
        }
        ends.sort_unstable();
        match (&ends[..], &tools[..]) {
            (&[tip], _) | (_, &[tip]) => Ok(tip),
            ([], _) => {
                Err(self.fault("no joint moves: give an arm with a revolute or prismatic joint"))
            }
            _ => Err(self.fault(format!(
                "the robot has several ends: choose the tip (--tip) from {}, or a link before them",
                listed(ends)
            ))),
        }
    }
}

/// Parses the text of a robot's file.
impl FromStr for Robot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_text(text, "<urdf>")
    }
}

fn closed_loop(link: &str) -> String {
    format!(
        "closes a loop at the link `{link}`: remove a joint to leave a serial arm, or write the \
         loop's equations for `allroots solve`"
    )
}

/// Names for a message.
pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let first = names.by_ref().take(MAX_LISTED);
    let list = Vec::from_iter(first.map(|name| format!("`{name}`"))).join(", ");
    match names.count() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

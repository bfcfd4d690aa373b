//! The elements of a joint that its geometry is read from, and the numbers in them.

use roxmltree::Node;

use crate::kinematics::xml::children;

pub(super) struct Part {
    pub tag: &'static str,
    /// The attributes that are read, each with how many numbers it holds. A name holds none.
    pub read: &'static [(&'static str, usize)],
    /// The attributes that files rightly or commonly have, and that say nothing of the geometry.
    pub unread: &'static [&'static str],
}

pub(super) const PARTS: [Part; 6] = [
    Part {
        tag: "parent",
        read: &[("link", 0)],
        unread: &[],
    },
    Part {
        tag: "child",
        read: &[("link", 0)],
        unread: &[],
    },
    Part {
        tag: "origin",
        read: &[("xyz", 3), ("rpy", 3), ("quat_xyzw", 4)],
        unread: &[],
    },
    Part {
        tag: "axis",
        read: &[("xyz", 3)],
        unread: &["rpy"],
    },
    Part {
        tag: "limit",
        read: &[("lower", 1), ("upper", 1)],
        unread: &["effort", "velocity", "acceleration", "deceleration", "jerk"],
    },
    Part {
        tag: "mimic",
        read: &[("joint", 0), ("multiplier", 1), ("offset", 1)],
        unread: &[],
    },
];

impl Part {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.read.iter().map(|&(name, _)| name)
    }
}

/// Each part that the joint has. Of two with one tag the first counts, as in urdfdom.
pub(super) fn parts_of<'a, 'i>(
    joint: Node<'a, 'i>,
) -> impl Iterator<Item = (&'static Part, Node<'a, 'i>)> {
    (PARTS.iter()).filter_map(move |part| Some((part, children(joint, part.tag).next()?)))
}

/// Refuses anything but the right count of numbers, as urdf-rs would skip a word among them.
pub(super) fn check_numbers(joint: Node) -> Result<(), String> {
    for (part, node) in parts_of(joint) {
        for &(name, count) in part.read.iter().filter(|(_, count)| *count > 0) {
            if let Some(text) = node.attribute(name) {
                let located = |fault| format!("in <{} {name}=\"{text}\">, {fault}", part.tag);
                numbers(text, count).map_err(located)?;
            }
        }
    }
    Ok(())
}

pub(super) fn numbers(text: &str, count: usize) -> Result<Vec<f64>, String> {
    let number = |word: &str| {
        let advice = match word {
            _ if word.contains([',', ';']) => {
                "use a decimal point, and only spaces between numbers"
            }
            _ if word.to_lowercase().contains("pi") || word.contains('π') => {
                "URDF has only decimals, so write pi as 3.141592653589793"
            }
            _ => "write only decimals, in metres and radians, with no unit",
        };
        (word.parse()).map_err(|_| format!("`{word}` is not a number: {advice}"))
    };
    let numbers: Vec<f64> = text
        .split_whitespace()
        .map(number)
        .collect::<Result<_, _>>()?;
    match numbers.len() {
        found if found == count => Ok(numbers),
        found => Err(format!("the count of numbers is {found}: give {count}")),
    }
}

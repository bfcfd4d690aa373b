//! What holds for a whole model: the compiler's settings, and the classes of defaults.

use std::array::from_fn;

use roxmltree::Node;
use rustc_hash::FxHashMap;

use crate::kinematics::angle::Angle;
use crate::kinematics::pose::check;
use crate::kinematics::xml::children;

/// The class of the outermost `<default>`.
pub(super) const MAIN: &str = "main";

/// For one class. It bounds the memory that inheritance takes.
const MAX_DEFAULTS: usize = 100;

pub(super) struct Settings<'d> {
    pub in_degrees: bool,
    /// Three of `xyzXYZ`.
    pub euler_sequence: &'d str,
    pub has_auto_limits: bool,
    classes: Classes<'d>,
}

/// The defaults of each class, the nearest first.
type Classes<'d> = FxHashMap<&'d str, Vec<Node<'d, 'd>>>;

/// An element and then its defaults, the nearest first.
pub(super) struct Layers<'d>(pub Vec<Node<'d, 'd>>);

impl<'d> Settings<'d> {
    pub fn new(model: Node<'d, 'd>) -> Result<Self, String> {
        let mut compilers = Vec::from_iter(children(model, "compiler"));
        compilers.reverse();
        let compiler = Layers(compilers);
        compiler.choice("coordinate", &["local"])?;
        let euler_sequence = compiler.text("eulerseq").unwrap_or("xyz");
        if euler_sequence.len() != 3 || !euler_sequence.chars().all(|c| "xyzXYZ".contains(c)) {
            return Err(format!(
                "eulerseq=\"{euler_sequence}\" is no sequence: use three of xyzXYZ"
            ));
        }
        Ok(Self {
            in_degrees: compiler.choice("angle", &["degree", "radian"])? == "degree",
            euler_sequence,
            has_auto_limits: compiler.choice("autolimits", &["true", "false"])? == "true",
            classes: classes(model)?,
        })
    }

    pub fn angle(&self, x: f64) -> Angle {
        match self.in_degrees {
            true => Angle::degrees(x),
            false => Angle::Radians(x),
        }
    }

    /// The element with the defaults for `tag` of its own class, or else of the `inherited` one.
    pub fn layers(
        &self,
        node: Node<'d, 'd>,
        tag: &str,
        inherited: &str,
    ) -> Result<Layers<'d>, String> {
        let name = node.attribute("class").unwrap_or(inherited);
        let class = self.classes.get(name).ok_or_else(|| {
            format!("there is no class `{name}`: correct the name, or add a <default> for it")
        })?;
        let defaults = class.iter().copied().filter(|it| it.has_tag_name(tag));
        Ok(Layers([node].into_iter().chain(defaults).collect()))
    }
}

/// As in MuJoCo, a class inherits what its parent has by then, and not what a later outermost
/// `<default>` adds.
fn classes<'d>(model: Node<'d, 'd>) -> Result<Classes<'d>, String> {
    let mut classes = Classes::from_iter([(MAIN, Vec::new())]);
    let class_of = |node: Node<'d, 'd>| node.attribute("class").unwrap_or(MAIN);
    let all = children(model, "default").flat_map(|it| it.descendants());
    for node in all.filter(|it| it.has_tag_name("default")) {
        let name = class_of(node);
        let parent = node.parent().filter(|&it| it != model).map(class_of);
        if parent.map_or(name != MAIN, |_| classes.contains_key(name)) {
            return Err(format!(
                "the class `{name}` is out of place: give each <default> inside the outermost a \
                 class of its own, and that one none"
            ));
        }
        let own = ["joint", "site", "equality"].map(|tag| children(node, tag).next());
        let inherited = classes.get(parent.unwrap_or(MAIN)).into_iter().flatten();
        let defaults = Vec::from_iter(own.iter().flatten().chain(inherited).copied());
        if defaults.len() > MAX_DEFAULTS {
            return Err(format!(
                "the class `{name}` inherits more than {MAX_DEFAULTS} defaults: merge some"
            ));
        }
        classes.insert(name, defaults);
    }
    Ok(classes)
}

impl<'d> Layers<'d> {
    pub fn text(&self, name: &str) -> Option<&'d str> {
        self.0.iter().find_map(|node| node.attribute(name))
    }

    /// One of `choices`, of which the first is the default.
    pub fn choice(&self, name: &str, choices: &[&'static str]) -> Result<&'d str, String> {
        match self.text(name).unwrap_or(choices[0]) {
            word if choices.contains(&word) => Ok(word),
            word => Err(format!(
                "{name}=\"{word}\" is not supported: use {}",
                choices.join(" or ")
            )),
        }
    }

    pub fn numbers<const N: usize>(&self, name: &str) -> Result<Option<[f64; N]>, String> {
        match self.list(name)? {
            Some(list) if list.len() != N => {
                Err(format!("`{name}` has {} numbers: give {N}", list.len()))
            }
            list => Ok(list.map(|list| from_fn(|i| list[i]))),
        }
    }

    pub fn list(&self, name: &str) -> Result<Option<Vec<f64>>, String> {
        let number = |word: &str| {
            let advice = |_| format!("`{word}` in `{name}` is not a number: write a decimal");
            let x = word.parse().map_err(advice)?;
            check(&[x]).map(|()| x).map_err(|error| error.to_string())
        };
        let list = |text: &str| text.split_whitespace().map(number).collect();
        self.text(name).map(list).transpose()
    }
}

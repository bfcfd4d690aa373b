//! An answer read back from its JSON.

use std::fmt::{self, Display};
use std::io::Read;
use std::time::Duration;

use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Visitor};

use super::json::FORMAT;
use super::model::{Answer, Stats};
use super::postures::Postures;
use super::reason::Reason;
use super::region::Region;
use super::root::Root;
use crate::base::{Error, Limit, Warning};
use crate::certify::Certificate;
use crate::interval::Interval;
use crate::parameters::Binding;

impl Answer {
    /// Reads what [`Answer::write_json`] wrote, in this release or an earlier one.
    ///
    /// Reading proves nothing: a [`Verifier`](crate::Verifier) checks what the text claims.
    ///
    /// ```
    /// let answer = allroots::solve(&"var x in [0, 2]; x^2 = 2".parse()?)?;
    /// let mut json = Vec::new();
    /// answer.write_json(&mut json)?;
    /// let again = allroots::Answer::read_json(&json[..])?;
    /// assert_eq!(again.roots()[0].bounds(), answer.roots()[0].bounds());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read_json(reader: impl Read) -> Result<Self, Error> {
        let saved = serde_json::from_reader::<_, SavedAnswer>(reader).map_err(|it| it.to_string());
        saved.and_then(Self::try_from).map_err(|fault| {
            Error::Invalid(format!(
                "this is not a saved answer: {fault}; give one as `allroots solve --json` prints it"
            ))
        })
    }
}

/// As [`Answer::read_json`], from any format that describes itself.
impl<'de> Deserialize<'de> for Answer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(SavedAnswer::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

#[derive(Deserialize)]
struct SavedAnswer {
    format: u32,
    limit: Option<String>,
    variables: Vec<String>,
    #[serde(default, deserialize_with = "bindings")]
    parameters: Vec<Binding>,
    #[serde(default)]
    assumed_implied: usize,
    #[serde(flatten)]
    arm: Option<Postures>,
    roots: Vec<SavedRoot>,
    undecided: Vec<SavedRegion>,
    pending: Vec<SavedBox>,
    #[serde(default)]
    warnings: Vec<SavedWarning>,
    stats: SavedStats,
}

#[derive(Deserialize)]
struct SavedRoot {
    point: Vec<f64>,
    r#box: Vec<Side>,
    digits: Option<Vec<String>>,
    certificate: String,
    on_boundary: bool,
    multiplicity: Option<u32>,
}

#[derive(Deserialize)]
struct SavedRegion {
    point: Vec<f64>,
    r#box: Vec<Side>,
    reason: String,
    #[serde(default)]
    at_least: usize,
    at_most: Option<usize>,
}

#[derive(Deserialize)]
struct SavedBox {
    r#box: Vec<Side>,
}

#[derive(Deserialize)]
struct SavedWarning {
    code: String,
    message: String,
}

#[derive(Deserialize)]
struct SavedStats {
    boxes: u64,
    compile_seconds: f64,
    search_seconds: f64,
}

impl TryFrom<SavedAnswer> for Answer {
    type Error = String;

    fn try_from(saved: SavedAnswer) -> Result<Self, String> {
        if saved.format != FORMAT {
            return Err(format!("its format is {}, not {FORMAT}", saved.format));
        }
        let count = saved.variables.len();
        let bounds = |sides: Vec<Side>| one_each(count, sides.into_iter().map(|it| it.0).collect());
        let root = |root: SavedRoot| {
            Ok(Root {
                point: one_each(count, root.point)?,
                bounds: bounds(root.r#box)?,
                unique_in: None,
                certificate: named(Certificate::ALL, &root.certificate)?,
                on_boundary: root.on_boundary,
                multiplicity: root.multiplicity,
                digits: root.digits.map(|it| one_each(count, it)).transpose()?,
            })
        };
        let region = |region: SavedRegion| {
            Ok(Region {
                point: one_each(count, region.point)?,
                bounds: bounds(region.r#box)?,
                reason: named(Reason::ALL, &region.reason)?,
                at_least: region.at_least,
                at_most: region.at_most,
            })
        };
        let time = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or_default();
        let warning = |it: SavedWarning| Warning::new(it.code, it.message);
        if let Some(arm) = &saved.arm {
            for posture in arm.postures.iter().chain(&arm.nearest) {
                one_each(count, posture.point.clone())?;
            }
        }
        Ok(Self {
            arm: saved.arm.map(Box::new),
            variables: saved.variables,
            parameters: saved.parameters,
            implied: saved.assumed_implied,
            roots: each(saved.roots, root)?,
            undecided: each(saved.undecided, region)?,
            pending: each(saved.pending, |it| bounds(it.r#box))?,
            limit: saved.limit.map(|it| named(Limit::ALL, &it)).transpose()?,
            warnings: saved.warnings.into_iter().map(warning).collect(),
            stats: Stats {
                boxes: saved.stats.boxes,
                compile_time: time(saved.stats.compile_seconds),
                search_time: time(saved.stats.search_seconds),
            },
        })
    }
}

fn each<T, U>(items: Vec<T>, read: impl Fn(T) -> Result<U, String>) -> Result<Vec<U>, String> {
    items.into_iter().map(read).collect()
}

fn one_each<T>(variables: usize, items: Vec<T>) -> Result<Vec<T>, String> {
    match items.len() == variables {
        true => Ok(items),
        false => Err("a point or a box does not have one entry for each variable".to_owned()),
    }
}

fn named<T: Copy + Display>(all: &[T], name: &str) -> Result<T, String> {
    let found = all.iter().find(|it| it.to_string() == name);
    found.copied().ok_or_else(|| format!("`{name}` is unknown"))
}

#[derive(Deserialize)]
#[serde(try_from = "[Bound; 2]")]
struct Side(Interval);

#[derive(Deserialize)]
#[serde(untagged, expecting = "a bound must be a number, \"inf\" or \"-inf\"")]
enum Bound {
    Finite(f64),
    Infinite(String),
}

impl TryFrom<[Bound; 2]> for Side {
    type Error = &'static str;

    fn try_from(bounds: [Bound; 2]) -> Result<Self, Self::Error> {
        let [lo, hi] = bounds.map(|bound| match bound {
            Bound::Finite(x) => x,
            Bound::Infinite(text) => text.parse().unwrap_or(f64::NAN),
        });
        Interval::new(lo, hi)
            .map(Self)
            .ok_or("two bounds are not in order")
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a parameter must be a number, or two bounds")]
enum SavedParameter {
    Decimal(f64),
    Range(Side),
}

/// The parameters, in their order in the text.
fn bindings<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Binding>, D::Error> {
    struct InOrder;

    impl<'de> Visitor<'de> for InOrder {
        type Value = Vec<Binding>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("parameters by name")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Vec<Binding>, A::Error> {
            let mut bindings = Vec::new();
            while let Some((name, value)) = map.next_entry::<String, _>()? {
                bindings.push(match value {
                    SavedParameter::Decimal(x) => {
                        Binding::decimal(&name, x).map_err(de::Error::custom)?
                    }
                    SavedParameter::Range(Side(range)) => Binding::within(&name, range),
                });
            }
            Ok(bindings)
        }
    }

    deserializer.deserialize_map(InOrder)
}

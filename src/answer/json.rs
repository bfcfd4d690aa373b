//! An answer as JSON. Numbers read back as the same doubles.

use std::fmt::Display;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::model::{Answer, Status};
use super::postures::Postures;
use super::reason::Reason;
use super::root::Root;
use crate::base::Limit;
use crate::certify::Certificate;
use crate::interval::Interval;
use crate::parameters::Binding;

/// The version of the layout. Adding a field does not change it.
pub(super) const FORMAT: u32 = 1;

impl Answer {
    /// Writes the answer as one line of JSON, as `allroots solve --json` does.
    pub fn write_json(&self, writer: impl Write) -> io::Result<()> {
        write_line(writer, self)
    }
}

pub(super) fn write_line(mut writer: impl Write, document: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut writer, document)?;
    writeln!(writer)
}

/// The fields are those of [`Answer::write_json`].
impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let found = Roots {
            arm: self.arm.as_deref(),
            roots: self.roots.iter().map(RootEntry::of).collect(),
        };
        Document::of(self, found).serialize(serializer)
    }
}

/// The fields of every kind of answer, around those of its own.
#[derive(Serialize)]
pub(super) struct Document<'a, T> {
    format: u32,
    status: Text<Status>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<Text<Limit>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    complete_below: Option<f64>,
    variables: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "by_name")]
    parameters: &'a [Binding],
    #[serde(skip_serializing_if = "Option::is_none")]
    assumed_implied: Option<usize>,
    #[serde(flatten)]
    found: T,
    undecided: Vec<RegionEntry<'a>>,
    pending: Vec<BoxEntry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<WarningEntry<'a>>,
    stats: StatsEntry,
}

#[derive(Serialize)]
struct Roots<'a> {
    #[serde(flatten)]
    arm: Option<&'a Postures>,
    roots: Vec<RootEntry<'a>>,
}

#[derive(Serialize)]
pub(super) struct RootEntry<'a> {
    point: &'a [f64],
    r#box: Sides<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<&'a [String]>,
    certificate: Text<Certificate>,
    on_boundary: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    multiplicity: Option<u32>,
}

#[derive(Serialize)]
struct RegionEntry<'a> {
    point: &'a [f64],
    r#box: Sides<'a>,
    reason: Text<Reason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_least: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_most: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct BoxEntry<'a> {
    r#box: Sides<'a>,
}

#[derive(Serialize)]
struct WarningEntry<'a> {
    code: &'a str,
    message: &'a str,
}

#[derive(Serialize)]
struct StatsEntry {
    boxes: u64,
    compile_seconds: f64,
    search_seconds: f64,
}

impl<'a> RootEntry<'a> {
    pub fn of(root: &'a Root) -> Self {
        Self {
            point: root.point(),
            r#box: Sides(root.bounds()),
            digits: root.digits(),
            certificate: Text(root.certificate()),
            on_boundary: root.on_boundary(),
            multiplicity: root.multiplicity(),
        }
    }
}

impl<'a> BoxEntry<'a> {
    pub fn of(bounds: &'a [Interval]) -> Self {
        Self {
            r#box: Sides(bounds),
        }
    }
}

impl<'a, T> Document<'a, T> {
    pub fn of(answer: &'a Answer, found: T) -> Self {
        let undecided = answer.undecided.iter().map(|region| RegionEntry {
            point: &region.point,
            r#box: Sides(&region.bounds),
            reason: Text(region.reason),
            at_least: Some(region.at_least).filter(|&it| it > 0),
            at_most: region.at_most,
        });
        let pending = answer.pending.iter().map(|it| BoxEntry::of(it));
        let warnings = answer.warnings.iter().map(|warning| WarningEntry {
            code: warning.code(),
            message: warning.message(),
        });
        Self {
            format: FORMAT,
            status: Text(answer.status()),
            limit: answer.limit.map(Text),
            complete_below: answer.complete_below(),
            variables: &answer.variables,
            parameters: &answer.parameters,
            assumed_implied: Some(answer.implied).filter(|&count| count > 0),
            found,
            undecided: undecided.collect(),
            pending: pending.collect(),
            warnings: warnings.collect(),
            stats: StatsEntry {
                boxes: answer.stats.boxes,
                compile_seconds: answer.stats.compile_time.as_secs_f64(),
                search_seconds: answer.stats.search_time.as_secs_f64(),
            },
        }
    }
}

pub(super) struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Number {
    Finite(f64),
    /// JSON has no number for these, so they are `"inf"` and `"-inf"`.
    Infinite(Text<f64>),
    Range(Box<[Number; 2]>),
}

pub(super) fn bounds(x: Interval) -> [Number; 2] {
    [x.lo(), x.hi()].map(|bound| match bound.is_finite() {
        true => Number::Finite(bound + 0.0),
        false => Number::Infinite(Text(bound)),
    })
}

pub(super) struct Sides<'a>(pub &'a [Interval]);

impl Serialize for Sides<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().copied().map(bounds))
    }
}

/// Each parameter as its decimal, or else as the bounds that hold it.
fn by_name<S: Serializer>(parameters: &[Binding], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(parameters.iter().map(|binding| {
        let range = || Number::Range(Box::new(bounds(binding.range)));
        (
            &binding.name,
            binding.decimal.map_or_else(range, Number::Finite),
        )
    }))
}

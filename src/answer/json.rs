//! An answer as JSON. Numbers read back as the same doubles.

use std::fmt::Display;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::{Answer, Binding, Limit, Reason, Status};
use crate::certify::Certificate;
use crate::interval::Interval;

/// The version of the layout. Adding a field does not change it.
const FORMAT: u32 = 1;

impl Answer {
    /// Writes the answer as one line of JSON, as `allroots solve --json` does.
    pub fn write_json(&self, mut writer: impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut writer, &Document::of(self))?;
        writeln!(writer)
    }
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    status: Text<Status>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<Text<Limit>>,
    variables: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty", serialize_with = "by_name")]
    parameters: &'a [Binding],
    #[serde(skip_serializing_if = "Option::is_none")]
    assumed_implied: Option<usize>,
    roots: Vec<RootEntry<'a>>,
    undecided: Vec<RegionEntry<'a>>,
    pending: Vec<PendingEntry<'a>>,
    stats: StatsEntry,
}

#[derive(Serialize)]
struct RootEntry<'a> {
    point: &'a [f64],
    r#box: Sides<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<&'a [String]>,
    certificate: Text<Certificate>,
    on_boundary: bool,
}

#[derive(Serialize)]
struct RegionEntry<'a> {
    point: &'a [f64],
    r#box: Sides<'a>,
    reason: Text<Reason>,
}

#[derive(Serialize)]
struct PendingEntry<'a> {
    r#box: Sides<'a>,
}

#[derive(Serialize)]
struct StatsEntry {
    boxes: u64,
    compile_seconds: f64,
    search_seconds: f64,
}

impl<'a> Document<'a> {
    fn of(answer: &'a Answer) -> Self {
        let roots = answer.roots.iter().map(|root| RootEntry {
            point: root.point(),
            r#box: Sides(root.bounds()),
            digits: root.digits(),
            certificate: Text(root.certificate()),
            on_boundary: root.on_boundary(),
        });
        let undecided = answer.undecided.iter().map(|region| RegionEntry {
            point: &region.point,
            r#box: Sides(&region.bounds),
            reason: Text(region.reason),
        });
        let pending = answer.pending.iter().map(|bounds| PendingEntry {
            r#box: Sides(bounds),
        });
        Self {
            format: FORMAT,
            status: Text(answer.status()),
            limit: answer.limit.map(Text),
            variables: &answer.variables,
            parameters: &answer.parameters,
            assumed_implied: Some(answer.implied).filter(|&count| count > 0),
            roots: roots.collect(),
            undecided: undecided.collect(),
            pending: pending.collect(),
            stats: StatsEntry {
                boxes: answer.stats.boxes,
                compile_seconds: answer.stats.compile_time.as_secs_f64(),
                search_seconds: answer.stats.search_time.as_secs_f64(),
            },
        }
    }
}

struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Value {
    Number(f64),
    /// JSON has no number for these, so they are `"inf"` and `"-inf"`.
    Infinite(Text<f64>),
    Range(Box<[Value; 2]>),
}

fn bounds(x: Interval) -> [Value; 2] {
    [x.lo(), x.hi()].map(|bound| match bound.is_finite() {
        true => Value::Number(bound + 0.0),
        false => Value::Infinite(Text(bound)),
    })
}

struct Sides<'a>(&'a [Interval]);

impl Serialize for Sides<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().copied().map(bounds))
    }
}

/// Each parameter as its decimal, or else as the bounds that hold it.
fn by_name<S: Serializer>(parameters: &[Binding], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(parameters.iter().map(|binding| {
        let range = || Value::Range(Box::new(bounds(binding.range)));
        (
            &binding.name,
            binding.decimal.map_or_else(range, Value::Number),
        )
    }))
}

//! What a picture needs of one answer, which may have been saved as JSON.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::{Answer, Interval};

/// The list of an answer that a box is in. Later kinds are drawn over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Pending,
    Undecided,
    Root,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Pending, Self::Undecided, Self::Root];
}

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub kind: Kind,
    pub bounds: Vec<Interval>,
}

#[derive(Clone, Debug)]
pub(super) struct Case {
    pub variables: Vec<String>,
    pub parameters: BTreeMap<String, Interval>,
    pub marks: Vec<Mark>,
    pub is_complete: bool,
}

impl From<&Answer> for Case {
    fn from(answer: &Answer) -> Self {
        let roots = (answer.roots().iter()).map(|root| (Kind::Root, root.bounds()));
        let undecided = (answer.undecided().iter()).map(|it| (Kind::Undecided, it.bounds()));
        let pending = (answer.pending().iter()).map(|bounds| (Kind::Pending, &bounds[..]));
        let mark = |(kind, bounds): (Kind, &[Interval])| Mark {
            kind,
            bounds: bounds.to_vec(),
        };
        let parameters = answer.parameters();
        Self {
            variables: answer.variables().to_vec(),
            parameters: (parameters.map(|(name, range)| (name.to_owned(), range))).collect(),
            marks: roots.chain(undecided).chain(pending).map(mark).collect(),
            is_complete: answer.is_complete(),
        }
    }
}

impl Case {
    /// Reads what [`Answer::write_json`] wrote.
    pub fn from_json(json: &str) -> serde_json::Result<Self> {
        let saved: Saved = serde_json::from_str(json)?;
        let marks = |kind, entries: Vec<Entry>| {
            entries.into_iter().map(move |entry| Mark {
                kind,
                bounds: entry.r#box.into_iter().map(Interval::from).collect(),
            })
        };
        let parameters = saved.parameters.into_iter();
        Ok(Self {
            variables: saved.variables,
            parameters: (parameters.map(|(name, value)| (name, value.into()))).collect(),
            marks: marks(Kind::Root, saved.roots)
                .chain(marks(Kind::Undecided, saved.undecided))
                .chain(marks(Kind::Pending, saved.pending))
                .collect(),
            is_complete: saved.status == "complete",
        })
    }
}

#[derive(Deserialize)]
struct Saved {
    status: String,
    variables: Vec<String>,
    #[serde(default)]
    parameters: BTreeMap<String, Value>,
    roots: Vec<Entry>,
    undecided: Vec<Entry>,
    pending: Vec<Entry>,
}

#[derive(Deserialize)]
struct Entry {
    r#box: Vec<Value>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Value {
    Number(f64),
    /// A bound that is no number is infinite.
    Range([serde_json::Value; 2]),
}

impl From<Value> for Interval {
    fn from(value: Value) -> Self {
        match value {
            Value::Number(x) => Self::point(x),
            Value::Range([lo, hi]) => {
                let lo = lo.as_f64().unwrap_or(f64::NEG_INFINITY);
                Self::new(lo, hi.as_f64().unwrap_or(f64::INFINITY)).unwrap_or(Self::ENTIRE)
            }
        }
    }
}

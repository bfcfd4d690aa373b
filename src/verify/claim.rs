//! What an answer claims, read from an [`Answer`] or from its JSON.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::Encoding;
use serde::Deserialize;
use serde_json::{Value, json};

use super::error::MAX_VARIABLES;
use super::error::VerifyError::{self, OtherSystem, Unreadable};
use super::proof::FIRST_BITS;
use crate::answer::{Answer, Root};
use crate::interpret::ExactValue;
use crate::interval::{Interval, decimal_of};
use crate::precise::Precise;
use crate::syntax::written_names;
use crate::system::System;

/// A recorded range that is narrower than this share of its size is one number, rounded.
const ROUNDING_SHARE: f64 = 1e-12;

/// The layout of JSON that is understood.
const FORMAT: u32 = 1;

#[derive(Clone, Deserialize)]
#[serde(expecting = "an object with `format`, `variables` and `roots`")]
pub(super) struct Claim {
    format: u32,
    variables: Vec<String>,
    #[serde(default)]
    parameters: BTreeMap<String, Recorded>,
    pub roots: Vec<ClaimedRoot>,
    /// These two are read only for a proof.
    #[serde(default)]
    undecided: Value,
    #[serde(default)]
    pending: Value,
}

#[derive(Clone, Deserialize)]
#[serde(expecting = "a root, with its `box`")]
pub(super) struct ClaimedRoot {
    pub r#box: Vec<[f64; 2]>,
    #[serde(default)]
    pub on_boundary: bool,
    /// It only says which way to check the root.
    #[serde(default)]
    pub certificate: String,
    pub multiplicity: Option<u32>,
}

impl ClaimedRoot {
    pub fn is_at_a_point(&self) -> bool {
        self.certificate == "exact"
    }

    /// Whether it is to be checked on other equations than those that were written.
    pub fn is_reduced(&self) -> bool {
        self.is_at_a_point() || self.certificate == "factor"
    }
}

/// A parameter's value.
#[derive(Clone, Copy, Deserialize)]
#[serde(
    untagged,
    expecting = "a parameter must be a number, or two finite bounds"
)]
enum Recorded {
    Decimal(f64),
    Range([f64; 2]),
}

impl Claim {
    pub fn of(answer: &Answer) -> Self {
        let parameters = answer.parameters.iter().map(|binding| {
            let range = Recorded::Range([binding.range.lo(), binding.range.hi()]);
            let value = binding.decimal.map_or(range, Recorded::Decimal);
            (binding.name.clone(), value)
        });
        let root = |root: &Root| ClaimedRoot {
            r#box: root.bounds().iter().map(|x| [x.lo(), x.hi()]).collect(),
            on_boundary: root.on_boundary(),
            certificate: root.certificate().to_string(),
            multiplicity: root.multiplicity(),
        };
        let end = |x: f64| {
            if x.is_finite() {
                json!(x)
            } else {
                json!(x.to_string())
            }
        };
        let entry = |sides: &[Interval]| json!({"box": Vec::from_iter(sides.iter().map(|it| [end(it.lo()), end(it.hi())]))});
        Self {
            format: FORMAT,
            variables: answer.variables.clone(),
            parameters: parameters.collect(),
            roots: answer.roots.iter().map(root).collect(),
            undecided: answer
                .undecided()
                .iter()
                .map(|it| entry(it.bounds()))
                .collect(),
            pending: answer.pending().iter().map(|it| entry(it)).collect(),
        }
    }

    pub fn read(json: impl Read) -> Result<Self, VerifyError> {
        let claim = Self::parse(json).map_err(|error| Unreadable(error.to_string()))?;
        match claim.format {
            FORMAT => Ok(claim),
            other => Err(Unreadable(format!("its format is {other}, not {FORMAT}"))),
        }
    }

    /// Some shells save what is redirected to a file with a byte-order mark, or in UTF-16.
    fn parse(json: impl Read) -> io::Result<Self> {
        let mut reader = BufReader::new(json);
        let Some((encoding, _)) = Encoding::for_bom(reader.fill_buf()?) else {
            return Ok(serde_json::from_reader(reader)?);
        };
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes)?;
        Ok(serde_json::from_str(&encoding.decode(&bytes).0)?)
    }

    /// Each root's box.
    pub fn boxes(&self) -> Result<Vec<Vec<Precise>>, VerifyError> {
        if !self.roots.is_empty() && self.variables.len() > MAX_VARIABLES {
            return Err(VerifyError::TooLarge);
        }
        let side = |&[lo, hi]: &[f64; 2]| Precise::from_doubles(Interval::new(lo, hi)?);
        let box_of = |(index, root): (usize, &ClaimedRoot)| {
            let sides: Option<Vec<_>> = root.r#box.iter().map(side).collect();
            let wanted = "a lower and an upper bound, in order, for each variable";
            sides
                .filter(|sides| sides.len() == self.variables.len())
                .ok_or_else(|| Unreadable(format!("root {} needs {wanted}", index + 1)))
        };
        self.roots.iter().enumerate().map(box_of).collect()
    }

    /// The undecided regions, and then the pending boxes.
    pub fn other_boxes(&self) -> Result<Vec<Vec<Interval>>, VerifyError> {
        let end = |end: &Value| end.as_f64().or_else(|| end.as_str()?.parse().ok());
        let side = |ends: &Value| Interval::new(end(&ends[0])?, end(&ends[1])?);
        let box_of = |entry: &Value| {
            let sides: Vec<_> = entry["box"]
                .as_array()?
                .iter()
                .map(side)
                .collect::<Option<_>>()?;
            (sides.len() == self.variables.len()).then_some(sides)
        };
        let entries = [&self.undecided, &self.pending]
            .into_iter()
            .filter_map(Value::as_array)
            .flatten();
        let wanted = "each region and pending box needs two bounds, in order, for each variable";
        entries
            .map(box_of)
            .collect::<Option<_>>()
            .ok_or_else(|| Unreadable(wanted.to_owned()))
    }

    /// Checks that the names are the system's, and that it could have proved roots.
    pub fn check_fit(&self, system: &System) -> Result<(), VerifyError> {
        let (ours, theirs) = (system.variables(), self.variables.iter());
        // Printing a system respells a name such as that of a joint `arm-1`.
        let is_respelt = || system.variables().eq(&written_names(&self.variables));
        if let Some((ours, theirs)) = ours.zip(theirs).find(|(ours, theirs)| ours != theirs)
            && !is_respelt()
        {
            let mismatch = format!("it has the variable `{theirs}` where the system has `{ours}`");
            return Err(OtherSystem(mismatch));
        }
        let (ours, theirs) = (system.variables().len(), self.variables.len());
        let is_unknown = |name: &&String| system.parameters().all(|known| known != *name);
        let mismatch = if ours != theirs {
            format!("its number of variables is {theirs}, and the system's is {ours}")
        } else if let Some(name) = self.parameters.keys().find(is_unknown) {
            format!("the system has no parameter `{name}`")
        } else if !self.roots.iter().all(ClaimedRoot::is_reduced)
            && system.parts().equations().count() != ours
        {
            "it has roots, which are proved only with as many equations as variables".to_owned()
        } else {
            return Ok(());
        };
        Err(OtherSystem(mismatch))
    }

    /// Gives each `param` its recorded value in place of the one in `values`, and returns those in
    /// words. An interval `const` is the system's business, whatever the answer says.
    pub fn set(
        &self,
        system: &System,
        values: &mut [ExactValue],
    ) -> Result<Vec<String>, VerifyError> {
        let mut settings = Vec::new();
        let pairs = values.iter_mut().zip(&system.parts().parameters);
        for (value, parameter) in pairs.filter(|(_, parameter)| parameter.is_settable) {
            let name = &parameter.name;
            let invalid = || Unreadable(format!("`{name}` needs finite bounds, in order"));
            match self.parameters.get(name) {
                None => {}
                Some(&Recorded::Decimal(x)) => {
                    let decimal = decimal_of(x).ok_or_else(invalid)?;
                    *value = ExactValue::between(decimal.clone(), decimal);
                    settings.push(format!("{name} = {x:?}"));
                }
                Some(&Recorded::Range([lo, hi])) => {
                    let range = Interval::new(lo, hi).ok_or_else(invalid)?;
                    if is_rounding_of(range, value) {
                        settings.push(format!("{name} at its exact value in {range:?}"));
                    } else {
                        *value = ExactValue::within(range).ok_or_else(invalid)?;
                        settings.push(format!("{name} anywhere in {range:?}"));
                    }
                }
            }
        }
        Ok(settings)
    }
}

/// Whether `range` is how an answer records `value`, one number that no double's decimal equals.
/// A root that took multiprecision may be there for that number alone.
fn is_rounding_of(range: Interval, value: &ExactValue) -> bool {
    let is_rounded = |x: Precise| {
        let size = if x.holds_zero() {
            1.0
        } else {
            range.magnitude()
        };
        match value.is_rational() {
            true => range == x.to_doubles(),
            false => x.to_doubles().is_within(range) && range.width() <= ROUNDING_SHARE * size,
        }
    };
    !value.is_interval() && value.enclose(FIRST_BITS).is_some_and(is_rounded)
}

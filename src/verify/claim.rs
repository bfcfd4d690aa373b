//! What an answer claims, read from an [`Answer`] or from its JSON.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::Encoding;
use serde::Deserialize;

use super::Verifier;
use super::VerifyError::{self, OtherSystem, Unreadable};
use super::proof::FIRST_BITS;
use crate::answer::{Answer, Root};
use crate::certify::precise::Value;
use crate::interval::precise::Precise;
use crate::interval::{Interval, decimal_of};
use crate::system::System;

/// The layout of JSON that is understood.
const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(expecting = "an object with `format`, `variables` and `roots`")]
pub(super) struct Claim {
    format: u32,
    variables: Vec<String>,
    #[serde(default)]
    parameters: BTreeMap<String, Recorded>,
    pub roots: Vec<ClaimedRoot>,
}

#[derive(Deserialize)]
#[serde(expecting = "a root, with its `box`")]
pub(super) struct ClaimedRoot {
    r#box: Vec<[f64; 2]>,
    #[serde(default)]
    pub on_boundary: bool,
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
        };
        Self {
            format: FORMAT,
            variables: answer.variables.clone(),
            parameters: parameters.collect(),
            roots: answer.roots.iter().map(root).collect(),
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
        if !self.roots.is_empty() && self.variables.len() > Verifier::MAX_VARIABLES {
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

    /// Checks that the names are the system's, and that it could have proved roots.
    pub fn check_fit(&self, system: &System) -> Result<(), VerifyError> {
        let (ours, theirs) = (system.variables(), self.variables.iter());
        if let Some((ours, theirs)) = ours.zip(theirs).find(|(ours, theirs)| ours != theirs) {
            let mismatch = format!("it has the variable `{theirs}` where the system has `{ours}`");
            return Err(OtherSystem(mismatch));
        }
        let (ours, theirs) = (system.variables().len(), self.variables.len());
        let is_unknown = |name: &&String| system.parameters().all(|known| known != *name);
        let mismatch = if ours != theirs {
            format!("its number of variables is {theirs}, and the system's is {ours}")
        } else if let Some(name) = self.parameters.keys().find(is_unknown) {
            format!("the system has no parameter `{name}`")
        } else if !self.roots.is_empty() && system.parts().equations().count() != ours {
            "it has roots, which are proved only with as many equations as variables".to_owned()
        } else {
            return Ok(());
        };
        Err(OtherSystem(mismatch))
    }

    /// Gives each `param` its recorded value in place of the one in `values`, and returns those in
    /// words. An interval `const` is the system's business, whatever the answer says.
    pub fn set(&self, system: &System, values: &mut [Value]) -> Result<Vec<String>, VerifyError> {
        let mut settings = Vec::new();
        let pairs = values.iter_mut().zip(&system.parts().parameters);
        for (value, parameter) in pairs.filter(|(_, parameter)| parameter.is_settable) {
            let name = &parameter.name;
            let invalid = || Unreadable(format!("`{name}` needs finite bounds, in order"));
            match self.parameters.get(name) {
                None => {}
                Some(&Recorded::Decimal(x)) => {
                    let decimal = decimal_of(x).ok_or_else(invalid)?;
                    *value = Value::between(decimal.clone(), decimal);
                    settings.push(format!("{name} = {x:?}"));
                }
                Some(&Recorded::Range([lo, hi])) => {
                    let range = Interval::new(lo, hi).ok_or_else(invalid)?;
                    if is_rounding_of(range, value) {
                        settings.push(format!("{name} at its exact value in {range:?}"));
                    } else {
                        *value = Value::within(range).ok_or_else(invalid)?;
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
fn is_rounding_of(range: Interval, value: &Value) -> bool {
    let is_thin = value
        .as_recorded()
        .is_some_and(|recorded| range.is_within(recorded));
    let is_held = |x: Precise| x.to_doubles().is_within(range);
    is_thin && !value.is_interval() && value.enclose(FIRST_BITS).is_some_and(is_held)
}

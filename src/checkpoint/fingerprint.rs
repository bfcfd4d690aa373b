//! Recognising a search, in every release. Any change here needs a new format of checkpoint.

use dashu_ratio::RBig;

use crate::base::Error;
use crate::interval::decimal_of;
use crate::parameters::Setting;
use crate::roots::Problem;
use crate::syntax::{parse_complex_value, parse_value};
use crate::system::digest::{Digest, Digests, hash, of_number};

/// Two searches with the same fingerprint have the same roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fingerprint {
    /// Of the domain, the equations and the side conditions, and of what is sought if not roots.
    pub system: Digest,
    /// Of the parameters' values.
    pub parameters: Digest,
}

impl Fingerprint {
    pub fn of(problem: &Problem) -> Result<Self, Error> {
        let parts = problem.system.parts();
        let mut declared = Digests::new(&parts.graph);
        let values = parts.parameters.iter().map(|parameter| {
            match problem.settings.get(problem.system, &parameter.name) {
                Some(setting) => of_setting(&setting),
                None => Ok(declared.range(parameter.lower, parameter.upper)),
            }
        });
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let system = parts.digest();
        Ok(Self {
            system: (problem.purpose.as_ref()).map_or(system, |purpose| hash(purpose, &[system])),
            parameters: hash("parameters", &values),
        })
    }
}

/// The same digest as for a declaration of that value.
fn of_setting(setting: &Setting) -> Result<Digest, Error> {
    let ends = match setting {
        Setting::Decimal(value) => [decimal_of(*value), decimal_of(*value)],
        Setting::Range(range) => [range.lo(), range.hi()].map(|end| RBig::try_from(end).ok()),
        Setting::Part(text, index) => {
            let (graph, parts) = parse_complex_value(text)?;
            return Ok(Digests::new(&graph).range(parts[*index], parts[*index]));
        }
        Setting::Text(text) => {
            let (graph, lower, upper) = parse_value(text)?;
            return Ok(Digests::new(&graph).range(lower, upper));
        }
    };
    let end = |end: Option<RBig>| end.as_ref().map_or(hash("infinite", &[]), of_number);
    Ok(hash("range", &ends.map(end)))
}

//! Values for parameters as they were given, to be read in doubles or exactly.

use std::borrow::Cow;

use super::binding::Binding;
use crate::base::Error;
use crate::interpret::ExactValue;
use crate::interval::{Interval, decimal_of};
use crate::syntax::{parse_complex_value, parse_value};
use crate::system::System;

#[derive(Clone, Debug)]
pub(crate) enum Setting {
    Decimal(f64),
    Range(Interval),
    Text(String),
    /// The real part of a complex number's text if the index is 0, and else its imaginary part.
    Part(String, usize),
}

impl Setting {
    /// What it makes of the real or the imaginary part of a complex parameter.
    fn part(&self, index: usize) -> Self {
        match self {
            Self::Text(text) if parse_value(text).is_err() => Self::Part(text.clone(), index),
            _ if index == 0 => self.clone(),
            _ => Self::Decimal(0.0),
        }
    }
}

/// The names that the parts of a complex parameter have once its system is split.
fn names_of_parts(name: &str) -> [String; 2] {
    ["re", "im"].map(|part| format!("{part}({name})"))
}

/// Settings by name. Of two for one name, the later counts.
#[derive(Clone, Debug, Default)]
pub(crate) struct ParameterSettings(Vec<(String, Setting)>);

impl ParameterSettings {
    pub fn set(&mut self, name: &str, setting: Setting) {
        self.0.push((name.to_owned(), setting));
    }

    /// The setting that counts for the parameter `name` of `system`.
    pub fn get(&self, system: &System, name: &str) -> Option<Setting> {
        let settings = self.of_real_parameters(system);
        let found = settings.iter().rfind(|(known, _)| known == name);
        found.map(|(_, setting)| setting.clone())
    }

    /// The settings, with two in the place of each one of a complex parameter.
    fn of_real_parameters(&self, system: &System) -> Cow<'_, [(String, Setting)]> {
        if !system.parts().is_complex {
            return Cow::Borrowed(&self.0);
        }
        let split = |(name, setting): &(String, Setting)| {
            let [re, im] = names_of_parts(name);
            match system.parameters().any(|known| known == re) {
                true => vec![(re, setting.part(0)), (im, setting.part(1))],
                false => vec![(name.clone(), setting.clone())],
            }
        };
        self.0.iter().flat_map(split).collect()
    }

    /// Each parameter's value, given those that the system has `declared`.
    pub fn bindings(&self, system: &System, declared: &[Binding]) -> Result<Vec<Binding>, Error> {
        let mut bindings = declared.to_vec();
        for (name, setting) in &*self.of_real_parameters(system) {
            let index = settable_parameter(system, name)?;
            bindings[index] = match setting {
                Setting::Decimal(value) => Binding::decimal(name, *value)?,
                Setting::Text(text) => {
                    let (graph, lower, upper) = parse_value(text)?;
                    Binding::between(name, &graph, lower, upper)?
                }
                Setting::Part(text, index) => {
                    let (graph, parts) = parse_complex_value(text)?;
                    Binding::between(name, &graph, parts[*index], parts[*index])?
                }
                Setting::Range(range) => Binding::within(name, *range),
            };
        }
        Ok(bindings)
    }

    /// Each parameter's exact value, if every setting is a bounded one of a parameter that the
    /// system has.
    pub fn exact_values(&self, system: &System) -> Option<Vec<ExactValue>> {
        let parts = system.parts();
        let mut values = ExactValue::declared(&parts.graph, &parts.parameters);
        for (name, setting) in &*self.of_real_parameters(system) {
            values[system.parameters().position(|known| known == name)?] = match setting {
                Setting::Decimal(x) => ExactValue::between(decimal_of(*x)?, decimal_of(*x)?),
                Setting::Part(text, index) => {
                    let (graph, parts) = parse_complex_value(text).ok()?;
                    ExactValue::new(graph, parts[*index], parts[*index])
                }
                Setting::Range(range) => ExactValue::within(*range)?,
                Setting::Text(text) => {
                    let (graph, lower, upper) = parse_value(text).ok()?;
                    ExactValue::new(graph, lower, upper)
                }
            };
        }
        Some(values)
    }
}

fn settable_parameter(system: &System, name: &str) -> Result<usize, Error> {
    let parameters = system.parts().parameters.iter().enumerate();
    let settable = parameters.filter(|(_, parameter)| parameter.is_settable);
    let found = (settable.clone()).find(|(_, parameter)| parameter.name == name);
    found.map(|(index, _)| index).ok_or_else(|| {
        let names: Vec<_> = settable.map(|(_, it)| format!("`{}`", it.name)).collect();
        let choice = if names.is_empty() {
            String::new()
        } else {
            format!("set {}, or ", names.join(", "))
        };
        Error::Invalid(format!(
            "there is no parameter `{name}`: {choice}declare it with `param`"
        ))
    })
}

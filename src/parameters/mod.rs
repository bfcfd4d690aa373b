//! The values that a caller gives to a system's parameters.

mod binding;
mod settings;

pub(crate) use binding::Binding;
pub(crate) use settings::{ParameterSettings, Setting};

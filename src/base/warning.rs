//! Warnings: an answer is true by the manual, and may still not be what its user meant.

use std::fmt;

/// A reason to think that an answer is to another question than the one that was meant.
///
/// ```
/// let answer = allroots::solve(&"var x in [0, 2]; x^2 = 2".parse()?)?;
/// assert!(answer.warnings().is_empty());
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    code: String,
    message: String,
}

impl Warning {
    pub(crate) fn new(code: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            code: code.into(),
            message: message.into(),
        }
    }

    /// A short name of the kind of warning, which programs can rely on.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// What was noticed, where, and what to do about it.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

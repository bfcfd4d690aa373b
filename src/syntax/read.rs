//! The ways in: a string, a file or any reader.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::str::FromStr;

use super::decode::decode;
use super::diagnostic::Diagnostic;
use super::format::Format;
use super::limits::MAX_FILE_BYTES;
use super::{lower, parse};
use crate::base::{Error, ReadError};
use crate::expr::{Graph, NodeId};
use crate::system::{Locus, System};

/// What diagnostics call a text that came from no file.
const TEXT_NAME: &str = "<text>";
const VALUE_NAME: &str = "<value>";

impl System {
    /// Reads a file. The extension (`.eqs`, `.bch`, `.mbx`, `.rp`) gives the format; with any
    /// other, the content does.
    ///
    /// ```
    /// let system = allroots::System::from_file("examples/bratu.eqs")?;
    /// assert_eq!(system.variables().next(), Some("u[1]"));
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        System::from_path(path.as_ref(), None)
    }

    /// Reads a file in the given format, whatever its extension.
    ///
    /// ```
    /// use allroots::{Format, System};
    ///
    /// assert!(System::from_file_as("examples/bratu.eqs", Format::Eqs).is_ok());
    /// assert!(System::from_file_as("examples/bratu.eqs", Format::Minibex).is_err());
    /// ```
    pub fn from_file_as(path: impl AsRef<Path>, format: Format) -> Result<Self, Error> {
        System::from_path(path.as_ref(), Some(format))
    }

    /// Reads to the end of `reader`, or to the limit on a file's size. Diagnostics call the input
    /// `name`. With no `format`, the name's extension or else the content gives it.
    ///
    /// ```
    /// let text = "Variables x in [0, 2]; Constraints x^2 == 2;";
    /// let system = allroots::System::read(text.as_bytes(), "root.rp", None)?;
    /// assert_eq!(system.to_string(), "var x in [0, 2]\nx^2 = 2\n");
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn read(reader: impl Read, name: &str, format: Option<Format>) -> Result<Self, Error> {
        Ok(read_bytes(&content(reader, name)?, name, format, false)?)
    }

    fn from_path(path: &Path, format: Option<Format>) -> Result<Self, Error> {
        Self::read(open(path)?, &path.to_string_lossy(), format)
    }
}

impl Locus {
    /// Like [`System::from_file`].
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read(open(path.as_ref())?, &path.as_ref().to_string_lossy(), None)
    }

    /// Like [`System::read`].
    pub fn read(reader: impl Read, name: &str, format: Option<Format>) -> Result<Self, Error> {
        Ok(read_bytes(&content(reader, name)?, name, format, true)?.into())
    }
}

/// Parses a locus in any [`Format`]. If it declares no variable, all its free names are unknowns.
impl FromStr for Locus {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text.as_bytes(), TEXT_NAME, None)
    }
}

/// Parses a system in any [`Format`], which the content gives.
///
/// ```
/// let system: allroots::System = "var x in [0, 10]; tan(x) = x".parse()?;
/// assert_eq!(system.variables().len(), 1);
/// # Ok::<(), allroots::Error>(())
/// ```
impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(read_bytes(text.as_bytes(), TEXT_NAME, None, false)?)
    }
}

/// Parses a constant expression or `[a, b]` into its lower and upper bound, which are defined
/// and in order.
pub(crate) fn parse_value(text: &str) -> Result<(Graph, NodeId, NodeId), ReadError> {
    let text = decode(text.as_bytes()).map_err(|fault| fault.in_file(VALUE_NAME, ""))?;
    parse::value(&text)
        .and_then(|value| lower::value(&text, &value))
        .map_err(|fault| fault.in_file(VALUE_NAME, &text))
}

/// Parses a constant expression into its real and imaginary part.
pub(crate) fn parse_complex_value(text: &str) -> Result<(Graph, [NodeId; 2]), ReadError> {
    let text = decode(text.as_bytes()).map_err(|fault| fault.in_file(VALUE_NAME, ""))?;
    parse::value(&text)
        .and_then(|value| lower::complex_value(&text, &value))
        .map_err(|fault| fault.in_file(VALUE_NAME, &text))
}

pub(crate) fn open(path: &Path) -> Result<File, ReadError> {
    let name = path.to_string_lossy();
    if path.is_dir() {
        return Err(unreadable(&name, &ErrorKind::IsADirectory.into()));
    }
    File::open(path).map_err(|error| unreadable(&name, &error))
}

fn content(reader: impl Read, name: &str) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let mut bounded = reader.take(MAX_FILE_BYTES as u64 + 1);
    (bounded.read_to_end(&mut bytes)).map_err(|error| unreadable(name, &error))?;
    Ok(bytes)
}

fn read_bytes(
    bytes: &[u8],
    name: &str,
    format: Option<Format>,
    is_locus: bool,
) -> Result<System, ReadError> {
    let text = decode(bytes).map_err(|fault| fault.in_file(name, ""))?;
    if text.trim_start().starts_with('<') {
        let advice = "give a file of equations; a robot in URDF is for `allroots ik`";
        return Err(Diagnostic::of_whole("it is XML", advice).in_file(name, ""));
    }
    let format = (format.or_else(|| Format::by_extension(name)))
        .unwrap_or_else(|| Format::by_content(&text));
    parse::statements(&text, format)
        .and_then(|statements| lower::system(&text, format, &statements, is_locus))
        .map_err(|fault| parse::reconsider(fault, &text, format).in_file(name, &text))
}

fn unreadable(name: &str, error: &io::Error) -> ReadError {
    let fault = match error.kind() {
        ErrorKind::NotFound => Diagnostic::of_whole("there is no such file", "check the path"),
        ErrorKind::IsADirectory => Diagnostic::of_whole("it is a folder", "name a file in it"),
        _ => Diagnostic::of_whole("it cannot be read", error.to_string()),
    };
    fault.in_file(name, "")
}

#[cfg(test)]
mod tests {
    use super::parse_value;

    fn bounds(text: &str) -> [String; 2] {
        let (graph, lower, upper) = parse_value(text).unwrap();
        [lower, upper].map(|id| graph.as_number(id).unwrap().to_string())
    }

    #[test]
    fn a_value_is_a_constant_or_an_interval() {
        assert_eq!(bounds("0.1 + 0.2"), ["3/10", "3/10"]);
        assert_eq!(bounds(" [-1, 2^3] "), ["-1", "8"]);
    }

    #[test]
    fn a_value_must_be_finite_defined_and_in_order() {
        for text in ["", "x", "1,5", "inf", "[0, inf]", "[2, 1]", "1/0", "1; 2"] {
            assert!(parse_value(text).is_err(), "{text}");
        }
    }
}

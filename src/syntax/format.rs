//! The formats, and telling them apart.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::parse::{Kind, Token, lex};

/// The words with which a Minibex or RealPaver file can start.
const BLOCKS: [&str; 4] = ["constants", "variables", "constraints", "function"];
const REALPAVER_BLOCKS: [&str; 3] = ["aliases", "functions", "objectives"];

/// A language in which systems are written.
///
/// ```
/// use allroots::Format;
///
/// assert_eq!("minibex".parse(), Ok(Format::Minibex));
/// assert_eq!(Format::RealPaver.to_string(), "realpaver");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// This library's own format, in `.eqs` files.
    Eqs,
    /// The language of Ibex, in `.bch` and `.mbx` files.
    Minibex,
    /// The language of RealPaver, in `.rp` files.
    RealPaver,
}

/// The error of parsing a [`Format`] from a word that names none.
///
/// ```
/// let error: allroots::UnknownFormat = "latex".parse::<allroots::Format>().unwrap_err();
/// assert!(error.to_string().contains("minibex"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the formats are `eqs`, `minibex` and `realpaver`")]
#[non_exhaustive]
pub struct UnknownFormat;

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Eqs => "eqs",
            Self::Minibex => "minibex",
            Self::RealPaver => "realpaver",
        }
    }

    pub(super) fn comment_mark(self) -> &'static str {
        if self == Self::Minibex { "//" } else { "#" }
    }

    pub(super) fn by_extension(file: &str) -> Option<Self> {
        let extension = Path::new(file).extension()?.to_str()?;
        match &*extension.to_ascii_lowercase() {
            "eqs" => Some(Self::Eqs),
            "bch" | "mbx" => Some(Self::Minibex),
            "rp" => Some(Self::RealPaver),
            _ => None,
        }
    }

    /// Minibex and RealPaver start with the name of a block, and only Minibex closes with `end`.
    /// No text is valid in two formats, so a wrong guess gives an error and never another system.
    pub(super) fn by_content(text: &str) -> Self {
        let is_any = |token: Token, words: &[&str]| {
            (words.iter()).any(|word| token.span.of(text).eq_ignore_ascii_case(word))
        };
        let mut tokens = lex(text, Self::RealPaver).filter(|token| token.kind != Kind::Newline);
        let (Some(first), Some(second)) = (tokens.next(), tokens.next()) else {
            return Self::Eqs;
        };
        let is_block = is_any(first, &BLOCKS) || is_any(first, &REALPAVER_BLOCKS);
        let is_mutable = is_any(first, &["constants"]) && second.kind == Kind::Star;
        if !is_block || !(second.kind == Kind::Name || is_mutable) {
            return Self::Eqs;
        }
        let mut is_realpaver = is_any(first, &REALPAVER_BLOCKS);
        let mut last = second;
        for token in tokens.filter(|token| token.kind != Kind::Semicolon) {
            is_realpaver |= is_any(token, &["=="]) || is_any(token, &REALPAVER_BLOCKS);
            last = token;
        }
        if is_realpaver && !is_any(last, &["end"]) {
            Self::RealPaver
        } else {
            Self::Minibex
        }
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(word: &str) -> Result<Self, UnknownFormat> {
        let mut formats = [Self::Eqs, Self::Minibex, Self::RealPaver].into_iter();
        (formats.find(|format| format.name().eq_ignore_ascii_case(word))).ok_or(UnknownFormat)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

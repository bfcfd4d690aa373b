//! What is wrong with a text, and where.

use unicode_normalization::UnicodeNormalization;

use crate::base::{MAX_QUOTED, ReadError};

/// A misspelt name is compared with this many others, so that a huge file is refused quickly.
const MAX_CANDIDATES: usize = 30_000;

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The limit on a file's size keeps offsets far below 2^32.
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start(), last.end().max(self.start()))
    }

    /// The shortest span that holds both.
    pub fn cover(self, other: Self) -> Self {
        Self {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start()..self.end()]
    }

    /// The whole line on which this span starts, without its line feed.
    pub fn line(self, text: &str) -> Self {
        let (before, after) = text.split_at(self.start());
        let start = before.rfind('\n').map_or(0, |at| at + 1);
        Self::new(
            start,
            before.len() + after.find('\n').unwrap_or(after.len()),
        )
    }

    pub fn error(self, problem: impl Into<String>, advice: impl Into<String>) -> Diagnostic {
        Diagnostic {
            span: Some(self),
            ..Diagnostic::of_whole(problem, advice)
        }
    }
}

/// A fault, not yet tied to a file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Diagnostic {
    /// `None` for a fault of the text as a whole.
    pub span: Option<Span>,
    pub problem: String,
    pub advice: String,
}

impl Diagnostic {
    /// The error for this fault in `text`, which messages call `file`.
    pub fn in_file(self, file: &str, text: &str) -> ReadError {
        let place = self.span.map(|span| (text, span.start()..span.end()));
        ReadError::new(file, &self.problem, &self.advice, place)
    }

    pub fn of_whole(problem: impl Into<String>, advice: impl Into<String>) -> Self {
        Self {
            span: None,
            problem: problem.into(),
            advice: advice.into(),
        }
    }
}

pub(super) type Result<T> = std::result::Result<T, Diagnostic>;

/// The candidate that `name` is most likely a misspelling of.
pub(super) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    // Letter case and look-alikes such as `𝑥` or `x₁` count as no difference.
    let plain = |word: &str| word.nfkc().collect::<String>().to_lowercase();
    let name = plain(name);
    let length = name.chars().count();
    let tolerance = if length > MAX_QUOTED {
        0
    } else {
        (length + 1) / 3
    };
    let scored = candidates
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= tolerance)
        .take(MAX_CANDIDATES)
        .map(|candidate| match plain(candidate) {
            other if tolerance == 0 => (usize::from(other != name), candidate),
            other => (strsim::osa_distance(&name, &other), candidate),
        });
    let (distance, best) = scored.min()?;
    (distance <= tolerance).then_some(best)
}

//! The error of a reader, drawn with the line at fault.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::words::harmless;

/// Of a long line, this many characters are shown before the fault, in it, and after it.
const CONTEXT: usize = 50;

/// Why a text or a file is not a valid system.
///
/// It displays as a diagnostic that shows the line at fault and says what to do. A fault with no
/// place in the text, such as a missing file, takes one line.
///
/// ```
/// use allroots::{Error, System};
///
/// let Err(Error::Read(error)) = "var theta in [0, 1]\nsin(thta) = 1".parse::<System>() else {
///     panic!("`thta` is not declared");
/// };
/// assert_eq!((error.line(), error.column()), (Some(2), Some(5)));
/// assert!(error.to_string().contains("did you mean `theta`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Report>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Report {
    file: String,
    problem: String,
    advice: String,
    quote: Option<Quote>,
}

/// The part of a line that is shown.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Quote {
    line: usize,
    column: usize,
    text: String,
    marked: Range<usize>,
}

impl ReadError {
    /// `place` is the whole text, and the bytes of it that are at fault.
    pub(crate) fn new(
        file: &str,
        problem: &str,
        advice: &str,
        place: Option<(&str, Range<usize>)>,
    ) -> Self {
        Self(Box::new(Report {
            file: harmless(file),
            problem: harmless(problem),
            advice: harmless(advice),
            quote: place.map(|(text, span)| Quote::new(text, span)),
        }))
    }

    /// The line at fault, counted from 1, if the fault has a place in the text.
    pub fn line(&self) -> Option<usize> {
        self.0.quote.as_ref().map(|quote| quote.line)
    }

    /// The column at fault, in characters counted from 1, if the fault has a place in the text.
    pub fn column(&self) -> Option<usize> {
        self.0.quote.as_ref().map(|quote| quote.column)
    }

    /// The whole diagnostic, from `error:` on and with no final line feed. With `colour` it
    /// holds a terminal's escape codes.
    pub fn render(&self, colour: bool) -> String {
        let Report {
            file,
            problem,
            advice,
            quote,
        } = &*self.0;
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        // The quote is clipped already, so the renderer is given room for all of it.
        let renderer = renderer.term_width(usize::from(u16::MAX));
        let Some(quote) = quote else {
            let title = Level::ERROR.primary_title(format!("{file}: {problem}; {advice}"));
            return renderer.render(&[Group::with_title(title)]);
        };
        let mark = AnnotationKind::Primary.span(quote.marked.clone());
        let snippet = Snippet::source(&quote.text)
            .path(file)
            .line_start(quote.line);
        let title = Level::ERROR.primary_title(problem);
        let drawn = renderer.render(&[title.element(snippet.annotation(mark.label(advice)))]);
        // The renderer counts columns in the quote, which may lack the start of the line.
        let place = |column: usize| format!("{file}:{}:{column}\n", quote.line);
        let column_in_quote = quote.text[..quote.marked.start].chars().count() + 1;
        drawn.replacen(&place(column_in_quote), &place(quote.column), 1)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.render(false);
        f.write_str(text.strip_prefix("error: ").unwrap_or(&text))
    }
}

impl std::error::Error for ReadError {}

impl Quote {
    fn new(text: &str, span: Range<usize>) -> Self {
        let (before, after) = text.split_at(span.start);
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        let line = line_start..before.len() + after.find('\n').unwrap_or(after.len());
        let end = span.end.min(line.end);
        let before = &text[line.start..span.start];
        let mut shown = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", harmless(&before[cut..])),
            None => harmless(before),
        };
        let start = shown.len();
        shown += &clipped(&text[span.start..end]);
        let marked = start..shown.len();
        shown += &clipped(&text[end..line.end]);
        Self {
            line: text[..line.start].matches('\n').count() + 1,
            column: before.chars().count() + 1,
            text: shown,
            marked,
        }
    }
}

fn clipped(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", harmless(&text[..cut])),
        None => harmless(text),
    }
}

//! A file's tokens as an input for nom, and the parsers of single tokens.

use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Input, Needed, Parser};

use super::hints::{unexpected, unexpected_after_operand};
use super::token::{Kind, Token};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::format::Format;

/// A text with its tokens.
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub format: Format,
    pub tokens: Vec<Token>,
    pub letter_case: LetterCase,
}

/// How a keyword may be written.
#[derive(Clone, Copy)]
pub(super) enum LetterCase {
    Any,
    /// `end`, `End` or `END`, but only `in`, `sum` and `integer`.
    AsIbex,
}

impl LetterCase {
    /// Whether it allows `text`, which is the lower-case `word` but for its letter case.
    fn allows(self, text: &str, word: &str) -> bool {
        match self {
            Self::Any => true,
            Self::AsIbex if matches!(word, "in" | "sum" | "integer") => text == word,
            Self::AsIbex => text[1..] == word[1..] || text == word.to_ascii_uppercase(),
        }
    }
}

/// The tokens that are still to be parsed. Those before them stay in view, for messages.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    source: &'a Source<'a>,
    start: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let (start, end) = (0, source.tokens.len());
        Self { source, start, end }
    }

    pub fn format(self) -> Format {
        self.source.format
    }

    /// The token `offset` places after the next one. Beyond either end it is [`Kind::End`].
    pub fn peek(self, offset: isize) -> Token {
        let tokens = &self.source.tokens;
        let found = (self.start.checked_add_signed(offset)).and_then(|at| tokens.get(at));
        found.copied().unwrap_or_else(|| {
            let end = tokens.last().map_or(0, |last| last.span.end());
            let (kind, span) = (Kind::End, Span::new(end, end));
            Token { kind, span }
        })
    }

    pub fn kind(self, offset: isize) -> Kind {
        self.peek(offset).kind
    }

    pub fn span(self, offset: isize) -> Span {
        self.peek(offset).span
    }

    pub fn text(self, offset: isize) -> &'a str {
        self.text_of(self.span(offset))
    }

    pub fn text_of(self, span: Span) -> &'a str {
        span.of(self.source.text)
    }

    /// Whether the token at `offset` is the keyword `word`.
    pub fn is_word(self, offset: isize, word: &str) -> bool {
        let text = self.text(offset);
        (text.eq_ignore_ascii_case(word) && self.source.letter_case.allows(text, word))
            || (word == "in" && text == "∈")
    }

    /// The blanks and comments between the token at `offset` and the one before it.
    pub fn gap(self, offset: isize) -> &'a str {
        let range = self.span(offset - 1).end()..self.span(offset).start();
        self.source.text.get(range).unwrap_or("")
    }

    /// The same tokens with the one before them.
    pub fn back(self) -> Self {
        let start = self.start.saturating_sub(1);
        Self { start, ..self }
    }

    pub fn skip(self, count: usize) -> Self {
        let start = (self.start + count).min(self.end);
        Self { start, ..self }
    }
}

impl<'a> Input for Tokens<'a> {
    type Item = Token;
    type Iter = Copied<Iter<'a, Token>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.end - self.start
    }

    fn take(&self, count: usize) -> Self {
        let end = self.skip(count).start;
        Self { end, ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        self.skip(count)
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.source.tokens[self.start..self.end].iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        (count <= self.input_len())
            .then_some(count)
            .ok_or(Needed::Unknown)
    }
}

/// Why a parser did not succeed.
pub(super) enum Miss {
    /// The input starts with something else, which another parser may take.
    NoMatch,
    Fault(Diagnostic),
}

impl ParseError<Tokens<'_>> for Miss {
    fn from_error_kind(_: Tokens<'_>, _: ErrorKind) -> Self {
        Self::NoMatch
    }

    fn append(_: Tokens<'_>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) type Parsed<'a, T> = IResult<Tokens<'a>, T, Miss>;

pub(super) fn no_match<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(Miss::NoMatch))
}

pub(super) fn fail<'a, T>(diagnostic: Diagnostic) -> Parsed<'a, T> {
    Err(nom::Err::Failure(Miss::Fault(diagnostic)))
}

pub(super) fn token<'a>(kind: Kind) -> impl Fn(Tokens<'a>) -> Parsed<'a, Span> + Copy {
    move |input| match input.kind(0) == kind {
        true => Ok((input.skip(1), input.span(0))),
        false => no_match(),
    }
}

pub(super) fn keyword<'a>(word: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, Span> + Copy {
    move |input| match input.is_word(0, word) {
        true => Ok((input.skip(1), input.span(0))),
        false => no_match(),
    }
}

/// Commits to `parser`: if it does not match, the file is wrong, and `what` was expected.
pub(super) fn expect<'a, T>(
    what: &'static str,
    mut parser: impl Parser<Tokens<'a>, Output = T, Error = Miss>,
) -> impl FnMut(Tokens<'a>) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => fail(unexpected(input, what)),
        outcome => outcome,
    }
}

/// Like [`expect`], for what ends an expression: there the fault may be a missing operator.
pub(super) fn expect_closing<'a, T>(
    what: &'static str,
    mut parser: impl Parser<Tokens<'a>, Output = T, Error = Miss>,
) -> impl FnMut(Tokens<'a>) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => fail(unexpected_after_operand(input, what)),
        outcome => outcome,
    }
}

/// Reports `word` as the start of a construct that has no meaning for a root finder.
pub(super) fn refuse<'a, T>(
    word: &'static str,
    problem: &'static str,
    advice: &'static str,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, T> {
    move |input| {
        let (_, span) = keyword(word)(input)?;
        fail(span.error(problem, advice))
    }
}

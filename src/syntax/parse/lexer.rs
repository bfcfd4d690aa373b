//! From text to tokens. It never fails: the grammar reports an invalid token when it gets there.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, digit0, digit1, hex_digit1, one_of, satisfy};
use nom::combinator::{not, opt, recognize, value, verify};
use nom::multi::many0_count;
use nom::{IResult, Parser};
use unicode_normalization::char::is_combining_mark;

use super::token::{Kind, Token};
use crate::syntax::builtin::MODULES;
use crate::syntax::decimal::superscript_digit;
use crate::syntax::diagnostic::Span;
use crate::syntax::format::Format;
use crate::system::Relation;

type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// The tokens of `text`, with every line's end. A comment that never ends is the last of them.
pub(in crate::syntax) fn lex(text: &str, format: Format) -> impl Iterator<Item = Token> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (start, _) = blanks(rest, format).ok()?;
        let (end, kind) = token(start, format).ok()?;
        let span = Span::new(text.len() - start.len(), text.len() - end.len());
        rest = if start.starts_with("/*") { "" } else { end };
        Some(Token { kind, span })
    })
}

/// Whether all of `text` is one name.
pub(in crate::syntax) fn is_name(text: &str) -> bool {
    matches!(name(text), Ok(("", _)))
}

fn blanks(input: &str, format: Format) -> Lexed<'_, usize> {
    let line_mark = alt((tag("//"), tag(format.comment_mark())));
    let line_comment = recognize((line_mark, take_till(|c| c == '\n')));
    let block_comment = recognize((tag("/*"), take_until("*/"), tag("*/")));
    many0_count(alt((take_while1(is_blank), line_comment, block_comment))).parse(input)
}

/// Spaces of every width, those with none included.
fn is_blank(c: char) -> bool {
    let is_invisible = matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    (c.is_whitespace() && c != '\n') || is_invisible
}

fn token(input: &str, format: Format) -> Lexed<'_, Kind> {
    let bits = verify((char('#'), hex_digit1), |_| format == Format::Minibex);
    let of_other_tools = verify(of_other_tools, |_| format == Format::Eqs);
    alt((
        of_other_tools,
        value(Kind::Name, name),
        value(Kind::Number, number),
        value(Kind::Number, bits),
        value(Kind::Superscript, superscript),
        digraph,
        anychar.map(Kind::of_symbol),
    ))
    .parse(input)
}

/// A name with a module of Python before it, or an elementwise operator of MATLAB or Julia.
fn of_other_tools(input: &str) -> Lexed<'_, Kind> {
    alt((
        value(Kind::Name, (alt(MODULES.map(tag)), name)),
        value(Kind::Caret, tag(".^")),
        value(Kind::Star, (tag(".*"), not(char('*')))),
        value(Kind::Slash, tag("./")),
    ))
    .parse(input)
}

fn name(input: &str) -> Lexed<'_, &str> {
    let starts = |c: char| c.is_alphabetic() || c == '_';
    let goes_on = |c: char| {
        starts(c) || matches!(c, '0'..='9' | '₀'..='₉') || (!c.is_ascii() && is_combining_mark(c))
    };
    recognize((satisfy(starts), take_while(goes_on))).parse(input)
}

fn number(input: &str) -> Lexed<'_, &str> {
    // The first dot of `1..5` is no decimal point.
    let fraction = (char('.'), not(char('.')), digit0);
    let mantissa = alt((
        recognize((digit1, opt(fraction))),
        recognize((char('.'), digit1)),
    ));
    let exponent = (one_of("eE"), opt(one_of("+-−")), digit1);
    recognize((mantissa, opt(exponent))).parse(input)
}

fn superscript(input: &str) -> Lexed<'_, &str> {
    let digits = take_while1(|c| superscript_digit(c).is_some());
    recognize((opt(one_of("⁺⁻")), digits)).parse(input)
}

fn digraph(input: &str) -> Lexed<'_, Kind> {
    alt((
        value(Kind::Caret, tag("**")),
        value(Kind::EQUALS, tag("==")),
        value(Kind::Relation(Relation::AtMost), tag("<=")),
        value(Kind::Relation(Relation::AtLeast), tag(">=")),
        value(Kind::Dots, tag("..")),
        value(Kind::Arrow, tag("->")),
        value(Kind::Invalid, tag("/*")),
    ))
    .parse(input)
}

//! Refusing a comment that may have been meant as a part of a formula.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::lexer::lex;
use super::token::{Kind, Token};
use crate::syntax::builtin::{Builtin, Constant};
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;

/// Refuses `1//4`, which is a quotient in Julia and Python.
pub(super) fn check_double_slashes(text: &str, format: Format, tokens: &[Token]) -> Result<()> {
    let names = LazyCell::new(|| {
        let names = tokens.iter().filter(|token| token.kind == Kind::Name);
        FxHashSet::from_iter(names.map(|token| token.span.of(text)))
    });
    let is_known = |name: &str| {
        names.contains(name)
            || Builtin::named(name).is_some()
            || Constant::named(name, format).is_some()
    };
    for (index, token) in tokens.iter().enumerate() {
        let end = token.span.end();
        if let Some(comment) = text[end..].strip_prefix("//")
            && ends_number(text, &tokens[..=index])
            && reads_as_divisor(comment, format, is_known)
        {
            return Err(swallowed_divisor(end));
        }
    }
    Ok(())
}

/// In a single value, a comment must be set off by a space, and even then be no divisor.
pub(super) fn check_value(text: &str) -> Result<()> {
    let marks = ["//", "#"].into_iter().filter_map(|mark| text.find(mark));
    let Some(start) = marks.min() else {
        return Ok(());
    };
    let is_set_off = text[..start].ends_with(char::is_whitespace);
    let is_known =
        |name: &str| Builtin::named(name).is_some() || Constant::named(name, Format::Eqs).is_some();
    match text[start..].strip_prefix("//") {
        Some(comment) if reads_as_divisor(comment, Format::Eqs, is_known) => {
            Err(swallowed_divisor(start))
        }
        _ if is_set_off => Ok(()),
        _ => Err(Span::new(start, text.len()).error(
            "the rest of this value would be read as a comment",
            "remove it, and write `/` to divide",
        )),
    }
}

fn swallowed_divisor(start: usize) -> Diagnostic {
    Span::new(start, start + 2).error(
        "`//` starts a comment, which would swallow this divisor",
        "write `/` to divide; in a file, a space before `//` makes it a comment",
    )
}

/// Whether the last token ends something that can be divided, which an interval cannot.
fn ends_number(text: &str, tokens: &[Token]) -> bool {
    let mut backwards = tokens.iter().rev();
    match backwards.next().map(|token| token.kind) {
        Some(Kind::CloseSquare) => {
            let mut before = backwards.skip_while(|token| token.kind != Kind::OpenSquare);
            let is_in = |word: &str| word.eq_ignore_ascii_case("in") || word == "∈";
            (before.nth(1)).is_some_and(|it| it.kind == Kind::Name && !is_in(it.span.of(text)))
        }
        Some(kind) => kind.ends_operand() || kind == Kind::Bar,
        None => false,
    }
}

/// Whether a comment starts with a number or a known name, and no word follows that.
fn reads_as_divisor(comment: &str, format: Format, is_known: impl Fn(&str) -> bool) -> bool {
    let line = comment.lines().next().unwrap_or_default();
    let opens = |token: &Token| {
        use Kind::*;
        matches!(token.kind, Plus | Minus | OpenRound | Bar)
    };
    let mut tokens = lex(line, format).skip_while(opens);
    let is_word = |token: Token| token.kind == Kind::Name && !is_known(token.span.of(line));
    let is_operand = |token: Token| token.kind.starts_operand() && !is_word(token);
    tokens.next().is_some_and(is_operand) && !tokens.next().is_some_and(is_word)
}

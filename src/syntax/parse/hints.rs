//! Messages that name the likely cause of a syntax error, and its fix.

use super::lexer::lex;
use super::token::Kind;
use super::tokens::Tokens;
use super::{eqs, minibex, realpaver};
use crate::base::excerpt;
use crate::syntax::builtin::Builtin;
use crate::syntax::diagnostic::{Diagnostic, Result, nearest};
use crate::syntax::format::Format;

/// A line is judged to be prose by this many of its first tokens.
const PROSE_SAMPLE: usize = 100;

/// The error for a next token that is not the `expected` one.
pub(super) fn unexpected(input: Tokens, expected: &str) -> Diagnostic {
    let hint = invalid_character(input)
        .or_else(|| decimal_comma(input))
        .or_else(|| decimal_comma(input.back()));
    hint.unwrap_or_else(|| {
        let problem = match input.kind(0) {
            Kind::End => "the text ends too early".to_owned(),
            Kind::Newline => "the line ends too early".to_owned(),
            _ => format!("unexpected `{}`", excerpt(input.text(0))),
        };
        input.span(0).error(problem, format!("expected {expected}"))
    })
}

/// Like [`unexpected`], where the expression before the token could have gone on.
pub(super) fn unexpected_after_operand(input: Tokens, expected: &str) -> Diagnostic {
    missing_operator(input).unwrap_or_else(|| unexpected(input, expected))
}

fn invalid_character(input: Tokens) -> Option<Diagnostic> {
    let (text, span) = (input.text(0), input.span(0));
    if text == "/*" {
        return Some(span.error("this comment is never closed", "end it with `*/`"));
    }
    let symbol = text
        .chars()
        .next()
        .filter(|_| input.kind(0) == Kind::Invalid)?;
    let advice = match symbol {
        '%' | '#' => format!("a comment starts with `{}`", input.format().comment_mark()),
        '√' => "write `sqrt(...)`".into(),
        '°' => "angles are in radians: write `*pi/180`".into(),
        '!' | '≠' => {
            "there are no factorials and no `!=`; in an `if`, use `==` and swap the values".into()
        }
        '\\' => "leave it out: a line goes on if it ends in an operator".into(),
        '.' => "a point belongs in a number, such as `1.5`".into(),
        '—' => "write `-` for a minus sign".into(),
        _ => format!("remove or retype it (U+{:04X})", u32::from(symbol)),
    };
    Some(span.error(format!("unexpected character `{symbol}`"), advice))
}

/// The error for a next token that is a comma with digits hard against both of its sides.
pub(super) fn decimal_comma(input: Tokens) -> Option<Diagnostic> {
    let kinds = [input.kind(-1), input.kind(0), input.kind(1)];
    let is_tight = || input.gap(0).is_empty() && input.gap(1).is_empty();
    (kinds == [Kind::Number, Kind::Comma, Kind::Number] && is_tight()).then(|| {
        let (whole, fraction) = (excerpt(input.text(-1)), excerpt(input.text(1)));
        input.span(-1).to(input.span(1)).error(
            format!("`{whole},{fraction}` looks like a number with a comma in it"),
            format!(
                "write `{whole}.{fraction}` for a decimal, no separator for thousands, \
                 or a space after a comma between two values"
            ),
        )
    })
}

fn missing_operator(input: Tokens) -> Option<Diagnostic> {
    let is_adjacent = input.kind(-1).ends_operand() && input.kind(0).starts_operand();
    if !is_adjacent || input.gap(0).contains('\n') {
        return None;
    }
    let (left, right) = (excerpt(input.text(-1)), excerpt(input.text(0)));
    let span = input.span(-1).to(input.span(0));
    let starts_line = matches!(input.kind(-2), Kind::End | Kind::Newline | Kind::Semicolon);
    let keyword = nearest(&left, keywords(input.format()).iter().copied());
    Some(if Builtin::named(&left).is_some() {
        let problem = format!("the argument of `{left}` needs brackets");
        span.error(problem, format!("write `{left}({right})`"))
    } else if let Some(keyword) = keyword.filter(|word| starts_line && !input.is_word(-1, word)) {
        let problem = format!("`{left}` does not start a statement");
        input
            .span(-1)
            .error(problem, format!("did you mean `{keyword}`?"))
    } else if input.kind(-1) == Kind::Number && input.kind(0) == Kind::Number {
        let advice = "write a number with one point and no spaces, and `*` for a product";
        span.error("two numbers stand side by side", advice)
    } else {
        let problem = format!("an operator is missing between `{left}` and `{right}`");
        let advice = match (input.kind(-1), input.kind(0)) {
            (Kind::Number | Kind::Name, Kind::Number | Kind::Name) => {
                format!("write `*` for a product: `{left}*{right}`")
            }
            _ => "write `*` for a product, or end the statement here".to_owned(),
        };
        span.error(problem, advice)
    })
}

/// Refuses `sin^2(x)` and `sin⁻¹(x)`, which may mean a power, a composition or an inverse.
pub(super) fn check_power_of_function(input: Tokens) -> Result<()> {
    let last = match [input.kind(1), input.kind(2), input.kind(3)] {
        [Kind::Superscript, ..] => 1,
        [Kind::Caret, Kind::Number, _] => 2,
        [Kind::Caret, Kind::Minus, Kind::Number] => 3,
        _ => return Ok(()),
    };
    let has_argument = input.kind(last + 1).starts_operand() && !input.is_word(last + 1, "in");
    let name = input.text(0);
    if !has_argument || Builtin::named(name).is_none() {
        return Ok(());
    }
    Err(input.span(0).to(input.span(last)).error(
        format!("a power of the function `{name}` itself is ambiguous"),
        format!("write `{name}(x)^2` for a square; an inverse has its own name, such as `asin`"),
    ))
}

fn keywords(format: Format) -> &'static [&'static str] {
    match format {
        Format::Eqs => &eqs::KEYWORDS,
        Format::Minibex => &minibex::KEYWORDS,
        Format::RealPaver => &realpaver::KEYWORDS,
    }
}

/// Replaces a fault by its deeper cause, if the text is in another format or the line is prose.
pub(in crate::syntax) fn reconsider(fault: Diagnostic, text: &str, format: Format) -> Diagnostic {
    let Some(span) = fault.span else {
        return fault;
    };
    let likely = Format::by_content(text);
    // A text counts as `.eqs`, or as Minibex and not RealPaver, only for want of other marks.
    let is_evident =
        likely == Format::RealPaver || (likely == Format::Minibex && format == Format::Eqs);
    if is_evident && likely != format {
        return span.error(
            format!("this looks like the format `{likely}`, but it is read as `{format}`"),
            format!("change the file's extension, or choose the format `{likely}`"),
        );
    }
    let line = span.line(text);
    let is_first = lex(&text[..line.start()], format).all(|token| token.kind == Kind::Newline);
    if (is_first || format == Format::Eqs) && is_prose(line.of(text), format, is_first) {
        let mark = format.comment_mark();
        let advice = format!("if it is a title or a comment, start it with `{mark}`");
        return line.error("this line is not a statement", advice);
    }
    fault
}

/// Whether a line has words and no sign of being a formula or a declaration.
fn is_prose(line: &str, format: Format, is_first: bool) -> bool {
    let tokens: Vec<_> = lex(line, format).take(PROSE_SAMPLE).collect();
    let is_keyword = |word: &str| {
        let all = [&eqs::KEYWORDS[..], &minibex::KEYWORDS, &realpaver::KEYWORDS].concat();
        all.iter().any(|own| own.eq_ignore_ascii_case(word)) || Builtin::named(word).is_some()
    };
    let is_formula = |kind| {
        use Kind::*;
        matches!(
            kind,
            Relation(_) | Caret | Star | Plus | OpenSquare | Semicolon
        )
    };
    let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();
    let has_words = match kinds[..] {
        [Kind::Name, ..] if is_first => true,
        [Kind::Name, Kind::Colon, ..] => true,
        [_, _, _, ..] => kinds.windows(2).any(|pair| pair == [Kind::Name; 2]),
        _ => false,
    };
    has_words && !is_keyword(tokens[0].span.of(line)) && !kinds.into_iter().any(is_formula)
}

//! Running a grammar over a whole text.

use nom::Parser;
use nom::sequence::terminated;

use super::comment::{check_double_slashes, check_value};
use super::expression::expression;
use super::hints::unexpected;
use super::lexer::lex;
use super::token::{Kind, Token};
use super::tokens::{LetterCase, Miss, Parsed, Source, Tokens, expect_closing, token};
use super::{eqs, minibex, realpaver};
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;
use crate::syntax::limits::{MAX_NAME_LENGTH, MAX_TOKENS};
use crate::syntax::tree::{Expression, Statement};

pub(in crate::syntax) fn statements(text: &str, format: Format) -> Result<Vec<Statement>> {
    let mut source = source(text, format)?;
    match format {
        Format::Eqs => run(&source, eqs::file),
        Format::RealPaver => run(&source, realpaver::file),
        // A word such as `Integer` or `eND` is a free name to Ibex.
        Format::Minibex => run(&source, minibex::file).or_else(|fault| {
            source.letter_case = LetterCase::AsIbex;
            run(&source, minibex::file).map_err(|other| later(fault, other))
        }),
    }
}

/// The fault of the reading that got further.
fn later(first: Diagnostic, second: Diagnostic) -> Diagnostic {
    let start = |fault: &Diagnostic| fault.span.map(Span::start);
    if start(&second) > start(&first) {
        second
    } else {
        first
    }
}

/// A text that is one `.eqs` expression.
pub(in crate::syntax) fn value(text: &str) -> Result<Expression> {
    let text = text.trim_end();
    check_value(text)?;
    run(&source(text, Format::Eqs)?, |input| {
        let end = expect_closing("the end of the value", token(Kind::End));
        terminated(expression, end).parse(input)
    })
}

fn source(text: &str, format: Format) -> Result<Source<'_>> {
    let tokens = significant_tokens(text, format)?;
    check_double_slashes(text, format, &tokens)?;
    Ok(Source {
        text,
        format,
        tokens,
        letter_case: LetterCase::Any,
    })
}

fn run<T>(source: &Source, grammar: fn(Tokens) -> Parsed<T>) -> Result<T> {
    let input = Tokens::new(source);
    match grammar(input) {
        Ok((_, output)) => Ok(output),
        Err(nom::Err::Failure(Miss::Fault(diagnostic))) => Err(diagnostic),
        Err(_) => Err(unexpected(input, "a statement")),
    }
}

/// The tokens, with only those line ends that end a statement.
fn significant_tokens(text: &str, format: Format) -> Result<Vec<Token>> {
    let mut tokens = Vec::<Token>::new();
    let mut open_brackets = 0_usize;
    for token in lex(text, format) {
        match token.kind {
            Kind::OpenRound | Kind::OpenSquare => open_brackets += 1,
            Kind::CloseRound | Kind::CloseSquare => open_brackets = open_brackets.saturating_sub(1),
            Kind::Newline => {
                let is_complete =
                    |last: &Token| !last.kind.is_operator() && last.kind != token.kind;
                let may_end = format == Format::Eqs && open_brackets == 0;
                if !(may_end && tokens.last().is_some_and(is_complete)) {
                    continue;
                }
            }
            Kind::Name if token.span.of(text).chars().count() > MAX_NAME_LENGTH => {
                let problem = format!("this name has more than {MAX_NAME_LENGTH} characters");
                return Err(token.span.error(problem, "shorten it"));
            }
            _ => {}
        }
        if tokens.len() == MAX_TOKENS {
            let problem = format!("the file has more than {MAX_TOKENS} names, numbers and signs");
            let advice = "write repeated parts with `let`, `for` and `sum`";
            return Err(token.span.error(problem, advice));
        }
        tokens.push(token);
    }
    Ok(tokens)
}

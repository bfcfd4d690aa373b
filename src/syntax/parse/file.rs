//! Running a grammar over a whole text.

use nom::Parser;
use nom::sequence::terminated;

use super::expression::expression;
use super::hints::unexpected;
use super::tokens::{Miss, Parsed, Source, Tokens, expect_closing, token};
use super::{Kind, Token, eqs, lex, minibex, realpaver};
use crate::syntax::Format;
use crate::syntax::diagnostic::Result;
use crate::syntax::limits::{MAX_NAME_LENGTH, MAX_TOKENS};
use crate::syntax::tree::{Expression, Statement};

pub(in crate::syntax) fn statements(text: &str, format: Format) -> Result<Vec<Statement>> {
    match format {
        Format::Eqs => run(text, format, eqs::file),
        Format::Minibex => run(text, format, minibex::file),
        Format::RealPaver => run(text, format, realpaver::file),
    }
}

/// A text that is one `.eqs` expression.
pub(in crate::syntax) fn value(text: &str) -> Result<Expression> {
    run(text.trim_end(), Format::Eqs, |input| {
        let end = expect_closing("the end of the value", token(Kind::End));
        terminated(expression, end).parse(input)
    })
}

fn run<T>(text: &str, format: Format, grammar: fn(Tokens) -> Parsed<T>) -> Result<T> {
    let tokens = significant_tokens(text, format)?;
    let source = Source {
        text,
        format,
        tokens,
    };
    let input = Tokens::new(&source);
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

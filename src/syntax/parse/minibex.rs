//! The blocks of Minibex, the language of Ibex.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt};
use nom::multi::{many_m_n, many0, many0_count, many1_count, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

use super::common::{ONLY_ROOTS, check_depth, constraint, definition, name, value_or_range};
use super::expression::expression;
use super::token::Kind;
use super::tokens::{
    Parsed, Tokens, expect, expect_closing, fail, keyword, no_match, refuse, token,
};
use crate::syntax::diagnostic::Span;
use crate::syntax::tree::{Function, Loop, Meaning, Shape, Statement, Target};

/// The words that end a list of declarations or constraints.
pub(super) const KEYWORDS: [&str; 7] = [
    "constants",
    "variables",
    "function",
    "minimize",
    "constraints",
    "return",
    "end",
];

/// The most brackets around a whole constraint. Each number is tried in turn.
const MAX_BRACKETS_AROUND: usize = 8;

pub(super) fn file(input: Tokens) -> Parsed<Vec<Statement>> {
    let block = alt((
        preceded(keyword("constants"), many0(constant)),
        preceded(keyword("variables"), many0(variable)),
        preceded(keyword("function"), function).map(|function| vec![function]),
        refuse("minimize", "`minimize` is not supported", ONLY_ROOTS),
    ));
    let heading = "`Constants`, `Variables`, `function` or `Constraints`";
    let (rest, (blocks, _, constraints, _)) = (
        many0(block),
        expect(heading, keyword("constraints")),
        |input| constraints(input, 0),
        expect("the end of the file", token(Kind::End)),
    )
        .parse(input)?;
    Ok((
        rest,
        blocks.into_iter().flatten().chain(constraints).collect(),
    ))
}

/// Matches, and takes nothing, where a list goes on.
fn more(input: Tokens) -> Parsed<()> {
    let is_keyword = KEYWORDS.iter().any(|word| input.is_word(0, word));
    if is_keyword || input.kind(0) == Kind::End {
        return no_match();
    }
    Ok((input, ()))
}

/// The `;` after an item, which the last of a list may lack.
fn end_of_item(input: Tokens) -> Parsed<()> {
    let semicolons = many1_count(token(Kind::Semicolon)).map(drop);
    expect_closing("`;`", alt((semicolons, not(more)))).parse(input)
}

/// `end`, and any `;` after it.
fn end(input: Tokens) -> Parsed<Span> {
    let semicolons = many0_count(token(Kind::Semicolon));
    terminated(expect("`end`", keyword("end")), semicolons).parse(input)
}

fn target(input: Tokens) -> Parsed<Target> {
    let close = expect_closing("`]`", token(Kind::CloseSquare));
    let size = delimited(token(Kind::OpenSquare), expression, close);
    let (rest, (name, sizes)) = (name, many_m_n(0, 2, size)).parse(input)?;
    if rest.kind(0) == Kind::OpenSquare {
        let problem = "arrays of three dimensions are not supported";
        return fail(rest.span(0).error(problem, "declare several matrices"));
    }
    let shape = Shape::Matrix(sizes);
    Ok((rest, Target { name, shape }))
}

/// A `*` before the name makes a constant mutable, which is a parameter here.
fn constant(input: Tokens) -> Parsed<Statement> {
    let parts = (opt(token(Kind::Star)), target, value_or_range);
    let (rest, (star, target, value)) = delimited(more, parts, end_of_item).parse(input)?;
    let meaning = match star {
        Some(_) => Meaning::Parameter(value),
        None => Meaning::Constant(value),
    };
    Ok((rest, Statement::Declaration(vec![target], meaning)))
}

/// In `x, y in [0, 1]` the domain is that of `y` alone.
fn variable(input: Tokens) -> Parsed<Statement> {
    let domain = opt(preceded(keyword("in"), expression));
    let separator = alt((token(Kind::Comma).map(drop), end_of_item));
    delimited(more, (target, domain), separator)
        .map(|(target, domain)| Statement::Declaration(vec![target], Meaning::Variable(domain)))
        .parse(input)
}

fn function(input: Tokens) -> Parsed<Statement> {
    let arguments = delimited(
        expect("`(`", token(Kind::OpenRound)),
        separated_list1(token(Kind::Comma), target),
        expect("`,` or `)`", token(Kind::CloseRound)),
    );
    let temporaries = many0(delimited(more, (name, definition), end_of_item));
    let opening = expect("`return`", keyword("return"));
    let result = delimited(opening, expression, (end_of_item, end));
    let (rest, (name, arguments, temporaries, result)) =
        (name, arguments, temporaries, result).parse(input)?;
    let function = Function {
        name,
        arguments,
        temporaries,
        result,
    };
    Ok((rest, Statement::Function(Box::new(function))))
}

/// Constraints and loops, up to and including `end`.
fn constraints(input: Tokens, depth: usize) -> Parsed<Vec<Statement>> {
    let item = alt((
        preceded(keyword("for"), |input| repetition(input, depth)),
        refuse(
            "integer",
            "`integer` constraints are not supported",
            "allroots solves for real variables only",
        ),
        terminated(bracketed_or_plain, end_of_item),
    ));
    let semicolons = many0_count(token(Kind::Semicolon));
    delimited(semicolons, many0(preceded(more, item)), end).parse(input)
}

/// A whole constraint may stand in brackets.
fn bracketed_or_plain(input: Tokens) -> Parsed<Statement> {
    constraint(input).or_else(|fault| {
        let bracketed = |count| {
            let brackets = |kind| many_m_n(count, count, token(kind));
            let (open, close) = (brackets(Kind::OpenRound), brackets(Kind::CloseRound));
            delimited(open, constraint, close).parse(input).ok()
        };
        (1..=MAX_BRACKETS_AROUND).find_map(bracketed).ok_or(fault)
    })
}

/// `i = a:b; constraints end`
fn repetition(input: Tokens, depth: usize) -> Parsed<Statement> {
    check_depth(input, depth)?;
    let colon = expect_closing("`:`", token(Kind::Colon));
    let last = delimited(
        colon,
        expression,
        expect_closing("`;`", token(Kind::Semicolon)),
    );
    let (rest, (index, first, last)) = (name, definition, last).parse(input)?;
    let (rest, body) = constraints(rest, depth + 1)?;
    let repetition = Loop {
        index,
        first,
        last,
        body,
    };
    Ok((rest, Statement::Loop(Box::new(repetition))))
}

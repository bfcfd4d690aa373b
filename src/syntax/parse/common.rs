//! The pieces of statements that the formats share.

use nom::Parser;
use nom::branch::alt;
use nom::sequence::preceded;

use super::expression::expression;
use super::token::Kind;
use super::tokens::{Parsed, Tokens, expect, expect_closing, fail, keyword, no_match, token};
use crate::syntax::diagnostic::Span;
use crate::syntax::limits::MAX_DEPTH;
use crate::syntax::tree::{Condition, Expression, Statement};

pub(super) const ONLY_ROOTS: &str =
    "allroots finds roots and does not optimise; remove the objective";

pub(super) fn name(input: Tokens) -> Parsed<Span> {
    expect("a name", token(Kind::Name))(input)
}

/// `= expression`
pub(super) fn definition(input: Tokens) -> Parsed<Expression> {
    preceded(expect("`=`", token(Kind::EQUALS)), expression).parse(input)
}

/// `= expression` or `in expression`
pub(super) fn value_or_range(input: Tokens) -> Parsed<Expression> {
    let mark = expect("`=` or `in`", alt((token(Kind::EQUALS), keyword("in"))));
    preceded(mark, expression).parse(input)
}

/// What follows the left side of a constraint.
pub(super) fn condition(input: Tokens) -> Parsed<Condition> {
    let (rest, condition) = match input.kind(0) {
        Kind::Relation(relation) => expression
            .map(|rhs| Condition::Compare(relation, Some(rhs)))
            .parse(input.skip(1))?,
        _ if input.is_word(0, "in") => expression.map(Condition::Within).parse(input.skip(1))?,
        _ => return no_match(),
    };
    match rest.kind(0) {
        Kind::Relation(_) => fail(rest.span(0).error(
            "comparisons cannot be chained",
            "write each one as a statement of its own",
        )),
        Kind::Arrow => fail(rest.span(0).error(
            "conditional constraints (`->`) are not supported",
            "solve each case as a system of its own",
        )),
        _ => Ok((rest, condition)),
    }
}

/// Two sides and the relation between them.
pub(super) fn constraint(input: Tokens) -> Parsed<Statement> {
    let condition = expect_closing("a comparison, such as `=` or `<=`", condition);
    (expression, condition)
        .map(|(lhs, condition)| Statement::Constraint(lhs, condition))
        .parse(input)
}

/// Fails if a loop that starts here would be inside too many others.
pub(super) fn check_depth(input: Tokens, depth: usize) -> Parsed<()> {
    if depth < MAX_DEPTH {
        return Ok((input, ()));
    }
    let problem = format!("loops are nested more than {MAX_DEPTH} deep");
    fail(input.span(0).error(problem, "flatten them"))
}

//! The sections of RealPaver's language.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, many1_count, separated_list1};
use nom::sequence::{delimited, preceded, terminated};

use super::common::{ONLY_ROOTS, constraint, definition, name};
use super::expression::expression;
use super::token::Kind;
use super::tokens::{Parsed, Tokens, expect, expect_closing, fail, keyword, refuse, token};
use crate::syntax::tree::{Function, Meaning, Statement, Target};

pub(super) const KEYWORDS: [&str; 6] = [
    "constants",
    "variables",
    "aliases",
    "functions",
    "constraints",
    "objectives",
];

const ONLY_REALS: &str = "allroots solves for real variables only";
const BY_CASES: &str = "solve each case as a system of its own";

pub(super) fn file(input: Tokens) -> Parsed<Vec<Statement>> {
    let any_section = alt((
        section("constants", constant),
        section("variables", variable),
        section("aliases", alias),
        section("functions", function),
        section("constraints", supported_constraint),
        refuse("objectives", "`Objectives` are not supported", ONLY_ROOTS),
    ));
    let heading = "`Constants`, `Variables`, `Aliases`, `Functions` or `Constraints`";
    terminated(many0(any_section), expect(heading, token(Kind::End)))
        .map(|sections| sections.into_iter().flatten().collect())
        .parse(input)
}

/// `heading item, item;`
fn section<'a>(
    heading: &'static str,
    item: fn(Tokens) -> Parsed<Statement>,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Vec<Statement>> {
    move |input| {
        let items = separated_list1(token(Kind::Comma), item);
        let semicolons = many1_count(token(Kind::Semicolon)).map(drop);
        let end = expect_closing("`,` or `;`", alt((semicolons, token(Kind::End).map(drop))));
        delimited(keyword(heading), items, end).parse(input)
    }
}

fn declaration(input: Tokens, meaning: fn(Tokens) -> Parsed<Meaning>) -> Parsed<Statement> {
    (name, meaning)
        .map(|(name, meaning)| Statement::Declaration(vec![Target::scalar(name)], meaning))
        .parse(input)
}

fn constant(input: Tokens) -> Parsed<Statement> {
    declaration(input, |i| definition.map(Meaning::Constant).parse(i))
}

fn alias(input: Tokens) -> Parsed<Statement> {
    declaration(input, |i| definition.map(Meaning::Alias).parse(i))
}

fn variable(input: Tokens) -> Parsed<Statement> {
    declaration(input, domain)
}

fn domain(input: Tokens) -> Parsed<Meaning> {
    let kind = alt((
        keyword("real"),
        refuse(
            "integer",
            "`integer` variables are not supported",
            ONLY_REALS,
        ),
        refuse("binary", "`binary` variables are not supported", ONLY_REALS),
    ));
    let (rest, _) = (opt(kind), expect("a domain: `in [a, b]`", keyword("in"))).parse(input)?;
    if rest.kind(0) == Kind::OpenCurly {
        let problem = "a set of values is not supported as a domain";
        return fail(rest.span(0).error(problem, "give one interval, `[a, b]`"));
    }
    terminated(expression, opt(tolerance))
        .map(|domain| Meaning::Variable(Some(domain)))
        .parse(rest)
}

/// `tol(relative, absolute)`, or the older `tol 1e-3A`. It says how far RealPaver refines a box,
/// and has no bearing on the roots, which are always refined in full here.
fn tolerance(input: Tokens) -> Parsed<()> {
    let number = token(Kind::Number);
    let (open, close) = (token(Kind::OpenRound), token(Kind::CloseRound));
    let pair = (open, number, token(Kind::Comma), number, close).map(drop);
    let single = (number, alt((keyword("a"), keyword("r")))).map(drop);
    let widths = expect("two numbers, as in `tol(0, 1e-3)`", alt((pair, single)));
    preceded(keyword("tol"), widths).parse(input)
}

fn function(input: Tokens) -> Parsed<Statement> {
    let arguments = delimited(
        expect("`(`", token(Kind::OpenRound)),
        separated_list1(token(Kind::Comma), name.map(Target::scalar)),
        expect("`,` or `)`", token(Kind::CloseRound)),
    );
    let (rest, (name, arguments, result)) = (name, arguments, definition).parse(input)?;
    let function = Function {
        name,
        arguments,
        temporaries: Vec::new(),
        result,
    };
    Ok((rest, Statement::Function(Box::new(function))))
}

fn supported_constraint(input: Tokens) -> Parsed<Statement> {
    let is_special = matches!(input.text(0), "table" | "piecewise");
    if is_special && input.kind(1) == Kind::OpenRound {
        let problem = format!("`{}` constraints are not supported", input.text(0));
        return fail(input.span(0).error(problem, BY_CASES));
    }
    constraint(input)
}

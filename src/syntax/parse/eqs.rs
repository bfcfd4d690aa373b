//! The statements of the `.eqs` format.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek, success};
use nom::multi::{many0_count, separated_list1};
use nom::sequence::{delimited, preceded};

use super::common::{check_depth, condition, definition, name, value_or_range};
use super::expression::expression;
use super::token::Kind;
use super::tokens::{Parsed, Tokens, expect, expect_closing, fail, keyword, no_match, token};
use crate::syntax::tree::{Condition, Function, Indices, Loop, Meaning, Shape, Statement, Target};
use crate::system::Relation;

pub(super) const KEYWORDS: [&str; 7] = ["var", "angle", "param", "const", "let", "for", "implied"];

pub(super) fn file(input: Tokens) -> Parsed<Vec<Statement>> {
    let separator = || alt((token(Kind::Newline), token(Kind::Semicolon)));
    let mut statements = Vec::new();
    let (mut rest, _) = many0_count(separator()).parse(input)?;
    while rest.kind(0) != Kind::End {
        let end = expect_closing("the end of the line", alt((separator(), token(Kind::End))));
        let line = |input| statement(input, 0);
        let (after, (parsed, _, _)) = (line, peek(end), many0_count(separator())).parse(rest)?;
        statements.extend(parsed);
        rest = after;
    }
    Ok((rest, statements))
}

/// A list of declarations counts as one statement.
fn statement(input: Tokens, depth: usize) -> Parsed<Vec<Statement>> {
    let one = |statement| vec![statement];
    alt((
        declarations("var", domain),
        declarations("angle", turn),
        declarations("param", |i| value_or_range.map(Meaning::Parameter).parse(i)),
        declarations("const", |i| value_or_range.map(Meaning::Constant).parse(i)),
        preceded(
            opening("let"),
            separated_list1(token(Kind::Comma), alt((function, aliases))),
        ),
        preceded(opening("for"), |input| repetition(input, depth)).map(one),
        preceded(keyword("implied"), implied).map(one),
        constraint.map(one),
    ))
    .parse(input)
}

/// A word that is a keyword only before a name, so that a variable may be called `angle`.
fn opening<'a>(word: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, ()> {
    move |input| {
        let (rest, _) = keyword(word)(input)?;
        match rest.kind(0) {
            Kind::Name | Kind::Number if !rest.is_word(0, "in") => Ok((rest, ())),
            _ => no_match(),
        }
    }
}

/// `word a, b MEANING, c MEANING`
fn declarations<'a>(
    word: &'static str,
    meaning: fn(Tokens) -> Parsed<Meaning>,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Vec<Statement>> {
    move |input| {
        let targets = separated_list1(token(Kind::Comma), target);
        let group =
            (targets, meaning).map(|(names, meaning)| Statement::Declaration(names, meaning));
        preceded(opening(word), separated_list1(token(Kind::Comma), group)).parse(input)
    }
}

/// `a, b = expression`
fn aliases(input: Tokens) -> Parsed<Statement> {
    (separated_list1(token(Kind::Comma), target), definition)
        .map(|(names, value)| Statement::Declaration(names, Meaning::Alias(value)))
        .parse(input)
}

/// `f(a, b) = expression`
fn function(input: Tokens) -> Parsed<Statement> {
    let arguments = delimited(
        token(Kind::OpenRound),
        separated_list1(token(Kind::Comma), name.map(Target::scalar)),
        expect(
            "`,` or `)` after the name of an argument",
            token(Kind::CloseRound),
        ),
    );
    let (rest, (name, arguments, result)) =
        (token(Kind::Name), arguments, definition).parse(input)?;
    let function = Function {
        name,
        arguments,
        temporaries: Vec::new(),
        result,
    };
    Ok((rest, Statement::Function(Box::new(function))))
}

fn target(input: Tokens) -> Parsed<Target> {
    let last = opt(preceded(token(Kind::Dots), expression));
    let indices = (expression, last).map(|(first, last)| Indices { first, last });
    let elements = delimited(
        token(Kind::OpenSquare),
        separated_list1(token(Kind::Comma), indices),
        expect_closing("`..`, `,` or `]`", token(Kind::CloseSquare)),
    );
    let shape = alt((elements, success(Vec::new()))).map(Shape::Elements);
    (name, shape)
        .map(|(name, shape)| Target { name, shape })
        .parse(input)
}

fn domain(input: Tokens) -> Parsed<Meaning> {
    let mark = expect("a domain: `in [a, b]`, or `in [-inf, inf]`", keyword("in"));
    let (rest, domain) = preceded(mark, expression).parse(input)?;
    Ok((rest, Meaning::Variable(Some(domain))))
}

fn turn(input: Tokens) -> Parsed<Meaning> {
    if input.is_word(0, "in") {
        let advice = "declare it with `var` to give it a domain";
        return fail((input.span(0)).error("an angle always ranges over one turn", advice));
    }
    Ok((input, Meaning::Angle))
}

/// `i in a..b: statement`, or `i in a..b, j in c..d: statement`
fn repetition(input: Tokens, depth: usize) -> Parsed<Statement> {
    check_depth(input, depth)?;
    let first = preceded(expect("`in`", keyword("in")), expression);
    let last = preceded(
        expect_closing("`..`, as in `1..10`", token(Kind::Dots)),
        expression,
    );
    let (rest, (index, first, last)) = (name, first, last).parse(input)?;
    let (rest, body) = if rest.kind(0) == Kind::Comma {
        let (rest, inner) = repetition(rest.skip(1), depth + 1)?;
        (rest, vec![inner])
    } else {
        let (rest, _) = expect_closing("`:`", token(Kind::Colon))(rest)?;
        statement(rest, depth + 1)?
    };
    let repetition = Loop {
        index,
        first,
        last,
        body,
    };
    Ok((rest, Statement::Loop(Box::new(repetition))))
}

fn implied(input: Tokens) -> Parsed<Statement> {
    let (rest, statement) = constraint(input)?;
    let Statement::Constraint(lhs, Condition::Compare(Relation::Equal, rhs)) = statement else {
        let advice = "remove `implied` to make this a side condition";
        return fail((input.span(-1)).error("only an equation can be implied", advice));
    };
    let condition = Condition::Compare(Relation::Implied, rhs);
    Ok((rest, Statement::Constraint(lhs, condition)))
}

fn constraint(input: Tokens) -> Parsed<Statement> {
    let (rest, (lhs, condition)) = (expression, opt(condition)).parse(input)?;
    let condition = condition.unwrap_or(Condition::Compare(Relation::Equal, None));
    Ok((rest, Statement::Constraint(lhs, condition)))
}

//! What a file says, before names are looked up and loops are expanded. All formats share it.
//! Names and numbers are spans of the text.

use super::diagnostic::Span;
use crate::system::Relation;

/// An expression in postfix order, so that neither evaluating nor dropping it recurses.
#[derive(Clone, Debug)]
pub(super) struct Expression {
    pub steps: Box<[Step]>,
    pub span: Span,
}

/// It takes its operands from a stack of values, and leaves its result there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub op: Op,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Number,
    Name,
    /// The letter after the number in `2j`.
    Imaginary,
    /// A `+` before an operand.
    Positive,
    Negative,
    Arithmetic(Arithmetic),
    /// `|a|`
    Abs,
    /// `[a, b]`
    Interval,
    /// `name(a, ...)` with so many arguments. In Minibex the name may be that of a matrix.
    Call(u32),
    /// `if(lhs < rhs, a, b)`, with four operands.
    If(Relation),
    /// `name[i, ...]` in `.eqs`, with so many indices.
    Element(u32),
    /// A sum over the name at the span. Its operands are the first and last value of that name,
    /// and so many steps after this one are its term.
    Sum(u32),
    /// `a(i, ...)` in Minibex, where `first` is 1, or `a[i]`, where it is 0.
    Select {
        indices: u32,
        first: u8,
    },
    /// `i:j` as an index.
    Slice,
    /// `:` as an index.
    All,
    /// `a'`
    Transpose,
    /// `(a, b, ...)`
    Row(u32),
    /// `(a; b; ...)`
    Column(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Declaration(Vec<Target>, Meaning),
    Function(Box<Function>),
    Constraint(Expression, Condition),
    Loop(Box<Loop>),
}

/// A name that is being declared, with its indices or its size.
#[derive(Clone, Debug)]
pub(super) struct Target {
    pub name: Span,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// `x`, `x[3]` or `x[1..n, 1..n]`: one number for each choice of indices.
    Elements(Vec<Indices>),
    /// `x[3]` or `x[2][3]` in Minibex: one vector or matrix.
    Matrix(Vec<Expression>),
}

impl Target {
    pub fn scalar(name: Span) -> Self {
        let shape = Shape::Elements(Vec::new());
        Self { name, shape }
    }
}

/// The integers from `first` to `last`, both included, or `first` alone.
#[derive(Clone, Debug)]
pub(super) struct Indices {
    pub first: Expression,
    pub last: Option<Expression>,
}

/// What the names of a declaration stand for.
#[derive(Clone, Debug)]
pub(super) enum Meaning {
    /// An unknown in this domain, or on the whole line.
    Variable(Option<Expression>),
    Angle,
    Parameter(Expression),
    Constant(Expression),
    Alias(Expression),
}

/// What a constraint says of its left side.
#[derive(Clone, Debug)]
pub(super) enum Condition {
    /// With no right side, that is zero.
    Compare(Relation, Option<Expression>),
    Within(Expression),
}

#[derive(Clone, Debug)]
pub(super) struct Function {
    pub name: Span,
    pub arguments: Vec<Target>,
    pub temporaries: Vec<(Span, Expression)>,
    pub result: Expression,
}

#[derive(Clone, Debug)]
pub(super) struct Loop {
    pub index: Span,
    pub first: Expression,
    pub last: Expression,
    pub body: Vec<Statement>,
}

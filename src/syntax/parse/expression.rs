//! The expression grammar of all formats. It is Dijkstra's shunting yard: operators and brackets
//! wait on the heap, so that no nesting can overflow the stack.

use super::bracket::{Bracket, Purpose};
use super::hints::{check_power_of_function, unexpected};
use super::token::Kind;
use super::tokens::{Parsed, Tokens, fail};
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::format::Format;
use crate::syntax::limits::MAX_BRACKETS;
use crate::syntax::tree::{Arithmetic, Expression, Op, Step};
use crate::system::Relation;

const POWER: Op = Op::Arithmetic(Arithmetic::Power);
const PRODUCT: Op = Op::Arithmetic(Arithmetic::Multiply);
const QUOTIENT: Op = Op::Arithmetic(Arithmetic::Divide);

/// The longest expression at the start of `input`. There must be one.
pub(super) fn expression(input: Tokens) -> Parsed<Expression> {
    let mut yard = Yard {
        rest: input,
        steps: Vec::new(),
        operators: Vec::new(),
        brackets: Vec::new(),
    };
    if let Err(diagnostic) = yard.run() {
        return fail(diagnostic);
    }
    let expression = Expression {
        steps: yard.steps.into(),
        span: input.span(0).to(yard.rest.span(-1)),
    };
    Ok((yard.rest, expression))
}

/// What the grammar allows next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Operand,
    Operator,
    Nothing,
}

struct Yard<'a> {
    rest: Tokens<'a>,
    steps: Vec<Step>,
    operators: Vec<Step>,
    brackets: Vec<Bracket>,
}

/// An operator with a higher rank binds tighter.
fn rank(op: Op) -> u8 {
    match op {
        Op::Slice => 1,
        Op::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 2,
        PRODUCT | QUOTIENT => 3,
        Op::Positive | Op::Negative => 4,
        _ => 5,
    }
}

impl Yard<'_> {
    fn run(&mut self) -> Result<()> {
        let mut next = Next::Operand;
        loop {
            next = match next {
                Next::Operand => self.operand()?,
                Next::Operator => self.operator()?,
                Next::Nothing => return Ok(()),
            };
        }
    }

    fn operand(&mut self) -> Result<Next> {
        match self.rest.kind(0) {
            Kind::Number => Ok(self.emit(Op::Number)),
            Kind::Name => self.named(),
            Kind::Plus => Ok(self.defer(Op::Positive)),
            Kind::Minus => Ok(self.defer(Op::Negative)),
            Kind::OpenRound => self.open(Purpose::Group, 1),
            Kind::OpenSquare => self.open(Purpose::Interval, 1),
            Kind::Bar => self.open(Purpose::Abs, 1),
            Kind::Colon if self.allows_slice() => Ok(self.emit(Op::All)),
            Kind::Relation(Relation::Below) if self.rest.format() == Format::Minibex => {
                let problem = "an interval written `<centre, radius>` is not supported";
                Err(self.rest.span(0).error(problem, "write it as `[a, b]`"))
            }
            _ => Err(unexpected(self.rest, "a number, a name or `(`")),
        }
    }

    fn named(&mut self) -> Result<Next> {
        let rest = self.rest;
        check_power_of_function(rest)?;
        let binds_index = || {
            rest.kind(2) == Kind::Name && (rest.is_word(3, "in") || rest.kind(3) == Kind::EQUALS)
        };
        let is_choice = rest.format() == Format::Eqs
            && (["if", "ifelse", "np.where", "numpy.where"].iter()).any(|it| rest.is_word(0, it));
        match rest.kind(1) {
            Kind::OpenRound if rest.is_word(0, "sum") && binds_index() => {
                self.open(Purpose::SumStart(rest.span(2)), 4)
            }
            Kind::OpenRound if is_choice => self.open(Purpose::If(None), 2),
            Kind::OpenRound => self.open(Purpose::Call, 2),
            Kind::OpenSquare if rest.format() == Format::Eqs => self.open(Purpose::Element, 2),
            _ => Ok(self.emit(Op::Name)),
        }
    }

    fn operator(&mut self) -> Result<Next> {
        let has_matrices = self.rest.format() == Format::Minibex;
        let may_select = has_matrices && self.rest.kind(-1) != Kind::Number;
        match self.rest.kind(0) {
            Kind::Plus => self.infix(Op::Arithmetic(Arithmetic::Add)),
            Kind::Minus => self.infix(Op::Arithmetic(Arithmetic::Subtract)),
            Kind::Star => self.infix(PRODUCT),
            Kind::Slash => self.infix(QUOTIENT),
            Kind::Caret => self.infix(POWER),
            Kind::Colon if self.allows_slice() => self.infix(Op::Slice),
            Kind::Superscript if self.rest.kind(-1) != Kind::Superscript => {
                let span = self.rest.span(0);
                self.steps.push(Step {
                    op: Op::Number,
                    span,
                });
                Ok(self.emit(POWER))
            }
            Kind::Name if self.is_imaginary_suffix() => Ok(self.emit(Op::Imaginary)),
            Kind::Prime if has_matrices => Ok(self.emit(Op::Transpose)),
            Kind::OpenRound if may_select => self.open(Purpose::Select { first: 1 }, 1),
            Kind::OpenSquare if may_select => self.open(Purpose::Select { first: 0 }, 1),
            _ => self.end_item(),
        }
    }

    fn is_imaginary_suffix(&self) -> bool {
        let rest = self.rest;
        rest.format() == Format::Eqs
            && rest.kind(-1) == Kind::Number
            && rest.gap(0).is_empty()
            && matches!(rest.text(0), "i" | "j")
    }

    fn allows_slice(&self) -> bool {
        let takes_indices =
            |open: &Bracket| matches!(open.purpose, Purpose::Call | Purpose::Select { .. });
        self.rest.format() == Format::Minibex && self.brackets.last().is_some_and(takes_indices)
    }

    fn take(&mut self) -> Span {
        self.rest = self.rest.skip(1);
        self.rest.span(-1)
    }

    /// Takes a token that completes an operand.
    fn emit(&mut self, op: Op) -> Next {
        let span = self.take();
        self.steps.push(Step { op, span });
        Next::Operator
    }

    /// Takes an operator whose last operand is still to come.
    fn defer(&mut self, op: Op) -> Next {
        let span = self.take();
        self.operators.push(Step { op, span });
        Next::Operand
    }

    fn infix(&mut self, op: Op) -> Result<Next> {
        let is_minibex = self.rest.format() == Format::Minibex;
        let groups_to_the_right = op == POWER && !is_minibex;
        while let Some(step) = self.release(rank(op) + u8::from(groups_to_the_right)) {
            if is_minibex && rank(op) == rank(PRODUCT) {
                self.check_reach_of_sign(step)?;
            }
        }
        Ok(self.defer(op))
    }

    /// The operators that wait inside the innermost bracket.
    fn waiting(&self) -> &[Step] {
        &self.operators[self.brackets.last().map_or(0, |open| open.outer_operators)..]
    }

    /// Applies the last waiting operator, if it has at least this rank.
    fn release(&mut self, least_rank: u8) -> Option<Step> {
        let step = *self
            .waiting()
            .last()
            .filter(|step| rank(step.op) >= least_rank)?;
        self.operators.pop();
        self.steps.push(step);
        Some(step)
    }

    /// In Ibex a sign reaches over a whole product, even after `/` or `^`. Its users seldom mean
    /// that, and either reading could be the wrong system, so neither is taken.
    fn check_reach_of_sign(&self, released: Step) -> Result<()> {
        let before = self.waiting().last().map(|step| step.op);
        if matches!(released.op, Op::Positive | Op::Negative)
            && matches!(before, Some(QUOTIENT | POWER))
        {
            return Err(released.span.error(
                "this sign is ambiguous: Ibex reads `a^-b*c` as `a^(-b*c)`, and `a/-b*c` as `a/(-b*c)`",
                "put brackets around the sign and what it applies to",
            ));
        }
        Ok(())
    }

    /// Takes the `length` tokens that open a bracket.
    fn open(&mut self, purpose: Purpose, length: usize) -> Result<Next> {
        let span = self.rest.span(0);
        if self.brackets.len() == MAX_BRACKETS {
            let problem = format!("brackets are nested more than {MAX_BRACKETS} deep");
            return Err(span.error(problem, "give names to the inner parts"));
        }
        (self.brackets).push(Bracket::new(purpose, span, self.operators.len()));
        self.rest = self.rest.skip(length);
        Ok(Next::Operand)
    }

    /// Handles a token that cannot continue what came before it.
    fn end_item(&mut self) -> Result<Next> {
        while self.release(0).is_some() {}
        let Some(mut bracket) = self.brackets.pop() else {
            return Ok(Next::Nothing);
        };
        let next = if self.rest.kind(0) == bracket.closer() {
            bracket.close(self.rest, &mut self.steps)?;
            Next::Operator
        } else {
            bracket.separate(self.rest, &mut self.steps)?;
            self.brackets.push(bracket);
            Next::Operand
        };
        self.take();
        Ok(next)
    }
}

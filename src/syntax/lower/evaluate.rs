//! Running an expression's steps on a stack of values.

use super::lowering::Lowering;
use super::value::{Element, Quantity};
use crate::expr::NodeId;
use crate::functions::Unary;
use crate::syntax::builtin::Constant;
use crate::syntax::decimal::value_of;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::tree::{Arithmetic, Expression, Op, Step};

/// The steps that looking up an element of an array costs, beside those of its indices.
const STEPS_PER_ELEMENT: usize = 2;

pub(super) fn operand_count(op: Op) -> usize {
    match op {
        Op::Number | Op::Name | Op::All => 0,
        Op::Positive | Op::Negative | Op::Abs | Op::Transpose | Op::Imaginary => 1,
        Op::Arithmetic(_) | Op::Interval | Op::Slice | Op::Sum(_) => 2,
        Op::If(_) => 4,
        Op::Call(count) | Op::Element(count) | Op::Row(count) | Op::Column(count) => count as usize,
        Op::Select { indices, .. } => indices as usize + 1,
    }
}

/// The name of an element of an array, with the given brackets.
pub(super) fn element_name(base: &str, indices: &[i64], [open, close]: [char; 2]) -> String {
    let indices: Vec<String> = indices.iter().map(i64::to_string).collect();
    format!("{base}{open}{}{close}", indices.join(","))
}

impl Lowering<'_> {
    pub fn evaluate(&mut self, expression: &Expression) -> Result<Quantity> {
        self.run(&expression.steps)
    }

    pub fn evaluate_integer(&mut self, expression: &Expression) -> Result<i64> {
        let entry = self.evaluate(expression)?.scalar(expression.span)?;
        self.integer(entry, expression.span)
    }

    /// The parser emits each step after its operands, so the stack never runs short and ends
    /// with one value.
    pub fn run(&mut self, mut steps: &[Step]) -> Result<Quantity> {
        let (mut stack, mut texts) = (Vec::new(), Vec::new());
        while let Some((&step, rest)) = steps.split_first() {
            self.spend(1, step.span)?;
            let first_operand = stack.len() - operand_count(step.op);
            let operands = &stack[first_operand..];
            let term_length = if let Op::Sum(length) = step.op {
                length as usize
            } else {
                0
            };
            let (term, rest) = rest.split_at(term_length);
            let result = self.apply(step, operands, term)?;
            let text = self.note(step, &texts[first_operand..], term, &result);
            texts.truncate(first_operand);
            texts.push(text);
            stack.truncate(first_operand);
            stack.push(result);
            steps = rest;
        }
        Ok(stack.swap_remove(0))
    }

    fn apply(
        &mut self,
        Step { op, span }: Step,
        operands: &[Quantity],
        term: &[Step],
    ) -> Result<Quantity> {
        match op {
            Op::Number => self.literal(span).map(Quantity::node),
            Op::Name => self.named(span),
            Op::Imaginary => self.imaginary_number(&operands[0], span),
            Op::Positive => Ok(operands[0].clone()),
            Op::Negative => self.map(&operands[0], span, |this, entry| this.negate(entry, span)),
            Op::Arithmetic(op) => self.combine(op, &operands[0], &operands[1], span),
            Op::Abs => {
                let operand = self.scalar_node(&operands[0], span)?;
                Ok(Quantity::node(self.draft.graph.unary(Unary::Abs, operand)))
            }
            Op::Interval => {
                let (lower, upper) = (operands[0].scalar(span)?, operands[1].scalar(span)?);
                self.interval(lower, upper, span).map(Quantity::Scalar)
            }
            Op::Call(_) => self.call(span, operands),
            Op::If(relation) => self.choice(relation, operands, span),
            Op::Element(_) => self.element(span, operands),
            Op::Sum(_) => self.sum(span, operands, term),
            Op::Select { first, .. } => self.select(&operands[0], &operands[1..], first, span),
            Op::Slice => {
                let first = self.scalar_node(&operands[0], span)?;
                let last = self.scalar_node(&operands[1], span)?;
                Ok(Quantity::Scalar(Element::Slice(Some((first, last)))))
            }
            Op::All => Ok(Quantity::Scalar(Element::Slice(None))),
            Op::Transpose => self.transpose(&operands[0], span),
            Op::Row(_) => self.row(operands, span),
            Op::Column(_) => self.column(operands, span),
        }
    }

    fn literal(&mut self, span: Span) -> Result<NodeId> {
        let digits = span.of(self.text);
        self.spend_on_text(digits, span)?;
        let id = match self.literals.get(digits) {
            Some(&id) => id,
            None => {
                let id = self.draft.graph.number(value_of(digits, span)?);
                self.literals.insert(digits, id);
                self.spend_on_digits(id, span)?
            }
        };
        Ok(id)
    }

    fn named(&mut self, span: Span) -> Result<Quantity> {
        let name = span.of(self.text);
        if let Some(value) = self.scope.value(name) {
            return Ok(value.clone());
        }
        if self.means_unit(name) {
            return Ok(Quantity::node(self.imaginary_unit(span)));
        }
        let is_free = !self.scope.is_declared_anywhere(name);
        let graph = &mut self.draft.graph;
        match Constant::named(name, self.format).filter(|_| is_free) {
            Some(Constant::Pi) => Ok(Quantity::node(graph.pi())),
            Some(Constant::Euler) => {
                if name == "e" {
                    self.places.lone_eulers.insert(span.start());
                }
                let one = graph.number(1);
                Ok(Quantity::node(graph.unary(Unary::Exp, one)))
            }
            Some(Constant::Infinity) => {
                Ok(Quantity::Scalar(Element::Infinity { is_negative: false }))
            }
            None => Err(self.scope.unknown_name(name, span, self.format)),
        }
    }

    fn element(&mut self, span: Span, indices: &[Quantity]) -> Result<Quantity> {
        self.spend(STEPS_PER_ELEMENT, span)?;
        let base = span.of(self.text);
        let integers = (indices.iter()).map(|index| self.integer(index.scalar(span)?, span));
        let name = match integers.collect::<Result<Vec<_>>>() {
            Ok(integers) => element_name(base, &integers, ['[', ']']),
            Err(fault) if self.scope.is_array(base) => return Err(fault),
            // `sin[x]` or `a[x + 1]`: the name is at fault, not the index.
            Err(_) => return Err(self.scope.unknown_name(base, span, self.format)),
        };
        let found = self.scope.value(&name).cloned();
        found.ok_or_else(|| self.scope.unknown_name(&name, span, self.format))
    }

    fn negate(&mut self, entry: Element, span: Span) -> Result<Element> {
        if let Element::Infinity { is_negative } = entry {
            let is_negative = !is_negative;
            return Ok(Element::Infinity { is_negative });
        }
        let operand = self.node(entry, span)?;
        let negated = self.draft.graph.neg(operand);
        self.spend_on_digits(negated, span).map(Element::Node)
    }

    pub fn arithmetic(
        &mut self,
        op: Arithmetic,
        a: Element,
        b: Element,
        span: Span,
    ) -> Result<Element> {
        let (a, b) = (self.node(a, span)?, self.node(b, span)?);
        for operand in [a, b] {
            self.spend_on_digits(operand, span)?;
        }
        let graph = &mut self.draft.graph;
        let result = match op {
            Arithmetic::Add => graph.add(a, b),
            Arithmetic::Subtract => graph.sub(a, b),
            Arithmetic::Multiply => graph.mul(a, b),
            Arithmetic::Divide => graph.div(a, b),
            Arithmetic::Power => self.power(a, b, span)?,
        };
        Ok(Element::Node(result))
    }

    pub fn power(&mut self, base: NodeId, exponent: NodeId, span: Span) -> Result<NodeId> {
        let graph = &self.draft.graph;
        if graph.is_constant(exponent) && graph.as_number(exponent).is_none() {
            self.spend_on_enclosure(exponent, span)?;
            self.spend_on_enclosure(base, span)?;
        }
        let power = self.draft.graph.pow(base, exponent);
        let power =
            power.map_err(|why| span.error("this power is not supported", why.to_string()))?;
        self.spend_on_digits(power, span)
    }
}

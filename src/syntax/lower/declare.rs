//! Declarations: variables, parameters, constants and named subexpressions.

use std::borrow::Cow;

use super::evaluate::element_name;
use super::lowering::Lowering;
use super::value::{Element, Quantity, SCALAR, Size};
use crate::expr::NodeId;
use crate::syntax::builtin::is_reserved;
use crate::syntax::diagnostic::{Result, Span};
use crate::syntax::format::Format;
use crate::syntax::limits::MAX_INDICES;
use crate::syntax::tree::{Indices, Meaning, Shape, Target};
use crate::system::{Domain, MAX_VARIABLES, Variable};

/// The steps that declaring one number costs, beside those of its value.
const STEPS_PER_DECLARATION: usize = 20;

impl<'a> Lowering<'a> {
    pub fn declare(&mut self, targets: &[Target], meaning: &Meaning) -> Result<()> {
        let parameters_before = self.draft.parameters.len();
        let (variables_before, mut heights) = (self.draft.variables.len(), None);
        let value = match meaning {
            Meaning::Variable(Some(domain))
                if let Some((real, imaginary)) = self.rectangle(domain)? =>
            {
                heights = Some(imaginary);
                real
            }
            Meaning::Variable(None) | Meaning::Angle => {
                Quantity::Scalar(Element::Range(None, None))
            }
            Meaning::Variable(Some(expression))
            | Meaning::Parameter(expression)
            | Meaning::Constant(expression)
            | Meaning::Alias(expression) => self.evaluate(expression)?,
        };
        for Target { name: span, shape } in targets {
            self.check_not_reserved(*span)?;
            let size = self.size_of(shape)?;
            value.check_fits(size, *span)?;
            for name in self.names_of(*span, shape)? {
                let symbol = self.tabulate(size, *span, |this, i, j| {
                    this.spend(STEPS_PER_DECLARATION, *span)?;
                    this.symbol(
                        entry_name(&name, size, i, j),
                        meaning,
                        value.at(i, j),
                        *span,
                    )
                })?;
                self.scope.define(name, symbol, *span)?;
            }
        }
        if let Some(heights) = heights {
            let declared = variables_before..self.draft.variables.len();
            (self.draft.imaginary.ranges).extend(declared.map(|index| (index, heights)));
        }
        // The intervals in a domain such as `[0, 1]*2` have served their purpose.
        if let Meaning::Variable(_) = meaning {
            self.draft.parameters.truncate(parameters_before);
            self.origins.parameters.truncate(parameters_before);
        }
        Ok(())
    }

    pub fn check_not_reserved(&self, span: Span) -> Result<()> {
        let name = span.of(self.text);
        if is_reserved(name, self.format) {
            let problem = format!("`{name}` is built in, so it cannot be declared");
            return Err(span.error(problem, "choose another name, or remove the declaration"));
        }
        Ok(())
    }

    pub fn size_of(&mut self, shape: &Shape) -> Result<Size> {
        let Shape::Matrix(lengths) = shape else {
            return Ok(SCALAR);
        };
        let mut size = [1, 1];
        for (slot, length) in size.iter_mut().zip(lengths) {
            let count = usize::try_from(self.evaluate_integer(length)?).ok();
            *slot = (count.filter(|&count| count > 0)).ok_or_else(|| {
                length
                    .span
                    .error("this size is not positive", "give 1 or more")
            })?;
        }
        Ok(size.into())
    }

    /// The names that a target declares. The last index changes fastest.
    fn names_of(&mut self, span: Span, shape: &Shape) -> Result<Vec<Cow<'a, str>>> {
        let base = span.of(self.text);
        let axes = match shape {
            Shape::Elements(axes) if !axes.is_empty() => axes,
            _ => return Ok(vec![base.into()]),
        };
        if axes.len() > MAX_INDICES {
            let problem = format!("an array has at most {MAX_INDICES} indices");
            return Err(span.error(problem, "declare several arrays"));
        }
        let ranges = axes.iter().map(|axis| self.ends_of(axis));
        let ranges = ranges.collect::<Result<Vec<_>>>()?;
        let lengths = ranges
            .iter()
            .map(|(first, last)| (last - first + 1) as usize);
        self.foresee(
            lengths.fold(STEPS_PER_DECLARATION, usize::saturating_mul),
            span,
        )?;
        let mut choices = vec![Vec::new()];
        for (first, last) in ranges {
            let extend = |start: Vec<i64>| (first..=last).map(move |i| [&start[..], &[i]].concat());
            choices = choices.into_iter().flat_map(extend).collect();
        }
        let name = |indices: &Vec<i64>| element_name(base, indices, ['[', ']']).into();
        Ok(choices.iter().map(name).collect())
    }

    fn ends_of(&mut self, Indices { first, last }: &Indices) -> Result<(i64, i64)> {
        let start = self.evaluate_integer(first)?;
        let Some(last) = last else {
            return Ok((start, start));
        };
        let end = self.evaluate_integer(last)?;
        if start > end {
            let problem = format!("the range {start}..{end} is empty");
            return Err((first.span.to(last.span)).error(problem, "put the lower end first"));
        }
        Ok((start, end))
    }

    /// What one declared number stands for.
    fn symbol(
        &mut self,
        name: String,
        meaning: &Meaning,
        value: Element,
        span: Span,
    ) -> Result<Element> {
        if value == Element::Empty {
            let advice = "put the lower bound first; infinity itself is not a value";
            return Err(span.error(format!("the range of `{name}` is empty"), advice));
        }
        let is_eqs = self.format == Format::Eqs;
        let id = match (meaning, value) {
            (Meaning::Angle, _) => self.variable(name, Domain::Angle, span)?,
            (Meaning::Variable(_), Element::Node(_)) if is_eqs => {
                let advice = format!("write `in [a, b]`, or fix it with `const {name} = VALUE`");
                return Err(
                    span.error(format!("the domain of `{name}` is not an interval"), advice)
                );
            }
            (Meaning::Variable(_), _) => {
                let (lower, upper) = self.range(value, span)?;
                for bound in lower.into_iter().chain(upper) {
                    self.spend_on_enclosure(bound, span)?;
                }
                self.variable(name, Domain::Range(lower, upper), span)?
            }
            (Meaning::Parameter(_), _) => self.fixed(name, value, true, span)?,
            // These can still serve as bounds and domains.
            (_, Element::Infinity { .. }) => return Ok(value),
            (_, Element::Range(None, _) | Element::Range(_, None)) if !is_eqs => return Ok(value),
            (Meaning::Constant(_), Element::Range(lower, upper)) if is_eqs || lower != upper => {
                self.fixed(name, value, false, span)?
            }
            (Meaning::Constant(_) | Meaning::Alias(_), _) => {
                let id = self.node(value, span)?;
                if matches!(meaning, Meaning::Constant(_)) && self.draft.graph.has_variable(id) {
                    let problem = format!("the constant `{name}` depends on a variable");
                    let keyword = if is_eqs { "let" } else { "Aliases" };
                    return Err(span.error(problem, format!("name it with `{keyword}` instead")));
                }
                self.draft.aliases.push((name, id));
                id
            }
        };
        Ok(Element::Node(id))
    }

    fn variable(&mut self, name: String, domain: Domain, span: Span) -> Result<NodeId> {
        if self.draft.variables.len() == MAX_VARIABLES {
            let problem = format!("there are more than {MAX_VARIABLES} variables");
            return Err(span.error(problem, "split the system"));
        }
        self.origins.variables.push(span);
        Ok(self.draft.declare_variable(Variable { name, domain }))
    }

    /// A parameter or an interval constant.
    fn fixed(
        &mut self,
        name: String,
        value: Element,
        is_settable: bool,
        span: Span,
    ) -> Result<NodeId> {
        let bounds = self.finite_range(value, span).map_err(|mut fault| {
            fault.problem = format!("in `{name}`, {}", fault.problem);
            fault
        })?;
        self.parameter(name, bounds, is_settable, span)
    }
}

/// An entry is named as Minibex writes it, counting from 1.
fn entry_name(base: &str, size: Size, row: usize, column: usize) -> String {
    let (row, column) = (row as i64 + 1, column as i64 + 1);
    match size {
        SCALAR => base.to_owned(),
        (_, 1) => element_name(base, &[row], ['(', ')']),
        (1, _) => element_name(base, &[column], ['(', ')']),
        _ => element_name(base, &[row, column], ['(', ')']),
    }
}

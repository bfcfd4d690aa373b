//! `name(arguments)`: a built-in function, one of the file's own, or an entry of a matrix.

use rustc_hash::FxHashMap;

use super::diff::is_diff;
use super::lowering::Lowering;
use super::value::{Element, Quantity, SCALAR, mismatch};
use crate::base::counted;
use crate::expr::NodeId;
use crate::functions::Binary;
use crate::syntax::builtin::{
    Builtin, Constant, IF_EXAMPLE, MINIBEX_FUNCTIONS, UNSUPPORTED, other_meaning,
};
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::format::Format;
use crate::syntax::tree::Function;
use crate::system::Relation;

/// The steps that a call costs, beside those of its arguments and its body.
const STEPS_PER_CALL: usize = 4;

impl<'a> Lowering<'a> {
    pub fn call(&mut self, span: Span, arguments: &[Quantity]) -> Result<Quantity> {
        self.spend(STEPS_PER_CALL, span)?;
        let name = span.of(self.text);
        let builtin = Builtin::named(name);
        let is_diff = is_diff(name) && self.format == Format::Eqs;
        let is_function = builtin.is_some() || is_diff;
        // Only an array of Minibex hides a function.
        let value = (self.scope.value(name)).filter(|it| !is_function || it.size() != SCALAR);
        if let Some(value) = value.cloned() {
            if self.format != Format::Minibex {
                return Err(not_a_function(name, span));
            }
            let entry = self.select(&value, arguments, 1, span);
            entry.map_err(|fault| match value.size() {
                SCALAR => not_a_function(name, span),
                _ => fault,
            })
        } else if let Some(function) = self.scope.function(name) {
            self.nested(span, |this| this.call_own(function, arguments, span))
        } else if let Some(builtin) = builtin {
            let nodes = (arguments.iter()).map(|argument| self.scalar_node(argument, span));
            let nodes = nodes.collect::<Result<Vec<_>>>()?;
            self.call_builtin(builtin, &nodes, span).map(Quantity::node)
        } else if is_diff {
            self.diff(arguments, span)
        } else if self.format == Format::Minibex && MINIBEX_FUNCTIONS.contains(&name) {
            self.call_minibex(name, arguments, span)
        } else if UNSUPPORTED.contains(&name) || MINIBEX_FUNCTIONS.contains(&name) {
            let advice = "rewrite it with other functions, or solve each case on its own";
            Err(span.error(format!("`{name}` is not supported"), advice))
        } else if let Some(advice) = other_meaning(name) {
            Err(span.error(format!("`{name}` has another meaning here"), advice))
        } else if name.eq_ignore_ascii_case("if") && self.format == Format::Eqs {
            Err(span.error("`if` needs a comparison first", IF_EXAMPLE))
        } else if self.scope.is_array(name) && self.format == Format::Eqs {
            let advice =
                format!("write `{name}[i]` for an element, or `{name}*(...)` for a product");
            Err(span.error(format!("`{name}` is not a function"), advice))
        } else if Constant::named(name, self.format).is_some() {
            Err(not_a_function(name, span))
        } else {
            Err(self.scope.unknown_function(name, span))
        }
    }

    /// `if(lhs < rhs, a, b)`, or the same with another relation.
    pub fn choice(
        &mut self,
        relation: Relation,
        operands: &[Quantity],
        span: Span,
    ) -> Result<Quantity> {
        let nodes = (operands.iter()).map(|operand| self.scalar_node(operand, span));
        let nodes = nodes.collect::<Result<Vec<_>>>()?;
        self.spend_on_rewriting(&nodes, span)?;
        let ([lhs, rhs, a, b], graph) = (std::array::from_fn(|i| nodes[i]), &mut self.draft.graph);
        Ok(Quantity::node(match relation {
            Relation::Below => graph.if_less([lhs, rhs], [a, b]),
            Relation::Above => graph.if_less([rhs, lhs], [a, b]),
            Relation::AtLeast => graph.if_less([lhs, rhs], [b, a]),
            Relation::AtMost => graph.if_less([rhs, lhs], [b, a]),
            Relation::Equal | Relation::Implied => graph.if_equal([lhs, rhs], [a, b]),
        }))
    }

    fn call_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[NodeId],
        span: Span,
    ) -> Result<NodeId> {
        for &argument in arguments {
            self.spend_on_digits(argument, span)?;
        }
        let graph = &mut self.draft.graph;
        match (builtin, arguments) {
            (Builtin::Unary(function), &[a]) => Ok(graph.unary(function, a)),
            (Builtin::Composite(function), _) => match function.arguments() {
                count if count == arguments.len() => {
                    Ok(graph.composite(function, [arguments[0], arguments[count - 1]]))
                }
                count => Err(self.miscounted(span, count, arguments.len())),
            },
            (Builtin::Square, &[a]) => Ok(graph.powi(a, 2)),
            (Builtin::Power, &[base, exponent]) => self.power(base, exponent, span),
            (Builtin::Binary(Binary::LambertW), &[x]) => {
                let principal = graph.number(0);
                Ok(graph.binary(Binary::LambertW, x, principal))
            }
            (Builtin::Binary(function), &[a, b]) => Ok(graph.binary(function, a, b)),
            (Builtin::Binary(function @ (Binary::Min | Binary::Max)), &[first, _, _, ..]) => {
                let rest = arguments[1..].iter();
                Ok(rest.fold(first, |a, &b| graph.binary(function, a, b)))
            }
            (Builtin::Unary(_) | Builtin::Square, _) => {
                Err(self.miscounted(span, 1, arguments.len()))
            }
            _ => Err(self.miscounted(span, 2, arguments.len())),
        }
    }

    fn call_minibex(&mut self, name: &str, arguments: &[Quantity], span: Span) -> Result<Quantity> {
        match (name, arguments) {
            ("cross", [a, b]) => self.cross(a, b, span),
            ("cross", _) => Err(self.miscounted(span, 2, arguments.len())),
            (_, [interval]) => self.point_of(name, interval.scalar(span)?, span),
            _ => Err(self.miscounted(span, 1, arguments.len())),
        }
    }

    /// `inf`, `mid` or `sup` of an interval.
    fn point_of(&mut self, name: &str, interval: Element, span: Span) -> Result<Quantity> {
        let (lower, upper) = self.finite_range(interval, span)?;
        let graph = &mut self.draft.graph;
        if !graph.is_constant(lower) || !graph.is_constant(upper) {
            let problem = format!("`{name}` takes a constant interval");
            return Err(span.error(problem, "give it no variable and no parameter"));
        }
        Ok(Quantity::node(match name {
            "inf" => lower,
            "sup" => upper,
            _ => {
                let (sum, two) = (graph.add(lower, upper), graph.number(2));
                graph.div(sum, two)
            }
        }))
    }

    fn call_own(
        &mut self,
        function: &'a Function,
        arguments: &[Quantity],
        span: Span,
    ) -> Result<Quantity> {
        if arguments.len() != function.arguments.len() {
            return Err(self.miscounted(span, function.arguments.len(), arguments.len()));
        }
        let callers_locals = std::mem::take(&mut self.scope.locals);
        let sizes = (function.arguments.iter()).map(|target| self.size_of(&target.shape));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        let mut deferred = FxHashMap::default();
        for ((target, size), value) in function.arguments.iter().zip(sizes).zip(arguments) {
            if value.size() != size {
                return Err(mismatch(value.size(), size, span));
            }
            if let Some((placeholder, value)) =
                self.placeholder(function, target.name, value, span)?
            {
                deferred.insert(placeholder, value);
                self.define_local(target.name, &Quantity::node(placeholder))?;
            } else {
                self.define_local(target.name, value)?;
            }
        }
        for (name, expression) in &function.temporaries {
            let value = self.evaluate(expression)?;
            self.define_local(*name, &value)?;
        }
        let result = self.evaluate(&function.result)?;
        self.scope.locals = callers_locals;
        self.fill_in(result, &deferred, span)
    }

    pub fn define_local(&mut self, name: Span, value: &Quantity) -> Result<()> {
        self.check_not_reserved(name)?;
        let value = self.settle(value, name)?;
        self.scope.locals.define(name.of(self.text), value, name)
    }

    /// Turns each bounded interval into a constant, so that all uses of a name agree on its value.
    pub fn settle(&mut self, value: &Quantity, span: Span) -> Result<Quantity> {
        self.map(value, span, |this, entry| match entry {
            Element::Range(Some(_), Some(_)) => this.node(entry, span).map(Element::Node),
            _ => Ok(entry),
        })
    }

    fn miscounted(&self, span: Span, wanted: usize, found: usize) -> Diagnostic {
        let name = span.of(self.text);
        let advice = match name {
            _ if found < wanted => "separate the arguments with commas",
            "log" => "write `log(x)/log(b)` for the base b, and a decimal as `1.5`, not `1,5`",
            "atan" => "write `atan2(y, x)` for two, and a decimal as `1.5`, not `1,5`",
            _ => "a comma separates arguments; a decimal is written `1.5`, not `1,5`",
        };
        span.error(
            format!(
                "`{name}` takes {}, not {found}",
                counted(wanted, "argument")
            ),
            advice,
        )
    }
}

fn not_a_function(name: &str, span: Span) -> Diagnostic {
    let advice = format!("write `*` for a product: `{name}*(...)`");
    span.error(format!("`{name}` is not a function"), advice)
}

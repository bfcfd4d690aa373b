//! `name(arguments)`: a built-in function, one of the file's own, or an entry of a matrix.

use super::lowering::Lowering;
use super::value::{Entry, SCALAR, Value, mismatch};
use crate::expr::{Binary, NodeId};
use crate::syntax::Format;
use crate::syntax::builtin::{Builtin, Constant, UNSUPPORTED};
use crate::syntax::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::tree::Function;
use crate::words::counted;

/// The steps that a call costs, beside those of its arguments and its body.
const STEPS_PER_CALL: usize = 4;

impl<'a> Lowering<'a> {
    pub fn call(&mut self, span: Span, arguments: &[Value]) -> Result<Value> {
        self.spend(STEPS_PER_CALL, span)?;
        let name = span.of(self.text);
        if let Some(value) = self.scope.value(name).cloned() {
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
        } else if let Some(builtin) = Builtin::named(name) {
            let nodes = (arguments.iter()).map(|argument| self.scalar_node(argument, span));
            let nodes = nodes.collect::<Result<Vec<_>>>()?;
            self.call_builtin(builtin, &nodes, span).map(Value::node)
        } else if UNSUPPORTED.contains(&name) {
            let advice = "rewrite it with other functions, or solve each case on its own";
            Err(span.error(format!("`{name}` is not supported"), advice))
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
            (Builtin::Square, &[a]) => Ok(graph.powi(a, 2)),
            (Builtin::Power, &[base, exponent]) => self.power(base, exponent, span),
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

    fn call_own(
        &mut self,
        function: &'a Function,
        arguments: &[Value],
        span: Span,
    ) -> Result<Value> {
        if arguments.len() != function.arguments.len() {
            return Err(self.miscounted(span, function.arguments.len(), arguments.len()));
        }
        let callers_locals = std::mem::take(&mut self.scope.locals);
        let sizes = (function.arguments.iter()).map(|target| self.size_of(&target.shape));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        for ((target, size), value) in function.arguments.iter().zip(sizes).zip(arguments) {
            if value.size() != size {
                return Err(mismatch(value.size(), size, span));
            }
            self.define_local(target.name, value)?;
        }
        for (name, expression) in &function.temporaries {
            let value = self.evaluate(expression)?;
            self.define_local(*name, &value)?;
        }
        let result = self.evaluate(&function.result)?;
        self.scope.locals = callers_locals;
        Ok(result)
    }

    pub fn define_local(&mut self, name: Span, value: &Value) -> Result<()> {
        self.check_not_reserved(name)?;
        let value = self.settle(value, name)?;
        self.scope.locals.define(name.of(self.text), value, name)
    }

    /// Turns each bounded interval into a constant, so that all uses of a name agree on its value.
    pub fn settle(&mut self, value: &Value, span: Span) -> Result<Value> {
        self.map(value, span, |this, entry| match entry {
            Entry::Range(Some(_), Some(_)) => this.node(entry, span).map(Entry::Node),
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

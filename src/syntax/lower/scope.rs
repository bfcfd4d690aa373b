//! What names stand for.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::free::bound_names;
use super::guess;
use super::order::declared_names;
use super::value::Quantity;
use crate::syntax::builtin::{Builtin, advice_on_lacking};
use crate::syntax::diagnostic::{Diagnostic, Result, Span, nearest};
use crate::syntax::format::Format;
use crate::syntax::tree::{Function, Statement};

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// The names that the file declares anywhere, without indices.
    declared: FxHashSet<&'a str>,
    /// The names that serve anywhere as an index or an argument.
    bound: FxHashSet<&'a str>,
    /// For each undeclared name that a statement seems to define, how to declare it.
    assigned: FxHashMap<&'a str, String>,
    /// An element of an `.eqs` array is a global of its own, such as `x[3]`.
    globals: FxHashMap<Cow<'a, str>, Quantity>,
    functions: FxHashMap<&'a str, &'a Function>,
    pub locals: Locals<'a>,
}

/// Indices of loops, arguments and temporaries. They hide globals, and a call hides them.
#[derive(Default)]
pub(super) struct Locals<'a> {
    values: FxHashMap<&'a str, Quantity>,
    in_order: Vec<&'a str>,
}

impl<'a> Locals<'a> {
    pub fn define(&mut self, name: &'a str, value: Quantity, span: Span) -> Result<()> {
        if self.values.insert(name, value).is_some() {
            return Err(declared_twice(name, span));
        }
        self.in_order.push(name);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.in_order.len()
    }

    /// Forgets all but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        for name in self.in_order.drain(count..) {
            self.values.remove(name);
        }
    }
}

impl<'a> Scope<'a> {
    pub fn new(text: &'a str, statements: &[Statement]) -> Self {
        let declared = declared_names(text, statements);
        Self {
            assigned: guess::declarations(text, statements, &declared),
            declared,
            bound: bound_names(text, statements),
            ..Self::default()
        }
    }

    pub fn is_declared_anywhere(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    /// Whether the file gives `name` a meaning anywhere, if only for one statement.
    pub fn is_taken(&self, name: &str) -> bool {
        self.is_declared_anywhere(name) || self.bound.contains(name)
    }

    pub fn is_array(&self, name: &str) -> bool {
        self.is_declared_anywhere(name) && self.value(name).is_none()
    }

    pub fn value(&self, name: &str) -> Option<&Quantity> {
        self.locals
            .values
            .get(name)
            .or_else(|| self.globals.get(name))
    }

    pub fn function(&self, name: &str) -> Option<&'a Function> {
        self.functions.get(name).copied()
    }

    pub fn define(&mut self, name: Cow<'a, str>, value: Quantity, span: Span) -> Result<()> {
        self.check_free(&name, span)?;
        self.globals.insert(name, value);
        Ok(())
    }

    pub fn define_function(&mut self, name: &'a str, function: &'a Function) -> Result<()> {
        self.check_free(name, function.name)?;
        self.functions.insert(name, function);
        Ok(())
    }

    fn check_free(&self, name: &str, span: Span) -> Result<()> {
        if self.value(name).is_some() || self.functions.contains_key(name) {
            return Err(declared_twice(name, span));
        }
        Ok(())
    }

    /// The error for a use of `name`, indices and all, which has no value.
    pub fn unknown_name(&self, name: &str, span: Span, format: Format) -> Diagnostic {
        let base = name.split('[').next().unwrap_or(name);
        let prefix = format!("{base}[");
        let elements = self.globals.keys().filter(|key| key.starts_with(&prefix));
        let mut elements: Vec<&str> = elements.map(|key| &**key).collect();
        elements.sort_unstable_by_key(|&element| (element.len(), element));
        if let (Some(first), Some(last)) = (elements.first(), elements.last()) {
            let advice = match first == last {
                true => format!("only `{first}` is; an array is declared as `{base}[1..n]`"),
                false => format!("those so far include `{first}` and `{last}`"),
            };
            return span.error(format!("`{name}` is not a declared element"), advice);
        }
        if self.value(base).is_some() {
            let advice = format!("for a product, write `{base}*(...)`");
            return span.error(format!("`{base}` has no indices"), advice);
        }
        if self.declared.contains(base) {
            let advice = "declare it further up; a bound or a constant cannot use a variable";
            return span.error(format!("`{name}` has no value yet"), advice);
        }
        if self.functions.contains_key(base) || Builtin::named(base).is_some() {
            let advice = format!("write its argument in round brackets: `{base}(...)`");
            return span.error(format!("`{base}` is a function"), advice);
        }
        let advice = self.advice_on(name, base, format);
        span.error(format!("unknown name `{name}`"), advice)
    }

    fn advice_on(&self, name: &str, base: &str, format: Format) -> String {
        let is_eqs = format == Format::Eqs;
        let known = self.declared.iter().chain(&self.locals.in_order).copied();
        let temporaries = self.globals.keys().map(|key| &**key);
        let similar = nearest(base, known.chain(temporaries).chain(["pi"]));
        let formula = guess::as_formula(name, &|part| self.is_factor(part));
        let meant = match (formula, similar) {
            // `thetaa` is a slip of the keyboard sooner than a product.
            (Some(formula), Some(similar)) if similar.chars().count() > 2 => {
                Some(format!("did you mean `{similar}`, or `{formula}`?"))
            }
            (Some(formula), _) => Some(format!("did you mean `{formula}`?")),
            (None, similar) => similar.map(|similar| format!("did you mean `{similar}`?")),
        };
        match (meant, self.assigned.get(name).filter(|_| is_eqs), name) {
            (Some(meant), Some(declaration), _) => format!("{meant} If not, {declaration}"),
            (Some(meant), None, _) => meant,
            (None, Some(declaration), _) => declaration.clone(),
            (_, _, "E") if is_eqs => {
                "declare it; for Euler's number, write `e^x` or `exp(x)`".into()
            }
            (_, _, "e" | "E") => "declare it; for Euler's number, write `exp(1)`".into(),
            (_, _, "i" | "I" | "j") if is_eqs => {
                "declare it; for the imaginary unit, write `1j`".into()
            }
            _ if is_eqs => {
                format!("declare it, as in `var {name} in [0, 1]` or `const {name} = 1`")
            }
            _ => "declare it under `Variables` or `Constants`".into(),
        }
    }

    fn is_factor(&self, name: &str) -> bool {
        name == "pi" || self.declared.contains(name) || self.value(name).is_some()
    }

    pub fn unknown_function(&self, name: &str, span: Span) -> Diagnostic {
        if let Some(advice) = advice_on_lacking(name) {
            return span.error(format!("`{name}` is not supported"), advice);
        }
        let builtin = Builtin::own_names().map(|name| -> &str { name });
        let product = guess::as_multiple_of_function(name, &|part| self.is_factor(part));
        let advice = match nearest(name, self.functions.keys().copied().chain(builtin)) {
            _ if name.eq_ignore_ascii_case("sum") => "write `sum(i in 1..n, term)`".into(),
            _ if let Some(product) = product => format!("did you mean `{product}`?"),
            Some(other) => format!("did you mean `{other}`?"),
            None => "write it in terms of `sin`, `exp`, `log`, `sqrt` and the like".into(),
        };
        span.error(format!("unknown function `{name}`"), advice)
    }
}

fn declared_twice(name: &str, span: Span) -> Diagnostic {
    span.error(
        format!("`{name}` is declared twice"),
        "rename or remove one of the two",
    )
}

//! The names that mean something without being declared.

use super::Format;
use crate::expr::{Binary, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Unary(Unary),
    Binary(Binary),
    Square,
    Power,
}

/// Other spellings of functions. Unlike the functions' own names, a file may declare them.
const SYNONYMS: [(&str, Builtin); 14] = [
    ("ln", Builtin::Unary(Unary::Log)),
    ("sgn", Builtin::Unary(Unary::Sign)),
    ("sqr", Builtin::Square),
    ("pow", Builtin::Power),
    ("arcsin", Builtin::Unary(Unary::Asin)),
    ("arccos", Builtin::Unary(Unary::Acos)),
    ("arctan", Builtin::Unary(Unary::Atan)),
    ("arctan2", Builtin::Binary(Binary::Atan2)),
    ("arcsinh", Builtin::Unary(Unary::Asinh)),
    ("arccosh", Builtin::Unary(Unary::Acosh)),
    ("arctanh", Builtin::Unary(Unary::Atanh)),
    ("arsinh", Builtin::Unary(Unary::Asinh)),
    ("arcosh", Builtin::Unary(Unary::Acosh)),
    ("artanh", Builtin::Unary(Unary::Atanh)),
];

/// Functions of Minibex that have no counterpart here.
pub(super) const UNSUPPORTED: [&str; 9] = [
    "chi", "floor", "ceil", "saw", "integer", "diff", "inf", "mid", "sup",
];

impl Builtin {
    fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let unary = Unary::ALL.into_iter().map(|f| (f.name(), Self::Unary(f)));
        let binary = Binary::ALL.into_iter().map(|f| (f.name(), Self::Binary(f)));
        unary.chain(binary).chain(SYNONYMS)
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::all().map(|(name, _)| name)
    }

    /// Each function by one name.
    pub fn own_names() -> impl Iterator<Item = &'static str> {
        Self::names().take(Unary::ALL.len() + Binary::ALL.len())
    }

    /// The function called `name`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find_map(|(own, function)| own.eq_ignore_ascii_case(name).then_some(function))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Constant {
    Pi,
    Euler,
    Infinity,
}

impl Constant {
    /// The constant that `name` stands for unless the file declares it.
    pub fn named(name: &str, format: Format) -> Option<Self> {
        match &*name.to_ascii_lowercase() {
            "pi" | "π" | "𝜋" => Some(Self::Pi),
            "inf" | "infinity" | "oo" | "∞" => Some(Self::Infinity),
            _ => (name == "e" && format == Format::Eqs).then_some(Self::Euler),
        }
    }
}

/// Whether a file may not declare `name`. Each format keeps only what it must, so that every
/// name that is free in Minibex or RealPaver is free here.
pub(super) fn is_reserved(name: &str, format: Format) -> bool {
    match format {
        Format::Eqs => {
            matches!(name, "pi" | "π" | "inf" | "∞" | "∈" | "ln")
                || (["in", "implied"].iter()).any(|word| word.eq_ignore_ascii_case(name))
                || Builtin::own_names().any(|own| own == name)
        }
        Format::Minibex => matches!(name, "pi" | "oo" | "in"),
        Format::RealPaver => matches!(name, "PI" | "in"),
    }
}

//! The names that mean something without being declared.

use super::format::Format;
use crate::functions::{Binary, Composite, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Unary(Unary),
    Binary(Binary),
    Composite(Composite),
    Square,
    Power,
}

/// The functions whose names a file may not declare. This list never grows, as every other name
/// is free in files that exist.
const RESERVED_FUNCTIONS: [&str; 24] = [
    "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
    "exp", "ln", "log", "log2", "log10", "sqrt", "cbrt", "abs", "sign", "atan2", "min", "max",
];

/// Functions of Minibex that have no counterpart here. Ibex's `trace` is the diagonal, not its sum.
pub(super) const UNSUPPORTED: [&str; 7] = [
    "chi", "saw", "integer", "diff", "atanhc", "atanhccc", "trace",
];

/// Functions that other tools have and we lack, which must not be taken for slips of the keyboard.
const LACKING: &str = "acot acoth acsc acsch asec asech arccot arcsec arccsc asind acosd atand atan2d \
    cotd secd cscd sinpi cospi tanpi sinhc cosc tanc cis exp2 exp10 expi expn expint expit logit logb \
    trunc fix frac rint rem fmod remainder modf heaviside erfi erfcx erfinv erfcinv normpdf norminv \
    beta betainc gammainc gammaincc rgamma trigamma factorial binomial zeta polylog si ci \
    shi ei li besselh hankel1 hankel2 jve yve ive kve jvp yvp ivp kvp airy ellipf ellippi ellipj \
    cosec cosech cotan cotanh ctg ctan tg arctg arcctg log3 log4 log5 log8 log16 ellipkm1 \
    sn cn dn re im real imag arg conj";

/// What to write for a function that is one of those.
pub(super) fn advice_on_lacking(name: &str) -> Option<&'static str> {
    let name = without_module(name).unwrap_or(name).to_ascii_lowercase();
    let advice = match &*name {
        "acot" | "arccot" => "write `atan(1/x)` or `pi/2 - atan(x)`, which differ for x <= 0",
        "asec" | "arcsec" => "write `acos(1/x)`",
        "acsc" | "arccsc" => "write `asin(1/x)`",
        "cosec" => "write `csc(x)`",
        "cosech" => "write `csch(x)`",
        "cotan" | "ctg" | "ctan" => "write `cot(x)`",
        "cotanh" => "write `coth(x)`",
        "tg" => "write `tan(x)`",
        "heaviside" => "write `if(x < 0, 0, 1)`",
        _ => "define it in terms of other functions, as in `let f(x) = ...`",
    };
    (LACKING.split_whitespace().any(|it| it == name)).then_some(advice)
}

pub(super) const IF_EXAMPLE: &str = "write it as in `if(x < 1, a, b)`";

/// The modules of Python whose names may stand before a function or a constant.
pub(super) const MODULES: [&str; 3] = ["np.", "numpy.", "math."];

/// NumPy's names that are not ours, and ours for the same functions.
const NAMES_IN_NUMPY: [(&str, &str); 7] = [
    ("absolute", "abs"),
    ("fabs", "abs"),
    ("maximum", "max"),
    ("minimum", "min"),
    ("power", "pow"),
    ("square", "sqr"),
    ("float_power", "pow"),
];

/// Names that mean something else in NumPy, and what to write.
const OTHER_IN_NUMPY: [(&str, &str); 4] = [
    ("sinc", "NumPy's is sin(pi*x)/(pi*x): write `sinc(pi*x)`"),
    (
        "round",
        "NumPy's takes a tie to the even integer: write `round` to take it away from 0",
    ),
    ("max", "NumPy's second argument is an axis: write `max`"),
    ("min", "NumPy's second argument is an axis: write `min`"),
];

fn without_module(name: &str) -> Option<&str> {
    MODULES.iter().find_map(|module| name.strip_prefix(module))
}

/// What to write for the likes of `np.sinc`, which is not our function of that name.
pub(super) fn other_meaning(name: &str) -> Option<&'static str> {
    let bare = without_module(name)?;
    (OTHER_IN_NUMPY.iter())
        .find_map(|&(own, advice)| own.eq_ignore_ascii_case(bare).then_some(advice))
}

/// Functions of vectors and intervals, which only Minibex has.
pub(super) const MINIBEX_FUNCTIONS: [&str; 4] = ["cross", "inf", "mid", "sup"];

impl Builtin {
    fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let unary = Unary::ALL.iter().flat_map(|&it| {
            let synonyms = it.definition().synonyms.iter();
            synonyms.map(move |&name| (name, Self::Unary(it)))
        });
        let binary = Binary::ALL.iter().flat_map(|&it| {
            let synonyms = it.definition().synonyms.iter();
            synonyms.map(move |&name| (name, Self::Binary(it)))
        });
        let powers = [("sqr", Self::Square), ("pow", Self::Power)];
        Self::by_own_names()
            .chain(unary)
            .chain(binary)
            .chain(powers)
    }

    fn by_own_names() -> impl Iterator<Item = (&'static str, Self)> {
        let unary = Unary::ALL.iter().map(|&it| (it.name(), Self::Unary(it)));
        let binary = Binary::ALL.iter().map(|&it| (it.name(), Self::Binary(it)));
        let composite = Composite::NAMED.map(|(name, it)| (name, Self::Composite(it)));
        unary.chain(binary).chain(composite)
    }

    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::all().map(|(name, _)| name)
    }

    /// Each function by one name.
    pub fn own_names() -> impl Iterator<Item = &'static str> {
        Self::by_own_names().map(|(name, _)| name)
    }

    /// The function called `name`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let name = match without_module(name) {
            Some(_) if other_meaning(name).is_some() => return None,
            Some(bare) => (NAMES_IN_NUMPY.iter().find(|it| it.0 == bare)).map_or(bare, |it| it.1),
            None => name,
        };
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
        let name = without_module(name).unwrap_or(name);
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
            matches!(name, "pi" | "π" | "inf" | "∞" | "∈")
                || (["in", "implied"].iter()).any(|word| word.eq_ignore_ascii_case(name))
                || RESERVED_FUNCTIONS.contains(&name)
                || without_module(name).is_some()
        }
        Format::Minibex => matches!(name, "pi" | "oo" | "in"),
        Format::RealPaver => matches!(name, "PI" | "in"),
    }
}

//! The special functions as the catalogue knows them.

use allroots_codegen::{TapeBuilder, Value};
use dashu_ratio::RBig;

use super::airy::Airy;
use super::bessel::{Bessel, MAX_ORDER};
use super::callouts::locate_poles;
use super::elliptic::Integral;
use super::erf::ErrorFunction;
use super::family::{Family, MAX_DERIVATIVE};
use crate::functions::catalogue::{Binary, Unary};
use crate::functions::definition::{BinaryDefinition, Order, Spelling, UnaryDefinition, only_at};
use crate::functions::domain::{Break, Domain, INF};
use crate::functions::formula::Term;
use crate::precise::{Enclosure, Precise};

/// The definition of a family's member of order 0, with the fields that tell it from the others.
macro_rules! of_argument {
    ($family:expr, $($field:ident: $value:expr),* $(,)?) => {
        UnaryDefinition {
            $($field: $value,)*
            minibex: Spelling::Missing,
            half_turns: None,
            enclose: |tape, x| {
                let order = tape.point(0.0);
                $family.record(tape, order, x)
            },
            invert: |tape, it| {
                let order = tape.point(0.0);
                $family.record_inverse(tape, it.result, order, it.x)
            },
            precise: |x| $family.over(&Precise::ZERO, x),
            slope: |x, _| $family.slope(&Precise::ZERO, x),
            complex: None,
        }
    };
}

/// The definition of a family as a function of `(order, x)`.
macro_rules! of_order_and_argument {
    ($family:expr, derivative: $derivative:expr, $($field:ident: $value:expr),* $(,)?) => {
        BinaryDefinition {
            $($field: $value,)*
            is_total: false,
            check: |tape, order, x| $family.record_check(tape, order, x),
            derivatives: [by_order, $derivative],
            enclose: |tape, order, x| $family.record(tape, order, x),
            invert: |tape, result, order, x| [order, $family.record_inverse(tape, result, order, x)],
            precise: |order, x| $family.over(order, x),
            slopes: |order, x| Some([Precise::ZERO, $family.slope(order, x)?]),
        }
    };
}

const BETWEEN_POLES: Domain = Domain::WHOLE_LINE.with(Break::Pole, locate_poles);

const REAL_ORDER: Option<Order> = Some(Order {
    position: 0,
    bounds: [-MAX_ORDER, MAX_ORDER],
    is_integer: false,
});

const NTH_DERIVATIVE: Option<Order> = Some(Order {
    position: 0,
    bounds: [0, MAX_DERIVATIVE],
    is_integer: true,
});

/// There is no derivative by an order, which never holds a variable.
fn by_order<'a>(a: Term<'a>, _: Term<'a>) -> Term<'a> {
    a.integer(0).recip()
}

/// `slopes`, or the whole line unless `function`, which has an order, is smooth on its operands.
pub(crate) fn if_smooth(
    function: Binary,
    tape: &mut TapeBuilder,
    [a, b]: [Value; 2],
    slopes: Value,
) -> Value {
    let (family, order, x) = match function {
        Binary::BesselJ => (Family::Bessel(Bessel::J), a, b),
        Binary::BesselY => (Family::Bessel(Bessel::Y), a, b),
        Binary::BesselI => (Family::Bessel(Bessel::I), a, b),
        Binary::BesselK => (Family::Bessel(Bessel::K), a, b),
        Binary::Polygamma => (Family::Polygamma, a, b),
        Binary::EllipKDiff => (Family::Elliptic(Integral::K), a, b),
        Binary::EllipEDiff => (Family::Elliptic(Integral::E), a, b),
        Binary::SincDiff => (Family::Sinc, a, b),
        Binary::LambertW => (Family::Lambert, b, a),
        _ => return tape.range(-INF, INF),
    };
    let smoothness = family.record_smoothness(tape, order, x);
    tape.unless_zero_in(smoothness, slopes)
}

/// `exp(-x²)/sqrt(pi)`
fn bell(x: Term<'_>) -> Term<'_> {
    (-x.powi(2)).apply(Unary::Exp) / x.pi().apply(Unary::Sqrt)
}

/// J or I at zero.
fn first_kind_at_zero(order: &RBig, x: &RBig) -> Option<RBig> {
    (x.is_zero() && *order >= RBig::ZERO).then(|| RBig::from(u8::from(order.is_zero())))
}

pub(crate) static ERF: UnaryDefinition = of_argument!(
    Family::Error(ErrorFunction::Erf),
    name: "erf",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: only_at::<0, 0>,
    derivative: |x, _| 2 * bell(x),
);

pub(crate) static ERFC: UnaryDefinition = of_argument!(
    Family::Error(ErrorFunction::Erfc),
    name: "erfc",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: only_at::<0, 1>,
    derivative: |x, _| -2 * bell(x),
);

/// `erfc(-x/sqrt(2))/2`
pub(crate) static NORMCDF: UnaryDefinition = UnaryDefinition {
    name: "normcdf",
    synonyms: &["ndtr"],
    minibex: Spelling::Missing,
    domain: Domain::WHOLE_LINE,
    half_turns: None,
    exact: |x| x.is_zero().then(|| RBig::ONE / RBig::from(2)),
    derivative: |x, _| (-x.powi(2) / 2).apply(Unary::Exp) / (2 * x.pi()).apply(Unary::Sqrt),
    enclose: |tape, x| {
        let scaled = times_minus_root(tape, x, 0.5);
        let twice = Unary::Erfc.record(tape, scaled);
        tape.times(twice, 0.5)
    },
    invert: |tape, it| {
        let (scaled, twice) = (
            times_minus_root(tape, it.x, 0.5),
            tape.times(it.result, 2.0),
        );
        let order = tape.point(0.0);
        let kept = Family::Error(ErrorFunction::Erfc).record_inverse(tape, twice, order, scaled);
        let allowed = times_minus_root(tape, kept, 2.0);
        tape.meet(it.x, allowed)
    },
    precise: |x| {
        let root = Precise::integer(2).with_bits(x.bits() + 32).sqrt()?;
        let twice = ErrorFunction::Erfc.over(&x.negated().over(&root)?)?;
        Some(twice.shifted(-1).rounded(x.bits()))
    },
    slope: |x, _| {
        let height = x.squared().shifted(-1).negated().exp()?;
        height.over(&Precise::pi(x.bits()).shifted(1).sqrt()?)
    },
    complex: None,
};

/// `-x·sqrt(square)`
fn times_minus_root(tape: &mut TapeBuilder, x: Value, square: f64) -> Value {
    let factor = tape.around(-square.sqrt());
    tape.mul(x, factor)
}

pub(crate) static GAMMA: UnaryDefinition = of_argument!(
    Family::Gamma,
    name: "gamma",
    synonyms: &[],
    domain: BETWEEN_POLES,
    exact: |x| {
        let n = (1..=20).find(|&n| *x == RBig::from(n))?;
        Some(RBig::from((1..n).product::<u64>()))
    },
    derivative: |x, gamma| gamma * x.apply(Unary::Digamma),
);

pub(crate) static LGAMMA: UnaryDefinition = of_argument!(
    Family::Lgamma,
    name: "lgamma",
    synonyms: &["gammaln"],
    domain: BETWEEN_POLES,
    exact: |x| only_at::<1, 0>(x).or(only_at::<2, 0>(x)),
    derivative: |x, _| x.apply(Unary::Digamma),
);

pub(crate) static DIGAMMA: UnaryDefinition = of_argument!(
    Family::Polygamma,
    name: "digamma",
    synonyms: &[],
    domain: BETWEEN_POLES,
    exact: |_| None,
    derivative: |x, _| x.integer(1).apply_with(Binary::Polygamma, x),
);

pub(crate) static AIRYAI: UnaryDefinition = of_argument!(
    Family::Airy(Airy::Ai),
    name: "airyai",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: |_| None,
    derivative: |x, _| x.apply(Unary::AiryAiPrime),
);

pub(crate) static AIRYBI: UnaryDefinition = of_argument!(
    Family::Airy(Airy::Bi),
    name: "airybi",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: |_| None,
    derivative: |x, _| x.apply(Unary::AiryBiPrime),
);

pub(crate) static AIRYAIPRIME: UnaryDefinition = of_argument!(
    Family::Airy(Airy::AiPrime),
    name: "airyaiprime",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: |_| None,
    derivative: |x, _| x * x.apply(Unary::AiryAi),
);

pub(crate) static AIRYBIPRIME: UnaryDefinition = of_argument!(
    Family::Airy(Airy::BiPrime),
    name: "airybiprime",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: |_| None,
    derivative: |x, _| x * x.apply(Unary::AiryBi),
);

pub(crate) static ELLIPK: UnaryDefinition = of_argument!(
    Family::Elliptic(Integral::K),
    name: "ellipk",
    synonyms: &[],
    domain: Domain::open(-INF, 1.0),
    exact: |_| None,
    derivative: |m, _| m.integer(1).apply_with(Binary::EllipKDiff, m),
);

pub(crate) static ELLIPE: UnaryDefinition = of_argument!(
    Family::Elliptic(Integral::E),
    name: "ellipe",
    synonyms: &[],
    domain: Domain::closed(-INF, 1.0),
    exact: only_at::<1, 1>,
    derivative: |m, _| m.integer(1).apply_with(Binary::EllipEDiff, m),
);

pub(crate) static SINC: UnaryDefinition = of_argument!(
    Family::Sinc,
    name: "sinc",
    synonyms: &[],
    domain: Domain::WHOLE_LINE,
    exact: only_at::<0, 1>,
    derivative: |x, _| x.integer(1).apply_with(Binary::SincDiff, x),
);

pub(crate) static BESSELJ: BinaryDefinition = of_order_and_argument!(
    Family::Bessel(Bessel::J),
    derivative: |n, x| {
        let [below, above] = [n - 1, n + 1].map(|it| it.apply_with(Binary::BesselJ, x));
        (below - above) / 2
    },
    name: "besselj",
    synonyms: &["jv"],
    order: REAL_ORDER,
    exact: first_kind_at_zero,
);

pub(crate) static BESSELY: BinaryDefinition = of_order_and_argument!(
    Family::Bessel(Bessel::Y),
    derivative: |n, x| {
        let [below, above] = [n - 1, n + 1].map(|it| it.apply_with(Binary::BesselY, x));
        (below - above) / 2
    },
    name: "bessely",
    synonyms: &["yv"],
    order: REAL_ORDER,
    exact: |_, _| None,
);

pub(crate) static BESSELI: BinaryDefinition = of_order_and_argument!(
    Family::Bessel(Bessel::I),
    derivative: |n, x| {
        let [below, above] = [n - 1, n + 1].map(|it| it.apply_with(Binary::BesselI, x));
        (below + above) / 2
    },
    name: "besseli",
    synonyms: &["iv"],
    order: REAL_ORDER,
    exact: first_kind_at_zero,
);

pub(crate) static BESSELK: BinaryDefinition = of_order_and_argument!(
    Family::Bessel(Bessel::K),
    derivative: |n, x| {
        let [below, above] = [n - 1, n + 1].map(|it| it.apply_with(Binary::BesselK, x));
        (below + above) / -2
    },
    name: "besselk",
    synonyms: &["kv"],
    order: REAL_ORDER,
    exact: |_, _| None,
);

pub(crate) static POLYGAMMA: BinaryDefinition = of_order_and_argument!(
    Family::Polygamma,
    derivative: |n, x| (n + 1).apply_with(Binary::Polygamma, x),
    name: "polygamma",
    synonyms: &[],
    order: NTH_DERIVATIVE,
    exact: |_, _| None,
);

pub(crate) static ELLIPK_DIFF: BinaryDefinition = of_order_and_argument!(
    Family::Elliptic(Integral::K),
    derivative: |n, x| (n + 1).apply_with(Binary::EllipKDiff, x),
    name: "ellipk_diff",
    synonyms: &[],
    order: NTH_DERIVATIVE,
    exact: |_, _| None,
);

pub(crate) static ELLIPE_DIFF: BinaryDefinition = of_order_and_argument!(
    Family::Elliptic(Integral::E),
    derivative: |n, x| (n + 1).apply_with(Binary::EllipEDiff, x),
    name: "ellipe_diff",
    synonyms: &[],
    order: NTH_DERIVATIVE,
    exact: |_, _| None,
);

pub(crate) static SINC_DIFF: BinaryDefinition = of_order_and_argument!(
    Family::Sinc,
    derivative: |n, x| (n + 1).apply_with(Binary::SincDiff, x),
    name: "sinc_diff",
    synonyms: &[],
    order: NTH_DERIVATIVE,
    exact: |_, _| None,
);

/// Of `(x, branch)`.
pub(crate) static LAMBERTW: BinaryDefinition = BinaryDefinition {
    name: "lambertw",
    synonyms: &[],
    order: Some(Order {
        position: 1,
        bounds: [-1, 0],
        is_integer: true,
    }),
    is_total: false,
    check: |tape, x, k| Family::Lambert.record_check(tape, k, x),
    exact: |x, k| (x.is_zero() && k.is_zero()).then_some(RBig::ZERO),
    derivatives: [
        |x, k| {
            let w = x.apply_with(Binary::LambertW, k);
            (-w).apply(Unary::Exp) / (1 + w)
        },
        by_order,
    ],
    enclose: |tape, x, k| Family::Lambert.record(tape, k, x),
    invert: |tape, w, x, k| {
        let growth = tape.exp(w);
        let product = tape.mul(w, growth);
        [tape.meet(x, product), k]
    },
    precise: |x, k| Family::Lambert.over(k, x),
    slopes: |x, k| Some([Family::Lambert.slope(k, x)?, Precise::ZERO]),
};

//! The list of functions, and the handles by which expressions name them.

use allroots_codegen::{TapeBuilder, Value};

use super::definition::{BinaryDefinition, Inversion, UnaryDefinition};
use super::formula::evaluate;
use super::special::definitions as special;
use super::{
    exponential, hyperbolic, inverse_trigonometric, piecewise, radical, rounding, trigonometric,
};
use crate::precise::Precise;

/// Declares an enum with a variant for each definition, so that no list can lack one.
macro_rules! catalogue {
    ($(#[$doc:meta])* $handle:ident: $kind:ty { $($variant:ident = $definition:path,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs)]
        pub enum $handle {
            $($variant,)*
        }

        impl $handle {
            /// Every function.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub(crate) fn definition(self) -> &'static $kind {
                match self {
                    $(Self::$variant => &$definition,)*
                }
            }

            /// The name by which it is printed.
            pub fn name(self) -> &'static str {
                self.definition().name
            }
        }
    };
}

catalogue! {
    /// A function of one argument.
    Unary: UnaryDefinition {
        Sin = trigonometric::SIN,
        Cos = trigonometric::COS,
        Tan = trigonometric::TAN,
        Asin = inverse_trigonometric::ASIN,
        Acos = inverse_trigonometric::ACOS,
        Atan = inverse_trigonometric::ATAN,
        Sinh = hyperbolic::SINH,
        Cosh = hyperbolic::COSH,
        Tanh = hyperbolic::TANH,
        Asinh = hyperbolic::ASINH,
        Acosh = hyperbolic::ACOSH,
        Atanh = hyperbolic::ATANH,
        Exp = exponential::EXP,
        Log = exponential::LOG,
        Log2 = exponential::LOG2,
        Log10 = exponential::LOG10,
        Sqrt = radical::SQRT,
        Cbrt = radical::CBRT,
        Abs = piecewise::ABS,
        Sign = piecewise::SIGN,
        Expm1 = exponential::EXPM1,
        Log1p = exponential::LOG1P,
        Floor = rounding::FLOOR,
        Ceil = rounding::CEIL,
        Round = rounding::ROUND,
        Erf = special::ERF,
        Erfc = special::ERFC,
        NormCdf = special::NORMCDF,
        Gamma = special::GAMMA,
        Lgamma = special::LGAMMA,
        Digamma = special::DIGAMMA,
        AiryAi = special::AIRYAI,
        AiryBi = special::AIRYBI,
        AiryAiPrime = special::AIRYAIPRIME,
        AiryBiPrime = special::AIRYBIPRIME,
        EllipK = special::ELLIPK,
        EllipE = special::ELLIPE,
        Sinc = special::SINC,
    }
}

catalogue! {
    /// A function of two arguments.
    Binary: BinaryDefinition {
        Atan2 = inverse_trigonometric::ATAN2,
        Min = piecewise::MIN,
        Max = piecewise::MAX,
        BesselJ = special::BESSELJ,
        BesselY = special::BESSELY,
        BesselI = special::BESSELI,
        BesselK = special::BESSELK,
        Polygamma = special::POLYGAMMA,
        EllipKDiff = special::ELLIPK_DIFF,
        EllipEDiff = special::ELLIPE_DIFF,
        SincDiff = special::SINC_DIFF,
        LambertW = special::LAMBERTW,
    }
}

impl Unary {
    /// Records its range over the part of `x` that lies in its domain.
    pub fn record(self, tape: &mut TapeBuilder, x: Value) -> Value {
        (self.definition().enclose)(tape, x)
    }

    /// Lowers the run's decoration to that of the function on `x`.
    pub fn record_check(self, tape: &mut TapeBuilder, x: Value) {
        self.definition().domain.check(tape, x);
    }

    /// Records the narrowed operand. The run is `Empty` if nothing is left of it.
    pub fn record_inverse(self, tape: &mut TapeBuilder, known: Inversion) -> Value {
        (self.definition().invert)(tape, known)
    }

    /// Records its slopes over `x`, which are the whole line unless it is Lipschitz there.
    pub(crate) fn record_slopes(self, tape: &mut TapeBuilder, x: Value) -> Value {
        let UnaryDefinition {
            derivative, domain, ..
        } = self.definition();
        let arguments = [x, self.record(tape, x)];
        let [slopes] = evaluate(arguments, |[x, y]| [derivative(x, y)], |it| it.record(tape));
        domain.if_lipschitz(tape, x, slopes)
    }

    /// Its range, if it is defined on all of `x` and of a size that can be held.
    pub(crate) fn over(self, x: &Precise) -> Option<Precise> {
        (self.definition().precise)(x)
    }
}

impl Binary {
    /// Records its range over the pairs at which it is defined.
    pub fn record(self, tape: &mut TapeBuilder, a: Value, b: Value) -> Value {
        (self.definition().enclose)(tape, a, b)
    }

    /// Lowers the run's decoration to that of the function on `a` and `b`.
    pub fn record_check(self, tape: &mut TapeBuilder, a: Value, b: Value) {
        (self.definition().check)(tape, a, b);
    }

    /// Records both operands, narrowed to those that can give a value in `result`.
    pub fn record_inverse(
        self,
        tape: &mut TapeBuilder,
        result: Value,
        a: Value,
        b: Value,
    ) -> [Value; 2] {
        (self.definition().invert)(tape, result, a, b)
    }

    /// Records its slopes in the operand at `position`, for a function with an order. They are the
    /// whole line unless it is smooth there.
    pub(crate) fn record_slopes(
        self,
        tape: &mut TapeBuilder,
        operands: [Value; 2],
        position: usize,
    ) -> Value {
        let derivative = self.definition().derivatives[position];
        let [slopes] = evaluate(operands, |[a, b]| [derivative(a, b)], |it| it.record(tape));
        special::if_smooth(self, tape, operands, slopes)
    }

    /// Its range, if it is defined on all of the box and of a size that can be held.
    pub(crate) fn over(self, a: &Precise, b: &Precise) -> Option<Precise> {
        (self.definition().precise)(a, b)
    }
}

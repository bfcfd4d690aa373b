//! The primitive operations. Each has up to three operands, called `a`, `b` and `c` below.

/// A primitive operation.
///
/// Those that compute a value accept any intervals, and enclose the values that exist.
/// Only those that say so lower the run's [`Decoration`](crate::Decoration).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Copy,
    Neg,
    Add,
    Sub,
    Mul,
    /// `a·k`, for a finite `k > 0` whose bounds fill both lanes of `b` and of `c`.
    Scale,
    /// `a·|b|`, bound by bound. That is right where `a` and `b` are each `x·|x|ⁿ`, of one `x`.
    SignedMul,
    Square,
    Recip,
    Sqrt,
    Abs,
    Sign,
    Min,
    Max,
    Hull,
    /// The lower bound alone, or `[-inf, -MAX]` if there is none.
    Lower,
    /// One finite member: the centre if there is one.
    Mid,
    /// `b` if all of `a` is negative, else `c`.
    IfNegative,
    /// The intersection. `Empty` if there is none.
    Meet,
    /// The hull of the members of `c` whose product with a member of `b` can be in `a`.
    /// `Empty` if there is none.
    SolveProduct,
    /// The hull of the members of `b` whose absolute value is in `a`. `Empty` if there is none.
    SolveAbs,
    /// `Partial` if part of `a` is outside `b`, and `Empty` if all is.
    CheckWithin,
    /// `Partial` if `a` holds zero, and `Empty` if it holds nothing else.
    CheckNonzero,
    /// `Defined` if `a` holds zero.
    CheckJump,
    /// `Lipschitz` if `a` holds zero.
    CheckKink,
    /// Ends the run early if it is `Empty` already.
    StopIfEmpty,
    Call(Routine),
    /// The tape's [`Callout`](crate::Callout) of this index on `a` and `b`, with its decoration.
    CallOut(u32),
}

/// An operation that is long enough to be compiled once and called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    /// The sine, with the cosine as a second result.
    SinCos,
    Exp,
    ExpM1,
    Log,
    Log1P,
    Atan,
    /// `sign(a)·|a|^c` for `0 < c <= 1/2`, roughly; or the whole line if `a` equals `b`.
    Root,
    /// Rough bounds of the members of `c` whose sine is in `a`; or `c` if `a` equals `b`.
    /// The bounds may cross, so the result must go into a [`Op::Meet`].
    SolveSin,
    /// The same for the cosine.
    SolveCos,
    /// Bounds, which may cross, of the members of `b` that are in `a + k·pi` for an integer `k`.
    SolveModuloPi,
}

impl Routine {
    pub(crate) const COUNT: usize = Self::SolveModuloPi as usize + 1;

    /// Each at its number.
    #[cfg(feature = "jit")]
    pub(crate) const ALL: [Self; Self::COUNT] = [
        Self::SinCos,
        Self::Exp,
        Self::ExpM1,
        Self::Log,
        Self::Log1P,
        Self::Atan,
        Self::Root,
        Self::SolveSin,
        Self::SolveCos,
        Self::SolveModuloPi,
    ];
}

impl Op {
    /// Every operation but the calls.
    pub(crate) const SHORT: [Self; 26] = [
        Self::Copy,
        Self::Neg,
        Self::Add,
        Self::Sub,
        Self::Mul,
        Self::Scale,
        Self::SignedMul,
        Self::Square,
        Self::Recip,
        Self::Sqrt,
        Self::Abs,
        Self::Sign,
        Self::Min,
        Self::Max,
        Self::Hull,
        Self::Lower,
        Self::Mid,
        Self::IfNegative,
        Self::Meet,
        Self::SolveProduct,
        Self::SolveAbs,
        Self::CheckWithin,
        Self::CheckNonzero,
        Self::CheckJump,
        Self::CheckKink,
        Self::StopIfEmpty,
    ];

    /// How many values [`Op::number`] has.
    pub(crate) const NUMBERS: usize = Self::SHORT.len() + Routine::COUNT + 1;

    /// Its place in [`Op::SHORT`], after which come the routines, and last all callouts.
    pub(crate) fn number(self) -> usize {
        match self {
            Self::Call(routine) => Self::SHORT.len() + routine as usize,
            Self::CallOut(_) => Self::NUMBERS - 1,
            _ => Self::SHORT.iter().take_while(|&&op| op != self).count(),
        }
    }

    /// How many of its operands it reads. Every routine is passed all three.
    #[inline]
    pub(crate) fn operands(self) -> usize {
        use Op::*;
        match self {
            Copy | Neg | Square | Recip | Sqrt | Abs | Sign | Lower | Mid => 1,
            CheckNonzero | CheckJump | CheckKink | StopIfEmpty => 1,
            Add | Sub | Mul | SignedMul | Min | Max | Hull | Meet | SolveAbs | CheckWithin => 2,
            CallOut(_) => 2,
            Scale | IfNegative | SolveProduct | Call(_) => 3,
        }
    }

    pub(crate) fn results(self) -> usize {
        use Op::*;
        match self {
            CheckWithin | CheckNonzero | CheckJump | CheckKink | StopIfEmpty => 0,
            Call(_) => 2,
            _ => 1,
        }
    }

    /// Whether the operation must run even if its result is not used.
    pub(crate) fn has_effect(self) -> bool {
        use Op::*;
        matches!(
            self,
            Meet | SolveProduct
                | SolveAbs
                | CheckWithin
                | CheckNonzero
                | CheckJump
                | CheckKink
                | StopIfEmpty
                | CallOut(_)
        )
    }
}

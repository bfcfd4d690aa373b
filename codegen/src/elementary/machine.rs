//! The instructions that the primitives are written in.

/// How results are rounded outward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    /// The processor rounds upward while a kernel runs. Only x86-64 has a tested switch.
    Upward,
    /// The processor rounds to nearest, and each result is then moved outward.
    Widened,
    /// The same, but a result that is cheaply seen to be a bound already stays as it is.
    WidenedIfInexact,
}

/// An operation on each lane of two vectors.
#[derive(Clone, Copy)]
pub(crate) enum Instruction {
    Add,
    Sub,
    Mul,
    Div,
    /// The greater; the second where either is NaN.
    Max,
    /// The lesser; the second where either is NaN.
    Min,
    /// A comparison gives a mask, which is clear where either lane is NaN.
    Less,
    LessOrEqual,
    Equal,
    And,
    Or,
    Xor,
    /// The wrapping sum of the lanes' bits.
    AddIntegers,
}

/// Something that computes with vectors of two doubles, or emits the code that will.
///
/// A *mask* is a vector whose lanes are each all ones or all zeros.
pub(crate) trait Machine: Copy {
    type Vector: Copy;

    fn rounding(self) -> Rounding;

    fn constant(self, bits: [u64; 2]) -> Self::Vector;

    fn apply(self, instruction: Instruction, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `a·b + c`, with one rounding or two.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    fn sqrt(self, a: Self::Vector) -> Self::Vector;

    fn floor(self, a: Self::Vector) -> Self::Vector;

    /// The nearest integer, whatever the rounding mode.
    fn nearest(self, a: Self::Vector) -> Self::Vector;

    /// `a` where `mask` is set, and `b` elsewhere.
    fn select(self, mask: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Two of the four lanes of `a` and `b`, counted from 0.
    fn shuffle(self, a: Self::Vector, b: Self::Vector, picks: [u8; 2]) -> Self::Vector;

    fn shift_left(self, a: Self::Vector, places: u32) -> Self::Vector;

    /// Shifts zeros in.
    fn shift_right(self, a: Self::Vector, places: u32) -> Self::Vector;
}

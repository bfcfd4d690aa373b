//! What a kernel reports besides its outputs.

/// How the operations behaved on the inputs, after the decorations of IEEE 1788.
///
/// The order is from worst to best, so the minimum describes two runs together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Decoration {
    /// At no point were all operations defined and all constraints met. The outputs mean nothing.
    Empty,
    /// An operation may be undefined at some points. The outputs hold the values at the others.
    Partial,
    /// Defined everywhere, but there may be a jump or an infinite slope.
    Defined,
    /// Continuous with bounded slopes, but there may be a kink.
    Lipschitz,
    /// Continuously differentiable.
    Smooth,
}

impl Decoration {
    /// The bits that a kernel sets. Each level's include those of the better ones.
    pub(crate) const fn bits(self) -> u64 {
        match self {
            Self::Empty => u64::MAX,
            Self::Partial => 0b111,
            Self::Defined => 0b11,
            Self::Lipschitz => 0b1,
            Self::Smooth => 0,
        }
    }

    #[inline]
    pub(crate) fn from_bits(bits: u64) -> Self {
        match bits {
            0 => Self::Smooth,
            0b1 => Self::Lipschitz,
            0b11 => Self::Defined,
            0b111 => Self::Partial,
            _ => Self::Empty,
        }
    }
}

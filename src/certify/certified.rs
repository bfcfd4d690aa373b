//! A proved solution, and when two proofs are of the same one.

use std::fmt;

use crate::interval::{Boxed, Interval};

/// The theorem by which a root was proved.
///
/// ```
/// let answer = allroots::solve(&"var x in [0, 1]; cos(x) = x".parse()?)?;
/// assert_eq!(answer.roots()[0].certificate(), allroots::Certificate::StrongMonotone);
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certificate {
    /// Cheng and Wen's strong-monotone test, with their existence test on the faces.
    StrongMonotone,
    /// Cheng and Wen's opposite-monotone test, with each face preconditioned and tested afresh.
    OppositeMonotone,
    /// Miranda's theorem on the preconditioned system, with a regular Jacobian.
    Miranda,
    /// Krawczyk's operator maps a box into its interior.
    Krawczyk,
    /// The interval Newton operator, by sparse elimination, maps a box into its interior.
    IntervalNewton,
    /// Krawczyk's test on the one factor of each equation that can be zero in the box, leaving out
    /// surplus equations that are sums of multiples of the others.
    Factor,
    /// The equations hold exactly at a simple point, and their derivatives leave room for no other.
    Exact,
}

impl Certificate {
    pub(crate) const ALL: &[Self] = &[
        Self::StrongMonotone,
        Self::OppositeMonotone,
        Self::Miranda,
        Self::Krawczyk,
        Self::IntervalNewton,
        Self::Factor,
        Self::Exact,
    ];
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StrongMonotone => "s-m",
            Self::OppositeMonotone => "o-m",
            Self::Miranda => "miranda",
            Self::Krawczyk => "krawczyk",
            Self::IntervalNewton => "interval-newton",
            Self::Factor => "factor",
            Self::Exact => "exact",
        })
    }
}

/// The equations have exactly one solution in `region`, and it lies in `enclosure`.
#[derive(Clone, Debug)]
pub(crate) struct Certified {
    pub(super) enclosure: Vec<Interval>,
    pub(super) region: Vec<Interval>,
    pub(super) certificate: Certificate,
    pub(super) multiplicity: Option<u32>,
}

/// Whether two proofs are of one solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Identity {
    Same,
    Distinct,
    Unknown,
}

impl Certified {
    pub fn enclosure(&self) -> &[Interval] {
        &self.enclosure
    }

    pub fn region(&self) -> &[Interval] {
        &self.region
    }

    pub fn certificate(&self) -> Certificate {
        self.certificate
    }

    pub fn multiplicity(&self) -> Option<u32> {
        self.multiplicity
    }

    /// Whether no other solution can lie in `domain`.
    pub fn is_alone_in(&self, domain: &[Interval]) -> bool {
        domain.is_within(&self.region)
    }
}

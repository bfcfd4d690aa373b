//! The independent checker: it proves each root of an answer again, and refines it; and it
//! checks a proof that there is no other.
//!
//! It reads the DAG as written, and uses no kernel, simplification, pruning step or certificate of
//! the search.

mod boxes;
mod claim;
mod decimal;
mod distinct;
mod domain;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
mod doubles;
mod error;
mod exhaustive;
mod krawczyk;
mod parts;
mod proof;
mod reduced;
mod report;
mod root;
mod verifier;

pub use error::{Flaw, ProofFlaw, VerifyError};
#[cfg(feature = "cli")]
pub(crate) use exhaustive::SIGNATURE as PROOF_SIGNATURE;
pub(crate) use exhaustive::{Bound, Doubles, Judge, Leaf, Listed, Step, Weights, Writer};
pub use report::Verification;
pub use verifier::Verifier;

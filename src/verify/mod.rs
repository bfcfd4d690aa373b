//! The independent checker: it proves each root of an answer again, and refines it.
//!
//! It reads the DAG as written, and uses no kernel, simplification, pruning step or certificate of
//! the search.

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
mod krawczyk;
mod parts;
mod proof;
mod report;
mod root;
mod verifier;

pub use error::{Flaw, VerifyError};
pub use report::Verification;
pub use verifier::Verifier;

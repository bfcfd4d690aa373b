//! Writing a proof that an answer has every root.
//!
//! It is a second search, of the equations as they were written. The solver's kernels propose cuts
//! and its simplex multipliers, and a step is written only once the checker's own code has accepted it.

mod author;
mod shrink;

pub(crate) use author::write_proof;

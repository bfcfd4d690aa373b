//! Proofs in multiprecision.

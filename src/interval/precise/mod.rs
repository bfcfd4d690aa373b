//! Intervals in multiprecision.

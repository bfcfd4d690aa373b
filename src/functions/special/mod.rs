//! The special functions. docs/special-functions.md has the argument for their bounds.
//!
//! Each family gives its values in multiprecision and its shape. `pieces` turns those into
//! enclosures in doubles, `callouts` puts them on a tape, and `definitions` names them.

mod airy;
mod bessel;
mod callouts;
pub(super) mod definitions;
mod elliptic;
mod erf;
mod family;
mod gamma;
mod lambert;
mod limits;
mod narrow;
mod pieces;
mod series;
mod sinc;
#[cfg(test)]
mod tests;

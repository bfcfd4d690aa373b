//! Whole searches, through the library.

mod builder;
mod curves;
mod families;
mod finish;
mod limits;
mod paving;
mod placement;
mod planted;
mod presolve;
mod proofs;
mod special;
mod spread;
mod support;
mod symmetry;
mod trouble;
mod unbounded;

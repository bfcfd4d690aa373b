//! Sparse matrices, elimination, preconditioning and the simplex.

mod elimination;
mod lanes;
mod matrix;
mod preconditioner;
mod reduction;
mod simplex;
#[cfg(test)]
mod tests;

pub(crate) use elimination::Elimination;
pub(crate) use matrix::SparseMatrix;
pub(crate) use preconditioner::Preconditioner;
pub(crate) use reduction::Reduction;
pub(crate) use simplex::{Push, Simplex};

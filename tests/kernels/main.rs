//! The kernels, compiled and interpreted, against multiprecision values and against inari.

mod callouts;
#[path = "../support/draw.rs"]
mod draw;
mod exact;
mod expressions;
mod interpreter;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
#[path = "../support/on_inari.rs"]
mod on_inari;
mod operations;
#[cfg(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
))]
mod reference;
mod single;

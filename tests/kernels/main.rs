//! The compiled kernels, against multiprecision values and against inari.

#[path = "../support/draw.rs"]
mod draw;
mod exact;
mod expressions;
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

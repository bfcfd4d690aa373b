//! The library inside someone else's program, which has its own threads, memory and
//! floating-point state.

mod control;
#[cfg(target_arch = "x86_64")]
mod floating_point;
#[cfg(target_os = "linux")]
mod memory;
mod support;
mod threads;

//! The library inside someone else's program, which has its own threads, memory and
//! floating-point state.

mod control;
mod domain;
#[cfg(target_arch = "x86_64")]
mod floating_point;
mod listener;
#[cfg(target_os = "linux")]
mod memory;
mod roots;
mod support;
mod threads;

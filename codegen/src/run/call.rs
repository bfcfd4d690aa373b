//! Calling a kernel in the rounding mode that it was emitted for.

use crate::{Pair, Rounding};

/// Runs the kernel at `code` and returns its decoration's bits.
///
/// Rust code assumes round-to-nearest, so none may run in another mode: one `asm!` block sets
/// the mode, calls, and restores the caller's state, exception flags included.
///
/// # Safety
///
/// `code` must be a live kernel, and `frame` and `program` must be those of its tape.
#[cfg(target_arch = "x86_64")]
#[inline]
pub(super) unsafe fn call(
    code: usize,
    rounding: Rounding,
    frame: *mut Pair,
    program: *const u32,
) -> u64 {
    // All exceptions are masked, and subnormal numbers are kept.
    const NEAREST: u32 = 0x1f80;
    const UPWARD: u32 = 0x5f80;
    let mode = match rounding {
        Rounding::Upward => UPWARD,
        Rounding::Widened => NEAREST,
    };
    let mut states = [mode, 0];
    let bits;
    // SAFETY: the kernel follows the System V convention, so it preserves r12 and needs the
    // aligned stack that `asm!` provides. The caller vouches for its memory accesses.
    unsafe {
        std::arch::asm!(
            "stmxcsr [r12 + 4]",
            "ldmxcsr [r12]",
            "call rax",
            "ldmxcsr [r12 + 4]",
            in("r12") states.as_mut_ptr(),
            in("rdi") frame,
            in("rsi") program,
            inout("rax") code as u64 => bits,
            clobber_abi("sysv64"),
        );
    }
    bits
}

/// Runs the kernel at `code`, which was emitted for round-to-nearest, and returns its
/// decoration's bits.
///
/// # Safety
///
/// `code` must be a live kernel, and `frame` and `program` must be those of its tape.
#[cfg(not(target_arch = "x86_64"))]
#[inline]
pub(super) unsafe fn call(code: usize, _: Rounding, frame: *mut Pair, program: *const u32) -> u64 {
    type Entry = unsafe extern "C" fn(*mut Pair, *const u32) -> u64;
    // SAFETY: kernels have this signature, and the caller vouches for their memory accesses.
    unsafe { std::mem::transmute::<usize, Entry>(code)(frame, program) }
}

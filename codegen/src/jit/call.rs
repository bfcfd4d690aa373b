//! Calling a kernel in the rounding mode that it was emitted for.

use crate::elementary::machine::Rounding;
use crate::tape::pair::Pair;

/// Values of MXCSR. All exceptions are masked, and subnormal numbers are kept.
#[cfg(target_arch = "x86_64")]
pub(super) const NEAREST: u32 = 0x1f80;
#[cfg(target_arch = "x86_64")]
const UPWARD: u32 = 0x5f80;

/// Lets this thread run code that another has written.
///
/// ARM wants an instruction barrier on each core that will. Cranelift has Linux and Windows send
/// one to all cores, but on macOS it runs one only on the core that compiled.
#[inline]
pub(super) fn fetch_afresh() {
    #[cfg(target_arch = "aarch64")]
    // SAFETY: the barrier changes no register and no memory.
    unsafe {
        std::arch::asm!("isb", options(nostack, preserves_flags));
    }
}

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
    let mode = match rounding {
        Rounding::Upward => UPWARD,
        Rounding::Widened | Rounding::WidenedIfInexact => NEAREST,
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

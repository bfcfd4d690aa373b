//! The way from generated code back into Rust.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use crate::tape::callout::{self, Callout};
use crate::tape::decoration::Decoration;
use crate::tape::pair::Pair;

thread_local! {
    /// A callout's panic, which waits here as it cannot unwind through generated code.
    static PANIC: Cell<Option<Box<dyn Any + Send>>> = const { Cell::new(None) };
}

/// The address by which generated code names a callout. It is good while `callout` stays put.
pub(super) fn address(callout: &Arc<dyn Callout>) -> usize {
    std::ptr::from_ref(callout).expose_provenance()
}

/// The function that generated code calls, with the arguments of [`answer`].
pub(super) fn entry() -> usize {
    in_nearest as *const () as usize
}

/// Goes on with the panic of a callout of the run that has just ended, if there was one.
pub(super) fn resume_panic() {
    if let Some(payload) = PANIC.take() {
        resume_unwind(payload);
    }
}

/// Replaces the two operands in `exchange` with the range and the flags. It never unwinds.
fn answer(callout: &Arc<dyn Callout>, exchange: &mut [Pair; 2]) {
    let [a, b] = *exchange;
    let enclose = AssertUnwindSafe(|| callout::enclose(&**callout, a, b));
    // After a panic nothing more is called, so that no kernel run by a callout takes it for its own.
    let outcome = PANIC.take().map_or_else(|| catch_unwind(enclose), Err);
    let (range, decoration) = outcome.unwrap_or_else(|payload| {
        PANIC.set(Some(payload));
        (Pair::ENTIRE, Decoration::Empty)
    });
    *exchange = [range, Pair([f64::from_bits(decoration.bits()); 2])];
}

/// Calls [`answer`] in round-to-nearest, and gives the kernel its own mode back.
// SAFETY: the code follows the System V convention. It leaves the arguments' registers alone, and
// its eight bytes of stack align the call.
#[cfg(target_arch = "x86_64")]
#[unsafe(naked)]
extern "sysv64" fn in_nearest(callout: &Arc<dyn Callout>, exchange: &mut [Pair; 2]) {
    extern "sysv64" fn in_rust(callout: &Arc<dyn Callout>, exchange: &mut [Pair; 2]) {
        answer(callout, exchange);
    }
    std::arch::naked_asm!(
        "sub rsp, 8",
        "stmxcsr [rsp]",
        "mov dword ptr [rsp + 4], {nearest}",
        "ldmxcsr [rsp + 4]",
        "call {in_rust}",
        "ldmxcsr [rsp]",
        "add rsp, 8",
        "ret",
        nearest = const super::call::NEAREST,
        in_rust = sym in_rust,
    )
}

/// Kernels run in round-to-nearest here.
#[cfg(not(target_arch = "x86_64"))]
extern "C" fn in_nearest(callout: &Arc<dyn Callout>, exchange: &mut [Pair; 2]) {
    answer(callout, exchange);
}

//! Kernels round upward, and the caller must never see it.

use std::arch::asm;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::Duration;

use allroots::{Interval, Options};

use crate::support::{ARM, ENDLESS, solver};

/// The bits of MXCSR that choose the rounding, the traps and the treatment of subnormal numbers.
/// The rest are flags, which any arithmetic may raise.
const MODE_BITS: u32 = 0xffc0;

fn mode() -> u32 {
    let mut state = 0_u32;
    // SAFETY: the instruction writes four bytes to `state`, and does nothing else.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack)) };
    state & MODE_BITS
}

#[test]
fn the_mode_is_the_same_after_compiling_evaluating_and_solving() {
    let before = mode();
    let solver = solver(ARM);
    assert_eq!(mode(), before);

    let mut evaluator = solver.evaluator(&Options::new()).unwrap();
    evaluator.evaluate(&[Interval::ENTIRE; 2]).unwrap();
    assert_eq!(mode(), before);

    let stopped = Options::new().timeout(Duration::ZERO);
    for options in [Options::new(), Options::new().threads(4), stopped] {
        solver.solve_with(&options).unwrap();
        assert_eq!(mode(), before);
    }
}

#[test]
fn the_mode_is_the_same_after_kernels_that_overflow_or_leave_a_domain() {
    let before = mode();
    for equation in ["exp(exp(x)) = 0", "sqrt(-1 - x^2) = 0", "1/x = 1e-320"] {
        let solver = solver(&format!("var x in [-1e9, 1e9]; {equation}"));
        solver.solve().unwrap();
        assert_eq!(mode(), before, "{equation}");
    }
}

#[test]
fn the_observer_runs_in_the_callers_mode() {
    let (seen, flag) = (Arc::<AtomicU32>::default(), Arc::<AtomicBool>::default());
    let options = (Options::new().max_roots(usize::MAX)).cancel_on(Arc::clone(&flag));
    let in_observer = Arc::clone(&seen);
    let options = options.on_progress(move |_| {
        in_observer.store(mode(), Ordering::Relaxed);
        flag.store(true, Ordering::Relaxed);
    });
    let before = mode();
    solver(ENDLESS).solve_with(&options).unwrap();
    assert_eq!([seen.load(Ordering::Relaxed), mode()], [before; 2]);
}

#[test]
fn search_refuses_to_start_if_subnormal_numbers_are_flushed() {
    const FLUSH_TO_ZERO: u32 = 0x8000;
    // SAFETY: the instruction reads four bytes. No result that depends on the mode is used.
    let set =
        |state: u32| unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    let (solver, before) = (solver(ARM), mode());
    set(before | FLUSH_TO_ZERO);
    let outcome = solver.solve();
    set(before);
    assert!(
        outcome
            .unwrap_err()
            .to_string()
            .contains("floating-point mode")
    );
}

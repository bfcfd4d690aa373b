//! Checking the floating-point state, which a library can change as it loads or runs.
//!
//! The interval arithmetic outside the kernels, and the kernels that do not set their own mode,
//! are sound only under round-to-nearest with subnormal numbers kept.

use std::hint::black_box;

use crate::Error;

pub(super) fn check_floats() -> Result<(), Error> {
    let (one, ulp) = black_box((1.0, f64::EPSILON));
    let rounds_to_nearest = one + 0.25 * ulp == 1.0 && one + 0.75 * ulp == 1.0 + f64::EPSILON;
    let subnormal = black_box(black_box(f64::MIN_POSITIVE) / 2.0);
    let keeps_subnormals = subnormal * 2.0 == f64::MIN_POSITIVE;
    if rounds_to_nearest && keeps_subnormals {
        return Ok(());
    }
    Err(Error::Mpi(
        "the MPI library has changed how the processor rounds, so no proof would hold: use one \
         that was built without -ffast-math or flush-to-zero"
            .to_owned(),
    ))
}

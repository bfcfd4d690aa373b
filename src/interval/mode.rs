//! Checking that the processor computes as this crate's rounding arguments assume.

use std::hint::black_box;

use crate::base::Error;

/// Fails unless doubles round to nearest and subnormal numbers are kept. That is the default,
/// but a library built with `-ffast-math` can change it for the whole process.
pub(crate) fn check_floating_point_mode() -> Result<(), Error> {
    let [one, nudge, least_normal] = black_box([1.0, 1e-30, f64::MIN_POSITIVE]);
    let rounds_to_nearest = one + nudge == one && one - nudge == one;
    let keeps_subnormals = black_box(least_normal / 2.0) * 2.0 == least_normal;
    if rounds_to_nearest && keeps_subnormals {
        return Ok(());
    }
    Err(Error::Invalid(
        "this thread's floating-point mode is not the default, so nothing could be proved: \
         restore it, or do not load the library that changed it (often one built with -ffast-math)"
            .to_owned(),
    ))
}

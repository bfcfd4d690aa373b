//! Checking the floating-point state, which an MPI library can change as it loads or runs.

use crate::base::Error;
use crate::interval::check_floating_point_mode;

pub(super) fn check_floats() -> Result<(), Error> {
    check_floating_point_mode().map_err(|_| {
        Error::Mpi(
            "the MPI library has changed how the processor rounds, so no proof would hold: use \
             one that was built without -ffast-math or flush-to-zero"
                .to_owned(),
        )
    })
}

//! Why a checkpoint cannot be used.

use std::io;
use std::path::{Path, PathBuf};

/// A checkpoint that cannot be read or written. The file is left as it was.
///
/// ```
/// use allroots::{Checkpoint, Error, Options, Solver};
///
/// let solver = Solver::new(&"var x in [0, 2]; x^2 = 2".parse()?)?;
/// let outcome = solver.solve_with_checkpoint(&Options::new(), &Checkpoint::resume("missing"));
/// assert!(matches!(outcome, Err(Error::Checkpoint(it)) if it.path().ends_with("missing")));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[error("{}: {fault}", path.display())]
pub struct CheckpointError {
    path: PathBuf,
    fault: CheckpointFault,
}

impl CheckpointError {
    /// The checkpoint's file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is wrong with it.
    pub fn fault(&self) -> &CheckpointFault {
        &self.fault
    }
}

/// What is wrong with a checkpoint.
///
/// ```
/// use allroots::{Checkpoint, CheckpointFault, Error, Options, Solver};
///
/// let solver = Solver::new(&"var x in [0, 2]; x^2 = 2".parse()?)?;
/// let wrong_file = Checkpoint::resume("README.md");
/// let Err(Error::Checkpoint(error)) = solver.solve_with_checkpoint(&Options::new(), &wrong_file)
/// else {
///     unreachable!()
/// };
/// assert!(matches!(error.fault(), CheckpointFault::NotACheckpoint));
/// # Ok::<(), allroots::Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CheckpointFault {
    /// The file is missing, or cannot be read.
    #[error("cannot read the checkpoint: {0}: check the path")]
    Unreadable(io::Error),
    /// A save failed.
    #[error("cannot save the checkpoint: {0}: check its folder and the space on the disk")]
    Unwritable(io::Error),
    /// The path holds something else.
    #[error("this is not a checkpoint: name another file")]
    NotACheckpoint,
    /// The file is not as it was saved.
    #[error("the checkpoint is damaged: restore a copy, or start again with another file")]
    Damaged,
    /// The file has this format, which a later release wrote.
    #[error("the checkpoint has format {0}, which is newer than this release: upgrade allroots")]
    NewerFormat(u64),
    /// The equations, the side conditions or the domain differ.
    #[error(
        "the checkpoint is of another system: give the equations and the domain that it was \
         saved with, or name another file"
    )]
    OtherSystem,
    /// A parameter's value differs.
    #[error(
        "the checkpoint is of this system with other parameter values: give the values that it \
         was saved with, or name another file"
    )]
    OtherParameters,
    /// Saving would lose the work that is in the file.
    #[error("a search of this system is already saved here: resume from it, or delete it")]
    Occupied,
    /// Another run of the same search has saved to the file since this one did.
    #[error("another run has saved here since this one did: stop one of the two")]
    Overtaken,
}

impl CheckpointFault {
    pub(crate) fn at(self, path: &Path) -> CheckpointError {
        CheckpointError {
            path: path.to_owned(),
            fault: self,
        }
    }
}

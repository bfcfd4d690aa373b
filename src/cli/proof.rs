//! `--proof`, where it names a file to write.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::output::Failure;
use crate::base::Error;
use crate::solver::Options;
use crate::verify::PROOF_SIGNATURE;

#[derive(clap::Args)]
pub struct ProofFile {
    /// Write a proof that there is no other root, for `allroots verify --proof`
    #[arg(long, value_name = "FILE", help_heading = "Checks")]
    pub proof: Option<PathBuf>,
}

impl ProofFile {
    /// The options for the search, which leaves half of any time limit to the proof. It fails now
    /// if the proof could not be written, or would replace something else.
    pub fn prepare(&self, options: &Options) -> Result<Options, Failure> {
        let mut options = options.clone();
        if let Some(path) = &self.proof {
            let mut start = Vec::new();
            if path.is_file()
                && let Ok(file) = File::open(path)
            {
                _ = file
                    .take(PROOF_SIGNATURE.len() as u64)
                    .read_to_end(&mut start);
            }
            if !PROOF_SIGNATURE.starts_with(&start) {
                return Err(unwritable(path, "that file exists and is not a proof"));
            }
            File::options()
                .append(true)
                .create(true)
                .open(path)
                .map_err(|it| unwritable(path, it))?;
            options.controls.timeout = options.controls.timeout.map(|it| it / 2);
        }
        Ok(options)
    }

    pub fn write(&self, write: impl FnOnce(File) -> Result<(), Error>) -> Result<(), Failure> {
        let Some(path) = &self.proof else {
            return Ok(());
        };
        let file = File::create(path).map_err(|it| unwritable(path, it))?;
        Ok(write(file)?)
    }
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::Other(format!(
        "cannot write the proof {}: {cause}; give --proof another path",
        path.display()
    ))
}

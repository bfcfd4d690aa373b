//! Where a system comes from.

use std::io::{self, Read};
use std::path::PathBuf;

use crate::base::Error;
use crate::syntax::{Format, open};
use crate::system::{Locus, System};

#[derive(clap::Args)]
pub struct Input {
    /// The system, as an .eqs, Minibex or RealPaver file, or - for standard input
    #[arg(required_unless_present = "text")]
    file: Option<PathBuf>,

    /// The system itself, with ; between statements
    #[arg(
        short = 'e',
        long = "eval",
        conflicts_with = "file",
        allow_hyphen_values = true
    )]
    text: Option<String>,

    /// eqs, minibex or realpaver [default: by the extension, else by the content]
    #[arg(long)]
    format: Option<Format>,
}

impl Input {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.text.is_some()
    }

    pub fn read(&self) -> Result<System, Error> {
        let (reader, name) = self.open()?;
        System::read(reader, &name, self.format)
    }

    pub fn read_locus(&self) -> Result<Locus, Error> {
        let (reader, name) = self.open()?;
        Locus::read(reader, &name, self.format)
    }

    /// The text, and what diagnostics call it.
    fn open(&self) -> Result<(Box<dyn Read + '_>, String), Error> {
        let text = self.text.as_deref().unwrap_or_default();
        Ok(match &self.file {
            None => (Box::new(text.as_bytes()), "<command line>".to_owned()),
            Some(file) if file.as_os_str() == "-" => {
                (Box::new(io::stdin().lock()), "<stdin>".to_owned())
            }
            Some(file) => (Box::new(open(file)?), file.to_string_lossy().into_owned()),
        })
    }
}

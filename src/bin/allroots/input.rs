//! Where a system comes from.

use std::io;
use std::path::PathBuf;

use allroots::{Error, Format, System};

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
    pub fn read(&self) -> Result<System, Error> {
        let Some(file) = &self.file else {
            let text = self.text.as_deref().unwrap_or_default();
            return System::read(text.as_bytes(), "<command line>", self.format);
        };
        match self.format {
            _ if file.as_os_str() == "-" => {
                System::read(io::stdin().lock(), "<stdin>", self.format)
            }
            Some(format) => System::from_file_as(file, format),
            None => System::from_file(file),
        }
    }
}

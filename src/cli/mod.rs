//! The `allroots` command, with one file for each subcommand.

mod batch;
mod chain;
mod command;
mod completions;
mod complex;
mod convert;
mod fk;
mod ik;
mod input;
mod inspect;
mod kernels;
mod locus;
mod long_search;
mod method;
mod output;
mod picture;
mod progress;
mod proof;
mod search;
mod solve;
mod verify;
mod watchdog;

pub use command::run;

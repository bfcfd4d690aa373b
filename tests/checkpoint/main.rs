//! Saving a search and going on with it.

#[cfg(all(feature = "cli", unix))]
mod command;
mod files;
#[cfg(all(feature = "cli", unix))]
mod process;
mod resuming;
mod support;

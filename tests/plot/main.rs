//! Pictures, read back as XML.

#![cfg(feature = "cli")]

mod command;
mod content;
mod extremes;
mod support;

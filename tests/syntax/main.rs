//! Reading and writing systems, seen from outside. A system is compared by its printed form.

mod arrays;
mod convert;
mod definitions;
mod eqs;
mod files;
mod functions;
mod limits;
mod messages;
mod minibex;
mod misreads;
mod pieces;
mod realpaver;
mod support;
mod typing;

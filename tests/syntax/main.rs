//! Reading and writing systems, seen from outside. A system is compared by its printed form.

mod arrays;
mod convert;
mod eqs;
mod files;
mod limits;
mod messages;
mod minibex;
mod realpaver;
mod support;
mod typing;

//! Warning of operations that are undefined on a part of the domain, where an answer is silent.

mod check;
mod gap;
mod probe;
mod witness;

pub(crate) use check::UndefinedCheck;
pub(crate) use gap::undefined_everywhere;

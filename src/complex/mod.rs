//! Complex roots, as the real roots of a system's real and imaginary parts.

mod split;
mod text;

pub use text::ComplexDisplay;

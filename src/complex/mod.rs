//! Complex roots, by splitting a system into real and imaginary parts.

//! Limits on input. Each lies far above real use, and keeps the time and memory spent on a
//! hostile or mistaken file small. `docs/format.md` lists them for users.

pub(super) const MAX_FILE_MEGABYTES: usize = 16;
pub(super) const MAX_FILE_BYTES: usize = MAX_FILE_MEGABYTES << 20;

/// Names, numbers and signs in a file. It bounds the memory that the statements take.
pub(super) const MAX_TOKENS: usize = 4_000_000;

/// Brackets open at once. They are kept on the heap, so this only catches runaway input.
pub(super) const MAX_BRACKETS: usize = 10_000;

/// Loops, sums and calls of a file's own functions inside each other. These do recurse.
pub(super) const MAX_DEPTH: usize = 64;

/// Characters in a name.
pub(super) const MAX_NAME_LENGTH: usize = 200;

/// Significant digits in a number.
pub(super) const MAX_DIGITS: usize = 10_000;

/// The power of ten of a number's first digit, in absolute value.
pub(super) const MAX_DECIMAL_EXPONENT: i64 = 10_000;

/// An index or an end of a loop, in absolute value.
pub(super) const MAX_INDEX: i64 = 1_000_000_000;

/// Equations and side conditions, once loops are expanded.
pub(super) const MAX_CONSTRAINTS: usize = 200_000;

/// The work of expanding a file, in steps of about one operation on small numbers.
pub(super) const MAX_STEPS: usize = 8_000_000;

/// Indices of one array in `.eqs`.
pub(super) const MAX_INDICES: usize = 8;

/// The highest order of one `diff`.
pub(super) const MAX_ORDER: u8 = 32;

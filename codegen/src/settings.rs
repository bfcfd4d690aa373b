//! Choices about the code that is generated. None of them changes what a kernel promises.

/// How results are rounded outward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    /// The processor rounds upward while a kernel runs. Only x86-64 has a tested switch.
    Upward,
    /// The processor rounds to nearest, and each result is then moved outward.
    Widened,
}

/// Cranelift's register allocator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Allocator {
    Backtracking,
    /// Compiles some three times as fast, to slower code.
    SinglePass,
}

/// How to compile a kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    pub rounding: Rounding,
    pub allocator: Allocator,
    /// Whether to use fused multiply-adds, if the processor has them.
    pub fma: bool,
    /// The runs of one frame after which its kernel is compiled to straight-line code.
    /// Until then it is threaded code, which costs nothing to make and runs more slowly.
    pub inline_after: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            rounding: if cfg!(target_arch = "x86_64") {
                Rounding::Upward
            } else {
                Rounding::Widened
            },
            allocator: Allocator::Backtracking,
            fma: true,
            // By now threaded code has lost about the time that compiling takes.
            inline_after: 50_000,
        }
    }
}

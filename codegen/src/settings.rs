//! Choices about how a kernel runs. None of them changes what it promises.

use std::fmt::{self, Display};

use crate::elementary::machine::Rounding;

/// By so many runs, threaded code has lost about the time that compiling takes.
const INLINE_AFTER: u32 = 50_000;

/// What evaluates the equations. Both give proved bounds, which may differ in their last bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernels {
    /// Machine code where it can be made and run, and the interpreter elsewhere.
    #[default]
    Auto,
    /// Machine code, or an error.
    Jit,
    /// The portable interpreter, which is slower and needs no executable memory.
    Interpreter,
}

impl Kernels {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Auto, Self::Jit, Self::Interpreter];

    /// Its name on the command line and in Python.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Jit => "jit",
            Self::Interpreter => "interpreter",
        }
    }

    /// The choice that has this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|kernels| kernels.name() == name)
    }
}

impl Display for Kernels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Cranelift's register allocator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Allocator {
    Backtracking,
    /// Compiles some three times as fast, to slower code.
    SinglePass,
}

/// How to make a kernel. The interpreter has no choices: all but the first are for machine code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    pub kernels: Kernels,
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
            kernels: Kernels::Auto,
            rounding: if cfg!(target_arch = "x86_64") {
                Rounding::Upward
            } else {
                Rounding::Widened
            },
            allocator: Allocator::Backtracking,
            fma: true,
            inline_after: INLINE_AFTER,
        }
    }
}

impl From<Kernels> for Settings {
    fn from(kernels: Kernels) -> Self {
        Self {
            kernels,
            ..Self::default()
        }
    }
}

//! The code that all kernels share: the dispatcher and the routines.
//!
//! Each is compiled when first needed and kept for the life of the process. That is a page apiece.

use std::sync::OnceLock;

use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

use super::code::Code;
use super::emitter::Target;
use super::routine::routine_function;
use super::threaded::dispatcher;
use crate::elementary::machine::Rounding;
use crate::error::Error;
use crate::settings::{Allocator, Settings};
use crate::tape::op::Routine;

pub(super) struct Runtime {
    pub target: Target,
    isa: OwnedTargetIsa,
    /// One without callouts, and one with.
    dispatchers: [OnceLock<Result<Code, Error>>; 2],
    routines: [OnceLock<Result<Code, Error>>; Routine::COUNT],
}

impl Runtime {
    pub fn get(settings: Settings) -> Result<&'static Self, Error> {
        static RUNTIMES: [OnceLock<Result<Runtime, Error>>; 12] = [const { OnceLock::new() }; 12];
        let index = settings.rounding as usize * 4 + settings.allocator as usize * 2;
        let runtime =
            RUNTIMES[index + usize::from(settings.fma)].get_or_init(|| Self::new(settings));
        runtime.as_ref().map_err(Error::clone)
    }

    fn new(settings: Settings) -> Result<Self, Error> {
        let is_x86 = cfg!(target_arch = "x86_64");
        if !is_x86 && !cfg!(target_arch = "aarch64") {
            return Err(Error::new("machine code needs x86-64 or 64-bit ARM"));
        }
        if settings.rounding == Rounding::Upward && !is_x86 {
            return Err(Error::new("upward rounding needs x86-64"));
        }
        let isa = host(settings.allocator)?;
        let has =
            |name| (isa.isa_flags().iter()).any(|f| f.name == name && f.as_bool() == Some(true));
        let target = Target {
            rounding: settings.rounding,
            fma: settings.fma && (!is_x86 || has("has_avx") && has("has_fma")),
            // On Windows too, where `call` and the callouts' entry say so to the Rust compiler.
            call_conv: if is_x86 {
                CallConv::SystemV
            } else {
                isa.default_call_conv()
            },
        };
        Ok(Self {
            target,
            dispatchers: Default::default(),
            isa,
            routines: Default::default(),
        })
    }

    pub fn compile(&self, function: Function) -> Result<Code, Error> {
        Code::compile(&self.isa, function)
    }

    /// The address of the code that runs threaded programs.
    pub fn dispatcher(&self, calls_out: bool) -> Result<usize, Error> {
        let compile = || self.compile(dispatcher(self.target, calls_out));
        let code = self.dispatchers[usize::from(calls_out)].get_or_init(compile);
        code.as_ref().map(Code::address).map_err(Error::clone)
    }

    /// The address of a routine's code.
    pub fn routine(&self, routine: Routine) -> Result<usize, Error> {
        let compile = || self.compile(routine_function(routine, self.target));
        let code = self.routines[routine as usize].get_or_init(compile);
        code.as_ref().map(Code::address).map_err(Error::clone)
    }
}

fn host(allocator: Allocator) -> Result<OwnedTargetIsa, Error> {
    let allocator = match allocator {
        Allocator::Backtracking => "backtracking",
        Allocator::SinglePass => "single_pass",
    };
    let verify = if cfg!(debug_assertions) {
        "true"
    } else {
        "false"
    };
    let mut flags = settings::builder();
    for (name, value) in [
        // The optimiser folds constants in round-to-nearest, which would make kernels unsound.
        ("opt_level", "none"),
        ("regalloc_algorithm", allocator),
        ("enable_verifier", verify),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).map_err(Error::new)?;
    }
    let builder = cranelift_native::builder().map_err(Error::new)?;
    builder
        .finish(settings::Flags::new(flags))
        .map_err(Error::new)
}

//! The code that all kernels share: the dispatcher and the routines.
//!
//! Each is loaded or compiled when first needed, and kept for the life of the process. That is a
//! page apiece.

use std::sync::OnceLock;

use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};

use super::code::Code;
use super::emitter::Target;
use super::shared::{AHEAD, DISPATCHER, FUNCTIONS, configured, function};
use crate::elementary::machine::Rounding;
use crate::error::Error;
use crate::settings::Settings;
use crate::tape::op::Routine;

/// The machine code of each function for [`AHEAD`], or of none.
static COMPILED_AHEAD: &[&[u8]] = &include!(concat!(env!("OUT_DIR"), "/shared.rs"));

pub(super) struct Runtime {
    pub target: Target,
    isa: OwnedTargetIsa,
    compiled_ahead: &'static [&'static [u8]],
    functions: [OnceLock<Result<Code, Error>>; FUNCTIONS],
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
        let host = cranelift_native::builder().map_err(Error::new)?;
        let isa = configured(host, settings.allocator).map_err(Error::new)?;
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
            isa,
            compiled_ahead: match (target, settings.allocator) == AHEAD {
                true => COMPILED_AHEAD,
                false => &[],
            },
            functions: Default::default(),
        })
    }

    pub fn compile(&self, function: Function) -> Result<Code, Error> {
        Code::compile(&self.isa, function)
    }

    /// The address of the code that runs threaded programs.
    pub fn dispatcher(&self) -> Result<usize, Error> {
        self.address(DISPATCHER)
    }

    /// The address of a routine's code.
    pub fn routine(&self, routine: Routine) -> Result<usize, Error> {
        self.address(routine as usize)
    }

    fn address(&self, number: usize) -> Result<usize, Error> {
        let make = || match self.compiled_ahead.get(number) {
            Some(bytes) => Code::load(&self.isa, bytes),
            None => self.compile(function(number, self.target)),
        };
        let code = self.functions[number].get_or_init(make);
        code.as_ref().map(Code::address).map_err(Error::clone)
    }
}

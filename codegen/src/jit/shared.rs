//! The functions that all kernels share, and Cranelift's settings. The build script uses this too.

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::{self, CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

use super::emitter::Target;
use super::routine::routine_function;
use super::threaded::dispatcher;
use crate::elementary::machine::Rounding;
use crate::settings::Allocator;
use crate::tape::op::Routine;

/// Each routine, in the order of its number, and then the dispatcher.
pub(super) const DISPATCHER: usize = Routine::COUNT;
pub(super) const FUNCTIONS: usize = DISPATCHER + 1;

/// What the build script compiles them for.
pub(super) const AHEAD: (Target, Allocator) = (
    Target {
        rounding: Rounding::Upward,
        fma: true,
        call_conv: CallConv::SystemV,
    },
    Allocator::Backtracking,
);

pub(super) fn function(number: usize, target: Target) -> Function {
    match Routine::ALL.get(number) {
        Some(&routine) => routine_function(routine, target),
        None => dispatcher(target),
    }
}

/// The machine code of each, if `triple` is of x86-64.
#[allow(dead_code, reason = "only the build script calls it")]
pub(crate) fn compiled_ahead(triple: &str) -> Result<Vec<Vec<u8>>, String> {
    if !triple.starts_with("x86_64") {
        return Ok(Vec::new());
    }
    let (target, allocator) = AHEAD;
    let mut processor = isa::lookup_by_name(triple).map_err(|it| it.to_string())?;
    // Every processor with AVX has the others.
    for feature in ["sse3", "ssse3", "sse41", "sse42", "avx", "fma"] {
        (processor.enable(&format!("has_{feature}"))).map_err(|it| it.to_string())?;
    }
    let isa = configured(processor, allocator)?;
    let compile = |number| {
        let mut context = Context::for_function(function(number, target));
        let code = context.compile(&*isa, &mut ControlPlane::default());
        let code = code.map_err(|it| it.inner.to_string())?;
        match code.buffer.relocs() {
            [] => Ok(code.code_buffer().to_vec()),
            _ => Err("shared code must call nothing".to_owned()),
        }
    };
    (0..FUNCTIONS).map(compile).collect()
}

pub(super) fn configured(
    processor: isa::Builder,
    allocator: Allocator,
) -> Result<OwnedTargetIsa, String> {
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
        flags.set(name, value).map_err(|it| it.to_string())?;
    }
    (processor.finish(settings::Flags::new(flags))).map_err(|it| it.to_string())
}

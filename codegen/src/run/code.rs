//! One compiled function, and the memory that it lives in.

use std::fmt::Display;

use cranelift_codegen::Context;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

/// Machine code could not be made: the processor is not supported, or the system does not allow
/// executable memory.
#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot compile for this machine: {0}")]
pub struct Error(String);

impl Error {
    pub(super) fn new(cause: impl Display) -> Self {
        Self(cause.to_string())
    }
}

/// Executable code, which is freed when this is dropped.
pub(super) struct Code {
    module: Option<JITModule>,
    address: usize,
}

// SAFETY: the module is not touched between `compile` and `drop`, which both have it exclusively.
unsafe impl Sync for Code {}

impl Code {
    pub fn compile(isa: &OwnedTargetIsa, function: Function) -> Result<Self, Error> {
        let module = JITModule::new(JITBuilder::with_isa(isa.clone(), default_libcall_names()));
        let mut code = Self {
            module: None,
            address: 0,
        };
        let module = code.module.insert(module);
        let id = (module.declare_anonymous_function(&function.signature)).map_err(Error::new)?;
        let mut context = Context::for_function(function);
        module
            .define_function(id, &mut context)
            .map_err(Error::new)?;
        // A relocation would be a call into the C library, which expects round-to-nearest.
        if (context.compiled_code()).is_some_and(|code| !code.buffer.relocs().is_empty()) {
            return Err(Error::new("the processor lacks SSE4.1"));
        }
        module.finalize_definitions().map_err(Error::new)?;
        code.address = module.get_finalized_function(id) as usize;
        Ok(code)
    }

    pub fn address(&self) -> usize {
        self.address
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: whoever calls the code borrows this value for the call, so none is running.
            unsafe { module.free_memory() };
        }
    }
}

//! One compiled function, and the memory that it lives in.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cranelift_codegen::Context;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};

use crate::error::Error;

/// Enough for the constants that follow a function.
const ALIGNMENT: u64 = 64;

/// Executable code, which is freed when this is dropped.
pub(super) struct Code {
    module: Option<JITModule>,
    address: usize,
}

// SAFETY: the module is not touched between `define` and `drop`, which both have it exclusively.
unsafe impl Sync for Code {}

impl Code {
    pub fn compile(isa: &OwnedTargetIsa, function: Function) -> Result<Self, Error> {
        Self::define(isa, |module, id| {
            let mut context = Context::for_function(function);
            (module.define_function(id, &mut context)).map_err(Error::new)?;
            // A relocation would be a call into the C library, which expects round-to-nearest.
            if (context.compiled_code()).is_some_and(|code| !code.buffer.relocs().is_empty()) {
                return Err(Error::new("the processor lacks SSE4.1"));
            }
            Ok(())
        })
    }

    /// From a function's machine code, which refers to nothing outside itself.
    pub fn load(isa: &OwnedTargetIsa, bytes: &[u8]) -> Result<Self, Error> {
        Self::define(isa, |module, id| {
            (module.define_function_bytes(id, ALIGNMENT, bytes, &[])).map_err(Error::new)
        })
    }

    fn define(
        isa: &OwnedTargetIsa,
        write: impl FnOnce(&mut JITModule, FuncId) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let module = JITModule::new(JITBuilder::with_isa(isa.clone(), default_libcall_names()));
        let mut code = Self {
            module: None,
            address: 0,
        };
        let module = code.module.insert(module);
        // Nothing in the module calls it, so the signature that is declared does not matter.
        let id =
            (module.declare_anonymous_function(&module.make_signature())).map_err(Error::new)?;
        write(module, id)?;
        // Cranelift panics where it cannot flush other cores' pipelines, as on ARM Linux in a
        // sandbox that refuses `membarrier`.
        match catch_unwind(AssertUnwindSafe(|| module.finalize_definitions().is_ok())) {
            Ok(true) => {}
            Ok(false) => return Err(Error::new("the system does not allow executable memory")),
            Err(_) => return Err(Error::new("the system cannot flush the instruction cache")),
        }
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

//! A kernel, which threads share, and the frames in which each of them runs it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use cranelift_codegen::ir::Function;

use super::call::call;
use super::code::{Code, Error};
use super::runtime::Runtime;
use crate::{Decoration, Op, Pair, Routine, Settings, Tape, emit};

/// Longer tapes stay threaded code. It trades their speed for a bound on the pause to compile,
/// which cannot be interrupted, and on the stack that they need.
const MAX_INLINE_STEPS: usize = 12_000;

/// Instructions reach a frame's slots by 32-bit offsets.
const MAX_SLOTS: usize = i32::MAX as usize / size_of::<Pair>();

/// A compiled tape. Clones share the code, which is freed with the last clone and frame.
#[derive(Clone)]
pub struct Kernel(Arc<Shared>);

struct Shared {
    tape: Tape,
    runtime: &'static Runtime,
    routines: [usize; Routine::COUNT],
    program: Vec<u32>,
    inline_after: u32,
    is_compiling: AtomicBool,
    /// The straight-line form once it is made, or `None` if it will not be.
    inline: OnceLock<Option<Code>>,
}

impl Kernel {
    pub fn new(tape: Tape, settings: Settings) -> Result<Self, Error> {
        if tape.frame().len() > MAX_SLOTS {
            return Err(Error::new("the tape is too long"));
        }
        let runtime = Runtime::get(settings)?;
        let mut routines = [0; Routine::COUNT];
        for step in tape.steps() {
            if let Op::Call(routine) = step.op {
                routines[routine as usize] = runtime.routine(routine)?;
            }
        }
        let address_of = |routine| routines[routine as usize];
        let program = emit::threaded_program(&tape.steps_in_runs(), address_of);
        Ok(Self(Arc::new(Shared {
            tape,
            runtime,
            routines,
            program,
            inline_after: settings.inline_after,
            is_compiling: AtomicBool::new(false),
            inline: OnceLock::new(),
        })))
    }

    pub fn tape(&self) -> &Tape {
        &self.0.tape
    }

    /// The Cranelift IR of the straight-line form. Routines appear by number, not by address.
    pub fn ir(&self) -> String {
        let function = emit::inline_kernel(self.tape(), self.0.runtime.target, |r| r as usize);
        function.display().to_string()
    }

    /// Working memory for one thread.
    pub fn frame(&self) -> Frame {
        let is_inline = self.0.inline.get().is_some();
        Frame {
            slots: self.tape().frame().to_vec(),
            code: self.0.runtime.dispatcher.address(),
            runs_until_inline: Some(if is_inline { 0 } else { self.0.inline_after }),
            kernel: self.clone(),
        }
    }

    /// Whether the straight-line form has been compiled.
    pub fn is_inline(&self) -> bool {
        matches!(self.0.inline.get(), Some(Some(_)))
    }
}

impl Shared {
    fn inline_function(&self) -> Function {
        emit::inline_kernel(&self.tape, self.runtime.target, |r| {
            self.routines[r as usize]
        })
    }

    /// The best code that there will be, or `None` while another thread is compiling it.
    /// If compiling fails, threaded code still gives the same results.
    #[cold]
    fn final_code(&self) -> Option<usize> {
        if !self.is_compiling.swap(true, Ordering::Relaxed) {
            let is_short = self.tape.steps().len() <= MAX_INLINE_STEPS;
            let compile = || self.runtime.compile(self.inline_function()).ok();
            self.inline.get_or_init(|| is_short.then(compile).flatten());
        }
        let code = self.inline.get()?.as_ref();
        Some(code.unwrap_or(&self.runtime.dispatcher).address())
    }
}

/// The inputs, outputs and scratch space of a kernel.
#[derive(Clone)]
pub struct Frame {
    kernel: Kernel,
    slots: Vec<Pair>,
    code: usize,
    runs_until_inline: Option<u32>,
}

impl Frame {
    /// The inputs. They keep their values from run to run.
    #[inline]
    pub fn inputs(&mut self) -> &mut [Pair] {
        &mut self.slots[self.kernel.0.tape.inputs()]
    }

    /// The outputs of the last run.
    #[inline]
    pub fn outputs(&self) -> &[Pair] {
        &self.slots[self.kernel.0.tape.outputs()]
    }

    #[inline]
    pub fn run(&mut self) -> Decoration {
        let shared = &*self.kernel.0;
        match &mut self.runs_until_inline {
            Some(0) => {
                if let Some(code) = shared.final_code() {
                    (self.code, self.runs_until_inline) = (code, None);
                }
            }
            Some(runs) => *runs -= 1,
            None => {}
        }
        let (slots, program) = (self.slots.as_mut_ptr(), shared.program.as_ptr());
        // SAFETY: the code belongs to `shared` or to its static runtime, and was emitted for this
        // tape, whose steps only name slots of the frame that `slots` is a copy of.
        let bits = unsafe { call(self.code, shared.runtime.target.rounding, slots, program) };
        Decoration::from_bits(bits)
    }
}

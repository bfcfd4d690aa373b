//! A tape as machine code, which threads share, and the frames in which each of them runs it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::call::{call, fetch_afresh};
use super::callout;
use super::code::Code;
use super::inline::inline_kernel;
use super::runtime::Runtime;
use super::threaded::threaded_program;
use crate::error::Error;
use crate::settings::Settings;
use crate::tape::decoration::Decoration;
use crate::tape::layout::Tape;
use crate::tape::op::{Op, Routine};
use crate::tape::pair::Pair;

/// Longer tapes stay threaded code. It trades their speed for a bound on the pause to compile,
/// which cannot be interrupted, and on the stack that they need.
const MAX_INLINE_STEPS: usize = 12_000;

pub(crate) struct Program {
    tape: Arc<Tape>,
    runtime: &'static Runtime,
    dispatcher: usize,
    routines: [usize; Routine::COUNT],
    threaded: Vec<u32>,
    inline_after: u32,
    is_compiling: AtomicBool,
    /// The straight-line form once it is made, or `None` if it will not be.
    inline: OnceLock<Option<Code>>,
}

impl Program {
    pub fn new(tape: &Arc<Tape>, settings: Settings) -> Result<Self, Error> {
        // Instructions reach a frame's slots by 32-bit offsets.
        if size_of_val(tape.frame()) > i32::MAX as usize {
            return Err(Error::new("the tape is too long"));
        }
        let runtime = Runtime::get(settings)?;
        let dispatcher = runtime.dispatcher()?;
        let mut routines = [0; Routine::COUNT];
        for step in tape.steps() {
            if let Op::Call(routine) = step.op {
                routines[routine as usize] = runtime.routine(routine)?;
            }
        }
        Ok(Self {
            tape: Arc::clone(tape),
            runtime,
            dispatcher,
            routines,
            threaded: threaded_program(
                &tape.steps_in_runs(),
                |op| callee(op, &routines, tape),
                callout::entry(),
            ),
            inline_after: settings.inline_after,
            is_compiling: AtomicBool::new(false),
            inline: OnceLock::new(),
        })
    }

    /// The Cranelift IR of the straight-line form. What it calls appears by number.
    pub fn ir(&self) -> String {
        let number = |op| match op {
            Op::Call(routine) => Some(routine as usize),
            Op::CallOut(index) => Some(index as usize),
            _ => None,
        };
        let function = inline_kernel(&self.tape, self.runtime.target, number);
        function.display().to_string()
    }

    pub fn is_inline(&self) -> bool {
        matches!(self.inline.get(), Some(Some(_)))
    }

    /// The best code that there will be, or `None` while another thread is compiling it.
    /// If compiling fails, threaded code still gives the same results.
    #[cold]
    fn final_code(&self) -> Option<usize> {
        if !self.is_compiling.swap(true, Ordering::Relaxed) {
            let is_short = self.tape.steps().len() <= MAX_INLINE_STEPS;
            let compile = || {
                let callee = |op| callee(op, &self.routines, &self.tape);
                let function = inline_kernel(&self.tape, self.runtime.target, callee);
                self.runtime.compile(function).ok()
            };
            self.inline.get_or_init(|| is_short.then(compile).flatten());
        }
        let code = self.inline.get()?.as_ref();
        Some(code.map_or(self.dispatcher, Code::address))
    }
}

/// The address of the routine or callout that `op` calls, if it calls one.
fn callee(op: Op, routines: &[usize], tape: &Tape) -> Option<usize> {
    match op {
        Op::Call(routine) => Some(routines[routine as usize]),
        Op::CallOut(index) => Some(callout::address(&tape.callouts()[index as usize])),
        _ => None,
    }
}

/// One thread's way into a [`Program`], which counts its runs.
#[derive(Clone)]
pub(crate) struct Entry {
    program: Arc<Program>,
    code: usize,
    runs_until_inline: Option<u32>,
    frame_length: usize,
    calls_out: bool,
}

impl Entry {
    pub fn new(program: &Arc<Program>) -> Self {
        fetch_afresh();
        let is_inline = program.inline.get().is_some();
        Self {
            program: Arc::clone(program),
            code: program.dispatcher,
            runs_until_inline: Some(if is_inline { 0 } else { program.inline_after }),
            frame_length: program.tape.frame().len(),
            calls_out: !program.tape.callouts().is_empty(),
        }
    }

    #[inline]
    pub fn run(&mut self, frame: &mut [Pair]) -> Decoration {
        assert!(frame.len() == self.frame_length);
        let program = &*self.program;
        match &mut self.runs_until_inline {
            Some(0) => {
                if let Some(code) = program.final_code() {
                    fetch_afresh();
                    (self.code, self.runs_until_inline) = (code, None);
                }
            }
            Some(runs) => *runs -= 1,
            None => {}
        }
        let (slots, threaded) = (frame.as_mut_ptr(), program.threaded.as_ptr());
        // SAFETY: the code belongs to `program` or to its static runtime. It was emitted for the
        // tape that `program` keeps, with its callouts, and `frame` has all of that tape's slots.
        let bits = unsafe { call(self.code, program.runtime.target.rounding, slots, threaded) };
        if self.calls_out {
            callout::resume_panic();
        }
        Decoration::from_bits(bits)
    }
}

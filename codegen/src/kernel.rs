//! A kernel, which threads share, and the frames in which each of them runs it.

use std::ops::Range;
use std::sync::Arc;

use crate::error::Error;
use crate::interpret::program::Program as Interpreted;
#[cfg(feature = "jit")]
use crate::jit::program::{Entry, Program as Generated};
use crate::settings::{Kernels, Settings};
use crate::tape::decoration::Decoration;
use crate::tape::layout::Tape;
use crate::tape::pair::Pair;

/// A tape that is ready to run. Clones share the code, which is freed with the last clone and frame.
#[derive(Clone)]
pub struct Kernel {
    tape: Arc<Tape>,
    code: Code,
    fallback: Option<Error>,
}

#[derive(Clone)]
enum Code {
    Interpreted(Arc<Interpreted>),
    #[cfg(feature = "jit")]
    Generated(Arc<Generated>),
}

impl Kernel {
    /// It fails only for [`Kernels::Jit`].
    pub fn new(tape: Tape, settings: Settings) -> Result<Self, Error> {
        let tape = Arc::new(tape);
        let interpreted = || Code::Interpreted(Arc::new(Interpreted::new(&tape)));
        let (code, fallback) = match settings.kernels {
            Kernels::Jit => (generate(&tape, settings)?, None),
            Kernels::Auto if cfg!(feature = "jit") => match generate(&tape, settings) {
                Ok(code) => (code, None),
                Err(error) => (interpreted(), Some(error)),
            },
            Kernels::Auto | Kernels::Interpreter => (interpreted(), None),
        };
        Ok(Self {
            tape,
            code,
            fallback,
        })
    }

    pub fn tape(&self) -> &Tape {
        &self.tape
    }

    /// Why [`Kernels::Auto`] had to take the interpreter, if it did.
    pub fn fallback(&self) -> Option<&Error> {
        self.fallback.as_ref()
    }

    /// The Cranelift IR of the straight-line form, or the steps that the interpreter runs.
    pub fn ir(&self) -> String {
        match &self.code {
            Code::Interpreted(_) => self.tape.to_string(),
            #[cfg(feature = "jit")]
            Code::Generated(program) => program.ir(),
        }
    }

    /// Whether the straight-line form has been compiled.
    pub fn is_inline(&self) -> bool {
        match &self.code {
            Code::Interpreted(_) => false,
            #[cfg(feature = "jit")]
            Code::Generated(program) => program.is_inline(),
        }
    }

    /// Working memory for one thread.
    pub fn frame(&self) -> Frame {
        Frame {
            slots: self.tape.frame().to_vec(),
            outputs: self.tape.outputs(),
            runner: match &self.code {
                Code::Interpreted(program) => Runner::Interpreted(Arc::clone(program)),
                #[cfg(feature = "jit")]
                Code::Generated(program) => Runner::Generated(Entry::new(program)),
            },
        }
    }
}

#[cfg(feature = "jit")]
fn generate(tape: &Arc<Tape>, settings: Settings) -> Result<Code, Error> {
    Ok(Code::Generated(Arc::new(Generated::new(tape, settings)?)))
}

#[cfg(not(feature = "jit"))]
fn generate(_: &Arc<Tape>, _: Settings) -> Result<Code, Error> {
    Err(Error::new("this build lacks the feature `jit`"))
}

/// The inputs, outputs and scratch space of a kernel.
#[derive(Clone)]
pub struct Frame {
    slots: Vec<Pair>,
    /// The inputs come before these.
    outputs: Range<usize>,
    runner: Runner,
}

#[derive(Clone)]
enum Runner {
    Interpreted(Arc<Interpreted>),
    #[cfg(feature = "jit")]
    Generated(Entry),
}

impl Frame {
    /// The inputs. They keep their values from run to run.
    #[inline]
    pub fn inputs(&mut self) -> &mut [Pair] {
        &mut self.slots[..self.outputs.start]
    }

    /// The outputs of the last run.
    #[inline]
    pub fn outputs(&self) -> &[Pair] {
        &self.slots[self.outputs.clone()]
    }

    #[inline]
    pub fn run(&mut self) -> Decoration {
        match &mut self.runner {
            Runner::Interpreted(program) => program.run(&mut self.slots),
            #[cfg(feature = "jit")]
            Runner::Generated(entry) => entry.run(&mut self.slots),
        }
    }
}

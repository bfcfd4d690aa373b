//! A kernel together with the meaning of its inputs.

use allroots_codegen::{Decoration, Frame, Kernel};

use crate::interval::Interval;

/// A kernel whose inputs are some of the variables, and then its *coefficients*: the
/// subexpressions that depend on parameters alone, which are computed once for each solve.
#[derive(Clone)]
pub(crate) struct Program {
    pub kernel: Kernel,
    /// The variables that it reads, in ascending order.
    pub variables: Vec<usize>,
    pub(super) coefficients: Option<Kernel>,
}

impl Program {
    /// The length of its tape, as a measure of what a run costs.
    pub fn steps(&self) -> u64 {
        self.kernel.tape().steps().len() as u64
    }

    /// Working memory for one thread, with the parameters bound.
    pub fn runner(&self, parameters: &[Interval]) -> Runner {
        let mut frame = self.kernel.frame();
        if let Some(kernel) = &self.coefficients {
            let setup = run_on_parameters(kernel, parameters).1;
            let slots = frame.inputs().iter_mut().skip(self.variables.len());
            slots
                .zip(setup.outputs())
                .for_each(|(slot, &value)| *slot = value);
        }
        Runner {
            frame,
            variables: self.variables.clone(),
        }
    }
}

/// Runs a kernel whose inputs are the parameters.
pub(super) fn run_on_parameters(kernel: &Kernel, parameters: &[Interval]) -> (Decoration, Frame) {
    let mut frame = kernel.frame();
    for (slot, parameter) in frame.inputs().iter_mut().zip(parameters) {
        *slot = parameter.0;
    }
    (frame.run(), frame)
}

/// One thread's frame for a [`Program`].
#[derive(Clone)]
pub(crate) struct Runner {
    frame: Frame,
    variables: Vec<usize>,
}

impl Runner {
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// Runs the kernel on a box of all the system's variables.
    pub fn run(&mut self, domain: &[Interval]) -> Decoration {
        for (slot, &variable) in self.frame.inputs().iter_mut().zip(&self.variables) {
            *slot = domain[variable].0;
        }
        self.frame.run()
    }

    pub fn output(&self, index: usize) -> Interval {
        Interval(self.frame.outputs()[index])
    }

    /// The outputs from the `first` on. They mean nothing after an `Empty` run.
    pub fn outputs(&self, first: usize) -> impl Iterator<Item = Interval> {
        self.frame.outputs()[first..].iter().copied().map(Interval)
    }
}

//! A finished tape: its live steps, and a slot in the frame for each value.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::builder::{Entry, TapeBuilder, Value};
use super::callout::Callout;
use super::op::Op;
use super::pair::Pair;

/// One operation, on slots of a frame.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub op: Op,
    pub operands: [usize; 3],
    /// Where the result goes, and a call's second result.
    pub results: [usize; 2],
}

/// A straight-line program. Its frame holds the inputs, then the outputs, then the rest.
#[derive(Clone, Debug)]
pub struct Tape {
    steps: Vec<Step>,
    /// The frame before a run, with the constants in place. Every step's slots lie in it.
    frame: Vec<Pair>,
    outputs: Range<usize>,
    callouts: Vec<Arc<dyn Callout>>,
}

impl Tape {
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The frame before a run, with the constants in place.
    pub fn frame(&self) -> &[Pair] {
        &self.frame
    }

    pub fn inputs(&self) -> Range<usize> {
        0..self.outputs.start
    }

    pub fn outputs(&self) -> Range<usize> {
        self.outputs.clone()
    }

    /// What each [`Op::CallOut`] calls, by its index.
    pub fn callouts(&self) -> &[Arc<dyn Callout>] {
        &self.callouts
    }

    /// The tape with every call left out and its results fixed, to time the rest by itself.
    pub fn without_calls(mut self, result: Pair) -> Self {
        for call in self
            .steps
            .extract_if(.., |step| matches!(step.op, Op::Call(_)))
        {
            call.results
                .into_iter()
                .for_each(|slot| self.frame[slot] = result);
        }
        self
    }

    fn new_slot(&mut self) -> usize {
        self.frame.push(Pair::ENTIRE);
        self.frame.len() - 1
    }
}

/// One line for each step, on the slots `s0`, `s1` and so on.
impl fmt::Display for Tape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = |slots: &[usize]| {
            Vec::from_iter(slots.iter().map(|slot| format!("s{slot}"))).join(", ")
        };
        writeln!(f, "inputs {:?}, outputs {:?}", self.inputs(), self.outputs)?;
        for (slot, value) in self.frame.iter().enumerate() {
            if *value != Pair::ENTIRE {
                writeln!(f, "s{slot} = [{:?}, {:?}]", value.lo(), value.hi())?;
            }
        }
        for step in &self.steps {
            let op = step.op;
            if op.results() > 0 {
                write!(f, "{} = ", names(&step.results[..op.results()]))?;
            }
            writeln!(f, "{op:?} {}", names(&step.operands[..op.operands()]))?;
        }
        Ok(())
    }
}

impl TapeBuilder {
    /// The tape that computes `outputs` and runs every check.
    pub fn finish(self, outputs: &[Value]) -> Tape {
        let inputs = self.entries.iter().filter_map(|entry| match entry {
            Entry::Input(index) => Some(index + 1),
            _ => None,
        });
        let first_output = inputs.max().unwrap_or(0);
        let mut tape = Tape {
            steps: Vec::new(),
            frame: vec![Pair::ENTIRE; first_output + outputs.len()],
            outputs: first_output..first_output + outputs.len(),
            callouts: self.callouts.clone(),
        };
        let unused = tape.new_slot();

        // A value that is an output is computed in that output's slot.
        let mut slots = vec![None; self.entries.len()];
        for (slot, output) in tape.outputs().zip(outputs) {
            slots[output.0 as usize].get_or_insert(slot);
        }
        let mut step_of = vec![0; self.entries.len()];
        for index in self.live_entries(outputs) {
            let entry = self.entries[index];
            let slot = match entry {
                Entry::Input(input) => input,
                _ => slots[index].unwrap_or_else(|| tape.new_slot()),
            };
            slots[index] = Some(slot);
            match entry {
                Entry::Input(_) => {}
                Entry::Constant(lo, hi) => {
                    tape.frame[slot] = Pair::new(f64::from_bits(lo), f64::from_bits(hi));
                }
                Entry::Step(op, operands) => {
                    step_of[index] = tape.steps.len();
                    tape.steps.push(Step {
                        op,
                        operands: operands.map(|value| slots[value.0 as usize].unwrap_or(unused)),
                        results: [slot, unused],
                    });
                }
                Entry::Second(call) => tape.steps[step_of[call.0 as usize]].results[1] = slot,
            }
        }
        for (slot, output) in tape.outputs().zip(outputs) {
            match slots[output.0 as usize].filter(|&source| source != slot) {
                Some(source) if self.as_constant(*output).is_some() => {
                    tape.frame[slot] = tape.frame[source];
                }
                Some(source) => tape.steps.push(Step {
                    op: Op::Copy,
                    operands: [source; 3],
                    results: [slot, unused],
                }),
                None => {}
            }
        }
        tape
    }

    /// The indices of the entries that an output or an effect depends on, in order.
    fn live_entries(&self, outputs: &[Value]) -> impl Iterator<Item = usize> {
        let mut is_live = vec![false; self.entries.len()];
        for output in outputs {
            is_live[output.0 as usize] = true;
        }
        for (index, entry) in self.entries.iter().enumerate().rev() {
            match *entry {
                Entry::Step(op, operands) if is_live[index] || op.has_effect() => {
                    is_live[index] = true;
                    for operand in operands {
                        is_live[operand.0 as usize] = true;
                    }
                }
                Entry::Second(call) if is_live[index] => is_live[call.0 as usize] = true,
                _ => {}
            }
        }
        (0..is_live.len()).filter(move |&index| is_live[index])
    }
}

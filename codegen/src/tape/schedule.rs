//! Ordering a tape's steps in runs of one operation.
//!
//! Threaded code jumps to each step's handler, and a jump that goes where the last one went is
//! predicted. The steps of a run are also mostly independent, so that they overlap.

use super::layout::{Step, Tape};
use super::op::Op;

impl Tape {
    /// The steps, each still after those that it reads, and none moved past a stop.
    pub(crate) fn steps_in_runs(&self) -> Vec<Step> {
        let mut ordered = Vec::with_capacity(self.steps().len());
        let mut writers = vec![None; self.frame().len()];
        for stretch in self
            .steps()
            .chunk_by(|a, b| a.op != Op::StopIfEmpty && b.op != Op::StopIfEmpty)
        {
            let written = || {
                stretch
                    .iter()
                    .enumerate()
                    .flat_map(|(i, step)| step.results.map(|slot| (i, slot)))
            };
            written().for_each(|(index, slot)| writers[slot] = Some(index));
            schedule(stretch, &writers, &mut ordered);
            written().for_each(|(_, slot)| writers[slot] = None);
        }
        ordered
    }
}

/// List scheduling: take the operation with the most steps ready, until it has none.
/// `writers` gives, for each slot that these steps write, the index of the step.
fn schedule(steps: &[Step], writers: &[Option<usize>], ordered: &mut Vec<Step>) {
    // Each step's readers are a linked list of operands, numbered three to a step.
    let mut first_reader = vec![None; steps.len()];
    let mut next_reader = vec![None; 3 * steps.len()];
    let mut waiting_for = vec![0_u8; steps.len()];
    let mut ready: [Vec<usize>; Op::NUMBERS] = std::array::from_fn(|_| Vec::new());
    for (index, step) in steps.iter().enumerate() {
        for (position, slot) in step.operands.into_iter().enumerate() {
            if let Some(writer) = writers[slot] {
                let operand = 3 * index + position;
                next_reader[operand] = first_reader[writer].replace(operand);
                waiting_for[index] += 1;
            }
        }
        if waiting_for[index] == 0 {
            ready[step.op.number()].push(index);
        }
    }
    while let Some(op) = (0..ready.len())
        .max_by_key(|&op| ready[op].len())
        .filter(|&op| !ready[op].is_empty())
    {
        let mut next = 0;
        while let Some(&index) = ready[op].get(next) {
            next += 1;
            ordered.push(steps[index]);
            for operand in
                std::iter::successors(first_reader[index], |&operand| next_reader[operand])
            {
                let reader = operand / 3;
                waiting_for[reader] -= 1;
                if waiting_for[reader] == 0 {
                    ready[steps[reader].op.number()].push(reader);
                }
            }
        }
        ready[op].clear();
    }
}

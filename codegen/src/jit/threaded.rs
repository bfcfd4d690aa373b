//! A kernel as threaded code: a list of instructions for one compiled dispatcher.
//!
//! The handlers are the same IR as in straight-line kernels, so the results are the same to the
//! bit. A tape costs nothing to compile this way, however long it is.
//!
//! A program is 32-bit words, in *runs* of one operation. A run has the number of its handler, its
//! length in bytes, the address of what it calls if it does and that of the callouts' entry, and then
//! for each step the byte offsets in the frame of its operands and results. A handler loops over its
//! run, so a step costs no jump through the table.

use std::array::from_fn;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64X2, I32, I64};
use cranelift_codegen::ir::{Block, Function, InstBuilder, JumpTableData, MemFlagsData, Value};

use super::emitter::{Emitter, Target};
use super::vectors::Vector;
use crate::elementary::arithmetic;
use crate::tape::layout::Step;
use crate::tape::op::{Op, Routine};
use crate::tape::pair::Pair;

/// Handlers are numbered as in [`Op::SHORT`], and then come these three.
const CALL: usize = Op::SHORT.len();
const CALL_OUT: usize = CALL + 1;
const END: usize = CALL_OUT + 1;

const WORD: usize = size_of::<u32>();

/// The words before a run's steps: the handler and the length, and for a call two addresses.
const HEADER: usize = 2;
const CALL_HEADER: usize = HEADER + 4;

/// The program for these steps. `callee` gives the address of what an operation calls.
pub(super) fn threaded_program(
    steps: &[Step],
    callee: impl Fn(Op) -> Option<usize>,
    entry: usize,
) -> Vec<u32> {
    let mut words = Vec::with_capacity(4 * steps.len());
    for run in steps.chunk_by(|a, b| a.op == b.op) {
        let (op, start) = (run[0].op, words.len());
        let handler = match op {
            Op::Call(_) => CALL,
            Op::CallOut(_) => CALL_OUT,
            _ => op.number(),
        };
        words.extend([handler as u32, 0]);
        for address in callee(op).into_iter().flat_map(|callee| [callee, entry]) {
            words.extend([address as u32, (address as u64 >> 32) as u32]);
        }
        for step in run {
            let slots =
                (step.operands[..op.operands()].iter()).chain(&step.results[..op.results()]);
            words.extend(slots.map(|slot| (slot * size_of::<Pair>()) as u32));
        }
        words[start + 1] = ((words.len() - start) * WORD) as u32;
    }
    words.extend([END as u32, 0]);
    words
}

/// The loop that runs any program.
pub(super) fn dispatcher(target: Target) -> Function {
    let (emitter, [frame, program]) = Emitter::for_kernel(target);
    let (dispatch, [run, flags]) = emitter.new_block([I64, F64X2]);
    let none = emitter.no_flags().value;
    emitter.at_end(|at| at.ins().jump(dispatch, &[program.into(), none.into()]));

    emitter.switch_to(dispatch);
    let length = word(&emitter, run, 1);
    let handler = Handler {
        emitter: &emitter,
        frame,
        dispatch,
        run,
        next_run: emitter.at_end(|at| at.ins().iadd(run, length)),
        flags: emitter.lanes(flags),
    };
    let blocks = Vec::from_iter((0..END).map(|_| emitter.new_block([]).0));
    let (end, []) = emitter.new_block([]);
    switch(&emitter, run, &blocks, end);
    for (number, block) in blocks.into_iter().enumerate() {
        emitter.switch_to(block);
        match number {
            CALL => handler.call(),
            CALL_OUT => handler.call_out(),
            _ => handler.short(Op::SHORT[number]),
        }
    }
    emitter.switch_to(end);
    emitter.return_decoration(flags);
    emitter.finish()
}

/// What every handler starts from.
struct Handler<'e> {
    emitter: &'e Emitter,
    frame: Value,
    dispatch: Block,
    run: Value,
    next_run: Value,
    flags: Vector<'e>,
}

impl<'e> Handler<'e> {
    fn short(&self, op: Op) {
        let flags = self.for_each_step(op, HEADER, self.flags, |operands, flags| {
            if op == Op::StopIfEmpty {
                self.emitter.return_if_empty(flags.value);
            }
            [arithmetic::apply(op, operands, flags), None]
        });
        self.go_on(flags);
    }

    fn call(&self) {
        self.calling(Op::Call(Routine::SinCos), |routine, operands, _| {
            self.emitter.call(routine, operands).map(Some)
        });
    }

    fn call_out(&self) {
        let (emitter, entry) = (self.emitter, self.address(HEADER + 2));
        self.calling(Op::CallOut(0), |callout, [a, b, _], flags| {
            let [range, reported] = emitter.call_out(entry, callout, [a, b]);
            emitter.store(emitter.load(flags, 0) | reported, flags, 0);
            [Some(range), None]
        });
    }

    /// A handler for operations like `op`. `body` gets the callee, the operands and the address of
    /// the flags. No vector register survives a call, so those are put aside by hand, or the
    /// allocator would keep them in memory for all handlers, and every step would wait for them.
    fn calling(
        &self,
        op: Op,
        body: impl FnOnce(Value, [Vector<'e>; 3], Value) -> [Option<Vector<'e>>; 2],
    ) {
        let (emitter, callee) = (self.emitter, self.address(HEADER));
        let aside = emitter.stack_space(1);
        emitter.store(self.flags, aside, 0);
        self.for_each_step(op, CALL_HEADER, emitter.no_flags(), |operands, _| {
            body(callee, operands, aside)
        });
        self.go_on(emitter.load(aside, 0));
    }

    /// The address in the run's two words from `index` on.
    fn address(&self, index: usize) -> Value {
        let [low, high] = [index, index + 1].map(|index| word(self.emitter, self.run, index));
        self.emitter.at_end(|at| {
            let places = at.ins().iconst(I64, 32);
            let high = at.ins().ishl(high, places);
            at.ins().bor(low, high)
        })
    }

    /// Emits the loop over the run's steps, of which there is at least one. Returns the flags.
    fn for_each_step(
        &self,
        op: Op,
        header: usize,
        flags: Vector<'e>,
        body: impl FnOnce([Vector<'e>; 3], &mut Vector<'e>) -> [Option<Vector<'e>>; 2],
    ) -> Vector<'e> {
        let emitter = self.emitter;
        let (repeat, [step, carried]) = emitter.new_block([I64, F64X2]);
        let first = advanced(emitter, self.run, header);
        emitter.at_end(|at| at.ins().jump(repeat, &[first.into(), flags.value.into()]));

        emitter.switch_to(repeat);
        let slot = |index| {
            let offset = word(emitter, step, index);
            emitter.at_end(|at| at.ins().iadd(self.frame, offset))
        };
        let loaded = Vec::from_iter((0..op.operands()).map(|i| emitter.load(slot(i), 0)));
        let mut flags = emitter.lanes(carried);
        let results = body(from_fn(|i| loaded[i % loaded.len()]), &mut flags);
        for (i, result) in results.into_iter().flatten().enumerate() {
            emitter.store(result, slot(op.operands() + i), 0);
        }

        let next = advanced(emitter, step, op.operands() + op.results());
        let (done, []) = emitter.new_block([]);
        emitter.at_end(|at| {
            let goes_on = at.ins().icmp(IntCC::UnsignedLessThan, next, self.next_run);
            let carried = [next.into(), flags.value.into()];
            at.ins().brif(goes_on, repeat, &carried, done, &[])
        });
        emitter.switch_to(done);
        flags
    }

    fn go_on(&self, flags: Vector) {
        let carried = [self.next_run.into(), flags.value.into()];
        (self.emitter).at_end(|at| at.ins().jump(self.dispatch, &carried));
    }
}

/// The word at `index` from `address`, widened.
fn word(emitter: &Emitter, address: Value, index: usize) -> Value {
    let offset = (index * WORD) as i32;
    emitter.at_end(|at| at.ins().uload32(MemFlagsData::trusted(), address, offset))
}

fn advanced(emitter: &Emitter, address: Value, words: usize) -> Value {
    emitter.at_end(|at| {
        let bytes = at.ins().iconst(I64, (words * WORD) as i64);
        at.ins().iadd(address, bytes)
    })
}

/// Jumps to the block whose index is the word at `address`, or to `otherwise` if there is none.
fn switch(emitter: &Emitter, address: Value, blocks: &[Block], otherwise: Block) {
    emitter.at_end(|at| {
        let index = at.ins().load(I32, MemFlagsData::trusted(), address, 0);
        let mut call = |&block: &Block| at.func.dfg.block_call(block, &[]);
        let cases: Vec<_> = blocks.iter().map(&mut call).collect();
        let table = JumpTableData::new(call(&otherwise), &cases);
        let table = at.func.create_jump_table(table);
        at.ins().br_table(index, table);
    });
}

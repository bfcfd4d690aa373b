//! A kernel as threaded code: a list of instructions for one compiled dispatcher.
//!
//! The handlers are the same IR as in straight-line kernels, so the results are the same to the
//! bit. A tape costs nothing to compile this way, however long it is.
//!
//! A program is 32-bit words, in *runs* of one operation. A run has the number of its handler, its
//! length in bytes, a routine's address if it calls one, and then for each step the byte offsets in
//! the frame of its operands and results. A handler loops over its run, so a step costs no jump
//! through the table.

use std::array::from_fn;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64X2, I32, I64};
use cranelift_codegen::ir::{
    Block, Function, InstBuilder, JumpTableData, MemFlagsData, StackSlotData, StackSlotKind, Value,
};

use super::emitter::Emitter;
use super::lanes::Lanes;
use super::{Target, arithmetic};
use crate::{Op, Pair, Routine, Step};

/// Handlers are numbered as in [`Op::SHORT`], and then come these two.
const CALL: usize = Op::SHORT.len();
const END: usize = CALL + 1;

const WORD: usize = size_of::<u32>();

/// The words before a run's steps: the handler and the length, and for a call the address.
const HEADER: usize = 2;
const CALL_HEADER: usize = HEADER + 2;

/// The program for these steps. `address_of` gives the code of each routine that they call.
pub(crate) fn threaded_program(steps: &[Step], address_of: impl Fn(Routine) -> usize) -> Vec<u32> {
    let mut words = Vec::with_capacity(4 * steps.len());
    for run in steps.chunk_by(|a, b| a.op == b.op) {
        let (op, start) = (run[0].op, words.len());
        words.extend([op.number().min(CALL) as u32, 0]);
        if let Op::Call(routine) = op {
            let address = address_of(routine) as u64;
            words.extend([address as u32, (address >> 32) as u32]);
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
pub(crate) fn dispatcher(target: Target) -> Function {
    let (emitter, [frame, program]) = Emitter::for_kernel(target);
    let (dispatch, [run, flags]) = emitter.new_block([I64, F64X2]);
    let none = emitter.splat(0.0).value;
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
    let blocks: [Block; END + 1] = from_fn(|_| emitter.new_block([]).0);
    switch(&emitter, run, &blocks[..END], blocks[END]);
    for (op, block) in Op::SHORT.into_iter().zip(blocks) {
        emitter.switch_to(block);
        handler.short(op);
    }
    emitter.switch_to(blocks[CALL]);
    handler.call();
    emitter.switch_to(blocks[END]);
    emitter.return_decoration(handler.flags);
    emitter.finish()
}

/// What every handler starts from.
struct Handler<'e> {
    emitter: &'e Emitter,
    frame: Value,
    dispatch: Block,
    run: Value,
    next_run: Value,
    flags: Lanes<'e>,
}

impl<'e> Handler<'e> {
    fn short(&self, op: Op) {
        let flags = self.for_each_step(op, HEADER, self.flags, |operands, flags| {
            if op == Op::StopIfEmpty {
                self.emitter.return_if_empty(*flags);
            }
            [arithmetic::apply(op, operands, flags), None]
        });
        self.go_on(flags);
    }

    /// No vector register survives a call. The flags are put aside by hand, or the allocator
    /// would keep them in memory for all handlers, and every step would wait for them.
    fn call(&self) {
        let emitter = self.emitter;
        let [low, high] = [HEADER, HEADER + 1].map(|index| word(emitter, self.run, index));
        let (routine, aside) = emitter.at_end(|at| {
            let places = at.ins().iconst(I64, 32);
            let high = at.ins().ishl(high, places);
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 16, 4);
            let slot = at.func.create_sized_stack_slot(slot);
            (at.ins().bor(low, high), at.ins().stack_addr(I64, slot, 0))
        });
        emitter.store(self.flags, aside, 0);
        let any_call = Op::Call(Routine::SinCos);
        self.for_each_step(any_call, CALL_HEADER, emitter.splat(0.0), |operands, _| {
            emitter.call(routine, operands).map(Some)
        });
        self.go_on(emitter.load(aside, 0));
    }

    /// Emits the loop over the run's steps, of which there is at least one. Returns the flags.
    fn for_each_step(
        &self,
        op: Op,
        header: usize,
        flags: Lanes<'e>,
        body: impl FnOnce([Lanes<'e>; 3], &mut Lanes<'e>) -> [Option<Lanes<'e>>; 2],
    ) -> Lanes<'e> {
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

    fn go_on(&self, flags: Lanes) {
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

//! A kernel as threaded code: a list of instructions for one compiled dispatcher.
//!
//! The handlers are the same IR as in straight-line kernels, so the results are the same to the
//! bit. A tape costs nothing to compile this way, however long it is.

use std::mem::offset_of;

use cranelift_codegen::ir::types::{F64X2, I32, I64};
use cranelift_codegen::ir::{
    Block, Function, InstBuilder, JumpTableData, MemFlagsData, Type, Value,
};

use super::emitter::Emitter;
use super::lanes::Lanes;
use super::{Target, arithmetic};
use crate::{Op, Pair, Routine, Step};

/// Handlers are numbered as in [`Op::SHORT`], and then come these two.
const CALL: u32 = Op::SHORT.len() as u32;
const END: u32 = CALL + 1;

/// A step, with its slots as byte offsets into the frame.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Instruction {
    handler: u32,
    operands: [u32; 3],
    results: [u32; 2],
    routine: usize,
}

impl Instruction {
    /// The last instruction of every program.
    pub const END: Self = Self {
        handler: END,
        operands: [0; 3],
        results: [0; 2],
        routine: 0,
    };

    pub fn new(step: &Step, address_of: impl Fn(Routine) -> usize) -> Self {
        let offset = |slot: usize| (slot * size_of::<Pair>()) as u32;
        Self {
            handler: (step.op.number() as u32).min(CALL),
            operands: step.operands.map(offset),
            results: step.results.map(offset),
            routine: match step.op {
                Op::Call(routine) => address_of(routine),
                _ => 0,
            },
        }
    }
}

/// The loop that runs any program.
pub(crate) fn dispatcher(target: Target) -> Function {
    let (emitter, [frame, program]) = Emitter::for_kernel(target);
    let (next, [instruction, flags]) = emitter.new_block([I64, F64X2]);
    let go_to = |instruction: Value, flags: Lanes| {
        emitter.at_end(|at| {
            at.ins()
                .jump(next, &[instruction.into(), flags.value.into()])
        });
    };
    let field = |ty: Type, offset: usize| {
        emitter.at_end(|at| {
            at.ins()
                .load(ty, MemFlagsData::trusted(), instruction, offset as i32)
        })
    };
    let slot = |array: usize, index: usize| {
        let offset = field(I32, array + index * size_of::<u32>());
        emitter.at_end(|at| {
            let offset = at.ins().uextend(I64, offset);
            at.ins().iadd(frame, offset)
        })
    };
    go_to(program, emitter.splat(0.0));

    emitter.switch_to(next);
    let handlers: Vec<Block> = (0..END).map(|_| emitter.new_block([]).0).collect();
    let (end, []) = emitter.new_block([]);
    switch(
        &emitter,
        field(I32, offset_of!(Instruction, handler)),
        &handlers,
        end,
    );

    for (index, handler) in handlers.into_iter().enumerate() {
        emitter.switch_to(handler);
        let mut flags = emitter.lanes(flags);
        let operands =
            [0, 1, 2].map(|i| emitter.load(slot(offset_of!(Instruction, operands), i), 0));
        let results = match Op::SHORT.get(index) {
            Some(Op::StopIfEmpty) => {
                emitter.return_if_empty(flags);
                [None; 2]
            }
            Some(&op) => [arithmetic::apply(op, operands, &mut flags), None],
            None => {
                (emitter.call(field(I64, offset_of!(Instruction, routine)), operands)).map(Some)
            }
        };
        for (i, result) in results.into_iter().flatten().enumerate() {
            emitter.store(result, slot(offset_of!(Instruction, results), i), 0);
        }
        let following = emitter.at_end(|at| {
            let size = at.ins().iconst(I64, size_of::<Instruction>() as i64);
            at.ins().iadd(instruction, size)
        });
        go_to(following, flags);
    }

    emitter.switch_to(end);
    emitter.return_decoration(emitter.lanes(flags));
    emitter.finish()
}

/// Jumps to `blocks[index]`, or to `otherwise` if there is none.
fn switch(emitter: &Emitter, index: Value, blocks: &[Block], otherwise: Block) {
    emitter.at_end(|at| {
        let mut call = |&block: &Block| at.func.dfg.block_call(block, &[]);
        let cases: Vec<_> = blocks.iter().map(&mut call).collect();
        let table = JumpTableData::new(call(&otherwise), &cases);
        let table = at.func.create_jump_table(table);
        at.ins().br_table(index, table);
    });
}

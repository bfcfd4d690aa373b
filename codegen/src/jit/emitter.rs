//! One function under construction.

use std::cell::{Cell, RefCell};

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::{F64X2, I64, I64X2};
use cranelift_codegen::ir::{
    AbiParam, Block, Endianness, Function, InstBuilder, MemFlagsData, SigRef, Signature,
    StackSlotData, StackSlotKind, Type, UserFuncName, Value,
};
use cranelift_codegen::isa::CallConv;

use crate::elementary::machine::Rounding;

/// What the emitted code may rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Target {
    pub rounding: Rounding,
    pub fma: bool,
    pub call_conv: CallConv,
}

impl Target {
    pub fn signature(self, params: &[Type], returns: &[Type]) -> Signature {
        let abi = |types: &[Type]| types.iter().copied().map(AbiParam::new).collect();
        Signature {
            params: abi(params),
            returns: abi(returns),
            call_conv: self.call_conv,
        }
    }
}

/// Appends instructions through a shared reference, so that its values can have operators.
pub(super) struct Emitter {
    pub target: Target,
    function: RefCell<Function>,
    block: Cell<Block>,
    pub routine_signature: SigRef,
}

impl Emitter {
    /// Starts `fn(frame: *mut Pair, program: *const u32) -> decoration bits`.
    pub fn for_kernel(target: Target) -> (Self, [Value; 2]) {
        Self::new(target, [I64; 2], &[I64])
    }

    /// Starts a function from three intervals to two.
    pub fn for_routine(target: Target) -> (Self, [Value; 3]) {
        Self::new(target, [F64X2; 3], &[F64X2; 2])
    }

    fn new<const N: usize>(
        target: Target,
        params: [Type; N],
        returns: &[Type],
    ) -> (Self, [Value; N]) {
        let signature = target.signature(&params, returns);
        let mut function = Function::with_name_signature(UserFuncName::default(), signature);
        let entry = function.dfg.make_block();
        function.layout.append_block(entry);
        let values = params.map(|ty| function.dfg.append_block_param(entry, ty));
        let emitter = Self {
            target,
            routine_signature: function
                .import_signature(target.signature(&[F64X2; 3], &[F64X2; 2])),
            function: RefCell::new(function),
            block: Cell::new(entry),
        };
        (emitter, values)
    }

    pub fn finish(self) -> Function {
        self.function.into_inner()
    }

    /// Runs `append` at the end of the current block.
    pub fn at_end<R>(&self, append: impl FnOnce(&mut FuncCursor) -> R) -> R {
        let mut function = self.function.borrow_mut();
        append(&mut FuncCursor::new(&mut function).at_bottom(self.block.get()))
    }

    pub fn new_block<const N: usize>(&self, params: [Type; N]) -> (Block, [Value; N]) {
        let dfg = &mut self.function.borrow_mut().dfg;
        let block = dfg.make_block();
        (block, params.map(|ty| dfg.append_block_param(block, ty)))
    }

    pub fn switch_to(&self, block: Block) {
        self.function.borrow_mut().layout.append_block(block);
        self.block.set(block);
    }

    /// Emits `leave`, which must return, to run if `condition` holds; and goes on where it fails.
    pub fn leave_if(&self, condition: Value, leave: impl FnOnce()) {
        let [(exit, []), (onward, [])] = [self.new_block([]), self.new_block([])];
        self.at_end(|at| at.ins().brif(condition, exit, &[], onward, &[]));
        self.switch_to(exit);
        leave();
        self.switch_to(onward);
    }

    /// The address of new room on the stack for this many vectors.
    pub fn stack_space(&self, vectors: u32) -> Value {
        self.at_end(|at| {
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 16 * vectors, 4);
            let slot = at.func.create_sized_stack_slot(slot);
            at.ins().stack_addr(I64, slot, 0)
        })
    }

    /// A scalar condition: whether `mask` is set in both lanes.
    pub fn all(&self, mask: Value) -> Value {
        self.at_end(|at| {
            let mask = bitcast(at, I64X2, mask);
            at.ins().vall_true(mask)
        })
    }

    /// Returns the bits that are set in either lane.
    pub fn return_decoration(&self, flags: Value) {
        self.at_end(|at| {
            let flags = bitcast(at, I64X2, flags);
            let [first, second] = [0, 1].map(|lane| at.ins().extractlane(flags, lane));
            let both = at.ins().bor(first, second);
            at.ins().return_(&[both]);
        });
    }

    /// Returns if `flags` say `Empty`, which alone sets their sign bits.
    pub fn return_if_empty(&self, flags: Value) {
        let is_empty = self.at_end(|at| {
            let signs = bitcast(at, I64X2, flags);
            at.ins().vhigh_bits(I64, signs)
        });
        self.leave_if(is_empty, || self.return_decoration(flags));
    }
}

pub(super) fn bitcast(at: &mut FuncCursor, ty: Type, value: Value) -> Value {
    let order = MemFlagsData::new().with_endianness(Endianness::Little);
    at.ins().bitcast(ty, order, value)
}

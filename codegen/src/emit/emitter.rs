//! One function under construction.

use std::cell::{Cell, RefCell};

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::{F64X2, I64, I64X2};
use cranelift_codegen::ir::{
    AbiParam, Block, Function, InstBuilder, MemFlagsData, SigRef, Signature, Type, UserFuncName,
    Value,
};
use cranelift_codegen::isa::CallConv;

use super::lanes::Lanes;
use crate::Rounding;

/// What the emitted code may rely on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub rounding: Rounding,
    pub fma: bool,
    pub call_conv: CallConv,
}

impl Target {
    fn signature(self, params: &[Type], returns: &[Type]) -> Signature {
        let abi = |types: &[Type]| types.iter().copied().map(AbiParam::new).collect();
        Signature {
            params: abi(params),
            returns: abi(returns),
            call_conv: self.call_conv,
        }
    }
}

/// Appends instructions through a shared reference, so that [`Lanes`] can have operators.
pub(super) struct Emitter {
    pub target: Target,
    function: RefCell<Function>,
    block: Cell<Block>,
    routine_signature: SigRef,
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

    pub fn lanes(&self, value: Value) -> Lanes<'_> {
        Lanes {
            emitter: self,
            value,
        }
    }

    pub fn bits(&self, lanes: [u64; 2]) -> Lanes<'_> {
        self.lanes(self.at_end(|at| {
            let bytes = lanes.map(u64::to_le_bytes);
            let constant = at.func.dfg.constants.insert(bytes.as_flattened().into());
            at.ins().vconst(F64X2, constant)
        }))
    }

    pub fn pair(&self, first: f64, second: f64) -> Lanes<'_> {
        self.bits([first.to_bits(), second.to_bits()])
    }

    pub fn splat(&self, x: f64) -> Lanes<'_> {
        self.pair(x, x)
    }

    pub fn load(&self, address: Value, offset: i32) -> Lanes<'_> {
        self.lanes(self.at_end(|at| {
            at.ins()
                .load(F64X2, MemFlagsData::trusted(), address, offset)
        }))
    }

    pub fn store(&self, x: Lanes, address: Value, offset: i32) {
        self.at_end(|at| {
            at.ins()
                .store(MemFlagsData::trusted(), x.value, address, offset)
        });
    }

    pub fn call(&self, routine: Value, operands: [Lanes; 3]) -> [Lanes<'_>; 2] {
        let results = self.at_end(|at| {
            let operands = operands.map(|x| x.value);
            let call = at
                .ins()
                .call_indirect(self.routine_signature, routine, &operands);
            [0, 1].map(|i| at.func.dfg.inst_results(call)[i])
        });
        results.map(|value| self.lanes(value))
    }

    pub fn return_intervals(&self, results: [Lanes; 2]) {
        self.at_end(|at| at.ins().return_(&results.map(|x| x.value)));
    }

    /// Returns the bits that are set in either lane.
    pub fn return_decoration(&self, flags: Lanes) {
        let flags = flags.cast(I64X2);
        self.at_end(|at| {
            let [first, second] = [0, 1].map(|lane| at.ins().extractlane(flags, lane));
            let both = at.ins().bor(first, second);
            at.ins().return_(&[both]);
        });
    }

    /// Returns if `flags` say `Empty`, which alone sets their sign bits.
    pub fn return_if_empty(&self, flags: Lanes) {
        let signs = flags.cast(I64X2);
        let is_empty = self.at_end(|at| at.ins().vhigh_bits(I64, signs));
        self.leave_if(is_empty, || self.return_decoration(flags));
    }
}

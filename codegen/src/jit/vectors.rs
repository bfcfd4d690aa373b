//! The machine that emits each instruction as Cranelift IR.

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64X2, I8X16, I64, I64X2};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};

use super::emitter::{Emitter, bitcast};
use crate::elementary::lanes::Lanes;
use crate::elementary::machine::{Instruction, Machine, Rounding};

/// An `F64X2` value of the function under construction.
pub(super) type Vector<'e> = Lanes<&'e Emitter>;

impl Emitter {
    pub fn lanes(&self, value: Value) -> Vector<'_> {
        Lanes {
            machine: self,
            value,
        }
    }

    /// The flags of a run that has reported nothing.
    pub fn no_flags(&self) -> Vector<'_> {
        self.lanes(self.constant([0; 2]))
    }

    pub fn load(&self, address: Value, offset: i32) -> Vector<'_> {
        let flags = MemFlagsData::trusted();
        self.lanes(self.at_end(|at| at.ins().load(F64X2, flags, address, offset)))
    }

    pub fn store(&self, x: Vector, address: Value, offset: i32) {
        let flags = MemFlagsData::trusted();
        self.at_end(|at| at.ins().store(flags, x.value, address, offset));
    }

    pub fn call(&self, routine: Value, operands: [Vector; 3]) -> [Vector<'_>; 2] {
        let results = self.at_end(|at| {
            let operands = operands.map(|x| x.value);
            let call = (at.ins()).call_indirect(self.routine_signature, routine, &operands);
            [0, 1].map(|i| at.func.dfg.inst_results(call)[i])
        });
        results.map(|value| self.lanes(value))
    }

    /// Calls a callout, by its address, through `entry`. Gives its range, and the flags to report.
    pub fn call_out(&self, entry: Value, callout: Value, [a, b]: [Vector; 2]) -> [Vector<'_>; 2] {
        let exchange = self.stack_space(2);
        self.store(a, exchange, 0);
        self.store(b, exchange, 16);
        self.at_end(|at| {
            let signature = at
                .func
                .import_signature(self.target.signature(&[I64; 2], &[]));
            at.ins()
                .call_indirect(signature, entry, &[callout, exchange]);
        });
        [self.load(exchange, 0), self.load(exchange, 16)]
    }

    pub fn return_intervals(&self, results: [Vector; 2]) {
        self.at_end(|at| at.ins().return_(&results.map(|x| x.value)));
    }
}

impl Machine for &Emitter {
    type Vector = Value;

    fn rounding(self) -> Rounding {
        self.target.rounding
    }

    fn constant(self, bits: [u64; 2]) -> Value {
        self.at_end(|at| {
            let bytes = bits.map(u64::to_le_bytes);
            let constant = at.func.dfg.constants.insert(bytes.as_flattened().into());
            at.ins().vconst(F64X2, constant)
        })
    }

    fn apply(self, instruction: Instruction, a: Value, b: Value) -> Value {
        self.at_end(|at| append(at, instruction, a, b))
    }

    fn mul_add(self, a: Value, b: Value, c: Value) -> Value {
        if self.target.fma {
            self.at_end(|at| at.ins().fma(a, b, c))
        } else {
            (self.lanes(a) * self.lanes(b) + self.lanes(c)).value
        }
    }

    fn sqrt(self, a: Value) -> Value {
        self.at_end(|at| at.ins().sqrt(a))
    }

    fn floor(self, a: Value) -> Value {
        self.at_end(|at| at.ins().floor(a))
    }

    fn nearest(self, a: Value) -> Value {
        self.at_end(|at| at.ins().nearest(a))
    }

    fn select(self, mask: Value, a: Value, b: Value) -> Value {
        self.at_end(|at| at.ins().bitselect(mask, a, b))
    }

    fn shuffle(self, a: Value, b: Value, picks: [u8; 2]) -> Value {
        let bytes = Vec::from_iter(picks.iter().flat_map(|lane| lane * 8..lane * 8 + 8));
        self.at_end(|at| {
            let [a, b] = [a, b].map(|value| bitcast(at, I8X16, value));
            let pattern = at.func.dfg.immediates.push(bytes.into());
            let shuffled = at.ins().shuffle(a, b, pattern);
            bitcast(at, F64X2, shuffled)
        })
    }

    fn shift_left(self, a: Value, places: u32) -> Value {
        self.at_end(|at| {
            let places = at.ins().iconst(I64, i64::from(places));
            on_integers(at, a, |at, a| at.ins().ishl(a, places))
        })
    }

    fn shift_right(self, a: Value, places: u32) -> Value {
        self.at_end(|at| {
            let places = at.ins().iconst(I64, i64::from(places));
            on_integers(at, a, |at, a| at.ins().ushr(a, places))
        })
    }
}

fn append(at: &mut FuncCursor, instruction: Instruction, a: Value, b: Value) -> Value {
    match instruction {
        Instruction::Add => at.ins().fadd(a, b),
        Instruction::Sub => at.ins().fsub(a, b),
        Instruction::Mul => at.ins().fmul(a, b),
        Instruction::Div => at.ins().fdiv(a, b),
        // Cranelift makes one instruction of each of these two patterns on x86-64.
        Instruction::Max => {
            let is_greater = compare(at, FloatCC::LessThan, b, a);
            at.ins().bitselect(is_greater, a, b)
        }
        Instruction::Min => {
            let is_less = compare(at, FloatCC::LessThan, a, b);
            at.ins().bitselect(is_less, a, b)
        }
        Instruction::Less => compare(at, FloatCC::LessThan, a, b),
        Instruction::LessOrEqual => compare(at, FloatCC::LessThanOrEqual, a, b),
        Instruction::Equal => compare(at, FloatCC::Equal, a, b),
        Instruction::And => at.ins().band(a, b),
        Instruction::Or => at.ins().bor(a, b),
        Instruction::Xor => at.ins().bxor(a, b),
        Instruction::AddIntegers => {
            let b = bitcast(at, I64X2, b);
            on_integers(at, a, |at, a| at.ins().iadd(a, b))
        }
    }
}

fn compare(at: &mut FuncCursor, condition: FloatCC, a: Value, b: Value) -> Value {
    let mask = at.ins().fcmp(condition, a, b);
    bitcast(at, F64X2, mask)
}

fn on_integers(
    at: &mut FuncCursor,
    a: Value,
    append: impl FnOnce(&mut FuncCursor, Value) -> Value,
) -> Value {
    let integers = bitcast(at, I64X2, a);
    let result = append(at, integers);
    bitcast(at, F64X2, result)
}

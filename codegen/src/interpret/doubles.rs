//! The machine that computes at once, on doubles in round-to-nearest.
//!
//! It uses only what baseline x86-64 has an instruction for. A fused multiply-add or a `floor`
//! would be a call into the maths library there.

use wide::{f64x2, u64x2};

use crate::elementary::lanes::Lanes;
use crate::elementary::machine::{Instruction, Machine, Rounding};
use crate::tape::pair::Pair;

/// From here on, every double is an integer.
const TWO_TO_52: f64 = (1_u64 << 52) as f64;

#[derive(Clone, Copy)]
pub(super) struct Doubles;

#[inline(always)]
fn lanes(value: f64x2) -> Lanes<Doubles> {
    Lanes {
        machine: Doubles,
        value,
    }
}

#[inline(always)]
pub(super) fn load(pair: Pair) -> Lanes<Doubles> {
    lanes(f64x2::from_array(pair.0))
}

#[inline(always)]
pub(super) fn pair(x: Lanes<Doubles>) -> Pair {
    Pair(x.value.to_array())
}

impl Machine for Doubles {
    type Vector = f64x2;

    #[inline(always)]
    fn rounding(self) -> Rounding {
        Rounding::WidenedIfInexact
    }

    #[inline(always)]
    fn constant(self, bits: [u64; 2]) -> f64x2 {
        f64x2::from_bits(u64x2::from_array(bits))
    }

    #[inline(always)]
    fn apply(self, instruction: Instruction, a: f64x2, b: f64x2) -> f64x2 {
        match instruction {
            Instruction::Add => a + b,
            Instruction::Sub => a - b,
            Instruction::Mul => a * b,
            Instruction::Div => a / b,
            // In the pinned version these are `maxpd` and `minpd`, which treat NaN as we need.
            Instruction::Max if cfg!(target_feature = "sse2") => a.fast_max(b),
            Instruction::Min if cfg!(target_feature = "sse2") => a.fast_min(b),
            Instruction::Max => b.simd_lt(a).select(a, b),
            Instruction::Min => a.simd_lt(b).select(a, b),
            Instruction::Less => a.simd_lt(b),
            Instruction::LessOrEqual => a.simd_le(b),
            Instruction::Equal => a.simd_eq(b),
            Instruction::And => a & b,
            Instruction::Or => a | b,
            Instruction::Xor => a ^ b,
            Instruction::AddIntegers => f64x2::from_bits(a.to_bits() + b.to_bits()),
        }
    }

    #[inline(always)]
    fn mul_add(self, a: f64x2, b: f64x2, c: f64x2) -> f64x2 {
        a * b + c
    }

    #[inline(always)]
    fn sqrt(self, a: f64x2) -> f64x2 {
        a.sqrt()
    }

    #[inline(always)]
    fn floor(self, a: f64x2) -> f64x2 {
        let nearest = lanes(a).nearest();
        (nearest - (lanes(a).lt(nearest) & 1.0)).value
    }

    #[inline(always)]
    fn nearest(self, a: f64x2) -> f64x2 {
        let (size, sign) = (lanes(a).abs(), lanes(a) & -0.0);
        let shift = size.lt(TWO_TO_52) & TWO_TO_52;
        ((size + shift - shift) | sign).value
    }

    #[inline(always)]
    fn select(self, mask: f64x2, a: f64x2, b: f64x2) -> f64x2 {
        mask.select(a, b)
    }

    #[inline(always)]
    fn shuffle(self, a: f64x2, b: f64x2, picks: [u8; 2]) -> f64x2 {
        let ([a0, a1], [b0, b1]) = (a.to_array(), b.to_array());
        let all = [a0, a1, b0, b1];
        f64x2::from_array([all[usize::from(picks[0])], all[usize::from(picks[1])]])
    }

    #[inline(always)]
    fn shift_left(self, a: f64x2, places: u32) -> f64x2 {
        f64x2::from_bits(a.to_bits() << places)
    }

    #[inline(always)]
    fn shift_right(self, a: f64x2, places: u32) -> f64x2 {
        f64x2::from_bits(a.to_bits() >> places)
    }
}

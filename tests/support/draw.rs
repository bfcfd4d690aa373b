//! Seeded draws of awkward doubles and intervals, and every kind of kernel.

use std::f64::consts::FRAC_PI_2;

use allroots_codegen::{Allocator, Kernels, Rounding, Settings};
use fastrand::Rng;

/// Both roundings and both allocators, with and without FMA, as threaded and as inline code;
/// and first of all the interpreter.
pub fn all_settings() -> Vec<Settings> {
    let mut roundings = vec![Rounding::Widened, Settings::default().rounding];
    roundings.dedup();
    let mut all = vec![Settings {
        rounding: Rounding::WidenedIfInexact,
        ..Kernels::Interpreter.into()
    }];
    for rounding in roundings {
        for allocator in [Allocator::Backtracking, Allocator::SinglePass] {
            for (fma, inline_after) in [(true, 0), (true, u32::MAX), (false, 0), (false, u32::MAX)]
            {
                all.push(Settings {
                    kernels: Kernels::Jit,
                    rounding,
                    allocator,
                    fma,
                    inline_after,
                });
            }
        }
    }
    all
}

/// A finite double: ordinary, tiny, huge, or at or beside a point where some function breaks.
pub fn double(rng: &mut Rng) -> f64 {
    let landmarks = [
        0.0,
        0.29,
        0.5,
        1.0,
        2.0,
        20.0,
        709.782_712_893_384,
        745.2,
        5e-324,
        f64::MIN_POSITIVE,
        f64::MAX,
    ];
    let size = match rng.u8(..10) {
        0..4 => 4.0 * rng.f64(),
        4 => 10_f64.powf(40.0 * rng.f64() - 20.0),
        5 => f64::from_bits(rng.u64(..f64::INFINITY.to_bits())),
        6 => FRAC_PI_2 * f64::from(rng.u8(..9)),
        7 => FRAC_PI_2 * (rng.u64(..) >> rng.u8(16..64)) as f64,
        _ => landmarks[rng.usize(..landmarks.len())],
    };
    let nudged = [size, size, size.next_up(), size.next_down()][rng.usize(..4)].min(f64::MAX);
    if rng.bool() { nudged } else { -nudged }
}

/// Bounds around `x`, each at no distance, a small or a large one, or infinite.
pub fn bounds_around(rng: &mut Rng, x: f64) -> (f64, f64) {
    let kind = rng.u8(..8);
    let mut reach = || match if rng.u8(..4) == 0 { rng.u8(..8) } else { kind } {
        0 => 0.0,
        1 => x.abs() * 10_f64.powf(-16.0 * rng.f64()),
        2 | 3 => 10_f64.powf(-6.0 * rng.f64()),
        4 => 4.0 * rng.f64(),
        5 => x.abs(),
        6 => double(rng).abs(),
        _ => f64::INFINITY,
    };
    (x - reach(), x + reach())
}

//! Steps that call out to Rust, in every form of kernel.

use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use allroots_codegen::{Callout, Decoration, Kernel, Pair, TapeBuilder};

use crate::draw::all_settings;
use crate::single::Variants;

#[derive(Debug)]
struct Function(fn(Pair, Pair) -> (Pair, Decoration));

impl Callout for Function {
    fn enclose(&self, a: Pair, b: Pair) -> (Pair, Decoration) {
        self.0(a, b)
    }
}

fn callout(function: fn(Pair, Pair) -> (Pair, Decoration)) -> Arc<dyn Callout> {
    Arc::new(Function(function))
}

#[test]
fn callout_runs_in_round_to_nearest_and_the_kernel_gets_its_rounding_back() {
    let sum = callout(|a, b| {
        (
            Pair::new(a.lo(), black_box(a.hi()) + b.hi()),
            Decoration::Smooth,
        )
    });
    let mut variants = Variants::new(|tape, [a, b, _]| {
        let nearest = tape.call_out(&sum, a, b);
        vec![nearest, tape.add(nearest, b)]
    });
    for (settings, decoration, outputs) in variants.run(&[(0.5, 1.0), (1e-30, 1e-30)]) {
        assert_eq!(decoration, Decoration::Smooth, "{settings:?}");
        assert_eq!(outputs[0], Pair::new(0.5, 1.0), "{settings:?}");
        assert!(outputs[1].hi() > 1.0, "{settings:?}");
    }
}

#[test]
fn worst_decoration_of_the_callouts_is_reported_though_their_values_are_unused() {
    let kink = callout(|a, _| (a, Decoration::Lipschitz));
    let jump = callout(|a, _| (a, Decoration::Defined));
    let mut variants = Variants::new(|tape, [a, b, _]| {
        tape.check_nonzero(a);
        tape.call_out(&jump, a, b);
        tape.call_out(&kink, a, b);
        Vec::new()
    });
    for (lo, expected) in [(1.0, Decoration::Defined), (0.0, Decoration::Partial)] {
        for (settings, decoration, _) in variants.run(&[(lo, 2.0)]) {
            assert_eq!(decoration, expected, "{settings:?}");
        }
    }
}

#[test]
fn same_call_is_recorded_once() {
    let [first, second] = [(); 2].map(|()| callout(|a, _| (a, Decoration::Smooth)));
    let mut tape = TapeBuilder::default();
    let [a, b] = [0, 1].map(|index| tape.input(index));
    let value = tape.call_out(&first, a, b);
    assert_eq!(tape.call_out(&Arc::clone(&first), a, b), value);
    assert_ne!(tape.call_out(&first, b, a), value);
    assert_ne!(tape.call_out(&second, a, b), value);
}

#[test]
fn panic_reaches_the_caller_and_an_empty_operand_reaches_no_callout() {
    let broken = callout(|_, _| panic!("broken"));
    let mut tape = TapeBuilder::default();
    let [a, b] = [0, 1].map(|index| tape.input(index));
    let both = tape.meet(a, b);
    tape.call_out(&broken, both, b);
    let tape = tape.finish(&[]);
    for settings in all_settings() {
        let mut frame = Kernel::new(tape.clone(), settings).unwrap().frame();
        let payload = catch_unwind(AssertUnwindSafe(|| frame.run())).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&"broken"), "{settings:?}");
        (frame.inputs()).copy_from_slice(&[Pair::new(0.0, 1.0), Pair::new(2.0, 3.0)]);
        assert_eq!(frame.run(), Decoration::Empty, "{settings:?}");
    }
}

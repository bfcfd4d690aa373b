//! Each part of each definition against the others. A new function is covered by being listed.

use allroots_codegen::{Decoration, Frame, Kernel, Pair, Settings, TapeBuilder, Value};
use dashu_ratio::RBig;
use fastrand::Rng;

use super::catalogue::{Binary, Unary};
use super::definition::{Inversion, Spelling};
use super::formula::{Operation, Term, evaluate};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

const BITS: usize = 160;
const POINTS: usize = 200;

/// Either kind of function. One of one argument passes over the second.
#[derive(Clone, Copy, Debug)]
enum Function {
    Unary(Unary),
    Binary(Binary),
}

impl Function {
    fn all() -> impl Iterator<Item = Self> {
        let unary = Unary::ALL.iter().copied().map(Self::Unary);
        unary.chain(Binary::ALL.iter().copied().map(Self::Binary))
    }

    fn order_position(self) -> Option<usize> {
        match self {
            Self::Unary(_) => None,
            Self::Binary(function) => Some(function.definition().order?.position),
        }
    }

    /// The point, with an order that is allowed.
    fn admitted(self, mut point: [f64; 2]) -> [f64; 2] {
        if let Self::Binary(function) = self
            && let Some(order) = function.definition().order.filter(|it| it.is_integer)
        {
            let [lo, hi] = order.bounds.map(|it| it as f64);
            point[order.position] = point[order.position].round().clamp(lo, hi);
        }
        point
    }

    /// A box around the point, in which an order keeps its value.
    fn around(self, rng: &mut Rng, point: [f64; 2]) -> [Interval; 2] {
        [0, 1].map(|j| match self.order_position() == Some(j) {
            true => Interval::point(point[j]),
            false => around(rng, point[j]),
        })
    }

    fn over(self, [a, b]: &[Precise; 2]) -> Option<Precise> {
        match self {
            Self::Unary(function) => function.over(a),
            Self::Binary(function) => function.over(a, b),
        }
    }

    fn record(self, tape: &mut TapeBuilder, a: Value, b: Value) -> Value {
        match self {
            Self::Unary(function) => {
                function.record_check(tape, a);
                function.record(tape, a)
            }
            Self::Binary(function) => {
                function.record_check(tape, a, b);
                function.record(tape, a, b)
            }
        }
    }

    /// By each argument: the derivative's formula, and the checker's slope.
    fn slopes(self, at: &[Precise; 2]) -> Option<Vec<[Precise; 2]>> {
        let [a, b] = at;
        match self {
            Self::Unary(function) => {
                let (definition, value) = (function.definition(), function.over(a)?);
                let slope = (definition.slope)(a, &value)?;
                let formula =
                    in_multiprecision([a, &value], |[x, y]| [(definition.derivative)(x, y)]);
                Some(vec![[formula?[0].clone(), slope]])
            }
            Self::Binary(function) => {
                let definition = function.definition();
                let slopes = (definition.slopes)(a, b)?;
                let pair = |j: usize| {
                    if self.order_position() == Some(j) {
                        return Some([Precise::ZERO, Precise::ZERO]);
                    }
                    let derivative = definition.derivatives[j];
                    let formula = in_multiprecision([a, b], |[a, b]| [derivative(a, b)])?;
                    Some([formula[0].clone(), slopes[j].clone()])
                };
                (0..2).map(pair).collect()
            }
        }
    }
}

fn in_multiprecision<const N: usize, const M: usize>(
    arguments: [&Precise; N],
    formula: impl for<'a> FnOnce([Term<'a>; N]) -> [Term<'a>; M],
) -> Option<Vec<Precise>> {
    let apply = |step: Operation<Option<Precise>>| match step {
        Operation::Integer(k) => Some(Precise::integer(k.into()).with_bits(BITS)),
        Operation::Pi => Some(Precise::pi(BITS)),
        Operation::Neg(a) => Some(a?.negated()),
        Operation::Add(a, b) => Some(a?.plus(&b?)),
        Operation::Sub(a, b) => Some(a?.minus(&b?)),
        Operation::Mul(a, b) => Some(a?.times(&b?)),
        Operation::Div(a, b) => a?.over(&b?),
        Operation::Powi(a, power) => a?.powi(power),
        Operation::Pow(a, b) => a?.pow(&b?),
        Operation::Unary(function, a) => function.over(&a?),
        Operation::Binary(function, a, b) => function.over(&a?, &b?),
    };
    let results = evaluate(arguments.map(|x| Some(x.clone())), formula, apply);
    results.into_iter().collect()
}

/// Integers, halves and their neighbours, where functions break, and numbers of any ordinary size.
fn number(rng: &mut Rng) -> f64 {
    let sign = if rng.u8(..3) == 0 { -1.0 } else { 1.0 };
    sign * match rng.u8(..8) {
        0 => f64::from(rng.u8(..7)) / 2.0,
        1 => f64::from(rng.u8(..4)) + (rng.f64() - 0.5) * 1e-9,
        2 => 10_f64.powf(-9.0 * rng.f64()),
        3 => 10_f64.powf(2.5 * rng.f64()),
        4 | 5 => rng.f64(),
        _ => 5.0 * rng.f64(),
    }
}

fn around(rng: &mut Rng, x: f64) -> Interval {
    let mut reach = || rng.choice([0.0, 1e-12, 1e-3, 0.3, 8.0]).unwrap() * rng.f64();
    Interval::between(x - reach(), x + reach())
}

fn precise(x: f64) -> Precise {
    let x = Precise::from_doubles(Interval::point(x));
    x.unwrap().with_bits(BITS)
}

/// Calls `check` at many points, of which it must say that enough were of use.
fn at_points(what: Function, mut check: impl FnMut(&mut Rng, [f64; 2]) -> Option<()>) {
    let mut rng = Rng::with_seed(1788);
    let useful = (0..POINTS).filter_map(|_| {
        let point = what.admitted([number(&mut rng), number(&mut rng)]);
        check(&mut rng, point)
    });
    assert!(useful.count() >= POINTS / 20, "{what:?} was hardly tested");
}

fn frame(outputs: impl FnOnce(&mut TapeBuilder, [Value; 3]) -> Vec<Value>) -> Frame {
    let mut tape = TapeBuilder::default();
    let inputs = [0, 1, 2].map(|index| tape.input(index));
    let outputs = outputs(&mut tape, inputs);
    let kernel = Kernel::new(tape.finish(&outputs), Settings::default());
    kernel.unwrap().frame()
}

fn run(frame: &mut Frame, inputs: &[Interval]) -> (Decoration, Vec<Pair>) {
    let slots = frame.inputs().iter_mut().zip(inputs);
    slots.for_each(|(slot, x)| *slot = x.0);
    (frame.run(), frame.outputs().to_vec())
}

/// Whether the doubles reach a value that is known far more finely than they are spaced.
fn holds(range: Pair, value: &Precise) -> bool {
    let bound = |x: f64| x.is_finite().then(|| precise(x));
    let is_above = bound(range.lo()).map_or(range.lo() < 0.0, |lo| !value.is_below(&lo));
    is_above && bound(range.hi()).map_or(range.hi() > 0.0, |hi| !hi.is_below(value))
}

#[test]
fn kernel_holds_the_precise_value_and_says_where_there_is_none() {
    for function in Function::all() {
        let mut frame = frame(|tape, [a, b, _]| vec![function.record(tape, a, b)]);
        at_points(function, |rng, point| {
            let value = function.over(&point.map(precise));
            for inputs in [point.map(Interval::point), function.around(rng, point)] {
                let (decoration, outputs) = run(&mut frame, &inputs);
                let is_right = match &value {
                    Some(value) => decoration > Decoration::Empty && holds(outputs[0], value),
                    None => decoration <= Decoration::Partial,
                };
                assert!(
                    is_right,
                    "{function:?} at {point:?} in {inputs:?}: {decoration:?} {outputs:?}"
                );
            }
            value.map(drop)
        });
    }
}

#[test]
fn precise_range_over_a_box_holds_the_value_at_each_point() {
    for function in Function::all() {
        at_points(function, |rng, point| {
            let sides = function
                .around(rng, point)
                .map(|x| Precise::from_doubles(x).unwrap().with_bits(BITS));
            let range = function.over(&sides)?;
            let value = function.over(&point.map(precise));
            assert!(
                value.is_some_and(|it| it.meets(&range)),
                "{function:?} at {point:?}"
            );
            Some(())
        });
    }
}

#[test]
fn function_that_is_called_total_has_a_value_everywhere() {
    for function in Function::all() {
        let is_total = match function {
            Function::Unary(function) => function.definition().domain.is_total(),
            Function::Binary(function) => function.definition().is_total,
        };
        let mut frame = frame(|tape, [a, b, _]| vec![function.record(tape, a, b)]);
        let (decoration, _) = run(&mut frame, &[Interval::ENTIRE; 2]);
        assert_eq!(is_total, decoration > Decoration::Partial, "{function:?}");
    }
}

#[test]
fn inverse_keeps_each_point_that_gives_an_allowed_result() {
    for function in Function::all() {
        let mut frame = frame(|tape, [x, b, allowed]| {
            let before = function.record(tape, x, b);
            let result = tape.meet(before, allowed);
            match function {
                Function::Unary(it) => {
                    vec![it.record_inverse(tape, Inversion { x, before, result })]
                }
                Function::Binary(it) => it.record_inverse(tape, result, x, b).to_vec(),
            }
        });
        at_points(function, |rng, point| {
            let value = function.over(&point.map(precise))?.to_doubles();
            let allowed = value.hull(around(rng, value.mid()));
            let [a, b] = function.around(rng, point);
            let inputs = [a, b, allowed];
            let (decoration, outputs) = run(&mut frame, &inputs);
            let is_kept = outputs
                .iter()
                .zip(point)
                .all(|(&side, x)| holds(side, &precise(x)));
            assert!(
                decoration > Decoration::Empty && is_kept,
                "{function:?} lost {point:?} of {inputs:?}"
            );
            Some(())
        });
    }
}

#[test]
fn both_derivatives_agree_with_each_other_and_with_a_difference_quotient() {
    let step = Precise::integer(1).shifted(-70);
    for function in Function::all() {
        at_points(function, |_, point| {
            let here = point.map(precise);
            for (j, [formula, slope]) in function.slopes(&here)?.into_iter().enumerate() {
                if function.order_position() == Some(j) {
                    continue;
                }
                assert!(formula.meets(&slope), "{function:?} at {point:?}");
                let (mut there, mut between) = (here.clone(), here.clone());
                there[j] = here[j].plus(&step);
                between[j] = here[j].hull(&there[j]);
                let rise = function.over(&there)?.minus(&function.over(&here)?);
                for slopes in &function.slopes(&between)?[j] {
                    assert!(
                        rise.meets(&slopes.times(&step)),
                        "{function:?} at {point:?}"
                    );
                }
            }
            Some(())
        });
    }
}

#[test]
fn slopes_on_a_tape_hold_every_chord() {
    for &function in Unary::ALL {
        let mut frame = frame(|tape, [x, ..]| vec![function.record_slopes(tape, x)]);
        at_points(Function::Unary(function), |rng, [x, _]| {
            let side = around(rng, x);
            let [lo, hi] = [side.lo(), side.hi()].map(precise);
            let chord = function
                .over(&hi)?
                .minus(&function.over(&lo)?)
                .over(&hi.minus(&lo))?;
            assert!(
                holds(run(&mut frame, &[side]).1[0], &chord),
                "{function:?} on {side:?}"
            );
            Some(())
        });
    }
}

#[test]
fn exact_values_lie_in_the_precise_ones() {
    let rationals = (-18..=18)
        .chain([32, 40])
        .map(|k| RBig::from(k) / RBig::from(4));
    let enclosed = |x: &RBig| Precise::rational(x, BITS);
    for function in Function::all() {
        for (a, b) in rationals.clone().zip(rationals.clone().rev()) {
            let exact = match function {
                Function::Unary(function) => (function.definition().exact)(&a),
                Function::Binary(function) => (function.definition().exact)(&a, &b),
            };
            let value = function.over(&[enclosed(&a), enclosed(&b)]);
            let agrees = |exact| value.is_some_and(|value| value.meets(&enclosed(&exact)));
            assert!(exact.is_none_or(agrees), "{function:?} at {a}, {b}");
        }
    }
}

#[test]
fn periods_and_other_spellings_give_the_same_values() {
    for &function in Unary::ALL {
        let definition = function.definition();
        at_points(Function::Unary(function), |_, [x, _]| {
            let (x, value) = (precise(x), function.over(&precise(x))?);
            if let Some(count) = definition.half_turns {
                let turned = x.plus(&Precise::pi(BITS).times_ratio(count.into(), 1));
                assert!(function.over(&turned)?.meets(&value), "{function:?}");
            }
            if let Spelling::Formula(formula) = definition.minibex {
                let spelt = in_multiprecision([&x], |[x]| [formula(x)]).unwrap();
                assert!(spelt[0].meets(&value), "{function:?}");
            }
            Some(())
        });
    }
}

/// An analytic function is settled by its real values and by Cauchy and Riemann's equations.
#[test]
fn complex_form_is_analytic_and_extends_the_real_function() {
    let step = Precise::integer(1).shifted(-70);
    for &function in Unary::ALL {
        let Some(form) = function.definition().complex else {
            continue;
        };
        let at = |x: &Precise, y: &Precise| in_multiprecision([x, y], |[x, y]| form(x, y));
        at_points(Function::Unary(function), |_, point| {
            let [x, y] = point.map(precise);
            let on_axis = at(&x, &precise(0.0))?;
            assert!(on_axis[0].meets(&function.over(&x)?) && on_axis[1].holds_zero());

            let here = at(&x, &y).filter(|_| point[1] != 0.0)?;
            let (right, up) = (at(&x.plus(&step), &y)?, at(&x, &y.plus(&step))?);
            let rise = |there: &[Precise], k: usize| there[k].minus(&here[k]);
            let size = rise(&right, 0)
                .order()
                .max(rise(&right, 1).order())
                .max(-110);
            for defect in [
                rise(&right, 0).minus(&rise(&up, 1)),
                rise(&right, 1).plus(&rise(&up, 0)),
            ] {
                assert!(defect.order() < size - 16, "{function:?} at {point:?}");
            }
            Some(())
        });
    }
}

#[test]
fn no_two_functions_share_a_name() {
    let unary = Unary::ALL
        .iter()
        .map(|it| (it.name(), it.definition().synonyms));
    let binary = Binary::ALL
        .iter()
        .map(|it| (it.name(), it.definition().synonyms));
    let mut seen = std::collections::BTreeSet::new();
    for (name, synonyms) in unary.chain(binary) {
        assert!(
            [name].iter().chain(synonyms).all(|&it| seen.insert(it)),
            "{name}"
        );
    }
}

#[test]
fn precise_range_is_refused_over_a_box_that_reaches_outside_the_domain() {
    for function in Function::all() {
        let mut frame = frame(|tape, [a, b, _]| vec![function.record(tape, a, b)]);
        at_points(function, |rng, point| {
            let (decoration, _) = run(&mut frame, &point.map(Interval::point));
            let sides = point.map(|x| Precise::from_doubles(around(rng, x)).unwrap());
            let is_refused = function.over(&sides).is_none();
            assert!(
                is_refused || decoration > Decoration::Empty,
                "{function:?} at {point:?}"
            );
            Some(())
        });
    }
    let past_a_pole = precise(1.0).hull(&precise(2.0));
    assert!(Unary::Tan.over(&past_a_pole).is_none());
}

//! Random DAGs, through simplification, differentiation and compilation.

use allroots::{Binary, Unary};
use allroots::{Decoration, Evaluator, Expr, Interval, Options, Solver, System};
use allroots_codegen::Settings;
use astro_float::BigFloat;
use fastrand::Rng;

use crate::draw::{all_settings, bounds_around, double};
use crate::exact::{Exact, NEAREST, Operation, big, is_between};

/// Enough to add the largest double and the smallest without losing either.
const BITS: usize = 2304;
const CONSTANTS: [f64; 4] = [0.0, 1.0, -2.0, 0.375];

/// Operations on earlier nodes. The first nodes are two variables and the constants.
#[derive(Debug)]
pub struct Dag(pub Vec<(Operation, usize, usize)>);

impl Dag {
    pub const LEAVES: usize = 2 + CONSTANTS.len();

    pub fn draw(rng: &mut Rng, operations: &[Operation]) -> Self {
        let step = |index: usize| {
            // Sums and products come often, so that there is something to simplify.
            let choices = if rng.bool() { 3 } else { operations.len() };
            let last = if index == 0 {
                0
            } else {
                Self::LEAVES + index - 1
            };
            let other = if rng.bool() {
                rng.usize(..2)
            } else {
                rng.usize(..Self::LEAVES + index)
            };
            let (a, b) = if rng.u8(..4) == 0 {
                (other, last)
            } else {
                (last, other)
            };
            (operations[rng.usize(..choices)], a, b)
        };
        Self((0..6).map(step).collect())
    }

    /// An evaluator whose first equation is the last node.
    fn evaluator(&self, settings: Settings) -> Option<Evaluator> {
        let mut system = System::builder();
        let [x, y] = ["x", "y"].map(|name| system.var(name, f64::NEG_INFINITY, f64::INFINITY));
        let mut nodes = [&[x, y][..], &CONSTANTS.map(|c| system.constant(c))].concat();
        for &(operation, a, b) in &self.0 {
            // An exponent that may fold to an integer would change the power's domain.
            let exponent = nodes[b] + 0.0 * y;
            nodes.push(build(
                operation,
                nodes[a],
                if operation == Operation::Pow {
                    exponent
                } else {
                    nodes[b]
                },
            ));
        }
        system.equation(nodes[nodes.len() - 1]);
        system.equation(x + y);
        let solver = Solver::with_settings(&system.build().ok()?, settings).unwrap();
        Some(solver.evaluator(&Options::new()).unwrap())
    }

    /// The last node's value. A node that it does not use may be undefined.
    fn exact(&self, point: [BigFloat; 2], bits: usize) -> Exact {
        let mut nodes: Vec<_> = point
            .into_iter()
            .chain(CONSTANTS.map(big))
            .map(Exact::Value)
            .collect();
        for &(operation, a, b) in &self.0 {
            let is_unary = matches!(operation, Operation::Unary(_) | Operation::Powi(_));
            nodes.push(match (&nodes[a], &nodes[if is_unary { a } else { b }]) {
                (Exact::Value(a), Exact::Value(b)) => operation.exact(a, b, bits),
                (Exact::Undefined, _) | (_, Exact::Undefined) => Exact::Undefined,
                _ => Exact::Unknown,
            });
        }
        nodes.pop().unwrap()
    }
}

fn build(operation: Operation, a: Expr, b: Expr) -> Expr {
    match operation {
        Operation::Add => a + b,
        Operation::Sub => a - b,
        Operation::Mul => a * b,
        Operation::Div => a / b,
        Operation::Pow => a.pow(b),
        Operation::Powi(power) => a.powi(power),
        Operation::Unary(function) => match function {
            Unary::Sin => a.sin(),
            Unary::Cos => a.cos(),
            Unary::Tan => a.tan(),
            Unary::Asin => a.asin(),
            Unary::Acos => a.acos(),
            Unary::Atan => a.atan(),
            Unary::Sinh => a.sinh(),
            Unary::Cosh => a.cosh(),
            Unary::Tanh => a.tanh(),
            Unary::Asinh => a.asinh(),
            Unary::Acosh => a.acosh(),
            Unary::Atanh => a.atanh(),
            Unary::Exp => a.exp(),
            Unary::Log => a.ln(),
            Unary::Log2 => a.log2(),
            Unary::Log10 => a.log10(),
            Unary::Sqrt => a.sqrt(),
            Unary::Cbrt => a.cbrt(),
            Unary::Abs => a.abs(),
            Unary::Sign => a.sign(),
            #[allow(unreachable_patterns)]
            _ => unreachable!("{function:?} is not elementary"),
        },
        Operation::Binary(Binary::Atan2) => a.atan2(b),
        Operation::Binary(Binary::Min) => a.min(b),
        Operation::Binary(Binary::Max) => a.max(b),
        #[allow(unreachable_patterns)]
        Operation::Binary(function) => unreachable!("{function:?} is not elementary"),
    }
}

/// Whether `range` holds `value`, which may be off by `2^error` and by as much relatively.
fn holds(range: Interval, value: &BigFloat, error: i32) -> bool {
    let slack = value
        .abs()
        .add(&big(1.0), 64, NEAREST)
        .mul(&big(2_f64.powi(error)), 64, NEAREST);
    is_between(range.lo(), &value.add(&slack, BITS, NEAREST), f64::INFINITY)
        && is_between(
            f64::NEG_INFINITY,
            &value.sub(&slack, BITS, NEAREST),
            range.hi(),
        )
}

fn box_around(rng: &mut Rng, point: [f64; 2]) -> [Interval; 2] {
    point
        .map(|x| bounds_around(rng, x))
        .map(|(lo, hi)| Interval::new(lo, hi).unwrap())
}

#[test]
fn random_expression_holds_its_exact_values_and_keeps_its_domain() {
    let (mut rng, mut compared) = (Rng::with_seed(4), 0);
    for settings in all_settings().into_iter().cycle().take(320) {
        let dag = Dag::draw(&mut rng, &Operation::all());
        let Some(mut evaluator) = dag.evaluator(settings) else {
            continue;
        };
        for _ in 0..5 {
            let point = [double(&mut rng), double(&mut rng)];
            let exact = dag.exact(point.map(big), BITS);
            for domain in [(); 4].map(|()| box_around(&mut rng, point)) {
                let found = evaluator.evaluate(&domain).unwrap();
                let is_right = match &exact {
                    Exact::Undefined => found.decoration() <= Decoration::Partial,
                    Exact::Unknown => continue,
                    Exact::Value(value) => {
                        found.decoration() > Decoration::Empty
                            && holds(found.values()[0], value, -1000)
                    }
                };
                assert!(
                    is_right,
                    "{dag:?} at {point:?} in {domain:?}: {found:?} {settings:?}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 5000, "only {compared} comparisons");
}

#[test]
fn derivatives_agree_with_high_precision_differences() {
    const BITS: usize = 512;
    let (mut rng, mut sharp) = (Rng::with_seed(5), 0);
    let step = big(2_f64.powi(-150));
    for settings in all_settings().into_iter().cycle().take(640) {
        let dag = Dag::draw(&mut rng, &Operation::all());
        let Some(mut evaluator) = dag.evaluator(settings) else {
            continue;
        };
        for _ in 0..3 {
            let point = [(); 2].map(|()| 4.0 * rng.f64() - 1.5);
            let found = evaluator
                .evaluate(&point.map(|x| Interval::new(x, x + 1e-13).unwrap()))
                .unwrap();
            for variable in (0..2).filter(|_| found.decoration() >= Decoration::Lipschitz) {
                let mut moved = point.map(big);
                moved[variable] = moved[variable].add(&step, BITS, NEAREST);
                let (Exact::Value(from), Exact::Value(to)) =
                    (dag.exact(point.map(big), BITS), dag.exact(moved, BITS))
                else {
                    continue;
                };
                let slope = to.sub(&from, BITS, NEAREST).div(&step, BITS, NEAREST);
                let partial = found.partial(0, variable).unwrap();
                assert!(
                    holds(partial, &slope, -200),
                    "{dag:?} by {variable} at {point:?}: {partial:?} {settings:?}"
                );
                sharp += usize::from(partial.width() < 1e-6 * partial.hi().abs());
            }
        }
    }
    assert!(sharp > 1000, "only {sharp} sharp derivatives");
}

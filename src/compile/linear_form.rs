//! Each operation as a linear function of its operands, plus a bounded error.
//!
//! Every identity here holds at each point where the operands lie in their ranges and the
//! operation is defined. None needs it to be smooth on the whole box.

use allroots_codegen::{TapeBuilder, Unary, Value};
use rustc_hash::FxHashMap;

use super::narrowing::Ranges;
use crate::expr::{Graph, Node, NodeId};

/// An argument of `sin` or `cos` with a larger radius gets no slope. The bounds below need it.
const MAX_WAVE_RADIUS: f64 = 2.0;

/// A quantity in the linear model. Its place in [`LinearForms::forms`] is its handle.
pub(super) enum Form {
    /// The variable at this input.
    Variable(usize),
    /// An unknown in this range: an operation's error, or a constant if `is_error` is false.
    Unknown { range: Value, is_error: bool },
    /// A sum of earlier forms, each times some member of an interval.
    Sum(Vec<(usize, Value)>),
}

/// A form, and the range of the quantity that it stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Quantity {
    pub form: usize,
    range: Value,
}

/// `sin` and `cos` of `centre + t`, through `cos(t)` and `sin(t)`, which the two then share.
#[derive(Clone, Copy)]
struct Wave {
    is_narrow: Value,
    at_centre: (Value, Value),
    cosine: usize,
    sine: usize,
}

pub(super) struct LinearForms<'a> {
    pub tape: &'a mut TapeBuilder,
    pub forms: Vec<Form>,
    graph: &'a Graph,
    ranges: &'a Ranges,
    of_node: FxHashMap<NodeId, usize>,
    products: FxHashMap<(usize, usize), Quantity>,
    waves: FxHashMap<usize, Wave>,
}

impl<'a> LinearForms<'a> {
    pub fn new(tape: &'a mut TapeBuilder, graph: &'a Graph, ranges: &'a Ranges) -> Self {
        Self {
            tape,
            forms: Vec::new(),
            graph,
            ranges,
            of_node: FxHashMap::default(),
            products: FxHashMap::default(),
            waves: FxHashMap::default(),
        }
    }

    pub fn add_variable(&mut self, id: NodeId, input: usize) {
        let form = self.push(Form::Variable(input));
        self.of_node.insert(id, form);
    }

    /// The form of a node that was added, or of one without a variable.
    pub fn quantity(&mut self, id: NodeId) -> Quantity {
        let range = self.ranges[&id];
        let known = self.of_node.get(&id).copied();
        Quantity {
            form: known.unwrap_or_else(|| self.constant(range)),
            range,
        }
    }

    /// Adds an operation, after its operands.
    pub fn add_operation(&mut self, id: NodeId) {
        let (one, minus_one) = (self.tape.point(1.0), self.tape.point(-1.0));
        let (graph, range) = (self.graph, self.ranges[&id]);
        let form = match graph[id] {
            Node::Variable(_) => return,
            Node::Neg(a) => self.combination(&[(a, minus_one)]),
            Node::Add(a, b) => self.combination(&[(a, one), (b, one)]),
            Node::Sub(a, b) => self.combination(&[(a, one), (b, minus_one)]),
            Node::Mul(a, b) if !graph.has_variable(a) => self.combination(&[(b, self.ranges[&a])]),
            Node::Mul(a, b) if !graph.has_variable(b) => self.combination(&[(a, self.ranges[&b])]),
            Node::Mul(a, b) => {
                let (a, b) = (self.quantity(a), self.quantity(b));
                self.product(a, b).form
            }
            Node::Div(a, b) => {
                let (a, b) = (self.quantity(a), self.quantity(b));
                self.quotient(a, b, range)
            }
            Node::Powi(a, power) if power != 0 => {
                let base = self.quantity(a);
                let positive = self.power(base, power.unsigned_abs());
                if power > 0 {
                    positive.form
                } else {
                    let form = self.constant(one);
                    self.quotient(Quantity { form, range: one }, positive, range)
                }
            }
            Node::Pow(a, b) if !graph.has_variable(b) => {
                let (a, exponent) = (self.quantity(a), self.ranges[&b]);
                let (lower, base) = (self.tape.plus(exponent, -1.0), a.range);
                let power = self.tape.pow(base, lower);
                let slopes = self.tape.mul(exponent, power);
                let slopes = self.tape.unless_zero_in(base, slopes);
                self.mean_value(a, slopes, range, |tape, x| tape.pow(x, exponent))
            }
            Node::Unary(function, a) => {
                let a = self.quantity(a);
                self.unary(function, a, range)
            }
            _ => self.error(range),
        };
        self.of_node.insert(id, form);
    }

    fn push(&mut self, form: Form) -> usize {
        self.forms.push(form);
        self.forms.len() - 1
    }

    fn constant(&mut self, range: Value) -> usize {
        let is_error = false;
        self.push(Form::Unknown { range, is_error })
    }

    fn error(&mut self, range: Value) -> usize {
        let is_error = true;
        self.push(Form::Unknown { range, is_error })
    }

    fn combination(&mut self, terms: &[(NodeId, Value)]) -> usize {
        let terms = terms
            .iter()
            .map(|&(id, weight)| (self.quantity(id).form, weight));
        let sum = Form::Sum(terms.collect());
        self.push(sum)
    }

    /// The `terms` plus an error in `range`.
    fn with_error(&mut self, terms: &[(usize, Value)], range: Value) -> usize {
        let error = (self.error(range), self.tape.point(1.0));
        self.push(Form::Sum([terms, &[error]].concat()))
    }

    /// A point of the range, and the range about it.
    fn centred(&mut self, a: Quantity) -> (Value, Value) {
        let centre = self.tape.mid(a.range);
        (centre, self.tape.sub(a.range, centre))
    }

    /// `a·b = n·a + m·b + ((a - m)(b - n) - m·n)`
    fn product(&mut self, a: Quantity, b: Quantity) -> Quantity {
        if let Some(&known) = self.products.get(&(a.form, b.form)) {
            return known;
        }
        let ((m, about_m), (n, about_n)) = (self.centred(a), self.centred(b));
        let (terms, curvature, range) = if a == b {
            let terms = vec![(a.form, self.tape.add(m, m))];
            (
                terms,
                self.tape.powi(about_m, 2),
                self.tape.powi(a.range, 2),
            )
        } else {
            let terms = vec![(a.form, n), (b.form, m)];
            (
                terms,
                self.tape.mul(about_m, about_n),
                self.tape.mul(a.range, b.range),
            )
        };
        let at_centre = self.tape.mul(m, n);
        let error = self.tape.sub(curvature, at_centre);
        let form = self.with_error(&terms, error);
        self.products
            .insert((a.form, b.form), Quantity { form, range });
        Quantity { form, range }
    }

    /// By squaring and multiplying, so that the powers of one base share their errors.
    fn power(&mut self, base: Quantity, power: u32) -> Quantity {
        (0..power.ilog2()).rev().fold(base, |so_far, bit| {
            let mut next = self.product(so_far, so_far);
            if power >> bit & 1 == 1 {
                next = self.product(next, base);
                next.range = self.tape.powi(base.range, (power >> bit) as i32);
            }
            next
        })
    }

    /// With `q = a/b`: `q = (a - p·b + (p·n - (q - p)(b - n)))/n`, for any `p` and `n != 0`.
    fn quotient(&mut self, a: Quantity, b: Quantity, range: Value) -> usize {
        let (n, about_n) = self.centred(b);
        let p = self.tape.mid(range);
        let about_p = self.tape.sub(range, p);
        let inverse = self.tape.recip(n);
        let inverse = self.tape.unless_zero_in(n, inverse);
        let ratio = self.tape.mul(p, inverse);
        let curvature = self.tape.mul(about_p, about_n);
        let curvature = self.tape.mul(curvature, inverse);
        let (error, by_b) = (self.tape.sub(p, curvature), self.tape.neg(ratio));
        let error = self.tape.unless_zero_in(n, error);
        self.or_flat(&[(a.form, inverse), (b.form, by_b)], error, range)
    }

    /// The `terms` plus `error`, or just an error in `range` where that is the narrower.
    fn or_flat(&mut self, terms: &[(usize, Value)], error: Value, range: Value) -> usize {
        let [of_error, of_range] = [error, range].map(|x| self.tape.sub(x, x));
        let of_range = self.tape.upper(of_range);
        let is_better = self.tape.sub(of_error, of_range);
        let zero = self.tape.point(0.0);
        let keep = |&(form, slope): &_| (form, self.tape.if_negative(is_better, slope, zero));
        let terms: Vec<_> = terms.iter().map(keep).collect();
        let error = self.tape.if_negative(is_better, error, range);
        self.with_error(&terms, error)
    }

    /// The mean-value form, given the function's `slopes`: the whole line where it has none.
    fn mean_value(
        &mut self,
        a: Quantity,
        slopes: Value,
        range: Value,
        function: impl Fn(&mut TapeBuilder, Value) -> Value,
    ) -> usize {
        let (centre, about_centre) = self.centred(a);
        let slope = self.tape.mid(slopes);
        let at_centre = self.gap(slope, centre, &function);
        let spread = self.tape.sub(slopes, slope);
        let spread = self.tape.mul(spread, about_centre);
        let error = self.tape.add(at_centre, spread);
        self.or_flat(&[(a.form, slope)], error, range)
    }

    /// `function(x) - slope·x`
    fn gap(
        &mut self,
        slope: Value,
        x: Value,
        function: impl Fn(&mut TapeBuilder, Value) -> Value,
    ) -> Value {
        let (value, line) = (function(self.tape, x), self.tape.mul(slope, x));
        self.tape.sub(value, line)
    }

    fn unary(&mut self, function: Unary, a: Quantity, range: Value) -> usize {
        let tape = &mut *self.tape;
        let slopes = match function {
            Unary::Sin | Unary::Cos => return self.wave(function, a, range),
            Unary::Exp => return self.exp(a, range),
            Unary::Abs => tape.unary(Unary::Sign, a.range),
            Unary::Sinh => tape.unary(Unary::Cosh, a.range),
            Unary::Cosh => tape.unary(Unary::Sinh, a.range),
            Unary::Log | Unary::Sqrt => {
                let root = tape.unary(Unary::Sqrt, a.range);
                let divisor = if function == Unary::Log {
                    a.range
                } else {
                    tape.add(root, root)
                };
                let slopes = tape.recip(divisor);
                tape.unless_zero_in(divisor, slopes)
            }
            Unary::Atan => {
                let square = tape.powi(a.range, 2);
                let divisor = tape.plus(square, 1.0);
                tape.recip(divisor)
            }
            Unary::Tanh => {
                let cosh = tape.unary(Unary::Cosh, a.range);
                tape.powi(cosh, -2)
            }
            _ => return self.error(range),
        };
        self.mean_value(a, slopes, range, |tape, x| tape.unary(function, x))
    }

    /// For any `s > 0`, `exp(x) - s·x` is convex: at least `s - s·log(s)`, and largest at an end.
    /// The chord's slope makes that tightest.
    fn exp(&mut self, a: Quantity, range: Value) -> usize {
        let tape = &mut *self.tape;
        let values = tape.unary(Unary::Exp, a.range);
        let ends = [tape.lower(a.range), tape.upper(a.range)];
        let heights = [tape.lower(values), tape.upper(values)];
        let (rise, run) = (tape.sub(heights[1], heights[0]), tape.sub(ends[1], ends[0]));
        let chord = tape.div(rise, run);
        // Rounding can spoil the chord of a narrow range, and any of the slopes does as well.
        let chord = tape.binary(allroots_codegen::Binary::Min, chord, heights[1]);
        let slope = tape.mid(chord);
        let slope = tape.unary(Unary::Abs, slope);

        let logarithm = tape.unary(Unary::Log, slope);
        let scaled = tape.mul(slope, logarithm);
        let least = tape.sub(slope, scaled);
        let [left, right] = ends.map(|x| self.gap(slope, x, |tape, x| tape.unary(Unary::Exp, x)));
        let at_ends = self.tape.hull(left, right);
        let error = self.tape.hull(least, at_ends);
        self.or_flat(&[(a.form, slope)], error, range)
    }

    fn wave(&mut self, function: Unary, a: Quantity, range: Value) -> usize {
        let wave = self
            .waves
            .get(&a.form)
            .copied()
            .unwrap_or_else(|| self.new_wave(a));
        let zero = self.tape.point(0.0);
        let (sine, cosine) = wave.at_centre;
        let weights = match function {
            Unary::Sin => [sine, cosine],
            _ => [cosine, self.tape.neg(sine)],
        };
        let if_wide = self.tape.if_negative(wave.is_narrow, zero, range);
        let (rest, one) = (self.constant(if_wide), self.tape.point(1.0));
        self.push(Form::Sum(vec![
            (wave.cosine, weights[0]),
            (wave.sine, weights[1]),
            (rest, one),
        ]))
    }

    /// For `|t| <= r <= 2`: `1 - r²/2 + r⁴/28 <= cos(t) <= 1`, and `sin(t)` is within `r³/21` of
    /// `(1 - r²/8)·t`.
    fn new_wave(&mut self, a: Quantity) -> Wave {
        let (centre, t) = self.centred(a);
        let tape = &mut *self.tape;
        let size = tape.unary(Unary::Abs, t);
        let r = tape.upper(size);
        let is_narrow = tape.plus(r, -MAX_WAVE_RADIUS);
        let (zero, one) = (tape.point(0.0), tape.point(1.0));
        let (sine, cosine) = tape.sin_cos(centre);
        let [sine, cosine, r] = [sine, cosine, r].map(|x| tape.if_negative(is_narrow, x, zero));

        // The two odd constants are rounded away from zero's side of their bounds.
        let [r2, r3, r4] = [2, 3, 4].map(|power| tape.powi(r, power));
        let (drop, regain) = (tape.times(r2, -0.5), tape.times(r4, 0.0357));
        let change = tape.add(drop, regain);
        let least = tape.plus(change, 1.0);
        let cosines = tape.hull(least, one);
        let (flattening, either_way) = (tape.times(r2, -0.125), tape.range(-0.0477, 0.0477));
        let (slope, error) = (tape.plus(flattening, 1.0), tape.mul(r3, either_way));
        let offset = tape.mul(slope, centre);
        let error = tape.sub(error, offset);

        let wave = Wave {
            is_narrow,
            at_centre: (sine, cosine),
            cosine: self.error(cosines),
            sine: self.with_error(&[(a.form, slope)], error),
        };
        self.waves.insert(a.form, wave);
        wave
    }
}

//! The linear forms of the elementary functions.

use super::{Form, LinearForms, Quantity};
use crate::functions::Unary;
use allroots_codegen::{TapeBuilder, Value};

/// An argument of `sin` or `cos` with a larger radius gets no slope. The bounds below need it.
const MAX_WAVE_RADIUS: f64 = 2.0;

/// `sin` and `cos` of `centre + t`, through `cos(t)` and `sin(t)`, which the two then share.
#[derive(Clone, Copy)]
pub(super) struct Wave {
    is_narrow: Value,
    at_centre: (Value, Value),
    cosine: usize,
    sine: usize,
}

impl LinearForms<'_> {
    /// The mean-value form, given the function's `slopes`: the whole line where it has none.
    pub(super) fn mean_value(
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

    pub(super) fn unary(&mut self, function: Unary, a: Quantity, range: Value) -> usize {
        match function {
            Unary::Sin | Unary::Cos => self.wave(function, a, range),
            Unary::Exp => self.exp(a, range),
            _ => {
                let slopes = function.record_slopes(self.tape, a.range);
                self.mean_value(a, slopes, range, |tape, x| function.record(tape, x))
            }
        }
    }

    /// For any `s > 0`, `exp(x) - s·x` is convex: at least `s - s·log(s)`, and largest at an end.
    /// The chord's slope makes that tightest.
    fn exp(&mut self, a: Quantity, range: Value) -> usize {
        let tape = &mut *self.tape;
        let values = tape.exp(a.range);
        let ends = [tape.lower(a.range), tape.upper(a.range)];
        let heights = [tape.lower(values), tape.upper(values)];
        let (rise, run) = (tape.sub(heights[1], heights[0]), tape.sub(ends[1], ends[0]));
        let chord = tape.div(rise, run);
        // Rounding can spoil the chord of a narrow range, and any of the slopes does as well.
        let chord = tape.min(chord, heights[1]);
        let slope = tape.mid(chord);
        let slope = tape.abs(slope);

        let logarithm = tape.log(slope);
        let scaled = tape.mul(slope, logarithm);
        let least = tape.sub(slope, scaled);
        let [left, right] = ends.map(|x| self.gap(slope, x, TapeBuilder::exp));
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
        let size = tape.abs(t);
        let r = tape.upper(size);
        let is_narrow = tape.plus(r, -MAX_WAVE_RADIUS);
        let (zero, one) = (tape.point(0.0), tape.point(1.0));
        let (sine, cosine) = tape.sin_cos(centre);
        let [sine, cosine, r] = [sine, cosine, r].map(|x| tape.if_negative(is_narrow, x, zero));

        // 0.0357 is below 1/28, and 0.0477 above 1/21.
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

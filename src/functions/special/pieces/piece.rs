//! One polynomial in `t`, from -1 to 1, with a bound on its error.

use std::sync::OnceLock;

use crate::interval::Interval;

/// The number of terms that are worked out. A piece keeps those that matter.
pub(crate) const TERMS: usize = 24;

/// Terms that add up to less than this share of the first two are dropped.
const NEGLIGIBLE: f64 = f64::EPSILON / 32.0;

/// Covers the roundings made in working out a bound on an error.
const SLACK: f64 = 1.0 + 1e-9;

/// No coefficient is larger, so that no sum overflows.
const MAX_COEFFICIENT: f64 = 1e290;

/// A turning point is located to 2^-this, which settles the value there to the last place.
const TURN_DEPTH: usize = 28;

/// Locating stops early with this many candidates, as it does where the polynomial is flat.
const MAX_TURNS: usize = 32;

/// For `|t| <= 1`, the function is `2^exponent·(Σ terms[k]·tᵏ ± rest·|t|ⁿ)`, with `n` terms.
pub(crate) struct Taylor {
    pub terms: Vec<Interval>,
    pub rest: f64,
    pub exponent: isize,
}

pub(super) struct Piece {
    /// By rising power: a coefficient, and the weight of `|t|ᵏ` in the bound on the error.
    terms: Vec<[f64; 2]>,
    /// Powers of two, whose product is the scale.
    factors: [f64; 3],
    turns: OnceLock<Vec<Turn>>,
}

/// A stretch on which the polynomial's slope may vanish, and its values there.
struct Turn {
    place: Interval,
    values: Interval,
}

impl Piece {
    pub fn new(taylor: Taylor) -> Option<Self> {
        let (mut terms, mut rest) = (taylor.terms, taylor.rest);
        let sizes = terms.iter().map(|term| term.magnitude());
        if !sizes.clone().chain([rest]).all(|it| it < MAX_COEFFICIENT) {
            return None;
        }
        let negligible = NEGLIGIBLE * sizes.take(2).sum::<f64>();
        while let [_, _, .., last] = terms[..]
            && rest + last.magnitude() < negligible
        {
            rest += last.magnitude();
            terms.pop();
        }
        terms.push(Interval::symmetric(rest));

        // Horner's rule rounds term k at most 2k + 1 times.
        let weighted = |(k, term): (usize, &Interval)| {
            let coefficient = term.mid();
            let doubt = (*term - Interval::point(coefficient)).magnitude();
            let rounding = (k as f64 + 0.5) * f64::EPSILON * coefficient.abs();
            [coefficient, SLACK * (doubt + rounding) + f64::MIN_POSITIVE]
        };
        // Beyond this, every double overflows or underflows alike.
        let exponent = taylor.exponent.clamp(-3000, 3000);
        let thirds = [0, 1, 2].map(|k| (exponent + k).div_euclid(3));
        Some(Self {
            terms: terms.iter().enumerate().map(weighted).collect(),
            factors: thirds.map(|power| f64::from_bits(((power + 1023) as u64) << 52)),
            turns: OnceLock::new(),
        })
    }

    pub fn at(&self, t: f64) -> Interval {
        let (value, error) = self.horner(t);
        self.scaled(value, value, error)
    }

    /// The polynomial's extremes are at the ends or at turns, and the error is greatest at an end.
    pub fn over(&self, t: Interval) -> Interval {
        let [(left, left_error), (right, right_error)] = [t.lo(), t.hi()].map(|t| self.horner(t));
        let turns = self.turns.get_or_init(|| self.find_turns());
        let inside = turns.iter().filter(|turn| turn.place.meets(t));
        let ends = Interval::point(left).hull(Interval::point(right));
        let values = inside.fold(ends, |values, turn| values.hull(turn.values));
        self.scaled(values.lo(), values.hi(), left_error.max(right_error))
    }

    fn horner(&self, t: f64) -> (f64, f64) {
        let step = |(value, error): (f64, f64), [coefficient, weight]: &[f64; 2]| {
            (value * t + coefficient, error * t.abs() + weight)
        };
        self.terms.iter().rev().fold((0.0, 0.0), step)
    }

    fn scaled(&self, lo: f64, hi: f64, error: f64) -> Interval {
        let upward = |bound: f64| {
            let bound = (bound + error).next_up();
            let product = self.factors.iter().fold(bound, |y, factor| y * factor);
            // Only an underflow or an overflow rounds. The sign is kept.
            match (product.abs() <= f64::MIN_POSITIVE, bound < 0.0) {
                (true, true) => product.next_up().min(0.0),
                (true, false) => product.next_up(),
                (false, _) => product.max(f64::MIN),
            }
        };
        Interval::between(-upward(-lo), upward(hi))
    }

    /// Bisects, and drops each stretch on which the mean value theorem gives the slope one sign.
    fn find_turns(&self) -> Vec<Turn> {
        let values = Vec::from_iter(self.terms.iter().map(|it| Interval::point(it[0])));
        let slopes = derivative(&values);
        let bend = evaluate(&derivative(&slopes), Interval::symmetric(1.0));
        let slope_near = |centre: f64, radius: f64| {
            evaluate(&slopes, Interval::point(centre)) + bend * Interval::symmetric(radius)
        };
        let (mut centres, mut radius) = (vec![0.0], 1.0);
        for _ in 0..TURN_DEPTH {
            if centres.len() > MAX_TURNS {
                break;
            }
            radius /= 2.0;
            let halves = centres.iter().flat_map(|it| [it - radius, it + radius]);
            let may_turn = |&centre: &f64| slope_near(centre, radius).contains(0.0);
            centres = halves.filter(may_turn).collect();
        }
        let turn = |centre: f64| Turn {
            place: Interval::between(centre - radius, centre + radius),
            values: evaluate(&values, Interval::point(centre))
                + slope_near(centre, radius) * Interval::symmetric(radius),
        };
        centres.into_iter().map(turn).collect()
    }
}

pub(super) fn derivative(terms: &[Interval]) -> Vec<Interval> {
    let powers = terms.iter().enumerate().skip(1);
    powers.map(|(k, term)| term.scaled(k as f64)).collect()
}

fn evaluate(terms: &[Interval], t: Interval) -> Interval {
    (terms.iter().rev()).fold(Interval::ZERO, |value, &term| value * t + term)
}

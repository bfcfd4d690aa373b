//! The range and the inverse of a function of one variable, from its monotone pieces.

use allroots_codegen::Decoration;

use crate::compile::{Runner, Univariate};
use crate::interval::Interval;

/// How often a piece is halved in search of monotone ones, and how many are looked at in all.
/// They trade evaluations for sharpness at a turning point.
const MAX_DEPTH: u32 = 8;
const MAX_PIECES: usize = 64;

/// An end is moved until the value there misses by no more than this share of the allowed width,
/// in so many steps at most.
const TOLERANCE: f64 = 0.02;
const MAX_STEPS: usize = 16;

/// What an evaluation costs beside its kernel, in steps.
const OVERHEAD: u64 = 25;

/// What is left of an argument and of a value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inverted {
    pub argument: Interval,
    pub value: Interval,
    /// The widest part within the argument whose interior was ruled out.
    pub gap: Option<Interval>,
}

#[derive(Clone, Copy)]
struct Sample {
    at: f64,
    value: Interval,
    slope: f64,
}

pub(super) struct Inverter {
    /// The sides that are the argument and the value.
    pub sides: [usize; 2],
    runner: Runner,
    cost: u64,
    pending: Vec<(Interval, u32)>,
    /// The steps run since this was last taken.
    pub work: u64,
}

impl Inverter {
    pub fn new(function: &Univariate, parameters: &[Interval]) -> Self {
        Self {
            sides: [function.argument, function.value],
            runner: function.program.runner(parameters),
            cost: function.program.steps() + OVERHEAD,
            pending: Vec::new(),
            work: 0,
        }
    }

    /// It is `None` if no argument in the box has a value in it.
    pub fn narrow(&mut self, domain: &[Interval]) -> Option<Inverted> {
        let [argument, allowed] = self.sides.map(|side| domain[side]);
        let (mut found, mut pieces) = (None::<Inverted>, 0);
        self.pending.push((argument, 0));
        while let Some((piece, depth)) = self.pending.pop() {
            pieces += 1;
            let (decoration, value, slope) = self.over(piece);
            let Some(value) = value
                .intersection(allowed)
                .filter(|_| decoration != Decoration::Empty)
            else {
                continue;
            };
            let has_slopes = decoration >= Decoration::Lipschitz && piece.is_bounded();
            let cut = piece.cut_at(0.5);
            let kept = if has_slopes && !slope.contains(0.0) {
                self.on_monotone(piece, value)
            } else if depth < MAX_DEPTH
                && pieces < MAX_PIECES
                && piece.lo() < cut
                && cut < piece.hi()
            {
                let halves = [(cut, piece.hi()), (piece.lo(), cut)];
                self.pending
                    .extend(halves.map(|(lo, hi)| (Interval::between(lo, hi), depth + 1)));
                None
            } else if has_slopes {
                let centred = self.at(cut).value + slope * (piece - Interval::point(cut));
                value.intersection(centred).map(|value| (piece, value))
            } else {
                Some((piece, value))
            };
            if let Some((argument, value)) = kept {
                let next = Inverted {
                    argument,
                    value,
                    gap: None,
                };
                found = Some(found.map_or(next, |so_far| so_far.then(next)));
            }
        }
        found
    }

    fn over(&mut self, argument: Interval) -> (Decoration, Interval, Interval) {
        self.work += self.cost;
        let decoration = self.runner.run(&[argument]);
        (decoration, self.runner.output(0), self.runner.output(1))
    }

    /// At a point of a piece on which the function is defined.
    fn at(&mut self, at: f64) -> Sample {
        let (_, value, slope) = self.over(Interval::point(at));
        let slope = slope.mid();
        Sample { at, value, slope }
    }

    fn on_monotone(&mut self, piece: Interval, allowed: Interval) -> Option<(Interval, Interval)> {
        let [first, last] = [piece.lo(), piece.hi()].map(|end| self.at(end));
        let value = first.value.hull(last.value).intersection(allowed)?;
        let lo = self.trimmed(first, last.at, value);
        let hi = self.trimmed(last, lo, value);
        Some((Interval::between(lo, hi), value))
    }

    /// A point from `end` towards `far`, short of which no value is allowed. Each such point has
    /// its value on the same side of `allowed` as `end` has, and so have all between the two.
    fn trimmed(&mut self, end: Sample, mut far: f64, allowed: Interval) -> f64 {
        let is_below = end.value.hi() < allowed.lo();
        let excess = |value: Interval| match is_below {
            true => allowed.lo() - value.hi(),
            false => value.lo() - allowed.hi(),
        };
        let (mut near, mut sample, mut before) = (end.at, end, f64::INFINITY);
        for _ in 0..MAX_STEPS {
            let (miss, tolerance) = (
                excess(sample.value),
                TOLERANCE * allowed.width() + sample.value.width(),
            );
            *(if miss > 0.0 { &mut near } else { &mut far }) = sample.at;
            let bracket = Interval::between(near.min(far), near.max(far));
            let is_inside = |x: f64| bracket.lo() < x && x < bracket.hi();
            let step = (miss - 0.5 * tolerance) / sample.slope;
            let next = match sample.at + if is_below { step } else { -step } {
                newton if is_inside(newton) && miss.abs() < 0.25 * before => newton,
                _ => bracket.cut_at(0.5),
            };
            if (0.0 < miss && miss <= tolerance && tolerance.is_finite()) || !is_inside(next) {
                break;
            }
            (sample, before) = (self.at(next), miss.abs());
        }
        near
    }
}

impl Inverted {
    /// With a piece that lies above all those so far.
    fn then(self, next: Self) -> Self {
        let between =
            Interval::new(self.argument.hi(), next.argument.lo()).filter(|it| it.width() > 0.0);
        let gaps = self.gap.into_iter().chain(between);
        Self {
            argument: self.argument.hull(next.argument),
            value: self.value.hull(next.value),
            gap: gaps.max_by(|a, b| a.width().total_cmp(&b.width())),
        }
    }
}

//! The commonest functions, by their Taylor series in intervals. All others go to multiprecision.

use std::f64::consts::{FRAC_PI_2, LN_2, SQRT_2};

use super::range::{INF, Range, Rounding};

/// A sine is taken to be anything from -1 to 1 beyond this argument.
const MAX_ANGLE: f64 = 1e14;

/// `exp` of this size is far from overflow and underflow.
const MAX_EXPONENT: f64 = 700.0;

/// An interval around `1/k`.
const fn inverse<R: Rounding>(k: f64) -> Range<R> {
    around(1.0 / k)
}

/// An interval around the number that `x` is the nearest double to.
const fn around<R: Rounding>(x: f64) -> Range<R> {
    Range::new([x.next_down(), x.next_up()])
}

/// `1/k!`, for `k` up to 19. Those factorials are doubles.
const fn inverse_factorials<R: Rounding>() -> [Range<R>; 20] {
    let (mut table, mut k, mut factorial) = ([Range::ONE; 20], 2, 1.0);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = inverse(factorial);
        k += 1;
    }
    table
}

impl<R: Rounding> Range<R> {
    const INVERSE_FACTORIALS: [Self; 20] = inverse_factorials();
    const UNIT: Self = Self::new([-1.0, 1.0]);

    /// `Σ cₖ·xᵏ`, where the last coefficient is multiplied by `remainder`, as in Lagrange's form.
    fn series(
        self,
        mut coefficients: impl DoubleEndedIterator<Item = Self>,
        remainder: Self,
    ) -> Self {
        let last = coefficients.next_back().unwrap_or(Self::ZERO) * remainder;
        coefficients.rfold(last, |sum, coefficient| sum * self + coefficient)
    }

    /// The sine of `x` plus so many quarter turns.
    pub fn sine_at(x: f64, quarters: i64) -> Self {
        if x.abs() > MAX_ANGLE {
            return Self::UNIT;
        }
        let turned = (x / FRAC_PI_2).round();
        let t = Self::at(x) - Self::at(turned) * around(FRAC_PI_2);
        let quarters = (turned as i64 + quarters).rem_euclid(4);
        let every_other = |first| Self::INVERSE_FACTORIALS.into_iter().skip(first).step_by(2);
        let value = match quarters % 2 {
            0 => t * (-t.powi(2)).series(every_other(1), Self::UNIT),
            _ => (-t.powi(2)).series(every_other(0), Self::UNIT),
        };
        if quarters < 2 { value } else { -value }
    }

    /// The same over a range: the values at its ends, and each peak that it may hold.
    pub fn sine(self, quarters: i64) -> Self {
        if self.abs().hi > MAX_ANGLE || self.hi - self.lo > 7.0 {
            return Self::UNIT;
        }
        let turned = self.over(around(FRAC_PI_2)).unwrap_or(Self::ENTIRE);
        let passed = turned.lo.ceil() as i64..=turned.hi.floor() as i64;
        let peaks = passed.filter_map(|k| {
            [None, Some(Self::ONE), None, Some(-Self::ONE)][(k + quarters).rem_euclid(4) as usize]
        });
        let at_ends = Self::sine_at(self.lo, quarters).hull(Self::sine_at(self.hi, quarters));
        peaks
            .fold(at_ends, Self::hull)
            .meet(Self::UNIT)
            .unwrap_or(Self::UNIT)
    }

    fn exp_at(x: f64) -> Self {
        if x > MAX_EXPONENT {
            return Self::exp_at(MAX_EXPONENT) * Self::new([1.0, INF]);
        } else if x < -MAX_EXPONENT {
            return Self::exp_at(-MAX_EXPONENT) * Self::new([0.0, 1.0]);
        }
        let doublings = (x / LN_2).round();
        let t = Self::at(x) - Self::at(doublings) * around(LN_2);
        // As `|t| < 0.35`, every derivative is between 0 and 2.
        let near = t.series(
            Self::INVERSE_FACTORIALS.into_iter().take(15),
            Self::new([0.0, 2.0]),
        );
        near * Self::at(f64::from_bits(((doublings as i64 + 1023) as u64) << 52))
    }

    pub fn exp(self) -> Self {
        Self::new([Self::exp_at(self.lo).lo.max(0.0), Self::exp_at(self.hi).hi])
    }

    /// `log(m·2ᵏ) = k·log 2 + 2·atanh(t)`, where `t = (m - 1)/(m + 1)`.
    fn log_at(x: f64) -> Self {
        if x < 1e-300 {
            return Self::new([-INF, Self::log_at(1e-300).hi]);
        } else if x > 1e300 {
            return Self::new([Self::log_at(1e300).lo, INF]);
        }
        let doublings = ((x * SQRT_2).to_bits() >> 52) as i64 - 1023;
        let m = Self::at(x) * Self::at(f64::from_bits(((1023 - doublings) as u64) << 52));
        let t = (m - Self::ONE).over(m + Self::ONE).unwrap_or(Self::ENTIRE);
        // As `t² < 0.03`, the terms from the last on add up to less than twice the last.
        let coefficients = (0..12).map(|k| inverse(f64::from(2 * k + 1)));
        let atanh = t * t.powi(2).series(coefficients, Self::new([1.0, 2.0]));
        Self::at(doublings as f64) * around(LN_2) + atanh + atanh
    }

    /// Of its part that is not negative. Zero counts as having a very low logarithm.
    pub fn log(self) -> Option<Self> {
        (self.hi >= 0.0).then(|| Self::new([Self::log_at(self.lo).lo, Self::log_at(self.hi).hi]))
    }

    /// A power of its part that is not negative.
    pub fn pow(self, exponent: Self) -> Option<Self> {
        Some((exponent * self.log()?).exp())
    }
}

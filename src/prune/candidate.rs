//! The paper's Candidate step: the real zeros of sleeve polynomials cut one side of a box.
//!
//! At a root in the box, each equation's coefficients lie in their enclosures. So the root's
//! coordinate is a zero of some polynomial of every sleeve.

use allroots_codegen::Decoration;

use crate::compile::{Compiled, Runner};
use crate::interval::Interval;

/// Halvings of a side in locating a sleeve's zeros. It trades evaluations for sharper ends.
const MAX_DEPTH: u32 = 5;

pub(crate) struct Candidate<'c> {
    compiled: &'c Compiled,
    parameters: &'c [Interval],
    /// One for each variable, once it has been used.
    runners: Vec<Option<Runner>>,
}

impl<'c> Candidate<'c> {
    pub fn new(compiled: &'c Compiled, parameters: &'c [Interval]) -> Self {
        Self {
            compiled,
            parameters,
            runners: Vec::new(),
        }
    }

    /// Disjoint parts of a side, in ascending order, outside which the box has no root.
    pub fn parts(&mut self, domain: &[Interval], variable: usize) -> Vec<Interval> {
        let mut parts = vec![domain[variable]];
        let Some(sleeves) = self.compiled.sleeves(variable) else {
            return parts;
        };
        self.runners.resize(domain.len(), None);
        let runner = self.runners[variable]
            .get_or_insert_with(|| sleeves.coefficients.runner(self.parameters));
        if !domain[variable].is_bounded() || runner.run(domain) < Decoration::Defined {
            return parts;
        }
        let mut coefficients = runner.outputs(0);
        for powers in &sleeves.powers {
            let sleeve = Sleeve(powers.iter().copied().zip(&mut coefficients).collect());
            parts = sleeve.zeros_in(&parts);
        }
        parts
    }
}

/// A polynomial with interval coefficients, as `(power, coefficient)` from the highest power down.
struct Sleeve(Vec<(u32, Interval)>);

impl Sleeve {
    fn zeros_in(&self, parts: &[Interval]) -> Vec<Interval> {
        let mut zeros: Vec<Interval> = Vec::new();
        let mut pending: Vec<_> = parts.iter().rev().map(|&part| (part, 0)).collect();
        while let Some((part, depth)) = pending.pop() {
            if !self.may_vanish_on(part) {
                continue;
            }
            // Cutting gains nothing where the sleeve seems to straddle zero all the way.
            let (lo, mid, hi) = (part.lo(), part.mid(), part.hi());
            let may_vanish_at = |x| self.may_vanish_on(Interval::point(x));
            if depth < MAX_DEPTH && ![lo, hi, mid].into_iter().all(may_vanish_at) {
                let halves = [Interval::between(mid, hi), Interval::between(lo, mid)];
                pending.extend(halves.map(|half| (half, depth + 1)));
            } else if let Some(last) = zeros.last_mut().filter(|last| last.meets(part)) {
                *last = last.hull(part);
            } else {
                zeros.push(part);
            }
        }
        zeros
    }

    /// By Horner's rule, leaping over the missing powers.
    fn may_vanish_on(&self, x: Interval) -> bool {
        let (mut above, mut sum) = self.0[0];
        for &(power, coefficient) in &self.0[1..] {
            sum = times_power(sum, x, above - power) + coefficient;
            above = power;
        }
        times_power(sum, x, above).contains(0.0)
    }
}

fn times_power(mut product: Interval, mut base: Interval, mut exponent: u32) -> Interval {
    while exponent > 1 {
        if exponent % 2 == 1 {
            product = product * base;
        }
        let size = Interval::between(base.mignitude(), base.magnitude());
        (base, exponent) = (size * size, exponent / 2);
    }
    if exponent == 1 {
        product * base
    } else {
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::compiled;

    fn parts(text: &str, variable: usize) -> Vec<Interval> {
        let domain = [Interval::between(-4.0, 4.0), Interval::between(1.0, 1.1)];
        Candidate::new(&compiled(text), &[]).parts(&domain, variable)
    }

    #[test]
    fn sleeve_cuts_a_variable_even_if_the_equation_is_not_polynomial_in_the_others() {
        let system = "var x, y in [-4, 4]; x^2*exp(y) = 9; sin(x*y)";
        let expected = [Interval::between(-2.0, -1.5), Interval::between(1.5, 2.0)];
        assert_eq!(parts(system, 0), expected);
        assert_eq!(parts(system, 1), [Interval::between(1.0, 1.1)]);
    }

    #[test]
    fn sleeves_with_no_common_zero_leave_nothing() {
        assert_eq!(parts("var x, y in [-4, 4]; x^2 = y; x = 3*y", 0), []);
    }

    #[test]
    fn planted_root_is_never_lost() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut cuts = 0;
        for _ in 0..40 {
            let root = [(); 2].map(|()| f64::from(random.i8(-16..=16)) / 8.0);
            let mut equation = || {
                let term = |_| {
                    let (c, i, j) = (random.i8(1..=9), random.u8(1..8), random.u8(1..4));
                    let shapes = [
                        format!("{c}*X^{i}*Y^{j}"),
                        format!("-(X - {c}*Y)^{j}"),
                        format!("X^{j}*cos({c}*Y)"),
                        format!("(Y - X)/(Y^2 + {c})"),
                    ];
                    random.choice(shapes).unwrap()
                };
                let sum = (0..3).map(term).collect::<Vec<_>>().join(" + ") + " + X - Y";
                let at = |x: &str, y: &str| sum.replace('X', x).replace('Y', y);
                let [x, y] = root.map(|value| format!("({value})"));
                format!("{} = {}", at("x", "y"), at(&x, &y))
            };
            let system = compiled(&format!(
                "var x, y in [-9, 9]; {}; {}",
                equation(),
                equation()
            ));
            let mut candidate = Candidate::new(&system, &[]);
            for _ in 0..50 {
                let mut reach =
                    || random.choice([0.0, 1e-12, 1e-3, 0.1, 3.0]).unwrap() * random.f64();
                let domain = root.map(|x| Interval::between(x - reach(), x + reach()));
                for (j, &x) in root.iter().enumerate() {
                    let parts = candidate.parts(&domain, j);
                    assert!(
                        parts.iter().any(|part| part.contains(x)),
                        "{root:?} in {domain:?}"
                    );
                    cuts += usize::from(parts != [domain[j]]);
                }
            }
        }
        assert!(cuts > 400, "only {cuts} sides were cut");
    }
}

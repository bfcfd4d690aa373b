//! Ruling out far boxes by the orders of magnitude of the equations' terms.
//!
//! Where `k` terms sum to zero, none is more than `k` times the size of the largest positive one,
//! or of the largest negative one. In the logarithms of the variables' sizes these are linear
//! inequalities. If they fail for every choice of the largest terms, the box holds no root.

use std::array::from_fn;

use allroots_codegen::Decoration;

use super::inequalities::{Inequalities, MAX_UNKNOWNS, Slopes};
use crate::compile::{Compiled, Runner};
use crate::interval::Interval;
use crate::prune::contractor::{Context, Contractor, Remainder, Urgency};
use crate::prune::no_root::NoRoot;

/// A box is tried if some variable is at least this large on all of it.
const LARGE: f64 = 1e6;

/// The inequalities written for one box. It trades time for equations with many terms.
const MAX_INEQUALITIES: usize = 10_000;

/// What writing one costs, in kernel steps.
const STEPS_PER_INEQUALITY: u64 = 20;

pub(in crate::prune) struct Magnitudes<'c> {
    compiled: &'c Compiled,
    parameters: &'c [Interval],
    /// For the terms' coefficients, once it has been used.
    runner: Option<Runner>,
    work: u64,
}

/// A term on a box. The binary logarithm of its size is `powers` times those of the variables that
/// keep clear of zero, plus something between `least` and `most`, where these are known.
struct Term {
    powers: Slopes,
    least: Option<i64>,
    most: Option<i64>,
    /// The hull of the signs that it may have.
    sign: Interval,
}

/// The terms of an equation, of which the largest with this sign is to be chosen.
struct Choice<'t> {
    terms: &'t [Term],
    sign: f64,
}

impl<'c> Magnitudes<'c> {
    /// It is `None` if there are too many variables.
    pub fn new(compiled: &'c Compiled, parameters: &'c [Interval]) -> Option<Self> {
        (compiled.variables <= MAX_UNKNOWNS).then_some(Self {
            compiled,
            parameters,
            runner: None,
            work: 0,
        })
    }

    pub fn check(&mut self, domain: &[Interval]) -> Result<(), NoRoot> {
        let equations = self.terms_on(domain).unwrap_or_default();
        // Only a term that is not zero calls for others of both signs.
        let binding = (equations.iter()).filter(|terms| terms.iter().any(|it| it.least.is_some()));
        let choices = binding.flat_map(|terms| [1.0, -1.0].map(|sign| Choice { terms, sign }));
        let mut choices = Vec::from_iter(choices);
        choices.sort_by_key(|choice| choice.candidates().count());

        let mut allowance = MAX_INEQUALITIES;
        let is_ruled_out = all_fail(&choices, &bounds_of(domain), &mut allowance);
        self.work += STEPS_PER_INEQUALITY * (MAX_INEQUALITIES - allowance) as u64;
        if is_ruled_out { Err(NoRoot) } else { Ok(()) }
    }

    fn terms_on(&mut self, domain: &[Interval]) -> Option<Vec<Vec<Term>>> {
        let terms = self.compiled.terms()?;
        let runner =
            (self.runner).get_or_insert_with(|| terms.coefficients.runner(self.parameters));
        if runner.run(domain) == Decoration::Empty {
            return None;
        }
        let mut coefficients = runner.outputs(0);
        let equation = |powers: &Vec<Vec<i32>>| {
            let terms = powers.iter().zip(&mut coefficients);
            Vec::from_iter(terms.map(|(powers, factor)| Term::new(factor, powers, domain)))
        };
        Some(terms.powers.iter().map(equation).collect())
    }
}

/// Whether every way of making the choices contradicts what is known.
fn all_fail(choices: &[Choice], known: &Inequalities, allowance: &mut usize) -> bool {
    let Some((choice, later)) = choices.split_first().filter(|_| *allowance > 0) else {
        return false;
    };
    choice.candidates().all(|largest| {
        let mut known = known.clone();
        let count_bits = i64::from(choice.terms.len().next_power_of_two().ilog2());
        for term in choice.terms {
            if let (Some(least), Some(most)) = (term.least, largest.most) {
                let slopes = from_fn(|j| term.powers[j] - largest.powers[j]);
                known.add(slopes, most + count_bits - least);
            }
        }
        known.clone().are_refuted(allowance) || all_fail(later, &known, allowance)
    })
}

/// What the box says of the logarithms of the variables that keep clear of zero.
fn bounds_of(domain: &[Interval]) -> Inequalities {
    let mut bounds = Inequalities::default();
    for (j, &side) in domain.iter().enumerate() {
        let along = |slope| from_fn(|k| if k == j { slope } else { 0 });
        if let Some(least) = least_bits(side) {
            bounds.add(along(-1), -least);
            if let Some(most) = most_bits(side) {
                bounds.add(along(1), most);
            }
        }
    }
    bounds
}

impl Choice<'_> {
    fn candidates(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().filter(|it| it.sign.contains(self.sign))
    }
}

impl Term {
    fn new(coefficient: Interval, powers: &[i32], domain: &[Interval]) -> Self {
        let mut term = Self {
            powers: Slopes::default(),
            least: least_bits(coefficient),
            most: most_bits(coefficient),
            sign: signs_of(coefficient),
        };
        for (j, (&power, &side)) in powers.iter().zip(domain).enumerate() {
            let power = i64::from(power);
            if power % 2 != 0 {
                term.sign = signs_of(term.sign * signs_of(side));
            }
            if least_bits(side).is_some() {
                term.powers[j] = power;
            } else if power != 0 {
                let bits = most_bits(side).filter(|_| power > 0);
                term.most = term.most.zip(bits).map(|(most, bits)| most + power * bits);
                term.least = None;
            }
        }
        term
    }
}

/// The hull of the signs of the members of `x` other than zero, or both signs if it has none.
fn signs_of(x: Interval) -> Interval {
    match (x.lo() < 0.0, x.hi() > 0.0) {
        (false, true) => Interval::ONE,
        (true, false) => -Interval::ONE,
        _ => Interval::symmetric(1.0),
    }
}

/// A `k` with `2ᵏ <= |x|`, if `x` keeps clear of zero.
fn least_bits(x: Interval) -> Option<i64> {
    x.mignitude().is_normal().then(|| exponent(x.mignitude()))
}

/// A `k` with `|x| <= 2ᵏ`, if `x` is bounded.
fn most_bits(x: Interval) -> Option<i64> {
    x.is_bounded().then(|| exponent(x.magnitude()) + 1)
}

fn exponent(size: f64) -> i64 {
    (size.abs().to_bits() >> (f64::MANTISSA_DIGITS - 1)) as i64 - 1023
}

fn is_large(domain: &[Interval]) -> bool {
    domain.iter().any(|side| side.mignitude() >= LARGE)
}

impl Contractor for Magnitudes<'_> {
    fn contract(&mut self, _: &mut Context, domain: &mut [Interval]) -> Result<Remainder, NoRoot> {
        if is_large(domain) {
            self.check(domain)?;
        }
        Ok(Remainder::Open)
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn urgency(&mut self, _: &mut Context, domain: &[Interval]) -> Urgency {
        match is_large(domain) {
            true => Urgency::IfItPays,
            false => Urgency::Never,
        }
    }
}

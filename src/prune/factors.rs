//! Propagation on the factors of the equations.
//!
//! Near a multiple root an expanded equation is far smaller than its terms, so that very many boxes
//! survive, as they do at a pole or an overflow. Every root is a zero of some factor, and those
//! seldom have such trouble.

use allroots_codegen::{Decoration, Settings};

use super::contractor::{Context, Contractor, Remainder};
use super::no_root::NoRoot;
use crate::compile::{Goal, Runner, narrowing};
use crate::exact::ExactSystem;
use crate::expr::NodeId;
use crate::interval::{Boxed, Interval};
use crate::system::Relation;

/// Gives the equations' factors, once a search has met enough trouble to have found them.
pub(crate) type Factorization<'c> = &'c std::sync::OnceLock<Option<ExactSystem>>;

pub(super) struct ByFactors<'c> {
    factorization: Factorization<'c>,
    settings: Settings,
    /// For each such equation, a kernel for each factor.
    kernels: Option<Vec<Vec<Runner>>>,
}

impl<'c> ByFactors<'c> {
    pub fn new(factorization: Factorization<'c>, settings: Settings) -> Self {
        Self {
            factorization,
            settings,
            kernels: None,
        }
    }

    fn compile(&self, exact: &ExactSystem) -> Vec<Vec<Runner>> {
        let kernel = |parts: &[NodeId]| {
            let (range, relation) = (Interval::ZERO, Relation::Equal);
            let goals = Vec::from_iter(parts.iter().map(|&node| Goal {
                node,
                range,
                relation,
            }));
            Some(
                narrowing(&exact.graph, &goals, self.settings)
                    .ok()?
                    .runner(&[]),
            )
        };
        let of_equation = |factors: Vec<&[NodeId]>| factors.into_iter().map(kernel).collect();
        exact.factored().filter_map(of_equation).collect()
    }
}

impl Contractor for ByFactors<'_> {
    fn contract(&mut self, _: &mut Context, domain: &mut [Interval]) -> Result<Remainder, NoRoot> {
        if let (None, Some(Some(exact))) = (&self.kernels, self.factorization.get()) {
            self.kernels = Some(self.compile(exact));
        }
        for factors in self.kernels.iter_mut().flatten() {
            let narrowed = |factor: &mut Runner| {
                (factor.run(domain) != Decoration::Empty).then(|| {
                    let mut part = domain.to_vec();
                    let sides = factor.variables().iter().zip(factor.outputs(0));
                    sides.for_each(|(&variable, side)| part[variable] = side);
                    part
                })
            };
            let hull = factors
                .iter_mut()
                .filter_map(narrowed)
                .reduce(|mut hull, part| {
                    hull.cover(&part);
                    hull
                });
            domain.copy_from_slice(&hull.ok_or(NoRoot)?);
        }
        Ok(Remainder::Open)
    }
}

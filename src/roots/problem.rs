//! One search's fixed data: a compiled system with checked options.

use std::sync::{Arc, OnceLock};
use std::time::Instant;

use allroots_codegen::Decoration;

use super::choices::{DEFAULT_MAX_ROOTS, RootChoices};
use super::mirror::Mirror;
use super::tails::Tails;
use crate::base::{Error, Stop};
use crate::certify::Isolator;
use crate::compile::{Compiled, Edge};
use crate::exact::ExactSystem;
use crate::interval::{Boxed, Interval, check_floating_point_mode};
use crate::parameters::{Binding, ParameterSettings};
use crate::prune::{Propagator, Pruner, Setup, Step};
use crate::search::{Controls, Space};
use crate::system::{Bounds, System};

/// Interval parameters are thin if none is wider than this share of the largest.
const THIN: f64 = 1e-12;

/// Rounding around a multiple root seldom hides the signs on a box of this extent.
const WIDE: f64 = 1e-2;

/// A system is not taken to multiprecision if one box of it would cost more products than this.
const MAX_EXACT_EFFORT: usize = 40_000;

/// A system with all that is made of it once, for any number of searches.
pub(crate) struct Model {
    pub system: System,
    /// It does not depend on the domain.
    pub compiled: Arc<Compiled>,
    pub bounds: Vec<Bounds>,
    /// The parameters' values as the system gives them.
    pub declared: Vec<Binding>,
}

/// The boxes from which a search starts.
#[derive(Clone, Debug)]
pub(crate) enum Start {
    WholeDomain,
    /// Boxes of the domain that are proved to hold every root. They must be tight: each counts as
    /// troubled, so it gets a bounded effort.
    #[cfg_attr(not(feature = "urdf"), expect(dead_code))]
    Cover(Vec<Vec<Interval>>),
}

pub(crate) struct Problem<'s> {
    pub system: &'s System,
    pub compiled: &'s Compiled,
    pub bounds: &'s [Bounds],
    pub controls: &'s Controls,
    pub choices: &'s RootChoices,
    pub settings: &'s ParameterSettings,
    pub start: Start,
    /// What is sought, if that is not roots. A checkpoint serves no other purpose than its own.
    pub purpose: Option<String>,
    pub bindings: Vec<Binding>,
    pub parameters: Vec<Interval>,
    pub space: Space,
    pub tails: Tails,
    pub max_roots: usize,
    pub began: Instant,
    /// When to start no more work, and when to drop what has been started.
    pub stop: Stop,
    pub overdue: Stop,
    /// The best decoration that any box can have with these parameters.
    pub best_decoration: Decoration,
    factorization: OnceLock<Option<ExactSystem>>,
    mirror: OnceLock<Option<Mirror>>,
}

impl<'s> Problem<'s> {
    pub fn new(
        model: &'s Model,
        controls: &'s Controls,
        choices: &'s RootChoices,
        settings: &'s ParameterSettings,
        start: Start,
    ) -> Result<Self, Error> {
        check_floating_point_mode()?;
        controls.check()?;
        choices.check()?;
        let Model {
            system,
            compiled,
            bounds,
            declared,
        } = model;
        let (bindings, began) = (settings.bindings(system, declared)?, Instant::now());
        let parameters: Vec<_> = bindings.iter().map(|binding| binding.range).collect();
        let (best_decoration, stop) = (compiled.best_decoration(&parameters), controls.stop(began));
        // Real functions keep their real domains, and "no root" would hide that from the user.
        if system.parts().is_complex && best_decoration == Decoration::Empty {
            let mistake = "a function of a parameter has no real value: make its result a variable, as in `s^2 = p`";
            return Err(Error::Invalid(mistake.to_owned()));
        }
        let domain = Vec::from_iter(bounds.iter().map(|bounds| bounds.outer()));
        let mut reach = domain.clone();
        if !domain.is_bounded() {
            // If there is no root, the search will see that at once.
            _ = Propagator::new(&compiled.contraction, &parameters, &stop).narrow(&mut reach);
        }
        Ok(Self {
            system,
            compiled,
            bounds,
            controls,
            choices,
            settings,
            start,
            purpose: None,
            parameters,
            bindings,
            space: Space {
                domain,
                min_width: choices.min_width,
            },
            tails: Tails::new(&reach),
            max_roots: choices.max_roots.unwrap_or(DEFAULT_MAX_ROOTS),
            began,
            overdue: stop.with_grace(),
            stop,
            best_decoration,
            factorization: OnceLock::new(),
            mirror: OnceLock::new(),
        })
    }

    pub fn for_purpose(self, purpose: String) -> Self {
        let purpose = Some(purpose);
        Self { purpose, ..self }
    }

    /// The contractors for one thread.
    pub fn pruner(&self) -> Pruner<'_> {
        Pruner::new(Setup {
            compiled: self.compiled,
            parameters: &self.parameters,
            factorization: &self.factorization,
            omitted: &self.choices.omitted,
            stop: &self.overdue,
        })
    }

    /// Boxes that hold every root.
    pub fn first_boxes(&self) -> Vec<Vec<Interval>> {
        match &self.start {
            _ if self.best_decoration == Decoration::Empty => Vec::new(),
            Start::WholeDomain => vec![self.space.domain.clone()],
            Start::Cover(boxes) => boxes.clone(),
        }
    }

    /// The system's symmetry, which is sought when first wanted.
    pub(super) fn mirror(&self) -> Option<&Mirror> {
        let is_wanted = !self.choices.omitted.contains(&Step::Symmetry);
        let find = || Mirror::new(self.system, self.compiled, &self.parameters);
        is_wanted.then(|| self.mirror.get_or_init(find).as_ref())?
    }

    /// The equations in exact arithmetic, made when first wanted. It is `None` if the system is too
    /// large, or has an interval that no precision would narrow.
    pub fn exact(&self) -> Option<&ExactSystem> {
        let make = || {
            let is_small = || Isolator::least_effort(self.system.parts()) <= MAX_EXACT_EFFORT;
            let values =
                (!self.has_spread() && is_small()).then(|| self.settings.exact_values(self.system));
            ExactSystem::new(self.system.parts(), &values??)
        };
        self.factorization.get_or_init(make).as_ref()
    }

    /// Whether an equation, where it is defined, is too large or too small for doubles to tell its
    /// sign at the box's centre or at a corner.
    pub fn overflows_on(&self, domain: &[Interval]) -> bool {
        let mut evaluator = self.compiled.evaluator(&self.parameters);
        [0.0, 0.382, 1.0].into_iter().any(|share| {
            let point = Vec::from_iter(domain.iter().map(|it| Interval::point(it.cut_at(share))));
            let found = evaluator.over_box(&point);
            let is_lost = |it: &Interval| {
                it.contains(0.0)
                    && (it.magnitude() > 1e150 || it.width() > 0.0 && it.width() < 1e-290)
            };
            found.decoration == Decoration::Smooth && found.values.iter().any(is_lost)
        })
    }

    /// Whether rounding hides an equation's sign at points all across a wide box, though none of them
    /// is a solution.
    pub fn drowns_on(&self, domain: &[Interval]) -> bool {
        let mut evaluator = self.compiled.evaluator(&self.parameters);
        let mut is_drowned = |share: f64, exact: &ExactSystem| {
            let point = Vec::from_iter(domain.iter().map(|it| Interval::point(it.cut_at(share))));
            evaluator
                .over_box(&point)
                .values
                .iter()
                .any(|it| it.contains(0.0) && it.width() > 0.0)
                && exact.rules_out(&point)
        };
        self.space.extent(domain) > WIDE
            && (self.exact()).is_some_and(|exact| {
                [0.382, 0.5, 0.707]
                    .into_iter()
                    .all(|it| is_drowned(it, exact))
            })
    }

    /// Whether the retry is the better tool for a troubled box: doubles overflow or drown on it, or the
    /// equation is a polynomial in the only variable.
    pub fn is_beyond_doubles(&self, domain: &[Interval]) -> bool {
        let suits = |exact: &ExactSystem| {
            (domain.len() == 1 && exact.has_a_polynomial())
                || self.overflows_on(domain)
                || self.drowns_on(domain)
        };
        domain.is_bounded() && self.exact().is_some_and(suits)
    }

    pub fn is_of_a_cover(&self) -> bool {
        matches!(self.start, Start::Cover(_))
    }

    /// Whether an interval parameter spreads the roots, so that no precision makes them points.
    pub fn has_spread(&self) -> bool {
        self.bindings.iter().any(|binding| binding.is_interval)
    }

    /// Whether that spread is more than rounding, which is all that an arm's pose has.
    pub fn has_wide_spread(&self) -> bool {
        let intervals = self.bindings.iter().filter(|binding| binding.is_interval);
        let ranges = intervals.map(|binding| binding.range);
        let size = ranges.clone().map(Interval::magnitude).fold(0.0, f64::max);
        ranges.map(Interval::width).any(|width| width > THIN * size)
    }

    /// Whether the box has at most this extent, even if it is stretched to a family of solutions
    /// that a strict side condition excludes.
    pub fn is_spot_on_an_edge(&self, domain: &[Interval], extent: f64) -> bool {
        let is_near = |edge: &Edge| {
            let (mut runner, side) = (edge.place.runner(&self.parameters), domain[edge.variable]);
            let reach = extent * self.space.scale(edge.variable, side);
            let is_near = |place: Interval| side.hull(place).width() <= reach;
            runner.run(domain) != Decoration::Empty && runner.outputs(0).all(is_near)
        };
        let edges = self.compiled.edges();
        !edges.is_empty() && self.space.extent(domain) <= extent && edges.iter().any(is_near)
    }

    /// Whether the box lies far out along an infinite end of the domain. Such a tail may never be
    /// settled, as where two curves share an asymptote, so it gets a bounded effort.
    pub fn is_in_a_tail(&self, domain: &[Interval]) -> bool {
        self.tails.hold(domain)
    }
}

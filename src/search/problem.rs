//! One search's fixed data: a solver with checked options.

use std::num::NonZero;
use std::sync::OnceLock;
use std::time::Instant;

use allroots_codegen::Decoration;

use super::options::Setting;
use super::{Options, Solver};
use crate::Error;
use crate::answer::Binding;
use crate::compile::Compiled;
use crate::expr::{Graph, NodeId};
use crate::interval::{Boxed, Interval, check_floating_point_mode, decimal_of};
use crate::prune::{Propagator, Stop};
use crate::syntax::parse_value;

/// More threads than this are a slip of the keyboard.
const MAX_THREADS: usize = 4096;

pub(super) struct Problem<'s> {
    pub solver: &'s Solver,
    pub compiled: &'s Compiled,
    pub options: &'s Options,
    pub bindings: Vec<Binding>,
    pub parameters: Vec<Interval>,
    /// A box that holds the whole domain.
    pub domain: Vec<Interval>,
    /// The domain, with each infinite side cut back as far as the constraints plainly allow.
    pub reach: Vec<Interval>,
    pub max_roots: usize,
    pub start: Instant,
    pub stop: Stop,
}

impl<'s> Problem<'s> {
    pub fn new(solver: &'s Solver, options: &'s Options) -> Result<Self, Error> {
        check_floating_point_mode()?;
        let refuse = |mistake: String| Err(Error::Invalid(mistake));
        if options
            .threads
            .is_some_and(|threads| !(1..=MAX_THREADS).contains(&threads))
        {
            return refuse(format!(
                "the number of threads must be from 1 to {MAX_THREADS}"
            ));
        }
        if options.max_roots == Some(0) {
            return refuse("the most roots to find must be at least 1".to_owned());
        }
        if options
            .min_width
            .is_some_and(|width| !(0.0..f64::INFINITY).contains(&width))
        {
            return refuse("the smallest width must be a finite number, 0 or more".to_owned());
        }
        let (bindings, start) = (solver.bindings(options)?, Instant::now());
        let parameters: Vec<_> = bindings.iter().map(|binding| binding.range).collect();
        // Real functions keep their real domains, and "no root" would hide that from the user.
        if solver.system.parts().is_complex
            && solver.compiled.best_decoration(&parameters) == Decoration::Empty
        {
            return refuse("a function of a parameter has no real value: make its result a variable, as in `s^2 = p`".to_owned());
        }
        let domain = Vec::from_iter(solver.bounds.iter().map(|bounds| bounds.outer()));
        let mut reach = domain.clone();
        if !domain.is_bounded() {
            // If there is no root, the search will see that at once.
            _ = Propagator::new(&solver.compiled, &parameters).narrow(&mut reach);
        }
        Ok(Self {
            solver,
            compiled: &solver.compiled,
            options,
            parameters,
            bindings,
            domain,
            reach,
            max_roots: options.max_roots.unwrap_or(Options::DEFAULT_MAX_ROOTS),
            start,
            stop: Stop {
                deadline: options
                    .timeout
                    .and_then(|timeout| start.checked_add(timeout)),
                cancel: options.cancel.clone(),
            },
        })
    }

    pub fn threads(&self) -> usize {
        // Asking the system reads several files, which would cost a small search half its time.
        static CORES: OnceLock<usize> = OnceLock::new();
        let count = || std::thread::available_parallelism().map_or(1, NonZero::get);
        self.options
            .threads
            .unwrap_or_else(|| *CORES.get_or_init(count))
    }

    /// The size against which a side's width is small or large: that of its members, but no less
    /// than 1, or than the domain's width if that is smaller. So no tolerance is absolute.
    pub fn scale(&self, variable: usize, side: Interval) -> f64 {
        let floor = self.domain[variable].width().clamp(f64::MIN_POSITIVE, 1.0);
        side.mignitude().max(floor)
    }

    /// The width of the box's widest side, relative to its scale.
    pub fn extent(&self, domain: &[Interval]) -> f64 {
        let relative = |(j, &side): (usize, &Interval)| side.width() / self.scale(j, side);
        domain.iter().enumerate().map(relative).fold(0.0, f64::max)
    }
}

impl Solver {
    /// Each parameter's value under these options.
    pub(super) fn bindings(&self, options: &Options) -> Result<Vec<Binding>, Error> {
        let mut bindings = self.defaults.clone();
        for (name, setting) in &options.parameters {
            let index = self.settable_parameter(name)?;
            bindings[index] = match setting {
                Setting::Decimal(value) => {
                    let mut graph = Graph::default();
                    let node = graph.number(decimal_of(*value).ok_or_else(|| not_a_number(name))?);
                    bind(name, &graph, node, node)?
                }
                Setting::Text(text) => {
                    let (graph, lower, upper) = parse_value(text)?;
                    bind(name, &graph, lower, upper)?
                }
                Setting::Range(range) => Binding {
                    name: name.clone(),
                    range: *range,
                    decimal: None,
                },
            };
        }
        Ok(bindings)
    }

    fn settable_parameter(&self, name: &str) -> Result<usize, Error> {
        let parameters = self.system.parts().parameters.iter().enumerate();
        let settable = parameters.filter(|(_, parameter)| parameter.is_settable);
        let found = settable
            .clone()
            .find(|(_, parameter)| parameter.name == name);
        found.map(|(index, _)| index).ok_or_else(|| {
            let names: Vec<_> = settable.map(|(_, it)| format!("`{}`", it.name)).collect();
            let choice = if names.is_empty() {
                String::new()
            } else {
                format!("set {}, or ", names.join(", "))
            };
            Error::Invalid(format!(
                "there is no parameter `{name}`: {choice}declare it with `param`"
            ))
        })
    }
}

fn not_a_number(name: &str) -> Error {
    Error::Invalid(format!(
        "the value of `{name}` is not a real number or a range of them"
    ))
}

/// The parameter `name` between two constants.
pub(super) fn bind(
    name: &str,
    graph: &Graph,
    lower: NodeId,
    upper: NodeId,
) -> Result<Binding, Error> {
    let ends = graph.enclose(lower).zip(graph.enclose(upper));
    let range = ends.and_then(|(lower, upper)| Interval::new(lower.lo(), upper.hi()));
    let range = range.ok_or_else(|| not_a_number(name))?;
    let exact = graph.as_number(lower).filter(|_| lower == upper);
    let is_exact = |&x: &f64| exact.is_some() && decimal_of(x).as_ref() == exact;
    Ok(Binding {
        name: name.to_owned(),
        range,
        decimal: [range.hi(), range.lo()].into_iter().find(is_exact),
    })
}

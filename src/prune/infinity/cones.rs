//! Ruling out boxes that reach to infinity, or so far that powers overflow.
//!
//! This is the paper's `x -> 1/x` taken to infinity itself. The far variables are written as
//! `s·u`, where `s` is the largest of their sizes, so that `u` is a direction on the unit cube.
//! If in every direction some constraint's leading term keeps it from holding, there is no root.

use super::balance::Balance;
use super::growth::{Calculator, Growth};
use crate::base::{Stop, StopCheck};
use crate::compile::Compiled;
use crate::expr::{Node, NodeId};
use crate::interval::{Boxed, Interval};
use crate::prune::contractor::{Context, Contractor, Remainder, Urgency};
use crate::prune::no_root::NoRoot;

/// A variable that reaches beyond this is far. Nearer boxes are left to the compiled steps.
pub(crate) const FAR: f64 = 1e15;

/// Cones of directions examined for one box. It trades time for equations that nearly have a
/// root at infinity.
const MAX_CONES: usize = 256;

/// No cone is cut that is thinner than this. It trades the same.
const THINNEST: f64 = 1e-6;

/// With more far variables than this, only the first ones are tried alone.
pub(super) const MAX_TRIED_ALONE: usize = 8;

/// Evaluations of one cone. Each can pass a growth on to one more variable.
const MAX_PASSES: usize = 3;

/// What interpreting one node costs, in kernel steps.
const STEPS_PER_NODE: u64 = 50;

pub(in crate::prune) struct AtInfinity<'c> {
    pub(super) compiled: &'c Compiled,
    parameters: &'c [Interval],
    pub(super) calculator: Calculator<'c>,
    pub(super) balance: Balance,
    /// The constraints' nodes in order, once they are needed.
    pub(super) order: Vec<NodeId>,
    /// By the index of each node.
    pub(super) values: Vec<Growth>,
    /// The work so far, in kernel steps or their like.
    work: u64,
    stop_check: StopCheck,
}

impl<'c> AtInfinity<'c> {
    pub fn new(compiled: &'c Compiled, parameters: &'c [Interval], stop: &Stop) -> Self {
        Self {
            compiled,
            parameters,
            calculator: Calculator::new(compiled),
            balance: Balance::default(),
            order: Vec::new(),
            values: Vec::new(),
            work: 0,
            stop_check: StopCheck::new(stop),
        }
    }

    pub fn check(&mut self, domain: &[Interval]) -> Result<(), NoRoot> {
        let far: Vec<_> = (0..domain.len())
            .filter(|&j| domain[j].magnitude() > FAR)
            .collect();
        let alone = far
            .chunks(1)
            .filter(|_| far.len() > 1)
            .take(MAX_TRIED_ALONE);
        let is_ruled_out = alone.chain([&*far]).any(|far| self.rules_out(domain, far));
        if is_ruled_out { Err(NoRoot) } else { Ok(()) }
    }

    fn rules_out(&mut self, domain: &[Interval], far: &[usize]) -> bool {
        let largest =
            |size: fn(Interval) -> f64| far.iter().map(|&j| size(domain[j])).fold(0.0, f64::max);
        let (least, most) = (largest(Interval::mignitude), largest(Interval::magnitude));
        if least < 1.0 || far.len() > MAX_CONES / 2 {
            return false;
        }
        let scale = Interval::between(least, most);
        self.calculator.set_scale(scale);

        // The largest variable's direction is 1 or -1: one cone for each face of the cube.
        let unit = Interval::between(-1.0, 1.0);
        let directions = far
            .iter()
            .map(|&j| (domain[j] / scale).intersection(unit).unwrap_or(unit));
        let directions: Vec<_> = directions.collect();
        let mut cones = Vec::new();
        for (k, side) in (0..far.len()).flat_map(|k| [(k, -1.0), (k, 1.0)]) {
            if directions[k].contains(side) {
                let mut cone = directions.clone();
                cone[k] = Interval::point(side);
                cones.push(cone);
            }
        }
        // Sparse equations often hold at the end of an axis, and then no subdivision can help.
        let nearest_axis = |cone: &Vec<Interval>| {
            let thin = |u: &Interval| {
                let nearest = Interval::point(0_f64.max(u.lo()).min(u.hi()));
                (nearest + Interval::symmetric(THINNEST)).intersection(*u)
            };
            Vec::from_iter(cone.iter().map(|u| thin(u).unwrap_or(*u)))
        };
        if (cones.iter().map(nearest_axis)).any(|ray| self.may_hold(domain, far, &ray)) {
            return false;
        }
        for _ in 0..MAX_CONES {
            let Some(mut cone) = cones.pop() else {
                return true;
            };
            if self.may_hold(domain, far, &cone) {
                let widest =
                    (0..cone.len()).max_by(|&a, &b| cone[a].width().total_cmp(&cone[b].width()));
                let Some(k) = widest.filter(|&k| cone[k].width() > THINNEST) else {
                    return false;
                };
                let whole = cone[k];
                for half in [(whole.lo(), whole.mid()), (whole.mid(), whole.hi())] {
                    cone[k] = Interval::between(half.0, half.1);
                    cones.push(cone.clone());
                }
            }
        }
        false
    }

    /// Whether all constraints may hold where the `far` variables point into `cone`.
    fn may_hold(&mut self, domain: &[Interval], far: &[usize], cone: &[Interval]) -> bool {
        if self.stop_check.is_due_after(0) {
            return true;
        }
        self.start_afresh();
        // Only one variable that is far by itself leaves others of unknown growth to balance.
        let is_alone = far.len() == 1 && domain.len() > 1;
        let passes = if is_alone { MAX_PASSES } else { 1 };
        for pass in 1..=passes {
            if !self.evaluate(domain, far, cone) {
                return false;
            }
            let (calculator, order) = (&mut self.calculator, &self.order);
            if pass == passes
                || !(self.balance).learn(self.compiled, calculator, order, &self.values)
            {
                break;
            }
        }
        true
    }

    /// Starts on a new box or scale.
    pub(super) fn start_afresh(&mut self) {
        let (graph, goals) = (&self.compiled.graph, &self.compiled.goals);
        if self.order.is_empty() {
            self.order = graph.reachable(goals.iter().map(|goal| goal.node));
            let length = self.order.iter().map(|id| id.index() + 1).max();
            self.values = vec![Growth::plain(Interval::ENTIRE); length.unwrap_or(0)];
        }
        self.balance.reset(self.values.len());
    }

    /// Finds the growth of every node, and says whether the constraints allow it.
    pub(super) fn evaluate(
        &mut self,
        domain: &[Interval],
        far: &[usize],
        cone: &[Interval],
    ) -> bool {
        let (graph, goals) = (&self.compiled.graph, &self.compiled.goals);
        self.work += STEPS_PER_NODE * self.order.len() as u64;
        for &id in &self.order {
            if self.stop_check.is_due_after(STEPS_PER_NODE as usize) {
                self.values.fill(Growth::plain(Interval::ENTIRE));
                return true;
            }
            let value = match graph[id] {
                Node::Parameter(index) => Some(Growth::plain(self.parameters[index as usize])),
                Node::Variable(index) => {
                    let range = domain[index as usize];
                    Some(
                        far.binary_search(&(index as usize))
                            .map_or(Growth::plain(range), |k| Growth {
                                range,
                                power: 1.0,
                                factor: cone[k],
                            }),
                    )
                }
                Node::Select(_, test, a, b) => {
                    let [test, a, b] = [test, a, b].map(|id| self.values[id.index()]);
                    Some(match test.range {
                        range if range.hi() < 0.0 => a,
                        range if range.lo() >= 0.0 => b,
                        _ => Growth::plain(a.range.hull(b.range)),
                    })
                }
                node => {
                    let mut operands = node.operands().map(|operand| self.values[operand.index()]);
                    let first = operands.next().unwrap_or(Growth::plain(Interval::ZERO));
                    self.calculator
                        .apply(id, [first, operands.next().unwrap_or(first)])
                }
            };
            let Some(value) = value else {
                return false;
            };
            self.values[id.index()] = self.balance.improved(id, value);
        }
        // A goal is a sign, which the positive `sᵖ` does not change.
        goals.iter().all(|goal| {
            let value = self.values[goal.node.index()];
            value.range.meets(goal.range) && value.factor.meets(goal.range)
        })
    }
}

impl Contractor for AtInfinity<'_> {
    fn contract(&mut self, _: &mut Context, domain: &mut [Interval]) -> Result<Remainder, NoRoot> {
        self.check(domain).map(|()| Remainder::Open)
    }

    fn work(&self) -> u64 {
        self.work
    }

    /// It is interpreted, so it must pay its way unless the kernels overflow and nothing else can.
    fn urgency(&mut self, context: &mut Context, domain: &[Interval]) -> Urgency {
        if is_near(domain) {
            Urgency::Never
        } else if domain.is_bounded() && context.evaluator.over_box(domain).values.is_bounded() {
            Urgency::IfItPays
        } else {
            Urgency::Now
        }
    }
}

pub(super) fn is_near(domain: &[Interval]) -> bool {
    domain.iter().all(|side| side.magnitude() <= FAR)
}

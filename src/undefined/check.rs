//! Going through a system's gaps, with a bounded effort.

use std::sync::{Arc, OnceLock};

use allroots_codegen::Settings;

use super::gap::Gap;
use super::probe::Demand;
use super::witness::{Query, Verdict};
use crate::base::{Error, Warning};
use crate::compile::{Goal, Program, evaluation, narrowing};
use crate::expr::{Graph, Node};
use crate::interval::Interval;
use crate::system::{Bounds, Relation, System};

/// The steps of kernels that one check may take, which last a few milliseconds.
const MAX_STEPS: usize = 2_000_000;

/// What making the kernels for a gap costs, in steps for each node.
const STEPS_TO_COMPILE: usize = 64;

/// More warnings than this would bury the answer.
const MAX_WARNINGS: usize = 5;

/// Finds the operations that are undefined on a part of the domain with interior.
pub(crate) struct UndefinedCheck {
    gaps: Arc<Gaps>,
    /// A box within the domain.
    domain: Vec<Interval>,
    /// For each suspect, its verdict if no parameter bears on that.
    verdicts: Vec<OnceLock<Verdict>>,
}

/// A system's gaps with their kernels, which serve any domain.
struct Gaps {
    system: System,
    settings: Settings,
    /// The system's graph, with the side conditions as differences.
    graph: Graph,
    goals: Vec<Goal>,
    conditions: OnceLock<Option<Vec<Demand>>>,
    suspects: Vec<Suspect>,
    /// The operand of each suspect, which clears most of them in one run.
    operands: Program,
}

/// A gap, and what is kept about it from one solve to the next.
struct Suspect {
    gap: Gap,
    kernels: OnceLock<Option<Kernels>>,
    warning: OnceLock<Warning>,
}

struct Kernels {
    operand: Demand,
    narrowing: Program,
    nodes: usize,
    has_parameter: bool,
}

impl UndefinedCheck {
    /// It is `None` for a system with no gap.
    pub fn new(
        system: &System,
        bounds: &[Bounds],
        settings: Settings,
    ) -> Result<Option<Self>, Error> {
        let parts = system.parts();
        let sides = parts.constraints.iter().flat_map(|it| [it.lhs, it.rhs]);
        let mut gaps = Gap::all_in(&parts.graph, sides);
        if gaps.is_empty() {
            return Ok(None);
        }
        gaps.sort_by_key(|gap| parts.graph.has_variable(gap.operand));
        let operands = Vec::from_iter(gaps.iter().map(|gap| gap.operand));
        let suspects = gaps.into_iter().map(|gap| Suspect {
            gap,
            kernels: OnceLock::new(),
            warning: OnceLock::new(),
        });
        let mut graph = parts.graph.clone();
        let goals = (parts.constraints.iter())
            .filter(|constraint| constraint.relation.is_side_condition())
            .map(|constraint| Goal::of(&mut graph, constraint))
            .collect();
        let gaps = Gaps {
            system: system.clone(),
            settings,
            goals,
            conditions: OnceLock::new(),
            suspects: suspects.collect(),
            operands: evaluation(&graph, &[], &operands, settings)?,
            graph,
        };
        Ok(Some(Self::of(Arc::new(gaps), bounds)))
    }

    /// The same check in another domain.
    pub fn with_bounds(&self, bounds: &[Bounds]) -> Self {
        Self::of(Arc::clone(&self.gaps), bounds)
    }

    fn of(gaps: Arc<Gaps>, bounds: &[Bounds]) -> Self {
        Self {
            domain: bounds.iter().map(|bounds| bounds.inner()).collect(),
            verdicts: gaps.suspects.iter().map(|_| OnceLock::new()).collect(),
            gaps,
        }
    }

    pub fn warnings(&self, parameters: &[Interval]) -> Vec<Warning> {
        let gaps = &*self.gaps;
        let mut operands = gaps.operands.runner(parameters);
        operands.run(&self.domain);
        let (mut warnings, mut effort) = (Vec::new(), Effort(MAX_STEPS));
        for (index, operand) in operands.outputs(0).enumerate() {
            let suspect = &gaps.suspects[index];
            let gap = &suspect.gap;
            if !operand.meets(gap.values) || !self.is_shown(index, parameters, &mut effort) {
                continue;
            }
            // The rounds of a loop give the same warning.
            let warning = (suspect.warning).get_or_init(|| gap.warning(gaps.system.parts()));
            if !warnings.contains(warning) {
                warnings.push(warning.clone());
            }
            // Without a variable it is undefined everywhere, and what uses it has no value.
            if warnings.len() == MAX_WARNINGS || !gaps.graph.has_variable(gap.operand) {
                break;
            }
        }
        warnings
    }

    fn is_shown(&self, index: usize, parameters: &[Interval], effort: &mut Effort) -> bool {
        let (gaps, suspect) = (&self.gaps, &self.gaps.suspects[index]);
        if effort.is_spent() {
            return false;
        }
        let Some(kernels) = suspect.kernels.get_or_init(|| gaps.kernels(&suspect.gap)) else {
            effort.spend(MAX_STEPS);
            return false;
        };
        // Work that is kept is charged each time, so that earlier solves change no verdict.
        effort.spend(STEPS_TO_COMPILE * kernels.nodes);
        let Some(conditions) = gaps.conditions.get_or_init(|| gaps.compile_conditions()) else {
            return false;
        };
        let query = Query {
            operand: &kernels.operand,
            conditions,
            narrowing: &kernels.narrowing,
        };
        let search = || query.decide(&self.domain, parameters);
        let verdict = match kernels.has_parameter {
            true => search(),
            false => *self.verdicts[index].get_or_init(search),
        };
        effort.spend(verdict.steps);
        verdict.has_witness
    }
}

impl Gaps {
    /// It is `None` if they would take too long to make.
    fn kernels(&self, gap: &Gap) -> Option<Kernels> {
        let graph = &self.graph;
        let roots = self.goals.iter().map(|goal| goal.node);
        let nodes = graph.reachable(roots.chain([gap.operand]));
        if STEPS_TO_COMPILE * (nodes.len() + self.goals.len()) > MAX_STEPS {
            return None;
        }
        // A condition does not exclude the points at which it is undefined, but narrowing would.
        let total = self.goals.iter().filter(|goal| graph.is_total(goal.node));
        let within_gap = Goal {
            node: gap.operand,
            range: gap.values,
            relation: Relation::Equal,
        };
        let goals = Vec::from_iter(total.copied().chain([within_gap]));
        Some(Kernels {
            operand: Demand {
                program: evaluation(graph, &[gap.operand], &[], self.settings).ok()?,
                values: gap.values,
            },
            narrowing: narrowing(graph, &goals, self.settings).ok()?,
            nodes: nodes.len(),
            has_parameter: (nodes.iter()).any(|&id| matches!(graph[id], Node::Parameter(_))),
        })
    }

    fn compile_conditions(&self) -> Option<Vec<Demand>> {
        let mut effort = Effort(MAX_STEPS);
        let compile = |goal: &Goal| {
            let program = evaluation(&self.graph, &[goal.node], &[], self.settings).ok()?;
            effort.spend(STEPS_TO_COMPILE * program.steps() as usize);
            (!effort.is_spent()).then(|| Demand::of_condition(program, goal.relation, goal.range))
        };
        self.goals.iter().map(compile).collect()
    }
}

/// The steps that are still allowed.
struct Effort(usize);

impl Effort {
    fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    fn is_spent(&self) -> bool {
        self.0 == 0
    }
}

//! Judging a probe: a box of two neighbouring doubles on each side.

use allroots_codegen::Decoration;

use crate::compile::{Program, Runner};
use crate::interval::Interval;
use crate::system::Relation;

/// An expression, and the values that a witness must give it.
pub(super) struct Demand {
    pub program: Program,
    pub values: Interval,
}

impl Demand {
    /// A side condition. `closure` is the range of the relation with its end.
    pub fn of_condition(program: Program, relation: Relation, closure: Interval) -> Self {
        let values = match relation {
            Relation::Below => Interval::between(closure.lo(), closure.hi().next_down()),
            Relation::Above => Interval::between(closure.lo().next_up(), closure.hi()),
            _ => closure,
        };
        Self { program, values }
    }
}

/// How a probe fails to be a witness.
pub(super) struct Shortfall {
    /// How far its values are from those demanded, in all.
    pub distance: f64,
    /// The variables of the demands that are not met.
    pub variables: Vec<usize>,
}

/// The demand on the operand and then those of the conditions, with the parameters bound.
pub(super) struct Judge(Vec<(Runner, Interval)>);

impl Judge {
    pub fn new(operand: &Demand, conditions: &[Demand], parameters: &[Interval]) -> Self {
        let bind = |demand: &Demand| (demand.program.runner(parameters), demand.values);
        Self([operand].into_iter().chain(conditions).map(bind).collect())
    }

    /// It is `None` for a witness.
    pub fn shortfall(&mut self, probe: &[Interval]) -> Option<Shortfall> {
        let mut total = None;
        for (index, (runner, wanted)) in self.0.iter_mut().enumerate() {
            let decoration = runner.run(probe);
            let value = runner.outputs(0).next().unwrap_or(Interval::ENTIRE);
            let distance = match decoration {
                // A condition that is undefined is a part of the trouble, and excludes nothing.
                Decoration::Empty if index > 0 => continue,
                Decoration::Empty | Decoration::Partial => f64::INFINITY,
                _ if value.is_within(*wanted) => continue,
                _ => (wanted.lo() - value.lo()).max(value.hi() - wanted.hi()),
            };
            let total = total.get_or_insert(Shortfall {
                distance: 0.0,
                variables: Vec::new(),
            });
            total.distance += distance;
            total.variables.extend(runner.variables());
        }
        total
    }
}

/// Two neighbouring doubles in `side`, as near to `x` as can be, if it has two.
pub(super) fn speck(x: f64, side: Interval) -> Option<Interval> {
    let start = x.max(side.lo()).min(side.hi().next_down());
    Interval::new(start, start.next_up()).filter(|speck| speck.is_within(side))
}

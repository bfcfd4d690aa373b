//! Dominant balance: how fast one equation makes its operands grow, for the others to test.
//!
//! If `x` grows as `s`, then `y = x²` makes `y` grow as `s²`, which `y = x³` cannot accept. This is
//! the backward half of propagation, on orders of growth. What it finds holds at roots only.

use super::growth::{Calculator, Growth};
use crate::compile::Compiled;
use crate::expr::{Node, NodeId};

#[derive(Default)]
pub(super) struct Balance {
    /// By the index of each node, the growth that some constraint asks of it.
    asked: Vec<Option<Growth>>,
    /// The same, for the nodes whose own growth was unknown.
    learned: Vec<Option<Growth>>,
}

impl Balance {
    /// Forgets what was learned, which holds for one box and one scale.
    pub fn reset(&mut self, nodes: usize) {
        self.learned.clear();
        self.learned.resize(nodes, None);
    }

    /// Takes a growth that is known by other means.
    pub fn assume(&mut self, id: NodeId, growth: Option<Growth>) {
        self.learned[id.index()] = growth.filter(|it| it.power != 0.0);
    }

    /// The growth of a node, given that which its operands show.
    pub fn improved(&self, id: NodeId, own: Growth) -> Growth {
        match self.learned[id.index()] {
            Some(learned) if own.power == 0.0 => Growth {
                range: own.range,
                ..learned
            },
            _ => own,
        }
    }

    /// Goes down from the constraints, and says whether it learned of a new growth. `order` lists
    /// their nodes, operands first, and `values` has the growth of each by its index.
    pub fn learn(
        &mut self,
        compiled: &Compiled,
        calculator: &mut Calculator,
        order: &[NodeId],
        values: &[Growth],
    ) -> bool {
        self.asked.clear();
        self.asked.resize(values.len(), None);
        for goal in &compiled.goals {
            self.ask(goal.node, Some(Growth::plain(goal.range)));
        }
        let value = |id: NodeId| values[id.index()];
        let mut is_news = false;
        for &id in order.iter().rev() {
            let asked = self.asked[id.index()];
            let Some(asked) = asked.filter(|_| compiled.graph.has_variable(id)) else {
                continue;
            };
            if asked.is_sharp() && value(id).power == 0.0 {
                is_news |= self.learned[id.index()].replace(asked).is_none();
            }
            // Simplified constraints have no subtraction.
            match compiled.graph[id] {
                Node::Neg(a) => self.ask(a, Some(-asked)),
                Node::Add(a, b) => {
                    self.ask(a, Some(calculator.sum(asked, -value(b))));
                    self.ask(b, Some(calculator.sum(asked, -value(a))));
                }
                Node::Mul(a, b) => {
                    self.ask(a, asked.over(value(b)));
                    self.ask(b, asked.over(value(a)));
                }
                _ => {}
            }
        }
        is_news
    }

    /// Every request is true, so any one may be kept. The first sharp one is.
    fn ask(&mut self, id: NodeId, growth: Option<Growth>) {
        let slot = &mut self.asked[id.index()];
        if slot.is_none_or(|kept| !kept.is_sharp() && growth.is_some_and(Growth::is_sharp)) {
            *slot = growth;
        }
    }
}

//! How many solutions one equation has in an interval.

use std::cell::Cell;

use super::point::{MAX_MULTIPLICITY, MAX_NEW_NODES};
use super::system::{EXPANSION_EFFORT, ExactSystem};
use crate::base::Stop;
use crate::expr::{Graph, NodeId};
use crate::interpret::Interpreter;
use crate::interval::Interval;
use crate::precise::{Enclosure, Expansion, Precise};

impl ExactSystem {
    /// The least and the most solutions that one equation in one variable can have in `side`: one
    /// if it changes sign there, and by Rolle's theorem `k` at most if its `k`-th derivative has no
    /// zero.
    pub fn count_in(&self, side: Interval, stop: &Stop) -> Option<(usize, Option<usize>)> {
        let (mut graph, &[equation]) = (self.graph.clone(), &self.equations[..]) else {
            return None;
        };
        let side = Precise::from_doubles(side)?.with_bits(self.bits);
        let slope = |graph: &Graph, node: NodeId| {
            let allowance = Cell::new(EXPANSION_EFFORT);
            let domain = Expansion::variables(std::slice::from_ref(&side), &allowance);
            let jets =
                Interpreter::of_nodes(graph, &[node])
                    .until(stop)
                    .jets(&domain, &[], self.bits)?;
            jets[0].slopes.first()?.1.range()
        };
        slope(&graph, equation)?;
        let at =
            |x: Precise| Interpreter::of_nodes(&graph, &[equation]).values(&[x], &[], self.bits);
        let least = usize::from(
            at(side.lower())?[0]
                .times(&at(side.upper())?[0])
                .is_negative(),
        );
        let (mut derivative, one) = (equation, graph.number(1));
        for order in 1..=MAX_MULTIPLICITY / 2 {
            match slope(&graph, derivative)
                .filter(|_| graph.len() < self.graph.len() + MAX_NEW_NODES)
            {
                Some(slope) if !slope.holds_zero() => return Some((least, Some(order))),
                Some(_) => derivative = graph.derivative_along(derivative, &[one]),
                None => break,
            }
        }
        Some((least, None))
    }
}

//! Proving that an exact point is a solution, and the only one near it.
//!
//! Where the Jacobian's rank falls by one at most, all equations but one meet in an arc. Let `L`
//! differentiate along that arc, and `g` be the last equation. If `g`, `L g`, ... vanish exactly at
//! the point and `Lᵐ g` keeps one sign on the box, then by Taylor's theorem `g` has no other zero
//! on the arc, and `m` is the multiplicity. In one variable the arc is the line.

use rustc_hash::FxHashMap;

use super::candidates::SimpleNumber;
use super::normal_form::Normalizer;
use super::tangent::tangent;
use crate::base::Stop;
use crate::expr::{Graph, Node, NodeId};
use crate::functions::Unary;
use crate::interpret::{Interpreter, Jet, MeanValueForm};
use crate::interval::Interval;
use crate::precise::{Enclosure, MatrixEntry, Precise};

const BITS: usize = 192;

/// The arc's tangent has 2ⁿ minors. These trade the roots that can be proved for bounded time.
const MAX_VARIABLES: usize = 8;
pub(super) const MAX_MULTIPLICITY: usize = 12;
pub(super) const MAX_NEW_NODES: usize = 6000;
const MAX_SUBSETS: usize = 20;

/// A box is cut to an eighth this often, in search of one on which the proof holds.
const SHRINKINGS: usize = 10;

/// The arc's box is widened this often, until the arc is seen to stay inside it.
const WIDENINGS: usize = 5;

/// `region` holds one solution, which is `point`.
#[derive(Clone, Debug)]
pub(crate) struct ExactRoot {
    pub point: Vec<SimpleNumber>,
    pub enclosure: Vec<Interval>,
    pub region: Vec<Interval>,
    pub multiplicity: Option<u32>,
}

/// Equations without parameters, and a point at which they may all hold.
pub(super) struct PointTest<'s> {
    graph: Graph,
    equations: Vec<NodeId>,
    coordinates: Vec<NodeId>,
    /// For each variable beyond the system's, the expression of which it is the square root.
    radicands: Vec<NodeId>,
    node_limit: usize,
    stop: &'s Stop,
}

/// What must hold on a box for the point to be the only solution there.
struct Conditions {
    /// The equations of the arc, and the variable along which it runs.
    arc: Vec<NodeId>,
    free: usize,
    /// The derivatives that vanish at the point, and those of which one may not be zero on the box.
    vanishing: Vec<NodeId>,
    signed: Vec<NodeId>,
    order: usize,
}

impl<'s> PointTest<'s> {
    pub fn new(
        graph: &Graph,
        equations: &[NodeId],
        point: &[SimpleNumber],
        stop: &'s Stop,
    ) -> Self {
        let mut graph = graph.clone();
        Self {
            coordinates: point.iter().map(|it| it.to_node(&mut graph)).collect(),
            node_limit: graph.len() + MAX_NEW_NODES,
            graph,
            equations: equations.to_vec(),
            radicands: Vec::new(),
            stop,
        }
    }

    /// The proof, for as much of `bounds` around the point as it holds on. `is_analytic` says that
    /// the equations are the parts of complex ones.
    pub fn prove(
        mut self,
        point: Vec<SimpleNumber>,
        bounds: &[Interval],
        is_analytic: bool,
    ) -> Option<ExactRoot> {
        let (n, is_square) = (bounds.len(), self.equations.len() == bounds.len());
        self.name_vanishing_roots();
        let equations = self.equations.clone();
        if self.coordinates.len() > MAX_VARIABLES || !equations.iter().all(|&it| self.vanishes(it))
        {
            return None;
        }
        let at = self.values(&self.coordinates.clone(), &[])?;
        let enclosure = Vec::from_iter(at[..n].iter().map(Precise::to_doubles));
        let (order, region) = subsets(&equations, at.len())
            .into_iter()
            .find_map(|subset| {
                let conditions = match is_analytic
                    && is_square
                    && subset.len() == 2
                    && self.radicands.is_empty()
                {
                    true => self.along_the_real_axis(subset, &at),
                    false => self.along_the_arc(&subset, &at),
                }?;
                let mut regions =
                    (0..SHRINKINGS).map(|k| around(&enclosure, bounds, 0.125_f64.powi(k as i32)));
                Some((
                    conditions.order,
                    regions.find(|it| self.hold_on(&conditions, it, &at))?,
                ))
            })?;
        let multiplicity = (is_square && self.radicands.is_empty()).then_some(order as u32);
        Some(ExactRoot {
            point,
            enclosure,
            region,
            multiplicity,
        })
    }

    /// Makes each square root that is zero at the point a variable `t`, with the equation `t² = u`.
    /// That is smooth, and every solution near the point extends to one of it.
    fn name_vanishing_roots(&mut self) {
        let mut images = FxHashMap::default();
        let (first, mut added) = (self.coordinates.len(), Vec::new());
        for id in self.graph.reachable(self.equations.clone()) {
            let node = self.graph[id].map(|operand| images[&operand]);
            let image = match self.as_power_of_a_root(node) {
                Some((square, power))
                    if self.graph.has_variable(square) && self.vanishes(square) =>
                {
                    let known = self.radicands.iter().position(|&it| it == square);
                    let root = self.graph.variable(first + known.unwrap_or(added.len()));
                    if known.is_none() {
                        let squared = self.graph.powi(root, 2);
                        added.push(self.graph.sub(squared, square));
                        self.coordinates.push(self.graph.number(0));
                        self.radicands.push(square);
                    }
                    self.graph.raised(root, power)
                }
                _ => self.graph.insert(node),
            };
            images.insert(id, image);
        }
        self.equations = self
            .equations
            .iter()
            .map(|it| images[it])
            .chain(added)
            .collect();
    }

    /// `u` and `k`, if the node is `sqrt(u)ᵏ` for a small positive `k`.
    fn as_power_of_a_root(&self, node: Node) -> Option<(NodeId, i32)> {
        match node {
            Node::Unary(Unary::Sqrt, square) => Some((square, 1)),
            Node::Pow(square, exponent) => {
                let exponent = self.graph.as_number(exponent)?;
                let halves = i32::try_from(exponent.numerator()).ok()?;
                let is_small = (1..=MAX_MULTIPLICITY as i32).contains(&halves);
                (is_small && *exponent.denominator() == 2_u8.into()).then_some((square, halves))
            }
            _ => None,
        }
    }

    /// Whether the expression is exactly zero at the point, if it is defined there.
    pub fn vanishes(&mut self, id: NodeId) -> bool {
        let value = self.graph.replace_leaves(&[id], |leaf| match leaf {
            Node::Variable(j) => Some(self.coordinates[j as usize]),
            _ => None,
        });
        Normalizer::new(&mut self.graph).is_zero(value[0])
    }

    fn values(&self, nodes: &[NodeId], domain: &[Precise]) -> Option<Vec<Precise>> {
        Interpreter::of_nodes(&self.graph, nodes)
            .until(self.stop)
            .values(domain, &[], BITS)
    }

    /// It is `None` unless the expressions are defined and Lipschitz on the box.
    fn jets(&self, nodes: &[NodeId], domain: &[Precise]) -> Option<Vec<Jet<Precise>>> {
        Interpreter::of_nodes(&self.graph, nodes)
            .until(self.stop)
            .jets(domain, &[], BITS)
    }

    fn along_the_arc(&mut self, equations: &[NodeId], at: &[Precise]) -> Option<Conditions> {
        (0..equations.len())
            .rev()
            .find_map(|last| {
                let mut arc = equations.to_vec();
                let leftover = arc.remove(last);
                let tangent = tangent(&mut self.graph, &arc);
                let sizes = self.values(&tangent, at)?;
                let moving = (0..sizes.len()).filter(|&j| !sizes[j].holds_zero());
                let free = moving.max_by_key(|&j| sizes[j].order())?;
                Some((arc, free, vec![leftover], tangent))
            })
            .and_then(|(arc, free, leftover, tangent)| {
                self.differentiated(arc, free, leftover, &tangent, at)
            })
    }

    /// An analytic `f` whose first derivatives vanish is `(z - p)ᵐ` times an average of its `m`-th
    /// over the box, and an average has a part of one sign if that derivative has.
    fn along_the_real_axis(&mut self, parts: Vec<NodeId>, at: &[Precise]) -> Option<Conditions> {
        let direction = [1, 0].map(|it| self.graph.number(it));
        self.differentiated(Vec::new(), 0, parts, &direction, at)
    }

    /// Differentiates `nodes` along `tangent` until one is not zero at the point.
    fn differentiated(
        &mut self,
        arc: Vec<NodeId>,
        free: usize,
        mut nodes: Vec<NodeId>,
        tangent: &[NodeId],
        at: &[Precise],
    ) -> Option<Conditions> {
        let mut vanishing = Vec::new();
        for order in 1..=MAX_MULTIPLICITY {
            vanishing.extend_from_slice(&nodes);
            nodes = nodes
                .iter()
                .map(|&it| self.graph.derivative_along(it, tangent))
                .collect();
            if self.values(&nodes, at)?.iter().any(|it| !it.holds_zero()) {
                return Some(Conditions {
                    arc,
                    free,
                    vanishing,
                    signed: nodes,
                    order,
                });
            } else if self.graph.len() > self.node_limit
                || !nodes.iter().all(|&it| self.vanishes(it))
            {
                break;
            }
        }
        None
    }

    fn hold_on(&self, conditions: &Conditions, region: &[Interval], at: &[Precise]) -> bool {
        let is_signed = |domain: Vec<Precise>| {
            self.jets(&self.equations, &domain)?;
            self.jets(&conditions.vanishing, &domain)?;
            let signed = self.values(&conditions.signed, &domain)?;
            Some(signed.iter().any(|it| !it.holds_zero()))
        };
        let domain = self
            .extended(region)
            .and_then(|it| self.around_the_arc(conditions, it, at));
        domain.and_then(is_signed).unwrap_or(false)
    }

    /// The box, with a side for each square root that holds its values.
    fn extended(&self, region: &[Interval]) -> Option<Vec<Precise>> {
        let mut domain = Precise::box_of(region, BITS)?;
        for &square in &self.radicands {
            let size = self.values(&[square], &domain)?[0].abs();
            domain.push(size.upper().sqrt()?.symmetric());
        }
        Some(domain)
    }

    /// A box that holds `domain`, in which the arc's equations have exactly one solution for each
    /// value of the free variable: Krawczyk's test, with that variable as a parameter.
    fn around_the_arc(
        &self,
        conditions: &Conditions,
        mut domain: Vec<Precise>,
        at: &[Precise],
    ) -> Option<Vec<Precise>> {
        let Conditions { arc, free, .. } = conditions;
        let centre = Vec::from_iter(at.iter().map(|it| it.with_bits(BITS).centre()));
        let others = Vec::from_iter((0..domain.len()).filter(|j| j != free && !arc.is_empty()));
        for _ in 0..WIDENINGS {
            let offsets = Vec::from_iter(domain.iter().zip(&centre).map(|(x, c)| x.minus(c)));
            let (mut values, mut jacobian) = (self.values(arc, &centre)?, Vec::new());
            for (value, jet) in values.iter_mut().zip(self.jets(arc, &domain)?) {
                let (along, across): (Vec<_>, Vec<_>) =
                    jet.slopes.into_iter().partition(|it| it.0 == *free as u64);
                *value = along.iter().fold(value.clone(), |sum, it| {
                    sum.plus(&it.1.times(&offsets[*free]))
                });
                let column = |(j, slope): (u64, _)| (j - u64::from(j > *free as u64), slope);
                jacobian.push(across.into_iter().map(column).collect());
            }
            let of_others = |all: &[Precise]| others.iter().map(|&j| all[j].clone()).collect();
            let form = MeanValueForm {
                centre: of_others(&centre),
                values,
                jacobian,
                offsets: of_others(&offsets),
            };
            let image = form.krawczyk(self.stop)?;
            if image
                .iter()
                .zip(&others)
                .all(|(x, &j)| x.is_interior_to(&domain[j]))
            {
                return Some(domain);
            }
            for (x, &j) in image.iter().zip(&others) {
                domain[j] = domain[j].hull(&x.plus(&x.width().shifted(-2).symmetric()));
            }
        }
        None
    }
}

/// A box about the point, which for a `share` of 1 holds `bounds`.
fn around(point: &[Interval], bounds: &[Interval], share: f64) -> Vec<Interval> {
    let side = |(&x, &side): (&Interval, &Interval)| {
        let reach = (side - x).magnitude() + 4.0 * f64::EPSILON * x.magnitude() + 1e-150;
        x + Interval::symmetric(1.25 * share * reach)
    };
    point.iter().zip(bounds).map(side).collect()
}

/// The first ways to choose `count` of the equations.
fn subsets(equations: &[NodeId], count: usize) -> Vec<Vec<NodeId>> {
    let masks =
        (0_u32..1 << equations.len().min(12)).filter(|it| it.count_ones() as usize == count);
    let chosen = |mask: u32| {
        let members = equations
            .iter()
            .take(12)
            .enumerate()
            .filter(move |(i, _)| mask >> i & 1 == 1);
        members.map(|(_, &it)| it).collect()
    };
    masks.take(MAX_SUBSETS).map(chosen).collect()
}

//! Sums that occur in several places, also scaled or with a few terms changed, become variables.
//!
//! What one place shows of such a sum then reaches all the others.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use dashu_ratio::RBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::sum::{Sum, add_term, node_of, summed_operands, terms_of};
use crate::expr::{Graph, Node, NodeId};

/// A sum is long with this many terms. A shorter one is only named if it is of bare variables.
const LONG: usize = 4;

/// A part of longer sums is named if so many of them have it.
const MIN_SHARERS: usize = 3;

/// The terms that may be compared, for each term of the system.
const WORK_PER_TERM: usize = 12;

/// A sum in the system.
struct Site {
    /// The operand that it is, unless it is a whole constraint or definition.
    operand: Option<NodeId>,
    varying: Sum,
    fixed: Sum,
}

/// A site that has so many terms of a form, times a ratio.
struct Match {
    site: usize,
    ratio: RBig,
    terms: usize,
}

struct Sharing<'g> {
    graph: &'g mut Graph,
    /// The constraints, then the operands, then the definitions.
    sites: Vec<Site>,
    /// The sites that each term has been in.
    places: FxHashMap<NodeId, Vec<usize>>,
    variables: usize,
    work_left: usize,
}

/// Rewrites the constraints, and returns the definitions of the variables that follow the user's.
pub(super) fn name_shared_sums(
    graph: &mut Graph,
    constraints: &mut [NodeId],
    variables: usize,
) -> Vec<NodeId> {
    let order = graph.reachable(constraints.iter().copied());
    // Within an `if`, a branch that is not taken has no value that could be named.
    let operands = match order.iter().any(|&id| graph[id].is_choice()) {
        true => BTreeMap::new(),
        false => summed_operands(graph, &order),
    };
    let mut sharing = Sharing {
        graph,
        sites: Vec::new(),
        places: FxHashMap::default(),
        variables,
        work_left: 0,
    };
    let whole = constraints.iter().map(|&id| (id, None));
    for (id, operand) in whole.chain(operands.keys().map(|&id| (id, Some(id)))) {
        sharing.add_site(terms_of(sharing.graph, id), operand);
    }
    let first_definition = sharing.sites.len();
    sharing.work_left = WORK_PER_TERM * sharing.places.values().map(Vec::len).sum::<usize>();
    sharing.name_repeated_operands((constraints.len()..).zip(operands.into_values()));
    sharing.name_common_parts();
    if !sharing.is_worthwhile(first_definition, variables) {
        return Vec::new();
    }
    let mut nodes = sharing.rebuild(&order);
    constraints.copy_from_slice(&nodes[..constraints.len()]);
    nodes.split_off(first_definition)
}

impl Sharing<'_> {
    fn add_site(&mut self, terms: Sum, operand: Option<NodeId>) {
        let (varying, fixed): (Sum, Sum) =
            (terms.into_iter()).partition(|(id, _)| self.graph.has_variable(*id));
        for &term in varying.keys() {
            self.places.entry(term).or_default().push(self.sites.len());
        }
        self.sites.push(Site {
            operand,
            varying,
            fixed,
        });
    }

    /// The shortest go first, so that the longer ones are defined by them.
    fn name_repeated_operands(&mut self, uses: impl Iterator<Item = (usize, usize)>) {
        let mut alike = BTreeMap::new();
        for (site, count) in uses {
            let form = normalised(&self.sites[site].varying);
            alike.entry((form.len(), form)).or_insert((site, 0)).1 += count;
        }
        for (site, count) in alike.into_values() {
            let form = normalised(&self.sites[site].varying);
            let is_bare = form
                .keys()
                .all(|&id| matches!(self.graph[id], Node::Variable(_)));
            let is_heavy = form.len() >= LONG && count >= MIN_SHARERS;
            if is_heavy || (is_bare && form.len() >= 2 && count >= 2) {
                self.define(form);
            }
        }
    }

    fn name_common_parts(&mut self) {
        let mut seeds = Vec::from_iter(0..self.sites.len());
        seeds.sort_by_key(|&site| Reverse(self.sites[site].varying.len()));
        for seed in seeds {
            let seed = self.sites[seed].varying.clone();
            if seed.len() < LONG {
                continue;
            }
            let mut sharers = self.matches(&seed);
            sharers.retain(|it| it.terms + 1 >= LONG && 2 * it.terms >= seed.len());
            if sharers.len() >= MIN_SHARERS {
                let form = self.consensus(&sharers);
                if form.len() >= LONG {
                    self.define(form);
                }
            }
        }
    }

    /// Each term with the coefficient that most of the sharers give it.
    fn consensus(&self, sharers: &[Match]) -> Sum {
        let mut votes = BTreeMap::<NodeId, Vec<RBig>>::new();
        for Match { site, ratio, .. } in sharers {
            for (&term, coefficient) in &self.sites[*site].varying {
                votes.entry(term).or_default().push(coefficient / ratio);
            }
        }
        let agreed = |(term, votes): (NodeId, Vec<RBig>)| {
            let (coefficient, count) = commonest(&votes)?;
            (2 * count > sharers.len()).then_some((term, coefficient))
        };
        votes.into_iter().filter_map(agreed).collect()
    }

    /// The sites that have terms of the form. There is none once the work is used up.
    fn matches(&mut self, form: &Sum) -> Vec<Match> {
        let work: usize = form.keys().map(|term| self.places[term].len()).sum();
        let Some(left) = self.work_left.checked_sub(work) else {
            return Vec::new();
        };
        self.work_left = left;
        let mut ratios = BTreeMap::<usize, Vec<RBig>>::new();
        for (term, coefficient) in form {
            for &site in &self.places[term] {
                let found = self.sites[site].varying.get(term);
                ratios
                    .entry(site)
                    .or_default()
                    .extend(found.map(|it| it / coefficient));
            }
        }
        let best = |(site, ratios): (usize, Vec<RBig>)| {
            let (ratio, terms) = commonest(&ratios)?;
            Some(Match { site, ratio, terms })
        };
        ratios.into_iter().filter_map(best).collect()
    }

    /// Makes the form a variable, and takes it out of each site that has most of it.
    fn define(&mut self, form: Sum) {
        let last = form
            .keys()
            .copied()
            .filter(|&id| !matches!(self.graph[id], Node::Variable(_)))
            .max();
        let mut users = self.matches(&form);
        // An operand may gain no term that it is itself a part of.
        let is_later = |site: &Site| site.operand.is_none_or(|id| last < Some(id));
        users.retain(|it| 3 * it.terms >= 2 * form.len() + 2 && is_later(&self.sites[it.site]));
        if users.is_empty() {
            return;
        }
        let name = self.graph.variable(self.variables);
        self.variables += 1;
        for Match { site, ratio, .. } in users {
            let varying = &mut self.sites[site].varying;
            for (&term, coefficient) in &form {
                add_term(varying, term, -(&ratio * coefficient));
            }
            varying.insert(name, ratio);
            self.places.entry(name).or_default().push(site);
        }
        self.add_site(form, None);
    }

    /// Whether a sum in many variables was named, or one of the user's variables is left in definitions alone.
    fn is_worthwhile(&self, first_definition: usize, variables: usize) -> bool {
        let (uses, definitions) = self.sites.split_at(first_definition);
        let terms = || uses.iter().flat_map(|it| it.varying.keys().copied());
        let is_an_operand = FxHashSet::from_iter(uses.iter().filter_map(|it| it.operand));
        let (mut pending, mut seen) = (Vec::from_iter(terms()), FxHashSet::default());
        while let Some(id) = pending.pop() {
            if !is_an_operand.contains(&id) && seen.insert(id) {
                pending.extend(self.graph[id].operands());
            }
        }
        let is_the_users = |id: &&NodeId| matches!(self.graph[**id], Node::Variable(it) if (it as usize) < variables);
        let hides_one = |site: &Site| {
            site.varying
                .keys()
                .filter(is_the_users)
                .any(|id| !seen.contains(id))
        };
        // A sum that is short beside the system couples only neighbours, which shaving does better.
        let long = LONG.max(variables.isqrt());
        let couples_many = |site: &Site| {
            let coupled = self.graph.variables_of(site.varying.keys().copied());
            coupled.iter().filter(|&&it| it < variables).count() >= long
        };
        (definitions.iter()).any(|it| couples_many(it) || hides_one(it))
    }

    /// Each site's expression. `order` has the nodes of the constraints as they were.
    fn rebuild(&mut self, order: &[NodeId]) -> Vec<NodeId> {
        let operands =
            FxHashMap::from_iter(self.sites.iter().filter_map(|it| Some((it.operand?, it))));
        let (graph, mut images) = (&mut *self.graph, FxHashMap::default());
        for &id in order {
            if let Some(site) = operands.get(&id) {
                images.insert(id, site.node(graph, &images));
            } else if graph[id].operands().any(|it| images.contains_key(&it)) {
                let node = graph[id].map(|it| *images.get(&it).unwrap_or(&it));
                images.insert(id, graph.insert(node));
            }
        }
        self.sites
            .iter()
            .map(|site| site.node(graph, &images))
            .collect()
    }
}

impl Site {
    fn node(&self, graph: &mut Graph, images: &FxHashMap<NodeId, NodeId>) -> NodeId {
        let image = |(id, coefficient): (&NodeId, &RBig)| {
            (*images.get(id).unwrap_or(id), coefficient.clone())
        };
        node_of(graph, self.varying.iter().chain(&self.fixed).map(image))
    }
}

/// The multiple of a sum whose first coefficient is 1.
fn normalised(sum: &Sum) -> Sum {
    let first = sum.values().next().unwrap_or(&RBig::ONE).clone();
    sum.iter().map(|(&term, it)| (term, it / &first)).collect()
}

/// The value that most are, if there is one, and else any; and how many are. This is Boyer and
/// Moore's vote.
fn commonest(values: &[RBig]) -> Option<(RBig, usize)> {
    let (mut leader, mut lead) = (values.first()?, 0);
    for value in values {
        if lead == 0 {
            leader = value;
        }
        lead += if value == leader { 1 } else { -1 };
    }
    let count = values.iter().filter(|&it| it == leader).count();
    Some((leader.clone(), count))
}

//! The depth-first search that writes a proof's tree.

use std::io::{self, Write};

use super::shrink::shrink;
use crate::answer::Answer;
use crate::compile::Evaluator;
use crate::interval::{BoxTree, Boxed, Interval};
use crate::prune::Polytope;
use crate::roots::Problem;
use crate::search::{Bisector, Task};
use crate::verify::{Doubles, Judge, Leaf, Listed, Step, Writer};

/// A box is shrunk again, and not cut, if it has kept less than this share of its volume.
const REPEATING_SHARE: f64 = 0.5;

/// Below this extent, a box and all its parts get so many steps. That is halved each time that they
/// do not suffice, as the trouble may run along a whole curve.
const SMALL: f64 = 1e-4;
const MAX_SMALL_STEPS: u64 = 20_000;
const MIN_SMALL_STEPS: u64 = 16;

/// Multiprecision is tried on a box of this extent, and on any near a multiple root.
const TINY: f64 = 1e-7;

/// It is also tried where an equation is this small, as the checker's doubles may then hold zero.
const UNDERFLOW: f64 = 1e-280;

/// A proof gets so many steps, and so many more for each box of the search.
const MAX_STEPS: u64 = 2_000_000;
const MAX_STEPS_PER_BOX: u64 = 1000;

/// An infinite side is followed up to this size.
const FAR: f64 = 1e9;

struct Author<'a> {
    problem: &'a Problem<'a>,
    listed: &'a Listed<'a>,
    answer: &'a Answer,
    judge: Judge<'a, Doubles>,
    polytope: Polytope,
    evaluator: Evaluator,
    bisector: Bisector<'a>,
    roots: BoxTree<'a, Vec<Interval>>,
    others: BoxTree<'a, Vec<Interval>>,
    /// The roots and the other boxes that pass an end of an angle's turn, or nearly do.
    at_seams: [Vec<usize>; 2],
}

/// A box, and whether it is to be cut without another try at shrinking it.
type Waiting = (Vec<Interval>, bool);

/// Returns the boxes that time was too short for. The proof lists them after the pending ones.
pub(crate) fn write_proof(
    problem: &Problem,
    listed: &Listed,
    answer: &Answer,
    output: impl Write,
) -> io::Result<Vec<Vec<Interval>>> {
    let (mut author, mut writer) = (
        Author::new(problem, listed, answer),
        Writer::new(output, listed.system),
    );
    let (mut waiting, mut late): (Vec<Waiting>, _) = (vec![(listed.domain(), false)], Vec::new());
    let mut steps_left =
        MAX_STEPS.saturating_add(answer.stats().boxes.saturating_mul(MAX_STEPS_PER_BOX));
    // The small box that is being worked on, as the boxes that wait outside it and its steps left.
    let (mut small, mut small_steps): (Option<(usize, u64)>, _) = (None, MAX_SMALL_STEPS);
    while let Some((domain, is_spent)) = waiting.pop() {
        if let Some((_, 0)) = small.take_if(|it| waiting.len() < it.0) {
            small_steps = (small_steps / 2).max(MIN_SMALL_STEPS);
        }
        if problem.space.extent(&domain) <= SMALL {
            small.get_or_insert((waiting.len(), small_steps));
        }
        let step = if problem.overdue.is_due() {
            late.push(domain.clone());
            Step::Leaf(Leaf::Listed((listed.others.len() + late.len() - 1) as u32))
        } else {
            let may_go_on = steps_left > 0 && small.is_none_or(|it| it.1 > 0);
            match author.step(&domain, is_spent) {
                Step::Cut(..) | Step::Shrink(_) if !may_go_on => Step::Leaf(Leaf::Unchecked),
                step => step,
            }
        };
        writer.write(&step)?;
        steps_left = steps_left.saturating_sub(1);
        small
            .iter_mut()
            .for_each(|it| it.1 = it.1.saturating_sub(1));
        for part in step.parts_of(&domain).unwrap_or_default() {
            let is_spent =
                matches!(step, Step::Shrink(_)) && part.share_of(&domain) > REPEATING_SHARE;
            waiting.push((part, is_spent));
        }
    }
    writer.finish().map(|()| late)
}

impl<'a> Author<'a> {
    fn new(problem: &'a Problem<'a>, listed: &'a Listed<'a>, answer: &'a Answer) -> Self {
        let is_at_a_seam = |sides: &[Interval]| {
            sides
                .iter()
                .zip(problem.bounds)
                .any(|(side, it)| it.is_angle && side.magnitude() > 3.0)
        };
        Self {
            problem,
            listed,
            answer,
            judge: Judge::new(listed, &problem.overdue),
            polytope: Polytope::until(&problem.overdue),
            evaluator: problem.compiled.evaluator(&problem.parameters),
            bisector: Bisector::new(&problem.space),
            roots: BoxTree::new(&listed.roots),
            others: BoxTree::new(&listed.others),
            at_seams: [&listed.roots, &listed.others].map(|boxes| {
                (0..boxes.len())
                    .filter(|&it| is_at_a_seam(&boxes[it]))
                    .collect()
            }),
        }
    }

    fn step(&mut self, domain: &[Interval], is_spent: bool) -> Step {
        let others = self.meeting(1, domain);
        if let Some(leaf) = others
            .iter()
            .map(|it| Step::Leaf(Leaf::Listed(it.0 as u32)))
            .find(|it| self.judge.holds(it, domain))
        {
            return leaf;
        }
        let extent = self.problem.space.extent(domain);
        let around = Vec::from_iter(
            domain
                .iter()
                .map(|&it| it + Interval::symmetric(0.25 * it.width())),
        );
        if let [(root, _)] = self.meeting(0, &around)[..] {
            let is_simple = self.answer.roots()[root].multiplicity() == Some(1);
            if self
                .judge
                .is_alone(root, domain, !is_simple || extent <= TINY)
            {
                return Step::Leaf(Leaf::Root(root as u32));
            }
        }
        match (!is_spent).then(|| {
            shrink(
                &mut self.judge,
                &mut self.polytope,
                self.listed.system.constraints.len(),
                domain,
            )
        }) {
            Some(Step::Shrink(bounds)) if bounds.is_empty() => {}
            Some(step) => return step,
            None => {}
        }
        let over_box = self.evaluator.over_box(domain);
        let is_flawed = !over_box.has_slopes() || !over_box.values.is_bounded();
        let underflows = over_box.values.iter().any(|it| it.magnitude() < UNDERFLOW);
        let overflows = || is_flawed && extent <= 1.0 && self.problem.overflows_on(domain);
        let last_tries = [
            (is_flawed, Leaf::EmptyBySigns),
            (
                extent <= TINY || underflows || overflows(),
                Leaf::EmptyPrecisely,
            ),
        ];
        let mut last_tries = last_tries
            .into_iter()
            .filter(|it| it.0)
            .map(|it| Step::Leaf(it.1));
        (last_tries.find(|it| self.judge.holds(it, domain)))
            .or_else(|| others.iter().find_map(|it| along_a_face(domain, &it.1)))
            .or_else(|| self.halving(domain))
            .unwrap_or(Step::Leaf(Leaf::Unchecked))
    }

    fn halving(&mut self, domain: &[Interval]) -> Option<Step> {
        let whole = &self.problem.space.domain;
        if domain.iter().zip(whole).any(|(side, whole)| {
            !whole.is_bounded() && side.mignitude() > FAR * whole.mignitude().max(1.0)
        }) {
            return None;
        }
        let variable = self.bisector.choose(
            &mut self.evaluator,
            domain,
            &[],
            self.problem.has_wide_spread(),
        )?;
        let [a, b] = Task::<()>::new(domain.to_vec())
            .halves(variable)
            .map(|it| it.domain[variable]);
        Some(Step::Cut(variable as u32, a.lo().max(b.lo())))
    }

    /// The roots, for 0, or the other listed boxes, for 1, that meet a box, each on its turn.
    fn meeting(&self, kind: usize, domain: &[Interval]) -> Vec<(usize, Vec<Interval>)> {
        let (tree, boxes) = [
            (&self.roots, &self.listed.roots),
            (&self.others, &self.listed.others),
        ][kind];
        let mut found = Vec::from_iter(
            tree.touching(domain)
                .into_iter()
                .map(|it| (it, boxes[it].clone())),
        );
        let turned = self.at_seams[kind]
            .iter()
            .filter(|&&it| !boxes[it].meets(domain));
        let turned = turned.map(|&it| (it, self.listed.turned::<Doubles>(&boxes[it], domain)));
        found.extend(turned.filter(|it| it.1.meets(domain)));
        found
    }
}

/// A cut that parts a box from a listed one that it overlaps.
fn along_a_face(domain: &[Interval], listed: &[Interval]) -> Option<Step> {
    let is_beside = |(side, other): (&Interval, &Interval)| {
        other.width() > 0.0
            && side.width() > 0.0
            && (side.hi() <= other.lo() || other.hi() <= side.lo())
    };
    if domain.iter().zip(listed).any(is_beside) {
        return None;
    }
    let faces = listed
        .iter()
        .enumerate()
        .flat_map(|(j, side)| [(j, side.lo()), (j, side.hi())]);
    let depth = |&(j, at): &(usize, f64)| {
        (at - domain[j].lo()).min(domain[j].hi() - at) / domain[j].width().min(f64::MAX)
    };
    let (variable, value) = faces
        .filter(|it| depth(it) > 0.0)
        .max_by(|a, b| depth(a).total_cmp(&depth(b)))?;
    Some(Step::Cut(variable as u32, value))
}

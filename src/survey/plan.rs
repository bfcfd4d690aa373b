//! A search whose findings are boxes alone. Between sweeps, every solution lies in one of its lists
//! or in the frontier.

use std::cmp::Ordering;
use std::mem::take;

use allroots_codegen::Decoration;

use crate::answer::{Answer, Stats};
use crate::base::{Error, Limit};
use crate::interval::{Boxed, Interval};
use crate::prune::Propagator;
use crate::roots::{Portable, Problem, RootTask, Snapshot, Trouble};
use crate::search::{Frontier, Plan, Policy, Review, Search};

/// The most boxes that are kept, and the most sides in all.
pub(crate) const MAX_BOXES: usize = 1_000_000;
const MAX_SIDES: usize = 4 * MAX_BOXES;

/// What becomes of a box.
pub(crate) enum Fate {
    /// It has no solution.
    Dropped,
    /// What is sought is proved of it.
    Proved,
    /// That is not proved, and it is too small to be cut.
    Left,
    /// It is to be cut in this variable.
    Cut(usize),
}

/// One thread's work on boxes.
pub(crate) trait Sorter: Send {
    /// The cuts of a box in one round. With few, a search that is stopped is even.
    const CUTS_PER_ROUND: u32;

    /// It may shrink the box, if that loses no solution.
    fn sort(&mut self, domain: &mut [Interval]) -> Fate;
}

#[derive(Default)]
pub(crate) struct Sorted {
    pub proved: Vec<Vec<Interval>>,
    pub left: Vec<Vec<Interval>>,
    /// Boxes that wait for the next round.
    parked: Vec<RootTask>,
}

pub(crate) struct Survey<'p, F> {
    problem: &'p Problem<'p>,
    /// Makes a sorter for one more thread.
    sorter: F,
    sorted: Sorted,
}

pub(crate) struct Sorting<S>(S, Sorted);

pub(crate) fn most_boxes(problem: &Problem) -> usize {
    MAX_BOXES.min(MAX_SIDES / problem.bounds.len())
}

/// The domain, cut back as far as the constraints plainly allow. That must make it finite.
pub(crate) fn first_boxes(problem: &Problem) -> Result<Vec<Vec<Interval>>, Error> {
    let mut domain = problem.space.domain.clone();
    let mut propagator = Propagator::new(
        &problem.compiled.contraction,
        &problem.parameters,
        &Default::default(),
    );
    if problem.best_decoration == Decoration::Empty || propagator.narrow(&mut domain).is_err() {
        return Ok(Vec::new());
    }
    if domain.is_bounded() {
        return Ok(vec![domain]);
    }
    let mut sides = problem.system.variables().zip(domain);
    let name = sides.find(|it| !it.1.is_bounded()).map_or("", |it| it.0);
    Err(Error::Invalid(format!(
        "the solutions may reach infinity: give `{name}` a finite range, as in `var {name} in [-10, 10]`"
    )))
}

fn by_corner(a: &[Interval], b: &[Interval]) -> Ordering {
    let mut sides = a.iter().zip(b).map(|(x, y)| x.lo().total_cmp(&y.lo()));
    sides.find(|it| it.is_ne()).unwrap_or(Ordering::Equal)
}

impl Sorted {
    fn len(&self) -> usize {
        self.proved.len() + self.left.len() + self.parked.len()
    }

    fn absorb(&mut self, mut other: Self) {
        self.proved.append(&mut other.proved);
        self.left.append(&mut other.left);
        self.parked.append(&mut other.parked);
    }
}

impl<S: Sorter> Policy<Trouble> for Sorting<S> {
    fn work(&mut self, mut task: RootTask) -> Option<[RootTask; 2]> {
        let Self(sorter, sorted) = self;
        match (
            sorter.sort(&mut task.domain),
            task.note.allowance.take().unwrap_or(S::CUTS_PER_ROUND),
        ) {
            (Fate::Dropped, _) => {}
            (Fate::Proved, _) => sorted.proved.push(task.domain),
            (Fate::Left, _) => sorted.left.push(task.domain),
            (Fate::Cut(_), 0) => sorted.parked.push(task),
            (Fate::Cut(variable), allowance) => {
                task.note.allowance = Some(allowance - 1);
                return Some(task.halves(variable));
            }
        }
        None
    }

    fn results(&self) -> usize {
        self.1.len()
    }
}

impl<'p, S: Sorter, F: Fn() -> S> Survey<'p, F> {
    pub fn new(problem: &'p Problem<'p>, sorter: F) -> Self {
        let sorted = Sorted::default();
        Self {
            problem,
            sorter,
            sorted,
        }
    }

    /// The two lists in order, and an answer that has only the pending boxes.
    pub fn conclude(mut search: Search<Self>, limit: Option<Limit>) -> (Sorted, Answer) {
        search.frontier.recall_loans();
        let Self {
            problem,
            mut sorted,
            ..
        } = search.plan;
        let open = search
            .frontier
            .tasks
            .into_iter()
            .chain(take(&mut sorted.parked));
        let mut pending = Vec::from_iter(open.map(|task| task.domain));
        for list in [&mut sorted.proved, &mut sorted.left, &mut pending] {
            list.sort_unstable_by(|a, b| by_corner(a, b));
        }
        let answer = Answer {
            pending,
            limit,
            stats: Stats {
                boxes: search.frontier.examined,
                ..Stats::default()
            },
            ..Answer::empty(problem.system, problem.bindings.clone())
        };
        (sorted, answer)
    }
}

impl<S: Sorter, F: Fn() -> S> Plan for Survey<'_, F> {
    type Note = Trouble;
    type Policy = Sorting<S>;

    fn policy(&self) -> Box<Sorting<S>> {
        Box::new(Sorting((self.sorter)(), Sorted::default()))
    }

    fn collect(&mut self, policy: &mut Sorting<S>) {
        self.sorted.absorb(take(&mut policy.1));
    }

    fn results(&self) -> usize {
        self.sorted.len()
    }

    fn roots(&self) -> usize {
        0
    }

    fn most_results(&self) -> usize {
        most_boxes(self.problem)
    }

    fn deferred(&self) -> &[RootTask] {
        &self.sorted.parked
    }

    fn review(&mut self, frontier: &mut Frontier<Trouble>, _: &mut Sorting<S>) -> Review {
        if frontier.is_empty() && self.sorted.parked.is_empty() {
            Review::Finished
        } else if self.results() >= self.most_results() {
            Review::Stopped(Limit::MaxBoxes)
        } else if frontier.is_empty() {
            frontier.tasks = take(&mut self.sorted.parked);
            Review::NewRound
        } else {
            Review::Unfinished
        }
    }
}

impl<'p, S: Sorter, F: Fn() -> S> Portable<'p> for Survey<'p, F> {
    fn problem(&self) -> &'p Problem<'p> {
        self.problem
    }

    fn findings(&self) -> Snapshot {
        Snapshot {
            roots: self.sorted.proved.clone(),
            stuck: self.sorted.left.clone(),
            parked: self.sorted.parked.clone(),
            ..Snapshot::default()
        }
    }

    fn absorb(&mut self, snapshot: Snapshot) {
        self.sorted.absorb(Sorted {
            proved: snapshot.roots,
            left: snapshot.stuck,
            parked: snapshot.parked,
        });
    }

    fn forget(&mut self) {
        self.sorted = Sorted::default();
    }
}

//! From the boxes with which a search ended to its curves.

use allroots_codegen::Decoration;

use super::clip::{Clipper, Place, Run};
use super::counts::counts;
use super::cover::piece_around;
use super::draw::Drawer;
use super::folds::{FoldFinder, Turn};
use super::join::Joiner;
use super::turns::{images_in, nearest_to};
use crate::answer::{Answer, Coverage, Curves, End, Reason, Region, Root, sort_by_box};
use crate::base::Limit;
use crate::compile::Evaluator;
use crate::interval::{Boxed, Interval};
use crate::roots::Problem;
use crate::survey::Sorted;

/// Roots are not counted within this share of the scale from the end of a curve.
const AROUND_AN_END: f64 = 1e-9;

/// An undecided region of more than this extent is no single point.
const SPOT: f64 = 1e-3;

/// What is found along the runs of a swept system.
struct Diagram<'p> {
    problem: &'p Problem<'p>,
    finder: FoldFinder<'p>,
    folds: Vec<Root>,
    /// The last variable at both ends of each stretch on which it is monotone.
    branches: Vec<[Interval; 2]>,
    /// Its values where a curve may be outside by rounding.
    on_edges: Vec<Interval>,
}

/// `answer` has the pending boxes. No box of a curve is wider than `width`. If the system
/// `is_swept`, its folds are proved and its roots counted.
pub(crate) fn conclude(
    problem: &Problem,
    sorted: Sorted,
    mut answer: Answer,
    width: f64,
    is_swept: bool,
) -> Curves {
    let mut evaluator = problem.compiled.evaluator(&problem.parameters);
    let (mut clipper, mut drawer) = (Clipper::new(problem), Drawer::new(problem, width));
    clipper.undecided = sorted.left;
    // A proof does not travel, so each is made again.
    let (mut pieces, mut boxes) = (Vec::new(), Vec::new());
    for domain in sorted.proved {
        match (!problem.overdue.is_due()).then(|| piece_around(problem, &mut evaluator, &domain)) {
            None => answer.pending.push(domain),
            Some(None) => clipper.undecided.push(domain),
            Some(Some(piece)) => {
                pieces.push(piece);
                boxes.push(domain);
            }
        }
    }

    let (mut joiner, mut curves) = (Joiner::new(problem, &pieces), Vec::new());
    let mut diagram = is_swept.then(|| Diagram::new(problem));
    for (index, domain) in boxes.into_iter().enumerate() {
        if problem.overdue.is_due() {
            answer.pending.push(domain);
            continue;
        }
        for run in joiner
            .path_through(index)
            .map_or(Vec::new(), |path| clipper.runs(path))
        {
            let ends = [(&run.legs[0], 0), (&run.legs[run.legs.len() - 1], 1)];
            let ends = ends.map(|(leg, which)| leg.end(&mut evaluator, which).sides);
            diagram
                .iter_mut()
                .for_each(|it| it.add(&run, &ends, &mut clipper));
            curves.push(drawer.curve(&run));
            let loose = ends.into_iter().zip(run.ends.into_iter().flatten());
            let loose = loose.filter(|it| it.1 == End::Undecided && answer.limit.is_none());
            clipper.undecided.extend(loose.map(|it| it.0));
        }
    }

    clipper.undecided.append(&mut joiner.strays);
    let is_cut_short = drawer.is_coarse || !answer.pending.is_empty();
    let cause = problem.stop.limit().unwrap_or(Limit::MaxBoxes);
    answer.limit = answer.limit.or(is_cut_short.then_some(cause));
    answer.undecided = regions(problem, &mut evaluator, clipper.undecided);
    let counts = diagram.map(|diagram| {
        let last = problem.bounds.len() - 1;
        let unknown = answer
            .undecided
            .iter()
            .map(|it| &it.bounds)
            .chain(&answer.pending);
        answer.roots = diagram.folds;
        answer
            .roots
            .sort_by(|a, b| a.point()[last].total_cmp(&b.point()[last]));
        counts(
            problem.space.domain[last],
            &diagram.branches,
            unknown.map(|it| it[last]),
            diagram.on_edges,
        )
    });
    let angles = problem.bounds.iter().map(|it| it.is_angle);
    Curves {
        coverage: Coverage(answer),
        curves,
        counts,
        turns: angles
            .map(|it| it.then_some(std::f64::consts::TAU))
            .collect(),
    }
}

impl<'p> Diagram<'p> {
    fn new(problem: &'p Problem<'p>) -> Self {
        Self {
            problem,
            finder: FoldFinder::new(problem),
            folds: Vec::new(),
            branches: Vec::new(),
            on_edges: Vec::new(),
        }
    }

    fn add(&mut self, run: &Run, ends: &[Vec<Interval>; 2], clipper: &mut Clipper) {
        let (problem, n) = (self.problem, self.problem.bounds.len());
        let (mut breaks, known) = (Vec::new(), self.folds.len());
        for turn in self.finder.turns(&run.legs) {
            let sides = nearest_to(&problem.space.domain, turn.sides(n), problem.bounds);
            breaks.push(sides[n - 1]);
            let is_known =
                |it: &Root| nearest_to(&sides, it.bounds(), problem.bounds).meets(&sides);
            match (turn, clipper.place(&sides)) {
                (Turn::Undecided(sides), _) => clipper.undecided.push(sides),
                (_, Place::Beyond(End::Edge | End::Condition)) => {}
                _ if self.folds[known..].iter().any(is_known) => {}
                (Turn::Fold(proof), place) => {
                    self.folds.push(
                        Root::new(&proof, false).in_coordinates(sides, place != Place::Inside),
                    );
                }
            }
        }
        let doubtful = run
            .on_edges
            .iter()
            .filter(|it| !clipper.holds_all_but_the_last(it));
        self.on_edges.extend(doubtful.map(|it| it[n - 1]));
        match run.ends {
            None => breaks.extend(breaks.first().copied()),
            Some(kinds) => {
                let [first, last] = [0, 1].map(|it| self.value_at(ends[it][n - 1], kinds[it]));
                breaks = [vec![first], breaks, vec![last]].concat();
            }
        }
        self.branches
            .extend(breaks.windows(2).map(|it| [it[0], it[1]]));
    }

    /// A curve that leaves by an end of the last variable's range is counted up to that end.
    fn value_at(&self, value: Interval, end: End) -> Interval {
        let (space, last) = (&self.problem.space, self.problem.bounds.len() - 1);
        let range = space.domain[last];
        match value + Interval::symmetric(AROUND_AN_END * space.scale(last, value)) {
            _ if end == End::Edge && value.lo() <= range.lo() => {
                Interval::point(range.lo().next_down())
            }
            _ if end == End::Edge && value.hi() >= range.hi() => {
                Interval::point(range.hi().next_up())
            }
            around => around,
        }
    }
}

fn regions(problem: &Problem, evaluator: &mut Evaluator, boxes: Vec<Vec<Interval>>) -> Vec<Region> {
    let in_turn = |it: &Vec<Interval>| images_in(&problem.space.domain, it, problem.bounds);
    let clusters = problem.clusters(boxes.iter().flat_map(in_turn).collect());
    let region = |bounds: Vec<Interval>| Region {
        point: bounds.centre(),
        reason: match evaluator.over_box(&bounds).decoration {
            Decoration::Empty | Decoration::Partial => Reason::Undefined,
            Decoration::Defined | Decoration::Lipschitz => Reason::NotSmooth,
            Decoration::Smooth if problem.space.extent(&bounds) > SPOT => Reason::NotIsolated,
            Decoration::Smooth => Reason::Singular,
        },
        bounds,
        at_least: 0,
        at_most: None,
    };
    let hulls = problem
        .merge(clusters.collect())
        .into_iter()
        .map(|it| it.hull);
    let mut regions = Vec::from_iter(hulls.map(region));
    sort_by_box(&mut regions, Region::bounds);
    regions
}

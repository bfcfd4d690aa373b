//! The engine under a policy that has nothing to do with roots.

use super::controls::Controls;
use super::engine::Search;
use super::frontier::{Frontier, Task};
use super::policy::{Plan, Policy, Review};
use super::run::Threads;
use crate::base::{Limit, Stop};
use crate::interval::Interval;

/// Cuts [0, 1] into pieces, and keeps them. It is its own plan.
struct Tiling {
    pieces: Vec<Interval>,
    most: usize,
}

impl Policy<()> for Tiling {
    fn work(&mut self, task: Task<()>) -> Option<[Task<()>; 2]> {
        if task.depth < 10 {
            return Some(task.halves(0));
        }
        self.pieces.push(task.domain[0]);
        None
    }

    fn results(&self) -> usize {
        self.pieces.len()
    }
}

impl Plan for Tiling {
    type Note = ();
    type Policy = Self;

    fn policy(&self) -> Box<Self> {
        let pieces = Vec::new();
        Box::new(Self { pieces, ..*self })
    }

    fn collect(&mut self, policy: &mut Self) {
        self.pieces.append(&mut policy.pieces);
    }

    fn results(&self) -> usize {
        self.pieces.len()
    }

    fn most_results(&self) -> usize {
        self.most
    }

    fn deferred(&self) -> &[Task<()>] {
        &[]
    }

    fn review(&mut self, frontier: &mut Frontier<()>, _: &mut Self) -> Review {
        match (frontier.is_empty(), self.pieces.len() >= self.most) {
            (true, _) => Review::Finished,
            (_, true) => Review::Stopped(Limit::MaxRoots),
            _ => Review::Unfinished,
        }
    }
}

#[test]
fn results_and_frontier_tile_the_domain_however_the_search_ends() {
    for (threads, most, limit) in [
        (1, 5000, None),
        (3, 5000, None),
        (3, 300, Some(Limit::MaxRoots)),
    ] {
        let controls = Controls {
            threads: Some(threads),
            ..Controls::default()
        };
        let (pieces, stop) = (Vec::new(), Stop::default());
        let domain = vec![vec![Interval::between(0.0, 1.0)]];
        let mut search = Search::new(Tiling { pieces, most }, domain, &controls, &stop);
        assert_eq!(search.run(&mut Threads, None).unwrap(), limit);

        let mut pieces = search.plan.pieces.clone();
        pieces.extend(search.frontier.tasks.iter().map(|task| task.domain[0]));
        assert_eq!(
            search.frontier.examined as usize + 1,
            pieces.len() + search.plan.pieces.len()
        );
        pieces.sort_by(|a, b| a.lo().total_cmp(&b.lo()));
        let end = pieces
            .iter()
            .try_fold(0.0, |at, it| (it.lo() == at).then_some(it.hi()));
        assert_eq!(end, Some(1.0));
    }
}

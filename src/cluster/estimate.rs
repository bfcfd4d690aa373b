//! An estimate of the efficiency on more ranks than there are at hand: a search's tree is recorded
//! with the time of each box, and replayed through the real dealer with measured message costs.
//! `docs/long-searches.md` has the command.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::{Duration, Instant};

use mpi::traits::Communicator;

use super::dealer::{Deal, Dealer};
use super::leader::NAP;
use super::message::{Order, Report};
use super::post::{LEADER, Post};
use crate::roots::{Portable, Problem, RootPlan, RootTask, Start};
use crate::search::Plan;
use crate::solver::{Options, Solver};
use crate::system::System;

const ROUND_TRIPS: u32 = 2000;

/// The boxes in a timed message, which is about as many as a depth-first search holds.
const HAND: usize = 24;

/// A box of the recorded tree.
#[derive(Clone, Default)]
struct Node {
    time: Duration,
    /// The leader's time to prove its root again, if it has one.
    proof: Duration,
    halves: Option<[usize; 2]>,
}

#[test]
#[ignore = "a measurement: it needs two ranks, and a file's name in SYSTEM"]
fn replay_searches_the_whole_tree_on_any_number_of_ranks() {
    let system = System::from_file(std::env::var("SYSTEM").unwrap()).unwrap();
    let (solver, options) = (
        Solver::new(&system).unwrap(),
        Options::new().presolve(false),
    );
    let problem = solver.problem(&options, Start::WholeDomain).unwrap();
    let Some(exchange) = time_exchange(&problem) else {
        return;
    };
    let tree = record(&problem);
    let work: Duration = tree.iter().map(|node| node.time).sum();
    let proofs: Duration = tree.iter().map(|node| node.proof).sum();
    println!("{} boxes in {work:.1?}, proofs {proofs:.1?}", tree.len());
    println!("an order and its report take {exchange:.1?}");
    for slowdown in [1, 100] {
        for ranks in [2, 4, 60, 1000] {
            let (time, leading) = replay(&tree, ranks, exchange, slowdown);
            let efficiency = (work * slowdown).div_duration_f64(time * ranks as u32);
            let load = leading.div_duration_f64(time);
            println!(
                "boxes x{slowdown}, {ranks} ranks: {time:.2?}, efficiency {efficiency:.2}, \
                 leader busy {load:.2}"
            );
        }
    }
}

/// On rank 0, the median time to write, send and read an order and then a report.
fn time_exchange(problem: &Problem) -> Option<Duration> {
    let universe = mpi::initialize().unwrap();
    let world = universe.world();
    assert_eq!(world.size(), 2);
    let (post, variables) = (Post(&world), problem.space.domain.len());
    let mut search = RootPlan::new(problem).search(Vec::new());
    let mut times = Vec::new();
    for _ in 0..ROUND_TRIPS {
        if world.rank() == 0 {
            let (shift, tasks) = (NAP, vec![RootTask::new(problem.space.domain.clone()); HAND]);
            let start = Instant::now();
            post.send(1, &Order { shift, tasks }.encode());
            Report::decode(&post.wait(), variables).unwrap();
            times.push(start.elapsed());
        } else {
            search.frontier.tasks = Order::decode(&post.wait(), variables).unwrap().tasks;
            let (limit, snapshot) = (None, search.snapshot());
            post.send(LEADER, &Report { limit, snapshot }.encode());
        }
    }
    times.sort_unstable();
    times.get(times.len() / 2).copied()
}

/// The tree of the first round, with its root first.
fn record(problem: &Problem) -> Vec<Node> {
    let mut policy = RootPlan::new(problem).search(Vec::new()).plan.policy();
    let mut tree = vec![Node::default()];
    let mut stack = vec![(0, RootTask::new(problem.space.domain.clone()))];
    while let Some((index, task)) = stack.pop() {
        let start = Instant::now();
        let halves = policy.work(task);
        tree[index].time = start.elapsed();
        if let Some(root) = policy.prover().findings.roots.pop() {
            let start = Instant::now();
            policy.prover().certify(root.proof.enclosure());
            tree[index].proof = start.elapsed();
            policy.prover().findings.roots.clear();
        }
        if let Some(halves) = halves {
            let indices = [tree.len(), tree.len() + 1];
            tree[index].halves = Some(indices);
            tree.resize(tree.len() + 2, Node::default());
            stack.extend(indices.into_iter().zip(halves));
        }
    }
    tree
}

/// The time of the search if each box took `slowdown` times as long, and the leader's part of it.
/// The leader is charged the whole of each exchange, and half a nap whenever it was idle.
fn replay(tree: &[Node], ranks: usize, exchange: Duration, slowdown: u32) -> (Duration, Duration) {
    let (mut dealer, mut pool) = (Dealer::new(ranks), vec![0]);
    let mut reports = BinaryHeap::new();
    let (mut now, mut leading, mut searched) = (Duration::ZERO, Duration::ZERO, 0);
    loop {
        while let Some(deal) = dealer.deal(&mut pool) {
            let Deal { rank, shift, .. } = deal;
            let (mut hand, mut time, mut proofs) = (deal.hand, Duration::ZERO, Duration::ZERO);
            while let Some(index) = hand.pop_if(|_| time < shift) {
                time += tree[index].time * slowdown;
                proofs += tree[index].proof;
                hand.extend(tree[index].halves.into_iter().flatten());
                searched += 1;
            }
            now += exchange;
            leading += exchange + proofs;
            reports.push(Reverse((now + time, rank, hand, proofs)));
        }
        let Some(Reverse((arrival, rank, left, proofs))) = reports.pop() else {
            assert_eq!(searched, tree.len());
            return (now, leading);
        };
        if arrival > now {
            now = arrival + NAP / 2;
        }
        now += proofs;
        dealer.take_back(rank, left, &mut pool);
    }
}

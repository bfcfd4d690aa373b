//! Working through a frontier on several threads, which steal boxes from one another.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_deque::{Stealer, Worker as Deque};

use super::task::Task;
use super::worker::Worker;

/// An idle thread yields this many times before it starts to sleep between looks.
const SPINS: u32 = 200;
const NAP: Duration = Duration::from_micros(100);

/// When a sweep is to pause, besides at the problem's own limits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pause {
    pub at: Instant,
    /// After this many boxes on any one thread.
    pub boxes: u64,
    /// After this many proofs on all threads together.
    pub roots: usize,
}

/// Works on `frontier`, its last box first, and returns what is left of it at the pause.
/// The first worker runs on the calling thread.
pub(super) fn sweep(workers: &mut [Worker], frontier: Vec<Task>, pause: Pause) -> Vec<Task> {
    let deques: Vec<_> = workers.iter().map(|_| Deque::new_lifo()).collect();
    frontier.into_iter().for_each(|task| deques[0].push(task));
    let crew = Crew {
        stealers: deques.iter().map(Deque::stealer).collect(),
        busy: AtomicUsize::new(1),
        roots: AtomicUsize::new(0),
        is_paused: AtomicBool::new(false),
        pause,
    };
    thread::scope(|scope| {
        let crew = &crew;
        let mut hands = workers.iter_mut().zip(deques);
        let first = hands.next();
        for (worker, deque) in hands {
            // A thread that cannot be started has no boxes yet, so the others do without it.
            _ = thread::Builder::new().spawn_scoped(scope, move || {
                crew.busy.fetch_add(1, Relaxed);
                crew.run(worker, &deque);
            });
        }
        first.map(|(worker, deque)| crew.run(worker, &deque))
    });
    let drain = |stealer: &Stealer<Task>| {
        let mut tasks = Vec::new();
        while !stealer.is_empty() {
            tasks.extend(stealer.steal().success());
        }
        tasks
    };
    crew.stealers.iter().rev().flat_map(drain).collect()
}

/// What the threads share. No box depends on it: whatever is not worked on stays in a deque.
struct Crew {
    stealers: Vec<Stealer<Task>>,
    busy: AtomicUsize,
    roots: AtomicUsize,
    is_paused: AtomicBool,
    pause: Pause,
}

impl Crew {
    fn run(&self, worker: &mut Worker, deque: &Deque<Task>) {
        let stop = &worker.problem.stop;
        let until = stop
            .deadline
            .map_or(self.pause.at, |deadline| deadline.min(self.pause.at));
        for _ in 0..self.pause.boxes {
            let Some(task) = deque.pop().or_else(|| self.steal(until)) else {
                return;
            };
            let known = worker.findings.roots.len();
            worker
                .work(task)
                .into_iter()
                .flatten()
                .for_each(|half| deque.push(half));
            let new = worker.findings.roots.len() - known;
            let has_enough =
                new > 0 && self.roots.fetch_add(new, Relaxed) + new >= self.pause.roots;
            if has_enough
                || self.is_paused.load(Relaxed)
                || stop.is_cancelled()
                || Instant::now() >= until
            {
                break;
            }
        }
        self.is_paused.store(true, Relaxed);
    }

    /// The oldest, and so the largest, box of another thread; `None` once all are idle.
    fn steal(&self, until: Instant) -> Option<Task> {
        self.busy.fetch_sub(1, Relaxed);
        let mut looks = 0;
        while self.busy.load(Relaxed) > 0 && !self.is_paused.load(Relaxed) && Instant::now() < until
        {
            if let Some(victim) = self
                .stealers
                .iter()
                .max_by_key(|victim| victim.len())
                .filter(|it| !it.is_empty())
            {
                self.busy.fetch_add(1, Relaxed);
                if let Some(task) = victim.steal().success() {
                    return Some(task);
                }
                self.busy.fetch_sub(1, Relaxed);
            }
            looks += 1;
            if looks < SPINS {
                thread::yield_now()
            } else {
                thread::sleep(NAP)
            }
        }
        None
    }
}

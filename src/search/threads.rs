//! Working through a frontier on several threads, which steal boxes from one another.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_deque::{Stealer, Worker as Deque};

use super::controls::Controls;
use super::frontier::Task;
use super::policy::Policy;
use crate::base::Stop;

/// An idle thread yields this many times before it starts to sleep between looks.
const SPINS: u32 = 200;
const NAP: Duration = Duration::from_micros(100);

/// When a sweep is to pause.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pause<'s> {
    pub at: Instant,
    /// After this many results on all threads together.
    pub results: usize,
    /// When its flag is set.
    pub stop: &'s Stop,
}

/// Works on `frontier`, its last box first. It returns what is left at the pause, and how many
/// boxes were worked on. The first policy runs on the calling thread.
pub(super) fn sweep<Note: Send, P: Policy<Note> + ?Sized>(
    policies: &mut [Box<P>],
    mut frontier: Vec<Task<Note>>,
    pause: Pause,
    controls: &Controls,
) -> (Vec<Task<Note>>, u64) {
    let mut crew = Crew {
        stealers: Vec::new(),
        busy: AtomicUsize::new(1),
        results: AtomicUsize::new(0),
        examined: AtomicU64::new(0),
        controls,
        is_paused: AtomicBool::new(false),
        pause,
    };
    if let [policy] = policies {
        crew.run(&mut **policy, &mut frontier);
        return (frontier, crew.examined.into_inner());
    }
    let deques: Vec<_> = policies.iter().map(|_| Deque::new_lifo()).collect();
    frontier.into_iter().for_each(|task| deques[0].push(task));
    crew.stealers.extend(deques.iter().map(Deque::stealer));
    thread::scope(|scope| {
        let crew = &crew;
        let mut hands = policies.iter_mut().zip(deques);
        let first = hands.next();
        for (policy, mut deque) in hands {
            // A thread that cannot be started has no boxes yet, so the others do without it.
            _ = thread::Builder::new().spawn_scoped(scope, move || {
                crew.busy.fetch_add(1, Relaxed);
                crew.run(&mut **policy, &mut deque);
            });
        }
        first.map(|(policy, mut deque)| crew.run(&mut **policy, &mut deque))
    });
    let drain = |stealer: &Stealer<Task<Note>>| {
        let mut tasks = Vec::new();
        while !stealer.is_empty() {
            tasks.extend(stealer.steal().success());
        }
        tasks
    };
    let left = crew.stealers.iter().rev().flat_map(drain).collect();
    (left, crew.examined.into_inner())
}

/// One thread's boxes. A thread that works alone needs no deque, which is slow to make.
trait Stack<T> {
    fn push(&mut self, item: T);
    fn pop(&mut self) -> Option<T>;
}

impl<T> Stack<T> for Vec<T> {
    fn push(&mut self, item: T) {
        Vec::push(self, item);
    }

    fn pop(&mut self) -> Option<T> {
        Vec::pop(self)
    }
}

impl<T> Stack<T> for Deque<T> {
    fn push(&mut self, item: T) {
        Deque::push(self, item);
    }

    fn pop(&mut self) -> Option<T> {
        Deque::pop(self)
    }
}

/// What the threads share. No box depends on it: whatever is not worked on stays in a deque.
struct Crew<'c, Note> {
    stealers: Vec<Stealer<Task<Note>>>,
    busy: AtomicUsize,
    results: AtomicUsize,
    examined: AtomicU64,
    is_paused: AtomicBool,
    pause: Pause<'c>,
    controls: &'c Controls,
}

impl<Note> Crew<'_, Note> {
    fn run(&self, policy: &mut (impl Policy<Note> + ?Sized), stack: &mut impl Stack<Task<Note>>) {
        let overdue = self.pause.stop.with_grace();
        overdue.govern(|| self.work_through(policy, stack));
    }

    fn work_through(
        &self,
        policy: &mut (impl Policy<Note> + ?Sized),
        stack: &mut impl Stack<Task<Note>>,
    ) {
        let (pause, mut examined) = (self.pause, 0);
        while let Some(task) = stack.pop().or_else(|| self.steal(pause.at)) {
            examined += 1;
            self.controls.note(&task.domain);
            let known = policy.results();
            let halves = policy.work(task).into_iter().flatten();
            halves.for_each(|half| stack.push(half));
            let new = policy.results() - known;
            let has_enough = new > 0 && self.results.fetch_add(new, Relaxed) + new >= pause.results;
            if has_enough
                || self.is_paused.load(Relaxed)
                || pause.stop.is_cancelled()
                || Instant::now() >= pause.at
            {
                self.is_paused.store(true, Relaxed);
                break;
            }
        }
        self.examined.fetch_add(examined, Relaxed);
    }

    /// The oldest, and so the largest, box of another thread; `None` once all are idle.
    fn steal(&self, until: Instant) -> Option<Task<Note>> {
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

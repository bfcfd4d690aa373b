//! Many searches side by side, with their answers handed on in order as they finish.
//!
//! Each thread takes whole cases, which needs no coordination within a search. The caller's thread
//! collects the answers, so that it can write them and watch for a cancellation meanwhile.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::options::Options;
use super::queue::Queue;
use crate::answer::Answer;
use crate::base::{Stop, Warning};
use crate::search::cores;

/// The time between collections, unless many answers come sooner.
const TICK: Duration = Duration::from_millis(50);

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// After a limit, the cases that are left get their pending answers for this long.
const GRACE: Duration = Duration::from_millis(50);

/// So few cases always get their answers, however busy the machine is.
const FEW_CASES: usize = 16;

impl Options {
    /// Calls `solve` for each case from 0 to `count`, side by side, and gives `take` the answers
    /// in order, a few at a time, as they finish. Its memory does not grow with `count`.
    ///
    /// `solve` gets these options, with a share of the threads and the time that is left. The first
    /// error of either function ends all the searches. So does the time limit or a cancellation:
    /// if many cases are then left, they get no answers, and the last answer warns of that.
    ///
    /// ```
    /// use allroots::{Options, Solver};
    ///
    /// let solver = Solver::new(&"var x in [-9, 9]; param a = 0; x^2 = a + 1".parse()?)?;
    /// let mut roots = 0;
    /// Options::new().stream(
    ///     50,
    ///     |case, options| solver.solve_with(&options.param("a", case as f64)),
    ///     |answers| {
    ///         roots += answers.iter().map(|it| it.roots().len()).sum::<usize>();
    ///         Ok(())
    ///     },
    /// )?;
    /// assert_eq!(roots, 100);
    /// # Ok::<(), allroots::Error>(())
    /// ```
    pub fn stream<E: Send>(
        &self,
        count: usize,
        solve: impl Fn(usize, Self) -> Result<Answer, E> + Sync,
        take: impl FnMut(Vec<Answer>) -> Result<(), E>,
    ) -> Result<(), E> {
        Stream::new(self, count, GRACE, &solve).run(take)
    }

    /// Like [`Options::stream`], but it keeps the answers, and every case gets one.
    pub(crate) fn share_among<E: Send>(
        &self,
        count: usize,
        solve: impl Fn(usize, Self) -> Result<Answer, E> + Sync,
    ) -> Result<Vec<Answer>, E> {
        let mut all = Vec::new();
        Stream::new(self, count, Duration::MAX, &solve).run(|answers| {
            all.extend(answers);
            Ok(())
        })?;
        Ok(all)
    }
}

struct Stream<'a, E> {
    options: &'a Options,
    solve: &'a (dyn Fn(usize, Options) -> Result<Answer, E> + Sync),
    count: usize,
    workers: usize,
    /// The options of each case, which watch `cancel` in place of the caller's flag.
    each: Options,
    /// Follows the caller's flag, and is also set when no more answers are wanted.
    cancel: Arc<AtomicBool>,
    stop: Stop,
    start: Instant,
    stopped_at: OnceLock<Instant>,
    grace: Duration,
    queue: Mutex<Queue<E>>,
    has_room: Condvar,
    has_answers: Condvar,
}

impl<'a, E: Send> Stream<'a, E> {
    fn new(
        options: &'a Options,
        count: usize,
        grace: Duration,
        solve: &'a (dyn Fn(usize, Options) -> Result<Answer, E> + Sync),
    ) -> Self {
        let threads = options.controls.threads();
        let workers = threads.min(cores()).min(count).max(1);
        let start = Instant::now();
        let stop = options.controls.stop(start);
        let cancel = Arc::new(AtomicBool::new(stop.is_cancelled()));
        let mut each = options.clone().threads(threads / workers);
        (each.controls.observer, each.controls.cancel) = (None, Some(Arc::clone(&cancel)));
        Self {
            options,
            solve,
            count,
            workers,
            each,
            cancel,
            stop,
            start,
            stopped_at: OnceLock::new(),
            grace,
            queue: Mutex::new(Queue::new(count)),
            has_room: Condvar::new(),
            has_answers: Condvar::new(),
        }
    }

    fn run(&self, take: impl FnMut(Vec<Answer>) -> Result<(), E>) -> Result<(), E> {
        thread::scope(|scope| {
            // If a thread cannot be started, the others do its share.
            let work = || while self.solve_next().is_some() {};
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, work);
            let is_alone = (0..self.workers).flat_map(spawn).count() == 0;
            let outcome = catch_unwind(AssertUnwindSafe(|| self.collect(take, is_alone)));
            self.queue().end_before(0);
            self.cancel.store(true, Ordering::Relaxed);
            self.has_room.notify_all();
            outcome.unwrap_or_else(|panic| resume_unwind(panic))
        })
    }

    fn collect(
        &self,
        mut take: impl FnMut(Vec<Answer>) -> Result<(), E>,
        is_alone: bool,
    ) -> Result<(), E> {
        let mut last_report = self.start;
        while !self.queue().is_collected() {
            if is_alone {
                self.solve_next();
            } else {
                let is_early = |queue: &mut Queue<E>| !queue.is_worth_collecting();
                drop((self.has_answers).wait_timeout_while(self.queue(), TICK, is_early));
            }
            self.pass_on_cancellation();
            let (answers, error) = self.queue().take_finished();
            self.has_room.notify_all();
            if !answers.is_empty() {
                take(answers)?;
            }
            error.map_or(Ok(()), Err)?;
            if let Some(observer) = &self.options.controls.observer
                && last_report.elapsed() >= REPORT_INTERVAL
            {
                let progress = self.queue().progress(self.count);
                observer.0(progress);
                last_report = Instant::now();
            }
        }
        Ok(())
    }

    /// Solves one case, if any is left.
    fn solve_next(&self) -> Option<()> {
        let (index, is_cut_short) = self.begin_case()?;
        self.pass_on_cancellation();
        let solve = || (self.solve)(index, self.each.left_since(self.start));
        let mut outcome = catch_unwind(AssertUnwindSafe(solve));
        if is_cut_short && let Ok(Ok(answer)) = &mut outcome {
            answer.warnings.push(left_out(index + 2, self.count));
        }
        let mut queue = self.queue();
        queue.finish(index, outcome);
        if queue.is_worth_collecting() {
            self.has_answers.notify_one();
        }
        Some(())
    }

    /// The next case, and whether those after it are left out.
    fn begin_case(&self) -> Option<(usize, bool)> {
        let queue = self.has_room.wait_while(self.queue(), |it| it.is_full());
        let mut queue = queue.unwrap_or_else(PoisonError::into_inner);
        let index = queue.begin()?;
        let is_cut_short = self.count - index > FEW_CASES && self.is_grace_over();
        if is_cut_short {
            queue.end_before(index + 1);
        }
        Some((index, is_cut_short))
    }

    fn pass_on_cancellation(&self) {
        if self.stop.is_cancelled() {
            self.cancel.store(true, Ordering::Relaxed);
        }
    }

    fn is_grace_over(&self) -> bool {
        self.stop.is_due() && self.stopped_at.get_or_init(Instant::now).elapsed() > self.grace
    }

    fn queue(&self) -> MutexGuard<'_, Queue<E>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn left_out(first: usize, last: usize) -> Warning {
    let message = format!(
        "cases {first} to {last} were not searched and are not listed, so they may have roots"
    );
    Warning::new("cases-left-out", message)
}

//! The cases that are begun, in order, until their answers are collected.

use std::collections::VecDeque;
use std::panic::resume_unwind;
use std::thread;

use crate::answer::Answer;
use crate::search::Progress;

/// The most cases that are begun and not yet collected. It trades memory for how long the other
/// threads can go on while one case is slow.
const WINDOW: usize = 2048;

/// A case's answer, its error or its panic.
type Outcome<E> = thread::Result<Result<Answer, E>>;

pub(super) struct Queue<E> {
    /// The first case that is not collected.
    first: usize,
    /// No case is begun from this one on.
    end: usize,
    /// The cases from `first` on that are begun.
    begun: VecDeque<Option<Outcome<E>>>,
    solved: usize,
    roots: usize,
    boxes: u64,
}

impl<E> Queue<E> {
    pub fn new(count: usize) -> Self {
        Self {
            first: 0,
            end: count,
            begun: VecDeque::new(),
            solved: 0,
            roots: 0,
            boxes: 0,
        }
    }

    /// The number of the next case, if there is one.
    pub fn begin(&mut self) -> Option<usize> {
        let index = self.has_more().then(|| self.next())?;
        self.begun.push_back(None);
        Some(index)
    }

    pub fn end_before(&mut self, index: usize) {
        self.end = self.end.min(index);
    }

    /// Whether the next case must wait for some to be collected.
    pub fn is_full(&self) -> bool {
        self.begun.len() >= WINDOW && self.has_more()
    }

    fn next(&self) -> usize {
        self.first + self.begun.len()
    }

    fn has_more(&self) -> bool {
        self.next() < self.end
    }

    pub fn is_collected(&self) -> bool {
        self.first >= self.end
    }

    pub fn is_worth_collecting(&self) -> bool {
        let has_first = self.begun.front().is_some_and(Option::is_some);
        let is_over = || !self.has_more() && self.begun.iter().all(Option::is_some);
        has_first && (self.begun.len() >= WINDOW / 2 || is_over())
    }

    pub fn finish(&mut self, index: usize, outcome: Outcome<E>) {
        if let Ok(Ok(answer)) = &outcome {
            self.solved += usize::from(answer.limit().is_none());
            self.roots += answer.roots().len();
            self.boxes += answer.stats().boxes;
        } else {
            self.end_before(index + 1);
        }
        self.begun[index - self.first] = Some(outcome);
    }

    /// The answers before the first case that is unfinished or has failed, and that one's error.
    pub fn take_finished(&mut self) -> (Vec<Answer>, Option<E>) {
        let mut answers = Vec::new();
        while let Some(outcome) = self.begun.pop_front_if(|it| it.is_some()).flatten() {
            self.first += 1;
            match outcome.unwrap_or_else(|panic| resume_unwind(panic)) {
                Ok(answer) => answers.push(answer),
                Err(error) => return (answers, Some(error)),
            }
        }
        (answers, None)
    }

    pub fn progress(&self, count: usize) -> Progress {
        Progress {
            settled: self.solved as f64 / count as f64,
            roots: self.roots,
            boxes: self.boxes,
        }
    }
}

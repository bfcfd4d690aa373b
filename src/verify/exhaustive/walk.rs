//! Following a proof's tree. One thread reads the steps and finds each one's box, which takes no
//! arithmetic, and all cores judge them.

use std::io::{Read, Seek};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;

use super::format::{Leaf, Reader, Step};
use super::judge::{Judge, Listed};
use super::range::Trusted;
use crate::base::Stop;
use crate::interval::Interval;
use crate::verify::error::ProofFlaw;

/// The most sides of the boxes that wait for their steps. It bounds the depth, and so the memory.
const MAX_WAITING_SIDES: usize = 10_000_000;

/// The steps that are handed to a thread at once.
const BATCH: usize = 32;

/// So many boxes that are not checked are kept, to be named.
const MAX_NAMED: usize = 10;

/// Steps, each with its number and its box.
type Batch = Vec<(u64, Step, Vec<Interval>)>;

/// What an accepted proof covers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    pub steps: u64,
    /// How many boxes are not checked, and the first few.
    pub unchecked: usize,
    pub named: Vec<Vec<Interval>>,
    /// Whether one of them is not far out along an infinite side.
    pub has_near_gap: bool,
}

/// A side is far out beyond this size, and beyond twice the domain's finite end.
const FAR: f64 = 1e8;

pub(crate) fn check(
    listed: &Listed,
    proof: impl Read + Seek,
    threads: usize,
    stop: &Stop,
) -> Result<Coverage, ProofFlaw> {
    let mut reader = Reader::open(proof, listed.system, stop)?;
    let (sender, batches) = sync_channel::<Batch>(2 * threads);
    let (batches, failure) = (Arc::new(Mutex::new(batches)), OnceLock::new());
    let work = |batches: Arc<Mutex<Receiver<Batch>>>| {
        let mut judge = Judge::<Trusted>::new(listed, stop);
        while let Some(batch) = batches.lock().ok().and_then(|it| it.recv().ok()) {
            for (number, step, domain) in batch {
                if failure.get().is_none() && (stop.is_due() || !judge.holds(&step, &domain)) {
                    _ = failure.set(ProofFlaw::of_step(
                        number,
                        step == Step::Leaf(Leaf::Unchecked),
                        &domain,
                    ));
                }
            }
        }
    };
    let coverage = thread::scope(|scope| {
        // Only the judges keep the receiver, so that nothing waits for them once they are gone.
        let started = std::iter::repeat_n(batches, threads)
            .flat_map(|it| thread::Builder::new().spawn_scoped(scope, move || work(it)))
            .count();
        match started {
            0 => Err(ProofFlaw::Unreadable("no thread can be started".to_owned())),
            _ => follow(&mut reader, listed.domain(), sender, || {
                failure.get().is_some()
            }),
        }
    });
    failure.into_inner().map_or(coverage, Err)
}

/// Every point of `whole` ends up in the box of a leaf, or beyond a bound.
fn follow(
    reader: &mut Reader<impl Read + Seek>,
    whole: Vec<Interval>,
    judges: SyncSender<Batch>,
    has_failed: impl Fn() -> bool,
) -> Result<Coverage, ProofFlaw> {
    let (mut waiting, mut batch, mut coverage) =
        (vec![whole.clone()], Batch::new(), Coverage::default());
    while let Some(domain) = waiting.pop().filter(|_| !has_failed()) {
        let step = reader.step()?;
        coverage.steps += 1;
        waiting.extend(step.parts_of(&domain).ok_or(ProofFlaw::Misfit)?);
        if step == Step::Leaf(Leaf::Unchecked) {
            coverage.note_gap(&domain, &whole);
        }
        if waiting.len() * whole.len() > MAX_WAITING_SIDES {
            return Err(ProofFlaw::TooLarge);
        }
        batch.push((coverage.steps, step, domain));
        if batch.len() == BATCH || waiting.is_empty() {
            judges
                .send(std::mem::take(&mut batch))
                .map_err(|it| ProofFlaw::Unreadable(it.to_string()))?;
        }
    }
    reader
        .is_at_end()
        .then_some(coverage)
        .ok_or(ProofFlaw::Damaged)
}

impl Coverage {
    fn note_gap(&mut self, domain: &[Interval], whole: &[Interval]) {
        let is_far_up = |side: Interval, whole: Interval| {
            whole.hi().is_infinite() && side.lo() >= FAR.max(2.0 * whole.lo())
        };
        let is_far = |(&side, &whole): (&Interval, &Interval)| {
            is_far_up(side, whole) || is_far_up(-side, -whole)
        };
        self.has_near_gap |= !domain.iter().zip(whole).any(is_far);
        self.unchecked += 1;
        self.named
            .extend((self.unchecked <= MAX_NAMED).then(|| domain.to_vec()));
    }
}

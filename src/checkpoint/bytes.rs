//! A snapshot as little-endian words of 64 bits. This is the body of a checkpoint of format 1, so
//! any change here needs a new format.
//!
//! ```text
//! snapshot = boxes examined, list(task), list(task), list(box), list(box), list(cluster)
//! list(x)  = count, x ...
//! task     = depth, allowance + 1 or else 0, effort, box
//! cluster  = hull, list(box)
//! box      = lower bound, upper bound ... as doubles, for each variable
//! ```

use crate::interval::Interval;
use crate::roots::{Cluster, RootTask, Snapshot, Trouble};

/// No search reaches this depth, allowance or effort, and adding to it cannot overflow.
const MAX_COUNTER: u32 = u32::MAX / 2;

#[derive(Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn word(&mut self, word: u64) {
        self.0.extend(word.to_le_bytes());
    }

    pub fn snapshot(&mut self, snapshot: &Snapshot) {
        self.word(snapshot.boxes);
        self.tasks(&snapshot.frontier);
        self.tasks(&snapshot.parked);
        self.boxes(&snapshot.roots);
        self.boxes(&snapshot.stuck);
        self.list(&snapshot.given_up, |writer, cluster| {
            writer.sides(&cluster.hull);
            writer.boxes(&cluster.samples);
        });
    }

    pub fn tasks(&mut self, tasks: &[RootTask]) {
        self.list(tasks, |writer, task| {
            writer.word(task.depth.into());
            writer.word(task.note.allowance.map_or(0, |left| u64::from(left) + 1));
            writer.word(task.note.effort as u64);
            writer.sides(&task.domain);
        });
    }

    fn boxes(&mut self, boxes: &[Vec<Interval>]) {
        self.list(boxes, |writer, domain| writer.sides(domain));
    }

    fn sides(&mut self, domain: &[Interval]) {
        for side in domain {
            self.word(side.lo().to_bits());
            self.word(side.hi().to_bits());
        }
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.word(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }
}

/// Each method gives `None` if the bytes are not what a [`Writer`] writes.
pub(crate) struct Reader<'b> {
    rest: &'b [u8],
    variables: usize,
}

impl<'b> Reader<'b> {
    /// Reads all of `bytes`, whose boxes have so many variables, with `read`.
    pub fn whole<T>(
        bytes: &'b [u8],
        variables: usize,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let rest = bytes;
        let mut reader = Self { rest, variables };
        read(&mut reader).filter(|_| reader.rest.is_empty())
    }

    pub fn word(&mut self) -> Option<u64> {
        let (word, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(u64::from_le_bytes(*word))
    }

    pub fn snapshot(&mut self) -> Option<Snapshot> {
        Some(Snapshot {
            boxes: self.word()?,
            frontier: self.tasks()?,
            parked: self.tasks()?,
            roots: self.list(Self::sides)?,
            stuck: self.list(Self::sides)?,
            given_up: self.list(Self::cluster)?,
        })
    }

    pub fn tasks(&mut self) -> Option<Vec<RootTask>> {
        self.list(|reader| {
            Some(RootTask {
                depth: reader.counter()?,
                note: Trouble {
                    allowance: reader.counter()?.checked_sub(1),
                    effort: reader.counter()? as usize,
                },
                domain: reader.sides()?,
            })
        })
    }

    fn cluster(&mut self) -> Option<Cluster> {
        let (hull, samples) = (self.sides()?, self.list(Self::sides)?);
        (!samples.is_empty()).then_some(Cluster { hull, samples })
    }

    fn sides(&mut self) -> Option<Vec<Interval>> {
        (0..self.variables)
            .map(|_| Interval::new(self.double()?, self.double()?))
            .collect()
    }

    fn double(&mut self) -> Option<f64> {
        self.word().map(f64::from_bits)
    }

    fn counter(&mut self) -> Option<u32> {
        let counter = u32::try_from(self.word()?).ok()?;
        (counter <= MAX_COUNTER).then_some(counter)
    }

    fn list<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.word()?).map(|_| read(self)).collect()
    }
}

//! What the ranks say to each other. The leader and a follower take turns: an order, a report.
//!
//! An empty message is a dismissal from the leader, and a failure from a follower.

use std::time::Duration;

use crate::base::Limit;
use crate::checkpoint::{Reader, Writer};
use crate::roots::{RootTask, Snapshot};

/// Boxes to work on for one shift.
pub(super) struct Order {
    pub shift: Duration,
    pub tasks: Vec<RootTask>,
}

impl Order {
    pub fn encode(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.word(self.shift.as_micros() as u64);
        writer.tasks(&self.tasks);
        writer.0
    }

    pub fn decode(bytes: &[u8], variables: usize) -> Option<Self> {
        Reader::whole(bytes, variables, |reader| {
            Some(Self {
                shift: Duration::from_micros(reader.word()?),
                tasks: reader.tasks()?,
            })
        })
    }
}

/// What has become of an order's boxes.
pub(super) struct Report {
    /// Set if the rank's time is up, or it was cancelled. That stops the whole job.
    pub limit: Option<Limit>,
    pub snapshot: Snapshot,
}

impl Report {
    pub fn encode(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.word(match self.limit {
            None => 0,
            Some(Limit::Timeout) => 1,
            Some(_) => 2,
        });
        writer.snapshot(&self.snapshot);
        writer.0
    }

    pub fn decode(bytes: &[u8], variables: usize) -> Option<Self> {
        Reader::whole(bytes, variables, |reader| {
            let limit = match reader.word()? {
                0 => None,
                1 => Some(Limit::Timeout),
                _ => Some(Limit::Cancelled),
            };
            let snapshot = reader.snapshot()?;
            Some(Self { limit, snapshot })
        })
    }
}

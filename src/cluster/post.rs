//! Messages between ranks, as bytes.

use std::time::{Duration, Instant};
use std::{hint, thread};

use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, MatchedReceiveVec, Source};

pub(super) const LEADER: usize = 0;

/// A follower looks for its order without a break for this long, and from then on between naps.
/// It trades how soon an idle rank starts for the core that it takes from others.
const EAGER_WAIT: Duration = Duration::from_micros(200);
const NAP: Duration = Duration::from_micros(50);

#[derive(Clone, Copy)]
pub(super) struct Post<'w>(pub &'w SimpleCommunicator);

impl Post<'_> {
    pub fn ranks(self) -> usize {
        self.0.size() as usize
    }

    pub fn send(self, rank: usize, message: &[u8]) {
        self.0.process_at_rank(rank as i32).send(message);
    }

    /// A message and its sender, if one has arrived.
    pub fn poll(self) -> Option<(usize, Vec<u8>)> {
        // Open MPI takes in what has arrived only once a probe has found nothing.
        let probe = || self.0.any_process().immediate_matched_probe();
        let (message, status) = probe().or_else(probe)?.matched_receive_vec();
        Some((status.source_rank() as usize, message))
    }

    /// The next message. MPI's own receive would keep a core busy all the while.
    pub fn wait(self) -> Vec<u8> {
        let start = Instant::now();
        loop {
            match self.poll() {
                Some((_, message)) => return message,
                None if start.elapsed() < EAGER_WAIT => hint::spin_loop(),
                None => thread::sleep(NAP),
            }
        }
    }
}

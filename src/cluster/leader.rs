//! Rank 0's work: lending boxes, and merging the reports.

use std::collections::BTreeSet;
use std::mem::take;
use std::panic::resume_unwind;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::dealer::{Deal, Dealer};
use super::floats::check_floats;
use super::follower::follow;
use super::message::{Order, Report};
use super::post::{LEADER, Post};
use crate::base::{Error, Limit};
use crate::checkpoint::Saver;
use crate::roots::{Portable, RootTask};
use crate::search::{Search, Workforce};

/// How long the leader sleeps when no report has come. It trades the wait for a new order against
/// the time that waking takes from rank 0's own share of the search.
pub(super) const NAP: Duration = Duration::from_micros(500);

/// Runs the search on all ranks, and dismisses them however it ends.
pub(super) fn lead<'p, P: Portable<'p>>(
    post: Post,
    plan: &(impl Fn() -> P + Sync),
    search: &mut Search<'p, P>,
    mut saver: Option<Saver>,
) -> Result<Option<Limit>, Error> {
    let ((own_orders, orders), (reports, own_reports)) = (mpsc::channel(), mpsc::channel());
    let own_share = move || {
        let receive = || orders.recv().unwrap_or_default();
        follow(plan(), receive, |report| _ = reports.send(report))
    };
    thread::scope(|scope| {
        let mut leader = Leader {
            post,
            own_orders,
            own_reports,
            dealer: Dealer::new(post.ranks()),
            at_work: BTreeSet::new(),
        };
        let follower = thread::Builder::new().spawn_scoped(scope, own_share);
        let outcome = match &follower {
            Ok(_) => search.run(&mut leader, saver.as_mut().map(|it| it as _)),
            Err(error) => Err(Error::Mpi(format!("rank 0 cannot start a thread: {error}"))),
        };
        leader.dismiss_all();
        if let Ok(thread) = follower {
            thread.join().unwrap_or_else(|panic| resume_unwind(panic))?;
        }
        outcome
    })
}

struct Leader<'w> {
    post: Post<'w>,
    /// The line to rank 0's own follower.
    own_orders: Sender<Vec<u8>>,
    own_reports: Receiver<Vec<u8>>,
    dealer: Dealer<RootTask>,
    /// The ranks that owe a report.
    at_work: BTreeSet<usize>,
}

impl<'p, P: Portable<'p>> Workforce<'p, P> for Leader<'_> {
    fn advance(&mut self, search: &mut Search<'p, P>, _: Instant) -> Result<Option<Limit>, Error> {
        let mut limit = None;
        self.lend(search);
        if let Some((rank, message)) = self.receive() {
            check_floats()?;
            let report = Report::decode(&message, search.plan.problem().space.domain.len());
            let mut report = report.ok_or_else(|| failure_of(rank))?;
            let left = take(&mut report.snapshot.frontier);
            search.frontier.loans.remove(&rank);
            search.absorb(report.snapshot);
            search.plan.receive();
            // What the rank keeps is on loan again before the state is next looked at.
            self.dealer
                .take_back(rank, left, &mut search.frontier.tasks);
            self.lend(search);
            limit = report.limit;
        }
        Ok(limit)
    }
}

impl Leader<'_> {
    fn lend<'p>(&mut self, search: &mut Search<'p, impl Portable<'p>>) {
        while let Some(Deal { rank, hand, shift }) = self.dealer.deal(&mut search.frontier.tasks) {
            let order = Order { shift, tasks: hand };
            self.send(rank, order.encode());
            self.at_work.insert(rank);
            search.frontier.loans.insert(rank, order.tasks);
        }
    }

    /// Drops the reports that are owed, since their boxes still count as unsearched.
    fn dismiss_all(mut self) {
        while !self.at_work.is_empty() {
            self.receive();
        }
        (0..self.post.ranks()).for_each(|rank| self.send(rank, Vec::new()));
    }

    fn send(&self, rank: usize, message: Vec<u8>) {
        match rank {
            LEADER => _ = self.own_orders.send(message),
            _ => self.post.send(rank, &message),
        }
    }

    /// A report and its sender, or `None` after a nap.
    fn receive(&mut self) -> Option<(usize, Vec<u8>)> {
        let own = self.own_reports.try_recv().map(|report| (LEADER, report));
        let (rank, report) = match own.ok().or_else(|| self.post.poll()) {
            Some(arrived) => arrived,
            None => match self.own_reports.recv_timeout(NAP) {
                Ok(report) => (LEADER, report),
                Err(RecvTimeoutError::Disconnected) => (LEADER, Vec::new()),
                Err(RecvTimeoutError::Timeout) => return None,
            },
        };
        self.at_work.remove(&rank);
        Some((rank, report))
    }
}

fn failure_of(rank: usize) -> Error {
    Error::Mpi(format!(
        "rank {rank} has failed: see its message, and resume from the checkpoint if there is one"
    ))
}

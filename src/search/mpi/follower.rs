//! A rank's work: sweeping the boxes that it is lent.

use std::time::Instant;

use super::floats::check_floats;
use super::message::{Order, Report};
use crate::Error;
use crate::answer::Limit;
use crate::search::problem::Problem;
use crate::search::state::Search;
use crate::search::task::Findings;

/// Answers each order from `receive` with a report to `send`, until it is dismissed.
pub(super) fn follow(
    problem: &Problem,
    receive: impl Fn() -> Vec<u8>,
    send: impl Fn(Vec<u8>),
) -> Result<(), Error> {
    let mut search = Search::empty(problem);
    let mut outcome = Ok(());
    loop {
        let order = receive();
        if order.is_empty() {
            return outcome;
        }
        match work_shift(&mut search, &order) {
            Ok(report) => send(report.encode()),
            Err(error) => {
                outcome = Err(error);
                send(Vec::new());
            }
        }
    }
}

fn work_shift(search: &mut Search, order: &[u8]) -> Result<Report, Error> {
    check_floats()?;
    let garbled = || Error::Mpi("a message from rank 0 is garbled: check the network".to_owned());
    let order = Order::decode(order, search.problem.domain.len()).ok_or_else(garbled)?;
    search.frontier = order.tasks;
    search.findings = Findings::default();
    search.sweep(Instant::now() + order.shift);

    let stop = &search.problem.stop;
    let limit = if stop.is_cancelled() {
        Some(Limit::Cancelled)
    } else {
        stop.is_due().then_some(Limit::Timeout)
    };
    let snapshot = search.snapshot();
    Ok(Report { limit, snapshot })
}

//! A rank's work: sweeping the boxes that it is lent.

use std::time::Instant;

use super::floats::check_floats;
use super::message::{Order, Report};
use crate::base::Error;
use crate::roots::Portable;
use crate::search::Search;

/// Answers each order from `receive` with a report to `send`, until it is dismissed.
pub(super) fn follow<'p>(
    plan: impl Portable<'p>,
    receive: impl Fn() -> Vec<u8>,
    send: impl Fn(Vec<u8>),
) -> Result<(), Error> {
    let mut search = plan.search(Vec::new());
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

fn work_shift<'p>(
    search: &mut Search<'p, impl Portable<'p>>,
    order: &[u8],
) -> Result<Report, Error> {
    check_floats()?;
    let garbled = || Error::Mpi("a message from rank 0 is garbled: check the network".to_owned());
    let order =
        Order::decode(order, search.plan.problem().space.domain.len()).ok_or_else(garbled)?;
    (search.frontier.tasks, search.frontier.examined) = (order.tasks, 0);
    search.plan.forget();
    search.sweep(Instant::now() + order.shift);

    let limit = search.stop.limit();
    let snapshot = search.snapshot();
    Ok(Report { limit, snapshot })
}

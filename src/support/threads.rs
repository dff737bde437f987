//! Runs one job on several threads, which end before the call does.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use super::meter::{Halt, Meter, Step};

/// No search recurses, so a small stack serves.
const STACK_BYTES: usize = 512 << 10;
const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// The number of threads that a setting allows; 0 means all cores.
pub(crate) fn allowed(setting: usize) -> usize {
    /// More threads than this only cost memory, as each has scratch for the whole graph.
    const MOST: usize = 64;
    match setting {
        0 => thread::available_parallelism()
            .map_or(1, usize::from)
            .min(MOST),
        threads => threads.min(MOST),
    }
}

/// Runs `job` on each state at once: on the first in the calling thread, which goes on serving
/// the progress callback until all have ended. The first to fail stops the others.
pub(crate) fn run_each<S: Send>(
    states: &mut [S],
    meter: &mut Meter,
    job: &(dyn Fn(&mut S, &mut Meter) -> Step + Sync),
) -> Step {
    let (own, others) = match states {
        [] => return Ok(()),
        [only] => return job(only, meter),
        [own, others @ ..] => (own, others),
    };
    let run =
        |state: &mut S, meter: &mut Meter| job(state, meter).map_err(|halt| meter.halt_all(halt));
    thread::scope(|scope| {
        let (sender, receiver) = channel();
        let mut outcome = others.iter_mut().try_for_each(|state| {
            let (sender, mut fork) = (sender.clone(), meter.fork());
            let body = move || sender.send((run(state, &mut fork), fork.work()));
            match thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, body)
            {
                Ok(_) => Ok(()),
                Err(_) => Err(meter.halt_all(Halt::Threads)),
            }
        });
        drop(sender);
        outcome = outcome.and_then(|()| run(own, meter));
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok((theirs, work)) => {
                    meter.count(work as usize);
                    outcome = outcome.and(theirs);
                }
                Err(RecvTimeoutError::Timeout) => outcome = outcome.and_then(|()| meter.poll()),
                Err(RecvTimeoutError::Disconnected) => return outcome,
            }
        }
    })
}

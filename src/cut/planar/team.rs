//! Runs rounds of independent tasks, on several threads where that pays.
//!
//! Every task of a round starts from the same bound and shares nothing with the others, and ties
//! go to the earliest task. So the result does not depend on which thread ran what.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::divide::Divide;
use super::series::Floor;
use super::tools::Tools;
use super::tuning::Tuning;
use crate::dual::{Piece, Stack};
use crate::graph::Arc;
use crate::support::threads::run_each;
use crate::support::{Alloc, List, Meter, Step, pushed};

pub(super) struct Round {
    pub(super) tasks: Range<usize>,
    /// Each task's incumbent begins with these.
    pub(super) bound: u64,
    pub(super) arc_count: usize,
    pub(super) threads: usize,
    /// If the tasks need more work than this in all, the round fails and its cuts are dropped,
    /// since which of them ran is then a matter of timing.
    pub(super) budget: u64,
}

/// The scratch of one thread.
#[derive(Default)]
pub(super) struct Worker {
    pub(super) tools: Tools,
    pub(super) divide: Divide,
    pub(super) stack: Stack,
    pub(super) piece: Piece,
    /// Its place among those that share a job in fixed parts.
    pub(super) share: usize,
    /// What it has proven of the pairs.
    pub(super) floors: List<Floor>,
    /// The length of its shortest walk of this round, and the task that found it.
    best: Option<(u64, usize)>,
    walk: List<Arc>,
    gave_up: bool,
}

#[derive(Default)]
pub(super) struct Team {
    /// The first is the calling thread's.
    pub(super) workers: Vec<Worker>,
}

impl Team {
    pub(super) fn hire(&mut self, size: usize, tuning: Tuning) -> Alloc {
        while self.workers.len() < size {
            pushed(&mut self.workers, Worker::default())?;
        }
        self.workers
            .iter_mut()
            .for_each(|worker| worker.tools.tuning = tuning);
        Ok(())
    }

    /// Gives `keep` the shortest walk found, even if the round is stopped. Returns whether every
    /// task ran and returned `true`.
    pub(super) fn run(
        &mut self,
        round: Round,
        meter: &mut Meter,
        task: &(dyn Fn(usize, &mut Worker, &mut Meter) -> Step<bool> + Sync),
        keep: &mut dyn FnMut(u64, &[Arc]) -> Alloc,
    ) -> Step<bool> {
        let workers = &mut self.workers[..round.threads.min(round.tasks.len()).max(1)];
        let (next, spent) = (AtomicUsize::new(round.tasks.start), AtomicU64::new(0));
        for worker in workers.iter_mut() {
            (worker.best, worker.gave_up) = (None, false);
        }
        let outcome = run_each(workers, meter, &|worker, meter| {
            while spent.load(Relaxed) <= round.budget {
                let (index, start) = (next.fetch_add(1, Relaxed), meter.work());
                if index >= round.tasks.end {
                    break;
                }
                worker.tools.incumbent.begin(round.bound, round.arc_count);
                let outcome = task(index, worker, meter);
                let found = &mut worker.tools.incumbent;
                if found.has_walk() && worker.best.is_none_or(|best| found.bound < best.0) {
                    found.take_walk(&mut worker.walk)?;
                    worker.best = Some((found.bound, index));
                }
                worker.gave_up |= !outcome?;
                spent.fetch_add(meter.work() - start, Relaxed);
            }
            Ok(())
        });
        if spent.into_inner() > round.budget {
            return outcome.map(|()| false);
        }
        let walks = workers
            .iter()
            .filter_map(|worker| Some((worker.best?, &worker.walk)));
        if let Some(((length, _), walk)) = walks.min_by_key(|&(best, _)| best) {
            keep(length, walk)?;
            meter.found(length);
        }
        outcome.map(|()| workers.iter().all(|worker| !worker.gave_up))
    }
}

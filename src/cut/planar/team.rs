//! Runs rounds of independent tasks, on several threads where that pays.
//!
//! Every task of a round starts from the same bound and shares nothing with the others, and ties
//! go to the earliest task. So the result does not depend on which thread ran what.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::worker::Worker;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};
use crate::threads::run_each;

pub(super) struct Round {
    pub(super) tasks: Range<usize>,
    /// Each task's ledger begins with these.
    pub(super) bound: u64,
    pub(super) leaves: usize,
    pub(super) threads: usize,
    /// If the tasks need more work than this in all, the round fails and its finds are dropped,
    /// since which of them ran is then a matter of timing.
    pub(super) budget: u64,
}

#[derive(Default)]
struct Member {
    worker: Worker,
    /// The length of its shortest walk of this round, and the task that found it.
    best: Option<(u64, usize)>,
    walk: Vec<u32>,
    gave_up: bool,
}

#[derive(Default)]
pub(super) struct Team {
    members: Vec<Member>,
}

impl Team {
    /// The worker of the calling thread.
    pub(super) fn lead(&mut self) -> Alloc<&mut Worker> {
        self.hire(1)?;
        Ok(&mut self.members[0].worker)
    }

    fn hire(&mut self, size: usize) -> Alloc {
        self.members
            .try_extend((self.members.len()..size).map(|_| Member::default()))
    }

    /// Gives `keep` the shortest walk found, as leaves, even if the round is stopped. Returns
    /// whether every task ran and returned `true`.
    pub(super) fn run(
        &mut self,
        round: Round,
        meter: &mut Meter,
        task: impl Fn(usize, &mut Worker, &mut Meter) -> Step<bool> + Sync,
        keep: impl FnOnce(u64, &[u32]) -> Alloc,
    ) -> Step<bool> {
        let size = round.threads.min(round.tasks.len()).max(1);
        self.hire(size)?;
        let members = &mut self.members[..size];
        members
            .iter_mut()
            .for_each(|member| (member.best, member.gave_up) = (None, false));
        let (next, spent) = (AtomicUsize::new(round.tasks.start), AtomicU64::new(0));
        let outcome = run_each(members, meter, &|member, meter| {
            while spent.load(Relaxed) <= round.budget {
                let (index, start) = (next.fetch_add(1, Relaxed), meter.work());
                if index >= round.tasks.end {
                    break;
                }
                member.worker.tools.ledger.begin(round.bound, round.leaves);
                let outcome = task(index, &mut member.worker, meter);
                let ledger = &mut member.worker.tools.ledger;
                if ledger.has_walk() && member.best.is_none_or(|(length, _)| ledger.bound < length)
                {
                    ledger.take_walk(&mut member.walk)?;
                    member.best = Some((ledger.bound, index));
                }
                member.gave_up |= !outcome?;
                spent.fetch_add(meter.work() - start, Relaxed);
            }
            Ok(())
        });
        if spent.into_inner() > round.budget {
            return outcome.map(|()| false);
        }
        let finds = members
            .iter()
            .filter_map(|member| Some((member.best?, &member.walk)));
        if let Some(((length, _), walk)) = finds.min_by_key(|&(best, _)| best) {
            keep(length, walk)?;
            meter.found(length);
        }
        outcome.map(|()| members.iter().all(|member| !member.gave_up))
    }
}

//! The second stage: s-t cuts between pairs of neighboring terminals.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::problem::PlaneProblem;
use super::stages::{Crew, Stages, keep};
use super::team::Worker;
use crate::dual::View;
use crate::support::threads::run_each;
use crate::support::{Meter, Step};

impl Stages<'_> {
    /// Finds the s-t cuts along a tree of paths between the terminals. Each is a local matter,
    /// within half the bound of its path. Returns whether the budget sufficed.
    pub(super) fn pairs(&mut self, view: &View, meter: &mut Meter) -> Step<bool> {
        let PlaneProblem {
            terminals, tuning, ..
        } = *self.problem;
        let arcs = view.dual.link_count();
        if !tuning.shortcuts || !tuning.allows_pairs(view.dual.count(), terminals.len()) {
            return Ok(false);
        }
        if !self.pair_up(view, meter)? {
            return Ok(false);
        }
        meter.advance(0.3);
        self.crew.series.start_pairs(self.cleared_faces);
        self.crew
            .team
            .workers
            .iter_mut()
            .for_each(|worker| worker.floors.clear());

        let (count, start) = (self.crew.paths.len(), meter.work());
        let half = tuning.pairs_budget(arcs, terminals.len()) / 2;
        for tasks in growing_rounds(count, self.threads_for(arcs)) {
            // Half of the budget is earned in step with progress, so a hopeless run ends early.
            let earned = half + half.div_ceil(count as u64) * tasks.end as u64;
            let mut round = self.round(tasks, arcs);
            if count > 1 {
                round.budget = earned.saturating_sub(meter.work() - start);
            }
            let Crew {
                team,
                paths,
                series,
                ..
            } = &mut *self.crew;
            let across = |index, worker: &mut Worker, meter: &mut Meter| {
                let (path, tools) = (paths.get(index), &mut worker.tools);
                if !series.rules_out(path.corners, tools.incumbent.bound) {
                    let (crosser, margin) = (
                        &mut worker.divide.st.crosser,
                        series.margin(tools.incumbent.bound, tuning),
                    );
                    let floor = crosser.across(view, path, margin, tools, meter)?;
                    worker
                        .floors
                        .push_if(series.is_open(), (path.corners, floor))?;
                }
                meter.advance(0.3 + 0.6 * index as f64 / count as f64);
                Ok(true)
            };
            if !team.run(round, meter, &across, &mut keep(self.problem, self.best))? {
                return Ok(false);
            }
        }
        let workers = self.crew.team.workers.iter();
        self.crew
            .series
            .keep(workers.flat_map(|worker| worker.floors.iter().copied()))?;
        Ok(true)
    }

    /// Lists the paths. Each thread joins a share of the terminals that lie together, and shares
    /// overlap in one terminal. Returns `false` if the paths are too long to be of use.
    fn pair_up(&mut self, view: &View, meter: &mut Meter) -> Step<bool> {
        let (plane, terminals) = (self.problem.plane, &mut self.crew.terminals);
        meter.copy(terminals, self.problem.terminals)?;
        let gaps = terminals.len() - 1;
        let shares = self
            .threads_for(view.dual.link_count())
            .min(gaps / self.problem.tuning.pairs_per_thread)
            .max(1);
        let (
            Crew {
                team,
                terminals,
                paths,
                ..
            },
            heavy,
        ) = (&mut *self.crew, self.best.length);
        if shares > 1 {
            terminals.sort_unstable_by_key(|&terminal| plane.forest.rank[terminal]);
        }
        let workers = &mut team.workers[..shares];
        workers
            .iter_mut()
            .enumerate()
            .for_each(|(share, worker)| worker.share = share);
        let is_short = AtomicBool::new(true);
        run_each(workers, meter, &|worker, meter| {
            let [first, last] = [worker.share, worker.share + 1].map(|share| gaps * share / shares);
            let corners = terminals[first..=last]
                .iter()
                .map(|&terminal| plane.corner(terminal));
            let (pairing, search) = (&mut worker.divide.st.pairing, &mut worker.tools.search);
            is_short.fetch_and(
                pairing.connect(view, corners, heavy, search, meter)?,
                Relaxed,
            );
            Ok(())
        })?;
        paths.clear();
        workers
            .iter()
            .try_for_each(|worker| paths.append(&worker.divide.st.pairing.paths))?;
        Ok(is_short.into_inner())
    }
}

/// Rounds that double in size, or grow faster for more threads, which wait at the end of each.
/// The early ones find a good bound, and the late ones share it.
fn growing_rounds(count: usize, threads: usize) -> impl Iterator<Item = Range<usize>> {
    let next =
        move |last: &Range<usize>| Some(last.end..count.min((threads + 1) * last.end + threads));
    std::iter::successors(Some(0..count.min(threads)), next).take_while(|tasks| !tasks.is_empty())
}

//! The three stages on the whole graph, each dealt out to the team as rounds of tasks.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::divide::contract;
use super::sweep::Sweep;
use super::team::Round;
use super::tuning::SweepBudget;
use super::windings::corner;
use super::worker::Worker;
use super::{Problem, Shared};
use crate::cut::best::Best;
use crate::dual::{Metric, Stack, View};
use crate::memory::Alloc;
use crate::meter::{Meter, Step};

/// A face with fewer arcs is no shortcut across the dual, and gets no search of its own.
const SHORTCUT_FACE: usize = 12;

/// How much a sweep of the whole graph may spend before it shows progress.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Try {
    /// Very little, as nothing has been set up and the input may be easy.
    Glance,
    /// A pass on the large faces, and a search for a bound of the right size if pairing needs one.
    Earnest,
}

pub(super) struct Stages<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) shared: &'a mut Shared,
    pub(super) best: &'a mut Best,
    pub(super) first_bound: u64,
    /// How many of the large faces no better cycle passes through.
    pub(super) cleared_faces: usize,
}

impl Stages<'_> {
    /// Clears the large faces first, as every search near one would scan it and spread from it.
    /// Returns whether the sweep was completed.
    pub(super) fn sweep<M: Metric + Sync>(
        &mut self,
        sweep: Sweep<M>,
        sources: &[u32],
        effort: Try,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (problem, dual) = (self.problem, sweep.dual);
        let (arcs, terminals) = (dual.arc_count(), problem.terminals.len());
        let passes = problem.tuning.sweep_passes(dual.face_count(), terminals);
        let budget = |sixty_fourths| problem.tuning.sweep_budget(arcs, sixty_fourths, passes);
        let large = &problem.faces.large;
        let large = &large[..large.partition_point(|&face| dual.arcs(face).len() >= SHORTCUT_FACE)];
        let cleared = AtomicUsize::new(self.cleared_faces);
        let attach = |worker: &mut Worker, meter: &mut Meter| -> Step {
            worker.tools.search.attach(dual.face_count(), meter)?;
            Ok(large[..cleared.load(Relaxed)]
                .iter()
                .try_for_each(|&face| worker.tools.search.delete(face))?)
        };

        let clear_large = |_, worker: &mut Worker, meter: &mut Meter| {
            attach(worker, meter)?;
            let budget = budget(if effort == Try::Glance { 1 } else { 64 });
            let mut deadline = meter.work() + budget.credit;
            for &face in &large[cleared.load(Relaxed)..] {
                deadline += budget.per_face_arc * dual.arcs(face).len() as u64;
                let (tools, work) = (&mut worker.tools, deadline.saturating_sub(meter.work()));
                if !tools.search.label(face).is_deleted()
                    && !sweep.clear_face(face, false, work, tools, meter)?
                {
                    break;
                }
                cleared.fetch_add(1, Relaxed);
            }
            Ok(true)
        };
        let round = self.round(0..1, 0);
        self.shared
            .team
            .run(round, meter, clear_large, keep(problem, self.best))?;
        self.cleared_faces = cleared.load(Relaxed);

        // Pairing starts its paths beyond the heavy edges, so it needs to know which those are.
        let probes =
            effort == Try::Earnest && terminals > 2 && self.best.length > self.first_bound / 2;
        let budget = budget(if probes { 8 } else { 1 });
        // Each thread sweeps a share of the sources, and deletes faces for itself alone.
        let shares = self.threads_for(4 * sources.len()).min(sources.len());
        let budget = SweepBudget {
            earned: budget.earned / shares as u64,
            ..budget
        };
        let clear_share = |share, worker: &mut Worker, meter: &mut Meter| {
            attach(worker, meter)?;
            let sources =
                &sources[sources.len() * share / shares..sources.len() * (share + 1) / shares];
            sweep.clear_arcs(sources, budget, &mut worker.tools, meter)
        };
        let round = Round {
            threads: shares,
            ..self.round(0..shares, 0)
        };
        let complete = self
            .shared
            .team
            .run(round, meter, clear_share, keep(problem, self.best))?;
        Ok(complete || self.best.length == 0)
    }

    /// Finds the s-t cuts along a tree of paths between the terminals. Each is a local matter,
    /// within half the bound of its path. Returns whether the budget sufficed.
    pub(super) fn pairs(&mut self, view: &View, meter: &mut Meter) -> Step<bool> {
        let Problem {
            terminals, tuning, ..
        } = *self.problem;
        let arcs = view.dual.arc_count();
        if !tuning.allows_pairs(view.dual.face_count(), terminals.len()) {
            return Ok(false);
        }
        let Worker { tools, divide, .. } = self.shared.team.lead()?;
        let corners = terminals
            .iter()
            .map(|&terminal| corner(self.problem, terminal));
        if !divide.st.pairing.connect(
            view,
            corners,
            self.best.length,
            &mut tools.search,
            &mut self.shared.paths,
            meter,
        )? {
            return Ok(false);
        }
        meter.advance(0.3);

        let (count, start) = (self.shared.paths.len(), meter.work());
        let budget = tuning.pairs_budget(arcs, terminals.len());
        for tasks in doubling(count) {
            // Half of the budget is earned in step with progress, so a hopeless run ends early.
            let earned = budget / 2 + (budget / 2).div_ceil(count as u64) * tasks.end as u64;
            let budget = if count == 1 {
                u64::MAX
            } else {
                earned.saturating_sub(meter.work() - start)
            };
            let round = Round {
                budget,
                ..self.round(tasks.clone(), arcs)
            };
            let Shared { team, paths, .. } = self.shared;
            let across = |index, worker: &mut Worker, meter: &mut Meter| {
                worker.divide.st.across(
                    view,
                    paths.get(index),
                    tuning,
                    &mut worker.tools,
                    meter,
                )?;
                meter.advance(0.3 + 0.6 * index as f64 / count as f64);
                Ok(true)
            };
            if !team.run(round, meter, across, keep(self.problem, self.best))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Divides and conquers. With threads, the first levels are split here and the pieces shared.
    pub(super) fn divide(&mut self, view: &View, meter: &mut Meter) -> Step {
        let (problem, tuning) = (self.problem, self.problem.tuning);
        let arcs = view.dual.arc_count();
        if self.threads_for(arcs) == 1 {
            let whole = |_, worker: &mut Worker, meter: &mut Meter| {
                worker.stack.clear();
                contract(view, &mut worker.stack, tuning, &mut worker.tools, meter)?;
                let report = |stack: &Stack, meter: &mut Meter| {
                    meter.advance(1.0 - stack.store.head.len() as f64 / arcs as f64)
                };
                worker.conquer(tuning, meter, report).map(|()| true)
            };
            let round = self.round(0..1, 0);
            return self
                .shared
                .team
                .run(round, meter, whole, keep(problem, self.best))
                .map(drop);
        }
        let outcome = self
            .split_top(view, meter)
            .and_then(|()| self.conquer_top(meter));
        let Shared {
            team, top_ledger, ..
        } = self.shared;
        if top_ledger.has_walk() {
            let walk = &mut team.lead()?.tools.cycle;
            top_ledger.take_walk(walk)?;
            keep(problem, self.best)(top_ledger.bound, walk)?;
        }
        outcome
    }

    /// Splits level by level until `top` has a few pieces for each thread.
    fn split_top(&mut self, view: &View, meter: &mut Meter) -> Step {
        let Shared {
            team,
            top,
            top_ledger,
            ..
        } = self.shared;
        let Problem {
            tuning, threads, ..
        } = *self.problem;
        top_ledger.begin(0, 0);
        let Worker {
            tools,
            divide,
            stack,
            piece,
        } = team.lead()?;
        tools.ledger.begin(self.best.length, view.dual.arc_count());
        top.clear();
        stack.clear();
        let outcome = contract(view, top, tuning, tools, meter).and_then(|()| {
            let fair_share = top.store.head.len() / (2 * threads);
            while (0..top.len()).any(|index| top.ranges(index).1.len() > fair_share) {
                std::mem::swap(top, stack);
                while stack.pop(piece, meter)?.is_some() {
                    divide.step(&piece.view(), top, tuning, tools, meter)?;
                }
            }
            Ok(())
        });
        std::mem::swap(&mut tools.ledger, top_ledger);
        outcome
    }

    /// A task's leaves are the arcs of `top`, which the top ledger names in its turn.
    fn conquer_top(&mut self, meter: &mut Meter) -> Step {
        let Shared {
            team,
            top,
            top_ledger,
            ..
        } = self.shared;
        let Problem {
            tuning, threads, ..
        } = *self.problem;
        let (tasks, leaves) = (0..top.len(), top.store.head.len());
        let round = Round {
            tasks,
            bound: top_ledger.bound,
            leaves,
            threads,
            budget: u64::MAX,
        };
        let conquer = |index, worker: &mut Worker, meter: &mut Meter| {
            let Worker {
                tools,
                divide,
                stack,
                piece,
            } = worker;
            top.copy(index, piece, meter)?;
            piece
                .origin
                .iter_mut()
                .zip(top.ranges(index).1)
                .for_each(|(origin, leaf)| *origin = leaf as u32);
            stack.clear();
            divide.step(&piece.view(), stack, tuning, tools, meter)?;
            meter.advance(top.ranges(index).1.start as f64 / leaves as f64);
            worker.conquer(tuning, meter, |_, _| ()).map(|()| true)
        };
        let keep = |length: u64, walk: &[u32]| {
            top_ledger.offer(
                length.into(),
                walk.iter().map(|&leaf| top.store.origin[leaf as usize]),
            )
        };
        team.run(round, meter, conquer, keep).map(drop)
    }

    fn threads_for(&self, work: usize) -> usize {
        if work >= self.problem.tuning.parallel_work {
            self.problem.threads
        } else {
            1
        }
    }

    /// A round on the whole graph, of about this much work.
    fn round(&self, tasks: Range<usize>, work: usize) -> Round {
        let (bound, leaves) = (self.best.length, self.problem.faces.head.len());
        Round {
            tasks,
            bound,
            leaves,
            threads: self.threads_for(work),
            budget: u64::MAX,
        }
    }
}

/// Takes a walk in the whole dual as the best cut.
fn keep<'a>(problem: &'a Problem, best: &'a mut Best) -> impl FnOnce(u64, &[u32]) -> Alloc + 'a {
    move |length, arcs| {
        best.offer_boundary(
            length,
            arcs.iter().map(|&arc| problem.faces.dart[arc as usize]),
        )
    }
}

/// Rounds that double in size. The early ones find a good bound, and the late ones share it.
fn doubling(count: usize) -> impl Iterator<Item = Range<usize>> {
    let next = move |last: &Range<usize>| Some(last.end..count.min(2 * last.end + 1));
    std::iter::successors(Some(0..count.min(1)), next).take_while(|tasks| !tasks.is_empty())
}

//! The three stages on the whole graph, each dealt out to the team as rounds of tasks.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::pairing::Paths;
use super::problem::PlaneProblem;
use super::series::Series;
use super::sweep::{clear_arcs, clear_face};
use super::team::{Round, Team, Worker};
use super::tuning::FAR_SHORTER;
use crate::cut::best::Best;
use crate::dual::{Incumbent, Origin, PieceId, Stack, View};
use crate::graph::{Arc, Vertex};
use crate::search::{Listed, Metric};
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

/// A face with fewer arcs is no shortcut across the dual, and gets no search of its own.
const SHORTCUT_FACE: usize = 12;

/// How much a sweep of the whole graph may spend before it shows progress.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Thoroughness {
    /// Very little, as nothing has been set up and the input may be easy.
    Quick,
    /// A pass on the large faces, and a search for a bound of the right size if pairing needs one.
    Full,
    /// That pass alone.
    LargeFaces,
}

/// The team, and what the calling thread holds for it.
#[derive(Default)]
pub(super) struct Crew {
    pub(super) team: Team,
    pub(super) series: Series,
    /// The terminals in the order of the forest, and the paths that join them.
    pub(super) terminals: List<Vertex>,
    pub(super) paths: Paths,
    /// The top of the recursion, where threads share its pieces.
    top: Stack,
    top_incumbent: Incumbent,
}

pub(super) struct Stages<'a> {
    pub(super) problem: &'a PlaneProblem<'a>,
    /// The arcs with a winding.
    sources: &'a [Arc],
    pub(super) crew: &'a mut Crew,
    pub(super) best: &'a mut Best,
    /// The length to beat after the probe.
    probed_bound: u64,
    /// How many of the large faces no better cycle passes through.
    pub(super) cleared_faces: usize,
    /// What the last sweep spent on those. One thread does that, so it is the same in every run.
    pub(super) large_work: u64,
}

impl<'a> Stages<'a> {
    pub(super) fn new(
        problem: &'a PlaneProblem,
        sources: &'a [Arc],
        crew: &'a mut Crew,
        best: &'a mut Best,
    ) -> Alloc<Self> {
        crew.team.hire(problem.threads, problem.tuning)?;
        Ok(Self {
            problem,
            sources,
            crew,
            probed_bound: best.length,
            best,
            cleared_faces: 0,
            large_work: 0,
        })
    }

    /// Lists the lengths by arc, lowered to the bound.
    pub(super) fn list_lengths<'b>(
        &self,
        length: &'b mut IdVec<Arc, u64>,
        meter: &mut Meter,
    ) -> Step<Listed<'b, Arc>> {
        let (problem, bound, mut least) = (*self.problem, self.best.length, self.best.length);
        meter.tabulate(length, problem.plane.dual.links(), |arc| {
            let length = problem.length(arc).min(bound);
            least = least.min(length);
            length
        })?;
        Ok(Listed { length, least })
    }

    /// No better cycle passes through a cleared face, so its edges are as good as heavy.
    pub(super) fn close_cleared<'b>(
        &self,
        length: &'b mut IdVec<Arc, u64>,
        least: u64,
    ) -> Listed<'b, Arc> {
        let (plane, bound) = (self.problem.plane, self.best.length);
        let cleared = plane.faces.large[..self.cleared_faces].iter();
        for arc in cleared.flat_map(|&face| plane.dual.row(face)) {
            (length[arc], length[plane.dual.twin[arc]]) = (bound, bound);
        }
        Listed {
            length,
            least: least.min(bound),
        }
    }

    /// Clears the large faces first, as every search near one would scan it and spread from it.
    /// Returns whether the sweep was completed.
    pub(super) fn sweep(
        &mut self,
        view: &View<impl Metric<Arc> + Sync>,
        effort: Thoroughness,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (tuning, dual, sources) = (self.problem.tuning, view.dual, self.sources);
        if !tuning.shortcuts {
            return Ok(false);
        }
        let (is_full, terminals) = (effort != Thoroughness::Quick, self.problem.terminals.len());
        let earned = tuning.sweep_earnings(dual.count(), terminals);
        let budget = |sixty_fourths| tuning.sweep_budget(dual.link_count(), sixty_fourths, earned);
        let large = &self.problem.plane.faces.large;
        let large = &large[..large.partition_point(|&face| dual.row(face).len() >= SHORTCUT_FACE)];
        let cleared = AtomicUsize::new(self.cleared_faces);
        let attach = |Worker { tools, .. }: &mut Worker, meter: &mut Meter| -> Step {
            tools.search.attach(dual.count(), 0, meter)?;
            let mut faces = large[..cleared.load(Relaxed)].iter();
            Ok(faces.try_for_each(|&face| tools.search.delete(face))?)
        };

        let clear_large = |_, worker: &mut Worker, meter: &mut Meter| {
            attach(worker, meter)?;
            let (tools, budget) = (&mut worker.tools, budget(if is_full { 64 } else { 1 }));
            let mut deadline = meter.work() + budget.credit;
            for &face in &large[cleared.load(Relaxed)..] {
                deadline += budget.per_face_arc * dual.row(face).len() as u64;
                let work = deadline.saturating_sub(meter.work());
                if !tools.search.label(face).is_deleted()
                    && !clear_face(view, face, false, work, tools, meter)?
                {
                    break;
                }
                cleared.fetch_add(1, Relaxed);
            }
            Ok(true)
        };
        let (round, start) = (self.round(0..1, 0), meter.work());
        self.crew.team.run(
            round,
            meter,
            &clear_large,
            &mut keep(self.problem, self.best),
        )?;
        (self.cleared_faces, self.large_work) = (cleared.load(Relaxed), meter.work() - start);

        // With two terminals a second sweep pays only if the bound has fallen far since the first.
        let has_fallen = self.best.length <= self.probed_bound / FAR_SHORTER;
        if effort == Thoroughness::LargeFaces || is_full && terminals == 2 && !has_fallen {
            return Ok(self.best.length == 0);
        }
        // Pairing starts its paths beyond the heavy edges, so it needs to know which those are.
        let probes = is_full && self.best.length > self.problem.given_bound / 2;
        // Each thread sweeps a share of the sources, and deletes faces for itself alone.
        let shares = self.threads_for(4 * sources.len()).min(sources.len());
        let mut budget = budget(if probes {
            8
        } else if terminals == 2 {
            2
        } else {
            1
        });
        budget.earned /= shares as u64;
        if terminals == 2 && !is_full {
            // One s-t cut costs so little that a sweep has to be far cheaper to be tried.
            budget.thrift = 5;
        }
        let clear_share = |share, worker: &mut Worker, meter: &mut Meter| {
            attach(worker, meter)?;
            let [start, end] = [share, share + 1].map(|share| sources.len() * share / shares);
            clear_arcs(view, &sources[start..end], budget, &mut worker.tools, meter)
        };
        let round = self.round(0..shares, usize::MAX);
        let is_complete = self.crew.team.run(
            round,
            meter,
            &clear_share,
            &mut keep(self.problem, self.best),
        )?;
        Ok(is_complete || self.best.length == 0)
    }

    /// Divides and conquers. The first levels are split here, and the team takes their pieces.
    pub(super) fn divide(&mut self, view: &View, meter: &mut Meter) -> Step {
        let threads = self.threads_for(view.dual.link_count());
        let outcome = self.split_top(view, threads, meter);
        let outcome = outcome.and_then(|()| self.conquer_top(threads, meter));
        let (top, walk) = (
            &mut self.crew.top_incumbent,
            &mut self.crew.team.workers[0].tools.cycle,
        );
        if top.has_walk() {
            top.take_walk(walk)?;
            keep(self.problem, self.best)(top.bound, walk)?;
        }
        outcome
    }

    /// Splits level by level until `top` has a few pieces for each thread.
    fn split_top(&mut self, view: &View, threads: usize, meter: &mut Meter) -> Step {
        let (top, worker) = (&mut self.crew.top, &mut self.crew.team.workers[0]);
        let (tools, stack, piece) = (&mut worker.tools, &mut worker.stack, &mut worker.piece);
        tools
            .incumbent
            .begin(self.best.length, view.dual.link_count());
        top.clear();
        stack.clear();
        let outcome = tools.contract(view, top, meter).and_then(|()| {
            let fair_share = top.store.arc_count() / (2 * threads);
            while threads > 1
                && top
                    .starts
                    .ids()
                    .any(|id| top.ranges(id)[1].len() > fair_share)
            {
                std::mem::swap(top, stack);
                while stack.pop(piece, meter)?.is_some() {
                    worker.divide.step(&piece.view(meter)?, top, tools, meter)?;
                }
            }
            Ok(())
        });
        self.crew.top_incumbent.take_over(&tools.incumbent)?;
        outcome
    }

    /// A task begins with the arcs of `top`, whose origins are the top incumbent's. One thread
    /// takes all the pieces as one task, so that each gains from the bound of the last.
    fn conquer_top(&mut self, threads: usize, meter: &mut Meter) -> Step {
        let (top, incumbent) = (&self.crew.top, &mut self.crew.top_incumbent);
        let (pieces, arc_count) = (top.starts.len(), top.store.arc_count());
        let per_task = if threads == 1 { pieces.max(1) } else { 1 };
        let conquer = |task: usize, worker: &mut Worker, meter: &mut Meter| {
            let (tools, stack, piece) = (&mut worker.tools, &mut worker.stack, &mut worker.piece);
            stack.clear();
            for id in PieceId::range(pieces).skip(task * per_task).take(per_task) {
                let [_, arcs] = top.ranges(id);
                top.copy(id, piece, meter)?;
                piece.origin.assign(arcs.clone().map(Origin::new))?;
                while tools.incumbent.bound > 0 {
                    worker
                        .divide
                        .step(&piece.view(meter)?, stack, tools, meter)?;
                    meter.found(tools.incumbent.bound);
                    let done = arcs.end.saturating_sub(stack.store.arc_count());
                    meter.advance(done as f64 / arc_count as f64);
                    if stack.pop(piece, meter)?.is_none() {
                        break;
                    }
                }
            }
            Ok(true)
        };
        let round = Round {
            tasks: 0..pieces / per_task,
            bound: incumbent.bound,
            arc_count,
            threads,
            budget: u64::MAX,
        };
        let keep = &mut |length: u64, walk: &[Arc]| {
            incumbent.offer(length.into(), walk.iter().map(|&arc| top.store.origin[arc]))
        };
        self.crew.team.run(round, meter, &conquer, keep).map(drop)
    }

    pub(super) fn threads_for(&self, work: usize) -> usize {
        if work >= self.problem.tuning.parallel_work {
            self.problem.threads
        } else {
            1
        }
    }

    /// A round on the whole graph, of about this much work.
    pub(super) fn round(&self, tasks: Range<usize>, work: usize) -> Round {
        Round {
            tasks,
            bound: self.best.length,
            arc_count: self.problem.plane.dual.link_count(),
            threads: self.threads_for(work),
            budget: u64::MAX,
        }
    }
}

/// Takes a walk in the whole dual as the best cut.
pub(super) fn keep(problem: &PlaneProblem, best: &mut Best) -> impl FnMut(u64, &[Arc]) -> Alloc {
    let darts = &problem.plane.faces.dart;
    move |length, arcs| best.offer_boundary(length, arcs.iter().map(|&arc| darts[arc]))
}

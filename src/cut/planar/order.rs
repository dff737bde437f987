//! The order of the planar stages.

use super::clusters::Clusters;
use super::problem::PlaneProblem;
use super::series::InSeries;
use super::stages::{Crew, Stages, Thoroughness};
use super::tuning::Tuning;
use crate::cut::best::Best;
use crate::cut::probe::{Probe, is_in_district};
use crate::dual::{DualArrays, View, Windings};
use crate::graph::{Arc, Plane, Vertex};
use crate::support::{Alloc, IdVec, Meter, Step};
use crate::weight::Lengths;

/// How a planar solve has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// A quick sweep was enough.
    Easy,
    Hard,
    /// A sweep has found a far shorter cut, which is likely to be a minimum. Nothing proves that.
    Guessed,
}

/// The scratch of the planar solver.
#[derive(Default)]
pub(crate) struct Planar {
    pub(crate) tuning: Tuning,
    pub(crate) threads: usize,
    probe: Probe,
    clusters: Clusters,
    windings: Windings,
    /// Listed once the first sweep has failed.
    length: IdVec<Arc, u64>,
    crew: Crew,
}

impl Planar {
    pub(crate) fn lend(&mut self) -> Alloc<DualArrays<'_>> {
        self.crew.team.hire(1, self.tuning)?;
        let search = &mut self.crew.team.workers[0].tools.search;
        Ok(DualArrays {
            length: &mut self.length,
            windings: &mut self.windings,
            search,
        })
    }

    /// Improves `best` to a minimum cut, if there is a cut shorter than it. The terminals are
    /// distinct, at least two, and in one component.
    pub(crate) fn solve(
        &mut self,
        plane: Plane,
        lengths: Lengths,
        terminals: &[Vertex],
        place: InSeries,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<Ending> {
        self.crew.series.begin(place);
        let is_hard = self.crew.series.has_paired();
        let (tuning, threads, dual) = (self.tuning, self.threads, plane.dual);
        let problem = &PlaneProblem {
            plane,
            lengths,
            terminals,
            given_bound: best.length,
            tuning,
            threads,
        };
        if tuning.shortcuts && is_in_district(plane.graph, lengths, best.length) {
            let (bound, share) = (best.length, plane.graph.link_count() / 6);
            let offer = |length, side: &mut [Vertex]| best.offer_side(length, side.iter().copied());
            self.probe.run(
                (plane.graph, lengths),
                terminals,
                [1, share],
                bound,
                meter,
                offer,
            )?;
        }
        self.clusters.wind(
            problem,
            tuning.heavy(best.length),
            &mut self.windings,
            meter,
        )?;
        let (winding, sources) = (&*self.windings.by_arc, &self.windings.arcs[..]);
        let mut stages = Stages::new(problem, sources, &mut self.crew, best)?;

        let unlisted = View::whole(dual, problem, winding);
        if sources.is_empty() || !is_hard && stages.sweep(&unlisted, Thoroughness::Quick, meter)? {
            return Ok(Ending::Easy);
        }
        let listed = stages.list_lengths(&mut self.length, meter)?;
        let (view, least) = (View::whole(dual, listed, winding), listed.least);
        let effort = if is_hard {
            Thoroughness::LargeFaces
        } else {
            Thoroughness::Full
        };
        let before = stages.best.length;
        if !stages.sweep(&view, effort, meter)? {
            let is_costly = 64 * stages.large_work >= tuning.guess_work * dual.link_count() as u64;
            if place == InSeries::Guess && is_costly && stages.best.length < before - before / 8 {
                return Ok(Ending::Guessed);
            }
            let view = View::whole(dual, stages.close_cleared(&mut self.length, least), winding);
            if !stages.pairs(&view, meter)? {
                stages.divide(&view, meter)?;
            }
        }
        Ok(Ending::Hard)
    }
}

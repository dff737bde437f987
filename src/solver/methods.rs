//! The order of the methods.

use super::embedded::Embedded;
use crate::cut::{Best, General, Method, Network, Planar, Tuning};
use crate::graph::{Planarity, Plane, Structure};
use crate::support::{Algorithm, Meter, Result, Step, refuse};

/// The scratch of all the methods.
#[derive(Default)]
pub(super) struct Methods {
    algorithm: Algorithm,
    pub(super) best: Best,
    pub(super) planar: Planar,
    pub(super) general: General,
    embedded: Embedded,
    /// How much longer than the shortest a cut may be, and how much the last one may have been.
    pub(super) allowance: u64,
    pub(super) tolerated: u64,
    /// About the work of the last search. Unlike the meter's count, it does not depend on threads.
    pub(super) last_work: u64,
}

impl Methods {
    pub(super) fn choose(&mut self, algorithm: Algorithm, threads: usize) {
        (self.algorithm, self.planar.threads) = (algorithm, threads);
        if algorithm == Algorithm::Divide {
            self.planar.tuning = Tuning::PLAIN;
            self.general.effort.tries_supports = false;
        }
    }

    pub(super) fn is_forced_general(&self) -> bool {
        self.algorithm == Algorithm::General
    }

    /// What a result says has run.
    pub(super) fn name(&self, graph: &Structure) -> Result<Method> {
        Ok(
            match (self.algorithm, graph.planarity == Planarity::Planar) {
                (Algorithm::Auto, true) => Method::Planar,
                (Algorithm::Divide, true) => Method::Divide,
                (Algorithm::Divide, false) => refuse!(
                    NotPlanar,
                    "the graph is not planar, and the divide algorithm needs one that is"
                ),
                _ => Method::General,
            },
        )
    }

    /// Improves `best` to a minimum cut. `whole` is a problem on `graph`.
    pub(super) fn improve(&mut self, graph: &Structure, whole: Network, meter: &mut Meter) -> Step {
        (self.last_work, self.tolerated) = (0, 0);
        if self.best.length == 0 {
            return Ok(());
        }
        meter.poll()?;
        match graph.plane().filter(|_| !self.is_forced_general()) {
            Some(plane) => self.on_plane(plane, whole, meter),
            None => self
                .by_general(whole, |methods| methods.on_any_graph(graph, whole, meter))
                .map(drop),
        }
    }

    fn on_plane(&mut self, plane: Plane, whole: Network, meter: &mut Meter) -> Step {
        let (effort, darts) = (self.general.effort, whole.graph.link_count());
        // Edges of length 0 vanish from the graph, but make every search of its dual long.
        if effort.tries_supports && whole.lengths.has_many_zeros(whole.graph) {
            let budget = effort.for_flows(darts, true);
            if self.by_general(whole, |methods| {
                methods.general.attempt(whole, budget, meter)
            })? {
                return Ok(());
            }
        }
        let was_easy =
            self.planar
                .solve(plane, whole.lengths, whole.terminals, &mut self.best, meter)?;
        self.last_work = if was_easy { darts / 2 } else { 4 * darts } as u64;
        Ok(())
    }

    /// Flows that drag on give way to the planar solver, if what shrinking leaves is planar.
    fn on_any_graph(&mut self, graph: &Structure, whole: Network, meter: &mut Meter) -> Step<bool> {
        let (effort, general) = (self.general.effort, &mut self.general);
        if general.shrink(whole, meter)? {
            return Ok(true);
        }
        let may_be_planar = general.has_shrunk() || graph.planarity == Planarity::Untested;
        if may_be_planar && self.algorithm != Algorithm::General {
            let darts = general.kernel(whole).0.graph.link_count() as u64;
            if general.draw_flows(
                whole,
                effort.free_work + effort.work_before_test * darts,
                meter,
            )? || self
                .embedded
                .solve(general, whole, &mut self.planar, meter)?
            {
                return Ok(true);
            }
        }
        general.draw_flows(whole, u64::MAX, meter)
    }

    /// Runs a search of the general method, and takes its cut even if it is stopped.
    fn by_general(
        &mut self,
        whole: Network,
        search: impl FnOnce(&mut Self) -> Step<bool>,
    ) -> Step<bool> {
        self.general.begin(self.best.length, self.allowance, false);
        let outcome = search(self);
        if let Some(cut) = self.general.found.cuts.first() {
            self.best
                .offer_side(cut.length, self.general.found.side(cut))?;
        }
        self.last_work = whole.graph.link_count() as u64 + self.general.flow_work;
        self.tolerated = self.general.found.tolerated;
        outcome
    }
}

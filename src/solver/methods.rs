//! The order of the methods.

use super::embedded::Embedded;
use super::nearly_planar::{Helpers, NearlyPlanar};
use super::small::SmallProblem;
use crate::cut::{
    Best, Ending, General, Groups, InSeries, Input, Method, Network, Planar, Trial, Tuning,
};
use crate::flow::PairFlow;
use crate::graph::{Planarity, Plane, Structure, UNCUTTABLE};
use crate::support::{Algorithm, Meter, Result, Step, refuse};

/// What a search is asked for, besides a cut.
#[derive(Clone, Copy, Default)]
pub(super) struct Terms {
    /// How much longer than the shortest the cut may be.
    pub(super) allowance: u64,
    /// Whether its flow will be asked for next.
    pub(super) wants_flow: bool,
}

/// The scratch of all the methods.
#[derive(Default)]
pub(super) struct Methods {
    algorithm: Algorithm,
    /// Whether a graph of a few vertices is solved as a matrix.
    pub(super) takes_small: bool,
    pub(super) best: Best,
    pub(super) planar: Planar,
    pub(super) general: General,
    pub(super) flow: PairFlow,
    embedded: Embedded,
    nearly_planar: NearlyPlanar,
    /// How much longer than the shortest the last cut may be.
    pub(super) tolerated: u64,
    /// About the work of the last search. Unlike the meter's count, it does not depend on threads.
    pub(super) last_work: u64,
}

impl Methods {
    pub(super) fn choose(&mut self, algorithm: Algorithm, threads: usize) {
        (self.algorithm, self.planar.threads) = (algorithm, threads);
        self.takes_small = algorithm == Algorithm::Auto;
        if algorithm == Algorithm::Divide {
            self.planar.tuning = Tuning::PLAIN;
            self.general.effort.has_head_start = false;
        }
    }

    pub(super) fn is_forced_general(&self) -> bool {
        self.algorithm == Algorithm::General
    }

    /// The call as a small problem, if it is one that nothing is to stop or to hear from.
    pub(super) fn small<'a>(&self, input: Input<'a>, meter: &Meter) -> Option<SmallProblem<'a>> {
        SmallProblem::of(input).filter(|_| self.takes_small && !meter.is_watched())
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

    /// The same for groups. Those that are not connected leave no plane graph.
    pub(super) fn name_for(&self, graph: &Structure, groups: &Groups) -> Result<Method> {
        let method = self.name(graph)?;
        Ok(if groups.are_connected {
            method
        } else {
            Method::General
        })
    }

    /// Improves `best` to a minimum cut. `graph` is that of `whole`, if it has been built.
    pub(super) fn improve(
        &mut self,
        graph: Option<&Structure>,
        whole: Network,
        terms: Terms,
        meter: &mut Meter,
    ) -> Step {
        (self.last_work, self.tolerated) = (0, 0);
        self.flow.forget();
        self.nearly_planar.forget()?;
        self.general.begin(self.best.length, terms.allowance, false);
        if self.best.length == 0 {
            return Ok(());
        }
        meter.poll()?;
        let graph = graph.filter(|_| !self.is_forced_general());
        let (plane, skeleton) = (
            graph.and_then(Structure::plane),
            graph.and_then(Structure::skeleton),
        );
        if let Some(budget) = graph.and_then(|graph| self.head_start(graph, whole))
            && self.by_general(whole, |methods| {
                methods.general.attempt(whole, budget, meter)
            })?
        {
            return Ok(());
        } else if let Some(plane) = plane {
            return self.in_plane(plane, whole, meter);
        } else if let Some(skeleton) = skeleton
            && self.by_skeleton(skeleton, whole, meter)?
        {
            return Ok(());
        }
        self.by_general(whole, |methods| {
            methods.in_any_graph(graph, whole, terms, meter)
        })
        .map(drop)
    }

    /// Leaves in `flow` a maximum flow between the two terminals, whose minimum cut was just found.
    pub(super) fn send(
        &mut self,
        graph: Option<&Structure>,
        whole: Network,
        meter: &mut Meter,
    ) -> Step {
        let (ends, value) = ([whole.terminals[0], whole.terminals[1]], self.best.length);
        if self.flow.is_flow(ends, value) {
            return Ok(());
        }
        let graph = graph.filter(|_| !self.is_forced_general());
        if let Some(skeleton) = graph.and_then(Structure::skeleton) {
            let helpers = Helpers {
                best: &mut self.best,
                planar: &mut self.planar,
                flow: &mut self.flow,
                effort: self.general.effort,
            };
            return self.nearly_planar.send(skeleton, whole, helpers, meter);
        }
        self.flow
            .start(whole.graph, whole.lengths, ends, value, meter)?;
        if let Some(plane) = graph.and_then(Structure::plane) {
            self.flow.send_in_plane(
                (plane, self.planar.lend()?),
                |dart| dart,
                [value, 0],
                meter,
            )?;
        }
        let effort = self.general.effort;
        let patience = effort.tree_work * whole.graph.link_count() as u64;
        self.flow
            .finish(whole.graph, patience, effort.label_work, meter)
    }

    /// The work that the general method gets before a search of the dual. Edges of length 0 vanish
    /// from the graph, but make every such search long. And most vertices of a map lie on chains.
    fn head_start(&self, graph: &Structure, whole: Network) -> Option<u64> {
        let (effort, darts) = (self.general.effort, whole.graph.link_count());
        let has_skeleton = graph.skeleton().is_some();
        if !effort.has_head_start {
            None
        } else if has_skeleton && 5 * darts < 14 * whole.graph.count() {
            Some(3 * effort.for_flows(darts, true))
        } else {
            let has_dual = has_skeleton || graph.plane().is_some();
            (has_dual && whole.is_support()).then(|| effort.for_flows(darts, true))
        }
    }

    fn in_plane(&mut self, plane: Plane, whole: Network, meter: &mut Meter) -> Step {
        let ending = self.planar.solve(
            plane,
            whole.lengths,
            whole.terminals,
            InSeries::No,
            &mut self.best,
            meter,
        )?;
        self.last_work =
            whole.graph.link_count() as u64 * if ending == Ending::Easy { 1 } else { 8 } / 2;
        Ok(())
    }

    fn by_skeleton(
        &mut self,
        skeleton: &Structure,
        whole: Network,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.last_work = 2 * whole.graph.link_count() as u64;
        let helpers = Helpers {
            best: &mut self.best,
            planar: &mut self.planar,
            flow: &mut self.flow,
            effort: self.general.effort,
        };
        self.nearly_planar.solve(skeleton, whole, helpers, meter)
    }

    /// Shrinking and flows. Where those drag on, what shrinking has left may be planar.
    fn in_any_graph(
        &mut self,
        graph: Option<&Structure>,
        whole: Network,
        terms: Terms,
        meter: &mut Meter,
    ) -> Step<bool> {
        if let Some(classes) = self.nearly_planar.classes() {
            self.general.contract(whole, classes, meter)?;
        }
        if self.general.shrink(whole, meter)? {
            return Ok(true);
        }
        let is_tested = graph.is_some_and(|graph| graph.planarity != Planarity::Untested);
        let may_be_planar = !self.is_forced_general() && (self.general.has_shrunk() || !is_tested);
        let (effort, kernel) = (self.general.effort, self.general.kernel(whole).0);
        let is_pair = kernel.terminals.len() == 2;
        let trial = effort.free_work + effort.work_before_test * kernel.graph.link_count() as u64;
        Ok(may_be_planar
            && (self.general.draw_flows(whole, trial, meter)?
                || self
                    .embedded
                    .solve(&mut self.general, whole, &mut self.planar, meter)?)
            || is_pair && self.by_pair_flow(graph, whole, terms, meter)?
            || self.general.draw_flows(whole, u64::MAX, meter)?)
    }

    /// One flow between the two terminals of the kernel, if it is wanted or beats the preflow.
    fn by_pair_flow(
        &mut self,
        graph: Option<&Structure>,
        whole: Network,
        terms: Terms,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (effort, is_whole) = (self.general.effort, !self.general.has_shrunk());
        if !terms.wants_flow {
            let ends = [whole.terminals[0], whole.terminals[1]];
            let unshrunk = graph.filter(|_| is_whole);
            let apart = unshrunk.map_or(0, |graph| graph.forest.least_distance(ends));
            match self.general.size_up(whole, apart, meter)? {
                Trial::Finished => return Ok(true),
                Trial::SuitsPreflow => return Ok(false),
                Trial::SuitsPseudoflow => {}
            }
        }
        let (kernel, found) = self.general.kernel(whole);
        if found.bound == UNCUTTABLE {
            return Ok(false);
        }
        let (graph, ends) = (kernel.graph, [kernel.terminals[0], kernel.terminals[1]]);
        let mut is_done = false;
        if terms.wants_flow {
            let patience = effort.tree_work * graph.link_count() as u64;
            self.flow
                .start(graph, kernel.lengths, ends, found.bound, meter)?;
            is_done = self.flow.augment(graph, patience, meter)?;
        }
        if !is_done {
            let ample = found
                .bound
                .saturating_mul(PairFlow::AMPLE)
                .min(UNCUTTABLE - 1);
            self.flow.start(graph, kernel.lengths, ends, ample, meter)?;
            match terms.wants_flow {
                true => self.flow.finish(graph, 0, effort.label_work, meter)?,
                false => self.flow.send_either_way(graph, effort.label_work, meter)?,
            }
        }
        if self.flow.value() < found.bound {
            let (length, side) = self.flow.cut(graph, meter)?;
            kernel.report(length, side, found)?;
        }
        if !is_whole {
            self.flow.forget();
        }
        Ok(true)
    }

    /// Runs a search of the general method, and takes its cut even if it is stopped.
    fn by_general(
        &mut self,
        whole: Network,
        search: impl FnOnce(&mut Self) -> Step<bool>,
    ) -> Step<bool> {
        self.general.resume(self.best.length);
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

//! The order of the methods.

use super::embedded::Embedded;
use super::links::Linker;
use super::nearly_planar::{MOST_SPLITS, NearlyPlanar, is_dense};
use super::pair_cut::{Code, pair_cut};
use super::small::SmallProblem;
use crate::cut::{
    Best, Ending, General, Groups, InSeries, Input, Method, Network, Planar, Trial, Tuning,
};
use crate::dual::any_skeleton;
use crate::flow::PairFlow;
use crate::graph::{Planarity, Plane, Shape, Skeleton, Structure};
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

    /// Improves `best` to a minimum cut.
    pub(super) fn improve(
        &mut self,
        shape: Shape,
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
        let shape = self.usable(shape);
        if self.suits_trees(shape, whole)
            && self.by_general(whole, |methods| methods.by_code(whole, Code::Trees, meter))?
        {
            return Ok(());
        }
        let head_start = self.head_start(shape, whole);
        if let Some(budget) = head_start
            && self.attempt(whole, budget, meter)?
        {
            return Ok(());
        } else if let Some(plane) = shape.plane() {
            return self.in_plane(plane, whole, meter);
        } else if let Some(skeleton) = any_skeleton(shape, meter)?
            && self.by_skeleton(skeleton, whole, head_start.is_none(), meter)?
        {
            return Ok(());
        }
        self.by_general(whole, |methods| {
            methods.in_any_graph(shape.structure, whole, terms, meter)
        })
        .map(drop)
    }

    fn usable<'a>(&self, shape: Shape<'a>) -> Shape<'a> {
        if self.is_forced_general() {
            Shape::default()
        } else {
            shape
        }
    }

    /// Leaves in `flow` a maximum flow between the two terminals, whose minimum cut was just found.
    pub(super) fn send(&mut self, shape: Shape, whole: Network, meter: &mut Meter) -> Step {
        let (ends, value) = ([whole.terminals[0], whole.terminals[1]], self.best.length);
        if self.flow.conserve(whole.graph, (ends, value), meter)? {
            return Ok(());
        }
        let shape = self.usable(shape);
        let skeleton = match self.nearly_planar.has_run() {
            true => any_skeleton(shape, meter)?,
            false => shape.skeleton,
        };
        if let Some(skeleton) = skeleton.filter(|_| !self.nearly_planar.is_poor) {
            let (nearly_planar, mut linker) = self.linker(skeleton, whole);
            return nearly_planar.send(&mut linker, meter);
        }
        self.flow
            .start(whole.graph, whole.lengths, ends, value, meter)?;
        if let Some(plane) = shape.plane() {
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

    /// A few edges that part two vertices of a map mostly lie near one of them. A search from both
    /// then ends early, where one from the other would cross the whole map. Uneven weights take many
    /// paths, for which shrinking pays.
    fn suits_trees(&self, shape: Shape, whole: Network) -> bool {
        self.general.effort.has_head_start
            && shape.plane().is_none()
            && whole.graph.is_sparse()
            && self.general.is_short(whole)
            && whole.lengths.are_counts(whole.graph)
    }

    /// The work that the general method gets before a search of the dual. Edges of length 0 vanish
    /// from the graph, but make every such search long. And most vertices of a map lie on chains.
    fn head_start(&self, shape: Shape, whole: Network) -> Option<u64> {
        let (effort, darts) = (self.general.effort, whole.graph.link_count());
        if !effort.has_head_start {
            None
        } else if shape.is_hinted() && whole.graph.is_sparse() {
            Some(effort.beside_skeleton(darts))
        } else {
            let has_dual = shape.is_hinted() || shape.plane().is_some();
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

    /// Where most vertices are terminals, the general method seldom takes longer than two planar
    /// solves. So unless it has been tried, it gets a turn before the first split.
    fn by_skeleton(
        &mut self,
        skeleton: Skeleton,
        whole: Network,
        is_first: bool,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (effort, darts) = (self.general.effort, whole.graph.link_count());
        let solve = |methods: &mut Self, most_splits, meter: &mut Meter| {
            methods.last_work = 2 * darts as u64;
            let (nearly_planar, mut linker) = methods.linker(skeleton, whole);
            nearly_planar.solve(&mut linker, most_splits, meter)
        };
        let has_turn = is_first && effort.has_head_start && is_dense(whole);
        Ok(has_turn
            && (solve(self, 0, meter)?
                || self.attempt(whole, effort.beside_skeleton(darts), meter)?)
            || solve(self, MOST_SPLITS, meter)?)
    }

    /// The general method, on a budget. Returns whether it has finished.
    fn attempt(&mut self, whole: Network, budget: u64, meter: &mut Meter) -> Step<bool> {
        self.by_general(whole, |methods| {
            methods.general.attempt(whole, budget, meter)
        })
    }

    fn linker<'a>(
        &'a mut self,
        skeleton: Skeleton<'a>,
        whole: Network<'a>,
    ) -> (&'a mut NearlyPlanar, Linker<'a>) {
        let linker = Linker {
            skeleton,
            whole,
            best: &mut self.best,
            planar: &mut self.planar,
            flow: &mut self.flow,
            effort: self.general.effort,
        };
        (&mut self.nearly_planar, linker)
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
        let is_shallow = |graph: &Structure| graph.forest.is_shallow(whole.terminals[0]);
        let suits_trees = self.general.is_short(whole) && graph.is_some_and(is_shallow);
        if suits_trees && self.by_code(whole, Code::Trees, meter)?
            || self.general.shrink(whole, meter)?
        {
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
            || is_pair && self.by_pair(graph, whole, terms, meter)?
            || self.general.draw_flows(whole, u64::MAX, meter)?)
    }

    /// One flow between the two terminals of the kernel, if it is wanted or beats the preflow.
    fn by_pair(
        &mut self,
        graph: Option<&Structure>,
        whole: Network,
        terms: Terms,
        meter: &mut Meter,
    ) -> Step<bool> {
        if terms.wants_flow {
            return Ok(self.by_code(whole, Code::Trees, meter)?
                || self.by_code(whole, Code::Pseudoflow, meter)?);
        }
        let ends = [whole.terminals[0], whole.terminals[1]];
        let unshrunk = graph.filter(|_| !self.general.has_shrunk());
        let apart = unshrunk.map_or(0, |graph| graph.forest.least_distance(ends));
        match self.general.size_up(whole, apart, meter)? {
            Trial::Finished => Ok(true),
            Trial::SuitsPreflow => Ok(false),
            Trial::SuitsPseudoflow => self.by_code(whole, Code::EitherWay, meter),
        }
    }

    fn by_code(&mut self, whole: Network, code: Code, meter: &mut Meter) -> Step<bool> {
        pair_cut((&mut self.general, &mut self.flow), whole, code, meter)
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

//! Builds a cut tree.

use super::cut_tree::CutTree;
use super::graph::Graph;
use super::methods::Terms;
use super::minimum::Engine;
use crate::cut::{ArrangedTree, Input, LongCuts, Network, build_tree};
use crate::graph::{Planarity, Vertex};
use crate::support::{Halt, Id, IdSlice, Meter, Result, Step, refuse};
use crate::weight::{Scale, Total, Weight};

/// With no more sources in all of a large graph, the planar solver is faster even on a short cut.
const FEW_SOURCES: usize = 16;

/// The planar solver, as the way to a cut that flows are slow to find.
struct ByPlanar<'a> {
    engine: &'a mut Engine,
    input: Input<'a>,
    /// The cuts in a row that were long. The next is likely to be long too.
    streak: u32,
}

impl LongCuts for ByPlanar<'_> {
    fn patience(&self, dart_count: usize, source_count: usize) -> u64 {
        let (graph, methods) = (self.input.graph, &self.engine.methods);
        if methods.is_forced_general()
            || graph.planarity != Planarity::Planar && !graph.shape().is_hinted()
        {
            return u64::MAX;
        }
        let effort = methods.general.effort;
        let is_large = 8 * dart_count >= 7 * graph.rows().link_count()
            && dart_count as u64 >= 8 * effort.free_work;
        match self.streak {
            0 if is_large && source_count <= FEW_SOURCES => 0,
            0 => effort.for_flows(graph.rows().link_count(), true),
            streak if streak.is_power_of_two() => {
                effort.for_flows(graph.rows().link_count() / 8, true)
            }
            _ => 0,
        }
    }

    fn was_short(&mut self) {
        self.streak = 0;
    }

    fn find(
        &mut self,
        ends: [Vertex; 2],
        scale: Scale,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<Option<&IdSlice<Vertex, bool>>> {
        let (graph, Engine { methods, draft, .. }) = (self.input.graph, &mut *self.engine);
        let whole = Network::new(graph.rows(), self.input.weights.lengths(scale), &ends);
        methods.best.start(bound, [])?;
        for end in ends {
            methods
                .best
                .offer_side(whole.lengths.sum(whole.graph.row(end)), [end])?;
        }
        if let Some(stray) = graph.forest.stray(&ends) {
            methods.best.offer_side(0, graph.forest.members(stray))?;
        }
        meter.aside(|meter| methods.improve(graph.shape(), whole, Terms::default(), meter))?;
        let is_long = methods.last_work > graph.rows().link_count() as u64;
        self.streak = if is_long { self.streak + 1 } else { 0 };
        if methods.best.length == bound {
            return Ok(None);
        }
        methods.best.mark_side(graph, &mut draft.marks)?;
        Ok(Some(&draft.marks))
    }
}

pub(super) fn build(
    engine: &mut Engine,
    input: Input,
    threshold: u64,
    meter: &mut Meter,
) -> Result<ArrangedTree> {
    let effort = engine.methods.general.effort;
    let long_cuts = &mut ByPlanar {
        engine,
        input,
        streak: 0,
    };
    build_tree(input, threshold, effort, long_cuts, meter).map_err(Halt::into_error)
}

pub(super) fn cut_tree<W: Weight>(
    engine: &mut Engine,
    graph: &Graph,
    input: Input,
    meter: &mut Meter,
) -> Result<CutTree<W>> {
    let (method, unlimited) = (engine.methods.name(input.graph)?, input.weights.unlimited());
    let tree = build(engine, input, unlimited, meter)?;
    let mut infinite = tree
        .key
        .pairs()
        .filter(|edge| edge.1 == unlimited)
        .peekable();
    if infinite.peek().is_some() {
        let joined = engine.join_by_infinite(input, None)?;
        for (node, _) in infinite {
            let [s, t] = [tree.parent[node], node].map(|node| tree.terminal[node]);
            let may_be_infinite = input.weights.are_floats() && meter.stopped().is_some();
            if joined.find(s) != joined.find(t) && !may_be_infinite {
                let (s, t) = (s.index(), t.index());
                refuse!(
                    Overflow,
                    "the cut between the terminals {s} and {t} weighs more than its type can hold"
                );
            }
        }
    }
    let weight = |key: u64| match input.weights.are_floats() {
        true => Total::Real(f64::from_bits(key)),
        false => Total::Integer(key as i64),
    };
    Ok(CutTree::new(&tree, weight, graph, method, meter.stopped())?)
}

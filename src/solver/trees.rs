//! Builds a cut tree, and reads the odd cuts from one.

use super::cut_tree::CutTree;
use super::graph::Graph;
use super::lists::Wanted;
use super::methods::Terms;
use super::minimum::Engine;
use crate::cut::{
    ArrangedTree, CutList, Input, LongCuts, Network, TreeNode, build_tree, most_volume,
};
use crate::graph::{Cursors, Planarity, Vertex};
use crate::support::{
    Halt, Id, IdSlice, IdVec, List, Meter, Result, Step, pushed, refuse, stop_of, unstoppable,
};
use crate::weight::{Scale, Total, Weight};

/// With no more sources in all of a large graph, the planar solver is faster even on a short cut.
const FEW_SOURCES: usize = 32;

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
            || graph.planarity != Planarity::Planar && graph.skeleton().is_none()
        {
            return u64::MAX;
        }
        let effort = methods.general.effort;
        let is_large =
            dart_count == graph.rows().link_count() && dart_count as u64 >= 8 * effort.free_work;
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
        meter.aside(|meter| methods.improve(Some(graph), whole, Terms::default(), meter))?;
        let is_long = methods.last_work > graph.rows().link_count() as u64;
        self.streak = if is_long { self.streak + 1 } else { 0 };
        if methods.best.length == bound {
            return Ok(None);
        }
        methods.best.mark_side(graph, &mut draft.marks)?;
        Ok(Some(&draft.marks))
    }
}

fn build(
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

/// The lightest odd cut is an edge of the tree with an odd subtree (Padberg and Rao).
pub(super) fn odd_cuts_below<W: Weight>(
    engine: &mut Engine,
    input: Input,
    wanted: Wanted<W>,
    meter: &mut Meter,
) -> Result<CutList<W>> {
    let (graph, method) = (input.graph.rows(), engine.methods.name(input.graph)?);
    let (threshold, count) = (wanted.threshold.to_total().key(), input.terminals.len());
    if count % 2 == 1 {
        refuse!(
            InvalidTerminals,
            "odd cuts need an even number of distinct terminals, but there are {count}"
        );
    }
    let tree = build(engine, input, threshold, meter)?;
    let is_wanted = |&(node, key): &(TreeNode, u64)| key < threshold && tree.size[node] % 2 == 1;
    let mut odd = List::collected(
        tree.key
            .pairs()
            .filter(is_wanted)
            .map(|(node, key)| (key, node)),
    )?;
    odd.sort_unstable();

    // In the order of their nodes, the vertices of each subtree are one run.
    let (mut first, mut vertices) = (
        IdVec::default(),
        IdVec::<Vertex, _>::filled(graph.count(), Vertex::NONE)?,
    );
    unstoppable(|meter| {
        let mut cursors = Cursors::new(
            &mut first,
            count,
            tree.node_of.values().map(|node| [node]),
            meter,
        )?;
        tree.node_of
            .pairs()
            .for_each(|(vertex, node)| vertices[cursors.take(node)] = vertex);
        Ok(())
    })?;
    let (mut cuts, mut volume, draft) = (Vec::new(), 0, &mut engine.draft);
    draft.clear(graph.count())?;
    for &(_, node) in odd.iter() {
        let (start, end): (Vertex, _) = (first[node], first[node.plus(tree.size[node] as usize)]);
        let (all, inside) = (vertices.ids(), start.until(end));
        if 2 * inside.len() <= graph.count() {
            draft.list(vertices[inside].iter().copied())?;
        } else {
            draft.list(
                vertices[all.start().until(start)]
                    .iter()
                    .chain(&vertices[end.until(all.end())])
                    .copied(),
            )?;
        }
        draft.outline(graph)?;
        let total = draft.weigh(input.graph, input.weights, None)?;
        if let Some(total) = total.filter(|&total| W::from_total(total) < wanted.threshold) {
            pushed(&mut cuts, draft.finish(total, method, None)?)?;
            volume += draft.smaller.len();
        }
        let is_stopped = stop_of(meter.spend(4 * draft.smaller.len()))?.is_some();
        if is_stopped || cuts.len() == wanted.max_cuts || volume > most_volume(graph.count()) {
            break;
        }
    }
    Ok(CutList::sorted(cuts, meter.stopped()))
}

//! Reads the odd cuts from a cut tree.
//!
//! Their sides are nested, often hundreds deep. So each is listed by adding to the largest one
//! inside it, and a vertex is added O(log n) times.

use std::cmp::Reverse;

use super::lists::Wanted;
use super::minimum::Engine;
use super::trees::build;
use crate::cut::{ArrangedTree, CutList, Input, TreeNode, most_volume};
use crate::graph::{Cursors, Vertex};
use crate::support::{
    Alloc, Id, IdVec, List, Meter, Result, ids, pushed, refuse, stop_of, unstoppable,
};
use crate::weight::Weight;

ids! {
    SideId;
}

/// The smaller side of a cut, as a run of the vertices in some order.
#[derive(Clone, Copy)]
struct Side {
    start: usize,
    end: usize,
    /// The largest side inside it, and the one of which it is that.
    inner: SideId,
    outer: SideId,
}

impl Side {
    fn len(self) -> usize {
        self.end - self.start
    }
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
    let (vertices, mut sides) = lightest_sides(&tree, threshold, wanted.max_cuts)?;
    nest(&mut sides)?;

    let (mut cuts, draft) = (Vec::new(), &mut engine.draft);
    draft.clear(graph.count())?;
    'listing: for (_, mut side) in sides.pairs().filter(|side| side.1.inner.is_none()) {
        draft.list(vertices[side.start..side.end].iter().copied())?;
        draft.outline(graph)?;
        loop {
            let total = draft.weigh(input.graph, input.weights, None)?;
            if let Some(total) = total.filter(|&total| W::from_total(total) < wanted.threshold) {
                pushed(&mut cuts, draft.finish(total, method, None)?)?;
            }
            if stop_of(meter.spend(side.len() + draft.darts.len()))?.is_some() {
                break 'listing;
            }
            let Some(outer) = sides.get(side.outer) else {
                break;
            };
            let added = [outer.start..side.start, side.end..outer.end];
            draft.widen(graph, added.map(|run| &vertices[run]))?;
            side = outer;
        }
    }
    Ok(CutList::sorted(cuts, meter.stopped()))
}

/// The sides of the lightest odd cuts, lightest first, and the order in which they are runs.
fn lightest_sides(
    tree: &ArrangedTree,
    threshold: u64,
    max_cuts: usize,
) -> Result<(List<Vertex>, IdVec<SideId, Side>)> {
    let (mut odd, count) = (List::default(), tree.node_of.len());
    for (node, key) in tree.key.pairs() {
        odd.push_if((key < threshold) & (tree.size[node] % 2 == 1), (key, node))?;
    }
    odd.sort_unstable();

    // In the order of their nodes, the vertices of each subtree are one run.
    let mut first = IdVec::<TreeNode, Vertex>::default();
    let mut vertices = List::filled(count, Vertex::NONE)?;
    unstoppable(|meter| {
        let keys = tree.node_of.values().map(|node| [node]);
        let mut cursors = Cursors::new(&mut first, tree.key.len(), keys, meter)?;
        for (vertex, node) in tree.node_of.pairs() {
            vertices[cursors.take(node).index()] = vertex;
        }
        Ok(())
    })?;

    // So is the rest of a larger subtree, once the order begins at the innermost of those.
    let (mut sides, mut volume, mut turn) = (IdVec::<SideId, Side>::default(), 0, 0);
    for &(_, node) in odd.iter().take(max_cuts) {
        let after = node.plus(tree.size[node] as usize);
        let (mut start, mut end) = (first[node].index(), first[after].index());
        let has_zero = (node..after).contains(&tree.node_of[Vertex::ZERO]);
        if 2 * (end - start) + usize::from(has_zero) > count {
            (turn, start, end) = (turn.max(start), end, start + count);
        }
        let (inner, outer) = (SideId::NONE, SideId::NONE);
        sides.push(Side {
            start,
            end,
            inner,
            outer,
        })?;
        volume += end - start;
        if volume > most_volume(count) {
            break;
        }
    }
    vertices.rotate_left(turn);
    for side in sides.as_mut_slice() {
        let start = (side.start + count - turn) % count;
        (side.start, side.end) = (start, start + side.len());
    }
    Ok((vertices, sides))
}

/// Links each side with the largest inside it. The first stays alone, to be listed before a stop.
fn nest(sides: &mut IdVec<SideId, Side>) -> Alloc {
    let mut order = List::collected(sides.ids().skip(1))?;
    order.sort_unstable_by_key(|&id| (sides[id].start, Reverse(sides[id].end)));
    let mut open = List::<SideId>::default();
    for &id in order.iter() {
        while open
            .last()
            .is_some_and(|&last| sides[last].end <= sides[id].start)
        {
            open.pop();
        }
        if let Some(&outer) = open.last()
            && sides
                .get(sides[outer].inner)
                .is_none_or(|old| old.len() < sides[id].len())
        {
            sides[outer].inner = id;
        }
        open.push(id)?;
    }
    for &id in order.iter() {
        if let Some(inner) = sides[id].inner.some() {
            sides[inner].outer = id;
        }
    }
    Ok(())
}

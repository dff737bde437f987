//! The depth-first search that directs tree edges away from the root and back edges towards it.

use std::ops::Range;

use crate::graph::{Adjacency, NONE};
use crate::memory::{Alloc, Grow, filled, prefetch};
use crate::meter::{Meter, Step};

/// A depth-first forest with its back edges. A *node* is a vertex, numbered in postorder.
#[derive(Default)]
pub(super) struct Tree {
    /// By tail, and then from the outermost to the innermost.
    pub(super) edges: Vec<Edge>,
    /// By node: its first edge.
    first: Vec<u32>,
    /// The roots that have an edge.
    pub(super) roots: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) dart: u32,
    /// The least depth that this edge, or a back edge from its subtree, returns to; at most the
    /// depth of its tail.
    pub(super) low: u32,
    /// The node at the head of a tree edge, or `NONE` for a back edge.
    pub(super) child: u32,
}

impl Tree {
    /// The edges out of a node.
    #[inline]
    pub(super) fn edges_of(&self, node: u32) -> Range<u32> {
        self.first[node as usize]..self.first[node as usize + 1]
    }
}

/// What the search knows of a vertex. All but `depth` are set when it is left.
#[derive(Clone, Copy)]
struct Mark {
    depth: u32,
    node: u32,
    /// The two least depths that the tree edge into it returns to, capped at the parent's.
    lows: [u32; 2],
}

/// An edge with its nesting order: twice its `low`, and one more if it also returns to a second
/// vertex below its tail, since it must then lie inside those that do not.
type Nested = (u32, Edge);

pub(super) fn orient(graph: &Adjacency, meter: &mut Meter) -> Step<Tree> {
    let unseen = Mark {
        depth: NONE,
        node: NONE,
        lows: [NONE; 2],
    };
    let mut marks = filled(graph.vertex_count(), unseen)?;
    let mut tree = Tree::default();
    tree.edges.make_room(graph.head.len() / 2)?;
    tree.first.make_room(graph.vertex_count() + 1)?;
    tree.first.push(0);
    // Each vertex on the path, with the next of its darts to try.
    let mut path = Vec::new();
    let (mut outgoing, mut spare) = (Vec::new(), Vec::new());
    for root in 0..graph.vertex_count() {
        meter.spend(1)?;
        if marks[root].depth != NONE || graph.darts(root as u32).is_empty() {
            continue;
        }
        marks[root].depth = 0;
        path.try_push((root as u32, graph.offsets[root]))?;
        while let Some((vertex, next)) = path.last_mut() {
            let (vertex, row) = (*vertex, graph.darts(*vertex));
            let is_new = |&dart: &usize| marks[graph.head[dart] as usize].depth == NONE;
            if let Some(dart) = (*next as usize..row.end).find(is_new) {
                *next = dart as u32 + 1;
                let child = graph.head[dart];
                marks[child as usize].depth = path.len() as u32;
                let row = graph.darts(child);
                meter.spend(row.len())?;
                for &neighbor in &graph.head[row.clone()] {
                    prefetch(&marks, neighbor as usize);
                    prefetch(&graph.offsets, neighbor as usize);
                }
                path.try_push((child, row.start as u32))?;
                continue;
            }
            path.pop();
            meter.spend(row.len())?;
            marks[vertex as usize].lows = gather(graph, &marks, vertex, &mut outgoing)?;
            marks[vertex as usize].node = tree.first.len() as u32 - 1;
            sort(&mut outgoing, &mut spare)?;
            tree.edges.extend(outgoing.iter().map(|&(_, edge)| edge));
            tree.first.push(tree.edges.len() as u32);
        }
        tree.roots.try_push(marks[root].node)?;
    }
    Ok(tree)
}

/// Lists the edges out of a vertex whose children are done, and returns its `Mark::lows`.
#[inline]
fn gather(
    graph: &Adjacency,
    marks: &[Mark],
    vertex: u32,
    outgoing: &mut Vec<Nested>,
) -> Alloc<[u32; 2]> {
    let depth = marks[vertex as usize].depth;
    let mut least = [depth.saturating_sub(1); 2];
    outgoing.clear();
    for dart in graph.darts(vertex) {
        let far = marks[graph.head[dart] as usize];
        let (child, [low, second]) = if far.depth == depth + 1 {
            (far.node, far.lows)
        } else if far.depth + 1 < depth {
            (NONE, [far.depth, depth])
        } else {
            continue;
        };
        least = match low.cmp(&least[0]) {
            std::cmp::Ordering::Less => [low, least[0].min(second)],
            std::cmp::Ordering::Equal => [low, least[1].min(second)],
            std::cmp::Ordering::Greater => [least[0], least[1].min(low)],
        };
        let dart = dart as u32;
        let order = 2 * low + u32::from(second < depth);
        outgoing.try_push((order, Edge { dart, low, child }))?;
    }
    Ok(least)
}

/// Sorts by nesting order. A long list takes a radix sort, which keeps the test linear.
#[inline]
fn sort(edges: &mut Vec<Nested>, spare: &mut Vec<Nested>) -> Alloc {
    const RADIX: usize = 256;
    if edges.len() <= RADIX {
        edges.sort_unstable_by_key(|&(order, _)| order);
        return Ok(());
    }
    spare.refill(edges.len(), edges[0])?;
    for byte in 0..4 {
        let digit = |edge: &Nested| usize::from(edge.0.to_le_bytes()[byte]);
        let mut cursors = [0u32; RADIX + 1];
        for edge in edges.iter() {
            cursors[digit(edge) + 1] += 1;
        }
        for value in 0..RADIX {
            cursors[value + 1] += cursors[value];
        }
        for edge in edges.iter() {
            spare[cursors[digit(edge)] as usize] = *edge;
            cursors[digit(edge)] += 1;
        }
        std::mem::swap(edges, spare);
    }
    Ok(())
}

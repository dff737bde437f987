//! The depth-first search that directs tree edges away from the root and back edges towards it.

use crate::graph::csr::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Span, Step, ids};

/// The depth of a vertex that the search has not met.
const UNSEEN: u32 = u32::MAX;

ids! {
    /// A vertex, numbered in postorder.
    pub(super) PalmNode;
    pub(super) PalmEdge;
}

/// A depth-first forest with its back edges.
#[derive(Default)]
pub(super) struct PalmTree {
    /// By tail, and then from the outermost to the innermost.
    pub(super) edges: IdVec<PalmEdge, Oriented>,
    pub(super) first: IdVec<PalmNode, PalmEdge>,
    /// The roots that have an edge.
    pub(super) roots: List<PalmNode>,
}

#[derive(Clone, Copy)]
pub(super) struct Oriented {
    pub(super) dart: Dart,
    /// The least depth that this edge, or a back edge from its subtree, returns to; at most the
    /// depth of its tail.
    pub(super) low: u32,
    /// The head of a tree edge, or `NONE` for a back edge.
    pub(super) child: PalmNode,
}

impl PalmTree {
    /// The edges out of a node.
    #[inline]
    pub(super) fn edges_of(&self, node: PalmNode) -> Span<PalmEdge> {
        self.first[node].until(self.first[node.plus(1)])
    }
}

/// What the search knows of a vertex. All but `depth` are set when it is left.
#[derive(Clone, Copy, Default)]
struct Discovery {
    depth: u32,
    node: PalmNode,
    /// The two least depths that the tree edge into it returns to, capped at the parent's.
    lows: [u32; 2],
}

/// An edge with its nesting order: twice its `low`, and one more if it also returns to a second
/// vertex below its tail, since it must then lie inside those that do not.
type Nested = (u32, Oriented);

#[derive(Default)]
pub(super) struct Orienter {
    tree: PalmTree,
    marks: IdVec<Vertex, Discovery>,
    /// Each vertex on the path, with the next of its darts to try.
    path: List<(Vertex, Dart)>,
    outgoing: List<Nested>,
    spare: List<Nested>,
}

impl Orienter {
    pub(super) fn orient(&mut self, graph: Adjacency, meter: &mut Meter) -> Step<&mut PalmTree> {
        let unseen = Discovery {
            depth: UNSEEN,
            ..Discovery::default()
        };
        meter.refill(&mut self.marks, graph.count(), unseen)?;
        self.tree.roots.clear();
        self.tree.edges.clear();
        self.tree.edges.reserve(graph.link_count() / 2)?;
        self.tree.first.assign([PalmEdge::ZERO])?;
        self.tree.first.reserve(graph.count())?;
        for root in graph.nodes() {
            meter.spend(1)?;
            if self.marks[root].depth == UNSEEN && !graph.row(root).is_empty() {
                self.search(graph, root, meter)?;
                self.tree.roots.push(self.marks[root].node)?;
            }
        }
        Ok(&mut self.tree)
    }

    fn search(&mut self, graph: Adjacency, root: Vertex, meter: &mut Meter) -> Step {
        self.marks[root].depth = 0;
        self.path.assign([(root, graph.first[root])])?;
        while let Some((vertex, next)) = self.path.last_mut() {
            let (vertex, row) = (*vertex, graph.row(*vertex));
            let mut rest = graph.head.within(next.until(row.end()));
            if let Some((dart, child)) = rest.find(|&(_, head)| self.marks[head].depth == UNSEEN) {
                *next = dart.plus(1);
                self.marks[child].depth = self.path.len() as u32;
                for (_, neighbor) in graph.out(child) {
                    self.marks.prefetch(neighbor);
                    graph.first.prefetch(neighbor);
                }
                self.path.push((child, graph.first[child]))?;
                continue;
            }
            self.path.pop();
            meter.spend(2 * row.len())?;
            self.marks[vertex].lows = self.gather(graph, vertex)?;
            self.marks[vertex].node = PalmNode::new(self.tree.first.len() - 1);
            sort(&mut self.outgoing, &mut self.spare)?;
            self.tree
                .edges
                .extend(self.outgoing.iter().map(|&(_, edge)| edge))?;
            self.tree.first.push(self.tree.edges.ids().end())?;
        }
        Ok(())
    }

    /// Lists the edges out of a vertex whose children are done, and returns its `lows`.
    #[inline]
    fn gather(&mut self, graph: Adjacency, vertex: Vertex) -> Alloc<[u32; 2]> {
        let depth = self.marks[vertex].depth;
        let mut least = [depth.saturating_sub(1); 2];
        self.outgoing.clear();
        for (dart, head) in graph.out(vertex) {
            let far = self.marks[head];
            let (child, [low, second]) = if far.depth == depth + 1 {
                (far.node, far.lows)
            } else if far.depth + 1 < depth {
                (PalmNode::NONE, [far.depth, depth])
            } else {
                continue;
            };
            least = match low.cmp(&least[0]) {
                std::cmp::Ordering::Less => [low, least[0].min(second)],
                std::cmp::Ordering::Equal => [low, least[1].min(second)],
                std::cmp::Ordering::Greater => [least[0], least[1].min(low)],
            };
            let order = 2 * low + u32::from(second < depth);
            self.outgoing.push((order, Oriented { dart, low, child }))?;
        }
        Ok(least)
    }
}

/// Sorts by nesting order. A long list takes a radix sort, which keeps the test linear.
#[inline]
fn sort(edges: &mut List<Nested>, spare: &mut List<Nested>) -> Alloc {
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
        edges.copy_from_slice(spare);
    }
    Ok(())
}

//! Takes out the vertices with one or two neighbors before any flow, and puts them back in the tree.
//!
//! Such a vertex v has an edge of weight a to u, and one of b ≥ a to w. In a cut between two others
//! it can *follow* w, which leaves an edge uw of weight a. Let W be the minimum cut between u and w
//! then. If W ≥ 2a, all of v's degree gets to w, and v is a leaf there.
//!
//! Otherwise u and w are neighbors in the tree. For let X be the side of u in their minimum cut, and
//! Y that of a later edge on their path: over half of X's cut is uw, so Y - X would be lighter than Y.
//! So v splits the edge between them, into one of W and one of W + b - a.

use std::hint::select_unpredictable as select;

use super::arrange::TreeNode;
use super::keys::Keys;
use super::rooted::{RootedTree, Up};
use crate::graph::{Adjacency, Dart, Edge, EdgeArray, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

/// No longer row is searched for a parallel edge.
const SHORT_ROW: usize = 32;
/// With at most so many vertices for each terminal, terminals are taken out too. Their neighbors
/// then have to be nodes of the tree.
const DENSE: usize = 8;
/// The rounding of a float cut could hide the difference that an edge makes if it is this many
/// times lighter.
const FAINT: f64 = 4096.0;

/// A dart as the graph shrinks. Its key is 0 once it is gone.
#[derive(Clone, Copy)]
struct Rerouted {
    key: u64,
    head: Vertex,
    twin: Dart,
}

#[derive(Clone, Copy)]
struct Follower {
    vertex: Vertex,
    /// The ends u and w, and the keys a and b. There is no u if it has one neighbor.
    ends: [Vertex; 2],
    keys: [u64; 2],
}

/// The vertices that were taken out, in that order.
#[derive(Default)]
pub(super) struct Chains {
    nodes: List<Follower>,
    /// Those that the tree does not need, each before the vertex that it follows.
    others: List<[Vertex; 2]>,
}

/// Whether a sample suggests that one vertex in `ratio` has at most two neighbors.
pub(super) fn has_chains(graph: Adjacency, keys: Keys, ratio: usize) -> bool {
    let sample = graph.nodes().step_by(graph.count().isqrt() | 1);
    let is_thin = |&vertex: &Vertex| {
        let mut positive = graph.row(vertex).filter(|&dart| keys.at(dart) > 0);
        positive.nth(2).is_none()
    };
    sample.clone().filter(is_thin).count().saturating_mul(ratio) >= sample.len()
}

/// A graph that is losing its chains.
pub(super) struct Thinning<'a> {
    graph: Adjacency<'a>,
    keys: Keys<'a>,
    darts: IdVec<Dart, Rerouted>,
    /// The darts that a vertex has left, or `GONE`.
    degree: IdVec<Vertex, u32>,
    heaviest_degree: u64,
    pending: List<Vertex>,
}

const GONE: u32 = u32::MAX;

impl<'a> Thinning<'a> {
    pub(super) fn new(graph: Adjacency<'a>, keys: Keys<'a>, meter: &mut Meter) -> Step<Self> {
        let (mut darts, mut degree, mut heaviest_degree) = (IdVec::default(), IdVec::default(), 0);
        meter.tabulate(&mut darts, graph.links(), |dart| Rerouted {
            key: keys.at(dart),
            head: graph.head[dart],
            twin: graph.twin[dart],
        })?;
        meter.tabulate(&mut degree, graph.nodes(), |vertex| {
            let (count, sum) = match &darts[graph.row(vertex)] {
                [a, b] => (
                    u32::from(a.key > 0) + u32::from(b.key > 0),
                    keys.add(a.key, b.key),
                ),
                row => row.iter().fold((0, 0), |(count, sum), dart| {
                    (count + u32::from(dart.key > 0), keys.add(sum, dart.key))
                }),
            };
            heaviest_degree = sum.max(heaviest_degree);
            count
        })?;
        Ok(Self {
            graph,
            keys,
            darts,
            degree,
            heaviest_degree,
            pending: List::default(),
        })
    }

    /// Takes out all that it can but the first terminal, and marks the other nodes that this needs.
    pub(super) fn run(
        &mut self,
        terminals: &[Vertex],
        is_node: &mut IdSlice<Vertex, bool>,
        threshold: u64,
        meter: &mut Meter,
    ) -> Step<Chains> {
        let (root, is_dense) = (terminals[0], DENSE * terminals.len() >= is_node.len());
        let faint = match self.keys.weights.are_floats() {
            true => (f64::from_bits(self.heaviest_degree.min(threshold)) / FAINT).to_bits(),
            false => 0,
        };
        let mut chains = Chains::default();
        chains
            .nodes
            .reserve(is_node.len() * usize::from(is_dense))?;
        chains.others.reserve(is_node.len() - terminals.len())?;
        for start in self.graph.nodes() {
            let mut next = Some(start);
            while let Some(vertex) = next.take().or_else(|| self.pending.pop()) {
                if self.degree[vertex] > 2 || vertex == root || is_node[vertex] && !is_dense {
                    continue;
                }
                meter.spend(4 + self.graph.row(vertex).len())?;
                let darts = self.last_darts(vertex, root);
                let ([u, w], keys) = (darts.map(|dart| dart.head), darts.map(|dart| dart.key));
                let has_two = keys[0] > 0 && u != w;
                if is_node[vertex] && has_two && keys[0] < faint {
                    continue;
                }
                self.degree[vertex] = GONE;
                if has_two {
                    self.bypass(darts)?;
                } else {
                    darts.into_iter().try_for_each(|dart| self.remove(dart))?;
                }
                if is_node[vertex] {
                    (is_node[u], is_node[w]) = (is_node[u] | has_two, true);
                    let ends = [if has_two { u } else { Vertex::NONE }, w];
                    chains.nodes.push(Follower { vertex, ends, keys })?;
                } else {
                    chains.others.push([vertex, w])?;
                }
            }
        }
        Ok(chains)
    }

    /// The lighter and the heavier dart. One that is missing leads to `root`, and has the key 0.
    #[inline]
    fn last_darts(&self, vertex: Vertex, root: Vertex) -> [Rerouted; 2] {
        let row = &self.darts[self.graph.row(vertex)];
        let missing = Rerouted {
            key: 0,
            head: root,
            twin: Dart::NONE,
        };
        let (a, b) = match row {
            [a, b] if self.degree[vertex] == 2 => (a, b),
            _ => {
                let mut left = row.iter().filter(|dart| dart.key > 0);
                (
                    left.next().unwrap_or(&missing),
                    left.next().unwrap_or(&missing),
                )
            }
        };
        let (light, heavy) = select(a.key <= b.key, (a, b), (b, a));
        [*light, *heavy]
    }

    /// Takes a dart's edge from its head.
    #[inline]
    fn remove(&mut self, dart: Rerouted) -> Alloc {
        if dart.key == 0 {
            return Ok(());
        }
        self.darts[dart.twin].key = 0;
        self.degree[dart.head] -= 1;
        self.pending.push_if(self.degree[dart.head] <= 2, dart.head)
    }

    /// Makes the lighter edge run between the heads of the two darts.
    #[inline]
    fn bypass(&mut self, [light, heavy]: [Rerouted; 2]) -> Alloc {
        let (rows, key) = (
            [light, heavy].map(|end| self.graph.row(end.head)),
            light.key,
        );
        let is_shorter = rows[0].len() <= rows[1].len();
        let (row, other) = select(is_shorter, (rows[0], heavy.head), (rows[1], light.head));
        let is_parallel = |(_, dart): &(Dart, Rerouted)| dart.head == other && dart.key > 0;
        let parallel = self.darts.within(row).take(SHORT_ROW).find(is_parallel);
        let Some((dart, parallel)) = parallel else {
            self.darts[light.twin] = Rerouted { key, ..heavy };
            self.darts[heavy.twin] = light;
            return Ok(());
        };
        let sum = self.keys.add(parallel.key, key);
        (self.darts[dart].key, self.darts[parallel.twin].key) = (sum, sum);
        self.remove(light).and_then(|()| self.remove(heavy))
    }

    /// The vertices that are left, in this order, and the edges between their places in that list.
    pub(super) fn into_kernel(
        self,
        mut order: impl Iterator<Item = Vertex>,
    ) -> Alloc<(List<Vertex>, EdgeArray)> {
        let (mut vertices, mut edges) = (List::default(), EdgeArray::default());
        order.try_for_each(|vertex| vertices.push_if(self.degree[vertex] != GONE, vertex))?;
        let mut number = IdVec::<Vertex, _>::filled(self.degree.len(), Vertex::NONE)?;
        for (place, &vertex) in vertices.iter().enumerate() {
            number[vertex] = Vertex::new(place);
        }
        for (place, &vertex) in vertices.iter().enumerate() {
            if let Some(&[.., soon, _, _, _, later]) = vertices[place..].first_chunk::<12>() {
                self.graph.first.prefetch(later);
                self.darts.prefetch(self.graph.first[soon]);
            }
            for (id, dart) in self.darts.within(self.graph.row(vertex)) {
                debug_assert!(
                    dart.key == 0 || {
                        let back = self.darts[dart.twin];
                        (back.key, back.head, back.twin) == (dart.key, vertex, id)
                    }
                );
                let (ends, length) = ([Vertex::new(place), number[dart.head]], dart.key);
                edges.push_if((length > 0) & (ends[1] < ends[0]), Edge { ends, length })?;
            }
        }
        Ok((vertices, edges))
    }
}

impl Chains {
    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Puts the vertices that are no nodes where those that they follow are.
    pub(super) fn place_others(&self, node_of: &mut IdSlice<Vertex, TreeNode>) {
        for &[vertex, followed] in self.others.iter().rev() {
            node_of[vertex] = node_of[followed];
        }
    }

    /// Puts the nodes back, in the tree of the kernel.
    ///
    /// Edges of `threshold` or more need not be minimum cuts, so the nodes that they join count as
    /// one *group*, which goes by its uppermost.
    pub(super) fn restore(&mut self, tree: &mut RootedTree, keys: Keys, threshold: u64) -> Alloc {
        let nodes = std::mem::take(&mut self.nodes);
        if nodes.is_empty() {
            return Ok(());
        }
        let (mut group, up) = (tree.groups(threshold)?, &mut *tree.up);
        for &Follower {
            vertex,
            ends: [u, w],
            keys: [a, b],
        } in nodes.iter().rev()
        {
            let key = keys.add(a, b);
            up[vertex] = Up { key, parent: w };
            group[vertex] = select(key < threshold, vertex, group[w]);
            let Some(at_u) = group.get(u) else {
                continue;
            };
            let is_below_u = group.get(up[group[w]].parent) == Some(at_u);
            let lower = select(is_below_u, group[w], at_u);
            let Up { key: old, parent } = up[lower];
            let are_neighbors = is_below_u | (group.get(parent) == Some(group[w]));
            if !are_neighbors | (old >= keys.add(a, a)) {
                continue;
            }
            let moved = keys.add(old, keys.subtract(b, a));
            if moved < threshold {
                let [above, below] = select(is_below_u, [old, moved], [moved, old]);
                (up[vertex], group[vertex]) = (Up { key: above, parent }, vertex);
                (up[lower].key, up[lower].parent) = (below, vertex);
            }
        }
        Ok(())
    }
}

//! Hochbaum's pseudoflow method, with the highest label first.
//!
//! The vertices form trees, and only a root holds excess. A tree with excess hangs itself from a
//! vertex with a lower label, and sends the excess to its new root; an edge that cannot carry it
//! all splits the tree. Labels bound the distance to the sink from below, and never fall from a
//! root to its leaves.
//!
//! The labels start as a fraction of the distances from the sink's *lake*, which is what wide darts
//! join to it. With equal labels, the source's tree would cover the graph before any flow arrived.
//! Exact distances would have to rise for each step sideways. The search for those distances also
//! joins vertices of one label into short paths, each of which takes excess in with one step. A tree
//! with branches would funnel it.
//!
//! Excess that goes far against the labels drags its tree along, and all of that rises with each
//! step. So the labels are raised now and then, by a search of what the flow has left.

use super::residual::Residual;
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

#[derive(Clone, Copy)]
struct Limb {
    excess: u64,
    /// Its parent and the dart there, or `NONE` at a root.
    parent: Vertex,
    up: Dart,
    first_child: Vertex,
    /// Its siblings. After a root with excess comes the next such root with the same label.
    before: Vertex,
    after: Vertex,
    /// The next dart to try.
    current: Dart,
}

impl Limb {
    fn alone(excess: u64, current: Dart) -> Self {
        Self {
            excess,
            parent: Vertex::NONE,
            up: Dart::NONE,
            first_child: Vertex::NONE,
            before: Vertex::NONE,
            after: Vertex::NONE,
            current,
        }
    }
}

#[derive(Clone, Copy)]
struct Level {
    size: u32,
    /// The ends of the queue of its roots with excess.
    front: Vertex,
    back: Vertex,
}

const VACANT: Level = Level {
    size: 0,
    front: Vertex::NONE,
    back: Vertex::NONE,
};

const UNREACHABLE: u32 = u32::MAX;
/// While the labels are still distances, marks a vertex that has a parent.
const ADOPTED: u32 = 1 << 31;
/// The steps from the lake for each first label: if its shore is about as long as the graph is wide,
/// if flow has to go round it, and if that is across the weak borders of a picture too.
const SLOPES: [u32; 3] = [2, 6, 12];

/// Excess that enters what lies beyond a gap opens a way back for itself alone. So a vertex that
/// has been given up stays so, even if a search can reach it.
#[inline]
fn is_lifted(former: &IdSlice<Vertex, u32>, vertex: Vertex) -> bool {
    former.get(vertex) == Some(UNREACHABLE)
}

#[derive(Default)]
pub(super) struct Pseudoflow {
    nodes: IdVec<Vertex, Limb>,
    label: IdVec<Vertex, u32>,
    /// The labels before they were last raised, or nothing.
    former: IdVec<Vertex, u32>,
    levels: List<Level>,
    highest: usize,
    queue: List<Vertex>,
}

impl Pseudoflow {
    /// Moves all of the source's excess to the sink that can get there. No other vertex has a
    /// balance, and those two are left as they were. Lists in `side` where the rest of the excess is.
    /// The labels are raised after every so many `passes`.
    pub(super) fn run(
        &mut self,
        graph: Adjacency,
        [source, sink]: [Vertex; 2],
        (wide, has_contrast): (u64, bool),
        passes: u64,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step {
        let alone = |vertex| Limb::alone(0, graph.first[vertex]);
        meter.tabulate(&mut self.nodes, graph.nodes(), alone)?;
        self.former.clear();
        let shore = self.flood(graph, sink, (wide, usize::MAX), residual, meter)?;
        let is_long = shore >= graph.count().isqrt();
        let slope = SLOPES[if is_long {
            0
        } else {
            1 + usize::from(has_contrast)
        }];
        // Inside a picture's frame, most vertices never see any excess.
        let has_trees = !(is_long && has_contrast);
        self.label_from_lake(graph, slope, has_trees.then_some(source), residual, meter)?;
        residual.side.clear();
        residual.is_untouched = false;
        (self.nodes[source].excess, self.highest) = (residual.excess as u64, 0);
        self.take_up(source, residual)?;
        let period = passes * graph.link_count() as u64;
        let mut due = meter.work() + period;
        // The sink alone has the label 0.
        while self.highest > 0 {
            if meter.work() >= due {
                std::mem::swap(&mut self.label, &mut self.former);
                self.flood(graph, sink, (wide, usize::MAX), residual, meter)?;
                self.raise_labels(graph, slope, residual, meter)?;
                due = meter.work() + period;
                continue;
            }
            let level = &mut self.levels[self.highest];
            let Some(root) = level.front.some() else {
                self.highest -= 1;
                continue;
            };
            level.front = self.nodes[root].after;
            if let Some(next) = level.front.some() {
                self.nodes.prefetch(next);
                residual.prefetch(graph, next);
            }
            if self.levels[self.highest - 1].size == 0 {
                residual.side.push(root)?;
                self.lift(root, meter)?;
            } else {
                self.process(graph, root, residual, meter)?;
            }
        }
        residual.excess -= u128::from(self.nodes[sink].excess);
        Ok(())
    }

    /// Gives a root with excess its turn, unless it cannot reach the sink.
    fn take_up(&mut self, root: Vertex, residual: &mut Residual) -> Alloc {
        match self.label[root] {
            UNREACHABLE => residual.side.push(root)?,
            _ => self.enqueue(root),
        }
        Ok(())
    }

    /// Labels the rest by their ways to the lake, and breaks all trees up.
    #[cold]
    fn raise_labels(
        &mut self,
        graph: Adjacency,
        slope: u32,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step {
        self.label_from_lake(graph, slope, None, residual, meter)?;
        residual.side.clear();
        self.highest = 0;
        for vertex in graph.nodes() {
            self.nodes[vertex] = Limb::alone(self.nodes[vertex].excess, graph.first[vertex]);
            if self.nodes[vertex].excess > 0 {
                self.take_up(vertex, residual)?;
            }
        }
        meter.spend(graph.count())
    }

    /// Queues and labels a vertex's lake, until it has the `most` vertices. Returns how many darts
    /// that are not wide enter it.
    pub(super) fn flood(
        &mut self,
        graph: Adjacency,
        start: Vertex,
        (wide, most): (u64, usize),
        residual: &Residual,
        meter: &mut Meter,
    ) -> Step<usize> {
        meter.refill(&mut self.label, graph.count(), UNREACHABLE)?;
        self.label[start] = 0;
        self.queue.assign([start])?;
        let (mut at, mut shore) = (0, 0);
        while let Some(&vertex) = self.queue.get(at)
            && self.queue.len() < most
        {
            at += 1;
            meter.spend(graph.row(vertex).len())?;
            residual.look_ahead(graph, &self.queue[at..]);
            for (dart, head) in graph.out(vertex) {
                // Before any flow, the twin need not be loaded.
                let inward = if residual.is_untouched {
                    dart
                } else {
                    graph.twin[dart]
                };
                if residual.capacity[inward] < wide.max(1) {
                    shore += 1;
                } else if self.label[head] == UNREACHABLE
                    && (residual.is_untouched || !is_lifted(&self.former, head))
                {
                    self.label[head] = 1;
                    self.queue.push(head)?;
                }
            }
        }
        Ok(shore)
    }

    /// The excess that the last run has left at each vertex.
    pub(super) fn excesses(&self) -> impl Iterator<Item = (Vertex, u64)> {
        let excesses = self
            .nodes
            .pairs()
            .map(|(vertex, node)| (vertex, node.excess));
        excesses.filter(|entry| entry.1 > 0)
    }

    /// The size of the last lake.
    pub(super) fn lake_size(&self) -> usize {
        self.queue.len()
    }

    /// Whether the last lake holds a vertex.
    pub(super) fn has_flooded(&self, vertex: Vertex) -> bool {
        self.label[vertex] != UNREACHABLE
    }

    /// Labels the rest, and fills the levels. Given the source, which stays alone, it starts trees.
    fn label_from_lake(
        &mut self,
        graph: Adjacency,
        slope: u32,
        source: Option<Vertex>,
        residual: &Residual,
        meter: &mut Meter,
    ) -> Step {
        self.levels.clear();
        // The first labels need not look at the flow.
        let is_first = self.former.is_empty();
        let former = &*self.former;
        let is_open = |dart, head| {
            is_first || residual.capacity[graph.twin[dart]] > 0 && !is_lifted(former, head)
        };
        let mut at = 0;
        while let Some(&vertex) = self.queue.get(at) {
            at += 1;
            meter.spend(graph.row(vertex).len())?;
            let distance = self.label[vertex] & !ADOPTED;
            let label = distance
                .div_ceil(slope)
                .max(self.former.get(vertex).unwrap_or(0));
            if let Some(later) = residual.look_ahead(graph, &self.queue[at..]) {
                self.nodes.prefetch(later);
            }
            let mut adopts =
                source.is_some_and(|source| source != vertex) && !distance.is_multiple_of(slope);
            for (dart, head) in graph.out(vertex) {
                if self.label[head] == UNREACHABLE && is_open(dart, head) {
                    self.label[head] = distance + 1;
                    self.queue.push(head)?;
                    graph.first.prefetch(head);
                }
                if adopts && self.label[head] == distance + 1 && Some(head) != source {
                    (self.nodes[head].parent, self.nodes[head].up) = (vertex, graph.twin[dart]);
                    (self.nodes[vertex].first_child, adopts) = (head, false);
                    self.label[head] |= ADOPTED;
                }
            }
            self.label[vertex] = label;
            self.levels.pad(label as usize + 1, VACANT)?;
            self.levels[label as usize].size += 1;
        }
        Ok(())
    }

    #[inline]
    fn enqueue(&mut self, root: Vertex) {
        let label = self.label[root] as usize;
        let level = &mut self.levels[label];
        self.nodes[root].after = Vertex::NONE;
        match level.front.some() {
            Some(_) => self.nodes[level.back].after = root,
            None => level.front = root,
        }
        level.back = root;
        self.highest = self.highest.max(label);
    }

    /// Beyond an empty level, a tree cannot reach the sink.
    fn lift(&mut self, root: Vertex, meter: &mut Meter) -> Step {
        self.queue.assign([root])?;
        while let Some(vertex) = self.queue.pop() {
            meter.spend(2)?;
            self.levels[self.label.replace(vertex, UNREACHABLE) as usize].size -= 1;
            let next = |&child: &Vertex| self.nodes[child].after.some();
            self.queue.extend(std::iter::successors(
                self.nodes[vertex].first_child.some(),
                next,
            ))?;
        }
        Ok(())
    }

    /// Searches the part of a tree that has its root's label for a dart to a lower one. What has
    /// none is relabelled, from the leaves up.
    fn process(
        &mut self,
        graph: Adjacency,
        root: Vertex,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step {
        let (label, mut vertex) = (self.label[root], root);
        self.levels.pad(label as usize + 2, VACANT)?;
        loop {
            let darts = self.nodes[vertex].current.until(graph.row(vertex).end());
            let is_admissible = |&(dart, head): &(Dart, Vertex)| {
                self.label[head] == label - 1 && residual.capacity[dart] > 0
            };
            if let Some((dart, _)) = graph.head.within(darts).find(is_admissible) {
                meter.spend(1 + darts.start().until(dart).len())?;
                self.nodes[vertex].current = dart;
                self.hang(graph, vertex, dart);
                return self.push_excess(graph, root, residual, meter);
            }
            meter.spend(1 + darts.len())?;
            self.nodes[vertex].current = graph.row(vertex).end();
            let mut child = self.nodes[vertex].first_child;
            vertex = loop {
                while !child.is_none() && self.label[child] != label {
                    child = self.nodes[child].after;
                }
                if !child.is_none() {
                    break child;
                }
                self.levels[label as usize].size -= 1;
                self.levels[label as usize + 1].size += 1;
                (self.label[vertex], self.nodes[vertex].current) = (label + 1, graph.first[vertex]);
                if vertex == root {
                    self.enqueue(root);
                    return Ok(());
                }
                (vertex, child) = (self.nodes[vertex].parent, self.nodes[vertex].after);
            };
        }
    }

    /// Makes a vertex the root of its tree, and hangs it from the head of a dart.
    #[inline]
    fn hang(&mut self, graph: Adjacency, mut vertex: Vertex, mut up: Dart) {
        let mut parent = graph.head[up];
        loop {
            let (old_parent, old_up) = (self.nodes[vertex].parent, self.nodes[vertex].up);
            if !old_parent.is_none() {
                self.detach(vertex);
            }
            let next = std::mem::replace(&mut self.nodes[parent].first_child, vertex);
            if !next.is_none() {
                self.nodes[next].before = vertex;
            }
            let node = &mut self.nodes[vertex];
            (node.parent, node.up, node.before, node.after) = (parent, up, Vertex::NONE, next);
            if old_parent.is_none() {
                return;
            }
            (parent, vertex, up) = (vertex, old_parent, graph.twin[old_up]);
        }
    }

    #[inline]
    fn detach(&mut self, vertex: Vertex) {
        let Limb {
            parent,
            before,
            after,
            ..
        } = self.nodes[vertex];
        match before.some() {
            Some(before) => self.nodes[before].after = after,
            None => self.nodes[parent].first_child = after,
        }
        if !after.is_none() {
            self.nodes[after].before = before;
        }
        self.nodes[vertex].parent = Vertex::NONE;
    }

    fn push_excess(
        &mut self,
        graph: Adjacency,
        mut vertex: Vertex,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step {
        let (mut amount, mut steps) = (std::mem::take(&mut self.nodes[vertex].excess), 0);
        while amount > 0
            && let Some(parent) = self.nodes[vertex].parent.some()
        {
            let up = self.nodes[vertex].up;
            if residual.capacity[up] < amount {
                (self.nodes[vertex].excess, amount) =
                    (amount - residual.capacity[up], residual.capacity[up]);
                self.detach(vertex);
                self.enqueue(vertex);
            }
            residual.push(graph, up, amount);
            (vertex, steps) = (parent, steps + 1);
        }
        if amount > 0 && self.nodes[vertex].excess == 0 {
            self.enqueue(vertex);
        }
        self.nodes[vertex].excess += amount;
        meter.spend(2 * steps)
    }
}

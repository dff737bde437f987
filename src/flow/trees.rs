//! Augmenting paths from two search trees, which are mended after each (Boykov and Kolmogorov).

use super::residual::Residual;
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

/// The tree of a vertex that is in neither. Those of the excesses are 0, and those of the
/// deficits 1.
const FREE: u8 = 2;
/// Only a path that carries one part in so many of the excess may be followed by new trees.
const FEW_PATHS: u128 = 8;
/// The work for each dart after which the orphans of one path are given up for new trees.
const ADOPTION_WORK: u64 = 2;

#[derive(Clone, Copy)]
struct Sprout {
    /// The dart to its parent, and that parent. A root is its own, and an orphan has none.
    up: Dart,
    parent: Vertex,
    /// Its depth, as of the augmentation with this number.
    depth: u32,
    checked: u32,
    tree: u8,
    /// One bit for each tree in whose queue it is.
    queued: u8,
}

#[derive(Default)]
pub(super) struct SearchTrees {
    nodes: IdVec<Vertex, Sprout>,
    /// For each tree, the vertices that it may grow from, and the front of that queue.
    active: [(List<Vertex>, usize); 2],
    orphans: List<Vertex>,
    time: u32,
    /// The tree that could not grow, if the last run ended so.
    closed: u8,
}

/// The dart that flow takes between a vertex of a tree and a child across `dart`.
#[inline(always)]
fn flowing(graph: Adjacency, tree: u8, dart: Dart) -> Dart {
    if tree == 0 { dart } else { graph.twin[dart] }
}

impl SearchTrees {
    /// Augments until no excess or no path is left. Returns `false` if the work ran out, which is a
    /// `credit` and a `budget`. That is earned in step with the flow, so a hopeless run ends early.
    pub(super) fn run(
        &mut self,
        graph: Adjacency,
        residual: &mut Residual,
        [credit, budget]: [u64; 2],
        meter: &mut Meter,
    ) -> Step<bool> {
        if budget == 0 {
            return Ok(false);
        }
        self.plant(graph, residual, meter)?;
        let (start, first) = (meter.work(), residual.excess);
        let rate = budget as f64 / first as f64;
        let allowed = |excess: u128| credit + (rate * (first - excess) as f64) as u64;
        let may_replant = graph.is_sparse() && residual.unbalanced.len() == 2;
        // A tree that cannot grow is one side of a minimum cut.
        for tree in [0, 1].into_iter().cycle() {
            let Some(vertex) = self.next_active(tree) else {
                self.closed = tree;
                break;
            };
            let (queue, front) = &self.active[usize::from(tree)];
            if let Some(later) = residual.look_ahead(graph, &queue[*front..]) {
                self.nodes.prefetch(later);
            }
            let mut darts = graph.row(vertex);
            meter.spend(1 + darts.len())?;
            while self.nodes[vertex].tree == tree
                && let Some(dart) = self.grow(graph, vertex, &mut darts, residual)?
            {
                let before = residual.excess;
                self.augment(graph, flowing(graph, tree, dart), residual, meter)?;
                if residual.excess == 0 {
                    return Ok(true);
                } else if meter.work() - start >= allowed(residual.excess) || self.time == u32::MAX
                {
                    return Ok(false);
                }
                // On chains few orphans find a parent, and freeing the rest costs more than new
                // trees do.
                let is_large = before - residual.excess >= first.div_ceil(FEW_PATHS);
                if is_large && may_replant || !self.adopt(graph, residual, meter)? {
                    self.plant(graph, residual, meter)?;
                    break;
                }
                darts = dart.until(darts.end());
            }
        }
        Ok(true)
    }

    /// Makes each tree its roots alone.
    fn plant(&mut self, graph: Adjacency, residual: &Residual, meter: &mut Meter) -> Step {
        let free = Sprout {
            up: Dart::NONE,
            parent: Vertex::NONE,
            depth: 0,
            checked: 0,
            tree: FREE,
            queued: 0,
        };
        meter.refill(&mut self.nodes, graph.count(), free)?;
        self.orphans.clear();
        self.time = 0;
        for (queue, front) in &mut self.active {
            queue.clear();
            *front = 0;
        }
        for &(root, balance) in residual.unbalanced.iter().filter(|entry| entry.1 != 0) {
            let (parent, tree) = (root, u8::from(balance < 0));
            self.nodes[root] = Sprout {
                parent,
                tree,
                ..free
            };
            self.activate(root)?;
        }
        Ok(())
    }

    /// Lists a side of a minimum cut, after a run that has left excess and no path.
    pub(super) fn list_side(&self, side: &mut List<Vertex>, meter: &mut Meter) -> Step {
        let is_inside = |vertex: Vertex| (self.nodes[vertex].tree == self.closed, vertex);
        side.clear();
        side.extend_if(self.nodes.ids().map(is_inside))?;
        meter.spend(self.nodes.len() / 4)
    }

    #[inline]
    fn activate(&mut self, vertex: Vertex) -> Alloc {
        let node = &mut self.nodes[vertex];
        let is_new = node.queued >> node.tree & 1 == 0;
        node.queued |= 1 << node.tree;
        self.active[usize::from(node.tree)]
            .0
            .push_if(is_new, vertex)
    }

    #[inline]
    fn next_active(&mut self, tree: u8) -> Option<Vertex> {
        let (queue, front) = &mut self.active[usize::from(tree)];
        if 2 * *front > queue.len() + 1024 {
            queue.copy_within(*front.., 0);
            queue.truncate(queue.len() - std::mem::take(front));
        }
        loop {
            let vertex = *queue.get(*front)?;
            *front += 1;
            self.nodes[vertex].queued &= !(1 << tree);
            if self.nodes[vertex].tree == tree {
                return Some(vertex);
            }
        }
    }

    /// Takes free neighbors into a vertex's tree, until a dart leads to the other tree.
    #[inline]
    fn grow(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        darts: &mut impl Iterator<Item = Dart>,
        residual: &Residual,
    ) -> Alloc<Option<Dart>> {
        let Sprout {
            tree,
            depth,
            checked,
            ..
        } = self.nodes[vertex];
        for dart in darts.filter(|&dart| residual.capacity[flowing(graph, tree, dart)] > 0) {
            let head = graph.head[dart];
            let old = self.nodes[head];
            if old.tree == tree ^ 1 {
                return Ok(Some(dart));
            }
            // A vertex of the same tree moves over if that is known to bring it nearer the root.
            if old.tree == FREE || old.checked <= checked && old.depth > depth + 1 {
                self.nodes[head] = Sprout {
                    up: graph.twin[dart],
                    parent: vertex,
                    depth: depth + 1,
                    checked,
                    tree,
                    ..old
                };
                if old.tree == FREE {
                    self.activate(head)?;
                }
            }
        }
        Ok(None)
    }

    /// Sends flow along the path through a dart from a tree of an excess to one of a deficit.
    fn augment(
        &mut self,
        graph: Adjacency,
        middle: Dart,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step {
        let ends = [(graph.tail(middle), 1), (graph.head[middle], 0)];
        let (mut amount, mut steps) = (residual.capacity[middle], 0);
        for (mut vertex, upward) in ends {
            while let Some(up) = self.nodes[vertex].up.some() {
                amount = amount.min(residual.capacity[flowing(graph, upward, up)]);
                (vertex, steps) = (self.nodes[vertex].parent, steps + 1);
            }
            amount = residual.balance(vertex).unsigned_abs().min(amount.into()) as u64;
        }
        residual.push(graph, middle, amount);
        for (mut vertex, upward) in ends {
            while let Some(up) = self.nodes[vertex].up.some() {
                let (dart, parent) = (flowing(graph, upward, up), self.nodes[vertex].parent);
                residual.push(graph, dart, amount);
                if residual.capacity[dart] == 0 {
                    self.orphan(vertex)?;
                }
                vertex = parent;
            }
            let balance = residual.balance(vertex);
            *balance -= balance.signum() * i128::from(amount);
            if *balance == 0 {
                self.orphan(vertex)?;
            }
        }
        (residual.excess, self.time) = (residual.excess - u128::from(amount), self.time + 1);
        meter.spend(2 + 2 * steps)
    }

    fn orphan(&mut self, vertex: Vertex) -> Alloc {
        (self.nodes[vertex].up, self.nodes[vertex].parent) = (Dart::NONE, Vertex::NONE);
        self.orphans.push(vertex)
    }

    /// Finds each orphan a parent that is still joined to the root, or frees it. Each may walk up a
    /// long branch in vain, so this returns `false` once new trees would have cost less.
    fn adopt(&mut self, graph: Adjacency, residual: &Residual, meter: &mut Meter) -> Step<bool> {
        let deadline = meter.work() + ADOPTION_WORK * graph.link_count() as u64;
        // Those nearest the roots go first, as the others may hang from them again.
        self.orphans.reverse();
        let mut at = 0;
        while let Some(&vertex) = self.orphans.get(at) {
            if meter.work() > deadline {
                return Ok(false);
            }
            at += 1;
            let (tree, mut best, mut steps) = (self.nodes[vertex].tree, (u32::MAX, Dart::NONE), 0);
            let can_feed = |dart| residual.capacity[flowing(graph, tree ^ 1, dart)] > 0;
            for (dart, head) in graph.out(vertex) {
                if self.nodes[head].tree == tree && can_feed(dart) {
                    best = best.min((self.depth(head, &mut steps), dart));
                }
            }
            meter.spend(2 * graph.row(vertex).len() + steps)?;
            if let (depth, up) = best
                && depth < u32::MAX
            {
                let (parent, depth, checked) = (graph.head[up], depth + 1, self.time);
                self.nodes[vertex] = Sprout {
                    up,
                    parent,
                    depth,
                    checked,
                    ..self.nodes[vertex]
                };
                continue;
            }
            for (dart, head) in graph.out(vertex) {
                if self.nodes[head].tree == tree && can_feed(dart) {
                    self.activate(head)?;
                }
                if self.nodes[head].parent == vertex {
                    self.orphan(head)?;
                }
            }
            self.nodes[vertex].tree = FREE;
        }
        self.orphans.clear();
        Ok(true)
    }

    /// The depth of a vertex, or the largest number if it hangs from an orphan.
    #[inline]
    fn depth(&mut self, start: Vertex, steps: &mut usize) -> u32 {
        let (nodes, mut vertex, mut depth) = (&mut *self.nodes, start, 0);
        while nodes[vertex].checked != self.time && nodes[vertex].parent != vertex {
            (vertex, depth, *steps) = (nodes[vertex].parent, depth + 1, *steps + 1);
            if vertex.is_none() {
                return u32::MAX;
            }
        }
        let (known, total) = (vertex, depth + nodes[vertex].depth);
        nodes[known].checked = self.time;
        (vertex, depth) = (start, total);
        while vertex != known {
            (nodes[vertex].depth, nodes[vertex].checked) = (depth, self.time);
            (vertex, depth) = (nodes[vertex].parent, depth - 1);
        }
        total
    }
}

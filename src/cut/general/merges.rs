//! Merges one pair of vertices at a time, and tests again after every merge (Padberg and Rinaldi).
//!
//! Besides the two rules of [`shrink`](super::shrink), an edge uv goes if it is in a triangle uvw
//! that has half of the degree of u, and half of that of v. A cut between u and v has w on the side
//! of one of them, and the other can move there. On an LP's support these merges set each other
//! off, until next to nothing is left for the flows.
//!
//! The graph is kept as linked lists, not as rows, since each merge changes it.

use super::candidates::{Candidates, Run};
use crate::graph::{Dart, Edge, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Sets, Step};

/// A longer list is a hub's. It is not read for each of its neighbors, nor after each merge.
const SHORT_LIST: u32 = 24;

/// An edge, as the list of one of its ends has it. Its length is 0 once it is gone.
#[derive(Clone, Copy)]
struct Linked {
    length: u64,
    head: Vertex,
    next: Dart,
}

/// The darts of an edge are neighbors.
fn twin(dart: Dart) -> Dart {
    Dart::new(dart.index() ^ 1)
}

#[derive(Clone, Copy)]
struct Supernode {
    /// A vertex whose degree is too large for this takes no part.
    degree: u64,
    run: Run,
    /// The ends of its list, and about how long that is.
    first: Dart,
    last: Dart,
    listed: u32,
    /// The darts that it has gained since its list was last tidied.
    gained: u32,
    /// Its dart from the vertex whose list was tidied last, or `NONE`.
    inward: Dart,
    is_terminal: bool,
    /// A terminal moves only among terminals.
    may_move: bool,
    is_queued: bool,
}

impl Supernode {
    /// How much longer a cut can get if the vertex moves along so much of its degree.
    #[inline(always)]
    fn deficit(&self, followed: u64) -> u64 {
        let deficit = self
            .degree
            .saturating_sub(followed)
            .saturating_sub(followed);
        if self.may_move { deficit } else { u64::MAX }
    }
}

#[derive(Default)]
pub(super) struct Merges {
    sets: Sets<Vertex>,
    /// By the least vertex of a set.
    nodes: IdVec<Vertex, Supernode>,
    darts: IdVec<Dart, Linked>,
    queue: List<Vertex>,
    /// The darts of the list that was tidied last.
    tidied: List<Dart>,
    terminal_count: usize,
    image: IdVec<Vertex, Vertex>,
}

impl Merges {
    /// Merges until no rule applies, and replaces the graph with what is left. Each light terminal
    /// that forms is reported, and so is each that was given with more than one vertex.
    /// There may be parallel edges.
    pub(super) fn run(
        &mut self,
        edges: &mut List<Edge>,
        runs: &mut IdVec<Vertex, Run>,
        terminals: &mut [Vertex],
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        self.start(edges, runs, terminals, meter)?;
        for &terminal in terminals
            .iter()
            .filter(|&&terminal| runs[terminal].size > 1)
        {
            self.report(terminal, found)?;
        }
        let mut at = 0;
        while let Some(&vertex) = self.queue.get(at)
            && self.terminal_count > 1
        {
            at += 1;
            let node = &mut self.nodes[vertex];
            node.is_queued = false;
            if node.listed <= SHORT_LIST.max(4 * node.gained) && self.sets.parent(vertex) == vertex
            {
                meter.spend(4 * node.listed as usize)?;
                self.tidy(vertex)?;
                if let Some(pair) = self.choose(vertex, found) {
                    self.merge(pair, found, meter)?;
                }
            }
        }

        edges.clear();
        runs.clear();
        self.image.clear();
        for vertex in self.nodes.ids() {
            let set = self.image.get(self.sets.parent(vertex));
            self.image.push(set.unwrap_or(runs.ids().end()))?;
            if set.is_none() {
                runs.push(self.nodes[vertex].run)?;
                meter.spend(1 + self.nodes[vertex].listed as usize)?;
                self.tidy(vertex)?;
                for Linked { length, head, .. } in self.tidied.iter().map(|&dart| self.darts[dart])
                {
                    let edge = |earlier| Edge {
                        ends: [self.image[vertex], earlier],
                        length: length.min(UNCUTTABLE),
                    };
                    edges.extend(self.image.get(head).map(edge))?;
                }
            }
        }
        terminals
            .iter_mut()
            .for_each(|terminal| *terminal = self.image[*terminal]);
        Ok(())
    }

    fn start(
        &mut self,
        edges: &[Edge],
        runs: &IdSlice<Vertex, Run>,
        terminals: &[Vertex],
        meter: &mut Meter,
    ) -> Step {
        self.terminal_count = terminals.len();
        self.sets.restart(runs.len())?;
        self.queue.assign(runs.ids())?;
        self.tidied.clear();
        meter.tabulate(&mut self.nodes, runs.ids(), |vertex| Supernode {
            degree: 0,
            run: runs[vertex],
            first: Dart::NONE,
            last: Dart::NONE,
            listed: 0,
            gained: 0,
            inward: Dart::NONE,
            is_terminal: false,
            may_move: true,
            is_queued: true,
        })?;
        for &terminal in terminals {
            let node = &mut self.nodes[terminal];
            (node.is_terminal, node.may_move) = (true, terminals.len() == runs.len());
        }
        self.darts.clear();
        self.darts.reserve(2 * edges.len())?;
        for &Edge {
            ends: [u, v],
            length,
        } in edges
        {
            meter.spend(2)?;
            for (tail, head) in [(u, v), (v, u)] {
                let node = &mut self.nodes[tail];
                let next = node.first;
                node.first = self.darts.add(Linked { length, head, next })?;
                node.last = node.last.min(node.first);
                (node.degree, node.listed) = (node.degree.saturating_add(length), node.listed + 1);
            }
        }
        Ok(())
    }

    /// Leaves one dart to each neighbor in a list, and notes it at that neighbor.
    fn tidy(&mut self, vertex: Vertex) -> Alloc {
        let (darts, nodes) = (&mut *self.darts, &mut *self.nodes);
        self.tidied
            .iter()
            .for_each(|&dart| nodes[darts[dart].head].inward = Dart::NONE);
        self.tidied.clear();
        let (mut next, mut first) = (nodes[vertex].first, Dart::NONE);
        while let Some(Linked {
            length,
            head,
            next: after,
        }) = darts.get(next)
        {
            let (dart, head) = (std::mem::replace(&mut next, after), self.sets.find(head));
            if length == 0 || head == vertex {
                continue;
            }
            if let Some(kept) = nodes[head].inward.some() {
                let sum = darts[kept].length.saturating_add(length);
                (
                    darts[kept].length,
                    darts[twin(kept)].length,
                    darts[twin(dart)].length,
                ) = (sum, sum, 0);
            } else {
                (darts[dart].head, darts[dart].next) = (head, first);
                (nodes[head].inward, first) = (dart, dart);
                self.tidied.push(dart)?;
            }
        }
        let node = &mut nodes[vertex];
        (node.first, node.listed, node.gained) = (first, self.tidied.len() as u32, 0);
        node.last = self.tidied.first().copied().unwrap_or(Dart::NONE);
        Ok(())
    }

    /// Two vertices that can be merged, of `u` and its neighbors. Its list was tidied last. Any
    /// edge or triangle that a merge changes is at the new vertex, so only that needs a new turn.
    fn choose(&mut self, u: Vertex, found: &mut Candidates) -> Option<[Vertex; 2]> {
        let (darts, nodes) = (&*self.darts, &*self.nodes);
        let fit = |[a, b]: [Vertex; 2]| nodes[a].degree.checked_add(nodes[b].degree).is_some();
        // The lightest union is the likeliest to be a cut worth listing.
        let mut best = (u64::MAX, Vertex::NONE, 0);
        for Linked {
            length, head: v, ..
        } in self.tidied.iter().map(|&dart| darts[dart])
        {
            let deficit = nodes[u].deficit(length).min(nodes[v].deficit(length));
            let deficit = if length >= found.bound { 0 } else { deficit };
            let union = (nodes[u].degree - length).saturating_add(nodes[v].degree - length);
            let is_better = found.can_tolerate(deficit) & fit([u, v]) & (union < best.0);
            best = if is_better { (union, v, deficit) } else { best };
        }
        if !best.1.is_none() && found.tolerates(best.2) {
            return Some([u, best.1]);
        }
        // A triangle is left to the last of its corners to have a turn. It is met from two
        // neighbors, so the list of one is not needed.
        let others = self.tidied.iter().map(|&dart| darts[dart]);
        for Linked {
            length: uv,
            head: v,
            ..
        } in others.filter(|dart| !nodes[dart.head].is_queued).skip(1)
        {
            let mut next = if nodes[v].listed > SHORT_LIST {
                Dart::NONE
            } else {
                nodes[v].first
            };
            while let Some(Linked {
                length: vw,
                head,
                next: after,
            }) = darts.get(next)
            {
                let w = self.sets.find(head);
                next = after;
                let Some(uw) = darts
                    .get(nodes[w].inward)
                    .filter(|_| w != v)
                    .map(|dart| dart.length)
                else {
                    continue;
                };
                let corners = [(u, uv, uw), (v, uv, vw), (w, uw, vw)];
                let [at_u, at_v, at_w] =
                    corners.map(|(at, a, b)| nodes[at].deficit(a.saturating_add(b)));
                // The two corners with the least deficits.
                let deficit = at_u.max(at_v).min(at_u.min(at_v).max(at_w));
                if deficit <= found.allowance && vw > 0 {
                    let pair = if at_u.max(at_v) == deficit {
                        [u, v]
                    } else if at_u <= at_v {
                        [u, w]
                    } else {
                        [v, w]
                    };
                    if fit(pair) && found.tolerates(deficit) {
                        return Some(pair);
                    }
                }
            }
        }
        None
    }

    fn merge(&mut self, [u, v]: [Vertex; 2], found: &mut Candidates, meter: &mut Meter) -> Step {
        if !self.nodes[u].inward.is_none() {
            // The vertex whose turn it is stays out of this merge, and has yet to be done with.
            self.enqueue(self.darts[twin(self.nodes[u].inward)].head)?;
            meter.spend(self.nodes[u].listed as usize)?;
            self.tidy(u)?;
        }
        let (a, b, set) = (self.nodes[u], self.nodes[v], u.min(v));
        let between = self.darts[b.inward].length;
        self.report_other_unions(u, v, found)?;
        self.sets.adopt(u.max(v), set);
        self.darts[a.last].next = b.first;
        self.terminal_count -= usize::from(a.is_terminal && b.is_terminal);
        self.nodes[set] = Supernode {
            degree: (a.degree - between) + (b.degree - between),
            run: found.join(a.run, b.run),
            first: a.first,
            last: b.last,
            listed: a.listed + b.listed,
            gained: b.gained + a.listed.min(b.listed),
            is_terminal: a.is_terminal || b.is_terminal,
            may_move: a.may_move && b.may_move,
            ..self.nodes[set]
        };
        self.report(set, found)?;
        Ok(self.enqueue(set)?)
    }

    /// For a list: the light unions of `u` with the neighbors that it is not to merge with.
    fn report_other_unions(&self, u: Vertex, v: Vertex, found: &mut Candidates) -> Alloc {
        let a = &self.nodes[u];
        if !found.is_list || !a.is_terminal || self.terminal_count <= 2 {
            return Ok(());
        }
        for Linked { length, head, .. } in self.tidied.iter().map(|&dart| self.darts[dart]) {
            let b = &self.nodes[head];
            let degree = (a.degree - length).saturating_add(b.degree - length);
            if degree < found.bound && head != v && b.degree < u64::MAX {
                found.keep(degree, [a.run, b.run].into_iter())?;
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, vertex: Vertex) -> Alloc {
        let set = self.sets.find(vertex);
        let was_queued = std::mem::replace(&mut self.nodes[set].is_queued, true);
        self.queue.push_if(!was_queued, set)
    }

    #[inline]
    fn report(&self, vertex: Vertex, found: &mut Candidates) -> Alloc {
        let node = &self.nodes[vertex];
        if node.degree < found.bound && node.is_terminal && self.terminal_count > 1 {
            found.keep(node.degree, std::iter::once(node.run))?;
        }
        Ok(())
    }
}

//! Merges one pair of vertices at a time, and tests again after every merge (Padberg and Rinaldi).
//!
//! Besides the two rules of [`shrink`](super::shrink), an edge uv goes if it is in a triangle uvw
//! that has half of the degree of u, and half of that of v. A cut between u and v has w on the side
//! of one of them, and the other can move there. On an LP's support these merges set each other
//! off, until next to nothing is left for the flows.

use std::hint::select_unpredictable as select;

use super::candidates::{Candidates, Run};
use super::supernodes::{Neighbor, Supernodes};
use crate::graph::{Edge, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

/// A longer list is a hub's, and is not read again after each merge.
const SHORT_LIST: u32 = 16;
/// No longer list is searched for the triangles of each of its neighbors.
const TINY_LIST: u32 = 8;
/// The most merges in one turn, which cannot be stopped.
const MOST_MERGES: usize = 256;

type Runs = IdSlice<Vertex, Run>;

/// What a survey has seen of the open vertex's edges.
struct Outlook {
    /// The place of the neighbor that an edge rule allows and that gives the lightest union, which
    /// is the likeliest to be a cut worth listing.
    partner: usize,
    /// The lightest union with any neighbor.
    lightest: u64,
    /// A bit for each of the first places whose list is to be searched for triangles.
    corners: u64,
}

#[derive(Default)]
pub(super) struct Merges {
    graph: Supernodes,
    queue: List<Vertex>,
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
        terminals: &mut List<Vertex>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        self.graph.start(edges, runs.len(), meter)?;
        self.start(terminals, runs, found)?;
        let mut at = 0;
        while let Some(&vertex) = self.queue.get(at)
            && self.terminal_count > 1
            && self.graph.has_stamps()
        {
            at += 1;
            let node = &mut self.graph.nodes[vertex];
            node.is_queued = false;
            if node.is_cheap(SHORT_LIST) {
                self.take_turn(vertex, runs, found, meter)?;
            }
        }
        self.finish(edges, runs, terminals, meter)
    }

    fn start(&mut self, terminals: &[Vertex], runs: &Runs, found: &mut Candidates) -> Alloc {
        self.terminal_count = terminals.len();
        self.queue.assign(self.graph.nodes.ids())?;
        let may_move = terminals.len() == self.queue.len();
        let nodes = self.graph.nodes.as_mut_slice();
        nodes.iter_mut().for_each(|node| node.set_need(true, found));
        for &terminal in terminals {
            let node = &mut self.graph.nodes[terminal];
            node.is_terminal = true;
            if !may_move {
                node.set_need(false, found);
            }
            if node.degree < found.bound && runs[terminal].size > 1 {
                self.report(terminal, runs, found)?;
            }
        }
        Ok(())
    }

    /// Lists what is left.
    fn finish(
        &mut self,
        edges: &mut List<Edge>,
        runs: &mut IdVec<Vertex, Run>,
        terminals: &mut List<Vertex>,
        meter: &mut Meter,
    ) -> Step {
        edges.clear();
        terminals.clear();
        let graph = &mut self.graph;
        self.image.refill(graph.nodes.len(), Vertex::NONE)?;
        let mut count = Vertex::ZERO;
        for vertex in graph.nodes.ids() {
            let node = &graph.nodes[vertex];
            if !node.is_gone() {
                (self.image[vertex], runs[count]) = (count, runs[vertex]);
                count = count.plus(1);
                terminals.push_if(node.is_terminal, self.image[vertex])?;
                meter.spend(1 + node.listed as usize)?;
                graph.open(vertex);
                for neighbor in graph.neighbors() {
                    let ends = [self.image[vertex], self.image[neighbor.vertex]];
                    let length = neighbor.length.min(UNCUTTABLE);
                    edges.push_if(neighbor.vertex < vertex, Edge { ends, length })?;
                }
            }
        }
        runs.truncate(count.index());
        Ok(())
    }

    #[inline(always)]
    fn survey(&mut self, bound: u64) -> Outlook {
        let open = &self.graph.nodes[self.graph.open];
        let (degree, need) = (open.degree, open.need.min(bound));
        let (mut best, mut partner, mut lightest) = (u64::MAX, usize::MAX, u64::MAX);
        let mut corners = 0;
        self.graph.survey(|place, length, node| {
            let union = (degree - length).saturating_add(node.degree - length);
            let is_better = (length >= need.min(node.need)) & (union < best);
            best = select(is_better, union, best);
            partner = select(is_better, place, partner);
            lightest = lightest.min(union);
            // A triangle is left to the last of its corners to have a turn.
            let is_read = (node.listed <= TINY_LIST) & !node.is_queued & (place < 64);
            corners |= u64::from(is_read) << (place % 64);
        });
        Outlook {
            partner,
            lightest,
            corners,
        }
    }

    /// Lets a vertex grow while a rule applies. Any edge or triangle that a merge changes is at the
    /// new vertex, so only that needs to be looked at again.
    fn take_turn(
        &mut self,
        vertex: Vertex,
        runs: &mut Runs,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        let mut work = self.graph.nodes[vertex].listed as usize;
        let mut merges_left = MOST_MERGES;
        self.graph.open(vertex);
        loop {
            let mut outlook = self.survey(found.bound);
            work += self.graph.neighbors().len();
            if merges_left == 0 {
                self.enqueue(self.graph.open)?;
                break;
            }
            let place = if self.may_merge(outlook.partner, found) {
                outlook.partner
            } else if let Some([host, guest]) = self.find_triangle(outlook.corners, found) {
                if host != self.graph.open {
                    // The vertex stays out of this merge, and has yet to be done with.
                    self.enqueue(self.graph.open)?;
                    work += self.graph.nodes[host].listed as usize;
                    self.graph.open(host);
                    (outlook, merges_left) = (self.survey(0), 1);
                }
                self.graph.place_of(guest)
            } else {
                break;
            };
            if found.is_list && outlook.lightest < found.bound {
                self.report_other_unions(place, runs, found)?;
            }
            let (open, other) = (self.graph.open, self.graph.neighbors()[place].vertex);
            let (a, b) = (&self.graph.nodes[open], &self.graph.nodes[other]);
            self.terminal_count -= usize::from(a.is_terminal & b.is_terminal);
            let union = found.join_if(true, runs[open], runs[other]);
            if b.listed > a.listed.max(SHORT_LIST) {
                runs[other] = union;
                self.graph.yield_to(place, found);
                self.report(other, runs, found)?;
                self.enqueue(other)?;
                break;
            }
            work += b.listed as usize;
            let is_last = (a.listed > SHORT_LIST) | (self.terminal_count < 2);
            merges_left = select(is_last, 0, merges_left - 1);
            runs[open] = union;
            self.graph.absorb(place, found);
            // If a light union grew on and on, a list would fill with nested sides.
            if self.report(open, runs, found)? && found.is_list {
                merges_left = 0;
            }
        }
        meter.spend(2 * work)
    }

    /// Whether an edge rule merges the open vertex with the neighbor at a place, if there is one.
    #[inline(always)]
    fn may_merge(&self, place: usize, found: &mut Candidates) -> bool {
        let Some(&Neighbor { vertex, length, .. }) = self.graph.neighbors().get(place) else {
            return false;
        };
        let (pair, nodes) = ([self.graph.open, vertex], &self.graph.nodes);
        let deficit = nodes[pair[0]]
            .deficit(length)
            .min(nodes[vertex].deficit(length));
        self.fit(pair) && found.tolerates(select(length >= found.bound, 0, deficit))
    }

    #[inline(always)]
    fn fit(&self, [a, b]: [Vertex; 2]) -> bool {
        let nodes = &self.graph.nodes;
        nodes[a].degree.checked_add(nodes[b].degree).is_some()
    }

    /// Two corners that can be merged, of a triangle at the open vertex. If that is one, it is first.
    #[inline(always)]
    fn find_triangle(&self, mut corners: u64, found: &mut Candidates) -> Option<[Vertex; 2]> {
        let (graph, nodes) = (&self.graph, &*self.graph.nodes);
        let (u, neighbors) = (graph.open, graph.neighbors());
        // A triangle is met from two neighbors, so the list of the first is not needed.
        loop {
            corners &= corners.wrapping_sub(1);
            let &Neighbor {
                vertex: v,
                length: uv,
                ..
            } = neighbors
                .get(corners.trailing_zeros() as usize)
                .filter(|_| corners > 0)?;
            for (w, vw) in graph.list(v) {
                let Some(&Neighbor { length: uw, .. }) = neighbors.get(graph.place_of(w)) else {
                    continue;
                };
                let follows =
                    |at: Vertex, one: u64, other: u64| one.wrapping_add(other) >= nodes[at].need;
                let (a, b, c) = (follows(u, uv, uw), follows(v, uv, vw), follows(w, uw, vw));
                if (vw > 0) & (w != v) & (a & b | c & (a | b)) {
                    let sides = [(u, uv, uw), (v, uv, vw), (w, uw, vw)];
                    let pair = [sides[usize::from(!a)], sides[2 - usize::from(a & b)]];
                    let deficits =
                        pair.map(|(at, one, other)| nodes[at].deficit(one.saturating_add(other)));
                    let pair = pair.map(|side| side.0);
                    if self.fit(pair) && found.tolerates(deficits[0].max(deficits[1])) {
                        return Some(pair);
                    }
                }
            }
        }
    }

    /// For a list: the light unions of the open vertex with the neighbors at other places.
    fn report_other_unions(&self, place: usize, runs: &Runs, found: &mut Candidates) -> Alloc {
        let a = &self.graph.nodes[self.graph.open];
        if !a.is_terminal || self.terminal_count <= 2 {
            return Ok(());
        }
        for (at, &Neighbor { vertex, length, .. }) in self.graph.neighbors().iter().enumerate() {
            let b = &self.graph.nodes[vertex];
            let degree = (a.degree - length).saturating_add(b.degree - length);
            if degree < found.bound && at != place && b.degree < u64::MAX {
                found.keep(
                    degree,
                    [self.graph.open, vertex].into_iter().map(|at| runs[at]),
                )?;
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, vertex: Vertex) -> Alloc {
        let was_queued = std::mem::replace(&mut self.graph.nodes[vertex].is_queued, true);
        self.queue.push_if(!was_queued, vertex)
    }

    /// Returns whether the cut round a vertex is wanted, and if so keeps it.
    #[inline]
    fn report(&self, vertex: Vertex, runs: &Runs, found: &mut Candidates) -> Alloc<bool> {
        let node = &self.graph.nodes[vertex];
        let is_wanted = node.degree < found.bound && node.is_terminal && self.terminal_count > 1;
        if is_wanted {
            found.keep(node.degree, std::iter::once(runs[vertex]))?;
        }
        Ok(is_wanted)
    }
}

//! Merges one pair of vertices at a time, and tests again after every merge (Padberg and Rinaldi).
//!
//! Besides the two rules of [`shrink`](super::shrink), an edge uv goes if it is in a triangle uvw
//! that has half of the degree of u, and half of that of v. A cut between u and v has w on the side
//! of one of them, and the other can move there. On an LP's support these merges set each other
//! off, until next to nothing is left for the flows.
//!
//! The graph is kept as linked lists, not as rows, since each merge changes it. The lists are short,
//! and what they hold is a toss-up, so the loops over them choose without branches where they can.

use std::hint::select_unpredictable as select;

use super::candidates::{Candidates, Run};
use crate::graph::{Dart, Edge, EdgeId, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

/// A longer list is a hub's, and is not tidied after each merge.
const SHORT_LIST: u32 = 16;
/// No longer list is searched for the triangles of each of its neighbors.
const TINY_LIST: u32 = 8;

#[derive(Clone, Copy)]
struct Linked {
    head: Vertex,
    next: Dart,
}

/// The darts of an edge are neighbors.
fn twin(dart: Dart) -> Dart {
    Dart::new(dart.index() ^ 1)
}

fn edge_of(dart: Dart) -> EdgeId {
    EdgeId::new(dart.index() / 2)
}

#[derive(Clone, Copy)]
// A size of 64 bytes makes indexing a shift.
#[repr(align(16))]
struct Supernode {
    /// A vertex whose degree is too large for this takes no part.
    degree: u64,
    /// About the least length that it can follow. A terminal follows only among terminals.
    need: u64,
    run: Run,
    /// The ends of its list, and about how long that is.
    first: Dart,
    last: Dart,
    listed: u32,
    /// The darts that it has gained since its list was last tidied.
    gained: u32,
    /// The last tidying that met it, and the edge by which that did.
    met: u32,
    inward: EdgeId,
    /// Whether it has been merged into another.
    is_gone: bool,
    is_terminal: bool,
    may_move: bool,
    is_queued: bool,
}

impl Supernode {
    /// How much longer a cut can get if the vertex moves along so much of its degree.
    fn deficit(&self, followed: u64) -> u64 {
        let deficit = self
            .degree
            .saturating_sub(followed)
            .saturating_sub(followed);
        if self.may_move { deficit } else { u64::MAX }
    }

    #[inline]
    fn set_need(&mut self, found: &Candidates) {
        let half = self.degree.saturating_sub(found.most_deficit()).div_ceil(2);
        self.need = if self.may_move { half } else { u64::MAX };
    }
}

/// What tidying has seen of a vertex's edges.
struct Outlook {
    /// The neighbor that an edge rule allows and that gives the lightest union, which is the
    /// likeliest to be a cut worth listing.
    partner: Vertex,
    /// The lightest union with any neighbor.
    lightest: u64,
}

#[derive(Default)]
pub(super) struct Merges {
    nodes: IdVec<Vertex, Supernode>,
    darts: IdVec<Dart, Linked>,
    /// 0 once an edge is gone. The heads of its darts then mean nothing.
    lengths: IdVec<EdgeId, u64>,
    /// Not a stack: a union would then grow vertex by vertex, and a list would fill with nested sides.
    queue: List<Vertex>,
    /// The number of the last tidying, and the neighbors that it met.
    tidying: u32,
    neighbors: List<Vertex>,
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
        self.start(edges, runs, terminals, found, meter)?;
        let mut at = 0;
        // Tidyings are numbered in 32 bits, and `finish` needs one for each vertex.
        while let Some(&vertex) = self.queue.get(at)
            && self.terminal_count > 1
            && self.tidying < i32::MAX as u32
        {
            at += 1;
            let node = &mut self.nodes[vertex];
            node.is_queued = false;
            if node.listed <= SHORT_LIST.max(4 * node.gained) && !node.is_gone {
                meter.spend(4 * node.listed as usize)?;
                self.take_turn(vertex, found, meter)?;
            }
        }
        self.finish(edges, runs, terminals, meter)
    }

    fn start(
        &mut self,
        edges: &[Edge],
        runs: &IdSlice<Vertex, Run>,
        terminals: &[Vertex],
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        (self.terminal_count, self.tidying) = (terminals.len(), 0);
        self.queue.assign(runs.ids())?;
        let alone = Supernode {
            degree: 0,
            need: 0,
            run: Run::of(Vertex::NONE),
            first: Dart::NONE,
            last: Dart::NONE,
            listed: 0,
            gained: 0,
            met: 0,
            inward: EdgeId::NONE,
            is_gone: false,
            is_terminal: false,
            may_move: true,
            is_queued: true,
        };
        meter.refill(&mut self.nodes, runs.len(), alone)?;
        runs.pairs()
            .for_each(|(vertex, run)| self.nodes[vertex].run = run);
        self.lengths.assign(edges.iter().map(|edge| edge.length))?;
        let nodes = &mut *self.nodes;
        meter.tabulate(&mut self.darts, Dart::range(2 * edges.len()), |dart| {
            let (Edge { ends, length }, side) = (&edges[dart.index() / 2], dart.index() % 2);
            let (node, head) = (&mut nodes[ends[side]], ends[1 - side]);
            (node.degree, node.listed) = (node.degree.saturating_add(*length), node.listed + 1);
            node.last = node.last.min(dart);
            let next = std::mem::replace(&mut node.first, dart);
            Linked { head, next }
        })?;
        for &terminal in terminals {
            let node = &mut self.nodes[terminal];
            (node.is_terminal, node.may_move) = (true, terminals.len() == runs.len());
            if (node.degree < found.bound) & (node.run.size > 1) {
                self.report(terminal, found)?;
            }
        }
        self.nodes
            .as_mut_slice()
            .iter_mut()
            .for_each(|node| node.set_need(found));
        meter.spend(edges.len())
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
        runs.clear();
        terminals.clear();
        self.image.refill(self.nodes.len(), Vertex::NONE)?;
        for vertex in self.nodes.ids() {
            if !self.nodes[vertex].is_gone {
                self.image[vertex] = runs.add(self.nodes[vertex].run)?;
                terminals.push_if(self.nodes[vertex].is_terminal, self.image[vertex])?;
                meter.spend(1 + self.nodes[vertex].listed as usize)?;
                self.tidy(vertex, 0)?;
                for &head in self.neighbors.iter() {
                    let ends = [self.image[vertex], self.image[head]];
                    let length = self.length_to(head).min(UNCUTTABLE);
                    edges.push_if(head < vertex, Edge { ends, length })?;
                }
            }
        }
        Ok(())
    }

    /// The length between a neighbor and the vertex that was tidied last.
    #[inline(always)]
    fn length_to(&self, neighbor: Vertex) -> u64 {
        self.lengths[self.nodes[neighbor].inward]
    }

    /// Leaves one dart to each neighbor in a list, and notes its edge at that neighbor.
    #[inline(always)]
    fn tidy(&mut self, vertex: Vertex, bound: u64) -> Alloc<Outlook> {
        let (darts, lengths, nodes) = (&mut *self.darts, &mut *self.lengths, &mut *self.nodes);
        let (degree, need) = (nodes[vertex].degree, nodes[vertex].need.min(bound));
        self.tidying += 1;
        self.neighbors.clear();
        let (mut next, mut first, mut last) = (nodes[vertex].first, Dart::NONE, Dart::NONE);
        let (mut best, mut partner, mut lightest) = (u64::MAX, Vertex::NONE, u64::MAX);
        let now = self.tidying;
        while let Some(Linked { head, next: after }) = darts.get(next) {
            let dart = std::mem::replace(&mut next, after);
            let (mut length, node) = (lengths[edge_of(dart)], &mut nodes[head]);
            if (length == 0) | (head == vertex) {
                continue;
            } else if node.met == now {
                length = length.saturating_add(lengths[node.inward]);
                (lengths[node.inward], lengths[edge_of(dart)]) = (length, 0);
            } else {
                (node.met, node.inward) = (now, edge_of(dart));
                last = select(first.is_none(), dart, last);
                darts[dart].next = std::mem::replace(&mut first, dart);
                self.neighbors.push(head)?;
            }
            let union = (degree - length).saturating_add(node.degree - length);
            let is_better = (length >= need.min(node.need)) & (union < best);
            (best, partner) = (
                select(is_better, union, best),
                select(is_better, head, partner),
            );
            lightest = lightest.min(union);
        }
        let node = &mut nodes[vertex];
        (node.first, node.last) = (first, last);
        (node.listed, node.gained) = (self.neighbors.len() as u32, 0);
        Ok(Outlook { partner, lightest })
    }

    /// Makes a merge at `u` if there is one. Any edge or triangle that a merge changes is at the
    /// new vertex, so only that needs a new turn.
    fn take_turn(&mut self, u: Vertex, found: &mut Candidates, meter: &mut Meter) -> Step {
        let Outlook {
            partner,
            mut lightest,
        } = self.tidy(u, found.bound)?;
        let is_allowed = |v: Vertex, found: &mut Candidates| {
            let length = self.length_to(v);
            let deficit = self.nodes[u]
                .deficit(length)
                .min(self.nodes[v].deficit(length));
            self.fit([u, v]) && found.tolerates(if length >= found.bound { 0 } else { deficit })
        };
        let pair = match partner.some() {
            Some(v) if is_allowed(v, found) => [u, v],
            _ => match self.find_triangle(u, found) {
                Some(pair) => pair,
                None => return Ok(()),
            },
        };
        if pair[0] != u {
            // The vertex stays out of this merge, and has yet to be done with.
            self.enqueue(u)?;
            meter.spend(self.nodes[pair[0]].listed as usize)?;
            lightest = self.tidy(pair[0], 0)?.lightest;
        }
        if found.is_list && lightest < found.bound {
            self.report_other_unions(pair, found)?;
        }
        Ok(self.merge(pair, found, meter)?)
    }

    fn fit(&self, [a, b]: [Vertex; 2]) -> bool {
        self.nodes[a]
            .degree
            .checked_add(self.nodes[b].degree)
            .is_some()
    }

    /// Two corners that can be merged, of a triangle at `u`, whose list was tidied last.
    fn find_triangle(&self, u: Vertex, found: &mut Candidates) -> Option<[Vertex; 2]> {
        let (darts, lengths, nodes) = (&*self.darts, &*self.lengths, &*self.nodes);
        // A triangle is left to the last of its corners to have a turn. It is met from two
        // neighbors, so the list of one is not needed.
        let (mut corners, mut count) = ([u; SHORT_LIST as usize], 0);
        for &v in self.neighbors.iter() {
            corners[count] = v;
            let is_read = (nodes[v].listed <= TINY_LIST) & !nodes[v].is_queued;
            count += usize::from(is_read & (count + 1 < corners.len()));
        }
        for &v in corners[..count].iter().skip(1) {
            let (uv, mut dart) = (self.length_to(v), nodes[v].first);
            while let Some(Linked { head: w, next }) = darts.get(dart) {
                let vw = lengths[edge_of(std::mem::replace(&mut dart, next))];
                if nodes[w].met != self.tidying {
                    continue;
                }
                let uw = self.length_to(w);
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
        None
    }

    /// The first of the two was tidied last. The one with the longer list is the host.
    fn merge(&mut self, [u, v]: [Vertex; 2], found: &mut Candidates, meter: &mut Meter) -> Alloc {
        let (a, b, between) = (self.nodes[u], self.nodes[v], self.length_to(v));
        let [host, guest] = select(a.listed >= b.listed, [u, v], [v, u]);
        meter.count(a.listed.min(b.listed) as usize);
        let (darts, mut dart) = (&mut *self.darts, self.nodes[guest].first);
        while let Some(Linked { next, .. }) = darts.get(dart) {
            (darts[twin(dart)].head, dart) = (host, next);
        }
        darts[a.last].next = b.first;
        self.terminal_count -= usize::from(a.is_terminal && b.is_terminal);
        self.nodes[guest].is_gone = true;
        let node = &mut self.nodes[host];
        node.degree = (a.degree - between) + (b.degree - between);
        (node.run, node.first, node.last) = (found.join_if(true, a.run, b.run), a.first, b.last);
        (node.listed, node.gained) = (a.listed + b.listed, b.gained + a.listed.min(b.listed));
        (node.is_terminal, node.may_move) =
            (a.is_terminal | b.is_terminal, a.may_move & b.may_move);
        node.set_need(found);
        self.report(host, found)?;
        self.enqueue(host)
    }

    /// For a list: the light unions of `u` with the neighbors that it is not to merge with.
    fn report_other_unions(&self, [u, v]: [Vertex; 2], found: &mut Candidates) -> Alloc {
        let a = &self.nodes[u];
        if !a.is_terminal || self.terminal_count <= 2 {
            return Ok(());
        }
        for &head in self.neighbors.iter() {
            let (b, length) = (&self.nodes[head], self.length_to(head));
            let degree = (a.degree - length).saturating_add(b.degree - length);
            if degree < found.bound && head != v && b.degree < u64::MAX {
                found.keep(degree, [a.run, b.run].into_iter())?;
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, vertex: Vertex) -> Alloc {
        let was_queued = std::mem::replace(&mut self.nodes[vertex].is_queued, true);
        self.queue.push_if(!was_queued, vertex)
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

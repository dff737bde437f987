//! A graph whose vertices merge one pair at a time.
//!
//! It is kept as linked lists, not as rows, since each merge changes it. One vertex at a time is
//! *open*: its neighbors are laid out in an array, each once, and it can absorb them.

use std::hint::select_unpredictable as select;

use super::candidates::Candidates;
use crate::graph::{Dart, Edge, EdgeId, Vertex};
use crate::support::{Id, IdVec, List, Meter, Step};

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
pub(super) struct Supernode {
    /// A vertex whose degree is too large for this takes no part.
    pub(super) degree: u64,
    /// About the least length that it can follow. A terminal follows only among terminals, and
    /// else has `FIXED`.
    pub(super) need: u64,
    /// The start of its list, and about how long that is, or `GONE`.
    first: Dart,
    pub(super) listed: u32,
    /// The darts that it has gained since it was last open.
    gained: u16,
    /// Its place among the open vertex's neighbors, plus the graph's `stamp`.
    met: u32,
    pub(super) is_terminal: bool,
    pub(super) is_queued: bool,
}

const FIXED: u64 = u64::MAX;
/// The vertex has been merged into another.
const GONE: u32 = u32::MAX;

impl Supernode {
    pub(super) fn is_gone(&self) -> bool {
        self.listed == GONE
    }

    /// Whether reading its list costs at most so much, or has been paid for by merges.
    pub(super) fn is_cheap(&self, most: u32) -> bool {
        self.listed <= most.max(4 * u32::from(self.gained))
    }

    /// How much longer a cut can get if the vertex moves along so much of its degree.
    pub(super) fn deficit(&self, followed: u64) -> u64 {
        let deficit = self
            .degree
            .saturating_sub(followed)
            .saturating_sub(followed);
        if self.need == FIXED {
            u64::MAX
        } else {
            deficit
        }
    }

    #[inline]
    pub(super) fn set_need(&mut self, may_move: bool, found: &Candidates) {
        let half = self.degree.saturating_sub(found.most_deficit()).div_ceil(2);
        self.need = if may_move { half } else { FIXED };
    }
}

/// A neighbor of the open vertex, with the one edge that leads to it.
#[derive(Clone, Copy, Default)]
pub(super) struct Neighbor {
    pub(super) vertex: Vertex,
    dart: Dart,
    pub(super) length: u64,
}

#[derive(Default)]
pub(super) struct Supernodes {
    pub(super) nodes: IdVec<Vertex, Supernode>,
    darts: IdVec<Dart, Linked>,
    /// 0 once an edge is gone. The heads of its darts then mean nothing.
    lengths: IdVec<EdgeId, u64>,
    pub(super) open: Vertex,
    /// Its neighbors are the first so many.
    neighbors: List<Neighbor>,
    neighbor_count: usize,
    /// It rises past all the places of one open vertex before the next.
    stamp: u32,
}

impl Supernodes {
    /// There may be parallel edges.
    pub(super) fn start(&mut self, edges: &[Edge], count: usize, meter: &mut Meter) -> Step {
        (self.stamp, self.neighbor_count) = (1, 0);
        self.neighbors.pad(count, Neighbor::default())?;
        let alone = Supernode {
            degree: 0,
            need: 0,
            first: Dart::NONE,
            listed: 0,
            gained: 0,
            met: 0,
            is_terminal: false,
            is_queued: true,
        };
        meter.refill(&mut self.nodes, count, alone)?;
        self.lengths.assign(edges.iter().map(|edge| edge.length))?;
        let unlinked = Linked {
            head: Vertex::NONE,
            next: Dart::NONE,
        };
        meter.refill(&mut self.darts, 2 * edges.len(), unlinked)?;
        let (nodes, pairs) = (
            &mut *self.nodes,
            self.darts.as_mut_slice().as_chunks_mut::<2>().0,
        );
        for (at, (&Edge { ends, length }, pair)) in edges.iter().zip(pairs).enumerate() {
            for side in 0..2 {
                let node = &mut nodes[ends[side]];
                (node.degree, node.listed) = (node.degree.saturating_add(length), node.listed + 1);
                let next = std::mem::replace(&mut node.first, Dart::new(2 * at + side));
                pair[side] = Linked {
                    head: ends[1 - side],
                    next,
                };
            }
        }
        meter.spend(2 * edges.len())
    }

    /// Whether stamps are left to open two vertices, and then each one.
    pub(super) fn has_stamps(&self) -> bool {
        self.stamp as usize + self.darts.len() + 2 * self.nodes.len() < u32::MAX as usize
    }

    #[inline(always)]
    pub(super) fn neighbors(&self) -> &[Neighbor] {
        &self.neighbors[..self.neighbor_count]
    }

    /// The place of a vertex among the neighbors, if it is less than their number.
    #[inline(always)]
    pub(super) fn place_of(&self, vertex: Vertex) -> usize {
        self.nodes[vertex].met.wrapping_sub(self.stamp) as usize
    }

    /// The heads and lengths in the list of a vertex that is not open. Some may be 0, or repeats.
    #[inline(always)]
    pub(super) fn list(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, u64)> {
        let mut next = self.nodes[vertex].first;
        std::iter::from_fn(move || {
            let link = self.darts.get(next)?;
            Some((
                link.head,
                self.lengths[edge_of(std::mem::replace(&mut next, link.next))],
            ))
        })
    }

    /// Its list stays as it was until [`survey`](Self::survey).
    #[inline(always)]
    pub(super) fn open(&mut self, vertex: Vertex) {
        self.stamp += std::mem::take(&mut self.neighbor_count) as u32;
        (self.open, self.nodes[vertex].gained) = (vertex, 0);
        let (darts, lengths, nodes) = (&*self.darts, &mut *self.lengths, &mut *self.nodes);
        let (neighbors, stamp, mut count) = (&mut self.neighbors[..], self.stamp, 0);
        let mut next = nodes[vertex].first;
        while let Some(Linked { head, next: after }) = darts.get(next) {
            let dart = std::mem::replace(&mut next, after);
            let (length, met) = (lengths[edge_of(dart)], &mut nodes[head].met);
            if length == 0 {
                continue;
            } else if let Some(known) = neighbors[..count].get_mut(met.wrapping_sub(stamp) as usize)
            {
                known.length = known.length.saturating_add(length);
                (lengths[edge_of(known.dart)], lengths[edge_of(dart)]) = (known.length, 0);
            } else {
                neighbors[count] = Neighbor {
                    vertex: head,
                    dart,
                    length,
                };
                (*met, count) = (stamp + count as u32, count + 1);
            }
        }
        self.neighbor_count = count;
    }

    /// Gives the open vertex the edges of one that it absorbs. Here it is a toss-up whether each is
    /// gone, parallel or new, so all take the same steps, the last with the first free place.
    #[inline(always)]
    fn take_over(&mut self, vertex: Vertex) {
        let (darts, lengths, nodes) = (&mut *self.darts, &mut *self.lengths, &mut *self.nodes);
        let (neighbors, mut count) = (&mut self.neighbors[..], self.neighbor_count);
        let (open, stamp, mut next) = (self.open, self.stamp, nodes[vertex].first);
        while let Some(Linked { head, next: after }) = darts.get(next) {
            let dart = std::mem::replace(&mut next, after);
            let (length, met) = (lengths.replace(edge_of(dart), 0), &mut nodes[head].met);
            let place = (met.wrapping_sub(stamp) as usize).min(count);
            neighbors[count] = Neighbor {
                vertex: head,
                dart,
                length: 0,
            };
            let known = &mut neighbors[place];
            known.length = known.length.saturating_add(length);
            (lengths[edge_of(known.dart)], darts[twin(dart)].head) = (known.length, open);
            let is_new = (place == count) & (length > 0) & (head != open);
            *met = select(is_new, stamp + count as u32, *met);
            count += usize::from(is_new);
        }
        self.neighbor_count = count;
    }

    /// Visits the neighbors with their places, and links the open vertex's list anew on the way.
    #[inline(always)]
    pub(super) fn survey(&mut self, mut visit: impl FnMut(usize, u64, &Supernode)) {
        let (darts, nodes, mut first) = (&mut *self.darts, &mut *self.nodes, Dart::NONE);
        for (place, neighbor) in self.neighbors[..self.neighbor_count].iter().enumerate() {
            darts[neighbor.dart].next = std::mem::replace(&mut first, neighbor.dart);
            visit(place, neighbor.length, &nodes[neighbor.vertex]);
        }
        let node = &mut nodes[self.open];
        (node.first, node.listed) = (first, self.neighbor_count as u32);
    }

    /// All of a merge but the lists.
    #[inline(always)]
    fn unite(&mut self, [host, guest]: [Vertex; 2], between: u64, found: &Candidates) {
        let other = self.nodes[guest];
        self.nodes[guest].listed = GONE;
        let node = &mut self.nodes[host];
        node.degree = (node.degree - between) + (other.degree - between);
        node.listed += other.listed;
        node.gained = node
            .gained
            .saturating_add(other.listed.min(u16::MAX.into()) as u16);
        node.is_terminal |= other.is_terminal;
        node.set_need(node.need.max(other.need) != FIXED, found);
    }

    /// Merges a neighbor into the open vertex, in time linear in the neighbor's list.
    #[inline(always)]
    pub(super) fn absorb(&mut self, place: usize, found: &Candidates) {
        self.neighbor_count -= 1;
        let (gone, last) = (self.neighbors[place], self.neighbors[self.neighbor_count]);
        (self.neighbors[place], self.nodes[last.vertex].met) = (last, self.stamp + place as u32);
        self.unite([self.open, gone.vertex], gone.length, found);
        self.take_over(gone.vertex);
    }

    /// Merges the open vertex into a neighbor, whose list is not read.
    pub(super) fn yield_to(&mut self, place: usize, found: &Candidates) {
        let Neighbor {
            vertex,
            dart: between,
            length,
        } = self.neighbors[place];
        self.unite([vertex, self.open], length, found);
        let host = &mut self.nodes[vertex];
        self.lengths[edge_of(between)] = 0;
        for &Neighbor { dart, .. } in &self.neighbors[..self.neighbor_count] {
            self.darts[twin(dart)].head = vertex;
            self.darts[dart].next = std::mem::replace(&mut host.first, dart);
        }
    }
}

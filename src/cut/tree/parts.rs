//! The parts that cuts split a graph into, and the edges of the tree that they leave.
//!
//! Each cut is an edge of the tree. In the part on either side of it, all of the other side is one
//! vertex, its *portal*. A part with one terminal is a node, and has the edges of its portals.

use std::mem::take;

use super::keys::Keys;
use super::rooted::RootedTree;
use crate::graph::{Adjacency, Dart, EdgeArray, Merger, Vertex, Weighted};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Sets, Step, ids};

ids! {
    /// A vertex of the caller's, or after the last of those, one of the two ends of an edge of
    /// the tree.
    pub(super) Item;
}

/// A vertex of a part.
#[derive(Clone, Copy)]
pub(super) struct Member {
    item: Item,
    /// The caller's vertex that it is. For a portal, the terminal that its cut was made for, whose
    /// side of any later minimum cut it can take (Gusfield).
    pub(super) representative: Vertex,
    pub(super) is_terminal: bool,
}

/// A part that waits its turn.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    /// None of its cuts is below this key.
    pub(super) floor: u64,
    /// How many of the parts that it came from were given up for wasting work.
    pub(super) setbacks: u32,
    /// The terminals of the last of those, and how many in a row hardly lost any.
    pub(super) terminal_count: usize,
    pub(super) stalls: u32,
    /// Whether it is to be split once, at random.
    pub(super) is_lopsided: bool,
}

impl Part {
    /// What is left of a part with so many terminals that is given up for wasting work.
    pub(super) fn after_setback(self, terminal_count: usize) -> Self {
        let has_stalled = self.setbacks > 0 && 8 * terminal_count > 7 * self.terminal_count;
        Self {
            setbacks: self.setbacks + 1,
            terminal_count,
            stalls: if has_stalled { self.stalls + 1 } else { 0 },
            is_lopsided: true,
            ..self
        }
    }
}

/// A set of vertices of the part at hand: a single one, or a side that has been cut off.
#[derive(Clone, Copy)]
struct Contracted {
    member: Member,
    /// The vertex that stands for the set in later cuts, which so cannot cross it.
    anchor: Vertex,
    /// Its number in the part that is being made, or 0.
    number: Vertex,
    /// For a side of several vertices, its place among the boundaries.
    boundary: u32,
}

#[derive(Default)]
pub(super) struct Partition {
    /// The terminal whose node has each item, and the key of each edge of the tree.
    owner: IdVec<Item, Vertex>,
    pub(super) links: List<u64>,
    /// Each with where its members and its edges start.
    waiting: List<(Part, [usize; 2])>,
    members: List<Member>,
    /// It has their edges.
    merger: Merger,
    sets: Sets<Vertex>,
    /// By the least vertex of a set.
    contracted: IdVec<Vertex, Contracted>,
    /// The darts that leave each side, and where those of each end.
    darts: List<Dart>,
    boundaries: List<usize>,
    /// The sets that are being cut off.
    chosen: List<Vertex>,
}

impl Member {
    fn of(vertex: Vertex, is_terminal: &IdSlice<Vertex, bool>) -> Self {
        Self {
            item: Item::new(vertex.index()),
            representative: vertex,
            is_terminal: is_terminal[vertex],
        }
    }
}

impl Partition {
    /// Takes up the caller's graph, or a copy whose vertices each have an `original`.
    pub(super) fn of_whole(
        is_terminal: &IdSlice<Vertex, bool>,
        original: impl Fn(Vertex) -> Vertex,
    ) -> Alloc<Self> {
        let (mut partition, count) = (Self::default(), is_terminal.len());
        partition.owner.reserve(3 * count)?;
        partition.links.reserve(count)?;
        partition.owner.pad(count, Vertex::NONE)?;
        partition.take_up(count, |_, vertex| Member::of(original(vertex), is_terminal))?;
        Ok(partition)
    }

    /// Has a graph on some of the caller's vertices wait as its only part.
    pub(super) fn of_kernel(
        is_terminal: &IdSlice<Vertex, bool>,
        (vertices, edges): (List<Vertex>, EdgeArray),
    ) -> Alloc<Self> {
        let members = vertices.iter().map(|&kept| Member::of(kept, is_terminal));
        let mut merger = Merger::default();
        merger.edges = edges;
        Ok(Self {
            owner: IdVec::filled(is_terminal.len(), Vertex::NONE)?,
            waiting: List::collected([(Part::default(), [0, 0])])?,
            members: List::collected(members)?,
            merger,
            ..Self::default()
        })
    }

    /// The tree, once all parts are done.
    pub(super) fn into_tree(mut self, root: Vertex) -> Alloc<RootedTree> {
        let (owner, keys) = (take(&mut self.owner), take(&mut self.links));
        drop(self);
        let (owner, ends) = owner.as_slice().split_at(owner.len() - 2 * keys.len());
        RootedTree::new(IdSlice::new(owner), ends.as_chunks().0, &keys, root)
    }

    /// Takes up the next part that waits.
    pub(super) fn next(&mut self, graph: &mut Weighted, meter: &mut Meter) -> Step<Option<Part>> {
        let Some((part, [members, edges])) = self.waiting.pop() else {
            return Ok(None);
        };
        let count = self.members.len() - members;
        graph.fill(
            count,
            &self.merger.edges.as_slice()[edges..],
            |_, _| (),
            meter,
        )?;
        self.take_up(count, |all, vertex| all[members + vertex.index()])?;
        self.members.truncate(members);
        self.merger.edges.truncate(edges);
        if self.waiting.is_empty() && self.is_large(count) {
            // A large part's lists would lie idle beside its flows.
            (self.members, self.merger) = Default::default();
        }
        Ok(Some(part))
    }

    /// Whether the scratch for a part of so many vertices would be much of the memory.
    pub(super) fn is_large(&self, count: usize) -> bool {
        count > (self.owner.len() / 8).max(1 << 14)
    }

    fn take_up(&mut self, count: usize, member: impl Fn(&[Member], Vertex) -> Member) -> Alloc {
        self.darts.clear();
        self.boundaries.assign([0])?;
        self.sets.restart(count)?;
        let alone = |anchor| Contracted {
            member: member(&self.members, anchor),
            anchor,
            number: Vertex::ZERO,
            boundary: 0,
        };
        self.contracted.assign(Vertex::range(count).map(alone))
    }

    /// What a vertex is in the part, or `None` if another stands for it.
    #[inline]
    pub(super) fn member(&mut self, vertex: Vertex) -> Option<Member> {
        let set = self.contracted[self.sets.find(vertex)];
        (set.anchor == vertex).then_some(set.member)
    }

    /// The same, if it is a terminal that has not been cut off.
    #[inline]
    pub(super) fn terminal(&mut self, vertex: Vertex) -> Option<Member> {
        self.member(vertex).filter(|member| member.is_terminal)
    }

    /// The caller's vertex whose side of a cut a vertex takes.
    pub(super) fn representative(&mut self, vertex: Vertex) -> Vertex {
        self.contracted[self.sets.find(vertex)]
            .member
            .representative
    }

    /// Starts loading what [`member`](Self::member) reads.
    pub(super) fn prefetch(&self, vertex: Vertex) {
        self.sets.prefetch(vertex);
        self.contracted.prefetch(vertex);
    }

    /// Adds an edge to the tree, and returns its ends.
    fn link(&mut self, key: u64) -> Alloc<[Item; 2]> {
        self.links.push(key)?;
        Ok([self.owner.add(Vertex::NONE)?, self.owner.add(Vertex::NONE)?])
    }

    /// Cuts off a terminal alone.
    pub(super) fn cut_leaf(&mut self, terminal: Vertex, key: u64) -> Alloc {
        let [inner, outer] = self.link(key)?;
        let member = &mut self.contracted[terminal].member;
        (self.owner[inner], self.owner[member.item]) =
            (member.representative, member.representative);
        (member.item, member.is_terminal) = (outer, false);
        Ok(())
    }

    /// Cuts off `side` as a part like `like`. It is a minimum cut between the terminal `inside` and
    /// the one `outside`, and may cross earlier sides. Returns its key.
    pub(super) fn cut(
        &mut self,
        graph: Adjacency,
        keys: Keys,
        side: &[Vertex],
        [inside, outside]: [Vertex; 2],
        like: Part,
        meter: &mut Meter,
    ) -> Step<u64> {
        let [inner, outer] = self.link(0)?;
        let portal = |item, terminal: Vertex| Member {
            item,
            representative: self.contracted[terminal].member.representative,
            is_terminal: false,
        };
        let (way_out, way_in) = (portal(inner, outside), portal(outer, inside));
        let link = self.links.len() - 1;
        self.links[link] = self.extract(
            graph,
            keys,
            side.iter().copied(),
            Some(way_out),
            like,
            meter,
        )?;
        for &set in self.chosen.iter() {
            self.sets.join(set, inside);
        }
        self.boundaries.push(self.darts.len())?;
        self.contracted[self.sets.find(inside)] = Contracted {
            member: way_in,
            anchor: inside,
            number: Vertex::ZERO,
            boundary: self.boundaries.len() as u32 - 1,
        };
        Ok(self.links[link])
    }

    /// Is done with the part at hand. What is left of it is a node, or waits as a part like `like`.
    pub(super) fn finish(
        &mut self,
        graph: Adjacency,
        keys: Keys,
        like: Part,
        meter: &mut Meter,
    ) -> Step {
        self.extract(graph, keys, graph.nodes(), None, like, meter)
            .map(drop)
    }

    /// Makes a part of some vertices and a portal for the rest. Appends the darts that leave them,
    /// and returns the key of those.
    fn extract(
        &mut self,
        graph: Adjacency,
        keys: Keys,
        vertices: impl Iterator<Item = Vertex>,
        portal: Option<Member>,
        like: Part,
        meter: &mut Meter,
    ) -> Step<u64> {
        self.chosen.clear();
        let (mut terminal_count, mut terminal) = (0, Vertex::NONE);
        for vertex in vertices {
            meter.spend(1)?;
            if let Some(member) = self.member(vertex) {
                let set = self.sets.find(vertex);
                self.chosen.push(set)?;
                self.contracted[set].number = Vertex::new(self.chosen.len());
                terminal_count += usize::from(member.is_terminal);
                terminal = if member.is_terminal {
                    member.representative
                } else {
                    terminal
                };
            }
        }
        let (is_node, start) = (terminal_count == 1, self.merger.edges.len());
        let key = if is_node && portal.is_none() {
            0
        } else {
            self.list_edges(graph, keys, is_node, meter)?
        };
        self.chosen
            .iter()
            .for_each(|&set| self.contracted[set].number = Vertex::ZERO);
        let members = self.chosen.iter().map(|&set| self.contracted[set].member);
        let members = portal.into_iter().chain(members);
        if is_node {
            members.for_each(|member| self.owner[member.item] = terminal);
            return Ok(key);
        }
        self.waiting.push((like, [self.members.len(), start]))?;
        self.members.extend(members)?;
        if portal.is_none() {
            for edge in &mut self.merger.edges.as_mut_slice()[start..] {
                edge.ends = edge.ends.map(|end| Vertex::new(end.index() - 1));
            }
        }
        Ok(key)
    }

    fn list_edges(
        &mut self,
        graph: Adjacency,
        keys: Keys,
        is_node: bool,
        meter: &mut Meter,
    ) -> Step<u64> {
        self.merger
            .go_on(if is_node { 0 } else { self.chosen.len() + 1 }, meter)?;
        let mut total = 0;
        for &set in self.chosen.iter() {
            let Contracted {
                number, boundary, ..
            } = self.contracted[set];
            let (row, boundary) = (graph.row(set), boundary as usize);
            let places = if boundary == 0 {
                row.indices()
            } else {
                self.boundaries[boundary - 1]..self.boundaries[boundary]
            };
            meter.spend(2 * places.len())?;
            for place in places {
                let dart = if boundary == 0 {
                    Dart::new(place)
                } else {
                    self.darts[place]
                };
                let (key, other) = (
                    keys.at(dart),
                    self.contracted[self.sets.find(graph.head[dart])].number,
                );
                if key > 0 && other == Vertex::ZERO {
                    total = keys.add(total, key);
                    self.darts.push(dart)?;
                }
                if key > 0 && other < number && !is_node {
                    self.merger
                        .add([number, other], key, |a, b| keys.add(a, b))?;
                }
            }
        }
        Ok(total)
    }
}

//! Takes from a graph what does not affect the tour LP, or only by a known amount.
//!
//! An edge of length 0 is contracted. A dead end without a terminal is dropped. One with a
//! terminal is walked there and back by every tour, so its terminal moves inwards. A chain
//! without terminals becomes one edge.

use crate::graph::{Edge, EdgeArray, EdgeId, Vertex};
use crate::support::{Id, IdSlice, IdVec, List, Meter, Sets, Step};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    /// It is this edge, or a part of it.
    Kept(EdgeId),
    /// No solution needs it.
    Dropped,
    /// Every solution may as well use it twice.
    Doubled,
}

impl Fate {
    pub(super) fn then(self, next: impl FnOnce(EdgeId) -> Self) -> Self {
        if let Self::Kept(edge) = self {
            next(edge)
        } else {
            self
        }
    }
}

/// The fate of each edge, or `None` while it is open.
type Fates = IdSlice<EdgeId, Option<Fate>>;

/// A graph, and where the caller's terminals are in it. They are all in one component.
#[derive(Default)]
pub(super) struct Roads {
    pub(super) vertex_count: usize,
    pub(super) edges: EdgeArray,
    /// By the caller's terminal: its vertex, and the length of the dead end from there to it.
    pub(super) homes: List<(Vertex, u64)>,
    /// The length of the doubled edges, each counted twice.
    pub(super) fixed: i128,
}

/// What is left of a vertex's edges.
#[derive(Clone, Copy, Default)]
struct Star {
    degree: u32,
    /// The exclusive or of their numbers: with one edge its number, and with two a way from
    /// either to the other.
    edges: EdgeId,
    is_terminal: bool,
}

fn xor<I: Id>(a: I, b: I) -> I {
    I::new(a.index() ^ b.index())
}

impl Roads {
    /// Shrinks once, which may leave parallel edges and self-loops. Returns each edge's fate.
    pub(super) fn shrink(
        &mut self,
        contracts: bool,
        meter: &mut Meter,
    ) -> Step<IdVec<EdgeId, Fate>> {
        let mut fates = IdVec::<EdgeId, _>::filled(self.edges.len(), None)?;
        if contracts {
            self.contract_zeros(&mut fates, meter)?;
        }
        let mut stars = IdVec::<Vertex, _>::filled(self.vertex_count, Star::default())?;
        for (id, edge) in self.edges.pairs().filter(|edge| fates[edge.0].is_none()) {
            meter.spend(2)?;
            for end in edge.ends {
                stars[end].degree += 1;
                stars[end].edges = xor(stars[end].edges, id);
            }
        }
        self.homes
            .iter()
            .for_each(|&(home, _)| stars[home].is_terminal = true);
        self.fold_dead_ends(&mut stars, &mut fates, meter)?;
        self.splice_chains(&stars, &mut fates, meter)?;
        // A ring that no walk has entered has no terminal.
        Ok(IdVec::collected(
            fates.values().map(|fate| fate.unwrap_or(Fate::Dropped)),
        )?)
    }

    fn other_end(&self, edge: EdgeId, end: Vertex) -> Vertex {
        self.edges[edge].ends.into_iter().fold(end, xor)
    }

    fn contract_zeros(&mut self, fates: &mut Fates, meter: &mut Meter) -> Step {
        let mut sets = Sets::default();
        sets.restart(self.vertex_count)?;
        for (id, edge) in self.edges.pairs() {
            meter.spend(1)?;
            if edge.length == 0 && sets.join(edge.ends[0], edge.ends[1]) {
                fates[id] = Some(Fate::Doubled);
            }
        }
        for id in self.edges.ids() {
            meter.spend(1)?;
            let [u, v] = self.edges[id].ends.map(|end| sets.find(end));
            self.edges[id].ends = [u, v];
            fates[id] = fates[id].or((u == v).then_some(Fate::Dropped));
        }
        self.homes
            .iter_mut()
            .for_each(|(home, _)| *home = sets.find(*home));
        Ok(())
    }

    fn fold_dead_ends(
        &mut self,
        stars: &mut IdSlice<Vertex, Star>,
        fates: &mut Fates,
        meter: &mut Meter,
    ) -> Step {
        let mut terminal_count = stars.values().filter(|star| star.is_terminal).count();
        let mut moves = List::default();
        for mut leaf in stars.ids() {
            meter.spend(1)?;
            // The last terminal stays, since no tour needs to leave it.
            while stars[leaf].degree == 1 && !(stars[leaf].is_terminal && terminal_count == 1) {
                meter.spend(2)?;
                let folded = stars.replace(leaf, Star::default());
                let (edge, inner) = (folded.edges, self.other_end(folded.edges, leaf));
                stars[inner].degree -= 1;
                stars[inner].edges = xor(stars[inner].edges, edge);
                fates[edge] = Some(Fate::Dropped);
                if folded.is_terminal {
                    terminal_count -= usize::from(stars[inner].is_terminal);
                    (stars[inner].is_terminal, fates[edge]) = (true, Some(Fate::Doubled));
                    self.fixed += 2 * i128::from(self.edges[edge].length);
                    moves.push((leaf, inner, self.edges[edge].length))?;
                }
                leaf = inner;
            }
        }
        let mut moved = IdVec::<Vertex, _>::collected(stars.ids().map(|vertex| (vertex, 0)))?;
        for &(leaf, inner, length) in moves.iter().rev() {
            meter.spend(1)?;
            moved[leaf] = (moved[inner].0, moved[inner].1 + length);
        }
        for (home, depth) in self.homes.iter_mut() {
            (*home, *depth) = (moved[*home].0, moved[*home].1 + *depth);
        }
        Ok(())
    }

    /// Walks each chain from one of its ends, and numbers the vertices that are left.
    fn splice_chains(
        &mut self,
        stars: &IdSlice<Vertex, Star>,
        fates: &mut Fates,
        meter: &mut Meter,
    ) -> Step {
        let mut names = IdVec::<Vertex, _>::filled(stars.len(), Vertex::NONE)?;
        self.vertex_count = 0;
        for (vertex, _) in stars
            .pairs()
            .filter(|(_, star)| star.is_terminal || star.degree > 2)
        {
            names[vertex] = Vertex::new(self.vertex_count);
            self.vertex_count += 1;
        }
        let mut chains = EdgeArray::default();
        for (mut edge, Edge { ends, .. }) in self.edges.pairs() {
            meter.spend(2)?;
            let start = ends.into_iter().find(|&end| !names[end].is_none());
            let Some(start) = start.filter(|_| fates[edge].is_none()) else {
                continue;
            };
            let (mut vertex, mut length) = (start, 0u64);
            loop {
                meter.spend(2)?;
                fates[edge] = Some(Fate::Kept(chains.ids().end()));
                length = length.saturating_add(self.edges[edge].length);
                vertex = self.other_end(edge, vertex);
                if !names[vertex].is_none() {
                    break;
                }
                edge = xor(edge, stars[vertex].edges);
            }
            let ends = [names[start], names[vertex]];
            chains.push(Edge { ends, length })?;
        }
        self.edges = chains;
        self.homes
            .iter_mut()
            .for_each(|(home, _)| *home = names[*home]);
        Ok(())
    }
}

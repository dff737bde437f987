//! The small graph with integer lengths on which both methods work, and the way back from it.

use super::distances::{Distances, REACH_BITS, length_at, shortest};
use super::edges::simplify;
use super::shrink::{Fate, Roads};
use crate::cut::Input;
use crate::graph::{Edge, EdgeId, Position, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Result, Step, filled};
use crate::weight::{Given, Scale};

/// Shrinking is repeated while it removes one edge in so many, which keeps its work linear.
const WORTHWHILE: usize = 16;

/// A simple graph whose LP, plus `roads.fixed`, is that of the caller's graph with its
/// lengths rounded down. It has no length of 0.
pub(super) struct Reduced<'a> {
    pub(super) roads: Roads,
    /// The distinct homes of the caller's terminals. There may be only one.
    pub(super) terminals: List<Vertex>,
    pub(super) scale: Scale,
    given: Given<'a>,
    position_count: usize,
    /// The caller's edges that were looked at: the shortest of each bundle, if it is not too long.
    originals: List<Original>,
    /// The caller's terminals, and the number of its vertices.
    stops: &'a [Vertex],
    vertex_count: usize,
}

#[derive(Clone, Copy)]
struct Original {
    ends: [Vertex; 2],
    /// At each end; the same in an edge list.
    positions: [Position; 2],
    fate: Fate,
}

impl<'a> Reduced<'a> {
    pub(super) fn new(input: Input<'a>, meter: &mut Meter) -> Step<Result<Self>> {
        // Terminals in different components are refused even by a call that is stopped at once.
        if input.graph.forest.stray(input.terminals).is_none() {
            meter.poll()?;
        }
        let distances = match Distances::new(input, meter)? {
            Ok(distances) => distances,
            Err(error) => return Ok(Err(error)),
        };
        let reach = distances.reach;
        let mut reduced = Self {
            roads: Roads::default(),
            terminals: List::default(),
            scale: Scale::new(if reach > 0.0 { reach } else { 1.0 }, REACH_BITS),
            given: input.weights.given,
            position_count: input.graph.slots.count,
            originals: List::default(),
            stops: input.terminals,
            vertex_count: input.graph.rows().count(),
        };
        let horizon = (2.5 * reach).min(f64::MAX);
        reduced.gather(input, distances, horizon, meter)?;
        reduced.shrink(reduced.scale.length(horizon), meter)?;
        Ok(Ok(reduced))
    }

    /// Lists the edges that lie within the horizon.
    fn gather(
        &mut self,
        input: Input,
        distances: Distances,
        horizon: f64,
        meter: &mut Meter,
    ) -> Step {
        let (graph, roads) = (input.graph.rows(), &mut self.roads);
        roads.vertex_count = graph.count();
        roads
            .homes
            .assign(input.terminals.iter().map(|&terminal| (terminal, 0)))?;
        for tail in graph.nodes().filter(|&tail| distances.is_near(tail)) {
            meter.spend(graph.row(tail).len())?;
            for (dart, head) in graph
                .out(tail)
                .filter(|out| out.1 > tail && distances.is_near(out.1))
            {
                let [(length, here), (_, there)] =
                    [dart, graph.twin[dart]].map(|dart| shortest(&input, dart));
                if length <= horizon {
                    let (ends, length) = ([tail, head], self.scale.length(length));
                    let edge = roads.edges.add(Edge { ends, length })?;
                    let (positions, fate) = ([here, there], Fate::Kept(edge));
                    self.originals.push(Original {
                        ends,
                        positions,
                        fate,
                    })?;
                }
            }
        }
        Ok(())
    }

    fn shrink(&mut self, horizon: u64, meter: &mut Meter) -> Step {
        // Zeros are contracted in the second round, so that none is doubled in a useless dead end.
        for round in 0.. {
            let (before, roads) = (self.roads.edges.len(), &mut self.roads);
            let fates = roads.shrink(round == 1, meter)?;
            let merged = simplify(roads.vertex_count, &mut roads.edges, horizon, meter)?;
            for Original { fate, .. } in self.originals.iter_mut() {
                meter.spend(2)?;
                *fate = fate
                    .then(|edge| fates[edge])
                    .then(|edge| merged[edge].some().map_or(Fate::Dropped, Fate::Kept));
            }
            if round > 0 && before - roads.edges.len() <= before / WORTHWHILE {
                break;
            }
        }
        let mut seen = IdVec::<Vertex, _>::filled(self.roads.vertex_count, false)?;
        let homes = self.roads.homes.iter().map(|&(home, _)| home);
        Ok(self
            .terminals
            .assign(homes.filter(|&home| !seen.replace(home, true)))?)
    }

    /// A bound for the caller's graph, from one for this in units.
    pub(super) fn lower(&self, units: i128) -> f64 {
        self.scale.at_most(units + self.roads.fixed)
    }

    /// The caller's edges that a solution on this graph uses, and how much.
    fn uses(&self, shares: &IdSlice<EdgeId, f64>) -> impl Iterator<Item = (&Original, f64)> {
        self.originals.iter().filter_map(|edge| match edge.fate {
            Fate::Dropped => None,
            Fate::Doubled => Some((edge, 2.0)),
            Fate::Kept(kept) => Some((edge, shares[kept])),
        })
    }

    /// What a solution costs at the caller's own lengths, in units and rounded up.
    pub(super) fn cost(&self, shares: &IdSlice<EdgeId, f64>) -> i128 {
        let length = |at| self.scale.units(length_at(self.given, at));
        let terms = self
            .uses(shares)
            .map(|(edge, share)| length(edge.positions[0]) * share);
        let margin = 1.0 + (self.originals.len() + 4) as f64 * f64::EPSILON;
        (terms.sum::<f64>() * margin).ceil() as i128
    }

    /// A solution on this graph, indexed like the caller's lengths.
    pub(super) fn solution(&self, shares: &IdSlice<EdgeId, f64>) -> Alloc<Vec<f64>> {
        let mut solution = filled(self.position_count, 0.0)?;
        let mut set = |edge: &Original, share| {
            edge.positions
                .iter()
                .for_each(|at| solution[at.index()] = share)
        };
        // What else is at each vertex, and the number and the exclusive or of its doubled edges.
        let mut stars = IdVec::<Vertex, _>::filled(self.vertex_count, (0.0, 0, 0))?;
        let mut doubled = List::default();
        self.stops.iter().for_each(|&stop| stars[stop].0 = 2.0);
        for (edge, share) in self.uses(shares) {
            set(edge, share);
            let is_doubled = edge.fate == Fate::Doubled;
            for end in edge.ends {
                let (load, count, edges) = stars[end];
                stars[end] = if is_doubled {
                    (load, count + 1, edges ^ doubled.len())
                } else {
                    (load + share, count, edges)
                };
            }
            doubled.push_if(is_doubled, *edge)?;
        }
        // Edges of length 0 were contracted, whether a tour needs them or not. One needs no more
        // than all else at one of its ends, since that end could cross any cut that has it.
        for mut leaf in stars.ids() {
            while let (load @ ..2.0, 1, at) = stars[leaf] {
                set(&doubled[at], load);
                stars[leaf].1 = 0;
                leaf = doubled[at].ends[usize::from(doubled[at].ends[0] == leaf)];
                stars[leaf] = (stars[leaf].0 + load, stars[leaf].1 - 1, stars[leaf].2 ^ at);
            }
        }
        Ok(solution)
    }
}

//! The small graph with integer lengths on which both methods work, and the way back from it.

use super::edges::{add, simplify};
use super::shrink::{DOUBLED, DROPPED, Roads};
use super::unit::{TOO_LONG, Unit, length_at};
use crate::cut::{Input, stray_terminal};
use crate::dual::Queue;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow, collected, filled};
use crate::meter::{Meter, Step};
use crate::weight::Given;

/// Shrinking is repeated while it removes one edge in so many, which keeps its work linear.
const WORTHWHILE: usize = 16;

/// A simple graph whose LP, plus `roads.fixed`, is that of the caller's graph with its
/// lengths rounded down. It has no length of 0.
pub(super) struct Network<'a> {
    pub(super) roads: Roads,
    /// The distinct homes of the caller's terminals. There may be only one.
    pub(super) terminals: Vec<u32>,
    pub(super) unit: Unit,
    given: Given<'a>,
    position_count: usize,
    /// The caller's edges that were looked at: the shortest of each bundle, if it is not too long.
    sources: Vec<Source>,
}

#[derive(Clone, Copy)]
struct Source {
    /// At each end; the same in an edge list.
    positions: [u32; 2],
    fate: u32,
}

impl<'a> Network<'a> {
    pub(super) fn new(input: Input<'a>, meter: &mut Meter) -> Step<Result<Self>> {
        if let Some(stray) = stray_terminal(&input.graph.forest, input.terminals) {
            return Ok(Err(disconnected(input, stray)));
        }
        meter.poll()?;
        let (distances, reach) = match distances(input, meter)? {
            Ok(found) => found,
            Err(error) => return Ok(Err(error)),
        };
        let mut network = Self {
            roads: Roads::default(),
            terminals: Vec::new(),
            unit: Unit::for_reach(reach),
            given: input.weights.given,
            position_count: input.graph.slots.count,
            sources: Vec::new(),
        };
        // No shortest path between terminals is longer than twice the reach. The rest is room for
        // the rounding of the distances.
        let horizon = (2.5 * reach).min(f64::MAX);
        network.gather(input, &distances, horizon, meter)?;
        drop(distances);
        network.shrink(network.unit.count(horizon) as u64, meter)?;
        Ok(Ok(network))
    }

    /// Lists the edges that lie within the horizon.
    fn gather(&mut self, input: Input, distances: &[f64], horizon: f64, meter: &mut Meter) -> Step {
        let adjacency = &input.graph.adjacency;
        let roads = &mut self.roads;
        roads.vertex_count = adjacency.vertex_count();
        roads.homes = collected(input.terminals.iter().map(|&terminal| (terminal, 0)))?;
        let is_near = |vertex: u32| distances[vertex as usize] <= horizon;
        for tail in (0..roads.vertex_count as u32).filter(|&tail| is_near(tail)) {
            for dart in adjacency.darts(tail) {
                meter.spend(1)?;
                let head = adjacency.head[dart];
                if head < tail || !is_near(head) {
                    continue;
                }
                let (length, position) = shortest(input, dart);
                if length <= horizon {
                    self.sources.try_push(Source {
                        positions: [position, shortest(input, adjacency.twin[dart] as usize).1],
                        fate: add(
                            &mut roads.edges,
                            [tail, head],
                            self.unit.count(length) as u64,
                        )?,
                    })?;
                }
            }
        }
        Ok(())
    }

    fn shrink(&mut self, horizon: u64, meter: &mut Meter) -> Step {
        // Zeros are contracted in the second round, so that none is doubled in a useless dead end.
        for round in 0.. {
            let before = self.roads.edges.len();
            let fates = self.roads.shrink(round == 1, meter)?;
            self.follow(&fates, meter)?;
            let fates = simplify(
                self.roads.vertex_count,
                &mut self.roads.edges,
                horizon,
                meter,
            )?;
            self.follow(&fates, meter)?;
            if round > 0 && before - self.roads.edges.len() <= before / WORTHWHILE {
                break;
            }
        }
        let roads = &self.roads;
        let mut seen = filled(roads.vertex_count, false)?;
        let homes = roads.homes.iter().map(|&(home, _)| home);
        let is_new = |&home: &u32| !std::mem::replace(&mut seen[home as usize], true);
        Ok(self.terminals.assign(homes.filter(is_new))?)
    }

    fn follow(&mut self, fates: &[u32], meter: &mut Meter) -> Step {
        for source in &mut self.sources {
            meter.spend(1)?;
            source.fate = fates
                .get(source.fate as usize)
                .map_or(source.fate, |&fate| fate);
        }
        Ok(())
    }

    /// A bound for the caller's graph, from one for this in units.
    pub(super) fn lower(&self, units: i128) -> f64 {
        self.unit.at_most(units + self.roads.fixed)
    }

    /// The caller's edges that a solution on this graph uses, and how much.
    fn uses<'b>(&'b self, shares: &'b [f64]) -> impl Iterator<Item = ([u32; 2], f64)> + 'b {
        self.sources.iter().filter_map(|source| match source.fate {
            DROPPED => None,
            DOUBLED => Some((source.positions, 2.0)),
            edge => Some((source.positions, shares[edge as usize])),
        })
    }

    /// What a solution costs at the caller's own lengths, in units and rounded up.
    pub(super) fn cost(&self, shares: &[f64]) -> i128 {
        let length = |at: u32| self.unit.count(length_at(self.given, at));
        let terms = self.uses(shares).map(|([at, _], share)| length(at) * share);
        let margin = 1.0 + (self.sources.len() + 4) as f64 * f64::EPSILON;
        (terms.sum::<f64>() * margin).ceil() as i128
    }

    /// A solution on this graph, indexed like the caller's lengths.
    pub(super) fn solution(&self, shares: &[f64]) -> Alloc<Vec<f64>> {
        let mut solution = filled(self.position_count, 0.0)?;
        for ([here, there], share) in self.uses(shares) {
            (solution[here as usize], solution[there as usize]) = (share, share);
        }
        Ok(solution)
    }
}

/// The length and the position of the shortest of the edges that a dart stands for.
fn shortest(input: Input, dart: usize) -> (f64, u32) {
    let positions = input.graph.slots.positions(dart);
    positions.fold((f64::INFINITY, NONE), |best, position| {
        let length = length_at(input.weights.given, position);
        if length < best.0 {
            (length, position)
        } else {
            best
        }
    })
}

/// The distances from the first terminal, and the *reach*: the largest of a terminal. They only
/// set the scale, so floats will do, whose bits are in the order that the queue needs.
fn distances(input: Input, meter: &mut Meter) -> Step<Result<(Vec<f64>, f64)>> {
    let adjacency = &input.graph.adjacency;
    let (mut distances, mut queue) = (Vec::new(), Queue::default());
    meter.refill(&mut distances, adjacency.vertex_count(), f64::INFINITY)?;
    distances[input.terminals[0] as usize] = 0.0;
    queue.push(0, input.terminals[0])?;
    while let Some((key, vertex)) = queue.pop()? {
        let here = distances[vertex as usize];
        for dart in adjacency.darts(vertex).filter(|_| key == here.to_bits()) {
            meter.spend(2)?;
            let (head, length) = (adjacency.head[dart], shortest(input, dart).0);
            let there = (here + length).min(f64::MAX);
            if length.is_finite() && there < distances[head as usize] {
                distances[head as usize] = there;
                queue.push(there.to_bits(), head)?;
            }
        }
    }
    let mut reach = 0f64;
    for &terminal in input.terminals {
        reach = reach.max(distances[terminal as usize]);
        if reach.is_infinite() {
            return Ok(Err(disconnected(input, terminal)));
        }
    }
    if reach == f64::MAX {
        return Ok(Err(Error::new(ErrorKind::Overflow, TOO_LONG)));
    }
    Ok(Ok((distances, reach)))
}

fn disconnected(input: Input, stray: u32) -> Error {
    let first = input.terminals[0];
    let message = format!("no tour exists: no path joins the terminals {first} and {stray}");
    Error::new(ErrorKind::Disconnected, message)
}

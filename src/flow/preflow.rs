//! A preflow from a growing set of sources, and the push-relabel method that draws it to one sink.
//!
//! Every edge out of a source is saturated. So a set without sources has a cut as long as its
//! excess plus the residual capacity into it. Two things follow: a vertex whose excess reaches the
//! bound is on the sources' side of every better cut, and becomes one; and the vertices that can
//! reach the sink are a cut as long as their excess.
//!
//! Labels are distances to the sink. They exist only out to a *horizon* that holds enough excess,
//! so the work for a sink stays near it. A *hub* is a vertex whose row is longer than all that
//! work. Its row is read last, and it pushes only along the dart by which it was reached.

use crate::graph::{Adjacency, Dart, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

/// The label of a vertex beyond the horizon.
const FAR: u32 = u32::MAX;
/// How many places down the queue a row is fetched.
const AHEAD: usize = 8;
/// The darts that relabelling may scan before even the smallest global relabelling is repeated.
const FREE_RELABELS: usize = 128;
/// No shorter row is a hub's.
const HUB_DEGREE: usize = 48;
/// Hubs bend the labels, which the method's bound rests on. So they are spared only for this many
/// global relabellings of each sink.
const SPARING_ROUNDS: u32 = 16;
/// The excess of a source.
const SOURCE: u64 = u64::MAX;
/// The residual capacity of an uncuttable dart, which no flow changes. The two darts of any other
/// edge sum to less.
const UNLIMITED: u64 = u64::MAX;

/// A vertex that flow is being drawn to.
pub(crate) struct Sink {
    pub(crate) vertex: Vertex,
    /// Only a shorter cut is of use. It falls to the length of each one found.
    pub(crate) demand: u64,
    /// The darts that the next global relabelling is to scan at least.
    reach: usize,
    rounds: u32,
}

impl Sink {
    pub(crate) fn new(vertex: Vertex, demand: u64) -> Self {
        Self {
            vertex,
            demand,
            reach: 0,
            rounds: 0,
        }
    }

    /// Whether a row is a hub's, beside a search that has scanned so many darts.
    #[inline]
    fn spares(&self, degree: usize, scanned: usize) -> bool {
        degree > HUB_DEGREE && degree > 2 * scanned && self.rounds <= SPARING_ROUNDS
    }
}

#[derive(Clone, Copy)]
struct Layer {
    size: u32,
    /// Its first vertex with excess to push.
    active: Vertex,
}

const EMPTY: Layer = Layer {
    size: 0,
    active: Vertex::NONE,
};

#[derive(Clone, Copy, Default)]
struct Holding {
    excess: u64,
    /// The dart to try next.
    current: Dart,
    /// The next active vertex of its layer.
    next: Vertex,
}

#[derive(Default)]
pub(crate) struct Preflow {
    residual: IdVec<Dart, u64>,
    nodes: IdVec<Vertex, Holding>,
    label: IdVec<Vertex, u32>,
    /// By label, up to the horizon.
    layers: List<Layer>,
    /// The vertices that the last global relabelling reached, nearest first.
    pub(crate) reached: List<Vertex>,
    /// The darts that it scanned.
    scanned: usize,
    /// Whether it ran out of vertices.
    is_whole: bool,
    /// The hubs whose rows it put off, each with the excess that its one dart cannot carry.
    hubs: List<(Vertex, u64)>,
    /// How many it had reached when it first read such a row.
    before_hubs: usize,
    /// Vertices that are to become sources.
    pending: List<Vertex>,
}

impl Preflow {
    /// Starts with no flow and no source.
    pub(crate) fn start(
        &mut self,
        graph: Adjacency,
        length: impl Fn(Dart) -> u64,
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.nodes, graph.count(), Holding::default())?;
        meter.refill(&mut self.label, graph.count(), FAR)?;
        self.reached.clear();
        self.reached.reserve(graph.count())?;
        self.pending.clear();
        meter.tabulate(&mut self.residual, graph.links(), |dart| {
            match length(dart) {
                UNCUTTABLE => UNLIMITED,
                length => length,
            }
        })
    }

    /// Whether no cut shorter than its demand parts a sink from the sources.
    pub(crate) fn is_met(&self, sink: &Sink) -> bool {
        self.nodes[sink.vertex].excess >= sink.demand
    }

    /// The start of `reached`, as far as it lies near the sink by other ways than through a hub.
    pub(crate) fn nearby(&self) -> &[Vertex] {
        &self.reached[..self.before_hubs.min(self.reached.len())]
    }

    /// Whether the last global relabelling reached a vertex, until flow is pushed again.
    pub(crate) fn is_reached(&self, vertex: Vertex) -> bool {
        self.label[vertex] != FAR
    }

    /// Starts loading what a sink's search reads first.
    #[inline]
    pub(crate) fn prefetch(&self, graph: Adjacency, vertex: Vertex) {
        graph.head.prefetch(graph.first[vertex]);
        graph.twin.prefetch(graph.first[vertex]);
        self.residual.prefetch(graph.first[vertex]);
        self.nodes.prefetch(vertex);
        self.label.prefetch(vertex);
    }

    /// Makes vertices sources, with all that then gain an excess of `bound`.
    pub(crate) fn add_sources(
        &mut self,
        graph: Adjacency,
        vertices: &[Vertex],
        bound: u64,
        meter: &mut Meter,
    ) -> Step {
        for &vertex in vertices {
            self.pending
                .push_if(self.nodes[vertex].excess != SOURCE, vertex)?;
        }
        self.saturate(graph, bound, meter)
    }

    /// Adds to the capacity of an edge.
    pub(crate) fn widen(
        &mut self,
        graph: Adjacency,
        dart: Dart,
        extra: u64,
        bound: u64,
        meter: &mut Meter,
    ) -> Step {
        for dart in [dart, graph.twin[dart]] {
            self.residual[dart] += extra;
            if self.nodes[graph.tail(dart)].excess == SOURCE {
                self.fill(dart, graph.head[dart], bound)?;
            }
        }
        self.saturate(graph, bound, meter)
    }

    fn saturate(&mut self, graph: Adjacency, bound: u64, meter: &mut Meter) -> Step {
        for &vertex in self.pending.iter() {
            self.nodes[vertex].excess = SOURCE;
        }
        while let Some(vertex) = self.pending.pop() {
            meter.spend(1 + graph.row(vertex).len())?;
            graph
                .out(vertex)
                .try_for_each(|(dart, head)| self.fill(dart, head, bound))?;
        }
        Ok(())
    }

    /// Saturates a dart out of a source.
    #[inline(always)]
    fn fill(&mut self, dart: Dart, head: Vertex, bound: u64) -> Alloc {
        let (amount, excess) = (self.residual.replace(dart, 0), &mut self.nodes[head].excess);
        if amount > 0 && *excess != SOURCE {
            *excess = excess.saturating_add(amount);
            if *excess >= bound {
                *excess = SOURCE;
                self.pending.push(head)?;
            }
        }
        Ok(())
    }

    /// Labels vertices outwards from the sink, until they hold its demand. If they run out first,
    /// they are a cut, whose length is returned and becomes the demand.
    pub(crate) fn relabel_globally(
        &mut self,
        graph: Adjacency,
        sink: &mut Sink,
        meter: &mut Meter,
    ) -> Step<Option<u64>> {
        let (labels, nodes, residual) = (&mut *self.label, &mut *self.nodes, &*self.residual);
        let reached = &mut self.reached;
        reached.iter().for_each(|&vertex| labels[vertex] = FAR);
        reached.assign([sink.vertex])?;
        labels[sink.vertex] = 0;
        self.layers.assign([Layer { size: 1, ..EMPTY }])?;
        self.hubs.clear();
        (sink.rounds, self.before_hubs) = (sink.rounds + 1, usize::MAX);
        let (mut seen, mut scanned, mut limit) =
            (u128::from(nodes[sink.vertex].excess), 0, usize::MAX);
        let (demand, mut at, mut resumed) = (u128::from(sink.demand), 0, 0);
        self.is_whole = loop {
            let due = self
                .hubs
                .get(resumed)
                .filter(|hub| at == reached.len() || !sink.spares(graph.row(hub.0).len(), scanned));
            let Some(vertex) = due.map(|hub| hub.0).or(reached.get(at).copied()) else {
                break true;
            };
            let (row, label) = (graph.row(vertex), labels[vertex] + 1);
            if due.is_none() && at > 0 && sink.spares(row.len(), scanned) {
                let withheld = nodes[vertex]
                    .excess
                    .saturating_sub(residual[nodes[vertex].current]);
                self.hubs.push((vertex, withheld))?;
                (seen, limit, at) = (seen - u128::from(withheld), usize::MAX, at + 1);
                continue;
            }
            if seen >= demand {
                // A margin leaves room for detours.
                limit = limit.min(sink.reach.max(scanned + scanned / 4));
                if scanned + row.len() > limit {
                    break false;
                }
            }
            match due {
                Some(&(_, withheld)) => {
                    self.before_hubs = self.before_hubs.min(reached.len());
                    (seen, resumed) = (seen + u128::from(withheld), resumed + 1)
                }
                None => at += 1,
            }
            scanned += row.len();
            // This search is bound by memory, so load what the coming vertices will read.
            if let Some(&later) = reached.get(at + AHEAD) {
                graph.head.prefetch(graph.first[later]);
                graph.twin.prefetch(graph.first[later]);
                let sooner = &graph.twin[graph.row(reached[at + AHEAD / 2])];
                sooner
                    .iter()
                    .take(AHEAD)
                    .for_each(|&inward| residual.prefetch(inward));
            }
            meter.spend(1 + row.len())?;
            self.layers.pad(label as usize + 1, EMPTY)?;
            let layer = &mut self.layers[label as usize];
            for (&tail, &inward) in graph.head[row].iter().zip(&graph.twin[row]) {
                if labels[tail] == FAR && residual[inward] > 0 {
                    labels[tail] = label;
                    reached.push(tail)?;
                    layer.size += 1;
                    graph.first.prefetch(tail);
                    let node = &mut nodes[tail];
                    node.current = inward;
                    if node.excess > 0 {
                        seen += u128::from(node.excess);
                        node.next = std::mem::replace(&mut layer.active, tail);
                    }
                }
            }
        };
        // Flow that entered a hub whose row is unread could not go on.
        self.hubs[resumed..]
            .iter()
            .for_each(|hub| labels[hub.0] = FAR);
        self.scanned = scanned;
        sink.demand = seen.min(demand) as u64;
        Ok((seen < demand).then_some(sink.demand))
    }

    /// Pushes the labelled excess towards the sink, until its demand is met or the labels are
    /// stale. Vertices whose excess reaches `bound` become sources.
    pub(crate) fn discharge(
        &mut self,
        graph: Adjacency,
        sink: &mut Sink,
        bound: u64,
        meter: &mut Meter,
    ) -> Step {
        let is_starved = !self.is_met(sink) && self.run_waves(graph, sink, bound, meter)?;
        sink.reach = if is_starved { 2 * self.scanned } else { 0 };
        self.saturate(graph, bound, meter)
    }

    /// Each wave runs from the farthest layer in. Returns whether the horizon ran out of excess.
    fn run_waves(
        &mut self,
        graph: Adjacency,
        sink: &Sink,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let mut effort = self.scanned / 2 + FREE_RELABELS;
        let mut top = self.layers.len() - 1;
        while top > 0 {
            let mut level = std::mem::take(&mut top);
            while level > 0 {
                let Some(vertex) = self.layers.get(level).and_then(|layer| layer.active.some())
                else {
                    level -= 1;
                    effort = effort.saturating_sub(1);
                    continue;
                };
                self.layers[level].active = self.nodes[vertex].next;
                let mut label = level;
                let row = graph.row(vertex);
                let is_hub = sink.spares(row.len(), self.scanned);
                let end = if is_hub {
                    self.nodes[vertex].current.plus(1)
                } else {
                    row.end()
                };
                while !self.push(graph, vertex, end, label, bound, meter)? {
                    if is_hub {
                        self.label[vertex] = FAR;
                        break;
                    }
                    let Some(rest) = effort.checked_sub(row.len()) else {
                        return Ok(false);
                    };
                    effort = rest;
                    let Some(higher) = self.relabel(graph, vertex, label, meter)? else {
                        break;
                    };
                    (label, top) = (higher, top.max(higher - 1));
                }
                if self.is_met(sink) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Pushes a vertex's excess one layer down, along its darts before `end`, and returns whether all of it went.
    #[inline]
    fn push(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        end: Dart,
        level: usize,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (nodes, residual) = (&mut *self.nodes, &mut *self.residual);
        let (mut excess, start) = (nodes[vertex].excess, nodes[vertex].current);
        let mut dart = start;
        while dart < end {
            let head = graph.head[dart];
            if self.label[head] == level as u32 - 1 && residual[dart] > 0 {
                let amount = excess.min(residual[dart]);
                if residual[dart] != UNLIMITED {
                    residual[dart] -= amount;
                    residual[graph.twin[dart]] += amount;
                }
                excess -= amount;
                let node = &mut nodes[head];
                if node.excess == 0 {
                    node.next = std::mem::replace(&mut self.layers[level - 1].active, head);
                }
                // Excess is lost only at a vertex that is a source before labels are next made.
                let before = node.excess;
                node.excess = before.saturating_add(amount).min(UNCUTTABLE);
                if node.excess >= bound && (before < bound || node.excess == UNCUTTABLE) {
                    self.pending.push(head)?;
                }
                if excess == 0 {
                    break;
                }
            }
            dart = dart.plus(1);
        }
        (nodes[vertex].excess, nodes[vertex].current) = (excess, dart);
        meter
            .spend(2 + start.until(dart).len())
            .map(|()| excess == 0)
    }

    /// Returns a vertex's new label, or `None` if it has left the horizon.
    #[inline]
    fn relabel(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        level: usize,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        meter.spend(graph.row(vertex).len())?;
        let mut lowest = u64::MAX;
        for (dart, head) in graph.out(vertex) {
            let label = if self.residual[dart] > 0 {
                self.label[head]
            } else {
                FAR
            };
            lowest = lowest.min(u64::from(label) << 32 | u64::from(dart.raw()));
        }
        let higher = (lowest >> 32) as usize + 1;
        self.label[vertex] = FAR;
        self.layers[level].size -= 1;
        if self.layers[level].size == 0 && higher > level {
            // Nothing beyond an empty layer can reach the sink.
            self.layers.truncate(level);
            self.is_whole = false;
        } else if self.is_whole && higher == self.layers.len() {
            self.layers.push(EMPTY)?;
        }
        let Some(layer) = self.layers.get_mut(higher) else {
            return Ok(None);
        };
        layer.size += 1;
        self.label[vertex] = higher as u32;
        self.nodes[vertex].current = Dart::new(lowest as u32 as usize);
        Ok(Some(higher))
    }
}

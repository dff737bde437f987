//! A preflow from a growing set of sources, and the push-relabel method that draws it to one sink.
//!
//! Every edge out of a source is saturated. So a set without sources has a cut as long as its
//! excess plus the residual capacity into it. Two things follow: a vertex whose excess reaches the
//! bound is on the sources' side of every better cut, and becomes one; and the vertices that can
//! reach the sink are a cut as long as their excess.
//!
//! Labels are distances to the sink. They exist only out to a *horizon* that holds enough excess,
//! so the work for a sink stays near it. A *hub* is a vertex whose row is longer than all that
//! work. Its row is read last, and until then it pushes only along the dart by which it was
//! reached.

mod discharge;
mod labels;
mod pull;

use crate::graph::{Adjacency, Dart, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Span, Step};
use crate::weight::Lengths;

/// The label of a vertex beyond the horizon.
const FAR: u32 = u32::MAX;
/// No shorter row is a hub's.
const HUB_DEGREE: usize = 48;
/// Hubs bend the labels, which the method's bound rests on. So they are spared only for this many
/// global relabellings of each sink.
const SPARING_ROUNDS: u32 = 64;
/// The excess of a source.
const SOURCE: u64 = u64::MAX;
/// The residual capacity of an uncuttable dart, which no flow changes. The two darts of any other
/// edge sum to less.
const UNLIMITED: u64 = u64::MAX;

#[inline(always)]
fn room_of(length: u64) -> u64 {
    if length == UNCUTTABLE {
        UNLIMITED
    } else {
        length
    }
}

/// A vertex that flow is being drawn to.
pub(crate) struct Sink {
    pub(crate) vertex: Vertex,
    /// Only a shorter cut is of use. It falls to the length of each one found.
    pub(crate) demand: u64,
    /// The darts that the next global relabelling is to scan at least.
    reach: usize,
    rounds: u32,
    /// Whether the sources are few and far, so that exact labels pay sooner.
    is_remote: bool,
}

impl Sink {
    pub(crate) fn new(vertex: Vertex, demand: u64) -> Self {
        Self {
            vertex,
            demand,
            reach: 0,
            rounds: 0,
            is_remote: false,
        }
    }

    /// A sink that is not chosen for lying next to the sources.
    pub(crate) fn remote(vertex: Vertex, demand: u64) -> Self {
        Self {
            is_remote: true,
            ..Self::new(vertex, demand)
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
    /// The residual capacity of each dart's twin. Searches run against the flow, and so read it in
    /// the order of a row.
    inflow_room: IdVec<Dart, u64>,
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
    /// The hubs that keep their excess while more may come, each with its layer.
    gathering: List<(Vertex, usize)>,
    /// What a hub's darts can carry into each layer.
    layer_room: List<u64>,
    /// Vertices that are to become sources.
    pending: List<Vertex>,
}

impl Preflow {
    /// Starts with no flow and no source.
    pub(crate) fn start(&mut self, graph: Adjacency, lengths: Lengths, meter: &mut Meter) -> Step {
        self.empty(graph, meter)?;
        lengths.tabulate(&mut self.inflow_room, graph.links(), room_of, meter)
    }

    /// The same for any function of the darts.
    pub(crate) fn start_by(
        &mut self,
        graph: Adjacency,
        length: impl Fn(Dart) -> u64,
        meter: &mut Meter,
    ) -> Step {
        self.empty(graph, meter)?;
        meter.tabulate(&mut self.inflow_room, graph.links(), |dart| {
            room_of(length(dart))
        })
    }

    fn empty(&mut self, graph: Adjacency, meter: &mut Meter) -> Step {
        meter.refill(&mut self.nodes, graph.count(), Holding::default())?;
        meter.refill(&mut self.label, graph.count(), FAR)?;
        self.reached.clear();
        self.pending.clear();
        Ok(self.reached.reserve(graph.count())?)
    }

    /// Whether no cut shorter than its demand parts a sink from the sources.
    pub(crate) fn is_met(&self, sink: &Sink) -> bool {
        self.nodes[sink.vertex].excess >= sink.demand
    }

    /// What can still flow into a vertex, or the largest number if that is too much to count.
    #[inline]
    pub(crate) fn room_into(&self, graph: Adjacency, vertex: Vertex) -> u64 {
        let rooms = self.inflow_room[graph.row(vertex)].iter();
        rooms.fold(0, |sum, &room| sum.saturating_add(room))
    }

    pub(crate) fn is_source(&self, vertex: Vertex) -> bool {
        self.nodes[vertex].excess == SOURCE
    }

    /// The length of an edge that can be cut, or less if an end is a source. The caller's own
    /// lengths may lie anywhere in memory.
    #[inline]
    pub(crate) fn least_length(&self, graph: Adjacency, dart: Dart) -> u64 {
        self.inflow_room[dart].midpoint(self.inflow_room[graph.twin[dart]])
    }

    /// The start of `reached`, as far as it lies near the sink by other ways than through a hub.
    pub(crate) fn nearby(&self) -> &[Vertex] {
        &self.reached[..self.before_hubs.min(self.reached.len())]
    }

    /// How many layers the labels span.
    pub(crate) fn depth(&self) -> usize {
        self.layers.len()
    }

    /// Starts loading what a sink's search reads first.
    #[inline]
    pub(crate) fn prefetch(&self, graph: Adjacency, vertex: Vertex) {
        graph.head.prefetch(graph.first[vertex]);
        graph.twin.prefetch(graph.first[vertex]);
        self.inflow_room.prefetch(graph.first[vertex]);
        self.nodes.prefetch(vertex);
        self.label.prefetch(vertex);
    }

    /// Starts loading all that flows read at some vertices.
    pub(crate) fn prefetch_all(&self, graph: Adjacency, vertices: Span<Vertex>) {
        let darts = graph.first[vertices.start()].until(graph.first[vertices.end()]);
        self.nodes.prefetch_all(vertices);
        self.label.prefetch_all(vertices);
        self.inflow_room.prefetch_all(darts);
        graph.head.prefetch_all(darts);
        graph.twin.prefetch_all(darts);
    }

    /// Makes vertices sources, with all that then gain an excess of `bound`.
    pub(crate) fn add_sources(
        &mut self,
        graph: Adjacency,
        vertices: &[Vertex],
        bound: u64,
        meter: &mut Meter,
    ) -> Step {
        self.pending.extend_from_slice(vertices)?;
        self.saturate(graph, bound, meter)
    }

    fn forget_labels(&mut self) {
        let labels = &mut *self.label;
        self.reached.iter().for_each(|&vertex| labels[vertex] = FAR);
        self.reached.clear();
    }

    fn saturate(&mut self, graph: Adjacency, bound: u64, meter: &mut Meter) -> Step {
        // A hub may be pending once for each of its neighbors.
        let nodes = &mut *self.nodes;
        self.pending
            .retain(|&vertex| std::mem::replace(&mut nodes[vertex].excess, SOURCE) != SOURCE);
        while let Some(vertex) = self.pending.pop() {
            meter.spend(1 + graph.row(vertex).len())?;
            graph
                .out(vertex)
                .try_for_each(|(dart, head)| self.fill(graph.twin[dart], head, bound))?;
        }
        Ok(())
    }

    /// Saturates the dart out of a source that has this twin.
    #[inline(always)]
    fn fill(&mut self, twin: Dart, head: Vertex, bound: u64) -> Alloc {
        let (amount, excess) = (
            self.inflow_room.replace(twin, 0),
            &mut self.nodes[head].excess,
        );
        if amount > 0 && *excess != SOURCE {
            *excess = excess.saturating_add(amount);
            if *excess >= bound {
                *excess = SOURCE;
                self.pending.push(head)?;
            }
        }
        Ok(())
    }
}

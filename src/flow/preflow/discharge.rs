//! Pushing and relabelling within the horizon.

use super::{EMPTY, FAR, HUB_DEGREE, Preflow, Sink, UNLIMITED};
use crate::graph::{Adjacency, Dart, UNCUTTABLE, Vertex};
use crate::support::{Id, Meter, Step, scramble};

/// The darts that relabelling may scan before even the smallest global relabelling is repeated.
const FREE_RELABELS: usize = 128;

impl Preflow {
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
        // The last search may have stopped short of its reach, before a long row.
        let reach = self.scanned.max(sink.reach).min(graph.link_count());
        sink.reach = if is_starved { 2 * reach } else { 0 };
        self.saturate(graph, bound, meter)
    }

    /// Each wave runs from the farthest layer in. Returns whether the horizon was too near.
    fn run_waves(
        &mut self,
        graph: Adjacency,
        sink: &Sink,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        // A hub's turn comes last, and would find a small effort spent.
        let mut effort = match sink.is_remote && self.hubs.is_empty() {
            true => self.scanned / 8 + FREE_RELABELS / 2,
            false => self.scanned / 2 + FREE_RELABELS,
        };
        let mut top = self.layers.len() - 1;
        self.gathering.clear();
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
                let reached = if !sink.spares(graph.row(vertex).len(), 0) {
                    self.discharge_vertex(graph, vertex, level, bound, &mut effort, meter)?
                } else if effort > 0 && top > 0 {
                    self.gathering.push((vertex, level))?;
                    continue;
                } else {
                    self.discharge_hub(graph, (vertex, level), sink, bound, &mut effort, meter)?
                };
                let Some(label) = reached else {
                    return Ok(false);
                };
                if label > level {
                    top = top.max(label - 1);
                }
                if self.is_met(sink) {
                    return Ok(false);
                }
            }
            if top == 0 {
                top = self.wake_hubs();
            }
        }
        Ok(true)
    }

    /// Pushes and relabels until a vertex has no excess or leaves the horizon. Returns its last
    /// label, or `None` if the effort is spent.
    #[inline(always)]
    fn discharge_vertex(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        mut label: usize,
        bound: u64,
        effort: &mut usize,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        let row = graph.row(vertex);
        while !self.push(graph, vertex, row.end(), label, bound, meter)? {
            match effort.checked_sub(row.len()) {
                Some(rest) => *effort = rest,
                None if row.len() > HUB_DEGREE => return Ok(Some(self.abandon(vertex, label))),
                None => return Ok(None),
            }
            match self.relabel(graph, vertex, [label, 0], meter)? {
                Some(higher) => label = higher,
                None => break,
            }
        }
        Ok(Some(label))
    }

    /// The same for a row that is to be read as seldom as can be. One that is far longer than the
    /// search was is not read at all. Another leaps to the label that it needs.
    #[cold]
    fn discharge_hub(
        &mut self,
        graph: Adjacency,
        (hub, mut label): (Vertex, usize),
        sink: &Sink,
        bound: u64,
        effort: &mut usize,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        let row = graph.row(hub);
        if sink.spares(row.len(), self.scanned) {
            let end = self.nodes[hub].current.plus(1);
            let is_rid = self.push(graph, hub, end, label, bound, meter)?;
            return Ok(Some(if is_rid {
                label
            } else {
                self.abandon(hub, label)
            }));
        }
        if *effort > 0 {
            if self.push(graph, hub, row.end(), label, bound, meter)? {
                return Ok(Some(label));
            }
            *effort = effort.saturating_sub(row.len());
            let least = self.leap(graph, hub, meter)?;
            match self.relabel(graph, hub, [label, least], meter)? {
                Some(higher) => label = higher,
                None => return Ok(Some(label)),
            }
        }
        self.discharge_vertex(graph, hub, label, bound, effort, meter)
    }

    /// Leaves a vertex with its excess until the next global relabelling, and returns its label.
    fn abandon(&mut self, vertex: Vertex, label: usize) -> usize {
        self.label[vertex] = FAR;
        label
    }

    /// Makes the hubs that were gathering excess active, and returns the highest of their labels.
    fn wake_hubs(&mut self) -> usize {
        let mut top = 0;
        while let Some((hub, label)) = self.gathering.pop() {
            if let Some(layer) = self.layers.get_mut(label) {
                self.nodes[hub].next = std::mem::replace(&mut layer.active, hub);
                top = top.max(label);
            }
        }
        top
    }

    /// Pushes a vertex's excess down, along its darts before `end`. Returns whether all of it went.
    #[inline(always)]
    fn push(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        end: Dart,
        level: usize,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (nodes, inflow_room) = (&mut *self.nodes, &mut *self.inflow_room);
        let (mut excess, start) = (nodes[vertex].excess, nodes[vertex].current);
        let mut dart = start;
        while dart < end {
            let head = graph.head[dart];
            let lower = self.label[head] as usize;
            let twin = graph.twin[dart];
            if (lower < level) & (inflow_room[twin] > 0) {
                let amount = excess.min(inflow_room[twin]);
                if inflow_room[twin] != UNLIMITED {
                    inflow_room[twin] -= amount;
                    inflow_room[dart] += amount;
                }
                excess -= amount;
                let node = &mut nodes[head];
                if node.excess == 0 {
                    node.next = std::mem::replace(&mut self.layers[lower].active, head);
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

    /// The label from which a hub can be rid of its excess. Rising one layer at a time would scan
    /// its row for each.
    fn leap(&mut self, graph: Adjacency, hub: Vertex, meter: &mut Meter) -> Step<usize> {
        meter.spend(graph.row(hub).len())?;
        meter.refill(&mut self.layer_room, self.layers.len() - 1, 0)?;
        for (dart, head) in graph.out(hub) {
            if let Some(room) = self.layer_room.get_mut(self.label[head] as usize) {
                *room = room.saturating_add(self.inflow_room[graph.twin[dart]]);
            }
        }
        let (mut excess, mut label) = (self.nodes[hub].excess, 0);
        for (&room, above) in self.layer_room.iter().zip(1..) {
            label = if excess.min(room) > 0 { above } else { label };
            excess = excess.saturating_sub(room);
        }
        Ok(label)
    }

    /// Returns a vertex's new label, which is `least` or more, or `None` if it has left the horizon.
    #[inline(always)]
    fn relabel(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        [level, least]: [usize; 2],
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        meter.spend(graph.row(vertex).len())?;
        // Ties are broken as if at random. If the rows of a lattice all began with the way back,
        // excess would retrace its whole path at each obstacle. A hub reads its row from the start.
        let is_short = graph.row(vertex).len() <= HUB_DEGREE;
        let (mut lowest, salt) = (
            u64::MAX,
            u32::from(is_short) * scramble(vertex.index() + level),
        );
        for (dart, head) in graph.out(vertex) {
            let label = if self.inflow_room[graph.twin[dart]] > 0 {
                self.label[head]
            } else {
                FAR
            };
            lowest = lowest.min(u64::from(label) << 32 | u64::from(dart.raw() ^ salt));
        }
        let (mut higher, mut current) = (
            (lowest >> 32) as usize + 1,
            Dart::new((lowest as u32 ^ salt) as usize),
        );
        if least > higher {
            (higher, current) = (least, graph.first[vertex]);
        }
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
        self.nodes[vertex].current = current;
        Ok(Some(higher))
    }
}

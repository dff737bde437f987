//! Global relabelling: a search back from the sink, out to the horizon.

use super::{EMPTY, FAR, HUB_DEGREE, Layer, Preflow, Sink};
use crate::graph::{Adjacency, Vertex};
use crate::support::{Meter, Step};

/// How many places down the queue a row is fetched.
const AHEAD: usize = 8;
/// The most darts that are read in one go.
const STRETCH: usize = 1 << 12;
/// A dart is narrow if it can carry less than a sink's demand over this.
const NARROW: u64 = 1 << 10;

impl Preflow {
    /// Labels vertices outwards from the sink, until they hold its demand. If they run out first,
    /// they are a cut, whose length is returned and becomes the demand.
    pub(crate) fn relabel_globally(
        &mut self,
        graph: Adjacency,
        sink: &mut Sink,
        meter: &mut Meter,
    ) -> Step<Option<u64>> {
        self.forget_labels();
        let (labels, nodes, inflow_room) = (&mut *self.label, &mut *self.nodes, &*self.inflow_room);
        let reached = &mut self.reached;
        reached.push(sink.vertex)?;
        labels[sink.vertex] = 0;
        self.layers.assign([Layer { size: 1, ..EMPTY }])?;
        self.hubs.clear();
        (sink.rounds, self.before_hubs) = (sink.rounds + 1, usize::MAX);
        let (mut seen, mut scanned, mut limit) =
            (u128::from(nodes[sink.vertex].excess), 0, usize::MAX);
        let (demand, mut at, mut resumed) = (u128::from(sink.demand), 0, 0);
        self.is_whole = loop {
            // Through narrow darts, a hub would make everything seem near and carry little.
            let must_wait = |vertex: Vertex| {
                let degree = graph.row(vertex).len();
                let is_narrow =
                    || inflow_room[graph.twin[nodes[vertex].current]] < sink.demand / NARROW;
                sink.spares(degree, scanned) || sink.spares(degree, scanned / 16) && is_narrow()
            };
            let due = self
                .hubs
                .get(resumed)
                .filter(|hub| at == reached.len() || !must_wait(hub.0));
            let Some(vertex) = due.map(|hub| hub.0).or(reached.get(at).copied()) else {
                break true;
            };
            let (row, label) = (graph.row(vertex), labels[vertex] + 1);
            if due.is_none() && at > 0 && row.len() > HUB_DEGREE && must_wait(vertex) {
                let withheld = nodes[vertex]
                    .excess
                    .saturating_sub(inflow_room[graph.twin[nodes[vertex].current]]);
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
            self.layers.pad(label as usize + 1, EMPTY)?;
            let (mut layer, mut row, before) = (self.layers[label as usize], row, scanned + at);
            let mut stop = if resumed < self.hubs.len() {
                0
            } else {
                limit.min(scanned + STRETCH)
            };
            // The rows of one layer are read in one go, until anything needs a decision.
            loop {
                scanned += row.len();
                // This search is bound by memory, so load what the coming vertices will read.
                if let Some(&later) = reached.get(at + AHEAD) {
                    let first = graph.first[later];
                    graph.head.prefetch(first);
                    graph.twin.prefetch(first);
                    inflow_room.prefetch(first);
                }
                for ((&tail, &inward), &room) in graph.head[row]
                    .iter()
                    .zip(&graph.twin[row])
                    .zip(&inflow_room[row])
                {
                    if (labels[tail] == FAR) & (room > 0) {
                        labels[tail] = label;
                        reached.push(tail)?;
                        layer.size += 1;
                        graph.first.prefetch(tail);
                        let node = &mut nodes[tail];
                        node.current = inward;
                        if node.excess > 0 {
                            seen += u128::from(node.excess);
                            if seen >= demand && limit == usize::MAX {
                                stop = 0;
                            }
                            node.next = std::mem::replace(&mut layer.active, tail);
                        }
                    }
                }
                let Some(&next) = reached.get(at) else { break };
                row = graph.row(next);
                if labels[next] + 1 != label || row.len() > HUB_DEGREE || scanned + row.len() > stop
                {
                    break;
                }
                at += 1;
            }
            self.layers[label as usize] = layer;
            meter.spend(1 + scanned + at - before)?;
        };
        // Flow that entered a hub whose row is unread could not go on.
        self.hubs[resumed..]
            .iter()
            .for_each(|hub| labels[hub.0] = FAR);
        self.scanned = scanned;
        sink.demand = seen.min(demand) as u64;
        Ok((seen < demand).then_some(sink.demand))
    }
}

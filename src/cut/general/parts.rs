//! The parts that the edges of positive length form.

use super::candidates::Candidates;
use super::network::Network;
use crate::graph::{Edge, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

pub(super) const NO_VISIT: Option<fn(Edge) -> Alloc> = None;

#[derive(Default)]
pub(super) struct Parts {
    /// A vertex's place in the breadth-first order of its part, or `NONE`.
    pub(super) number: IdVec<Vertex, Vertex>,
    /// The part that was last searched, in that order.
    pub(super) members: List<Vertex>,
    hubs: List<Vertex>,
}

impl Parts {
    /// Searches the first terminal's part, and visits its edges with their ends so numbered. Returns
    /// whether it has all the terminals. If not, the cuts round the parts replace all that were found.
    ///
    /// With no edges to visit, hubs are searched last, so that the order follows the rest of the graph.
    pub(super) fn connect(
        &mut self,
        network: Network,
        found: &mut Candidates,
        meter: &mut Meter,
        visit: Option<impl FnMut(Edge) -> Alloc>,
    ) -> Step<bool> {
        meter.refill(&mut self.number, network.graph.count(), Vertex::NONE)?;
        self.search(network, network.terminals[0], meter, visit)?;
        if !network
            .terminals
            .iter()
            .any(|&terminal| self.number[terminal].is_none())
        {
            return Ok(true);
        }
        found.clear();
        network.report(0, &mut self.members, found)?;
        for &terminal in network.terminals {
            if found.is_list && self.number[terminal].is_none() {
                self.search(network, terminal, meter, NO_VISIT)?;
                network.report(0, &mut self.members, found)?;
            }
        }
        Ok(false)
    }

    fn search(
        &mut self,
        network: Network,
        from: Vertex,
        meter: &mut Meter,
        mut visit: Option<impl FnMut(Edge) -> Alloc>,
    ) -> Step {
        let (graph, mut own) = (network.graph, Vertex::ZERO);
        self.members.assign([from])?;
        self.number[from] = own;
        self.hubs.clear();
        let hub_degree = if visit.is_some() {
            usize::MAX
        } else {
            graph.link_count().isqrt().max(64)
        };
        loop {
            let vertex = match self.members.get(own.index()) {
                Some(&hub) if graph.row(hub).len() > hub_degree => {
                    self.hubs.push(hub)?;
                    own = own.plus(1);
                    continue;
                }
                Some(&vertex) => {
                    own = own.plus(1);
                    vertex
                }
                None => match self.hubs.pop() {
                    Some(hub) => hub,
                    None => return Ok(()),
                },
            };
            // This search is bound by memory, so load what the coming vertices will read.
            if let Some(&[_, _, _, soon, .., later]) =
                self.members[own.index()..].first_chunk::<9>()
            {
                graph.head.prefetch(graph.first[later]);
                graph
                    .row(soon)
                    .take(6)
                    .for_each(|dart| network.lengths.prefetch(dart));
            }
            let tail = self.number[vertex];
            meter.spend(1 + graph.row(vertex).len())?;
            let Some(visit) = &mut visit else {
                // Only the edges to new vertices need their lengths read.
                for (dart, head) in graph.out(vertex) {
                    if self.number[head].is_none() && network.lengths.at(dart) > 0 {
                        self.number[head] = Vertex::new(self.members.len());
                        self.members.push(head)?;
                    }
                }
                continue;
            };
            network.lengths.each_positive(
                graph.row(vertex),
                |_| true,
                |dart, length| {
                    let number = &mut self.number[graph.head[dart]];
                    if number.is_none() {
                        *number = Vertex::new(self.members.len());
                        self.members.push(graph.head[dart])?;
                    }
                    match [tail, *number] {
                        ends if tail < *number => visit(Edge { ends, length }),
                        _ => Ok(()),
                    }
                },
            )?;
        }
    }
}

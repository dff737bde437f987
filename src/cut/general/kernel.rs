//! The graph that is left after contracting, and the contracting itself.

use super::finds::Finds;
use super::network::{Cluster, Network};
use super::parts::{Met, Parts};
use crate::graph::{Adjacency, NONE};
use crate::memory::Grow;
use crate::meter::{Meter, Step};
use crate::sets::Sets;
use crate::weight::{Lengths, UNCUTTABLE};

/// A simple graph without edges of length 0.
#[derive(Default)]
pub(super) struct Kernel {
    /// Whether it has been built for the search at hand.
    pub(super) is_built: bool,
    adjacency: Adjacency,
    length: Vec<u64>,
    terminals: Vec<u32>,
    clusters: Vec<Cluster>,
    size: usize,
}

impl Kernel {
    /// The kernel, or `whole` until one is built.
    pub(super) fn or<'a>(&'a self, whole: Network<'a>) -> Network<'a> {
        if !self.is_built {
            return whole;
        }
        Network {
            adjacency: &self.adjacency,
            lengths: Lengths::plain(&self.length),
            terminals: &self.terminals,
            clusters: &self.clusters,
            size: self.size,
        }
    }
}

#[derive(Clone, Copy)]
struct Edge {
    ends: [u32; 2],
    length: u64,
}

/// Contracts in two steps, so that a kernel can be replaced with its own contraction.
#[derive(Default)]
pub(super) struct Contraction {
    /// By old vertex: its new one, and the next old one that shares it.
    image: Vec<u32>,
    link: Vec<u32>,
    /// By new vertex: its first old one.
    first: Vec<u32>,
    /// By new vertex: the latest edge into it.
    latest: Vec<u32>,
    edges: Vec<Edge>,
    terminals: Vec<u32>,
    clusters: Vec<Cluster>,
    size: usize,
}

impl Contraction {
    /// Reads the first terminal's part of the caller's graph, and returns whether it has all the
    /// terminals. The rest can be on either side of a cut, and is left out.
    pub(super) fn gather_support(
        &mut self,
        whole: Network,
        parts: &mut Parts,
        finds: &mut Finds,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.edges.clear();
        let keep = |Met { ends, length, .. }| self.edges.try_push(Edge { ends, length });
        if !parts.connect(whole, finds, meter, keep)? {
            return Ok(false);
        }
        finds.next.pad(whole.size, NONE)?;
        self.size = parts.members.len();
        self.clusters
            .assign(parts.members.iter().map(|&vertex| whole.cluster(vertex)))?;
        self.terminals.assign(
            whole
                .terminals
                .iter()
                .map(|&terminal| parts.rank[terminal as usize]),
        )?;
        Ok(true)
    }

    /// Reads `network` with each of `sets` as one vertex. `next` is that of [`Finds`].
    pub(super) fn gather(
        &mut self,
        network: Network,
        sets: &mut Sets,
        next: &mut Vec<u32>,
        meter: &mut Meter,
    ) -> Step {
        next.pad(network.size, NONE)?;
        self.size = network.size;
        self.number(network, sets, next, meter)?;
        meter.refill(&mut self.latest, self.clusters.len(), NONE)?;
        self.terminals.clear();
        for &terminal in network.terminals {
            let image = self.image[terminal as usize];
            if std::mem::replace(&mut self.latest[image as usize], 0) == NONE {
                self.terminals.try_push(image)?;
            }
        }
        self.latest.fill(NONE);
        self.merge_edges(network, meter)
    }

    /// Numbers the sets, and lists the members of each.
    fn number(
        &mut self,
        network: Network,
        sets: &mut Sets,
        next: &mut [u32],
        meter: &mut Meter,
    ) -> Step {
        let count = network.vertex_count();
        meter.refill(&mut self.image, count, NONE)?;
        meter.refill(&mut self.link, count, NONE)?;
        self.first.clear();
        self.clusters.clear();
        for vertex in 0..count as u32 {
            meter.spend(1)?;
            // A parent is no greater than its child, and so has its number already.
            let (parent, own) = (sets.parent(vertex), network.cluster(vertex));
            if parent == vertex {
                self.image[vertex as usize] = self.clusters.len() as u32;
                self.clusters.try_push(Cluster {
                    is_new: false,
                    ..own
                })?;
                self.first.try_push(vertex)?;
                continue;
            }
            let image = self.image[parent as usize];
            self.image[vertex as usize] = image;
            self.link[vertex as usize] = std::mem::replace(&mut self.first[image as usize], vertex);
            let cluster = &mut self.clusters[image as usize];
            next[cluster.last as usize] = own.run.first;
            cluster.run.size += own.run.size;
            (cluster.last, cluster.is_new) = (own.last, true);
        }
        Ok(())
    }

    /// Lists each edge once. The largest cluster is often most of the graph, so its edges are taken
    /// from their other ends.
    fn merge_edges(&mut self, network: Network, meter: &mut Meter) -> Step {
        let Network {
            adjacency, lengths, ..
        } = network;
        let images = 0..self.clusters.len() as u32;
        let size = |&image: &u32| self.clusters[image as usize].run.size;
        let largest = images.clone().max_by_key(size).unwrap_or(0);
        self.edges.clear();
        for tail in images.filter(|&image| image != largest) {
            let (start, mut member) = (self.edges.len() as u32, self.first[tail as usize]);
            while member != NONE {
                let darts = adjacency.darts(member);
                meter.spend(1 + darts.len())?;
                self.edges.make_room(darts.len())?;
                for dart in darts {
                    let length = lengths.at(dart);
                    if length == 0 {
                        continue;
                    }
                    let head = self.image[adjacency.head[dart] as usize];
                    if head >= tail && head != largest {
                        continue;
                    }
                    let latest = &mut self.latest[head as usize];
                    if *latest == NONE || *latest < start {
                        *latest = self.edges.len() as u32;
                        self.edges.push(Edge {
                            ends: [tail, head],
                            length,
                        });
                    } else {
                        let sum = &mut self.edges[*latest as usize].length;
                        *sum = sum.saturating_add(length).min(UNCUTTABLE);
                    }
                }
                member = self.link[member as usize];
            }
        }
        Ok(())
    }

    /// Replaces `kernel` with what was gathered.
    pub(super) fn build(&mut self, kernel: &mut Kernel, meter: &mut Meter) -> Step {
        (kernel.is_built, kernel.size) = (true, self.size);
        meter.copy(&mut kernel.terminals, &self.terminals)?;
        meter.copy(&mut kernel.clusters, &self.clusters)?;
        let Adjacency {
            offsets,
            head,
            twin,
        } = &mut kernel.adjacency;
        // A counting sort. `offsets[v + 1]` is the cursor of row `v`, and so ends as its end.
        meter.refill(offsets, self.clusters.len() + 2, 0)?;
        for end in self.edges.iter().flat_map(|edge| edge.ends) {
            meter.spend(1)?;
            offsets[end as usize + 2] += 1;
        }
        for vertex in 2..offsets.len() {
            offsets[vertex] += offsets[vertex - 1];
        }
        let darts = 2 * self.edges.len();
        meter.refill(head, darts, 0)?;
        meter.refill(twin, darts, 0)?;
        meter.refill(&mut kernel.length, darts, 0)?;
        for &Edge { ends, length } in &self.edges {
            meter.spend(2)?;
            let darts = ends.map(|end| {
                offsets[end as usize + 1] += 1;
                offsets[end as usize + 1] - 1
            });
            for (own, other) in [(0, 1), (1, 0)] {
                let dart = darts[own] as usize;
                (head[dart], twin[dart], kernel.length[dart]) = (ends[other], darts[other], length);
            }
        }
        offsets.pop();
        Ok(())
    }
}

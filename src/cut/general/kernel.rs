//! The problem that is left after contracting.

use super::candidates::{Candidates, Run};
use super::junctions::Junctions;
use super::merges::Merges;
use super::network::Network;
use super::parts::Parts;
use super::paths::HalfPaths;
use crate::graph::{Contraction, Edge, Vertex, Weighted};
use crate::support::{Id, IdSlice, IdVec, List, Meter, Sets, Step};
use crate::weight::Lengths;

const BLOCK: usize = 1 << 12;

/// A simple graph without edges of length 0.
#[derive(Default)]
pub(super) struct Kernel {
    /// Whether it has been built for the search at hand.
    pub(super) is_built: bool,
    /// Whether [`Merges`] have run in that search.
    pub(super) is_merged: bool,
    graph: Weighted,
    terminals: List<Vertex>,
    runs: IdVec<Vertex, Run>,
    size: usize,
    /// Whether the last contraction formed a vertex, so that its own cut is yet to be looked at.
    pub(super) is_new: IdVec<Vertex, bool>,
    contraction: Contraction,
    pub(super) edges: List<Edge>,
    is_listed: IdVec<Vertex, bool>,
    junctions: Junctions,
    merges: Merges,
}

impl Kernel {
    /// The kernel, or `whole` until one is built.
    pub(super) fn or<'a>(&'a self, whole: Network<'a>) -> Network<'a> {
        if self.is_built { self.network() } else { whole }
    }

    pub(super) fn network(&self) -> Network<'_> {
        Network {
            graph: self.graph.csr.rows(),
            lengths: Lengths::plain(&self.graph.length),
            terminals: &self.terminals,
            is_taken: false,
            runs: &self.runs,
            size: self.size,
        }
    }

    /// Becomes the first terminal's part of the caller's graph, if that has all the terminals. The
    /// rest can be on either side of a cut, and is left out.
    pub(super) fn take_support(
        &mut self,
        whole: Network,
        parts: &mut Parts,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.edges.clear();
        if !parts.connect(whole, found, meter, Some(|edge| self.edges.push(edge)))? {
            return Ok(false);
        }
        (self.is_built, self.size) = (true, parts.members.len());
        self.runs
            .assign(parts.members.iter().copied().map(Run::of))?;
        self.terminals.assign(
            whole
                .terminals
                .iter()
                .map(|&terminal| parts.number[terminal]),
        )?;
        self.graph
            .fill(self.size, &self.edges, |_, _| (), meter)
            .map(|()| true)
    }

    /// Becomes the graph between the [`Junctions`] of the caller's.
    pub(super) fn take_junctions(
        &mut self,
        whole: Network,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        self.junctions.gather(whole, &mut self.runs, found, meter)?;
        let Junctions { number, merger, .. } = &self.junctions;
        (self.is_built, self.size) = (true, self.runs.values().map(|run| run.size as usize).sum());
        self.is_new
            .assign(self.runs.values().map(|run| run.size > 1))?;
        self.terminals
            .assign(whole.terminals.iter().map(|&terminal| number[terminal]))?;
        self.graph
            .fill(self.runs.len(), merger.edges.as_slice(), |_, _| (), meter)
    }

    /// Makes one vertex of each of `sets`.
    pub(super) fn contract(
        &mut self,
        whole: Network,
        sets: &Sets<Vertex>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        found.next.pad(whole.size, Vertex::NONE)?;
        let (graph, lengths) = if self.is_built {
            (self.graph.csr.rows(), Lengths::plain(&self.graph.length))
        } else {
            meter.copy(&mut self.terminals, whole.terminals)?;
            self.runs.clear();
            self.size = whole.size;
            (whole.graph, whole.lengths)
        };
        let image = self
            .contraction
            .contract(graph, |dart| lengths.at(dart), sets, meter)?;
        join_runs(&mut self.runs, &mut self.is_new, image, found, meter)?;
        self.terminals
            .iter_mut()
            .for_each(|terminal| *terminal = image[*terminal]);
        self.is_listed.refill(self.runs.len(), false)?;
        self.terminals
            .retain(|&terminal| !self.is_listed.replace(terminal, true));
        self.is_built = true;
        self.contraction.build(&mut self.graph, meter)
    }

    /// Becomes the caller's graph of terminals, whose edges are in `edges`, with each path as one
    /// vertex, and goes on by [`Merges`].
    pub(super) fn merge_paths(
        &mut self,
        paths: &mut HalfPaths,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        let image = paths.find(&mut self.edges, &mut self.runs, found, meter)?;
        (self.is_built, self.size) = (true, image.len());
        self.edges.retain_mut(|edge| {
            edge.ends = [image[edge.ends[0]], image[edge.ends[1]]];
            (edge.ends[0] != edge.ends[1]) & (edge.length > 0)
        });
        self.terminals.assign(self.runs.ids())?;
        self.merge_listed(found, meter)
    }

    /// Shrinks a kernel further, by [`Merges`].
    pub(super) fn merge_pairs(
        &mut self,
        whole: Network,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        found.next.pad(whole.size, Vertex::NONE)?;
        let (graph, lengths) = (self.graph.csr.rows(), Lengths::plain(&self.graph.length));
        list_edges(Network::new(graph, lengths, &[]), &mut self.edges, meter)?;
        self.merge_listed(found, meter)
    }

    fn merge_listed(&mut self, found: &mut Candidates, meter: &mut Meter) -> Step {
        self.is_merged = true;
        self.merges.run(
            &mut self.edges,
            &mut self.runs,
            &mut self.terminals,
            found,
            meter,
        )?;
        self.graph
            .fill(self.runs.len(), &self.edges, |_, _| (), meter)
    }
}

/// Joins the runs that have one image, in place, as no new number is greater than its old one.
/// Without runs, each vertex is its own.
fn join_runs(
    runs: &mut IdVec<Vertex, Run>,
    is_new: &mut IdVec<Vertex, bool>,
    image: &IdSlice<Vertex, Vertex>,
    found: &mut Candidates,
    meter: &mut Meter,
) -> Step {
    if runs.is_empty() {
        meter.tabulate(runs, image.ids(), Run::of)?;
    }
    meter.refill(is_new, image.len(), false)?;
    let (sets, mut count) = (&mut **runs, Vertex::ZERO);
    for block in image.ids().blocks(BLOCK) {
        meter.spend(block.len())?;
        for (old, new) in image.within(block) {
            let has_begun = new < count;
            (sets[new], is_new[new]) = (found.join_if(has_begun, sets[new], sets[old]), has_begun);
            count = count.max(new.plus(1));
        }
    }
    runs.truncate(count.index());
    is_new.truncate(count.index());
    Ok(())
}

/// Lists the edges of positive length.
pub(super) fn list_edges(
    Network { graph, lengths, .. }: Network,
    edges: &mut List<Edge>,
    meter: &mut Meter,
) -> Step {
    edges.clear();
    edges.reserve(graph.link_count() / 2 + 1)?;
    for block in graph.links().blocks(BLOCK) {
        meter.spend(block.len())?;
        lengths.each_positive(
            block,
            |dart| dart < graph.twin[dart],
            |dart, length| {
                let ends = [graph.tail(dart), graph.head[dart]];
                edges.push(Edge { ends, length })
            },
        )?;
    }
    Ok(())
}

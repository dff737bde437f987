//! The problem that is left after contracting.

use super::candidates::{Candidates, Run};
use super::network::Network;
use super::parts::Parts;
use crate::graph::{Contraction, Edge, Vertex, Weighted};
use crate::support::{Alloc, Id, IdVec, List, Meter, Sets, Step};
use crate::weight::Lengths;

/// A simple graph without edges of length 0.
#[derive(Default)]
pub(super) struct Kernel {
    /// Whether it has been built for the search at hand.
    pub(super) is_built: bool,
    graph: Weighted,
    terminals: List<Vertex>,
    runs: IdVec<Vertex, Run>,
    size: usize,
    /// Whether the last contraction formed a vertex, so that its own cut is yet to be looked at.
    pub(super) is_new: IdVec<Vertex, bool>,
    contraction: Contraction,
    edges: List<Edge>,
    is_listed: IdVec<Vertex, bool>,
}

impl Kernel {
    /// The kernel, or `whole` until one is built.
    pub(super) fn or<'a>(&'a self, whole: Network<'a>) -> Network<'a> {
        if !self.is_built {
            return whole;
        }
        Network {
            graph: self.graph.csr.rows(),
            lengths: Lengths::plain(&self.graph.length),
            terminals: &self.terminals,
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
        if !parts.connect(whole, found, meter, |edge| self.edges.push(edge))? {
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
        // New numbers are no greater than old ones, so the runs can be joined in place.
        self.is_new.clear();
        for (old, new) in image.pairs() {
            meter.spend(1)?;
            let run = if self.is_built {
                self.runs[old]
            } else {
                Run::of(old)
            };
            if new < self.is_new.ids().end() {
                (self.runs[new], self.is_new[new]) = (found.join(self.runs[new], run), true);
            } else {
                self.is_new.push(false)?;
                self.runs.pad(self.is_new.len(), run)?;
                self.runs[new] = run;
            }
        }
        self.runs.truncate(self.is_new.len());
        self.terminals
            .iter_mut()
            .for_each(|terminal| *terminal = image[*terminal]);
        self.drop_repeated_terminals()?;
        self.is_built = true;
        self.contraction.build(&mut self.graph, meter)
    }

    fn drop_repeated_terminals(&mut self) -> Alloc {
        self.is_listed.refill(self.runs.len(), false)?;
        self.terminals
            .retain(|&terminal| !self.is_listed.replace(terminal, true));
        Ok(())
    }
}

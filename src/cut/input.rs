//! Which vertices a cut must separate, and the checked input of a call.

use crate::graph::{Structure, Vertex};
use crate::support::{Id, IdVec, List, Result, refuse};
use crate::weight::ValidWeights;

/// The vertices of which a cut must have some on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminals<'a> {
    /// Every vertex, which gives the global minimum cut.
    All,
    /// These vertices. Repeats are allowed, and two vertices give the s-t cut.
    Only(&'a [u32]),
}

impl<'a> From<&'a [u32]> for Terminals<'a> {
    fn from(vertices: &'a [u32]) -> Self {
        Self::Only(vertices)
    }
}

impl<'a, const N: usize> From<&'a [u32; N]> for Terminals<'a> {
    fn from(vertices: &'a [u32; N]) -> Self {
        Self::Only(vertices)
    }
}

impl<'a> From<&'a Vec<u32>> for Terminals<'a> {
    fn from(vertices: &'a Vec<u32>) -> Self {
        Self::Only(vertices)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) graph: &'a Structure,
    pub(crate) weights: ValidWeights<'a>,
    /// Distinct, and at least two.
    pub(crate) terminals: &'a [Vertex],
}

/// The scratch in which terminals are checked.
#[derive(Default)]
pub(crate) struct TerminalList {
    pub(crate) distinct: List<Vertex>,
    seen: IdVec<Vertex, bool>,
}

impl TerminalList {
    /// The distinct terminals, at least two, in the caller's order.
    pub(crate) fn check(&mut self, terminals: Terminals, vertex_count: usize) -> Result<&[Vertex]> {
        match terminals {
            Terminals::All => self.distinct.assign(Vertex::range(vertex_count))?,
            Terminals::Only(vertices) => {
                self.distinct.clear();
                self.seen.refill(vertex_count, false)?;
                for (at, &vertex) in vertices.iter().enumerate() {
                    if vertex as usize >= vertex_count {
                        refuse!(
                            InvalidTerminals,
                            "terminals[{at}] = {vertex} is out of range: the graph has {vertex_count} vertices"
                        );
                    }
                    let vertex = Vertex::new(vertex as usize);
                    self.distinct
                        .push_if(!self.seen.replace(vertex, true), vertex)?;
                }
            }
        }
        match self.distinct[..] {
            [] => refuse!(
                InvalidTerminals,
                "at least two distinct terminals are needed, but there are 0"
            ),
            [only] => refuse!(
                InvalidTerminals,
                "at least two distinct terminals are needed, but vertex {} is the only one",
                only.index()
            ),
            _ => Ok(&self.distinct),
        }
    }
}

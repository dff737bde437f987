//! The cut that a caller gets.

use crate::support::Stop;
use crate::weight::Weight;

/// The method that produced a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The tuned path for planar graphs.
    Planar,
    /// Divide and conquer, without the shortcuts.
    Divide,
    /// The method for any graph: shrinking, then flows.
    General,
}

impl Method {
    /// `"planar"`, `"divide"` or `"general"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Planar => "planar",
            Self::Divide => "divide",
            Self::General => "general",
        }
    }
}

/// A cut with terminals on both sides.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut<W> {
    /// The sum of the weights of `edges`.
    pub weight: W,
    /// The vertices of one side, ascending. For a minimum cut it is the side without the first
    /// terminal, and in a list the smaller side.
    pub side: Vec<u32>,
    /// The positions in the caller's weights of all the edges that leave `side`, ascending. In a
    /// CSR graph, each is the entry in the row of the end that is in `side`.
    pub edges: Vec<u32>,
    /// The method that ran.
    pub method: Method,
    /// `None` if the search ran to its end. Otherwise this is a true cut, but not proven minimum.
    pub stopped: Option<Stop>,
}

/// Distinct cuts below a threshold.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CutList<W> {
    /// Lightest first. Unless the search was stopped, the first is a minimum cut.
    pub cuts: Vec<Cut<W>>,
    /// `None` if the search ran to its end. Otherwise an empty list proves nothing.
    pub stopped: Option<Stop>,
}

impl<W: Weight> CutList<W> {
    pub(crate) fn sorted(mut cuts: Vec<Cut<W>>, stopped: Option<Stop>) -> Self {
        cuts.sort_unstable_by_key(|cut| (cut.weight.to_total().key(), cut.side.len(), cut.side[0]));
        cuts.iter_mut().for_each(|cut| cut.stopped = stopped);
        Self { cuts, stopped }
    }
}

/// A maximum flow, with the cut that proves it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flow<W> {
    /// As heavy as the flow is large. Its side has the sinks. If it was stopped, all amounts are 0.
    pub cut: Cut<W>,
    /// One for each weight: the net flow out of its CSR row's vertex, or from an edge's first end
    /// to its second.
    pub amounts: Vec<W>,
}

//! The cut that a caller gets.

use crate::graph::Structure;
use crate::memory::{Alloc, Grow, collected};
use crate::options::Stop;
use crate::weight::{Total, Weight, Weights};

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

/// A cut in scratch memory, in the caller's terms.
#[derive(Default)]
pub(super) struct Draft {
    /// By vertex: which side it is on.
    pub(super) marks: Vec<bool>,
    /// The mark of the side that is reported, and that side's size.
    inside: bool,
    size: usize,
    edges: Vec<u32>,
}

impl Draft {
    /// Lists the edges that leave the side without `first_terminal`, and returns their weight if
    /// it fits.
    pub(super) fn weigh(
        &mut self,
        graph: &Structure,
        weights: Weights,
        first_terminal: u32,
    ) -> Alloc<Option<Total>> {
        let (
            Structure {
                adjacency, slots, ..
            },
            marks,
        ) = (graph, &self.marks);
        self.inside = !marks[first_terminal as usize];
        self.size = marks.iter().filter(|&&mark| mark == self.inside).count();
        // Scanning the smaller side is enough.
        let scanned = self.inside ^ (2 * self.size > marks.len());
        self.edges.clear();
        for vertex in marked(marks, scanned) {
            for dart in adjacency.darts(vertex) {
                if marks[adjacency.head[dart] as usize] != scanned {
                    let leaving = if scanned == self.inside {
                        dart
                    } else {
                        adjacency.twin[dart] as usize
                    };
                    self.edges.try_extend(slots.positions(leaving))?;
                }
            }
        }
        self.edges.sort_unstable();
        Ok(weights.total(&self.edges))
    }

    /// The side that was last weighed, ascending.
    pub(super) fn side(&self) -> impl Iterator<Item = u32> {
        marked(&self.marks, self.inside)
    }

    /// The cut that was last weighed.
    pub(super) fn finish<W: Weight>(
        &self,
        total: Total,
        method: Method,
        stopped: Option<Stop>,
    ) -> Alloc<Cut<W>> {
        let mut side = Vec::new();
        side.make_room(self.size)?;
        self.side().for_each(|vertex| side.push(vertex));
        let edges = collected(self.edges.iter().copied())?;
        Ok(Cut {
            weight: W::from_total(total),
            side,
            edges,
            method,
            stopped,
        })
    }
}

fn marked(marks: &[bool], wanted: bool) -> impl Iterator<Item = u32> {
    marks
        .iter()
        .zip(0..)
        .filter(move |&(&mark, _)| mark == wanted)
        .map(|(_, vertex)| vertex)
}

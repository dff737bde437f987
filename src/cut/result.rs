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
    /// The smaller side, ascending.
    pub(super) smaller: Vec<u32>,
    darts: Vec<u32>,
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
        list_marked(
            marks,
            scanned,
            self.size.min(marks.len() - self.size),
            &mut self.smaller,
        )?;
        adjacency.leaving(&self.smaller, marks, &mut self.darts)?;
        if scanned != self.inside && slots.two_sided {
            self.darts
                .iter_mut()
                .for_each(|dart| *dart = adjacency.twin[*dart as usize]);
        }
        slots.sorted_positions(&self.darts, &mut self.edges)?;
        Ok(weights.total(&self.edges))
    }

    /// The cut that was last weighed.
    pub(super) fn finish<W: Weight>(
        &self,
        total: Total,
        method: Method,
        stopped: Option<Stop>,
    ) -> Alloc<Cut<W>> {
        let mut side = Vec::new();
        if self.size == self.smaller.len() {
            side.assign(self.smaller.iter().copied())?;
        } else {
            list_marked(&self.marks, self.inside, self.size, &mut side)?;
        }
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

/// Lists the `count` vertices that have a mark, ascending.
pub(super) fn list_marked(
    marks: &[bool],
    wanted: bool,
    count: usize,
    vertices: &mut Vec<u32>,
) -> Alloc {
    const BLOCK: usize = 32;
    vertices.refill(count + 1, 0)?;
    let mut at = 0;
    for (block, first) in marks.chunks(BLOCK).zip((0..).step_by(BLOCK)) {
        if block != [!wanted; BLOCK] {
            for (&mark, vertex) in block.iter().zip(first..) {
                vertices[at] = vertex;
                at += usize::from(mark == wanted);
            }
        }
    }
    vertices.pop();
    Ok(())
}

//! Which vertices a cut must separate.

use crate::error::{Result, refuse};
use crate::graph::{Forest, NONE};
use crate::memory::Grow;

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

/// The scratch in which terminals are checked.
#[derive(Default)]
pub(crate) struct TerminalList {
    distinct: Vec<u32>,
    seen: Vec<bool>,
}

impl TerminalList {
    /// The distinct terminals, at least two, in the caller's order.
    pub(crate) fn check(&mut self, terminals: Terminals, vertex_count: usize) -> Result<&[u32]> {
        match terminals {
            Terminals::All => self.distinct.assign(0..vertex_count as u32)?,
            Terminals::Only(vertices) => {
                self.distinct.clear();
                self.seen.refill(vertex_count, false)?;
                for (at, &vertex) in vertices.iter().enumerate() {
                    let Some(seen) = self.seen.get_mut(vertex as usize) else {
                        refuse!(
                            InvalidTerminals,
                            "terminals[{at}] = {vertex} is out of range: the graph has {vertex_count} vertices"
                        );
                    };
                    if !std::mem::replace(seen, true) {
                        self.distinct.try_push(vertex)?;
                    }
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
                "at least two distinct terminals are needed, but vertex {only} is the only one"
            ),
            _ => Ok(&self.distinct),
        }
    }
}

/// The ranks of a vertex's component.
pub(crate) fn component(forest: &Forest, vertex: u32) -> std::ops::Range<u32> {
    let (before, after) = forest
        .parent
        .split_at(forest.rank[vertex as usize] as usize + 1);
    let start = before
        .iter()
        .rposition(|&parent| parent == NONE)
        .unwrap_or(0);
    let end = before.len()
        + after
            .iter()
            .position(|&parent| parent == NONE)
            .unwrap_or(after.len());
    start as u32..end as u32
}

/// A terminal that is not in the component of the first one.
pub(crate) fn stray_terminal(forest: &Forest, terminals: &[u32]) -> Option<u32> {
    let home = component(forest, terminals[0]);
    if home.len() == forest.rank.len() {
        return None;
    }
    terminals
        .iter()
        .copied()
        .find(|&terminal| !home.contains(&forest.rank[terminal as usize]))
}

//! The cut tree that a caller gets, and the questions that it answers.

use std::fmt;

use std::hint::select_unpredictable as select;

use super::graph::Graph;
use crate::cut::{ArrangedTree, Cut, Draft, Method};
use crate::graph::Vertex;
use crate::support::{Alloc, Id, Result, Stop, collected, filled, refuse};
use crate::weight::{Total, Weight};

/// The minimum cuts between all pairs of terminals (Gomory and Hu).
///
/// Each terminal is a node, and every vertex lies in one. The vertices of a node's subtree are a
/// minimum cut between its terminal and its parent's. So a minimum cut between any two terminals is
/// the lightest edge on their path. The tree keeps its graph alive.
///
/// Its methods expect the fields to be as they were returned.
#[derive(Clone)]
pub struct CutTree<W> {
    /// By node. Node 0 has the first terminal.
    pub terminals: Vec<u32>,
    /// By node: an earlier node, or `u32::MAX` for node 0.
    pub parent: Vec<u32>,
    /// By node: the weight of the cut round its subtree, or 0 for node 0.
    pub weight: Vec<W>,
    /// By vertex.
    pub node_of: Vec<u32>,
    /// `None` if the search ran to its end. Otherwise each edge is a true cut of its weight, but
    /// need not be a minimum one.
    pub stopped: Option<Stop>,
    graph: Graph,
    method: Method,
    /// By node.
    jumps: Vec<Jump>,
}

/// A way up the tree in O(log k) steps, with one pointer for each node (Myers).
#[derive(Clone, Copy, Default)]
struct Jump {
    /// The end of the run of nodes that is the subtree.
    end: u32,
    /// An ancestor, the number of edges on the way there, and the node below the lightest.
    target: u32,
    edges: u32,
    lightest: u32,
}

impl<W: Weight> CutTree<W> {
    pub(super) fn new(
        tree: &ArrangedTree,
        weight: impl Fn(u64) -> Total,
        graph: &Graph,
        method: Method,
        stopped: Option<Stop>,
    ) -> Alloc<Self> {
        let (keys, mut jumps) = (
            tree.key.as_slice(),
            filled(tree.parent.len(), Jump::default())?,
        );
        jumps[0].end = jumps.len() as u32;
        for (node, parent) in tree.parent.pairs().skip(1) {
            let (end, first) = (node.raw() + tree.size[node], jumps[parent.index()]);
            let second = jumps[first.target as usize];
            // Whether two jumps join is a toss-up, so both ways are worked out.
            let lighter = |a: u32, b: u32| select(keys[b as usize] < keys[a as usize], b, a);
            let lightest = lighter(lighter(node.raw(), first.lightest), second.lightest);
            let joins = (first.edges == second.edges) & (first.edges > 0);
            jumps[node.index()] = Jump {
                end,
                target: select(joins, second.target, parent.raw()),
                edges: select(joins, 2 * first.edges + 1, 1),
                lightest: select(joins, lightest, node.raw()),
            };
        }
        Ok(Self {
            terminals: collected(tree.terminal.values().map(Id::raw))?,
            parent: collected(tree.parent.values().map(Id::raw))?,
            weight: collected(keys.iter().map(|&key| W::from_total(weight(key))))?,
            node_of: collected(tree.node_of.values().map(Id::raw))?,
            stopped,
            graph: graph.clone(),
            method,
            jumps,
        })
    }

    /// The weight of a minimum cut between two terminals, in O(log k) time.
    ///
    /// # Errors
    ///
    /// [`InvalidTerminals`](crate::ErrorKind::InvalidTerminals) unless they are two of the tree's.
    pub fn value(&self, s: u32, t: u32) -> Result<W> {
        Ok(self.weight[self.lightest(s, t)?])
    }

    /// A minimum cut between two terminals, in linear time. Its side has `t`.
    ///
    /// # Errors
    ///
    /// Those of [`value`](Self::value), or memory runs out.
    pub fn cut(&self, s: u32, t: u32) -> Result<Cut<W>> {
        let (node, graph, mut draft) = (
            self.lightest(s, t)?,
            self.graph.structure(),
            Draft::default(),
        );
        let subtree = node as u32..self.jumps[node].end;
        draft
            .marks
            .assign(self.node_of.iter().map(|node| subtree.contains(node)))?;
        draft.list_marked()?;
        draft.outline(graph.rows())?;
        draft.list_edges(graph, Some(Vertex::new(s as usize)))?;
        Ok(draft.finish(self.weight[node].to_total(), self.method, self.stopped)?)
    }

    /// The node below the lightest edge between two terminals.
    fn lightest(&self, s: u32, t: u32) -> Result<usize> {
        let node = |name: &str, vertex: u32| match self.node_of.get(vertex as usize) {
            Some(&node) if self.terminals[node as usize] == vertex => Ok(node),
            _ => refuse!(
                InvalidTerminals,
                "{name} = {vertex} is not a terminal of the tree"
            ),
        };
        let ends = [node("s", s)?, node("t", t)?];
        let mut best = None;
        for (mut node, other) in [(ends[0], ends[1]), (ends[1], ends[0])] {
            let is_above = |node: u32| (node..self.jumps[node as usize].end).contains(&other);
            while !is_above(node) {
                let (jump, lightest) = (self.jumps[node as usize], node);
                let (lightest, next) = if is_above(jump.target) {
                    (lightest, self.parent[node as usize])
                } else {
                    (jump.lightest, jump.target)
                };
                if best.is_none_or(|best: usize| self.weight[lightest as usize] < self.weight[best])
                {
                    best = Some(lightest as usize);
                }
                node = next;
            }
        }
        match best {
            Some(node) => Ok(node),
            None => refuse!(InvalidTerminals, "s and t are both {s}, but must differ"),
        }
    }
}

impl<W: fmt::Debug> fmt::Debug for CutTree<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CutTree")
            .field("terminals", &self.terminals)
            .field("parent", &self.parent)
            .field("weight", &self.weight)
            .field("node_of", &self.node_of)
            .field("stopped", &self.stopped)
            .finish_non_exhaustive()
    }
}

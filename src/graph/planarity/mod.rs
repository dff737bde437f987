//! The left-right planarity test of de Fraysseix and Rosenstiehl, in Brandes's formulation.
//!
//! A depth-first search splits the edges into a tree and back edges. The graph is planar exactly
//! if each back edge can return on the left or on the right of its tree path without two of them
//! being forced to cross. There are three linear passes, each with a stack of its own:
//!
//! 1. `orient` runs the search, and sorts the edges out of each vertex from outermost to innermost.
//! 2. `sides` merges the constraints between back edges, and finds the sides or a contradiction.
//! 3. `arrange` turns the sides into a rotation.
//!
//! Only the first follows the caller's vertex numbers. It stores each subtree in one stretch of
//! memory, so that the other two seldom miss the cache.

mod arrange;
mod orient;
mod sides;
mod smooth;

use super::csr::{Adjacency, Dart};
use crate::support::{IdSlice, IdVec, Meter, Step};

/// The scratch of the test.
#[derive(Default)]
pub(crate) struct Embedder {
    orienter: orient::Orienter,
    sides: sides::Sides,
    arranger: arrange::Arranger,
    smoothed: smooth::Smoothed,
}

impl Embedder {
    /// Returns whether a simple graph is planar.
    pub(super) fn embed(&mut self, graph: Adjacency, meter: &mut Meter) -> Step<bool> {
        // By Euler's formula, a simple planar graph has fewer than three edges a vertex.
        if graph.link_count() / 6 > graph.count() {
            return Ok(false);
        }
        let is_smoothed = graph.is_mostly_chains();
        if is_smoothed {
            self.smoothed.build(graph, meter)?;
        }
        let tested = if is_smoothed {
            self.smoothed.csr.rows()
        } else {
            graph
        };
        let tree = self.orienter.orient(tested, meter)?;
        let Some(left) = self.sides.choose(tree, meter)? else {
            return Ok(false);
        };
        self.arranger.arrange(tested, tree, left, meter)?;
        if is_smoothed {
            self.smoothed
                .expand(graph, &mut self.arranger.place, meter)?;
        }
        Ok(true)
    }

    /// Each dart's place in the plane rotation that was found, within the same row.
    pub(super) fn places(&self) -> &IdSlice<Dart, Dart> {
        &self.arranger.place
    }

    pub(super) fn into_places(self) -> IdVec<Dart, Dart> {
        self.arranger.place
    }
}

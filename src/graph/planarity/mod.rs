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

use super::Adjacency;
use crate::meter::{Meter, Step};

/// By dart: its place in a plane rotation, within the same row. `None` if the graph has none.
pub(super) fn embed(graph: &Adjacency, meter: &mut Meter) -> Step<Option<Vec<u32>>> {
    // By Euler's formula, a simple planar graph has fewer than three edges a vertex.
    if graph.head.len() / 6 > graph.vertex_count() {
        return Ok(None);
    }
    let tree = orient::orient(graph, meter)?;
    let Some(left) = sides::choose(&tree, meter)? else {
        return Ok(None);
    };
    arrange::arrange(graph, tree, left, meter).map(Some)
}

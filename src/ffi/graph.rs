//! The graph handle, and reading its embedding back.

use super::arguments::{self, count, reference};
use super::handle::{Backed, address, free, hand_over};
use super::status::stc_error;
use crate::{Graph, Rotation};

/// An undirected graph without its weights. It never changes, and threads may share it. Parallel
/// edges, self-loops, isolated vertices and several components are all ordinary input.
pub struct stc_graph(pub(super) Graph);

/// A plane embedding, as arrays that `stc_graph_from_rotation` accepts. Threads may share it. Only
/// the library allocates one, so fields can be added at the end.
#[repr(C)]
pub struct stc_rotation {
    /// `vertex_count + 1` entries: the row of vertex `v` is from `offsets[v]` up to `offsets[v + 1]`.
    pub offsets: *const i32,
    /// `entry_count` entries: the neighbors of each vertex, in their order round it.
    pub neighbors: *const i32,
    /// `entry_count` entries: where each entry of `neighbors` is in the graph's weights.
    pub positions: *const i32,
    /// The number of vertices.
    pub vertex_count: i32,
    /// The length of `neighbors` and of `positions`.
    pub entry_count: i32,
}

type OwnedRotation = Backed<stc_rotation, Rotation>;

/// Builds a plane graph from CSR arrays in rotation order, which spares the planarity test. Free
/// `*graph` with `stc_graph_free`.
///
/// The arrays are those of `stc_graph_from_csr`, with the neighbors clockwise at every vertex or
/// counter-clockwise at every vertex. Any other order gives `STC_ERROR_NOT_AN_EMBEDDING`. Where
/// parallel edges leave the pairing of entries open, the library finds a plane one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_from_rotation(
    vertex_count: i32,
    offsets: *const i32,
    neighbors: *const i32,
    graph: *mut *mut stc_graph,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("graph", graph, error, || {
            let (offsets, neighbors) = arguments::csr(vertex_count, offsets, neighbors)?;
            Ok((stc_graph(Graph::from_rotation(offsets, neighbors)?), None))
        })
    }
}

/// Builds any graph, planar or not, from CSR arrays with the neighbors in any order. Free `*graph`
/// with `stc_graph_free`.
///
/// `offsets` has `vertex_count + 1` entries, which start at 0 and never decrease. `neighbors` has
/// `offsets[vertex_count]` entries, and those of vertex `v` are from `offsets[v]` up to
/// `offsets[v + 1]`. Each edge appears at both ends; a self-loop may appear once or twice. Weights
/// will be given by entry of `neighbors`, equal at the two ends of an edge. If the rows are in
/// the order of a drawing with few crossings, solving is faster.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_from_csr(
    vertex_count: i32,
    offsets: *const i32,
    neighbors: *const i32,
    graph: *mut *mut stc_graph,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("graph", graph, error, || {
            let (offsets, neighbors) = arguments::csr(vertex_count, offsets, neighbors)?;
            Ok((stc_graph(Graph::from_csr(offsets, neighbors)?), None))
        })
    }
}

/// Builds any graph, planar or not, from its edges. Free `*graph` with `stc_graph_free`.
///
/// `ends` has `2 * edge_count` entries, u0 v0 u1 v1 and so on, and `edge_count` is below 2^30.
/// Weights will be given by edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_from_edges(
    vertex_count: i32,
    edge_count: i32,
    ends: *const i32,
    graph: *mut *mut stc_graph,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("graph", graph, error, || {
            let vertex_count = count("vertex_count", vertex_count)?;
            let edges = arguments::edges(edge_count, ends)?;
            Ok((stc_graph(Graph::from_edges(vertex_count, edges)?), None))
        })
    }
}

/// As `stc_graph_from_edges`, with a position for each vertex. Free `*graph` with `stc_graph_free`.
///
/// `xy` has `2 * vertex_count` finite entries, x0 y0 x1 y1 and so on. Edges may cross. The positions
/// only help speed: a map with a few bridges is then solved nearly as fast as a planar one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_from_drawing(
    vertex_count: i32,
    edge_count: i32,
    ends: *const i32,
    xy: *const f64,
    graph: *mut *mut stc_graph,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("graph", graph, error, || {
            let vertex_count = count("vertex_count", vertex_count)?;
            let edges = arguments::edges(edge_count, ends)?;
            let (positions, _) = arguments::array("xy", xy, 2 * vertex_count)?.as_chunks();
            Ok((
                stc_graph(Graph::from_drawing(vertex_count, edges, positions)?),
                None,
            ))
        })
    }
}

/// The number of vertices, or 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_vertex_count(graph: *const stc_graph) -> i32 {
    // SAFETY: the contract.
    unsafe { graph.as_ref() }.map_or(0, |graph| graph.0.vertex_count() as i32)
}

/// The number of edges that join two different vertices, or 0 for NULL. Parallel edges all count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_edge_count(graph: *const stc_graph) -> i32 {
    // SAFETY: the contract.
    unsafe { graph.as_ref() }.map_or(0, |graph| graph.0.edge_count() as i32)
}

/// The length that an array of weights must have, or 0 for NULL: that of `neighbors` for a CSR
/// graph, and `edge_count` for an edge list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_weight_count(graph: *const stc_graph) -> i32 {
    // SAFETY: the contract.
    unsafe { graph.as_ref() }.map_or(0, |graph| graph.0.weight_count() as i32)
}

/// 1 if the graph can be drawn in the plane without crossings, and 0 if not or for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_is_planar(graph: *const stc_graph) -> i32 {
    // SAFETY: the contract.
    unsafe { graph.as_ref() }.map_or(0, |graph| graph.0.is_planar().into())
}

/// Reads back a plane embedding with all the edges of the graph, or gives `STC_ERROR_NOT_PLANAR`.
/// Free `*rotation` with `stc_rotation_free`, before or after the graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_rotation(
    graph: *const stc_graph,
    rotation: *mut *mut stc_rotation,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("rotation", rotation, error, || {
            let rotation = reference("graph", graph)?.0.rotation()?;
            Ok((OwnedRotation::from(rotation), None))
        })
    }
}

/// Frees a rotation and its arrays. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_rotation_free(rotation: *mut stc_rotation) {
    // SAFETY: the contract.
    unsafe { free(rotation.cast::<OwnedRotation>()) }
}

/// Frees a graph. Solvers made from it stay usable. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_graph_free(graph: *mut stc_graph) {
    // SAFETY: the contract.
    unsafe { free(graph) }
}

impl From<Rotation> for OwnedRotation {
    fn from(rotation: Rotation) -> Self {
        Self {
            view: stc_rotation {
                offsets: address(&rotation.offsets),
                neighbors: address(&rotation.neighbors),
                positions: address(&rotation.positions),
                vertex_count: (rotation.offsets.len() - 1) as i32,
                entry_count: rotation.neighbors.len() as i32,
            },
            _owner: rotation,
        }
    }
}

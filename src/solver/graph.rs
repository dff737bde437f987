//! The graph that a caller holds.

use std::fmt;
use std::sync::Arc;

use crate::dual::add_skeleton;
use crate::graph::{Planarity, Position, Rotation, Simple, Structure, Vertex, check};
use crate::support::{Id, List, Result, refuse, unstoppable};

/// An undirected graph without its weights.
///
/// It never changes, a clone shares its memory, and threads may share it. Parallel edges,
/// self-loops, isolated vertices and several components are all ordinary input. It holds at most
/// `i32::MAX` vertices and as many ends of edges. Building one takes linear time.
///
/// ```
/// use steinercut::Graph;
///
/// let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
/// assert!(square.is_planar());
/// # Ok::<(), steinercut::Error>(())
/// ```
#[derive(Clone)]
pub struct Graph(Arc<Shared>);

struct Shared {
    structure: Structure,
    /// No cut holds one, so only [`Graph::rotation`] needs them.
    self_loops: List<(Vertex, Position)>,
}

impl Graph {
    /// Builds a plane graph from CSR arrays in rotation order, which spares the planarity test.
    ///
    /// The neighbors of vertex `v` are `neighbors[offsets[v]..offsets[v + 1]]`, clockwise at
    /// every vertex or counter-clockwise at every vertex. Each edge appears at both ends, and
    /// weights will be given by entry. A self-loop may be listed once or twice, anywhere in its
    /// row. Parallel edges are accepted if some pairing of their entries is plane.
    ///
    /// # Errors
    ///
    /// Those of [`from_csr`](Self::from_csr), and
    /// [`NotAnEmbedding`](crate::ErrorKind::NotAnEmbedding) if the order is not plane.
    pub fn from_rotation(offsets: &[u32], neighbors: &[u32]) -> Result<Self> {
        Self::new(checked_csr(offsets, neighbors)?, keep_rotation)
    }

    /// The same for a graph that has been checked but for its order, and that only a solver
    /// will see, so that its self-loops do not matter.
    pub(super) fn from_unordered(mut structure: Structure) -> Result<Self> {
        keep_rotation(&mut structure)?;
        let self_loops = List::default();
        Ok(Self(Arc::new(Shared {
            structure,
            self_loops,
        })))
    }

    /// Builds any graph from CSR arrays with the neighbors in any order, and tests its planarity.
    ///
    /// The neighbors of vertex `v` are `neighbors[offsets[v]..offsets[v + 1]]`. Each edge appears
    /// at both ends, and weights will be given by entry. A self-loop may be listed once or twice.
    /// If the rows are in the order of a drawing with few crossings, solving is faster.
    ///
    /// # Errors
    ///
    /// [`InvalidGraph`](crate::ErrorKind::InvalidGraph) if the offsets do not rise from 0 to
    /// `neighbors.len()`, an id is out of range, an edge lacks its reverse, or the graph is too
    /// large.
    pub fn from_csr(offsets: &[u32], neighbors: &[u32]) -> Result<Self> {
        Self::new(checked_csr(offsets, neighbors)?, |structure| {
            unstoppable(|meter| {
                structure
                    .test(meter)
                    .and_then(|()| add_skeleton(structure, meter))
            })
        })
    }

    /// Builds any graph from its edges, and tests its planarity. Weights will be given by edge.
    ///
    /// # Errors
    ///
    /// [`InvalidGraph`](crate::ErrorKind::InvalidGraph) if an id is out of range or the graph is
    /// too large.
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Self> {
        Self::new(checked_edges(vertex_count, edges)?, |structure| {
            unstoppable(|meter| structure.test_or_sort(meter))
        })
    }

    /// As [`from_edges`](Self::from_edges), with a position `[x, y]` for each vertex.
    ///
    /// Edges may cross. The positions only help speed: a map with a few bridges is then solved
    /// nearly as fast as a planar one.
    ///
    /// # Errors
    ///
    /// Those of `from_edges`, and [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if a
    /// position is missing or not finite.
    pub fn from_drawing(
        vertex_count: usize,
        edges: &[[u32; 2]],
        positions: &[[f64; 2]],
    ) -> Result<Self> {
        check::positions(vertex_count, positions)?;
        Self::new(checked_edges(vertex_count, edges)?, |structure| {
            unstoppable(|meter| {
                structure
                    .draw(positions, meter)
                    .and_then(|()| add_skeleton(structure, meter))
            })
        })
    }

    /// As [`from_edges`](Self::from_edges), for a caller who will shrink the graph first.
    pub(crate) fn from_edges_untested(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Self> {
        Self::new(checked_edges(vertex_count, edges)?, |_| Ok(()))
    }

    fn new(mut simple: Simple, finish: impl FnOnce(&mut Structure) -> Result<()>) -> Result<Self> {
        let self_loops = std::mem::take(&mut simple.self_loops);
        let mut structure = Structure::untested(simple);
        finish(&mut structure)?;
        Ok(Self(Arc::new(Shared {
            structure,
            self_loops,
        })))
    }

    pub(crate) fn structure(&self) -> &Structure {
        &self.0.structure
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.structure().rows().count()
    }

    /// The number of edges that join two different vertices. Parallel edges all count.
    pub fn edge_count(&self) -> usize {
        let slots = &self.structure().slots;
        (slots.count - self.0.self_loops.len()) / if slots.two_sided { 2 } else { 1 }
    }

    /// The length that an array of weights must have: that of the neighbors or of the edge list.
    pub fn weight_count(&self) -> usize {
        self.structure().slots.count
    }

    /// Whether the graph can be drawn in the plane without crossings.
    pub fn is_planar(&self) -> bool {
        self.structure().planarity == Planarity::Planar
    }

    /// A plane embedding with all the edges of the graph, parallel edges and self-loops included.
    ///
    /// ```
    /// use steinercut::Graph;
    ///
    /// let edges = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
    /// let rotation = Graph::from_edges(4, &edges)?.rotation()?;
    /// assert!(Graph::from_rotation(&rotation.offsets, &rotation.neighbors).is_ok());
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NotPlanar`](crate::ErrorKind::NotPlanar) if there is none.
    pub fn rotation(&self) -> Result<Rotation> {
        if !self.is_planar() {
            refuse!(NotPlanar, "the graph is not planar, so it has no rotation");
        }
        Ok(Rotation::new(self.structure(), &self.0.self_loops)?)
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("vertices", &self.vertex_count())
            .field("edges", &self.edge_count())
            .field("planar", &self.is_planar())
            .finish()
    }
}

pub(super) fn checked_csr(offsets: &[u32], neighbors: &[u32]) -> Result<Simple> {
    check::csr(offsets, neighbors)?;
    unstoppable(|meter| Simple::from_csr(offsets, neighbors, meter))?
        .map_err(|position| check::missing_reverse(offsets, neighbors, position.index()))
}

fn checked_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Simple> {
    check::edges(vertex_count, edges)?;
    unstoppable(|meter| Simple::from_edges(vertex_count, edges, meter))
}

fn keep_rotation(structure: &mut Structure) -> Result<()> {
    let Err([faces, if_plane]) = unstoppable(|meter| structure.keep_rotation(meter))? else {
        return Ok(());
    };
    refuse!(
        NotAnEmbedding,
        "the order of neighbors is not a plane embedding: it traces {faces} faces where \
                 one would have {if_plane}; for neighbors in any order, call stc_graph_from_csr \
                 (Graph::from_csr in Rust)"
    )
}

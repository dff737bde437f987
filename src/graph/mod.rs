//! Graphs: checking the caller's arrays, and embedding them in the plane.
//!
//! Every constructor takes the same steps, each in linear time and without recursion:
//!
//! 1. `check` refuses arrays that describe no graph.
//! 2. `simple` drops self-loops, bundles parallel edges and pairs each dart with its twin.
//! 3. The rows are put in rotation order: by `planarity`, or by `pairing` if the caller's order
//!    is to be kept and has parallel edges.
//! 4. `forest` spans the graph and `faces` traces its dual.

mod build;
mod check;
mod faces;
mod forest;
mod pairing;
mod planarity;
mod rotation;
mod simple;
mod structure;
mod twins;

use std::fmt;
use std::sync::Arc;

use crate::error::{Result, refuse};
use crate::meter::{Meter, Step, Watch, stop_of};
use crate::options::Options;
pub(crate) use build::Planarity;
pub use rotation::Rotation;
use simple::{SelfLoop, Simple};
pub(crate) use structure::{Adjacency, Faces, Forest, LARGE_FACE, NONE, Slots, Structure};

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
    self_loops: Vec<SelfLoop>,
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
        let mut simple = checked_csr(offsets, neighbors)?;
        let self_loops = std::mem::take(&mut simple.self_loops);
        match unstoppable(|meter| Structure::from_rotation(simple, meter))? {
            Ok(structure) => Ok(Self::new(structure, self_loops)),
            Err(twisted) => refuse!(
                NotAnEmbedding,
                "the order of neighbors is not a plane embedding: it traces {} faces where one \
                 would have {}; for neighbors in any order, call stc_graph_from_csr \
                 (Graph::from_csr in Rust)",
                twisted.faces,
                twisted.faces_if_plane
            ),
        }
    }

    /// Builds any graph from CSR arrays with the neighbors in any order, and tests its planarity.
    ///
    /// The neighbors of vertex `v` are `neighbors[offsets[v]..offsets[v + 1]]`. Each edge appears
    /// at both ends, and weights will be given by entry. A self-loop may be listed once or twice.
    ///
    /// # Errors
    ///
    /// [`InvalidGraph`](crate::ErrorKind::InvalidGraph) if the offsets do not rise from 0 to
    /// `neighbors.len()`, an id is out of range, an edge lacks its reverse, or the graph is too
    /// large.
    pub fn from_csr(offsets: &[u32], neighbors: &[u32]) -> Result<Self> {
        Self::from_simple(checked_csr(offsets, neighbors)?, Planarity::Test)
    }

    /// Builds any graph from its edges, and tests its planarity. Weights will be given by edge.
    ///
    /// # Errors
    ///
    /// [`InvalidGraph`](crate::ErrorKind::InvalidGraph) if an id is out of range or the graph is
    /// too large.
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Self> {
        Self::from_simple(checked_edges(vertex_count, edges)?, Planarity::Test)
    }

    /// As [`from_edges`](Self::from_edges), for a caller who will shrink the graph first.
    pub(crate) fn from_edges_untested(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Self> {
        Self::from_simple(checked_edges(vertex_count, edges)?, Planarity::Skip)
    }

    fn from_simple(simple: Simple, planarity: Planarity) -> Result<Self> {
        let (adjacency, slots) = (simple.adjacency, simple.slots);
        let structure = unstoppable(|meter| Structure::new(adjacency, slots, planarity, meter))?;
        Ok(Self::new(structure, simple.self_loops))
    }

    fn new(structure: Structure, self_loops: Vec<SelfLoop>) -> Self {
        Self(Arc::new(Shared {
            structure,
            self_loops,
        }))
    }

    pub(crate) fn structure(&self) -> &Structure {
        &self.0.structure
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.structure().adjacency.vertex_count()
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
        self.structure().faces.is_some()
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

fn checked_csr(offsets: &[u32], neighbors: &[u32]) -> Result<Simple> {
    check::csr(offsets, neighbors)?;
    unstoppable(|meter| Simple::from_csr(offsets, neighbors, meter))?
        .map_err(|position| check::missing_reverse(offsets, neighbors, position))
}

fn checked_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Simple> {
    check::edges(vertex_count, edges)?;
    unstoppable(|meter| Simple::from_edges(vertex_count, edges, meter))
}

/// Runs metered work with no time limit and no callback, so that only memory can end it.
fn unstoppable<T>(work: impl FnOnce(&mut Meter) -> Step<T>) -> Result<T> {
    let options = Options::new();
    work(&mut Watch::start(&options).meter()).map_err(|halt| match stop_of(Err(halt)) {
        Err(error) => error,
        Ok(_) => unreachable!("the default options stop nothing"),
    })
}

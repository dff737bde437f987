//! Graphs: one form for all of them, checking the caller's arrays, and embedding them in the plane.
//!
//! Every constructor takes the same steps, each in linear time and without recursion:
//!
//! 1. `check` refuses arrays that describe no graph.
//! 2. `simple` drops self-loops, bundles parallel edges and pairs each dart with its twin.
//! 3. The rows are put in rotation order: by `planarity`, or by `pairing` if the caller's order
//!    is to be kept and has parallel edges.
//! 4. `forest` spans the graph and `faces` traces its dual.

pub(crate) mod check;
mod contract;
mod csr;
mod drawing;
mod faces;
mod forest;
mod pairing;
mod planarity;
mod rotation;
mod simple;
mod slots;
mod structure;
mod twins;

pub use rotation::Rotation;

pub(crate) use contract::{
    Contraction, Edge, EdgeArray, EdgeId, Merger, UNCUTTABLE, Weighted, capped_sum,
};
pub(crate) use csr::{Adjacency, Arc, Cursors, Dart, Dual, Face, Node, Rows, Vertex};
pub(crate) use faces::count_faces;
pub(crate) use forest::Rank;
pub(crate) use planarity::Embedder;
pub(crate) use simple::Simple;
pub(crate) use slots::{Bundle, Position, Slot, Slots};
pub(crate) use structure::{Planarity, Plane, Shape, Skeleton, Structure};

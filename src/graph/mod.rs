//! Graphs: checking the caller's arrays, and embedding them in the plane.

mod structure;

pub(crate) use structure::{Adjacency, Faces, Forest, LARGE_FACE, NONE, Slots, Structure};

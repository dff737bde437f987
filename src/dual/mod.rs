//! The dual graph: its separating loops, and the pieces carved from it.
//!
//! A simple cut of a connected plane graph is a cycle of its dual, so every planar search runs
//! here. Contracting an edge of the graph deletes its arc from the dual.

mod incumbent;
mod loops;
mod piece;
mod simplify;
mod skeleton;
mod view;
mod windings;

pub(crate) use incumbent::{Incumbent, Origin};
pub(crate) use loops::{Limits, list_cycle, shortest_loop};
pub(crate) use piece::{Piece, PieceId, Stack};
pub(crate) use simplify::Simplifier;
pub(crate) use skeleton::{add_skeleton, any_skeleton};
pub(crate) use view::{DualArrays, View};
pub(crate) use windings::Windings;

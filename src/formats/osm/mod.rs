//! OpenStreetMap. A first pass keeps the roads, and a second the nodes that they use, so memory
//! grows with the roads and not with the file.

mod blocks;
mod graph;
mod nodes;
mod passes;
mod pbf;
mod ways;
mod xml;

pub(super) use blocks::is_pbf;
pub(super) use passes::read;

//! Shortest paths, in a graph or in a dual: one queue and one search.

mod dijkstra;
mod queue;

pub(crate) use dijkstra::{Label, Listed, Metric, Rules, Search};
pub(crate) use queue::Queue;

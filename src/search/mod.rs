//! Shortest paths, in a graph or in a dual: one queue and one search.

mod classes;
mod dijkstra;
mod queue;

pub(crate) use classes::ClassQueue;
pub(crate) use dijkstra::{Label, Listed, Metric, Rules, Search};
pub(crate) use queue::Queue;

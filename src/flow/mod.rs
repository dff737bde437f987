//! Flows in any graph.

mod preflow;

pub(crate) use preflow::{Preflow, Sink};

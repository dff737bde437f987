//! Flows in any graph.
//!
//! Each code is the fastest by a wide margin at its own job: the preflow for many sinks in turn,
//! potentials in a plane graph, search trees for a flow that is nearly maximum or has short paths,
//! and the pseudoflow for one long cut.

mod backflow;
mod excess;
mod pair;
mod potentials;
mod preflow;
mod pseudoflow;
mod residual;
mod trees;

pub(crate) use backflow::Backflow;
pub(crate) use pair::PairFlow;
pub(crate) use preflow::{Preflow, Sink};

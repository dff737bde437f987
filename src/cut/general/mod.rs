//! Cuts in any graph: contract while that pays, and then draw a flow to each terminal in turn.

mod candidates;
mod flows;
mod junctions;
mod kernel;
mod merges;
mod method;
mod network;
mod parts;
mod paths;
mod shrink;
mod sinks;
mod supernodes;

pub(crate) use method::{Effort, General, Trial, most_volume};
pub(crate) use network::Network;

//! Exact minimum Steiner cuts.

mod cut;
mod dual;
mod error;
mod ffi;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod formats;
mod graph;
mod memory;
mod meter;
mod options;
mod sets;
mod threads;
mod tour;
mod weight;

#[cfg(test)]
extern crate self as steinercut;

pub use cut::{Cut, CutList, Method, Solver, Terminals, min_cut};
pub use error::{Error, ErrorKind, Result};
pub use graph::{Graph, Rotation};
pub use options::{Algorithm, Options, Progress, Stop};
pub use tour::{BoundMethod, BoundOptions, TourBound};
pub use weight::Weight;

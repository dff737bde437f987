//! Exact minimum Steiner cuts.

mod error;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod formats;
mod graph;
mod memory;
mod meter;
mod options;

pub use error::{Error, ErrorKind, Result};
pub use graph::{Graph, Rotation};
pub use options::{Algorithm, Options, Progress, Stop};

//! The readers of the command: graphs, terminals and coordinates, as `docs/formats.md` describes.
//!
//! This module serves the command, the tests, the benchmarks and the fuzzers. It is outside the
//! compatibility promise.

mod arcs;
mod columns;
mod concorde;
mod coordinates;
mod detect;
mod dimacs;
mod edge_list;
mod error;
mod instance;
mod lines;
mod metis;
mod names;
mod number;
mod options;
mod read;
mod stp;
mod table;
mod terminals;
mod text;

pub use coordinates::{Coordinates, read_coordinates};
pub use encoding_rs::Encoding;
pub use error::{ReadError, ReadResult, quoted};
pub use instance::{Instance, Weights};
pub use names::{Name, Names};
pub use number::Decimal;
pub use options::{Format, ReadOptions};
pub use read::{open, read, read_path};
pub use table::Separator;
pub use terminals::{parse_terminals, read_terminals};

//! The readers of the command: graphs, maps, terminals, coordinates, places and tours, as
//! `docs/formats.md` and `docs/maps.md` describe them.
//!
//! This module serves the command, the tests, the benchmarks and the fuzzers. It is outside the
//! compatibility promise.

mod arcs;
mod bytes;
mod concorde;
mod coordinates;
mod detect;
mod dimacs;
mod edge_list;
mod error;
mod foreign;
mod graphml;
mod instance;
mod lines;
mod matrix_market;
mod metis;
mod names;
mod number;
mod options;
mod osm;
mod parts;
mod places;
mod python;
mod read;
mod sphere;
mod stp;
mod streets;
mod sttsp;
mod table;
mod terminals;
mod text;
mod tntp;
mod tour;
mod utf8_stream;
mod weighing;
mod xml;

pub use bytes::open;
pub use coordinates::{Coordinates, read_coordinates};
pub use encoding_rs::Encoding;
pub use error::{ReadError, ReadResult, counted, quoted};
pub use instance::{Instance, WeightUnit, Weights};
pub use names::{Name, Names};
pub use number::Decimal;
pub use options::{Format, ReadOptions, RoadKinds};
pub use places::{Extent, Place, read_places};
pub use read::{read, read_file, read_path};
pub use sphere::{EARTH_RADIUS, is_on_earth, metres_between};
pub use streets::{Street, Streets};
pub use table::Separator;
pub use terminals::{parse_terminals, read_terminals};
pub use tour::{TourStops, read_tour};

//! Places on the Earth: a table of latitudes and longitudes, or GeoJSON points and polygons.

mod geojson;
mod measures;
mod place;
mod read;
mod table;

pub use place::{Extent, Place};
pub use read::read_places;
pub(super) use read::{are_places, places_in};

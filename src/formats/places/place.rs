//! One place.

use crate::formats::error::quoted;
use crate::formats::sphere::is_on_earth;

/// A stop, a town or a district.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// Its name, or else its number among the places, from 1.
    pub name: String,
    /// Where the file has it, such as `line 4` or `feature 2`.
    pub row: String,
    /// Longitude and latitude; for polygons, the middle of their bounds.
    pub center: [f64; 2],
    /// What it covers.
    pub extent: Extent,
}

/// What a place covers.
#[derive(Clone, Debug, PartialEq)]
pub enum Extent {
    /// Only its center.
    Point,
    /// All within so many metres of it.
    Radius(f64),
    /// Each polygon is a list of rings: its outline, then its holes.
    Polygons(Vec<Vec<Vec<[f64; 2]>>>),
}

impl Place {
    /// The place in a message: `line 4 ("Mill")`.
    pub fn title(&self) -> String {
        format!("{} ({})", self.row, quoted(&self.name))
    }
}

/// Says what is wrong with a point, if anything is.
pub fn check_point([lon, lat]: [f64; 2]) -> Result<[f64; 2], String> {
    let hint = match (is_on_earth([lon, lat]), is_on_earth([lat, lon])) {
        (true, _) => return Ok([lon, lat]),
        (_, true) => "they may be swapped",
        _ => "places are given in degrees (WGS 84)",
    };
    Err(format!(
        "the latitude {lat:?} and the longitude {lon:?} are not on Earth; {hint}"
    ))
}

//! Angles and radii as people write them.

use super::place::Extent;
use crate::formats::error::quoted;

/// The names of what names a place, in the order of trust.
#[rustfmt::skip]
pub const NAMES: [&str; 16] = [
    "name", "stopname", "placename", "label", "title", "town", "city", "place", "location", "nom",
    "nombre", "ort", "stop", "address", "stopid", "id",
];
const RADII: [&str; 5] = ["radius", "r", "radio", "rayon", "raggio"];

#[rustfmt::skip]
const UNITS: [(&[&str], f64); 4] = [
    (&["m", "metre", "metres", "meter", "meters"], 1.0),
    (&["km", "kilometre", "kilometres", "kilometer", "kilometers"], 1000.0),
    (&["mi", "mile", "miles"], 1609.344),
    (&["ft", "foot", "feet"], 0.3048),
];

fn metres_in(unit: &str) -> Option<f64> {
    let unit = unit.to_lowercase();
    let found = UNITS
        .iter()
        .find(|(names, _)| names.contains(&unit.as_str()));
    found.map(|&(_, metres)| metres)
}

/// If a name is that of a radius, the metres in its unit: 1000 for `Radius (km)` or `radius_km`.
pub fn radius_unit(name: &str) -> Option<Result<f64, String>> {
    let letters: String = name
        .to_lowercase()
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect();
    if RADII.contains(&letters.as_str()) {
        return Some(Ok(1.0));
    }
    let unit = letters.strip_prefix("radius")?;
    let metres = metres_in(unit.strip_prefix("in").unwrap_or(unit));
    Some(metres.ok_or_else(|| format!("the unit of {} is none of m, km, mi and ft", quoted(name))))
}

/// Parts `2 km` into its number and the metres in its unit.
pub fn split_unit(field: &str) -> (&str, Option<f64>) {
    let number = field.trim_end_matches(char::is_alphabetic);
    match metres_in(&field[number.len()..]) {
        Some(metres) => (number.trim_end(), Some(metres)),
        None => (field, None),
    }
}

/// A radius that is missing, as spreadsheets, R and pandas write that, or 0, leaves a point.
pub fn radius(number: &str, unit: f64) -> Result<Extent, String> {
    let is_missing = ["", "-", "na", "n/a", "nan", "null", "none"]
        .iter()
        .any(|word| number.eq_ignore_ascii_case(word));
    match number.parse::<f64>().map(|number| number * unit) {
        _ if is_missing => Ok(Extent::Point),
        Ok(0.0) => Ok(Extent::Point),
        Ok(metres) if metres > 0.0 && metres.is_finite() => Ok(Extent::Radius(metres)),
        _ => Err(format!(
            "the radius {} is not a length of 0 or more",
            quoted(number)
        )),
    }
}

/// Reads `-9.5`, `-9,5`, `9.5° W` or `9°30'0"W`. `signs` are the letters for above and below 0.
pub fn degrees(field: &str, signs: [char; 2]) -> Option<f64> {
    // No angle has thousands, so a comma is a decimal mark.
    let field = field
        .to_uppercase()
        .replace(',', ".")
        .replace('\u{2212}', "-");
    if let Ok(plain) = field.parse::<f64>() {
        return plain.is_finite().then_some(plain);
    }
    let lettered = field.strip_prefix(signs).or(field.strip_suffix(signs));
    let unsigned = lettered
        .or(field.strip_prefix(['-', '+']))
        .unwrap_or(&field);
    let marks = ['°', 'º', '\'', '"', '′', '″', '’', '”', ' ', '\u{a0}'];
    let parts: Vec<_> = unsigned
        .split(marks)
        .filter(|part| !part.is_empty())
        .collect();
    let mut sum = 0.0;
    for (at, part) in (0..).zip(&parts) {
        let is_last = at as usize + 1 == parts.len();
        let is_plain = part
            .bytes()
            .all(|b| b.is_ascii_digit() || (b == b'.' && is_last));
        let value = part
            .parse::<f64>()
            .ok()
            .filter(|&value| is_plain && value < if at == 0 { 360.0 } else { 60.0 })?;
        sum += value / 60_f64.powi(at);
    }
    let is_negative = field.starts_with('-') || field.contains(signs[1]);
    (1..=3)
        .contains(&parts.len())
        .then_some(if is_negative { -sum } else { sum })
}

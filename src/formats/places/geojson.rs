//! GeoJSON points and polygons as places.

use serde_json::Value;

use super::measures::{self, NAMES, radius_unit, split_unit};
use super::place::{Extent, Place, check_point};
use crate::formats::error::{ReadError, ReadResult, quoted};
use crate::formats::lines::is_comment;
use crate::formats::table::column_key;

type Ring = Vec<[f64; 2]>;

pub fn opens(text: &str) -> bool {
    let is_json = |rest: &str| rest.trim_start().starts_with(['"', '{', '[', '}', ']']);
    uncommented(text)
        .trim_start()
        .strip_prefix(['{', '['])
        .is_some_and(is_json)
}

/// Without the comments and code fences around it.
fn uncommented(mut text: &str) -> &str {
    while is_comment(text.trim_start()) {
        text = text
            .trim_start()
            .trim_start_matches(|letter| letter != '\n');
    }
    text.trim_end().trim_end_matches('`')
}

/// Reads a collection, a feature or a geometry, or several of them in a row.
pub fn read(text: &str) -> ReadResult<Vec<Place>> {
    let (mut places, mut count) = (Vec::new(), 0);
    for root in serde_json::Deserializer::from_str(uncommented(text)).into_iter::<Value>() {
        let root = root.map_err(|error| {
            ReadError::new(format!("the JSON is damaged or cut short: {error}"))
        })?;
        let features = root.get("features").unwrap_or(&root).as_array();
        for feature in features.map_or(std::slice::from_ref(&root), Vec::as_slice) {
            count += 1;
            let mut place = Place {
                name: name_of(feature).unwrap_or_default(),
                row: format!("feature {count}"),
                center: [0.0; 2],
                extent: Extent::Point,
            };
            let geometry = feature.get("geometry").unwrap_or(feature);
            let outcome = radius_of(feature).and_then(|extent| {
                place.extent = extent;
                add_geometry(geometry, &place, &mut places)
            });
            let title = if place.name.is_empty() {
                place.row
            } else {
                place.title()
            };
            outcome.map_err(|fault| ReadError::new(format!("{title}: {fault}")))?;
        }
    }
    Ok(places)
}

fn properties(feature: &Value) -> impl Iterator<Item = (&String, String)> {
    let all = feature["properties"].as_object().into_iter().flatten();
    all.filter_map(|(key, value)| Some((key, text_of(value)?)))
}

fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        Value::String(text) => Some(text.trim().to_owned()),
        other => Some(other.to_string()),
    }
}

fn name_of(feature: &Value) -> Option<String> {
    let named = |wanted: &&str| properties(feature).find(|(key, _)| column_key(key) == *wanted);
    NAMES
        .iter()
        .find_map(named)
        .map(|(_, name)| name)
        .or_else(|| text_of(&feature["id"]))
}

fn radius_of(feature: &Value) -> Result<Extent, String> {
    let Some((unit, value)) =
        properties(feature).find_map(|(key, value)| Some((radius_unit(key)?, value)))
    else {
        return Ok(Extent::Point);
    };
    let (number, own_unit) = split_unit(&value);
    measures::radius(number, own_unit.unwrap_or(unit?))
}

/// Each point is a place, and so are the polygons of one geometry together.
fn add_geometry(geometry: &Value, feature: &Place, places: &mut Vec<Place>) -> Result<(), String> {
    let coordinates = &geometry["coordinates"];
    let mut add_point = |position| {
        places.push(Place {
            center: point(position)?,
            ..feature.clone()
        });
        Ok(())
    };
    let polygons = match geometry["type"].as_str() {
        Some("Point") => return add_point(coordinates),
        Some("MultiPoint") => return items(coordinates)?.iter().try_for_each(add_point),
        Some("GeometryCollection") => {
            return items(&geometry["geometries"])?
                .iter()
                .try_for_each(|member| add_geometry(member, feature, places));
        }
        Some("Polygon") => std::slice::from_ref(coordinates),
        Some("MultiPolygon") => items(coordinates)?,
        Some(kind) => {
            return Err(format!(
                "a place is a point or a polygon, and this is a {}",
                quoted(kind)
            ));
        }
        None => return Err("it has no GeoJSON geometry".to_owned()),
    };
    let mut areas = Vec::new();
    for polygon in polygons {
        areas.push(
            items(polygon)?
                .iter()
                .map(ring)
                .collect::<Result<Vec<_>, _>>()?,
        );
    }
    let middle = |axis: usize| {
        let values = || areas.iter().flatten().flatten().map(|point| point[axis]);
        values()
            .fold(f64::MAX, f64::min)
            .midpoint(values().fold(f64::MIN, f64::max))
    };
    let center = [middle(0), middle(1)];
    places.push(Place {
        center,
        extent: Extent::Polygons(areas),
        ..feature.clone()
    });
    Ok(())
}

fn items(list: &Value) -> Result<&[Value], String> {
    match list.as_array() {
        Some(items) if !items.is_empty() => Ok(items),
        _ => Err("its geometry is empty, or is not nested as its type requires".to_owned()),
    }
}

fn ring(list: &Value) -> Result<Ring, String> {
    match items(list)? {
        corners @ [_, _, _, ..] => corners.iter().map(point).collect(),
        _ => Err("a ring of a polygon needs three corners".to_owned()),
    }
}

fn point(position: &Value) -> Result<[f64; 2], String> {
    let number = |value: &Value| {
        value
            .as_f64()
            .or_else(|| value.as_str()?.trim().parse().ok())
    };
    match (number(&position[0]), number(&position[1])) {
        (Some(lon), Some(lat)) => check_point([lon, lat]),
        _ => Err(format!(
            "{} is not a position [longitude, latitude]",
            quoted(&position.to_string())
        )),
    }
}

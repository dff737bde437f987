//! A table of places.

use super::measures::{self, NAMES, radius_unit, split_unit};
use super::place::{Extent, Place, check_point};
use crate::formats::coordinates::{LATITUDES, LONGITUDES, XS, YS};
use crate::formats::error::{ReadError, ReadResult, counted, quoted, refuse_line};
use crate::formats::lines::title_note;
use crate::formats::options::ReadOptions;
use crate::formats::table::{Numbers, Row, Table};

const HEADER_HINT: &str =
    "places need a header with the columns lat and lon, and perhaps name and radius";
const NORTH_SOUTH: [char; 2] = ['N', 'S'];
const EAST_WEST: [char; 2] = ['E', 'W'];

struct PlaceColumns {
    lon: usize,
    lat: usize,
    name: Option<usize>,
    /// With the metres in its unit.
    radius: Option<(usize, f64)>,
    width: usize,
}

pub fn has_header(text: &str) -> bool {
    Table::new(text, None)
        .is_ok_and(|table| table.headers().any(|(row, _)| angle_columns(row).is_some()))
}

/// The columns of the longitude and the latitude.
fn angle_columns(header: &Row) -> Option<(usize, usize)> {
    let pair = |lons, lats| header.column_named(lons).zip(header.column_named(lats));
    pair(&LONGITUDES, &LATITUDES)
        .or_else(|| pair(&["länge"], &["breite"]))
        .or_else(|| pair(&XS, &YS))
}

pub fn read(text: &str, options: &ReadOptions, notes: &mut Vec<String>) -> ReadResult<Vec<Place>> {
    let table = Table::new(text, None)?;
    let header = table
        .headers()
        .find_map(|(row, start)| Some((row, start, angle_columns(row)?)));
    let (columns, start) = match header {
        Some((row, start, angles)) => {
            notes.extend(title_note(start.saturating_sub(1), row.line));
            (named_columns(row, angles)?, start)
        }
        None => (columns_in_order(&table, notes)?, 0),
    };
    let numbers = match columns.radius {
        Some((radius, _)) => Some(Numbers::of(
            &table,
            start,
            &[radius, columns.lat, columns.lon],
            options.decimal,
            notes,
        )?),
        None => None,
    };
    let (mut places, mut skipped) = (Vec::new(), Vec::new());
    for row in table.rows_from(start) {
        let row = row?;
        if !row.comment && header.is_none_or(|(header, ..)| header.fields != row.fields) {
            places.push(columns.place(&row, numbers.as_ref())?);
        } else if row.comment && columns.point(&row).is_ok() {
            skipped.push(row.line);
        }
    }
    if let [first, ..] = skipped[..] {
        notes.push(format!(
            "line {first} was skipped as a comment ({} in all); if it is a place, put its first field in quotes",
            counted(skipped.len(), "such row", "such rows")
        ));
    }
    Ok(places)
}

fn named_columns(header: &Row, (lon, lat): (usize, usize)) -> ReadResult<PlaceColumns> {
    let mut radii =
        (0..header.width()).filter_map(|column| Some((column, radius_unit(header.field(column))?)));
    let radius = match radii.next() {
        Some((column, unit)) => Some((
            column,
            unit.map_err(|fault| ReadError::at(header.line, fault))?,
        )),
        None => None,
    };
    let is_free = |&column: &usize| {
        column != lon
            && column != lat
            && radius.is_none_or(|(at, _)| at != column)
            && !header.field(column).is_empty()
    };
    let name = header
        .column_named(&NAMES)
        .or_else(|| (0..header.width()).find(is_free));
    Ok(PlaceColumns {
        lon,
        lat,
        name,
        radius,
        width: header.width(),
    })
}

/// Without a header, a row is `[name,] lat, lon`, and a row with a name may end in a radius.
fn columns_in_order(table: &Table, notes: &mut Vec<String>) -> ReadResult<PlaceColumns> {
    let (first, width) = (&table.head[0], table.width());
    let has_names = table
        .head
        .iter()
        .any(|row| measures::degrees(row.field(0), NORTH_SOUTH).is_none());
    let (lat, order) = match (has_names, width) {
        (false, 2) => (0, "lat, lon"),
        (true, 3) => (1, "name, lat, lon"),
        (true, 4) => (1, "name, lat, lon, radius"),
        _ => refuse_line!(first.line, "{HEADER_HINT}"),
    };
    if !first.has_numbers() && measures::degrees(first.field(lat), NORTH_SOUTH).is_none() {
        refuse_line!(first.line, "{HEADER_HINT}");
    }
    notes.push(format!(
        "there is no header, so the columns were read as {order}"
    ));
    Ok(PlaceColumns {
        lon: lat + 1,
        lat,
        name: has_names.then_some(0),
        radius: (width == 4).then_some((3, 1.0)),
        width,
    })
}

impl PlaceColumns {
    fn point(&self, row: &Row) -> Result<[f64; 2], String> {
        let angle = |column, what, signs| match row.field(column) {
            "" => Err(format!("the {what} is missing")),
            field => measures::degrees(field, signs)
                .ok_or_else(|| format!("{} is not a {what} in degrees", quoted(field))),
        };
        let lat = angle(self.lat, "latitude", NORTH_SOUTH)?;
        check_point([angle(self.lon, "longitude", EAST_WEST)?, lat])
    }

    fn place(&self, row: &Row, numbers: Option<&Numbers>) -> ReadResult<Place> {
        if row.width() > self.width {
            refuse_line!(
                row.line,
                "it has {} fields, and the table has {} columns; quote a name or number that holds the separator",
                row.width(),
                self.width
            );
        }
        let name = self.name.map_or("", |column| row.field(column)).to_owned();
        let refuse = |fault: String| match name.is_empty() {
            true => ReadError::at(row.line, fault),
            false => ReadError::new(format!("line {} ({}): {fault}", row.line, quoted(&name))),
        };
        let center = self.point(row).map_err(refuse)?;
        let mut extent = Extent::Point;
        if let Some(((column, unit), numbers)) = self.radius.zip(numbers) {
            let (number, own_unit) = split_unit(row.field(column));
            extent = measures::radius(&numbers.plain(number, row.line)?, own_unit.unwrap_or(unit))
                .map_err(refuse)?;
        }
        Ok(Place {
            name,
            row: format!("line {}", row.line),
            center,
            extent,
        })
    }
}

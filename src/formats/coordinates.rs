//! Files of coordinates: DIMACS `.co`, or a table `id x y`.

use std::io::Read;

use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::lines::{Lines, title_note};
use super::names::Names;
use super::options::ReadOptions;
use super::sphere::is_on_earth;
use super::table::{MAX_TITLE_ROWS, Numbers, Row, Table};
use super::{dimacs, number, text};

const IDS: [&str; 7] = [
    "id", "node", "nodeid", "vertex", "vertexid", "osmid", "name",
];
pub(super) const XS: [&str; 4] = ["x", "xcoord", "east", "easting"];
pub(super) const YS: [&str; 4] = ["y", "ycoord", "north", "northing"];
#[rustfmt::skip]
pub(super) const LONGITUDES: [&str; 12] = [
    "lon", "lng", "long", "longitude", "stoplon", "londeg", "decimallongitude", "längengrad",
    "longitud", "longitudine", "lengtegraad", "经度",
];
#[rustfmt::skip]
pub(super) const LATITUDES: [&str; 10] = [
    "lat", "latitude", "stoplat", "latdeg", "decimallatitude", "breitengrad", "latitud",
    "latitudine", "breedtegraad", "纬度",
];

/// Where a file puts the vertices.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Coordinates {
    /// The vertices that have coordinates, each with its x and y.
    pub points: Vec<(u32, [f64; 2])>,
    /// x is a longitude and y a latitude, in degrees.
    pub geographic: bool,
}

/// Reads the coordinates of the vertices that `names` has.
pub fn read_coordinates(
    mut input: impl Read,
    names: &Names,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Coordinates> {
    text::parse_with(&mut input, options.encoding, |text| {
        let mut found = PointRows {
            names,
            points: Vec::new(),
            strangers: 0,
            first_stranger: None,
        };
        if !is_dimacs(&text.content) {
            let geographic = read_table(&text.content, options, &mut found, notes)?;
            let points = found.finish(notes)?;
            return Ok(Coordinates { points, geographic });
        }
        read_dimacs(&text.content, &mut found)?;
        let mut points = found.finish(notes)?;
        let geographic = are_millionths(&points);
        if geographic {
            points
                .iter_mut()
                .for_each(|(_, point)| *point = point.map(|value| value / 1e6));
            notes.push(
                "the coordinates were read as millionths of a degree, as on DIMACS's road maps"
                    .to_owned(),
            );
        }
        Ok(Coordinates { points, geographic })
    })
}

/// A map lies away from the origin. A drawing in the plane seldom does so by this much.
fn are_millionths(points: &[(u32, [f64; 2])]) -> bool {
    let fits = |&(_, [x, y]): &(u32, [f64; 2])| {
        x.fract() == 0.0 && y.fract() == 0.0 && x.hypot(y) >= 1e7 && is_on_earth([x / 1e6, y / 1e6])
    };
    !points.is_empty() && points.iter().all(fits)
}

struct PointRows<'a> {
    names: &'a Names,
    points: Vec<(u32, usize, [f64; 2])>,
    /// Rows for vertices that the graph lacks. An edge list, for one, has no isolated vertices.
    strangers: usize,
    first_stranger: Option<ReadError>,
}

impl PointRows<'_> {
    fn add(&mut self, name: &str, point: [f64; 2], line: usize) {
        match self.names.find(name) {
            Some(vertex) => self.points.push((vertex, line, point)),
            None => {
                self.strangers += 1;
                let unknown = || ReadError::at(line, self.names.unknown(name));
                self.first_stranger.get_or_insert_with(unknown);
            }
        }
    }

    fn finish(mut self, notes: &mut Vec<String>) -> ReadResult<Vec<(u32, [f64; 2])>> {
        self.points
            .sort_unstable_by_key(|&(vertex, line, _)| (vertex, line));
        for pair in self.points.windows(2) {
            let [(vertex, first, here), (other, line, there)] = [pair[0], pair[1]];
            if vertex == other && here != there {
                let name = quoted(&self.names.name(vertex).to_string());
                refuse_line!(line, "line {first} has put vertex {name} elsewhere");
            }
        }
        self.points.dedup_by_key(|&mut (vertex, ..)| vertex);
        match self.first_stranger {
            // With vertices left over on both sides, the two files do not number them alike.
            Some(error) if self.points.len() < self.names.count() => return Err(error),
            Some(error) => notes.push(format!(
                "{error}; such rows ({}) were skipped",
                self.strangers
            )),
            None => {}
        }
        let points = self.points.iter();
        Ok(points.map(|&(vertex, _, point)| (vertex, point)).collect())
    }
}

fn is_dimacs(text: &str) -> bool {
    let lines = Lines::new(text).filter(|line| !dimacs::is_comment(line));
    lines.take(MAX_TITLE_ROWS).any(|line| {
        let words: Vec<_> = line.take(6).collect();
        matches!(words[..], ["p", "aux", ..] | ["v", _, _, _])
            && words.last().is_some_and(|word| number::is_numeric(word))
    })
}

fn read_dimacs(text: &str, found: &mut PointRows) -> ReadResult<()> {
    let (mut count, mut rows) = (None, 0);
    let mut lines = Lines::new(text);
    while let Some(mut line) = lines.find(|line| !dimacs::is_comment(line)) {
        let outcome = match line.next() {
            Some("p") if count.is_none() => {
                // The words `aux sp co`.
                line.nth(2);
                count = Some(line.vertex_count()?);
                continue;
            }
            Some("v") => line.word("a vertex").and_then(|name| {
                found.add(name, line.point()?, line.number);
                line.finish()
            }),
            _ if count.is_none() && rows == 0 => continue,
            _ => refuse_line!(line.number, "expected \"v ID X Y\""),
        };
        outcome.map_err(|error| match count {
            Some(count) => count.explain(error, rows, &lines),
            None => error,
        })?;
        rows += 1;
    }
    count.map_or(Ok(()), |count| count.check(rows))
}

/// The columns of the name, x and y in a header, and whether they are degrees.
fn named_columns(row: &Row) -> Option<([usize; 3], bool)> {
    let pair = |xs, ys| row.column_named(xs).zip(row.column_named(ys));
    let (degrees, plane) = (pair(&LONGITUDES, &LATITUDES), pair(&XS, &YS));
    let (x, y) = degrees.or(plane)?;
    let is_free = |&column: &usize| {
        [degrees, plane]
            .iter()
            .flatten()
            .all(|&(x, y)| column != x && column != y)
    };
    let id = row
        .column_named(&IDS)
        .or_else(|| (0..row.width()).find(is_free))?;
    Some(([id, x, y], degrees.is_some()))
}

/// Returns whether the coordinates are degrees.
fn read_table(
    text: &str,
    options: &ReadOptions,
    found: &mut PointRows,
    notes: &mut Vec<String>,
) -> ReadResult<bool> {
    let table = Table::new(text, None)?;
    let top = || table.head.iter().take(MAX_TITLE_ROWS);
    let header = table
        .headers()
        .find_map(|(row, start)| Some((named_columns(row)?, row, start)));
    let (([id, x, y], geographic), width, start) = match header {
        Some((columns, row, start)) => {
            notes.extend(title_note(start.saturating_sub(1), row.line));
            (columns, row.width(), start)
        }
        None => {
            let is_point = |row: &Row| row.has_number_in(1) && row.has_number_in(2);
            let is_data = |row: &Row| is_point(row) || found.names.find(row.field(0)).is_some();
            let start = top().position(is_data).unwrap_or(0);
            notes.extend(title_note(start, table.head[start].line));
            // A fourth column is a height.
            (([0, 1, 2], false), table.width().clamp(3, 4), start)
        }
    };
    let numbers = Numbers::of(&table, start, &[x, y], options.decimal, notes)?;
    for row in table.rows_from(start) {
        let row = row?;
        if row.comment {
            continue;
        }
        if row.width() > width || row.width() <= id.max(x).max(y) {
            refuse_line!(
                row.line,
                "it has {} fields, where a vertex, x and y are expected in {width} columns",
                row.width()
            );
        }
        let value =
            |column| number::coordinate(&numbers.plain(row.field(column), row.line)?, row.line);
        found.add(row.field(id), [value(x)?, value(y)?], row.line);
    }
    Ok(geographic)
}

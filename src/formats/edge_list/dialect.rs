//! The tables of programs that list arcs, told by the names of their columns or keys.

use crate::formats::table::{Row, column_key};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Osmnx,
    /// A row is an arc and perhaps its reverse, and a cost below 0 closes that direction.
    Routing,
    Tntp,
}

impl Dialect {
    pub fn of<'a>(names: impl Iterator<Item = &'a str>) -> Option<Self> {
        let keys: Vec<_> = names.map(column_key).collect();
        let has = |names: &[&str]| names.iter().all(|&name| keys.iter().any(|key| key == name));
        let has_reverse = |name| has(&[name]) && keys.iter().any(|key| is_reverse_of(key, name));
        let is_routed = |id| has(&[id, "source", "target", "cost"]);
        if ["cost", "capacity", "weight", "length"]
            .into_iter()
            .any(has_reverse)
            || is_routed("id")
            || is_routed("gid")
        {
            Some(Self::Routing)
        } else if has(&["u", "v", "oneway"])
            || has(&["u", "v", "key", "length"])
            || has(&["osmid", "length"])
            || has(&["osmid", "oneway"])
        {
            Some(Self::Osmnx)
        } else {
            has(&["initnode", "termnode"]).then_some(Self::Tntp)
        }
    }

    pub fn owner(self) -> &'static str {
        match self {
            Self::Osmnx => "OSMnx",
            Self::Routing => "pgRouting",
            Self::Tntp => "TNTP",
        }
    }
}

fn is_reverse_of(key: &str, forward: &str) -> bool {
    let mark = key.strip_suffix(forward).or(key.strip_prefix(forward));
    matches!(mark, Some("reverse" | "rev" | "back" | "backward"))
        || (key, forward) == ("rcost", "cost")
}

/// The column that has a weight's value in the other direction.
pub fn reverse_column(header: &Row, column: usize) -> Option<usize> {
    let forward = column_key(header.field(column));
    let mut keys = header.fields.iter().map(|name| column_key(name));
    keys.position(|key| !forward.is_empty() && is_reverse_of(&key, &forward))
}

/// The columns that tell where the ends of a road lie.
#[derive(Clone, Copy)]
pub enum EndPlaces {
    /// `LINESTRING (x y, ...)`
    Line(usize),
    Numbers([usize; 4]),
}

impl EndPlaces {
    pub fn of(header: &Row) -> Option<Self> {
        match ["x1", "y1", "x2", "y2"].map(|name| header.column_named(&[name])) {
            [Some(x1), Some(y1), Some(x2), Some(y2)] => Some(Self::Numbers([x1, y1, x2, y2])),
            _ => header
                .column_named(&["geometry", "wkt", "geom"])
                .map(Self::Line),
        }
    }

    pub fn in_row(self, row: &Row) -> Option<[[f64; 2]; 2]> {
        let number =
            |word: Option<&str>| word?.parse().ok().filter(|value: &f64| value.is_finite());
        match self {
            Self::Numbers(columns) => {
                let [x1, y1, x2, y2] = columns.map(|column| number(Some(row.field(column))));
                Some([[x1?, y1?], [x2?, y2?]])
            }
            Self::Line(column) => {
                let line = row
                    .field(column)
                    .split_once('(')?
                    .1
                    .trim_matches(['(', ')']);
                let point = |point: Option<&str>| {
                    let mut words = point?.split_whitespace();
                    Some([number(words.next())?, number(words.next())?])
                };
                Some([
                    point(line.split(',').next())?,
                    point(line.rsplit(',').next())?,
                ])
            }
        }
    }
}

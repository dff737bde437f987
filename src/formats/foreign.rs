//! Names the formats that we do not read, each with the way out. Most would pass for edge lists.

use std::collections::HashSet;

use super::error::{ReadError, ReadResult, quoted};
use super::lines::{Line, is_comment};
use super::number::{Decimal, is_numeric};
use super::table::{Row, Table};

/// The lines from which a shape is judged.
const SAMPLE_LINES: usize = 1000;

const AS_CSV: &str = "export the edges as CSV";
const FROM_ADJACENCY: &str =
    "NetworkX converts it with read_adjlist or read_multiline_adjlist, then write_graphml";
const FROM_MATRIX: &str = "SciPy converts it with mmwrite";

fn foreign(name: &str, way_out: &str) -> ReadError {
    ReadError::new(format!(
        "this looks like {name}, which steinercut does not read; {way_out}, \
         or pass --format edges if it is an edge list"
    ))
}

fn by_networkx(name: &str, call: &str) -> ReadError {
    foreign(
        name,
        &format!("NetworkX converts it with {call}, then write_graphml"),
    )
}

pub(super) fn of_xml(root: &str) -> ReadError {
    match root {
        "gexf" => by_networkx("GEXF", "read_gexf"),
        "osmChange" => ReadError::new(
            "this holds changes to OpenStreetMap, and no map; osmium apply-changes makes one",
        ),
        "html" | "HTML" => ReadError::new(
            "this is HTML, and no graph; a download may have given a web page in its place",
        ),
        _ => ReadError::new(format!(
            "this is XML with the root {}, and neither GraphML nor OpenStreetMap; {AS_CSV}",
            quoted(root)
        )),
    }
}

/// Refuses a line that only another format has, given the line before it.
pub(super) fn check_line(line: &Line, previous: &str) -> ReadResult<()> {
    let text = line.rest;
    let starts = |marks: &[&str]| {
        marks.iter().any(|mark| {
            text.get(..mark.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(mark))
        })
    };
    // A title may well begin with "Graph".
    let header = text.strip_prefix("strict ").unwrap_or(text);
    let after_graph = match previous {
        "graph" | "digraph" => Some(text),
        _ => header.strip_prefix("graph").map(str::trim_start),
    };
    let opens_block = |rest: &str| {
        let inside = rest.split_once('{').map(|(_, inside)| inside);
        inside.is_some_and(|inside| !inside.starts_with(['\'', '"', '}']))
    };
    Err(if starts(&["node_coord_section", "edge_weight_section"]) {
        foreign(
            "TSPLIB",
            "write the edges of a sparse graph on its points as CSV",
        )
    } else if starts(&["*vertices", "*network "]) {
        by_networkx("Pajek", "read_pajek")
    } else if starts(&["leda.graph"]) {
        by_networkx("LEDA", "read_leda")
    } else if header.starts_with("digraph ")
        || header.starts_with("digraph{")
        || after_graph.is_some_and(opens_block)
    {
        by_networkx("DOT", "nx_pydot.read_dot")
    } else if after_graph.is_some_and(|rest| rest == "[" || rest.starts_with("[ ")) {
        by_networkx("GML", "read_gml")
    } else if starts(&["<?xml", "<graphml", "<osm ", "<!doctype"]) {
        ReadError::at(
            line.number,
            "XML begins here, but only spaces may stand before it",
        )
    } else if starts(&["{\"", "[[", "[{"]) || text == "{" || text == "[" {
        foreign(
            "JSON",
            "export the edges as CSV (GeoJSON serves for --places)",
        )
    } else {
        return Ok(());
    })
}

/// Refuses a file whose rows together have the shape of another format.
pub(super) fn check_shape(text: &str) -> ReadResult<()> {
    if is_lgl(text) {
        return Err(foreign(
            "LGL",
            "igraph converts it with read_lgl, then write_graphml",
        ));
    }
    let rows = sample(text);
    if rows.len() >= 2 && rows.iter().all(|row| row[0].ends_with(':')) {
        return Err(foreign("an adjacency list", "write one row for each edge"));
    }
    if Table::new(text, None).is_ok_and(|table| is_matrix(&table.head)) {
        return Err(foreign("an adjacency matrix", FROM_MATRIX));
    }
    if is_multiline_adjacency(&rows) {
        return Err(foreign("an adjacency list", FROM_ADJACENCY));
    }
    Ok(())
}

/// Adds to an error what else the file may be.
pub(super) fn explain(error: ReadError, text: &str) -> ReadError {
    let rows = sample(text);
    let firsts: HashSet<_> = rows.iter().map(|row| row[0]).collect();
    let is_ragged = rows.iter().any(|row| row.len() != rows[0].len());
    let mut others = rows.iter().flat_map(|row| &row[1..]);
    let is_whole = rows.len() < SAMPLE_LINES;
    let lists_firsts = rows.len() >= 3 && (!is_whole || others.all(|other| firsts.contains(other)));
    if is_ragged && firsts.len() == rows.len() && lists_firsts {
        return error.and(format_args!(
            "if this is an adjacency list, {FROM_ADJACENCY}"
        ));
    }
    let is_square = rows
        .iter()
        .all(|row| row.len() == rows.len() && is_numeric(row[0]));
    if rows.len() > 3 && is_square {
        return error.and(format_args!(
            "if this is an adjacency matrix, {FROM_MATRIX}"
        ));
    }
    error
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

/// The words of the first rows. None is empty.
fn sample(text: &str) -> Vec<Vec<&str>> {
    let mut rows = Vec::new();
    for line in filled_lines(text)
        .filter(|line| !is_comment(line))
        .take(SAMPLE_LINES)
    {
        let words = line
            .split([' ', '\t', ',', ';'])
            .filter(|word| !word.is_empty());
        let words: Vec<_> = words.take(SAMPLE_LINES + 1).collect();
        if !words.is_empty() {
            rows.push(words);
        }
    }
    rows
}

/// A line `# name`, then that vertex's neighbors with or without a weight, and so on.
fn is_lgl(text: &str) -> bool {
    let (mut owners, mut neighbors) = (Vec::new(), HashSet::new());
    for line in filled_lines(text).take(SAMPLE_LINES) {
        let words: Vec<_> = line.split_whitespace().take(3).collect();
        match words[..] {
            ["#", owner] => owners.push(owner),
            [name] | [name, _] if owners.last().is_some_and(|&owner| owner != name) => {
                if name.contains([',', ';']) || words.get(1).is_some_and(|word| !is_numeric(word)) {
                    return false;
                }
                neighbors.insert(name);
            }
            _ => return false,
        }
    }
    owners.len() >= 2 && owners.iter().any(|owner| neighbors.contains(owner))
}

/// A row `name count`, then so many rows of a neighbor and its attributes, and so on.
fn is_multiline_adjacency(rows: &[Vec<&str>]) -> bool {
    let (mut owed, mut neighbors) = (0_usize, 0);
    for row in rows {
        match (owed, &row[1..]) {
            (0, [count]) => match count.parse() {
                Ok(count) => owed = count,
                Err(_) => return false,
            },
            (1.., [attributes, ..]) if attributes.starts_with('{') => {
                (owed, neighbors) = (owed - 1, neighbors + 1);
            }
            _ => return false,
        }
    }
    neighbors > 0 && (owed == 0 || rows.len() == SAMPLE_LINES)
}

/// A square of numbers with zeros on its diagonal, perhaps with a row and a column of names.
fn is_matrix(rows: &[Row]) -> bool {
    let is_square = |rows: &[Row], names: usize| {
        let entry = |row: usize, column: usize| {
            let field = rows[row].field(names + column);
            let value = Decimal::Point.value(field).or(Decimal::Comma.value(field));
            value.map(|value| value.to_f64())
        };
        let count = rows.len();
        let fits = |row: usize| rows[row].width() == names + count && entry(row, row) == Some(0.0);
        // Three rows of three may well be edges, so they must be symmetric too.
        let is_mirrored = || {
            (0..count).all(|r| (0..r).all(|c| entry(r, c).is_some() && entry(r, c) == entry(c, r)))
        };
        count >= 3 && (0..count).all(fits) && (count > 3 || is_mirrored())
    };
    [rows, &rows[1..]]
        .into_iter()
        .any(|rows| is_square(rows, 0) || is_square(rows, 1))
}

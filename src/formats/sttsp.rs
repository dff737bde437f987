//! Steiner TSP instances in TSPLIB's manner: a list of edges, then the required nodes.

use super::arcs::{self, Listing};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::{Line, Lines};
use super::names::Names;
use super::number::Numeral;
use super::options::{Format, ReadOptions};

/// Splits `KEY : value`. A section's name has no value.
pub(super) fn keyword<'a>(line: &Line<'a>) -> (String, Line<'a>) {
    let (key, value) = line
        .rest
        .split_once([':', ' ', '\t'])
        .unwrap_or((line.rest, ""));
    let (rest, number) = (value.trim_start_matches([':', ' ', '\t']), line.number);
    (key.to_ascii_uppercase(), Line { rest, number })
}

pub(super) fn opens(line: &Line) -> bool {
    let (key, value) = keyword(line);
    match key.as_str() {
        "TYPE" => value.rest.eq_ignore_ascii_case("STTSP"),
        key => matches!(key, "EDGE_DATA_FORMAT" | "EDGE_DATA_SECTION"),
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let mut lines = Lines::new(text);
    let (mut ids, mut edges, mut terminals) = (None, None, None);
    let (mut points, mut needs_terminals, mut computes_weights) = (Vec::new(), false, false);
    while let Some(line) = lines.find(|line| !line.is_blank()) {
        let (key, mut value) = keyword(&line);
        let is = |word: &str| value.rest.eq_ignore_ascii_case(word);
        let known_ids = || {
            ids.clone()
                .ok_or_else(|| ReadError::at(line.number, "DIMENSION must come first"))
        };
        match key.as_str() {
            "EOF" => break,
            "TYPE" => needs_terminals = is("STTSP"),
            "EDGE_WEIGHT_TYPE" => computes_weights = !is("EXPLICIT"),
            "EDGE_DATA_FORMAT" if !is("EDGE_LIST") => {
                refuse_line!(
                    line.number,
                    "only EDGE_LIST is read, and not {}",
                    quoted(value.rest)
                )
            }
            "DIMENSION" if ids.is_none() => ids = Some(value.vertex_count()?.ids_from(1)),
            "EDGE_DATA_SECTION" if edges.is_none() => {
                let (ids, list) = (known_ids()?, edges.insert(Edges::new()));
                let mut weighted = computes_weights.then_some(true);
                read_section(&mut lines, &line, &mut |row| {
                    let ends = row.ends(&ids)?;
                    match weighted.get_or_insert(!row.is_blank()) {
                        true => list.push(ends, row.weight()?),
                        false => list.push(ends, Numeral::Integer(1)),
                    }
                    row.finish()
                })?;
            }
            "REQUIRED_NODES_SECTION" if terminals.is_none() => {
                let (ids, list) = (known_ids()?, terminals.insert(Vec::new()));
                read_section(&mut lines, &line, &mut |row| {
                    row.vertex(&ids).map(|vertex| list.push(vertex))
                })?;
            }
            "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION" => {
                let ids = known_ids()?;
                points.clear();
                while points.len() < ids.len()
                    && let Some(mut row) = lines.find(|line| !line.is_blank())
                {
                    points.push((row.vertex(&ids)?, row.point()?));
                }
            }
            _ if key == "DIMENSION"
                || key.ends_with("_SECTION")
                || (ids.is_some() && !line.rest.contains(':')) =>
            {
                refuse_line!(line.number, "{} is unknown or repeated", quoted(&key))
            }
            _ => {}
        }
    }
    let (Some(ids), Some(mut edges)) = (ids, edges) else {
        return Err(ReadError::new("the file has no EDGE_DATA_SECTION"));
    };
    if needs_terminals && terminals.is_none() {
        return Err(ReadError::new(
            "the file is cut short: it has no REQUIRED_NODES_SECTION",
        ));
    }
    let notes = Vec::from_iter(arcs::settle(&mut edges, Listing::Mirrored, options));
    Ok(Instance {
        terminals: terminals.filter(|terminals| !terminals.is_empty()),
        points,
        ..Instance::new(Format::Sttsp, Names::numbered(ids), edges, notes)
    })
}

/// Lets `read_item` take words until -1 closes the section.
pub(super) fn read_section(
    lines: &mut Lines,
    start: &Line,
    read_item: &mut dyn FnMut(&mut Line) -> ReadResult<()>,
) -> ReadResult<()> {
    for mut line in lines {
        while let Some(word) = line.clone().next() {
            if word == "-1" {
                return Ok(());
            }
            read_item(&mut line)?;
        }
    }
    refuse_line!(
        start.number,
        "{} is cut short: no -1 closes it",
        quoted(start.rest)
    )
}

//! The networks of the TNTP collection: lines `<NAME> value`, then one link a row.

use super::arcs::{self, Listing};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::{Declared, Line, Lines};
use super::names::Interner;
use super::number::{self, Numeral, is_digits};
use super::options::{Format, ReadOptions};
use super::weighing::{self, Measure};

/// The columns of a file that does not name them.
#[rustfmt::skip]
const COLUMNS: [&str; 10] = [
    "init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll",
    "link_type",
];

/// The name and the value in a line of metadata.
fn metadata<'a>(line: &Line<'a>) -> Option<(String, Line<'a>)> {
    let (name, rest) = line.rest.strip_prefix('<')?.split_once('>')?;
    let (rest, number) = (rest.trim_ascii(), line.number);
    let words: Vec<_> = name.split_whitespace().collect();
    Some((words.join(" ").to_ascii_uppercase(), Line { rest, number }))
}

pub(super) fn opens(line: &Line) -> bool {
    metadata(line)
        .is_some_and(|(name, _)| name.starts_with("NUMBER OF ") || name == "END OF METADATA")
}

pub(super) fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let (mut lines, mut notes) = (Lines::new(text), Vec::new());
    let count = read_metadata(&mut lines, &mut notes)?;
    let is_link = |line: &Line| !line.is_blank() && !line.rest.starts_with('~');
    let first = lines.clone().find(is_link);
    let width = first.map_or(0, |line| fields(&line).len());
    let header = lines
        .clone()
        .take_while(|line| !is_link(line))
        .filter(|line| !line.is_blank());
    let columns = column_names(header.last(), width);
    let measures = columns.iter().skip(2).map(|name| Measure {
        name,
        numeric: true,
    });
    let measures: Vec<_> = measures.collect();
    let weighing = weighing::choose(&measures, options, &mut notes)?;

    let (mut names, mut edges) = (Interner::new(text.len()), Edges::new());
    let mut read_link = |line: Line, edges: &mut Edges| {
        let fields = fields(&line);
        if fields.len() != width || width < 2 {
            refuse_line!(
                line.number,
                "it has {} fields, and a link has {}",
                fields.len(),
                width.max(2)
            );
        }
        if let Some(end) = fields[..2].iter().find(|end| !is_digits(end)) {
            refuse_line!(line.number, "{} is not a node number", quoted(end));
        }
        let weight = match weighing.source {
            Some(at) => number::weight(fields[2 + at], line.number)?,
            None => Numeral::Integer(1),
        };
        edges.push([0, 1].map(|end| names.vertex(fields[end])), weight);
        Ok(())
    };
    while let Some(line) = lines.find(is_link) {
        read_link(line, &mut edges).map_err(|error| count.explain(error, edges.len(), &lines))?;
    }
    count.check(edges.len())?;
    let names = names.finish(&mut [edges.ends.as_flattened_mut()]);
    notes.extend(arcs::settle(&mut edges, Listing::Arcs, options));
    if weighing.counts {
        edges.weigh_one();
    }
    Ok(Instance::new(Format::Tntp, names, edges, notes))
}

/// Returns the number of links.
fn read_metadata(lines: &mut Lines, notes: &mut Vec<String>) -> ReadResult<Declared> {
    let mut links = None;
    for (name, mut value) in lines.filter_map(|line| metadata(&line)) {
        match name.as_str() {
            "NUMBER OF LINKS" => links = Some(value.count_of("links")?),
            "FIRST THRU NODE" => {
                if let Some(first @ 2..) = value.next().and_then(number::whole_number) {
                    notes.push(format!(
                        "the zones, numbered below {first}, may be passed through like any node"
                    ));
                }
            }
            "END OF METADATA" => {
                return links.ok_or_else(|| {
                    ReadError::new("<NUMBER OF LINKS> is missing; of TNTP's files, the graph is the one named _net")
                });
            }
            _ => {}
        }
    }
    Err(ReadError::new("the line <END OF METADATA> is missing"))
}

fn fields<'a>(line: &Line<'a>) -> Vec<&'a str> {
    let row = line.rest.split([';', '~']).next().unwrap_or_default();
    row.split_whitespace().collect()
}

/// Names may hold spaces, and then tabs part them.
fn column_names<'a>(header: Option<Line<'a>>, width: usize) -> Vec<&'a str> {
    let header = header.map_or("", |line| line.rest.trim_matches(['~', ';']));
    for marks in [&['\t'][..], &['\t', ' ']] {
        let names = header
            .split(marks)
            .map(str::trim)
            .filter(|name| !name.is_empty());
        let names: Vec<_> = names.collect();
        let is_known = |&name| {
            Measure {
                name,
                numeric: true,
            }
            .is_among(&weighing::WEIGHTS)
        };
        if names.len() == width && names.iter().any(is_known) {
            return names;
        }
    }
    COLUMNS[..width.min(COLUMNS.len())].to_vec()
}

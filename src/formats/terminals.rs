//! Lists of terminals, from the command line or from a file, named as the graph names them.

use std::io::Read;

use super::error::{ReadError, ReadResult, refuse_line};
use super::lines::{is_comment, title_note};
use super::names::Names;
use super::options::ReadOptions;
use super::table::{MAX_TITLE_ROWS, Row, RowReader, Separator, separator_of};
use super::text;

/// In the order of trust, for a table that has several.
#[rustfmt::skip]
const HEADERS: [&str; 14] = [
    "terminal", "terminals", "vertex", "vertices", "vertexid", "node", "nodes", "nodeid", "stop",
    "stops", "id", "ids", "name", "names",
];

/// Reads `a,b,c`. A name that holds a comma stands in quotes.
pub fn parse_terminals(list: &str, names: &Names) -> ReadResult<Vec<u32>> {
    let fields = RowReader::list(list, Separator::Comma);
    let fields = fields.map_err(|_| ReadError::new("a quote is opened and never closed"))?;
    let vertex = |name: &str| {
        let unknown = || ReadError::new(names.unknown(name));
        names.find(name).ok_or_else(unknown)
    };
    let fields = fields.iter().filter(|name| !name.is_empty());
    fields.map(|name| vertex(name)).collect()
}

/// Reads a file with one or more terminals a line, or a table with a column of them.
pub fn read_terminals(
    mut input: impl Read,
    names: &Names,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Vec<u32>> {
    text::parse_with(&mut input, options.encoding, |text| {
        listed_in(&text.content, names, notes)
    })
}

pub(super) fn listed_in(
    text: &str,
    names: &Names,
    notes: &mut Vec<String>,
) -> ReadResult<Vec<u32>> {
    let terminals = match read_table(text, names, notes)? {
        Some(terminals) => terminals,
        None => terminals_in(text.split('\n').zip(1..), names)?,
    };
    if terminals.is_empty() {
        return Err(ReadError::new("the file lists no terminals"));
    }
    Ok(terminals)
}

/// `None` if there is no header. Any other unknown first line may be a mistyped terminal.
fn read_table(text: &str, names: &Names, notes: &mut Vec<String>) -> ReadResult<Option<Vec<u32>>> {
    let is_vertex = |row: &Row| row.fields.iter().all(|field| names.find(field).is_some());
    let separator = separator_of(text);
    let mut rows = RowReader::new(text, separator);
    let top = rows
        .by_ref()
        .map_while(ReadResult::ok)
        .filter(|row| !row.comment);
    let mut top = top
        .take(MAX_TITLE_ROWS)
        .take_while(|row| !is_vertex(row))
        .enumerate();
    let Some((titles, header, column)) = top.find_map(|(titles, row)| {
        let column = row.column_named(&HEADERS)?;
        // A title may hold such a word too, but the rows below it are not as wide.
        let mut below = RowReader::new(text, separator).map_while(ReadResult::ok);
        let next = below.find(|next| next.line > row.line && !next.comment);
        let sentence = separator == Separator::Space && row.width() > 1;
        let fits = !sentence || next.is_none_or(|next| next.width() > 1);
        fits.then_some((titles, row, column))
    }) else {
        return Ok(None);
    };
    notes.extend(title_note(titles, header.line));
    if header.width() == 1 {
        let below = text.split('\n').zip(1..).skip(header.line);
        return terminals_in(below, names).map(Some);
    }
    let mut terminals = Vec::new();
    for row in rows {
        let row = row?;
        match names.find(row.field(column)) {
            _ if row.comment => {}
            Some(vertex) => terminals.push(vertex),
            None => refuse_line!(row.line, "{}", names.unknown(row.field(column))),
        }
    }
    Ok(Some(terminals))
}

fn terminals_in<'a>(
    lines: impl Iterator<Item = (&'a str, usize)>,
    names: &Names,
) -> ReadResult<Vec<u32>> {
    let mut terminals = Vec::new();
    for (line, number) in lines {
        let line = line.trim();
        if let Some(vertex) = names.find(line) {
            terminals.push(vertex);
        } else if !is_comment(line) {
            let listed = split_line(line, names);
            terminals.extend(listed.map_err(|name| ReadError::at(number, names.unknown(&name)))?);
        }
    }
    Ok(terminals)
}

/// The vertices of a line, under the first separator that gives only vertices; or an unknown name.
fn split_line(line: &str, names: &Names) -> Result<Vec<u32>, String> {
    let mut unknown = None;
    for separator in Separator::MARKS.into_iter().chain([Separator::Space]) {
        let Ok(mut fields) = RowReader::list(line, separator) else {
            continue;
        };
        fields.retain(|field| !field.is_empty());
        // The lines of an STP file's section of terminals.
        if fields.len() == 2 && fields[0] == "T" && names.find("T").is_none() {
            fields.remove(0);
        }
        let vertices: Vec<_> = fields.iter().map(|field| names.find(field)).collect();
        match vertices.iter().position(Option::is_none) {
            None => return Ok(vertices.into_iter().flatten().collect()),
            Some(at) if vertices.iter().any(Option::is_some) => {
                unknown.get_or_insert_with(|| fields[at].to_string());
            }
            Some(_) => {}
        }
    }
    Err(unknown.unwrap_or_else(|| line.to_owned()))
}

//! Finds an edge list's header.

use crate::formats::error::{ReadError, ReadResult, quoted, refuse_line};
use crate::formats::options::ReadOptions;
use crate::formats::table::{Row, Table, column_key};
use crate::formats::weighing::{self, WEIGHTS};

#[rustfmt::skip]
const ENDS: [[&str; 2]; 19] = [
    ["source", "target"], ["from", "to"], ["src", "dst"], ["src", "dest"], ["src", "tgt"],
    ["source", "destination"], ["source", "dest"], ["origin", "destination"], ["start", "end"],
    ["tail", "head"], ["init", "term"], ["von", "nach"], ["quelle", "ziel"], ["origen", "destino"],
    ["f", "t"], ["u", "v"], ["i", "j"], ["a", "b"], ["1", "2"],
];
/// Words that may surround those of `ENDS`, as in `from_node_id` and `vertex1`.
const FILLERS: [&str; 7] = ["node", "vertex", "junction", "city", "point", "name", "id"];

/// The two columns whose names say that they are an edge's ends.
pub fn end_columns<'a>(names: impl Iterator<Item = &'a str>) -> Option<[usize; 2]> {
    let role = |name| {
        let key = column_key(name);
        let role = FILLERS
            .iter()
            .fold(key.clone(), |key, w| key.replace(w, ""));
        // On their own, these are far more often vertices than names of columns.
        let bare = matches!(key.as_str(), "1" | "2" | "a" | "b" | "f" | "t");
        if bare { String::new() } else { role }
    };
    let roles: Vec<_> = names.map(role).collect();
    let column = |word| roles.iter().position(|role| role == word);
    ENDS.iter()
        .find_map(|&[u, v]| Some([column(u)?, column(v)?]))
}

pub fn named_ends(row: &Row) -> Option<[usize; 2]> {
    end_columns(row.fields.iter().map(AsRef::as_ref))
}

/// The header and the first row below it.
pub fn find_header<'t>(
    table: &'t Table,
    options: &ReadOptions,
) -> ReadResult<Option<(&'t Row<'t>, usize)>> {
    let mut names = options.columns.iter();
    if let Some(name) = names.find(|name| name.parse::<usize>().is_err()) {
        let found = table
            .headers()
            .find(|(row, _)| position_of(name, row).is_some());
        let missing = || ReadError::new(format!("no header has a column {}", quoted(name)));
        return found.map(Some).ok_or_else(missing);
    }
    let names_weight = |row: &Row| {
        let name = options
            .weight
            .as_deref()
            .filter(|_| row.width() >= 3 && !row.comment);
        name.is_some_and(|name| position_of(name, row).is_some())
    };
    for (row, start) in table.headers().filter(|(row, _)| !row.has_numbers()) {
        if names_weight(row) || is_header(row, table, start, options.header.is_some())? {
            return Ok(Some((row, start)));
        }
    }
    let width = table.width();
    let first = table.headers().find(|(row, _)| row.width() == width);
    Ok(first.filter(|&(row, start)| !row.comment && heads_frame(row, &table.head[start..])))
}

fn is_header(row: &Row, table: &Table, start: usize, promised: bool) -> ReadResult<bool> {
    let body = &table.head[start..];
    let ends = named_ends(row);
    let holds_weights = |&column: &usize| {
        let mut rows = body.iter().take(3);
        ends.is_some() || rows.any(|edge| edge.width() == row.width() && edge.has_number_in(column))
    };
    if row.width() >= 3 && row.columns_named(&WEIGHTS).iter().any(holds_weights) {
        // Words about weights in a comment or a title are no header, unless they name the ends too.
        let next_is_edge = body.first().is_none_or(Row::has_numbers);
        return Ok(ends.is_some() || (!row.comment && next_is_edge));
    }
    let Some(ends) = ends else {
        return Ok(false);
    };
    if row.comment || promised || row.width() >= 3 {
        return Ok(true);
    }
    // Two words alone may as well be an edge between vertices that are called `u` and `v`.
    let is_vertex = |column: usize| {
        let mut edges = table.head.iter().filter(|edge| edge.fields != row.fields);
        edges.any(|edge| edge.fields.contains(&row.fields[column]))
    };
    let customary = matches!(column_key(row.field(ends[0])).as_str(), "source" | "from");
    let first = table.head[..start - 1].iter().all(|r| r.width() != 2);
    match ends.into_iter().any(is_vertex) {
        true if customary && first => refuse_line!(
            row.line,
            "this may be the header or an edge, since its words are vertices too; \
             pass --header yes or --header no"
        ),
        true => Ok(false),
        false => Ok(first || customary),
    }
}

pub fn position_of(name: &str, header: &Row) -> Option<usize> {
    weighing::position_of(name, header.fields.iter().map(AsRef::as_ref))
}

/// Whether the first column is a data frame's index, by the names that pandas and R give it.
pub fn has_index(header: &Row) -> bool {
    header.width() >= 3 && matches!(header.field(0), "" | "Unnamed: 0" | "...1" | "index")
}

/// Whether the names are those of a data frame that has none: `0,1,2`, `V1,V2,V3` or `X1,X2,X3`.
pub fn is_made_up(header: &Row) -> bool {
    let names = &header.fields[usize::from(has_index(header))..];
    let count_up = |(letter, first): (&str, usize)| {
        (first..)
            .zip(names)
            .all(|(number, name)| *name == format!("{letter}{number}"))
    };
    names.len() >= 2 && [("", 0), ("V", 1), ("X", 1)].into_iter().any(count_up)
}

/// Whether a row without known names is the header of a data frame.
fn heads_frame(row: &Row, body: &[Row]) -> bool {
    if has_index(row) {
        return is_made_up(row) || !row.has_numbers();
    }
    // Among vertices that are named in the same way, it is an edge.
    let is_alike = |edge: &Row, column| match row.has_numbers() {
        true => edge.has_number_in(column),
        false => row.fields.iter().any(|name| name == edge.field(column)),
    };
    is_made_up(row)
        && !body.is_empty()
        && !body
            .iter()
            .any(|edge| is_alike(edge, 0) || is_alike(edge, 1))
}

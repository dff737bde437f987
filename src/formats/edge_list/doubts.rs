//! The signs that an edge list was meant as something else.

use std::collections::HashSet;

use super::columns::{COLUMNS_HINT, TableLayout};
use super::header::is_made_up;
use crate::formats::error::{ReadResult, quoted, refuse_line};
use crate::formats::instance::Edges;
use crate::formats::lines::title_note;
use crate::formats::names::Names;
use crate::formats::number::{is_numeric, whole_number};
use crate::formats::options::ReadOptions;
use crate::formats::parts::least_of_parts;
use crate::formats::table::{Row, Separator, Table};

pub fn check_shape(
    row: &Row,
    layout: &TableLayout,
    separator: Separator,
    options: &ReadOptions,
) -> ReadResult<()> {
    let (found, width) = (row.width(), layout.width);
    // Where marks part named columns, empty ones at the end shift nothing.
    let named = layout.header.is_some() || !options.columns.is_empty();
    let short_is_safe = named && separator != Separator::Space;
    let only_ends = !options.columns.is_empty() && layout.columns.weight.is_none();
    if (found > width || (found < width && !short_is_safe)) && !only_ends {
        refuse_line!(
            row.line,
            "it has {found} fields, and the table has {width} columns; \
             quote a name or number that holds the separator, or see --separator and --columns"
        );
    }
    for column in layout.columns.ends {
        let name = row.field(column);
        if name.is_empty() {
            refuse_line!(row.line, "column {} has no vertex", column + 1);
        }
        let unsplit = name.contains([' ', '\t']) && name.split_whitespace().all(is_numeric);
        if unsplit && options.separator.is_none() {
            refuse_line!(
                row.line,
                "{} looks like several fields; if it is one vertex, pass --separator",
                quoted(name)
            );
        }
    }
    Ok(())
}

/// A title is skipped with a note. A damaged edge in its place must not be.
pub fn check_skipped_rows(
    table: &Table,
    layout: &TableLayout,
    names: &Names,
    options: &ReadOptions,
) -> ReadResult<Option<String>> {
    let skipped = &table.head[..layout.start];
    for row in skipped.iter().skip(usize::from(options.header.is_some())) {
        let ends = layout.columns.ends.map(|column| row.field(column));
        let vertices = ends.iter().filter(|end| names.find(end).is_some()).count();
        let numbered = ends.iter().all(|end| is_numeric(end));
        let like_an_edge = match layout.header {
            Some(header) => row.line < header.line && (numbered || vertices == 2),
            None => numbered || vertices > 0 || (row.width() == 3 && row.has_number_in(2)),
        };
        if like_an_edge {
            refuse_line!(
                row.line,
                "{} is not an edge like the rows of {} columns below it; \
                 if the first row is a header, pass --header yes",
                quoted(&row.fields.join(" ")),
                layout.width
            );
        }
    }
    Ok(match (layout.header, skipped.last()) {
        (Some(header), _) => title_note(skipped.len().saturating_sub(1), header.line),
        (None, Some(last)) if options.header.is_none() => Some(format!(
            "{} was skipped as a header or title, with all up to line {}; {COLUMNS_HINT}",
            quoted(&last.fields.join(" ")),
            last.line
        )),
        (None, _) => None,
    })
}

/// A header that was read as an edge would be a component of its own, and give a cut of weight 0.
pub fn check_first_edge(row: &Row, edges: &Edges, names: &Names) -> ReadResult<Option<String>> {
    let (first, rest) = (edges.ends[0], &edges.ends[1..]);
    let texts = names.texts();
    let apart = || !rest.as_flattened().iter().any(|end| first.contains(end));
    let is_word = |vertex: u32| texts.get(vertex as usize).is_some_and(|t| !is_numeric(t));
    if rest.is_empty() || !first.into_iter().all(is_word) || !apart() {
        return Ok(None);
    }
    let doubt = format!(
        "{} shares no vertex with another edge; pass --header yes if it is a header or title, \
         and --header no if it is an edge",
        quoted(&row.fields.join(" "))
    );
    if !rest.as_flattened().iter().copied().any(is_word) {
        refuse_line!(row.line, "{doubt}");
    }
    Ok(Some(format!(
        "line {} was read as an edge, but {doubt}",
        row.line
    )))
}

/// pandas writes `0,1,2` above columns without names, and that is a likely first edge too.
pub fn made_up_note(table: &Table, first: &Row) -> Option<String> {
    (table.separator() != Separator::Space && is_made_up(first)).then(|| {
        format!("line {} was read as an edge; if it is a header, as pandas writes one, pass --header yes", first.line)
    })
}

/// A name such as `#rust` at the start of a row turns its edge into a comment.
pub fn comment_note(comments: &[Row], layout: &TableLayout, names: &Names) -> Option<String> {
    let [u, v] = layout.columns.ends;
    let like_an_edge = |row: &&Row| {
        let joins = names.find(row.field(u.max(v))).is_some();
        let weight = layout.columns.weight.map(|column| row.field(column));
        weight.map_or(joins, |field| {
            (joins || row.hashed) && (is_numeric(field) || field.starts_with('{'))
        })
    };
    let row = comments.iter().find(like_an_edge)?;
    let way_out = match row.hashed {
        true => format!(
            "if {} is a vertex, pass --comments no",
            quoted(&format!("#{}", row.field(0)))
        ),
        false => "if it is an edge, put its first field in quotes".to_owned(),
    };
    Some(format!(
        "line {} was skipped as a comment; {way_out}",
        row.line
    ))
}

/// A misread file seldom gives a graph that holds together.
pub fn shape_note(
    body: &[Row],
    layout: &TableLayout,
    edges: &Edges,
    names: &Names,
) -> Option<String> {
    let count = names.count();
    let parts = least_of_parts(count, &edges.ends).into_iter().zip(0..);
    let parts = parts.filter(|&(least, vertex)| least == vertex).count();
    let mut degrees = vec![0_u8; count];
    for &end in edges.ends.as_flattened() {
        degrees[end as usize] = degrees[end as usize].saturating_add(1);
    }
    let leaves = degrees.iter().filter(|&&degree| degree == 1).count();
    let shape = match (parts > 1, leaves > 2 && 2 * leaves > count) {
        (true, true) => format!(
            "the graph is in {parts} pieces, and {leaves} of its {count} vertices have only one edge"
        ),
        (true, false) => format!("the graph is in {parts} pieces"),
        (false, true) => format!("{leaves} of the {count} vertices have only one edge"),
        (false, false) if layout.header.is_none() && lists_neighbors(body) => {
            return Some("the third column was read as weights; if this is an adjacency list, write one row for each edge".to_owned());
        }
        (false, false) => return None,
    };
    let other = if layout.columns.ends[0] == 0 && layout.width > 2 && counts_up(body) {
        "column 1 may be an index, which --columns 2,3 passes over"
    } else if layout.header.is_some() {
        "the ends may be in other columns (--columns), or a vertex may be spelled in two ways"
    } else {
        "the file may have a header (--header) or its ends in other columns (--columns), \
         or be an adjacency list, LGL, a matrix or a table of coordinates"
    };
    Some(format!("{shape}; if that is not meant, {other}"))
}

fn counts_up(rows: &[Row]) -> bool {
    let number = |row: &Row| whole_number(row.field(0)).map(i128::from);
    rows.windows(2)
        .all(|pair| number(&pair[0]).is_some_and(|n| number(&pair[1]) == Some(n + 1)))
}

/// Whether each row is a new vertex with two others that list it in turn.
fn lists_neighbors(rows: &[Row]) -> bool {
    let firsts: HashSet<_> = rows.iter().map(|row| row.field(0)).collect();
    let arcs = rows
        .iter()
        .flat_map(|row| [1, 2].map(|column| (row.field(0), row.field(column))));
    let arcs: HashSet<_> = arcs.collect();
    firsts.len() == rows.len()
        && arcs.len() == 2 * rows.len()
        && arcs.iter().all(|&(u, v)| u != v && arcs.contains(&(v, u)))
}

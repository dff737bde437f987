//! Edge lists: one edge a row, with any separator, with or without a header and weights.

use super::arcs;
use super::columns::{self, COLUMNS_HINT, TableLayout};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::title_note;
use super::names::{Interner, Names};
use super::number::{self, Numeral, is_numeric};
use super::options::{Format, ReadOptions};
use super::table::{Numbers, Row, Separator, Table};

pub(super) fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let table = Table::new(text, options.separator)?;
    let mut notes = Vec::new();
    let layout = columns::layout(&table, options, &mut notes)?;
    let (start, weight) = (layout.start, layout.columns.weight.as_slice());
    let numbers = Numbers::of(&table, start, weight, options.decimal, &mut notes)?;

    let mut names = Interner::new(text.len());
    let mut edges = Edges::new();
    let mut comments = Vec::new();
    for row in table.rows_from(start) {
        let row = row?;
        if row.comment {
            if comments.len() < 100 && row.width() == layout.width {
                comments.push(row);
            }
        } else if layout
            .header
            .is_none_or(|header| header.fields != row.fields)
        {
            check_shape(&row, &layout, table.separator(), options)?;
            let ends = layout.columns.ends.map(|end| names.vertex(row.field(end)));
            edges.push(ends, weight_of(&row, &layout, &numbers)?);
        }
    }
    if edges.len() == 0 {
        return Err(ReadError::new("the file has a header, but no edges"));
    }
    let names = names.finish(&mut edges.ends);

    notes.extend(check_skipped_rows(&table, &layout, &names, options)?);
    if layout.header.is_none() && options.header.is_none() {
        notes.extend(check_first_edge(&table.head[start], &edges, &names)?);
    }
    notes.extend(comment_note(&comments, &layout, &names));
    if let Some([a, b]) = names.lookalikes() {
        let (a, b) = (quoted(a), quoted(b));
        notes.push(format!(
            "{a} and {b} look alike, but are different vertices"
        ));
    }
    if options.directed {
        notes.push(arcs::undirect(&mut edges, 0));
    } else if arcs::are_all_paired(&edges) {
        let note = "every edge is listed in both directions, and so counts twice; \
                    --directed counts each pair once";
        notes.push(note.to_owned());
    }
    Ok(Instance::new(Format::Edges, names, edges, notes))
}

fn check_shape(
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

fn weight_of(row: &Row, layout: &TableLayout, numbers: &Numbers) -> ReadResult<Numeral> {
    let Some(column) = layout.columns.weight else {
        return Ok(Numeral::Integer(1));
    };
    let field = row.field(column);
    if field.is_empty() {
        refuse_line!(row.line, "column {} has no weight", column + 1);
    }
    if field.starts_with('{') && field.ends_with('}') {
        return attribute_weight(field, row.line);
    }
    let weight = number::weight(&numbers.plain(field, row.line)?, row.line);
    weight.map_err(
        |error| match layout.header.is_none() && !is_numeric(field) {
            true => error.and(COLUMNS_HINT),
            false => error,
        },
    )
}

/// The weight in a dictionary as NetworkX writes it: `{'weight': 3}`, or `{}`.
fn attribute_weight(attributes: &str, line: usize) -> ReadResult<Numeral> {
    match attributes.split_once("'weight':") {
        Some((_, rest)) => {
            let value = rest.split([',', '}']).next().unwrap_or_default();
            number::weight(value.trim(), line)
        }
        None if attributes == "{}" => Ok(Numeral::Integer(1)),
        None => refuse_line!(
            line,
            "{} has no 'weight'; --columns 1,2 gives every edge the weight 1",
            quoted(attributes)
        ),
    }
}

/// A title is skipped with a note. A damaged edge in its place must not be.
fn check_skipped_rows(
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
fn check_first_edge(row: &Row, edges: &Edges, names: &Names) -> ReadResult<Option<String>> {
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

/// A name such as `#rust` at the start of a row turns its edge into a comment.
fn comment_note(comments: &[Row], layout: &TableLayout, names: &Names) -> Option<String> {
    let [u, v] = layout.columns.ends;
    let weighs = |row: &Row| layout.columns.weight.is_none_or(|w| row.has_number_in(w));
    let like_an_edge = |row: &&Row| names.find(row.field(u.max(v))).is_some() && weighs(row);
    let row = comments.iter().find(like_an_edge)?;
    Some(format!(
        "line {} was skipped as a comment; if it is an edge, put its first field in quotes",
        row.line
    ))
}

//! Which columns of an edge list hold the two ends and the weight.

use super::dialect::{Dialect, EndPlaces, reverse_column};
use super::header::{find_header, has_index, is_made_up, named_ends, position_of};
use crate::formats::error::{ReadError, ReadResult, quoted, refuse_line};
use crate::formats::number::{Decimal, Numeral};
use crate::formats::options::ReadOptions;
use crate::formats::table::{MAX_TITLE_ROWS, Row, Table, column_key};
use crate::formats::weighing::{self, LABELS, Measure, WEIGHTS, Weighing};

pub const COLUMNS_HINT: &str = "--columns U,V[,W] names the columns of the ends and weight";
/// Words in the names of columns that deserve a note even beside one that is called `weight`.
#[rustfmt::skip]
const WEIGHT_WORDS: [&str; 9] = [
    "weight", "cost", "capacity", "length", "dist", "time", "duration", "value", "flow",
];

#[derive(Clone, Copy)]
pub struct Columns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
}

pub struct TableLayout<'t> {
    pub columns: Columns,
    /// The first row of data.
    pub start: usize,
    /// A header that shows by its words that it is one.
    pub header: Option<&'t Row<'t>>,
    pub width: usize,
    pub dialect: Option<Dialect>,
    /// Every edge is to weigh 1, once arcs have been paired.
    pub counts: bool,
}

pub fn layout<'t>(
    table: &'t Table,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<TableLayout<'t>> {
    let found = match options.header {
        Some(false) => None,
        _ => find_header(table, options)?,
    };
    let header = found.map(|(header, _)| header);
    let width = header.map_or_else(|| table.width(), Row::width);
    let body = &table.head[found.map_or(0, |(_, start)| start)..];
    let dialect = header.and_then(|header| Dialect::of(header.fields.iter().map(AsRef::as_ref)));
    let mut columns = match header {
        _ if !options.columns.is_empty() => chosen_columns(&options.columns, header, width)?,
        Some(header) => Columns {
            ends: end_columns(header, options)?,
            weight: None,
        },
        None => columns_in_order(table, width)?,
    };
    let mut counts = false;
    if let Some(header) = header.filter(|_| options.columns.is_empty() || options.weight.is_some())
    {
        let weighing = weight_column(header, body, columns.ends, dialect, options, notes)?;
        (columns.weight, counts) = (weighing.source, weighing.counts);
    }
    if let Some(header) = header.filter(|header| is_made_up(header) && options.header.is_none()) {
        notes.push(format!(
            "line {} was read as a header; if it is an edge, pass --header no",
            header.line
        ));
    }
    let start = match (found, options.header) {
        (Some((_, start)), _) => start,
        (None, Some(false)) => 0,
        (None, forced) => {
            let least = usize::from(forced.is_some());
            least + first_edge(&table.head[least..], columns, width)
        }
    };
    Ok(TableLayout {
        columns,
        start,
        header,
        width,
        dialect,
        counts,
    })
}

fn chosen_columns(names: &[String], header: Option<&Row>, width: usize) -> ReadResult<Columns> {
    let column = |name: &String| {
        let numbered = name.parse().ok().filter(|n| (1..=width).contains(n));
        let column = numbered.map(|number: usize| number - 1);
        let column = column.or_else(|| position_of(name, header?));
        column.ok_or_else(|| {
            let name = quoted(name);
            ReadError::new(format!(
                "none of the {width} columns is {name} (the first is 1)"
            ))
        })
    };
    match names.iter().map(column).collect::<ReadResult<Vec<_>>>()?[..] {
        [u, v] if u != v => Ok(Columns {
            ends: [u, v],
            weight: None,
        }),
        [u, v, w] if u != v && w != u && w != v => Ok(Columns {
            ends: [u, v],
            weight: Some(w),
        }),
        _ => Err(ReadError::new(
            "--columns takes two or three different columns",
        )),
    }
}

fn end_columns(header: &Row, options: &ReadOptions) -> ReadResult<[usize; 2]> {
    if let Some(ends) = named_ends(header) {
        return Ok(ends);
    }
    let mut weights = header.columns_named(&WEIGHTS);
    weighing::prefer(&mut weights, &|column| {
        column_key(header.field(column)) == "weight"
    });
    weights.extend(
        options
            .weight
            .as_deref()
            .and_then(|name| position_of(name, header)),
    );
    let mut others: Vec<_> = (usize::from(has_index(header))..header.width()).collect();
    others.retain(|column| !weights.contains(column));
    if others.len() > 2 {
        let labels = header.columns_named(&LABELS);
        others.retain(|column| !labels.contains(column));
    }
    match others[..] {
        [u, v] => Ok([u, v]),
        [u, v, _] if weights.is_empty() && (has_index(header) || is_made_up(header)) => Ok([u, v]),
        _ => refuse_line!(
            header.line,
            "the header does not name two ends; {COLUMNS_HINT}"
        ),
    }
}

fn weight_column(
    header: &Row,
    body: &[Row],
    ends: [usize; 2],
    dialect: Option<Dialect>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Weighing> {
    // The ends and the index keep their places, as columns without a name or numbers.
    let measure = |column| match ends.contains(&column) || (column == 0 && has_index(header)) {
        true => Measure {
            name: "",
            numeric: false,
        },
        false => Measure {
            name: header.field(column),
            numeric: body.iter().any(|row| row.has_number_in(column)),
        },
    };
    let measures: Vec<_> = (0..header.width()).map(measure).collect();
    if let Some(weighing) = weighing::asked(&measures, options)? {
        return Ok(weighing);
    }
    let mut others: Vec<_> = (0..header.width()).collect();
    others.retain(|&column| measures[column].may_be_weight());
    if let Some(EndPlaces::Numbers(coordinates)) = EndPlaces::of(header) {
        others.retain(|column| !coordinates.contains(column));
    }
    let mut candidates = weighing::customary(&measures);
    if dialect.is_some() {
        weighing::prefer(&mut candidates, &|column| {
            reverse_column(header, column).is_some()
        });
        weighing::prefer_for_purpose(&mut candidates, &measures, options);
    }
    let is_customary = !candidates.is_empty();
    let source = match weighing::only(if is_customary { &candidates } else { &others }, &measures) {
        Ok(source) => source,
        Err(doubt) => refuse_line!(header.line, "{doubt}, and {COLUMNS_HINT}"),
    };
    let named = usize::from(has_index(header)) + 2;
    notes.extend(match source {
        Some(column) if is_customary => {
            let reverse = reverse_column(header, column);
            others.retain(|&other| other != column && Some(other) != reverse);
            let mut names: Vec<_> = others.iter().map(|&other| header.field(other)).collect();
            if measures[column].is_among(&["weight"]) {
                names.retain(|name| is_like_a_weight(name));
            }
            weighing::choice_note(Some(header.field(column)), &names)
        }
        Some(column) => Some(format!(
            "the column {} gave the weights; {COLUMNS_HINT}",
            quoted(header.field(column))
        )),
        None if header.width() > named => Some(format!(
            "no column has weights, so all are 1; {COLUMNS_HINT}"
        )),
        None => None,
    });
    Ok(Weighing {
        source,
        counts: false,
    })
}

fn is_like_a_weight(name: &str) -> bool {
    let key = column_key(name);
    WEIGHTS.contains(&key.as_str()) || WEIGHT_WORDS.iter().any(|word| key.contains(word))
}

fn columns_in_order(table: &Table, width: usize) -> ReadResult<Columns> {
    let typical = table.head.iter().find(|row| row.width() == width);
    let line = typical.map_or(1, |row| row.line);
    if width < 2 {
        refuse_line!(
            line,
            "an edge needs two vertices, and this is one field; --separator names what parts them"
        );
    }
    if width > 3 {
        refuse_line!(line, "{width} columns, and no known header; {COLUMNS_HINT}");
    }
    let fraction_in = |column| {
        table.head.iter().find(|row| {
            let field = row.field(column);
            let value = Decimal::Point.value(field).or(Decimal::Comma.value(field));
            matches!(value, Some(Numeral::Float(value)) if value.fract().abs() > 0.0)
        })
    };
    if let Some(row) = fraction_in(0).xor(fraction_in(1)) {
        refuse_line!(
            row.line,
            "one of the first two columns looks like a weight, not a vertex; {COLUMNS_HINT}"
        );
    }
    Ok(Columns {
        ends: [0, 1],
        weight: (width == 3).then_some(2),
    })
}

/// The position of the first row that has the shape of an edge, or at least its ends.
fn first_edge(rows: &[Row], columns: Columns, width: usize) -> usize {
    let weighs =
        |row: &Row, column| row.has_number_in(column) || row.field(column).starts_with('{');
    let fits = |row: &Row| row.width() == width && columns.weight.is_none_or(|w| weighs(row, w));
    let numbered = |row: &Row| columns.ends.iter().all(|&end| row.has_number_in(end));
    let mut top = rows.iter().take(MAX_TITLE_ROWS);
    let Some(first) = top.position(|row| fits(row) || numbered(row)) else {
        return 0;
    };
    // Without a weight to tell it by, a header is a row of words above rows of numbers.
    let below = &rows[first + 1..];
    let header = !rows[first].has_numbers() && !below.is_empty() && below.iter().all(numbered);
    first + usize::from(header)
}

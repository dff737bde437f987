//! Finds an edge list's header, and which columns hold the two ends and the weight.

use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::number::{Decimal, Numeral};
use super::options::ReadOptions;
use super::table::{MAX_TITLE_ROWS, Row, Table, column_key};

#[rustfmt::skip]
const ENDS: [[&str; 2]; 19] = [
    ["source", "target"], ["from", "to"], ["src", "dst"], ["src", "dest"], ["src", "tgt"],
    ["source", "destination"], ["source", "dest"], ["origin", "destination"], ["start", "end"],
    ["tail", "head"], ["init", "term"], ["von", "nach"], ["quelle", "ziel"], ["origen", "destino"],
    ["f", "t"], ["u", "v"], ["i", "j"], ["a", "b"], ["1", "2"],
];
/// Words that may surround those of `ENDS`, as in `from_node_id` and `vertex1`.
const FILLERS: [&str; 7] = ["node", "vertex", "junction", "city", "point", "name", "id"];
#[rustfmt::skip]
const WEIGHTS: [&str; 19] = [
    "weight", "weights", "edgeweight", "w", "wt", "cost", "capacity", "cap", "length", "len",
    "distance", "dist", "value", "gewicht", "kosten", "länge", "poids", "peso", "coût",
];
/// Columns that hold numbers which are not weights. Data frames leave their index unnamed.
const LABELS: [&str; 9] = [
    "", "id", "index", "key", "edge", "edgeid", "name", "label", "type",
];

pub(super) const COLUMNS_HINT: &str = "--columns U,V[,W] names the columns of the ends and weight";

#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    pub(super) weight: Option<usize>,
}

pub(super) struct TableLayout<'t> {
    pub(super) columns: Columns,
    /// The first row of data.
    pub(super) start: usize,
    /// A header that shows by its words that it is one.
    pub(super) header: Option<&'t Row<'t>>,
    pub(super) width: usize,
}

pub(super) fn layout<'t>(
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
    let columns = match header {
        _ if !options.columns.is_empty() => chosen_columns(&options.columns, header, width)?,
        Some(header) => named_columns(header, body, notes)?,
        None => columns_in_order(table, width)?,
    };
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
    })
}

/// The two columns whose names say that they are an edge's ends.
pub(super) fn end_columns<'a>(names: impl Iterator<Item = &'a str>) -> Option<[usize; 2]> {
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

fn named_ends(row: &Row) -> Option<[usize; 2]> {
    end_columns(row.fields.iter().map(AsRef::as_ref))
}

/// The header and the first row below it.
fn find_header<'t>(
    table: &'t Table,
    options: &ReadOptions,
) -> ReadResult<Option<(&'t Row<'t>, usize)>> {
    let caption = table.caption.iter().filter(|c| c.width() == table.width());
    let rows = table.head.iter().zip(1..).take(MAX_TITLE_ROWS);
    let mut candidates = rows.chain(caption.map(|caption| (caption, 0)));

    let mut names = options.columns.iter();
    if let Some(name) = names.find(|name| name.parse::<usize>().is_err()) {
        let found = candidates.find(|(row, _)| position_of(name, row).is_some());
        let missing = || ReadError::new(format!("no header has a column {}", quoted(name)));
        return found.map(Some).ok_or_else(missing);
    }
    for (row, start) in candidates.filter(|(row, _)| !row.has_numbers()) {
        if is_header(row, table, start, options.header.is_some())? {
            return Ok(Some((row, start)));
        }
    }
    Ok(None)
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

fn position_of(name: &str, header: &Row) -> Option<usize> {
    let exact = header.fields.iter().position(|field| field == name);
    let same = |field: &str| field.to_lowercase() == name.to_lowercase();
    exact.or_else(|| header.fields.iter().position(|field| same(field)))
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

fn named_columns(header: &Row, body: &[Row], notes: &mut Vec<String>) -> ReadResult<Columns> {
    let line = header.line;
    let list = |columns: &[usize]| {
        let names: Vec<_> = columns.iter().map(|&c| quoted(header.field(c))).collect();
        names.join(", ")
    };
    let mut weights = header.columns_named(&["weight"]);
    if weights.is_empty() {
        weights = header.columns_named(&WEIGHTS);
    }
    let labels = header.columns_named(&LABELS);
    let mut others: Vec<_> = (0..header.width()).collect();
    others.retain(|column| !weights.contains(column));
    if others.len() > 2 {
        others.retain(|column| !labels.contains(column));
    }
    let ends = match (named_ends(header), &others[..]) {
        (Some(ends), _) => ends,
        (None, &[u, v]) => [u, v],
        _ => refuse_line!(line, "the header does not name two ends; {COLUMNS_HINT}"),
    };
    if weights.is_empty() {
        let numeric = |column| body.iter().any(|row| row.has_number_in(column));
        weights = others;
        weights.retain(|&column| !ends.contains(&column) && numeric(column));
        if let [column] = weights[..] {
            let name = quoted(header.field(column));
            notes.push(format!(
                "the column {name} gave the weights; {COLUMNS_HINT}"
            ));
        } else if weights.is_empty() && header.width() > 2 {
            notes.push(format!(
                "no column has weights, so all are 1; {COLUMNS_HINT}"
            ));
        }
    }
    if weights.len() > 1 {
        let names = list(&weights[..weights.len().min(8)]);
        refuse_line!(line, "the weight may be any of {names}; {COLUMNS_HINT}");
    }
    let weight = weights.first().copied();
    Ok(Columns { ends, weight })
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

//! Tells a graph file's format from its content.
//!
//! Most formats announce themselves. METIS, Concorde and edge lists are all lines of numbers, and
//! a damaged file of the first two must not pass for the third, where any row is a valid edge.

use super::bytes::Tape;
use super::error::{ReadResult, refuse_line};
use super::lines::{Line, Lines, counts_line};
use super::number::{is_digits, whole_number};
use super::options::{Format, ReadOptions};
use super::{dimacs, edge_list, foreign, matrix_market, metis, osm, stp, sttsp, tntp, xml};

/// The lines, comments aside, among which a file announces its format.
const HEAD_LINES: usize = 100;

/// The format of a file that is read piece by piece, and `None` for one of lines.
pub(super) fn streamed_format(
    tape: &mut Tape,
    options: &ReadOptions,
) -> ReadResult<Option<Format>> {
    let head = tape.head()?;
    if osm::is_pbf(&head) {
        return Ok(Some(Format::Osm));
    }
    if !xml::opens(&head) {
        return Ok(None);
    }
    match xml::root(tape.pass()?, options)?.as_str() {
        "osm" => Ok(Some(Format::Osm)),
        "graphml" => Ok(Some(Format::GraphMl)),
        root => Err(foreign::of_xml(root)),
    }
}

pub(super) fn format_of(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Format> {
    if text.lines().take(HEAD_LINES).any(matrix_market::opens) {
        return Ok(Format::MatrixMarket);
    }
    let lines = Lines::new(text).filter(|line| !dimacs::is_comment(line));
    let mut previous = "";
    for line in lines.take(HEAD_LINES) {
        if stp::opens(line.clone()) {
            return Ok(Format::Stp);
        }
        if dimacs::opens(line.clone()) {
            return Ok(Format::Dimacs);
        }
        if tntp::opens(&line) {
            return Ok(Format::Tntp);
        }
        if sttsp::opens(&line) {
            return Ok(Format::Sttsp);
        }
        foreign::check_line(&line, previous)?;
        previous = line.rest;
    }
    // Described columns settle what lines of numbers are.
    if options.describe_edge_list() {
        return Ok(Format::Edges);
    }
    foreign::check_shape(text)?;
    // So does the header that pandas makes up, above its index.
    if options.directed || text.starts_with("\t0\t1") {
        return Ok(Format::Edges);
    }
    format_of_numbers(text, notes)
}

/// How many of the rows below the first line have each shape.
#[derive(Default)]
struct RowShapes {
    rows: usize,
    as_wide_as_first: usize,
    three_wide: usize,
    with_words: usize,
    /// The largest of the first two numbers of any row.
    largest_end: i64,
}

impl RowShapes {
    fn of(rows: Lines, first_width: usize) -> Self {
        let mut shapes = Self::default();
        for row in rows.filled() {
            let width = row.clone().count();
            shapes.rows += 1;
            shapes.as_wide_as_first += usize::from(width == first_width);
            shapes.three_wide += usize::from(width == 3);
            let ends = row.take(2).map(|end| whole_number(end).unwrap_or(i64::MAX));
            let largest = ends.max().unwrap_or(0);
            shapes.with_words += usize::from(largest == i64::MAX);
            shapes.largest_end = shapes.largest_end.max(largest);
        }
        shapes
    }
}

fn format_of_numbers(text: &str, notes: &mut Vec<String>) -> ReadResult<Format> {
    let mut rows = Lines::new(text);
    let Ok(first) = counts_line(&mut rows, &mut Vec::new()) else {
        return Ok(Format::Edges);
    };
    let words: Vec<_> = first.clone().take(5).collect();
    let width = words.len();
    let whole = |word: &&str| is_digits(word) || whole_number(word).is_some();
    if !(2..=4).contains(&width) || !words.iter().all(whole) || has_header(text, &first) {
        return Ok(Format::Edges);
    }
    let count = |word: &str| usize::try_from(whole_number(word).unwrap_or(i64::MAX)).unwrap_or(0);
    let (n, m) = (count(words[0]), count(words[1]));
    let shapes = RowShapes::of(rows.clone(), width);
    let uniform = shapes.as_wide_as_first == shapes.rows;
    let line = first.number;

    if shapes.rows == 0 {
        // A lone line is a header whose body is lost, unless it is the smallest of edge lists.
        let lone_edge = n < 2 || (n, m) == (2, 1) || metis::RowLayout::of(first).is_err();
        return Ok(match (lone_edge, width) {
            (true, _) => Format::Edges,
            (false, 2) => Format::Concorde,
            (false, _) => Format::Metis,
        });
    }
    if width == 2 && shapes.three_wide == shapes.rows && shapes.rows == m {
        return Ok(Format::Concorde);
    }
    if metis::resembles(first.clone(), rows, n, m) {
        if uniform {
            notes.push(format!(
                "this was read as METIS; if line {line} is an edge, pass --format edges"
            ));
        }
        return Ok(Format::Metis);
    }
    if uniform {
        let may_count = metis::RowLayout::of(first).is_ok() && shapes.largest_end as usize <= n;
        if may_count && width == 2 && shapes.rows == m {
            refuse_line!(
                line,
                "\"{n} {m}\" may be an edge, or the numbers of vertices and edges; \
                 pass --format edges or --format concorde"
            );
        }
        if may_count && m > n + 1 {
            notes.push(format!(
                "line {line} was read as an edge; if it is meant to declare {n} vertices and {m} \
                 edges, the file has {} rows for them (see --format)",
                shapes.rows
            ));
        }
        return Ok(Format::Edges);
    }
    // The file is damaged in any format. The nearest one gives the most useful message.
    let is_metis_height = shapes.rows == n && n != m && shapes.three_wide < n;
    Ok(if 2 * shapes.with_words > shapes.rows {
        Format::Edges
    } else if width == 2 && 2 * shapes.three_wide >= shapes.rows && !is_metis_height {
        Format::Concorde
    } else if metis::RowLayout::of(first).is_ok() && n >= 2.max(shapes.rows / 2) {
        Format::Metis
    } else {
        Format::Edges
    })
}

/// Whether a line above the first line of numbers names the ends of edges.
fn has_header(text: &str, first: &Line) -> bool {
    let mut above = Lines::new(text).take_while(|line| line.number < first.number);
    above.any(|line| {
        line.clone().count() == first.clone().count() && edge_list::end_columns(line).is_some()
    })
}

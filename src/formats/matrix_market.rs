//! Matrix Market: a square matrix whose entries off the diagonal are the edges.

use super::arcs::{self, Listing};
use super::error::{ReadError, ReadResult, counted, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::{Declared, Line, Lines, counts_line};
use super::names::Names;
use super::number::{Numeral, is_numeric};
use super::options::{Format, ReadOptions};

/// Whether a line is the banner. Some archives write it with one `%`.
pub(super) fn opens(line: &str) -> bool {
    let word = line
        .trim_start()
        .strip_prefix('%')
        .map(|rest| rest.trim_start_matches('%'));
    let start = word.and_then(|word| word.get(..12));
    start.is_some_and(|start| start.eq_ignore_ascii_case("MatrixMarket"))
}

struct Banner {
    dense: bool,
    pattern: bool,
    symmetric: bool,
}

impl Banner {
    fn of(text: &str) -> ReadResult<Self> {
        let Some((banner, line)) = text.lines().zip(1..).find(|(line, _)| opens(line)) else {
            return Err(ReadError::new(
                "the line \"%%MatrixMarket matrix ...\" is missing",
            ));
        };
        let banner = banner.to_ascii_lowercase();
        let mut words = banner
            .split_whitespace()
            .skip_while(|&word| word != "matrix")
            .skip(1);
        let mut one_of = |known: &[&str]| {
            let word = words.next().unwrap_or_default();
            match known.iter().position(|&known| known == word) {
                Some(at) => Ok(at),
                None => refuse_line!(
                    line,
                    "a Matrix Market graph has {} here, and not {}",
                    known.join(" or "),
                    quoted(word)
                ),
            }
        };
        Ok(Self {
            dense: one_of(&["coordinate", "array"])? == 1,
            pattern: one_of(&["pattern", "integer", "unsigned-integer", "real", "double"])? == 0,
            symmetric: one_of(&["general", "symmetric"])? == 1,
        })
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let banner = Banner::of(text)?;
    let (mut lines, mut notes) = (Lines::new(text), Vec::new());
    let mut sizes = counts_line(&mut lines, &mut notes)?;
    let (rows, columns) = (sizes.vertex_count()?, sizes.vertex_count()?);
    if rows.declared != columns.declared {
        refuse_line!(
            sizes.number,
            "a matrix of {} rows and {} columns is no graph, since it is not square",
            rows.declared,
            columns.declared
        );
    }
    let mut matrix = MatrixEntries {
        edges: Edges::new(),
        diagonal: 0,
        pattern: banner.pattern,
        counts: options.counts_edges(),
    };
    match banner.dense {
        true => matrix.read_dense(lines, rows, banner.symmetric)?,
        false => matrix.read_sparse(lines, rows, sizes.count_of("entries")?)?,
    }
    sizes.finish()?;
    if matrix.diagonal > 0 {
        let entries = counted(matrix.diagonal, "entry", "entries");
        notes.push(format!("the diagonal, with {entries}, was left out"));
    }
    let listing = if banner.symmetric {
        Listing::Mirrored
    } else {
        Listing::Arcs
    };
    notes.extend(arcs::settle(&mut matrix.edges, listing, options));
    let names = Names::numbered(rows.ids_from(1));
    Ok(Instance::new(
        Format::MatrixMarket,
        names,
        matrix.edges,
        notes,
    ))
}

struct MatrixEntries {
    edges: Edges,
    diagonal: usize,
    pattern: bool,
    /// The values may be anything, as every edge will weigh 1.
    counts: bool,
}

impl MatrixEntries {
    fn read_sparse(&mut self, mut lines: Lines, size: Declared, count: Declared) -> ReadResult<()> {
        let mut found = 0;
        while let Some(mut line) = lines.find(|line| !line.is_blank()) {
            let outcome = line
                .ends(&size.ids_from(1))
                .and_then(|ends| self.add(ends, line));
            outcome.map_err(|error| count.explain(error, found, &lines))?;
            found += 1;
        }
        count.check(found)
    }

    /// The columns follow each other. A symmetric matrix has only what is below its diagonal.
    fn read_dense(&mut self, lines: Lines, size: Declared, symmetric: bool) -> ReadResult<()> {
        let size = size.declared as u32;
        let top = |column| if symmetric { column } else { 0 };
        let mut places =
            (0..size).flat_map(|column| (top(column)..size).map(move |row| [row, column]));
        for line in lines.filled() {
            let Some(ends) = places.next() else {
                refuse_line!(line.number, "a matrix of {size} rows has no more entries");
            };
            if line.rest.parse() != Ok(0.0) {
                self.add(ends, line)?;
            }
        }
        match places.next() {
            Some([row, column]) => Err(ReadError::new(format!(
                "the file is cut short: it ends before row {} of column {}",
                row + 1,
                column + 1
            ))),
            None => Ok(()),
        }
    }

    fn add(&mut self, ends: [u32; 2], mut rest: Line) -> ReadResult<()> {
        let is_edge = ends[0] != ends[1];
        let mut weight = Numeral::Integer(1);
        if !self.pattern {
            let is_number = is_numeric(rest.clone().word("the value")?);
            match rest.weight() {
                Ok(value) if !self.counts => weight = value,
                Err(error) if !is_number => return Err(error),
                Err(error) if is_edge && !self.counts => {
                    return Err(error.and("--weight none gives every entry the weight 1"));
                }
                _ => {}
            }
        }
        match is_edge {
            true => self.edges.push(ends, weight),
            false => self.diagonal += 1,
        }
        rest.finish()
    }
}

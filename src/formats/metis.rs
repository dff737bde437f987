//! METIS graphs: a line `n m [fmt [ncon]]`, then one line of neighbors for each vertex.

use std::ops::Range;

use super::arcs;
use super::error::{ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::{Declared, Line, Lines, counts_line};
use super::names::Names;
use super::number::{Numeral, is_numeric};
use super::options::Format;

/// What a row holds, by the header's format code.
pub(super) struct RowLayout {
    /// The words that open each row: the vertex's size and weights, which a cut does not use.
    lead: usize,
    weighted: bool,
}

impl RowLayout {
    pub(super) fn of(mut line: Line) -> ReadResult<Self> {
        line.nth(1);
        let code = line.next().unwrap_or("0");
        if code.len() > 3 || code.contains(|digit| !matches!(digit, '0' | '1')) {
            refuse_line!(
                line.number,
                "the format code {} is not up to three digits, each 0 or 1",
                quoted(code)
            );
        }
        let flag = |place| code.bytes().nth_back(place) == Some(b'1');
        let mut vertex_weights = 1;
        if !line.is_blank() {
            vertex_weights = line.count_of("vertex weights")?.declared.max(1);
        }
        line.finish()?;
        Ok(Self {
            lead: usize::from(flag(2)) + usize::from(flag(1)) * vertex_weights,
            weighted: flag(0),
        })
    }

    /// Appends an arc for each neighbor in a row.
    fn read_row(
        &self,
        vertex: u32,
        mut row: Line,
        ids: &Range<u32>,
        arcs: &mut Edges,
    ) -> ReadResult<()> {
        for _ in 0..self.lead {
            let word = row.word("the vertex's weight")?;
            if !is_numeric(word) {
                refuse_line!(row.number, "{} is not a vertex weight", quoted(word));
            }
        }
        while !row.is_blank() {
            let neighbor = row.vertex(ids)?;
            if neighbor == vertex {
                refuse_line!(row.number, "vertex {} lists itself", vertex + 1);
            }
            let weight = match self.weighted {
                true => row.weight()?,
                false => Numeral::Integer(1),
            };
            arcs.push([vertex, neighbor], weight);
        }
        Ok(())
    }
}

pub(super) fn read(text: &str) -> ReadResult<Instance> {
    let mut lines = Lines::new(text);
    let mut notes = Vec::new();
    let header = counts_line(&mut lines, &mut notes)?;
    let mut counts = header.clone();
    let (vertices, edge_count) = (counts.vertex_count()?, counts.count_of("edges")?);
    let layout = RowLayout::of(header)?;
    let ids = vertices.ids_from(1);
    let rows = rows(lines, vertices)?;

    let mut edges = Edges::new();
    for (vertex, row) in (0..).zip(rows.clone()) {
        layout.read_row(vertex, row, &ids, &mut edges)?;
    }
    let pairing = arcs::pair(&edges, 0);
    if let Some(&arc) = pairing.single.iter().min() {
        let [u, v] = edges.ends[arc as usize];
        let line = rows.clone().nth(u as usize).map_or(0, |row| row.number);
        let (u, v) = (u + 1, v + 1);
        let how = if layout.weighted {
            " with the same weight"
        } else {
            ""
        };
        refuse_line!(
            line,
            "vertex {u} lists {v}, but {v} does not list {u}{how} \
             (the rows have {} entries, for {} edges in the header)",
            edges.len(),
            edge_count.declared
        );
    }
    edges.retain(&pairing.keep);
    edge_count.check(edges.len())?;
    let names = Names::numbered(ids);
    Ok(Instance::new(Format::Metis, names, edges, notes))
}

/// A blank line is a vertex without neighbors, unless the filled lines already cover every vertex.
fn rows(
    lines: Lines<'_>,
    vertices: Declared,
) -> ReadResult<impl Iterator<Item = Line<'_>> + Clone> {
    let (mut all, mut filled, mut through_last_filled) = (0, 0, 0);
    for line in lines.clone() {
        all += 1;
        if !line.is_blank() {
            filled += 1;
            through_last_filled = all;
        }
    }
    let count = vertices.declared;
    let skip_blanks = filled == count;
    if !skip_blanks {
        vertices.check(count.clamp(through_last_filled, all))?;
    }
    let rows = lines.filter(move |line| !(skip_blanks && line.is_blank()));
    Ok(rows.take(count))
}

/// Whether a file is METIS, or was before it lost its end or one of its counts `n` and `m` went
/// wrong. The sign is that the rows list each other, which those of an edge list do not.
pub(super) fn resembles(header: Line, lines: Lines, n: usize, m: usize) -> bool {
    let Ok(layout) = RowLayout::of(header) else {
        return false;
    };
    let ids = 1..n.max(lines.clone().count()).min(i32::MAX as usize) as u32 + 1;
    [true, false].into_iter().any(|skip_blanks| {
        let mut arcs = Edges::new();
        let mut rows = 0;
        let kept = lines.clone().filter(|row| !(skip_blanks && row.is_blank()));
        for (vertex, row) in (0..).zip(kept).filter(|(_, row)| !row.is_blank()) {
            if layout.read_row(vertex, row, &ids, &mut arcs).is_err() {
                return false;
            }
            rows = vertex as usize + 1;
        }
        let single = arcs::pair(&arcs, 0).single;
        let pairs = (arcs.len() - single.len()) / 2;
        let edges = pairs + single.len();
        let leads_past_end = |&arc: &u32| arcs.ends[arc as usize][1] as usize >= rows;
        let mutual = pairs > 0 && single.iter().all(leads_past_end);
        let counts_fit = rows == n || edges == m || (rows < n && edges < m);
        let degree_fits = arcs.len() as u128 * n as u128 == 2 * m as u128 * rows as u128;
        (mutual && counts_fit) || (rows <= n && degree_fits)
    })
}

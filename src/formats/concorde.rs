//! Concorde's edge files: a line `n m`, then `m` lines `u v w`, with vertices from 0.

use super::arcs::{self, Listing};
use super::error::ReadResult;
use super::instance::{Edges, Instance};
use super::lines::{Line, Lines, counts_line};
use super::names::Names;
use super::number::{Numeral, whole_number};
use super::options::{Format, ReadOptions};

pub(super) fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let mut lines = Lines::new(text);
    let mut notes = Vec::new();
    let mut header = counts_line(&mut lines, &mut notes)?;
    let vertices = header.vertex_count()?;
    let count = header.count_of("edges")?;
    header.finish()?;

    // The same layout is often written with vertices from 1. Then n is a vertex, and 0 is not.
    let uses = |id| {
        let mut ends = lines.clone().flat_map(|line| line.take(2));
        ends.any(|word| whole_number(word) == Some(id))
    };
    let from_one = !uses(0) && uses(vertices.declared as i64);
    if from_one {
        let last = vertices.declared;
        notes.push(format!("the vertices run from 1 to {last}, not from 0"));
    }
    let ids = vertices.ids_from(u32::from(from_one));
    let first = lines.clone().filled().next();
    let weighted = first.is_some_and(|line| line.count() > 2);

    let read_edge = |mut line: Line| {
        let ends = line.ends(&ids)?;
        let weight = match weighted {
            true => line.weight()?,
            false => Numeral::Integer(1),
        };
        line.finish().map(|()| (ends, weight))
    };
    let mut edges = Edges::new();
    while let Some(line) = lines.find(|line| !line.is_blank()) {
        let (ends, weight) =
            read_edge(line).map_err(|error| count.explain(error, edges.len(), &lines))?;
        edges.push(ends, weight);
    }
    count.check(edges.len())?;
    notes.extend(arcs::settle(&mut edges, Listing::Parallel, options));
    let names = Names::numbered(ids);
    Ok(Instance::new(Format::Concorde, names, edges, notes))
}

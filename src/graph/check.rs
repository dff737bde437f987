//! The rules that a caller's arrays must keep, and the messages for those they break.

use crate::support::{Error, ErrorKind, Result, refuse};

/// The most vertices, and the most ends of edges: ids must fit the C interface's `int32_t`.
const LIMIT: usize = i32::MAX as usize;

/// Checks all that CSR arrays must satisfy, except that each edge has its reverse.
pub(crate) fn csr(offsets: &[u32], neighbors: &[u32]) -> Result<()> {
    let Some(vertex_count) = offsets.len().checked_sub(1) else {
        refuse!(
            InvalidGraph,
            "offsets is empty, but needs one entry more than there are vertices"
        );
    };
    size("vertices", vertex_count, LIMIT)?;
    size("entries in neighbors", neighbors.len(), LIMIT)?;
    if offsets[0] != 0 {
        refuse!(InvalidGraph, "offsets[0] = {} must be 0", offsets[0]);
    }
    if let Some(before) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
        refuse!(
            InvalidGraph,
            "offsets[{}] = {} is less than offsets[{before}] = {}",
            before + 1,
            offsets[before + 1],
            offsets[before]
        );
    }
    if offsets[vertex_count] as usize != neighbors.len() {
        refuse!(
            InvalidGraph,
            "offsets[{vertex_count}] = {} must be the length of neighbors, {}",
            offsets[vertex_count],
            neighbors.len()
        );
    }
    if let Some(position) = first_out_of_range(neighbors, vertex_count) {
        refuse!(
            InvalidGraph,
            "neighbors[{position}] = {} is out of range for {vertex_count} vertices",
            neighbors[position]
        );
    }
    Ok(())
}

pub(crate) fn edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<()> {
    size("vertices", vertex_count, LIMIT)?;
    size("edges", edges.len(), LIMIT / 2)?;
    let ends = edges.as_flattened();
    if let Some(position) = first_out_of_range(ends, vertex_count) {
        refuse!(
            InvalidGraph,
            "edge {}: ends[{position}] = {} is out of range for {vertex_count} vertices",
            position / 2,
            ends[position]
        );
    }
    Ok(())
}

pub(crate) fn positions(vertex_count: usize, positions: &[[f64; 2]]) -> Result<()> {
    if positions.len() != vertex_count {
        refuse!(
            InvalidArgument,
            "there are {} positions for {vertex_count} vertices",
            positions.len()
        );
    }
    let xy = positions.as_flattened();
    if let Some(at) = xy.iter().position(|number| !number.is_finite()) {
        refuse!(
            InvalidArgument,
            "vertex {}: xy[{at}] = {} must be finite",
            at / 2,
            xy[at]
        );
    }
    Ok(())
}

/// The error for an entry whose two vertices do not list each other equally often.
pub(crate) fn missing_reverse(offsets: &[u32], neighbors: &[u32], position: usize) -> Error {
    let tail = offsets.partition_point(|&offset| offset as usize <= position) - 1;
    let head = neighbors[position] as usize;
    let listings = |row: usize, listed: usize| {
        let row = &neighbors[offsets[row] as usize..offsets[row + 1] as usize];
        row.iter().filter(|&&id| id as usize == listed).count()
    };
    let fault = match (listings(tail, head), listings(head, tail)) {
        (_, 0) => format!("vertex {tail} lists {head}, but vertex {head} does not list {tail}"),
        (out, back) => {
            format!(
                "vertex {tail} lists {head} {out} times, but vertex {head} lists {tail} only {back}"
            )
        }
    };
    let message = format!("neighbors[{position}] = {head} has no reverse: {fault}");
    Error::new(ErrorKind::InvalidGraph, message)
}

fn size(what: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        refuse!(InvalidGraph, "{count} {what} are over the limit of {limit}");
    }
    Ok(())
}

/// Whether the edges of a few vertices are in range.
/// The top bit is set by an end that is not, on vector instructions.
#[inline]
pub(crate) fn are_in_range(vertex_count: usize, edges: &[[u32; 2]]) -> bool {
    let (last, ends) = (
        (vertex_count as u32).wrapping_sub(1),
        edges.as_flattened().iter(),
    );
    ends.fold(0, |any, &end| any | end | last.wrapping_sub(end)) >> 31 == 0
}

fn first_out_of_range(ids: &[u32], vertex_count: usize) -> Option<usize> {
    let outside = |&id: &u32| id >= vertex_count as u32;
    // Without an early exit, the scan that good input takes runs on vector instructions.
    let any = ids.iter().fold(false, |any, id| any | outside(id));
    any.then(|| ids.iter().position(outside))?
}

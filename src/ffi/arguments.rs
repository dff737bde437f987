//! Turns a caller's pointers and signed counts into references and slices, or refuses them.
//!
//! Every `unsafe fn` here needs each pointer to be NULL or to point to as many initialised items
//! as its count says, which nothing changes for the lifetime `'a`.

use crate::Terminals;
use crate::support::{Error, ErrorKind, Result, collected, refuse};

/// As `terminal_count`, with `terminals` NULL: every vertex is a terminal, which gives the global
/// minimum cut.
pub const STC_ALL_VERTICES: i32 = -1;

pub(super) fn count(name: &str, value: i32) -> Result<usize> {
    match usize::try_from(value) {
        Ok(count) => Ok(count),
        Err(_) => refuse!(InvalidArgument, "{name} = {value} must not be negative"),
    }
}

pub(super) fn check_pointer<T>(name: &str, pointer: *const T) -> Result<()> {
    if pointer.is_null() {
        refuse!(InvalidArgument, "{name} is NULL");
    }
    if !pointer.is_aligned() {
        let bytes = align_of::<T>();
        refuse!(InvalidArgument, "{name} is not aligned to {bytes} bytes");
    }
    Ok(())
}

pub(super) unsafe fn reference<'a, T>(name: &str, pointer: *const T) -> Result<&'a T> {
    check_pointer(name, pointer)?;
    // SAFETY: the pointer is not NULL, and the caller vouches for the rest.
    Ok(unsafe { &*pointer })
}

/// An empty array may be NULL, as the data of an empty C++ vector is.
pub(super) unsafe fn array<'a, T>(name: &str, items: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_pointer(name, items)?;
    if len > isize::MAX as usize / size_of::<T>() {
        refuse!(InvalidArgument, "{name} cannot hold {len} entries");
    }
    // SAFETY: the pointer is not NULL, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(items, len) })
}

/// Indices as the Rust API takes them. Negative ones are refused here, where they have a sign.
unsafe fn indices<'a>(
    name: &str,
    items: *const i32,
    len: usize,
    kind: ErrorKind,
) -> Result<&'a [u32]> {
    // SAFETY: the caller vouches for the array.
    let signed = unsafe { array(name, items, len)? };
    // Without an early exit, the scan that good input takes runs on vector instructions.
    if signed.iter().fold(0, |bits, index| bits | index) < 0
        && let Some(at) = signed.iter().position(|&index| index < 0)
    {
        let message = format!("{name}[{at}] = {} must not be negative", signed[at]);
        return Err(Error::new(kind, message));
    }
    // SAFETY: the same array, and any `i32` can be read as a `u32`.
    unsafe { array(name, items.cast(), len) }
}

/// The offsets and the neighbors.
pub(super) unsafe fn csr<'a>(
    vertex_count: i32,
    offsets: *const i32,
    neighbors: *const i32,
) -> Result<(&'a [u32], &'a [u32])> {
    let vertex_count = count("vertex_count", vertex_count)?;
    // SAFETY: the caller vouches for the array.
    let offsets = unsafe {
        indices(
            "offsets",
            offsets,
            vertex_count + 1,
            ErrorKind::InvalidGraph,
        )?
    };
    // Broken offsets promise no neighbors. The graph's own check will name their fault.
    let sound = offsets[0] == 0 && offsets.is_sorted();
    let len = if sound { offsets[vertex_count] } else { 0 } as usize;
    // SAFETY: the caller vouches for the array.
    let neighbors = unsafe { indices("neighbors", neighbors, len, ErrorKind::InvalidGraph)? };
    Ok((offsets, neighbors))
}

pub(super) unsafe fn edges<'a>(edge_count: i32, ends: *const i32) -> Result<&'a [[u32; 2]]> {
    let len = 2 * count("edge_count", edge_count)?;
    if i32::try_from(len).is_err() {
        let limit = i32::MAX / 2;
        refuse!(
            InvalidGraph,
            "edge_count = {edge_count} is over the limit of {limit}"
        );
    }
    // SAFETY: the caller vouches for the array.
    let ends = unsafe { indices("ends", ends, len, ErrorKind::InvalidGraph)? };
    Ok(ends.as_chunks().0)
}

pub(super) fn vertex(name: &str, value: i32) -> Result<u32> {
    match u32::try_from(value) {
        Ok(vertex) => Ok(vertex),
        Err(_) => refuse!(InvalidTerminals, "{name} = {value} must not be negative"),
    }
}

/// `names` are those of the count and of the array.
pub(super) unsafe fn vertices<'a>(
    names: [&str; 2],
    len: i32,
    items: *const i32,
) -> Result<&'a [u32]> {
    // SAFETY: the caller vouches for the array.
    unsafe {
        indices(
            names[1],
            items,
            count(names[0], len)?,
            ErrorKind::InvalidTerminals,
        )
    }
}

pub(super) unsafe fn groups<'a>(
    len: i32,
    offsets: *const i32,
    members: *const i32,
) -> Result<Vec<&'a [u32]>> {
    let (len, kind) = (count("group_count", len)?, ErrorKind::InvalidTerminals);
    if len == 0 {
        return Ok(Vec::new());
    }
    // SAFETY: the caller vouches for the array.
    let offsets = unsafe { indices("group_offsets", offsets, len + 1, kind)? };
    if offsets[0] != 0 {
        refuse!(
            InvalidTerminals,
            "group_offsets[0] = {} must be 0",
            offsets[0]
        );
    }
    if let Some(at) = (1..=len).find(|&at| offsets[at] < offsets[at - 1]) {
        refuse!(
            InvalidTerminals,
            "group_offsets[{at}] = {} is less than the one before",
            offsets[at]
        );
    }
    // SAFETY: the caller vouches for the array.
    let members = unsafe { indices("members", members, offsets[len] as usize, kind)? };
    let group = |ends: &[u32]| &members[ends[0] as usize..ends[1] as usize];
    Ok(collected(offsets.windows(2).map(group))?)
}

pub(super) unsafe fn terminals<'a>(len: i32, terminals: *const i32) -> Result<Terminals<'a>> {
    if len != STC_ALL_VERTICES {
        // SAFETY: the caller vouches for the array.
        return unsafe { vertices(["terminal_count", "terminals"], len, terminals) }
            .map(Terminals::Only);
    }
    // With an array, -1 is more likely a failed count than a wish to ignore that array.
    if !terminals.is_null() {
        refuse!(
            InvalidArgument,
            "terminal_count = -1 means STC_ALL_VERTICES, which needs terminals to be NULL"
        );
    }
    Ok(Terminals::All)
}

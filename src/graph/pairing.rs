//! Decides which entries of a rotation are the two ends of one parallel edge.
//!
//! In the plane, k parallel edges meet their ends u and v in opposite cyclic orders, so only the
//! shift between the two is open. The edges cut the plane into k regions, each with one corner at
//! u and one at v. Any other path from u to v stays in one region, so it shows one pair of corners
//! that belong together, and that fixes the shift. If there is no other path, each region holds
//! only parts that hang from u alone or from v alone, and every shift is as good as any other.
//!
//! So if any pairing is plane, the one found here is, and counting its faces settles the matter.
//! One depth-first search finds a cycle through every edge that is not a bridge.

use super::{Adjacency, NONE, Slots};
use crate::memory::{Grow, filled};
use crate::meter::{Meter, Step};

pub(super) struct Pairing {
    /// By dart: its place in the rotation that is left when each bundle keeps one edge.
    pub(super) place: Vec<u32>,
    /// These count the caller's graph, with its parallel edges and without its self-loops.
    pub(super) face_count: usize,
    pub(super) edge_count: usize,
}

/// Pairs the entries of CSR arrays, given the simple graph that was made from them.
pub(super) fn pair(graph: &Adjacency, slots: &Slots, meter: &mut Meter) -> Step<Pairing> {
    let detours = detours(graph, meter)?;
    // By position: the other end of its edge, and the dart that keeps this entry.
    let mut mate = filled(slots.count, NONE)?;
    let mut keeper = filled(slots.count, NONE)?;
    let mut edge_count = 0;
    for (dart, &twin) in graph.twin.iter().enumerate() {
        let twin = twin as usize;
        if twin < dart {
            continue;
        }
        let (near, far) = (entries(slots, dart), entries(slots, twin));
        let count = near.len();
        // The number of a bundle's entries before the corner through which its detour leaves.
        let corner = |bundle: &[u32], dart: usize| match detours[dart] {
            NONE => 0,
            detour => {
                let exit = entries(slots, detour as usize)[0];
                bundle.partition_point(|&position| position < exit)
            }
        };
        // The first edge after that corner at one end is the last edge before it at the other.
        let (after, before) = (corner(near, dart), corner(far, twin) + count - 1);
        for step in 0..count {
            meter.spend(1)?;
            let (a, b) = (near[(after + step) % count], far[(before - step) % count]);
            (mate[a as usize], mate[b as usize]) = (b, a);
        }
        keeper[near[0] as usize] = dart as u32;
        keeper[mate[near[0] as usize] as usize] = twin as u32;
        edge_count += count;
    }
    let mut place = detours;
    for (rank, dart) in keeper.into_iter().filter(|&dart| dart != NONE).enumerate() {
        place[dart as usize] = rank as u32;
    }
    Ok(Pairing {
        place,
        face_count: count_faces(graph, slots, &mate, meter)?,
        edge_count,
    })
}

/// The positions that a dart stands for, ascending.
fn entries(slots: &Slots, dart: usize) -> &[u32] {
    match slots.slot(dart).checked_sub(slots.count) {
        Some(bundle) => slots.bundle(bundle),
        None => std::slice::from_ref(&slots.of_dart[dart]),
    }
}

fn count_faces(graph: &Adjacency, slots: &Slots, mate: &[u32], meter: &mut Meter) -> Step<usize> {
    // By position: the next entry round its vertex, self-loops aside.
    let mut next = filled(slots.count, NONE)?;
    for vertex in 0..graph.vertex_count() as u32 {
        let bundles = graph.darts(vertex).map(|dart| entries(slots, dart));
        let Some(first) = bundles.clone().map(|bundle| bundle[0]).min() else {
            continue;
        };
        let last = bundles.fold(first, |last, bundle| last.max(bundle[bundle.len() - 1]));
        let mut following = first;
        for position in (first..=last).rev() {
            meter.spend(1)?;
            if mate[position as usize] != NONE {
                next[position as usize] = std::mem::replace(&mut following, position);
            }
        }
    }
    let mut face_count = 0;
    for mut position in 0..slots.count {
        face_count += usize::from(next[position] != NONE);
        while next[position] != NONE {
            meter.spend(1)?;
            position = mate[std::mem::replace(&mut next[position], NONE) as usize] as usize;
        }
    }
    Ok(face_count)
}

/// A vertex on the path of the depth-first search.
#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    /// The dart being explored, and the dart to the parent.
    dart: u32,
    up: u32,
    /// The least depth that a back edge from the subtree reaches, and that edge's dart.
    low: u32,
    low_dart: u32,
    /// The dart from this vertex that leads to that edge.
    towards_low: u32,
}

/// By dart: the other dart at its tail on one cycle through its edge, or `NONE` for a bridge. An
/// edge's two darts name the same cycle.
fn detours(graph: &Adjacency, meter: &mut Meter) -> Step<Vec<u32>> {
    let mut detours = filled(graph.head.len(), NONE)?;
    let mut depths = filled(graph.vertex_count(), NONE)?;
    let mut path = Vec::new();
    let visit = |vertex: u32, up: u32| Visit {
        vertex,
        dart: graph.offsets[vertex as usize],
        up,
        low: NONE,
        low_dart: NONE,
        towards_low: NONE,
    };
    for root in 0..graph.vertex_count() {
        if depths[root] == NONE {
            depths[root] = 0;
            path.try_push(visit(root as u32, NONE))?;
        }
        while let Some(&top) = path.last() {
            meter.spend(1)?;
            let dart = top.dart as usize;
            // What the dart at the top of the path, once explored, is found to reach.
            let (mut low, mut low_dart) = (NONE, NONE);
            if dart == graph.darts(top.vertex).end {
                path.pop();
                let Some(parent) = path.last() else { break };
                let parent_depth = path.len() as u32 - 1;
                if top.low <= parent_depth {
                    detours[top.up as usize] = top.towards_low;
                    detours[parent.dart as usize] = if top.low < parent_depth {
                        parent.up
                    } else {
                        graph.twin[top.low_dart as usize]
                    };
                    (low, low_dart) = (top.low, top.low_dart);
                }
            } else {
                let head = graph.head[dart];
                let depth = depths[head as usize];
                if depth == NONE {
                    depths[head as usize] = path.len() as u32;
                    path.try_push(visit(head, graph.twin[dart]))?;
                    continue;
                }
                if depth as usize + 2 < path.len() {
                    detours[dart] = top.up;
                    detours[graph.twin[dart] as usize] = path[depth as usize].dart;
                    (low, low_dart) = (depth, top.dart);
                }
            }
            if let Some(top) = path.last_mut() {
                if low < top.low {
                    (top.low, top.low_dart, top.towards_low) = (low, low_dart, top.dart);
                }
                top.dart += 1;
            }
        }
    }
    Ok(detours)
}

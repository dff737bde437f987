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

use super::csr::{Adjacency, Dart, Vertex};
use super::slots::{Position, Slots};
use crate::support::{Id, IdSlice, IdVec, List, Meter, Step};

pub(super) struct PairedEntries {
    /// A dart's place in the rotation that is left when each bundle keeps one edge.
    pub(super) place: IdVec<Dart, Dart>,
    /// These count the caller's graph, with its parallel edges and without its self-loops.
    pub(super) face_count: usize,
    pub(super) edge_count: usize,
}

/// Pairs the entries of CSR arrays, given the simple graph that was made from them.
pub(super) fn pair(graph: Adjacency, slots: &Slots, meter: &mut Meter) -> Step<PairedEntries> {
    let detours = detours(graph, meter)?;
    // The other end of each entry's edge, and the dart that keeps the entry.
    let mut mate = IdVec::<Position, _>::filled(slots.count, Position::NONE)?;
    let mut keeper = IdVec::<Position, _>::filled(slots.count, Dart::NONE)?;
    let (mut near, mut far, mut edge_count) = (List::default(), List::default(), 0);
    for (dart, twin) in graph.twin.pairs().filter(|(dart, twin)| dart < twin) {
        near.assign(slots.positions(dart))?;
        far.assign(slots.positions(twin))?;
        let count = near.len();
        // The number of a bundle's entries before the corner through which its detour leaves.
        let corner = |bundle: &[Position], dart: Dart| {
            let exit = detours[dart]
                .some()
                .and_then(|detour| slots.positions(detour).next());
            bundle.partition_point(|&position| Some(position) < exit)
        };
        // The first edge after that corner at one end is the last edge before it at the other.
        let (after, before) = (corner(&near, dart), corner(&far, twin) + count - 1);
        meter.spend(count)?;
        for step in 0..count {
            let (a, b) = (near[(after + step) % count], far[(before - step) % count]);
            (mate[a], mate[b]) = (b, a);
        }
        (keeper[near[0]], keeper[mate[near[0]]]) = (dart, twin);
        edge_count += count;
    }
    let mut place = IdVec::<Dart, _>::filled(graph.link_count(), Dart::NONE)?;
    for (dart, new) in keeper.values().filter_map(Id::some).zip(graph.links()) {
        place[dart] = new;
    }
    let face_count = count_faces(graph, slots, &mate, meter)?;
    Ok(PairedEntries {
        place,
        face_count,
        edge_count,
    })
}

fn count_faces(
    graph: Adjacency,
    slots: &Slots,
    mate: &IdSlice<Position, Position>,
    meter: &mut Meter,
) -> Step<usize> {
    // The next entry round each entry's vertex, self-loops aside.
    let mut next = IdVec::<Position, _>::filled(slots.count, Position::NONE)?;
    for vertex in graph.nodes() {
        let entries = graph.row(vertex).flat_map(|dart| slots.positions(dart));
        if let Some((mut following, last)) = entries.clone().min().zip(entries.max()) {
            for position in following.until(last.plus(1)).rev() {
                meter.spend(1)?;
                if !mate[position].is_none() {
                    next[position] = std::mem::replace(&mut following, position);
                }
            }
        }
    }
    let mut face_count = 0;
    for mut position in mate.ids() {
        face_count += usize::from(!next[position].is_none());
        while let Some(following) = next.replace(position, Position::NONE).some() {
            meter.spend(1)?;
            position = mate[following];
        }
    }
    Ok(face_count)
}

/// The least depth that a back edge reaches, and that edge's dart.
type Lowest = (u32, Dart);
const NO_BACK_EDGE: Lowest = (u32::MAX, Dart::NONE);

/// A vertex on the path of the depth-first search.
#[derive(Clone, Copy)]
struct Ancestor {
    vertex: Vertex,
    /// The dart being explored, and the dart to the parent.
    dart: Dart,
    up: Dart,
    /// Of its subtree, and the dart from this vertex that leads there.
    lowest: Lowest,
    towards_lowest: Dart,
}

/// For each dart, the other dart at its tail on one cycle through its edge, or `NONE` for a
/// bridge. An edge's two darts name the same cycle.
fn detours(graph: Adjacency, meter: &mut Meter) -> Step<IdVec<Dart, Dart>> {
    let mut detours = IdVec::<Dart, _>::filled(graph.link_count(), Dart::NONE)?;
    let mut depths = IdVec::<Vertex, _>::filled(graph.count(), u32::MAX)?;
    let mut path = List::default();
    let visit = |vertex: Vertex, up: Dart| Ancestor {
        vertex,
        dart: graph.first[vertex],
        up,
        lowest: NO_BACK_EDGE,
        towards_lowest: Dart::NONE,
    };
    for root in graph.nodes() {
        if depths[root] == u32::MAX {
            depths[root] = 0;
            path.push(visit(root, Dart::NONE))?;
        }
        while let Some(&top) = path.last() {
            meter.spend(1)?;
            // What the dart at the top of the path, once explored, is found to reach.
            let mut lowest = NO_BACK_EDGE;
            if top.dart == graph.row(top.vertex).end() {
                path.pop();
                let Some(parent) = path.last() else { break };
                let ((low, low_dart), parent_depth) = (top.lowest, path.len() as u32 - 1);
                if low <= parent_depth {
                    detours[top.up] = top.towards_lowest;
                    detours[parent.dart] = if low < parent_depth {
                        parent.up
                    } else {
                        graph.twin[low_dart]
                    };
                    lowest = top.lowest;
                }
            } else {
                let (head, back) = (graph.head[top.dart], graph.twin[top.dart]);
                if depths[head] == u32::MAX {
                    depths[head] = path.len() as u32;
                    path.push(visit(head, back))?;
                    continue;
                }
                if depths[head] as usize + 2 < path.len() {
                    (detours[top.dart], detours[back]) = (top.up, path[depths[head] as usize].dart);
                    lowest = (depths[head], top.dart);
                }
            }
            if let Some(top) = path.last_mut() {
                if lowest.0 < top.lowest.0 {
                    (top.lowest, top.towards_lowest) = (lowest, top.dart);
                }
                top.dart = top.dart.plus(1);
            }
        }
    }
    Ok(detours)
}

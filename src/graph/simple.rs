//! Turns the caller's graph into a simple one, and notes where each dart's weights are.

use super::{Adjacency, NONE, Slots, twins};
use crate::memory::{Alloc, Grow, collected, filled};
use crate::meter::{Meter, Step};

/// A simple graph whose rows keep the order in which the caller first names each neighbor.
pub(super) struct Simple {
    pub(super) adjacency: Adjacency,
    /// The positions in each bundle ascend.
    pub(super) slots: Slots,
    /// By vertex, and then by position.
    pub(super) self_loops: Vec<SelfLoop>,
}

/// One position of the caller's weights that belongs to a self-loop.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct SelfLoop {
    pub(super) vertex: u32,
    pub(super) position: u32,
}

impl Simple {
    /// Takes checked arrays. The inner error is the position of an entry without a reverse.
    pub(super) fn from_csr(
        offsets: &[u32],
        neighbors: &[u32],
        meter: &mut Meter,
    ) -> Step<Result<Self, usize>> {
        let rows = Adjacency {
            offsets: collected(offsets.iter().copied())?,
            head: collected(neighbors.iter().copied())?,
            twin: Vec::new(),
        };
        let slots = Slots {
            count: neighbors.len(),
            two_sided: true,
            ..Slots::default()
        };
        Self::from_rows(rows, slots, meter)
    }

    /// Takes checked edges.
    pub(super) fn from_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        meter: &mut Meter,
    ) -> Step<Self> {
        // A counting sort. `offsets[v + 1]` is the cursor of row `v`, and so ends as its end.
        let mut offsets = filled(vertex_count + 2, 0u32)?;
        for &end in edges.as_flattened() {
            meter.spend(1)?;
            offsets[end as usize + 2] += 1;
        }
        for vertex in 2..offsets.len() {
            offsets[vertex] += offsets[vertex - 1];
        }
        let mut head = filled(2 * edges.len(), 0)?;
        let mut of_dart = filled(2 * edges.len(), 0)?;
        for (edge, &[a, b]) in edges.iter().enumerate() {
            meter.spend(2)?;
            for (from, to) in [(a, b), (b, a)] {
                let cursor = &mut offsets[from as usize + 1];
                head[*cursor as usize] = to;
                of_dart[*cursor as usize] = edge as u32;
                *cursor += 1;
            }
        }
        offsets.pop();
        let rows = Adjacency {
            offsets,
            head,
            twin: Vec::new(),
        };
        let slots = Slots {
            count: edges.len(),
            of_dart,
            ..Slots::default()
        };
        Ok(Self::from_rows(rows, slots, meter)?.expect("each edge was entered at both ends"))
    }

    fn from_rows(
        mut adjacency: Adjacency,
        slots: Slots,
        meter: &mut Meter,
    ) -> Step<Result<Self, usize>> {
        if twins::link(&mut adjacency, meter)?.is_ok() {
            return Ok(Ok(Self {
                adjacency,
                slots,
                self_loops: Vec::new(),
            }));
        }
        let mut simple = merge(adjacency, slots, meter)?;
        let outcome = twins::link(&mut simple.adjacency, meter)?;
        Ok(match outcome.and_then(|()| simple.match_bundles()) {
            Ok(()) => Ok(simple),
            Err(dart) => Err(simple.slots.positions(dart).last().unwrap_or(0) as usize),
        })
    }

    /// In an edge list, gives a bundle to the upper end of its edge. In CSR arrays, where each end
    /// has its own, returns a dart that stands for more entries than its twin.
    fn match_bundles(&mut self) -> Result<(), usize> {
        let slots = &mut self.slots;
        for (dart, &twin) in self.adjacency.twin.iter().enumerate() {
            if slots.slot(dart) < slots.count {
                continue;
            }
            if !slots.two_sided {
                slots.of_dart[twin as usize] = slots.of_dart[dart];
            } else if multiplicity(slots, dart) > multiplicity(slots, twin as usize) {
                return Err(dart);
            }
        }
        Ok(())
    }
}

/// The number of the caller's edges that a dart stands for.
fn multiplicity(slots: &Slots, dart: usize) -> usize {
    let bundle = slots.slot(dart).checked_sub(slots.count);
    bundle.map_or(1, |bundle| slots.bundle(bundle).len())
}

/// Drops the self-loops from each row, and keeps one dart for each neighbor.
fn merge(rows: Adjacency, entries: Slots, meter: &mut Meter) -> Step<Simple> {
    let mut graph = Adjacency::default();
    let mut slots = Slots {
        count: entries.count,
        two_sided: entries.two_sided,
        ..Slots::default()
    };
    let mut self_loops = Vec::new();
    graph.offsets.make_room(rows.offsets.len())?;
    graph.head.make_room(rows.head.len())?;
    slots.of_dart.make_room(rows.head.len())?;
    graph.offsets.push(0);
    // By vertex: the latest dart into it.
    let mut latest = filled(rows.vertex_count(), NONE)?;
    // The later entries of the row's repeated neighbors, as (dart, position).
    let mut repeats = Vec::new();
    let mut cursors = Vec::new();
    for vertex in 0..rows.vertex_count() as u32 {
        let start = graph.head.len();
        repeats.clear();
        meter.spend(1)?;
        for entry in rows.darts(vertex) {
            meter.spend(1)?;
            let (head, position) = (rows.head[entry], entries.slot(entry) as u32);
            let dart = latest[head as usize];
            if head == vertex {
                // An edge list enters a self-loop twice under one position.
                let self_loop = SelfLoop { vertex, position };
                if self_loops.last() != Some(&self_loop) {
                    self_loops.try_push(self_loop)?;
                }
            } else if dart == NONE || (dart as usize) < start {
                latest[head as usize] = graph.head.len() as u32;
                graph.head.push(head);
                slots.of_dart.push(position);
            } else if slots.two_sided || vertex < head {
                repeats.try_push((dart, position))?;
            }
        }
        if !repeats.is_empty() {
            bundle_row(&mut slots, start, &repeats, &mut cursors)?;
        }
        graph.offsets.push(graph.head.len() as u32);
    }
    Ok(Simple {
        adjacency: graph,
        slots,
        self_loops,
    })
}

/// Makes the bundles of the last row, which begins at dart `start`, by a counting sort.
fn bundle_row(
    slots: &mut Slots,
    start: usize,
    repeats: &[(u32, u32)],
    cursors: &mut Vec<u32>,
) -> Alloc {
    cursors.refill(slots.of_dart.len() - start, 0)?;
    for &(dart, _) in repeats {
        cursors[dart as usize - start] += 1;
    }
    slots.bundle_offsets.pad(1, 0)?;
    for (cursor, dart) in cursors.iter_mut().zip(start..) {
        if *cursor > 0 {
            let first = slots.bundled.len();
            let end = first + 1 + *cursor as usize;
            slots.bundled.pad(end, slots.of_dart[dart])?;
            slots.of_dart[dart] = (slots.count + slots.bundle_count()) as u32;
            slots.bundle_offsets.try_push(end as u32)?;
            *cursor = first as u32 + 1;
        }
    }
    for &(dart, position) in repeats {
        let cursor = &mut cursors[dart as usize - start];
        slots.bundled[*cursor as usize] = position;
        *cursor += 1;
    }
    Ok(())
}

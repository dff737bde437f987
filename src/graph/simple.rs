//! Turns the caller's graph into a simple one, and notes where each dart's weights are.

use super::csr::{Csr, Cursors, Dart, Vertex};
use super::slots::{Bundle, Position, Slot, Slots};
use super::twins;
use crate::support::{Id, IdVec, List, Meter, Step};

/// A simple graph whose rows keep the order in which the caller first names each neighbor.
#[derive(Default)]
pub(crate) struct Simple {
    pub(super) csr: Csr<Vertex>,
    pub(super) slots: Slots,
    /// The caller's entries that belong to self-loops, ascending.
    pub(crate) self_loops: List<(Vertex, Position)>,
}

impl Simple {
    /// Takes checked arrays. The inner error is the position of an entry without a reverse.
    pub(crate) fn from_csr(
        offsets: &[u32],
        neighbors: &[u32],
        meter: &mut Meter,
    ) -> Step<Result<Self, Position>> {
        let mut given = Self::default();
        given
            .csr
            .first
            .assign(offsets.iter().map(|&offset| Dart::new(offset as usize)))?;
        given
            .csr
            .head
            .assign(neighbors.iter().map(|&id| Vertex::new(id as usize)))?;
        given.slots = Slots::new(neighbors.len(), true);
        if twins::link(&mut given.csr, meter)?.is_ok() {
            return Ok(Ok(given));
        }
        given.merged(meter)
    }

    /// Takes checked edges.
    pub(crate) fn from_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut given = Self {
            slots: Slots::new(edges.len(), false),
            ..Self::default()
        };
        let of_dart = &mut given.slots.of_dart;
        meter.refill(of_dart, 2 * edges.len(), Slot::ZERO)?;
        let ends = |ends: &[u32; 2]| ends.map(|end| Vertex::new(end as usize));
        let place = |edge, [out, back]: [Dart; 2]| {
            (of_dart[out], of_dart[back]) = (Slot::new(edge), Slot::new(edge))
        };
        given.csr.fill(vertex_count, edges, ends, place, meter)?;
        if !given.has_no_repeats(meter)? {
            given = given
                .merged(meter)?
                .expect("each edge was entered at both ends");
        }
        meter.copy(&mut given.slots.ends, edges)?;
        Ok(given)
    }

    /// An edge list enters a self-loop twice, so that is a repeat too.
    fn has_no_repeats(&self, meter: &mut Meter) -> Step<bool> {
        let graph = self.csr.rows();
        let mut listed_by = IdVec::<Vertex, _>::filled(graph.count(), Vertex::NONE)?;
        for vertex in graph.nodes() {
            meter.spend(1 + graph.row(vertex).len())?;
            if graph
                .out(vertex)
                .any(|(_, head)| listed_by.replace(head, vertex) == vertex)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Drops the self-loops from each row, and keeps one dart for each neighbor.
    fn merged(self, meter: &mut Meter) -> Step<Result<Self, Position>> {
        let (rows, count, two_sided) = (self.csr.rows(), self.slots.count, self.slots.two_sided);
        let mut simple = Self {
            slots: Slots::new(count, two_sided),
            ..Self::default()
        };
        let (csr, slots) = (&mut simple.csr, &mut simple.slots);
        csr.first.reserve(rows.first.len())?;
        csr.head.reserve(rows.link_count())?;
        slots.of_dart.reserve(rows.link_count())?;
        let mut latest_into = IdVec::<Vertex, _>::filled(rows.count(), Dart::NONE)?;
        let (mut bundled, mut bundles) = (List::default(), 0);
        for vertex in rows.nodes() {
            let start = Dart::new(csr.head.len());
            csr.first.push(start)?;
            meter.spend(1 + rows.row(vertex).len())?;
            for (entry, head) in rows.out(vertex) {
                let (slot, dart) = (self.slots.slot(entry), latest_into[head]);
                let position = Position::new(slot.index());
                if head == vertex {
                    if simple.self_loops.last() != Some(&(vertex, position)) {
                        simple.self_loops.push((vertex, position))?;
                    }
                } else if dart.is_none() || dart < start {
                    latest_into[head] = csr.head.add(head)?;
                    slots.of_dart.push(slot)?;
                } else if two_sided || vertex < head {
                    if let Ok(first) = slots.position(dart) {
                        bundled.push((Bundle::new(bundles), first))?;
                        slots.of_dart[dart] = Slot::new(count + bundles);
                        bundles += 1;
                    }
                    bundled.extend(slots.position(dart).err().map(|bundle| (bundle, position)))?;
                }
            }
        }
        csr.first.push(Dart::new(csr.head.len()))?;
        meter.refill(&mut slots.bundled, bundled.len(), Position::ZERO)?;
        let keys = bundled.iter().map(|entry| [entry.0]);
        let mut cursors = Cursors::new(&mut slots.first, bundles, keys, meter)?;
        for &(bundle, position) in bundled.iter() {
            slots.bundled[cursors.take(bundle)] = position;
        }
        Ok(
            match twins::link(csr, meter)?.and_then(|()| simple.match_bundles()) {
                Ok(()) => Ok(simple),
                Err(dart) => Err(simple.slots.positions(dart).next_back().unwrap_or_default()),
            },
        )
    }

    /// In an edge list, gives a bundle to the upper end of its edge. In CSR arrays, where each end
    /// has its own, returns a dart that stands for more entries than its twin.
    fn match_bundles(&mut self) -> Result<(), Dart> {
        let slots = &mut self.slots;
        for (dart, twin) in self.csr.twin.pairs() {
            if slots.position(dart).is_err() && !slots.two_sided {
                slots.of_dart[twin] = slots.of_dart[dart];
            } else if slots.two_sided && slots.multiplicity(dart) > slots.multiplicity(twin) {
                return Err(dart);
            }
        }
        Ok(())
    }
}

//! A maximum flow of a plane graph, from the length of its minimum cut (Hassin; Miller and Naor).
//!
//! Send the whole value along any path from the source to the sink, and let each arc of the dual be
//! as long as the capacity that is left on its dart. No cycle is negative, as no cut is shorter than
//! the value. So there are potentials that no arc improves, and their differences are a circulation
//! that brings every edge back within its capacity.
//!
//! The first search leaves a forest of tight arcs, so lowering a face again would lower all that
//! hangs from it. Later rounds therefore *raise* faces, which spreads only towards the roots. That
//! is the same search on the mirror image of the potentials, for the flow back.
//!
//! A value a little above the cut can be sent too. The potentials then never settle, but all that
//! they leave overfull is edges of the path, where it crosses the cuts that are too short. That
//! becomes excess and deficit, which other edges near those cuts may cancel.

use super::residual::Residual;
use crate::dual::DualArrays;
use crate::graph::{Arc, Dart, Dual, Face, Plane, Vertex};
use crate::search::{Listed, Rules};
use crate::support::{Id, IdSlice, IdVec, Meter, Step};

/// Potentials start here, and fall.
const TOP: u64 = 1 << 63;
/// Nothing bounds the rounds of searches, so they give up after this many passes.
const PASSES: u64 = 8;
/// Raising an overfull flow's potentials may spiral on, as down a tube, and then leaves much to mend.
/// So after this many rounds, if they have cost such a part of the first, the search starts again,
/// and only lowers them.
const RAISING_ROUNDS: u32 = 2;
const RAISING_RATIO: usize = 4;
const FREE_WORK: u64 = 1 << 10;

struct Falling<'a>(&'a IdSlice<Face, u64>);

impl Rules<Face> for Falling<'_> {
    fn radius(&self) -> u128 {
        TOP.into()
    }

    #[inline]
    fn admits(&self, face: Face, distance: u64) -> bool {
        distance < self.0[face]
    }
}

#[derive(Default)]
pub(super) struct Potentials {
    /// For the flow to the sink, and for the flow back.
    potentials: [IdVec<Face, u64>; 2],
}

impl Potentials {
    /// Adds the flow to an empty one. Returns `false`, and adds nothing, if it takes too long.
    /// If anything is lacking, the value is below 2^61.
    pub(super) fn send(
        &mut self,
        (plane, mut arrays): (Plane, DualArrays),
        dart: impl Fn(Arc) -> Dart,
        [source, sink]: [Vertex; 2],
        [value, lacking]: [u64; 2],
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (dual, capacity) = (plane.dual, &mut *residual.capacity);
        arrays.windings.route(
            plane,
            std::iter::once((sink, 1)),
            source,
            |_, _| true,
            meter,
        )?;
        let mut least = TOP;
        meter.tabulate(arrays.length, dual.links(), |arc| {
            least = least.min(capacity[dart(arc)]);
            capacity[dart(arc)]
        })?;
        // The arcs of the path are out of the searches' reach.
        for (arc, direction) in arrays.windings.found.iter_mut() {
            (arrays.length[*arc], arrays.length[dual.twin[*arc]]) = (TOP, TOP);
            (*arc, *direction) = (
                if *direction > 0 {
                    *arc
                } else {
                    dual.twin[*arc]
                },
                1,
            );
        }
        let deadline = meter.work() + FREE_WORK + PASSES * dual.link_count() as u64;
        let directions = if lacking == 0 { 2 } else { 1 };
        for is_back in [false, true].into_iter().take(directions) {
            if !self.relax(
                (dual, &mut arrays, least),
                is_back,
                [value, lacking],
                |arc| capacity[dart(arc)],
                deadline,
                meter,
            )? {
                return Ok(false);
            }
        }

        // Either set saturates a whole forest of shortest paths, which leaves no room to go on
        // from. Their mean is as feasible, and saturates only what both do. An overfull flow is
        // mended near its cuts, and does without.
        let [there, back] = &self.potentials;
        let mean = |face: Face| match lacking {
            0 => ((i128::from(there[face]) - i128::from(back[face])) >> 1) as u64,
            _ => there[face],
        };
        // Sums wrap on the way, but not in the end.
        let mut add =
            |arc: Arc, amount: u64| capacity[dart(arc)] = capacity[dart(arc)].wrapping_sub(amount);
        // An edge between two faces that never moved carries nothing.
        let level = if lacking == 0 { 0 } else { TOP };
        for face in dual.nodes().filter(|&face| mean(face) != level) {
            meter.spend(dual.row(face).len())?;
            for (arc, head) in dual.out(face) {
                add(arc, mean(head).wrapping_sub(mean(face)));
                if mean(head) == level {
                    add(dual.twin[arc], mean(face).wrapping_sub(level));
                }
            }
        }
        for &(arc, _) in arrays.windings.found.iter() {
            add(arc, value);
            add(dual.twin[arc], value.wrapping_neg());
        }
        for &(arc, _) in arrays.windings.found.iter().take_while(|_| lacking > 0) {
            for [full, back] in [[arc, dual.twin[arc]], [dual.twin[arc], arc]] {
                let over = -i128::from(capacity[dart(full)] as i64);
                if over > 0 {
                    capacity[dart(back)] -= over as u64;
                    capacity[dart(full)] = 0;
                    let [tail, head] =
                        [back, full].map(|arc| plane.graph.head[plane.faces.dart[arc]]);
                    residual.unbalanced.extend([(tail, over), (head, -over)])?;
                }
            }
        }
        residual
            .unbalanced
            .extend([(source, -i128::from(value)), (sink, value.into())])?;
        residual.sum_balances();
        Ok(true)
    }

    /// Relaxes the arcs of the path, and searches from the faces that fell, until none falls by
    /// much more than is lacking.
    fn relax(
        &mut self,
        (dual, arrays, least): (Dual, &mut DualArrays, u64),
        is_back: bool,
        [value, lacking]: [u64; 2],
        capacity: impl Fn(Arc) -> u64,
        deadline: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (potential, search) = (
            &mut self.potentials[usize::from(is_back)],
            &mut *arrays.search,
        );
        let (metric, value) = (
            Listed {
                length: arrays.length,
                least,
            },
            i128::from(value),
        );
        meter.refill(potential, dual.count(), TOP)?;
        // The sum of a potential and its mirror image, once they are mirrored.
        let (mut mirror, mut rounds, mut credit) = (None, 0, 0);
        while meter.work() < deadline {
            search.attach(dual.count(), metric.least, meter)?;
            let mut most = 0;
            for &(arc, _) in arrays.windings.found.iter() {
                meter.spend(2)?;
                let sent = if is_back != mirror.is_some() {
                    -value
                } else {
                    value
                };
                for (arc, sent) in [(arc, sent), (dual.twin[arc], -sent)] {
                    let offered =
                        i128::from(potential[dual.tail(arc)]) + i128::from(capacity(arc)) - sent;
                    if offered < 0 {
                        return Ok(false);
                    } else if offered < potential[dual.head[arc]].into() {
                        search.seed(dual.head[arc], offered as u64, Arc::NONE, 0)?;
                        most = most.max(potential[dual.head[arc]] - offered as u64);
                    }
                }
            }
            if most <= 2 * lacking {
                return mirror
                    .map_or(Ok(()), |sum| reflect(potential, sum, meter))
                    .map(|()| true);
            }
            rounds += 1;
            if rounds > 1 + RAISING_ROUNDS && credit == 0 && lacking > 0 && mirror.is_some() {
                mirror = None;
                meter.refill(potential, dual.count(), TOP)?;
                continue;
            }
            search.run(dual, metric, &mut Falling(potential), meter)?;
            search
                .reached()
                .iter()
                .for_each(|&face| potential[face] = search.label(face).distance);
            credit = usize::saturating_sub(credit, search.reached().len());
            if rounds == 1 {
                credit = search.reached().len() / RAISING_RATIO;
                reflect(potential, *mirror.insert(TOP + (TOP - most)), meter)?;
            }
        }
        Ok(false)
    }
}

fn reflect(potential: &mut IdVec<Face, u64>, sum: u64, meter: &mut Meter) -> Step {
    let values = potential.as_mut_slice().iter_mut();
    values.for_each(|value| *value = sum - *value);
    meter.spend(potential.len() / 8)
}

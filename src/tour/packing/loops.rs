//! A phase on a plane graph, where cuts are separating loops of the dual.
//!
//! Weights only rise during a phase, so a face through which no light loop passes stays clear and
//! is deleted. One search finds a light loop for each of many sets of terminals.

use super::phase::{Phase, Thresholds, edge_of, shuffle, ticks};
use super::pool::Pool;
use crate::dual::{Windings, list_cycle};
use crate::graph::{Arc, Dual, EdgeId, Face, Plane, Structure, Vertex};
use crate::search::{Label, Listed, Rules, Search};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step, scramble};

/// Past this many loops a search only looks for shorter ones, so that sorting them is quick.
const MANY_LOOPS: usize = 1 << 14;

pub(super) struct LoopPhase<'a> {
    dual: Dual<'a>,
    edge: IdVec<Arc, EdgeId>,
    length: IdVec<Arc, u64>,
    /// Every separating cycle has one of their arcs or its twin.
    windings: Windings,
    search: Search<Face>,
    found: List<LightLoop>,
    cycle: List<Arc>,
    cut: List<EdgeId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LightLoop {
    /// The same for loops that part the terminals in the same way, and seldom for others.
    class: u32,
    length: u64,
    closing: Arc,
}

struct LightLoops<'a> {
    winding: &'a IdSlice<Arc, i32>,
    limit: u64,
    found: &'a mut List<LightLoop>,
}

impl Rules<Face> for LightLoops<'_> {
    #[inline]
    fn radius(&self) -> u128 {
        self.limit.div_ceil(2).into()
    }

    #[inline]
    fn windings(&self) -> &IdSlice<Arc, i32> {
        self.winding
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label<Face>) -> bool {
        tag != there.tag() && !there.is_deleted()
    }

    #[inline]
    fn meet(&mut self, arc: Arc, tag: u32, there: Label<Face>, length: u128) -> Alloc {
        if length >= u128::from(self.limit) {
            return Ok(());
        }
        if self.found.len() >= MANY_LOOPS {
            self.limit = length as u64;
        }

        self.found.push(LightLoop {
            class: there.class_with(tag),
            length: length as u64,
            closing: arc,
        })
    }
}

impl<'a> LoopPhase<'a> {
    /// Each terminal sends an amount to the first along the forest, and a loop's winding is the
    /// sum that crosses it. The low bits count terminals, so it is 0 exactly if the loop separates
    /// none. The high bits are a hash of which terminals they are.
    pub(super) fn new(
        graph: &Structure,
        plane: Plane<'a>,
        terminals: &[Vertex],
        meter: &mut Meter,
    ) -> Step<Self> {
        let sent = |at: usize| (scramble(at) << (terminals.len().ilog2() + 1) | 1) as i32;
        let supplies = terminals
            .iter()
            .enumerate()
            .map(|(at, &terminal)| (terminal, sent(at)));
        let mut windings = Windings::default();
        windings.route(plane, supplies, terminals[0], |_, _| true, meter)?;
        windings.tabulate(plane.dual, meter)?;
        shuffle(&mut windings.arcs);
        let (length, search, found, cycle, cut) = Default::default();
        let edge = IdVec::collected(plane.faces.dart.values().map(|dart| edge_of(graph, dart)))?;
        Ok(Self {
            dual: plane.dual,
            edge,
            length,
            windings,
            search,
            found,
            cycle,
            cut,
        })
    }

    /// Finds the shortest loop of each class through `face` below `limit`, shortest first.
    fn search_from(&mut self, face: Face, limit: u64, meter: &mut Meter) -> Step {
        let (length, winding, found) = (&*self.length, &*self.windings.by_arc, &mut self.found);
        found.clear();
        self.search.restart(0);
        self.search.seed(face, 0, Arc::NONE, 0)?;
        let rules = &mut LightLoops {
            winding,
            limit,
            found,
        };
        self.search
            .run(self.dual, Listed { length, least: 0 }, rules, meter)?;
        meter.spend(4 * found.len())?;
        found.sort_unstable();
        let mut class = None;
        found.retain(|found| class.replace(found.class) != Some(found.class));
        found.sort_unstable_by_key(|found| (found.length, found.closing));
        Ok(())
    }

    /// Packs each loop that was found, unless those before it have raised it to `limit`.
    fn pack_found(&mut self, pool: &mut Pool, limit: u64, meter: &mut Meter) -> Step {
        for found in self.found.iter() {
            list_cycle(self.dual, found.closing, &self.search, &mut self.cycle)?;
            meter.spend(2 * self.cycle.len())?;
            let arcs = self.cycle.iter().copied();
            let length: u128 = arcs.clone().map(|arc| u128::from(self.length[arc])).sum();
            if length < limit.into() {
                self.cut.assign(arcs.clone().map(|arc| self.edge[arc]))?;
                pool.pack(&self.cut, meter)?;
                for arc in arcs {
                    self.length[arc] = ticks(pool.weight(self.edge[arc]));
                    self.length[self.dual.twin[arc]] = self.length[arc];
                }
            }
        }
        Ok(())
    }
}

impl Phase for LoopPhase<'_> {
    fn run(&mut self, pool: &mut Pool, thresholds: Thresholds, meter: &mut Meter) -> Step {
        let Thresholds { sought, cleared } = thresholds;
        self.length
            .assign(self.edge.values().map(|edge| ticks(pool.weight(edge))))?;
        self.search.attach(self.dual.count(), 0, meter)?;
        for at in 0..self.windings.arcs.len() {
            meter.spend(1)?;
            let arc = self.windings.arcs[at];
            let sides = [self.dual.head[arc], self.dual.tail(arc)];
            while !sides
                .iter()
                .any(|&face| self.search.label(face).is_deleted())
            {
                self.search_from(sides[0], sought, meter)?;
                self.pack_found(pool, sought, meter)?;
                // A lighter cycle through a face this near would have given a shorter loop.
                let shortest = self.found.first().map_or(sought, |found| found.length);
                if let Some(room) = shortest.checked_sub(cleared) {
                    self.search.delete_within(room / 2)?;
                }
            }
        }
        Ok(())
    }
}

//! A phase on a plane graph, where cuts are separating loops of the dual.
//!
//! Weights only rise during a phase, so a face through which no light loop passes stays clear and
//! is deleted. One search finds a light loop for each of many sets of terminals.

use super::pool::Pool;
use super::{Phase, Thresholds, scramble, shuffle, ticks};
use crate::dual::{Dual, Label, Rules, Search, View};
use crate::graph::{Faces, NONE, Structure};
use crate::memory::{Alloc, Grow, collected, filled};
use crate::meter::{Meter, Step};

/// Past this many loops a search only looks for shorter ones, so that sorting them is quick.
const MANY_LOOPS: usize = 1 << 14;

pub(super) struct Loops<'a> {
    dual: Dual<'a>,
    /// By arc.
    edge: Vec<u32>,
    length: Vec<u64>,
    winding: Vec<i32>,
    /// Every separating cycle has one of these arcs or its twin.
    wound: Vec<u32>,
    search: Search,
    found: Vec<Loop>,
    cycle: Vec<u32>,
    cut: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Loop {
    /// The same for loops that part the terminals in the same way, and seldom for others.
    class: u32,
    length: u64,
    closing: u32,
}

struct LightLoops<'a> {
    winding: &'a [i32],
    limit: u64,
    found: &'a mut Vec<Loop>,
}

impl Rules for LightLoops<'_> {
    #[inline]
    fn radius(&self) -> u128 {
        self.limit.div_ceil(2).into()
    }

    #[inline]
    fn windings(&self) -> &[i32] {
        self.winding
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label) -> bool {
        tag != there.tag() && !there.is_deleted()
    }

    #[inline]
    fn meet(&mut self, arc: usize, tag: u32, there: Label, length: u128) -> Alloc {
        if length >= u128::from(self.limit) {
            return Ok(());
        }
        if self.found.len() >= MANY_LOOPS {
            self.limit = length as u64;
        }
        let turn = tag.wrapping_sub(there.tag()) & Label::MAX_TAG;
        self.found.try_push(Loop {
            class: turn.min(turn.wrapping_neg() & Label::MAX_TAG),
            length: length as u64,
            closing: arc as u32,
        })
    }
}

impl<'a> Loops<'a> {
    /// Each terminal sends an amount to the first along the forest, and a loop's winding is the
    /// sum that crosses it. The low bits count terminals, so it is 0 exactly if the loop separates
    /// none. The high bits are a hash of which terminals they are.
    pub(super) fn new(
        graph: &Structure,
        faces: &'a Faces,
        terminals: &[u32],
        meter: &mut Meter,
    ) -> Step<Self> {
        let (dual, forest) = (Dual::of(faces), &graph.forest);
        let mut flow = filled(forest.rank.len(), 0i32)?;
        for (at, &terminal) in terminals.iter().enumerate().skip(1) {
            meter.spend(1)?;
            let sent = (scramble(at) << (terminals.len().ilog2() + 1) | 1) as i32;
            for (end, sent) in [(terminal, sent), (terminals[0], sent.wrapping_neg())] {
                let flow = &mut flow[forest.rank[end as usize] as usize];
                *flow = flow.wrapping_add(sent);
            }
        }
        let (mut winding, mut wound) = (filled(dual.arc_count(), 0)?, Vec::new());
        for rank in (0..flow.len()).rev() {
            meter.spend(1)?;
            let (parent, arc) = (forest.parent[rank], faces.forest_arc[rank] as usize);
            if flow[rank] != 0 && parent != NONE {
                flow[parent as usize] = flow[parent as usize].wrapping_add(flow[rank]);
                (winding[arc], winding[dual.twin(arc)]) = (flow[rank], flow[rank].wrapping_neg());
                wound.try_push(arc as u32)?;
            }
        }
        shuffle(&mut wound);
        let edge = |&dart: &u32| graph.slots.slot(dart as usize) as u32;
        Ok(Self {
            dual,
            edge: collected(faces.dart.iter().map(edge))?,
            length: Vec::new(),
            winding,
            wound,
            search: Search::default(),
            found: Vec::new(),
            cycle: Vec::new(),
            cut: Vec::new(),
        })
    }

    /// Finds the shortest loop of each class through `face` below `limit`, shortest first.
    fn search_from(&mut self, face: u32, limit: u64, meter: &mut Meter) -> Step {
        let view = View {
            dual: self.dual,
            length: &self.length,
            winding: &self.winding,
            origin: &[],
            least: 0,
        };
        self.found.clear();
        let mut rules = LightLoops {
            winding: view.winding,
            limit,
            found: &mut self.found,
        };
        self.search.restart(view.least);
        self.search.seed(face, 0, NONE, 0)?;
        self.search.run(self.dual, &view, &mut rules, meter)?;
        meter.spend(4 * self.found.len())?;
        self.found.sort_unstable();
        self.found.dedup_by_key(|found| found.class);
        self.found
            .sort_unstable_by_key(|found| (found.length, found.closing));
        Ok(())
    }

    /// Packs each loop that was found, unless those before it have raised it to `limit`.
    fn pack_found(&mut self, pool: &mut Pool, limit: u64, meter: &mut Meter) -> Step {
        for found in &self.found {
            self.search
                .cycle(self.dual, found.closing as usize, &mut self.cycle)?;
            meter.spend(2 * self.cycle.len())?;
            let arcs = self.cycle.iter().map(|&arc| arc as usize);
            let length: u128 = arcs.clone().map(|arc| u128::from(self.length[arc])).sum();
            if length < limit.into() {
                self.cut.assign(arcs.clone().map(|arc| self.edge[arc]))?;
                pool.pack(&self.cut, meter)?;
                for arc in arcs {
                    self.length[arc] = ticks(pool.weight(self.edge[arc]));
                    self.length[self.dual.twin(arc)] = self.length[arc];
                }
            }
        }
        Ok(())
    }
}

impl Phase for Loops<'_> {
    fn run(&mut self, pool: &mut Pool, thresholds: Thresholds, meter: &mut Meter) -> Step {
        let Thresholds { sought, cleared } = thresholds;
        self.length
            .assign(self.edge.iter().map(|&edge| ticks(pool.weight(edge))))?;
        self.search.attach(self.dual.face_count(), meter)?;
        for at in 0..self.wound.len() {
            meter.spend(1)?;
            let arc = self.wound[at] as usize;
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

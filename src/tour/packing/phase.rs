//! One phase on a plane graph: packs cuts until none is lighter than a threshold.
//!
//! Weights only rise during a phase, so a face through which no light loop passes stays clear.

use super::pool::{DEMAND, Pool};
use super::ticks;
use crate::dual::{Dual, Limits, Search, View};
use crate::graph::{Faces, NONE, Structure};
use crate::memory::{Grow, collected, filled};
use crate::meter::{Meter, Step};

pub(super) struct Phase<'a> {
    dual: Dual<'a>,
    /// By arc.
    edge: Vec<u32>,
    length: Vec<u64>,
    winding: Vec<i32>,
    /// Every separating cycle has one of these arcs.
    wound: Vec<u32>,
    search: Search,
    cycle: Vec<u32>,
    cut: Vec<u32>,
}

impl<'a> Phase<'a> {
    pub(super) fn new(
        graph: &Structure,
        faces: &'a Faces,
        terminals: &[u32],
        meter: &mut Meter,
    ) -> Step<Self> {
        let (dual, forest) = (Dual::of(faces), &graph.forest);
        let mut flow = filled(forest.rank.len(), 0i32)?;
        for &terminal in &terminals[1..] {
            for (end, sign) in [(terminal, 1), (terminals[0], -1)] {
                flow[forest.rank[end as usize] as usize] += sign;
            }
        }
        let (mut winding, mut wound) = (filled(dual.arc_count(), 0)?, Vec::new());
        for rank in (0..flow.len()).rev() {
            meter.spend(1)?;
            let (parent, arc) = (forest.parent[rank], faces.forest_arc[rank] as usize);
            if flow[rank] != 0 && parent != NONE {
                flow[parent as usize] += flow[rank];
                (winding[arc], winding[dual.twin(arc)]) = (flow[rank], -flow[rank]);
                wound.try_push(arc as u32)?;
            }
        }
        let edge = |&dart: &u32| graph.slots.slot(dart as usize) as u32;
        Ok(Self {
            dual,
            edge: collected(faces.dart.iter().map(edge))?,
            length: Vec::new(),
            winding,
            wound,
            search: Search::default(),
            cycle: Vec::new(),
            cut: Vec::new(),
        })
    }

    /// Afterwards no cut is lighter than the demand by more than a share `slack`.
    pub(super) fn run(&mut self, pool: &mut Pool, slack: f64, meter: &mut Meter) -> Step {
        let dual = self.dual;
        self.length
            .assign(self.edge.iter().map(|&edge| ticks(pool.weight(edge))))?;
        self.search.attach(dual.face_count(), meter)?;
        let [sought, cleared] = [0.5, 1.0].map(|part| ticks(DEMAND * (1.0 - part * slack)));
        let limits = Limits {
            length: sought.into(),
            ..Limits::NONE
        };
        for &arc in &self.wound {
            meter.spend(1)?;
            let sides = [dual.head[arc as usize], dual.tail(arc as usize)];
            while !sides
                .iter()
                .any(|&face| self.search.label(face).is_deleted())
            {
                let view = View {
                    dual,
                    length: &self.length,
                    winding: &[],
                    origin: &[],
                    least: 0,
                };
                let found = self.search.shortest_loop(
                    dual,
                    &view,
                    &self.winding,
                    sides[0],
                    limits,
                    meter,
                )?;
                let Some(closing) = found.closing else {
                    self.search.delete_within((sought - cleared) / 2)?;
                    break;
                };
                self.search.cycle(dual, closing, &mut self.cycle)?;
                self.cut
                    .assign(self.cycle.iter().map(|&arc| self.edge[arc as usize]))?;
                pool.pack(&self.cut, meter)?;
                for (&arc, &edge) in self.cycle.iter().zip(&self.cut) {
                    let length = ticks(pool.weight(edge));
                    (
                        self.length[arc as usize],
                        self.length[dual.twin(arc as usize)],
                    ) = (length, length);
                }
            }
        }
        Ok(())
    }
}

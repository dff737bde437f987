//! Divide and conquer on the terminals, which gives the worst-case bound.
//!
//! `docs/algorithm.md` has the pseudocode that [`Divide::step`] follows, and the proof.

use super::cotree::{Component, Cotree};
use super::split::Splitter;
use super::st::StCut;
use super::sweep::clear_arcs;
use super::tools::Tools;
use crate::dual::{Limits, Stack, View, list_cycle, shortest_loop};
use crate::graph::{Arc, Vertex};
use crate::support::{Id, List, Meter, Step};

#[derive(Default)]
pub(super) struct Divide {
    pub(super) st: StCut,
    cotree: Cotree,
    splitter: Splitter,
    sources: List<Arc>,
}

impl Divide {
    /// Solves a connected piece, but for the smaller pieces that it leaves on `stack`.
    pub(super) fn step(
        &mut self,
        view: &View,
        stack: &mut Stack,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        if tools.tuning.shortcuts && self.shortcut(view, stack, tools, meter)? {
            return Ok(());
        }
        let (dual, cotree) = (view.dual, &mut self.cotree);
        cotree.find_vertices(view, meter)?;
        let t0 = match cotree.terminals[..] {
            [s, t] => {
                return self
                    .st
                    .between(view, [s, t].map(|end| cotree.corner(end)), tools, meter);
            }
            [t0, _, ..] => t0,
            _ => return Ok(()),
        };
        let root = dual.tail(cotree.corner(t0));
        tools
            .search
            .run_from(root, dual, view.metric, &mut (), meter)?;
        cotree.grow(dual, t0, &tools.search, meter)?;
        let f = cotree.centroid(dual, meter)?;
        let t1 = terminal_at(f, view, cotree, tools, meter)?;
        if t1 != t0 {
            self.st
                .between(view, [t0, t1].map(|end| cotree.corner(end)), tools, meter)?;
        }

        // Any other optimal cycle has its far side within one component of the tree without f.
        let components = cotree.remove(dual, f, meter)?;
        self.splitter.group(dual, cotree, components, meter)?;
        for component in Component::range(components) {
            tools.contract(&self.splitter.select(view, component, meter)?, stack, meter)?;
        }
        Ok(())
    }

    /// Tries to dispose of a piece in linear work.
    fn shortcut(
        &mut self,
        view: &View,
        stack: &mut Stack,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (dual, arcs) = (view.dual, view.dual.link_count());
        // Merged edges and a falling bound make new heavy edges. Contract while that shrinks the
        // piece by a fixed share, so that the rounds sum to linear work.
        meter.spend(arcs / 4)?;
        let lengths = view.metric.length.values();
        if lengths.filter(|&length| length >= tools.heavy()).count() > arcs / 8 {
            return tools.contract(view, stack, meter).map(|()| true);
        }
        let winds = |&arc: &Arc| view.winding[arc] != 0 && arc < dual.twin[arc];
        self.sources.assign(dual.links().filter(winds))?;
        tools.search.attach(dual.count(), 0, meter)?;
        let budget = tools.tuning.sweep_budget(arcs, 32, 4);
        clear_arcs(view, &self.sources, budget, tools, meter)
    }
}

/// An optimal cycle that parts f from the root can be taken to leave the shortest loop at f, and
/// the terminals in that loop, on f's side. Any other terminal would not do.
fn terminal_at(
    f: Vertex,
    view: &View,
    cotree: &mut Cotree,
    tools: &mut Tools,
    meter: &mut Meter,
) -> Step<Vertex> {
    if cotree.is_terminal(f) {
        return Ok(f);
    }
    let face = view.dual.tail(cotree.corner(f));
    let found = shortest_loop(view, face, Limits::NONE, &mut tools.search, meter)?;
    let closing = found
        .closing
        .expect("a connected piece has a separating loop");
    list_cycle(view.dual, closing, &tools.search, &mut tools.cycle)?;
    let parted = cotree.parted_by(view.dual, &tools.cycle, meter)?;
    Ok(parted.expect("a separating loop parts some terminal from the root"))
}

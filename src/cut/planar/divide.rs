//! Divide and conquer on the terminals, which gives the worst-case bound.
//!
//! `docs/algorithm.md` has the pseudocode that [`Divide::step`] follows, and the proof.

use super::cotree::Cotree;
use super::split::Splitter;
use super::st::StCut;
use super::sweep::Sweep;
use super::tuning::Tuning;
use super::worker::Tools;
use crate::dual::{Limits, Stack, View};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};

#[derive(Default)]
pub(super) struct Divide {
    pub(super) st: StCut,
    cotree: Cotree,
    splitter: Splitter,
    sources: Vec<u32>,
}

impl Divide {
    /// Solves a connected piece, but for the smaller pieces that it leaves on `stack`.
    pub(super) fn step(
        &mut self,
        view: &View,
        stack: &mut Stack,
        tuning: Tuning,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        if tuning.shortcuts && self.shortcut(view, stack, tuning, tools, meter)? {
            return Ok(());
        }
        let (
            dual,
            Self {
                st,
                cotree,
                splitter,
                ..
            },
        ) = (view.dual, self);
        cotree.find_vertices(view, meter)?;
        let t0 = match cotree.terminals[..] {
            [s, t] => {
                return st.between(
                    view,
                    [cotree.corner(s), cotree.corner(t)],
                    tuning,
                    tools,
                    meter,
                );
            }
            [t0, _, ..] => t0,
            _ => return Ok(()),
        };

        let Tools { search, cycle, .. } = tools;
        search.attach(dual.face_count(), meter)?;
        search.restart(view.least);
        search.seed(dual.tail(cotree.corner(t0) as usize), 0, NONE, 0)?;
        search.run(dual, view, &mut (), meter)?;
        cotree.grow(dual, t0, search, meter)?;
        let f = cotree.centroid(dual, meter)?;

        // An optimal cycle that parts f from t0 can be taken to leave the shortest loop at f, and
        // the terminals in that loop, on f's side. Any other terminal would not do.
        let t1 = if cotree.is_terminal(f) {
            f
        } else {
            let face = dual.tail(cotree.corner(f) as usize);
            let found =
                search.shortest_loop(dual, view, view.winding, face, Limits::NONE, meter)?;
            search.cycle(
                dual,
                found
                    .closing
                    .expect("a connected piece has a separating loop"),
                cycle,
            )?;
            cotree
                .parted_by(dual, cycle, meter)?
                .expect("a separating loop parts some terminal from t0")
        };
        if t1 != t0 {
            st.between(
                view,
                [cotree.corner(t0), cotree.corner(t1)],
                tuning,
                tools,
                meter,
            )?;
        }

        // Any other optimal cycle has its far side within one component of the tree without f.
        let components = cotree.remove(dual, f, meter)?;
        splitter.group(
            dual,
            components,
            |arc| cotree.components_at(dual, arc),
            meter,
        )?;
        for component in 0..components {
            let piece = splitter.select(view, component, meter)?;
            contract(&piece.view(), stack, tuning, tools, meter)?;
        }
        Ok(())
    }

    /// Tries to dispose of a piece in linear work.
    fn shortcut(
        &mut self,
        view: &View,
        stack: &mut Stack,
        tuning: Tuning,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (dual, arcs) = (view.dual, view.dual.arc_count());
        // Merged edges and a falling bound make new heavy edges. Contract while that shrinks the
        // piece by a fixed share, so that the rounds sum to linear work.
        let heavy = view
            .length
            .iter()
            .filter(|&&length| length >= tools.ledger.bound)
            .count();
        if heavy > arcs / 8 {
            contract(view, stack, tuning, tools, meter)?;
            return Ok(true);
        }
        let winds = |&arc: &u32| view.winding[arc as usize] != 0 && arc < dual.twin[arc as usize];
        self.sources.assign((0..arcs as u32).filter(winds))?;
        tools.search.attach(dual.face_count(), meter)?;
        let sweep = Sweep {
            dual,
            metric: view,
            winding: view.winding,
        };
        sweep.clear_arcs(
            &self.sources,
            tuning.sweep_budget(arcs, 32, 4),
            tools,
            meter,
        )
    }
}

/// Pushes the connected parts of a dual as pieces. With the shortcuts, edges that are as long as
/// the bound are contracted first, since no better cut has one.
pub(super) fn contract(
    view: &View,
    stack: &mut Stack,
    tuning: Tuning,
    tools: &mut Tools,
    meter: &mut Meter,
) -> Step {
    let Tools {
        simplifier, ledger, ..
    } = tools;
    let heavy = if tuning.shortcuts {
        ledger.bound
    } else {
        u64::MAX
    };
    simplifier
        .keep
        .assign(view.length.iter().map(|&length| length < heavy))?;
    simplifier.carve(view, std::iter::empty(), stack, ledger, meter)
}

//! The minimum s-t cut: open the dual along a shortest path, and find its shortest crossing.

use super::banks::Banks;
use super::corridor::Corridor;
use super::pairing::{DualPath, Pairing};
use super::reif::Reif;
use super::tools::Tools;
use crate::dual::{Piece, View};
use crate::graph::Arc;
use crate::support::{Meter, Step};

#[derive(Default)]
pub(super) struct StCut {
    pub(super) pairing: Pairing,
    pub(super) crosser: Crosser,
}

impl StCut {
    /// Offers the minimum cut between the vertices at two corners.
    pub(super) fn between(
        &mut self,
        view: &View,
        corners: [Arc; 2],
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let (pairing, heavy) = (&mut self.pairing, tools.heavy());
        pairing.connect(view, corners.into_iter(), heavy, &mut tools.search, meter)?;
        // There is no path if heavy edges join the two.
        let mut paths = (0..pairing.paths.len()).map(|index| pairing.paths.get(index));
        paths.try_for_each(|path| self.crosser.across(view, path, 0, tools, meter).map(drop))
    }
}

#[derive(Default)]
pub(super) struct Crosser {
    banks: Banks,
    corridor: Corridor,
    strip: Piece,
    reif: Reif,
}

impl Crosser {
    /// Offers the minimum cut between the two corners of a path. Returns a lower bound on it, which
    /// may be up to `margin` above the bound.
    pub(super) fn across(
        &mut self,
        view: &View,
        path: DualPath,
        margin: u64,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<u64> {
        let (banks, strip) = (&mut self.banks, &mut self.strip);
        banks.open(view, path, &mut tools.search, meter)?;
        let (floor, has_corridor) = self.corridor.find(view, banks, margin, tools, meter)?;
        if !has_corridor {
            return Ok(floor);
        }
        let searches = [&tools.search, &self.corridor.search];
        banks.copy_strip(view, searches, tools.heavy(), strip, meter)?;
        self.reif.solve(strip, banks.len(), tools, meter)?;
        Ok(floor)
    }
}

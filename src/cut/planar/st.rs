//! The minimum s-t cut: open the dual along a shortest path, and find its shortest crossing.

use super::banks::Banks;
use super::corridor::Corridor;
use super::pairing::{Pairing, Path, Paths};
use super::reif::Reif;
use super::tuning::Tuning;
use super::worker::Tools;
use crate::dual::View;
use crate::meter::{Meter, Step};

#[derive(Default)]
pub(super) struct StCut {
    pub(super) pairing: Pairing,
    paths: Paths,
    banks: Banks,
    corridor: Corridor,
    reif: Reif,
}

impl StCut {
    /// Offers the minimum cut between the vertices at two corners.
    pub(super) fn between(
        &mut self,
        view: &View,
        corners: [u32; 2],
        tuning: Tuning,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let heavy = if tuning.shortcuts {
            tools.ledger.bound
        } else {
            u64::MAX
        };
        let mut paths = std::mem::take(&mut self.paths);
        self.pairing.connect(
            view,
            corners.into_iter(),
            heavy,
            &mut tools.search,
            &mut paths,
            meter,
        )?;
        // There is no path if heavy edges join the two.
        for index in 0..paths.len() {
            self.across(view, paths.get(index), tuning, tools, meter)?;
        }
        self.paths = paths;
        Ok(())
    }

    /// Offers the minimum cut between the two corners of a path.
    pub(super) fn across(
        &mut self,
        view: &View,
        path: Path,
        tuning: Tuning,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let Self {
            banks,
            corridor,
            reif,
            ..
        } = self;
        banks.open(view, path, &mut tools.search, meter)?;
        let heavy = if tuning.shortcuts {
            if !corridor.find(view, banks, tools, meter)? {
                return Ok(());
            }
            tools.ledger.bound
        } else {
            corridor.take_all(view, &mut tools.search, meter)?;
            u64::MAX
        };
        banks.copy_strip(
            view,
            &corridor.faces,
            heavy,
            &tools.search,
            &mut reif.strip,
            meter,
        )?;
        reif.solve(banks.len(), tuning.shortcuts, tools, meter)
    }
}

//! The corridor: the faces that an excursion shorter than the bound can use.
//!
//! One search from both banks at once, to half the bound, finds every arc where the two fronts
//! meet in less than the bound. Usually there is none, and the s-t cut is settled. Otherwise the
//! meetings give good cycles, and a second search outward from them marks the corridor.

use super::banks::{BankFace, Banks};
use super::tools::Tools;
use crate::dual::View;
use crate::graph::{Arc, Face};
use crate::search::{Label, Rules, Search};
use crate::support::{Alloc, Id, List, Meter, Step};

/// The search from both banks. A face's tag is the face of a bank that it was reached from.
struct Fronts<'a> {
    view: &'a View<'a>,
    banks: &'a Banks,
    /// The bound, which falls to the shortest cycle: an excursion closed along the path.
    bound: u64,
    /// How far beyond it meetings are sought, and the shortest of all so far.
    margin: u64,
    least: u128,
    shortest: Option<(Arc, [BankFace; 2])>,
    /// The middle arc and the length of each excursion that was shorter than the bound.
    meetings: &'a mut List<(Arc, u64)>,
}

impl Rules<Face> for Fronts<'_> {
    #[inline]
    fn radius(&self) -> u128 {
        (self.bound + self.margin).div_ceil(2).into()
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label<Face>) -> bool {
        (tag ^ there.tag()) & 1 == 1 || there.parent.is_none()
    }

    fn meet(&mut self, arc: Arc, tag: u32, there: Label<Face>, length: u128) -> Alloc {
        let mut ends = [tag, there.tag()].map(|tag| BankFace::new(tag as usize));
        if there.parent.is_none() {
            ends[1] = self.banks.bank_face(there.tag(), self.view.dual.twin[arc]);
        }
        if (ends[0].raw() ^ ends[1].raw()) & 1 == 0 {
            return Ok(());
        }
        self.least = self.least.min(length);
        if length >= self.bound.into() {
            return Ok(());
        }
        let cycle = length + self.banks.distance(ends);
        if cycle < self.bound.into() {
            (self.bound, self.shortest) = (cycle as u64, Some((arc, ends)));
        }
        self.meetings.push((arc, length as u64))
    }
}

/// The search outward from the meetings, whose distances are to a bank by way of a meeting.
///
/// From any face of an excursion, one way along it passes a meeting before it reaches a bank, and
/// the other way is no shorter than the face's distance from the banks. So a face is in the
/// corridor only if its two distances sum to less than the bound.
struct Widening<'a> {
    fronts: &'a Search<Face>,
    bound: u64,
}

impl Rules<Face> for Widening<'_> {
    #[inline]
    fn admits(&self, face: Face, beyond: u64) -> bool {
        let label = self.fronts.label(face);
        !label.parent.is_none() && label.final_distance().saturating_add(beyond) < self.bound
    }
}

#[derive(Default)]
pub(super) struct Corridor {
    meetings: List<(Arc, u64)>,
    /// It reaches the corridor's faces off the path.
    pub(super) search: Search<Face>,
}

impl Corridor {
    /// Finds the corridor of freshly opened banks, which without the shortcuts has every face.
    /// Returns a lower bound on the excursions, and whether there is a corridor.
    pub(super) fn find(
        &mut self,
        view: &View,
        banks: &Banks,
        margin: u64,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<(u64, bool)> {
        let (dual, search) = (view.dual, &mut self.search);
        if !tools.tuning.shortcuts {
            search.attach(dual.count(), 0, meter)?;
            for face in dual
                .nodes()
                .filter(|&face| !tools.search.label(face).is_reached())
            {
                meter.spend(1)?;
                search.settle(face, 0)?;
            }
            return Ok((0, true));
        }
        let floor = meet_in_the_middle(view, banks, margin, &mut self.meetings, tools, meter)?;
        let (fronts, bound) = (&tools.search, tools.incumbent.bound);
        self.meetings.retain(|&(_, length)| length < bound);
        if self.meetings.is_empty() {
            return Ok((floor, false));
        }
        let mut rules = Widening { fronts, bound };
        search.attach(dual.count(), view.metric.least, meter)?;
        for &(arc, length) in self.meetings.iter() {
            meter.spend(1)?;
            for face in [dual.tail(arc), dual.head[arc]] {
                let beyond = length - fronts.label(face).distance;
                if rules.admits(face, beyond) {
                    search.seed(face, beyond, Arc::NONE, 0)?;
                }
            }
        }
        search
            .run(dual, view.metric, &mut rules, meter)
            .map(|()| (floor, true))
    }
}

/// Returns a lower bound on the excursions.
fn meet_in_the_middle(
    view: &View,
    banks: &Banks,
    margin: u64,
    meetings: &mut List<(Arc, u64)>,
    tools: &mut Tools,
    meter: &mut Meter,
) -> Step<u64> {
    let (dual, search, bound) = (view.dual, &mut tools.search, tools.incumbent.bound);
    meetings.clear();
    let mut fronts = Fronts {
        view,
        banks,
        bound,
        margin,
        least: u128::MAX,
        shortest: None,
        meetings,
    };
    for (arc, start) in banks.arcs_off(dual) {
        meter.spend(1)?;
        let (face, length) = (dual.head[arc], view.length(arc));
        if search.label(face).parent.is_none() {
            fronts.meet(arc, start.raw(), search.label(face), length.into())?;
        } else if u128::from(length) < fronts.radius() {
            search.seed(face, length, arc, start.raw())?;
        }
    }
    search.run(dual, view.metric, &mut fronts, meter)?;
    if let Some((arc, ends)) = fronts.shortest {
        let arms = [dual.tail(arc), dual.head[arc]].map(|face| search.path_back(dual, face));
        let cycle = arms
            .into_iter()
            .flatten()
            .chain([arc])
            .chain(banks.between(ends));
        tools
            .incumbent
            .offer(fronts.bound.into(), cycle.map(|arc| view.origin(arc)))?;
    }
    Ok(fronts.least.min((fronts.bound + margin).into()) as u64)
}

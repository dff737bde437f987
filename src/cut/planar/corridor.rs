//! The corridor: the faces that an excursion shorter than the bound can use.
//!
//! One search from both banks at once, to half the bound, finds every arc where the two fronts
//! meet in less than the bound. Usually there is none, and the s-t cut is settled. Otherwise the
//! meetings give good cycles, and a second search outward from them marks the corridor.

use super::banks::{Banks, IN_STRIP, Landing};
use super::worker::Tools;
use crate::dual::{Label, Metric, Rules, Search, View};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

/// The search from both banks. A face's tag is the landing that it was reached from.
struct Fronts<'a> {
    view: &'a View<'a>,
    banks: &'a Banks,
    /// The bound, which falls to the shortest cycle: an excursion closed along the path.
    bound: u64,
    shortest: Option<(usize, [Landing; 2])>,
    /// The middle arc and the length of each excursion that was shorter than the bound.
    meetings: &'a mut Vec<(u32, u64)>,
}

impl Rules for Fronts<'_> {
    #[inline]
    fn radius(&self) -> u128 {
        self.bound.div_ceil(2).into()
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label) -> bool {
        (tag ^ there.tag()) & 1 == 1 || there.parent == NONE
    }

    fn meet(&mut self, arc: usize, tag: u32, there: Label, length: u128) -> Alloc {
        let landings = match there.parent {
            NONE => [
                tag,
                self.banks.landing(there.tag(), self.view.dual.twin(arc)),
            ],
            _ => [tag, there.tag()],
        };
        if (landings[0] ^ landings[1]) & 1 == 0 || length >= self.bound.into() {
            return Ok(());
        }
        let cycle = length + self.banks.distance(landings);
        if cycle < self.bound.into() {
            (self.bound, self.shortest) = (cycle as u64, Some((arc, landings)));
        }
        self.meetings.try_push((arc as u32, length as u64))
    }
}

#[derive(Default)]
pub(super) struct Corridor {
    meetings: Vec<(u32, u64)>,
    /// The corridor's faces off the path, and how far each is from a bank by way of a meeting.
    pub(super) faces: Vec<u32>,
    beyond: Vec<u64>,
}

impl Corridor {
    /// Labels the corridor of freshly opened banks, and returns `false` if there is none.
    pub(super) fn find(
        &mut self,
        view: &View,
        banks: &Banks,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.meet_in_the_middle(view, banks, tools, meter)?;
        let bound = tools.ledger.bound;
        self.meetings.retain(|&(_, length)| length < bound);
        if self.meetings.is_empty() {
            return Ok(false);
        }
        self.widen(view, bound, &mut tools.search, meter)?;
        Ok(true)
    }

    /// Takes every face as the corridor.
    pub(super) fn take_all(&mut self, view: &View, search: &mut Search, meter: &mut Meter) -> Step {
        self.faces.clear();
        for face in 0..view.dual.face_count() as u32 {
            meter.spend(1)?;
            if !search.label(face).is_reached() {
                search.set(face, Label::settled(0, self.faces.len() as u32, IN_STRIP));
                self.faces.try_push(face)?;
            }
        }
        Ok(())
    }

    fn meet_in_the_middle(
        &mut self,
        view: &View,
        banks: &Banks,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let (dual, Tools { search, ledger, .. }) = (view.dual, tools);
        self.meetings.clear();
        let mut fronts = Fronts {
            view,
            banks,
            bound: ledger.bound,
            shortest: None,
            meetings: &mut self.meetings,
        };
        for index in 0..banks.len() {
            for (arc, landing) in banks.arcs_off(dual, index) {
                meter.spend(1)?;
                let (face, length) = (dual.head[arc], view.length[arc]);
                let there = search.label(face);
                if there.parent == NONE {
                    fronts.meet(arc, landing, there, length.into())?;
                } else if u128::from(length) < fronts.radius() {
                    search.seed(face, length, arc as u32, landing)?;
                }
            }
        }
        search.run(dual, view, &mut fronts, meter)?;
        if let Some((arc, landings)) = fronts.shortest {
            let arms = search
                .path_back(dual, dual.tail(arc))
                .chain(search.path_back(dual, dual.head[arc]));
            let cycle = arms.chain([arc]).chain(banks.between(landings));
            ledger.offer(fronts.bound.into(), cycle.map(|arc| view.origin(arc)))?;
        }
        Ok(())
    }

    /// From any face of an excursion, one way along it passes a meeting before it reaches a bank,
    /// and the other way is no shorter than the face's label. So a face is in the corridor only if
    /// its label and its distance beyond a meeting sum to less than the bound.
    fn widen(&mut self, view: &View, bound: u64, search: &mut Search, meter: &mut Meter) -> Step {
        let dual = view.dual;
        self.faces.clear();
        self.beyond.clear();
        search.queue.restart(view.least);
        for at in 0..self.meetings.len() {
            meter.spend(1)?;
            let (arc, length) = self.meetings[at];
            for face in [dual.tail(arc as usize), dual.head[arc as usize]] {
                self.admit(face, length - search.label(face).distance, bound, search)?;
            }
        }
        while let Some((beyond, index)) = search.queue.pop()? {
            if beyond == self.beyond[index as usize] {
                let arcs = dual.arcs(self.faces[index as usize]);
                meter.spend(arcs.len())?;
                for arc in arcs {
                    self.admit(dual.head[arc], beyond + view.length[arc], bound, search)?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn admit(&mut self, face: u32, beyond: u64, bound: u64, search: &mut Search) -> Alloc {
        let mut label = search.label(face);
        if !label.is_settled()
            || label.parent == NONE
            || label.distance.saturating_add(beyond) >= bound
        {
            return Ok(());
        }
        if label.tag() != IN_STRIP {
            label = Label::settled(label.distance, self.faces.len() as u32, IN_STRIP);
            search.set(face, label);
            self.faces.try_push(face)?;
            self.beyond.try_push(u64::MAX)?;
        }
        if beyond < self.beyond[label.parent as usize] {
            self.beyond[label.parent as usize] = beyond;
            search.queue.push(beyond, label.parent)?;
        }
        Ok(())
    }
}

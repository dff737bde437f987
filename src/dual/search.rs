//! Dijkstra's search, once, for every use that the solvers have for it.
//!
//! The search carries a *tag* down its tree and reports each arc at which two tags meet. With a
//! winding as the tag those arcs close separating loops; with a source's number they join regions.

use super::{Dual, Metric, Queue};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow, prefetch};
use crate::meter::{Meter, Step};

/// Distances can pass 64 bits, so the queue holds them less a base, which rises at this key.
/// An entry survives at most three such steps, as no arc is longer than 2^63.
const LOWER_AT: u64 = 1 << 62;

/// What a search knows of a face.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    /// Modulo 2^64.
    pub(crate) distance: u64,
    /// The arc by which the face was reached, or `NONE` at a source.
    pub(crate) parent: u32,
    /// A tag of 31 bits, above a bit that is set once the distance is final.
    state: u32,
}

impl Label {
    pub(crate) const MAX_TAG: u32 = u32::MAX >> 1;
    const UNREACHED: Self = Self {
        distance: u64::MAX,
        parent: NONE - 1,
        state: 0,
    };
    const DELETED: Self = Self::settled(0, NONE - 2, 0);

    #[inline]
    pub(crate) const fn open(distance: u64, parent: u32, tag: u32) -> Self {
        Self {
            distance,
            parent,
            state: tag << 1,
        }
    }

    #[inline]
    pub(crate) const fn settled(distance: u64, parent: u32, tag: u32) -> Self {
        Self {
            distance,
            parent,
            state: tag << 1 | 1,
        }
    }

    #[inline]
    pub(crate) fn tag(self) -> u32 {
        self.state >> 1
    }

    #[inline]
    pub(crate) fn is_settled(self) -> bool {
        self.state & 1 == 1
    }

    #[inline]
    pub(crate) fn is_reached(self) -> bool {
        self.parent != Self::UNREACHED.parent
    }

    #[inline]
    pub(crate) fn is_deleted(self) -> bool {
        self.parent == Self::DELETED.parent
    }
}

/// What makes one search differ from another. The defaults grow a whole shortest-path tree.
pub(crate) trait Rules {
    /// Faces this far away need not be settled. It may shrink during the search.
    fn radius(&self) -> u128 {
        u128::MAX
    }

    /// Arcs this long are left out.
    fn heavy(&self) -> u64 {
        u64::MAX
    }

    /// By arc: what crossing it adds to the tag. Empty if nothing does.
    fn windings(&self) -> &[i32] {
        &[]
    }

    /// Whether a face may be entered at this distance.
    fn admits(&self, _face: u32, _distance: u64) -> bool {
        true
    }

    /// Called when a face has been settled; `false` ends the search before its arcs are scanned.
    fn goes_on(&mut self, _face: u32, _arcs: usize) -> bool {
        true
    }

    /// Whether an arc that brings `tag` to a settled face is a meeting.
    fn meets(&self, _tag: u32, _there: Label) -> bool {
        false
    }

    /// Takes a meeting. `length` runs from a source over the arc to a source.
    fn meet(&mut self, _arc: usize, _tag: u32, _there: Label, _length: u128) -> Alloc {
        Ok(())
    }
}

impl Rules for () {}

/// The labels and the queue, reused from one search to the next.
#[derive(Default)]
pub(crate) struct Search {
    labels: Vec<Label>,
    /// The faces that the last search reached.
    reached: Vec<u32>,
    deleted: Vec<u32>,
    pub(crate) queue: Queue,
}

impl Search {
    /// Forgets everything, deleted faces too, and makes room for a graph.
    pub(crate) fn attach(&mut self, face_count: usize, meter: &mut Meter) -> Step {
        let stale = self.reached.len() + self.deleted.len();
        if face_count > self.labels.len() || stale > self.labels.len() / 8 {
            self.reached.clear();
            self.deleted.clear();
            meter.refill(&mut self.labels, face_count, Label::UNREACHED)?;
        }
        for face in self.reached.drain(..).chain(self.deleted.drain(..)) {
            self.labels[face as usize] = Label::UNREACHED;
        }
        Ok(self.reached.make_room(face_count)?)
    }

    /// Forgets the last search, in time linear in it. No arc of the next is shorter than `least`.
    #[inline]
    pub(crate) fn restart(&mut self, least: u64) {
        for face in self.reached.drain(..) {
            let label = &mut self.labels[face as usize];
            if !label.is_deleted() {
                *label = Label::UNREACHED;
            }
        }
        self.queue.restart(least);
    }

    #[inline]
    pub(crate) fn label(&self, face: u32) -> Label {
        self.labels[face as usize]
    }

    /// Starts loading a label.
    #[inline]
    pub(crate) fn prefetch(&self, face: u32) {
        prefetch(&self.labels, face as usize);
    }

    pub(crate) fn reached(&self) -> &[u32] {
        &self.reached
    }

    /// Labels a face without queueing it.
    #[inline]
    pub(crate) fn set(&mut self, face: u32, label: Label) {
        if !std::mem::replace(&mut self.labels[face as usize], label).is_reached() {
            // `attach` made room for every face.
            self.reached.push(face);
        }
    }

    /// Queues a face, unless it is settled or as near already.
    #[inline]
    pub(crate) fn seed(&mut self, face: u32, distance: u64, parent: u32, tag: u32) -> Alloc {
        let old = self.label(face);
        if !old.is_settled() && distance < old.distance {
            self.set(face, Label::open(distance, parent, tag));
            self.queue.push(distance, face)?;
        }
        Ok(())
    }

    /// Keeps all searches out of a face until the next `attach`.
    #[inline]
    pub(crate) fn delete(&mut self, face: u32) -> Alloc {
        self.deleted.try_push(face)?;
        self.labels[face as usize] = Label::DELETED;
        Ok(())
    }

    /// Deletes the faces that the last search settled at `distance` or nearer.
    #[inline]
    pub(crate) fn delete_within(&mut self, distance: u64) -> Alloc {
        for at in 0..self.reached.len() {
            let face = self.reached[at];
            if self.label(face).is_settled() && self.label(face).distance <= distance {
                self.delete(face)?;
            }
        }
        Ok(())
    }

    /// The arcs of the tree from `face` back to a source, each pointing away from the source.
    pub(crate) fn path_back<'a>(
        &'a self,
        dual: Dual<'a>,
        mut face: u32,
    ) -> impl Iterator<Item = usize> + Clone + 'a {
        std::iter::from_fn(move || {
            let arc = self.label(face).parent;
            (arc != NONE).then(|| {
                face = dual.tail(arc as usize);
                arc as usize
            })
        })
    }

    /// Runs from the seeds. Of `dual` it reads `first` and `head` alone.
    pub(crate) fn run(
        &mut self,
        dual: Dual,
        metric: impl Metric,
        rules: &mut impl Rules,
        meter: &mut Meter,
    ) -> Step {
        let mut base = 0u128;
        while let Some((_, face)) = self.queue.pop()? {
            self.look_ahead(dual, metric, rules);
            let here = self.label(face);
            if here.is_settled() {
                continue;
            }
            let mut key = here.distance.wrapping_sub(base as u64);
            if key >= LOWER_AT {
                let step = self.queue.round_down(key);
                self.queue.lower(step)?;
                (base, key) = (base + u128::from(step), key - step);
            }
            let radius = u64::try_from(rules.radius().saturating_sub(base)).unwrap_or(u64::MAX);
            if self.queue.round_down(key) >= radius {
                break;
            }
            self.labels[face as usize].state |= 1;
            let arcs = dual.arcs(face);
            if !rules.goes_on(face, arcs.len()) {
                break;
            }
            meter.spend(arcs.len())?;
            for (arc, &next) in arcs.clone().zip(&dual.head[arcs]) {
                let there = self.label(next);
                let winding = rules.windings().get(arc).copied().unwrap_or(0);
                let tag = here.tag().wrapping_add_signed(winding) & Label::MAX_TAG;
                if there.is_settled() {
                    if rules.meets(tag, there) && metric.length(arc) < rules.heavy() {
                        let rest = metric
                            .length(arc)
                            .wrapping_add(there.distance.wrapping_sub(here.distance));
                        rules.meet(
                            arc,
                            tag,
                            there,
                            2 * (base + u128::from(key)) + u128::from(rest),
                        )?;
                    }
                    continue;
                }
                let length = metric.length(arc);
                let (next_key, distance) = (key + length, here.distance.wrapping_add(length));
                let nearer =
                    !there.is_reached() || next_key < there.distance.wrapping_sub(base as u64);
                if next_key < radius
                    && nearer
                    && length < rules.heavy()
                    && rules.admits(next, distance)
                {
                    self.set(next, Label::open(distance, arc as u32, tag));
                    self.queue.push(next_key, next)?;
                }
            }
        }
        Ok(())
    }

    /// Each face costs three dependent loads; start each of them some faces early.
    #[inline(always)]
    fn look_ahead(&self, dual: Dual, metric: impl Metric, rules: &impl Rules) {
        let Some(soon) = self.queue.upcoming(4) else {
            return;
        };
        let start = dual.first[soon as usize] as usize;
        if let Some(heads) = dual.head[start..].first_chunk::<4>() {
            for (arc, &head) in (start..).zip(heads) {
                self.prefetch(head);
                metric.prefetch_through(arc);
            }
        }
        if let Some(later) = self.queue.upcoming(12) {
            let start = dual.first[later as usize] as usize;
            for arc in [start, start + 3] {
                prefetch(dual.head, arc);
                metric.prefetch(arc);
                prefetch(rules.windings(), arc);
            }
        }
        if let Some(last) = self.queue.upcoming(24) {
            prefetch(dual.first, last as usize);
            self.prefetch(last);
        }
    }
}

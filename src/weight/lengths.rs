//! Weights of either type as exact `u64` lengths.
//!
//! Floats are scaled by a power of two and rounded down. So ties, shortest paths and flows are
//! exact in every search, and the only error is that one rounding, which the solver measures.

use super::given::Given;
use super::scale::Scale;
use crate::graph::{Adjacency, Bundle, Dart, Slot, UNCUTTABLE};
use crate::support::{Alloc, Id, IdSlice, IdVec, Meter, Span, Step, bits, prefetch};

/// How far ahead a pass that skips most darts should load their weights.
pub(crate) const DARTS_AHEAD: usize = 256;

#[derive(Clone, Copy)]
enum Stored<'a> {
    Integers(&'a [i64]),
    Reals(&'a [f64], Scale),
    Plain(&'a IdSlice<Dart, u64>),
}

/// The length of each dart, at most [`UNCUTTABLE`]. Nothing is copied: easy input is settled
/// after reading a small part of it.
#[derive(Clone, Copy)]
pub(crate) struct Lengths<'a> {
    /// The lengths if they are listed by dart, which spares the usual case all other tests.
    direct: &'a [i64],
    stored: Stored<'a>,
    slots: &'a IdSlice<Dart, Slot>,
    sums: &'a IdSlice<Bundle, u64>,
}

impl<'a> Lengths<'a> {
    pub(super) fn new(
        given: Given<'a>,
        direct: &'a [i64],
        slots: &'a IdSlice<Dart, Slot>,
        sums: &'a IdSlice<Bundle, u64>,
        scale: Scale,
    ) -> Self {
        let stored = match given {
            Given::Integers(weights) => Stored::Integers(weights),
            Given::Reals(weights) => Stored::Reals(weights, scale),
        };
        Self {
            direct,
            stored,
            slots,
            sums,
        }
    }

    /// Lengths that are already listed by dart.
    pub(crate) fn plain(by_dart: &'a IdSlice<Dart, u64>) -> Self {
        let (slots, sums) = Default::default();
        Self {
            direct: by_dart.as_signed(),
            stored: Stored::Plain(by_dart),
            slots,
            sums,
        }
    }

    /// The lengths of a subgraph whose `slots` are darts of this one, if no copy is needed.
    pub(crate) fn through(self, slots: &'a IdSlice<Dart, Slot>) -> Option<Self> {
        self.slots.is_empty().then_some(Self {
            slots,
            direct: &[],
            ..self
        })
    }

    #[inline(always)]
    fn slot(&self, dart: Dart) -> usize {
        self.slots.get(dart).map_or(dart.index(), Id::index)
    }

    #[inline(always)]
    pub(crate) fn at(&self, dart: Dart) -> u64 {
        if let Some(&weight) = self.direct.get(dart.index()) {
            return weight as u64;
        }
        let slot = self.slot(dart);
        let sum = |positions: usize| self.sums[Bundle::new(slot - positions)];
        match self.stored {
            Stored::Integers(weights) => match weights.get(slot) {
                Some(&weight) => weight as u64,
                None => sum(weights.len()),
            },
            Stored::Reals(weights, scale) => scale.length(match weights.get(slot) {
                Some(&weight) => weight,
                None => f64::from_bits(sum(weights.len())),
            }),
            Stored::Plain(lengths) => lengths[Dart::new(slot)],
        }
    }

    /// Lists a function of each dart's length. The usual forms get a loop of their own.
    #[inline]
    pub(crate) fn tabulate(
        &self,
        into: &mut IdVec<Dart, u64>,
        darts: Span<Dart>,
        map: impl Fn(u64) -> u64,
        meter: &mut Meter,
    ) -> Step {
        let (slots, is_listed) = (self.slots, !self.slots.is_empty() && self.sums.is_empty());
        match self.stored {
            Stored::Integers(weights) if is_listed => {
                meter.tabulate(into, darts, |dart| map(weights[slots[dart].index()] as u64))
            }
            Stored::Reals(weights, scale) if is_listed => meter.tabulate(into, darts, |dart| {
                map(scale.length(weights[slots[dart].index()]))
            }),
            _ => meter.tabulate(into, darts, |dart| map(self.at(dart))),
        }
    }

    /// The test of whether a dart has at least this length. It spares floats their conversion.
    #[inline(always)]
    pub(crate) fn at_least(self, length: u64) -> impl Fn(Dart) -> bool {
        let least = Scale::ONE.at_least(length.into());
        move |dart| match self.stored {
            Stored::Reals(weights, scale) if self.sums.is_empty() && length > 0 => {
                scale.units(weights[self.slot(dart)]) >= least
            }
            _ => self.at(dart) >= length,
        }
    }

    /// Visits the wanted darts whose lengths are not 0. They are picked without a branch, as in an LP's
    /// solution that is a toss-up.
    #[inline]
    pub(crate) fn each_positive(
        &self,
        darts: Span<Dart>,
        is_wanted: impl Fn(Dart) -> bool,
        mut visit: impl FnMut(Dart, u64) -> Alloc,
    ) -> Alloc {
        let mut start = darts.start();
        while start < darts.end() {
            let block = start.until(darts.end().min(start.plus(64)));
            let mut picked = match self.stored {
                Stored::Reals(weights, _) if self.sums.is_empty() && !self.slots.is_empty() => {
                    bits(
                        self.slots[block]
                            .iter()
                            .map(|slot| weights[slot.index()] > 0.0),
                    )
                }
                _ => bits(block.map(|dart| self.at(dart) > 0)),
            };
            picked &= bits(block.map(&is_wanted));
            while picked != 0 {
                let dart = start.plus(picked.trailing_zeros() as usize);
                picked &= picked - 1;
                match self.at(dart) {
                    0 => {}
                    length => visit(dart, length)?,
                }
            }
            start = block.end();
        }
        Ok(())
    }

    /// Starts loading what [`at`](Self::at) will read.
    #[inline(always)]
    pub(crate) fn prefetch(&self, dart: Dart) {
        match self.stored {
            Stored::Integers(weights) => prefetch(weights, self.slot(dart)),
            Stored::Reals(weights, _) => prefetch(weights, self.slot(dart)),
            Stored::Plain(lengths) => lengths.prefetch(Dart::new(self.slot(dart))),
        }
    }

    /// The length of some darts, at most [`UNCUTTABLE`].
    #[inline]
    pub(crate) fn sum(&self, darts: impl Iterator<Item = Dart>) -> u64 {
        let lengths = darts.map(|dart| self.at(dart));
        lengths.fold(0, u64::saturating_add).min(UNCUTTABLE)
    }

    /// The median of a small sample, or the largest number if there is no dart.
    pub(crate) fn typical(&self, graph: Adjacency) -> u64 {
        let (darts, mut sample) = (
            graph.links().step_by((graph.link_count() / 16) | 1),
            [u64::MAX; 32],
        );
        let count = darts.len();
        for (length, dart) in sample.iter_mut().zip(darts) {
            *length = self.at(dart);
        }
        *sample.select_nth_unstable(count / 2).1
    }

    /// What a cut of a few edges is shorter than.
    pub(crate) fn few_edges(&self, graph: Adjacency) -> u64 {
        self.typical(graph).saturating_mul(16)
    }

    /// Whether a sample has only multiples of the typical length, as where roads are counted.
    pub(crate) fn are_counts(&self, graph: Adjacency) -> bool {
        let unit = self.typical(graph);
        let mut sample = graph.links().step_by((graph.link_count() / 32) | 1);
        sample.all(|dart| self.at(dart).is_multiple_of(unit))
    }

    /// Whether a sample has lengths far below its median, as a photograph has at its borders.
    pub(crate) fn has_contrast(&self, graph: Adjacency) -> bool {
        let sample = graph.links().step_by((graph.link_count() / 512) | 1);
        let sample = sample.map(|dart| self.at(dart));
        let least = sample.clone().fold(u64::MAX, u64::min);
        2 * sample.clone().filter(|length| length / 4 > least).count() > sample.len()
    }

    /// Whether a sample suggests that a quarter of the lengths are 0, as in the solution of an LP.
    pub(crate) fn has_many_zeros(&self, graph: Adjacency) -> bool {
        let size = (graph.link_count() / 64).clamp(16, 128);
        let sample = graph.links().step_by((graph.link_count() / size) | 1);
        4 * sample.clone().filter(|&dart| self.at(dart) == 0).count() > sample.len()
    }
}

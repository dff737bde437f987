//! Weights of either type as exact `u64` lengths.
//!
//! Floats are scaled by a power of two and rounded down. So ties, shortest paths and flows are
//! exact in every search, and the only error is that one rounding, which the solver measures.

use std::ops::Range;

use super::Given;
use crate::graph::Adjacency;
use crate::memory::{Alloc, prefetch};

/// The largest length. A cut this long has no `i64` weight.
pub(crate) const UNCUTTABLE: u64 = 1 << 63;

/// How far ahead a pass that skips most darts should load their weights.
pub(crate) const DARTS_AHEAD: usize = 256;

/// A power of two that turns floats into lengths. It is kept as two factors, because the scale of
/// the smallest floats is larger than any float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale([f64; 2]);

impl Scale {
    pub(crate) const ONE: Self = Self([1.0; 2]);

    /// The scale that gives a positive, finite `bound` a length from 2^60 to 2^61.
    pub(crate) fn for_bound(bound: f64) -> Self {
        let bits = bound.to_bits();
        let magnitude = match (bits >> 52) as i32 {
            0 => bits.max(1).ilog2() as i32 - 1074,
            biased => biased - 1023,
        };
        let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
        let exponent = 60 - magnitude;
        Self([power(exponent / 2), power(exponent - exponent / 2)])
    }

    /// The length of a weight, rounded down, with 0 for negative noise.
    #[inline]
    pub(crate) fn length(self, weight: f64) -> u64 {
        (self.apply(weight) as i64).max(0) as u64
    }

    #[inline]
    fn apply(self, weight: f64) -> f64 {
        weight * self.0[0] * self.0[1]
    }

    /// The weight that a length stands for.
    pub(crate) fn weight(self, length: u64) -> f64 {
        length as f64 / self.0[0] / self.0[1]
    }
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Integers(&'a [i64]),
    Reals(&'a [f64], Scale),
    Plain(&'a [u64]),
}

/// The length of each dart, at most [`UNCUTTABLE`]. Nothing is copied: easy input is settled
/// after reading a small part of it.
#[derive(Clone, Copy)]
pub(crate) struct Lengths<'a> {
    source: Source<'a>,
    slots: &'a [u32],
    sums: &'a [u64],
}

impl<'a> Lengths<'a> {
    pub(super) fn new(given: Given<'a>, slots: &'a [u32], sums: &'a [u64], scale: Scale) -> Self {
        let source = match given {
            Given::Integers(weights) => Source::Integers(weights),
            Given::Reals(weights) => Source::Reals(weights, scale),
        };
        Self {
            source,
            slots,
            sums,
        }
    }

    /// Lengths that are already listed by dart.
    pub(crate) fn plain(by_dart: &'a [u64]) -> Self {
        Self {
            source: Source::Plain(by_dart),
            slots: &[],
            sums: &[],
        }
    }

    #[inline(always)]
    fn slot(&self, dart: usize) -> usize {
        self.slots.get(dart).map_or(dart, |&slot| slot as usize)
    }

    #[inline(always)]
    pub(crate) fn at(&self, dart: usize) -> u64 {
        let slot = self.slot(dart);
        match self.source {
            Source::Integers(weights) => match weights.get(slot) {
                Some(&weight) => weight as u64,
                None => self.sums[slot - weights.len()],
            },
            Source::Reals(weights, scale) => scale.length(match weights.get(slot) {
                Some(&weight) => weight,
                None => f64::from_bits(self.sums[slot - weights.len()]),
            }),
            Source::Plain(lengths) => lengths[slot],
        }
    }

    /// The test of whether a dart has at least this length. It spares floats their conversion.
    #[inline(always)]
    pub(crate) fn at_least(self, length: u64) -> impl Fn(usize) -> bool {
        let rounded = length as f64;
        let least = if (rounded as u64) < length {
            rounded.next_up()
        } else {
            rounded
        };
        move |dart| match self.source {
            Source::Reals(weights, scale) if self.sums.is_empty() && length > 0 => {
                scale.apply(weights[self.slot(dart)]) >= least
            }
            _ => self.at(dart) >= length,
        }
    }

    /// Visits the darts of a range whose lengths are not 0. They are picked without a branch, as
    /// in an LP's solution that is a toss-up.
    #[inline]
    pub(crate) fn each_positive(
        &self,
        darts: Range<usize>,
        mut visit: impl FnMut(usize, u64) -> Alloc,
    ) -> Alloc {
        let mut start = darts.start;
        while start < darts.end {
            let block = start..darts.end.min(start + 64);
            let mut picked = match self.source {
                Source::Reals(weights, _) if self.sums.is_empty() && !self.slots.is_empty() => {
                    bits(
                        self.slots[block]
                            .iter()
                            .map(|&slot| weights[slot as usize] > 0.0),
                    )
                }
                _ => bits(block.map(|dart| self.at(dart) > 0)),
            };
            while picked != 0 {
                let dart = start + picked.trailing_zeros() as usize;
                picked &= picked - 1;
                match self.at(dart) {
                    0 => {}
                    length => visit(dart, length)?,
                }
            }
            start += 64;
        }
        Ok(())
    }

    /// Starts loading what [`at`](Self::at) will read.
    #[inline(always)]
    pub(crate) fn prefetch(&self, dart: usize) {
        let slot = self.slot(dart);
        match self.source {
            Source::Integers(weights) => prefetch(weights, slot),
            Source::Reals(weights, _) => prefetch(weights, slot),
            Source::Plain(lengths) => prefetch(lengths, slot),
        }
    }

    /// The length of all the edges at a vertex, at most [`UNCUTTABLE`].
    #[inline]
    pub(crate) fn degree(&self, adjacency: &Adjacency, vertex: u32) -> u64 {
        let darts = adjacency.darts(vertex);
        let sum = match self.source {
            Source::Integers(weights) if self.slots.is_empty() => weights[darts]
                .iter()
                .fold(0, |sum: u64, &weight| sum.saturating_add(weight as u64)),
            _ => darts.fold(0, |sum: u64, dart| sum.saturating_add(self.at(dart))),
        };
        sum.min(UNCUTTABLE)
    }
}

/// Up to 64 answers as the bits of a word, the first lowest.
#[inline(always)]
fn bits(answers: impl DoubleEndedIterator<Item = bool>) -> u64 {
    answers.rfold(0, |word, answer| 2 * word + u64::from(answer))
}

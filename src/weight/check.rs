//! Refuses weights that are negative, NaN, or different at the two ends of an edge.

use std::fmt::Debug;

use super::{Given, UNCUTTABLE, Weights, denoised};
use crate::error::{Result, refuse};
use crate::graph::{Adjacency, Slots, Structure};
use crate::memory::Grow;
use crate::meter::Meter;

/// What the checks need to know of a weight's type.
trait Number: Copy + Debug + PartialEq {
    fn is_allowed(self, tolerance: f64) -> bool;
    /// Equal exactly for weights that count as equal.
    fn key(self) -> u64;
    /// Adds a weight to the key of a sum.
    fn add_to(self, sum: u64) -> u64;
}

impl Number for i64 {
    fn is_allowed(self, _: f64) -> bool {
        self >= 0
    }

    fn key(self) -> u64 {
        self as u64
    }

    fn add_to(self, sum: u64) -> u64 {
        (sum + self as u64).min(UNCUTTABLE)
    }
}

impl Number for f64 {
    fn is_allowed(self, tolerance: f64) -> bool {
        self >= -tolerance
    }

    fn key(self) -> u64 {
        denoised(self).to_bits()
    }

    fn add_to(self, sum: u64) -> u64 {
        (f64::from_bits(sum) + denoised(self)).to_bits()
    }
}

/// The scratch of the checks, and the home of the sums of parallel edges.
#[derive(Default)]
pub(crate) struct Checker {
    sums: Vec<u64>,
    /// The keys and positions of one bundle, at each of its ends.
    ends: [Vec<(u64, u32)>; 2],
}

impl Checker {
    /// Checks `given` against the graph. A stop does not cut this short, since no result can be
    /// given for unchecked weights; the meter keeps it for the search.
    pub(crate) fn check<'a>(
        &'a mut self,
        graph: &'a Structure,
        given: Given<'a>,
        tolerance: f64,
        meter: &mut Meter,
    ) -> Result<Weights<'a>> {
        match given {
            Given::Integers(weights) => self.check_all(graph, weights, tolerance)?,
            Given::Reals(weights) => self.check_all(graph, weights, tolerance)?,
        }
        meter.count(graph.slots.count);
        Ok(Weights {
            given,
            slots: &graph.slots,
            sums: &self.sums,
        })
    }

    fn check_all<N: Number>(
        &mut self,
        graph: &Structure,
        weights: &[N],
        tolerance: f64,
    ) -> Result<()> {
        let Structure {
            adjacency, slots, ..
        } = graph;
        if weights.len() != slots.count {
            let (given, needed) = (weights.len(), slots.count);
            refuse!(
                InvalidArgument,
                "weights has {given} entries, but the graph needs {needed}"
            );
        }
        self.sums.refill(slots.bundle_count(), 0)?;
        if slots.two_sided && slots.count == adjacency.twin.len() {
            let well = match &slots.of_dart[..] {
                [] if adjacency.is_numbered_locally() => {
                    twins_are_alike(weights, &adjacency.twin, tolerance)
                }
                [] => all_is_well(weights.iter().copied(), &adjacency.twin, tolerance),
                at => all_is_well(
                    at.iter().map(|&at| weights[at as usize]),
                    &adjacency.twin,
                    tolerance,
                ),
            };
            if well {
                return Ok(());
            }
        }
        check_range(weights, tolerance)?;
        for (bundle, sum) in self.sums.iter_mut().enumerate() {
            *sum = slots
                .bundle(bundle)
                .iter()
                .fold(0, |sum, &at| weights[at as usize].add_to(sum));
        }
        if slots.two_sided {
            for (dart, &twin) in adjacency.twin.iter().enumerate() {
                if dart < twin as usize {
                    self.check_edge(adjacency, slots, weights, [dart, twin as usize])?;
                }
            }
        }
        Ok(())
    }

    /// Parallel edges may be listed in any order at either end, so bundles are compared sorted.
    #[inline]
    fn check_edge<N: Number>(
        &mut self,
        adjacency: &Adjacency,
        slots: &Slots,
        weights: &[N],
        darts: [usize; 2],
    ) -> Result<()> {
        let [here, there] = darts.map(|dart| slots.slot(dart));
        let mismatch = if here < slots.count {
            (weights[here].key() != weights[there].key()).then_some((here, there))
        } else {
            for (end, dart) in self.ends.iter_mut().zip(darts) {
                end.assign(
                    slots
                        .positions(dart)
                        .map(|at| (weights[at as usize].key(), at)),
                )?;
                end.sort_unstable();
            }
            // Float sums depend on the order of their terms, and twins must agree exactly.
            self.sums[there - slots.count] = self.sums[here - slots.count];
            let mut pairs = self.ends[0].iter().zip(&self.ends[1]);
            pairs
                .find(|(a, b)| a.0 != b.0)
                .map(|(a, b)| (a.1 as usize, b.1 as usize))
        };
        if let Some((here, there)) = mismatch {
            let [v, u] = darts.map(|dart| adjacency.head[dart]);
            let (a, b) = (weights[here], weights[there]);
            refuse!(
                InvalidWeight,
                "weights[{here}] = {a:?} and weights[{there}] = {b:?} differ, \
                 but both are the edge between vertices {u} and {v}"
            );
        }
        Ok(())
    }
}

/// Both checks in one pass, where each twin is close by. Twins that are equal only once their noise
/// is gone fail it, and are left to the full check.
fn twins_are_alike<N: Number>(weights: &[N], twins: &[u32], tolerance: f64) -> bool {
    let pairs = weights.iter().zip(twins);
    pairs.fold(true, |well, (&weight, &twin)| {
        well & weight.is_allowed(tolerance) & (weight == weights[twin as usize])
    })
}

/// Both checks in one pass that reads memory in sequence; `weights` goes by dart.
///
/// Looking up each twin's weight would take longer than solving an easy graph whose vertices are
/// numbered at random. So each dart adds a hash of its edge and weight, and its twin subtracts
/// one. For a given edge the hash is one-to-one, so a single mismatch always shows, and several
/// cancel with a chance of 2^-64.
fn all_is_well<N: Number>(weights: impl Iterator<Item = N>, twins: &[u32], tolerance: f64) -> bool {
    let (mut allowed, mut balance) = (true, 0u64);
    for (dart, (weight, &twin)) in (0u32..).zip(weights.zip(twins)) {
        allowed &= weight.is_allowed(tolerance);
        let salt = u64::from(dart.min(twin)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut hash = weight.key() ^ salt;
        for multiplier in [0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb] {
            hash = (hash ^ (hash >> 31)).wrapping_mul(multiplier);
        }
        balance = balance.wrapping_add(if dart < twin {
            hash
        } else {
            hash.wrapping_neg()
        });
    }
    allowed && balance == 0
}

fn check_range<N: Number>(weights: &[N], tolerance: f64) -> Result<()> {
    let allowed = |weight: &N| weight.is_allowed(tolerance);
    match weights.iter().position(|weight| !allowed(weight)) {
        Some(at) => refuse!(
            InvalidWeight,
            "weights[{at}] = {:?}, but a weight must be a number that is not negative",
            weights[at]
        ),
        None => Ok(()),
    }
}

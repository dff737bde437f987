//! Refuses weights that are negative, NaN, or different at the two ends of an edge.

use std::hash::{BuildHasher, RandomState};

use super::given::{Given, Total, Weight, denoised};
use super::lengths::Lengths;
use super::scale::Scale;
use crate::graph::{Adjacency, Bundle, Dart, Position, Slots, Structure, UNCUTTABLE, capped_sum};
use crate::support::{Id, IdSlice, IdVec, List, Meter, Result, refuse};

/// Weights that a [`Checker`] has accepted.
#[derive(Clone, Copy)]
pub(crate) struct ValidWeights<'a> {
    pub(crate) given: Given<'a>,
    /// The weights if they are integers by dart, which spares the usual case all other tests.
    direct: &'a [i64],
    slots: &'a Slots,
    /// The [key](Total::key) of the sum of each bundle.
    sums: &'a IdSlice<Bundle, u64>,
}

impl<'a> ValidWeights<'a> {
    pub(crate) fn are_floats(self) -> bool {
        matches!(self.given, Given::Reals(_))
    }

    /// The [key](Total::key) of `+inf`, or of every sum that is too large for an integer.
    pub(crate) fn unlimited(self) -> u64 {
        if self.are_floats() {
            f64::INFINITY.to_bits()
        } else {
            UNCUTTABLE
        }
    }

    /// The weights as lengths. Integers are their own lengths, whatever the scale.
    pub(crate) fn lengths(self, scale: Scale) -> Lengths<'a> {
        Lengths::new(
            self.given,
            self.direct,
            &self.slots.of_dart,
            self.sums,
            scale,
        )
    }

    /// The [key](Total::key) of a dart's weight.
    #[inline(always)]
    pub(crate) fn key(self, dart: Dart) -> u64 {
        if let Some(&weight) = self.direct.get(dart.index()) {
            return weight as u64;
        }
        self.slots
            .position(dart)
            .map_or_else(|bundle| self.sums[bundle], |at| self.key_at(at))
    }

    #[inline(always)]
    pub(crate) fn key_at(self, position: Position) -> u64 {
        match self.given {
            Given::Integers(weights) => weights[position.index()] as u64,
            Given::Reals(weights) => denoised(weights[position.index()]).to_bits(),
        }
    }

    /// The key of the weight of some darts. Integers stop at 2^63.
    #[inline(always)]
    pub(crate) fn sum(self, darts: impl Iterator<Item = Dart>) -> u64 {
        match self.given {
            Given::Integers(_) => darts.fold(0, |sum, dart| capped_sum(sum, self.key(dart))),
            Given::Reals(_) => darts
                .fold(0.0, |sum, dart| sum + f64::from_bits(self.key(dart)))
                .to_bits(),
        }
    }

    /// The sum of the weights at these positions of the caller's array, if it fits their type.
    pub(crate) fn total(self, positions: &[Position]) -> Option<Total> {
        match self.given {
            Given::Integers(weights) => {
                let total: i128 = positions
                    .iter()
                    .map(|at| i128::from(weights[at.index()]))
                    .sum();
                total.try_into().ok().map(Total::Integer)
            }
            Given::Reals(weights) => {
                let mut terms = positions.iter().map(|at| denoised(weights[at.index()]));
                let total = terms.clone().fold(0.0, |sum, term| sum + term);
                (total.is_finite() || terms.any(f64::is_infinite)).then_some(Total::Real(total))
            }
        }
    }

    /// Whether one of a dart's edges weighs `+inf`, which a sum that has overflowed does not show.
    pub(crate) fn is_infinite(self, dart: Dart) -> bool {
        let Given::Reals(weights) = self.given else {
            return false;
        };
        self.slots
            .positions(dart)
            .any(|at| weights[at.index()] == f64::INFINITY)
    }
}

/// What the checks need to know of a weight's type.
trait Checkable: Weight {
    fn is_allowed(self, tolerance: f64) -> bool;
    fn add_keys(a: u64, b: u64) -> u64;

    /// Equal exactly for weights that count as equal.
    #[inline(always)]
    fn key(self) -> u64 {
        self.to_total().key()
    }
}

impl Checkable for i64 {
    fn is_allowed(self, _: f64) -> bool {
        self >= 0
    }

    fn add_keys(a: u64, b: u64) -> u64 {
        capped_sum(a, b)
    }
}

impl Checkable for f64 {
    fn is_allowed(self, tolerance: f64) -> bool {
        self >= -tolerance
    }

    fn add_keys(a: u64, b: u64) -> u64 {
        (f64::from_bits(a) + f64::from_bits(b)).to_bits()
    }
}

/// The scratch of the checks, and the home of the sums of parallel edges.
#[derive(Default)]
pub(crate) struct Checker {
    sums: IdVec<Bundle, u64>,
    /// The keys and positions of one bundle, at each of its ends.
    ends: [List<(u64, Position)>; 2],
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
    ) -> Result<ValidWeights<'a>> {
        let slots = &graph.slots;
        match given {
            Given::Integers(weights) => self.check_all(graph.rows(), slots, weights, tolerance)?,
            Given::Reals(weights) => self.check_all(graph.rows(), slots, weights, tolerance)?,
        }
        meter.count(slots.count);
        Ok(ValidWeights {
            given,
            direct: match given {
                Given::Integers(weights) if slots.of_dart.is_empty() => weights,
                _ => &[],
            },
            slots,
            sums: &self.sums,
        })
    }

    fn check_all<N: Checkable>(
        &mut self,
        graph: Adjacency,
        slots: &Slots,
        weights: &[N],
        tolerance: f64,
    ) -> Result<()> {
        let (given, needed) = (weights.len(), slots.count);
        if given != needed {
            refuse!(
                InvalidArgument,
                "weights has {given} entries, but the graph needs {needed}"
            );
        }
        self.sums.clear();
        if slots.two_sided
            && needed == graph.link_count()
            && look_right(graph, slots, weights, tolerance)
        {
            return Ok(());
        }
        // Without an early exit, the scan that good input takes runs on vector instructions.
        let is_wrong = |weight: &N| !weight.is_allowed(tolerance);
        if weights
            .iter()
            .fold(false, |any, weight| any | is_wrong(weight))
            && let Some(at) = weights.iter().position(is_wrong)
        {
            refuse!(
                InvalidWeight,
                "weights[{at}] = {:?}, but a weight must be a number that is not negative",
                weights[at]
            );
        }
        let weights = IdSlice::<Position, N>::new(weights);
        let keys = |bundle| slots.bundle(bundle).iter().map(|&at| weights[at].key());
        self.sums.assign(
            Bundle::range(slots.bundle_count()).map(|bundle| keys(bundle).fold(0, N::add_keys)),
        )?;
        for (dart, twin) in graph.twin.pairs().take_while(|_| slots.two_sided) {
            if dart < twin
                && let Some([here, there]) = self.mismatch(slots, weights, [dart, twin])?
            {
                let [v, u] = [dart, twin].map(|dart| graph.head[dart].index());
                let (a, b, here, there) =
                    (weights[here], weights[there], here.index(), there.index());
                refuse!(
                    InvalidWeight,
                    "weights[{here}] = {a:?} and weights[{there}] = {b:?} differ, \
                     but both are the edge between vertices {u} and {v}"
                );
            }
        }
        Ok(())
    }

    /// Parallel edges may be listed in any order at either end, so bundles are compared sorted.
    #[inline]
    fn mismatch<N: Checkable>(
        &mut self,
        slots: &Slots,
        weights: &IdSlice<Position, N>,
        darts: [Dart; 2],
    ) -> Result<Option<[Position; 2]>> {
        match darts.map(|dart| slots.position(dart)) {
            [Ok(a), Ok(b)] => return Ok((weights[a].key() != weights[b].key()).then_some([a, b])),
            // Float sums depend on the order of their terms, and twins must agree exactly.
            [Err(here), Err(there)] => self.sums[there] = self.sums[here],
            _ => unreachable!("twins stand for equally many entries"),
        }
        for (end, dart) in self.ends.iter_mut().zip(darts) {
            end.assign(slots.positions(dart).map(|at| (weights[at].key(), at)))?;
            end.sort_unstable();
        }
        let mut pairs = self.ends[0].iter().zip(self.ends[1].iter());
        Ok(pairs.find(|(a, b)| a.0 != b.0).map(|(a, b)| [a.1, b.1]))
    }
}

/// Both checks in one pass, for a graph with one position for each dart. Twins that are equal only
/// once their noise is gone may fail it, and are left to the full check.
fn look_right<N: Checkable>(
    graph: Adjacency,
    slots: &Slots,
    weights: &[N],
    tolerance: f64,
) -> bool {
    let is_right = |a: N, b: N| a.is_allowed(tolerance) & (a == b);
    let through = |dart: Dart| weights[slots.of_dart[dart].index()];
    let (twins, direct) = (graph.twin.values(), weights.iter().copied());
    match (slots.of_dart.is_empty(), graph.is_numbered_locally()) {
        (true, true) => direct.zip(twins).fold(true, |all, (weight, twin)| {
            all & is_right(weight, weights[twin.index()])
        }),
        (false, true) => graph.twin.pairs().fold(true, |all, (dart, twin)| {
            all & is_right(through(dart), through(twin))
        }),
        (true, false) => hashes_balance(direct, graph, tolerance),
        (false, false) => hashes_balance(graph.links().map(through), graph, tolerance),
    }
}

/// Looking up each twin's weight would take longer than solving an easy graph whose vertices are
/// numbered at random. So each dart adds a hash of its edge and weight, and its twin subtracts
/// one. For a given edge the hash is one-to-one, so a single mismatch always shows. Its key is
/// drawn for each call, so no input makes several cancel but by chance.
fn hashes_balance<N: Checkable>(
    weights: impl Iterator<Item = N>,
    graph: Adjacency,
    tolerance: f64,
) -> bool {
    let random = RandomState::new();
    let [spread, offset] = [0, 1].map(|which| random.hash_one(which) | 1);
    let (mut allowed, mut balance) = (true, 0u64);
    for (weight, (dart, twin)) in weights.zip(graph.twin.pairs()) {
        allowed &= weight.is_allowed(tolerance);
        let salt = spread
            .wrapping_mul(dart.min(twin).raw().into())
            .wrapping_add(offset);
        let mut hash = weight.key() ^ salt;
        for multiplier in [spread, 0x94d0_49bb_1331_11eb] {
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

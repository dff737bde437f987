//! Where each dart finds its weight in the caller's array.

use super::csr::Dart;
use crate::support::{Id, IdVec, ids};

ids! {
    /// A place in the caller's weights.
    pub(crate) Position;
    /// Parallel edges, which are one edge to the solvers.
    pub(crate) Bundle;
    /// A position, or after the last of those a bundle.
    pub(crate) Slot;
    /// A place in the list of the bundles' positions.
    pub(crate) BundleEntry;
}

#[derive(Default)]
pub(crate) struct Slots {
    /// The length of the caller's array. Positions that no dart names are self-loops.
    pub(crate) count: usize,
    /// Whether an edge has an entry at each end (CSR) and not one in all (an edge list).
    pub(crate) two_sided: bool,
    /// Empty if every dart's position is its own number and there are no other positions.
    pub(crate) of_dart: IdVec<Dart, Slot>,
    /// The edges of a list, as they were given. Empty for a CSR graph.
    pub(crate) ends: IdVec<Position, [u32; 2]>,
    /// The rows of `bundled`, or nothing if there are no bundles. In a CSR graph a bundle has the
    /// positions in the row of its dart's tail; in an edge list twins share one.
    pub(super) first: IdVec<Bundle, BundleEntry>,
    pub(super) bundled: IdVec<BundleEntry, Position>,
}

impl Slots {
    pub(crate) fn new(count: usize, two_sided: bool) -> Self {
        Self {
            count,
            two_sided,
            ..Self::default()
        }
    }

    #[inline]
    pub(crate) fn slot(&self, dart: Dart) -> Slot {
        self.of_dart.get(dart).unwrap_or(Slot::new(dart.index()))
    }

    /// The position of a dart that stands for one of the caller's edges, or else its bundle.
    #[inline]
    pub(crate) fn position(&self, dart: Dart) -> Result<Position, Bundle> {
        let slot = self.slot(dart).index();
        slot.checked_sub(self.count)
            .map_or(Ok(Position::new(slot)), |bundle| Err(Bundle::new(bundle)))
    }

    pub(crate) fn bundle_count(&self) -> usize {
        self.first.len().saturating_sub(1)
    }

    /// Its positions, ascending.
    pub(crate) fn bundle(&self, bundle: Bundle) -> &[Position] {
        &self.bundled[self.first[bundle].until(self.first[bundle.plus(1)])]
    }

    /// The positions of all the caller's edges that a dart stands for, ascending.
    #[inline]
    pub(crate) fn positions(
        &self,
        dart: Dart,
    ) -> impl DoubleEndedIterator<Item = Position> + Clone {
        let position = self.position(dart);
        let bundle = position.err().map_or(&[][..], |bundle| self.bundle(bundle));
        position.into_iter().chain(bundle.iter().copied())
    }

    /// The number of the caller's edges that a dart stands for.
    pub(crate) fn multiplicity(&self, dart: Dart) -> usize {
        self.position(dart)
            .map_or_else(|bundle| self.bundle(bundle).len(), |_| 1)
    }
}

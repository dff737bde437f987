//! What one solve can spare the next, where the graph and its lengths stay the same.
//!
//! A skeleton is solved again with fewer terminals and a bound that is a little higher. Most paths
//! between them are the same then. So their searches go a little beyond the bound, and what they
//! prove is kept.

use super::tuning::Tuning;
use crate::graph::Arc;
use crate::support::{Alloc, List};

/// A solve's place in a series.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum InSeries {
    #[default]
    No,
    /// Alone, for a caller that can prove a likely cut by other means.
    Guess,
    First,
    Next,
}

/// No cycle that parts two corners and avoids the cleared faces is shorter than the number.
pub(super) type Floor = ([Arc; 2], u64);

#[derive(Default)]
pub(super) struct Series {
    place: InSeries,
    /// Sorted.
    floors: List<Floor>,
    /// How many of the large faces those count on as cleared.
    cleared_faces: usize,
}

impl Series {
    pub(super) fn begin(&mut self, place: InSeries) {
        self.place = place;
        if place != InSeries::Next {
            self.floors.clear();
        }
    }

    /// Whether more solves may follow.
    pub(super) fn is_open(&self) -> bool {
        matches!(self.place, InSeries::First | InSeries::Next)
    }

    /// Whether the sweeps have failed before.
    pub(super) fn has_paired(&self) -> bool {
        !self.floors.is_empty()
    }

    pub(super) fn margin(&self, bound: u64, tuning: Tuning) -> u64 {
        u64::from(self.is_open()) * (bound / tuning.margin_ratio)
    }

    /// Starts on the pairs of a solve that has cleared so many faces.
    pub(super) fn start_pairs(&mut self, cleared_faces: usize) {
        if cleared_faces < std::mem::replace(&mut self.cleared_faces, cleared_faces) {
            self.floors.clear();
        }
    }

    /// Whether no cycle below the bound parts two corners.
    pub(super) fn rules_out(&self, [a, b]: [Arc; 2], bound: u64) -> bool {
        let corners = [a.min(b), a.max(b)];
        let next = self
            .floors
            .partition_point(|&floor| floor < (corners, bound));
        self.floors
            .get(next)
            .is_some_and(|floor| floor.0 == corners)
    }

    pub(super) fn keep(&mut self, floors: impl Iterator<Item = Floor>) -> Alloc {
        self.floors
            .extend(floors.map(|([a, b], floor)| ([a.min(b), a.max(b)], floor)))?;
        self.floors.sort_unstable();
        Ok(())
    }
}

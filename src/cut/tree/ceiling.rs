//! Keeps sources spreading where few local cuts are minimum ones, as on roads weighed by length.
//!
//! A terminal that was cut off is still joined to the root by the length of its cut. So it may be
//! a source while no longer cut is sought. When flows stay long for want of sources, the search is
//! held below a *ceiling* that makes sources of enough such terminals. A terminal that passes the
//! ceiling waits for the next turn of its part.

use std::cmp::Reverse;

use crate::graph::Vertex;
use crate::support::{Alloc, List};

/// The flows for each terminal that may end at a ceiling, and so give no edge of the tree.
const SPARE_FLOWS: usize = 8;

/// Floats that agree in so many bits count as tied.
const TIED_BITS: u32 = 40;

#[derive(Default)]
pub(super) struct Ceiling {
    length: Option<u64>,
    /// The terminals that were cut off and are no sources, each after the length of its cut.
    failed: List<(Reverse<u64>, Vertex)>,
    /// Those that are to become sources.
    pub(super) promoted: List<Vertex>,
    /// How many sources there are, and how many there were at the last review.
    sources: [usize; 2],
    /// The work that cuts have taken since then, and how much brings the next.
    work: u64,
    period: u64,
    spare_flows: usize,
    /// How slow it is to lower a ceiling. It scales three things: the work for each dart that cuts
    /// may take between reviews, the cuts that a review needs, and the terminals left for each cut.
    patience: usize,
}

impl Ceiling {
    pub(super) fn start(&mut self, terminal_count: usize, patience: usize) {
        (self.spare_flows, self.patience) = (SPARE_FLOWS * terminal_count, patience);
    }

    /// Starts on a part with so many darts, before its root is chosen.
    pub(super) fn take_up(&mut self, dart_count: usize) {
        (self.length, self.work, self.period) = (None, 0, self.patience as u64 * dart_count as u64);
    }

    pub(super) fn forget_root(&mut self) {
        self.failed.clear();
        self.promoted.clear();
        self.sources = [1, 1];
    }

    /// Only shorter cuts are sought.
    pub(super) fn length(&self) -> u64 {
        self.length.unwrap_or(u64::MAX)
    }

    pub(super) fn source_count(&self) -> usize {
        self.sources[0]
    }

    pub(super) fn is_lowered(&self) -> bool {
        self.length.is_some()
    }

    /// Counts a terminal that became a source, and returns whether its whole local cut arrived.
    pub(super) fn pass(&mut self, local: u64) -> bool {
        let is_whole = self.length.is_none_or(|length| local < length);
        self.sources[0] += 1;
        self.spare_flows = self.spare_flows.saturating_sub(usize::from(!is_whole));
        is_whole
    }

    /// Counts a terminal that was cut off.
    pub(super) fn fail(&mut self, terminal: Vertex, length: u64, work: u64) -> Alloc {
        self.work += work;
        self.failed.push((Reverse(length), terminal))
    }

    /// Promotes terminals if it is time, given the bound in force and how many terminals are left.
    pub(super) fn review(&mut self, bound: u64, left: usize, are_floats: bool) -> Alloc {
        // A few cuts say too little about the others.
        if self.work < self.period || self.failed.len() < 2 * self.patience {
            return Ok(());
        }
        self.failed.sort_unstable();
        let [now, before] = self.sources;
        let lacking = (2 * before).saturating_sub(now).min(self.failed.len() / 2);
        let mut least = bound;
        if lacking > 0 && left > self.patience * self.failed.len() && left <= self.spare_flows {
            // A cut as long as the sources' own is still a minimum one, so ties are cut too.
            least = least.min(self.failed[lacking - 1].0.0);
            if least < bound {
                let noise = if are_floats { least >> TIED_BITS } else { 0 };
                self.length = Some(bound.min(least + 1 + noise));
            }
        }
        let count = self.failed.partition_point(|failed| failed.0.0 >= least);
        self.promoted
            .extend(self.failed[..count].iter().map(|failed| failed.1))?;
        self.failed.rotate_left(count);
        self.failed.truncate(self.failed.len() - count);
        (self.sources, self.work) = ([now + count; 2], 0);
        Ok(())
    }
}

//! The budgets of the shortcuts. They decide the time of a solve, and never its answer.

/// A cut this many times shorter than the first bound is likely to be short in the dual.
pub(super) const FAR_SHORTER: u64 = 32;

/// Work is counted in arcs scanned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Whether to contract, sweep, pair and narrow at all.
    pub(crate) shortcuts: bool,
    /// Whether to form clusters even where they do not look useful.
    pub(crate) always_cluster: bool,
    /// Work that any sweep may spend, whatever the size of its graph.
    pub(crate) free_work: u64,
    /// After a search of this much work, the sweep's next one overshoots.
    pub(crate) large_search: u64,
    /// Scales the other budgets of the sweep and of the pairs, in sixteenths.
    pub(crate) sweep_share: u64,
    pub(crate) pairs_share: u64,
    /// With fewer faces per terminal, the sweep has done all that pairing could.
    pub(crate) faces_per_paired_terminal: usize,
    /// In a series of solves, the pairs are searched beyond the bound by one part in this many.
    pub(crate) margin_ratio: u64,
    /// After a sweep of so many sixty-fourths of a pass, proving its cut costs more than a flow.
    pub(crate) guess_work: u64,
    /// Less work than this does not repay starting a thread.
    pub(crate) parallel_work: usize,
    /// Nor do fewer pairs to find.
    pub(crate) pairs_per_thread: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self::TUNED
    }
}

impl Tuning {
    pub(crate) const TUNED: Self = Self {
        shortcuts: true,
        always_cluster: false,
        free_work: 256,
        large_search: 128,
        sweep_share: 16,
        pairs_share: 16,
        faces_per_paired_terminal: 8,
        margin_ratio: 64,
        guess_work: 40,
        parallel_work: 1 << 16,
        pairs_per_thread: 4,
    };

    pub(crate) const PLAIN: Self = Self {
        shortcuts: false,
        ..Self::TUNED
    };

    /// The length from which an edge counts as contracted: no cut below `bound` has it.
    pub(super) fn heavy(self, bound: u64) -> u64 {
        if self.shortcuts { bound } else { u64::MAX }
    }

    /// What a sweep may spend on a graph: `sixty_fourths` of a pass before it has cleared any
    /// source, and `earned` passes more in step with the sources that it clears.
    pub(super) fn sweep_budget(self, arcs: usize, sixty_fourths: u64, earned: u64) -> SweepBudget {
        let pass = arcs as u64 * self.sweep_share / 16;
        SweepBudget {
            credit: self.free_work + pass * sixty_fourths / 64,
            earned: pass * earned,
            thrift: 1,
            per_face_arc: self.sweep_share / 2,
        }
    }

    pub(super) fn cluster_budget(self, arcs: usize) -> usize {
        self.free_work as usize + arcs / 4
    }

    pub(super) fn pairs_budget(self, arcs: usize, terminals: usize) -> u64 {
        arcs as u64 * 3 * levels(terminals) * self.pairs_share / 16
    }

    pub(super) fn allows_pairs(self, faces: usize, terminals: usize) -> bool {
        terminals == 2 || terminals * self.faces_per_paired_terminal <= faces
    }

    /// The passes that a sweep of the whole graph may earn: about what the next
    /// stage would cost.
    pub(super) fn sweep_earnings(self, faces: usize, terminals: usize) -> u64 {
        if self.allows_pairs(faces, terminals) {
            levels(terminals).min(3)
        } else {
            2 * levels(terminals)
        }
    }
}

/// About the depth of divide and conquer. A shortcut on the whole graph may cost a few passes
/// for each level that it saves.
fn levels(terminals: usize) -> u64 {
    u64::from(terminals.ilog2()) + 1
}

#[derive(Clone, Copy)]
pub(super) struct SweepBudget {
    pub(super) credit: u64,
    pub(super) earned: u64,
    /// Earnings are divided by this until the sweep has found a far shorter cut.
    pub(super) thrift: u64,
    /// What each arc of a large face adds to the work of clearing those faces.
    pub(super) per_face_arc: u64,
}

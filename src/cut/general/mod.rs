//! Cuts in any graph: contract while that pays, and then draw a flow to each terminal in turn.

mod finds;
mod flows;
mod kernel;
mod parts;
mod plane;
mod preflow;
mod probe;
mod shrink;

use super::planar::Planar;
use crate::meter::{Meter, Step};
use flows::Flows;
use kernel::{Contraction, Kernel};
use parts::Parts;
use probe::Probe;
use shrink::Shrink;

pub(crate) use finds::Finds;
pub(crate) use kernel::Network;

/// The budgets of the general method. They never change the weight of the lightest cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// A contraction is carried out if it saves one vertex in this many.
    pub(crate) shrink_ratio: usize,
    /// Whether a planar graph with many lengths of 0 gets an [`attempt`](General::attempt).
    pub(crate) takes_sparse: bool,
    /// Work that flows may do on a graph of any size.
    pub(crate) free_work: u64,
    /// The work for each dart after which flows have cost more than a planarity test does.
    pub(crate) work_before_test: u64,
    /// The work for each dart that flows may do where something else can finish the search: on a
    /// planar graph, and on another.
    pub(crate) trial_work: [u64; 2],
}

impl Effort {
    pub(crate) const TUNED: Self = Self {
        shrink_ratio: 4,
        takes_sparse: true,
        free_work: 1 << 16,
        work_before_test: 64,
        trial_work: [8, 64],
    };

    pub(crate) fn for_flows(self, darts: usize, is_planar: bool) -> u64 {
        self.free_work + darts as u64 * self.trial_work[usize::from(!is_planar)]
    }
}

/// The scratch of the general method.
#[derive(Default)]
pub(crate) struct General {
    pub(crate) finds: Finds,
    parts: Parts,
    probe: Probe,
    shrink: Shrink,
    contraction: Contraction,
    kernel: Kernel,
    is_shrunk: bool,
    flows: Flows,
}

impl General {
    /// Leaves in `finds` the shortest cut below its bound. With `planar`, flows that drag on give
    /// way to it if the kernel is planar. `is_tested` says that `whole` is known not to be.
    pub(crate) fn solve(
        &mut self,
        whole: Network,
        is_tested: bool,
        planar: Option<&mut Planar>,
        effort: Effort,
        meter: &mut Meter,
    ) -> Step {
        if !self.start(whole, effort, meter)? {
            return Ok(());
        }
        let network = if self.is_shrunk {
            self.kernel.network()
        } else {
            whole
        };
        let (flows, finds) = (&mut self.flows, &mut self.finds);
        if let Some(planar) = planar.filter(|_| self.is_shrunk || !is_tested) {
            let darts = network.adjacency.head.len() as u64;
            let deadline = meter.work() + effort.free_work + effort.work_before_test * darts;
            if flows.run(network, finds, meter, |_, meter| meter.work() < deadline)?
                || plane::solve(network, planar, finds, meter)?
            {
                return Ok(());
            }
        }
        flows.run(network, finds, meter, |_, _| true).map(drop)
    }
    /// As [`solve`](Self::solve), for a few passes at most. Returns whether the search is over.
    pub(crate) fn attempt(
        &mut self,
        whole: Network,
        effort: Effort,
        meter: &mut Meter,
    ) -> Step<bool> {
        if !self.start(whole, effort, meter)? {
            return Ok(true);
        }
        let deadline = meter.work() + effort.for_flows(whole.adjacency.head.len(), true);
        self.run(whole, meter, |_, meter| meter.work() < deadline)
    }

    /// Shrinks `whole`, and makes ready for [`run`](Self::run). The cuts round single terminals are
    /// the caller's to look at. Returns `false` if the search is over already.
    pub(crate) fn start(
        &mut self,
        whole: Network,
        effort: Effort,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.is_shrunk = whole.is_sparse();
        if self.is_shrunk {
            if !self
                .contraction
                .gather_support(whole, &mut self.parts, &mut self.finds, meter)?
            {
                return Ok(false);
            }
            self.contraction.build(&mut self.kernel, meter)?;
        } else if !self.finds.is_list {
            self.probe.run(whole, &mut self.finds, meter)?;
        }
        loop {
            let network = if self.is_shrunk {
                self.kernel.network()
            } else {
                whole
            };
            if network.terminals.len() < 2 {
                return Ok(false);
            }
            let may_shrink = self.is_shrunk
                || Shrink::looks_useful(network, self.finds.bound, effort.shrink_ratio);
            let saved = if may_shrink {
                self.shrink.plan(network, &mut self.finds, meter)?
            } else {
                0
            };
            if self.finds.bound == 0 {
                return Ok(false);
            }
            if saved.saturating_mul(effort.shrink_ratio) < network.vertex_count() {
                return self
                    .flows
                    .start(network, &mut self.parts, &mut self.finds, meter);
            }
            let (sets, next) = (&mut self.shrink.sets, &mut self.finds.next);
            self.contraction.gather(network, sets, next, meter)?;
            self.contraction.build(&mut self.kernel, meter)?;
            self.is_shrunk = true;
        }
    }

    /// Goes on with the flows while `has_time`, and returns whether the search is over.
    pub(crate) fn run(
        &mut self,
        whole: Network,
        meter: &mut Meter,
        has_time: impl Fn(&Finds, &Meter) -> bool,
    ) -> Step<bool> {
        let network = if self.is_shrunk {
            self.kernel.network()
        } else {
            whole
        };
        self.flows.run(network, &mut self.finds, meter, has_time)
    }
}

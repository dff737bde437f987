//! Cuts in any graph: contract while that pays, and then draw a flow to each terminal in turn.

mod finds;
mod flows;
mod kernel;
mod network;
mod parts;
mod plane;
mod preflow;
mod probe;
mod shrink;
mod sinks;

use super::planar::Planar;
use crate::meter::{Meter, Step};
use flows::Flows;
use kernel::{Contraction, Kernel};
use parts::Parts;
use probe::Probe;
use shrink::Shrink;

pub(crate) use finds::Finds;
pub(crate) use network::{Network, is_sparse};

/// The sides of the cuts that are gathered may hold this many times the graph's vertices, and
/// `FREE_VOLUME` more. Nested cuts along a path would otherwise take quadratic space.
const VOLUME_PER_VERTEX: usize = 16;
const FREE_VOLUME: usize = 1 << 20;
/// The work that each vertex in the side of a listed cut earns for the flows.
const WORK_PER_VOLUME: u64 = 16;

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
        free_work: 1 << 15,
        work_before_test: 20,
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
    flows: Flows,
}

impl General {
    /// Leaves in `finds` the shortest cut below its bound. The cuts round single terminals are the
    /// caller's to look at. With `planar`, flows that drag on give way to it if the kernel is
    /// planar. `is_tested` says that `whole` is known not to be.
    pub(crate) fn solve(
        &mut self,
        whole: Network,
        is_tested: bool,
        planar: Option<&mut Planar>,
        effort: Effort,
        meter: &mut Meter,
    ) -> Step {
        if !self.reduce(whole, effort, meter)? {
            return Ok(());
        }
        let network = self.kernel.or(whole);
        let (flows, finds) = (&mut self.flows, &mut self.finds);
        if !flows.start(network, &mut self.parts, finds, meter)? {
            return Ok(());
        }
        if let Some(planar) = planar.filter(|_| self.kernel.is_built || !is_tested) {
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

    /// As [`solve`](Self::solve), or for a list, but on a budget. Returns whether the
    /// search is over.
    pub(crate) fn attempt(
        &mut self,
        whole: Network,
        budget: u64,
        effort: Effort,
        meter: &mut Meter,
    ) -> Step<bool> {
        let deadline = meter.work() + budget;
        if budget < whole.adjacency.head.len() as u64 && Probe::has_room(whole) {
            // There is no time to shrink, and the regions hold most of what that would find.
            return self
                .probe
                .run(whole, &mut self.finds, meter)
                .map(|()| false);
        }
        if !self.reduce(whole, effort, meter)? {
            return Ok(true);
        }
        let network = self.kernel.or(whole);
        let (flows, finds) = (&mut self.flows, &mut self.finds);

        let deadline = deadline.max(meter.work() + effort.free_work);
        // Setting the flows up takes about a pass.
        if meter.work() + network.adjacency.head.len() as u64 > deadline {
            return Ok(false);
        }
        let before = finds.volume;
        let most = VOLUME_PER_VERTEX * whole.vertex_count() + FREE_VOLUME;
        let has_time = |finds: &Finds, meter: &Meter| {
            let earned = if finds.is_list {
                WORK_PER_VOLUME * (finds.volume - before) as u64
            } else {
                0
            };
            finds.volume <= most && meter.work() < deadline + earned
        };
        Ok(!flows.start(network, &mut self.parts, finds, meter)?
            || flows.run(network, finds, meter, has_time)?)
    }

    /// The work of the last search's flows.
    pub(crate) fn flow_work(&self) -> u64 {
        self.flows.work
    }

    /// Shrinks `whole` while that pays. Returns `false` if the search is over already.
    fn reduce(&mut self, whole: Network, effort: Effort, meter: &mut Meter) -> Step<bool> {
        let Self {
            finds,
            contraction,
            kernel,
            shrink,
            ..
        } = self;
        self.flows.work = 0;
        kernel.is_built = false;
        if finds.bound == 0 {
            return Ok(false);
        } else if !whole.is_sparse() {
            self.probe.run(whole, finds, meter)?;
        } else if contraction.gather_support(whole, &mut self.parts, finds, meter)? {
            contraction.build(kernel, meter)?;
        } else {
            return Ok(false);
        }
        loop {
            let network = kernel.or(whole);
            if network.terminals.len() < 2 || finds.bound == 0 {
                return Ok(false);
            }
            let ratio = effort.shrink_ratio;
            let may_pay = kernel.is_built || Shrink::looks_useful(network, finds.bound, ratio);
            if !may_pay
                || shrink.plan(network, finds, meter)?.saturating_mul(ratio)
                    < network.vertex_count()
            {
                return Ok(true);
            }
            contraction.gather(network, &mut shrink.sets, &mut finds.next, meter)?;
            contraction.build(kernel, meter)?;
        }
    }
}

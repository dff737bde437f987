//! The steps of the general method, and their budgets.

use super::candidates::Candidates;
use super::flows::HaoOrlin;
use super::junctions::Junctions;
use super::kernel::{Kernel, list_edges};
use super::network::Network;
use super::parts::Parts;
use super::paths::HalfPaths;
use super::shrink::Shrink;
use crate::cut::probe::{Probe, is_in_district};
use crate::flow::Sink;
use crate::graph::{Edge, Vertex};
use crate::support::{Alloc, Id, IdSlice, Meter, Sets, Step};

/// The most vertices that the sides of a list may hold in all. Nested cuts along a path would
/// otherwise take quadratic space.
pub(crate) fn most_volume(vertex_count: usize) -> usize {
    16 * vertex_count + (1 << 20)
}

/// The work that each vertex in the side of a listed cut earns for the flows.
const WORK_PER_VOLUME: u64 = 16;
/// The work of a look for cuts of a few edges round a terminal.
const NEAR_WORK: usize = 512;

/// The budgets of the general method. They never change the weight of the lightest cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// A contraction is carried out if it saves one vertex in this many.
    pub(crate) shrink_ratio: usize,
    /// Whether a kernel with many terminals is shrunk further, one pair at a time.
    pub(crate) merges_pairs: bool,
    /// Whether a plane graph or one with a skeleton may first get an [`attempt`](General::attempt).
    pub(crate) has_head_start: bool,
    /// Work that flows may do on a graph of any size.
    pub(crate) free_work: u64,
    /// The work for each dart after which flows have cost more than a planarity test does.
    pub(crate) work_before_test: u64,
    /// The work for each dart that flows get before any shrinking, if a few edges part two terminals.
    pub(crate) short_work: u64,
    /// Two terminals are far apart if the layers between them are this many times their mean size.
    pub(crate) far_ratio: usize,
    /// The work for each dart of a graph that search trees get for a maximum flow, before the
    /// pseudoflow takes over.
    pub(crate) tree_work: u64,
    /// The work for each dart after which the pseudoflow raises its labels by a search.
    pub(crate) label_work: u64,
    /// The work for each dart that flows may do where something else can finish the search: on a
    /// planar graph, and on another.
    pub(crate) trial_work: [u64; 2],
    /// A skeleton is sent more than its cut allows, if that is no more than one part in this many.
    pub(crate) overfull_ratio: u64,
    /// That flow is dropped if it leaves more than one part in this many to be mended.
    pub(crate) excess_ratio: u32,
    /// The darts that a skeleton of any size may have lost, and still be trusted.
    pub(crate) free_losses: usize,
    /// How slow a cut tree's flows are to get more sources, at a lower bound.
    pub(crate) ceiling_patience: usize,
}

impl Effort {
    pub(crate) const TUNED: Self = Self {
        shrink_ratio: 4,
        merges_pairs: true,
        has_head_start: true,
        free_work: 1 << 15,
        work_before_test: 20,
        short_work: 4,
        far_ratio: 2,
        tree_work: 12,
        label_work: 32,
        trial_work: [8, 64],
        overfull_ratio: 24,
        excess_ratio: 4,
        free_losses: 64,
        ceiling_patience: 4,
    };

    pub(crate) fn for_flows(self, darts: usize, is_planar: bool) -> u64 {
        self.free_work + darts as u64 * self.trial_work[usize::from(!is_planar)]
    }

    /// The work of an attempt that may spare a skeleton its several solves and flows.
    pub(crate) fn beside_skeleton(self, darts: usize) -> u64 {
        3 * self.for_flows(darts, true)
    }
}

impl Default for Effort {
    fn default() -> Self {
        Self::TUNED
    }
}

/// What a trial of the flows between two terminals shows.
pub(crate) enum Trial {
    Finished,
    SuitsPreflow,
    /// They are far apart, so that each wave has many layers to cross, or there are weak borders,
    /// which hold up one wave after another.
    SuitsPseudoflow,
}

/// The scratch of the general method. The cuts round single terminals are its caller's to look at.
#[derive(Default)]
pub(crate) struct General {
    pub(crate) effort: Effort,
    pub(crate) found: Candidates,
    /// What the last search's flows have cost, which depends on nothing but the input.
    pub(crate) flow_work: u64,
    parts: Parts,
    paths: HalfPaths,
    probe: Probe,
    shrink: Shrink,
    kernel: Kernel,
    flows: HaoOrlin,
    has_flow: bool,
}

impl General {
    /// Begins a search for the shortest cut below `bound`, or for a list of such cuts. What is
    /// found may be longer than the shortest by `found.tolerated`, which is at most `allowance`.
    pub(crate) fn begin(&mut self, bound: u64, allowance: u64, is_list: bool) {
        (self.found.allowance, self.found.tolerated) = (allowance, 0);
        (self.found.bound, self.found.is_list) = (bound, is_list);
        (self.flow_work, self.has_flow, self.kernel.is_built) = (0, false, false);
        self.found.clear();
        self.kernel.is_new.clear();
        self.kernel.is_merged = false;
    }

    /// Goes on from what shrinking has left, with a bound that another method may have lowered.
    pub(crate) fn resume(&mut self, bound: u64) {
        (self.found.bound, self.has_flow) = (self.found.bound.min(bound), false);
        self.found.clear();
    }

    /// Goes on from `whole` with each of `sets` as one vertex. No cut below the bound splits one.
    pub(crate) fn contract(
        &mut self,
        whole: Network,
        sets: &Sets<Vertex>,
        meter: &mut Meter,
    ) -> Step {
        self.kernel.is_built = false;
        self.kernel.contract(whole, sets, &mut self.found, meter)
    }

    /// What shrinking has left, if it has done anything, and where to report its cuts.
    pub(crate) fn kernel<'a>(
        &'a mut self,
        whole: Network<'a>,
    ) -> (Network<'a>, &'a mut Candidates) {
        (self.kernel.or(whole), &mut self.found)
    }

    pub(crate) fn has_shrunk(&self) -> bool {
        self.kernel.is_built
    }

    /// Draws flows between two terminals for a pass or two, unless the cut is sure to be long. They
    /// are known to be at least so far `apart` in the kernel.
    pub(crate) fn size_up(
        &mut self,
        whole: Network,
        apart: usize,
        meter: &mut Meter,
    ) -> Step<Trial> {
        let (kernel, ratio) = (self.kernel.or(whole), self.effort.far_ratio);
        let (graph, lengths, sink) = (kernel.graph, kernel.lengths, kernel.terminals[1]);
        let (has_contrast, deep) = (lengths.has_contrast(graph), (ratio * graph.count()).isqrt());
        // A few edges are saturated in a few waves, unless light edges hold them up on a long way.
        let few = lengths.few_edges(graph);
        let is_long = self.found.bound > few;
        let far = if is_long { deep } else { usize::MAX };
        if has_contrast && is_in_district(graph, lengths, self.found.bound) || apart >= far {
            return Ok(Trial::SuitsPseudoflow);
        }
        let budget = (ratio * graph.link_count()) as u64;
        let is_over = self.draw_flows_in(Some(whole), (budget, far), meter)?;
        let (preflow, most) = (&self.flows.preflow, self.found.bound.saturating_sub(few));
        let is_far = preflow.depth() >= far && !preflow.is_met(&Sink::new(sink, most));
        Ok(if is_over {
            Trial::Finished
        } else if is_far || has_contrast && (is_long || preflow.depth() >= deep) {
            Trial::SuitsPseudoflow
        } else {
            Trial::SuitsPreflow
        })
    }

    /// Whether a few edges part the two terminals of a graph that has not been shrunk.
    pub(crate) fn is_short(&self, whole: Network) -> bool {
        let is_pair = whole.terminals.len() == 2 && !self.found.is_list && !self.kernel.is_built;
        is_pair
            && self.effort.short_work > 0
            && (1..=whole.lengths.few_edges(whole.graph)).contains(&self.found.bound)
    }

    /// Two terminals that a few edges part take less time to settle than the graph takes to shrink.
    /// Returns whether the search is over.
    fn try_short_cut(&mut self, whole: Network, meter: &mut Meter) -> Step<bool> {
        if !self.is_short(whole) {
            return Ok(false);
        }
        let graph = whole.graph;
        let budget = self.effort.short_work * graph.link_count() as u64;
        // A cut close to the source would take a second search of the whole graph to find.
        let work = (graph.link_count() / 64).min(NEAR_WORK);
        grow_regions(&mut self.probe, whole, [1, work], &mut self.found, meter)?;
        Ok(self.found.bound == 0 || self.draw_flows(whole, budget, meter)?)
    }

    /// Shrinks `whole` while that pays. Returns whether the search is over.
    pub(crate) fn shrink(&mut self, whole: Network, meter: &mut Meter) -> Step<bool> {
        let is_support = whole.is_support();
        let is_over = !is_support && self.try_short_cut(whole, meter)?
            || self.shrink_kernel(whole, is_support, meter)?;
        // The flows of that trial go on if nothing is contracted.
        self.has_flow &= !self.kernel.is_built;
        Ok(is_over)
    }

    fn shrink_kernel(&mut self, whole: Network, is_support: bool, meter: &mut Meter) -> Step<bool> {
        let (kernel, found, ratio) = (&mut self.kernel, &mut self.found, self.effort.shrink_ratio);
        if found.bound == 0 {
            return Ok(true);
        }
        // A search that has been resumed goes on from its kernel.
        if !kernel.is_built {
            if !is_support {
                if ratio > 0 && Junctions::pays(whole) {
                    kernel.take_junctions(whole, found, meter)?;
                }
                probe(&mut self.probe, kernel.or(whole), found, meter)?;
            } else if whole.terminals.len() == whole.graph.count() && self.effort.merges_pairs {
                if !whole.is_taken {
                    list_edges(whole, &mut kernel.edges, meter)?;
                    self.paths
                        .sum_degrees(whole.graph.count(), &mut kernel.edges, |length| length)?;
                }
                return self.shrink_edges(meter);
            } else if !kernel.take_support(whole, &mut self.parts, found, meter)? {
                return Ok(true);
            }
        }
        loop {
            let network = kernel.or(whole);
            if network.terminals.len() < 2 || found.bound == 0 {
                return Ok(true);
            }
            let (count, is_dense) = (
                network.graph.count(),
                4 * network.terminals.len() >= network.graph.count(),
            );
            // The few searches between two terminals cost less than a round that saves little.
            let is_pair = network.terminals.len() == 2 && !is_dense && !found.is_list;
            let hoped = if is_pair { ratio.div_ceil(2) } else { ratio };
            if (!kernel.is_built || is_pair) && !Shrink::looks_useful(network, found.bound, hoped) {
                return Ok(false);
            }
            let saved = self.shrink.plan(network, &kernel.is_new, found, meter)?;
            let pays = saved.saturating_mul(ratio) >= count;
            // Where next to nothing merges, single merges will not set each other off.
            let is_lively = is_support || count <= 32 * (saved + 32);
            let is_for_pairs = kernel.is_built && is_dense && is_lively && self.effort.merges_pairs;
            if is_for_pairs && !pays {
                kernel.merge_pairs(whole, found, meter)?;
                return Ok(kernel.or(whole).terminals.len() < 2 || found.bound == 0);
            } else if !pays {
                return Ok(false);
            }
            kernel.contract(whole, &self.shrink.sets, found, meter)?;
        }
    }

    /// Runs the flows of a shrunk graph, or goes on with them, for about this much work. Returns
    /// whether the search is over.
    pub(crate) fn draw_flows(
        &mut self,
        whole: Network,
        budget: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.draw_flows_in(Some(whole), (budget, usize::MAX), meter)
    }

    fn draw_flows_in(
        &mut self,
        whole: Option<Network>,
        (budget, most_layers): (u64, usize),
        meter: &mut Meter,
    ) -> Step<bool> {
        let network = whole.map_or_else(|| self.kernel.network(), |whole| self.kernel.or(whole));
        let found = &mut self.found;
        if !std::mem::replace(&mut self.has_flow, true)
            && !self.flows.start(
                (network, self.kernel.is_merged),
                &mut self.parts,
                found,
                meter,
            )?
        {
            return Ok(true);
        }
        let (start, before) = (meter.work(), found.volume);
        let most = most_volume(network.size);
        let has_time = |found: &Candidates, meter: &Meter| {
            let listed = if found.is_list {
                found.volume - before
            } else {
                0
            };
            let budget = budget.saturating_add(WORK_PER_VOLUME * listed as u64);
            found.volume <= most && meter.work() - start < budget
        };
        let outcome = self.flows.run(network, found, meter, most_layers, has_time);
        self.flow_work += meter.work() - start;
        outcome
    }

    /// Takes a graph of terminals as a list of edges, before the search begins. Those of positive
    /// weight are given a `length`. Returns its degrees.
    #[inline]
    pub(crate) fn take_edges(
        &mut self,
        count: usize,
        (ends, weights): (&[[u32; 2]], &[f64]),
        mut length: impl FnMut(f64) -> u64,
    ) -> Alloc<&IdSlice<Vertex, u64>> {
        let given = ends.iter().zip(weights).map(|(&[u, v], &weight)| {
            let (ends, length) = (
                [u, v].map(|end| Vertex::new(end as usize)),
                weight.to_bits(),
            );
            ((weight > 0.0) & (u != v), Edge { ends, length })
        });
        let edges = &mut self.kernel.edges;
        edges.clear();
        edges.extend_if(given)?;
        self.paths
            .sum_degrees(count, edges, |key| length(f64::from_bits(key)))
    }

    /// The whole search of such a graph, on a budget. Returns whether it is over.
    pub(crate) fn finish_edges(&mut self, meter: &mut Meter) -> Step<bool> {
        let budget = self.effort.for_flows(2 * self.kernel.edges.len(), false);
        Ok(self.found.bound == 0
            || self.shrink_edges(meter)?
            || self.draw_flows_in(None, (budget, usize::MAX), meter)?)
    }

    fn shrink_edges(&mut self, meter: &mut Meter) -> Step<bool> {
        self.kernel
            .merge_paths(&mut self.paths, &mut self.found, meter)?;
        Ok(self.kernel.network().terminals.len() < 2 || self.found.bound == 0)
    }

    /// The whole search, on a budget. Returns whether it is over.
    pub(crate) fn attempt(&mut self, whole: Network, budget: u64, meter: &mut Meter) -> Step<bool> {
        let start = meter.work();
        if budget < whole.graph.link_count() as u64 && Probe::has_room(whole.graph, whole.terminals)
        {
            // There is no time to shrink, and the regions hold most of what that would find.
            return probe(&mut self.probe, whole, &mut self.found, meter).map(|()| false);
        }
        if self.shrink(whole, meter)? {
            return Ok(true);
        }
        let left = budget
            .saturating_sub(meter.work() - start)
            .max(self.effort.free_work);
        // Setting the flows up takes about a pass.
        match left.checked_sub(self.kernel.or(whole).graph.link_count() as u64) {
            Some(left) => self.draw_flows(whole, left, meter),
            None => Ok(false),
        }
    }
}

/// Grows the first terminal's region for a first bound, or all of them for a list.
fn probe(probe: &mut Probe, whole: Network, found: &mut Candidates, meter: &mut Meter) -> Step {
    let (bound, count) = (
        found.bound,
        if found.is_list {
            whole.terminals.len()
        } else {
            1
        },
    );
    // Outside a heavy district, a large region seldom has a shorter cut than a small one. With many
    // terminals, each one's share is small anyway.
    let is_worthwhile = found.is_list
        || whole.terminals.len() > 2
        || is_in_district(whole.graph, whole.lengths, bound);
    let work = whole.graph.link_count() / if is_worthwhile { 3 } else { 24 };
    grow_regions(probe, whole, [count, work], found, meter)
}

fn grow_regions(
    probe: &mut Probe,
    whole: Network,
    [count, work]: [usize; 2],
    found: &mut Candidates,
    meter: &mut Meter,
) -> Step {
    let bound = found.bound;
    let offer = |length, side: &mut [Vertex]| whole.report(length, side, found);
    probe.run(
        (whole.graph, whole.lengths),
        whole.terminals,
        [count, work],
        bound,
        meter,
        offer,
    )
}

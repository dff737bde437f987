//! Windings on the whole graph: the test of whether a cycle of the dual separates terminals.
//!
//! Each terminal but the first sends one unit to the first along a tree. The flow over a cycle is
//! then 0 exactly if the cycle has all the terminals on one side. Heavy edges are left out, and so
//! is the flow inside their clusters: no cycle of lighter edges splits one.

use super::Problem;
use super::clusters::{Branch, Clusters};
use crate::dual::Dual;
use crate::graph::NONE;
use crate::memory::{Alloc, Grow, prefetch};
use crate::meter::{Meter, Step};

/// How many steps ahead scattered memory is loaded.
const AHEAD: usize = 16;

#[derive(Default)]
pub(super) struct Windings {
    /// Not filled if `arcs` is empty.
    pub(super) by_arc: Vec<i32>,
    /// One arc of each edge with a winding other than 0, ascending.
    pub(super) arcs: Vec<u32>,
    /// The same arcs with their windings, as they are found.
    found: Vec<(u32, i32)>,
    /// One bit for each arc, which sorts them.
    bits: Vec<u64>,
    clusters: Clusters,
    /// By rank: the flow out of its subtree.
    flow: Vec<i32>,
}

impl Windings {
    /// Edges of length `heavy` or more count as contracted.
    pub(super) fn compute(&mut self, problem: &Problem, heavy: u64, meter: &mut Meter) -> Step {
        let budget = problem.tuning.cluster_budget(problem.faces.head.len());
        self.arcs.clear();
        self.found.clear();
        let is_tried = problem.tuning.always_cluster || Clusters::look_useful(problem, heavy);
        if is_tried && self.clusters.span(problem, heavy, budget, meter)? {
            self.along_clusters(problem, heavy, meter)?;
        } else {
            self.along_forest(problem, heavy, meter)?;
        }
        if self.found.is_empty() {
            return Ok(());
        }
        self.spread(Dual::of(problem.faces), meter)
    }

    fn along_clusters(&mut self, problem: &Problem, heavy: u64, meter: &mut Meter) -> Step {
        let Problem {
            adjacency,
            faces,
            lengths,
            ..
        } = *problem;
        let tree = &mut self.clusters.tree;

        for index in (1..tree.len()).rev() {
            let Branch { dart, parent, flow } = tree[index];
            tree[parent as usize].flow += flow;
            if flow != 0 && lengths.at(dart as usize) < heavy {
                // Each branch leaves from another vertex, so these scans sum to linear work.
                let tail = adjacency.head[adjacency.twin[dart as usize] as usize];
                meter.spend(adjacency.darts(tail).len())?;
                let mut arcs = Dual::of(faces).around(corner(problem, tail) as usize);
                self.found.try_extend(
                    arcs.find(|&arc| faces.dart[arc] == dart)
                        .map(|arc| (arc as u32, flow)),
                )?;
            }
        }
        Ok(())
    }

    fn along_forest(&mut self, problem: &Problem, heavy: u64, meter: &mut Meter) -> Step {
        let Problem {
            forest,
            faces,
            lengths,
            terminals,
            ..
        } = *problem;
        let all = terminals.len() == forest.rank.len();
        meter.refill(&mut self.flow, forest.rank.len(), all.into())?;
        if !all {
            terminals
                .iter()
                .for_each(|&terminal| self.flow[forest.rank[terminal as usize] as usize] = 1);
        }
        self.flow[forest.rank[terminals[0] as usize] as usize] -= terminals.len() as i32;
        for rank in (0..self.flow.len()).rev() {
            let (flow, parent) = (self.flow[rank], forest.parent[rank]);
            if flow != 0 && parent != NONE {
                meter.spend(1)?;
                self.flow[parent as usize] += flow;
                self.found.try_push((rank as u32, flow))?;
            }
        }
        let mut kept = 0;
        for at in 0..self.found.len() {
            meter.spend(1)?;
            if let Some(&(later, _)) = self.found.get(at + AHEAD) {
                lengths.prefetch(forest.dart[later as usize] as usize);
            }
            let (rank, flow) = self.found[at];
            self.found[kept] = (faces.forest_arc[rank as usize], flow);
            kept += usize::from(lengths.at(forest.dart[rank as usize] as usize) < heavy);
        }
        self.found.truncate(kept);
        Ok(())
    }

    /// Fills `by_arc` and `arcs`. In ascending order, the sweep reads memory nearly in sequence.
    fn spread(&mut self, dual: Dual, meter: &mut Meter) -> Step {
        meter.refill(&mut self.by_arc, dual.arc_count(), 0)?;
        meter.refill(&mut self.bits, dual.arc_count().div_ceil(64), 0)?;
        for (at, &(arc, flow)) in self.found.iter().enumerate() {
            meter.spend(1)?;
            if let Some(&(later, _)) = self.found.get(at + AHEAD) {
                prefetch(&self.by_arc, later as usize);
            }
            self.by_arc[arc as usize] = flow;
            self.bits[arc as usize / 64] |= 1 << (arc % 64);
        }
        self.list_bits()?;
        for &arc in &self.arcs {
            meter.spend(1)?;
            self.by_arc[dual.twin(arc as usize)] = -self.by_arc[arc as usize];
        }
        Ok(())
    }

    fn list_bits(&mut self) -> Alloc {
        self.arcs.make_room(self.found.len())?;
        for (mut word, base) in self.bits.iter().copied().zip((0..).step_by(64)) {
            while word != 0 {
                self.arcs.push(base + word.trailing_zeros());
                word &= word - 1;
            }
        }
        Ok(())
    }
}

/// A corner of a vertex that has an edge.
pub(super) fn corner(problem: &Problem, vertex: u32) -> u32 {
    let (faces, rank) = (problem.faces, problem.forest.rank[vertex as usize] as usize);
    match faces.forest_arc[rank] {
        // The rank after a root is its first child.
        NONE => faces.forest_arc[rank + 1],
        from_parent => faces.twin[from_parent as usize],
    }
}

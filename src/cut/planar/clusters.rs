//! Contraction: the clusters that heavy edges form, and a short tree between them.
//!
//! No better cut has an edge as long as the bound, so it splits no cluster. On easy input nearly
//! every terminal lies in one giant cluster, and only the few others need joining to it. Nothing
//! is rebuilt: the tree's edges are all that the sweep has to start from.

use std::hint::select_unpredictable;

use super::problem::PlaneProblem;
use crate::cut::general::Network;
use crate::dual::Windings;
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Sets, Step, ids};
use crate::weight::{DARTS_AHEAD, Lengths};

const SAMPLES: usize = 128;
/// Joining along this many darts of each vertex nearly always forms the giant, whose own vertices
/// can then be skipped.
const FIRST_DARTS: usize = 2;
/// Up to this mean degree, reading all of a vertex's darts once is quicker than that.
const LOW_DEGREE: usize = 4;
const BLOCK: usize = 256;

ids! {
    BranchId;
}

/// A cluster of the tree.
#[derive(Clone, Copy, Default)]
struct Branch {
    /// The dart from this cluster to its parent, which comes before it.
    dart: Dart,
    parent: BranchId,
    /// What its terminals send to the first terminal.
    flow: i32,
}

#[derive(Default)]
pub(crate) struct Clusters {
    sets: Sets<Vertex>,
    tree: IdVec<BranchId, Branch>,
    /// By the least vertex of a cluster.
    branch_of: IdVec<Vertex, BranchId>,
    /// The search for the tree: each vertex with the dart that reached it and that dart's visit.
    visits: List<(Vertex, Dart, usize)>,
    visited: IdVec<Vertex, bool>,
}

impl Clusters {
    /// Computes the windings. Edges of length `heavy` or more are left out, and so is the flow
    /// inside their clusters: no cycle of lighter edges splits one.
    pub(super) fn wind(
        &mut self,
        problem: &PlaneProblem,
        heavy: u64,
        windings: &mut Windings,
        meter: &mut Meter,
    ) -> Step {
        let (plane, lengths) = (problem.plane, problem.lengths);
        let is_tried = problem.tuning.always_cluster
            || look_useful(Network::new(plane.graph, lengths, problem.terminals), heavy);
        if !(is_tried && self.span(problem, heavy, meter)?) {
            let supplies = problem.terminals.iter().map(|&terminal| (terminal, 1));
            let is_light = |dart, later| {
                lengths.prefetch(later);
                lengths.at(dart) < heavy
            };
            windings.route(plane, supplies, problem.terminals[0], is_light, meter)?;
            return windings.tabulate(plane.dual, meter);
        }
        windings.found.clear();
        for branch in self.tree.ids().skip(1).rev() {
            let Branch { dart, parent, flow } = self.tree[branch];
            self.tree[parent].flow += flow;
            if flow != 0 && lengths.at(dart) < heavy {
                // Each branch leaves from another vertex, so these scans sum to linear work.
                let tail = plane.graph.tail(dart);
                meter.spend(plane.graph.row(tail).len())?;
                let mut arcs = plane.dual.around(plane.corner(tail));
                let arc = arcs.find(|&arc| plane.faces.dart[arc] == dart);
                windings.found.extend(arc.map(|arc| (arc, flow)))?;
            }
        }
        windings.tabulate(plane.dual, meter)
    }

    /// Builds `tree`, and returns `false` if that takes more than its budget.
    fn span(&mut self, problem: &PlaneProblem, heavy: u64, meter: &mut Meter) -> Step<bool> {
        let (graph, terminals) = (problem.plane.graph, problem.terminals);
        let giant = self.contract(
            Network::new(graph, problem.lengths, terminals),
            heavy,
            meter,
        )?;
        self.tree.assign([Branch::default()])?;
        meter.refill(&mut self.visited, graph.count(), false)?;
        meter.refill(&mut self.branch_of, graph.count(), BranchId::NONE)?;
        self.branch_of[giant] = BranchId::ZERO;

        let mut budget = problem.tuning.cluster_budget(graph.link_count());
        for block in terminals.chunks(BLOCK) {
            meter.spend(block.len())?;
            for &terminal in block {
                let cluster = self.sets.find(terminal);
                if cluster == giant
                    || self.is_held((graph, problem.lengths), terminal, giant, heavy, meter)?
                {
                    continue;
                }
                if self.branch_of[cluster].is_none()
                    && !self.attach(problem, terminal, &mut budget, meter)?
                {
                    return Ok(false);
                }
                let received = if terminal == terminals[0] {
                    terminals.len()
                } else {
                    0
                };
                self.tree[self.branch_of[cluster]].flow += 1 - received as i32;
            }
        }
        Ok(true)
    }

    /// Whether contraction alone shows that no cut is shorter than `heavy`. That needs no dual.
    pub(crate) fn settle(&mut self, whole: Network, heavy: u64, meter: &mut Meter) -> Step<bool> {
        if !look_useful(whole, heavy) {
            return Ok(false);
        }
        let giant = self.contract(whole, heavy, meter)?;
        for &terminal in whole.terminals {
            if self.sets.find(terminal) != giant
                && !self.is_held((whole.graph, whole.lengths), terminal, giant, heavy, meter)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a vertex's edges to the giant are heavy in sum, so that it counts as part of it.
    fn is_held(
        &mut self,
        (graph, lengths): (Adjacency, Lengths),
        vertex: Vertex,
        giant: Vertex,
        heavy: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        meter.spend(graph.row(vertex).len())?;
        let to_giant = graph
            .out(vertex)
            .filter(|out| self.sets.find(out.1) == giant);
        Ok(lengths.sum(to_giant.map(|out| out.0)) >= heavy)
    }

    /// Joins the ends of every heavy edge, and returns the cluster that most terminals are in.
    fn contract(&mut self, whole: Network, heavy: u64, meter: &mut Meter) -> Step<Vertex> {
        let graph = whole.graph;
        self.sets.restart(graph.count())?;
        if graph.link_count() <= LOW_DEGREE * graph.count() && graph.is_numbered_locally() {
            self.join_in_order(whole, heavy, meter)?;
        } else {
            self.join_giant_first(whole, heavy, meter)?;
        }
        Ok(self.commonest(whole.terminals))
    }

    /// For vertices that are numbered locally. Nearly every one then has heavy edges to earlier
    /// vertices of a single known set, and enters it with one write.
    fn join_in_order(&mut self, problem: Network, heavy: u64, meter: &mut Meter) -> Step {
        let (graph, is_heavy) = (problem.graph, problem.lengths.at_least(heavy));
        for block in graph.nodes().blocks(BLOCK) {
            meter.spend(
                graph.first[block.start()]
                    .until(graph.first[block.end()])
                    .len(),
            )?;
            for vertex in block {
                problem
                    .lengths
                    .prefetch(graph.first[vertex].plus(DARTS_AHEAD));
                let (mut least, mut greatest) = (vertex, Vertex::ZERO);
                for (dart, head) in graph.out(vertex) {
                    let (counts, set) = ((head < vertex) & is_heavy(dart), self.sets.parent(head));
                    least = least.min(select_unpredictable(counts, set, vertex));
                    greatest = greatest.max(select_unpredictable(counts, set, Vertex::ZERO));
                }
                self.sets.adopt(vertex, least);
                if greatest > least {
                    for (_, head) in graph
                        .out(vertex)
                        .filter(|&(dart, head)| head < vertex && is_heavy(dart))
                    {
                        self.sets.join(vertex, head);
                    }
                }
            }
        }
        Ok(())
    }

    /// For any numbering: reads as few neighbors as it can, since each is a cache miss.
    fn join_giant_first(&mut self, problem: Network, heavy: u64, meter: &mut Meter) -> Step {
        let (graph, is_heavy) = (problem.graph, problem.lengths.at_least(heavy));
        // Edges are picked without a branch, as whether one is heavy is a toss-up.
        let mut picked = [[Vertex::ZERO; 2]; BLOCK * FIRST_DARTS + 1];
        for block in graph.nodes().blocks(BLOCK) {
            meter.spend(BLOCK * FIRST_DARTS)?;
            let mut count = 0;
            for vertex in block {
                problem
                    .lengths
                    .prefetch(graph.first[vertex].plus(DARTS_AHEAD));
                graph.head.prefetch(graph.first[vertex].plus(DARTS_AHEAD));
                for (dart, head) in graph.out(vertex).take(FIRST_DARTS) {
                    picked[count] = [vertex, head];
                    self.sets.prefetch(head);
                    count += usize::from(is_heavy(dart));
                }
            }
            for &[u, v] in &picked[..count] {
                self.sets.join(u, v);
            }
        }
        self.sets.flatten();
        let giant = self.commonest(problem.terminals);
        for block in graph.nodes().blocks(BLOCK) {
            meter.spend(BLOCK)?;
            for vertex in block {
                // An edge between the giant and another cluster is seen from the other's end.
                if self.sets.parent(vertex) != giant {
                    meter.spend(graph.row(vertex).len())?;
                    for (_, head) in graph
                        .out(vertex)
                        .skip(FIRST_DARTS)
                        .filter(|out| is_heavy(out.0))
                    {
                        self.sets.join(vertex, head);
                    }
                }
            }
        }
        Ok(())
    }

    /// The cluster that most of a sample of the terminals are in.
    fn commonest(&mut self, terminals: &[Vertex]) -> Vertex {
        let sample: [_; 15] =
            std::array::from_fn(|at| self.sets.find(terminals[at * terminals.len() / 15]));
        let count = |cluster: &Vertex| sample.iter().filter(|&other| other == cluster).count();
        sample.into_iter().max_by_key(count).unwrap_or(sample[0])
    }

    /// Searches breadth first from a terminal to the tree, and adds the clusters on the way.
    fn attach(
        &mut self,
        problem: &PlaneProblem,
        terminal: Vertex,
        budget: &mut usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (graph, mut from) = (problem.plane.graph, 0);
        self.visits.assign([(terminal, Dart::NONE, usize::MAX)])?;
        self.visited[terminal] = true;
        // The terminals share a component, so the search cannot run dry.
        while self.branch_of[self.sets.find(self.visits[from].0)].is_none() {
            let vertex = self.visits[from].0;
            let Some(rest) = budget.checked_sub(graph.row(vertex).len()) else {
                return Ok(false);
            };
            *budget = rest;
            meter.spend(graph.row(vertex).len())?;
            for (dart, head) in graph.out(vertex) {
                self.visits
                    .push_if(!self.visited.replace(head, true), (head, dart, from))?;
            }
            from += 1;
        }
        self.visits
            .iter()
            .for_each(|visit| self.visited[visit.0] = false);
        Ok(self.graft(from).map(|()| true)?)
    }

    /// Walks from a visit in the tree back to the search's terminal.
    fn graft(&mut self, last: usize) -> Alloc {
        let (mut vertex, mut dart, mut from) = self.visits[last];
        while let Some(&before) = self.visits.get(from) {
            let cluster = self.sets.find(before.0);
            if self.branch_of[cluster].is_none() {
                let (parent, flow) = (self.branch_of[self.sets.find(vertex)], 0);
                self.branch_of[cluster] = self.tree.add(Branch { dart, parent, flow })?;
            }
            (vertex, dart, from) = before;
        }
        Ok(())
    }
}

/// Whether contracting is likely to beat the graph's own forest: the terminals' paths in the forest
/// are long, and there are about enough heavy edges to connect the vertices.
fn look_useful(problem: Network, heavy: u64) -> bool {
    let (vertices, darts) = (problem.graph.count(), problem.graph.links());
    let sample = darts.step_by((darts.len() / SAMPLES) | 1);
    let heavy_darts = sample
        .clone()
        .filter(|&dart| problem.lengths.at(dart) >= heavy);
    let heavy_edges = heavy_darts.count() as f64 / sample.len() as f64 * darts.len() as f64 / 2.0;
    heavy_edges >= 0.8 * vertices as f64 && problem.terminals.len() >= vertices.isqrt() / 16
}

//! Contraction: the clusters that heavy edges form, and a short tree between them.
//!
//! No better cut has an edge as long as the bound, so it splits no cluster. On easy input nearly
//! every terminal lies in one giant cluster, and only the few others need joining to it. Nothing
//! is rebuilt: the tree's edges are all that the sweep has to start from.

use std::hint::select_unpredictable;

use super::Problem;
use crate::graph::NONE;
use crate::memory::{Alloc, Grow, prefetch};
use crate::meter::{Meter, Step};
use crate::sets::Sets;
use crate::weight::DARTS_AHEAD;

const SAMPLES: usize = 128;
/// Joining along this many darts of each vertex nearly always forms the giant, whose own vertices
/// can then be skipped.
const FIRST_DARTS: usize = 2;
/// Up to this mean degree, reading all of a vertex's darts once is quicker than that.
const LOW_DEGREE: usize = 4;
const BLOCK: usize = 256;

/// A cluster of the tree.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// The dart from this cluster to its parent, or `NONE` at the root.
    pub(super) dart: u32,
    /// The index of its parent, which is less than its own.
    pub(super) parent: u32,
    /// What its terminals send: see [`windings`](super::windings).
    pub(super) flow: i32,
}

#[derive(Default)]
pub(super) struct Clusters {
    sets: Sets,
    pub(super) tree: Vec<Branch>,
    /// By the least vertex of a cluster: its index in `tree`.
    branch_of: Vec<u32>,
    /// The search for the tree: each vertex with the dart that reached it and that dart's visit.
    visits: Vec<Visit>,
    visited: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    dart: u32,
    from: u32,
}

impl Clusters {
    /// Whether contracting is likely to beat the graph's own forest: the terminals' paths in the
    /// forest are long, and there are about enough heavy edges to connect the vertices.
    pub(super) fn look_useful(problem: &Problem, heavy: u64) -> bool {
        let adjacency = problem.adjacency;
        let (vertices, darts) = (adjacency.vertex_count(), adjacency.head.len());
        let sample = (0..darts).step_by((darts / SAMPLES) | 1);
        let share = sample
            .clone()
            .filter(|&dart| problem.lengths.at(dart) >= heavy)
            .count() as f64
            / sample.len() as f64;
        let heavy_edges = share * darts as f64 / 2.0;
        heavy_edges >= 0.8 * vertices as f64 && problem.terminals.len() >= vertices.isqrt() / 16
    }

    /// Builds `tree`, and returns `false` if that takes more than `budget` visits.
    pub(super) fn span(
        &mut self,
        problem: &Problem,
        heavy: u64,
        mut budget: usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        let giant = self.contract(problem, heavy, meter)?;
        let vertices = problem.adjacency.vertex_count();
        self.tree.assign([Branch {
            dart: NONE,
            parent: NONE,
            flow: 0,
        }])?;
        meter.refill(&mut self.visited, vertices, false)?;
        meter.refill(&mut self.branch_of, vertices, NONE)?;
        self.branch_of[giant as usize] = 0;

        for block in problem.terminals.chunks(BLOCK) {
            meter.spend(block.len())?;
            for &terminal in block {
                let cluster = self.sets.find(terminal);
                if cluster == giant || self.is_held(problem, terminal, giant, heavy, meter)? {
                    continue;
                }
                if self.branch_of[cluster as usize] == NONE
                    && !self.attach(problem, terminal, &mut budget, meter)?
                {
                    return Ok(false);
                }
                let is_first = terminal == problem.terminals[0];
                let sent = if is_first {
                    1 - problem.terminals.len() as i32
                } else {
                    1
                };
                self.tree[self.branch_of[cluster as usize] as usize].flow += sent;
            }
        }
        Ok(true)
    }

    /// Whether a vertex's edges to the giant are heavy in sum, so that it counts as part of it.
    fn is_held(
        &mut self,
        problem: &Problem,
        vertex: u32,
        giant: u32,
        heavy: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let darts = problem.adjacency.darts(vertex);
        meter.spend(darts.len())?;
        let to_giant = darts.filter(|&dart| self.sets.find(problem.adjacency.head[dart]) == giant);
        Ok(to_giant
            .map(|dart| problem.lengths.at(dart))
            .fold(0, u64::saturating_add)
            >= heavy)
    }

    /// The index in `tree` of a vertex's cluster, or `NONE`.
    fn branch(&mut self, vertex: u32) -> u32 {
        self.branch_of[self.sets.find(vertex) as usize]
    }

    /// Joins the ends of every heavy edge, and returns the cluster that most terminals are in.
    fn contract(&mut self, problem: &Problem, heavy: u64, meter: &mut Meter) -> Step<u32> {
        let graph = problem.adjacency;
        if graph.head.len() <= LOW_DEGREE * graph.vertex_count() && graph.is_numbered_locally() {
            self.join_in_order(problem, heavy, meter)?;
        } else {
            self.join_giant_first(problem, heavy, meter)?;
        }
        Ok(self.commonest(problem.terminals))
    }

    /// For vertices that are numbered locally. Nearly every one then has heavy edges to earlier
    /// vertices of a single known set, and enters it with one write.
    fn join_in_order(&mut self, problem: &Problem, heavy: u64, meter: &mut Meter) -> Step {
        let (adjacency, is_heavy) = (problem.adjacency, problem.lengths.at_least(heavy));
        let vertices = adjacency.vertex_count() as u32;
        self.sets.restart(vertices as usize)?;
        for start in (0..vertices).step_by(BLOCK) {
            let end = vertices.min(start + BLOCK as u32);
            meter.spend(adjacency.darts(end - 1).end - adjacency.darts(start).start)?;
            for vertex in start..end {
                let darts = adjacency.darts(vertex);
                problem.lengths.prefetch(darts.start + DARTS_AHEAD);
                let (mut least, mut greatest) = (vertex, 0);
                for (&head, dart) in adjacency.head[darts.clone()].iter().zip(darts.clone()) {
                    let (counts, set) = ((head < vertex) & is_heavy(dart), self.sets.parent(head));
                    least = least.min(select_unpredictable(counts, set, vertex));
                    greatest = greatest.max(select_unpredictable(counts, set, 0));
                }
                self.sets.adopt(vertex, least);
                if greatest > least {
                    for dart in
                        darts.filter(|&dart| adjacency.head[dart] < vertex && is_heavy(dart))
                    {
                        self.sets.join(vertex, adjacency.head[dart]);
                    }
                }
            }
        }
        Ok(())
    }

    /// For any numbering: reads as few neighbors as it can, since each is a cache miss.
    fn join_giant_first(&mut self, problem: &Problem, heavy: u64, meter: &mut Meter) -> Step {
        let Problem {
            adjacency,
            lengths,
            terminals,
            ..
        } = *problem;
        let vertices = adjacency.vertex_count() as u32;
        let is_heavy = lengths.at_least(heavy);
        self.sets.restart(vertices as usize)?;
        // Edges are picked without a branch, as whether one is heavy is a toss-up.
        let mut picked = [[0; 2]; BLOCK * FIRST_DARTS + 1];
        for start in (0..vertices).step_by(BLOCK) {
            meter.spend(BLOCK * FIRST_DARTS)?;
            let mut count = 0;
            for vertex in start..vertices.min(start + BLOCK as u32) {
                let darts = adjacency.darts(vertex);
                lengths.prefetch(darts.start + DARTS_AHEAD);
                prefetch(&adjacency.head, darts.start + DARTS_AHEAD);
                for dart in darts.start..darts.end.min(darts.start + FIRST_DARTS) {
                    picked[count] = [vertex, adjacency.head[dart]];
                    self.sets.prefetch(adjacency.head[dart]);
                    count += usize::from(is_heavy(dart));
                }
            }
            for &[u, v] in &picked[..count] {
                self.sets.join(u, v);
            }
        }
        self.sets.flatten();
        let giant = self.commonest(terminals);
        for start in (0..vertices).step_by(BLOCK) {
            meter.spend(BLOCK)?;
            for vertex in start..vertices.min(start + BLOCK as u32) {
                // An edge between the giant and another cluster is seen from the other's end.
                if self.sets.parent(vertex) != giant {
                    meter.spend(adjacency.darts(vertex).len())?;
                    for dart in adjacency.darts(vertex).skip(FIRST_DARTS) {
                        if is_heavy(dart) {
                            self.sets.join(vertex, adjacency.head[dart]);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn commonest(&mut self, terminals: &[u32]) -> u32 {
        let mut sample = [NONE; 15];
        for (index, cluster) in sample.iter_mut().enumerate() {
            *cluster = self.sets.find(terminals[index * terminals.len() / 15]);
        }
        let count = |cluster: &u32| sample.iter().filter(|&other| other == cluster).count();
        sample
            .iter()
            .copied()
            .max_by_key(count)
            .unwrap_or(sample[0])
    }

    /// Searches breadth first from a terminal to the tree, and adds the clusters on the way.
    fn attach(
        &mut self,
        problem: &Problem,
        terminal: u32,
        budget: &mut usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        let adjacency = problem.adjacency;
        self.visits.assign([Visit {
            vertex: terminal,
            dart: NONE,
            from: NONE,
        }])?;
        self.visited[terminal as usize] = true;
        let mut from = 0;
        // The terminals share a component, so the search cannot run dry.
        while self.branch(self.visits[from].vertex) == NONE {
            let darts = adjacency.darts(self.visits[from].vertex);
            let Some(rest) = budget.checked_sub(darts.len()) else {
                return Ok(false);
            };
            *budget = rest;
            meter.spend(darts.len())?;
            for dart in darts {
                let vertex = adjacency.head[dart];
                if !std::mem::replace(&mut self.visited[vertex as usize], true) {
                    self.visits.try_push(Visit {
                        vertex,
                        dart: dart as u32,
                        from: from as u32,
                    })?;
                }
            }
            from += 1;
        }
        self.visits
            .iter()
            .for_each(|visit| self.visited[visit.vertex as usize] = false);
        self.graft(self.visits[from])?;
        Ok(true)
    }

    /// Walks from a visit in the tree back to the search's terminal.
    fn graft(&mut self, mut visit: Visit) -> Alloc {
        while let Some(&before) = self.visits.get(visit.from as usize) {
            let cluster = self.sets.find(before.vertex) as usize;
            if self.branch_of[cluster] == NONE {
                let parent = self.branch(visit.vertex);
                self.branch_of[cluster] = self.tree.len() as u32;
                self.tree.try_push(Branch {
                    dart: visit.dart,
                    parent,
                    flow: 0,
                })?;
            }
            visit = before;
        }
        Ok(())
    }
}

//! The step rule: subgradients with momentum, at every scale of the tree at once.
//!
//! A terminal with more than two edges in the tree is made dearer, and a leaf cheaper. By that
//! alone a cluster of m terminals takes about m times too long to move as one. So each cluster
//! that forms as the tree is joined, shortest edge first, also moves: by the edges that leave it
//! less two, times the width of the gap round it.

use super::tree::Penalties;
use crate::graph::{Edge, Vertex};
use crate::support::{Alloc, Id, IdVec, Meter, Sets, Step, ids};
use crate::tour::distances::REACH_BITS;

/// The size of the steps falls geometrically, from this share of the scale.
const FIRST_SIZE: f64 = 0.3;
/// Over n steps it falls by the factor `FALL * n`.
const FALL: f64 = 3.0;
/// Over n steps, a new subgradient has the share `NOVELTY / sqrt(n)` of the direction.
const NOVELTY: f64 = 3.0;
/// The most excess edges that count in the first step, at a terminal and at a cluster: a hub would
/// leap far past its rivals. The limits bias the steps, so they widen as the steps shrink.
const MOST_EXCESS: [f64; 2] = [3.0, 1.0];
/// What the width of a gap counts for, beside the scale.
const GAP_WEIGHT: f64 = 1.5;
/// Far above any useful penalty, and exact as a float.
const MOST_PENALTY: u64 = 1 << (REACH_BITS + 4);

ids! {
    /// The terminals, and then one for each edge of the tree.
    ClusterId;
}

fn alone(terminal: Vertex) -> ClusterId {
    ClusterId::new(terminal.index())
}

/// A terminal, or the union that an edge of the tree makes of two clusters.
#[derive(Clone, Copy, Default)]
struct Cluster {
    /// The penalised length at which it forms.
    level: u64,
    /// The number of edges that leave it, less 2.
    excess: i32,
    parent: ClusterId,
    /// Its move, with those of all the clusters round it.
    shift: f64,
}

pub(super) struct Stepper {
    /// The share of the fall that lies before the first of the steps.
    start: f64,
    taken: usize,
    step_count: usize,
    /// The mean length of an edge of the first tree.
    scale: f64,
    direction: IdVec<Vertex, f64>,
    clusters: IdVec<ClusterId, Cluster>,
    sets: Sets<Vertex>,
    /// By the least terminal of a set.
    newest: IdVec<Vertex, ClusterId>,
}

impl Stepper {
    /// Takes the tree without penalties.
    pub(super) fn new(tree: &[Edge], step_count: usize) -> Alloc<Self> {
        let count = tree.len() + 1;
        Ok(Self {
            start: 0.0,
            taken: 0,
            step_count,
            scale: tree.iter().map(|edge| edge.length as f64).sum::<f64>() / tree.len() as f64,
            direction: IdVec::filled(count, 0.0)?,
            clusters: IdVec::filled(2 * count - 1, Cluster::default())?,
            sets: Sets::default(),
            newest: IdVec::filled(count, ClusterId::NONE)?,
        })
    }

    /// How far the size of the steps has fallen: from 0 to 1, and further in a repeat.
    pub(super) fn progress(&self) -> f64 {
        self.start + self.taken as f64 / self.step_count as f64
    }

    /// Starts another fall from the middle of the last.
    pub(super) fn repeat(&mut self) {
        (self.start, self.taken) = (self.start + 0.5, 0);
    }

    /// Moves the penalties, under which `tree` is a minimum spanning tree, shortest edge first.
    pub(super) fn step(
        &mut self,
        tree: &[Edge],
        penalties: &mut Penalties,
        meter: &mut Meter,
    ) -> Step {
        let step_count = self.step_count as f64;
        let fallen = (FALL * step_count).powf(self.progress());
        let (size, most) = (
            FIRST_SIZE / fallen,
            MOST_EXCESS.map(|most| most * fallen.sqrt()),
        );
        self.gather_clusters(tree, penalties, meter)?;
        for at in self.clusters.ids().rev().skip(1) {
            let cluster = self.clusters[at];
            let parent = self.clusters[cluster.parent];
            let gap = (parent.level - cluster.level) as f64;
            self.clusters[at].shift = parent.shift + gap * f64::from(cluster.excess).min(most[1]);
        }

        let novelty = NOVELTY / step_count.sqrt();
        let mut least = i64::MAX;
        for at in penalties.ids() {
            let direction = &mut self.direction[at];
            let Cluster { excess, shift, .. } = self.clusters[alone(at)];
            let pull = self.scale * f64::from(excess).min(most[0]) + GAP_WEIGHT * shift;
            *direction += novelty * (pull - *direction);
            least = least.min(penalties[at] as i64 + (size * *direction) as i64);
        }
        // Adding the same to all penalties changes nothing, so the least is kept at 0.
        for (penalty, direction) in penalties
            .as_mut_slice()
            .iter_mut()
            .zip(self.direction.values())
        {
            let moved = *penalty as i64 + (size * direction) as i64 - least;
            *penalty = MOST_PENALTY.min(moved as u64);
        }
        self.taken += 1;
        meter.spend(penalties.len())
    }

    fn gather_clusters(&mut self, tree: &[Edge], penalties: &Penalties, meter: &mut Meter) -> Step {
        let (clusters, sets) = (&mut self.clusters, &mut self.sets);
        for (at, penalty) in penalties.pairs() {
            (clusters[alone(at)].level, clusters[alone(at)].excess) = (2 * penalty, -2);
            self.newest[at] = alone(at);
        }
        for end in tree.iter().chain(tree.last()).flat_map(|edge| edge.ends) {
            meter.spend(1)?;
            clusters[alone(end)].excess += 1;
        }
        sets.restart(penalties.len())?;
        for (union, edge) in clusters.ids().skip(penalties.len()).zip(tree) {
            meter.spend(2)?;
            let [a, b] = edge.ends.map(|end| sets.find(end));
            (clusters[union].level, clusters[union].excess) = (edge.length, 0);
            for part in [a, b].map(|set| self.newest[set]) {
                clusters[part].parent = union;
                clusters[union].excess += clusters[part].excess;
            }
            sets.join(a, b);
            self.newest[a.min(b)] = union;
        }
        Ok(())
    }
}

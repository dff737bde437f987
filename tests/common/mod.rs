//! What the solver's tests share: seeded instances, an independent solver, and a cut checker.
// Each test target uses its own part of this.
#![allow(dead_code)]

pub mod cases;
pub mod known;
pub mod oracle;
pub mod random;

use steinercut::{Cut, Graph};

/// How much of a long run to leave out: `cargo test` takes one part in `parts`. With
/// `STEINERCUT_THOROUGH` set, as it is in `.ci/run`, this is 1 and nothing is left out.
pub fn thinning(parts: usize) -> usize {
    match std::env::var_os("STEINERCUT_THOROUGH") {
        Some(_) => 1,
        None => parts,
    }
}

/// A problem as an edge list.
#[derive(Clone, Debug)]
pub struct Instance<W = i64> {
    pub vertex_count: usize,
    pub edges: Vec<[u32; 2]>,
    pub weights: Vec<W>,
    pub terminals: Vec<u32>,
}

impl<W> Instance<W> {
    pub fn graph(&self) -> Graph {
        Graph::from_edges(self.vertex_count, &self.edges).unwrap()
    }

    /// The same graph and terminals with other weights.
    pub fn reweighed<V>(&self, weight: impl FnMut(&W) -> V) -> Instance<V> {
        Instance {
            vertex_count: self.vertex_count,
            edges: self.edges.clone(),
            weights: self.weights.iter().map(weight).collect(),
            terminals: self.terminals.clone(),
        }
    }
}

/// A weight that a test can sum again.
pub trait Summable: steinercut::Weight {
    fn sum(weights: impl Iterator<Item = Self>) -> Self;
}

impl Summable for i64 {
    fn sum(weights: impl Iterator<Item = Self>) -> Self {
        weights.sum()
    }
}

impl Summable for f64 {
    fn sum(weights: impl Iterator<Item = Self>) -> Self {
        weights.map(|weight| weight.max(0.0)).sum()
    }
}

/// Checks that a cut separates terminals, and that its side, edges and weight agree.
///
/// `ends` has the two vertices of each position in `weights`. With `csr`, only the position whose
/// first vertex is in the side belongs to the cut.
#[track_caller]
pub fn check_cut<W: Summable>(
    cut: &Cut<W>,
    ends: &[[u32; 2]],
    csr: bool,
    weights: &[W],
    terminals: &[u32],
) {
    assert!(
        cut.side.is_sorted_by(|a, b| a < b),
        "the side is not ascending"
    );
    let inside = |vertex: &u32| cut.side.binary_search(vertex).is_ok();
    assert!(
        terminals.iter().any(inside) && !terminals.iter().all(inside),
        "no terminals are separated"
    );
    let leaves = |[u, v]: &[u32; 2]| inside(u) != inside(v) && (inside(u) || !csr);
    let edges: Vec<u32> = (0..ends.len() as u32)
        .filter(|&at| leaves(&ends[at as usize]))
        .collect();
    assert_eq!(
        cut.edges, edges,
        "these are not the edges that leave the side"
    );
    assert_eq!(
        cut.weight,
        W::sum(edges.iter().map(|&at| weights[at as usize]))
    );
}

/// [`check_cut`], and the rules for the side of a minimum cut.
#[track_caller]
pub fn check_min_cut<W: Summable>(cut: &Cut<W>, instance: &Instance<W>) {
    check_cut(
        cut,
        &instance.edges,
        false,
        &instance.weights,
        &instance.terminals,
    );
    assert!(
        !cut.side.contains(&instance.terminals[0]),
        "the side has the first terminal"
    );
}

//! Tests that need the inside of the solver: its budgets, and its count of work.

#[path = "../../../../tests/common/mod.rs"]
mod common;
mod properties;
mod work;

use super::Tuning;
use crate::{Graph, Options, Solver};

// Small graphs never exhaust the real budgets, so most routes here have tiny ones.
const NO_SWEEP: Tuning = Tuning {
    free_work: 0,
    sweep_share: 0,
    ..Tuning::TUNED
};
const PAIRS: Tuning = Tuning {
    pairs_share: 1 << 20,
    faces_per_paired_terminal: 0,
    ..NO_SWEEP
};
const NO_PAIRS: Tuning = Tuning {
    pairs_share: 0,
    ..NO_SWEEP
};
/// Sweeps and pairs that start, and fail part of the way.
const STARVED: Tuning = Tuning {
    always_cluster: true,
    free_work: 12,
    sweep_share: 2,
    pairs_share: 3,
    faces_per_paired_terminal: 0,
    ..Tuning::TUNED
};
const SWEEP: Tuning = Tuning {
    free_work: 1 << 40,
    large_search: 0,
    ..Tuning::TUNED
};
const CLUSTERS: Tuning = Tuning {
    always_cluster: true,
    ..SWEEP
};
const ROUTES: [Tuning; 7] = [
    CLUSTERS,
    Tuning::TUNED,
    Tuning::PLAIN,
    SWEEP,
    PAIRS,
    NO_PAIRS,
    STARVED,
];

fn solver(graph: &Graph, tuning: Tuning, threads: usize) -> Solver {
    let mut solver = Solver::new(graph, Options::new().set_threads(threads));
    solver.engine.tuning = Tuning {
        parallel_work: 0,
        ..tuning
    };
    solver
}

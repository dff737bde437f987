//! Tests that need the inside of the solver: its budgets, and its count of work.

#[path = "../../../tests/common/mod.rs"]
mod common;
mod lists;
mod once;
mod progress;
mod properties;
mod work;

use crate::cut::{Effort, Tuning};
use crate::{Graph, Options, Solver};
use common::Instance;
use common::random::{self, Rng};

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

const NO_SHRINK: Effort = Effort {
    shrink_ratio: 0,
    ..Effort::TUNED
};
const ANY_SHRINK: Effort = Effort {
    shrink_ratio: usize::MAX,
    ..Effort::TUNED
};
/// Flows that start, and give way to the planar solver or to a minimum cut.
const HASTY: Effort = Effort {
    free_work: 0,
    work_before_test: 1,
    trial_work: [1; 2],
    ..Effort::TUNED
};

/// One way through the solver.
#[derive(Clone, Copy, Debug)]
enum Route {
    Planar(Tuning),
    /// The planar solver, after an attempt by flows if many weights are 0.
    Support(Effort),
    /// On a graph whose planarity is left untested.
    General(Effort),
}

const ROUTES: [Route; 15] = [
    Route::General(Effort {
        merges_pairs: false,
        ..ANY_SHRINK
    }),
    Route::General(Effort {
        work_before_test: 0,
        ..HASTY
    }),
    Route::Support(Effort::TUNED),
    Route::Support(Effort {
        trial_work: [0; 2],
        ..HASTY
    }),
    Route::General(Effort::TUNED),
    Route::General(NO_SHRINK),
    Route::General(ANY_SHRINK),
    Route::General(HASTY),
    Route::Planar(CLUSTERS),
    Route::Planar(Tuning::TUNED),
    Route::Planar(Tuning::PLAIN),
    Route::Planar(SWEEP),
    Route::Planar(PAIRS),
    Route::Planar(NO_PAIRS),
    Route::Planar(STARVED),
];

fn solver(graph: &Graph, tuning: Tuning, threads: usize) -> Solver {
    let mut solver = Solver::new(graph, Options::new().set_threads(threads));
    solver.scratch.engine.methods.general.effort.tries_supports = false;
    solver.scratch.engine.methods.planar.tuning = Tuning {
        parallel_work: 0,
        ..tuning
    };
    solver
}

/// A new solver for each route that suits the instance.
fn solvers<W>(instance: &Instance<W>, threads: usize) -> Vec<(Route, Solver)> {
    let tested = instance.graph();
    let untested = Graph::from_edges_untested(instance.vertex_count, &instance.edges).unwrap();
    let with_effort = |graph, effort| {
        let mut solver = solver(graph, Tuning::TUNED, threads);
        solver.scratch.engine.methods.general.effort = effort;
        solver
    };
    let on_route = |route| match route {
        Route::Planar(tuning) => tested
            .is_planar()
            .then(|| (route, solver(&tested, tuning, threads))),
        Route::Support(effort) => tested
            .is_planar()
            .then(|| (route, with_effort(&tested, effort))),
        Route::General(effort) => Some((route, with_effort(&untested, effort))),
    };
    ROUTES.into_iter().filter_map(on_route).collect()
}

/// The number of graphs for a test that has `count` in a thorough run of the default length.
fn graphs(count: u64) -> u64 {
    const DEFAULT_GRAPHS: u64 = 20_000;
    let usual = DEFAULT_GRAPHS / common::thinning(8) as u64;
    count * std::env::var("STEINERCUT_GRAPHS").map_or(usual, |text| text.parse().unwrap())
        / DEFAULT_GRAPHS
}

/// Runs `test` on seeded instances: so many planar ones, and half as many with edges added at random.
fn each_instance(count: u64, size: usize, mut test: impl FnMut(&Instance, &mut Rng)) {
    for seed in 0..graphs(count) {
        let mut rng = Rng(seed << 20 ^ count ^ size as u64);
        let planar = random::planar(&mut rng, size);
        test(&planar, &mut rng);
        if seed % 2 == 0 {
            test(&random::crossed(&mut rng, planar), &mut rng);
        }
    }
}

//! Tests that need the inside of the solver: its budgets, and its count of work.

#[path = "../../../tests/common/mod.rs"]
mod common;
mod flow_work;
mod flows;
mod lists;
mod once;
mod progress;
mod properties;
mod trees;
mod work;

use std::cell::LazyCell;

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
    margin_ratio: 1,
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
/// Sweeps that find cuts and then fail, so that those are taken for a skeleton's minimum.
const GUESSES: Tuning = Tuning {
    guess_work: 0,
    free_work: 0,
    sweep_share: 6,
    ..STARVED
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
    short_work: 0,
    ..Effort::TUNED
};
/// Flows that start, and give way to the planar solver or to a minimum cut.
const HASTY: Effort = Effort {
    free_work: 0,
    work_before_test: 1,
    short_work: 1,
    ceiling_patience: 0,
    far_ratio: 0,
    overfull_ratio: 1,
    excess_ratio: 0,
    free_losses: 1 << 30,
    trial_work: [1; 2],
    ..Effort::TUNED
};

/// Flows that give way at once, the search trees too.
const NO_TREES: Effort = Effort {
    work_before_test: 0,
    short_work: 0,
    tree_work: 0,
    label_work: 1,
    trial_work: [0; 2],
    ..HASTY
};

/// One way through the solver.
#[derive(Clone, Copy, Debug)]
enum Route {
    /// A solver as its users get it.
    Default,
    Planar(Tuning),
    /// The planar solver, after an attempt by flows if many weights are 0. Without a hint, flows
    /// alone take a graph that is not planar.
    Support(Effort),
    /// On a graph whose planarity is left untested.
    General(Effort),
    /// On a graph that is drawn at random.
    Drawn(Effort),
    /// The same, with a planar solver that guesses.
    Guessing,
}

/// Skeletons that are given up as soon as they lack much.
const MISTRUST: Effort = Effort {
    excess_ratio: 16,
    free_losses: 0,
    ..HASTY
};

const ROUTES: [Route; 21] = [
    Route::Default,
    Route::Drawn(HASTY),
    Route::Drawn(NO_TREES),
    Route::Drawn(MISTRUST),
    Route::Guessing,
    Route::Support(NO_TREES),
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
    solver.scratch.engine.methods.general.effort.has_head_start = false;
    solver.scratch.engine.methods.takes_small = false;
    solver.scratch.engine.methods.planar.tuning = Tuning {
        parallel_work: 0,
        pairs_per_thread: 1,
        ..tuning
    };
    solver
}

fn solver_with(graph: &Graph, effort: Effort, threads: usize) -> Solver {
    let mut solver = solver(graph, Tuning::TUNED, threads);
    solver.scratch.engine.methods.general.effort = effort;
    // A skeleton whose sweeps succeed leaves its splits to the flows.
    if effort.free_work == 0 && graph.structure().shape().is_hinted() {
        solver.scratch.engine.methods.planar.tuning = if effort.tree_work == 0 {
            NO_SWEEP
        } else {
            PAIRS
        };
    }
    solver
}

/// A new solver, if the route suits the instance.
fn solver_on<W>(route: Route, instance: &Instance<W>, threads: usize) -> Option<Solver> {
    on_routes(&[route], instance, threads)
        .pop()
        .map(|(_, solver)| solver)
}

/// A new solver for each route that suits the instance.
fn solvers<W>(instance: &Instance<W>, threads: usize) -> Vec<(Route, Solver)> {
    on_routes(&ROUTES, instance, threads)
}

fn on_routes<W>(routes: &[Route], instance: &Instance<W>, threads: usize) -> Vec<(Route, Solver)> {
    let (count, edges) = (instance.vertex_count, &instance.edges);
    let tested = LazyCell::new(|| instance.graph());
    let untested = LazyCell::new(|| Graph::from_edges_untested(count, edges).unwrap());
    let drawn = LazyCell::new(|| {
        let mut rng = Rng(edges.len() as u64);
        let positions: Vec<_> = (0..count)
            .map(|_| [(); 2].map(|()| rng.below(9) as f64))
            .collect();
        Graph::from_drawing(count, edges, &positions).unwrap()
    });
    let on_route = |&route: &Route| {
        let solver = match route {
            Route::Default => Solver::new(&tested, Options::new().set_threads(threads)),
            Route::Planar(tuning) => tested
                .is_planar()
                .then(|| solver(&tested, tuning, threads))?,
            Route::Support(effort) => solver_with(&tested, effort, threads),
            Route::General(effort) => solver_with(&untested, effort, threads),
            Route::Drawn(effort) => {
                (!tested.is_planar()).then(|| solver_with(&drawn, effort, threads))?
            }
            Route::Guessing => {
                let mut solver =
                    (!tested.is_planar()).then(|| solver_with(&drawn, HASTY, threads))?;
                solver.scratch.engine.methods.planar.tuning = GUESSES;
                solver
            }
        };
        Some((route, solver))
    };
    routes.iter().filter_map(on_route).collect()
}

/// The number of graphs for a test that has `count` in a thorough run of the default length.
fn graphs(count: u64) -> u64 {
    const DEFAULT_GRAPHS: u64 = 20_000;
    let usual = DEFAULT_GRAPHS / common::thinning(16) as u64;
    count * std::env::var("STEINERCUT_GRAPHS").map_or(usual, |text| text.parse().unwrap())
        / DEFAULT_GRAPHS
}

/// Runs `test` on seeded instances: so many planar ones, and half as many with edges added at random.
fn each_instance(count: u64, size: usize, mut test: impl FnMut(&Instance, &mut Rng)) {
    for seed in 0..graphs(count) {
        each_of_seed(seed, count, size, &mut test);
    }
}

fn each_of_seed(seed: u64, count: u64, size: usize, mut test: impl FnMut(&Instance, &mut Rng)) {
    let mut rng = Rng(seed << 20 ^ count ^ size as u64);
    let planar = random::planar(&mut rng, size);
    test(&planar, &mut rng);
    if seed.is_multiple_of(2) {
        test(&random::crossed(&mut rng, planar), &mut rng);
    }
}

/// Weights of very different sizes, and the float that each sum of them stands for. Wide integers
/// with few digits are floats exactly, so the oracle's answer is exact too.
fn spread_out(
    instance: &Instance,
    rng: &mut Rng,
) -> (Instance<u128>, impl Fn(u128) -> f64 + use<>) {
    const INFINITE: u128 = 1 << 112;
    let (spread, infinite) = (rng.pick(&[1, 8, 30, 64]), rng.pick(&[0, 0, 0, 0, 20, 30]));
    let wide = instance.reweighed(|&weight| match rng.chance(infinite) {
        true => INFINITE,
        false => (weight as u128) << rng.below(spread),
    });
    let unit = rng.pick(&[1.0, 0.1, 1e-300, 5e-324, 1e250]);
    let real = move |weight: u128| match weight >= INFINITE {
        true => f64::INFINITY,
        false => weight as f64 * unit,
    };
    (wide, real)
}

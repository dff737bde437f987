//! What a host that runs for hours relies on: memory that stays level, and a small stack.

use std::thread;

use steinercut::{Algorithm, Graph, Options, Solver, Terminals};

use crate::common::thinning;
use crate::heap;
use crate::wells::wells;

const ALGORITHMS: &[Algorithm] = &[Algorithm::Auto, Algorithm::Divide, Algorithm::General];

#[test]
fn solving_again_allocates_only_the_result() {
    let grid = wells(32, 12);
    for &algorithm in ALGORITHMS {
        let mut solver = Solver::new(&grid.graph(), Options::new().set_algorithm(algorithm));
        for terminals in [Terminals::Only(&grid.terminals), Terminals::All] {
            let first = solver.min_cut(&grid.weights, terminals).unwrap();
            let before = heap::requests();
            let again = solver.min_cut(&grid.weights, terminals).unwrap();
            assert_eq!(
                heap::requests() - before,
                2,
                "{algorithm:?}: only side and edges"
            );
            assert_eq!(again, first);
        }
    }
}

#[test]
fn a_hundred_thousand_solves_do_not_grow_the_solver() {
    let mut grid = wells(5, 3);
    let mut solver = Solver::new(&grid.graph(), &Options::new());
    let mut solve = |times| {
        for _ in 0..times {
            grid.weights.rotate_left(1);
            solver.min_cut(&grid.weights, &grid.terminals).unwrap();
        }
        heap::held()
    };
    assert_eq!(solve(1000), solve(100_000));
}

fn long() -> u32 {
    1_000_000 / thinning(8) as u32
}

/// Builds the graph and solves it, with weights of 1, on a stack of 256 KB.
fn solves_on_a_small_stack(edges: Vec<[u32; 2]>, terminals: [u32; 3], expected: i64) {
    let solve = move || {
        let graph = Graph::from_edges(long() as usize + 1, &edges).unwrap();
        let weights = vec![1; edges.len()];
        for &algorithm in ALGORITHMS {
            let mut solver = Solver::new(&graph, Options::new().set_algorithm(algorithm));
            assert_eq!(
                solver.min_cut(&weights, &terminals).unwrap().weight,
                expected
            );
        }
    };
    thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(solve)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_long_path_needs_little_stack() {
    let n = long();
    let path = (0..n).map(|v| [v, v + 1]).collect();
    solves_on_a_small_stack(path, [1, n / 2, n - 1], 1);
}

#[test]
fn a_wheel_of_many_spokes_needs_little_stack() {
    let n = long();
    let wheel = (0..n).flat_map(|v| [[v, (v + 1) % n], [v, n]]);
    solves_on_a_small_stack(wheel.collect(), [0, n / 2, n], 3);
}

/// Chains of crossing edges keep the graph from being planar, but shrink away.
#[test]
fn solving_a_planar_kernel_again_allocates_only_the_result() {
    let mut grid = wells(70, 2);
    for weight in &mut grid.weights {
        *weight += 5000;
    }
    let first_new = grid.vertex_count as u32;
    for at in 0..2000 {
        let [a, b] = [at, (at + 1 + at % 5) % 2000].map(|end| first_new + end);
        grid.edges
            .extend([[a, b], [a, first_new + (at + 1) % 2000]]);
        grid.weights.extend([1 << 40; 2]);
    }
    grid.edges.push([0, first_new]);
    grid.weights.push(1 << 40);
    grid.vertex_count += 2000;
    let graph = grid.graph();
    assert!(!graph.is_planar());
    let mut solver = Solver::new(&graph, &Options::new());
    let first = solver.min_cut(&grid.weights, &grid.terminals).unwrap();
    let before = heap::requests();
    let again = solver.min_cut(&grid.weights, &grid.terminals).unwrap();
    assert_eq!(heap::requests() - before, 2, "only side and edges");
    assert_eq!(again, first);
}

//! Running out of memory gives an error, and leaves the handles usable.

use std::fmt::Debug;

use steinercut::{
    Algorithm, BoundMethod, BoundOptions, ErrorKind, Graph, Options, Result, Solver, Terminals,
};

use crate::common::thinning;
use crate::heap;
use crate::wells::wells;

/// Refuses each large allocation of `call` in turn, on a new state each time. The call must fail,
/// then give the right result on the same state, and leak nothing.
#[track_caller]
fn survives<S, T: PartialEq + Debug>(state: impl Fn() -> S, call: impl Fn(&mut S) -> Result<T>) {
    let expected = call(&mut state()).unwrap();
    let held = heap::held();
    for turn in (0..).step_by(thinning(11)) {
        assert_eq!(heap::held(), held, "a leak before turn {turn}");
        let mut state = state();
        let (result, refused) = heap::refusing(turn, || call(&mut state));
        if !refused {
            assert!(turn > 0, "the call allocates nothing large");
            return assert_eq!(result.unwrap(), expected);
        }
        assert_eq!(result.unwrap_err().kind(), ErrorKind::OutOfMemory);
        assert_eq!(call(&mut state).unwrap(), expected, "after turn {turn}");
    }
}

#[test]
fn building_a_graph_survives_each_refusal() {
    let grid = wells(40, 2);
    let plane = grid.graph().rotation().unwrap();
    let (offsets, neighbors) = (&plane.offsets, &plane.neighbors);
    survives(
        || (),
        |()| Graph::from_edges(grid.vertex_count, &grid.edges)?.rotation(),
    );
    survives(|| (), |()| Graph::from_csr(offsets, neighbors)?.rotation());
    survives(
        || (),
        |()| Graph::from_rotation(offsets, neighbors)?.rotation(),
    );
}

#[test]
fn solving_survives_each_refusal() {
    for algorithm in [Algorithm::Auto, Algorithm::Divide, Algorithm::General] {
        for terminal_count in [2, 12] {
            let grid = wells(36, terminal_count);
            let (graph, reals) = (grid.graph(), grid.reweighed(|&weight| weight as f64 / 7.0));
            let solver = || Solver::new(&graph, Options::new().set_algorithm(algorithm));
            survives(solver, |s| s.min_cut(&grid.weights, &grid.terminals));
            survives(solver, |s| s.min_cut(&reals.weights, Terminals::All));
            // A support: the edges that are left weigh the same, so that paths of them shrink.
            let support = grid.reweighed(|&weight| i64::from(weight % 5 < 3));
            survives(solver, |s| s.min_cut(&support.weights, &grid.terminals));
            survives(solver, |s| {
                s.cuts_below(&support.weights, Terminals::All, 2, 500)
            });
            survives(solver, |s| {
                Ok(s.cuts_below(&grid.weights, &grid.terminals, i64::MAX, 9)?
                    .cuts)
            });
        }
    }
}

#[test]
fn bounding_a_tour_survives_each_refusal() {
    let grids = [wells(12, 130), wells(17, 9)];
    for (grid, method, algorithm) in [
        (&grids[0], BoundMethod::Ascent, Algorithm::Auto),
        (&grids[1], BoundMethod::Ascent, Algorithm::Auto),
        (&grids[1], BoundMethod::Packing, Algorithm::Auto),
        (&grids[1], BoundMethod::Packing, Algorithm::General),
    ] {
        let graph = grid.graph();
        let mut settings = BoundOptions::new();
        settings.set_method(method).set_epsilon(1.0).unwrap();
        survives(
            || Solver::new(&graph, Options::new().set_algorithm(algorithm)),
            |s| s.tour_bound(&grid.weights, &grid.terminals, &settings),
        );
    }
}

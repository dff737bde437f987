//! Running out of memory gives an error, and leaves the handles usable.

use std::fmt::Debug;

use steinercut::{
    Algorithm, BoundMethod, BoundOptions, ErrorKind, Graph, Options, Result, Solver, Terminals,
};

use crate::common::thinning;
use crate::drawn::Drawn;
use crate::families::{Bridges, Family};
use crate::heap;
use crate::wells::wells;

/// Refuses each large allocation of `call` in turn, on a new state each time. The call must fail,
/// then give the right result on the same state, and leak nothing.
#[track_caller]
fn survives<S, T: PartialEq + Debug>(state: impl Fn() -> S, call: impl Fn(&mut S) -> Result<T>) {
    survives_by(|_| 11, state, call);
}

/// The same, where `cargo test` goes on from each turn by its `stride`.
#[track_caller]
fn survives_by<S, T: PartialEq + Debug>(
    stride: fn(usize) -> usize,
    state: impl Fn() -> S,
    call: impl Fn(&mut S) -> Result<T>,
) {
    let expected = call(&mut state()).unwrap();
    let held = heap::held();
    for turn in std::iter::successors(Some(0), |&turn| Some(turn + thinning(stride(turn)))) {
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
fn building_a_nearly_planar_graph_survives_each_refusal() {
    let (drawn, rows) = (
        Drawn::new(40, 2),
        Family::Wells.bridged(1600, Some(2), 1, Bridges::FEW),
    );
    // A graph that was built on the second try must solve as well.
    let solve = |graph: Graph, weights: &[i64], terminals: &[u32]| {
        assert!(!graph.is_planar());
        Solver::new(&graph, &Options::new()).min_cut(weights, terminals)
    };
    let (weights, terminals) = (&drawn.instance.weights, &drawn.instance.terminals);
    survives(|| (), |()| solve(drawn.graph()?, weights, terminals));
    let from_rows = || Graph::from_csr(&rows.offsets, &rows.neighbors);
    survives(
        || (),
        |()| solve(from_rows()?, &rows.weights, &rows.terminals),
    );
}

/// A planar graph and a nearly planar one, each with six terminals.
fn planar_and_nearly(width: u32) -> [(Graph, crate::common::Instance); 2] {
    let (grid, drawn) = (wells(width, 6), Drawn::new(width, 6));
    [
        (grid.graph(), grid),
        (drawn.graph().unwrap(), drawn.instance),
    ]
}

#[test]
fn groups_and_flows_survive_each_refusal() {
    for (graph, grid) in planar_and_nearly(36) {
        let solver = || Solver::new(&graph, &Options::new());
        let reals = grid.reweighed(|&weight| weight as f64 / 7.0).weights;
        let connected = [[0, 1, 2], [700, 701, 702], [1200, 1201, 1202]];
        let scattered: Vec<&[u32]> = grid.terminals.chunks(2).collect();
        survives(solver, |s| s.group_cut(&grid.weights, &connected));
        survives(solver, |s| s.group_cut(&reals, &scattered));
        let (source, sink) = (&grid.terminals[..1], &grid.terminals[1..2]);
        survives(solver, |s| s.max_flow(&grid.weights, source, sink));
        survives(solver, |s| s.max_flow(&reals, scattered[0], scattered[1]));
    }
}

#[test]
fn trees_and_odd_cuts_survive_each_refusal() {
    for (graph, grid) in planar_and_nearly(24) {
        let solver = || Solver::new(&graph, &Options::new());
        let reals = grid.reweighed(|&weight| weight as f64 / 7.0).weights;
        for terminals in [Terminals::Only(&grid.terminals), Terminals::All] {
            survives(solver, |s| {
                let tree = s.cut_tree(&grid.weights, terminals)?;
                let cut = tree.cut(grid.terminals[0], grid.terminals[1])?;
                Ok((tree.terminals, tree.parent, tree.weight, tree.node_of, cut))
            });
            survives(solver, |s| s.odd_cuts_below(&reals, terminals, 1e4, 50));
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
        // Each round allocates anew, so there are many turns, and each costs two whole bounds.
        survives_by(
            |turn| 11 + turn / 2,
            || Solver::new(&graph, Options::new().set_algorithm(algorithm)),
            |s| s.tour_bound(&grid.weights, &grid.terminals, &settings),
        );
    }
}

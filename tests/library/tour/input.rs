//! Input at the edges of what is ordinary, and input that is refused.

use steinercut::{
    Algorithm, BoundOptions, ErrorKind, Graph, Options, Result, Solver, Terminals, TourBound,
    Weight,
};

use super::oracle::{ascent, packing, solve};
use crate::common::Instance;
use crate::wells::wells;

fn both<W: Weight>(edges: &[([u32; 2], W)], terminals: &[u32]) -> [Result<TourBound>; 2] {
    let instance = Instance {
        vertex_count: 6,
        edges: edges.iter().map(|edge| edge.0).collect(),
        weights: edges.iter().map(|edge| edge.1).collect(),
        terminals: terminals.to_vec(),
    };
    [ascent(), packing(0.01)].map(|settings| solve(&instance, &settings))
}

#[track_caller]
fn assert_refused(results: [Result<TourBound>; 2], kind: ErrorKind, words: &str) {
    for error in results.map(Result::unwrap_err) {
        assert_eq!(error.kind(), kind);
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_tree_is_walked_twice_and_only_to_its_terminals() {
    let tree = [
        ([0, 1], 3),
        ([1, 2], 4),
        ([1, 3], 5),
        ([3, 4], 0),
        ([2, 2], 1),
        ([1, 0], 2),
    ];
    let [fast, packed] = both(&tree, &[2, 0, 2]).map(Result::unwrap);
    assert_eq!((fast.lower, packed.lower), (12.0, 12.0));
    assert_eq!((fast.penalties.len(), fast.upper), (2, f64::INFINITY));
    assert!(fast.solution.is_empty() && packed.penalties.is_empty());
    assert_eq!(packed.solution, [0.0, 2.0, 0.0, 0.0, 0.0, 2.0]);
}

#[test]
fn terminals_at_one_place_need_no_tour() {
    let [fast, packed] =
        both(&[([0, 1], 0), ([1, 2], 0), ([2, 0], 9)], &[0, 2]).map(Result::unwrap);
    assert_eq!((fast.lower, packed.lower, packed.upper), (0.0, 0.0, 0.0));
    assert_eq!(packed.solution, [2.0, 2.0, 0.0]);
}

#[test]
fn noise_is_zero_and_an_infinite_edge_is_closed() {
    let edges = [([0, 1], f64::INFINITY), ([1, 2], -1e-12), ([2, 0], 1.5)];
    let [fast, packed] = both(&edges, &[0, 1]).map(Result::unwrap);
    assert_eq!((fast.lower, packed.lower), (3.0, 3.0));
    assert_eq!(packed.solution, [0.0, 2.0, 2.0]);
}

/// The nearest float to twice this length is above it.
#[test]
fn a_long_integer_is_rounded_down() {
    for bound in both(&[([0, 1], i64::MAX)], &[0, 1]).map(Result::unwrap) {
        assert!((0.999_999..1.0).contains(&(bound.lower / 2f64.powi(64))));
        assert!(bound.upper >= 2f64.powi(64));
    }
}

#[test]
fn a_csr_graph_has_its_solution_at_both_ends() {
    let instance = wells(12, 7);
    let plane = instance.graph().rotation().unwrap();
    let graph = Graph::from_rotation(&plane.offsets, &plane.neighbors).unwrap();
    let length = |&edge: &u32| instance.weights[edge as usize];
    let lengths: Vec<_> = plane.positions.iter().map(length).collect();
    let mut solver = Solver::new(&graph, &Options::new());
    let bound = solver
        .tour_bound(&lengths, &instance.terminals, &packing(0.05))
        .unwrap();
    // The check of weights refuses any that differ between the ends of an edge.
    assert!(
        solver
            .min_cut(&bound.solution, &instance.terminals)
            .unwrap()
            .weight
            >= 2.0
    );
    let terms = lengths.iter().zip(&bound.solution);
    let cost: f64 = terms.map(|(&length, x)| length as f64 * x / 2.0).sum();
    assert!((cost / bound.upper - 1.0).abs() < 1e-9);
    assert!(solve(&instance, &ascent()).unwrap().lower <= bound.upper);
}

#[test]
fn a_solver_gives_the_same_bound_again() {
    let instance = wells(10, 2);
    let mut solver = Solver::new(&instance.graph(), &Options::new());
    for settings in [ascent(), packing(0.05)] {
        let mut bound = || solver.tour_bound(&instance.weights, Terminals::All, &settings);
        assert_eq!(bound().unwrap(), bound().unwrap());
    }
}

#[test]
fn parted_terminals_are_named() {
    let apart = both(&[([0, 1], 1), ([2, 3], 1)], &[1, 0, 3]);
    assert_refused(apart, ErrorKind::Disconnected, "terminals 1 and 3");
    let closed = both(&[([0, 1], 1.0), ([1, 2], f64::INFINITY)], &[1, 0, 2]);
    assert_refused(closed, ErrorKind::Disconnected, "terminals 1 and 2");
}

#[test]
fn bad_lengths_and_terminals_are_named() {
    assert_refused(
        both(&[([0, 1], -1)], &[0, 1]),
        ErrorKind::InvalidWeight,
        "[0] = -1",
    );
    assert_refused(
        both(&[([0, 1], f64::NAN)], &[0, 1]),
        ErrorKind::InvalidWeight,
        "NaN",
    );
    assert_refused(
        both(&[([0, 1], 1)], &[0, 6]),
        ErrorKind::InvalidTerminals,
        "[1] = 6",
    );
    assert_refused(
        both(&[([0, 1], 1)], &[1, 1]),
        ErrorKind::InvalidTerminals,
        "two distinct",
    );
}

#[test]
fn a_bound_beyond_the_floats_is_an_overflow() {
    for length in [f64::MAX, 0.6 * f64::MAX, 0.3 * f64::MAX] {
        let path = both(&[([0, 1], length), ([1, 2], length)], &[0, 2]);
        assert_refused(path, ErrorKind::Overflow, "too long");
    }
    let ring = [[0, 1], [1, 2], [2, 0]].map(|ends| (ends, 0.4 * f64::MAX));
    assert_refused(both(&ring, &[0, 1, 2]), ErrorKind::Overflow, "too long");
    let fits = [[0, 1], [1, 2], [2, 0]].map(|ends| (ends, 0.3 * f64::MAX));
    for bound in both(&fits, &[0, 1, 2]) {
        assert!((0.89..0.900_001).contains(&(bound.unwrap().lower / f64::MAX)));
    }
}

#[test]
fn a_bad_epsilon_is_refused() {
    for epsilon in [0.0, -0.5, 1e-7, f64::NAN, f64::INFINITY] {
        let error = BoundOptions::new().set_epsilon(epsilon).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn only_packing_with_divide_refuses_a_graph_that_is_not_planar() {
    let edges: Vec<_> = (0..5).flat_map(|u| (0..u).map(move |v| [u, v])).collect();
    let graph = Graph::from_edges(5, &edges).unwrap();
    let mut solver = Solver::new(&graph, Options::new().set_algorithm(Algorithm::Divide));
    let mut bound = |settings| solver.tour_bound(&[1; 10], Terminals::All, &settings);
    assert_eq!(
        bound(packing(0.05)).unwrap_err().kind(),
        ErrorKind::NotPlanar
    );
    assert_eq!(bound(ascent()).unwrap().lower, 5.0);
}

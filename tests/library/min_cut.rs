//! The rules of `Solver::min_cut`, case by case.

use steinercut::{
    Algorithm, Cut, Error, ErrorKind, Graph, Options, Solver, Terminals, Weight, min_cut,
};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::Divide, Algorithm::General];
const SQUARE: [[u32; 2]; 4] = [[0, 1], [1, 2], [2, 3], [3, 0]];
/// The path 0 - 1 - 2 as CSR arrays.
const PATH: (&[u32], &[u32]) = (&[0, 1, 3, 4], &[1, 0, 2, 1]);

/// The result of each algorithm on an edge list.
fn solve<W: Weight>(
    vertices: usize,
    edges: &[[u32; 2]],
    weights: &[W],
    terminals: &[u32],
) -> [Result<Cut<W>, Error>; 3] {
    let graph = Graph::from_edges(vertices, edges).unwrap();
    ALGORITHMS.map(|algorithm| {
        Solver::new(&graph, Options::new().set_algorithm(algorithm)).min_cut(weights, terminals)
    })
}

#[track_caller]
fn assert_cut<W: Weight>(
    results: [Result<Cut<W>, Error>; 3],
    weight: W,
    side: &[u32],
    edges: &[u32],
) {
    for cut in results.map(Result::unwrap) {
        assert_eq!(
            (cut.weight, &cut.side[..], &cut.edges[..], cut.stopped),
            (weight, side, edges, None)
        );
    }
}

#[track_caller]
fn assert_refused<W: Weight>(result: Result<Cut<W>, Error>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.message().contains(words), "{error}");
}

fn on_path<W: Weight>(weights: &[W], terminals: &[u32]) -> Result<Cut<W>, Error> {
    min_cut(PATH.0, PATH.1, weights, terminals, &Options::new())
}

/// The conquering step of Jue and Klein (2019) can return 1385 here.
#[test]
fn the_counterexample_to_the_paper() {
    #[rustfmt::skip]
    let table = [
        (0, 1, 477), (0, 8, 228), (0, 5, 106), (1, 2, 7465), (1, 16, 134), (2, 4, 288),
        (2, 7, 1053), (3, 4, 2761), (3, 12, 1333), (3, 6, 3609), (4, 5, 1558), (5, 10, 712),
        (6, 14, 357), (6, 7, 552), (7, 15, 203), (8, 9, 4990), (8, 10, 1566), (9, 11, 2128),
        (9, 17, 512), (10, 11, 1306), (11, 13, 83), (12, 14, 473), (12, 13, 2113), (13, 17, 125),
        (14, 15, 503), (15, 16, 32), (16, 17, 237),
    ];
    let (edges, weights) = (
        table.map(|(u, v, _)| [u, v]),
        table.map(|(.., weight)| weight),
    );
    for cut in solve(18, &edges, &weights, &[2, 10, 8, 4]).map(Result::unwrap) {
        assert_eq!((cut.weight, cut.side), (1314, vec![8, 9, 10, 11, 16, 17]));
    }
}

/// Vertex 1 is held to each terminal by nearly half of its degree. Beside the first bound the
/// difference is noise, but not beside the answer, and no finer scale exists for such weights.
#[test]
fn noise_is_no_excuse_among_the_least_floats() {
    let edges = [[0, 1], [1, 2], [1, 3], [0, 4], [2, 5], [3, 5], [3, 2]];
    let (light, heavy) = (1u64 << 20, 1 << 52);
    for nearly in [
        [light + 9, light / 2, light / 2],
        [light, light / 2 + 9, light / 2],
    ] {
        let units = nearly.into_iter().chain([heavy; 4]);
        let weights = Vec::from_iter(units.map(f64::from_bits));
        for terminals in [[4, 5], [5, 4]] {
            for cut in solve(6, &edges, &weights, &terminals) {
                assert_eq!(cut.unwrap().weight.to_bits(), light);
            }
        }
    }
}

#[test]
fn the_side_leaves_out_the_first_terminal() {
    assert_cut(
        solve(4, &SQUARE, &[9, 2, 9, 3], &[0, 2]),
        5,
        &[2, 3],
        &[1, 3],
    );
    assert_cut(
        solve(4, &SQUARE, &[9, 2, 9, 3], &[2, 0, 2]),
        5,
        &[0, 1],
        &[1, 3],
    );
    let all = min_cut(
        PATH.0,
        PATH.1,
        &[1, 1, 5, 5],
        Terminals::All,
        &Options::new(),
    )
    .unwrap();
    assert_eq!((all.side, all.edges), (vec![1, 2], vec![1]));
}

#[test]
fn parallel_edges_and_zeros_are_listed_and_loops_are_not() {
    let edges = [[0, 1], [1, 1], [1, 0], [1, 2], [0, 1]];
    assert_cut(
        solve(3, &edges, &[2, 50, 0, 9, 3], &[0, 2]),
        5,
        &[1, 2],
        &[0, 2, 4],
    );
}

#[test]
fn parallel_entries_may_pair_in_any_order() {
    let graph = Graph::from_csr(&[0, 3, 6], &[1, 1, 1, 0, 0, 0]).unwrap();
    let mut solver = Solver::new(&graph, &Options::new());
    let cut = solver.min_cut(&[1, 2, 4, 2, 4, 1], &[0, 1]).unwrap();
    assert_eq!((cut.weight, cut.edges), (7, vec![3, 4, 5]));
    let same_sum = solver.min_cut(&[1, 2, 4, 1, 3, 3], &[0, 1]);
    assert_refused(
        same_sum,
        ErrorKind::InvalidWeight,
        "weights[1] = 2 and weights[4] = 3",
    );
}

#[test]
fn terminals_in_different_components_give_zero() {
    assert_cut(
        solve(5, &[[0, 1], [2, 3]], &[4, 4], &[0, 1, 3]),
        0,
        &[2, 3],
        &[],
    );
    assert_cut(solve::<f64>(2, &[], &[], &[1, 0]), 0.0, &[0], &[]);
}

#[test]
fn integers_are_exact_up_to_the_largest() {
    const MAX: i64 = i64::MAX;
    assert_cut(
        solve(4, &SQUARE, &[MAX, MAX - 1, MAX, 1], &[0, 2]),
        MAX,
        &[2, 3],
        &[1, 3],
    );
    for result in solve(4, &SQUARE, &[MAX, MAX - 1, MAX, 2], &[0, 2]) {
        assert_refused(result, ErrorKind::Overflow, "9223372036854775807");
    }
    // Two parallel edges overflow, and the edge beyond them does not.
    assert_cut(
        solve(3, &[[0, 1], [0, 1], [1, 2]], &[MAX; 3], &[2, 0]),
        MAX,
        &[0, 1],
        &[2],
    );
}

#[test]
fn infinite_edges_are_cut_only_if_they_must_be() {
    const INF: f64 = f64::INFINITY;
    assert_cut(
        solve(4, &SQUARE, &[INF, 1e-300, INF, 0.0], &[0, 2]),
        1e-300,
        &[2, 3],
        &[1, 3],
    );
    assert_cut(
        solve(4, &SQUARE, &[INF, 0.0, INF, 0.0], &[0, 2]),
        0.0,
        &[2, 3],
        &[1, 3],
    );
    for result in solve(4, &SQUARE, &[INF, INF, 1.0, 1.0], &[0, 2]) {
        assert_eq!(result.unwrap().weight, INF);
    }
}

#[test]
fn floats_reach_the_largest() {
    const MAX: f64 = f64::MAX;
    assert_cut(
        solve(4, &SQUARE, &[MAX, MAX / 2.0, MAX, MAX / 4.0], &[0, 2]),
        MAX * 0.75,
        &[2, 3],
        &[1, 3],
    );
    assert_cut(
        solve(
            4,
            &SQUARE,
            &[f64::INFINITY, MAX, f64::INFINITY, 0.0],
            &[0, 2],
        ),
        MAX,
        &[2, 3],
        &[1, 3],
    );
    for result in solve(4, &SQUARE, &[MAX; 4], &[0, 2]) {
        assert_refused(result, ErrorKind::Overflow, "largest double");
    }
}

#[test]
fn noise_counts_as_zero_within_the_tolerance() {
    assert_eq!(
        on_path(&[-1e-9, 0.0, 1.0, 1.0], &[0, 2])
            .unwrap()
            .weight
            .to_bits(),
        0
    );
    let noisy = [1.0, 1.0, -1e-6, -1e-6];
    assert_refused(
        on_path(&noisy, &[0, 2]),
        ErrorKind::InvalidWeight,
        "weights[2] = -1e-6",
    );
    let cut = min_cut(
        PATH.0,
        PATH.1,
        &noisy,
        &[0, 2],
        Options::new().set_tolerance(1e-5).unwrap(),
    );
    assert_eq!(cut.unwrap().weight, 0.0);
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(
            Options::new().set_tolerance(bad).unwrap_err().kind(),
            ErrorKind::InvalidArgument
        );
    }
}

#[test]
fn bad_weights_are_named() {
    let (kind, ends) = (ErrorKind::InvalidWeight, &[0, 2]);
    assert_refused(on_path(&[1, 1, -4, -4], ends), kind, "weights[2] = -4");
    assert_refused(
        on_path(&[1.0, f64::NAN, 1.0, 1.0], ends),
        kind,
        "weights[1] = NaN",
    );
    assert_refused(
        on_path(&[1.0, 1.0, f64::NEG_INFINITY, 1.0], ends),
        kind,
        "weights[2] = -inf",
    );
    assert_refused(
        on_path(&[1, 1, 2, 3], ends),
        kind,
        "weights[2] = 2 and weights[3] = 3",
    );
    // These two faults cancel in a plain sum.
    assert_refused(
        on_path(&[1, 2, 2, 1], ends),
        kind,
        "weights[0] = 1 and weights[1] = 2",
    );
    // The planarity test reorders the rows.
    let mut reordered = Solver::new(&Graph::from_csr(PATH.0, PATH.1).unwrap(), &Options::new());
    assert_refused(reordered.min_cut(&[1, 2, 2, 1], ends), kind, "differ");
    assert_refused(
        on_path(&[1, 1, 1], ends),
        ErrorKind::InvalidArgument,
        "3 entries, but the graph needs 4",
    );
    let [on_a_loop, ..] = solve(2, &[[0, 1], [1, 1]], &[1, -1], &[0, 1]);
    assert_refused(on_a_loop, kind, "weights[1] = -1");
}

#[test]
fn bad_terminals_are_named() {
    let kind = ErrorKind::InvalidTerminals;
    assert_refused(on_path(&[1; 4], &[0, 3]), kind, "terminals[1] = 3");
    assert_refused(on_path(&[1; 4], &[1, 1]), kind, "vertex 1 is the only one");
    assert_refused(on_path(&[1; 4], &[]), kind, "two distinct terminals");
    assert_refused(
        min_cut::<i64>(&[0, 0], &[], &[], Terminals::All, &Options::new()),
        kind,
        "two distinct terminals",
    );
}

#[test]
fn only_divide_refuses_a_graph_that_is_not_planar() {
    let k33: Vec<[u32; 2]> = (0..9).map(|edge| [edge / 3, 3 + edge % 3]).collect();
    let [auto, divide, general] = solve(6, &k33, &[1; 9], &[0, 1]);
    assert_eq!((auto.unwrap().weight, general.unwrap().weight), (3, 3));
    assert_refused(divide, ErrorKind::NotPlanar, "not planar");
}

/// Twins that lie far apart are compared through a hash.
#[test]
fn unequal_weights_are_refused_in_a_large_shuffled_graph() {
    let mut names: Vec<u32> = (0..100_000).collect();
    crate::common::random::Rng(1).shuffle(&mut names);
    let mut rows = vec![Vec::new(); names.len()];
    for pair in names.windows(2) {
        rows[pair[0] as usize].push(pair[1]);
        rows[pair[1] as usize].push(pair[0]);
    }
    let ends = rows.iter().scan(0, |end, row| {
        *end += row.len() as u32;
        Some(*end)
    });
    let (offsets, neighbors): (Vec<_>, _) = ([0].into_iter().chain(ends).collect(), rows.concat());
    for build in [Graph::from_rotation, Graph::from_csr] {
        let mut solver = Solver::new(&build(&offsets, &neighbors).unwrap(), &Options::new());
        let mut weights = vec![5; neighbors.len()];
        assert_eq!(solver.min_cut(&weights, &[0, 1]).unwrap().weight, 5);
        // The second fault cancels the first in a plain sum.
        for (at, weight) in [(70, 6), (90_000, 4)] {
            weights[at] = weight;
            assert_refused(
                solver.min_cut(&weights, &[0, 1]),
                ErrorKind::InvalidWeight,
                "differ",
            );
        }
    }
}

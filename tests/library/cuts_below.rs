//! Which cuts `Solver::cuts_below` picks, and what it refuses.

use std::time::Duration;

use steinercut::{Algorithm, Cut, ErrorKind, Graph, Options, Solver, Stop, Terminals};

/// The lists of each algorithm that takes the graph.
fn lists(
    edges: &[([u32; 2], i64)],
    terminals: Terminals,
    threshold: i64,
    max_cuts: usize,
) -> Vec<Vec<Cut<i64>>> {
    let (ends, weights): (Vec<_>, Vec<_>) = edges.iter().copied().unzip();
    let vertex_count = *ends.as_flattened().iter().max().unwrap() as usize + 1;
    let graph = Graph::from_edges(vertex_count, &ends).unwrap();
    let algorithms = [Algorithm::Auto, Algorithm::General, Algorithm::Divide];
    let list = |&algorithm: &Algorithm| {
        let mut solver = Solver::new(&graph, Options::new().set_algorithm(algorithm));
        solver
            .cuts_below(&weights, terminals, threshold, max_cuts)
            .unwrap()
            .cuts
    };
    algorithms[..2 + usize::from(graph.is_planar())]
        .iter()
        .map(list)
        .collect()
}

/// `count` cliques of `size` vertices, whose edges weigh 10.
fn cliques(count: u32, size: u32) -> Vec<([u32; 2], i64)> {
    let earlier = |v: u32| (v / size * size..v).map(move |u| ([u, v], 10));
    (0..count * size).flat_map(earlier).collect()
}

fn sorted_sides(cuts: &[Cut<i64>]) -> Vec<Vec<u32>> {
    let mut sides: Vec<_> = cuts.iter().map(|cut| cut.side.clone()).collect();
    sides.sort();
    sides
}

#[test]
fn each_part_with_a_terminal_gets_a_cut() {
    for size in [3, 5] {
        let mut edges = cliques(6, size);
        edges.extend((1..6).map(|part| ([0, part * size], 0)));
        let terminals = [0, 1, 2 * size, 3 * size, 5 * size + 1];
        let part = |index: u32| (index * size..(index + 1) * size).collect::<Vec<_>>();
        for cuts in lists(&edges, (&terminals).into(), 5, 100) {
            assert_eq!(sorted_sides(&cuts), [0, 2, 3, 5].map(part));
        }
    }
}

#[test]
fn a_part_that_is_most_of_the_graph_is_given_by_the_rest() {
    let mut edges = cliques(1, 6);
    edges.extend([([6, 7], 10), ([8, 9], 10)]);
    for cuts in lists(&edges, Terminals::All, 5, 100) {
        assert_eq!(
            sorted_sides(&cuts),
            [vec![6, 7], vec![6, 7, 8, 9], vec![8, 9]]
        );
    }
}

#[test]
fn two_parts_are_one_cut() {
    for cuts in lists(&cliques(2, 3), Terminals::All, 5, 100) {
        assert_eq!(sorted_sides(&cuts), [[3, 4, 5]]);
    }
}

#[test]
fn every_link_of_a_chain_is_found() {
    for size in [4, 6] {
        let mut edges = cliques(40, size);
        edges
            .extend((1..40).map(|link| ([link * size - 1, link * size], 12 + i64::from(link % 7))));
        for cuts in lists(&edges, Terminals::All, 20, 100) {
            assert_eq!(cuts.len(), 39);
            assert!(cuts.iter().all(|cut| cut.edges.len() == 1));
        }
    }
}

/// A grid with 36 square districts. Each has a light border, which can be bent in many ways that
/// are all below the threshold, and lighter than the next district's.
#[test]
fn cuts_are_spread_and_not_variants_of_the_lightest() {
    const WIDTH: u32 = 72;
    let district = |vertex: u32| {
        let (x, y) = (vertex % WIDTH, vertex / WIDTH);
        ((3..9).contains(&(x % 12)) && (3..9).contains(&(y % 12))).then_some(y / 12 * 6 + x / 12)
    };
    let is_rim =
        |vertex: u32| [3, 8].contains(&(vertex % 12)) || [3, 8].contains(&(vertex / WIDTH % 12));
    let across = (0..WIDTH * WIDTH)
        .filter(|v| (v + 1) % WIDTH != 0)
        .map(|v| [v, v + 1]);
    let down = (WIDTH..WIDTH * WIDTH).map(|v| [v - WIDTH, v]);
    let weight = |[u, v]: [u32; 2]| match (district(u), district(v)) {
        (None, None) => 9000,
        (Some(index), Some(_)) if is_rim(u) != is_rim(v) => 150 + 3 * i64::from(index),
        (Some(_), Some(_)) => 9000,
        (Some(index), None) | (None, Some(index)) => 100 + 2 * i64::from(index),
    };
    let edges: Vec<_> = across
        .chain(down)
        .map(|ends| (ends, weight(ends)))
        .collect();
    let middles: Vec<u32> = (0..36)
        .map(|index| (index / 6 * 12 + 5) * WIDTH + index % 6 * 12 + 5)
        .collect();
    for terminals in [Terminals::All, Terminals::Only(&middles)] {
        for cuts in lists(&edges, terminals, 5000, 100) {
            let mut found: Vec<_> = cuts.iter().map(|cut| district(cut.side[0])).collect();
            found.sort();
            found.dedup();
            assert_eq!(found, (0..36).map(Some).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_long_path_gives_many_cuts_in_little_space() {
    let edges: Vec<_> = (1..50_000).map(|v| ([v - 1, v], 3)).collect();
    for cuts in lists(&edges, Terminals::All, 4, usize::MAX) {
        let volume: usize = cuts.iter().map(|cut| cut.side.len()).sum();
        assert!(
            cuts.len() >= 32 && volume <= 2_000_000,
            "{} cuts hold {volume}",
            cuts.len()
        );
    }
}

#[test]
fn a_cut_that_overflows_is_below_no_threshold() {
    for max_cuts in [1, 5] {
        let edges = [([0, 1], i64::MAX), ([0, 1], 1)];
        assert!(
            lists(&edges, Terminals::All, i64::MAX, max_cuts)
                .iter()
                .all(Vec::is_empty)
        );
    }
}

#[test]
fn thresholds_and_counts_are_checked() {
    let mut solver = Solver::new(&Graph::from_edges(2, &[[0, 1]]).unwrap(), &Options::new());
    let mut below = |weight: f64, threshold, max_cuts| {
        solver.cuts_below(&[weight], Terminals::All, threshold, max_cuts)
    };
    for (result, words) in [
        (below(1.0, f64::NAN, 1), "threshold = NaN"),
        (below(1.0, 2.0, 0), "max_cuts = 0"),
    ] {
        let error = result.unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidArgument && error.message().contains(words),
            "{error}"
        );
    }
    assert_eq!(
        below(-1.0, -5.0, 2).unwrap_err().kind(),
        ErrorKind::InvalidWeight
    );
    for (weight, threshold, count) in [
        (0.0, 0.0, 0),
        (0.0, -1.0, 0),
        (0.0, 5e-324, 1),
        (f64::MAX, f64::INFINITY, 1),
        (f64::INFINITY, f64::INFINITY, 0),
    ] {
        assert_eq!(
            below(weight, threshold, 2).unwrap().cuts.len(),
            count,
            "{weight} below {threshold}"
        );
    }
}

#[test]
fn a_stopped_list_says_so_and_holds_true_cuts() {
    let path = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]]).unwrap();
    let mut solver = Solver::new(&path, Options::new().set_time_limit(Some(Duration::ZERO)));
    for max_cuts in [1, 5] {
        let list = solver
            .cuts_below(&[9, 1, 3], Terminals::All, 4, max_cuts)
            .unwrap();
        let found: Vec<_> = list
            .cuts
            .iter()
            .map(|cut| (cut.weight, cut.stopped))
            .collect();
        assert_eq!(
            (list.stopped, found),
            (Some(Stop::TimeLimit), vec![(3, Some(Stop::TimeLimit))])
        );
    }
}

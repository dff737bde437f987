//! Shapes on which plain subgradient steps stall. Packing proves how close ascent comes.

use super::oracle::{ascent, check_penalties, check_solution, distances, packing, solve};
use crate::common::random::Rng;
use crate::common::{Instance, oracle::min_cut};

#[track_caller]
fn check(
    edges: impl IntoIterator<Item = (u32, u32, usize)>,
    is_terminal: impl FnMut(&u32) -> bool,
) {
    let entry = |(u, v, length)| ([u, v], length as i64);
    let (edges, weights): (Vec<_>, _) = edges.into_iter().map(entry).unzip();
    let count = edges.as_flattened().iter().max().unwrap() + 1;
    let instance = Instance {
        vertex_count: count as usize,
        edges,
        weights,
        terminals: (0..count).filter(is_terminal).collect(),
    };
    let [fast, packed] = [ascent(), packing(0.002)].map(|how| solve(&instance, &how).unwrap());
    check_penalties(&fast, &distances(&instance).unwrap());
    check_solution(&packed, &instance, min_cut);
    let share = fast.lower / packed.upper;
    assert!((0.995..=1.0).contains(&share), "{share}");
}

fn grid(width: u32, height: u32) -> impl Iterator<Item = (u32, u32)> {
    let across = (0..width * height).filter(move |v| (v + 1) % width != 0);
    let down = (0..width * (height - 1)).map(move |v| (v, v + width));
    across.map(|v| (v, v + 1)).chain(down)
}

#[test]
fn clusters_within_clusters() {
    for base in [3usize, 10, 1000] {
        let rng = &mut Rng(1);
        let level = |u: u32, v: u32| if v == u + 1 { v % 16 } else { v / 16 }.trailing_zeros();
        let edge = |(u, v)| (u, v, (10 + rng.below(10)) * base.pow(level(u, v)));
        check(grid(16, 16).map(edge), |_| true);
    }
}

#[test]
fn a_necklace_of_rings() {
    let rng = &mut Rng(2);
    let bead = |at: u32| [(0, 1), (1, 2), (2, 0), (2, 3)].map(|(u, v)| (3 * at + u, 3 * at + v));
    let edge = |(u, v)| (u, v, 1 + rng.below(100));
    check((0..150).flat_map(bead).map(edge), |_| true);
}

#[test]
fn a_tree_of_rings() {
    let rng = &mut Rng(3);
    let mut edges = Vec::new();
    for ring in 0..120 {
        let (new, old) = (3 * ring + 1, rng.below(3 * ring as usize + 1) as u32);
        let ends = [
            (old, new),
            (new, new + 1),
            (new + 1, new + 2),
            (new + 2, new),
        ];
        edges.extend(ends.map(|(u, v)| (u, v, 1 << rng.below(12))));
    }
    check(edges, |vertex| vertex % 3 != 1);
}

#[test]
fn spokes_between_two_hubs() {
    for hubs_are_terminals in [false, true] {
        let rng = &mut Rng(4);
        let spokes = (2..300).flat_map(|middle| [(0, middle), (1, middle)]);
        let edges = spokes.map(|(u, v)| (u, v, 10 + rng.below(1000)));
        check(edges, |&vertex| vertex > 1 || hubs_are_terminals);
    }
}

#[test]
fn a_ring_with_one_long_edge() {
    for long in [1, 200, 399, 1000] {
        let edge = |at| (at, (at + 1) % 400, if at == 0 { long } else { 1 });
        check((0..400).map(edge), |_| true);
    }
}

#[test]
fn three_long_paths() {
    let path = |at: u32| {
        let first = 2 + 100 * at;
        let inner = (first..first + 99).map(|v| (v, v + 1, 1));
        inner.chain([(0, first, 1), (first + 99, 1, 1)])
    };
    check((0..3).flat_map(path), |_| true);
}

#[test]
fn a_long_strip_with_ties() {
    let rng = &mut Rng(5);
    check(grid(3, 200).map(|(u, v)| (u, v, 1)), |_| rng.chance(30));
}

#[test]
fn a_complete_graph() {
    let rng = &mut Rng(6);
    let pairs = (0..60).flat_map(|u| (0..u).map(move |v| (u, v)));
    check(pairs.map(|(u, v)| (u, v, 1 + rng.below(1000))), |vertex| {
        vertex % 4 != 0
    });
}

/// The two stops are next to each other. The edge of length 0 lies on a long way round.
#[test]
fn an_edge_of_length_zero_that_no_tour_needs_is_left_out() {
    let instance = Instance {
        vertex_count: 6,
        edges: vec![
            [0, 1],
            [0, 2],
            [1, 3],
            [2, 3],
            [2, 4],
            [3, 5],
            [4, 5],
            [0, 4],
            [1, 5],
        ],
        weights: vec![1, 1000, 1000, 0, 1000, 1000, 1000, 1000, 1000],
        terminals: vec![0, 1],
    };
    let packed = solve(&instance, &packing(0.01)).unwrap();
    check_solution(&packed, &instance, min_cut);
    assert!(packed.solution[3] < 0.01, "{:?}", packed.solution);
}

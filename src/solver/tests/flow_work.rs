//! The count of work of flows, against that for the same problem in another form.

use super::common::random::Rng;
use super::solver_with;
use super::work::cylinder;
use crate::cut::Effort;
use crate::{Algorithm, Graph, Options, Solver};

const SIDE: u32 = 128;
const COUNT: u32 = SIDE * SIDE;
/// The vertices on a ring of a tube.
const AROUND: u32 = SIDE / 2;

/// Row by row, as a program would write it.
fn lattice() -> Vec<[u32; 2]> {
    let edges = (0..COUNT).flat_map(|v| [[v, v + 1], [v, v + SIDE]]);
    edges
        .filter(|&[u, v]| v < COUNT && (v > u + 1 || v % SIDE > 0))
        .collect()
}

fn place(vertex: u32) -> [f64; 2] {
    [vertex % SIDE, vertex / SIDE].map(f64::from)
}

/// A cylinder with an edge across two others at one vertex in so many.
fn bridged(one_in: u32, rng: &mut Rng) -> Vec<[u32; 2]> {
    let mut edges = cylinder(COUNT, AROUND);
    let starts = (0..COUNT / one_in).map(|_| rng.below((COUNT - 3 * AROUND) as usize) as u32);
    edges.extend(starts.map(|v| [v, v + 2 * AROUND + 1]));
    edges.sort_unstable();
    edges
}

/// A vertex of a cylinder that is drawn as rings, moved outwards and onwards by a `shift`.
fn on_rings(vertex: u32, shift: f64) -> [f64; 2] {
    let radius = f64::from(4 * SIDE + vertex / AROUND) + shift;
    let turn = f64::from(vertex % AROUND) + shift;
    let (sin, cos) = (turn * std::f64::consts::TAU / f64::from(AROUND)).sin_cos();
    [radius * cos, radius * sin]
}

const WELLS: [u32; 2] = [40 * SIDE + 36, 90 * SIDE + 88];

/// Weights that fall with the distance from a terminal, so that the rings round it nearly tie.
fn wells(edges: &[[u32; 2]], rng: &mut Rng) -> Vec<i64> {
    let weigh = |ends: &[u32; 2]| {
        let [[x, y], [u, v]] = ends.map(place);
        let to = |[a, b]: [f64; 2]| ((x + u) / 2.0 - a).hypot((y + v) / 2.0 - b);
        let r = WELLS
            .map(place)
            .map(to)
            .into_iter()
            .fold(22.0, f64::min)
            .max(0.5);
        ((900 + rng.below(200)) as f64 * 1e3 * (1.0 + 3.0 / r) / r) as i64
    };
    edges.iter().map(weigh).collect()
}

/// A cylinder with heavy ends, and its terminals.
fn tube(one_in: u32, rng: &mut Rng) -> (Vec<[u32; 2]>, Vec<i64>, [u32; 2]) {
    let edges = bridged(one_in, rng);
    let weigh = |&[u, v]: &[u32; 2]| match u.max(v) < AROUND || u.min(v) >= COUNT - AROUND {
        true => 1_000_000,
        false => 900 + rng.below(200) as i64,
    };
    let weights = edges.iter().map(weigh).collect();
    (edges, weights, [0, COUNT - 1])
}

/// The weight of a call's cut, and the call's work for each dart.
fn passes(graph: &Graph, algorithm: Algorithm, call: impl Fn(&mut Solver) -> i64) -> (i64, f64) {
    let mut solver = Solver::new(graph, Options::new().set_algorithm(algorithm));
    let (weight, darts) = (call(&mut solver), graph.structure().rows().link_count());
    (weight, solver.scratch.work as f64 / darts as f64)
}

/// The same for a minimum cut.
fn cut_passes(
    graph: &Graph,
    algorithm: Algorithm,
    weights: &[i64],
    terminals: &[u32],
) -> (i64, f64) {
    passes(graph, algorithm, |solver| {
        solver.min_cut(weights, terminals).unwrap().weight
    })
}

/// The passes of a cut with the edges as they are listed, and shuffled.
fn in_both_orders(edges: &[[u32; 2]], weights: &[i64], ends: [u32; 2], rng: &mut Rng) -> [f64; 2] {
    let mut list = Vec::from_iter(edges.iter().copied().zip(weights.iter().copied()));
    let [listed, shuffled] = [(); 2].map(|()| {
        let (edges, weights): (Vec<_>, Vec<_>) = list.iter().copied().unzip();
        rng.shuffle(&mut list);
        let graph = Graph::from_edges_untested(COUNT as usize, &edges).unwrap();
        cut_passes(&graph, Algorithm::General, &weights, &ends)
    });
    assert_eq!(listed.0, shuffled.0);
    [listed.1, shuffled.1]
}

fn assert_order_hardly_matters(runs: impl Iterator<Item = [f64; 2]>) {
    let [listed, shuffled] = runs.fold([0.0; 2], |sum, run| [sum[0] + run[0], sum[1] + run[1]]);
    assert!(listed < 1.25 * shuffled, "{listed} against {shuffled}");
}

#[test]
fn a_preflow_is_as_quick_on_rows_that_are_all_alike() {
    let (edges, rng) = (lattice(), &mut Rng(1));
    assert_order_hardly_matters((0..24).map(|_| {
        let weights = Vec::from_iter(edges.iter().map(|_| 1 + rng.below(1000) as i64));
        let ends = [0, COUNT / 2].map(|half| half + rng.below(COUNT as usize / 2) as u32);
        in_both_orders(&edges, &weights, ends, rng)
    }));
}

#[test]
fn a_pseudoflow_is_as_quick_on_rows_that_are_all_alike() {
    let rng = &mut Rng(2);
    assert_order_hardly_matters((0..4).map(|_| {
        let (edges, weights, ends) = tube(500, rng);
        in_both_orders(&edges, &weights, ends, rng)
    }));
}

#[test]
fn a_maximum_flow_is_sent_once() {
    let (edges, weights, ends) = tube(500, &mut Rng(3));
    let graph = Graph::from_edges(COUNT as usize, &edges).unwrap();
    let cut = cut_passes(&graph, Algorithm::General, &weights, &ends);
    let flow = passes(&graph, Algorithm::General, |solver| {
        solver
            .max_flow(&weights, &ends[..1], &ends[1..])
            .unwrap()
            .cut
            .weight
    });
    assert_eq!(flow.0, cut.0);
    assert!(flow.1 < cut.1 + 8.0, "{flow:?} against {cut:?}");
}

#[test]
fn a_stray_member_leaves_its_group_in_the_plane() {
    let edges = lattice();
    let weights = wells(&edges, &mut Rng(4));
    let graph = Graph::from_edges(COUNT as usize, &edges).unwrap();
    // The stray member comes first, and yet is not the one that the skeleton is solved for.
    let groups = [vec![COUNT - 9, WELLS[0]], vec![WELLS[1]]];
    let [general, tied] = [Algorithm::General, Algorithm::Auto].map(|algorithm| {
        passes(&graph, algorithm, |solver| {
            solver.group_cut(&weights, &groups).unwrap().weight
        })
    });
    assert_eq!(tied.0, general.0);
    assert!(2.0 * tied.1 < general.1, "{tied:?} against {general:?}");
}

/// Checks that a drawing of a cylinder adds less than so many passes to a cut.
fn assert_drawing_costs(
    extra: f64,
    (edges, weights, terminals): (&[[u32; 2]], &[i64], &[u32]),
    mut shift: impl FnMut() -> f64,
) {
    let positions = Vec::from_iter((0..COUNT).map(|vertex| on_rings(vertex, shift())));
    let graphs = [
        Graph::from_drawing(COUNT as usize, edges, &positions),
        Graph::from_edges(COUNT as usize, edges),
    ];
    let [drawn, bare] =
        graphs.map(|graph| cut_passes(&graph.unwrap(), Algorithm::Auto, weights, terminals));
    assert_eq!(drawn.0, bare.0);
    assert!(drawn.1 < bare.1 + extra, "{drawn:?} against {bare:?}");
}

#[test]
fn a_drawing_with_vertices_out_of_place_costs_little() {
    let rng = &mut Rng(5);
    let (edges, weights, ends) = tube(500, rng);
    for one_in in [200, 100, 50, 20] {
        let shift = || if rng.below(one_in) == 0 { 1.4 } else { 0.0 };
        assert_drawing_costs(5.0, (&edges, &weights, &ends), shift);
    }
}

/// Nearly every ring of the tube is then too short in the skeleton.
#[test]
fn a_drawing_with_many_bridges_costs_little() {
    let rng = &mut Rng(6);
    for one_in in [
        300, 200, 150, 100, 100, 50, 200, 150, 150, 100, 100, 50, 50, 30, 30,
    ] {
        let (edges, weights, ends) = tube(one_in, rng);
        assert_drawing_costs(10.0, (&edges, &weights, &ends), || 0.0);
    }
}

/// Each domino ties with its two vertices, so any edge that the skeleton lacks makes a split.
#[test]
fn a_drawing_costs_little_where_all_vertices_are_terminals() {
    for one_in in [200, 100, 50, 30] {
        let edges = bridged(one_in, &mut Rng(7));
        let weigh = |&[u, v]: &[u32; 2]| match u.max(v) < AROUND || u.min(v) >= COUNT - AROUND {
            true => 3,
            false => {
                if u ^ v == 1 {
                    3
                } else {
                    1
                }
            }
        };
        let (weights, all) = (
            Vec::from_iter(edges.iter().map(weigh)),
            Vec::from_iter(0..COUNT),
        );
        assert_drawing_costs(8.0, (&edges, &weights, &all), || 0.0);
    }
}

#[test]
fn two_searches_meet_early_where_some_edges_are_long() {
    let (mut edges, rng) = (lattice(), &mut Rng(8));
    let mut pair = || [(); 2].map(|()| rng.below(COUNT as usize) as u32);
    edges.extend((0..COUNT / 50).map(|_| pair()));
    let graph = Graph::from_edges(COUNT as usize, &edges).unwrap();
    let (weights, mut sums) = (vec![1i64; edges.len()], [0.0; 2]);
    for ends in (0..20).map(|_| pair()) {
        let [auto, general] = [Algorithm::Auto, Algorithm::General]
            .map(|algorithm| cut_passes(&graph, algorithm, &weights, &ends));
        assert_eq!(auto.0, general.0);
        sums = [sums[0] + auto.1, sums[1] + general.1];
    }
    assert!(1.5 * sums[0] < sums[1], "{sums:?}");
}

/// A lattice with three bridges.
fn town() -> Vec<[u32; 2]> {
    let mut edges = lattice();
    edges.extend([20, 70, 110].map(|row| [row * SIDE + 9, (row + 2) * SIDE + 10]));
    edges
}

/// A thin cylinder with three bridges.
fn valley() -> Vec<[u32; 2]> {
    let mut edges = cylinder(COUNT, 4);
    edges.extend([[400, 402], [401, 403], [400, 409]]);
    edges
}

/// The graph with two more vertices on each edge, and its drawing.
fn as_a_map(edges: &[[u32; 2]], weights: &[i64]) -> (Graph, Vec<i64>) {
    let (mut positions, mut streets) = (Vec::from_iter((0..COUNT).map(place)), Vec::new());
    for &[u, v] in edges {
        let ([a, b], first) = ([u, v].map(place), positions.len() as u32);
        let at = |share: f64| [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]));
        positions.extend([0.3, 0.6].map(at));
        streets.extend([[u, first], [first, first + 1], [first + 1, v]]);
    }
    let graph = Graph::from_drawing(positions.len(), &streets, &positions).unwrap();
    (
        graph,
        weights.iter().flat_map(|&weight| [weight; 3]).collect(),
    )
}

#[test]
fn a_map_gets_its_skeleton_when_a_solve_needs_it() {
    let (edges, rng) = (town(), &mut Rng(9));
    let (graph, weights) = as_a_map(&edges, &wells(&edges, rng));
    let late = graph.structure().late_skeleton.as_ref().unwrap();
    let solve = |effort| {
        let mut solver = solver_with(&graph, effort, 1);
        let flow = solver.max_flow(&weights, &WELLS[..1], &WELLS[1..]).unwrap();
        (flow, solver.scratch.work)
    };
    let unaided = solve(Effort::TUNED);
    assert!(late.get().is_none());
    let hurried = Effort {
        trial_work: [0; 2],
        ..Effort::TUNED
    };
    let first = solve(hurried);
    assert!(late.get().unwrap().is_some());
    assert_eq!(first.0.cut.weight, unaided.0.cut.weight);
    // No result depends on whether it was there already.
    assert!(solve(hurried) == first && solve(Effort::TUNED) == unaided);
}

#[test]
fn a_dead_end_of_a_map_is_found_without_crossing_the_map() {
    let mut edges = town();
    // One edge is left to a block in a corner, which is too large for a look round the source.
    let is_in_block = |vertex: u32| vertex % SIDE < 12 && vertex / SIDE < 12;
    edges.retain(|&[u, v]| is_in_block(u) == is_in_block(v) || u == 11);
    let (graph, weights) = as_a_map(&edges, &vec![1; edges.len()]);
    let (inside, outside) = (SIDE + 1, 14 * SIDE + 14);
    for ends in [[inside, outside], [outside, inside]] {
        let (weight, work) = cut_passes(&graph, Algorithm::Auto, &weights, &ends);
        assert_eq!(weight, 1);
        assert!(work < 1.5, "{work} passes between {ends:?}");
    }
}

/// Each path saturates all its edges, so that whole trees fall apart.
#[test]
fn each_of_a_few_paths_along_chains_takes_about_one_search() {
    let edges = valley();
    let (graph, weights) = as_a_map(&edges, &vec![1; edges.len()]);
    let (weight, work) = cut_passes(&graph, Algorithm::Auto, &weights, &[0, COUNT - 1]);
    assert_eq!(weight, 3);
    assert!(work < 7.0, "{work} passes");
}

/// Each orphan that a path leaves would walk up the whole tube, only to find another orphan.
#[test]
fn a_flow_along_a_thin_tube_takes_linear_work() {
    let count = 4 * COUNT;
    for around in [4, 8] {
        let edges = cylinder(count, around);
        let graph = Graph::from_edges(count as usize, &edges).unwrap();
        let weights = vec![1i64; edges.len()];
        let (weight, work) = passes(&graph, Algorithm::General, |solver| {
            let flow = solver.max_flow(&weights, &[0], &[count - 1]).unwrap();
            flow.cut.weight
        });
        assert_eq!(weight, 3);
        assert!(work < 14.0, "{work} passes with {around} around");
    }
}

#[test]
fn a_map_with_uneven_weights_is_shrunk_before_paths_are_sought() {
    let (edges, rng) = (valley(), &mut Rng(1));
    let weights = Vec::from_iter(edges.iter().map(|_| 900 + rng.below(200) as i64));
    let (graph, weights) = as_a_map(&edges, &weights);
    let (_, work) = cut_passes(&graph, Algorithm::Auto, &weights, &[0, COUNT - 1]);
    assert!(work < 11.0, "{work} passes");
}

/// A support whose rings are joined by even weights, but for one gap that is lighter than a vertex.
#[test]
fn a_preflow_that_has_filled_a_hidden_gap_is_kept() {
    let rng = &mut Rng(1);
    let mut edges = cylinder(COUNT, SIDE);
    let weigh = |&[u, v]: &[u32; 2]| match [u / SIDE, v / SIDE] {
        [a, b] if a != b && a.min(b) == SIDE / 2 => 3900 / i64::from(SIDE),
        _ => 1000,
    };
    let starts = (0..16).map(|_| rng.below((COUNT / 2 - 3 * SIDE) as usize) as u32);
    edges.extend(starts.map(|v| [v, v + 2 * SIDE + 1]));
    let weights = Vec::from_iter(edges.iter().map(weigh));
    let graph = Graph::from_edges(COUNT as usize, &edges).unwrap();
    let ends = [20 * SIDE + 7, 100 * SIDE + 60];
    let (weight, work) = cut_passes(&graph, Algorithm::Auto, &weights, &ends);
    assert_eq!(weight, 3840);
    assert!(work < 10.0, "{work} passes");
}

/// A preflow would take more waves, the longer the tube is.
#[test]
fn a_thin_tube_with_light_edges_takes_linear_work() {
    let (count, rng) = (4 * COUNT, &mut Rng(1));
    let edges = cylinder(count, 16);
    let is_at_end = |&[u, v]: &[u32; 2]| u.min(v) == 0 || u.max(v) == count - 1;
    let weigh = |ends| {
        1 + if is_at_end(ends) {
            3000
        } else {
            rng.below(1000) as i64
        }
    };
    let weights = Vec::from_iter(edges.iter().map(weigh));
    let graph = Graph::from_edges(count as usize, &edges).unwrap();
    let (_, work) = cut_passes(&graph, Algorithm::General, &weights, &[0, count - 1]);
    assert!(work < 18.0, "{work} passes");
}

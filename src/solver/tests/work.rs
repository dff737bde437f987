//! The count of work on shapes chosen to hurt, against the bound O(n log n log k).

use super::common::random::Rng;
use super::common::{Instance, thinning};
use super::{NO_PAIRS, NO_SHRINK, Tuning, solver, solver_with};
use crate::{Algorithm, BoundMethod, BoundOptions, Graph, Options, Solver};

type Shape = fn(u32) -> Vec<[u32; 2]>;

fn path(n: u32) -> Vec<[u32; 2]> {
    (1..n).map(|v| [v - 1, v]).collect()
}

fn star(n: u32) -> Vec<[u32; 2]> {
    (1..n).map(|v| [0, v]).collect()
}

fn wheel(n: u32) -> Vec<[u32; 2]> {
    (1..n)
        .flat_map(|v| [[0, v], [v, v % (n - 1) + 1]])
        .collect()
}

/// Two hubs that share all their neighbors, which form a path.
fn double_fan(n: u32) -> Vec<[u32; 2]> {
    (2..n)
        .flat_map(|v| [[0, v], [1, v], [v, (v + 1).min(n - 1)]])
        .collect()
}

/// One huge face, with every vertex on it.
fn zigzag(n: u32) -> Vec<[u32; 2]> {
    path(n)
        .into_iter()
        .chain((2..n).map(|v| [v - 2, v]))
        .collect()
}

pub(super) fn cylinder(n: u32, around: u32) -> Vec<[u32; 2]> {
    let n = n / around * around;
    let rings = (0..n).map(|v| [v, v / around * around + (v + 1) % around]);
    rings.chain((around..n).map(|v| [v - around, v])).collect()
}

/// Hubs that are joined to all of a cylinder, which leaves nothing planar.
fn depots(n: u32, hubs: u32) -> Vec<[u32; 2]> {
    let mut edges = cylinder(n, n.isqrt());
    let count = edges.as_flattened().iter().max().unwrap() + 1;
    edges.extend((0..hubs).flat_map(|hub| (0..count).map(move |v| [v, count + hub])));
    edges
}

const HUBS: [(&str, Shape); 2] = [
    ("depot", |n| depots(n, 1)),
    ("three depots", |n| depots(n, 3)),
];

const SHAPES: [(&str, Shape); 8] = [
    ("path", path),
    ("star", star),
    ("wheel", wheel),
    ("double fan", double_fan),
    ("one huge face", zigzag),
    ("nested triangles", |n| cylinder(n, 3)),
    ("ladder", |n| cylinder(n, n / 2)),
    ("square cylinder", |n| cylinder(n, n.isqrt())),
];

/// The weight of an edge, from its number and a random number.
type Weighting = fn(usize, u64) -> i64;

const WEIGHTINGS: [(&str, Weighting); 6] = [
    ("equal", |_, _| 1),
    ("zero", |_, _| 0),
    ("falling", |edge, _| (1 << 30) - edge as i64),
    ("nearly equal", |_, random| 1000 + (random % 10) as i64),
    ("like lengths of roads", |_, random| {
        1_000_000 / (1 + (random % 1000) as i64)
    }),
    ("doubling", |edge, _| 1 << (edge % 40)),
];

/// Terminals are spread evenly, and their own edges are heavy, so that the first bound is poor.
fn instance(edges: Vec<[u32; 2]>, weighting: Weighting, terminals: usize) -> Instance {
    let vertex_count = *edges.as_flattened().iter().max().unwrap() as usize + 1;
    let step = (vertex_count - 1) / (terminals.min(vertex_count) - 1);
    let mut rng = Rng(7);
    let weights = edges.iter().enumerate().map(|(edge, ends)| {
        let weight = weighting(edge, rng.bits());
        if step > 1 && ends.iter().any(|&end| (end as usize).is_multiple_of(step)) {
            (weight + 1) << 14
        } else {
            weight
        }
    });
    let weights = weights.collect();
    Instance {
        vertex_count,
        edges,
        weights,
        terminals: (0..vertex_count as u32).step_by(step).collect(),
    }
}

/// The work of one solve, for each dart and each level of the two recursions.
fn work_per_level(instance: &Instance, mut solver: Solver) -> f64 {
    solver
        .min_cut(&instance.weights, &instance.terminals)
        .unwrap();
    let levels = (instance.vertex_count as f64).log2() * (instance.terminals.len() as f64).log2();
    solver.scratch.work as f64 / (2 * instance.edges.len()) as f64 / levels
}

/// Work that grew as n^1.5 would be over twice as large for each level at the larger size.
#[test]
fn work_grows_as_the_bound_says() {
    const SIZES: [u32; 2] = [1 << 8, 1 << 13];
    let terminal_counts: [fn(u32) -> u32; 4] = [|_| 2, u32::isqrt, |n| n / 8, |n| n];
    for ((shape_name, shape), (weighting_name, weighting)) in SHAPES
        .iter()
        .flat_map(|shape| WEIGHTINGS.map(|weighting| (shape, weighting)))
        .step_by(thinning(7))
    {
        for terminals in terminal_counts {
            let instances = SIZES.map(|n| instance(shape(n), weighting, terminals(n) as usize));
            for tuning in [Tuning::TUNED, Tuning::PLAIN, NO_PAIRS] {
                let [small, large] = instances
                    .each_ref()
                    .map(|instance| work_per_level(instance, solver(&instance.graph(), tuning, 1)));
                let case = format!(
                    "{shape_name}, {weighting_name}, k = {}",
                    instances[1].terminals.len()
                );
                assert!(large <= 10.0, "{case}: {large}, with {tuning:?}");
                // A shortcut may pay at one size and not at the other.
                assert!(
                    tuning.shortcuts || large <= 1.25 * small,
                    "{case}: {small} grew to {large}"
                );
            }
            // Flows have no such bound, but keep to it on these shapes.
            let flows = Solver::new(
                &instances[1].graph(),
                Options::new().set_algorithm(Algorithm::General),
            );
            let large = work_per_level(&instances[1], flows);
            assert!(
                large <= 10.0,
                "{shape_name}, {weighting_name}: {large} by flows"
            );
        }
    }
}

/// A picture of a cylinder, in which one terminal has a weak border close by.
#[test]
fn the_pseudoflow_starts_from_the_smaller_region() {
    const SIDE: u32 = 64;
    let (count, terminals) = (SIDE * SIDE, [4 * SIDE, 50 * SIDE]);
    let mut edges = cylinder(count, SIDE);
    edges.extend([
        [2 * SIDE + 9, 3 * SIDE + 12],
        [40 * SIDE + 9, 41 * SIDE + 12],
    ]);
    let weight = |ends: &[u32; 2]| match ends.map(|end| end / SIDE) {
        [4, 4] | [50, 50] => 1_000_000,
        [8, 9] => 10,
        _ if ends[0].is_multiple_of(23) => 10,
        _ => 1000,
    };
    let weights = Vec::from_iter(edges.iter().map(weight));
    let graph = Graph::from_edges(count as usize, &edges).unwrap();
    let [there, back] = [terminals, [terminals[1], terminals[0]]].map(|terminals| {
        let mut solver = Solver::new(&graph, &Options::new());
        assert_eq!(
            solver.min_cut(&weights, &terminals).unwrap().weight,
            10 * i64::from(SIDE)
        );
        solver.scratch.work
    });
    assert!(
        4 * there.abs_diff(back) < there.min(back),
        "{there} and {back}"
    );
}

/// The terminals are close, and the last of the flow goes all the way round a ladder.
#[test]
fn a_long_detour_takes_a_few_passes() {
    let count = 1 << 13;
    let instance = instance(cylinder(count, count / 2), |_, _| 1, 2);
    let (graph, weights, ends) = (instance.graph(), &instance.weights, &instance.terminals);
    let mut solver = Solver::new(&graph, Options::new().set_algorithm(Algorithm::General));
    let passes = |solver: &Solver| solver.scratch.work / (2 * weights.len() as u64);
    assert_eq!(solver.min_cut(weights, ends).unwrap().weight, 65_538);
    assert!(passes(&solver) <= 16, "{} for the cut", passes(&solver));

    // Without search trees, the pseudoflow has to find the way.
    solver.scratch.engine.methods.general.effort.tree_work = 0;
    let flow = solver.max_flow(weights, &ends[..1], &ends[1..]).unwrap();
    assert_eq!(flow.cut.weight, 65_538);
    assert!(passes(&solver) <= 100, "{} for the flow", passes(&solver));
}

/// A call on an instance.
type Call = fn(&mut Solver, &Instance);

fn as_reals(instance: &Instance) -> Vec<f64> {
    instance
        .weights
        .iter()
        .map(|&weight| weight as f64 / 7.0)
        .collect()
}

fn bound_tour(solver: &mut Solver, instance: &Instance, method: BoundMethod) {
    let mut settings = BoundOptions::new();
    settings.set_method(method).set_epsilon(1.0).unwrap();
    solver
        .tour_bound(&instance.weights, &instance.terminals, &settings)
        .unwrap();
}

const CUTS: [(&str, Call); 3] = [
    ("min_cut of floats", |solver, it| {
        drop(solver.min_cut(&as_reals(it), &it.terminals).unwrap())
    }),
    ("group_cut", |solver, it| {
        let groups = Vec::from_iter(it.terminals.chunks(it.terminals.len().isqrt()));
        solver.group_cut(&it.weights, &groups).unwrap();
    }),
    ("max_flow", |solver, it| {
        let (sources, sinks) = it.terminals.split_at(it.terminals.len() / 2);
        solver.max_flow(&it.weights, sources, sinks).unwrap();
    }),
];

const TREES: [(&str, Call); 3] = [
    ("cut_tree", |solver, it| {
        drop(solver.cut_tree(&it.weights, &it.terminals).unwrap())
    }),
    ("cut_tree of floats", |solver, it| {
        drop(solver.cut_tree(&as_reals(it), &it.terminals).unwrap())
    }),
    ("odd_cuts_below", |solver, it| {
        let even = &it.terminals[..it.terminals.len() / 2 * 2];
        solver
            .odd_cuts_below(&it.weights, even, 3 * it.weights[0] + 1, 9)
            .unwrap();
    }),
];

/// Over sizes 16 times apart, work that grew as n^1.5 would be 4 times as much for each dart, and
/// a scan of a hub for each terminal 16 times. A shortcut may pay at one size and not at the other,
/// so up to `free` units for each dart pass in any case.
fn check_growth(
    calls: &[(&str, Call)],
    weightings: &[(&str, Weighting)],
    sizes: [u32; 2],
    free: f64,
) {
    let terminal_counts: [fn(u32) -> u32; 3] = [|_| 2, |n| n / 8, |n| n];
    let mut faults = Vec::new();
    let cases = SHAPES
        .iter()
        .chain(&HUBS)
        .flat_map(|shape| weightings.iter().map(move |&weighting| (shape, weighting)));
    for ((shape_name, shape), (weighting_name, weighting)) in cases.step_by(thinning(7)) {
        for terminals in terminal_counts {
            let instances = sizes.map(|n| instance(shape(n), weighting, terminals(n) as usize));
            let graphs = instances.each_ref().map(Instance::graph);
            for (name, call) in calls {
                let [small, large] = [0, 1].map(|size| {
                    let mut solver = Solver::new(&graphs[size], &Options::new());
                    call(&mut solver, &instances[size]);
                    solver.scratch.work as f64 / (2 * instances[size].edges.len()) as f64
                });
                if large > free.max(3.5 * small) {
                    let k = instances[1].terminals.len();
                    faults.push(format!(
                        "{name}, {shape_name}, {weighting_name}, k = {k}: {small:.0} to {large:.0}"
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const SIZES: [u32; 2] = [1 << 9, 1 << 13];

#[test]
fn the_work_of_cuts_and_flows_grows_slowly() {
    check_growth(&CUTS, &WEIGHTINGS, SIZES, 150.0);
}

/// Vertex 0 feeds all the neighbors of hub 1, whose excess overflows as they push it on to vertex 2.
#[test]
fn a_hub_with_too_much_excess_is_read_once() {
    let (count, weight) = (1 << 12, 1i64 << 58);
    let spokes = (3..count).flat_map(|v| [([0, v], weight), ([v, 1], weight)]);
    let (edges, weights): (Vec<_>, Vec<_>) = spokes.chain([([1, 2], 2 * weight)]).unzip();
    let graph = Graph::from_edges_untested(count as usize, &edges).unwrap();
    let mut solver = solver_with(&graph, NO_SHRINK, 1);
    assert_eq!(
        solver.min_cut(&weights, &[0, 2]).unwrap().weight,
        2 * weight
    );
    assert!(
        solver.scratch.work < 50 * edges.len() as u64,
        "{}",
        solver.scratch.work
    );
}

/// The sides of a list may hold a million vertices at any size, which only the larger size fills.
#[test]
fn the_work_of_lists_grows_slowly() {
    let list: Call = |solver, it| {
        drop(
            solver
                .cuts_below(&it.weights, &it.terminals, i64::MAX, 1 << 20)
                .unwrap(),
        )
    };
    check_growth(&[("cuts_below", list)], &WEIGHTINGS, SIZES, 300.0);
}

/// Doubling weights can rank the terminals' cuts against their degrees. That is the worst case, of
/// one flow through the whole graph for each terminal.
#[test]
fn the_work_of_trees_grows_slowly() {
    let [usual @ .., _doubling] = WEIGHTINGS;
    check_growth(&TREES, &usual, SIZES, 200.0);
}

/// Ascent takes up to about 2,000 steps, and none costs more than a pass.
#[test]
fn the_work_of_ascent_grows_slowly() {
    let ascent: Call = |solver, it| bound_tour(solver, it, BoundMethod::Ascent);
    check_growth(
        &[("ascent", ascent)],
        &WEIGHTINGS[3..4],
        [1 << 6, 1 << 10],
        2000.0,
    );
}

/// Packing lists the edges of each cut that it uses, and up to n cuts may have n edges each.
#[test]
fn the_work_of_packing_is_at_most_quadratic() {
    for (name, shape) in SHAPES.iter().chain(&HUBS) {
        for terminals in [2, 1 << 9] {
            let instance = instance(shape(1 << 9), |_, _| 1, terminals);
            let mut solver = Solver::new(&instance.graph(), &Options::new());
            bound_tour(&mut solver, &instance, BoundMethod::Packing);
            let each = solver.scratch.work as usize / (2 * instance.edges.len());
            assert!(
                each <= 4 * instance.vertex_count,
                "{name}, {terminals}: {each}"
            );
        }
    }
}

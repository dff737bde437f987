//! Cuts, flows and groups on planar and nearly planar graphs that exhaust the real budgets.

use steinercut::{Options, Solver};

use crate::certificates::{Prover, instances};
use crate::common::{self, check_cut, check_min_cut, oracle};
use crate::drawn::Drawn;
use crate::families::Instance;

#[test]
fn flows_prove_each_minimum_cut() {
    for instance in instances(12_000, Some(2)).chain(instances(5_002, Some(6))) {
        let (mut prover, terminals) = (Prover::of_rows(&instance), &instance.terminals);
        let cut = prover.solver.min_cut(&instance.weights, terminals).unwrap();
        assert_eq!(instance.cut_weight(&cut.side), Some(cut.weight));
        assert_eq!(cut.weight, prover.among(terminals));
    }
}

#[test]
fn float_flows_fit_and_are_conserved() {
    for instance in instances(5_000, Some(3)) {
        let (sources, sinks) = instance.terminals.split_at(1);
        let mut prover = Prover::of_rows(&instance);
        let value = prover.between(sources, sinks) as f64 / 7.0;
        let weights = instance.float_weights(1.0 / 7.0);
        let flow = prover.solver.max_flow(&weights, sources, sinks).unwrap();
        let sent = |vertex: u32| flow.amounts[instance.entries(vertex)].iter().sum::<f64>();
        let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * value;
        assert!(is_close(flow.cut.weight, value) && is_close(sent(sources[0]), value));
        let mut fits = flow
            .amounts
            .iter()
            .zip(&weights)
            .map(|(a, w)| a.abs() <= *w);
        assert!(fits.all(|fits| fits));
        for vertex in 0..instance.vertex_count() as u32 {
            assert!(is_close(sent(vertex), 0.0) || instance.terminals.contains(&vertex));
        }
    }
}

/// Each terminal with those of its neighbors that are still free.
fn neighborhoods(instance: &Instance) -> Vec<Vec<u32>> {
    let mut taken = instance.terminals.clone();
    let group = |&terminal: &u32| {
        let near = instance.row(terminal).map(|(head, _)| head);
        let free: Vec<u32> = near.filter(|head| !taken.contains(head)).collect();
        taken.extend(&free);
        [vec![terminal], free].concat()
    };
    instance.terminals.iter().map(group).collect()
}

/// The same problem without groups: heavy edges tie each member to the first.
fn tied(prover: &Prover, groups: &[Vec<u32>]) -> common::Instance {
    let heavy = 1 + prover.weights.iter().sum::<i64>();
    let ties = groups.iter().flat_map(|group| {
        let others = group[1..].iter();
        others.map(move |&member| ([group[0], member], heavy))
    });
    let (edges, weights) = prover.edges().chain(ties).unzip();
    common::Instance {
        vertex_count: prover.solver.graph().vertex_count(),
        edges,
        weights,
        terminals: groups.iter().map(|group| group[0]).collect(),
    }
}

#[test]
fn groups_are_cut_as_if_heavy_edges_tied_them() {
    for instance in instances(4_000, Some(6)) {
        let (mut prover, connected) = (Prover::of_rows(&instance), neighborhoods(&instance));
        let scattered: Vec<Vec<u32>> = connected.chunks(2).map(<[_]>::concat).collect();
        for groups in [connected, scattered].iter().filter(|all| all.len() >= 2) {
            let cut = prover.solver.group_cut(&instance.weights, groups).unwrap();
            let tied = tied(&prover, groups);
            check_cut(&cut, &prover.ends, true, &prover.weights, &tied.terminals);
            let is_inside = |vertex: &u32| cut.side.binary_search(vertex).is_ok();
            for group in groups {
                assert!(group.iter().all(|v| is_inside(v) == is_inside(&group[0])));
            }
            assert!(!is_inside(&groups[0][0]));
            let proven = Prover::of_edges(&tied.graph(), &tied).among(&tied.terminals);
            assert_eq!(cut.weight, proven);
            assert!(prover.between(&groups[0], &groups[1..].concat()) >= proven);
        }
    }
}

#[test]
fn any_positions_give_the_cut_of_an_independent_solver() {
    type Move = fn(usize, [f64; 2]) -> [f64; 2];
    let mut drawn = Drawn::new(40, 3);
    let (instance, expected) = (drawn.instance.clone(), oracle::min_cut(&drawn.instance));
    let moves: [Move; 4] = [
        |_, position| position,
        |vertex, [x, y]| [x + (vertex * 7 % 5) as f64 / 3.0, -y],
        |vertex, _| [vertex % 3, vertex % 7].map(|step| ((step % 3) as f64 - 1.0) * f64::MAX),
        |_, _| [0.0; 2],
    ];
    for moved in moves {
        let positions = drawn.positions.iter().enumerate();
        drawn.positions = positions.map(|(vertex, &at)| moved(vertex, at)).collect();
        let graph = drawn.graph().unwrap();
        assert!(!graph.is_planar());
        let cut = Solver::new(&graph, &Options::new())
            .min_cut(&instance.weights, &instance.terminals)
            .unwrap();
        check_min_cut(&cut, &instance);
        assert_eq!(cut.weight as u128, expected);
        let proven = Prover::of_edges(&graph, &instance).among(&instance.terminals);
        assert_eq!(proven, cut.weight);
    }
}

//! The routes of Concorde's calls, against an independent solver.

use std::collections::HashSet;
use std::ops::ControlFlow;

use super::common::random::Rng;
use super::common::{Instance, check_cut, check_min_cut, oracle};
use super::{each_instance, graphs, solvers};
use crate::cut::most_volume;
use crate::solver::once::{Question, answer};
use crate::{Graph, Options, Solver, Terminals};

/// The weight and side of each cut, after checking that they agree.
fn cuts(instance: &Instance<f64>, question: Question) -> Vec<(f64, Vec<u32>)> {
    let (mut cuts, edges) = (Vec::new(), &instance.edges);
    let receive = &mut |weight: f64, side: &mut [u32]| {
        let is_cut = |[u, v]: [u32; 2]| side.contains(&u) != side.contains(&v);
        let leaving = edges
            .iter()
            .zip(&instance.weights)
            .filter(|edge| is_cut(*edge.0));
        assert_close(weight, leaving.map(|edge| edge.1.max(0.0)).sum(), instance);
        assert!(
            side.is_sorted_by(|a, b| a < b) && (1..instance.vertex_count).contains(&side.len())
        );
        cuts.push((weight, side.to_vec()));
        ControlFlow::Continue(())
    };
    answer(
        instance.vertex_count,
        edges,
        &instance.weights,
        question,
        receive,
    )
    .unwrap();
    cuts
}

#[track_caller]
fn assert_close(weight: f64, expected: f64, instance: &Instance<f64>) {
    let is_close = (weight - expected).abs() <= 1e-9 * expected;
    assert!(is_close, "{weight} is not {expected}\n{instance:?}");
}

/// The weights are `exact`'s, in units of 2^-shift.
fn check(exact: &Instance<u128>, shift: i32, rng: &mut Rng) {
    let real = |units: u128| units as f64 / 2f64.powi(shift);
    let noise = rng.pick(&[0.0, -1e-8]);
    let mut reals = exact.reweighed(|&units| if units == 0 { noise } else { real(units) });
    let mut exact = exact.clone();

    exact.terminals.truncate(2);
    let [s, t] = [exact.terminals[0], exact.terminals[1]];
    let [(weight, side)] = &cuts(&reals, Question::Between([s, t]))[..] else {
        panic!()
    };
    assert_close(*weight, real(oracle::wide_min_cut(&exact)), &reals);
    assert!(side.contains(&t) && !side.contains(&s));

    exact.terminals = (0..exact.vertex_count as u32).collect();
    let minimum = real(oracle::wide_min_cut(&exact));
    let [(weight, side)] = &cuts(&reals, Question::Global)[..] else {
        panic!()
    };
    assert_close(*weight, minimum, &reals);
    assert!(2 * side.len() <= exact.vertex_count);

    let threshold = rng.pick(&[
        minimum * (1.0 - 1e-14),
        minimum * (1.0 + 1e-14),
        1.9999,
        2.0 * minimum,
        1e30,
    ]);
    let list = cuts(&reals, Question::Below(threshold));
    assert_eq!(
        list.is_empty(),
        threshold <= minimum,
        "{threshold}\n{reals:?}"
    );
    assert!(list.is_sorted_by_key(|cut| cut.0));
    assert_close(list.first().map_or(minimum, |cut| cut.0), minimum, &reals);
    let mut seen = HashSet::new();
    for (weight, side) in &list {
        let is_smaller = 2 * side.len() + usize::from(side[0] == 0) <= exact.vertex_count;
        assert!(
            *weight < threshold && is_smaller && seen.insert(side),
            "{reals:?}"
        );
    }

    if rng.chance(10) {
        (reals.weights, reals.terminals) = (
            exact.weights.iter().copied().map(real).collect(),
            exact.terminals,
        );
        rng.shuffle(&mut reals.terminals);
        for (_, mut solver) in solvers(&reals, 1) {
            let cut = solver.min_cut(&reals.weights, &reals.terminals).unwrap();
            assert_close(cut.weight, minimum, &reals);
            check_min_cut(&cut, &reals);
            let max_cuts = rng.pick(&[1, 9, usize::MAX]);
            let list = solver
                .cuts_below(&reals.weights, &reals.terminals, threshold, max_cuts)
                .unwrap();
            let sides: HashSet<_> = list.cuts.iter().map(|cut| &cut.side).collect();
            assert!(
                sides.len() == list.cuts.len() && sides.len() <= max_cuts,
                "{reals:?}"
            );
            for cut in &list.cuts {
                check_cut(cut, &reals.edges, false, &reals.weights, &reals.terminals);
            }
            assert_eq!(
                list.cuts.is_empty(),
                threshold <= minimum,
                "{threshold}\n{reals:?}"
            );
        }
    }
}

#[test]
fn any_weights() {
    each_instance(3_000, 70, |instance, rng| {
        let (zeros, tiny) = (rng.pick(&[0, 10, 40]), rng.pick(&[0, 0, 20]));
        let units = |&weight: &i64| {
            u128::from(!rng.chance(zeros))
                * ((weight as u128) << if rng.chance(tiny) { 0 } else { 60 })
        };
        check(&instance.reweighed(units), 60, rng);
    });
}

/// Means of a few covers by cycles, each much like the last, have degrees of 2. Noise is added.
#[test]
fn supports_of_tours() {
    for seed in 0..graphs(3_000) {
        let rng = &mut Rng(seed);
        let (count, covers) = (rng.pick(&[6, 15, 30, 50, 120]), rng.pick(&[1, 2, 3, 4, 7]));
        let (mut order, mut edges): (Vec<u32>, _) = ((0..count as u32).collect(), Vec::new());
        rng.shuffle(&mut order);
        for _ in 0..covers {
            for _ in 0..rng.below(count / 3) {
                let start = rng.below(count);
                order[start..count.min(start + rng.pick(&[2, 3, 5, 20]))].reverse();
            }
            for cycle in order.chunks(rng.pick(&[count, count, count, count / 2, 5])) {
                edges.extend((0..cycle.len()).map(|at| [cycle[at], cycle[(at + 1) % cycle.len()]]));
            }
        }
        let noise = rng.pick(&[1, 1 << 4, 1 << 12, 1 << 24]);
        let mut weights: Vec<_> = edges
            .iter()
            .map(|_| (1 << 50) / covers + rng.below(noise) as u128)
            .collect();
        edges.extend((0..count).map(|_| [(); 2].map(|()| rng.below(count) as u32)));
        weights.resize(edges.len(), 0);
        check(
            &Instance {
                vertex_count: count,
                edges,
                weights,
                terminals: order,
            },
            50,
            rng,
        );
    }
}

/// Each vertex is joined to the next three, so that merges run in from both ends, and every one of
/// them leaves a light cut.
#[test]
fn nested_sides_do_not_fill_a_list() {
    let count = 6000;
    let (edges, weights): (Vec<_>, Vec<_>) = (0..count - 5)
        .flat_map(|v| {
            (1..=5)
                .map(move |step| [v, v + step])
                .zip([10.0, 9.0, 8.0, 0.0, 0.0])
        })
        .chain(
            [[5, 4], [5, 3], [4, 3], [3, 2], [2, 1], [3, 1]]
                .map(|back| (back.map(|by| count - by), 20.0)),
        )
        .unzip();
    let (count, mut once) = (count as usize, Vec::new());
    let receive = &mut |weight: f64, side: &mut [u32]| {
        once.push((weight, side.len()));
        ControlFlow::Continue(())
    };
    answer(count, &edges, &weights, Question::Below(53.0), receive).unwrap();
    let graph = Graph::from_edges(count, &edges).unwrap();
    let list =
        Solver::new(&graph, &Options::new()).cuts_below(&weights, Terminals::All, 53.0, count);
    let kept = Vec::from_iter(
        list.unwrap()
            .cuts
            .iter()
            .map(|cut| (cut.weight, cut.side.len())),
    );
    for cuts in [once, kept] {
        assert_eq!(cuts[0], (27.0, 1));
        let volume: usize = cuts.iter().map(|cut| cut.1).sum();
        assert!(volume.abs_diff(most_volume(count)) < count, "{volume}");
    }
}

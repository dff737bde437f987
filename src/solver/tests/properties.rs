//! Every route through the solver, against an independent solver on seeded graphs.
//!
//! `STEINERCUT_GRAPHS=1000000 cargo test --release --lib properties` makes a long run.

use super::common::random;
use super::common::{Instance, check_cut, check_min_cut, oracle};
use super::{each_instance, solvers, spread_out};
use crate::{ErrorKind, Graph, Options, Solver, Terminals, min_cut};

fn check_routes(instance: &Instance, threads: usize) {
    let expected = oracle::min_cut(instance);
    for (route, mut solver) in solvers(instance, threads) {
        let result = solver.min_cut(&instance.weights, &instance.terminals);
        match i64::try_from(expected) {
            Ok(expected) => {
                let cut = result.unwrap();
                assert_eq!(cut.weight, expected, "{route:?}\n{instance:?}");
                check_min_cut(&cut, instance);
            }
            Err(_) => assert_eq!(
                result.unwrap_err().kind(),
                ErrorKind::Overflow,
                "{instance:?}"
            ),
        }
    }
}

#[test]
fn small_graphs() {
    each_instance(20_000, 60, |instance, _| check_routes(instance, 1));
}

#[test]
fn larger_graphs() {
    each_instance(300, 900, |instance, _| check_routes(instance, 1));
}

#[test]
fn graphs_of_chains() {
    each_instance(1_000, 16, |instance, rng| {
        check_routes(&random::chained(rng, instance), 1)
    });
}

/// A global cut in one call may never build the dual. It must still refuse what a graph refuses.
#[test]
fn the_one_call_agrees_with_a_kept_solver() {
    each_instance(5_000, 60, |instance, rng| {
        let (mut instance, mut seen) = (instance.clone(), std::collections::HashSet::new());
        instance
            .edges
            .retain(|&[u, v]| u != v && seen.insert([u.min(v), u.max(v)]));
        instance.weights.truncate(instance.edges.len());
        let base = rng.pick(&[0, 1000]);
        let mut instance = instance.reweighed(|weight| weight % 1000 + base);
        instance.terminals = (0..instance.vertex_count as u32).collect();
        let Ok(mut rows) = instance.graph().rotation() else {
            return;
        };
        let row = rng.below(instance.vertex_count);
        let [start, end] = [row, row + 1].map(|at| rows.offsets[at] as usize);
        if end - start > 2 && rng.chance(50) {
            rows.neighbors.swap(start, start + 1);
            rows.positions.swap(start, start + 1);
        }
        let edges = rows.positions.iter().map(|&at| at as usize);
        let weights = Vec::from_iter(edges.clone().map(|edge| instance.weights[edge]));
        let (offsets, neighbors, options) = (&rows.offsets, &rows.neighbors, Options::new());
        let once = min_cut(offsets, neighbors, &weights, Terminals::All, &options);
        let kept = Graph::from_rotation(offsets, neighbors)
            .and_then(|graph| Solver::new(&graph, &options).min_cut(&weights, Terminals::All));
        let outcome = |result: &crate::Result<crate::Cut<i64>>| {
            result
                .as_ref()
                .map(|cut| (cut.weight, cut.method))
                .map_err(ToString::to_string)
        };
        assert_eq!(outcome(&once), outcome(&kept), "{instance:?}");
        if let Ok(cut) = once {
            let ends = edges.zip(neighbors).map(|(edge, &head)| {
                let [u, v] = instance.edges[edge];
                [u ^ v ^ head, head]
            });
            check_cut(
                &cut,
                &Vec::from_iter(ends),
                true,
                &weights,
                &instance.terminals,
            );
            assert!(cut.weight as u128 == oracle::min_cut(&instance) && !cut.side.contains(&0));
        }
    });
}

#[test]
fn weights_whose_sums_pass_64_bits() {
    each_instance(2_000, 100, |instance, rng| {
        let reference = oracle::min_cut(instance).max(1) as i64;
        let factor = i64::MAX / reference / rng.pick(&[1, 1, 2, 5]);
        let noise = rng.pick(&[1, 3]);
        let huge = instance.reweighed(|weight| {
            weight
                .saturating_mul(factor)
                .saturating_add(rng.below(noise) as i64)
        });
        check_routes(&huge, 1);
    });
}

#[test]
fn floats_of_very_different_sizes() {
    each_instance(2_000, 60, |instance, rng| {
        let (wide, real) = spread_out(instance, rng);
        let reals = wide.reweighed(|&weight| real(weight));
        let expected = real(oracle::wide_min_cut(&wide));
        for (route, mut solver) in solvers(instance, 1) {
            let cut = solver.min_cut(&reals.weights, &reals.terminals).unwrap();
            let is_close = cut.weight == expected || (cut.weight / expected - 1.0).abs() <= 1e-9;
            assert!(
                is_close,
                "{} is not {expected}: {route:?}\n{reals:?}",
                cut.weight
            );
            check_min_cut(&cut, &reals);
        }
    });
}

#[test]
fn threads_give_the_right_cut_and_always_the_same() {
    each_instance(150, 200, |instance, _| {
        check_routes(instance, 3);
        for (route, mut reused) in solvers(instance, 3) {
            let [first, second] =
                [(); 2].map(|()| reused.min_cut(&instance.weights, &instance.terminals));
            assert_eq!(first, second, "{route:?}\n{instance:?}");
        }
    });
}

#[test]
fn a_reused_solver_answers_as_a_new_one() {
    each_instance(300, 100, |instance, rng| {
        let mut reused = solvers(instance, 1);
        for _ in 0..3 {
            let Instance {
                weights, terminals, ..
            } = random::weighted(rng, instance.vertex_count, instance.edges.clone());
            for ((route, reused), (_, mut fresh)) in reused.iter_mut().zip(solvers(instance, 1)) {
                let [again, first] = [&mut *reused, &mut fresh]
                    .map(|solver| solver.cuts_below(&weights, &terminals, 500, 9));
                assert_eq!(again, first, "{route:?}");
                let fresh = fresh.min_cut(&weights, &terminals);
                assert_eq!(reused.min_cut(&weights, &terminals), fresh, "{route:?}");
            }
        }
    });
}

/// Budgets are counted in work, so work that depended on the scratch would choose among tied cuts.
#[test]
fn a_reused_solver_counts_the_work_of_a_new_one() {
    each_instance(300, 300, |instance, _| {
        for (route, mut solver) in solvers(instance, 1) {
            let [first, second] = [(); 2].map(|()| {
                solver
                    .min_cut(&instance.weights, &instance.terminals)
                    .unwrap();
                solver.scratch.work
            });
            assert_eq!(first, second, "{route:?}\n{instance:?}");
        }
    });
}

#[test]
fn finite_cuts_that_all_overflow_are_no_excuse_for_an_infinite_one() {
    each_instance(500, 40, |instance, rng| {
        let infinite = rng.pick(&[10, 40, 70]);
        let wide = instance.reweighed(|_| {
            if rng.chance(infinite) {
                1 << 100
            } else {
                1u128
            }
        });
        let reals = wide.reweighed(|&weight| if weight > 1 { f64::INFINITY } else { 1e308 });
        let expected = match oracle::wide_min_cut(&wide) {
            0 => Ok(0.0),
            1 => Ok(1e308),
            2..0x1_0000 => Err(ErrorKind::Overflow),
            _ => Ok(f64::INFINITY),
        };
        for (route, mut solver) in solvers(instance, 1) {
            let result = solver.min_cut(&reals.weights, &reals.terminals);
            let weight = result.map(|cut| cut.weight).map_err(|error| error.kind());
            assert_eq!(weight, expected, "{route:?}\n{reals:?}");
        }
    });
}

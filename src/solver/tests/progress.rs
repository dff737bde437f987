//! What a callback is told brackets the answer, at every step of every call.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::common::{Instance, Summable, check_cut};
use super::each_instance;
use super::trees::check_sides;
use crate::{Algorithm, BoundMethod, BoundOptions, Options, Progress, Solver};

/// Runs a call that returns a range with its answer in it.
fn check<W: Summable>(instance: &Instance<W>, call: impl Fn(&mut Solver) -> Option<[f64; 2]>) {
    for algorithm in [Algorithm::Auto, Algorithm::General] {
        let seen = Arc::new(Mutex::new(Vec::<Progress>::new()));
        let (mut options, log) = (Options::new(), seen.clone());
        options
            .set_algorithm(algorithm)
            .set_progress(move |progress| {
                log.lock().unwrap().push(*progress);
                ControlFlow::Continue(())
            });
        let Some([least, most]) = call(&mut Solver::new(&instance.graph(), &options)) else {
            continue;
        };
        let seen = seen.lock().unwrap();
        assert!(seen.is_sorted_by_key(|progress| progress.fraction));
        for progress in seen.iter() {
            let brackets = progress.lower <= most && least <= progress.upper;
            assert!(brackets, "{progress:?} for {least} to {most}\n{instance:?}");
        }
    }
}

fn check_calls<W: Summable>(instance: &Instance<W>, threshold: W) {
    let (weights, terminals) = (&instance.weights[..], &instance.terminals);
    let exactly = |weight: W| [weight.to_total().to_f64(); 2];
    check(instance, |solver| {
        Some(exactly(solver.min_cut(weights, terminals).ok()?.weight))
    });
    let (sources, sinks) = (&terminals[..1], &terminals[1..2]);
    check(instance, |solver| {
        Some(exactly(
            solver.group_cut(weights, &[sources, sinks]).ok()?.weight,
        ))
    });
    check(instance, |solver| {
        Some(exactly(
            solver.max_flow(weights, sources, sinks).ok()?.cut.weight,
        ))
    });
    check(instance, |solver| {
        let values = solver
            .cut_tree(weights, terminals)
            .ok()?
            .weight
            .into_iter()
            .skip(1)
            .map(exactly);
        values.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])])
    });
    check(instance, |solver| {
        let list = solver
            .odd_cuts_below(weights, terminals, threshold, 5)
            .ok()?;
        Some(exactly(list.cuts.first()?.weight))
    });
    check(instance, |solver| {
        let list = solver.cuts_below(weights, terminals, threshold, 5).ok()?;
        Some(exactly(list.cuts.first()?.weight))
    });
}

#[test]
fn a_heavy_first_bound_does_not_round_the_upper_bound_down() {
    let square = Instance {
        vertex_count: 4,
        edges: vec![[0, 1], [1, 2], [2, 3], [3, 0]],
        weights: vec![3e19, 37.0, 3e19, 45.0],
        terminals: vec![0, 2],
    };
    check(&square, |solver| {
        assert_eq!(
            solver
                .min_cut(&square.weights, &square.terminals)
                .unwrap()
                .weight,
            82.0
        );
        Some([82.0; 2])
    });
}

#[test]
fn one_infinite_edge_is_no_finite_upper_bound() {
    let path = Instance {
        vertex_count: 4,
        edges: vec![[1, 3], [0, 2], [2, 3], [2, 1], [1, 0]],
        weights: vec![f64::INFINITY, f64::INFINITY, f64::INFINITY, 0.0, 0.0],
        terminals: vec![2, 1, 0, 3],
    };
    check(&path, |solver| {
        let cut = solver.min_cut(&path.weights, &path.terminals).unwrap();
        assert_eq!(cut.weight, f64::INFINITY);
        Some([cut.weight; 2])
    });
}

#[test]
fn cuts_are_bracketed() {
    each_instance(400, 60, |instance, rng| {
        let factor = rng.pick(&[1, (1 << 40) + 1]);
        check_calls(
            &instance.reweighed(|weight| weight.saturating_mul(factor)),
            i64::MAX,
        );
        let (unit, huge) = (
            rng.pick(&[0.1, 1e-320]),
            rng.pick(&[1.0, 3e19, f64::INFINITY]),
        );
        let real = |&weight: &i64| unit * if rng.chance(30) { huge } else { weight as f64 };
        check_calls(&instance.reweighed(real), f64::INFINITY);
    });
}

#[test]
fn tour_bounds_are_bracketed() {
    each_instance(20, 25, |instance, _| {
        let reals = instance.reweighed(|&weight| weight as f64 / 7.0);
        let mut packing = BoundOptions::new();
        packing.set_method(BoundMethod::Packing);
        for settings in [&BoundOptions::new(), &packing] {
            check(&reals, |solver| {
                let own = solver
                    .tour_bound(&reals.weights, &reals.terminals, settings)
                    .ok()?;
                let mut plain = Solver::new(solver.graph(), &Options::new());
                let other = plain
                    .tour_bound(&reals.weights, &reals.terminals, &packing)
                    .ok()?;
                Some([own.lower.max(other.lower), own.upper.min(other.upper)])
            });
        }
    });
}

/// Stops at the callback with this number.
pub(super) fn stopping_at(turn: usize) -> Options {
    let (mut options, calls) = (Options::new(), AtomicUsize::new(0));
    options.set_progress(move |_| match calls.fetch_add(1, Relaxed) == turn {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    options
}

#[test]
fn a_stopped_tree_has_true_cuts_and_a_stopped_flow_is_empty() {
    let (mut trees, mut flows) = (0, 0);
    each_instance(2_000, 60, |instance, rng| {
        let (graph, terminals) = (instance.graph(), &instance.terminals);
        let mut solver = Solver::new(&graph, &stopping_at(rng.below(100)));
        let tree = solver.cut_tree(&instance.weights, terminals).unwrap();
        trees += usize::from(tree.stopped.is_some());
        check_sides(
            &tree,
            &instance.reweighed(|&weight| weight as u128),
            |weight, exact| weight as u128 == exact,
        );

        let mut solver = Solver::new(&graph, &stopping_at(rng.below(100)));
        let mut flow = || {
            solver
                .max_flow(&instance.weights, &terminals[..1], &terminals[1..2])
                .unwrap()
        };
        let (first, second) = (flow(), flow());
        if first.cut.stopped.is_some() {
            flows += 1;
            assert!(first.amounts.iter().all(|&amount| amount == 0));
            check_cut(
                &first.cut,
                &instance.edges,
                false,
                &instance.weights,
                &terminals[..2],
            );
            assert!(second.cut.stopped.is_none() && second.cut.weight <= first.cut.weight);
        }
    });
    assert!(trees > 0 && flows > 0);
}

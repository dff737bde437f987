//! Graphs large enough to exhaust the real budgets and to start threads: the tuned path against
//! plain divide and conquer, and stopping part of the way.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use steinercut::{Algorithm, Cut, ErrorKind, Graph, Method, Options, Solver, Stop};

use crate::common::{check_cut, thinning};
use crate::families::{Crossings, Family, Instance};

fn check(cut: &Cut<i64>, instance: &Instance) {
    let rows =
        (0..instance.vertex_count() as u32).flat_map(|u| instance.row(u).map(move |(v, _)| [u, v]));
    check_cut(
        cut,
        &rows.collect::<Vec<_>>(),
        true,
        &instance.weights,
        &instance.terminals,
    );
}

fn solve(solver: &mut Solver, instance: &Instance) -> Cut<i64> {
    let cut = solver
        .min_cut(&instance.weights, &instance.terminals)
        .unwrap();
    check(&cut, instance);
    cut
}

/// All the choices in a thorough run, and else the one whose turn it is.
fn in_turn<T, const COUNT: usize>(choices: [T; COUNT], turn: u64) -> impl Iterator<Item = T> {
    let step = thinning(COUNT);
    choices.into_iter().skip(turn as usize % step).step_by(step)
}

#[test]
fn the_tuned_path_agrees_with_divide_and_conquer() {
    for (family, seed) in Family::ALL.into_iter().zip(0..) {
        for terminals in in_turn([Some(2), Some(9), Some(150), None], seed) {
            let instance = family.generate(18_000, terminals, seed);
            let (graph, case) = (instance.graph(), format!("{family:?} with {terminals:?}"));
            let solver = |algorithm, threads| {
                Solver::new(
                    &graph,
                    Options::new().set_algorithm(algorithm).set_threads(threads),
                )
            };
            let expected = solve(&mut solver(Algorithm::Divide, 2), &instance).weight;
            for threads in [1, 2] {
                assert_eq!(
                    solve(&mut solver(Algorithm::Auto, threads), &instance).weight,
                    expected,
                    "{case}"
                );
            }
            let reals = solver(Algorithm::Auto, 1)
                .min_cut(&instance.float_weights(0.001), &instance.terminals);
            assert!(
                (reals.unwrap().weight / 0.001 - expected as f64).abs() <= 1e-9 * expected as f64,
                "{case}"
            );
        }
    }
}

/// Crossing edges of weight 0 change no cut's weight.
#[test]
fn flows_agree_with_the_planar_solver() {
    for (family, seed) in Family::ALL.into_iter().zip(0..) {
        for terminals in in_turn([Some(2), Some(40), None], seed) {
            let plane = family.generate(6_000, terminals, seed);
            let expected = solve(&mut Solver::new(&plane.graph(), &Options::new()), &plane).weight;
            let mut crossed = plane.crossed(Crossings::Far, seed);
            for vertex in 0..plane.vertex_count() as u32 {
                let added = crossed.entries(vertex).skip(plane.entries(vertex).len());
                added.for_each(|entry| crossed.weights[entry] = 0);
            }
            for algorithm in [Algorithm::Auto, Algorithm::General] {
                let mut solver =
                    Solver::new(&crossed.graph(), Options::new().set_algorithm(algorithm));
                let cut = solve(&mut solver, &crossed);
                assert_eq!(
                    (cut.weight, cut.method),
                    (expected, Method::General),
                    "{family:?} with {terminals:?}"
                );
                let list = solver
                    .cuts_below(&crossed.weights, &crossed.terminals, 2 * expected, 50)
                    .unwrap();
                list.cuts.iter().for_each(|cut| check(cut, &crossed));
                assert_eq!(
                    list.cuts[0].weight, expected,
                    "{family:?} with {terminals:?}"
                );
            }
        }
    }
}

#[test]
fn a_cancelled_solve_gives_a_true_cut_and_leaves_the_solver_usable() {
    let instance = Family::Towns.generate(40_000, Some(16), 1);
    let graph = instance.graph();
    let expected = solve(&mut Solver::new(&graph, &Options::new()), &instance).weight;
    let ways = [
        (Algorithm::Auto, 1),
        (Algorithm::Divide, 1),
        (Algorithm::Divide, 2),
        (Algorithm::General, 1),
    ];
    for (algorithm, threads) in ways.into_iter().step_by(thinning(2)) {
        let (reports, cancels) = (
            Arc::new(Mutex::new(Vec::new())),
            Arc::new(AtomicBool::new(true)),
        );
        let mut options = Options::new();
        options
            .set_algorithm(algorithm)
            .set_threads(threads)
            .set_progress({
                let (reports, cancels, caller) = (
                    reports.clone(),
                    cancels.clone(),
                    std::thread::current().id(),
                );
                move |progress| {
                    assert_eq!(std::thread::current().id(), caller);
                    let mut reports = reports.lock().unwrap();
                    reports.push(*progress);
                    if !cancels.load(Relaxed) {
                        return ControlFlow::Continue(());
                    }
                    // Sleeping makes the next report due at the next look, however fast the machine.
                    std::thread::sleep(Duration::from_millis(11));
                    if reports.len() < 8 {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                }
            });
        let mut solver = Solver::new(&graph, &options);
        let cut = solve(&mut solver, &instance);
        assert_eq!(cut.stopped, Some(Stop::Cancelled));
        assert!(cut.weight >= expected);
        assert!(
            reports
                .lock()
                .unwrap()
                .is_sorted_by(|a, b| a.fraction <= b.fraction && a.upper >= b.upper)
        );

        cancels.store(false, Relaxed);
        let cut = solve(&mut solver, &instance);
        assert_eq!((cut.weight, cut.stopped), (expected, None));
    }
}

#[test]
fn a_time_limit_of_zero_gives_the_lightest_terminal() {
    let instance = Family::Wells.generate(1000, Some(4), 1);
    let mut solver = Solver::new(
        &instance.graph(),
        Options::new().set_time_limit(Some(Duration::ZERO)),
    );
    let degree = |&terminal: &u32| {
        instance
            .row(terminal)
            .map(|(_, weight)| weight)
            .sum::<i64>()
    };
    let cut = solve(&mut solver, &instance);
    assert_eq!(
        (Some(cut.weight), cut.stopped),
        (
            instance.terminals.iter().map(degree).min(),
            Some(Stop::TimeLimit)
        )
    );
}

#[test]
fn a_stop_before_any_cut_fits_does_not_claim_that_none_does() {
    let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]]).unwrap();
    let mut solver = Solver::new(&square, Options::new().set_time_limit(Some(Duration::ZERO)));
    let error = solver
        .min_cut(&[i64::MAX, 1, i64::MAX, 1], &[0, 2])
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Overflow);
    assert!(error.message().contains("stopped"), "{error}");
}

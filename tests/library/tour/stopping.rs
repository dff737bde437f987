//! A call that is stopped at any point returns what it has proved.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use steinercut::{Algorithm, BoundOptions, Options, Progress, Solver, Stop, TourBound};

use super::oracle::{ascent, check_penalties, check_solution, distances, packing, solve};
use crate::common::{Instance, oracle::min_cut};
use crate::wells::wells;

/// Cancels at report number `last`. Sleeping makes a report due at each look at the clock, so the
/// place of the stop does not depend on the machine.
fn cancelled(
    instance: &Instance,
    algorithm: Algorithm,
    settings: &BoundOptions,
    last: usize,
) -> (TourBound, Vec<Progress>) {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let seen = reports.clone();
    let mut options = Options::new();
    options
        .set_algorithm(algorithm)
        .set_progress(move |progress| {
            let mut seen = seen.lock().unwrap();
            seen.push(*progress);
            std::thread::sleep(Duration::from_millis(11));
            if seen.len() < last {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
    let mut solver = Solver::new(&instance.graph(), &options);
    let bound = solver.tour_bound(&instance.weights, &instance.terminals, settings);
    (bound.unwrap(), reports.lock().unwrap().clone())
}

#[test]
fn a_cancelled_call_keeps_the_bounds_that_it_reported() {
    let instance = wells(24, 40);
    let distances = distances(&instance).unwrap();
    let full = solve(&instance, &packing(0.01)).unwrap();
    for (settings, algorithm) in [
        (ascent(), Algorithm::Auto),
        (packing(0.001), Algorithm::Auto),
        (packing(0.001), Algorithm::General),
    ] {
        for last in [1, 2, 3, 4, 5, 7, 10, 20] {
            let (bound, reports) = cancelled(&instance, algorithm, &settings, last);
            assert_eq!(
                (bound.stopped, reports.len()),
                (Some(Stop::Cancelled), last)
            );
            assert!(reports.is_sorted_by(|a, b| a.lower <= b.lower && a.upper >= b.upper));
            assert!(reports.is_sorted_by(|a, b| a.fraction <= b.fraction && b.fraction < 1.0));
            let told = reports[last - 1];
            assert_eq!((bound.lower, bound.upper), (told.lower, told.upper));
            assert!(bound.lower <= full.upper && full.lower <= bound.upper);
            assert!(last < 20 || bound.lower > 0.5 * full.lower);
            if bound.upper.is_finite() {
                check_solution(&bound, &instance, min_cut);
            }
            if settings == ascent() && bound.lower > 0.0 {
                check_penalties(&bound, &distances);
            }
        }
    }
}

#[test]
fn a_time_limit_of_zero_proves_nothing() {
    let instance = wells(10, 4);
    let mut options = Options::new();
    let mut solver = Solver::new(
        &instance.graph(),
        options.set_time_limit(Some(Duration::ZERO)),
    );
    for settings in [ascent(), packing(0.05)] {
        let bound = solver
            .tour_bound(&instance.weights, &instance.terminals, &settings)
            .unwrap();
        assert_eq!((bound.lower, bound.upper), (0.0, f64::INFINITY));
        assert!(bound.solution.is_empty() && bound.penalties.is_empty());
        assert_eq!(bound.stopped, Some(Stop::TimeLimit));
    }
}

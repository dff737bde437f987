//! What a callback is told brackets the answer, at every step of every call.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use super::common::{Instance, Summable};
use super::each_instance;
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

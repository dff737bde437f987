//! Both methods on random graphs, against exhaustive search and against each other.

use steinercut::{Algorithm, ErrorKind, Options, Solver};

use super::oracle::{
    ascent, best_tour, check_penalties, check_solution, distances, packing, solve,
};
use crate::common::random::{self, Rng};
use crate::common::{Instance, oracle::min_cut, thinning};

/// Few enough terminals for exhaustive search, on a graph that is planar two times in three.
fn small(rng: &mut Rng) -> Instance {
    let mut instance = random::planar(rng, 30);
    if rng.chance(33) {
        instance = random::crossed(rng, instance);
    }
    instance.terminals.truncate(10);
    instance
}

#[track_caller]
fn check(instance: &Instance, epsilon: f64) {
    let Some(distances) = distances(instance) else {
        for settings in [ascent(), packing(epsilon)] {
            let error = solve(instance, &settings).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Disconnected);
        }
        return;
    };
    let tour = best_tour(&distances);
    let [fast, packed] = [ascent(), packing(epsilon)].map(|how| solve(instance, &how).unwrap());
    for bound in [&fast, &packed] {
        assert!(bound.lower.ceil() as i128 <= tour, "{instance:?}");
        assert!(bound.lower <= packed.upper && bound.stopped.is_none());
    }
    check_penalties(&fast, &distances);
    check_solution(&packed, instance, min_cut);
    assert!(packed.upper <= (1.0 + epsilon) * packed.lower);
    assert!(fast.lower >= 0.998 * packed.lower, "{instance:?}");
    // Up to five terminals, the LP has an optimal tour as a solution.
    if distances.len() <= 5 {
        assert!(fast.lower >= 0.998 * tour as f64, "{instance:?}");
        assert!(packed.upper.floor() as i128 >= tour, "{instance:?}");
    }
}

#[test]
fn no_bound_is_above_the_best_tour() {
    for seed in (0..1500).step_by(thinning(8)) {
        let rng = &mut Rng(seed);
        check(&small(rng), rng.pick(&[10.0, 0.5, 0.05, 0.05, 0.01, 0.001]));
    }
}

#[test]
fn nor_with_lengths_of_every_magnitude() {
    for seed in (0..500).step_by(thinning(8)) {
        let rng = &mut Rng(seed);
        let (instance, bits) = (small(rng), rng.pick(&[12, 30, 63]));
        let lengths = |_: &i64| match rng.below(20) {
            0 => 0,
            1 if bits == 63 => i64::MAX,
            _ => (rng.bits() >> (64 - bits) >> rng.below(bits)) as i64,
        };
        check(&instance.reweighed(lengths), 0.01);
    }
}

#[test]
fn packing_reaches_the_least_epsilon() {
    for seed in (0..150).step_by(thinning(8)) {
        check(&small(&mut Rng(seed)), 1e-6);
    }
}

#[test]
fn loops_and_flows_bracket_the_same_value() {
    for seed in (0..40).step_by(thinning(8)) {
        let instance = random::planar(&mut Rng(seed), 300);
        let Ok(fast) = solve(&instance, &ascent()) else {
            continue;
        };
        for algorithm in [Algorithm::Auto, Algorithm::Divide, Algorithm::General] {
            let mut solver =
                Solver::new(&instance.graph(), Options::new().set_algorithm(algorithm));
            let packed = solver.tour_bound(&instance.weights, &instance.terminals, &packing(0.02));
            let packed = packed.unwrap();
            check_solution(&packed, &instance, min_cut);
            assert!(
                0.998 * packed.lower <= fast.lower && fast.lower <= packed.upper,
                "seed {seed}"
            );
        }
    }
}

/// Scaling by a power of two is exact until the result is subnormal, so the bounds scale too.
#[test]
fn floats_of_any_scale_give_the_same_bounds() {
    for seed in (0..100).step_by(thinning(8)) {
        let instance = small(&mut Rng(seed));
        for settings in [ascent(), packing(0.05)] {
            let Ok(plain) = solve(&instance, &settings) else {
                continue;
            };
            for scale in [2f64.powi(-900), 1.0 / 1024.0, 2f64.powi(980)] {
                let scaled = instance.reweighed(|&length| length as f64 * scale);
                let bound = solve(&scaled, &settings).unwrap();
                assert_eq!(
                    [bound.lower, bound.upper],
                    [plain.lower * scale, plain.upper * scale]
                );
            }
            let least = instance.reweighed(|&length| f64::from_bits(length as u64));
            let bound = solve(&least, &settings).unwrap();
            assert_eq!(bound.lower.to_bits(), plain.lower.floor() as u64);
            if plain.upper.is_finite() {
                assert_eq!(bound.upper.to_bits(), plain.upper.ceil() as u64);
            }
        }
    }
}

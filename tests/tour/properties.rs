//! Both methods on random graphs, against exhaustive search and against each other.

use steinercut::ErrorKind;

use crate::common::random::{self, Rng};
use crate::common::{Instance, oracle::min_cut};
use crate::oracle::{
    ascent, best_tour, check_penalties, check_solution, distances, packing, solve,
};

fn check_small(mut instance: Instance, epsilon: f64) {
    instance.terminals.truncate(9);
    let Some(distances) = distances(&instance) else {
        for settings in [ascent(), packing(epsilon)] {
            let error = solve(&instance, &settings).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Disconnected);
        }
        return;
    };
    let tour = best_tour(&distances);
    let [fast, packed] = [ascent(), packing(epsilon)].map(|how| solve(&instance, &how).unwrap());
    for bound in [&fast, &packed] {
        assert!(bound.lower.ceil() as i128 <= tour, "{instance:?}");
        assert!(bound.lower <= packed.upper && bound.stopped.is_none());
    }
    check_penalties(&fast, &distances);
    check_solution(&packed, &instance, min_cut);
    assert!(packed.upper <= (1.0 + epsilon) * packed.lower);
}

#[test]
fn no_bound_is_above_the_best_tour_on_planar_graphs() {
    for seed in 0..1500 {
        let rng = &mut Rng(seed);
        check_small(random::planar(rng, 30), rng.pick(&[0.5, 0.05, 0.05, 0.01]));
    }
}

//! The rules of a list of cuts, on every route and against an independent solver.

use std::collections::HashSet;

use super::common::{Instance, Summable, check_cut, oracle, random};
use super::{each_instance, solvers};

/// `minimum` is the weight of a minimum cut.
fn check_lists<W: Summable>(instance: &Instance<W>, minimum: W, threshold: W, max_cuts: usize) {
    let Instance {
        vertex_count,
        edges,
        weights,
        terminals,
    } = instance;
    for (route, mut solver) in solvers(instance, 1) {
        let cuts = solver
            .cuts_below(weights, terminals, threshold, max_cuts)
            .unwrap()
            .cuts;
        let case = || format!("{max_cuts} below {threshold} by {route:?}\n{instance:?}\n{cuts:?}");
        let lightest = cuts.first().map(|cut| cut.weight);
        assert_eq!(
            lightest,
            (minimum < threshold).then_some(minimum),
            "{}",
            case()
        );
        assert!(cuts.len() <= max_cuts, "{}", case());
        assert!(cuts.is_sorted_by_key(|cut| cut.weight), "{}", case());
        let mut seen = HashSet::new();
        for cut in &cuts {
            check_cut(cut, edges, false, weights, terminals);
            // A side of exactly half has one form, so equal cuts have equal sides.
            let is_smaller = 2 * cut.side.len() + usize::from(cut.side[0] == 0) <= *vertex_count;
            assert!(
                cut.weight < threshold && is_smaller && seen.insert(&cut.side),
                "{}",
                case()
            );
        }
    }
}

#[test]
fn lists_of_integer_cuts() {
    for (count, size) in [(2_000, 60), (60, 900)] {
        each_instance(count, size, |instance, rng| {
            let minimum = oracle::min_cut(instance) as i64;
            let threshold = rng.pick(&[
                minimum,
                minimum + 1,
                minimum * 3 / 2,
                3 * minimum + 1,
                i64::MAX,
            ]);
            check_lists(
                instance,
                minimum,
                threshold,
                rng.pick(&[1, 2, 5, usize::MAX]),
            );
        });
    }
}

#[test]
fn lists_on_graphs_of_chains() {
    each_instance(300, 16, |instance, rng| {
        let instance = random::chained(rng, instance);
        let minimum = oracle::min_cut(&instance) as i64;
        let threshold = rng.pick(&[minimum, minimum + 1, 3 * minimum + 1]);
        check_lists(&instance, minimum, threshold, rng.pick(&[2, usize::MAX]));
    });
}

#[test]
fn lists_of_float_cuts_at_any_distance_from_the_threshold() {
    each_instance(1_000, 60, |instance, rng| {
        // Sums of these are exact, but for those that hold a huge one.
        let huge = rng.pick(&[0, 20]);
        let wide =
            instance.reweighed(|&weight| (weight as u128) << if rng.chance(huge) { 70 } else { 0 });
        let minimum = oracle::wide_min_cut(&wide);
        if minimum >> 53 == 0 {
            let (reals, minimum) = (
                wide.reweighed(|&weight| weight as f64 / 64.0),
                minimum as f64 / 64.0,
            );
            let threshold = rng.pick(&[
                minimum,
                minimum.next_up(),
                2.0 * minimum,
                1e30,
                f64::INFINITY,
            ]);
            check_lists(&reals, minimum, threshold, rng.pick(&[1, 3, usize::MAX]));
        }
    });
}

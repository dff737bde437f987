//! The graphs of `../shared/data` whose LP is known.

use steinercut::formats::{Weights, read_path};
use steinercut::{Options, Solver};

use super::oracle::{ascent, check_penalties, check_solution, distances, packing, solve};
use crate::common::known::{self, Known};
use crate::common::{Instance, thinning};

/// The table has ten digits of each value.
const PRINTED: f64 = 1e-9;

fn cases(wanted: impl Fn(&Known) -> bool) -> impl Iterator<Item = (String, Instance, f64)> {
    known::rows().into_iter().filter(wanted).filter_map(|row| {
        let lp = row.tour_lp?;
        let file = read_path(&row.path).unwrap();
        let vertex_count = file.vertex_count();
        let Weights::Integers(weights) = file.weights else {
            panic!("{}: the oracles need integer lengths", row.file);
        };
        let instance = Instance {
            vertex_count,
            edges: file.edges,
            weights,
            terminals: file.terminals.unwrap(),
        };
        Some((row.file, instance, lp))
    })
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn ascent_comes_within_half_a_percent_of_every_lp() {
    for (file, instance, lp) in cases(|_| true).step_by(thinning(4)) {
        let bound = solve(&instance, &ascent()).unwrap();
        let share = bound.lower / lp;
        assert!((0.995..=1.0 + PRINTED).contains(&share), "{file}: {share}");
        if instance.vertex_count < 5000 {
            check_penalties(&bound, &distances(&instance).unwrap());
        }
    }
}

fn check_packing(wanted: impl Fn(&Known) -> bool) {
    let min_cut = |shares: &Instance| {
        let mut solver = Solver::new(&shares.graph(), &Options::new());
        solver
            .min_cut(&shares.weights, &shares.terminals)
            .unwrap()
            .weight as u128
    };
    for (file, instance, lp) in cases(wanted).step_by(thinning(4)) {
        let bound = solve(&instance, &packing(0.05)).unwrap();
        let [lower, upper] = [bound.lower / lp, bound.upper / lp];
        assert!(lower <= 1.0 + PRINTED && upper >= 1.0 - PRINTED, "{file}");
        assert!(bound.upper <= 1.05 * bound.lower, "{file}");
        check_solution(&bound, &instance, min_cut);
    }
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn packing_brackets_the_lp_of_small_graphs() {
    check_packing(|row| row.vertices < 4000);
}

#[test]
#[ignore = "slow, and needs ../shared"]
fn slow_packing_brackets_the_lp_of_larger_shared_graphs() {
    check_packing(|row| row.is_planar && (4000..12_000).contains(&row.vertices));
}

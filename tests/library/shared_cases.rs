//! The algorithms on the cases with known answers.

use steinercut::{Algorithm, Graph, Options};

use crate::common;

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn each_algorithm_answers_every_case() {
    for case in common::cases::load() {
        for build in [Graph::from_rotation, Graph::from_csr] {
            let graph = build(&case.offsets, &case.neighbors)
                .unwrap_or_else(|error| panic!("{}: {error}", case.name));
            for algorithm in [Algorithm::Auto, Algorithm::Divide, Algorithm::General] {
                case.check(&graph, Options::new().set_algorithm(algorithm));
            }
        }
    }
}

//! The generated families are what they claim to be, and the planarity test agrees.

mod families;

use families::{Crossings, Family};
use steinercut::Graph;

#[test]
fn every_family_is_plane_until_it_is_crossed() {
    for family in Family::ALL {
        for (size, terminals) in [
            (64, Some(2)),
            (300, Some(1000)),
            (999, None),
            (5000, Some(32)),
        ] {
            let instance = family.generate(size, terminals, size as u64);
            assert!(instance.vertex_count().abs_diff(size) <= size / 10);
            assert!(instance.terminals.len() >= 2);
            assert!(instance.weights.iter().all(|&weight| weight > 0));
            assert!(terminals.is_some() || instance.is_global());
            for instance in [instance.shuffled(1), instance] {
                assert!(instance.graph().is_planar());
                let (edges, _) = instance.edge_list();
                let graph = Graph::from_edges(instance.vertex_count(), &edges).unwrap();
                assert!(graph.is_planar(), "{family:?} {size}");
                for crossings in [Crossings::Near, Crossings::Far] {
                    let crossed = instance.crossed(crossings, 1);
                    assert!(!crossed.graph().is_planar(), "{family:?} {size}");
                }
            }
        }
    }
}

#[test]
fn a_seed_decides_the_instance() {
    let generate = |seed| Family::Towns.generate(500, Some(4), seed);
    assert_eq!(generate(1), generate(1));
    assert_ne!(generate(1), generate(2));
}

#[test]
fn tour_like_families_have_equal_degrees() {
    for (family, degree) in [(Family::Hexagons, 4), (Family::Support, 4_000_000)] {
        let instance = family.generate(2500, None, 0);
        for vertex in 0..instance.vertex_count() as u32 {
            assert_eq!(instance.cut_weight(&[vertex]), Some(degree));
        }
    }
}

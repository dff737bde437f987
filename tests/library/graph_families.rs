//! The generated families are what they claim to be, and the planarity test agrees.

use steinercut::{Graph, Options, Solver};

use crate::families::{Bridges, Crossings, Family, Hubs};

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

#[test]
fn bridges_are_added_between_the_edges_of_a_plane_graph() {
    for family in Family::ALL {
        let plane = family.generate(3000, Some(4), 1);
        for (share, reach) in [
            (0.001, Crossings::Near),
            (0.01, Crossings::Near),
            (0.01, Crossings::Far),
        ] {
            let bridged = family.bridged(3000, Some(4), 1, Bridges { share, reach });
            let added = (plane.edge_count() as f64 * share).ceil() as usize;
            assert_eq!(bridged.edge_count(), plane.edge_count() + added);
            assert_eq!(bridged.terminals, plane.terminals);
            let mut is_always_last = true;
            for vertex in 0..plane.vertex_count() as u32 {
                let row: Vec<_> = plane.row(vertex).collect();
                let is_old = |entry: &(u32, i64)| row.iter().any(|old| old.0 == entry.0);
                assert!(bridged.row(vertex).filter(is_old).eq(row.iter().copied()));
                is_always_last &= bridged
                    .row(vertex)
                    .take(row.len())
                    .all(|entry| is_old(&entry));
            }
            assert!(!is_always_last, "{family:?}");
            assert!(reach == Crossings::Near || !bridged.graph().is_planar());
        }
    }
}

#[test]
fn hubs_are_joined_to_all_others_and_give_known_cuts() {
    for kind in Hubs::ALL {
        let instance = kind.generate(900, None, 1);
        let others = instance.vertex_count() - kind.count();
        assert_eq!(instance.terminals.len(), others);
        for hub in others as u32..instance.vertex_count() as u32 {
            assert_eq!(instance.entries(hub).len(), others);
            assert!(!instance.terminals.contains(&hub));
        }
        let graph = instance.graph();
        assert_eq!(graph.is_planar(), instance.is_rotation);
        let mut solver = Solver::new(&graph, &Options::new());
        let cut = solver
            .min_cut(&instance.weights, &instance.terminals)
            .unwrap();
        let smaller = (cut.side.iter().filter(|&&vertex| vertex < others as u32)).count();
        let smaller = smaller.min(others - smaller);
        let expected = match kind {
            Hubs::Star => 1,
            Hubs::Wheel => 3,
            // The hidden cut of the support, and the spokes of its smaller side.
            Hubs::Depot | Hubs::Depots => 3_900_000 + (kind.count() * smaller) as i64,
        };
        assert_eq!(cut.weight, expected, "{kind:?}");
    }
}

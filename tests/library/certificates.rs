//! Proofs that need no second solver: a flow that fits and is as large as a cut makes both optimal.

use std::collections::HashMap;

use steinercut::{Graph, Options, Solver};

use crate::common::{self, check_cut, thinning};
use crate::families::{self, Bridges, Crossings, Family};

/// A solver, and the arrays that its answers are checked against.
pub struct Prover {
    pub solver: Solver,
    /// By position in the weights.
    pub ends: Vec<[u32; 2]>,
    pub weights: Vec<i64>,
    pub is_csr: bool,
}

impl Prover {
    pub fn of_rows(instance: &families::Instance) -> Self {
        let row = |tail: u32| instance.row(tail).map(move |(head, _)| [tail, head]);
        Self {
            solver: Solver::new(&instance.graph(), &Options::new()),
            ends: (0..instance.vertex_count() as u32).flat_map(row).collect(),
            weights: instance.weights.clone(),
            is_csr: true,
        }
    }

    pub fn of_edges(graph: &Graph, instance: &common::Instance) -> Self {
        Self {
            solver: Solver::new(graph, &Options::new()),
            ends: instance.edges.clone(),
            weights: instance.weights.clone(),
            is_csr: false,
        }
    }

    /// Each edge once, with its weight.
    pub fn edges(&self) -> impl Iterator<Item = ([u32; 2], i64)> {
        let all = self.ends.iter().copied().zip(self.weights.iter().copied());
        all.filter(|([u, v], _)| !self.is_csr || u < v)
    }

    /// The proven weight of a minimum cut between two sets.
    #[track_caller]
    pub fn between(&mut self, sources: &[u32], sinks: &[u32]) -> i64 {
        let flow = self.solver.max_flow(&self.weights, sources, sinks).unwrap();
        let (cut, pair) = (&flow.cut, [sources[0], sinks[0]]);
        check_cut(cut, &self.ends, self.is_csr, &self.weights, &pair);
        let is_inside = |vertex: &u32| cut.side.binary_search(vertex).is_ok();
        assert!(sinks.iter().all(is_inside) && !sources.iter().any(is_inside));

        assert_eq!(flow.amounts.len(), self.weights.len());
        let mut excess = vec![0; self.solver.graph().vertex_count()];
        let mut unmatched = HashMap::new();
        for ((&[u, v], weight), &amount) in self.ends.iter().zip(&self.weights).zip(&flow.amounts) {
            assert!(amount.abs() <= *weight, "{amount} does not fit {weight}");
            excess[v as usize] += amount;
            match self.is_csr {
                true => *unmatched.entry([u.min(v), u.max(v)]).or_insert(0) += amount,
                false => excess[u as usize] -= amount,
            }
        }
        assert!(unmatched.values().all(|&sum| sum == 0), "two rows differ");
        let mut drain = |set: &[u32]| -> i64 {
            let take = |&vertex: &u32| std::mem::take(&mut excess[vertex as usize]);
            set.iter().map(take).sum()
        };
        assert_eq!([drain(sources), drain(sinks)], [-cut.weight, cut.weight]);
        assert!(excess.iter().all(|&left| left == 0), "flow is lost");
        cut.weight
    }

    /// The proven weight of a minimum Steiner cut.
    pub fn among(&mut self, terminals: &[u32]) -> i64 {
        let to_first = |other| self.between(&terminals[..1], other);
        terminals[1..].chunks(1).map(to_first).min().unwrap()
    }
}

/// Each family in the plane, with a few bridges, and with many long ones. `cargo test` takes one of
/// the three for each family.
pub fn instances(
    size: usize,
    terminals: Option<usize>,
) -> impl Iterator<Item = families::Instance> {
    let long = Bridges {
        share: 0.01,
        reach: Crossings::Far,
    };
    let variants = move |(family, seed): (Family, u64)| {
        let (all, step) = ([Some(Bridges::FEW), None, Some(long)], thinning(3));
        let chosen = all.into_iter().skip((seed as usize + size) % step);
        chosen.step_by(step).map(move |bridges| {
            println!("{family:?} with {bridges:?}");
            match bridges {
                Some(bridges) => family.bridged(size, terminals, seed, bridges),
                None => family.generate(size, terminals, seed),
            }
        })
    };
    Family::ALL.into_iter().zip(0..).flat_map(variants)
}

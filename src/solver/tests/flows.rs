//! Group cuts and flows on every route, and on hints of every quality.

use super::common::random::Rng;
use super::common::{Instance, Summable, check_cut, oracle};
use super::progress::stopping_at;
use super::{HASTY, NO_TREES, each_instance, each_of_seed, solver_with, solvers};
use crate::cut::Effort;
use crate::dual::any_skeleton;
use crate::support::unstoppable;
use crate::{Cut, ErrorKind, Flow, Graph, Solver};

const INFINITE: u128 = 1 << 100;

/// Up to `most` groups round the terminals: grown along edges, or scattered, or single vertices.
fn groups(instance: &Instance, most: usize, rng: &mut Rng) -> Vec<Vec<u32>> {
    let (mut group_of, mut groups) = (vec![None; instance.vertex_count], Vec::new());
    for &terminal in instance.terminals.iter().take(most) {
        if group_of[terminal as usize].is_none() {
            group_of[terminal as usize] = Some(groups.len());
            groups.push(vec![terminal]);
        }
    }
    let (chance, scatters) = (rng.pick(&[0, 30, 70]), rng.chance(30));
    for &[u, v] in &instance.edges {
        let v = if scatters {
            rng.below(instance.vertex_count) as u32
        } else {
            v
        };
        if let (Some(group), None, true) = (
            group_of[u as usize],
            group_of[v as usize],
            rng.chance(chance),
        ) {
            group_of[v as usize] = Some(group);
            groups[group].extend(vec![v; rng.pick(&[1, 1, 2])]);
        }
    }
    groups
}

/// The weight of the lightest cut, with edges heavier than any infinite one for the groups.
fn expected(instance: &Instance<u128>, groups: &[Vec<u32>]) -> u128 {
    let mut joined = instance.clone();
    joined.terminals = groups.iter().map(|group| group[0]).collect();
    joined.edges.extend(
        groups
            .iter()
            .flat_map(|group| group.iter().map(|&member| [group[0], member])),
    );
    joined.weights.resize(joined.edges.len(), INFINITE << 16);
    oracle::wide_min_cut(&joined)
}

/// An instance as the arrays of some graph: an edge list, or with `is_csr` each edge at both ends.
struct Arrays<W> {
    ends: Vec<[u32; 2]>,
    weights: Vec<W>,
    is_csr: bool,
}

impl<W: Summable> Arrays<W> {
    fn of(instance: &Instance<W>) -> Self {
        Self {
            ends: instance.edges.clone(),
            weights: instance.weights.clone(),
            is_csr: false,
        }
    }

    fn check_cut(&self, cut: &Cut<W>, groups: &[Vec<u32>]) {
        let terminals: Vec<u32> = groups.iter().map(|group| group[0]).collect();
        check_cut(cut, &self.ends, self.is_csr, &self.weights, &terminals);
        let inside = |vertex: &u32| cut.side.binary_search(vertex).is_ok();
        assert!(!inside(&terminals[0]), "the side has the first group");
        assert!(
            groups
                .iter()
                .flat_map(|group| group.iter().map(|v| (v, &group[0])))
                .all(|(u, v)| inside(u) == inside(v))
        );
    }

    /// Integers are summed exactly, and floats in units of 2^-80 of the value.
    fn check_flow(&self, flow: &Flow<W>, groups: &[Vec<u32>], vertex_count: usize) {
        self.check_cut(&flow.cut, groups);
        let value = flow.cut.weight.to_total();
        let units = |amount: W| match amount.to_total() {
            crate::weight::Total::Integer(amount) => i128::from(amount),
            crate::weight::Total::Real(amount) => (amount / value.to_f64() * 2f64.powi(80)) as i128,
        };
        let slack = if matches!(value, crate::weight::Total::Real(_)) {
            1 << 50
        } else {
            0
        };
        let (mut out, mut between) = (vec![0; vertex_count], std::collections::HashMap::new());
        assert_eq!(flow.amounts.len(), self.weights.len());
        for ((&[u, v], &weight), &amount) in self.ends.iter().zip(&self.weights).zip(&flow.amounts)
        {
            assert!(amount <= weight && -amount.to_total().to_f64() <= weight.to_total().to_f64());
            out[u as usize] += units(amount);
            if self.is_csr {
                *between
                    .entry(([u.min(v), u.max(v)], weight.to_total().key()))
                    .or_insert(0) += units(amount);
            } else {
                out[v as usize] -= units(amount);
            }
        }
        assert!(
            between.values().all(|&sum| sum == 0),
            "the ends of an edge disagree"
        );
        for (group, sign) in groups.iter().zip([1, -1]) {
            let is_right_way = |&member: &u32| sign * out[member as usize] >= -slack;
            assert!(
                group.iter().all(is_right_way),
                "flow returns to {group:?}: {out:?}"
            );
            let sent: i128 = group
                .iter()
                .map(|&member| std::mem::take(&mut out[member as usize]))
                .sum();
            assert!(
                (sign * sent - units(flow.cut.weight)).abs() <= slack,
                "{sent} is not the value"
            );
        }
        assert!(
            out.iter().all(|left| left.abs() <= slack),
            "not conserved: {out:?}"
        );
    }
}

fn check_integers(instance: &Instance, rng: &mut Rng) {
    let groups = groups(instance, rng.pick(&[2, 2, 9]), rng);
    let plain = expected(&instance.reweighed(|&weight| weight as u128), &groups);
    let factor = rng.pick(&[
        1,
        1,
        1,
        2 + i64::MAX / plain.max(2) as i64,
        i64::MAX / plain.max(1) as i64,
    ]);
    let instance = &instance.reweighed(|weight| weight.saturating_mul(factor));
    let expected = expected(&instance.reweighed(|&weight| weight as u128), &groups);
    let (arrays, expected) = (
        Arrays::of(instance),
        i64::try_from(expected).map_err(|_| ErrorKind::Overflow),
    );
    for (route, mut solver) in solvers(instance, 1) {
        let cut = solver
            .group_cut(&arrays.weights, &groups)
            .map_err(|error| error.kind());
        assert_eq!(
            cut.clone().map(|cut| cut.weight),
            expected,
            "{route:?} {groups:?}\n{instance:?}"
        );
        let Ok(cut) = cut else { continue };
        arrays.check_cut(&cut, &groups);
        if let [sources, sinks] = &groups[..] {
            let flow = solver.max_flow(&arrays.weights, sources, sinks).unwrap();
            assert_eq!(flow.cut.weight, cut.weight);
            arrays.check_flow(&flow, &groups, instance.vertex_count);
        }
    }
}

#[test]
fn integer_groups_and_flows() {
    each_instance(5_000, 50, check_integers);
    each_instance(100, 700, check_integers);
}

/// Excess can enter what lies beyond a gap, and so open a way back from a tree that was given up.
#[test]
fn raising_the_labels_leaves_lifted_trees_alone() {
    each_of_seed(2078, 100, 700, check_integers);
}

#[test]
fn float_groups_and_flows() {
    each_instance(1_500, 50, |instance, rng| {
        let (groups, spread, infinite) = (
            groups(instance, 2, rng),
            rng.pick(&[1, 8, 50]),
            rng.pick(&[0, 0, 30]),
        );
        let wide = instance.reweighed(|&weight| {
            if rng.chance(infinite) {
                INFINITE
            } else {
                (weight as u128) << rng.below(spread)
            }
        });
        let unit = rng.pick(&[1.0, 0.1, 5e-324, 1e250]);
        let real = |&weight: &u128| {
            if weight >= INFINITE {
                f64::INFINITY
            } else {
                weight as f64 * unit
            }
        };
        let (arrays, expected) = (
            Arrays::of(&wide.reweighed(real)),
            real(&expected(&wide, &groups)),
        );
        for (route, mut solver) in solvers(instance, 1) {
            let cut = solver.group_cut(&arrays.weights, &groups).unwrap();
            arrays.check_cut(&cut, &groups);
            let is_close =
                |weight: f64| weight == expected || (weight / expected - 1.0).abs() <= 1e-9;
            assert!(is_close(cut.weight), "{route:?} {groups:?}\n{wide:?}");
            match solver.max_flow(&arrays.weights, &groups[0], &groups[1]) {
                Err(error) => {
                    assert!(error.kind() == ErrorKind::Overflow && expected.is_infinite())
                }
                Ok(flow) => {
                    assert!(is_close(flow.cut.weight) && expected.is_finite());
                    arrays.check_flow(&flow, &groups, instance.vertex_count);
                }
            }
        }
    });
}

/// CSR arrays in the order of an embedding of the first edges, with the others put in anywhere, and
/// `shuffled` percent of the rows in no order.
fn hinted(instance: &Instance, shuffled: usize, rng: &mut Rng) -> (Graph, Arrays<i64>) {
    let (count, edges) = (instance.vertex_count, &instance.edges);
    let first = |end: usize| Graph::from_edges(count, &edges[..end]).unwrap();
    let planar = Vec::from_iter(1..=edges.len()).partition_point(|&end| first(end).is_planar());
    let rotation = first(planar).rotation().unwrap();
    let row = |ends: &[u32]| {
        (ends[0] as usize..ends[1] as usize)
            .map(|at| (rotation.neighbors[at], rotation.positions[at] as usize))
            .collect()
    };
    let mut rows: Vec<Vec<_>> = rotation.offsets.windows(2).map(row).collect();
    for (edge, &[u, v]) in edges.iter().enumerate().skip(planar) {
        for (tail, head) in [(u as usize, v), (v as usize, u)] {
            let at = rng.below(rows[tail].len() + 1);
            rows[tail].insert(at, (head, edge));
        }
    }
    let (mut offsets, mut arrays) = (
        vec![0],
        Arrays {
            ends: Vec::new(),
            weights: Vec::new(),
            is_csr: true,
        },
    );
    for (tail, mut row) in (0..).zip(rows) {
        if rng.chance(shuffled) {
            rng.shuffle(&mut row);
        }
        arrays.ends.extend(row.iter().map(|entry| [tail, entry.0]));
        arrays
            .weights
            .extend(row.iter().map(|entry| instance.weights[entry.1]));
        offsets.push(arrays.ends.len() as u32);
    }
    let neighbors: Vec<u32> = arrays.ends.iter().map(|ends| ends[1]).collect();
    (Graph::from_csr(&offsets, &neighbors).unwrap(), arrays)
}

#[test]
fn any_hint_gives_the_exact_answer() {
    let (mut not_planar, mut with_skeleton) = (0, 0);
    for (count, size) in [(8_000, 60), (200, 700)] {
        each_instance(count, size, |instance, rng| {
            let (graph, arrays) = hinted(instance, rng.pick(&[0, 0, 5, 100]), rng);
            assert_eq!(graph.is_planar(), instance.graph().is_planar());
            not_planar += usize::from(!graph.is_planar());
            let (minimum, groups) = (oracle::min_cut(instance) as i64, groups(instance, 2, rng));
            let value = expected(&instance.reweighed(|&weight| weight as u128), &groups) as i64;
            for effort in [Effort::TUNED, HASTY, NO_TREES] {
                let mut solver = solver_with(&graph, effort, 1);
                let cut = solver
                    .min_cut(&arrays.weights, &instance.terminals)
                    .unwrap();
                assert_eq!(cut.weight, minimum, "{effort:?}\n{instance:?}");
                check_cut(
                    &cut,
                    &arrays.ends,
                    true,
                    &arrays.weights,
                    &instance.terminals,
                );
                let flow = solver
                    .max_flow(&arrays.weights, &groups[0], &groups[1])
                    .unwrap();
                assert_eq!(
                    flow.cut.weight, value,
                    "{effort:?} {groups:?}\n{instance:?}"
                );
                arrays.check_flow(&flow, &groups, instance.vertex_count);
            }
            let skeleton = unstoppable(|meter| any_skeleton(graph.structure().shape(), meter));
            with_skeleton += usize::from(skeleton.unwrap().is_some());
        });
    }
    assert!(
        10 * with_skeleton > 8 * not_planar,
        "{with_skeleton} of {not_planar}"
    );
}

/// The callback stops one call only, so the next shows what the solver has kept.
#[test]
fn a_stop_leaves_a_true_cut_whatever_the_hint_and_the_groups() {
    let mut stops = [0; 2];
    each_instance(3_000, 120, |instance, rng| {
        let (graph, arrays) = hinted(instance, rng.pick(&[0, 0, 5]), rng);
        let (groups, wants_flow) = (groups(instance, 2, rng), rng.chance(50));
        let value = expected(&instance.reweighed(|&weight| weight as u128), &groups) as i64;
        let most = rng.pick(&[3, 20, 100]);
        let mut solver = Solver::new(&graph, &stopping_at(rng.below(most)));
        solver.scratch.engine.methods.general.effort = rng.pick(&[Effort::TUNED, HASTY, NO_TREES]);
        for is_first in [true, false] {
            let cut = if wants_flow {
                let flow = solver
                    .max_flow(&arrays.weights, &groups[0], &groups[1])
                    .unwrap();
                match flow.cut.stopped {
                    None => arrays.check_flow(&flow, &groups, instance.vertex_count),
                    Some(_) => assert!(flow.amounts.iter().all(|&amount| amount == 0)),
                }
                flow.cut
            } else {
                solver.group_cut(&arrays.weights, &groups).unwrap()
            };
            arrays.check_cut(&cut, &groups);
            assert!(cut.stopped.is_some() || cut.weight == value, "{instance:?}");
            stops[usize::from(wants_flow)] += usize::from(is_first && cut.stopped.is_some());
        }
    });
    assert!(stops.iter().all(|&count| count > 10), "{stops:?}");
}

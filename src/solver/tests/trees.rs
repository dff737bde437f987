//! Every edge of a cut tree and every odd cut, against an independent solver.

use std::collections::HashSet;

use super::common::random::Rng;
use super::common::{Instance, Summable, check_cut, oracle};
use super::{ANY_SHRINK, HASTY, NO_SHRINK, NO_TREES, ROUTES, each_instance, solver_on, spread_out};
use crate::{CutTree, ErrorKind, Solver};

/// The usual route, and one other.
fn solvers<W>(instance: &Instance<W>, rng: &mut Rng) -> impl Iterator<Item = Solver> {
    use super::Route::{Drawn, General, Support};
    let other = rng.pick(&ROUTES);
    let routes = [
        Support(Default::default()),
        rng.pick(&[
            other,
            Support(HASTY),
            Support(NO_TREES),
            Drawn(NO_TREES),
            General(NO_SHRINK),
            General(ANY_SHRINK),
        ]),
    ];
    routes
        .into_iter()
        .filter_map(|route| solver_on(route, instance, 1))
}

/// More terminals than the minimum cut's tests have.
fn with_terminals(instance: &Instance, rng: &mut Rng) -> Instance {
    let (mut instance, share) = (instance.clone(), rng.pick(&[0, 30, 100]));
    instance
        .terminals
        .extend((0..instance.vertex_count as u32).filter(|_| rng.chance(share)));
    instance
}

fn between(wide: &Instance<u128>, ends: [u32; 2]) -> u128 {
    oracle::wide_min_cut(&Instance {
        terminals: ends.into(),
        ..wide.clone()
    })
}

fn is_below<W>(tree: &CutTree<W>, vertex: u32, node: usize) -> bool {
    let up = |&node: &u32| tree.parent.get(node as usize).copied();
    std::iter::successors(Some(tree.node_of[vertex as usize]), up)
        .any(|above| above as usize == node)
}

/// Checks the shape, and that each edge is a cut that `is_right` about its exact weight.
pub(super) fn check_sides<W: Summable>(
    tree: &CutTree<W>,
    wide: &Instance<u128>,
    is_right: impl Fn(W, u128) -> bool,
) {
    assert_eq!(
        HashSet::<&u32>::from_iter(&wide.terminals),
        HashSet::from_iter(&tree.terminals)
    );
    assert_eq!(
        (tree.terminals[0], tree.parent[0]),
        (wide.terminals[0], u32::MAX)
    );
    assert!(is_right(tree.weight[0], 0) && tree.node_of.len() == wide.vertex_count);
    for (node, &terminal) in tree.terminals.iter().enumerate() {
        assert_eq!(tree.node_of[terminal as usize] as usize, node);
    }
    for node in 1..tree.terminals.len() {
        assert!((tree.parent[node] as usize) < node);
        let inside: Vec<bool> = (0..wide.vertex_count as u32)
            .map(|vertex| is_below(tree, vertex, node))
            .collect();
        let leaving = wide
            .edges
            .iter()
            .zip(&wide.weights)
            .filter(|([u, v], _)| inside[*u as usize] != inside[*v as usize]);
        assert!(
            is_right(tree.weight[node], leaving.map(|edge| edge.1).sum()),
            "node {node}\n{tree:?}\n{wide:?}"
        );
    }
}

fn check_tree<W: Summable>(
    tree: &CutTree<W>,
    wide: &Instance<u128>,
    rng: &mut Rng,
    is_right: impl Fn(W, u128) -> bool,
) {
    check_sides(tree, wide, &is_right);
    for node in 1..tree.terminals.len() {
        let ends = [node, tree.parent[node] as usize].map(|node| tree.terminals[node]);
        assert!(
            is_right(tree.weight[node], between(wide, ends)),
            "node {node}\n{tree:?}\n{wide:?}"
        );
    }
    for _ in 0..3 {
        let [s, t] = [(); 2].map(|()| rng.pick(&tree.terminals));
        if s == t {
            assert_eq!(
                tree.value(s, t).unwrap_err().kind(),
                ErrorKind::InvalidTerminals
            );
            continue;
        }
        let (cut, expected) = (tree.cut(s, t).unwrap(), between(wide, [s, t]));
        assert!(is_right(tree.value(s, t).unwrap(), expected) && is_right(cut.weight, expected));
        assert!(is_right(
            cut.weight,
            cut.edges
                .iter()
                .map(|&edge| wide.weights[edge as usize])
                .sum()
        ));
        assert!(cut.side.contains(&t) && !cut.side.contains(&s));
    }
}

#[test]
fn integer_trees() {
    for (count, size) in [(6_000, 40), (40, 400)] {
        each_instance(count, size, |instance, rng| {
            let (instance, factor) = (
                with_terminals(instance, rng),
                rng.pick(&[1, 1, 1, 1, 1 << 50]),
            );
            let instance = instance.reweighed(|weight| weight.saturating_mul(factor));
            let wide = instance.reweighed(|&weight| weight as u128);
            for mut solver in Vec::from_iter(solvers(&instance, rng)) {
                match solver.cut_tree(&instance.weights, &instance.terminals) {
                    Ok(tree) => {
                        check_tree(&tree, &wide, rng, |weight, exact| weight as u128 == exact)
                    }
                    Err(error) => {
                        let numbers = error
                            .message()
                            .split(' ')
                            .filter_map(|word| word.parse().ok());
                        let ends = Vec::from_iter(numbers).try_into().unwrap();
                        assert!(
                            error.kind() == ErrorKind::Overflow && between(&wide, ends) >> 63 > 0
                        );
                    }
                }
            }
        });
    }
}

#[test]
fn float_trees_of_very_different_sizes() {
    each_instance(3_000, 40, |instance, rng| {
        let (wide, real) = spread_out(&with_terminals(instance, rng), rng);
        let reals = wide.reweighed(|&weight| real(weight));
        for mut solver in Vec::from_iter(solvers(instance, rng)) {
            let tree = solver.cut_tree(&reals.weights, &reals.terminals).unwrap();
            check_tree(&tree, &wide, rng, |weight, exact| {
                weight == real(exact) || (weight / real(exact) - 1.0).abs() <= 1e-9
            });
        }
    });
}

/// By trying every set of vertices.
fn lightest_odd(instance: &Instance) -> i64 {
    let marked = instance
        .terminals
        .iter()
        .fold(0, |marked, terminal| marked | 1 << terminal);
    let odd = (0..1u32 << (instance.vertex_count - 1))
        .filter(|side| (side & marked).count_ones() % 2 == 1);
    let edges = || instance.edges.iter().zip(&instance.weights);
    let weight = |side: u32| {
        edges()
            .map(|([u, v], weight)| weight * i64::from((side >> u ^ side >> v) & 1))
            .sum()
    };
    odd.map(weight).min().unwrap()
}

fn check_odd<W: Summable>(
    solver: &mut Solver,
    instance: &Instance<W>,
    lightest: W,
    threshold: W,
    max_cuts: usize,
) {
    let (weights, terminals) = (&instance.weights, &instance.terminals);
    let cuts = solver
        .odd_cuts_below(weights, terminals, threshold, max_cuts)
        .unwrap()
        .cuts;
    let first = cuts.first().map(|cut| cut.weight);
    assert_eq!(
        first,
        (lightest < threshold).then_some(lightest),
        "{threshold}\n{instance:?}"
    );
    assert!(cuts.len() <= max_cuts && cuts.is_sorted_by_key(|cut| cut.weight));
    let mut seen = HashSet::new();
    for cut in &cuts {
        check_cut(cut, &instance.edges, false, weights, terminals);
        assert_eq!(
            cut.side
                .iter()
                .filter(|vertex| terminals.contains(vertex))
                .count()
                % 2,
            1
        );
        assert!(
            cut.weight < threshold
                && 2 * cut.side.len() <= instance.vertex_count
                && seen.insert(&cut.side)
        );
    }
}

#[test]
fn odd_cuts() {
    for (count, size) in [(3_000, 11), (2_000, 60)] {
        each_instance(count, size, |instance, rng| {
            let mut instance = with_terminals(instance, rng);
            instance.terminals.sort_unstable();
            instance.terminals.dedup();
            instance
                .terminals
                .truncate(instance.terminals.len() / 2 * 2);
            let lightest = if instance.vertex_count <= 13 {
                lightest_odd(&instance)
            } else {
                // The other tests vouch for the whole tree.
                let tree = Solver::new(&instance.graph(), &Default::default())
                    .cut_tree(&instance.weights, &instance.terminals)
                    .unwrap();
                let is_odd = |&node: &usize| {
                    tree.terminals
                        .iter()
                        .filter(|&&terminal| is_below(&tree, terminal, node))
                        .count()
                        % 2
                        == 1
                };
                (1..tree.terminals.len())
                    .filter(is_odd)
                    .map(|node| tree.weight[node])
                    .min()
                    .unwrap()
            };
            let threshold = rng.pick(&[lightest, lightest + 1, 3 * lightest + 1, i64::MAX]);
            let (max_cuts, reals) = (
                rng.pick(&[1, 3, usize::MAX]),
                instance.reweighed(|&weight| weight as f64 / 64.0),
            );
            for mut solver in Vec::from_iter(solvers(&instance, rng)) {
                check_odd(&mut solver, &instance, lightest, threshold, max_cuts);
                check_odd(
                    &mut solver,
                    &reals,
                    lightest as f64 / 64.0,
                    threshold as f64 / 64.0,
                    max_cuts,
                );
            }
        });
    }
}

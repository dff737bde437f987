//! Cut trees on graphs that exhaust the real budgets, and on deep ones.

use std::thread;

use steinercut::{CutTree, Graph, Options, Solver, Terminals};

use crate::certificates::{Prover, instances};
use crate::common::{check_cut, thinning};
use crate::families::Family;

/// Checks the weight of every edge's side, and that of every `stride`th edge by a flow.
fn check(prover: &mut Prover, tree: &CutTree<i64>, stride: usize) {
    let mut crossing = vec![0; tree.parent.len()];
    for (ends, weight) in prover.edges() {
        let mut nodes = ends.map(|end| tree.node_of[end as usize]);
        while nodes[0] != nodes[1] {
            // The later of two nodes is not above the other.
            nodes.sort_unstable();
            crossing[nodes[1] as usize] += weight;
            nodes[1] = tree.parent[nodes[1] as usize];
        }
    }
    assert_eq!(crossing, tree.weight);
    for node in (1..tree.parent.len()).step_by(stride) {
        let [s, t] = [node, tree.parent[node] as usize].map(|node| tree.terminals[node]);
        assert_eq!(tree.node_of[s as usize] as usize, node);
        assert_eq!(prover.between(&[s], &[t]), tree.weight[node]);
    }

    let pair = [tree.terminals[0], tree.terminals[tree.terminals.len() - 1]];
    let cut = tree.cut(pair[0], pair[1]).unwrap();
    check_cut(&cut, &prover.ends, prover.is_csr, &prover.weights, &pair);
    let value = tree.value(pair[1], pair[0]).unwrap();
    assert_eq!([cut.weight, value], [prover.among(&pair); 2]);
}

#[test]
fn flows_prove_the_tree_of_some_terminals() {
    for instance in instances(6_001, Some(8)) {
        let mut prover = Prover::of_rows(&instance);
        let tree = prover.solver.cut_tree(&prover.weights, &instance.terminals);
        let tree = tree.unwrap();
        assert_eq!(tree.terminals.len(), instance.terminals.len());
        check(&mut prover, &tree, 1);
    }
}

#[test]
fn flows_prove_the_tree_of_all_vertices() {
    for instance in instances(1_500, None) {
        let mut prover = Prover::of_rows(&instance);
        let tree = prover.solver.cut_tree(&prover.weights, Terminals::All);
        let tree = tree.unwrap();
        assert_eq!(tree.terminals.len(), instance.vertex_count());
        check(&mut prover, &tree, 5 * thinning(10));
    }
}

/// A graph of this size is solved in a copy if its neighbors are far apart in memory.
#[test]
fn numbering_at_random_changes_no_weight_of_the_tree() {
    let instance = Family::Grid.generate(50_000, Some(400), 1);
    let [plain, shuffled] = [&instance, &instance.shuffled(1)].map(|instance| {
        let mut prover = Prover::of_rows(instance);
        let tree = prover.solver.cut_tree(&prover.weights, &instance.terminals);
        let mut tree = tree.unwrap();
        check(&mut prover, &tree, 200);
        tree.weight.sort_unstable();
        tree.weight
    });
    assert_eq!(plain, shuffled);
}

/// The sides along a path are nested as deep as can be, and half of them are given by the rest.
#[test]
fn every_odd_cut_of_a_path_is_listed() {
    const COUNT: u32 = 600;
    let name = |place: u32| (place * 77 + 250) % COUNT;
    let edges = Vec::from_iter((1..COUNT).map(|place| [place - 1, place].map(name)));
    let weights = Vec::from_iter((1..COUNT).map(|place| 1 + i64::from(place * 31 % COUNT)));
    let mut solver = Solver::new(
        &Graph::from_edges(COUNT as usize, &edges).unwrap(),
        &Options::new(),
    );
    for first in [0, 1, COUNT / 2] {
        let terminals = Vec::from_iter((0..COUNT).map(|at| name((first + at) % COUNT)));
        let list = solver.odd_cuts_below(&weights, &terminals, i64::MAX, usize::MAX);
        let mut crossed = Vec::new();
        for cut in list.unwrap().cuts {
            check_cut(&cut, &edges, false, &weights, &terminals);
            assert!(2 * cut.side.len() <= COUNT as usize);
            crossed.extend(cut.edges);
        }
        crossed.sort_unstable();
        assert_eq!(crossed, Vec::from_iter((0..COUNT).step_by(2)));
    }
}

#[test]
fn a_long_path_and_a_large_wheel_need_little_stack() {
    const COUNT: u32 = 200_000;
    fn tree_of(edges: &[[u32; 2]], weights: &[i64]) -> CutTree<i64> {
        let graph = Graph::from_edges(COUNT as usize, edges).unwrap();
        let mut solver = Solver::new(&graph, &Options::new());
        solver.cut_tree(weights, Terminals::All).unwrap()
    }
    let both = || {
        let mut edges: Vec<[u32; 2]> = (1..COUNT).map(|v| [v - 1, v]).collect();
        let weights: Vec<i64> = (1..COUNT).map(|v| i64::from(COUNT - v)).collect();
        let path = tree_of(&edges, &weights);
        for v in (1..COUNT).step_by(997) {
            assert_eq!(path.value(0, v).unwrap(), i64::from(COUNT - v));
        }
        assert_eq!(path.cut(0, COUNT - 1).unwrap().side, [COUNT - 1]);

        // Vertex 0 becomes the hub, and the rest of the path its rim.
        edges[0] = [COUNT - 1, 1];
        edges.extend((1..COUNT).map(|v| [0, v]));
        let wheel = tree_of(&edges, &vec![1; edges.len()]);
        assert_eq!(wheel.weight.len(), COUNT as usize);
        assert!(wheel.weight[1..].iter().all(|&weight| weight == 3));
    };
    let small_stack = thread::Builder::new().stack_size(256 << 10);
    small_stack.spawn(both).unwrap().join().unwrap();
}

//! Building graphs: each answer of the planarity test with its proof, and what is refused.

use std::collections::{BTreeMap, BTreeSet};

use steinercut::{ErrorKind, Graph};

use crate::common::Instance;
use crate::common::random::{self, Rng};

/// By vertex: its edges in rotation order, each as (neighbor, edge number).
type Rows = Vec<Vec<(u32, u32)>>;

/// Euler's formula, on rows without self-loops.
fn is_plane(rows: &Rows) -> bool {
    let (mut walked, mut faces) = (BTreeSet::new(), 0);
    for (vertex, row) in rows.iter().enumerate() {
        for start in 0..row.len() {
            let mut dart = (vertex, start);
            faces += usize::from(!walked.contains(&dart));
            while walked.insert(dart) {
                let (head, edge) = rows[dart.0][dart.1];
                let far = &rows[head as usize];
                let back = far.iter().position(|entry| entry.1 == edge).unwrap();
                dart = (head as usize, (back + 1) % far.len());
            }
        }
    }
    let (mut seen, mut components) = (BTreeSet::new(), 0);
    for root in (0..rows.len()).filter(|&vertex| !rows[vertex].is_empty()) {
        components += usize::from(!seen.contains(&root));
        let mut pending = vec![root];
        while let Some(vertex) = pending.pop() {
            if seen.insert(vertex) {
                pending.extend(rows[vertex].iter().map(|entry| entry.0 as usize));
            }
        }
    }
    seen.len() + faces == walked.len() / 2 + 2 * components
}

/// The embedding of a graph that was built from an edge list, without its self-loops.
fn rows_of(graph: &Graph) -> Rows {
    let rotation = graph.rotation().unwrap();
    let row = |(range, vertex): (&[u32], u32)| {
        let entries = range[0] as usize..range[1] as usize;
        let entries = entries.map(|at| (rotation.neighbors[at], rotation.positions[at]));
        entries.filter(|entry| entry.0 != vertex).collect()
    };
    rotation.offsets.windows(2).zip(0..).map(row).collect()
}

fn from_rotation(rows: &Rows) -> steinercut::Result<Graph> {
    let (mut offsets, mut neighbors) = (vec![0], Vec::new());
    for row in rows {
        neighbors.extend(row.iter().map(|entry| entry.0));
        offsets.push(neighbors.len() as u32);
    }
    Graph::from_rotation(&offsets, &neighbors)
}

/// Whether the edges are a subdivision of K5 or of K3,3.
fn is_kuratowski(edges: &[[u32; 2]]) -> bool {
    let mut rows = BTreeMap::<u32, Vec<u32>>::new();
    for &[u, v] in edges {
        rows.entry(u).or_default().push(v);
        rows.entry(v).or_default().push(u);
    }
    let branch_beyond = |mut from: u32, mut at: u32| {
        while let [a, b] = rows[&at][..] {
            (from, at) = (at, if a == from { b } else { a });
        }
        at
    };
    let branches: BTreeMap<u32, BTreeSet<u32>> = rows
        .iter()
        .filter(|(_, row)| row.len() != 2)
        .map(|(&own, row)| {
            (
                own,
                row.iter().map(|&next| branch_beyond(own, next)).collect(),
            )
        })
        .collect();
    let is_regular = |degree| {
        branches
            .iter()
            .all(|(own, row)| row.len() == degree && !row.contains(own))
    };
    let kinds_of_row: BTreeSet<_> = branches.values().collect();
    branches.len() == 5 && is_regular(4)
        || branches.len() == 6 && is_regular(3) && kinds_of_row.len() == 2
}

/// Makes chains of most edges, so that parallel edges and self-loops become cycles of their own.
fn subdivide(instance: &mut Instance, rng: &mut Rng) {
    for at in 0..instance.edges.len() {
        for _ in 0..rng.below(4) {
            let new = instance.vertex_count as u32;
            let end = std::mem::replace(&mut instance.edges[at][1], new);
            instance.edges.push([new, end]);
            instance.vertex_count += 1;
        }
    }
}

#[test]
fn a_yes_has_a_plane_rotation_and_a_no_has_a_kuratowski_subgraph() {
    let mut answers = [0; 2];
    for seed in 0..1500 {
        let mut rng = Rng(seed);
        let planar = random::planar(&mut rng, 30);
        assert!(planar.graph().is_planar(), "{planar:?}");
        let mut instance = random::crossed(&mut rng, planar);
        if seed % 4 == 0 {
            subdivide(&mut instance, &mut rng);
        }
        let graph = instance.graph();
        answers[usize::from(graph.is_planar())] += 1;
        if graph.is_planar() {
            let rows = rows_of(&graph);
            for (&[u, v], edge) in instance.edges.iter().zip(0..).filter(|([u, v], _)| u != v) {
                assert!(rows[u as usize].contains(&(v, edge)), "{instance:?}");
            }
            assert!(is_plane(&rows), "{instance:?}");
            continue;
        }
        assert_eq!(graph.rotation().unwrap_err().kind(), ErrorKind::NotPlanar);
        let mut edges = instance.edges.clone();
        for at in (0..edges.len()).rev() {
            let edge = edges.swap_remove(at);
            if Graph::from_edges(instance.vertex_count, &edges)
                .unwrap()
                .is_planar()
            {
                edges.push(edge);
            }
        }
        assert!(is_kuratowski(&edges), "{instance:?}");
    }
    assert!(answers.iter().all(|&count| count > 200), "{answers:?}");
}

/// Contracting leaves parallel edges with other parts of the graph between them.
#[test]
fn plane_rotations_with_scattered_parallel_edges_are_accepted() {
    for seed in 0..1000 {
        let mut rng = Rng(seed);
        let mut rows = rows_of(&random::planar(&mut rng, 40).graph());
        for _ in 0..rows.len() {
            let u = rng.below(rows.len());
            let Some(&(v, edge)) = rows[u].first() else {
                continue;
            };
            let mut merged = std::mem::take(&mut rows[v as usize]);
            let back = merged.iter().position(|entry| entry.1 == edge).unwrap();
            merged.rotate_left(back);
            rows[u].append(&mut merged);
            rows[u].retain(|entry| ![u as u32, v].contains(&entry.0));
            for entry in rows.iter_mut().flatten().filter(|entry| entry.0 == v) {
                entry.0 = u as u32;
            }
            assert!(is_plane(&rows));
            assert!(from_rotation(&rows).is_ok(), "{rows:?}");
        }
    }
}

/// Whether some way to pair the entries of parallel edges is plane. Entries before `from` stay.
fn can_be_paired(rows: &mut Rows, from: (usize, usize)) -> bool {
    let (vertex, at) = from;
    let Some(row) = rows.get(vertex) else {
        return is_plane(rows);
    };
    let Some(&(head, _)) = row.get(at).filter(|entry| entry.0 as usize > vertex) else {
        let next = if at < row.len() {
            (vertex, at + 1)
        } else {
            (vertex + 1, 0)
        };
        return can_be_paired(rows, next);
    };
    (at..row.len()).any(|other| {
        if rows[vertex][other].0 != head {
            return false;
        }
        rows[vertex].swap(at, other);
        let is_found = can_be_paired(rows, (vertex, at + 1));
        rows[vertex].swap(at, other);
        is_found
    })
}

#[test]
fn a_rotation_is_accepted_exactly_if_some_pairing_is_plane() {
    let mut answers = [0; 2];
    for seed in 0..4000 {
        let mut rng = Rng(seed);
        let mut rows = vec![Vec::new(); 3 + rng.below(3)];
        for edge in 0..5 + rng.below(4) as u32 {
            let u = rng.below(rows.len());
            let v = (u + 1 + rng.below(rows.len() - 1)) % rows.len();
            rows[u].push((v as u32, edge));
            rows[v].push((u as u32, edge));
        }
        rows.iter_mut().for_each(|row| rng.shuffle(row));
        let expected = can_be_paired(&mut rows, (0, 0));
        answers[usize::from(expected)] += 1;
        match from_rotation(&rows) {
            Ok(_) => assert!(expected, "{rows:?}"),
            Err(error) => {
                assert!(
                    !expected && error.kind() == ErrorKind::NotAnEmbedding,
                    "{rows:?}"
                );
                assert!(error.message().contains("stc_graph_from_csr"));
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 500), "{answers:?}");
}

#[test]
fn bad_arrays_are_named() {
    let cases: [(&[u32], &[u32], &str); 7] = [
        (&[], &[], "offsets is empty"),
        (&[1, 1], &[0], "offsets[0] = 1"),
        (
            &[0, 2, 1],
            &[1],
            "offsets[2] = 1 is less than offsets[1] = 2",
        ),
        (&[0, 1, 2], &[1, 0, 0], "offsets[2] = 2"),
        (&[0, 1, 2], &[1, 7], "neighbors[1] = 7 is out of range"),
        (&[0, 1, 1], &[1], "vertex 1 does not list 0"),
        (&[0, 2, 3], &[1, 1, 0], "vertex 0 lists 1 2 times"),
    ];
    let built = cases.iter().flat_map(|&(offsets, neighbors, words)| {
        [Graph::from_csr, Graph::from_rotation].map(|build| (build(offsets, neighbors), words))
    });
    let from_edges = [
        (
            Graph::from_edges(2, &[[0, 1], [2, 0]]),
            "edge 1: ends[2] = 2",
        ),
        (Graph::from_edges(1 << 31, &[]), "over the limit"),
    ];
    for (result, words) in built.chain(from_edges) {
        let error = result.unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidGraph && error.message().contains(words),
            "{error}"
        );
    }
}

//! The checks of a caller's arrays: they accept exactly what is valid, and then the cut is right.
#![no_main]

use std::fmt::Debug;

use steinercut::{ErrorKind, Graph, Options, Solver};
use steinercut_fuzz::oracle::{Exact, Small, float, integer, mask};

const MAX_VERTICES: usize = 8;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let &[size, count, ref rest @ ..] = input else {
        return;
    };
    let vertex_count = usize::from(size) % (MAX_VERTICES + 1);
    let (terminals, rest) = rest.split_at(usize::from(count % 5).min(rest.len()));
    let (damage, rest) = rest.split_at((3 * usize::from(count >> 6)).min(rest.len()));
    let terminals: Vec<u32> = terminals.iter().map(|&t| id(t, vertex_count)).collect();

    // Random arrays are almost never a graph, so sound ones are built first and then damaged.
    let edges = rest.chunks_exact(4).take(24);
    let edges: Vec<_> = edges
        .map(|e| ([0, 1].map(|i| id(e[i], vertex_count)), e[2], e[3]))
        .collect();
    let ends: Vec<_> = edges.iter().map(|edge| edge.0).collect();
    let graph = Graph::from_edges(vertex_count, &ends);
    let in_range = ends
        .as_flattened()
        .iter()
        .all(|&v| (v as usize) < vertex_count);
    if let Some(graph) = expect(graph, in_range, &ends) {
        let bytes: Vec<_> = edges.iter().map(|edge| edge.1).collect();
        check_calls(&graph, &ends, &bytes, &terminals, false);
    }

    let mut entries = Vec::new();
    for &([u, v], weight, order) in &edges {
        entries.extend([(u, order & 15, v, weight), (v, order >> 4, u, weight)]);
    }
    entries.sort_unstable();
    let start = |v: u32| entries.partition_point(|entry| entry.0 < v) as u32;
    let mut offsets: Vec<_> = (0..=vertex_count as u32).map(start).collect();
    let mut neighbors: Vec<_> = entries.iter().map(|entry| entry.2).collect();
    let mut bytes: Vec<_> = entries.iter().map(|entry| entry.3).collect();
    for blow in damage.chunks_exact(3) {
        match blow[0] % 6 {
            0 => overwrite(&mut offsets, blow[1], id(blow[2], entries.len() + 2)),
            1 => overwrite(&mut neighbors, blow[1], id(blow[2], vertex_count)),
            2 => overwrite(&mut bytes, blow[1], blow[2]),
            3 => drop(offsets.pop()),
            4 => drop(neighbors.pop()),
            _ => drop(bytes.pop()),
        }
    }
    check_csr(&offsets, &neighbors, &bytes, &terminals);
});

/// Mostly below `limit`.
fn id(byte: u8, limit: usize) -> u32 {
    match byte {
        253 => limit as u32,
        254 => 1 << 31,
        255 => u32::MAX,
        _ => u32::from(byte) % limit.max(1) as u32,
    }
}

fn overwrite<T>(items: &mut [T], at: u8, value: T) {
    if !items.is_empty() {
        items[usize::from(at) % items.len()] = value;
    }
}

fn expect<T: Debug>(outcome: steinercut::Result<T>, valid: bool, input: impl Debug) -> Option<T> {
    assert_eq!(outcome.is_ok(), valid, "{outcome:?} for {input:?}");
    outcome.ok()
}

/// The ends of each entry, if the arrays are an undirected graph.
fn ends_of(offsets: &[u32], neighbors: &[u32]) -> Option<Vec<[u32; 2]>> {
    let spans = (*offsets.first()?, *offsets.last()? as usize) == (0, neighbors.len());
    if !spans || !offsets.is_sorted() {
        return None;
    }
    let tail = |entry: u32| offsets.partition_point(|&offset| offset <= entry) as u32 - 1;
    let ends: Vec<_> = (0..).zip(neighbors).map(|(e, &v)| [tail(e), v]).collect();
    let count = |arc| ends.iter().filter(|&&other| other == arc).count();
    let mutual = ends.iter().all(|&[u, v]| count([u, v]) == count([v, u]));
    mutual.then_some(ends)
}

fn check_csr(offsets: &[u32], neighbors: &[u32], bytes: &[u8], terminals: &[u32]) {
    let ends = ends_of(offsets, neighbors);
    let arrays = (offsets, neighbors);
    let graph = expect(Graph::from_csr(offsets, neighbors), ends.is_some(), arrays);
    let plane = Graph::from_rotation(offsets, neighbors);
    let (Some(graph), Some(ends)) = (graph, ends) else {
        assert!(plane.is_err(), "{arrays:?}");
        return;
    };
    check_calls(&graph, &ends, bytes, terminals, true);
    match plane {
        Ok(plane) => {
            assert!(graph.is_planar(), "{arrays:?}");
            check_calls(&plane, &ends, bytes, terminals, true);
        }
        Err(error) => assert_eq!(error.kind(), ErrorKind::NotAnEmbedding),
    }
    if let Some(rotation) = expect(graph.rotation(), graph.is_planar(), arrays) {
        let again = Graph::from_rotation(&rotation.offsets, &rotation.neighbors);
        expect(again, true, arrays);
    }
}

fn check_calls(graph: &Graph, ends: &[[u32; 2]], bytes: &[u8], terminals: &[u32], twice: bool) {
    let mut solver = Solver::new(graph, &Options::new());
    let integers = bytes.iter().map(|&byte| match byte {
        100 => -1,
        101 => i64::MIN,
        _ => integer(byte),
    });
    // Weights that differ only by noise may count as equal, which is left to the tests.
    let floats = bytes.iter().map(|&byte| match byte {
        100 => -1e-8,
        101 => f64::NAN,
        102 => f64::NEG_INFINITY,
        176..253 => f64::from(byte),
        _ => float(byte),
    });
    check_call(&mut solver, ends, integers.collect(), terminals, twice);
    check_call(&mut solver, ends, floats.collect(), terminals, twice);
}

fn check_call<W: Exact>(
    solver: &mut Solver,
    ends: &[[u32; 2]],
    weights: Vec<W>,
    terminals: &[u32],
    twice: bool,
) {
    let vertex_count = solver.graph().vertex_count();
    let outcome = solver.min_cut(&weights, terminals);
    let arcs = || ends.iter().copied().zip(weights.iter().copied());
    let count = |arc| arcs().filter(|&other| other == arc).count();
    let valid = weights.len() == ends.len()
        && weights.iter().all(|weight| weight.is_valid())
        && (!twice || arcs().all(|([u, v], w)| count(([u, v], w)) == count(([v, u], w))))
        && terminals.iter().all(|&t| (t as usize) < vertex_count)
        && mask(terminals).count_ones() >= 2;
    let small = Small {
        vertex_count,
        ends: ends.to_vec(),
        weights,
        twice,
        terminals: terminals.to_vec(),
        sides: Default::default(),
    };
    if valid {
        small.check_min_cut(&outcome, small.optimum());
    } else {
        expect(outcome, false, small);
    }
}

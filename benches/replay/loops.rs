//! Cutting-plane loops, and the weights of their rounds.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use steinercut::formats::read_path;
use steinercut::{Graph, Options, Solver};

use crate::common::cache;
use crate::common::families::Random;
use crate::lp::Lp;

pub const THRESHOLD: f64 = 1.9999;
/// Recorded weights are multiples of this, so that the peers can take them as integers.
pub const UNIT: f64 = 1.0 / (1u64 << 40) as f64;
const NEIGHBORS: usize = 8;

pub struct Loop {
    pub name: String,
    pub vertex_count: usize,
    /// Without parallel edges or self-loops.
    pub edges: Vec<[u32; 2]>,
    pub terminals: Vec<u32>,
    costs: Vec<f64>,
    /// Whether degrees are exactly 2 and no edge is used twice, as in the subtour LP.
    pub is_subtour: bool,
}

impl Loop {
    /// The tour LP of a Steiner instance, as in `examples/tour_lp.c`.
    pub fn steiner(path: &Path) -> Self {
        let file = read_path(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let mut shortest = BTreeMap::new();
        for (&[u, v], &length) in file.edges.iter().zip(file.weights.to_f64().iter()) {
            let known = shortest.entry([u.min(v), u.max(v)]).or_insert(length);
            *known = length.min(*known);
        }
        let (edges, costs) = shortest.into_iter().filter(|([u, v], _)| u != v).unzip();
        Self {
            name: path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            vertex_count: file.vertex_count(),
            terminals: file.terminals.expect("a Steiner instance has terminals"),
            edges,
            costs,
            is_subtour: false,
        }
    }

    /// The subtour LP of random points, each joined to its nearest neighbors.
    pub fn subtour(count: usize) -> Self {
        let mut random = Random::new(count as u64);
        let points: Vec<_> = (0..count)
            .map(|_| [(); 2].map(|()| random.uniform(0.0, 1e4)))
            .collect();
        let mut lengths = BTreeMap::new();
        for (&[x, y], u) in points.iter().zip(0u32..) {
            let distance = |[a, b]: &[f64; 2]| ((a - x) * (a - x) + (b - y) * (b - y)).sqrt();
            let mut others: Vec<_> = points.iter().map(distance).zip(0u32..).collect();
            others.select_nth_unstable_by(NEIGHBORS, |a, b| a.0.total_cmp(&b.0));
            for &(length, v) in others[..=NEIGHBORS].iter().filter(|other| other.1 != u) {
                lengths.insert([u.min(v), u.max(v)], length);
            }
        }
        let (edges, costs) = lengths.into_iter().unzip();
        Self {
            name: format!("subtour-{count}"),
            vertex_count: count,
            terminals: (0..count as u32).collect(),
            edges,
            costs,
            is_subtour: true,
        }
    }

    pub fn graph(&self) -> Graph {
        Graph::from_edges(self.vertex_count, &self.edges).expect("the edges are in range")
    }

    /// The weights of each round, until no cut is violated or `most` rounds have passed.
    fn rounds(&self, max_cuts: usize, most: usize) -> impl Iterator<Item = Vec<f64>> {
        let mut lp = Lp::new(&self.costs, self.is_subtour);
        if self.is_subtour {
            let mut stars = vec![Vec::new(); self.vertex_count];
            for (ends, edge) in self.edges.iter().zip(0..) {
                ends.iter().for_each(|&end| stars[end as usize].push(edge));
            }
            stars.iter().for_each(|star| lp.add_row(star, true));
        }
        let mut solver = Solver::new(&self.graph(), &Options::new());
        let mut is_feasible = false;
        let round = move || {
            if is_feasible {
                return None;
            }
            let rounded = |x: f64| (x.max(0.0) / UNIT).round() * UNIT;
            let x: Vec<f64> = lp.solve().into_iter().map(rounded).collect();
            let list = solver.cuts_below(&x, &self.terminals, THRESHOLD, max_cuts);
            let cuts = list.expect("the weights are valid").cuts;
            cuts.iter().for_each(|cut| lp.add_row(&cut.edges, false));
            is_feasible = cuts.is_empty();
            Some(x)
        };
        std::iter::from_fn(round).take(most)
    }

    /// The rounds with as many cuts as there are terminals. The LPs take far longer than the cuts,
    /// so they are solved once and kept under `target/`.
    pub fn recording(&self) -> Vec<Vec<f64>> {
        let bytes = self.kept("many", || {
            let weights = self.rounds(self.terminals.len(), usize::MAX).flatten();
            weights.flat_map(f64::to_le_bytes).collect()
        });
        let weights: Vec<_> = bytes
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| f64::from_le_bytes(bytes))
            .collect();
        weights
            .chunks(self.edges.len())
            .map(<[f64]>::to_vec)
            .collect()
    }

    /// The number of rounds with one cut in each, counted up to `most`.
    pub fn rounds_with_one_cut(&self, most: usize) -> usize {
        let count = || self.rounds(1, most).count().to_le_bytes().into();
        let bytes = self.kept(&format!("one-{most}"), count);
        usize::from_le_bytes(bytes.try_into().expect("a whole count"))
    }

    fn kept(&self, kind: &str, compute: impl FnOnce() -> Vec<u8>) -> Vec<u8> {
        let problem = format!(
            "{:?}",
            (&self.edges, &self.costs, &self.terminals, THRESHOLD)
        );
        let path = cache::path(&format!("{}-{kind}", self.name), &[&problem]);
        fs::read(&path).unwrap_or_else(|_| {
            let bytes = compute();
            fs::write(&path, &bytes).expect("the target folder is writable");
            bytes
        })
    }
}

//! A cut problem as CSR arrays, and the ways to vary one.

use std::ops::Range;

use steinercut::Graph;

use super::Random;

/// A simple graph with weights by entry.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub offsets: Vec<u32>,
    pub neighbors: Vec<u32>,
    pub weights: Vec<i64>,
    /// Distinct.
    pub terminals: Vec<u32>,
    /// Whether the rows are in the order of a plane embedding.
    pub is_rotation: bool,
}

/// Where an added edge ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crossings {
    /// A few steps from its start, as a bridge on a road map does.
    Near,
    /// Anywhere.
    Far,
}

impl Instance {
    /// Each row lists (neighbor, weight).
    pub fn from_rows<Row: IntoIterator<Item = (u32, i64)>>(
        rows: impl IntoIterator<Item = Row>,
        terminals: Vec<u32>,
        is_rotation: bool,
    ) -> Self {
        let (mut offsets, mut entries) = (vec![0], (Vec::new(), Vec::new()));
        for row in rows {
            entries.extend(row);
            offsets.push(entries.0.len() as u32);
        }
        Self {
            offsets,
            neighbors: entries.0,
            weights: entries.1,
            terminals,
            is_rotation,
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    /// Whether every vertex is a terminal.
    pub fn is_global(&self) -> bool {
        self.terminals.len() == self.vertex_count()
    }

    pub fn entries(&self, vertex: u32) -> Range<usize> {
        self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize
    }

    pub fn row(&self, vertex: u32) -> impl Iterator<Item = (u32, i64)> {
        let entries = self.entries(vertex);
        entries.map(|entry| (self.neighbors[entry], self.weights[entry]))
    }

    pub fn graph(&self) -> Graph {
        let graph = if self.is_rotation {
            Graph::from_rotation(&self.offsets, &self.neighbors)
        } else {
            Graph::from_csr(&self.offsets, &self.neighbors)
        };
        graph.expect("an instance is a valid graph")
    }

    pub fn float_weights(&self, unit: f64) -> Vec<f64> {
        self.weights.iter().map(|&w| w as f64 * unit).collect()
    }

    /// Each edge once, and the weights by edge.
    pub fn edge_list(&self) -> (Vec<[u32; 2]>, Vec<i64>) {
        let edges_up = |tail: u32| {
            let higher = self.row(tail).filter(move |&(head, _)| tail < head);
            higher.map(move |(head, weight)| ([tail, head], weight))
        };
        (0..self.vertex_count() as u32).flat_map(edges_up).unzip()
    }

    /// The weight of the edges that leave `side`, or `None` if it separates no terminals.
    pub fn cut_weight(&self, side: &[u32]) -> Option<i64> {
        let mut inside = vec![false; self.vertex_count()];
        for &vertex in side {
            inside[vertex as usize] = true;
        }
        let side_of = |vertex: u32| inside[vertex as usize];
        let first = side_of(self.terminals[0]);
        let separates = self.terminals.iter().any(|&other| side_of(other) != first);
        let leaving = side.iter().flat_map(|&vertex| self.row(vertex));
        let weights = leaving.filter_map(|(head, weight)| (!side_of(head)).then_some(weight));
        separates.then(|| weights.sum())
    }

    /// The same problem with its vertices renumbered at random.
    pub fn shuffled(&self, seed: u64) -> Self {
        let old_of = Random::new(!seed).sample(self.vertex_count(), usize::MAX);
        let mut new_of = vec![0; old_of.len()];
        for (new, &old) in old_of.iter().enumerate() {
            new_of[old as usize] = new as u32;
        }
        let renumber = |old: u32| new_of[old as usize];
        let row = |&old: &u32| self.row(old).map(|(head, weight)| (renumber(head), weight));
        let terminals = self.terminals.iter().map(|&old| renumber(old)).collect();
        Self::from_rows(old_of.iter().map(row), terminals, self.is_rotation)
    }

    /// Adds 0.1% more edges to a rotation, rounded up, each between two vertices that share no
    /// face. An added edge weighs as much as the lightest on a short walk from its start.
    pub fn crossed(&self, crossings: Crossings, seed: u64) -> Self {
        let random = &mut Random::new(seed.rotate_left(32) ^ 1);
        let face_of = self.faces();
        let faces_at = |vertex: u32| &face_of[self.entries(vertex)];
        let vertices = 0..self.vertex_count() as u32;
        let mut rows: Vec<Vec<_>> = vertices.map(|vertex| self.row(vertex).collect()).collect();
        let mut missing = self.edge_count().div_ceil(1000);
        while missing > 0 {
            let start = random.below(rows.len()) as u32;
            let (mut end, mut weight) = (start, i64::MAX);
            for _ in 0..3 + random.below(3) {
                let entries = self.entries(end);
                let entry = entries.start + random.below(entries.len());
                (end, weight) = (self.neighbors[entry], weight.min(self.weights[entry]));
            }
            if crossings == Crossings::Far {
                end = random.below(rows.len()) as u32;
            }
            let share_a_face = faces_at(start).iter().any(|f| faces_at(end).contains(f));
            if !share_a_face && rows[start as usize].iter().all(|entry| entry.0 != end) {
                rows[start as usize].push((end, weight));
                rows[end as usize].push((start, weight));
                missing -= 1;
            }
        }
        Self::from_rows(rows, self.terminals.clone(), false)
    }

    /// By entry: a name for its face.
    fn faces(&self) -> Vec<Option<u32>> {
        let mut face_of = vec![None; self.neighbors.len()];
        for vertex in 0..self.vertex_count() as u32 {
            for first in self.entries(vertex) {
                let (mut tail, mut entry) = (vertex, first);
                while face_of[entry].is_none() {
                    face_of[entry] = Some(first as u32);
                    let head = self.neighbors[entry];
                    let back = self.row(head).take_while(|far| far.0 != tail).count();
                    let entries = self.entries(head);
                    (tail, entry) = (head, entries.start + (back + 1) % entries.len());
                }
            }
        }
        face_of
    }
}

//! What a graph file holds.

use super::names::Names;
use super::number::{EXACT_IN_F64, Numeral};
use super::options::Format;

/// A graph as a file gives it. Vertices are numbered from 0, and [`Names`] has the file's names.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    /// The format that was read.
    pub format: Format,
    /// What the file calls each vertex.
    pub names: Names,
    /// The ends of each edge.
    pub edges: Vec<[u32; 2]>,
    /// One weight per edge.
    pub weights: Weights,
    /// The file's terminals, if it lists any.
    pub terminals: Option<Vec<u32>>,
    /// The vertices that have coordinates, each with its x and y.
    pub points: Vec<(u32, [f64; 2])>,
    /// What the user should be told about how the file was understood.
    pub notes: Vec<String>,
}

impl Instance {
    pub(super) fn new(format: Format, names: Names, edges: Edges, mut notes: Vec<String>) -> Self {
        if let Some(weight) = edges.rounded {
            notes.push(format!(
                "not every weight is an integer, so {weight} was rounded to a 64-bit float"
            ));
        }
        Self {
            format,
            names,
            edges: edges.ends,
            weights: edges.weights,
            terminals: None,
            points: Vec::new(),
            notes,
        }
    }

    /// The number of vertices, isolated ones included.
    pub fn vertex_count(&self) -> usize {
        self.names.count()
    }
}

/// The weights of a file: integers if every one of them is.
#[derive(Clone, Debug, PartialEq)]
pub enum Weights {
    /// Exact, and at least 0.
    Integers(Vec<i64>),
    /// At least 0, and possibly infinite.
    Floats(Vec<f64>),
}

impl Weights {
    /// The weights as floats, rounded where need be.
    pub fn to_f64(&self) -> Vec<f64> {
        match self {
            Self::Integers(weights) => weights.iter().map(|&weight| weight as f64).collect(),
            Self::Floats(weights) => weights.clone(),
        }
    }
}

/// The edges that a reader has found so far.
pub(super) struct Edges {
    pub(super) ends: Vec<[u32; 2]>,
    weights: Weights,
    /// An integer that may have lost digits by standing among floats.
    rounded: Option<i64>,
}

impl Edges {
    pub(super) fn new() -> Self {
        Self {
            ends: Vec::new(),
            weights: Weights::Integers(Vec::new()),
            rounded: None,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn push(&mut self, ends: [u32; 2], weight: Numeral) {
        self.ends.push(ends);
        match (&mut self.weights, weight) {
            (Weights::Integers(weights), Numeral::Integer(weight)) => weights.push(weight),
            (Weights::Integers(weights), Numeral::Float(weight)) => {
                self.rounded = weights.iter().copied().find(|&w| w > EXACT_IN_F64);
                let mut floats = self.weights.to_f64();
                floats.push(weight);
                self.weights = Weights::Floats(floats);
            }
            (Weights::Floats(weights), _) => {
                if let Numeral::Integer(large) = weight
                    && large > EXACT_IN_F64
                {
                    self.rounded = Some(large);
                }
                weights.push(weight.to_f64());
            }
        }
    }

    /// A key that is equal for edges of equal weight.
    pub(super) fn weight_key(&self, edge: usize) -> u64 {
        match &self.weights {
            Weights::Integers(weights) => weights[edge] as u64,
            Weights::Floats(weights) => weights[edge].abs().to_bits(),
        }
    }

    pub(super) fn retain(&mut self, keep: &[bool]) {
        fn filter<T>(items: &mut Vec<T>, keep: &[bool]) {
            let mut keep = keep.iter();
            items.retain(|_| keep.next() == Some(&true));
        }
        filter(&mut self.ends, keep);
        match &mut self.weights {
            Weights::Integers(weights) => filter(weights, keep),
            Weights::Floats(weights) => filter(weights, keep),
        }
    }
}

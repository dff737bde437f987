//! What a graph file holds.

use super::names::Names;
use super::number::{EXACT_IN_F64, Numeral};
use super::options::Format;
use super::streets::Streets;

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
    /// The file says that x is a longitude and y a latitude.
    pub geographic: bool,
    /// The roads that the edges belong to, if the file tells.
    pub streets: Streets,
    /// What the weights measure, if the format tells.
    pub unit: Option<WeightUnit>,
    /// Whom a picture or an export of this graph must credit.
    pub credit: Option<String>,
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
            geographic: false,
            streets: edges.streets,
            unit: None,
            credit: None,
            notes,
        }
    }

    /// The number of vertices, isolated ones included.
    pub fn vertex_count(&self) -> usize {
        self.names.count()
    }
}

/// What the weights of a map measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightUnit {
    /// The length of an edge.
    Metres,
    /// 1 for each edge.
    Roads,
    /// The lanes in both directions together.
    Lanes,
}

impl WeightUnit {
    /// The unit's name, in the plural.
    pub fn name(self) -> &'static str {
        match self {
            Self::Metres => "metres",
            Self::Roads => "roads",
            Self::Lanes => "lanes",
        }
    }

    /// The unit of a graph from OSMnx, given the attribute that was read.
    pub(super) fn of_osmnx(attribute: Option<&str>, counts: bool) -> Option<Self> {
        match attribute {
            _ if counts => Some(Self::Roads),
            Some("length") => Some(Self::Metres),
            Some("lanes") => Some(Self::Lanes),
            _ => None,
        }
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
    pub(super) streets: Streets,
    /// An integer that may have lost digits by standing among floats.
    rounded: Option<i64>,
}

impl Edges {
    pub(super) fn new() -> Self {
        Self {
            ends: Vec::new(),
            weights: Weights::Integers(Vec::new()),
            streets: Streets::default(),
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

    /// A key that ascends with the weight.
    pub(super) fn weight_key(&self, edge: usize) -> u64 {
        match &self.weights {
            Weights::Integers(weights) => weights[edge] as u64,
            Weights::Floats(weights) => weights[edge].abs().to_bits(),
        }
    }

    /// Whether two keys stand for one weight. Floats may differ as sums in another order do.
    pub(super) fn weigh_alike(&self, a: u64, b: u64) -> bool {
        const TOLERANCE: f64 = 1e-9;
        let (light, heavy) = (f64::from_bits(a.min(b)), f64::from_bits(a.max(b)));
        a == b || (matches!(self.weights, Weights::Floats(_)) && heavy - light <= TOLERANCE * light)
    }

    /// Gives every edge the weight 1.
    pub(super) fn weigh_one(&mut self) {
        self.weights = Weights::Integers(vec![1; self.len()]);
        self.rounded = None;
    }

    pub(super) fn retain(&mut self, keep: &[bool]) {
        fn filter<T>(items: &mut Vec<T>, keep: &[bool]) {
            let mut keep = keep.iter();
            items.retain(|_| keep.next() == Some(&true));
        }
        filter(&mut self.ends, keep);
        filter(&mut self.streets.of_edge, keep);
        match &mut self.weights {
            Weights::Integers(weights) => filter(weights, keep),
            Weights::Floats(weights) => filter(weights, keep),
        }
    }
}

//! Exact answers on small graphs, by trying every side.

use steinercut::{Cut, Weight};

/// A type of weight, with sums that do not overflow.
pub trait Exact: Weight {
    type Sum: Copy + PartialOrd + std::iter::Sum + std::fmt::Debug;

    /// What a valid weight counts as.
    fn widen(self) -> Self::Sum;
    fn is_valid(self) -> bool;
    /// Whether the library may report an overflow for this answer.
    fn overflows(sum: Self::Sum) -> bool;
    /// Whether `a <= b`, within the promised accuracy.
    fn at_most(a: Self::Sum, b: Self::Sum) -> bool;
}

impl Exact for i64 {
    type Sum = i128;

    fn widen(self) -> i128 {
        self.into()
    }

    fn is_valid(self) -> bool {
        self >= 0
    }

    fn overflows(sum: i128) -> bool {
        sum > i64::MAX.into()
    }

    fn at_most(a: i128, b: i128) -> bool {
        a <= b
    }
}

/// Sums of a few dozen floats that are not negative are far more accurate than the promise.
impl Exact for f64 {
    type Sum = f64;

    fn widen(self) -> f64 {
        self.max(0.0)
    }

    fn is_valid(self) -> bool {
        self >= -1e-9
    }

    fn overflows(sum: f64) -> bool {
        sum >= f64::MAX * (1.0 - 1e-9)
    }

    fn at_most(a: f64, b: f64) -> bool {
        a <= b * (1.0 + 1e-9)
    }
}

/// A graph of at most 16 vertices. Sets of vertices are bit masks.
#[derive(Debug)]
pub struct Small<W> {
    pub vertex_count: usize,
    /// The ends of each position of the weights.
    pub ends: Vec<[u32; 2]>,
    pub weights: Vec<W>,
    /// Each edge has a position at both of its ends, as in CSR arrays.
    pub twice: bool,
    pub terminals: Vec<u32>,
}

pub fn mask(vertices: &[u32]) -> u32 {
    vertices.iter().fold(0, |mask, vertex| mask | 1 << vertex)
}

impl<W: Exact> Small<W> {
    fn leaving(&self, side: u32) -> impl Iterator<Item = u32> {
        let leaves = move |&position: &u32| {
            let [u, v] = self.ends[position as usize].map(|end| side >> end & 1 == 1);
            u != v && (u || !self.twice)
        };
        (0..self.ends.len() as u32).filter(leaves)
    }

    pub fn weight_of(&self, side: u32) -> W::Sum {
        let weights = self.leaving(side).map(|edge| self.weights[edge as usize]);
        weights.map(W::widen).sum()
    }

    pub fn optimum(&self) -> W::Sum {
        let (terminals, first) = (mask(&self.terminals), 1 << self.terminals[0]);
        let sides = (1..1 << self.vertex_count).filter(|s| s & first == 0 && s & terminals != 0);
        let weights = sides.map(|side| self.weight_of(side));
        weights.reduce(|a, b| if b < a { b } else { a }).unwrap()
    }

    /// Checks that a cut separates terminals, and that its side, edges and weight agree.
    pub fn check_cut(&self, cut: &Cut<W>) {
        let (side, terminals) = (mask(&cut.side), mask(&self.terminals));
        let weight = self.weight_of(side);
        let sound = cut.stopped.is_none()
            && cut.side.is_sorted_by(|a, b| a < b)
            && side >> self.vertex_count == 0
            && side & terminals != 0
            && !side & terminals != 0
            && self.leaving(side).eq(cut.edges.iter().copied())
            && W::at_most(weight, cut.weight.widen())
            && W::at_most(cut.weight.widen(), weight);
        assert!(sound, "{cut:?} in {self:?}");
    }

    pub fn check_min_cut(&self, outcome: &steinercut::Result<Cut<W>>, optimum: W::Sum) {
        let right = match outcome {
            Ok(cut) => {
                self.check_cut(cut);
                !cut.side.contains(&self.terminals[0]) && W::at_most(cut.weight.widen(), optimum)
            }
            Err(error) => error.kind() == steinercut::ErrorKind::Overflow && W::overflows(optimum),
        };
        assert!(right, "{outcome:?} for {optimum:?} in {self:?}");
    }
}

/// Mostly small weights, for ties, and then each end of the range.
pub fn integer(byte: u8) -> i64 {
    match byte {
        0..128 => i64::from(byte % 8),
        128..192 => i64::from(byte - 120).pow(2),
        192..248 => 1 << (byte - 185),
        _ => i64::MAX - i64::from(255 - byte),
    }
}

/// Fractions that do not add evenly, all magnitudes, noise and infinity.
pub fn float(byte: u8) -> f64 {
    match byte {
        0..96 => f64::from(byte % 8) / 3.0,
        96..176 => f64::from(byte - 96) / 10.0,
        176..208 => 1.0 + 0.5_f64.powi(i32::from(byte) - 160),
        208..248 => 10_f64.powi((i32::from(byte) - 228).pow(3) / 27),
        248 => 5e-324,
        249 => -1e-10,
        250 => -0.0,
        251 => f64::MAX,
        252 => f64::MAX / 3.0,
        _ => f64::INFINITY,
    }
}

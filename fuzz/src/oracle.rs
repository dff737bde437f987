//! Exact answers on small graphs, by trying every side.

use std::cell::OnceCell;
use std::fmt;

use steinercut::{Cut, CutTree, ErrorKind, Flow, Result, Weight};

/// A type of weight, with sums that do not overflow.
pub trait Exact: Weight {
    type Sum: Copy + PartialOrd + std::iter::Sum + fmt::Debug;

    /// What a valid weight counts as.
    fn widen(self) -> Self::Sum;
    fn is_valid(self) -> bool;
    /// Whether the library may report an overflow for this answer.
    fn overflows(sum: Self::Sum) -> bool;
    /// Whether `a <= b`, within the promised accuracy.
    fn at_most(a: Self::Sum, b: Self::Sum) -> bool;
    /// Whether this amount of flow fits an edge.
    fn fits(self, weight: Self) -> bool;
    /// Whether amounts, each times its sign, add up to `times` a flow's value, as closely as promised.
    fn add_up(amounts: impl Iterator<Item = (Self, i8)>, times: i8, value: Self) -> bool;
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

    fn fits(self, weight: i64) -> bool {
        self.widen().abs() <= weight.widen()
    }

    fn add_up(amounts: impl Iterator<Item = (i64, i8)>, times: i8, value: i64) -> bool {
        let signed = |(amount, sign): (i64, i8)| amount.widen() * i128::from(sign);
        amounts.map(signed).sum::<i128>() == signed((value, times))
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

    fn fits(self, weight: f64) -> bool {
        self.is_finite() && self.abs() <= weight.widen()
    }

    fn add_up(mut amounts: impl Iterator<Item = (f64, i8)>, times: i8, value: f64) -> bool {
        if value == 0.0 {
            return amounts.all(|(amount, _)| amount == 0.0);
        }
        // Shares of the value do not overflow.
        let shares = amounts.map(|(amount, sign)| amount / value * f64::from(sign));
        (shares.sum::<f64>() - f64::from(times)).abs() <= 1e-9
    }
}

/// A graph of at most 16 vertices. Sets of vertices are bit masks.
#[derive(Debug)]
pub struct Small<W: Exact> {
    pub vertex_count: usize,
    /// The ends of each position of the weights.
    pub ends: Vec<[u32; 2]>,
    pub weights: Vec<W>,
    /// Each edge has a position at both of its ends, as in CSR arrays.
    pub twice: bool,
    pub terminals: Vec<u32>,
    pub sides: Sides<W::Sum>,
}

/// The weight of every side, once it is needed.
pub struct Sides<S>(OnceCell<Vec<S>>);

impl<S> Default for Sides<S> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<S> fmt::Debug for Sides<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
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
        self.least(|side| side & first == 0 && side & terminals != 0)
    }

    /// The lightest of the sides that are allowed.
    pub fn least(&self, is_allowed: impl Fn(u32) -> bool) -> W::Sum {
        let sides = (1..1 << self.vertex_count).filter(|&side| is_allowed(side));
        let weigh_all = || {
            (0..1 << self.vertex_count)
                .map(|side| self.weight_of(side))
                .collect()
        };
        let by_side = self.sides.0.get_or_init(weigh_all);
        let weights = sides.map(|side| by_side[side as usize]);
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

    pub fn check_min_cut(&self, outcome: &Result<Cut<W>>, optimum: W::Sum) {
        let right = match outcome {
            Ok(cut) => {
                self.check_cut(cut);
                !cut.side.contains(&self.terminals[0]) && W::at_most(cut.weight.widen(), optimum)
            }
            Err(error) => error.kind() == ErrorKind::Overflow && W::overflows(optimum),
        };
        assert!(right, "{outcome:?} for {optimum:?} in {self:?}");
    }

    /// The groups are masks. Together they hold the terminals, the first of which is in the first.
    pub fn check_group_cut(&self, outcome: &Result<Cut<W>>, groups: &[u32]) {
        let splits_none = |side: u32| groups.iter().all(|&g| side & g == 0 || side & g == g);
        let members = mask(&self.terminals);
        let optimum = self.least(|s| s & groups[0] == 0 && s & members != 0 && splits_none(s));
        self.check_min_cut(outcome, optimum);
        let is_whole = outcome.iter().all(|cut| splits_none(mask(&cut.side)));
        assert!(is_whole, "{outcome:?} splits {groups:?} in {self:?}");
    }

    /// For an edge list. The sources and the sinks are as two groups.
    pub fn check_flow(&self, outcome: Result<Flow<W>>, groups: [u32; 2]) {
        let cut = outcome.clone().map(|flow| flow.cut);
        self.check_group_cut(&cut, &groups);
        let Ok(flow) = outcome else { return };
        let gains = |set: u32, times: i8| {
            let sign = |ends: &[u32; 2]| (set >> ends[1] & 1) as i8 - (set >> ends[0] & 1) as i8;
            let amounts = flow.amounts.iter().copied().zip(self.ends.iter().map(sign));
            W::add_up(amounts, times, flow.cut.weight)
        };
        let others = (0..self.vertex_count).map(|vertex| 1 << vertex);
        let mut others = others.filter(|vertex| vertex & (groups[0] | groups[1]) == 0);
        let sound = flow.amounts.len() == self.weights.len()
            && (flow.amounts.iter().zip(&self.weights)).all(|(amount, &most)| amount.fits(most))
            && gains(groups[0], -1)
            && gains(groups[1], 1)
            && others.all(|vertex| gains(vertex, 0));
        assert!(sound, "{flow:?} between {groups:?} in {self:?}");
    }

    fn between(&self, s: u32, t: u32) -> W::Sum {
        self.least(|side| side >> s & 1 == 0 && side >> t & 1 == 1)
    }

    /// Checks each edge, and the answers for the first and the last terminal.
    pub fn check_tree(&self, outcome: &Result<CutTree<W>>) {
        let terminals = &self.terminals;
        let Ok(tree) = outcome else {
            let pairs = terminals.iter().zip(1..);
            let mut pairs = pairs.flat_map(|(&s, at)| terminals[at..].iter().map(move |&t| (s, t)));
            let is_overflow = matches!(outcome, Err(error) if error.kind() == ErrorKind::Overflow);
            let right = is_overflow && pairs.any(|(s, t)| W::overflows(self.between(s, t)));
            return assert!(right, "{outcome:?} in {self:?}");
        };
        let agree = |a: W::Sum, b: W::Sum| W::at_most(a, b) && W::at_most(b, a);
        let mut sides = vec![0; terminals.len()];
        for (vertex, &node) in tree.node_of.iter().enumerate() {
            sides[node as usize] |= 1 << vertex;
        }
        let mut sound = tree.terminals[0] == terminals[0]
            && mask(&tree.terminals) == mask(terminals)
            && (tree.terminals.iter().zip(&sides)).all(|(t, side)| side >> t & 1 == 1);
        for node in (1..sides.len()).rev() {
            let (parent, weight) = (tree.parent[node] as usize, tree.weight[node].widen());
            sound &= parent < node
                && agree(weight, self.weight_of(sides[node]))
                && agree(
                    weight,
                    self.between(tree.terminals[node], tree.terminals[parent]),
                );
            sides[parent] |= sides[node];
        }
        let (s, t) = (terminals[0], terminals[terminals.len() - 1]);
        let cut = tree.cut(s, t);
        self.check_min_cut(&cut, self.between(s, t));
        sound &= cut.is_ok_and(|cut| cut.side.contains(&t) && tree.value(s, t) == Ok(cut.weight));
        assert!(sound, "{tree:?} in {self:?}");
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

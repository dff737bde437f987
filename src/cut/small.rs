//! Cuts in a graph of a few vertices, as a matrix on the stack.
//!
//! At this size, setting up any other method takes several times as long as the whole of this.
//! Stoer and Wagner's method only adds weights, and a flow only takes from an edge what it can
//! carry, so both are as good in floats as the solver is with its lengths.

use crate::support::{Alloc, List, bits, reserved};

/// The most vertices. A set of them is the bits of a word.
pub(crate) const SMALL: usize = 32;
/// The most edges. A complete graph has fewer.
const MOST_EDGES: usize = 512;

/// The vertices of a set, ascending.
pub(crate) fn members(set: u32) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// Places in a list of edges.
#[derive(Default)]
struct EdgeSet([u64; MOST_EDGES / 64]);

impl EdgeSet {
    /// Visits them in ascending order. They are all below `count`.
    #[inline(always)]
    fn each(&self, count: usize, mut visit: impl FnMut(usize)) {
        for (block, &(mut word)) in self.0.iter().enumerate().take(count.div_ceil(64)) {
            while word != 0 {
                visit(64 * block + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

/// The edges at each vertex of a small graph, as bits: one row of words for each 64 edges.
#[derive(Default)]
pub(crate) struct Incidence(List<u64>);

impl Incidence {
    /// The edges that leave a side, ascending. The graph is the same in every call.
    #[inline]
    pub(crate) fn leaving(
        &mut self,
        vertex_count: usize,
        edges: &[[u32; 2]],
        side: u32,
    ) -> Alloc<Vec<u32>> {
        if self.0.is_empty() {
            self.0.pad(edges.len().div_ceil(64) * vertex_count, 0)?;
            for (at, ends) in edges.iter().enumerate() {
                ends.iter().for_each(|&end| {
                    self.0[at / 64 * vertex_count + end as usize] ^= 1 << (at % 64)
                });
            }
        }
        let (mut set, mut places) = (EdgeSet::default(), reserved(edges.len())?);
        for (word, row) in set.0.iter_mut().zip(self.0.chunks(vertex_count)) {
            let inside = |(vertex, &edges): (usize, &u64)| edges * u64::from(side >> vertex & 1);
            *word = row
                .iter()
                .enumerate()
                .map(inside)
                .fold(0, |word, edges| word ^ edges);
        }
        set.each(edges.len(), |at| places.push(at as u32));
        Ok(places)
    }
}

pub(crate) struct SmallGraph<'a, const N: usize> {
    edges: &'a [[u32; 2]],
    weights: &'a [f64],
    /// The edges that weigh anything, which in an LP's solution are few.
    positive: EdgeSet,
    all: u32,
    matrix: [[f64; N]; N],
    degrees: [f64; N],
    /// Where each row is not 0.
    neighbors: [u32; N],
}

impl<'a, const N: usize> SmallGraph<'a, N> {
    #[inline]
    pub(crate) fn new(edges: &'a [[u32; 2]], weights: &'a [f64]) -> Self {
        Self {
            edges,
            weights,
            positive: EdgeSet::default(),
            degrees: [0.0; N],
            all: 0,
            matrix: [[0.0; N]; N],
            neighbors: [0; N],
        }
    }

    /// Enters the edges, which are in range, with negative weights as 0. Returns `false` for anything unusual, which
    /// is for the solver to refuse or to take care of.
    #[inline]
    pub(crate) fn fill(&mut self, vertex_count: usize) -> bool {
        if !(2..=N).contains(&vertex_count) || self.edges.len() > MOST_EDGES {
            return false;
        }
        let mut sum = 0.0;
        for (word, block) in self.positive.0.iter_mut().zip(self.weights.chunks(64)) {
            *word = bits(block.iter().map(|&weight| weight > 0.0 || weight.is_nan()));
        }
        self.positive.each(self.edges.len(), |at| {
            let ([u, v], weight) = (self.edges[at].map(|end| end as usize % N), self.weights[at]);
            sum += weight;
            if u != v {
                for (tail, head) in [(u, v), (v, u)] {
                    self.matrix[tail][head] += weight;
                    self.degrees[tail] += weight;
                    self.neighbors[tail] |= 1 << head;
                }
            }
        });
        self.all = u32::MAX >> (SMALL - vertex_count);
        (4.0 * sum).is_finite()
    }

    /// The weight of the cut round a set, summed in the order of the edges.
    pub(crate) fn weigh(&self, side: u32) -> f64 {
        let mut sum = 0.0;
        self.positive.each(self.edges.len(), |at| {
            let [u, v] = self.edges[at];
            sum += self.weights[at] * f64::from((side.wrapping_shr(u) ^ side.wrapping_shr(v)) & 1);
        });
        sum
    }

    /// The smaller side of a cut. Of two equal ones it is that without vertex 0.
    pub(crate) fn smaller(&self, side: u32) -> u32 {
        let is_larger = 2 * side.count_ones() + (side & 1) > self.all.count_ones();
        if is_larger { self.all ^ side } else { side }
    }

    /// Merges vertices until three are left, and visits the cut round each one that there is on the
    /// way, with about its weight. A minimum cut is among them.
    #[inline(always)]
    pub(crate) fn contract(&mut self, mut visit: impl FnMut(f64, u32)) {
        let (mut sides, mut live) = (
            std::array::from_fn::<u32, N, _>(|vertex| 1 << vertex),
            self.all,
        );
        let count = live.trailing_ones() as usize;
        for (&degree, &side) in self.degrees.iter().zip(&sides).take(count) {
            visit(degree, side);
        }
        let mut untested = live;
        // Every cut between three vertices is round one of them.
        let mut merges_left = count.saturating_sub(3);
        while live != 0 && merges_left > 0 {
            let (u, v) = match members(untested & live).next() {
                Some(u) => {
                    untested &= !(1 << u);
                    live &= !(u32::from(self.neighbors[u] == 0) << u);
                    // A vertex can follow an edge that is half of its degree.
                    let (row, degree) = (&self.matrix[u % N], self.degrees[u % N]);
                    let is_half = |&v: &usize| 2.0 * row[v % N] >= degree;
                    let Some(v) = members(self.neighbors[u]).find(is_half) else {
                        continue;
                    };
                    (u, v)
                }
                None => self.last_two_by_adjacency(live),
            };
            let (u, v) = (u % N, v % N);
            untested |= self.neighbors[u] | 1 << v;
            self.merge(u, v);
            (sides[v], live) = (sides[u] | sides[v], live ^ 1 << u);
            visit(self.degrees[v], sides[v]);
            merges_left -= 1;
        }
    }

    #[inline(always)]
    fn merge(&mut self, u: usize, v: usize) {
        let (joined, mut degree) = (
            (self.neighbors[v] | self.neighbors[u]) & !(1 << u | 1 << v),
            0.0,
        );
        for w in members(joined).map(|w| w % N) {
            let weight = self.matrix[v][w] + self.matrix[u][w];
            (self.matrix[v][w], self.matrix[w][v], degree) = (weight, weight, degree + weight);
            self.neighbors[w] = self.neighbors[w] & !(1 << u) | 1 << v;
        }
        (self.neighbors[v], self.degrees[v]) = (joined, degree);
    }

    /// In the order of maximum adjacency, the last vertex's own cut is a minimum between the last
    /// two. None of `live` is without an edge.
    fn last_two_by_adjacency(&self, live: u32) -> (usize, usize) {
        let start = live.trailing_zeros() as usize;
        let (mut attached, mut border, mut left, mut last) =
            ([0.0; N], 1u32 << start, live, (0, 0));
        while let Some(next) =
            members(border).reduce(|a, b| if attached[b] > attached[a] { b } else { a })
        {
            (last, left) = ((next, last.0), left ^ 1 << next);
            border = (border | self.neighbors[next]) & left;
            members(self.neighbors[next] & left)
                .for_each(|other| attached[other] += self.matrix[next][other]);
        }
        last
    }

    /// The side of `sink` in a minimum cut, by shortest augmenting paths.
    pub(crate) fn separate(&mut self, source: usize, sink: usize) -> u32 {
        loop {
            let (mut parent, mut reached, mut layer) = ([0; N], 1u32 << source, 1u32 << source);
            while layer != 0 && reached >> sink & 1 == 0 {
                let before = reached;
                for vertex in members(layer) {
                    members(self.neighbors[vertex] & !reached).for_each(|new| parent[new] = vertex);
                    reached |= self.neighbors[vertex];
                }
                layer = reached ^ before;
            }
            if reached >> sink & 1 == 0 {
                return self.all ^ reached;
            }
            let heads = std::iter::successors(Some(sink), |&head| Some(parent[head]));
            let path = heads
                .take_while(|&head| head != source)
                .map(|head| (parent[head], head));
            let amount = path
                .clone()
                .map(|(u, v)| self.matrix[u][v])
                .fold(f64::INFINITY, f64::min);
            for (u, v) in path {
                self.matrix[u][v] -= amount;
                self.matrix[v][u] += amount;
                self.neighbors[u] &= !(u32::from(self.matrix[u][v] == 0.0) << v);
                self.neighbors[v] |= 1 << u;
            }
        }
    }
}

//! Cuts in a graph of a few vertices, as a matrix on the stack.
//!
//! At this size, setting up any other method takes several times as long as the whole of this.
//! Stoer and Wagner's method only adds weights, and a flow only takes from an edge what it can
//! carry, so both are as good in floats as the solver is with its lengths.

/// The most vertices. A set of them is the bits of a word.
pub(crate) const SMALL: usize = 32;
/// The most edges. A complete graph has fewer.
pub(crate) const MOST_EDGES: usize = 512;

/// The vertices of a set, ascending.
pub(crate) fn members(set: u32) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// Whether an edge has one end in a set.
#[inline(always)]
pub(crate) fn leaves(set: u32, [u, v]: [u32; 2]) -> bool {
    (set.wrapping_shr(u) ^ set.wrapping_shr(v)) & 1 == 1
}

pub(crate) struct SmallGraph<'a, const N: usize> {
    edges: &'a [[u32; 2]],
    weights: &'a [f64],
    /// The places of the edges that weigh anything, which in an LP's solution are few.
    positive: [u16; MOST_EDGES],
    positive_count: usize,
    all: u32,
    matrix: [[f64; N]; N],
    /// Where each row is not 0.
    neighbors: [u32; N],
}

impl<'a, const N: usize> SmallGraph<'a, N> {
    #[inline]
    pub(crate) fn new(edges: &'a [[u32; 2]], weights: &'a [f64]) -> Self {
        Self {
            edges,
            weights,
            positive: [0; MOST_EDGES],
            positive_count: 0,
            all: 0,
            matrix: [[0.0; N]; N],
            neighbors: [0; N],
        }
    }

    /// Enters the edges, with negative weights as 0. Returns `false` for anything unusual, which
    /// is for the solver to refuse or to take care of.
    #[inline]
    pub(crate) fn fill(&mut self, vertex_count: usize) -> bool {
        // The top bit is set by an end that is out of range, on vector instructions.
        let (last, ends) = (
            (vertex_count as u32).wrapping_sub(1),
            self.edges.as_flattened(),
        );
        let beyond = ends
            .iter()
            .fold(0, |any, &end| any | end | last.wrapping_sub(end));
        if !(2..=N).contains(&vertex_count) || beyond >> 31 == 1 || self.edges.len() > MOST_EDGES {
            return false;
        }
        let (mut count, mut sum) = (0, 0.0);
        for (&weight, at) in self.weights.iter().zip(0..) {
            self.positive[count % MOST_EDGES] = at;
            count += usize::from(weight > 0.0 || weight.is_nan());
        }
        for &at in &self.positive[..count] {
            let [u, v] = self.edges[usize::from(at)].map(|end| end as usize % N);
            let weight = self.weights[usize::from(at)];
            sum += weight;
            if u != v {
                self.matrix[u][v] += weight;
                self.matrix[v][u] += weight;
                self.neighbors[u] |= 1 << v;
                self.neighbors[v] |= 1 << u;
            }
        }
        (self.all, self.positive_count) = (u32::MAX >> (SMALL - vertex_count), count);
        (4.0 * sum).is_finite()
    }

    /// The weight of the cut round a set, summed in the order of the edges.
    pub(crate) fn weigh(&self, side: u32) -> f64 {
        let places = self.positive[..self.positive_count].iter();
        places.map(|&at| usize::from(at)).fold(0.0, |sum, at| {
            sum + self.weights[at] * f64::from(u8::from(leaves(side, self.edges[at])))
        })
    }

    /// The smaller side of a cut. Of two equal ones it is that without vertex 0.
    pub(crate) fn smaller(&self, side: u32) -> u32 {
        let is_larger = 2 * side.count_ones() + (side & 1) > self.all.count_ones();
        if is_larger { self.all ^ side } else { side }
    }

    /// Merges vertices until none is left, and visits the cut round each one that there is on the
    /// way, with about its weight. A minimum cut is among them.
    pub(crate) fn contract(&mut self, mut visit: impl FnMut(f64, u32)) {
        let (mut sides, mut degrees, mut live) = ([0u32; N], [0.0; N], self.all);
        for vertex in members(live) {
            (sides[vertex], degrees[vertex]) = (1 << vertex, self.degree(vertex));
            visit(degrees[vertex], sides[vertex]);
        }
        let mut untested = live;
        while live != 0 {
            let (u, v) = match members(untested & live).next() {
                Some(u) => {
                    untested &= !(1 << u);
                    live &= !(u32::from(self.neighbors[u] == 0) << u);
                    // A vertex can follow an edge that is half of its degree.
                    let is_half = |&v: &usize| 2.0 * self.matrix[u][v] >= degrees[u];
                    let Some(v) = members(self.neighbors[u]).find(is_half) else {
                        continue;
                    };
                    (u, v)
                }
                None => self.last_two_by_adjacency(live),
            };
            untested |= self.neighbors[u] | 1 << v;
            self.merge(u, v);
            (sides[v], degrees[v], live) = (sides[u] | sides[v], self.degree(v), live ^ 1 << u);
            if sides[v] != self.all {
                visit(degrees[v], sides[v]);
            }
        }
    }

    fn degree(&self, vertex: usize) -> f64 {
        members(self.neighbors[vertex]).fold(0.0, |sum, other| sum + self.matrix[vertex][other])
    }

    fn merge(&mut self, u: usize, v: usize) {
        for w in members(self.neighbors[u] & !(1 << v)) {
            self.matrix[v][w] += self.matrix[u][w];
            self.matrix[w][v] = self.matrix[v][w];
            self.neighbors[w] = self.neighbors[w] & !(1 << u) | 1 << v;
        }
        self.neighbors[v] = (self.neighbors[v] | self.neighbors[u]) & !(1 << u | 1 << v);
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

//! The one form of graph: compressed sparse rows with twins. It holds a graph, whose rows are the
//! darts at each vertex, or a dual, whose rows are the arcs round each face.

use crate::support::{Id, IdSlice, IdVec, Meter, Span, Step, ids};

ids! {
    pub(crate) Vertex;
    /// One direction of an edge.
    pub(crate) Dart;
    pub(crate) Face;
    /// A dart seen from the face whose boundary it lies on. It also names a *corner*: the vertex
    /// where that dart starts.
    pub(crate) Arc;
}

/// What has a row, and what its row holds.
pub(crate) trait Node: Id {
    type Link: Id;
}

impl Node for Vertex {
    type Link = Dart;
}

impl Node for Face {
    type Link = Arc;
}

/// The arrays of [`Rows`].
#[derive(Default)]
pub(crate) struct Csr<N: Node> {
    pub(crate) first: IdVec<N, N::Link>,
    pub(crate) head: IdVec<N::Link, N>,
    pub(crate) twin: IdVec<N::Link, N::Link>,
}

impl<N: Node> Csr<N> {
    #[inline]
    pub(crate) fn rows(&self) -> Rows<'_, N> {
        Rows {
            first: &self.first,
            head: &self.head,
            twin: &self.twin,
        }
    }

    /// Becomes the graph of `edges` on `count` nodes, with each row in the order of the edges.
    /// `place` is told each edge's index and its two links.
    #[inline]
    pub(crate) fn fill<E>(
        &mut self,
        count: usize,
        edges: &[E],
        ends: impl Fn(&E) -> [N; 2],
        mut place: impl FnMut(usize, [N::Link; 2]),
        meter: &mut Meter,
    ) -> Step {
        let mut cursors = Cursors::new(&mut self.first, count, edges.iter().map(&ends), meter)?;
        meter.refill(&mut self.head, 2 * edges.len(), N::ZERO)?;
        meter.refill(&mut self.twin, 2 * edges.len(), N::Link::ZERO)?;
        let (head, twin) = (&mut *self.head, &mut *self.twin);
        for (index, [u, v]) in edges.iter().map(ends).enumerate() {
            meter.spend(2)?;
            let (out, back) = (cursors.take(u), cursors.take(v));
            (head[out], twin[out]) = (v, back);
            (head[back], twin[back]) = (u, out);
            place(index, [out, back]);
        }
        self.rows().validate(|_, _| true);
        Ok(())
    }
}

/// A counting sort under way. Once every place is taken, its array holds the rows' starts.
pub(crate) struct Cursors<'a, K, P>(&'a mut IdSlice<K, P>);

impl<'a, K: Id, P: Id> Cursors<'a, K, P> {
    /// Makes a place in one of `count` rows for each key of each of `items`.
    #[inline]
    pub(crate) fn new(
        first: &'a mut IdVec<K, P>,
        count: usize,
        items: impl Iterator<Item: IntoIterator<Item = K>>,
        meter: &mut Meter,
    ) -> Step<Self> {
        meter.refill(first, count + 1, P::ZERO)?;
        let mut cursors = Self(first);
        for keys in items {
            meter.spend(2)?;
            keys.into_iter().for_each(|key| _ = cursors.take(key));
        }
        // A row's cursor is the entry after its own, and so ends as the start of the next.
        let mut start = P::ZERO;
        for key in cursors.0.ids() {
            start = start.plus(cursors.0.replace(key, start).index());
        }
        Ok(cursors)
    }

    /// The next place in a row.
    #[inline(always)]
    pub(crate) fn take(&mut self, key: K) -> P {
        let cursor = &mut self.0[key.plus(1)];
        std::mem::replace(cursor, cursor.plus(1))
    }
}

/// An undirected graph. In a plane one, each row is in order round its vertex or face.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, N: Node> {
    /// The start of each row, and then the end of the last.
    pub(crate) first: &'a IdSlice<N, N::Link>,
    pub(crate) head: &'a IdSlice<N::Link, N>,
    /// The same edge in the other direction.
    pub(crate) twin: &'a IdSlice<N::Link, N::Link>,
}

pub(crate) type Adjacency<'a> = Rows<'a, Vertex>;
pub(crate) type Dual<'a> = Rows<'a, Face>;

impl<'a, N: Node> Rows<'a, N> {
    #[inline]
    pub(crate) fn count(self) -> usize {
        self.first.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn link_count(self) -> usize {
        self.head.len()
    }

    pub(crate) fn nodes(self) -> Span<N> {
        N::range(self.count())
    }

    pub(crate) fn links(self) -> Span<N::Link> {
        self.head.ids()
    }

    /// The links that leave a node.
    #[inline(always)]
    pub(crate) fn row(self, node: N) -> Span<N::Link> {
        self.first[node].until(self.first[node.plus(1)])
    }

    /// The links that leave a node, each with its head.
    #[inline(always)]
    pub(crate) fn out(self, node: N) -> impl Iterator<Item = (N::Link, N)> + Clone + 'a {
        self.head.within(self.row(node))
    }

    #[inline(always)]
    pub(crate) fn tail(self, link: N::Link) -> N {
        self.head[self.twin[link]]
    }

    /// The link after a link's twin in its row: one step round a face of a plane graph.
    #[inline(always)]
    pub(crate) fn turn(self, link: N::Link) -> N::Link {
        let (row, after) = (self.row(self.head[link]), self.twin[link].plus(1));
        std::hint::select_unpredictable(after == row.end(), row.start(), after)
    }

    /// The darts round a face of a graph, or all the corners of a vertex of a dual.
    #[inline]
    pub(crate) fn around(self, start: N::Link) -> impl Iterator<Item = N::Link> + 'a {
        std::iter::successors(Some(start), move |&link| {
            Some(self.turn(link)).filter(|&next| next != start)
        })
    }

    /// Whether, in a sample of the links, nearly all have their twin close by in memory.
    pub(crate) fn is_numbered_locally(self) -> bool {
        const SAMPLES: usize = 256;
        const CLOSE: usize = 1 << 16;
        let sample = self.links().step_by(self.link_count() / SAMPLES + 1);
        let far = sample.filter(|&link| link.index().abs_diff(self.twin[link].index()) > CLOSE);
        self.link_count() <= CLOSE || far.count() < SAMPLES / 8
    }

    /// Whether the mean degree is below 2.8, as in most street maps.
    pub(crate) fn is_sparse(self) -> bool {
        5 * self.link_count() < 14 * self.count()
    }

    /// Whether a sample suggests that most nodes have two links.
    pub(crate) fn is_mostly_chains(self) -> bool {
        let sample = self.nodes().step_by((self.count() / 32) | 1);
        let on_chains = sample.clone().filter(|&node| self.row(node).len() == 2);
        2 * on_chains.count() > sample.len()
    }

    /// In the crate's tests and in fuzzers, panics unless this is a graph whose twins are `alike`.
    /// Whatever makes or changes a graph ends with it.
    #[inline]
    pub(crate) fn validate(self, alike: impl Fn(N::Link, N::Link) -> bool) {
        if !cfg!(any(test, fuzzing)) {
            return;
        }
        assert!(self.first[N::ZERO] == N::Link::ZERO && self.first.values().is_sorted());
        assert_eq!(self.first[self.nodes().end()], self.links().end());
        assert_eq!(self.twin.len(), self.head.len());
        for node in self.nodes() {
            for (link, twin) in self.twin.within(self.row(node)) {
                assert!(twin != link && self.twin[twin] == link && self.head[twin] == node);
                assert!(alike(link, twin), "{link:?} and {twin:?} differ");
            }
        }
    }
}

//! Dijkstra's search, once, for every use that the solvers have for it.
//!
//! The search carries a *tag* down its tree and reports each link at which two tags meet. With a
//! winding as the tag those links close separating loops; with a source's number they join regions.

use super::queue::Queue;
use crate::graph::{Node, Rows};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

/// Distances can pass 64 bits, so the queue holds them less a base, which rises at this key.
/// An entry survives at most three such steps, as no link is longer than 2^63.
const LOWER_AT: u64 = 1 << 62;

/// With links shorter than this, few nodes share a tick, and the queue cannot say what is coming.
/// So a node's row is fetched as it is queued.
const FINE: u64 = 16;
/// A graph of so few nodes is in the cache anyway.
const CACHED: usize = 1 << 15;

const REACHED: u32 = 1;
/// Without `REACHED`, the node is deleted.
const FINAL: u32 = 2;

/// What a search knows of a node.
#[derive(Clone, Copy)]
pub(crate) struct Label<N: Node> {
    /// Modulo 2^64.
    pub(crate) distance: u64,
    /// The link by which the node was reached, or `NONE` at a source.
    pub(crate) parent: N::Link,
    /// The tag, above the bits `REACHED` and `FINAL`.
    state: u32,
}

impl<N: Node> Label<N> {
    /// Tags count modulo 2^30, which no connected graph's terminals exceed.
    pub(crate) const MAX_TAG: u32 = u32::MAX >> 2;
    const UNREACHED: Self = Self::new(0, N::Link::ZERO, 0, 0);
    const DELETED: Self = Self::new(0, N::Link::ZERO, 0, FINAL);

    #[inline]
    const fn new(distance: u64, parent: N::Link, tag: u32, bits: u32) -> Self {
        Self {
            distance,
            parent,
            state: tag << 2 | bits,
        }
    }

    #[inline]
    pub(crate) fn tag(self) -> u32 {
        self.state >> 2
    }

    #[inline]
    pub(crate) fn is_reached(self) -> bool {
        self.state & REACHED != 0
    }

    #[inline]
    pub(crate) fn is_settled(self) -> bool {
        self.state & (REACHED | FINAL) == REACHED | FINAL
    }

    #[inline]
    pub(crate) fn is_deleted(self) -> bool {
        self.state == FINAL
    }

    /// With windings as tags: the same for all loops that wind alike, in either direction, as the
    /// one that brings `tag` here.
    #[inline]
    pub(crate) fn class_with(self, tag: u32) -> u32 {
        let turn = tag.wrapping_sub(self.tag());
        (turn & Self::MAX_TAG).min(turn.wrapping_neg() & Self::MAX_TAG)
    }

    /// The distance, or the largest number if the node is too far to have been settled.
    #[inline]
    pub(crate) fn final_distance(self) -> u64 {
        if self.is_settled() {
            self.distance
        } else {
            u64::MAX
        }
    }
}

/// The lengths of links, whether listed or worked out.
pub(crate) trait Metric<L>: Copy {
    fn length(self, link: L) -> u64;

    /// Starts loading the length of a link.
    fn prefetch(self, _link: L) {}

    /// Starts the second load of a length that takes two.
    fn prefetch_through(self, _link: L) {}

    /// No link is shorter than this.
    fn least(self) -> u64 {
        0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Listed<'a, L: Id> {
    pub(crate) length: &'a IdSlice<L, u64>,
    pub(crate) least: u64,
}

impl<'a, L: Id> Listed<'a, L> {
    pub(crate) fn new(length: &'a IdSlice<L, u64>, meter: &mut Meter) -> Step<Self> {
        let mut least = u64::MAX;
        for block in length.ids().blocks(1 << 14) {
            meter.spend(block.len() / 8)?;
            least = length[block].iter().copied().fold(least, u64::min);
        }
        Ok(Self { length, least })
    }
}

impl<L: Id> Metric<L> for Listed<'_, L> {
    #[inline]
    fn length(self, link: L) -> u64 {
        self.length[link]
    }

    #[inline]
    fn prefetch(self, link: L) {
        self.length.prefetch(link);
    }

    fn least(self) -> u64 {
        self.least
    }
}

/// What makes one search differ from another. The defaults grow a whole shortest-path tree.
pub(crate) trait Rules<N: Node> {
    /// Nodes this far away need not be settled. It may shrink during the search.
    fn radius(&self) -> u128 {
        u128::MAX
    }

    /// Links this long are left out.
    fn heavy(&self) -> u64 {
        u64::MAX
    }

    /// What crossing each link adds to the tag. Empty if nothing does.
    fn windings(&self) -> &IdSlice<N::Link, i32> {
        Default::default()
    }

    /// Whether a node may be entered at this distance.
    fn admits(&self, _node: N, _distance: u64) -> bool {
        true
    }

    /// Called when a node has been settled; `false` ends the search before its links are scanned.
    fn goes_on(&mut self, _node: N, _links: usize) -> bool {
        true
    }

    /// Whether a link that brings `tag` to a settled or deleted node is a meeting.
    fn meets(&self, _tag: u32, _there: Label<N>) -> bool {
        false
    }

    /// Takes a meeting. `length` runs from a source over the link to a source.
    fn meet(&mut self, _link: N::Link, _tag: u32, _there: Label<N>, _length: u128) -> Alloc {
        Ok(())
    }
}

impl<N: Node> Rules<N> for () {}

/// The labels and the queue, reused from one search to the next.
#[derive(Default)]
pub(crate) struct Search<N: Node> {
    labels: IdVec<N, Label<N>>,
    /// The nodes that the last search reached.
    reached: List<N>,
    deleted: List<N>,
    queue: Queue<N>,
}

impl<N: Node> Search<N> {
    /// Forgets everything, deleted nodes too, and begins a search of `count` nodes in which no
    /// link is shorter than `least`.
    pub(crate) fn attach(&mut self, count: usize, least: u64, meter: &mut Meter) -> Step {
        let stale = self.reached.len() + self.deleted.len();
        if count > self.labels.len() || stale > self.labels.len() / 8 {
            self.reached.clear();
            self.deleted.clear();
            meter.uncounted(|meter| meter.refill(&mut self.labels, count, Label::UNREACHED))?;
        }
        while let Some(node) = self.deleted.pop() {
            self.labels[node] = Label::UNREACHED;
        }
        self.restart(least);
        self.deleted.reserve(count)?;
        Ok(self.reached.reserve(count)?)
    }

    /// Forgets the last search, in time linear in it, and begins another.
    #[inline]
    pub(crate) fn restart(&mut self, least: u64) {
        for &node in self.reached.iter() {
            if !self.labels[node].is_deleted() {
                self.labels[node] = Label::UNREACHED;
            }
        }
        self.reached.clear();
        self.queue.restart(least);
    }

    #[inline]
    pub(crate) fn label(&self, node: N) -> Label<N> {
        self.labels[node]
    }

    /// Starts loading a label.
    #[inline]
    pub(crate) fn prefetch(&self, node: N) {
        self.labels.prefetch(node);
    }

    pub(crate) fn reached(&self) -> &[N] {
        &self.reached
    }

    #[inline(always)]
    fn set(&mut self, node: N, label: Label<N>) -> Alloc {
        let is_new = !self.labels.replace(node, label).is_reached();
        self.reached.push_if(is_new, node)
    }

    /// Makes a node a source whose links the caller follows itself.
    #[inline]
    pub(crate) fn settle(&mut self, node: N, tag: u32) -> Alloc {
        self.set(node, Label::new(0, N::Link::NONE, tag, REACHED | FINAL))
    }

    /// Queues a node, unless it is settled or as near already.
    #[inline]
    pub(crate) fn seed(&mut self, node: N, distance: u64, parent: N::Link, tag: u32) -> Alloc {
        let old = self.label(node);
        if old.state & FINAL == 0 && (!old.is_reached() || distance < old.distance) {
            self.set(node, Label::new(distance, parent, tag, REACHED))?;
            self.queue.push(distance, node)?;
        }
        Ok(())
    }

    /// After a search has run dry, queues a node as a new source if it was not reached.
    pub(crate) fn resume(&mut self, node: N) -> Alloc {
        self.queue.restart(0);
        self.seed(node, 0, N::Link::NONE, 0)
    }

    /// Keeps all searches out of a node until the next `attach`.
    #[inline]
    pub(crate) fn delete(&mut self, node: N) -> Alloc {
        self.deleted.push(node)?;
        self.labels[node] = Label::DELETED;
        Ok(())
    }

    /// Deletes the nodes that the last search settled at `distance` or nearer.
    #[inline]
    pub(crate) fn delete_within(&mut self, distance: u64) -> Alloc {
        for at in 0..self.reached.len() {
            if self.label(self.reached[at]).final_distance() <= distance {
                self.delete(self.reached[at])?;
            }
        }
        Ok(())
    }

    /// The links of the tree from `node` back to a source, each pointing away from the source.
    pub(crate) fn path_back(
        &self,
        graph: Rows<N>,
        node: N,
    ) -> impl Iterator<Item = N::Link> + Clone {
        let parent = |node: N| self.label(node).parent.some();
        std::iter::successors(parent(node), move |&link| parent(graph.tail(link)))
    }

    /// Forgets everything, and runs from one source.
    pub(crate) fn run_from(
        &mut self,
        source: N,
        graph: Rows<N>,
        metric: impl Metric<N::Link>,
        rules: &mut impl Rules<N>,
        meter: &mut Meter,
    ) -> Step {
        self.attach(graph.count(), metric.least(), meter)?;
        self.seed(source, 0, N::Link::NONE, 0)?;
        self.run(graph, metric, rules, meter)
    }

    /// Runs from the seeds. Inlined into its callers, it is a tenth slower.
    #[inline(never)]
    pub(crate) fn run(
        &mut self,
        graph: Rows<N>,
        metric: impl Metric<N::Link>,
        rules: &mut impl Rules<N>,
        meter: &mut Meter,
    ) -> Step {
        let (labels, queue, reached) = (&mut *self.labels, &mut self.queue, &mut self.reached);
        let (mut base, is_fine) = (0u128, metric.least() < FINE && graph.count() > CACHED);
        while let Some((_, node)) = queue.pop()? {
            look_ahead(queue, labels, graph, metric, rules);
            let here = labels[node];
            if here.state & FINAL != 0 {
                continue;
            }
            let mut key = here.distance.wrapping_sub(base as u64);
            if key >= LOWER_AT {
                let step = queue.round_down(key);
                queue.lower(step)?;
                (base, key) = (base + u128::from(step), key - step);
            }
            let radius = u64::try_from(rules.radius().saturating_sub(base)).unwrap_or(u64::MAX);
            if queue.round_down(key) >= radius {
                break;
            }
            labels[node].state |= FINAL;
            let row = graph.row(node);
            if !rules.goes_on(node, row.len()) {
                break;
            }
            meter.spend(row.len())?;
            for (link, next) in graph.head.within(row) {
                let there = labels[next];
                let winding = rules.windings().get(link).unwrap_or(0);
                let tag = here.tag().wrapping_add_signed(winding) & Label::<N>::MAX_TAG;
                if there.state & FINAL != 0 {
                    if rules.meets(tag, there) && metric.length(link) < rules.heavy() {
                        let back = there.distance.wrapping_sub(here.distance);
                        let rest = u128::from(metric.length(link).wrapping_add(back));
                        rules.meet(link, tag, there, 2 * (base + u128::from(key)) + rest)?;
                    }
                    continue;
                }
                let length = metric.length(link);
                let (next_key, distance) = (key + length, here.distance.wrapping_add(length));
                let is_nearer =
                    !there.is_reached() || next_key < there.distance.wrapping_sub(base as u64);
                if next_key < radius
                    && is_nearer
                    && length < rules.heavy()
                    && rules.admits(next, distance)
                {
                    labels[next] = Label::new(distance, link, tag, REACHED);
                    reached.push_if(!there.is_reached(), next)?;
                    queue.push(next_key, next)?;
                    if is_fine {
                        let start = graph.first[next];
                        graph.head.prefetch(start);
                        metric.prefetch(start);
                        rules.windings().prefetch(start);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Each node costs three dependent loads; start each of them some nodes early.
#[inline(always)]
fn look_ahead<N: Node>(
    queue: &Queue<N>,
    labels: &IdSlice<N, Label<N>>,
    graph: Rows<N>,
    metric: impl Metric<N::Link>,
    rules: &impl Rules<N>,
) {
    let Some(soon) = queue.upcoming(4) else {
        return;
    };
    let start = graph.first[soon];
    if start.index() + 4 <= graph.link_count() {
        for (link, head) in graph.head.within(start.until(start.plus(4))) {
            labels.prefetch(head);
            metric.prefetch_through(link);
        }
    }
    if let Some(later) = queue.upcoming(12) {
        for link in [graph.first[later], graph.first[later].plus(3)] {
            graph.head.prefetch(link);
            metric.prefetch(link);
            rules.windings().prefetch(link);
        }
    }
    if let Some(last) = queue.upcoming(24) {
        graph.first.prefetch(last);
        labels.prefetch(last);
    }
}

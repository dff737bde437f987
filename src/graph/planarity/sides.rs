//! Puts every edge on the left or on the right, or finds that it cannot be done.
//!
//! The back edges that still return below the current vertex lie on a stack of conflict pairs.
//! The edges of one interval must share a side, and the two intervals of a pair must take opposite
//! sides. A pair can still be flipped, so each edge records its side relative to another edge,
//! and the references are resolved at the end.

use super::orient::{PalmEdge, PalmNode, PalmTree};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

/// Back edges, linked through `Sides::reference` from the one that returns highest to the lowest.
#[derive(Clone, Copy)]
struct Interval {
    low: PalmEdge,
    high: PalmEdge,
}

impl Interval {
    const EMPTY: Self = Self {
        low: PalmEdge::NONE,
        high: PalmEdge::NONE,
    };

    fn is_empty(self) -> bool {
        self.high == PalmEdge::NONE
    }
}

#[derive(Clone, Copy)]
struct ConflictPair {
    left: Interval,
    right: Interval,
}

impl ConflictPair {
    fn flip(&mut self) {
        std::mem::swap(&mut self.left, &mut self.right);
    }
}

/// A node on the path of the search.
#[derive(Clone, Copy)]
struct Constraining {
    node: PalmNode,
    /// The edge being explored, and the height of the stack when it was begun.
    edge: PalmEdge,
    bottom: u32,
    /// A back edge from the subtree that returns lowest.
    lowest: PalmEdge,
}

#[derive(Default)]
pub(super) struct Sides {
    path: List<Constraining>,
    pairs: List<ConflictPair>,
    /// The edge to whose side an edge's own is relative, or `NONE` for the right side.
    reference: IdVec<PalmEdge, PalmEdge>,
    /// Whether an edge is on the other side from its reference.
    opposite: IdVec<PalmEdge, bool>,
    chain: List<PalmEdge>,
}

/// The search of one tree.
struct Constraints<'a> {
    tree: &'a PalmTree,
    pairs: &'a mut List<ConflictPair>,
    reference: &'a mut IdSlice<PalmEdge, PalmEdge>,
    opposite: &'a mut IdSlice<PalmEdge, bool>,
}

impl Sides {
    /// Whether each edge is on the left. `None` if the graph is not planar.
    pub(super) fn choose(
        &mut self,
        tree: &PalmTree,
        meter: &mut Meter,
    ) -> Step<Option<&mut IdSlice<PalmEdge, bool>>> {
        meter.refill(&mut self.reference, tree.edges.len(), PalmEdge::NONE)?;
        meter.refill(&mut self.opposite, tree.edges.len(), false)?;
        self.pairs.clear();
        self.chain.clear();
        let (pairs, reference, opposite) =
            (&mut self.pairs, &mut *self.reference, &mut *self.opposite);
        let mut constraints = Constraints {
            tree,
            pairs,
            reference,
            opposite,
        };
        for &root in tree.roots.iter() {
            if !constraints.search(root, &mut self.path, meter)? {
                return Ok(None);
            }
        }
        // Follow the references, each once, until every side is absolute.
        for mut edge in tree.edges.ids() {
            meter.spend(2)?;
            while let Some(next) = reference.replace(edge, PalmEdge::NONE).some() {
                self.chain.push(std::mem::replace(&mut edge, next))?;
            }
            while let Some(earlier) = self.chain.pop() {
                opposite[earlier] ^= opposite[std::mem::replace(&mut edge, earlier)];
            }
        }
        Ok(Some(opposite))
    }
}

impl Constraints<'_> {
    /// Constrains the edges of one component, and tells whether it is planar.
    fn search(
        &mut self,
        root: PalmNode,
        path: &mut List<Constraining>,
        meter: &mut Meter,
    ) -> Step<bool> {
        let tree = self.tree;
        let visit = |node| Constraining {
            node,
            edge: tree.first[node],
            bottom: 0,
            lowest: PalmEdge::NONE,
        };
        path.assign([visit(root)])?;
        while let Some(top) = path.last_mut() {
            meter.spend(1)?;
            let mut lowest = top.edge;
            if top.edge == tree.edges_of(top.node).end() {
                lowest = top.lowest;
                path.pop();
                let Some(parent) = path.last() else { break };
                self.leave_subtree(parent.edge, path.len() as u32 - 1)?;
            } else {
                top.bottom = self.pairs.len() as u32;
                if let Some(child) = tree.edges[top.edge].child.some() {
                    path.push(visit(child))?;
                    continue;
                }
                let (left, low, high) = (Interval::EMPTY, top.edge, top.edge);
                let right = Interval { low, high };
                self.pairs.push(ConflictPair { left, right })?;
            }
            let depth = path.len() - 1;
            let top = &mut path[depth];
            if self.low(top.edge) < depth as u32 {
                if top.lowest.is_none() {
                    top.lowest = lowest;
                } else if !self.constrain(top)? {
                    return Ok(false);
                }
            }
            top.edge = top.edge.plus(1);
        }
        Ok(true)
    }

    fn low(&self, edge: PalmEdge) -> u32 {
        self.tree.edges[edge].low
    }

    /// Whether an edge of the interval returns above `depth`.
    fn reaches_above(&self, interval: Interval, depth: u32) -> bool {
        !interval.is_empty() && self.low(interval.high) > depth
    }

    /// Adds `lower` to the low end of `interval`.
    fn append(&mut self, interval: &mut Interval, lower: Interval) {
        if lower.is_empty() {
            return;
        }
        if interval.is_empty() {
            interval.high = lower.high;
        } else {
            self.reference[interval.low] = lower.high;
        }
        interval.low = lower.low;
    }

    /// Sets the back edges of the edge just explored against those of its earlier siblings, and
    /// tells whether that is possible.
    fn constrain(&mut self, visit: &Constraining) -> Alloc<bool> {
        let mut merged = ConflictPair {
            left: Interval::EMPTY,
            right: Interval::EMPTY,
        };
        // The first sibling returns at least as low, so this one's edges must all share a side.
        while self.pairs.len() > visit.bottom as usize
            && let Some(mut pair) = self.pairs.pop()
        {
            if !pair.left.is_empty() {
                pair.flip();
            }
            if !pair.left.is_empty() {
                return Ok(false);
            }
            if self.low(pair.right.low) > self.low(visit.lowest) {
                self.append(&mut merged.right, pair.right);
            } else {
                self.reference[pair.right.low] = visit.lowest;
            }
        }
        // The earlier edges that return above its lowest must take the other side.
        let low = self.low(visit.edge);
        while let Some(mut pair) = self.pairs.last().copied() {
            if self.reaches_above(pair.right, low) {
                pair.flip();
            }
            if !self.reaches_above(pair.left, low) {
                break;
            }
            if self.reaches_above(pair.right, low) {
                return Ok(false);
            }
            self.pairs.pop();
            self.append(&mut merged.right, pair.right);
            self.append(&mut merged.left, pair.left);
        }
        if !(merged.left.is_empty() && merged.right.is_empty()) {
            self.pairs.push(merged)?;
        }
        Ok(true)
    }

    /// Drops the back edges that end at the tail of a tree edge, which lies at `depth`, and ties
    /// the tree edge to the highest that remains.
    fn leave_subtree(&mut self, edge: PalmEdge, depth: u32) -> Alloc {
        while let Some(mut pair) = self.pairs.pop() {
            let returns_below = |side: Interval| !side.is_empty() && self.low(side.low) < depth;
            if !(returns_below(pair.left) || returns_below(pair.right)) {
                if !pair.left.is_empty() {
                    self.opposite[pair.left.low] = true;
                }
                continue;
            }
            self.trim(&mut pair.left, pair.right, depth);
            self.trim(&mut pair.right, pair.left, depth);
            self.pairs.push(pair)?;
            if self.low(edge) < depth {
                let left_is_higher = pair.right.is_empty()
                    || self.reaches_above(pair.left, self.low(pair.right.high));
                let highest = if left_is_higher {
                    pair.left
                } else {
                    pair.right
                };
                self.reference[edge] = highest.high;
            }
            break;
        }
        Ok(())
    }

    /// Drops the edges that return to `depth`. If none is left, they are tied to `other`.
    fn trim(&mut self, interval: &mut Interval, other: Interval, depth: u32) {
        while !interval.is_empty() && self.low(interval.high) == depth {
            interval.high = self.reference[interval.high];
        }
        if interval.is_empty() && interval.low != PalmEdge::NONE {
            self.reference[interval.low] = other.low;
            self.opposite[interval.low] = true;
            interval.low = PalmEdge::NONE;
        }
    }
}

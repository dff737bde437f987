//! Puts every edge on the left or on the right, or finds that it cannot be done.
//!
//! The back edges that still return below the current vertex lie on a stack of conflict pairs.
//! The edges of one interval must share a side, and the two intervals of a pair must take opposite
//! sides. A pair can still be flipped, so each edge records its side relative to another edge,
//! and the references are resolved at the end.

use super::orient::Tree;
use crate::graph::NONE;
use crate::memory::{Grow, filled};
use crate::meter::{Meter, Step};

/// Back edges, linked through `Sides::reference` from the one that returns highest to the lowest.
#[derive(Clone, Copy)]
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const EMPTY: Self = Self {
        low: NONE,
        high: NONE,
    };

    fn is_empty(self) -> bool {
        self.high == NONE
    }
}

#[derive(Clone, Copy)]
struct Pair {
    left: Interval,
    right: Interval,
}

impl Pair {
    fn flip(&mut self) {
        std::mem::swap(&mut self.left, &mut self.right);
    }
}

/// A node on the path of the search.
struct Visit {
    node: u32,
    /// The edge being explored, and the height of the stack when it was begun.
    edge: u32,
    bottom: u32,
    /// A back edge from the subtree that returns lowest.
    lowest: u32,
}

struct Sides<'a> {
    tree: &'a Tree,
    pairs: Vec<Pair>,
    /// By edge: the edge to whose side its own is relative, or `NONE` for the right side.
    reference: Vec<u32>,
    /// By edge: whether it is on the other side from its reference.
    opposite: Vec<bool>,
}

/// By edge: whether it is on the left. `None` if the graph is not planar.
pub(super) fn choose(tree: &Tree, meter: &mut Meter) -> Step<Option<Vec<bool>>> {
    let mut sides = Sides {
        tree,
        pairs: Vec::new(),
        reference: filled(tree.edges.len(), NONE)?,
        opposite: filled(tree.edges.len(), false)?,
    };
    let mut path = Vec::new();
    for &root in &tree.roots {
        if !sides.search(root, &mut path, meter)? {
            return Ok(None);
        }
    }
    sides.resolve(meter).map(Some)
}

impl Sides<'_> {
    /// Constrains the edges of one component, and tells whether it is planar.
    fn search(&mut self, root: u32, path: &mut Vec<Visit>, meter: &mut Meter) -> Step<bool> {
        let tree = self.tree;
        let visit = |node| Visit {
            node,
            edge: tree.edges_of(node).start,
            bottom: 0,
            lowest: NONE,
        };
        path.try_push(visit(root))?;
        while let Some(top) = path.last_mut() {
            meter.spend(1)?;
            let mut lowest = top.edge;
            if top.edge == tree.edges_of(top.node).end {
                lowest = top.lowest;
                path.pop();
                let Some(parent) = path.last() else { break };
                self.leave_subtree(parent.edge, path.len() as u32 - 1);
            } else {
                top.bottom = self.pairs.len() as u32;
                let child = tree.edges[top.edge as usize].child;
                if child != NONE {
                    path.try_push(visit(child))?;
                    continue;
                }
                let (low, high) = (top.edge, top.edge);
                self.pairs.try_push(Pair {
                    left: Interval::EMPTY,
                    right: Interval { low, high },
                })?;
            }
            let depth = path.len() - 1;
            let top = &mut path[depth];
            if self.low(top.edge) < depth as u32 {
                if top.lowest == NONE {
                    top.lowest = lowest;
                } else if !self.constrain(top) {
                    return Ok(false);
                }
            }
            top.edge += 1;
        }
        Ok(true)
    }

    fn low(&self, edge: u32) -> u32 {
        self.tree.edges[edge as usize].low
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
            self.reference[interval.low as usize] = lower.high;
        }
        interval.low = lower.low;
    }

    /// Sets the back edges of the edge just explored against those of its earlier siblings, and
    /// tells whether that is possible.
    fn constrain(&mut self, visit: &Visit) -> bool {
        let mut merged = Pair {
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
                return false;
            }
            if self.low(pair.right.low) > self.low(visit.lowest) {
                self.append(&mut merged.right, pair.right);
            } else {
                self.reference[pair.right.low as usize] = visit.lowest;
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
                return false;
            }
            self.pairs.pop();
            self.append(&mut merged.right, pair.right);
            self.append(&mut merged.left, pair.left);
        }
        if !(merged.left.is_empty() && merged.right.is_empty()) {
            // At least one pair was popped, so there is room.
            self.pairs.push(merged);
        }
        true
    }

    /// Drops the back edges that end at the tail of a tree edge, which lies at `depth`, and ties
    /// the tree edge to the highest that remains.
    fn leave_subtree(&mut self, edge: u32, depth: u32) {
        while let Some(mut pair) = self.pairs.pop() {
            let returns_below = |side: Interval| !side.is_empty() && self.low(side.low) < depth;
            if !(returns_below(pair.left) || returns_below(pair.right)) {
                if !pair.left.is_empty() {
                    self.opposite[pair.left.low as usize] = true;
                }
                continue;
            }
            self.trim(&mut pair.left, pair.right, depth);
            self.trim(&mut pair.right, pair.left, depth);
            self.pairs.push(pair);
            if self.low(edge) < depth {
                let left_is_higher = pair.right.is_empty()
                    || self.reaches_above(pair.left, self.low(pair.right.high));
                let highest = if left_is_higher {
                    pair.left
                } else {
                    pair.right
                };
                self.reference[edge as usize] = highest.high;
            }
            return;
        }
    }

    /// Drops the edges that return to `depth`. If none is left, they are tied to `other`.
    fn trim(&mut self, interval: &mut Interval, other: Interval, depth: u32) {
        while !interval.is_empty() && self.low(interval.high) == depth {
            interval.high = self.reference[interval.high as usize];
        }
        if interval.is_empty() && interval.low != NONE {
            self.reference[interval.low as usize] = other.low;
            self.opposite[interval.low as usize] = true;
            interval.low = NONE;
        }
    }

    /// Follows the references, each once, until every side is absolute.
    fn resolve(mut self, meter: &mut Meter) -> Step<Vec<bool>> {
        let mut chain = Vec::new();
        for start in 0..self.reference.len() {
            meter.spend(1)?;
            let mut edge = start;
            while self.reference[edge] != NONE {
                meter.spend(1)?;
                chain.try_push(edge as u32)?;
                edge = std::mem::replace(&mut self.reference[edge], NONE) as usize;
            }
            let mut left = self.opposite[edge];
            while let Some(edge) = chain.pop() {
                left ^= self.opposite[edge as usize];
                self.opposite[edge as usize] = left;
            }
        }
        Ok(self.opposite)
    }
}

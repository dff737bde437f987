//! Edges that are drawn across a plane graph.

use super::drawing::Drawing;
use super::{Crossings, Random};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bridges {
    /// Their number, as a share of the graph's edges.
    pub share: f64,
    pub reach: Crossings,
}

impl Bridges {
    /// As on a road map: one edge in a thousand, each ending three steps from its start.
    pub const FEW: Self = Self {
        share: 0.001,
        reach: Crossings::Near,
    };

    /// A bridge joins two vertices that were not neighbors. It weighs as the lighter of two edges,
    /// one at each end.
    pub(super) fn add_to(self, drawing: &mut Drawing, random: &mut Random) {
        let mut rows = vec![Vec::new(); drawing.vertex_count];
        for edge in &drawing.edges {
            let [a, b] = edge.ends.map(|end| end as usize);
            rows[a].push((b, edge.weight));
            rows[b].push((a, edge.weight));
        }
        let wanted =
            drawing.edges.len() + (drawing.edges.len() as f64 * self.share).ceil() as usize;
        let mut added = std::collections::HashSet::new();
        while drawing.edges.len() < wanted {
            let start = random.below(rows.len());
            let end = match self.reach {
                Crossings::Far => random.below(rows.len()),
                Crossings::Near => {
                    (0..3).fold(start, |at, _| rows[at][random.below(rows[at].len())].0)
                }
            };
            let is_apart = start != end && rows[start].iter().all(|entry| entry.0 != end);
            if is_apart && added.insert([start.min(end), start.max(end)]) {
                drawing.add_straight(start, end, rows[start][0].1.min(rows[end][0].1));
            }
        }
    }
}

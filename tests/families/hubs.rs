//! Graphs with vertices of huge degree, as in vehicle routing. No hub is a terminal.

use std::f64::consts::FRAC_PI_2;

use super::drawing::Drawing;
use super::{Instance, Random, kinds};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hubs {
    /// One hub and its leaves, with unit weights.
    Star,
    /// One hub joined to a whole ring, with unit weights.
    Wheel,
    /// `Family::Support`, and a hub with a light edge to every other vertex.
    Depot,
    /// The same with four such hubs.
    Depots,
}

impl Hubs {
    pub const ALL: [Self; 4] = [Self::Star, Self::Wheel, Self::Depot, Self::Depots];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The number of hubs. They are the last vertices.
    pub fn count(self) -> usize {
        if self == Self::Depots { 4 } else { 1 }
    }

    /// A graph of about `size` vertices (at least 64). Stars and wheels are in rotation order.
    /// `terminals` of `None` makes every vertex but the hubs one.
    pub fn generate(self, size: usize, terminals: Option<usize>, seed: u64) -> Instance {
        let (size, random) = (size.max(64), &mut Random::new(seed));
        let mut drawing = match self {
            Self::Star => Drawing {
                vertex_count: size - 1,
                ..Drawing::default()
            },
            Self::Wheel => Drawing::cylinder(1, size - 1, |_| 1, |_, _| None),
            Self::Depot | Self::Depots => kinds::support(size, random),
        };
        let others = drawing.vertex_count;
        let around = drawing.around.unwrap_or(others);
        drawing.vertex_count += self.count();
        for hub in others..drawing.vertex_count {
            for vertex in 0..others {
                // The hub lies inside the first ring, and sees the others by their place in a ring.
                drawing.add(vertex, hub, [-FRAC_PI_2, -((vertex % around) as f64)], 1);
            }
        }
        let terminals = random.sample(others, terminals.map_or(usize::MAX, |count| count.max(2)));
        drawing.into_instance(terminals, matches!(self, Self::Star | Self::Wheel))
    }
}

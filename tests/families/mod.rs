//! Seeded graphs of the kinds that users have, for the benchmarks and the tests.

// Each test and benchmark uses its own part of this module.
#![allow(dead_code, unused_imports)]

mod bridges;
mod drawing;
mod hubs;
mod instance;
mod kinds;
mod random;

use drawing::Drawing;

pub use bridges::Bridges;
pub use hubs::Hubs;
pub use instance::{Crossings, Instance};
pub use random::Random;

/// A kind of plane graph, with its weights and terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A square grid with random weights, where the lightest terminal nearly always wins.
    Grid,
    /// The same on a triangulation of random points.
    Delaunay,
    /// A triangulation with a heavy disc round each terminal, so that the cut is long.
    Towns,
    /// A grid whose weights fall with the distance from a terminal, so that all rings nearly tie.
    Wells,
    /// A long cylinder with a heavy ring at each terminal: every good cut goes all the way round.
    Tube,
    /// Like the support of a fractional tour: equal degrees, and one hidden cut just below them.
    Support,
    /// Two rings and their rungs with unit weights: two huge faces, and ties everywhere.
    Ladder,
    /// The pixels of a picture: smooth regions, weak borders, and a heavy blob at each terminal.
    Photo,
    /// A tube of hexagons with weights 1/2, 1/2 and 1 at every vertex (doubled, as integers).
    Hexagons,
}

impl Family {
    pub const ALL: [Self; 9] = [
        Self::Grid,
        Self::Delaunay,
        Self::Towns,
        Self::Wells,
        Self::Tube,
        Self::Support,
        Self::Ladder,
        Self::Photo,
        Self::Hexagons,
    ];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// A graph of about `size` vertices (at least 64), in rotation order.
    ///
    /// `terminals` of `None` makes every vertex one. A small graph may get fewer than were asked
    /// for, but at least two.
    pub fn generate(self, size: usize, terminals: Option<usize>, seed: u64) -> Instance {
        let (drawing, terminals) = self.draw(size, terminals, &mut Random::new(seed));
        drawing.into_instance(terminals, true)
    }

    /// The same with edges added across others. Each has its place in its two rows by the
    /// direction in which it is drawn, so only the whole order is no embedding.
    pub fn bridged(
        self,
        size: usize,
        terminals: Option<usize>,
        seed: u64,
        bridges: Bridges,
    ) -> Instance {
        let random = &mut Random::new(seed);
        let (mut drawing, terminals) = self.draw(size, terminals, random);
        bridges.add_to(&mut drawing, random);
        drawing.into_instance(terminals, false)
    }

    fn draw(
        self,
        size: usize,
        terminals: Option<usize>,
        random: &mut Random,
    ) -> (Drawing, Vec<u32>) {
        let size = size.max(64);
        let count = terminals.map_or(usize::MAX, |count| count.max(2));
        // The kinds that build a district round each terminal still need some when all are asked.
        let districts = terminals.map_or(32, |_| count).min(size);
        let (drawing, placed) = match self {
            Self::Grid => (kinds::grid(size, random), None),
            Self::Delaunay => (kinds::delaunay(size, random), None),
            Self::Support => (kinds::support(size, random), None),
            Self::Ladder => (kinds::ladder(size), None),
            Self::Hexagons => (kinds::hexagons(size), None),
            Self::Towns => kinds::towns(size, districts, random),
            Self::Wells => kinds::wells(size, districts, random),
            Self::Tube => kinds::tube(size, districts, random),
            Self::Photo => kinds::photo(size, districts, random),
        };
        let placed = placed.filter(|_| terminals.is_some());
        let terminals = placed.unwrap_or_else(|| random.sample(drawing.vertex_count, count));
        (drawing, terminals)
    }

    /// The factor from integer weights to `f64` weights. Most do not round evenly.
    pub fn float_unit(self) -> f64 {
        if self == Self::Hexagons { 0.5 } else { 0.001 }
    }
}

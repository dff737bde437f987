//! How far the terminals are from the first, which sets the unit of length.

use crate::cut::Input;
use crate::graph::{Dart, Position, Vertex};
use crate::search::{Metric, Rules, Search};
use crate::support::{Error, ErrorKind, Id, Meter, Result, Step};
use crate::weight::{Given, Scale, denoised};

/// The farthest terminal is from 2^REACH_BITS to twice as many units away from the first. That
/// leaves room for penalties to be exact as floats.
pub(super) const REACH_BITS: u32 = 48;

pub(super) fn too_long() -> Error {
    Error::new(
        ErrorKind::Overflow,
        "the tour is too long for its bounds to fit in a double",
    )
}

/// The caller's length at a position, rounded down.
pub(super) fn length_at(given: Given, position: Position) -> f64 {
    match given {
        Given::Integers(lengths) => match lengths[position.index()] {
            exact @ ..0x20_0000_0000_0000 => exact as f64,
            large => Scale::ONE.at_most(large.into()),
        },
        Given::Reals(lengths) => denoised(lengths[position.index()]),
    }
}

/// The length and the position of the shortest of the edges that a dart stands for.
pub(super) fn shortest(input: &Input, dart: Dart) -> (f64, Position) {
    let edges = input
        .graph
        .slots
        .positions(dart)
        .map(|at| (length_at(input.weights.given, at), at));
    edges.fold((f64::INFINITY, Position::NONE), |best, edge| {
        if edge.0 < best.0 { edge } else { best }
    })
}

/// The caller's lengths, rounded up. Those too long for the scale are left out.
#[derive(Clone, Copy)]
struct Coarse<'a>(&'a Input<'a>, Scale);

const OUT_OF_REACH: u64 = 1 << 61;

impl Metric<Dart> for Coarse<'_> {
    fn length(self, dart: Dart) -> u64 {
        let length = shortest(self.0, dart).0;
        self.1.length(length).min(OUT_OF_REACH) + u64::from(length > 0.0)
    }
}

impl Rules<Vertex> for Coarse<'_> {
    fn radius(&self) -> u128 {
        OUT_OF_REACH.into()
    }
}

pub(super) struct Distances {
    search: Search<Vertex>,
    /// The largest distance of a terminal or a little more, in the search's units and as a float.
    units: u64,
    pub(super) reach: f64,
}

impl Distances {
    /// The first scale allows for a path of all the edges. If the reach is then lost in the
    /// rounding, it sets the next.
    pub(super) fn new(input: Input, meter: &mut Meter) -> Step<Result<Self>> {
        let (graph, first) = (input.graph.rows(), input.terminals[0]);
        let lengths = graph.links().map(|dart| shortest(&input, dart).0);
        let mut reach: f64 = lengths.filter(|length| length.is_finite()).sum();
        meter.spend(graph.link_count())?;
        let mut search = Search::default();
        loop {
            let scale = Scale::new(reach.clamp(f64::from_bits(1), f64::MAX), 58);
            // A sum that has overflowed may be as many times too small as there are edges.
            let scale = if reach.is_finite() {
                scale
            } else {
                Scale::new(f64::MAX, 28)
            };
            search.run_from(
                first,
                graph,
                Coarse(&input, scale),
                &mut Coarse(&input, scale),
                meter,
            )?;
            let distance = |&terminal: &Vertex| {
                (
                    search.label(terminal).final_distance(),
                    std::cmp::Reverse(terminal),
                )
            };
            let (units, farthest) = input
                .terminals
                .iter()
                .map(distance)
                .fold(distance(&first), Ord::max);
            if units == u64::MAX {
                let (first, stray) = (first.index(), farthest.0.index());
                let message =
                    format!("no tour exists: no path joins the terminals {first} and {stray}");
                return Ok(Err(Error::new(ErrorKind::Disconnected, message)));
            }
            reach = scale.at_least(units.into());
            if reach.is_infinite() {
                return Ok(Err(too_long()));
            } else if units == 0 || units >= 16 * graph.count() as u64 {
                return Ok(Ok(Self {
                    search,
                    units,
                    reach,
                }));
            }
        }
    }

    /// No shortest path between terminals is longer than twice the reach. The rest is room for the
    /// rounding of the distances.
    pub(super) fn is_near(&self, vertex: Vertex) -> bool {
        self.search.label(vertex).final_distance() <= self.units / 2 * 5
    }
}

//! The penalties to start from.
//!
//! On a map that is one long road, the best penalties rise all the way from its ends to its
//! middle. Only the ends have a subgradient, so steps would take too long to build that cone.

use super::tree::{Penalties, SpanningTree};
use crate::graph::{Edge, Vertex, Weighted};
use crate::search::Search;
use crate::support::{Id, List, Meter, Step};
use crate::tour::distances::REACH_BITS;
use crate::tour::edges::Searchable;

/// Lengths lose this many bits, so that no sum along the tree overflows.
const COARSE: u32 = 20;
/// The slope is found to this many binary digits.
const DIGITS: u32 = 10;

/// Finds the best slope for a cone on `tree`, which spans the terminals without penalties and
/// gives the bound `flat`. Returns the cone's penalties.
pub(super) fn best(
    graph: &Searchable,
    terminals: &[Vertex],
    tree: &mut SpanningTree,
    flat: i128,
    meter: &mut Meter,
) -> Step<Penalties> {
    let heights = heights(&tree.chosen, meter)?;
    // No two useful penalties differ by more than the distance between two terminals.
    let peak = heights.values().max().unwrap_or(0).max(1);
    let steepest = (1u64 << COARSE).min((1 << (REACH_BITS + 2)) / peak);
    let cone = |slope: u64| Penalties::collected(heights.values().map(|height| height * slope));
    let (mut slope, mut value) = (0, flat);
    for digit in 0..DIGITS {
        let change = steepest >> digit;
        for tried in [slope + change, slope.wrapping_sub(change)] {
            if tried <= steepest {
                let found = tree.span(graph, terminals, &mut cone(tried)?, meter)?;
                if found > value {
                    (slope, value) = (tried, found);
                    break;
                }
            }
        }
    }
    Ok(cone(slope)?)
}

/// By terminal: how much nearer to the tree's centre it is than the farthest one.
fn heights(tree: &[Edge], meter: &mut Meter) -> Step<Penalties> {
    let coarse = |edge: &Edge| Edge {
        length: edge.length >> COARSE,
        ..*edge
    };
    let (edges, mut rows) = (
        List::collected(tree.iter().map(coarse))?,
        Weighted::default(),
    );
    let Searchable { graph, metric } = Searchable::new(&mut rows, tree.len() + 1, &edges, meter)?;
    let (mut search, mut farthest) = (Search::default(), Penalties::filled(graph.count(), 0)?);
    // The second and the third search start from the two ends of a longest path.
    let mut start = Vertex::ZERO;
    for _ in 0..3 {
        search.run_from(start, graph, metric, &mut (), meter)?;
        let distance = |&terminal: &Vertex| search.label(terminal).distance;
        start = graph.nodes().max_by_key(distance).unwrap_or(start);
        graph
            .nodes()
            .for_each(|terminal| farthest[terminal] = farthest[terminal].max(distance(&terminal)));
    }
    Ok(Penalties::collected(
        farthest.values().map(|far| farthest[start] - far),
    )?)
}

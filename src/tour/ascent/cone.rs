//! The penalties to start from.
//!
//! On a map that is one long road, the best penalties rise all the way from its ends to its
//! middle. Only the ends have a subgradient, so steps would take too long to build that cone.

use super::tree::Tree;
use crate::dual::{Search, View};
use crate::graph::NONE;
use crate::memory::collected;
use crate::meter::{Meter, Step};
use crate::tour::edges::{Edge, Rows};
use crate::tour::unit::REACH_BITS;

/// Lengths lose this many bits, so that no sum along the tree overflows.
const COARSE: u32 = 20;
/// The slope is found to this many binary digits.
const DIGITS: u32 = 10;

/// Finds the best slope for a cone on `tree`, which spans the terminals without penalties and
/// gives the bound `flat`. Returns the cone's penalties.
pub(super) fn best(
    graph: &View,
    terminals: &[u32],
    tree: &mut Tree,
    flat: i128,
    meter: &mut Meter,
) -> Step<Vec<u64>> {
    let heights = heights(&tree.chosen, meter)?;
    // No two useful penalties differ by more than the distance between two terminals.
    let peak = heights.iter().copied().max().unwrap_or(0).max(1);
    let steepest = (1u64 << COARSE).min((1 << (REACH_BITS + 2)) / peak);
    let cone = |slope: u64| collected(heights.iter().map(|&height| height * slope));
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
fn heights(tree: &[Edge], meter: &mut Meter) -> Step<Vec<u64>> {
    let coarse = |edge: &Edge| Edge {
        length: edge.length >> COARSE,
        ..*edge
    };
    let (count, mut rows, mut search) = (tree.len() + 1, Rows::default(), Search::default());
    rows.fill(count, &collected(tree.iter().map(coarse))?, meter)?;
    let view = rows.view();
    // The second and the third search start from the two ends of a longest path.
    let (mut start, mut farthest) = (0, collected((0..count).map(|_| 0))?);
    for _ in 0..3 {
        search.attach(count, meter)?;
        search.restart(view.least);
        search.seed(start, 0, NONE, 0)?;
        search.run(view.dual, &view, &mut (), meter)?;
        let distance = |&terminal: &u32| search.label(terminal).distance;
        start = (0..count as u32).max_by_key(distance).unwrap_or(0);
        for (terminal, farthest) in (0..).zip(&mut farthest) {
            *farthest = distance(&terminal).max(*farthest);
        }
    }
    let diameter = farthest[start as usize];
    Ok(collected(
        farthest.iter().map(|farthest| diameter - farthest),
    )?)
}

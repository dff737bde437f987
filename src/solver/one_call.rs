//! The minimum cut in one call, which builds only what the solve turns out to need.

use super::degrees::Degrees;
use super::graph::{Graph, checked_csr};
use super::handle::Solver;
use super::minimum::scale_for;
use crate::cut::{Clusters, Cut, Draft, Input, Method, Network, TerminalList, Terminals};
use crate::graph::{Structure, count_faces};
use crate::support::{Algorithm, ErrorKind, Options, Result, Watch, stop_of};
use crate::weight::{Checker, Weight};

/// Finds a minimum Steiner cut in one call, from CSR arrays in rotation order.
///
/// This is [`Graph::from_rotation`] followed by [`Solver::min_cut`].
///
/// # Errors
///
/// Those of the two calls.
///
/// # Examples
///
/// ```
/// use steinercut::{Options, min_cut};
///
/// // The path 0 - 1 - 2, whose edges weigh 7 and 4.
/// let cut = min_cut(&[0, 1, 3, 4], &[1, 0, 2, 1], &[7, 7, 4, 4], &[0, 2], &Options::new())?;
/// assert_eq!((cut.weight, cut.side, cut.edges), (4, vec![2], vec![3]));
/// # Ok::<(), steinercut::Error>(())
/// ```
pub fn min_cut<'a, W: Weight>(
    offsets: &[u32],
    neighbors: &[u32],
    weights: &[W],
    terminals: impl Into<Terminals<'a>>,
    options: &Options,
) -> Result<Cut<W>> {
    let (graph, terminals) = (
        Structure::untested(checked_csr(offsets, neighbors)?),
        terminals.into(),
    );
    let is_plain = options.algorithm == Algorithm::Auto
        && options.progress.is_none()
        && options.time_limit.is_none();
    let is_global = match terminals {
        Terminals::All => true,
        Terminals::Only(vertices) => vertices.len() >= graph.rows().count(),
    };
    // Whatever is wrong with the input, the long way finds it too, and in the right order.
    if is_plain && is_global && graph.slots.bundle_count() == 0 {
        match by_contraction(&graph, weights, terminals, options) {
            Ok(Some(cut)) => return Ok(cut),
            Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
            _ => {}
        }
    }
    Solver::new(&Graph::from_unordered(graph)?, options).min_cut(weights, terminals)
}

/// The lightest vertex is a global minimum cut if heavier edges hold all the others together. Then
/// the graph is connected, and counting its faces checks the rotation.
fn by_contraction<W: Weight>(
    graph: &Structure,
    weights: &[W],
    terminals: Terminals,
    options: &Options,
) -> Result<Option<Cut<W>>> {
    let (mut checker, mut list, watch) = (
        Checker::default(),
        TerminalList::default(),
        Watch::start(options),
    );
    let (rows, meter) = (graph.rows(), &mut watch.meter());
    let weights = checker.check(graph, W::erase(weights), options.tolerance, meter)?;
    let terminals = list.check(terminals, rows.count())?;
    let input = Input {
        graph,
        weights,
        terminals,
    };
    let (bound, vertex) = Degrees::default().lightest(input);
    if terminals.len() < rows.count() || !(1..weights.unlimited()).contains(&bound) {
        return Ok(None);
    }
    let (scale, heavy) = scale_for(input, bound, meter);
    let mut is_settled = Clusters::default().settle(
        Network::new(rows, weights.lengths(scale), terminals),
        heavy,
        meter,
    );
    if is_settled == Ok(true) {
        is_settled =
            count_faces(rows, meter).map(|faces| faces + rows.count() == rows.link_count() / 2 + 2);
    }
    stop_of(is_settled.map(drop))?;
    if is_settled != Ok(true) {
        return Ok(None);
    }
    let mut draft = Draft::default();
    draft.clear(rows.count())?;
    draft.list([vertex].into_iter())?;
    draft.outline(rows)?;
    let total = draft.weigh(graph, weights, Some(terminals[0]))?;
    Ok(total
        .map(|total| draft.finish(total, Method::Planar, None))
        .transpose()?)
}

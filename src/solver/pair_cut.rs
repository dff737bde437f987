//! The minimum cut between the two terminals of the general method's kernel, by one flow.

use crate::cut::{General, Network};
use crate::flow::PairFlow;
use crate::graph::UNCUTTABLE;
use crate::support::{Meter, Step};

#[derive(Clone, Copy)]
pub(super) enum Code {
    /// Search trees, which may give up.
    Trees,
    /// The pseudoflow from the source, so that its flow can be handed out.
    Pseudoflow,
    /// The same in the direction that suits it.
    EitherWay,
}

/// Reports the cut if it is below the bound, and returns whether the search is over. The flow is
/// kept if it is one of the whole graph.
pub(super) fn pair_cut(
    (general, flow): (&mut General, &mut PairFlow),
    whole: Network,
    code: Code,
    meter: &mut Meter,
) -> Step<bool> {
    let (effort, is_whole) = (general.effort, !general.has_shrunk());
    let (kernel, found) = general.kernel(whole);
    if found.bound == UNCUTTABLE {
        return Ok(false);
    }
    let (graph, ends) = (kernel.graph, [kernel.terminals[0], kernel.terminals[1]]);
    let demand = match code {
        Code::Trees => found.bound,
        _ => found
            .bound
            .saturating_mul(PairFlow::AMPLE)
            .min(UNCUTTABLE - 1),
    };
    flow.start(graph, kernel.lengths, ends, demand, meter)?;
    match code {
        Code::Trees => {
            if !flow.augment(graph, effort.tree_work * graph.link_count() as u64, meter)? {
                flow.forget();
                return Ok(false);
            }
        }
        Code::Pseudoflow => flow.finish(graph, 0, effort.label_work, meter)?,
        Code::EitherWay => flow.send_either_way(graph, effort.label_work, meter)?,
    }
    if flow.value() < found.bound {
        let (length, side) = flow.cut(graph, meter)?;
        kernel.report(length, side, found)?;
    }
    if !is_whole {
        flow.forget();
    }
    Ok(true)
}
